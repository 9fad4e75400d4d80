//! One timeline in little memory: the order in which one search tried things.
//!
//! Every clause that is tried is a step of the timeline, even if its head does not unify. A call of
//! a table of 10,000 facts would so take 10,000 entries. Instead, an *attempt* only counts the
//! failed heads, and stores the one step that ends them:
//!
//! ```text
//! steps      1        2        3        4
//!            ✗ head   ✗ head   node 1   node 2
//! attempts   └──────────────────────┘   └────┘
//! ```
//!
//! A recursion makes the same attempt again and again, so those are only counted too.

use std::ops::{Range, RangeInclusive};

use super::{ChoiceStack, NodeId};
use crate::program::Position;

/// The heads that did not unify just before a step.
#[derive(Clone, Copy, Debug, Default)]
pub struct FailedHeads {
    /// The first clause that was tried.
    pub first: Position,
    pub count: u64,
}

/// What came of the last step of an attempt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttemptEnd {
    Made(NodeId),
    /// It failed, and this is its place among the record's failures.
    Failed(u32),
}

/// A packed outcome below this is a node, and from here on a failure.
const FIRST_FAILURE: u32 = 1 << 31;

impl AttemptEnd {
    fn pack(self) -> u32 {
        match self {
            AttemptEnd::Made(node) => node.0,
            AttemptEnd::Failed(index) => FIRST_FAILURE + index,
        }
    }

    fn unpack(packed: u32) -> AttemptEnd {
        match packed.checked_sub(FIRST_FAILURE) {
            Some(index) => AttemptEnd::Failed(index),
            None => AttemptEnd::Made(NodeId(packed)),
        }
    }
}

/// A piece of a timeline: any number of failed heads, and then one more step at the same goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    pub first_step: u64,
    pub last_step: u64,
    /// The clause of the first step, if that tried one.
    pub first_clause: Position,
    /// The choice points that are open after the last step.
    pub choice_points: ChoiceStack,
    pub outcome: AttemptEnd,
}

impl Attempt {
    pub fn steps(&self) -> RangeInclusive<u64> {
        self.first_step..=self.last_step
    }
}

/// Attempts in a row that differ only in their outcomes, which have consecutive numbers.
/// The fields are those of the last of them.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    last_step: u64,
    /// How many attempts the timeline has up to here.
    attempts_so_far: u32,
    first_clause: Position,
    choice_points: ChoiceStack,
    outcome: u32,
}

/// What follows from a stretch and the one before it.
struct Extent {
    /// The indices of its attempts.
    attempts: Range<usize>,
    steps_in_each: u64,
}

#[derive(Debug, Default)]
pub struct Attempts {
    stretches: Vec<Stretch>,
    /// The indices of the attempts whose last step failed.
    failed: Vec<u32>,
}

impl Attempts {
    /// The memory that one [`Attempts::push`] takes.
    pub const BYTES_PER_PUSH: usize = size_of::<Stretch>();

    pub fn len(&self) -> usize {
        let last = self.stretches.last();
        last.map_or(0, |last| last.attempts_so_far as usize)
    }

    /// The number of the last step, or 0 if there is none.
    pub fn last_step(&self) -> u64 {
        self.stretches.last().map_or(0, |last| last.last_step)
    }

    /// Adds `count` like attempts with consecutive outcomes, of which `last` is the last.
    #[inline(always)]
    pub fn push(&mut self, heads: FailedHeads, open: ChoiceStack, last: AttemptEnd, count: u32) {
        let first_index = self.len() as u32;
        if let AttemptEnd::Failed(_) = last {
            self.failed.extend(first_index..first_index + count);
        }
        self.stretches.push(Stretch {
            last_step: self.last_step() + (heads.count + 1) * u64::from(count),
            attempts_so_far: first_index + count,
            first_clause: heads.first,
            choice_points: open,
            outcome: last.pack(),
        });
    }

    pub fn get(&self, index: usize) -> Option<Attempt> {
        self.range(index..index + 1).next()
    }

    /// The index of the attempt that has `step`, or the length if none has.
    /// Step 0 counts to the first attempt.
    pub fn index_at(&self, step: u64) -> usize {
        let stretches = &self.stretches;
        let place = stretches.partition_point(|stretch| stretch.last_step < step);
        let Some(stretch) = stretches.get(place) else {
            return self.len();
        };
        let later_steps = stretch.last_step - step.max(1);
        let later_attempts = later_steps / self.extent(place).steps_in_each;
        stretch.attempts_so_far as usize - 1 - later_attempts as usize
    }

    /// How many of the steps up to `step` did not succeed.
    pub fn failures_until(&self, step: u64) -> u64 {
        let step = step.min(self.last_step());
        let successes = self.index_at(step + 1) - self.failed_attempts_until(step);
        step - successes as u64
    }

    /// How many of the attempts that have ended by `step` ended in a failure.
    pub fn failed_attempts_until(&self, step: u64) -> usize {
        let ended = self.index_at(step + 1);
        self.failed
            .partition_point(|&index| (index as usize) < ended)
    }

