//! One search on screen: where the learner is in it, and making it grow as far as they want to go.

use std::time::Duration;

use super::sentences::Recent;
use crate::options::{LONG_RUN, Options};
use crate::program::{Program, Query};
use crate::sld::{Allowance, End, Moment, NodeId, Search, SubsearchId, UserChoice};
use crate::text::{Charset, Line};
use crate::tui::host::Clock;
use crate::tui::screens::SCREEN_LIMIT;
use crate::view::sld::SearchView;
use crate::view::sld::proof::Reach;
use crate::view::{DisplayOptions, Figure};

/// A search runs this far ahead when it opens, so that a short one shows its whole timeline.
const LOOKAHEAD: u64 = 400;
/// How long a search works between two frames.
const SLICE: Duration = Duration::from_millis(12);

/// Where the learner wants to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Step(u64),
    Answer,
    Backtrack,
    /// The next step that starts from this goal.
    Return(NodeId),
    End,
}

pub struct Run {
    pub search: Search,
    pub options: Options,
    pub display: DisplayOptions,
    pub moment: Moment,
    /// The moments at which the sub-searches on screen were opened, outermost first.
    pub outer: Vec<Moment>,
    pub(super) recent: Recent,
    /// The proofs that the last step shows, with the length of the search and the look that they were made for.
    /// Each answer takes the cursor down another branch, which is too slow to do for every frame.
    closing: Option<(u64, DisplayOptions, Vec<Figure>)>,
    /// While the search is running: the target, and the step up to which it was not found.
    seeking: Option<(Target, u64)>,
    /// Tells when a slice of work is over.
    clock: Clock,
}

impl Run {
    pub fn new(
        program: &Program,
        query: &Query,
        options: Options,
        picks: Vec<UserChoice>,
        charset: Charset,
        clock: Clock,
    ) -> Run {
        let max_steps = options.solving.max_steps.unwrap_or(LONG_RUN);
        let mut search = Search::new(
            program,
            query,
            crate::sld::Settings {
                user_choices: picks,
                max_steps,
                ..options.settings()
            },
        );
        search.grow_by(Allowance {
            tasks: LOOKAHEAD,
            work: 200_000,
        });
        Run {
            search,
            display: DisplayOptions {
                limit: SCREEN_LIMIT,
                ..options.display_options(charset)
            },
            options,
            moment: Moment::main(0),
            outer: Vec::new(),
            recent: Recent::default(),
            closing: None,
            seeking: None,
            clock,
        }
    }

