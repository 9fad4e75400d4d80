//! Integer expressions in normal form: sums of products of unknowns.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::term::{Store, Symbol, Term};

/// Each product of unknowns, sorted, with its coefficient, which is not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial(BTreeMap<Vec<Term>, BigInt>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoPolynomial {
    /// With the operand that is none.
    NotInteger(Term),
    TooLarge,
}

/// The natural numbers from `low` up to `high`, or without end.
#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub low: u64,
    pub high: Option<u64>,
}

const MAX_PRODUCTS: usize = 10_000;
const MAX_BITS: u64 = 1 << 20;

impl Polynomial {
    /// Reads `term`, an instance of `pattern`. Only the operators of `pattern` are arithmetic: where it has a variable,
    /// the value must be an integer, so that `1 + 2` as a term of the object language is not taken for 3.
    pub fn of(store: &Store, pattern: Term, term: Term) -> Result<Polynomial, NoPolynomial> {
        enum Job {
            Read(Term, Term),
            Apply(Symbol),
        }
        let (mut jobs, mut values) = (vec![Job::Read(pattern, term)], Vec::<Polynomial>::new());
        while let Some(job) = jobs.pop() {
            match job {
                Job::Read(pattern, term) => match (store.symbol(pattern), store.walk(term)) {
                    (
                        Some(
                            symbol
                            @ (Symbol::PLUS | Symbol::MINUS | Symbol::TIMES | Symbol::NEGATE),
                        ),
                        term,
                    ) => {
                        jobs.push(Job::Apply(symbol));
                        jobs.extend(
                            store
                                .arguments(pattern)
                                .iter()
                                .zip(store.arguments(term))
                                .rev()
                                .map(|(&p, &t)| Job::Read(p, t)),
                        );
                    }
                    (_, unknown) if unknown.is_variable() => {
                        values.push(Polynomial::product(vec![unknown], 1.into()))
                    }
                    (_, term) => values.push(Polynomial::product(
                        Vec::new(),
                        store
                            .integer_value(term)
                            .ok_or(NoPolynomial::NotInteger(term))?
                            .into_owned(),
                    )),
                },
                Job::Apply(symbol) => {
                    let right = values.pop().unwrap_or_default();
                    let left = if symbol == Symbol::NEGATE {
                        Polynomial::default()
                    } else {
                        values.pop().unwrap_or_default()
                    };
                    values.push(match symbol {
                        Symbol::TIMES => left.times(&right)?,
                        Symbol::PLUS => left.plus(right, 1),
                        _ => left.plus(right, -1),
                    });
                }
            }
        }
        Ok(values.pop().unwrap_or_default())
    }

    fn product(unknowns: Vec<Term>, coefficient: BigInt) -> Polynomial {
        let mut polynomial = Polynomial::default();
        polynomial.add(unknowns, coefficient);
        polynomial
    }

    fn add(&mut self, unknowns: Vec<Term>, coefficient: BigInt) {
        let sum = self.0.remove(&unknowns).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.0.insert(unknowns, sum);
        }
    }

    pub fn plus(mut self, other: Polynomial, factor: i32) -> Polynomial {
        other
            .0
            .into_iter()
            .for_each(|(unknowns, coefficient)| self.add(unknowns, coefficient * factor));
        self
    }

    fn times(&self, other: &Polynomial) -> Result<Polynomial, NoPolynomial> {
        let mut product = Polynomial::default();
        for ((a, x), (b, y)) in self
            .0
            .iter()
            .flat_map(|left| other.0.iter().map(move |right| (left, right)))
        {
            if self.0.len() * other.0.len() > MAX_PRODUCTS || x.bits() + y.bits() > MAX_BITS {
                return Err(NoPolynomial::TooLarge);
            }
            let mut unknowns = [&a[..], &b[..]].concat();
            unknowns.sort();
            product.add(unknowns, x * y);
        }
        Ok(product)
    }

    pub fn with(&self, unknown: Term, value: u64) -> Polynomial {
        let mut result = Polynomial::default();
        for (unknowns, coefficient) in &self.0 {
            let rest: Vec<Term> = unknowns
                .iter()
                .copied()
                .filter(|&other| other != unknown)
                .collect();
            let factor = BigInt::from(value).pow((unknowns.len() - rest.len()) as u32);
            result.add(rest, coefficient * factor);
        }
        result
    }

    /// The unknowns that are multiplied by an unknown.
    pub fn factors(&self) -> Vec<Term> {
        let factors: BTreeSet<Term> = self
            .0
            .keys()
            .filter(|unknowns| unknowns.len() > 1)
            .flatten()
            .copied()
            .collect();
        factors.into_iter().collect()
    }

    pub fn value(&self) -> Option<BigInt> {
        self.0
            .keys()
            .all(Vec::is_empty)
            .then(|| self.0.values().next().cloned().unwrap_or_default())
    }

    /// For a·x + b: the unknown x, and the integer, if any, that makes it 0.
    pub fn linear_root(&self) -> Option<(Term, Option<BigInt>)> {
        let mut products = self.0.iter().filter(|product| !product.0.is_empty());
        let (Some((unknowns, a)), None) = (products.next(), products.next()) else {
            return None;
        };
        let (root, remainder) = (-self.0.get(&Vec::new()).cloned().unwrap_or_default()).div_rem(a);
        (unknowns.len() == 1).then(|| (unknowns[0], remainder.is_zero().then_some(root)))
    }

    /// For a·x + rest, where x is not in the rest: the coefficient a, and the rest.
    pub fn split_off(&self, unknown: Term) -> Option<(BigInt, Polynomial)> {
        let mut rest = self.clone();
        let coefficient = rest.0.remove(&vec![unknown])?;
        (!rest.unknowns().contains(&unknown)).then_some((coefficient, rest))
    }

    pub fn unknowns(&self) -> BTreeSet<Term> {
        self.0.keys().flatten().copied().collect()
    }

    /// Bounds on the value while each unknown stays in its interval. None is no bound.
    pub fn bounds(
        &self,
        interval_of: impl Fn(Term) -> Interval,
    ) -> (Option<BigInt>, Option<BigInt>) {
        let (mut least, mut most) = (Some(BigInt::ZERO), Some(BigInt::ZERO));
        for (unknowns, coefficient) in &self.0 {
            let intervals = || unknowns.iter().map(|&unknown| interval_of(unknown));
            let near = Some(intervals().fold(coefficient.clone(), |product, interval| {
                product * interval.low
            }));
            let is_zero = intervals().any(|interval| interval.high == Some(0));
            let far = if is_zero {
                Some(BigInt::ZERO)
            } else {
                intervals().try_fold(coefficient.clone(), |product, interval| {
                    Some(product * interval.high?)
                })
            };
            let (low, high) = if coefficient.is_positive() {
                (near, far)
            } else {
                (far, near)
            };
            (least, most) = (
                least.zip(low).map(|(a, b)| a + b),
                most.zip(high).map(|(a, b)| a + b),
            );
        }
        (least, most)
    }
}
