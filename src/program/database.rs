//! Clauses by predicate, indexed by first argument, as they stood at any time of a search.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::compiled::CompiledClause;
use super::{Clause, Origin, Time};
use crate::term::{Store, Symbol, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClauseId(pub u32);

#[inline]
pub fn key_of(store: &Store, atom: Term) -> Option<Term> {
    if atom.is_compound() {
        store.top(store.argument(atom, 0))
    } else {
        None
    }
}

/// A clause's place in its predicate. `asserta` counts down from the middle, so no clause ever moves.
pub type Position = u32;
const MIDDLE: Position = 1 << 31;
/// Up to this many clauses, a scan beats the index.
const FEW: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PredicateId(u32);

#[derive(Clone, Debug)]
pub struct Predicate {
    pub symbol: Symbol,
    pub is_dynamic: bool,
    pub is_coinductive: bool,
    pub is_library: bool,
    /// A directive has asserted or retracted one of its clauses.
    was_changed: bool,
    clauses: VecDeque<Member>,
    front: Position,
    /// Every clause before this one has been retracted.
    first_alive: Position,
    retracted: usize,
    by_key: FxHashMap<Option<Term>, VecDeque<Position>>,
}

/// Where `assert` puts a clause among those of its predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Insertion {
    Front,
    Back,
}

/// A clause in its predicate, with the symbol on top of its first argument.
#[derive(Clone, Copy, Debug)]
struct Member {
    id: ClauseId,
    key: Option<Term>,
}

impl Member {
    fn may_fit(self, key: Option<Term>) -> bool {
        self.key == key || key.is_none() || self.key.is_none()
    }
}

/// The few clauses of a predicate that has never changed.
#[derive(Clone, Copy)]
pub struct Fixed<'a>(&'a [Member]);

