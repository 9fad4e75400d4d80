//! Renaming a clause and unifying its head, in one pass.
//!
//! A clause variable that first meets a term just stands for that term: it needs no cell, no binding and no occur
//! check. That keeps `append` linear. The full variant and σ are rebuilt in `replay` when someone looks.

use super::Clause;
use crate::term::{Depth, Name, Store, Symbol, Term, VarId};
use crate::unify::Unifier;

/// A clause as flat lists of its parts, so that a step neither recurses nor looks anything up.
#[derive(Clone, Debug, Default)]
pub struct Blueprint {
    /// The arguments of the head, each symbol before its arguments: the order for matching.
    matching: Vec<Part>,
    /// The arguments of the head and then the body, each symbol after its arguments: the order for building.
    building: Vec<Part>,
    body_start: usize,
}

#[derive(Clone, Copy, Debug)]
enum Part {
    /// With its position among the clause's variables.
    Variable(Name, u32),
    Closed(Term),
    /// A compound term of `size` parts, which start at `start` in the order for building.
    Open {
        symbol: Symbol,
        arity: u32,
        start: u32,
        size: u32,
    },
}

impl Blueprint {
    /// `first_name` is that of the clause's first variable.
    pub fn new(store: &Store, head: Term, body: impl Iterator<Item = Term>, first_name: Name) -> Blueprint {
        let mut blueprint = Blueprint::default();
        store.arguments(head).iter().for_each(|&argument| blueprint.add(store, argument, first_name));
        blueprint.body_start = blueprint.building.len();
        body.for_each(|atom| blueprint.add(store, atom, first_name));
        blueprint.matching.truncate(blueprint.body_start);
        blueprint
    }

    fn add(&mut self, store: &Store, term: Term, first_name: Name) {
        enum Visit {
            Enter(Term),
            Leave(usize),
        }
        let (mut next, mut pending) = (Some(Visit::Enter(term)), Vec::new());
        while let Some(visit) = next {
            match visit {
                Visit::Enter(term)
                    if let Some(symbol) = store.symbol(term).filter(|_| !store.is_known_closed(term)) =>
                {
                    pending.push(Visit::Leave(self.matching.len()));
                    pending.extend(store.arguments(term).iter().rev().map(|&argument| Visit::Enter(argument)));
                    self.matching.push(Part::Open {
                        symbol,
                        arity: store.arity(symbol) as u32,
                        start: self.building.len() as u32,
                        size: 0,
                    });
                }
                Visit::Enter(term) => {
                    let name = term.is_variable().then(|| store.id(term).name);
                    let part = name
                        .map_or(Part::Closed(term), |name| Part::Variable(name, name.offset_from(first_name) as u32));
                    self.matching.push(part);
                    self.building.push(part);
                }
                Visit::Leave(at) => {
                    if let Part::Open { start, size, .. } = &mut self.matching[at] {
                        *size = self.building.len() as u32 + 1 - *start;
                    }
                    self.building.push(self.matching[at]);
                }
            }
            next = pending.pop();
        }
    }

    pub fn bytes(&self) -> usize {
        2 * self.building.len() * size_of::<Part>()
    }
}

#[derive(Debug)]
pub struct Variant {
    /// What each of the clause's variables stands for so far.
    values: Vec<Option<Term>>,
    depth: Depth,
    /// Every variable gets a cell and stays in the body, so that a goal passed in can be told from one written there.
    keeps_variables: bool,
    /// The subterms of the atom that are still to be matched, the next one last.
    unmatched: Vec<Term>,
    built: Vec<Term>,
}

impl Default for Variant {
    fn default() -> Self {
        Variant {
            values: Vec::new(),
            depth: Depth::SOURCE,
            keeps_variables: false,
            unmatched: Vec::new(),
            built: Vec::new(),
        }
    }
}

impl Variant {
    /// Starts a fresh variant of `clause`, and says whether its head unifies with `atom`, which has the same symbol.
    #[inline]
    pub fn unify_head(
        &mut self,
        store: &mut Store,
        unifier: &mut Unifier,
        clause: &Clause,
        atom: Term,
        depth: Depth,
    ) -> bool {
        let Blueprint { matching, building, .. } = &clause.blueprint;
        (self.depth, self.keeps_variables) = (depth, clause.branches_to_variable);
        self.values.clear();
        self.values.resize(clause.variables.len(), None);
        if self.keeps_variables {
            for (value, &source) in self.values.iter_mut().zip(&clause.variables) {
                *value = Some(store.variable(VarId { depth, ..store.id(source) }));
            }
        }
        self.unmatched.clear();
        self.unmatched.extend(store.arguments(atom).iter().rev());
        unifier.work += matching.len() as u64;
        let mut at = 0;
        while let Some(term) = self.unmatched.pop() {
            let term = store.walk(term);
            let fits = match matching[at] {
                Part::Variable(name, slot) => self.meet(store, unifier, VarId { name, depth }, slot as usize, term),
                Part::Closed(closed) => closed == term || unifier.unify(store, term, closed).is_ok(),
                Part::Open { start, size, .. } if term.is_variable() => {
                    at += size as usize - 1;
                    let has_old_variable = self.build(store, &building[start as usize..][..size as usize]);
                    if !has_old_variable {
                        unifier.assign(store, term, self.built[0]);
                    }
                    !has_old_variable || unifier.assign_checked(store, term, self.built[0]).is_ok()
                }
                Part::Open { symbol, .. } => {
                    self.unmatched.extend(store.arguments(term).iter().rev());
                    store.symbol(term) == Some(symbol)
                }
            };
            if !fits {
                return false;
            }
            at += 1;
        }
        true
    }

    #[inline(always)]
    fn meet(&mut self, store: &mut Store, unifier: &mut Unifier, id: VarId, slot: usize, term: Term) -> bool {
        match self.values[slot] {
            Some(value) => return unifier.unify(store, term, value).is_ok(),
            None if term.is_variable() && !unifier.bind.binds(id, store.id(term)) => {
                let variable = *self.values[slot].insert(store.variable(id));
                unifier.assign(store, term, variable);
            }
            None => self.values[slot] = Some(term),
        }
        true
    }

    /// The body and then the conditions of the clause whose head has just been unified.
    #[inline]
    pub fn body(&mut self, store: &mut Store, clause: &Clause) -> &[Term] {
        self.build(store, &clause.blueprint.building[clause.blueprint.body_start..]);
        &self.built
    }

    /// Builds the terms of `parts` under the bindings so far. False if they have no variable that existed before.
    #[inline(always)]
    fn build(&mut self, store: &mut Store, parts: &[Part]) -> bool {
        let mut has_old_variable = false;
        self.built.clear();
        for &part in parts {
            let term = match part {
                Part::Closed(term) => term,
                Part::Variable(name, slot) => match &mut self.values[slot as usize] {
                    Some(value) => {
                        let value = if self.keeps_variables { *value } else { store.walk(*value) };
                        has_old_variable |= !store.is_known_closed(value);
                        value
                    }
                    unset => *unset.insert(store.variable(VarId { name, depth: self.depth })),
                },
                Part::Open { symbol, arity, .. } => {
                    let first = self.built.len() - arity as usize;
                    let compound = store.apply(symbol, &self.built[first..]);
                    self.built.truncate(first);
                    compound
                }
            };
            self.built.push(term);
        }
        has_old_variable
    }
}
