//! Finding the natural numbers that fit some comparisons.
//!
//! The method is interval arithmetic. In x + y = 3 with x ≥ 4, the left side is at least 4 whatever
//! natural number y is. So no x from 4 on fits, and only 0 to 3 have to be tried.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::Signed;

use super::polynomial::{Bounds, Interval, Polynomial};
use crate::term::Term;

/// Bounds beyond this count as none.
const LARGEST_BOUND: u64 = 1 << 31;
/// Past this many candidates, an equation is left to wait instead of being guessed.
const MOST_CANDIDATES: usize = 20_000;
/// How many factors are taken apart into zero and not zero. Each of them doubles the cases.
const MOST_SPLIT_FACTORS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Different,
    Less,
    AtMost,
}

/// Says that `difference` stands in `relation` to 0. So a < b is held as a − b < 0.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub difference: Polynomial,
    pub relation: Relation,
}

impl Comparison {
    /// False only if no natural numbers can make it hold. This is exact if it has no unknowns.
    pub fn may_hold_at_all(&self) -> bool {
        self.may_hold(|_| Interval::ALL)
    }

    /// False only if no values in the intervals can make it hold. This is exact when every interval
    /// is one number.
    fn may_hold(&self, interval_of: impl Fn(Term) -> Interval) -> bool {
        // A product with a large factor is 0 or large, and nothing between, which one interval
        // cannot say. So each of the other factors is taken once as 0 and once as not 0.
        let may_be_zero_or_not = |&factor: &Term| {
            let interval = interval_of(factor);
            interval.low == 0 && interval.high != Some(0)
        };
        let factors = self.difference.factors().into_iter();
        let split: Vec<Term> = factors
            .filter(may_be_zero_or_not)
            .take(MOST_SPLIT_FACTORS)
            .collect();

        // Bit i of `zeros` says whether the i-th factor is 0.
        let interval_in_case =
            |zeros: u32, unknown: Term| match split.iter().position(|&factor| factor == unknown) {
                Some(bit) if zeros & (1 << bit) != 0 => Interval::only(0),
                Some(_) => Interval {
                    low: 1,
                    ..interval_of(unknown)
                },
                None => interval_of(unknown),
            };
        let mut cases = 0..1 << split.len();
        cases.any(|zeros| self.bounds_allow_it(|unknown| interval_in_case(zeros, unknown)))
    }

    /// Whether some number between the bounds of the difference stands in the relation to 0.
    fn bounds_allow_it(&self, interval_of: impl Fn(Term) -> Interval) -> bool {
        let Bounds { least, most } = self.difference.bounds(interval_of);
        let may_be_negative = least.as_ref().is_none_or(BigInt::is_negative);
        let may_be_positive = most.as_ref().is_none_or(BigInt::is_positive);
        let is_always_positive = least.is_some_and(|least| least.is_positive());
        let is_always_negative = most.is_some_and(|most| most.is_negative());
        match self.relation {
            Relation::Equal => !is_always_positive && !is_always_negative,
            Relation::Different => may_be_negative || may_be_positive,
            Relation::Less => may_be_negative,
            Relation::AtMost => !is_always_positive,
        }
    }

    /// The one unknown that is not among `naturals`, if this comparison keeps it from being
    /// negative.
    fn makes_natural(&self, naturals: &[Term]) -> Option<Term> {
        let unknowns = self.difference.unknowns().into_iter();
        let others: Vec<Term> = unknowns.filter(|one| !naturals.contains(one)).collect();
        let [unknown] = others[..] else { return None };

        // The difference is coefficient · unknown + rest.
        let (coefficient, rest) = self.difference.split_off(unknown)?;
        let Bounds { least, most } = rest.bounds(|_| Interval::ALL);
        let rest_is_never_negative = least.is_some_and(|least| !least.is_negative());
        let rest_is_never_positive = most.is_some_and(|most| !most.is_positive());
        let is_natural = if coefficient.is_negative() {
            self.relation != Relation::Different && rest_is_never_negative
        } else {
            self.relation == Relation::Equal && rest_is_never_positive
        };
        is_natural.then_some(unknown)
    }

