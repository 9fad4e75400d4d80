//! The arithmetic functions, by their names in Prolog.

use std::cmp::Ordering;
use std::f64::consts::{E, PI};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::Number;

/// The largest integer has about 315,000 decimal digits.
const MAX_BITS: u64 = 1 << 20;
/// An integer of so many bits is sure to be in the range of a float.
const FLOAT_RANGE_BITS: u64 = 1000;

/// Why a function has no value.
pub enum NoValue {
    UnknownFunction,
    /// The kind of number that was expected, and the one that was given.
    WrongType(&'static str, Number),
    ZeroDivisor,
    Undefined,
    FloatOverflow,
    TooLarge,
}

type Value = Result<Number, NoValue>;

pub fn apply(name: &str, arguments: &[Number]) -> Value {
    match arguments {
        [] => constant(name),
        [x] => checked(unary(name, x)?, arguments),
        [x, y] => checked(binary(name, x, y)?, arguments),
        _ => Err(NoValue::UnknownFunction),
    }
}

/// A result may be infinite or not a number only if one of its arguments was.
#[inline]
fn checked(result: Number, arguments: &[Number]) -> Value {
    let is_nan = |number: &Number| number.float().is_nan();
    let is_special = |number: &Number| matches!(number, Number::Float(x) if !x.is_finite());
    match result {
        Number::Float(x) if x.is_nan() && !arguments.iter().any(is_nan) => Err(NoValue::Undefined),
        Number::Float(x) if x.is_infinite() && !arguments.iter().any(is_special) => {
            Err(NoValue::FloatOverflow)
        }
        Number::Big(x) if x.bits() > MAX_BITS => Err(NoValue::TooLarge),
        result => Ok(result),
    }
}

fn constant(name: &str) -> Value {
    Ok(match name {
        "pi" => Number::Float(PI),
        "e" => Number::Float(E),
        "epsilon" => Number::Float(f64::EPSILON),
        "inf" | "infinite" => Number::Float(f64::INFINITY),
        "nan" => Number::Float(f64::NAN),
        "max_integer" => Number::Small(i64::MAX),
        "min_integer" => Number::Small(i64::MIN),
        _ => return Err(NoValue::UnknownFunction),
    })
}

fn unary(name: &str, x: &Number) -> Value {
    // These give an integer for an integer, and a float for a float.
    let by_type = |on_integer: fn(BigInt) -> BigInt, on_float: fn(f64) -> f64| match x.integer() {
        Some(x) => Ok(on_integer(x).into()),
        None => Ok(Number::Float(on_float(x.float()))),
    };
    match name {
        "+" => Ok(x.clone()),
        "-" => by_type(|x| -x, |x| -x),
        "abs" => by_type(|x| x.abs(), f64::abs),
        "sign" => by_type(|x| x.signum(), |x| if x == 0.0 { x } else { x.signum() }),
        "float_integer_part" => by_type(|x| x, f64::trunc),
        "float_fractional_part" => by_type(|_| BigInt::ZERO, f64::fract),
        "integer" | "round" => rounded(x, f64::round),
        "truncate" | "trunc" => rounded(x, f64::trunc),
        "floor" => rounded(x, f64::floor),
        "ceiling" => rounded(x, f64::ceil),
        "\\" => Ok((!integer(x)?).into()),
        "succ" => Ok((integer(x)? + 1u8).into()),
        "msb" => most_significant_bit(x),
        "log" | "log2" | "log10" if x.float() <= 0.0 => Err(NoValue::Undefined),
        _ => unary_on_float(name, x.float()),
    }
}

fn unary_on_float(name: &str, x: f64) -> Value {
    Ok(Number::Float(match name {
        "float" => x,
        "sqrt" => x.sqrt(),
        "exp" => x.exp(),
        "log" => x.ln(),
        "log2" => x.log2(),
        "log10" => x.log10(),
        "sin" => x.sin(),
        "cos" => x.cos(),
        "tan" => x.tan(),
        "asin" => x.asin(),
        "acos" => x.acos(),
        "atan" => x.atan(),
        "sinh" => x.sinh(),
        "cosh" => x.cosh(),
        "tanh" => x.tanh(),
        "asinh" => x.asinh(),
        "acosh" => x.acosh(),
        "atanh" => x.atanh(),
        _ => return Err(NoValue::UnknownFunction),
    }))
}

fn binary(name: &str, x: &Number, y: &Number) -> Value {
    // These give an integer for two integers, and otherwise a float.
    let by_type = |on_integers: fn(BigInt, BigInt) -> BigInt, on_floats: fn(f64, f64) -> f64| {
        match both_integers(x, y) {
            Some((x, y)) => Ok(on_integers(x, y).into()),
            None => Ok(Number::Float(on_floats(x.float(), y.float()))),
        }
    };
    match name {
        "+" => by_type(|x, y| x + y, |x, y| x + y),
        "-" => by_type(|x, y| x - y, |x, y| x - y),
        "*" => by_type(|x, y| x * y, |x, y| x * y),
        "/" => divide(x, y),
        "//" => divide_integers(x, y, |x, y| x / y),
        "rem" => divide_integers(x, y, |x, y| x % y),
        "div" => divide_integers(x, y, Integer::div_floor),
        "mod" => divide_integers(x, y, Integer::mod_floor),
        "min" | "max" if is_tie_with_float(x, y) => Ok(Number::Float(x.float())),
        "min" => Ok(Number::clone(if is_less(x, y) { x } else { y })),
        "max" => Ok(Number::clone(if is_less(x, y) { y } else { x })),
        "gcd" => Ok(integer(x)?.gcd(&integer(y)?).into()),
        "lcm" => Ok(integer(x)?.lcm(&integer(y)?).into()),
        "/\\" => Ok((integer(x)? & integer(y)?).into()),
        "\\/" => Ok((integer(x)? | integer(y)?).into()),
        "xor" => Ok((integer(x)? ^ integer(y)?).into()),
        "<<" => shift_left(integer(x)?, integer(y)?),
        ">>" => shift_left(integer(x)?, -integer(y)?),
        "**" | "^" => power(x, y),
        "atan2" | "atan" => Ok(Number::Float(x.float().atan2(y.float()))),
        "copysign" => Ok(Number::Float(x.float().copysign(y.float()))),
        // The base comes first.
        "log" => Ok(Number::Float(y.float().ln() / x.float().ln())),
        _ => Err(NoValue::UnknownFunction),
    }
}

/// An argument that must be an integer.
fn integer(x: &Number) -> Result<BigInt, NoValue> {
    x.integer()
        .ok_or_else(|| NoValue::WrongType("integer", x.clone()))
}

fn both_integers(x: &Number, y: &Number) -> Option<(BigInt, BigInt)> {
    Some((x.integer()?, y.integer()?))
}

fn is_less(x: &Number, y: &Number) -> bool {
    x.compare(y) == Some(Ordering::Less)
}

/// Whether the two are equal, and at least one of them is a float.
fn is_tie_with_float(x: &Number, y: &Number) -> bool {
    let has_float = matches!(x, Number::Float(_)) || matches!(y, Number::Float(_));
    has_float && x.float() == y.float()
}

fn rounded(x: &Number, round: fn(f64) -> f64) -> Value {
    let Number::Float(x) = *x else {
        return Ok(x.clone());
    };
    let whole = BigInt::from_f64(round(x)).ok_or(NoValue::Undefined)?;
    Ok(whole.into())
}

fn most_significant_bit(x: &Number) -> Value {
    let value = integer(x)?;
    if value.is_positive() {
        Ok(Number::Small(value.bits() as i64 - 1))
    } else {
        Err(NoValue::WrongType("not_less_than_one", x.clone()))
    }
}

/// `/` gives an integer where the division of two integers leaves no remainder, and else a float.
fn divide(x: &Number, y: &Number) -> Value {
    let divides_by_zero = y.float() == 0.0;
    match both_integers(x, y) {
        None if divides_by_zero && x.float() == 0.0 => Err(NoValue::Undefined),
        None | Some(_) if divides_by_zero => Err(NoValue::ZeroDivisor),
        None => Ok(Number::Float(x.float() / y.float())),
        Some((x, y)) if x.is_multiple_of(&y) => Ok((x / y).into()),
        Some((x, y)) => {
            // Both may be too large for a float although their quotient is not.
            let excess = x.bits().max(y.bits()).saturating_sub(FLOAT_RANGE_BITS);
            let scaled = |value: BigInt| Number::from(value >> excess).float();
            Ok(Number::Float(scaled(x) / scaled(y)))
        }
    }
}

fn divide_integers(x: &Number, y: &Number, divide: fn(&BigInt, &BigInt) -> BigInt) -> Value {
    let dividend = integer(x)?;
    let divisor = integer(y)?;
    if divisor.is_zero() {
        return Err(NoValue::ZeroDivisor);
    }
    Ok(divide(&dividend, &divisor).into())
}

fn power(base: &Number, exponent: &Number) -> Value {
    if base.float() == 0.0 && exponent.float() < 0.0 {
        return Err(NoValue::ZeroDivisor);
    }
    match both_integers(base, exponent) {
        Some((base, exponent)) if base.bits() <= 1 => Ok(power_of_sign(base, &exponent).into()),
        Some((base, exponent)) if !exponent.is_negative() => {
            // A result that is sure to be too large is not computed.
            let exponent = exponent.to_u32().ok_or(NoValue::TooLarge)?;
            if u64::from(exponent) * (base.bits() - 1) > MAX_BITS {
                return Err(NoValue::TooLarge);
            }
            Ok(base.pow(exponent).into())
        }
        _ => Ok(Number::Float(base.float().powf(exponent.float()))),
    }
}

/// A power of −1, 0 or 1, which is a small integer however large the exponent is.
fn power_of_sign(base: BigInt, exponent: &BigInt) -> BigInt {
    if exponent.is_zero() {
        BigInt::from(1)
    } else if exponent.is_odd() {
        base
    } else {
        base.abs()
    }
}

/// A negative number of `places` shifts to the right.
fn shift_left(value: BigInt, places: BigInt) -> Value {
    let distance = places.magnitude().to_u64().unwrap_or(u64::MAX);
    if places.is_negative() {
        // Once all its bits are gone, shifting further changes nothing.
        Ok((&value >> distance.min(value.bits() + 1)).into())
    } else if value.is_zero() {
        Ok(value.into())
    } else if distance > MAX_BITS {
        Err(NoValue::TooLarge)
    } else {
        Ok((value << distance).into())
    }
}
