//! Adding clauses to a database, and retracting them.

use std::ops::Range;

use super::predicate::{Member, Predicate, key_of};
use super::{Change, ClauseId, Database, Definitions, Life, PredicateId};
use crate::program::compiled::CompiledClause;
use crate::program::{Clause, Origin, Time};
use crate::term::{Store, Symbol};

/// The life of a clause that no call sees.
const NO_TIME: Range<Time> = Time::START..Time::START;
/// The life of a clause that every call sees.
const ALL_TIME: Range<Time> = Time::START..Time::NEVER;

/// About how much memory a clause takes besides its instructions: itself, and as much again for its
/// lists and its entries in the index.
const BYTES_PER_CLAUSE: usize = 2 * size_of::<Clause>();

/// Where `assert` puts a clause among those of its predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Insertion {
    Front,
    Back,
}

// Loading a program.
impl Database {
    /// Lets the program's predicate for `symbol` be changed. It then exists even without clauses.
    pub fn make_dynamic(&mut self, symbol: Symbol) {
        let predicate = self.define_own(symbol);
        self.predicates[predicate.index()].is_dynamic = true;
    }

    pub fn make_coinductive(&mut self, symbol: Symbol) {
        let predicate = self.define_own(symbol);
        self.predicates[predicate.index()].is_coinductive = true;
    }

    /// Gives a clause of the program its number. No call sees it before it is loaded.
    pub fn announce(&mut self, store: &Store, symbol: Symbol, mut clause: Clause) -> ClauseId {
        self.numbered += 1;
        clause.origin = Origin::Program(self.numbered);
        let predicate = self.define_own(symbol);
        self.compile(store, predicate, clause)
    }

    /// Puts a clause that was announced at the end of its predicate.
    pub fn load(&mut self, store: &Store, clause: ClauseId) {
        self.insert(store, clause, Insertion::Back, Time::START);
    }

    pub fn add_to_library(&mut self, store: &Store, symbol: Symbol, clause: Clause) {
        let predicate = self.define_in_library(symbol);
        let id = self.compile(store, predicate, clause);
        self.load(store, id);
    }

    /// The program's predicate for `symbol`, which is made if it is new.
    fn define_own(&mut self, symbol: Symbol) -> PredicateId {
        self.own_predicate(symbol).unwrap_or_else(|| {
            let id = self.add_predicate(Predicate::own(symbol));
            self.definitions_of(symbol).own = Some(id);
            id
        })
    }

    fn define_in_library(&mut self, symbol: Symbol) -> PredicateId {
        self.library_predicate(symbol).unwrap_or_else(|| {
            let id = self.add_predicate(Predicate::of_library(symbol));
            self.definitions_of(symbol).library = Some(id);
            id
        })
    }

    fn add_predicate(&mut self, predicate: Predicate) -> PredicateId {
        let id = PredicateId(self.predicates.len() as u32);
        self.predicates.push(predicate);
        id
    }

    fn definitions_of(&mut self, symbol: Symbol) -> &mut Definitions {
        if self.by_symbol.len() <= symbol.index() {
            self.by_symbol
                .resize(symbol.index() + 1, Definitions::default());
        }
        &mut self.by_symbol[symbol.index()]
    }

    /// Compiles a clause and keeps it, without yet making it a member of its predicate.
    fn compile(&mut self, store: &Store, predicate: PredicateId, mut clause: Clause) -> ClauseId {
        let id = ClauseId(self.clauses.len() as u32);
        clause.compiled = CompiledClause::new(store, &clause);
        self.bytes += BYTES_PER_CLAUSE + clause.compiled.bytes();
        self.clauses.push(clause);
        self.lives.push(Life {
            time: NO_TIME,
            predicate,
        });
        id
    }

    /// Makes a clause a member of its predicate from `time` on.
    fn insert(&mut self, store: &Store, id: ClauseId, end: Insertion, time: Time) {
        let life = &mut self.lives[id.index()];
        life.time = time..Time::NEVER;
        let clause = &mut self.clauses[id.index()];
        let member = Member {
            clause: id,
            key: key_of(store, clause.head),
        };
        clause.position = self.predicates[life.predicate.index()].insert(member, end);
    }
}

// Changing a program during a search.
impl Database {
    pub fn assert(
        &mut self,
        store: &Store,
        symbol: Symbol,
        clause: Clause,
        end: Insertion,
        time: Time,
    ) {
        self.make_dynamic(symbol);
        let clause = self.announce(store, symbol, clause);
        self.insert(store, clause, end, time);
        self.changes.push(Change { time, clause });
    }

    pub fn retract(&mut self, clause: ClauseId, time: Time) {
        self.changes.push(Change { time, clause });
        let life = &mut self.lives[clause.index()];
        life.time.end = time;
        let predicate = &mut self.predicates[life.predicate.index()];
        predicate.retracted += 1;

        // Later calls start after the retracted clauses in front, so a queue stays fast.
        let is_retracted =
            |member: Member| self.lives[member.clause.index()].time.end != Time::NEVER;
        while predicate.first_alive < predicate.back()
            && is_retracted(predicate.member_at(predicate.first_alive))
        {
            predicate.first_alive += 1;
        }
    }

    /// Whether a clause was asserted or retracted after `from`, up to and including `to`.
    pub fn has_changed(&self, from: Time, to: Time) -> bool {
        let earlier = self.changes.partition_point(|change| change.time <= from);
        let next = self.changes.get(earlier);
        next.is_some_and(|change| change.time <= to)
    }

    /// Makes the changes of a finished search part of the program that the next one starts from.
    pub fn keep_changes(&mut self) {
        for change in self.changes.drain(..) {
            let life = &mut self.lives[change.clause.index()];
            let is_alive = life.time.end == Time::NEVER;
            life.time = if is_alive { ALL_TIME } else { NO_TIME };
            self.predicates[life.predicate.index()].was_changed = true;
        }
    }
}
