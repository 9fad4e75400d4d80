//! Built-ins that read and change the program.

use super::Effect;
use super::arguments::{Goal, MAX_ITEMS, callable, check_body};
use crate::program::{Clause, ClauseId};
use crate::program::{Insertion, PredicateId, Time, key_of};
use crate::sld::prolog::error::indicator;
use crate::sld::{Limit, PrologError};
use crate::term::{Spelling, Stamp, Store, Symbol, Term};

/// A clause with variables of its own, from the term `Head :- Body` or `Head`.
pub fn clause_from(store: &mut Store, term: Term) -> Result<(Symbol, Clause), PrologError> {
    store
        .size(term, Stamp::NOW, MAX_ITEMS / 10)
        .ok_or(PrologError::Limit(Limit::TermSize))?;
    let (head, body) = split(store, term);
    let symbol = callable(store, head)?;
    check_body(store, body)?;
    let (mut variables, mut names) = (Vec::new(), rustc_hash::FxHashSet::default());
    let copy = store.replace(term, Stamp::NOW, |store, variable| {
        // The clause keeps the names that it was written with, as far as they differ.
        let lettered = (variables.len() as u32..).map(Spelling::lettered);
        let mut spellings =
            std::iter::once(store.spelling(store.id(variable).name)).chain(lettered);
        let spelling = spellings
            .find(|spelling| names.insert(spelling.shown.clone()))
            .unwrap_or_else(|| Spelling::of("_"));
        variables.push(store.source_variable(Spelling {
            anonymous: false,
            ..spelling
        }));
        variables[variables.len() - 1]
    });
    let (head, body) = split(store, copy);
    let body = if body == Term::TRUE {
        Vec::new()
    } else {
        store
            .operands(body, Symbol::AND, usize::MAX)
            .unwrap_or_default()
    };
    Ok((symbol, Clause::new(store, head, body, variables)))
}

fn split(store: &Store, clause: Term) -> (Term, Term) {
    store
        .pair(clause, Symbol::NECK)
        .unwrap_or((clause, Term::TRUE))
}

/// The predicate of `symbol`, if it exists; an error if it may not be changed.
fn changeable(goal: &mut Goal, symbol: Symbol) -> Result<Option<PredicateId>, PrologError> {
    match goal.database.find(symbol, false) {
        Some(predicate) if goal.database[predicate].is_dynamic => Ok(Some(predicate)),
        None if super::find(goal.store, symbol).is_none() => Ok(None),
        _ => Err(PrologError::Permission(
            "modify",
            "static_procedure",
            indicator(goal.store, symbol),
        )),
    }
}

pub fn assert(goal: &mut Goal, in_front: bool) -> Result<bool, PrologError> {
    let term = goal.bound(0)?;
    let (symbol, clause) = clause_from(goal.store, term)?;
    changeable(goal, symbol)?;
    goal.cause(Effect::Assert {
        symbol,
        clause: Box::new(clause),
        end: if in_front {
            Insertion::Front
        } else {
            Insertion::Back
        },
    })
}

/// Tries the next clause that may fit `head :- body`, and offers the one after it.
fn try_next_clause(
    goal: &mut Goal,
    predicate: PredicateId,
    head: Term,
    body: Term,
) -> Option<ClauseId> {
    let (database, key) = (goal.database, key_of(goal.store, head));
    let from = goal.retry.unwrap_or_else(|| database.start(predicate));
    let end = database.end(predicate, from, goal.time);
    let id = database.candidate(predicate, from..end, key, goal.time)?;
    goal.more = database
        .candidate(predicate, database[id].position + 1..end, key, goal.time)
        .map(|next| database[next].position);
    goal.store
        .meter
        .add(database.cost_of_count(predicate, from..database[id].position));
    // The standard shows a variable that stands as a goal as a call of it.
    let as_goal = |&atom: &Term| {
        if atom.is_variable() {
            goal.store.compound("call", &[atom])
        } else {
            atom
        }
    };
    let atoms: Vec<Term> = database[id].body.iter().map(as_goal).collect();
    let own_body = goal.store.conjunction(&atoms);
    let own = goal
        .store
        .apply(Symbol::NECK, &[database[id].head, own_body]);
    let (own, wanted) = (
        goal.fresh_copy(own),
        goal.store.apply(Symbol::NECK, &[head, body]),
    );
    goal.unify_terms(wanted, own).then_some(id)
}

/// A question about a predicate that only SWI-Prolog has cannot be answered with "no".
fn not_missing(goal: &Goal, symbol: Symbol) -> Result<(), PrologError> {
    if super::is_missing(goal.store, symbol) {
        Err(PrologError::Unsupported(symbol))
    } else {
        Ok(())
    }
}