impl Fixed<'_> {
    pub fn len(self) -> usize {
        self.0.len()
    }

    pub fn position(self, index: usize) -> Position {
        MIDDLE + index as Position
    }

    /// The first clause that `key` does not rule out, with its index.
    #[inline]
    pub fn first_for(self, key: Option<Term>) -> Option<(usize, ClauseId)> {
        self.0
            .iter()
            .enumerate()
            .find(|(_, member)| member.may_fit(key))
            .map(|(index, member)| (index, member.id))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Database {
    pub has_library: bool,
    clauses: Vec<Clause>,
    /// Beside the clauses, so that a listing reads little memory.
    lives: Vec<Life>,
    predicates: Vec<Predicate>,
    /// By symbol: the program's predicate, and the library's.
    by_symbol: Vec<[Option<PredicateId>; 2]>,
    numbered: u32,
    bytes: usize,
    /// The steps that asserted or retracted, each with the clause.
    changes: Vec<(Time, ClauseId)>,
}

/// From the step that asserted a clause up to the one that retracted it, and in which predicate.
#[derive(Clone, Debug)]
struct Life {
    time: Range<Time>,
    predicate: PredicateId,
}

/// The life of a clause that no call sees.
const NO_TIME: Range<Time> = Time::START..Time::START;

impl std::ops::Index<ClauseId> for Database {
    type Output = Clause;
    fn index(&self, id: ClauseId) -> &Clause {
        &self.clauses[id.0 as usize]
    }
}

impl std::ops::Index<PredicateId> for Database {
    type Output = Predicate;
    fn index(&self, id: PredicateId) -> &Predicate {
        &self.predicates[id.0 as usize]
    }
}

impl Database {
    #[inline]
    pub fn own_predicate(&self, symbol: Symbol) -> Option<PredicateId> {
        self.find(symbol, false)
    }

    #[inline]
    pub fn library_predicate(&self, symbol: Symbol) -> Option<PredicateId> {
        self.find(symbol, true)
    }

    pub fn make_dynamic(&mut self, symbol: Symbol) {
        self.define(symbol, false).is_dynamic = true;
    }

    #[inline]
    pub fn find(&self, symbol: Symbol, in_library: bool) -> Option<PredicateId> {
        self.by_symbol.get(symbol.index())?[usize::from(in_library)]
    }

    /// The program's clauses for `symbol`, if they are few, never change and make no hypotheses.
    #[inline]
    pub fn fixed(&self, symbol: Symbol) -> Option<Fixed<'_>> {
        let predicate = &self[self.find(symbol, false)?];
        let is_fixed =
            !predicate.is_dynamic && !predicate.is_coinductive && predicate.clauses.len() <= FEW;
        // Nothing was put in front, so the clauses are in one piece.
        is_fixed.then_some(Fixed(predicate.clauses.as_slices().0))
    }

    pub fn define(&mut self, symbol: Symbol, is_library: bool) -> &mut Predicate {
        if self.by_symbol.len() <= symbol.index() {
            self.by_symbol.resize(symbol.index() + 1, [None; 2]);
        }
        let id =
            *self.by_symbol[symbol.index()][usize::from(is_library)].get_or_insert_with(|| {
                self.predicates.push(Predicate {
                    symbol,
                    is_dynamic: false,
                    is_coinductive: false,
                    is_library,
                    was_changed: false,
                    clauses: VecDeque::new(),
                    front: MIDDLE,
                    first_alive: MIDDLE,
                    retracted: 0,
                    by_key: FxHashMap::default(),
                });
                PredicateId(self.predicates.len() as u32 - 1)
            });
        &mut self.predicates[id.0 as usize]
    }

    /// Adds a clause of the library.
    pub fn add_to_library(&mut self, store: &Store, symbol: Symbol, clause: Clause) {
        let id = self.create(store, symbol, clause, true);
        self.load(store, id);
    }

    /// Gives a clause of the program's text its number. No call sees it before it is loaded.
    pub fn announce(&mut self, store: &Store, symbol: Symbol, clause: Clause) -> ClauseId {
        self.create(store, symbol, clause, false)
    }

    /// Puts a clause that was announced at the end of its predicate.
    pub fn load(&mut self, store: &Store, id: ClauseId) {
        self.link(store, id, false, Time::START);
    }

    pub fn assert(
        &mut self,
        store: &Store,
        symbol: Symbol,
        clause: Clause,
        end: Insertion,
        time: Time,
    ) {
        self.define(symbol, false).is_dynamic = true;
        let id = self.create(store, symbol, clause, false);
        self.link(store, id, end == Insertion::Front, time);
        self.changes.push((time, id));
    }

    fn create(
        &mut self,
        store: &Store,
        symbol: Symbol,
        mut clause: Clause,
        is_library: bool,
    ) -> ClauseId {
        clause.compiled = CompiledClause::new(store, &clause);
        self.bytes += 2 * size_of::<Clause>() + clause.compiled.bytes();
        if !is_library {
            self.numbered += 1;
            clause.origin = Origin::Program(self.numbered);
        }
        self.define(symbol, is_library);
        self.clauses.push(clause);
        self.lives
            .extend(self.find(symbol, is_library).map(|predicate| Life {
                time: NO_TIME,
                predicate,
            }));
        ClauseId(self.clauses.len() as u32 - 1)
    }

    fn link(&mut self, store: &Store, id: ClauseId, in_front: bool, time: Time) {
        let (clause, life) = (
            &mut self.clauses[id.0 as usize],
            &mut self.lives[id.0 as usize],
        );
        life.time = time..Time::NEVER;
        let member = Member {
            id,
            key: key_of(store, clause.head),
        };
        let predicate = &mut self.predicates[life.predicate.0 as usize];
        let index = predicate.by_key.entry(member.key).or_default();
        // With no clause alive either end will do, and the back keeps the retracted ones out of the way.
        if in_front && predicate.retracted < predicate.clauses.len() {
            predicate.front -= 1;
            (clause.position, predicate.first_alive) = (predicate.front, predicate.front);
            predicate.clauses.push_front(member);
            index.push_front(clause.position);
        } else {
            clause.position = predicate.front + predicate.clauses.len() as Position;
            predicate.clauses.push_back(member);
            index.push_back(clause.position);
        }
    }

    /// Makes the changes of a finished search part of the program that the next search starts from.
    pub fn keep_changes(&mut self) {
        for (_, id) in self.changes.drain(..) {
            let life = &mut self.lives[id.0 as usize];
            life.time = if life.time.end == Time::NEVER {
                Time::START..Time::NEVER
            } else {
                NO_TIME
            };
            self.predicates[life.predicate.0 as usize].was_changed = true;
        }
    }

    pub fn predicate_of(&self, id: ClauseId) -> PredicateId {
        self.lives[id.0 as usize].predicate
    }

    /// From the step that asserted a clause up to the one that retracted it.
    pub fn life(&self, id: ClauseId) -> &Range<Time> {
        &self.lives[id.0 as usize].time
    }

    pub fn retract(&mut self, clause: ClauseId, time: Time) {
        let id = self.predicate_of(clause);
        self.lives[clause.0 as usize].time.end = time;
        self.changes.push((time, clause));
        let predicate = &mut self.predicates[id.0 as usize];
        predicate.retracted += 1;
        let rest = predicate
            .clauses
            .range((predicate.first_alive - predicate.front) as usize..);
        predicate.first_alive += rest
            .take_while(|member| self.lives[member.id.0 as usize].time.end != Time::NEVER)
            .count() as Position;
    }

    /// Every clause that the predicate ever had.
    pub fn clauses_of(&self, id: PredicateId) -> impl Iterator<Item = &Clause> {
        self[id].clauses.iter().map(|member| &self[member.id])
    }

    pub fn predicates(&self) -> impl Iterator<Item = &Predicate> {
        self.predicates.iter()
    }

    /// The program's own clauses at `time`: those of the file in order, each asserted one beside its predicate's.
    pub fn listing(&self, time: Time) -> Vec<ClauseId> {
        let alive = |predicate: usize| {
            self.predicates[predicate]
                .clauses
                .iter()
                .map(|member| member.id)
                .filter(move |&id| self.life(id).contains(&time))
        };
        // A predicate with an asserted clause is listed in one piece. None stands for one with nothing more to list.
        let has_asserted = |index: usize| {
            let Predicate {
                is_dynamic,
                was_changed,
                ..
            } = self.predicates[index];
            was_changed || is_dynamic && alive(index).any(|id| self.life(id).start != Time::START)
        };
        let mut is_whole: Vec<Option<bool>> = (0..self.predicates.len())
            .map(|index| (!self.predicates[index].is_library).then(|| has_asserted(index)))
            .collect();
        let mut listing = Vec::new();
        for (id, life) in (0..)
            .zip(&self.lives)
            .filter(|(_, life)| life.time.start == Time::START && time < life.time.end)
        {
            let index = life.predicate.0 as usize;
            match is_whole[index] {
                Some(false) => listing.push(ClauseId(id)),
                Some(true) => {
                    listing.extend(alive(index));
                    is_whole[index] = None;
                }
                None => {}
            }
        }
        listing.extend(
            (0..is_whole.len())
                .filter(|&index| is_whole[index] == Some(true))
                .flat_map(alive),
        );
        listing
    }

    /// Whether a clause was asserted or retracted after `from`, up to `to`.
    pub fn has_changed(&self, from: Time, to: Time) -> bool {
        self.changes
            .get(self.changes.partition_point(|change| change.0 <= from))
            .is_some_and(|change| change.0 <= to)
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

// The logical update view: a call sees the clauses that were there at the `time` when it began.
impl Database {
    /// Where a call that begins now starts.
    pub fn start(&self, id: PredicateId) -> Position {
        self[id].first_alive
    }

    /// The position of the first clause that there ever was.
    pub fn front(&self, id: PredicateId) -> Position {
        self[id].front
    }

    /// The position after the last clause that a call at `time` sees, given one position `from` that it reached.
    #[inline]
    pub fn end(&self, id: PredicateId, from: Position, time: Time) -> Position {
        let predicate = &self[id];
        let (mut low, mut high) = (
            from.max(MIDDLE),
            predicate.front + predicate.clauses.len() as Position,
        );
        while predicate.is_dynamic && low < high {
            let middle = low + (high - low) / 2;
            if self.life(self.at(id, middle)).start <= time {
                low = middle + 1
            } else {
                high = middle
            }
        }
        high
    }

    #[inline]
    pub fn at(&self, id: PredicateId, position: Position) -> ClauseId {
        self[id].clauses[(position - self[id].front) as usize].id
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

    #[inline]
    pub fn count(&self, id: PredicateId, range: Range<Position>, time: Time) -> usize {
        if self[id].retracted == 0 {
            range.len()
        } else {
            self.visible(id, range, time).count()
        }
    }

    /// How many clauses a count over `range` has to look at.
    pub fn cost_of_count(&self, id: PredicateId, range: Range<Position>) -> u64 {
        if self[id].retracted == 0 {
            0
        } else {
            range.len() as u64
        }
    }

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
        self.visible(id, from..self.end(id, from, time), time)
            .nth(skipped)
    }

    /// The first clause in `range` whose first argument does not rule it out for `key`.
    #[inline(always)]
    pub fn candidate(
        &self,
        id: PredicateId,
        range: Range<Position>,
        key: Option<Term>,
        time: Time,
    ) -> Option<ClauseId> {
        if key.is_some() && range.len() > FEW {
            return self.indexed_candidate(id, range, key, time);
        }
        let predicate = &self[id];
        for position in range {
            let member = predicate.clauses[(position - predicate.front) as usize];
            if member.may_fit(key)
                && (!predicate.is_dynamic || self.life(member.id).contains(&time))
            {
                return Some(member.id);
            }
        }
        None
    }

    fn indexed_candidate(
        &self,
        id: PredicateId,
        range: Range<Position>,
        key: Option<Term>,
        time: Time,
    ) -> Option<ClauseId> {
        let first_with = |key: Option<Term>| {
            let positions = self[id].by_key.get(&key)?;
            let later = positions
                .range(positions.partition_point(|&position| position < range.start)..)
                .copied();
            later
                .take_while(|&position| position < range.end)
                .find(|&position| self.life(self.at(id, position)).contains(&time))
        };
        [first_with(key), first_with(None)]
            .into_iter()
            .flatten()
            .min()
            .map(|position| self.at(id, position))
    }
}
