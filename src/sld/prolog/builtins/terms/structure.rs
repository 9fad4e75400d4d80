//! The built-ins that take terms apart and build them.

use crate::sld::PrologError;
use crate::sld::prolog::builtins::checks::{bound, partial_list};
use crate::sld::prolog::builtins::{BuiltinCall, Holds};
use crate::term::{Store, Term};

/// `functor(Term, Name, Arity)`
pub fn functor(call: &mut BuiltinCall) -> Holds {
    let term = call.argument(0);
    if !term.is_variable() {
        let name = name_of(call.store, term);
        let arity = call.store.arguments(term).len();
        return Ok(call.unify(1, name) && call.unify_integer(2, arity));
    }
    let name = call.bound(1)?;
    let arguments = call.make_variables(call.size(2)?)?;
    let built = build(call.store, name, &arguments)?;
    Ok(call.unify(0, built))
}

/// `arg(Number, Term, Argument)`, which counts from 1, and tries every number if none is given.
pub fn arg(call: &mut BuiltinCall) -> Holds {
    let term = call.bound(1)?;
    if !term.is_compound() {
        return Err(PrologError::Type("compound", term));
    }
    let arity = call.store.arguments(term).len();
    let index = match call.size_or_free(0)? {
        Some(number) => number.checked_sub(1).filter(|&index| index < arity),
        None => call.try_among(arity),
    };
    let Some(index) = index else { return Ok(false) };
    Ok(call.unify_integer(0, index + 1) && call.unify(2, call.store.argument(term, index)))
}

/// `Term =.. [Name | Arguments]`
pub fn univ(call: &mut BuiltinCall) -> Holds {
    let term = call.argument(0);
    partial_list(call.store, call.argument(1))?;
    if !term.is_variable() {
        let name = name_of(call.store, term);
        let items = [&[name], call.store.arguments(term)].concat();
        return Ok(call.unify_list(1, &items));
    }
    let items = call.list(1)?;
    let Some((&name, arguments)) = items.split_first() else {
        return Err(PrologError::Domain("non_empty_list", Term::NIL));
    };
    if name.is_compound() && !arguments.is_empty() {
        return Err(PrologError::Type("atom", name));
    }
    let built = build(call.store, bound(name)?, arguments)?;
    Ok(call.unify(0, built))
}

/// `copy_term(Term, Copy)`
pub fn copy_term(call: &mut BuiltinCall) -> Holds {
    let copy = call.fresh_copy(call.argument(0));
    Ok(call.unify(1, copy))
}

/// `term_variables(Term, Variables)`
pub fn term_variables(call: &mut BuiltinCall) -> Holds {
    partial_list(call.store, call.argument(1))?;
    let variables = call.variables(0);
    Ok(call.unify_list(1, &variables))
}

/// `numbervars(Term, Start, End)` binds the variables to `'$VAR'(Start)`, `'$VAR'(Start + 1)`, …
pub fn numbervars(call: &mut BuiltinCall) -> Holds {
    let mut next = call.integer(1)?;
    for variable in call.variables(0) {
        let number = call.store.big_integer(next.clone());
        let numbered = call.store.compound("$VAR", &[number]);
        call.unify_terms(variable, numbered);
        next += 1;
    }
    Ok(call.unify_integer(2, next))
}

/// The name of a compound term, as a Prolog atom. A constant is its own name.
fn name_of(store: &mut Store, term: Term) -> Term {
    match store.symbol(term) {
        Some(symbol) if term.is_compound() => Term::constant(store.with_arity(symbol, 0)),
        _ => term,
    }
}

/// `name(arguments…)`. Without arguments, the name may be any constant.
fn build(store: &mut Store, name: Term, arguments: &[Term]) -> Result<Term, PrologError> {
    if name.is_compound() {
        return Err(PrologError::Type("atomic", name));
    }
    if arguments.is_empty() {
        return Ok(name);
    }
    match store.symbol(name) {
        Some(symbol) if store.atom_name(name).is_some() => {
            let symbol = store.with_arity(symbol, arguments.len());
            Ok(store.apply(symbol, arguments))
        }
        _ => Err(PrologError::Type("atom", name)),
    }
}
