//! Finding the natural numbers that fit some comparisons.

use num_traits::Signed;

use super::polynomial::{Interval, Polynomial};
use crate::term::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Different,
    Less,
    AtMost,
}

/// `difference` stands in `relation` to 0.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub difference: Polynomial,
    pub relation: Relation,
}

/// Bounds beyond this count as none.
const LARGEST_BOUND: u64 = 1 << 31;
/// Past this many candidates, an equation is left to wait instead of being guessed.
const MOST_CANDIDATES: usize = 20_000;
const ANY: Interval = Interval { low: 0, high: None };

impl Comparison {
    /// False only if no values in the intervals can make it hold. Exact when every interval is one number.
    pub fn may_hold(&self, interval_of: impl Fn(Term) -> Interval) -> bool {
        // A product with a large factor is 0 or large, and nothing between: so a factor is taken as 0, then as not 0.
        let mut factors = self.difference.factors();
        factors
            .retain(|&factor| interval_of(factor).low == 0 && interval_of(factor).high != Some(0));
        factors.truncate(4);
        (0..1 << factors.len()).any(|zeros: u32| {
            self.is_within_bounds(|unknown| {
                match factors.iter().position(|&factor| factor == unknown) {
                    Some(index) if zeros >> index & 1 == 1 => Interval {
                        low: 0,
                        high: Some(0),
                    },
                    Some(_) => Interval {
                        low: 1,
                        ..interval_of(unknown)
                    },
                    None => interval_of(unknown),
                }
            })
        })
    }

    /// The one unknown that is not among the `naturals`, if this comparison keeps it from being negative.
    fn makes_natural(&self, naturals: &[Term]) -> Option<Term> {
        let others: Vec<Term> = self
            .difference
            .unknowns()
            .into_iter()
            .filter(|one| !naturals.contains(one))
            .collect();
        let [unknown] = others[..] else { return None };
        let (coefficient, rest) = self.difference.split_off(unknown)?;
        let (least, most) = rest.bounds(|_| ANY);
        let is_natural = match self.relation {
            Relation::Different => false,
            _ if coefficient.is_negative() => least.is_some_and(|least| !least.is_negative()),
            relation => relation == Relation::Equal && most.is_some_and(|most| !most.is_positive()),
        };
        is_natural.then_some(unknown)
    }

    fn is_within_bounds(&self, interval_of: impl Fn(Term) -> Interval) -> bool {
        let (least, most) = self.difference.bounds(interval_of);
        match self.relation {
            Relation::Equal => {
                !least.is_some_and(|least| least.is_positive())
                    && !most.is_some_and(|most| most.is_negative())
            }
            Relation::Different => least.is_none() || least != most || least != Some(0.into()),
            Relation::Less => least.is_none_or(|least| least.is_negative()),
            Relation::AtMost => least.is_none_or(|least| !least.is_positive()),
        }
    }

    /// Every way to meet this with natural numbers for `unknowns`, upwards. None if there is no end to them.
    pub fn ways(&self, unknowns: &[Term]) -> Option<Vec<Vec<u64>>> {
        let (mut ways, mut candidates) = (Vec::new(), 0);
        let mut pending = vec![(self.clone(), Vec::new())];
        while let Some((rest, chosen)) = pending.pop() {
            let Some(&unknown) = unknowns.get(chosen.len()) else {
                ways.extend(rest.may_hold(|_| ANY).then_some(chosen));
                continue;
            };
            let values = match rest
                .difference
                .linear_root()
                .filter(|root| root.0 == unknown)
            {
                Some((_, root)) => root
                    .and_then(|root| u64::try_from(root).ok())
                    .map_or(0..0, |root| root..root.saturating_add(1)),
                None => 0..end_of(std::slice::from_ref(&rest), unknown, &[])?,
            };
            candidates += (values.end - values.start) as usize;
            if candidates > MOST_CANDIDATES {
                return None;
            }
            let choose = |value| {
                (
                    Comparison {
                        difference: rest.difference.with(unknown, value),
                        ..rest.clone()
                    },
                    [&chosen[..], &[value]].concat(),
                )
            };
            pending.extend(values.rev().map(choose));
        }
        Some(ways)
    }
}

/// The unknowns that must be natural numbers if all `comparisons` hold and the `known` ones are.
/// With a and b natural, n = a + b makes n so, and a ≤ m makes m so.
pub fn implied(comparisons: &[Comparison], mut known: Vec<Term>) -> Vec<Term> {
    loop {
        let Some(found) = comparisons
            .iter()
            .find_map(|comparison| comparison.makes_natural(&known))
        else {
            return known;
        };
        known.push(found);
    }
}

fn may_all_hold(
    comparisons: &[Comparison],
    unknown: Term,
    interval: Interval,
    ends: &[(Term, u64)],
) -> bool {
    let interval_of = |other| match ends.iter().find(|end| end.0 == other) {
        _ if other == unknown => interval,
        Some(end) => Interval {
            low: 0,
            high: Some(end.1.saturating_sub(1)),
        },
        None => ANY,
    };
    comparisons
        .iter()
        .all(|comparison| comparison.may_hold(interval_of))
}

/// The least number from which on no value of `unknown` fits, given such `ends` for other unknowns.
fn end_of(comparisons: &[Comparison], unknown: Term, ends: &[(Term, u64)]) -> Option<u64> {
    let fits_from = |low| may_all_hold(comparisons, unknown, Interval { low, high: None }, ends);
    let (mut low, mut high) = (0, (!fits_from(LARGEST_BOUND)).then_some(LARGEST_BOUND)?);
    while low < high {
        let middle = low.midpoint(high);
        if fits_from(middle) {
            low = middle + 1
        } else {
            high = middle
        }
    }
    Some(low)
}

/// The values of one unknown that the waiting comparisons do not rule out.
pub struct Candidates<'a> {
    comparisons: &'a [Comparison],
    unknown: Term,
    ends: Vec<(Term, u64)>,
    /// No value from this one on fits.
    pub end: Option<u64>,
}

impl<'a> Candidates<'a> {
    /// A bound on one unknown can give one on another, so bounds are passed round until no new one turns up.
    pub fn new(comparisons: &'a [Comparison], unknown: Term, all: &[Term]) -> Candidates<'a> {
        let mut ends: Vec<(Term, u64)> = Vec::new();
        loop {
            let mut unbounded = all
                .iter()
                .filter(|&&other| ends.iter().all(|end| end.0 != other));
            let Some(found) =
                unbounded.find_map(|&other| Some((other, end_of(comparisons, other, &ends)?)))
            else {
                break;
            };
            ends.push(found);
        }
        Candidates {
            comparisons,
            unknown,
            end: end_of(comparisons, unknown, &ends),
            ends,
        }
    }

    pub fn admits(&self, value: u64) -> bool {
        may_all_hold(
            self.comparisons,
            self.unknown,
            Interval {
                low: value,
                high: Some(value),
            },
            &self.ends,
        )
    }
}
