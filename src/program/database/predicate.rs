//! The clauses of one predicate in order, indexed by their first argument.
//!
//! The *key* of an atom or a head is the symbol on top of its first argument. Two with different
//! keys cannot unify, so most clauses are ruled out without being tried.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{ClauseId, Insertion};
use crate::term::{Store, Symbol, Term};

/// A clause's place in its predicate.
pub type Position = u32;

/// The position of the first clause that is added. `asserta` counts down from here and `assertz`
/// counts up, so no clause ever moves.
pub(super) const MIDDLE: Position = 1 << 31;

/// Up to this many clauses, a scan beats the index.
pub(super) const FEW: usize = 8;

/// None if there is no first argument, or if it is a variable. That may unify with any key.
pub(super) type Key = Option<Term>;

#[inline]
pub fn key_of(store: &Store, atom: Term) -> Key {
    if atom.is_compound() {
        store.top(store.argument(atom, 0))
    } else {
        None
    }
}

#[derive(Clone, Debug)]
pub struct Predicate {
    pub symbol: Symbol,
    /// Whether clauses may be asserted and retracted.
    pub is_dynamic: bool,
    /// Whether its atoms may be proved by a hypothesis, as in coSLD resolution.
    pub is_coinductive: bool,
    pub is_library: bool,
    /// Whether a directive has asserted or retracted one of its clauses.
    pub(super) was_changed: bool,
    /// All clauses that it ever had, in order.
    pub(super) members: VecDeque<Member>,
    /// The position of the first member.
    pub(super) front: Position,
    /// Every clause before this one has been retracted.
    pub(super) first_alive: Position,
    /// How many of the members have been retracted.
    pub(super) retracted: usize,
    /// The positions of the members with each key, in order.
    pub(super) by_key: FxHashMap<Key, VecDeque<Position>>,
}

/// A clause in its predicate, with the key of its head.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub clause: ClauseId,
    pub key: Key,
}

impl Member {
    /// False if the head cannot unify with an atom that has `key`.
    #[inline]
    pub fn may_unify_with(self, key: Key) -> bool {
        self.key == key || key.is_none() || self.key.is_none()
    }
}

impl Predicate {
    pub(super) fn own(symbol: Symbol) -> Predicate {
        Predicate {
            symbol,
            is_dynamic: false,
            is_coinductive: false,
            is_library: false,
            was_changed: false,
            members: VecDeque::new(),
            front: MIDDLE,
            first_alive: MIDDLE,
            retracted: 0,
            by_key: FxHashMap::default(),
        }
    }

    pub(super) fn of_library(symbol: Symbol) -> Predicate {
        Predicate {
            is_library: true,
            ..Predicate::own(symbol)
        }
    }

    #[inline(always)]
    pub(super) fn member_at(&self, position: Position) -> Member {
        self.members[(position - self.front) as usize]
    }

    /// The position after the last member.
    #[inline(always)]
    pub(super) fn back(&self) -> Position {
        self.front + self.members.len() as Position
    }

    /// Adds a clause at one end, and gives its position.
    pub(super) fn insert(&mut self, member: Member, end: Insertion) -> Position {
        // With no clause alive either end will do, and the back keeps the retracted ones out of the
        // way of later calls.
        let has_clause_alive = self.retracted < self.members.len();
        if end == Insertion::Front && has_clause_alive {
            self.front -= 1;
            self.first_alive = self.front;
            self.members.push_front(member);
            self.by_key
                .entry(member.key)
                .or_default()
                .push_front(self.front);
            self.front
        } else {
            let position = self.back();
            self.members.push_back(member);
            self.by_key
                .entry(member.key)
                .or_default()
                .push_back(position);
            position
        }
    }

    #[inline]
    pub(super) fn fixed(&self) -> Option<Fixed<'_>> {
        let is_fixed = !self.is_dynamic && !self.is_coinductive && self.members.len() <= FEW;
        // Only a dynamic predicate has had a clause put in front, so here all are in one piece.
        let (members, _) = self.members.as_slices();
        is_fixed.then_some(Fixed { members })
    }
}

/// The few clauses of a predicate that never changes. The engine's fast path takes only these.
#[derive(Clone, Copy)]
pub struct Fixed<'a> {
    members: &'a [Member],
}

impl Fixed<'_> {
    pub fn len(self) -> usize {
        self.members.len()
    }

    pub fn position(self, index: usize) -> Position {
        MIDDLE + index as Position
    }

    /// The first clause that `key` does not rule out, with its index.
    #[inline]
    pub fn first_for(self, key: Key) -> Option<(usize, ClauseId)> {
        let mut members = self.members.iter().enumerate();
        let (index, member) = members.find(|(_, member)| member.may_unify_with(key))?;
        Some((index, member.clause))
    }
}