    pub fn search_view(&mut self) -> SearchView<'_> {
        SearchView::new(&mut self.search, &self.display)
    }

    pub fn length(&self) -> u64 {
        self.search.record().length(self.moment.subsearch)
    }

    /// Whether steps may still be added to the timeline on screen.
    pub fn is_open(&self) -> bool {
        self.moment.subsearch == SubsearchId::MAIN
            && matches!(self.search.record().end(), None | Some(End::AnswerLimit))
    }

    pub fn is_running(&self) -> bool {
        self.seeking.is_some()
    }

    pub fn is_at_end(&self) -> bool {
        self.moment.subsearch == SubsearchId::MAIN
            && self.moment.step == self.length()
            && self.search.record().end().is_some()
    }

    /// Gives a message if the target is known not to exist.
    pub fn seek(&mut self, target: Target) -> Option<&'static str> {
        if target == Target::End && self.is_at_end() {
            self.search.raise_limits();
        }
        self.seeking = Some((target, self.moment.step));
        self.work()
    }

    /// Gives up on the target, and shows where the search has got to.
    pub fn stop(&mut self) {
        if self.seeking.take().is_some() {
            self.moment.step = self.length();
        }
    }

    /// Works towards the target for one slice of time.
    pub fn work(&mut self) -> Option<&'static str> {
        let deadline = (self.clock)() + SLICE;
        while let Some((target, searched)) = self.seeking {
            if let Some(step) = self.find(target, searched) {
                (self.moment.step, self.seeking) = (step, None);
                // No view of step 0 moves the cursor, and the way there belongs to the jump, not to the next key.
                if step == 0 {
                    let root = self.search.record().node_at(self.moment);
                    self.search.inspect().at(root);
                }
                // One step more tells whether this one is the last.
                self.grow(u64::from(step == self.length()));
                break;
            }
            self.seeking = Some((target, self.length().max(self.moment.step)));
            if target != Target::End && self.search.record().end() == Some(End::AnswerLimit) {
                self.search.raise_limits();
            }
            if self.moment.subsearch != SubsearchId::MAIN || self.search.record().end().is_some() {
                self.stop();
                return match target {
                    Target::Answer => Some("There is no further answer on this timeline."),
                    Target::Backtrack => Some("The search does not backtrack again."),
                    Target::Return(_) => Some("The search does not come back to that point."),
                    Target::Step(_) | Target::End => None,
                };
            }
            if (self.clock)() > deadline {
                break;
            }
            self.grow(if matches!(target, Target::Step(_)) {
                8
            } else {
                512
            });
        }
        None
    }

    fn grow(&mut self, pieces: u64) {
        if self.moment.subsearch == SubsearchId::MAIN {
            self.search.grow_by(Allowance {
                tasks: pieces,
                work: 1_000_000,
            });
            self.search.inspect().update_index();
        }
    }

    /// The first step after `searched` that is the target, among those made so far.
    fn find(&mut self, target: Target, searched: u64) -> Option<u64> {
        let from = self.moment.at(searched);
        match target {
            Target::Step(step) => (step <= self.length()).then_some(step),
            Target::Answer if from.subsearch == SubsearchId::MAIN => self
                .search
                .record()
                .answers()
                .get(
                    self.search
                        .record()
                        .answers()
                        .partition_point(|answer| answer.step <= searched),
                )
                .map(|answer| answer.step),
            Target::Answer => self
                .search
                .record()
                .next_attempt_where(from, |step| {
                    step.made()
                        .is_some_and(|node| self.search.record().is_success(node))
                })
                .map(|run| *run.end()),
            Target::Backtrack => self.search.record().next_backtrack(from),
            Target::Return(node) => self
                .search
                .record()
                .next_attempt_where(from, |step| step.from == node)
                .map(|run| (searched + 1).max(*run.start())),
            Target::End => None,
        }
    }

    /// Goes into the sub-search behind the current step. False if there is none.
    pub fn enter(&mut self) -> bool {
        let Some(subsearch) = self
            .search
            .inspect()
            .step_at(self.moment)
            .and_then(|step| self.search.record().subsearch_of(&step))
        else {
            return false;
        };
        self.outer.push(std::mem::replace(
            &mut self.moment,
            Moment { subsearch, step: 0 },
        ));
        true
    }

    /// The answers with their proofs, if this is the last step of a finished search.
    pub fn closing_proofs(&mut self, display: &DisplayOptions) -> Option<Vec<Figure>> {
        if !self.is_at_end() {
            return None;
        }
        if !self
            .closing
            .as_ref()
            .is_some_and(|(length, made_for, _)| *length == self.length() && made_for == display)
        {
            let figures = SearchView::new(&mut self.search, &display.clone())
                .closing_proofs(self.moment, Reach::SCREEN)?;
            self.closing = Some((self.length(), display.clone(), figures));
        }
        self.closing.as_ref().map(|(_, _, figures)| figures.clone())
    }

    /// The call whose sub-search is on screen.
    pub fn enclosing_call(&mut self) -> Option<Line> {
        let step = self.search.inspect().step_at(*self.outer.last()?)?;
        Some(self.search_view().brief_atom(step.from, step.selected))
    }

    /// The step of the main search.
    pub fn main_step(&self) -> u64 {
        self.outer.first().unwrap_or(&self.moment).step
    }
}
