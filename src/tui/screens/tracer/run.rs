//! One search on screen: where the learner is in it, and making it grow as far as they want to go.
//!
//! A far target is not reached at once. The search works on it in slices of time, and the screen is
//! drawn between them, so the learner can always stop it.

use std::time::Duration;

use super::scrolling::Corner;
use crate::sld::{Allowance, End, Moment, NodeId, Record, Step, SubsearchId};
use crate::text::Charset;
use crate::trace::{SldTrace, Trace};
use crate::tui::host::Clock;
use crate::tui::screens::SCREEN_LIMIT;
use crate::view::frame::{Main, MainRequest, Request};
use crate::view::sld::SearchView;
use crate::view::{DisplayOptions, Frame, View};

/// How long a search works between two frames.
const SLICE: Duration = Duration::from_millis(12);
/// The tasks between two looks for the target.
const TASKS_AT_A_TIME: u64 = 512;
/// The search is kept this many steps ahead of the learner, so that the tree has room for them.
const STEPS_AHEAD: u64 = 30;
/// A search that is asked for its next answer or its end makes this many resolvents before it is
/// examined for a loop, and is examined again whenever it has made as many more as it has.
const RESOLVENTS_BEFORE_A_LOOK_FOR_LOOPS: u64 = 1000;
/// The most work between two looks at the clock.
const WORK_AT_A_TIME: u64 = 1_000_000;

const LOOP_MESSAGE: &str = "Stopped here, where the branch is proved infinite. Ask again to go on.";

