//! The value of an arithmetic expression.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::term::{Store, Term};

#[derive(Clone, Debug)]
pub enum Number {
    Small(i64),
    /// An integer that does not fit in `Small`.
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

    /// None for a float, even for a whole one.
    pub fn integer(&self) -> Option<BigInt> {
        match self {
            Number::Small(value) => Some((*value).into()),
            Number::Big(value) => Some(value.clone()),
            Number::Float(_) => None,
        }
    }

    /// The nearest float.
    pub fn float(&self) -> f64 {
        match self {
            Number::Small(value) => *value as f64,
            Number::Big(value) => value.to_f64().unwrap_or(f64::INFINITY),
            Number::Float(value) => *value,
        }
    }

    /// The order by value. None if either is not a number (NaN).
    #[inline]
    pub fn compare(&self, other: &Number) -> Option<Ordering> {
        match (self, other) {
            (Number::Small(left), Number::Small(right)) => Some(left.cmp(right)),
            (Number::Float(_), _) | (_, Number::Float(_)) => {
                self.float().partial_cmp(&other.float())
            }
            _ => self.integer().partial_cmp(&other.integer()),
        }
    }
}
