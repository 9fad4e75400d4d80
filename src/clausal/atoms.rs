//! The atoms of propositional clauses. Each gets a number, so that resolution compares no terms.

use super::Clause;
use crate::term::{Store, Term};

/// An atom without variables. Atoms are ordered by their first appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Atom(usize);

/// The atoms that have been met, each with the term that it stands for.
#[derive(Clone, Debug, Default)]
pub struct Atoms {
    terms: Vec<Term>,
}

impl Atoms {
    pub fn term(&self, atom: Atom) -> Term {
        let Atom(index) = atom;
        self.terms[index]
    }

    pub fn terms(&self, atoms: &[Atom]) -> Vec<Term> {
        atoms.iter().map(|&atom| self.term(atom)).collect()
    }

    /// Every atom, in the order of their first appearance.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Atom> {
        (0..self.terms.len()).map(Atom)
    }

    /// The clause `left ← right`, or none if it has a variable.
    pub fn clause(&mut self, store: &Store, left: &[Term], right: &[Term]) -> Option<Clause> {
        Some(Clause {
            left: self.intern_all(store, left)?,
            right: self.intern_all(store, right)?,
        })
    }

    /// The atoms for `terms`, or none if one of them has a variable.
    pub fn intern_all(&mut self, store: &Store, terms: &[Term]) -> Option<Vec<Atom>> {
        terms.iter().map(|&term| self.intern(store, term)).collect()
    }

    fn intern(&mut self, store: &Store, term: Term) -> Option<Atom> {
        if !store.is_known_closed(term) {
            return None;
        }
        let is_same = |&known: &Term| store.identical(known, term);
        if let Some(index) = self.terms.iter().position(is_same) {
            return Some(Atom(index));
        }
        self.terms.push(term);
        Some(Atom(self.terms.len() - 1))
    }
}
