//! What a built-in sees of the search, and the checks on its arguments.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::Effect;
use crate::program::{Database, Time};
use crate::sld::{Limit, PrologError};
use crate::syntax::{Language, Naming};
use crate::term::{Stamp, Store, Subscript, Symbol, Term};
use crate::unify::Unifier;

/// The longest list, and the most arguments or characters, that one step may make.
pub const MAX_ITEMS: usize = 10_000_000;

/// A call of a built-in.
pub struct Goal<'a> {
    pub store: &'a mut Store,
    pub unifier: &'a mut Unifier,
    pub database: &'a Database,
    pub language: &'a Language,
    pub naming: &'a Naming,
    pub output: &'a str,
    /// When the call began.
    pub time: Time,
    /// On backtracking: what the last attempt passed to [`Goal::offer_more`].
    pub retry: Option<u32>,
    pub more: Option<u32>,
    pub effect: Option<Effect>,
    pub term: Term,
    pub subscript: Subscript,
    pub fresh_variables: u32,
}

impl<'a> Goal<'a> {
    pub fn arity(&self) -> usize {
        self.store.arguments(self.term).len()
    }

    #[inline]
    pub fn argument(&self, index: usize) -> Term {
        self.store.argument(self.term, index)
    }

    pub fn bound(&self, index: usize) -> Result<Term, PrologError> {
        bound(self.argument(index))
    }

    pub fn unify(&mut self, index: usize, value: Term) -> bool {
        self.unify_terms(self.argument(index), value)
    }

    pub fn unify_terms(&mut self, left: Term, right: Term) -> bool {
        self.unifier.unify(self.store, left, right).is_ok()
    }

    pub fn unify_integer(&mut self, index: usize, value: impl Into<BigInt>) -> bool {
        let value = self.store.big_integer(value.into());
        self.unify(index, value)
    }

    pub fn unify_list(&mut self, index: usize, items: &[Term]) -> bool {
        let list = self.store.list(items, Term::NIL);
        self.unify(index, list)
    }

    /// Asks to be called again with `retry`, on backtracking or at once if this attempt fails. Always true.
    pub fn offer_more(&mut self, retry: usize) -> bool {
        self.more = u32::try_from(retry).ok();
        true
    }

    /// The number of this attempt, from 0, with another offered if there are `count` in all.
    pub fn attempt_of(&mut self, count: usize) -> Option<usize> {
        let attempt = self.retry.unwrap_or(0) as usize;
        if attempt + 1 < count {
            self.offer_more(attempt + 1);
        }
        (attempt < count).then_some(attempt)
    }

    pub fn cause(&mut self, effect: Effect) -> Result<bool, PrologError> {
        self.effect = Some(effect);
        Ok(true)
    }

    pub fn fresh_variable(&mut self) -> Term {
        self.store
            .fresh_variable(self.subscript, &mut self.fresh_variables)
    }

    pub fn fresh_copy(&mut self, term: Term) -> Term {
        self.store
            .fresh_copy(term, self.subscript, &mut self.fresh_variables)
    }

    /// Counts towards the limit on work. Walks over terms count themselves.
    pub fn spend(&mut self, work: usize) {
        self.store.meter.add(work as u64);
    }

    pub fn variables(&self, index: usize) -> Vec<Term> {
        self.store.variables(&[self.argument(index)], Stamp::NOW)
    }

    /// `[]` is a constant of its own kind in SWI-Prolog.
    pub fn is_atom(&self, term: Term) -> bool {
        term != Term::NIL && self.store.atom_name(term).is_some()
    }

    pub fn integer(&self, index: usize) -> Result<BigInt, PrologError> {
        let term = self.bound(index)?;
        self.store
            .integer_value(term)
            .map(|value| value.into_owned())
            .ok_or(PrologError::Type("integer", term))
    }

    /// An integer, or none for a variable.
    pub fn integer_or_free(&self, index: usize) -> Result<Option<BigInt>, PrologError> {
        if self.argument(index).is_variable() {
            Ok(None)
        } else {
            self.integer(index).map(Some)
        }
    }

    /// A length or a position, or none for a variable. Anything too large to be one is `usize::MAX`.
    pub fn size_or_free(&self, index: usize) -> Result<Option<usize>, PrologError> {
        match self.integer_or_free(index)? {
            Some(size) if size.is_negative() => Err(PrologError::Domain(
                "not_less_than_zero",
                self.argument(index),
            )),
            size => Ok(size.map(|size| size.to_usize().unwrap_or(usize::MAX))),
        }
    }

    /// The items of a proper list.
    pub fn list(&self, index: usize) -> Result<Vec<Term>, PrologError> {
        let (items, end) = self.store.items(self.argument(index));
        if bound(end)? == Term::NIL {
            Ok(items)
        } else {
            Err(PrologError::Type("list", self.argument(index)))
        }
    }
}

pub fn bound(term: Term) -> Result<Term, PrologError> {
    if term.is_variable() {
        Err(PrologError::Unbound(term))
    } else {
        Ok(term)
    }
}

pub fn within_limit(items: usize) -> Result<usize, PrologError> {
    if items <= MAX_ITEMS {
        Ok(items)
    } else {
        Err(PrologError::Limit(Limit::TermSize))
    }
}

/// The predicate that `term` calls.
#[inline]
pub fn callable(store: &Store, term: Term) -> Result<Symbol, PrologError> {
    store
        .symbol(bound(term)?)
        .filter(|_| term.is_compound() || store.functor(term).is_some())
        .ok_or(PrologError::Type("callable", term))
}

/// Checks that no part of the control structure of `body` is a number or a string.
pub fn check_body(store: &Store, body: Term) -> Result<(), PrologError> {
    let (mut pending, mut next) = (Vec::new(), Some(store.walk(body)));
    for _ in 0..MAX_ITEMS {
        let Some(part) = next else { return Ok(()) };
        if let Some(Symbol::AND | Symbol::OR | Symbol::IF_THEN) = store.symbol(part) {
            pending.extend([store.argument(part, 0), store.argument(part, 1)]);
        } else if !part.is_variable() && store.functor(part).is_none() {
            return Err(PrologError::Type("callable", body));
        }
        store.meter.add(2);
        next = pending.pop();
    }
    Err(PrologError::Limit(Limit::TermSize))
}

/// Checks that `term` is a list or can still become one.
pub fn partial_list(store: &Store, term: Term) -> Result<(), PrologError> {
    let end = store.items(term).1;
    if end == Term::NIL || end.is_variable() {
        Ok(())
    } else {
        Err(PrologError::Type("list", term))
    }
}