    /// Every way to meet this equation with natural numbers for `unknowns`, upwards. None if there
    /// is no end to them, or there are too many to try.
    pub fn ways(&self, unknowns: &[Term]) -> Option<Vec<Vec<u64>>> {
        let mut ways = Vec::new();
        let mut candidates = 0;
        // Each entry has the values of the first unknowns, and what they leave of the equation.
        let mut pending = vec![(Vec::new(), self.clone())];
        while let Some((chosen, rest)) = pending.pop() {
            let Some(&unknown) = unknowns.get(chosen.len()) else {
                if rest.may_hold_at_all() {
                    ways.push(chosen);
                }
                continue;
            };
            let values = rest.values_to_try(unknown)?;
            candidates += (values.end - values.start) as usize;
            if candidates > MOST_CANDIDATES {
                return None;
            }
            for value in values.rev() {
                pending.push(([&chosen[..], &[value]].concat(), rest.with(unknown, value)));
            }
        }
        Some(ways)
    }

    /// The values that `unknown` may have in this equation. None if there is no bound on them.
    fn values_to_try(&self, unknown: Term) -> Option<Range<u64>> {
        if let Some(root) = self.difference.linear_root()
            && root.unknown == unknown
        {
            let natural = root.value.and_then(|value| u64::try_from(value).ok());
            return Some(natural.map_or(0..0, |value| value..value.saturating_add(1)));
        }
        let alone = Constraints::new(std::slice::from_ref(self));
        Some(0..alone.end_of(unknown)?)
    }

    fn with(&self, unknown: Term, value: u64) -> Comparison {
        Comparison {
            difference: self.difference.with(unknown, value),
            relation: self.relation,
        }
    }
}

/// The unknowns that must be natural numbers if all `comparisons` hold and the `known` ones are.
/// With a and b natural, n = a + b makes n so, and a ≤ m makes m so.
pub fn implied(comparisons: &[Comparison], mut known: Vec<Term>) -> Vec<Term> {
    while let Some(found) = comparisons.iter().find_map(|one| one.makes_natural(&known)) {
        known.push(found);
    }
    known
}

/// Comparisons that must all hold, with the bounds that have been found from them.
struct Constraints<'a> {
    comparisons: &'a [Comparison],
    /// For some unknowns, the number from which on no value fits.
    ends: Vec<(Term, u64)>,
}

impl<'a> Constraints<'a> {
    fn new(comparisons: &'a [Comparison]) -> Constraints<'a> {
        let ends = Vec::new();
        Constraints { comparisons, ends }
    }

    fn known_end(&self, unknown: Term) -> Option<u64> {
        let found = self.ends.iter().find(|&&(bounded, _)| bounded == unknown);
        found.map(|&(_, end)| end)
    }

    /// The first of `unknowns` that has no end yet and can be given one, with that end.
    fn new_end(&self, unknowns: &[Term]) -> Option<(Term, u64)> {
        unknowns
            .iter()
            .filter(|&&unknown| self.known_end(unknown).is_none())
            .find_map(|&unknown| Some((unknown, self.end_of(unknown)?)))
    }

    /// False only if no value of `unknown` in `interval` can meet all comparisons.
    fn allow(&self, unknown: Term, interval: Interval) -> bool {
        let interval_of = |other| {
            if other == unknown {
                return interval;
            }
            let high = self.known_end(other).map(|end| end.saturating_sub(1));
            Interval { low: 0, high }
        };
        self.comparisons.iter().all(|one| one.may_hold(interval_of))
    }

    /// The least number from which on no value of `unknown` fits, found by bisection.
    fn end_of(&self, unknown: Term) -> Option<u64> {
        let may_fit_from = |low| self.allow(unknown, Interval::starting_at(low));
        if may_fit_from(LARGEST_BOUND) {
            return None;
        }
        let mut low: u64 = 0;
        let mut high = LARGEST_BOUND;
        while low < high {
            let middle = low.midpoint(high);
            if may_fit_from(middle) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        Some(low)
    }
}

/// The values of one unknown that the waiting comparisons do not rule out.
pub struct Candidates<'a> {
    constraints: Constraints<'a>,
    unknown: Term,
    /// No value from this one on fits.
    pub end: Option<u64>,
}

impl<'a> Candidates<'a> {
    /// A bound on one unknown can give a bound on another. So bounds on `all` unknowns are looked
    /// for until no new one turns up.
    pub fn new(comparisons: &'a [Comparison], unknown: Term, all: &[Term]) -> Candidates<'a> {
        let mut constraints = Constraints::new(comparisons);
        while let Some(found) = constraints.new_end(all) {
            constraints.ends.push(found);
        }
        let end = constraints.end_of(unknown);
        Candidates {
            constraints,
            unknown,
            end,
        }
    }

    pub fn admits(&self, value: u64) -> bool {
        self.constraints.allow(self.unknown, Interval::only(value))
    }
}
