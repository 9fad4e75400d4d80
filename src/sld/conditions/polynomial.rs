//! Integer expressions in normal form: sums of products of unknowns.
//!
//! `(x + 1) * (y + 2)` is held as 1·xy + 2·x + 1·y + 2. In that form one can read off whether an
//! expression has a value, whether it is linear, and between which bounds it stays.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::term::{Store, Symbol, Term};

/// The most pairs of monomials that one multiplication may combine.
const MAX_PRODUCTS: usize = 10_000;
/// The largest coefficient has about 315,000 decimal digits.
const MAX_BITS: u64 = 1 << 20;

/// A product of unknowns, sorted. x²y is `[x, x, y]`, and the empty product is 1.
type Monomial = Vec<Term>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial {
    /// No coefficient is 0, so the polynomial 0 has no entry.
    coefficients: BTreeMap<Monomial, BigInt>,
}

/// Why a term cannot be read as a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoPolynomial {
    /// This operand is neither an integer nor a variable.
    NotInteger(Term),
    TooLarge,
}

/// Where a·x + b is 0.
pub struct Root {
    pub unknown: Term,
    /// None if −b/a is not an integer.
    pub value: Option<BigInt>,
}

/// The natural numbers from `low` up to and including `high`, or without end.
#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub low: u64,
    pub high: Option<u64>,
}

impl Interval {
    pub const ALL: Interval = Interval::starting_at(0);

    pub const fn starting_at(low: u64) -> Interval {
        Interval { low, high: None }
    }

    pub const fn only(number: u64) -> Interval {
        Interval {
            low: number,
            high: Some(number),
        }
    }
}

/// What a value stays between. None means that there is no bound on that side.
pub struct Bounds {
    pub least: Option<BigInt>,
    pub most: Option<BigInt>,
}

/// The work that is left in reading a term, which is done without recursion.
enum Job {
    Read {
        pattern: Term,
        term: Term,
    },
    /// Combine the polynomials that were read last by this operator.
    Apply(Symbol),
}

// Making polynomials.
impl Polynomial {
    /// Reads `term`, which is an instance of `pattern`.
    ///
    /// Only the operators of `pattern` are arithmetic. Where it has a variable, the value must be
    /// an integer, so that `1 + 2` as a term of the object language is not taken for 3.
    pub fn of(store: &Store, pattern: Term, term: Term) -> Result<Polynomial, NoPolynomial> {
        let mut jobs = vec![Job::Read { pattern, term }];
        let mut operands = Vec::new();
        while let Some(job) = jobs.pop() {
            match job {
                Job::Read { pattern, term } => {
                    let term = store.walk(term);
                    let Some(operator) = arithmetic_operator(store, pattern) else {
                        operands.push(Polynomial::of_leaf(store, term)?);
                        continue;
                    };
                    jobs.push(Job::Apply(operator));
                    let pairs = store.arguments(pattern).iter().zip(store.arguments(term));
                    jobs.extend(
                        pairs
                            .rev()
                            .map(|(&pattern, &term)| Job::Read { pattern, term }),
                    );
                }
                Job::Apply(operator) => {
                    let right = pop_operand(&mut operands);
                    let result = match operator {
                        Symbol::NEGATE => Polynomial::default().minus(right),
                        Symbol::PLUS => pop_operand(&mut operands).plus(right),
                        Symbol::MINUS => pop_operand(&mut operands).minus(right),
                        _ => pop_operand(&mut operands).times(&right)?,
                    };
                    operands.push(result);
                }
            }
        }
        Ok(pop_operand(&mut operands))
    }

    /// The polynomial of an unknown or an integer.
    fn of_leaf(store: &Store, term: Term) -> Result<Polynomial, NoPolynomial> {
        let mut polynomial = Polynomial::default();
        if term.is_variable() {
            polynomial.add(vec![term], BigInt::one());
        } else {
            let value = store.integer_value(term);
            let value = value.ok_or(NoPolynomial::NotInteger(term))?;
            polynomial.add(Monomial::new(), value.into_owned());
        }
        Ok(polynomial)
    }

