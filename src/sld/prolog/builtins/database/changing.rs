//! The built-ins that change the program. Each only says what is to change, as an [`Effect`].

use super::{clause_from, head_and_body, try_next_clause};
use crate::program::{ClauseId, Insertion, PredicateId, Time};
use crate::sld::prolog::builtins::checks::{MAX_ITEMS, callable};
use crate::sld::prolog::builtins::{self, BuiltinCall, Effect, Holds};
use crate::sld::prolog::error::indicator;
use crate::sld::{Limit, PrologError};
use crate::term::{Symbol, Term};

/// `asserta(Clause)` and `assertz(Clause)`
pub fn assert(call: &mut BuiltinCall, end: Insertion) -> Holds {
    let term = call.bound(0)?;
    let (symbol, clause) = clause_from(call.store, term)?;
    changeable_predicate(call, symbol)?;
    call.cause(Effect::Assert {
        symbol,
        clause: Box::new(clause),
        end,
    })
}

/// `retract(Clause)` removes the first clause that unifies, and on backtracking the next.
pub fn retract(call: &mut BuiltinCall) -> Holds {
    let (head, body) = head_and_body(call.store, call.argument(0));
    let symbol = callable(call.store, head)?;
    let Some(predicate) = changeable_predicate(call, symbol)? else {
        return Ok(false);
    };
    let Some(clause) = try_next_clause(call, predicate, head, body) else {
        return Ok(false);
    };
    // The call still sees a clause that another call has retracted since.
    let is_alive = call.database.life(clause).end == Time::NEVER;
    let retracted = if is_alive { vec![clause] } else { Vec::new() };
    call.cause(Effect::Retract(symbol, retracted))
}

/// `retractall(Head)` removes every clause whose head unifies, and binds nothing.
pub fn retractall(call: &mut BuiltinCall) -> Holds {
    let head = call.argument(0);
    let symbol = callable(call.store, head)?;
    let retracted = match changeable_predicate(call, symbol)? {
        Some(predicate) => clauses_with_head(call, predicate, head),
        None => Vec::new(),
    };
    call.cause(Effect::Retract(symbol, retracted))
}

/// Makes all the tries of `clause(head, _)` at once, and undoes each.
fn clauses_with_head(call: &mut BuiltinCall, predicate: PredicateId, head: Term) -> Vec<ClauseId> {
    let mut clauses = Vec::new();
    loop {
        let mark = call.store.mark();
        let any_body = call.fresh_variable();
        clauses.extend(try_next_clause(call, predicate, head, any_body));
        call.unifier.undo(call.store);
        call.store.release(mark);
        call.retry = call.more.take();
        if call.retry.is_none() {
            return clauses;
        }
    }
}

/// `dynamic(Indicators)`, where several `Name/Arity` stand in a list or are joined by commas.
pub fn dynamic(call: &mut BuiltinCall) -> Holds {
    let term = call.bound(0)?;
    let indicators = match call.list(0) {
        Ok(items) => items,
        Err(_) => {
            let operands = call.store.operands(term, Symbol::AND, MAX_ITEMS);
            operands.ok_or(PrologError::Limit(Limit::TermSize))?
        }
    };
    let mut symbols = Vec::new();
    for indicator in indicators {
        let symbol = call.store.indicated(indicator);
        symbols.push(symbol.ok_or(PrologError::Type("predicate_indicator", indicator))?);
    }
    call.cause(Effect::MakeDynamic(symbols))
}

/// The dynamic predicate for `symbol`, or none if there is none yet. It is an error to change a
/// built-in, or a predicate that is not dynamic.
fn changeable_predicate(
    call: &mut BuiltinCall,
    symbol: Symbol,
) -> Result<Option<PredicateId>, PrologError> {
    let predicate = call.database.own_predicate(symbol);
    let may_change = match predicate {
        Some(predicate) => call.database[predicate].is_dynamic,
        None => builtins::find(call.store, symbol).is_none(),
    };
    if !may_change {
        let culprit = indicator(call.store, symbol);
        return Err(PrologError::Permission(
            "modify",
            "static_procedure",
            culprit,
        ));
    }
    Ok(predicate)
}
