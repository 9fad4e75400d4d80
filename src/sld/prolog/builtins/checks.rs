//! Checks on terms that raise the standard's error when they do not hold.

use num_bigint::BigInt;

use crate::sld::{Limit, PrologError};
use crate::term::{Store, Symbol, Term};

/// The longest list, and the most arguments or characters, that one step may make.
pub const MAX_ITEMS: usize = 10_000_000;

/// The most symbols in a term that is written out in full, as text or as a clause.
pub const MAX_WRITTEN_SIZE: usize = MAX_ITEMS / 10;

/// The work of checking one part of a clause body.
const COST_OF_BODY_PART: u64 = 2;

/// `term`, unless it is a variable.
pub fn bound(term: Term) -> Result<Term, PrologError> {
    if term.is_variable() {
        Err(PrologError::Unbound(term))
    } else {
        Ok(term)
    }
}

/// The value of `term`, which must be an integer.
pub fn integer(store: &Store, term: Term) -> Result<BigInt, PrologError> {
    match store.integer_value(bound(term)?) {
        Some(value) => Ok(value.into_owned()),
        None => Err(PrologError::Type("integer", term)),
    }
}

/// `items`, unless a step may not make so many.
pub fn within_limit(items: usize) -> Result<usize, PrologError> {
    if items <= MAX_ITEMS {
        Ok(items)
    } else {
        Err(PrologError::Limit(Limit::TermSize))
    }
}

/// The predicate symbol that `term` calls. It must be a Prolog atom or a compound term.
#[inline]
pub fn callable(store: &Store, term: Term) -> Result<Symbol, PrologError> {
    match store.symbol(bound(term)?) {
        Some(symbol) if term.is_compound() || store.functor(term).is_some() => Ok(symbol),
        _ => Err(PrologError::Type("callable", term)),
    }
}

/// Checks that no part of the control structure of `body` is a number or a string.
pub fn check_body(store: &Store, body: Term) -> Result<(), PrologError> {
    // The first part stays out of the list, so a body of one atom allocates nothing.
    let mut pending = Vec::new();
    let mut next = Some(store.walk(body));
    for _ in 0..MAX_ITEMS {
        let Some(part) = next else { return Ok(()) };
        if let Some(Symbol::AND | Symbol::OR | Symbol::IF_THEN) = store.symbol(part) {
            pending.extend([store.argument(part, 0), store.argument(part, 1)]);
        } else if !part.is_variable() && store.functor(part).is_none() {
            return Err(PrologError::Type("callable", body));
        }
        store.meter.add(COST_OF_BODY_PART);
        next = pending.pop();
    }
    Err(PrologError::Limit(Limit::TermSize))
}

/// Checks that `term` is a list or can still become one.
pub fn partial_list(store: &Store, term: Term) -> Result<(), PrologError> {
    let (_, end) = store.items(term);
    if end == Term::NIL || end.is_variable() {
        Ok(())
    } else {
        Err(PrologError::Type("list", term))
    }
}