pub fn clause(goal: &mut Goal) -> Result<bool, PrologError> {
    let (head, body) = (goal.argument(0), goal.argument(1));
    let symbol = callable(goal.store, head)?;
    if !body.is_variable() {
        callable(goal.store, body)?;
    }
    match goal
        .database
        .find(symbol, false)
        .or(goal.database.find(symbol, true))
    {
        Some(predicate) => Ok(try_next_clause(goal, predicate, head, body).is_some()),
        None if super::find(goal.store, symbol).is_none() => {
            not_missing(goal, symbol).map(|()| false)
        }
        None => Err(PrologError::Permission(
            "access",
            "private_procedure",
            indicator(goal.store, symbol),
        )),
    }
}

pub fn retract(goal: &mut Goal) -> Result<bool, PrologError> {
    let (head, body) = split(goal.store, goal.argument(0));
    let symbol = callable(goal.store, head)?;
    let Some(id) = changeable(goal, symbol)?
        .and_then(|predicate| try_next_clause(goal, predicate, head, body))
    else {
        return Ok(false);
    };
    // The call still sees a clause that another call has retracted since.
    let is_alive = goal.database.life(id).end == Time::NEVER;
    goal.cause(Effect::Retract(
        symbol,
        is_alive.then_some(id).into_iter().collect(),
    ))
}

pub fn retractall(goal: &mut Goal) -> Result<bool, PrologError> {
    let head = goal.argument(0);
    let symbol = callable(goal.store, head)?;
    let (predicate, mut fitting) = (changeable(goal, symbol)?, Vec::new());
    while let Some(predicate) = predicate {
        let (mark, any_body) = (goal.store.mark(), goal.fresh_variable());
        fitting.extend(try_next_clause(goal, predicate, head, any_body));
        goal.unifier.undo(goal.store);
        goal.store.release(mark);
        goal.retry = goal.more.take();
        if goal.retry.is_none() {
            break;
        }
    }
    goal.cause(Effect::Retract(symbol, fitting))
}

pub fn dynamic(goal: &mut Goal) -> Result<bool, PrologError> {
    let term = goal.bound(0)?;
    let indicators = goal
        .list(0)
        .ok()
        .or_else(|| goal.store.operands(term, Symbol::AND, MAX_ITEMS));
    let indicators = indicators
        .ok_or(PrologError::Limit(Limit::TermSize))?
        .into_iter();
    let symbols = indicators.map(|term| {
        goal.store
            .indicated(term)
            .ok_or(PrologError::Type("predicate_indicator", term))
    });
    let symbols = symbols.collect::<Result<_, _>>()?;
    goal.cause(Effect::MakeDynamic(symbols))
}

fn clause_count(goal: &Goal, predicate: PredicateId) -> usize {
    let from = goal.database.front(predicate);
    goal.database.count(
        predicate,
        from..goal.database.end(predicate, from, goal.time),
        goal.time,
    )
}

pub fn current_predicate(goal: &mut Goal) -> Result<bool, PrologError> {
    let (wanted, database) = (goal.argument(0), goal.database);
    if !wanted.is_variable() && goal.store.symbol(wanted) != Some(Symbol::SLASH) {
        return Err(PrologError::Type("predicate_indicator", wanted));
    }
    let mut predicates = database
        .predicates()
        .enumerate()
        .skip(goal.retry.unwrap_or(0) as usize);
    let Some((index, predicate)) = predicates.find(|(_, predicate)| !predicate.is_library) else {
        return Ok(false);
    };
    goal.offer_more(index + 1);
    let found = indicator(goal.store, predicate.symbol);
    Ok(goal.unify(0, found))
}

/// Only the properties that meta-interpreters ask for.
pub fn predicate_property(goal: &mut Goal) -> Result<bool, PrologError> {
    let symbol = callable(goal.store, goal.argument(0))?;
    let own = goal
        .database
        .find(symbol, false)
        .map(|predicate| &goal.database[predicate]);
    let is_builtin = own.is_none() && super::find(goal.store, symbol).is_some();
    let is_dynamic = own.is_some_and(|predicate| predicate.is_dynamic);
    let is_defined = is_builtin || own.is_some() || goal.database.find(symbol, true).is_some();
    if !is_defined {
        not_missing(goal, symbol)?;
    }
    match goal.store.functor(goal.argument(1)) {
        Some(("built_in" | "system", 0)) => Ok(is_builtin),
        Some(("dynamic", 0)) => Ok(is_dynamic),
        Some(("static", 0)) => Ok(is_defined && !is_dynamic),
        Some(("defined" | "visible", 0)) => Ok(is_defined),
        Some(("number_of_clauses", 1)) => {
            let Some(predicate) = goal.database.find(symbol, false) else {
                return Ok(false);
            };
            let count = goal.store.integer(clause_count(goal, predicate) as i64);
            Ok(goal.unify_terms(goal.store.argument(goal.argument(1), 0), count))
        }
        _ => Err(PrologError::UnsupportedUse),
    }
}
