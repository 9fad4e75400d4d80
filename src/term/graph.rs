//! Walks over terms that visit each shared subterm once, so that they end on huge and on cyclic terms.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::meter::{COPIED, REMEMBERED};
use super::{Stamp, Store, Subscript, Term};

/// Remembers what a walk has seen, but only once the walk is long enough for that to pay.
#[derive(Debug)]
pub struct Visited<T> {
    count: usize,
    seen: FxHashSet<T>,
}

impl<T> Default for Visited<T> {
    fn default() -> Self {
        Visited {
            count: 0,
            seen: FxHashSet::default(),
        }
    }
}

impl<T: Hash + Eq> Visited<T> {
    /// False when `item` is known to have been here before.
    #[inline]
    pub fn is_new(&mut self, item: T) -> bool {
        self.count += 1;
        self.count < 512 || self.seen.insert(item)
    }

    /// What one more visit costs, in units of a visit that is not remembered.
    #[inline]
    pub fn cost(&self) -> u64 {
        if self.seen.is_empty() { 1 } else { 6 }
    }

    pub fn count(&self) -> usize {
        self.count
    }
}

impl Store {
    /// The variables of `terms` that are unbound at `at`, each once, from left to right.
    pub fn variables(&self, terms: &[Term], at: Stamp) -> Vec<Term> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending: Vec<Term> = terms.iter().rev().copied().collect();
        while let Some(term) = pending.pop() {
            let term = self.walk_at(term, at);
            if self.is_known_closed(term) || !seen.insert(term) {
                continue;
            }
            if term.is_variable() {
                found.push(term);
            }
            pending.extend(self.arguments(term).iter().rev());
        }
        self.meter.add(REMEMBERED * seen.len() as u64);
        found
    }

    /// Whether the unbound `variable` is in `term`.
    pub fn occurs(&self, variable: Term, term: Term, pending: &mut Vec<Term>) -> bool {
        let mut visited = Visited::default();
        pending.clear();
        pending.push(term);
        let mut found = false;
        while let Some(term) = pending.pop().filter(|_| !found) {
            if !visited.is_new(term) {
                continue;
            }
            let own = [term];
            for &part in if term.is_compound() {
                self.arguments(term)
            } else {
                &own
            } {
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

    pub fn contains(&self, term: Term, variable: Term) -> bool {
        self.occurs(variable, term, &mut Vec::new())
    }

    /// A copy of `term` as it is now, which no later binding or undoing changes.
    /// Its variables are new, but have the names of the old ones.
    pub fn snapshot(&mut self, term: Term) -> Term {
        self.replace(term, Stamp::NOW, |store, variable| {
            store.variable(store.id(variable))
        })
    }

    /// A copy of `term` as it is now, with variables from [`Store::fresh_variable`].
    pub fn fresh_copy(&mut self, term: Term, subscript: Subscript, made: &mut u32) -> Term {
        self.replace(term, Stamp::NOW, |store, _| {
            store.fresh_variable(subscript, made)
        })
    }

    /// A copy of `term` as it was at `at`, with each unbound variable replaced, from left to right.
    /// The copy shares what the original shares.
    pub fn replace(
        &mut self,
        term: Term,
        at: Stamp,
        mut value_of: impl FnMut(&mut Store, Term) -> Term,
    ) -> Term {
        let mut copies = FxHashMap::default();
        let mut copy = |store: &mut Store, term: Term, open: &mut Vec<(Term, usize)>| {
            let term = store.walk_at(term, at);
            if store.is_known_closed(term) {
                return term;
            }
            *copies.entry(term).or_insert_with(|| {
                if term.is_variable() {
                    return value_of(store, term);
                }
                let shell = store.shell_of(term);
                open.push((shell, 0));
                shell
            })
        };
        let mut open = Vec::new();
        let result = copy(self, term, &mut open);
        while let Some((shell, index)) = open.pop() {
            let Some(&argument) = self.arguments(shell).get(index) else {
                self.seal(shell);
                continue;
            };
            open.push((shell, index + 1));
            let argument = copy(self, argument, &mut open);
            self.set_argument(shell, index, argument);
        }
        self.meter.add(COPIED * copies.len() as u64);
        result
    }

    /// The names of the atoms in `terms`, which come from the source and so are small.
    pub fn atom_names(&self, mut terms: Vec<Term>) -> Vec<&str> {
        let mut names = Vec::new();
        while let Some(term) = terms.pop() {
            names.extend(self.atom_name(term));
            terms.extend(self.arguments(term));
        }
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Whether the source terms `terms` count with a successor function and have no other zero than `z`.
    pub fn uses_z_as_zero(&self, terms: &[Term]) -> bool {
        let mut pending: Vec<Term> = terms
            .iter()
            .flat_map(|&term| self.arguments(term))
            .copied()
            .collect();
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

    /// The number of terms given, plus the number of different open compound terms in them.
    pub fn graph_size(&self, terms: impl Iterator<Item = Term>) -> usize {
        let mut pending: Vec<Term> = terms.collect();
        let (roots, mut seen) = (pending.len(), FxHashSet::default());
        while let Some(term) = pending.pop() {
            if term.is_compound() && !self.is_known_closed(term) && seen.insert(term) {
                pending.extend(
                    self.arguments(term)
                        .iter()
                        .map(|&argument| self.walk(argument)),
                );
            }
        }
        roots + seen.len()
    }

    /// The number of symbols and variables in `term` written out, if that is at most `limit`.
    pub fn size(&self, term: Term, at: Stamp, limit: usize) -> Option<usize> {
        let (mut size, mut pending) = (0, vec![term]);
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
}
