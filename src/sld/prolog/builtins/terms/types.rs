//! The tests of what kind of term the one argument is. Each function has its predicate's name.

use crate::sld::prolog::builtins::{BuiltinCall, Holds};
use crate::term::{Constant, Term};

pub fn var(call: &mut BuiltinCall) -> Holds {
    Ok(call.argument(0).is_variable())
}

pub fn nonvar(call: &mut BuiltinCall) -> Holds {
    Ok(!var(call)?)
}

/// In SWI-Prolog, `[]` is a constant of its own kind, and not a Prolog atom.
pub fn atom(call: &mut BuiltinCall) -> Holds {
    let term = call.argument(0);
    Ok(term != Term::NIL && call.store.atom_name(term).is_some())
}

pub fn number(call: &mut BuiltinCall) -> Holds {
    Ok(call.store.is_number(call.argument(0)))
}

pub fn integer(call: &mut BuiltinCall) -> Holds {
    Ok(call.store.is_integer(call.argument(0)))
}

pub fn float(call: &mut BuiltinCall) -> Holds {
    let constant = call.store.constant(call.argument(0));
    Ok(matches!(constant, Some(Constant::Float(_))))
}

pub fn string(call: &mut BuiltinCall) -> Holds {
    let constant = call.store.constant(call.argument(0));
    Ok(matches!(constant, Some(Constant::Text(_))))
}

pub fn atomic(call: &mut BuiltinCall) -> Holds {
    Ok(!var(call)? && !compound(call)?)
}

pub fn compound(call: &mut BuiltinCall) -> Holds {
    Ok(call.argument(0).is_compound())
}

pub fn callable(call: &mut BuiltinCall) -> Holds {
    Ok(compound(call)? || atom(call)?)
}

pub fn is_list(call: &mut BuiltinCall) -> Holds {
    Ok(call.list(0).is_ok())
}

pub fn ground(call: &mut BuiltinCall) -> Holds {
    Ok(call.variables(0).is_empty())
}