    fn add(&mut self, monomial: Monomial, coefficient: BigInt) {
        let sum = self.coefficients.remove(&monomial).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.coefficients.insert(monomial, sum);
        }
    }

    fn plus(mut self, other: Polynomial) -> Polynomial {
        for (monomial, coefficient) in other.coefficients {
            self.add(monomial, coefficient);
        }
        self
    }

    pub fn minus(mut self, other: Polynomial) -> Polynomial {
        for (monomial, coefficient) in other.coefficients {
            self.add(monomial, -coefficient);
        }
        self
    }

    fn times(&self, other: &Polynomial) -> Result<Polynomial, NoPolynomial> {
        if self.coefficients.len() * other.coefficients.len() > MAX_PRODUCTS {
            return Err(NoPolynomial::TooLarge);
        }
        let mut product = Polynomial::default();
        for (left, left_coefficient) in &self.coefficients {
            for (right, right_coefficient) in &other.coefficients {
                if left_coefficient.bits() + right_coefficient.bits() > MAX_BITS {
                    return Err(NoPolynomial::TooLarge);
                }
                let mut monomial = [&left[..], &right[..]].concat();
                monomial.sort();
                product.add(monomial, left_coefficient * right_coefficient);
            }
        }
        Ok(product)
    }

    /// This polynomial with `value` in the place of `unknown`.
    pub fn with(&self, unknown: Term, value: u64) -> Polynomial {
        let mut result = Polynomial::default();
        for (monomial, coefficient) in &self.coefficients {
            let mut rest = monomial.clone();
            rest.retain(|&factor| factor != unknown);
            let exponent = (monomial.len() - rest.len()) as u32;
            result.add(rest, coefficient * BigInt::from(value).pow(exponent));
        }
        result
    }
}

// Reading polynomials.
impl Polynomial {
    pub fn unknowns(&self) -> BTreeSet<Term> {
        self.coefficients.keys().flatten().copied().collect()
    }

    /// The unknowns that are multiplied by an unknown.
    pub fn factors(&self) -> BTreeSet<Term> {
        let monomials = self.coefficients.keys();
        let products = monomials.filter(|monomial| monomial.len() > 1);
        products.flatten().copied().collect()
    }

    /// The value of a polynomial without unknowns.
    pub fn value(&self) -> Option<BigInt> {
        let is_constant = self.coefficients.keys().all(Monomial::is_empty);
        is_constant.then(|| self.constant())
    }

    fn constant(&self) -> BigInt {
        let constant = self.coefficients.get(&Monomial::new());
        constant.cloned().unwrap_or_default()
    }

    /// The root of a·x + b. None if the polynomial has another form.
    pub fn linear_root(&self) -> Option<Root> {
        let entries = self.coefficients.iter();
        let mut with_unknowns = entries.filter(|(monomial, _)| !monomial.is_empty());
        let (monomial, coefficient) = with_unknowns.next()?;
        let [unknown] = monomial[..] else { return None };
        if with_unknowns.next().is_some() {
            return None;
        }
        let (quotient, remainder) = (-self.constant()).div_rem(coefficient);
        let value = remainder.is_zero().then_some(quotient);
        Some(Root { unknown, value })
    }

    /// For a·x + rest, where the `unknown` x is not in the rest: the coefficient a, and the rest.
    pub fn split_off(&self, unknown: Term) -> Option<(BigInt, Polynomial)> {
        let mut rest = self.clone();
        let coefficient = rest.coefficients.remove(&vec![unknown])?;
        (!rest.unknowns().contains(&unknown)).then_some((coefficient, rest))
    }

    /// Bounds on the value while each unknown stays in its interval.
    pub fn bounds(&self, interval_of: impl Fn(Term) -> Interval) -> Bounds {
        let mut least = Some(BigInt::ZERO);
        let mut most = Some(BigInt::ZERO);
        for (monomial, coefficient) in &self.coefficients {
            let intervals = monomial.iter().map(|&unknown| interval_of(unknown));
            let summand = bounds_of_product(coefficient, intervals);
            least = least.zip(summand.least).map(|(sum, least)| sum + least);
            most = most.zip(summand.most).map(|(sum, most)| sum + most);
        }
        Bounds { least, most }
    }
}

/// Bounds on `coefficient` times one number from each interval.
fn bounds_of_product(
    coefficient: &BigInt,
    intervals: impl Iterator<Item = Interval> + Clone,
) -> Bounds {
    let lows = intervals.clone().map(|interval| interval.low);
    let nearest_to_zero = Some(lows.fold(coefficient.clone(), |product, low| product * low));

    // A factor that can only be 0 makes the product 0, even beside one without a bound.
    let mut highs = intervals.map(|interval| interval.high);
    let furthest_from_zero = if highs.clone().any(|high| high == Some(0)) {
        Some(BigInt::ZERO)
    } else {
        highs.try_fold(coefficient.clone(), |product, high| Some(product * high?))
    };

    if coefficient.is_positive() {
        Bounds {
            least: nearest_to_zero,
            most: furthest_from_zero,
        }
    } else {
        Bounds {
            least: furthest_from_zero,
            most: nearest_to_zero,
        }
    }
}

fn arithmetic_operator(store: &Store, term: Term) -> Option<Symbol> {
    let operators = [Symbol::PLUS, Symbol::MINUS, Symbol::TIMES, Symbol::NEGATE];
    store.symbol(term).filter(|top| operators.contains(top))
}

fn pop_operand(operands: &mut Vec<Polynomial>) -> Polynomial {
    debug_assert!(
        !operands.is_empty(),
        "operands are read before their operator"
    );
    operands.pop().unwrap_or_default()
}
