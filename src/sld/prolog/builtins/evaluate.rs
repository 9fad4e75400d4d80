//! The value of an arithmetic expression, as SWI-Prolog computes it.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::missing::is_missing_function;
use crate::sld::prolog::error::indicator;
use crate::sld::{Limit, PrologError};
use crate::term::{Constant, Store, Symbol, Term};

/// About 315,000 decimal digits.
const MAX_BITS: u64 = 1 << 20;
/// Only a cyclic or an exponentially shared expression has more operations.
const MAX_OPERATIONS: usize = 10_000_000;

#[derive(Clone, Debug)]
pub enum Number {
    Small(i64),
    Big(BigInt),
    Float(f64),
}

impl From<BigInt> for Number {
    fn from(value: BigInt) -> Number {
        value.to_i64().map_or(Number::Big(value), Number::Small)
    }
}

impl Number {
    pub fn into_term(self, store: &mut Store) -> Term {
        match self {
            Number::Small(value) => store.integer(value),
            Number::Big(value) => store.big_integer(value),
            Number::Float(value) => store.float(value),
        }
    }

    pub fn integer(&self) -> Option<BigInt> {
        match self {
            Number::Small(value) => Some((*value).into()),
            Number::Big(value) => Some(value.clone()),
            Number::Float(_) => None,
        }
    }

    pub fn float(&self) -> f64 {
        match self {
            Number::Small(value) => *value as f64,
            Number::Big(value) => value.to_f64().unwrap_or(f64::INFINITY),
            Number::Float(value) => *value,
        }
    }

    #[inline]
    pub fn compare(&self, other: &Number) -> Option<Ordering> {
        match (self, other) {
            (Number::Small(a), Number::Small(b)) => Some(a.cmp(b)),
            (Number::Float(_), _) | (_, Number::Float(_)) => {
                self.float().partial_cmp(&other.float())
            }
            _ => self.integer().partial_cmp(&other.integer()),
        }
    }
}

/// The value of `expression` as a term, for explaining a step.
pub fn value_of(store: &mut Store, expression: Term) -> Option<Term> {
    evaluate(store, expression)
        .ok()
        .map(|value| value.into_term(store))
}

#[inline]
pub fn evaluate(store: &mut Store, expression: Term) -> Result<Number, PrologError> {
    match small_value(store, expression, 4) {
        Some(value) => Ok(Number::Small(value)),
        None => {
            let mut work = 0;
            let value = evaluate_fully(store, expression, &mut work);
            store.meter.add(work);
            value
        }
    }
}

/// The common case, without allocating: sums and products of small integers, `levels` deep at most.
fn small_value(store: &Store, term: Term, levels: u8) -> Option<i64> {
    let term = store.walk(term);
    if !term.is_compound() {
        return term.small_integer();
    }
    let operation = match store.symbol(term)? {
        Symbol::PLUS => i64::checked_add,
        Symbol::MINUS => i64::checked_sub,
        Symbol::TIMES => i64::checked_mul,
        _ => return None,
    };
    let operand = |index| {
        small_value(
            store,
            store.raw_argument(term, index),
            levels.checked_sub(1)?,
        )
    };
    operation(operand(0)?, operand(1)?)
}

fn evaluate_fully(
    store: &mut Store,
    expression: Term,
    work: &mut u64,
) -> Result<Number, PrologError> {
    enum Job {
        Evaluate(Term),
        Apply(Symbol),
    }
    let (mut jobs, mut values) = (vec![Job::Evaluate(expression)], Vec::new());
    let start = *work;
    while let Some(job) = jobs.pop() {
        *work += 4;
        if (*work - start) as usize > 4 * MAX_OPERATIONS {
            return Err(PrologError::Limit(Limit::TermSize));
        }
        let term = match job {
            Job::Evaluate(term) => store.walk(term),
            Job::Apply(symbol) => {
                let first = values.len() - store.arity(symbol);
                let value = apply(store.name(symbol), &values[first..])
                    .map_err(|refusal| refusal.into_fault(store, symbol))?;
                if let Number::Big(value) = &value {
                    *work += (value.bits() / 64).pow(2) / 64 + value.bits() / 64;
                }
                values.truncate(first);
                values.push(value);
                continue;
            }
        };
        match (store.constant(term), store.symbol(term)) {
            _ if term.is_variable() => return Err(PrologError::Unbound(term)),
            (Some(Constant::Integer(value)), _) => values.push(Number::from(BigInt::clone(value))),
            (Some(Constant::Float(bits)), _) => values.push(Number::Float(f64::from_bits(*bits))),
            (Some(Constant::Text(text)), _) => {
                let only = text.chars().next().filter(|_| text.chars().count() == 1);
                values.push(Number::Small(
                    u32::from(only.ok_or(PrologError::Type("evaluable", term))?).into(),
                ));
            }
            (_, Some(Symbol::NIL)) => return Err(PrologError::Type("evaluable", term)),
            (_, Some(Symbol::CONS)) if store.argument(term, 1) == Term::NIL => {
                jobs.push(Job::Evaluate(store.argument(term, 0)))
            }
            (_, Some(symbol)) => {
                jobs.push(Job::Apply(symbol));
                jobs.extend(
                    store
                        .arguments(term)
                        .iter()
                        .rev()
                        .map(|&argument| Job::Evaluate(argument)),
                );
            }
            (_, None) => values.push(Number::Small(term.small_integer().unwrap_or_default())),
        }
    }
    Ok(values.pop().unwrap_or(Number::Small(0)))
}

