//! The built-ins on numbers. They compute as SWI-Prolog does, with integers of any size.

mod evaluate;
mod functions;
mod number;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Zero;

pub use self::evaluate::{evaluate, value_of};
pub use self::number::Number;

use super::{BuiltinCall, Holds};
use crate::sld::PrologError;

/// The value of the expression in an argument.
#[inline]
pub fn value(call: &mut BuiltinCall, index: usize) -> Result<Number, PrologError> {
    let expression = call.argument(index);
    evaluate(call.store, expression)
}

/// `Value is Expression`
pub fn is(call: &mut BuiltinCall) -> Holds {
    let value = value(call, 1)?.into_term(call.store);
    Ok(call.unify(0, value))
}

/// The order of the values of the two arguments. None if either is not a number (NaN).
pub fn order(call: &mut BuiltinCall) -> Result<Option<Ordering>, PrologError> {
    let left = value(call, 0)?;
    let right = value(call, 1)?;
    Ok(left.compare(&right))
}

/// `succ(Number, Next)`, on natural numbers and in both directions.
pub fn succ(call: &mut BuiltinCall) -> Holds {
    match (call.natural_or_free(0)?, call.natural_or_free(1)?) {
        (Some(number), _) => Ok(call.unify_integer(1, number + 1)),
        (None, Some(next)) => Ok(!next.is_zero() && call.unify_integer(0, next - 1)),
        (None, None) => Err(call.unbound(0)),
    }
}

/// `plus(Left, Right, Sum)`, of which any two give the third.
pub fn plus(call: &mut BuiltinCall) -> Holds {
    let left = call.integer_or_free(0)?;
    let right = call.integer_or_free(1)?;
    let sum = call.integer_or_free(2)?;
    match (left, right, sum) {
        (Some(left), Some(right), _) => Ok(call.unify_integer(2, left + right)),
        (Some(left), None, Some(sum)) => Ok(call.unify_integer(1, sum - left)),
        (None, Some(right), Some(sum)) => Ok(call.unify_integer(0, sum - right)),
        (Some(_), None, None) => Err(call.unbound(1)),
        (None, _, _) => Err(call.unbound(0)),
    }
}

/// `between(Low, High, Number)` tests a given number, or else counts upwards. `High` may be `inf`.
pub fn between(call: &mut BuiltinCall) -> Holds {
    let low = call.integer(0)?;
    let high = match call.store.atom_name(call.argument(1)) {
        Some("inf" | "infinite") => None,
        _ => Some(call.integer(1)?),
    };
    let is_low_enough = |number: &BigInt| high.as_ref().is_none_or(|high| number <= high);
    if let Some(number) = call.integer_or_free(2)? {
        return Ok(number >= low && is_low_enough(&number));
    }
    let offset = call.retry.unwrap_or(0);
    let number = low + offset;
    if is_low_enough(&(&number + 1)) {
        call.offer_more(offset as usize + 1);
    }
    Ok(is_low_enough(&number) && call.unify_integer(2, number))
}
