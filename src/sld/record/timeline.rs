//! The record in the order in which it happened.
//!
//! The tree holds only the steps that succeeded. A timeline has all steps, numbered from 1: every
//! clause that was tried is one, whether its head unified or not.

use std::ops::RangeInclusive;

use super::attempts::Attempts;
use super::{
    AtomId, Attempt, AttemptEnd, ChoiceStack, Event, FailedHeads, FailureCause, NodeId, Record,
    Step, StepKind, Subsearch, SubsearchId,
};
use crate::program::Time;
use crate::sld::PrologError;

/// A place on the timeline of one search. Step 0 is its goal before anything is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Moment {
    pub subsearch: SubsearchId,
    pub step: u64,
}

impl Moment {
    /// A step of the main search.
    pub fn main(step: u64) -> Moment {
        Moment {
            subsearch: SubsearchId::MAIN,
            step,
        }
    }

    /// Another step on the same timeline.
    pub fn at(self, step: u64) -> Moment {
        Moment { step, ..self }
    }

    pub fn previous(self) -> Moment {
        self.at(self.step.saturating_sub(1))
    }

    pub fn next(self) -> Moment {
        self.at(self.step + 1)
    }
}

/// A step that failed or was cut off, other than a head in front of a further clause.
#[derive(Clone, Debug)]
pub struct Failure {
    from: NodeId,
    selected: AtomId,
    time: Time,
    event: Event,
}

// Finding one's way on a timeline.
impl Record {
    /// The number of steps on a timeline so far. A call that the search stopped in is one of them.
    pub fn length(&self, subsearch: SubsearchId) -> u64 {
        let finished = self[subsearch].attempts.last_step();
        finished + u64::from(self.unfinished_in(subsearch).is_some())
    }

    /// The last step of the main search so far.
    pub fn last_moment(&self) -> Moment {
        self.last_moment_of(SubsearchId::MAIN)
    }

    /// The last step of a timeline so far.
    pub fn last_moment_of(&self, subsearch: SubsearchId) -> Moment {
        let step = self.length(subsearch);
        Moment { subsearch, step }
    }

    /// The goal at which the search stands at `moment`.
    pub fn node_at(&self, moment: Moment) -> NodeId {
        let root = self[moment.subsearch].root;
        if moment.step == 0 {
            return root;
        }
        match self.attempt_at(moment) {
            Some(attempt) if attempt.last_step == moment.step => self.last_step_of(&attempt).node(),
            Some(attempt) => self.last_step_of(&attempt).from,
            None => self
                .unfinished_step(moment.subsearch)
                .map_or(root, |step| step.from),
        }
    }

    /// The step that made `node`. For a root, that is step 0.
    pub fn moment_of(&self, node: NodeId) -> Moment {
        let subsearch = self.node(node).subsearch;
        if self.node(node).kind == StepKind::Root {
            return Moment { subsearch, step: 0 };
        }
        let attempts = self.attempts(subsearch);
        let index = attempts.partition_point(|attempt| self.time_of(attempt) < node.time());
        let attempt = attempts.get(index);
        debug_assert!(attempt.is_some(), "a step made every node but a root");
        let step = attempt.map_or(0, |attempt| attempt.last_step);
        Moment { subsearch, step }
    }

    /// The steps of the attempt that `moment` is in: its failed heads, and the step after them.
    pub fn attempt_around(&self, moment: Moment) -> RangeInclusive<u64> {
        match self.attempt_at(moment) {
            Some(attempt) => attempt.steps(),
            None => moment.step..=moment.step,
        }
    }

    /// If the step at `moment` does not go on from where the search stood, the goal that it left.
    pub fn backtracked_from(&self, moment: Moment) -> Option<NodeId> {
        if moment.step == 0 {
            return None;
        }
        let from = match self.attempt_at(moment) {
            Some(attempt) => self.last_step_of(&attempt).from,
            None => self.node_at(moment),
        };
        let left = self.node_at(moment.previous());
        (left != from).then_some(left)
    }

    /// The first step after `moment` that backtracks, among those made so far.
    pub fn next_backtrack(&self, moment: Moment) -> Option<u64> {
        let mut attempts = self.attempts_from(moment);
        let mut stands_at = self.last_step_of(&attempts.next()?).node();
        for attempt in attempts {
            let step = self.last_step_of(&attempt);
            if step.from != stands_at {
                return Some(attempt.first_step);
            }
            stands_at = step.node();
        }
        None
    }

    /// The steps of the first attempt that ends after `moment` in a step that is wanted.
    pub fn next_attempt_where(
        &self,
        moment: Moment,
        is_wanted: impl Fn(&Step) -> bool,
    ) -> Option<RangeInclusive<u64>> {
        self.attempts_from(moment.next())
            .find(|attempt| is_wanted(&self.last_step_of(attempt)))
            .map(|attempt| attempt.steps())
    }

    /// The steps of a timeline that tried nothing: calls that have no clause to try, goals that
    /// were cut off, and the call that the search stopped in.
    pub fn steps_that_try_nothing(&self, subsearch: SubsearchId) -> Vec<u64> {
        let mut steps = Vec::new();
        for attempt in self.attempts(subsearch).from(0) {
            if let Event::Failed(FailureCause::Undefined | FailureCause::NoClauses)
            | Event::CutOff(_) = self.last_step_of(&attempt).event
            {
                steps.push(attempt.last_step);
            }
        }
        if self.unfinished_in(subsearch).is_some() {
            steps.push(self.length(subsearch));
        }
        steps
    }

    /// Whether any of `steps` failed.
    pub fn has_failure(&self, subsearch: SubsearchId, steps: RangeInclusive<u64>) -> bool {
        let attempts = self.attempts(subsearch);
        let before = attempts.failures_until(steps.start().saturating_sub(1));
        attempts.failures_until(*steps.end()) > before + self.cut_offs_among(subsearch, &steps)
    }

