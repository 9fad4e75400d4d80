//! The order in which one search tried things. A recursion repeats itself, so entries that are alike are only counted.

use std::ops::{Range, RangeInclusive};

use super::{ChoiceStack, FailedHeads};
use crate::program::database::Position;
use crate::sld::NodeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Made(NodeId),
    Failed(u32),
}

const FAILED: u32 = 1 << 31;

impl Outcome {
    fn packed(self) -> u32 {
        match self {
            Outcome::Made(node) => node.0,
            Outcome::Failed(index) => FAILED + index,
        }
    }

    fn unpacked(bits: u32) -> Outcome {
        bits.checked_sub(FAILED)
            .map_or(Outcome::Made(NodeId(bits)), Outcome::Failed)
    }
}

/// A piece of a timeline: a run of heads that did not unify, then one step.
/// The heads are only counted, so a table of 10,000 facts costs one entry a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    /// The numbers of its first and its last step.
    pub start: u64,
    pub end: u64,
    /// The first clause of the run.
    pub first: Position,
    /// The backtracking points after it.
    pub choices: ChoiceStack,
    pub outcome: Outcome,
}

impl Attempt {
    pub fn steps(&self) -> RangeInclusive<u64> {
        self.start..=self.end
    }
}

/// Entries in a row that differ only in their consecutive outcomes. The fields are those of the last.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    end: u64,
    /// How many entries there are up to here.
    count: u32,
    first: Position,
    choices: ChoiceStack,
    outcome: u32,
}

#[derive(Debug, Default)]
pub struct Attempts {
    stretches: Vec<Stretch>,
    /// The places of the entries whose last step failed.
    failed: Vec<u32>,
}

impl Attempts {
    pub const PUSH_BYTES: usize = size_of::<Stretch>();

    pub fn len(&self) -> usize {
        self.stretches.last().map_or(0, |last| last.count as usize)
    }

    /// The number of the last step.
    pub fn end(&self) -> u64 {
        self.stretches.last().map_or(0, |last| last.end)
    }

    /// Adds `count` entries with consecutive outcomes, up to `last`. That takes [`Attempts::PUSH_BYTES`].
    #[inline(always)]
    pub fn push(
        &mut self,
        failed_heads: FailedHeads,
        choices: ChoiceStack,
        last: Outcome,
        count: u32,
    ) {
        if let Outcome::Failed(_) = last {
            self.failed
                .extend((self.len() as u32..).take(count as usize));
        }
        self.stretches.push(Stretch {
            end: self.end() + (failed_heads.count + 1) * u64::from(count),
            count: self.len() as u32 + count,
            first: failed_heads.first,
            choices,
            outcome: last.packed(),
        });
    }

    pub fn get(&self, index: usize) -> Option<Attempt> {
        self.range(index..index + 1).next()
    }

    /// The place of the entry that has `step`, or the length if there is none. Step 0 counts to the first entry.
    pub fn index_at(&self, step: u64) -> usize {
        let at = self.stretches.partition_point(|stretch| stretch.end < step);
        self.stretches.get(at).map_or(self.len(), |stretch| {
            let (_, width) = self.shape(at);
            stretch.count as usize - 1 - ((stretch.end - step.max(1)) / width) as usize
        })
    }

    /// How many steps up to `step` did not succeed.
    pub fn failures_until(&self, step: u64) -> u64 {
        let step = step.min(self.end());
        let ended = self.index_at(step + 1);
        step - (ended
            - self
                .failed
                .partition_point(|&place| (place as usize) < ended)) as u64
    }

    /// The entries at the places in `range`, as far as there are any.
    pub fn range(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = Attempt> + '_ {
        let holding = |index: usize| {
            self.stretches
                .partition_point(|stretch| stretch.count as usize <= index)
        };
        (holding(range.start)..self.stretches.len().min(holding(range.end) + 1)).flat_map(
            move |at| {
                let (
                    Stretch {
                        end,
                        first,
                        choices,
                        outcome,
                        ..
                    },
                    (own, width),
                ) = (self.stretches[at], self.shape(at));
                (own.start.max(range.start)..own.end.min(range.end)).map(move |index| {
                    let later = own.end - 1 - index;
                    let end = end - later as u64 * width;
                    Attempt {
                        start: end + 1 - width,
                        end,
                        first,
                        choices,
                        outcome: Outcome::unpacked(outcome - later as u32),
                    }
                })
            },
        )
    }

    pub fn from(&self, index: usize) -> impl DoubleEndedIterator<Item = Attempt> + '_ {
        self.range(index..self.len())
    }

    /// The place of the first entry that is not `early`. All those that are come first.
    pub fn partition_point(&self, is_early: impl Fn(&Attempt) -> bool) -> usize {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.get(middle).is_some_and(|entry| is_early(&entry)) {
                low = middle + 1
            } else {
                high = middle
            }
        }
        low
    }

    /// The places of a stretch's entries, and the number of steps in each.
    fn shape(&self, at: usize) -> (Range<usize>, u64) {
        let (end, count) = at.checked_sub(1).map_or((0, 0), |at| {
            (self.stretches[at].end, self.stretches[at].count)
        });
        let stretch = self.stretches[at];
        (
            count as usize..stretch.count as usize,
            (stretch.end - end) / u64::from(stretch.count - count),
        )
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::sld::tests::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn entries_read_as_the_plain_list_of_what_was_pushed(
            runs in proptest::collection::vec((0..3u64, 0..2u32, 0..3u32, 1..4usize), 0..12),
        ) {
            let (mut entries, mut plain, mut number) = (Attempts::default(), Vec::<Attempt>::new(), 0);
            for (count, first, kind, length) in runs {
                // A sub-search makes nodes in between.
                number += u32::from(kind == 2);
                for _ in 0..length {
                    number += 1;
                    let outcome = if kind == 0 { Outcome::Failed(number) } else { Outcome::Made(NodeId(number)) };
                    let start = plain.last().map_or(0, |last| last.end) + 1;
                    plain.push(Attempt { start, end: start + count, first, choices: ChoiceStack::NONE, outcome });
                }
                entries.push(FailedHeads { first, count }, ChoiceStack::NONE, plain[plain.len() - 1].outcome, length as u32);
            }
            for step in 0..entries.end() + 3 {
                let index = plain.partition_point(|entry| entry.end < step);
                prop_assert_eq!(entries.index_at(step), index);
                prop_assert_eq!(entries.partition_point(|entry| entry.end < step), index);
                let made = plain.iter().filter(|entry| entry.end <= step && matches!(entry.outcome, Outcome::Made(_)));
                prop_assert_eq!(entries.failures_until(step), step.min(entries.end()) - made.count() as u64);
                prop_assert_eq!(entries.get(index), plain.get(index).copied());
                prop_assert_eq!(entries.from(index).collect::<Vec<_>>(), &plain[index..]);
                prop_assert!(entries.range(0..index).rev().eq(plain[..index].iter().rev().copied()));
            }
        }
    }
}
