//! Built-ins that compare, take apart and build terms.

use std::cmp::Ordering;

use super::arguments::{Goal, bound, partial_list, within_limit};
use crate::sld::PrologError;
use crate::term::{Stamp, Substitution, Term};

pub fn order(goal: &mut Goal) -> Ordering {
    goal.store.compare(goal.argument(0), goal.argument(1))
}

pub fn are_variants(goal: &mut Goal) -> bool {
    goal.store.are_variants(
        (goal.argument(0), Stamp::NOW),
        (goal.argument(1), Stamp::NOW),
        usize::MAX,
    )
}

pub fn not_unifiable(goal: &mut Goal) -> Result<bool, PrologError> {
    let unifies = goal.unify(0, goal.argument(1));
    goal.unifier.undo(goal.store);
    Ok(!unifies)
}

pub fn compare(goal: &mut Goal) -> Result<bool, PrologError> {
    let given = goal.argument(0);
    match goal.store.atom_name(given) {
        Some("<" | "=" | ">") => {}
        Some(_) => return Err(PrologError::Domain("order", given)),
        None if given.is_variable() => {}
        None => return Err(PrologError::Type("atom", given)),
    }
    let order = goal.store.compare(goal.argument(1), goal.argument(2));
    let order = goal.store.atom(["<", "=", ">"][(order as i8 + 1) as usize]);
    Ok(goal.unify(0, order))
}

pub fn unify_with_occurs_check(goal: &mut Goal) -> Result<bool, PrologError> {
    let usual = std::mem::replace(
        &mut goal.unifier.occur_check,
        crate::unify::OccurCheck::Made,
    );
    let unifies = goal.unify(0, goal.argument(1));
    goal.unifier.occur_check = usual;
    Ok(unifies)
}

pub fn subsumes_term(goal: &mut Goal) -> Result<bool, PrologError> {
    let fixed = goal.variables(1);
    let witness = Substitution::matching(goal.store, &[(goal.argument(0), goal.argument(1))]);
    Ok(witness.is_ok_and(|witness| witness.domain().all(|variable| !fixed.contains(&variable))))
}

pub fn functor(goal: &mut Goal) -> Result<bool, PrologError> {
    let term = goal.argument(0);
    if !term.is_variable() {
        let name = name_of(goal, term);
        return Ok(goal.unify(1, name) && goal.unify_integer(2, goal.store.arguments(term).len()));
    }
    let name = goal.bound(1)?;
    let arity = goal
        .size_or_free(2)?
        .ok_or(PrologError::Unbound(goal.argument(2)))?;
    let arguments: Vec<Term> = (0..within_limit(arity)?)
        .map(|_| goal.fresh_variable())
        .collect();
    build(goal, name, &arguments)
}

/// Unifies the first argument with `name(arguments…)`.
fn build(goal: &mut Goal, name: Term, arguments: &[Term]) -> Result<bool, PrologError> {
    let term = match goal.store.symbol(name) {
        _ if name.is_compound() => return Err(PrologError::Type("atomic", name)),
        _ if arguments.is_empty() => name,
        Some(symbol) if goal.store.atom_name(name).is_some() => {
            let symbol = goal.store.with_arity(symbol, arguments.len());
            goal.store.apply(symbol, arguments)
        }
        _ => return Err(PrologError::Type("atom", name)),
    };
    Ok(goal.unify(0, term))
}

pub fn arg(goal: &mut Goal) -> Result<bool, PrologError> {
    let term = goal.bound(1)?;
    if !term.is_compound() {
        return Err(PrologError::Type("compound", term));
    }
    let arity = goal.store.arguments(term).len();
    let index = match goal.size_or_free(0)? {
        Some(number) => number.checked_sub(1).filter(|&index| index < arity),
        None => goal.attempt_of(arity),
    };
    Ok(index.is_some_and(|index| {
        goal.unify_integer(0, index + 1) && goal.unify(2, goal.store.argument(term, index))
    }))
}

pub fn univ(goal: &mut Goal) -> Result<bool, PrologError> {
    let term = goal.argument(0);
    partial_list(goal.store, goal.argument(1))?;
    if term.is_variable() {
        let items = goal.list(1)?;
        let (&name, arguments) = items
            .split_first()
            .ok_or(PrologError::Domain("non_empty_list", Term::NIL))?;
        if name.is_compound() && !arguments.is_empty() {
            return Err(PrologError::Type("atom", name));
        }
        return build(goal, bound(name)?, arguments);
    }
    let name = name_of(goal, term);
    let items = [&[name], goal.store.arguments(term)].concat();
    Ok(goal.unify_list(1, &items))
}

pub fn copy_term(goal: &mut Goal) -> Result<bool, PrologError> {
    let copy = goal.fresh_copy(goal.argument(0));
    Ok(goal.unify(1, copy))
}

pub fn term_variables(goal: &mut Goal) -> Result<bool, PrologError> {
    partial_list(goal.store, goal.argument(1))?;
    let variables = goal.variables(0);
    Ok(goal.unify_list(1, &variables))
}

pub fn numbervars(goal: &mut Goal) -> Result<bool, PrologError> {
    let mut next = goal.integer(1)?;
    for variable in goal.variables(0) {
        let number = goal.store.big_integer(next.clone());
        let name = goal.store.compound("$VAR", &[number]);
        goal.unify_terms(variable, name);
        next += 1;
    }
    Ok(goal.unify_integer(2, next))
}

/// The name of a compound term as an atom. An atomic term is its own name.
fn name_of(goal: &mut Goal, term: Term) -> Term {
    let symbol = goal.store.symbol(term).filter(|_| term.is_compound());
    symbol.map_or(term, |symbol| {
        Term::constant(goal.store.with_arity(symbol, 0))
    })
}
