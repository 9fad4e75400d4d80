//! The built-ins that unify or compare two terms.

use std::cmp::Ordering;

use crate::sld::PrologError;
use crate::sld::prolog::builtins::{BuiltinCall, Holds};
use crate::term::{Stamp, Substitution};
use crate::unify::OccurCheck;

/// `Left = Right`
pub fn unify(call: &mut BuiltinCall) -> Holds {
    Ok(call.unify(0, call.argument(1)))
}

/// `Left \= Right`
pub fn not_unifiable(call: &mut BuiltinCall) -> Holds {
    let unifies = call.unify(0, call.argument(1));
    call.unifier.undo(call.store);
    Ok(!unifies)
}

/// `unify_with_occurs_check(Left, Right)`, which makes the check even in a search without it.
pub fn unify_with_occurs_check(call: &mut BuiltinCall) -> Holds {
    let usual = std::mem::replace(&mut call.unifier.occur_check, OccurCheck::Made);
    let unifies = call.unify(0, call.argument(1));
    call.unifier.occur_check = usual;
    Ok(unifies)
}

/// The standard order of the two arguments.
pub fn order(call: &BuiltinCall) -> Ordering {
    call.store.compare(call.argument(0), call.argument(1))
}

/// Whether the two arguments are equal up to a renaming of variables.
pub fn are_variants(call: &BuiltinCall) -> bool {
    let left = (call.argument(0), Stamp::NOW);
    let right = (call.argument(1), Stamp::NOW);
    call.store.are_variants(left, right, usize::MAX)
}

/// `compare(Order, Left, Right)`
pub fn compare(call: &mut BuiltinCall) -> Holds {
    let given = call.argument(0);
    match call.store.atom_name(given) {
        Some("<" | "=" | ">") => {}
        Some(_) => return Err(PrologError::Domain("order", given)),
        None if given.is_variable() => {}
        None => return Err(PrologError::Type("atom", given)),
    }
    let name = match call.store.compare(call.argument(1), call.argument(2)) {
        Ordering::Less => "<",
        Ordering::Equal => "=",
        Ordering::Greater => ">",
    };
    let order = call.store.atom(name);
    Ok(call.unify(0, order))
}

/// `subsumes_term(General, Instance)`: the first matches the second, and binds none of the second's
/// variables in doing so.
pub fn subsumes_term(call: &mut BuiltinCall) -> Holds {
    let fixed = call.variables(1);
    let pair = (call.argument(0), call.argument(1));
    let Ok(witness) = Substitution::matching(call.store, &[pair]) else {
        return Ok(false);
    };
    Ok(witness.domain().all(|variable| !fixed.contains(&variable)))
}
