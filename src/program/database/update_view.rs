//! Which clauses a call sees, and which of them it tries next.
//!
//! Prolog has the *logical update view*: a call sees the clauses that were there at the `time` when
//! it began, whatever is asserted or retracted while it runs. Those clauses lie in one range of
//! positions, with perhaps some retracted ones between them.

use std::ops::Range;

use super::predicate::{FEW, Key, MIDDLE, Position};
use super::{ClauseId, Database, PredicateId};
use crate::program::Time;

impl Database {
    /// Where a call that begins now starts.
    pub fn start(&self, id: PredicateId) -> Position {
        self[id].first_alive
    }

    /// The position of the first clause, be it retracted or not.
    pub fn front(&self, id: PredicateId) -> Position {
        self[id].front
    }

    /// The position after the last clause that a call at `time` sees. `from` is any position that
    /// the call has reached.
    #[inline]
    pub fn end(&self, id: PredicateId, from: Position, time: Time) -> Position {
        let predicate = &self[id];
        if !predicate.is_dynamic {
            return predicate.back();
        }
        // From the middle on, clauses are in the order of their birth, so bisection finds the end.
        let mut low = from.max(MIDDLE);
        let mut high = predicate.back();
        while low < high {
            let halfway = low + (high - low) / 2;
            if self.life(self.at(id, halfway)).start <= time {
                low = halfway + 1;
            } else {
                high = halfway;
            }
        }
        high
    }

    #[inline]
    pub fn at(&self, id: PredicateId, position: Position) -> ClauseId {
        self[id].member_at(position).clause
    }

    /// The clauses in `range` that a call at `time` sees.
    pub fn visible(
        &self,
        id: PredicateId,
        range: Range<Position>,
        time: Time,
    ) -> impl Iterator<Item = ClauseId> + '_ {
        range
            .map(move |position| self.at(id, position))
            .filter(move |&clause| self.life(clause).contains(&time))
    }

    /// How many clauses in `range` a call at `time` sees. The range must be within that call's.
    #[inline]
    pub fn count(&self, id: PredicateId, range: Range<Position>, time: Time) -> usize {
        if self[id].retracted == 0 {
            range.len()
        } else {
            self.visible(id, range, time).count()
        }
    }

    /// How many clauses [`Database::count`] has to look at, which is the work that it costs.
    pub fn cost_of_count(&self, id: PredicateId, range: Range<Position>) -> u64 {
        if self[id].retracted == 0 {
            0
        } else {
            range.len() as u64
        }
    }

    /// The clause that a call at `time` comes to when it starts at `from` and skips so many.
    pub fn nth(
        &self,
        id: PredicateId,
        from: Position,
        skipped: usize,
        time: Time,
    ) -> Option<ClauseId> {
        if self[id].retracted == 0 {
            return Some(self.at(id, from + skipped as Position));
        }
        let rest = from..self.end(id, from, time);
        self.visible(id, rest, time).nth(skipped)
    }

    /// The first clause in `range` that a call at `time` sees, and that `key` does not rule out.
    #[inline(always)]
    pub fn candidate(
        &self,
        id: PredicateId,
        range: Range<Position>,
        key: Key,
        time: Time,
    ) -> Option<ClauseId> {
        if key.is_some() && range.len() > FEW {
            return self.indexed_candidate(id, range, key, time);
        }
        let predicate = &self[id];
        for position in range {
            let member = predicate.member_at(position);
            if member.may_unify_with(key)
                && (!predicate.is_dynamic || self.life(member.clause).contains(&time))
            {
                return Some(member.clause);
            }
        }
        None
    }

    /// The same by the index: the earlier of the first clause with `key` and the first with none.
    fn indexed_candidate(
        &self,
        id: PredicateId,
        range: Range<Position>,
        key: Key,
        time: Time,
    ) -> Option<ClauseId> {
        let with_key = self.first_with_key(id, &range, key, time);
        let with_variable = self.first_with_key(id, &range, None, time);
        let first = [with_key, with_variable].into_iter().flatten().min()?;
        Some(self.at(id, first))
    }

    #[inline]
    fn first_with_key(
        &self,
        id: PredicateId,
        range: &Range<Position>,
        key: Key,
        time: Time,
    ) -> Option<Position> {
        let positions = self[id].by_key.get(&key)?;
        let before_range = positions.partition_point(|&position| position < range.start);
        positions
            .range(before_range..)
            .copied()
            .take_while(|&position| position < range.end)
            .find(|&position| self.life(self.at(id, position)).contains(&time))
    }
}
