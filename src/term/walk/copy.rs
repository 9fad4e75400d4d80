//! Copying a term with something else in the place of its variables.

use rustc_hash::FxHashMap;

use crate::term::meter::COPIED;
use crate::term::{Stamp, Store, Subscript, Term};

impl Store {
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

    /// A copy of `term` as it was at `at`, with each unbound variable replaced by `value_of` it.
    ///
    /// `value_of` is asked once for each variable, from left to right. The copy shares what the
    /// original shares, and has its cycles. Subterms that are known to be closed are not copied.
    pub fn replace(
        &mut self,
        term: Term,
        at: Stamp,
        value_of: impl FnMut(&mut Store, Term) -> Term,
    ) -> Term {
        let mut copier = Copier {
            at,
            value_of,
            copies: FxHashMap::default(),
            unfinished: Vec::new(),
        };
        let whole = copier.begin(self, term);
        while let Some((copy, index)) = copier.unfinished.pop() {
            let Some(&original) = self.arguments(copy).get(index) else {
                self.seal(copy);
                continue;
            };
            copier.unfinished.push((copy, index + 1));
            let argument = copier.begin(self, original);
            self.set_argument(copy, index, argument);
        }
        self.meter.add(COPIED * copier.copies.len() as u64);
        whole
    }
}

/// The state of one call of [`Store::replace`].
struct Copier<F> {
    at: Stamp,
    value_of: F,
    /// What each variable and compound term that was met has become.
    copies: FxHashMap<Term, Term>,
    /// Copies of compound terms, each with the index from which on its arguments are still those of
    /// the original.
    unfinished: Vec<(Term, usize)>,
}

impl<F: FnMut(&mut Store, Term) -> Term> Copier<F> {
    /// What `term` becomes. The arguments of a compound term are left to be copied later.
    #[inline]
    fn begin(&mut self, store: &mut Store, term: Term) -> Term {
        let term = store.walk_at(term, self.at);
        if store.is_known_closed(term) {
            return term;
        }
        *self.copies.entry(term).or_insert_with(|| {
            if term.is_variable() {
                return (self.value_of)(store, term);
            }
            let copy = store.shallow_copy(term);
            self.unfinished.push((copy, 0));
            copy
        })
    }
}