    /// The attempts with an index in `range`, as far as there are any.
    pub fn range(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = Attempt> + '_ {
        let first = self.stretch_of(range.start);
        let end = self.stretches.len().min(self.stretch_of(range.end) + 1);
        (first..end).flat_map(move |place| self.part_of_stretch(place, range.clone()))
    }

    /// The attempts from `index` on.
    pub fn from(&self, index: usize) -> impl DoubleEndedIterator<Item = Attempt> + '_ {
        self.range(index..self.len())
    }

    /// The index of the first attempt that is not early. All those that are must come first.
    pub fn partition_point(&self, is_early: impl Fn(&Attempt) -> bool) -> usize {
        let mut low = 0;
        let mut high = self.len();
        while low < high {
            let middle = low.midpoint(high);
            if self.get(middle).is_some_and(|attempt| is_early(&attempt)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The place of the stretch that holds the attempt at `index`.
    fn stretch_of(&self, index: usize) -> usize {
        self.stretches
            .partition_point(|stretch| stretch.attempts_so_far as usize <= index)
    }

    /// The attempts of one stretch that have an index in `wanted`.
    fn part_of_stretch(
        &self,
        place: usize,
        wanted: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = Attempt> + use<> {
        let stretch = self.stretches[place];
        let Extent {
            attempts,
            steps_in_each,
        } = self.extent(place);
        (attempts.start.max(wanted.start)..attempts.end.min(wanted.end)).map(move |index| {
            let later_attempts = attempts.end - 1 - index;
            let last_step = stretch.last_step - later_attempts as u64 * steps_in_each;
            Attempt {
                first_step: last_step + 1 - steps_in_each,
                last_step,
                first_clause: stretch.first_clause,
                choice_points: stretch.choice_points,
                outcome: AttemptEnd::unpack(stretch.outcome - later_attempts as u32),
            }
        })
    }

    fn extent(&self, place: usize) -> Extent {
        let previous = self.stretches[..place].last();
        let steps_before = previous.map_or(0, |previous| previous.last_step);
        let attempts_before = previous.map_or(0, |previous| previous.attempts_so_far);
        let stretch = self.stretches[place];
        let count = stretch.attempts_so_far - attempts_before;
        Extent {
            attempts: attempts_before as usize..stretch.attempts_so_far as usize,
            steps_in_each: (stretch.last_step - steps_before) / u64::from(count),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::sld::tests::seeded;

    const FAILS: u32 = 0;
    const FOLLOWS_A_SUBSEARCH: u32 = 2;

    /// Each push is a number of failed heads, a first clause, a kind of outcome and a length.
    fn packed_and_plain(pushes: Vec<(u64, u32, u32, u32)>) -> (Attempts, Vec<Attempt>) {
        let mut packed = Attempts::default();
        let mut plain = Vec::<Attempt>::new();
        let mut number = 0;
        for (count, first, kind, length) in pushes {
            // A sub-search makes nodes in between.
            number += u32::from(kind == FOLLOWS_A_SUBSEARCH);
            for _ in 0..length {
                number += 1;
                let first_step = plain.last().map_or(0, |last| last.last_step) + 1;
                plain.push(Attempt {
                    first_step,
                    last_step: first_step + count,
                    first_clause: first,
                    choice_points: ChoiceStack::EMPTY,
                    outcome: match kind {
                        FAILS => AttemptEnd::Failed(number),
                        _ => AttemptEnd::Made(NodeId(number)),
                    },
                });
            }
            let heads = FailedHeads { first, count };
            let last = plain[plain.len() - 1].outcome;
            packed.push(heads, ChoiceStack::EMPTY, last, length);
        }
        (packed, plain)
    }

    fn compare_at(step: u64, packed: &Attempts, plain: &[Attempt]) {
        let is_early = |attempt: &Attempt| attempt.last_step < step;
        let index = plain.partition_point(is_early);
        assert_eq!(packed.index_at(step), index);
        assert_eq!(packed.partition_point(is_early), index);

        let ended = plain.iter().filter(|attempt| attempt.last_step <= step);
        let successes = ended.filter(|attempt| matches!(attempt.outcome, AttemptEnd::Made(_)));
        let failures = step.min(packed.last_step()) - successes.count() as u64;
        assert_eq!(packed.failures_until(step), failures);

        assert_eq!(packed.get(index), plain.get(index).copied());
        assert_eq!(packed.from(index).collect::<Vec<_>>(), &plain[index..]);
        let backwards = plain[..index].iter().rev().copied();
        assert!(packed.range(0..index).rev().eq(backwards));
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn attempts_read_as_the_plain_list_of_what_was_pushed(
            pushes in vec((0..3u64, 0..2u32, 0..3u32, 1..4u32), 0..12),
        ) {
            let (packed, plain) = packed_and_plain(pushes);
            for step in 0..packed.last_step() + 3 {
                compare_at(step, &packed, &plain);
            }
        }
    }
}
