//! The list predicates that would teach nothing if they were written in Prolog.

use num_traits::ToPrimitive;

use super::arguments::{Goal, bound, partial_list, within_limit};
use crate::sld::PrologError;
use crate::term::{Store, Symbol, Term};

pub fn length(goal: &mut Goal) -> Result<bool, PrologError> {
    let (items, end) = goal.store.items(goal.argument(0));
    let wanted = goal.size_or_free(1)?;
    if end == Term::NIL {
        return Ok(goal.unify_integer(1, items.len()));
    }
    partial_list(goal.store, goal.argument(0))?;
    let missing = match wanted {
        Some(wanted) => wanted.checked_sub(items.len()),
        None if end == goal.argument(1) => None,
        None => goal.attempt_of(usize::MAX),
    };
    let Some(missing) = missing else {
        return Ok(false);
    };
    let fresh: Vec<Term> = (0..within_limit(missing)?)
        .map(|_| goal.fresh_variable())
        .collect();
    let rest = goal.store.list(&fresh, Term::NIL);
    Ok(goal.unify_terms(end, rest) && goal.unify_integer(1, items.len() + missing))
}

pub fn numlist(goal: &mut Goal) -> Result<bool, PrologError> {
    let (low, high) = (goal.integer(0)?, goal.integer(1)?);
    if high < low {
        return Ok(false);
    }
    let count = within_limit((high - &low + 1u8).to_usize().unwrap_or(usize::MAX))?;
    let numbers: Vec<Term> = (0..count)
        .map(|offset| goal.store.big_integer(&low + offset))
        .collect();
    Ok(goal.unify_list(2, &numbers))
}

/// Sorts by the first of each pair, and gives the second. Equal keys keep their order.
pub fn sorted(
    store: &Store,
    mut keyed: Vec<(Term, Term)>,
    descending: bool,
    unique: bool,
) -> Vec<Term> {
    keyed.sort_by(|a, b| {
        if descending {
            store.compare(b.0, a.0)
        } else {
            store.compare(a.0, b.0)
        }
    });
    keyed.dedup_by(|later, earlier| unique && store.identical(earlier.0, later.0));
    keyed.into_iter().map(|pair| pair.1).collect()
}

/// Sorts the list in the last argument but one into the last.
fn sort_by(
    goal: &mut Goal,
    key: impl Fn(&Store, Term) -> Result<Term, PrologError>,
    descending: bool,
    unique: bool,
) -> Result<bool, PrologError> {
    let result = goal.arity() - 1;
    let items = goal.list(result - 1)?;
    partial_list(goal.store, goal.argument(result))?;
    goal.spend(4 * items.len());
    // The standard order is no order on cyclic terms, and sorting relies on one.
    if goal.unifier.occur_check == crate::unify::OccurCheck::Skipped
        && goal
            .store
            .unroll(&items, crate::term::Stamp::NOW, &mut Default::default())
            .is_some()
    {
        return Err(PrologError::Type("acyclic_term", goal.argument(result - 1)));
    }
    let keyed = items
        .into_iter()
        .map(|item| Ok((key(goal.store, item)?, item)))
        .collect::<Result<_, PrologError>>()?;
    Ok(goal.unify_list(result, &sorted(goal.store, keyed, descending, unique)))
}

pub fn sort(goal: &mut Goal, unique: bool) -> Result<bool, PrologError> {
    sort_by(goal, |_, item| Ok(item), false, unique)
}

pub fn keysort(goal: &mut Goal) -> Result<bool, PrologError> {
    let key = |store: &Store, item| {
        store
            .pair(bound(item)?, Symbol::MINUS)
            .map(|pair| pair.0)
            .ok_or(PrologError::Type("pair", item))
    };
    sort_by(goal, key, false, false)
}

/// `sort(Key, Order, List, Sorted)`
pub fn sort_on_key(goal: &mut Goal) -> Result<bool, PrologError> {
    let position = goal
        .size_or_free(0)?
        .ok_or(PrologError::Unbound(goal.argument(0)))?;
    let (descending, unique) = match goal.store.atom_name(goal.bound(1)?) {
        Some("@<") => (false, true),
        Some("@=<") => (false, false),
        Some("@>") => (true, true),
        Some("@>=") => (true, false),
        _ => return Err(PrologError::Domain("order", goal.argument(1))),
    };
    let key = |store: &Store, item| match position.checked_sub(1) {
        None => Ok(item),
        Some(index) => store
            .arguments(bound(item)?)
            .get(index)
            .copied()
            .ok_or(PrologError::Type("compound", item)),
    };
    sort_by(goal, key, descending, unique)
}
