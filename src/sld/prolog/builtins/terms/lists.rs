//! The list predicates that would teach nothing if they were written in Prolog.

use num_traits::ToPrimitive;

use crate::sld::prolog::builtins::checks::{partial_list, within_limit};
use crate::sld::prolog::builtins::{BuiltinCall, Holds};
use crate::term::Term;

/// `length(List, Length)`. A partial list is filled up with new variables: to the given length, or
/// else to every length in turn.
pub fn length(call: &mut BuiltinCall) -> Holds {
    let (items, end) = call.store.items(call.argument(0));
    let wanted = call.size_or_free(1)?;
    if end == Term::NIL {
        return Ok(call.unify_integer(1, items.len()));
    }
    partial_list(call.store, call.argument(0))?;
    let missing = match wanted {
        Some(wanted) => wanted.checked_sub(items.len()),
        // In `length(L, L)`, no value is both a list and a number.
        None if end == call.argument(1) => None,
        None => call.try_among(usize::MAX),
    };
    let Some(missing) = missing else {
        return Ok(false);
    };
    let fresh = call.make_variables(missing)?;
    let rest = call.store.list(&fresh, Term::NIL);
    Ok(call.unify_terms(end, rest) && call.unify_integer(1, items.len() + missing))
}

/// `numlist(Low, High, List)`
pub fn numlist(call: &mut BuiltinCall) -> Holds {
    let low = call.integer(0)?;
    let high = call.integer(1)?;
    if high < low {
        return Ok(false);
    }
    let count = (high - &low + 1u8).to_usize().unwrap_or(usize::MAX);
    let numbers: Vec<Term> = (0..within_limit(count)?)
        .map(|offset| call.store.big_integer(&low + offset))
        .collect();
    Ok(call.unify_list(2, &numbers))
}