/// Why a function has no value.
enum Refusal {
    Unknown,
    Needs(&'static str, Number),
    Evaluation(&'static str),
    TooLarge,
}

const ZERO_DIVISOR: Refusal = Refusal::Evaluation("zero_divisor");
const UNDEFINED: Refusal = Refusal::Evaluation("undefined");

impl Refusal {
    fn into_fault(self, store: &mut Store, function: Symbol) -> PrologError {
        match self {
            Refusal::Unknown if is_missing_function(store, function) => {
                PrologError::Unsupported(function)
            }
            Refusal::Unknown => PrologError::Type("evaluable", indicator(store, function)),
            Refusal::Needs(kind, number) => PrologError::Type(kind, number.into_term(store)),
            Refusal::Evaluation(kind) => PrologError::Evaluation(kind),
            Refusal::TooLarge => PrologError::Limit(Limit::IntegerSize),
        }
    }
}

fn apply(name: &str, arguments: &[Number]) -> Result<Number, Refusal> {
    let value = match (name, arguments) {
        ("pi", []) => Number::Float(std::f64::consts::PI),
        ("e", []) => Number::Float(std::f64::consts::E),
        ("epsilon", []) => Number::Float(f64::EPSILON),
        ("inf" | "infinite", []) => return Ok(Number::Float(f64::INFINITY)),
        ("nan", []) => return Ok(Number::Float(f64::NAN)),
        ("max_integer", []) => Number::Small(i64::MAX),
        ("min_integer", []) => Number::Small(i64::MIN),
        (_, [x]) => unary(name, x)?,
        (_, [x, y]) => binary(name, x, y)?,
        _ => return Err(Refusal::Unknown),
    };
    let was_finite = || {
        arguments
            .iter()
            .all(|argument| !matches!(argument, Number::Float(value) if !value.is_finite()))
    };
    match value {
        Number::Float(value)
            if value.is_nan() && !arguments.iter().any(|argument| argument.float().is_nan()) =>
        {
            Err(UNDEFINED)
        }
        Number::Float(value) if value.is_infinite() && was_finite() => {
            Err(Refusal::Evaluation("float_overflow"))
        }
        Number::Big(value) if value.bits() > MAX_BITS => Err(Refusal::TooLarge),
        value => Ok(value),
    }
}

fn whole(number: &Number) -> Result<BigInt, Refusal> {
    number
        .integer()
        .ok_or_else(|| Refusal::Needs("integer", number.clone()))
}

fn unary(name: &str, x: &Number) -> Result<Number, Refusal> {
    let rounded = |round: fn(f64) -> f64| {
        x.integer()
            .or_else(|| BigInt::from_f64(round(x.float())))
            .map(Number::from)
            .ok_or(UNDEFINED)
    };
    let either = |exact: fn(BigInt) -> BigInt, inexact: fn(f64) -> f64| {
        x.integer()
            .map_or_else(|| Number::Float(inexact(x.float())), |x| exact(x).into())
    };
    let function: fn(f64) -> f64 = match name {
        "+" => return Ok(x.clone()),
        "-" => return Ok(either(|x| -x, |x| -x)),
        "abs" => return Ok(either(|x| x.abs(), f64::abs)),
        "sign" => {
            return Ok(either(
                |x| x.signum(),
                |x| if x == 0.0 { x } else { x.signum() },
            ));
        }
        "float_integer_part" => return Ok(either(|x| x, f64::trunc)),
        "float_fractional_part" => return Ok(either(|_| BigInt::ZERO, f64::fract)),
        "integer" | "round" => return rounded(f64::round),
        "truncate" | "trunc" => return rounded(f64::trunc),
        "floor" => return rounded(f64::floor),
        "ceiling" => return rounded(f64::ceil),
        "\\" => return Ok((!whole(x)?).into()),
        "succ" => return Ok((whole(x)? + 1u8).into()),
        "msb" => {
            return if whole(x)?.is_positive() {
                Ok(Number::Small(whole(x)?.bits() as i64 - 1))
            } else {
                Err(Refusal::Needs("not_less_than_one", x.clone()))
            };
        }
        "log" | "log2" | "log10" if x.float() <= 0.0 => return Err(UNDEFINED),
        "float" => |x| x,
        "sqrt" => f64::sqrt,
        "exp" => f64::exp,
        "log" => f64::ln,
        "log2" => f64::log2,
        "log10" => f64::log10,
        "sin" => f64::sin,
        "cos" => f64::cos,
        "tan" => f64::tan,
        "asin" => f64::asin,
        "acos" => f64::acos,
        "atan" => f64::atan,
        "sinh" => f64::sinh,
        "cosh" => f64::cosh,
        "tanh" => f64::tanh,
        "asinh" => f64::asinh,
        "acosh" => f64::acosh,
        "atanh" => f64::atanh,
        _ => return Err(Refusal::Unknown),
    };
    Ok(Number::Float(function(x.float())))
}

fn binary(name: &str, x: &Number, y: &Number) -> Result<Number, Refusal> {
    let (integers, a, b) = (x.integer().zip(y.integer()), x.float(), y.float());
    let divide = |divide: fn(&BigInt, &BigInt) -> BigInt| {
        let (x, y) = (whole(x)?, whole(y)?);
        if y.is_zero() {
            Err(ZERO_DIVISOR)
        } else {
            Ok(divide(&x, &y).into())
        }
    };
    Ok(match (name, integers) {
        ("+", Some((x, y))) => (x + y).into(),
        ("-", Some((x, y))) => (x - y).into(),
        ("*", Some((x, y))) => (x * y).into(),
        ("+", None) => Number::Float(a + b),
        ("-", None) => Number::Float(a - b),
        ("*", None) => Number::Float(a * b),
        ("/", None) if b == 0.0 && a == 0.0 => return Err(UNDEFINED),
        ("/", _) if b == 0.0 => return Err(ZERO_DIVISOR),
        ("/", Some((x, y))) if x.is_multiple_of(&y) => (x / y).into(),
        ("/", Some((x, y))) => {
            // Both may be too large for a float although their quotient is not.
            let excess = x.bits().max(y.bits()).saturating_sub(1000);
            Number::Float(Number::from(x >> excess).float() / Number::from(y >> excess).float())
        }
        ("/", None) => Number::Float(a / b),
        ("//", _) => divide(|x, y| x / y)?,
        ("rem", _) => divide(|x, y| x % y)?,
        ("div", _) => divide(Integer::div_floor)?,
        ("mod", _) => divide(Integer::mod_floor)?,
        ("min" | "max", None) if a == b => Number::Float(a),
        ("min", _) => if x.compare(y) == Some(Ordering::Less) {
            x
        } else {
            y
        }
        .clone(),
        ("max", _) => if x.compare(y) == Some(Ordering::Less) {
            y
        } else {
            x
        }
        .clone(),
        ("gcd", _) => whole(x)?.gcd(&whole(y)?).into(),
        ("lcm", _) => whole(x)?.lcm(&whole(y)?).into(),
        ("/\\", _) => (whole(x)? & whole(y)?).into(),
        ("\\/", _) => (whole(x)? | whole(y)?).into(),
        ("xor", _) => (whole(x)? ^ whole(y)?).into(),
        ("<<", _) => shift(whole(x)?, whole(y)?)?,
        (">>", _) => shift(whole(x)?, -whole(y)?)?,
        ("**" | "^", _) if a == 0.0 && b < 0.0 => return Err(ZERO_DIVISOR),
        ("**" | "^", Some((base, exponent))) if base.magnitude().bits() <= 1 => {
            Number::from(if exponent.is_zero() {
                1.into()
            } else if exponent.is_odd() {
                base
            } else {
                base.abs()
            })
        }
        ("**" | "^", Some((base, exponent))) if !exponent.is_negative() => {
            let exponent = exponent
                .to_u32()
                .filter(|&exponent| u64::from(exponent) * (base.bits() - 1) <= MAX_BITS);
            base.pow(exponent.ok_or(Refusal::TooLarge)?).into()
        }
        ("**" | "^", _) => Number::Float(a.powf(b)),
        ("atan2" | "atan", _) => Number::Float(a.atan2(b)),
        ("copysign", _) => Number::Float(a.copysign(b)),
        ("log", _) => Number::Float(b.ln() / a.ln()),
        _ => return Err(Refusal::Unknown),
    })
}

fn shift(value: BigInt, left: BigInt) -> Result<Number, Refusal> {
    let places = left.magnitude().to_u64().unwrap_or(u64::MAX);
    match left.is_negative() {
        true => Ok((&value >> places.min(value.bits() + 1)).into()),
        false if value.is_zero() => Ok(value.into()),
        false if places > MAX_BITS => Err(Refusal::TooLarge),
        false => Ok((value << places).into()),
    }
}
