//! The clauses of a program by predicate, as they stood at any time of a search.
//!
//! No clause is ever removed or moved. Each has a *life*, from the step that asserted it up to the
//! one that retracted it, so the program can be read as it was at every step.
//!
//! The program and the library each have predicates of their own. A program may define `append/3`,
//! and the library's clauses still call the library's.

mod changes;
mod listing;
mod predicate;
mod update_view;

use std::ops::{Index, Range};

pub use self::changes::Insertion;
pub use self::predicate::{Position, key_of};

use self::predicate::{Fixed, Predicate};
use super::{Clause, Time};
use crate::term::Symbol;

/// The number of a clause in its database, in the order in which the clauses were added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClauseId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PredicateId(u32);

impl ClauseId {
    #[inline(always)]
    fn index(self) -> usize {
        self.0 as usize
    }
}

impl PredicateId {
    #[inline(always)]
    fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, Default)]
pub struct Database {
    /// Whether the library has been read. That is put off until it is needed.
    pub has_library: bool,
    clauses: Vec<Clause>,
    /// The life of each clause. These are apart from the clauses, so that a listing reads little
    /// memory.
    lives: Vec<Life>,
    predicates: Vec<Predicate>,
    by_symbol: Vec<Definitions>,
    /// How many of the clauses are the program's.
    numbered: u32,
    bytes: usize,
    /// Each `assert` and `retract` of the current search, in order.
    changes: Vec<Change>,
}

/// The predicates that one symbol names.
#[derive(Clone, Copy, Debug, Default)]
struct Definitions {
    own: Option<PredicateId>,
    library: Option<PredicateId>,
}

/// When a clause is there, and in which predicate.
#[derive(Clone, Debug)]
struct Life {
    time: Range<Time>,
    predicate: PredicateId,
}

#[derive(Clone, Copy, Debug)]
struct Change {
    time: Time,
    clause: ClauseId,
}

impl Index<ClauseId> for Database {
    type Output = Clause;

    fn index(&self, id: ClauseId) -> &Clause {
        &self.clauses[id.index()]
    }
}

impl Index<PredicateId> for Database {
    type Output = Predicate;

    fn index(&self, id: PredicateId) -> &Predicate {
        &self.predicates[id.index()]
    }
}

impl Database {
    /// The program's predicate with this symbol.
    #[inline]
    pub fn own_predicate(&self, symbol: Symbol) -> Option<PredicateId> {
        self.by_symbol.get(symbol.index())?.own
    }

    /// The library's predicate with this symbol, if the library has been read.
    #[inline]
    pub fn library_predicate(&self, symbol: Symbol) -> Option<PredicateId> {
        self.by_symbol.get(symbol.index())?.library
    }

    /// The program's clauses for `symbol`, if they are few, never change and make no hypotheses.
    #[inline]
    pub fn fixed(&self, symbol: Symbol) -> Option<Fixed<'_>> {
        self[self.own_predicate(symbol)?].fixed()
    }

    pub fn predicates(&self) -> impl Iterator<Item = &Predicate> {
        self.predicates.iter()
    }

    pub fn predicate_of(&self, clause: ClauseId) -> PredicateId {
        self.lives[clause.index()].predicate
    }

    /// Every clause that the predicate ever had.
    pub fn clauses_of(&self, predicate: PredicateId) -> impl Iterator<Item = &Clause> {
        let members = self[predicate].members.iter();
        members.map(|member| &self[member.clause])
    }

    /// From the step that asserted a clause up to the one that retracted it.
    pub fn life(&self, clause: ClauseId) -> &Range<Time> {
        &self.lives[clause.index()].time
    }

    /// About how much memory the clauses take.
    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
