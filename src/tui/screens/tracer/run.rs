//! One search on screen: where the learner is in it, and making it grow as far as they want to go.
//!
//! A far target is not reached at once. The search works on it in slices of time, and the screen is
//! drawn between them, so the learner can always stop it.

use std::time::Duration;

use crate::sld::{Allowance, End, Moment, NodeId, Record, Step, SubsearchId};
use crate::text::Charset;
use crate::trace::{SldTrace, Trace};
use crate::tui::host::Clock;
use crate::tui::screens::SCREEN_LIMIT;
use crate::view::frame::Request;
use crate::view::sld::SearchView;
use crate::view::{DisplayOptions, Frame};

/// How long a search works between two frames.
const SLICE: Duration = Duration::from_millis(12);
/// The tasks between two looks for the target. Towards a given step they are few, so that the
/// search does not run far ahead of a learner who takes one step at a time.
const TASKS_TOWARDS_A_STEP: u64 = 8;
const TASKS_TOWARDS_AN_EVENT: u64 = 512;
/// The most work between two looks at the clock.
const WORK_AT_A_TIME: u64 = 1_000_000;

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

impl Target {
    /// What to say when a timeline ends without it.
    fn apology(self) -> Option<&'static str> {
        match self {
            Target::Answer => Some("There is no further answer on this timeline."),
            Target::Backtrack => Some("The search does not backtrack again."),
            Target::Return(_) => Some("The search does not come back to that point."),
            Target::Step(_) | Target::End => None,
        }
    }

    /// The first step after `from` that is this target, among those made so far.
    fn find(self, record: &Record, from: Moment) -> Option<u64> {
        match self {
            Target::Step(step) => (step <= record.length(from.subsearch)).then_some(step),
            Target::Answer if from.subsearch == SubsearchId::MAIN => {
                let answers = record.answers();
                let next = answers.partition_point(|answer| answer.step <= from.step);
                Some(answers.get(next)?.step)
            }
            Target::Answer => {
                let succeeds =
                    |step: &Step| step.made().is_some_and(|node| record.is_success(node));
                Some(*record.next_attempt_where(from, succeeds)?.end())
            }
            Target::Backtrack => record.next_backtrack(from),
            Target::Return(node) => {
                let attempt = record.next_attempt_where(from, |step| step.from == node)?;
                Some((from.step + 1).max(*attempt.start()))
            }
            Target::End => None,
        }
    }
}

/// A target that has not been reached yet.
#[derive(Clone, Copy)]
struct Seeking {
    target: Target,
    /// It is at none of the steps up to this one.
    searched: u64,
}

pub struct Run {
    pub trace: SldTrace,
    pub display: DisplayOptions,
    /// The step on screen, on the trace's current timeline.
    pub step: u64,
    seeking: Option<Seeking>,
    /// Tells when a slice of work is over.
    clock: Clock,
}

impl Run {
    pub fn new(trace: SldTrace, charset: Charset, clock: Clock) -> Run {
        Run {
            display: DisplayOptions {
                limit: SCREEN_LIMIT,
                ..trace.options.display_options(charset)
            },
            trace,
            step: 0,
            seeking: None,
            clock,
        }
    }

    /// The parts of the frame on screen that `ask` adds to an empty request.
    pub fn frame(&mut self, ask: impl FnOnce(&mut Request)) -> Frame {
        let mut request = Request::nothing(&self.display);
        ask(&mut request);
        self.trace.frame(self.step, &request)
    }

    pub fn search_view(&mut self) -> SearchView<'_> {
        self.trace.search_view(&self.display)
    }

    pub fn record(&self) -> &Record {
        self.trace.search().record()
    }

    pub fn moment(&self) -> Moment {
        self.trace.moment(self.step)
    }

    /// The step of the main search.
    pub fn main_step(&self) -> u64 {
        self.trace.main_step(self.step)
    }

    pub fn is_in_main_search(&self) -> bool {
        self.moment().subsearch == SubsearchId::MAIN
    }

    pub fn is_running(&self) -> bool {
        self.seeking.is_some()
    }

    pub fn is_at_end(&self) -> bool {
        self.trace.is_final(self.step)
    }

    /// Goes into the sub-search behind the current step, and says whether there is one.
    pub fn enter(&mut self) -> bool {
        let has_entered = self.trace.enter(self.step);
        if has_entered {
            self.step = 0;
        }
        has_entered
    }

    /// Sets out for `target`. Gives a message if that is known not to exist.
    pub fn seek(&mut self, target: Target) -> Option<&'static str> {
        if target == Target::End && self.is_at_end() {
            self.trace.search_mut().raise_limits();
        }
        let searched = self.step;
        self.seeking = Some(Seeking { target, searched });
        self.work()
    }

    /// Gives up on the target, and shows where the search has got to.
    pub fn stop(&mut self) {
        if self.seeking.take().is_some() {
            self.step = self.trace.length();
        }
    }

    /// Works towards the target for one slice of time.
    pub fn work(&mut self) -> Option<&'static str> {
        let deadline = (self.clock)() + SLICE;
        while let Some(Seeking { target, searched }) = self.seeking {
            if let Some(step) = target.find(self.record(), self.trace.moment(searched)) {
                self.arrive_at(step);
                break;
            }
            let searched = self.trace.length().max(self.step);
            self.seeking = Some(Seeking { target, searched });
            if target != Target::End && self.record().end() == Some(End::AnswerLimit) {
                self.trace.search_mut().raise_limits();
            }
            if !self.is_in_main_search() || self.record().end().is_some() {
                self.stop();
                return target.apology();
            }
            if (self.clock)() > deadline {
                break;
            }
            self.grow(match target {
                Target::Step(_) => TASKS_TOWARDS_A_STEP,
                _ => TASKS_TOWARDS_AN_EVENT,
            });
        }
        None
    }

    fn arrive_at(&mut self, step: u64) {
        self.step = step;
        self.seeking = None;
        // No view of step 0 moves the cursor, and the time for the way there belongs to this jump,
        // not to the next key.
        if step == 0 {
            let root = self.record().node_at(self.moment());
            self.trace.search_mut().inspect().at(root);
        }
        // One step more tells whether this one is the last.
        self.grow(u64::from(step == self.trace.length()));
    }

    fn grow(&mut self, tasks: u64) {
        if self.is_in_main_search() {
            let work = WORK_AT_A_TIME;
            let search = self.trace.search_mut();
            search.grow_by(Allowance { tasks, work });
            search.inspect().update_index();
        }
    }
}
