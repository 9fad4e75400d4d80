//! The rounds of iterative deepening. Each is a depth-first search down to a bound, and the bound
//! of a round is its number.

use super::{NodeId, Record, SubsearchId};

#[derive(Debug, Default)]
pub struct Rounds {
    /// For each round but the first, the last step of the round before it.
    starts: Vec<u64>,
    /// By node: its depth as the bound counts it. Empty under the other search rules.
    depths: Vec<u32>,
}

/// One round. Under the other search rules, the whole search is round 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Round {
    pub bound: usize,
    /// The last step before the round, or 0 for the first round.
    pub start: u64,
}

impl Record {
    /// The round that a step of the main search is in.
    pub fn round(&self, step: u64) -> Round {
        let starts = &self.rounds.starts;
        let earlier_rounds = starts.partition_point(|&start| start < step);
        Round {
            bound: earlier_rounds + 1,
            start: earlier_rounds.checked_sub(1).map_or(0, |last| starts[last]),
        }
    }

    /// The steps of the round that `step` is in. The last round has no end yet.
    pub fn steps_of_round(&self, step: u64) -> std::ops::RangeInclusive<u64> {
        let Round { bound, start } = self.round(step);
        let end = self.rounds.starts.get(bound - 1).copied();
        start + 1..=end.unwrap_or(u64::MAX)
    }

    /// Whether `node`, made at `step`, was left alone because it is at the bound of its round.
    pub fn is_at_bound(&self, node: NodeId, step: u64) -> bool {
        let depth = self.rounds.depths.get(node.index());
        let has_reached_bound =
            depth.is_some_and(|&depth| depth as usize == self.round(step).bound);
        has_reached_bound && !self.is_success(node)
    }

    /// The bound of the round that is running.
    pub(in crate::sld) fn current_bound(&self) -> usize {
        self.rounds.starts.len() + 1
    }

    pub(in crate::sld) fn start_round(&mut self) {
        let start = self.length(SubsearchId::MAIN);
        self.rounds.starts.push(start);
    }

    /// Notes that `node` is not left alone, though it lies at the bound.
    pub(in crate::sld) fn exempt_from_bound(&mut self, node: NodeId) {
        self.rounds.depths[node.index()] = 0;
    }

    /// Notes that the new `node` lies `distance` below `from`, and gives its depth.
    pub(in crate::sld) fn note_depth(
        &mut self,
        node: NodeId,
        from: NodeId,
        distance: u32,
    ) -> usize {
        let depths = &mut self.rounds.depths;
        // The query and the nodes of sub-searches have depth 0.
        depths.resize(node.index(), 0);
        let depth = depths[from.index()] + distance;
        depths.push(depth);
        depth as usize
    }
}
