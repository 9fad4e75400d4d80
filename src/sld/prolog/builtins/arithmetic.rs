//! Built-ins on numbers.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::arguments::Goal;
use super::evaluate::{Number, evaluate};
use crate::sld::PrologError;

#[inline]
pub fn value(goal: &mut Goal, index: usize) -> Result<Number, PrologError> {
    let term = goal.argument(index);
    evaluate(goal.store, term)
}

pub fn is(goal: &mut Goal) -> Result<bool, PrologError> {
    let value = value(goal, 1)?.into_term(goal.store);
    Ok(goal.unify(0, value))
}

/// None if either side is not a number (NaN).
pub fn order(goal: &mut Goal) -> Result<Option<Ordering>, PrologError> {
    Ok(value(goal, 0)?.compare(&value(goal, 1)?))
}

pub fn succ(goal: &mut Goal) -> Result<bool, PrologError> {
    let natural = |index| match goal.integer_or_free(index)? {
        Some(number) if number.is_negative() => Err(PrologError::Domain(
            "not_less_than_zero",
            goal.argument(index),
        )),
        number => Ok(number),
    };
    match (natural(0)?, natural(1)?) {
        (Some(number), _) => Ok(goal.unify_integer(1, number + 1)),
        (None, Some(next)) => Ok(!next.is_zero() && goal.unify_integer(0, next - 1)),
        (None, None) => Err(PrologError::Unbound(goal.argument(0))),
    }
}

pub fn plus(goal: &mut Goal) -> Result<bool, PrologError> {
    match (
        goal.integer_or_free(0)?,
        goal.integer_or_free(1)?,
        goal.integer_or_free(2)?,
    ) {
        (Some(a), Some(b), _) => Ok(goal.unify_integer(2, a + b)),
        (Some(a), None, Some(sum)) => Ok(goal.unify_integer(1, sum - a)),
        (None, Some(b), Some(sum)) => Ok(goal.unify_integer(0, sum - b)),
        (first, ..) => Err(PrologError::Unbound(
            goal.argument(usize::from(first.is_some())),
        )),
    }
}

pub fn between(goal: &mut Goal) -> Result<bool, PrologError> {
    let low = goal.integer(0)?;
    let is_endless = matches!(
        goal.store.atom_name(goal.argument(1)),
        Some("inf" | "infinite")
    );
    let high = if is_endless {
        None
    } else {
        Some(goal.integer(1)?)
    };
    let is_in_range = |number: &BigInt| high.as_ref().is_none_or(|high| number <= high);
    if let Some(number) = goal.integer_or_free(2)? {
        return Ok(number >= low && is_in_range(&number));
    }
    let attempt = goal.retry.unwrap_or(0);
    let number = low + attempt;
    if is_in_range(&(&number + 1)) {
        goal.offer_more(attempt as usize + 1);
    }
    Ok(is_in_range(&number) && goal.unify_integer(2, number))
}
