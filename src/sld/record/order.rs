//! The order in which things happened, across all timelines.
//!
//! The steps of a sub-search happen within one step of its caller. A tree that shows both has to
//! know which of any two came first.

use super::{AttemptEnd, Moment, Record, SubsearchId};
use crate::program::Time;

/// When a step ended. A step with a sub-search ends after all steps inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Order {
    /// The newest node.
    time: Time,
    /// Between two nodes there are only failures. This is 0 for the step that made the node.
    failure: u32,
    /// Within one attempt.
    step: u64,
}

impl Order {
    /// After every step.
    pub const LAST: Order = Order {
        time: Time::NEVER,
        failure: u32::MAX,
        step: u64::MAX,
    };
}

impl Record {
    /// Step 0 of a timeline is when its first goal was made.
    pub fn order_of(&self, moment: Moment) -> Order {
        let step = moment.step;
        let (time, failure) = match self.attempt_at(moment) {
            _ if step == 0 => (self[moment.subsearch].root.time(), 0),
            // The search has stopped inside this step.
            None => (self.last_node().time(), u32::MAX),
            Some(attempt) => match attempt.outcome {
                AttemptEnd::Made(node) if step == attempt.last_step => (node.time(), 0),
                AttemptEnd::Made(node) => (node.previous().time(), u32::MAX),
                AttemptEnd::Failed(index) => (self.time_of(&attempt), index + 1),
            },
        };
        Order {
            time,
            failure,
            step,
        }
    }

    /// The step of the caller's timeline in which `subsearch` was run. If the call has several
    /// answers, this is its first step.
    pub fn moment_of_call(&self, subsearch: SubsearchId) -> Moment {
        let opened = self.order_of(Moment { subsearch, step: 0 });
        let outer = self.node(self.caller(subsearch)).subsearch;
        self.first_moment_after(outer, opened)
    }

    /// The first step of a timeline that ends after `order`, or else its last step.
    pub fn first_moment_after(&self, subsearch: SubsearchId, order: Order) -> Moment {
        self.first_moment_where(subsearch, |moment| self.order_of(moment) > order)
    }

    /// The first moment of a timeline that is late enough, or else its last. All moments after one
    /// that is late enough must be so too.
    fn first_moment_where(
        &self,
        subsearch: SubsearchId,
        is_late_enough: impl Fn(Moment) -> bool,
    ) -> Moment {
        let mut found = self.last_moment_of(subsearch);
        let mut low = 0;
        while low < found.step {
            let middle = found.at(low.midpoint(found.step));
            if is_late_enough(middle) {
                found = middle;
            } else {
                low = middle.step + 1;
            }
        }
        found
    }
}