/// Where the learner wants to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Step(u64),
    /// The same, but if the step has a box in the tree, the root of that box.
    Node(u64),
    /// The step that tells of this one of the record, on the current timeline.
    Recorded(u64),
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
            Target::Step(_) | Target::Node(_) | Target::Recorded(_) | Target::End => None,
        }
    }

    /// The first step of the record after `from` that is this target, among those made so far.
    fn find(self, trace: &SldTrace, from: Moment) -> Option<u64> {
        let record = trace.search().record();
        match self {
            Target::Step(step) | Target::Node(step) => {
                (step <= trace.length()).then(|| trace.moment(step).step)
            }
            Target::Recorded(step) => (step <= record.length(from.subsearch)).then_some(step),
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
    /// It is at none of the steps of the record up to this one.
    searched: Moment,
    /// The number of resolvents at which to look for a loop. None if no loop is to stop the search.
    next_look: Option<u64>,
}

pub struct Run {
    pub trace: SldTrace,
    pub display: DisplayOptions,
    /// The step on screen, on the trace's current timeline.
    pub step: u64,
    /// The place in a picture that was at the top left of the pane when it was last drawn.
    pub corner: Corner,
    seeking: Option<Seeking>,
    /// Where the search was last stopped for a loop. From there on, the learner knows of it.
    stopped_for_loop: Option<Moment>,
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
            corner: Corner::default(),
            seeking: None,
            stopped_for_loop: None,
            clock,
        }
    }

    /// The parts of the frame on screen that `ask` adds to an empty request.
    pub fn frame(&mut self, ask: impl FnOnce(&mut Request)) -> Frame {
        let mut request = Request::nothing(&self.display);
        ask(&mut request);
        self.trace.frame(self.step, &request)
    }

    /// The main part of that frame, in `view`.
    pub fn main_part(&mut self, view: View, main: MainRequest) -> Option<Main> {
        let request = Request {
            main: Some(main),
            ..Request::nothing(&self.display)
        };
        self.trace.frame_in(view, self.step, &request).main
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

    /// Goes out of the current sub-search, to the step that ran it, and says whether there is one.
    pub fn leave(&mut self) -> bool {
        let outer = self.trace.leave();
        self.step = outer.unwrap_or(self.step);
        outer.is_some()
    }

    /// Goes out of every box of the tree, to the step before the outermost.
    pub fn leave_boxes(&mut self) {
        while self.trace.is_in_box() && self.leave() {
            self.step = self.step.saturating_sub(1);
        }
    }

    /// Goes to the node of the tree before this one, which may be in a box or outside this one.
    pub fn back_by_one_node(&mut self) {
        if self.trace.has_box(self.step) && self.enter() {
            self.step = self.trace.length();
            return;
        }
        if self.step == 0 && self.trace.is_in_box() {
            self.leave();
        }
        self.seek(Target::Step(self.step.saturating_sub(1)));
    }

    /// Switches between steps from node to node and a step for each head, and stays in its place.
    pub fn toggle_failed_heads(&mut self) {
        let moment = self.moment();
        self.seeking = None;
        self.display.failed_heads = !self.display.failed_heads;
        self.trace.options.solving.failed_heads = self.display.failed_heads;
        self.step = self.trace.step_of(moment).min(self.trace.length());
    }

    /// Sets out for `target`. Gives a message if that is known not to exist.
    pub fn seek(&mut self, target: Target) -> Option<&'static str> {
        if target == Target::End && self.is_at_end() {
            self.trace.search_mut().raise_limits();
        }
        let here = self.moment();
        let knows_of_loop = self.stopped_for_loop.is_some_and(|at| at.step <= here.step);
        let may_stop = matches!(target, Target::Answer | Target::End | Target::Backtrack)
            && self.is_in_main_search()
            && !knows_of_loop;
        let first_look = self.record().resolvents() + RESOLVENTS_BEFORE_A_LOOK_FOR_LOOPS;
        self.seeking = Some(Seeking {
            target,
            searched: self.trace.told_until(self.step),
            next_look: may_stop.then_some(first_look),
        });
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
        while let Some(mut seeking) = self.seeking {
            let target = seeking.target;
            match target.find(&self.trace, seeking.searched) {
                Some(found) => {
                    let step = self.trace.step_of(seeking.searched.at(found));
                    if step <= self.trace.length() {
                        self.arrive_at(step, target);
                        break;
                    }
                    // What was found is told with a node that has not been made yet.
                    seeking.target = Target::Recorded(found);
                }
                None => seeking.searched = self.record().last_moment_of(seeking.searched.subsearch),
            }
            if self.stops_for_loop(&mut seeking) {
                return Some(LOOP_MESSAGE);
            }
            self.seeking = Some(seeking);
            if target != Target::End && self.record().end() == Some(End::AnswerLimit) {
                self.trace.search_mut().raise_limits();
            }
            if !self.is_in_main_search() || self.record().end().is_some() {
                self.stop();
                // A search that was stopped may still come to the target, and says so itself.
                let was_stopped = matches!(self.record().end(), Some(End::Limit(_)));
                return target.apology().filter(|_| !was_stopped);
            }
            if (self.clock)() > deadline {
                break;
            }
            self.grow();
        }
        None
    }

    /// If it is time to look, and the search is proved to have no end, goes to that proof.
    fn stops_for_loop(&mut self, seeking: &mut Seeking) -> bool {
        let resolvents = self.record().resolvents();
        let is_at_limit = matches!(self.record().end(), Some(End::Limit(_)));
        if !seeking
            .next_look
            .is_some_and(|due| resolvents >= due || is_at_limit)
        {
            return false;
        }
        seeking.next_look = Some(2 * resolvents);
        let here = self.record().node_at(self.moment());
        // To stop before an answer would hide it from a learner who asked for the end.
        let last_answer = self.record().answers().last().map(|answer| answer.node);
        let after = last_answer.map_or(here, |answer| answer.max(here));
        let Some(repeat) = self.trace.search_mut().inspect().first_endless_call(after) else {
            return false;
        };
        let moment = self.record().moment_of(repeat.node);
        if moment.subsearch != SubsearchId::MAIN {
            // A call that is still running becomes a step only when the search ends inside it.
            self.trace.search_mut().lower_limit();
            self.stopped_for_loop = Some(self.moment());
            seeking.next_look = None;
            return false;
        }
        self.seeking = None;
        self.step = self.trace.step_of(moment);
        self.stopped_for_loop = Some(moment);
        true
    }

    fn arrive_at(&mut self, step: u64, target: Target) {
        self.step = step;
        self.seeking = None;
        // No view of step 0 moves the cursor, and the time for the way there belongs to this jump,
        // not to the next key.
        if step == 0 {
            let root = self.record().node_at(self.moment());
            self.trace.search_mut().inspect().at(root);
        }
        // This also tells whether the step is the last, and whether its resolvent fails.
        if step + STEPS_AHEAD > self.trace.length() {
            self.grow();
        }
        if matches!(target, Target::Node(_)) && self.trace.has_box(step) {
            self.enter();
        }
    }

    fn grow(&mut self) {
        if self.is_in_main_search() {
            let search = self.trace.search_mut();
            search.grow_by(Allowance {
                tasks: TASKS_AT_A_TIME,
                work: WORK_AT_A_TIME,
            });
            search.inspect().update_index();
        }
    }
}