    /// Whether an attempt that ends in one of `steps` failed as a whole.
    pub fn has_failed_attempt(&self, subsearch: SubsearchId, steps: RangeInclusive<u64>) -> bool {
        let attempts = self.attempts(subsearch);
        let before = attempts.failed_attempts_until(steps.start().saturating_sub(1));
        let cut_offs = self.cut_offs_among(subsearch, &steps) as usize;
        attempts.failed_attempts_until(*steps.end()) > before + cut_offs
    }

    /// The last error that was raised, with the goal whose selected atom raised it.
    pub(in crate::sld) fn last_error(&self) -> Option<(NodeId, &PrologError)> {
        // The failures after the source of an error only pass it on, out of sub-searches.
        let mut newest_first = self.failures.iter().rev();
        newest_first.find_map(|failure| match &failure.event {
            Event::Failed(FailureCause::Raised(error, None)) => Some((failure.from, &**error)),
            _ => None,
        })
    }
}

// Attempts, for the inspector.
impl Record {
    pub(in crate::sld) fn attempts(&self, subsearch: SubsearchId) -> &Attempts {
        &self[subsearch].attempts
    }

    /// The index of the attempt that has `moment`, or the number of attempts if none has.
    pub(in crate::sld) fn attempt_index(&self, moment: Moment) -> usize {
        self.attempts(moment.subsearch).index_at(moment.step)
    }

    /// None for a call that the search stopped in, and past the end.
    pub(in crate::sld) fn attempt_at(&self, moment: Moment) -> Option<Attempt> {
        self.attempts(moment.subsearch)
            .get(self.attempt_index(moment))
    }

    /// The attempt that has `moment`, and all later ones.
    fn attempts_from(&self, moment: Moment) -> impl Iterator<Item = Attempt> {
        self.attempts(moment.subsearch)
            .from(self.attempt_index(moment))
    }

    pub(in crate::sld) fn last_step_of(&self, attempt: &Attempt) -> Step {
        match attempt.outcome {
            AttemptEnd::Made(node) => {
                let from = self.before(node);
                debug_assert!(from.is_some(), "no step makes a root");
                Step {
                    from: from.unwrap_or(node),
                    selected: self.node(node).selected,
                    event: Event::Made(node),
                    time: node.time(),
                }
            }
            AttemptEnd::Failed(index) => {
                let failure = &self.failures[index as usize];
                Step {
                    from: failure.from,
                    selected: failure.selected,
                    event: failure.event.clone(),
                    time: failure.time,
                }
            }
        }
    }

    /// The time at the end of an attempt.
    pub(in crate::sld) fn time_of(&self, attempt: &Attempt) -> Time {
        match attempt.outcome {
            AttemptEnd::Made(node) => node.time(),
            AttemptEnd::Failed(index) => self.failures[index as usize].time,
        }
    }

    /// The last step of a timeline, if that is a call which the search stopped in.
    pub(in crate::sld) fn unfinished_step(&self, subsearch: SubsearchId) -> Option<Step> {
        let inner = self.unfinished_in(subsearch)?;
        let root = self.node(self[inner].root);
        Some(Step {
            from: root.parent,
            selected: root.selected,
            event: Event::Unfinished(inner),
            time: self.last_node().time(),
        })
    }
}

// Writing, for the engine.
impl Record {
    /// Puts the steps to the last `count` nodes on a timeline, each after the same failed heads.
    /// `open` are the choice points after them.
    #[inline(always)]
    pub(in crate::sld) fn add_successes(
        &mut self,
        subsearch: SubsearchId,
        heads: FailedHeads,
        open: ChoiceStack,
        count: u32,
    ) {
        let last = AttemptEnd::Made(self.last_node());
        let attempts = &mut self.subsearches[subsearch.index()].attempts;
        attempts.push(heads, open, last, count);
        self.timeline_pieces += 1;
    }

    /// Puts a step that made nothing on the timeline of the goal `from`, after the failed `heads`.
    #[inline]
    pub(in crate::sld) fn add_setback(
        &mut self,
        from: NodeId,
        selected: AtomId,
        event: Event,
        heads: FailedHeads,
        open: ChoiceStack,
    ) {
        let subsearch = self.node(from).subsearch;
        // A query that fails at once would otherwise have no stop at all.
        let is_first = subsearch == SubsearchId::MAIN && self.attempts(subsearch).len() == 0;
        let is_stop = match &event {
            Event::Failed(FailureCause::Subsearch(_) | FailureCause::Raised(..)) => true,
            Event::CutOff(reason) if reason.subsearch().is_some() => true,
            _ => is_first,
        };
        let outcome = AttemptEnd::Failed(self.failures.len() as u32);
        self.failures.push(Failure {
            from,
            selected,
            time: self.last_node().time(),
            event,
        });
        let timeline = &mut self.subsearches[subsearch.index()];
        timeline.attempts.push(heads, open, outcome, 1);
        if is_stop {
            timeline.failed_stops.push(timeline.attempts.last_step());
        }
        self.timeline_pieces += 1;
    }

    pub(super) fn timeline_bytes(&self) -> usize {
        // A failure also has its index in its timeline.
        let bytes_per_failure = size_of::<Failure>() + size_of::<u32>();
        // The lists of a sub-search take about as much again as the sub-search itself.
        let bytes_per_subsearch = 2 * size_of::<Subsearch>();
        self.failures.len() * bytes_per_failure
            + self.subsearches.len() * bytes_per_subsearch
            + self.timeline_pieces * Attempts::BYTES_PER_PUSH
    }
}
