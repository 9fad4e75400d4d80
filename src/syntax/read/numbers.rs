//! The values of number tokens: `42`, `1_000`, `2.5e3`, `0xff`, `2'101` and `0'a`.

use std::ops::{Neg, RangeInclusive};

use num_bigint::BigInt;

use super::tokens::{self, Rule, Token};
use crate::syntax::Source;
use crate::syntax::language::quoting::{self, Quote};
use crate::term::{Store, Term};

/// Longer numbers are refused, since reading a decimal number takes quadratic time.
const MAX_DIGITS: usize = 100_000;

/// The ten digits and the 26 letters are enough for these bases.
const BASES: RangeInclusive<u32> = 2..=36;

const BASE_PREFIXES: [(&str, u32); 3] = [("0x", 16), ("0o", 8), ("0b", 2)];
const DECIMAL: u32 = 10;

/// The sign of a number, which is a token of its own before it.
#[derive(Clone, Copy)]
pub(super) enum Sign {
    Plus,
    Minus,
}

impl Sign {
    fn apply<N: Neg<Output = N>>(self, magnitude: N) -> N {
        match self {
            Sign::Plus => magnitude,
            Sign::Minus => -magnitude,
        }
    }
}

/// The number that all of `text` spells, perhaps with a sign.
pub fn parse_number(store: &mut Store, text: &str) -> Option<Term> {
    let sign = if text.starts_with('-') {
        Sign::Minus
    } else {
        Sign::Plus
    };
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let source = Source::new("", unsigned);
    let first = tokens::parse(Rule::goal, &source).ok()?.next()?;
    let token = Token::of(&first);
    if !token.is_number() || token.text != unsigned {
        return None;
    }
    number(store, &token, sign).ok()
}

/// The term for a number token, or the reason why it is not a number after all.
pub(super) fn number(store: &mut Store, token: &Token, sign: Sign) -> Result<Term, String> {
    if token.kind == Rule::float {
        return Ok(store.float(sign.apply(float(token.text)?)));
    }
    // Nearly every integer is short and decimal, and needs no `BigInt`.
    if let Ok(magnitude) = token.text.parse::<i64>() {
        return Ok(store.integer(sign.apply(magnitude)));
    }
    let magnitude = if token.kind == Rule::character_code {
        character_code(token.text)?
    } else {
        integer(token.text)?
    };
    Ok(store.big_integer(sign.apply(magnitude)))
}

fn float(text: &str) -> Result<f64, String> {
    match text.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        _ => Err("this number is too large".to_owned()),
    }
}

/// `0'a` is 97, the code of `a`.
fn character_code(text: &str) -> Result<BigInt, String> {
    let unescaped = quoting::unescape(&text["0'".len()..], Quote::Single)?;
    match unescaped.chars().next() {
        Some(character) => Ok(BigInt::from(u32::from(character))),
        None => Err("a character is missing after 0'".to_owned()),
    }
}

fn integer(text: &str) -> Result<BigInt, String> {
    if text.len() > MAX_DIGITS {
        return Err(format!("this number has more than {MAX_DIGITS} digits"));
    }
    let (base, digits) = base_and_digits(text);
    if BASES.contains(&base)
        && let Some(value) = BigInt::parse_bytes(digits.as_bytes(), base)
    {
        return Ok(value);
    }
    Err(format!("this is not a number in base {base}"))
}

/// Both `16'ff` and `0xff` have the base 16 and the digits `ff`.
fn base_and_digits(text: &str) -> (u32, &str) {
    if let Some((base, digits)) = text.split_once('\'')
        && let Ok(base) = base.parse()
    {
        return (base, digits);
    }
    for (prefix, base) in BASE_PREFIXES {
        if let Some(digits) = text.strip_prefix(prefix) {
            return (base, digits);
        }
    }
    (DECIMAL, text)
}
