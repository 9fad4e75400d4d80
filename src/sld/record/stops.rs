//! The timeline from node to node.
//!
//! Most steps of a timeline are heads that do not unify. A learner who goes from node to node halts
//! only at a *stop*: a step that makes a resolvent, or a failure that has more behind it than a
//! sentence can say. Every other step is *told* with a stop next to it.
//!
//! ```text
//! steps   1        2        3        4        5        6
//!         ✗ head   node 1   ✗ head   ✗ head   ✗ head   node 2
//!                           at node 1, where  back at the query
//!                           no clause fits
//! stops   └──────────── 1 ────────────────┘   └───── 2 ─────┘
//! ```

use std::ops::RangeInclusive;

use super::{Attempt, AttemptEnd, Moment, Record, SubsearchId};

/// A goal fails in several attempts only if it has hypotheses to try. If it has more than these,
/// they are told with the next stop.
const MOST_ATTEMPTS_OF_A_DEAD_END: usize = 200;

impl Record {
    /// How many stops a timeline has up to `moment`.
    pub fn stops_until(&self, moment: Moment) -> u64 {
        let subsearch = &self[moment.subsearch];
        let finished = moment.step.min(subsearch.attempts.last_step());
        let resolvents = finished - subsearch.attempts.failures_until(finished);
        let failures = &subsearch.failed_stops;
        let failures = failures.partition_point(|&step| step <= finished) as u64;
        let unfinished = moment.step.min(self.length(moment.subsearch)) - finished;
        resolvents + failures + unfinished
    }

    /// How many stops a timeline has so far.
    pub fn stop_count(&self, subsearch: SubsearchId) -> u64 {
        self.stops_until(self.last_moment_of(subsearch))
    }

    /// The stop with this number, or the last one if there are fewer. Stop 0 is step 0.
    pub fn stop_numbered(&self, subsearch: SubsearchId, number: u64) -> Moment {
        // The stop comes after `low` and no later than `high`. Each has its count of stops.
        let mut low = (0, 0);
        let mut high = (self.length(subsearch), self.stop_count(subsearch));
        let number = number.min(high.1);
        if number == 0 {
            return Moment { subsearch, step: 0 };
        }
        // A timeline asks this for each of its columns. Stops are mostly spread evenly, so a guess
        // in proportion is near. Every third guess halves the range, in case they are not.
        for round in (1..=3).cycle() {
            let span = high.0 - low.0;
            if span <= 1 {
                break;
            }
            let in_proportion = u128::from(span) * u128::from(number - low.1);
            let offset = match round {
                3 => span / 2,
                _ => (in_proportion / u128::from(high.1 - low.1)) as u64,
            };
            let step = low.0 + offset.clamp(1, span - 1);
            let stops = self.stops_until(Moment { subsearch, step });
            if stops < number {
                low = (step, stops);
            } else {
                high = (step, stops);
            }
        }
        Moment {
            subsearch,
            step: high.0,
        }
    }

    pub fn is_stop(&self, moment: Moment) -> bool {
        moment.step == 0 || self.stops_until(moment.previous()) < self.stops_until(moment)
    }

    /// The number of the stop that `moment` is told with. That stop may not have been made yet.
    pub fn stop_that_tells(&self, moment: Moment) -> u64 {
        let number = self.stops_until(moment);
        let stop = self.stop_numbered(moment.subsearch, number);
        number + u64::from(moment.step > self.last_told_with(stop))
    }

    /// The steps that are told with `stop`, itself included.
    pub fn told_with(&self, stop: Moment) -> RangeInclusive<u64> {
        if stop.step == 0 {
            return 0..=self.last_told_with(stop);
        }
        let previous = self.stop_numbered(stop.subsearch, self.stops_until(stop.previous()));
        self.last_told_with(previous) + 1..=self.last_told_with(stop)
    }

    /// The last stop of a timeline that has ended tells all that follows it. Any other tells that
    /// its resolvent fails, if that comes next. The query is shown before anything is tried.
    pub fn last_told_with(&self, stop: Moment) -> u64 {
        if stop == Moment::main(0) {
            return 0;
        }
        let has_ended = stop.subsearch != SubsearchId::MAIN || self.end().is_some();
        if has_ended && self.stops_until(stop) == self.stop_count(stop.subsearch) {
            return self.length(stop.subsearch);
        }
        self.dead_end_after(stop).map_or(stop.step, |end| end.step)
    }

    /// If the goal that `stop` made fails at once, with no stop of its own: its last step.
    pub fn dead_end_after(&self, stop: Moment) -> Option<Moment> {
        let goal = self.node_at(stop);
        if stop.step > 0 && self.last_step_of(&self.attempt_at(stop)?).made().is_none() {
            return None;
        }
        let is_told_failure = |attempt: &Attempt| {
            self.last_step_of(attempt).from == goal && !self.is_stop(stop.at(attempt.last_step))
        };
        let attempts = self.attempts(stop.subsearch);
        let following = attempts.from(self.attempt_index(stop.next()));
        let last = following
            .take(MOST_ATTEMPTS_OF_A_DEAD_END)
            .take_while(is_told_failure)
            .find(|attempt| !self.leaves_more_to_try(attempt))?;
        Some(stop.at(last.last_step))
    }

    /// Whether the attempt that has `moment` failed, and was the last at its goal.
    pub fn is_last_failure_at_its_goal(&self, moment: Moment) -> bool {
        self.attempt_at(moment).is_some_and(|attempt| {
            matches!(attempt.outcome, AttemptEnd::Failed(_)) && !self.leaves_more_to_try(&attempt)
        })
    }

    fn leaves_more_to_try(&self, attempt: &Attempt) -> bool {
        let top = self.top_of(attempt.choice_points);
        top.is_some_and(|top| top.node == self.last_step_of(attempt).from)
    }
}
