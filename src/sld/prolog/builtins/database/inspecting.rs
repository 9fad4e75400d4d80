//! The built-ins that ask about the program, as a meta-interpreter does.

use super::try_next_clause;
use crate::program::PredicateId;
use crate::sld::PrologError;
use crate::sld::prolog::builtins::checks::callable;
use crate::sld::prolog::builtins::{self, BuiltinCall, Holds};
use crate::sld::prolog::error::indicator;
use crate::term::Symbol;

/// What a predicate symbol stands for. The program's definition hides the others.
#[derive(Clone, Copy)]
enum Definition {
    Own(PredicateId),
    Library(PredicateId),
    Builtin,
    Undefined,
}

/// It is an error to ask about a predicate that only SWI-Prolog has, as "no" would be wrong.
fn definition(call: &BuiltinCall, symbol: Symbol) -> Result<Definition, PrologError> {
    if let Some(predicate) = call.database.own_predicate(symbol) {
        Ok(Definition::Own(predicate))
    } else if let Some(predicate) = call.database.library_predicate(symbol) {
        Ok(Definition::Library(predicate))
    } else if builtins::find(call.store, symbol).is_some() {
        Ok(Definition::Builtin)
    } else if builtins::is_missing(call.store, symbol) {
        Err(PrologError::Unsupported(symbol))
    } else {
        Ok(Definition::Undefined)
    }
}

/// `clause(Head, Body)`
pub fn clause(call: &mut BuiltinCall) -> Holds {
    let head = call.argument(0);
    let body = call.argument(1);
    let symbol = callable(call.store, head)?;
    if !body.is_variable() {
        callable(call.store, body)?;
    }
    match definition(call, symbol)? {
        Definition::Own(predicate) | Definition::Library(predicate) => {
            Ok(try_next_clause(call, predicate, head, body).is_some())
        }
        Definition::Builtin => {
            let culprit = indicator(call.store, symbol);
            Err(PrologError::Permission(
                "access",
                "private_procedure",
                culprit,
            ))
        }
        Definition::Undefined => Ok(false),
    }
}

/// `current_predicate(Name/Arity)` tries each of the program's own predicates.
pub fn current_predicate(call: &mut BuiltinCall) -> Holds {
    let wanted = call.argument(0);
    if !wanted.is_variable() && call.store.symbol(wanted) != Some(Symbol::SLASH) {
        return Err(PrologError::Type("predicate_indicator", wanted));
    }
    let tried = call.retry.unwrap_or(0) as usize;
    let mut untried = call.database.predicates().enumerate().skip(tried);
    let Some((index, predicate)) = untried.find(|(_, predicate)| !predicate.is_library) else {
        return Ok(false);
    };
    call.offer_more(index + 1);
    let found = indicator(call.store, predicate.symbol);
    Ok(call.unify(0, found))
}

/// `predicate_property(Head, Property)`, with only the properties that meta-interpreters ask for.
pub fn predicate_property(call: &mut BuiltinCall) -> Holds {
    let symbol = callable(call.store, call.argument(0))?;
    let definition = definition(call, symbol)?;
    let is_defined = !matches!(definition, Definition::Undefined);
    let is_dynamic = matches!(definition, Definition::Own(own) if call.database[own].is_dynamic);
    let property = call.argument(1);
    match call.store.functor(property) {
        Some(("built_in" | "system", 0)) => Ok(matches!(definition, Definition::Builtin)),
        Some(("dynamic", 0)) => Ok(is_dynamic),
        Some(("static", 0)) => Ok(is_defined && !is_dynamic),
        Some(("defined" | "visible", 0)) => Ok(is_defined),
        Some(("number_of_clauses", 1)) => {
            let Definition::Own(predicate) = definition else {
                return Ok(false);
            };
            let count = call.store.integer(clause_count(call, predicate) as i64);
            Ok(call.unify_terms(call.store.argument(property, 0), count))
        }
        _ => Err(PrologError::UnsupportedUse),
    }
}

fn clause_count(call: &BuiltinCall, predicate: PredicateId) -> usize {
    let front = call.database.front(predicate);
    let end = call.database.end(predicate, front, call.time);
    call.database.count(predicate, front..end, call.time)
}
