//! What is in a term: its variables, its names and its size.

use rustc_hash::FxHashSet;

use super::Visited;
use crate::term::meter::REMEMBERED;
use crate::term::{Stamp, Store, Term};

impl Store {
    /// The variables of `terms` that are unbound at `at`, each once, from left to right.
    pub fn variables(&self, terms: &[Term], at: Stamp) -> Vec<Term> {
        let mut variables = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending: Vec<Term> = terms.iter().rev().copied().collect();
        while let Some(term) = pending.pop() {
            let term = self.walk_at(term, at);
            if self.is_known_closed(term) || !seen.insert(term) {
                continue;
            }
            if term.is_variable() {
                variables.push(term);
            }
            pending.extend(self.arguments(term).iter().rev());
        }
        self.meter.add(REMEMBERED * seen.len() as u64);
        variables
    }

    /// Whether the unbound `variable` is in `term`.
    pub fn contains(&self, term: Term, variable: Term) -> bool {
        self.occurs(variable, term, &mut Vec::new())
    }

    /// The occur check: whether the unbound `variable` is in `term`. A caller that asks often lends
    /// the list `pending`, to save its allocation.
    pub fn occurs(&self, variable: Term, term: Term, pending: &mut Vec<Term>) -> bool {
        let mut visited = Visited::default();
        let mut found = false;
        pending.clear();
        pending.push(term);
        while !found && let Some(term) = pending.pop() {
            if !visited.is_new(term) {
                continue;
            }
            // Only the first term can be other than compound.
            let parts = if term.is_compound() {
                self.arguments(term)
            } else {
                std::slice::from_ref(&term)
            };
            for &part in parts {
                let part = self.walk(part);
                found |= part == variable;
                if part.is_compound() && !self.is_known_closed(part) {
                    pending.push(part);
                }
            }
        }
        self.meter.add(visited.count() as u64 * visited.cost());
        found
    }

    /// The number of symbols and variables in `term` written out, if that is at most `limit`.
    pub fn size(&self, term: Term, at: Stamp, limit: usize) -> Option<usize> {
        let mut size = 0;
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            size += 1;
            if size + pending.len() > limit {
                return None;
            }
            pending.extend(self.arguments(self.walk_at(term, at)));
        }
        self.meter.add(size as u64);
        Some(size)
    }

    /// How much a walk in search of variables has to visit: the given terms, and each compound term
    /// in them that is not known to be closed.
    pub fn graph_size(&self, terms: impl Iterator<Item = Term>) -> usize {
        let mut pending: Vec<Term> = terms.collect();
        let roots = pending.len();
        let mut seen = FxHashSet::default();
        while let Some(term) = pending.pop() {
            if term.is_compound() && !self.is_known_closed(term) && seen.insert(term) {
                let arguments = self.arguments(term).iter();
                pending.extend(arguments.map(|&argument| self.walk(argument)));
            }
        }
        roots + seen.len()
    }
}

// These are only for terms as they were read, which are small trees without bound variables.
impl Store {
    /// The names of the Prolog atoms in `terms`, sorted, each once.
    pub fn atom_names(&self, terms: Vec<Term>) -> Vec<&str> {
        let mut names = Vec::new();
        let mut pending = terms;
        while let Some(term) = pending.pop() {
            names.extend(self.atom_name(term));
            pending.extend(self.arguments(term));
        }
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Whether the arguments of `atoms` count with a successor function, and have no other zero
    /// than `z` could be.
    pub fn uses_z_as_zero(&self, atoms: &[Term]) -> bool {
        let arguments = atoms.iter().flat_map(|&atom| self.arguments(atom));
        let mut pending: Vec<Term> = arguments.copied().collect();
        let mut has_successor = false;
        while let Some(term) = pending.pop() {
            if term.small_integer() == Some(0) || self.atom_name(term) == Some("zero") {
                return false;
            }
            has_successor |= matches!(self.functor(term), Some(("s" | "S" | "succ" | "suc", 1)));
            pending.extend(self.arguments(term));
        }
        has_successor
    }
}
