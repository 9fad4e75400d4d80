//! Renaming a clause and unifying its head, in one pass.
//!
//! A clause variable that first meets a term just stands for that term: it needs no cell, no binding and no occur
//! check. That keeps `append` linear. The full variant and σ are rebuilt in `replay` when someone looks.

use super::Clause;
use crate::term::{Depth, Name, Store, Term, VarId};
use crate::unify::{Clash, Unifier};

#[derive(Debug)]
pub struct Variant {
    /// What each of the clause's variables stands for so far.
    values: Vec<Option<Term>>,
    first_name: Name,
    depth: Depth,
    /// Every variable gets a cell and stays in the body, so that a goal passed in can be told from one written there.
    keeps_variables: bool,
    pairs: Vec<(Term, Term)>,
    shells: Vec<Term>,
}

impl Default for Variant {
    fn default() -> Self {
        Variant {
            values: Vec::new(),
            first_name: Name::generated(0),
            depth: Depth::SOURCE,
            keeps_variables: false,
            pairs: Vec::new(),
            shells: Vec::new(),
        }
    }
}

impl Variant {
    /// Starts a fresh variant of `clause`, and unifies its head with `atom`, which has the same symbol.
    #[inline]
    pub fn unify_head(
        &mut self,
        store: &mut Store,
        unifier: &mut Unifier,
        clause: &Clause,
        atom: Term,
        depth: Depth,
    ) -> Result<(), Clash> {
        self.values.clear();
        self.values.resize(clause.variables.len(), None);
        (self.first_name, self.depth) = (clause.first_name, depth);
        self.keeps_variables = clause.branches_to_variable;
        if self.keeps_variables {
            for &variable in &clause.variables {
                self.value(store, variable);
            }
        }
        self.pairs.clear();
        store.push_argument_pairs(clause.head, atom, &mut self.pairs);
        while let Some((pattern, term)) = self.pairs.pop() {
            let term = store.walk(term);
            unifier.work += 1;
            if pattern.is_variable() {
                self.meet(store, unifier, pattern, term)?;
            } else if term.is_variable() {
                let value = self.rename(store, pattern);
                unifier.assign_checked(store, term, value)?;
            } else if store.top(pattern) != store.top(term) {
                return Err(Clash::Conflict(term, pattern));
            } else if pattern != term {
                store.push_argument_pairs(pattern, term, &mut self.pairs);
            }
        }
        Ok(())
    }

    #[inline]
    fn meet(&mut self, store: &mut Store, unifier: &mut Unifier, source: Term, term: Term) -> Result<(), Clash> {
        let id = VarId { name: store.id(source).name, depth: self.depth };
        let slot = id.name.offset_from(self.first_name);
        match self.values[slot] {
            Some(value) => return unifier.unify(store, term, value),
            None if term.is_variable() && !unifier.bind.binds(id, store.id(term)) => {
                let variable = self.value(store, source);
                unifier.assign(store, term, variable);
            }
            None => self.values[slot] = Some(term),
        }
        Ok(())
    }

    /// A part of the clause, as it is in this variant under the bindings so far.
    #[inline]
    pub fn rename(&mut self, store: &mut Store, pattern: Term) -> Term {
        self.shells.clear();
        let renamed = self.begin(store, pattern);
        let mut done = 0;
        while let Some(&shell) = self.shells.get(done) {
            for index in 0..store.arguments(shell).len() {
                let argument = self.begin(store, store.raw_argument(shell, index));
                store.set_argument(shell, index, argument);
            }
            done += 1;
        }
        self.shells.iter().rev().for_each(|&shell| store.seal(shell));
        renamed
    }

    #[inline]
    fn begin(&mut self, store: &mut Store, pattern: Term) -> Term {
        if pattern.is_variable() {
            return self.value(store, pattern);
        }
        if store.is_known_closed(pattern) {
            return pattern;
        }
        let shell = store.shell_of(pattern);
        self.shells.push(shell);
        shell
    }

    #[inline]
    fn value(&mut self, store: &mut Store, source: Term) -> Term {
        let id = VarId { name: store.id(source).name, depth: self.depth };
        let value = *self.values[id.name.offset_from(self.first_name)].get_or_insert_with(|| store.variable(id));
        if self.keeps_variables { value } else { store.walk(value) }
    }
}
