//! Whether some integers meet several conditions at once.
//!
//! An instance of a rule needs this for the *free* variables, which only the rule's conditions
//! have: `6 = 2 * k, k < 5` is met by k = 3. The *other* variables are those that the instance
//! keeps, and the conditions must be met whatever they stand for.

use num_traits::{One, Signed};

use super::naturals::{self, Candidates, Comparison, Relation};
use super::{
    State, Value, Way, declared_naturals, is_int_test, is_type_test, state, substitution_of,
};
use crate::term::{Stamp, Store, Substitution, Symbol, Term};

/// How many cases are looked at before the result is unknown.
const MOST_CASES: usize = 20_000;
/// How many values are tried for an unknown that has no bound.
const MOST_VALUES: u64 = 40;
/// How many unknowns are taken into account for the bounds on one of them.
const MOST_UNKNOWNS: usize = 16;
/// What the other variables are set to in the search for a counterexample.
const SAMPLES: [i64; 3] = [0, 1, 7];
/// So many of the other variables go through all samples. The rest share the value of the last.
const MOST_SAMPLED: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Together {
    /// Some values of the free variables meet them all, whatever the other variables stand for.
    Met,
    /// No values do.
    Unmet,
    /// For some values of the other variables, no values of the free ones do.
    NotAlways,
    Unknown,
}

/// Whether `conditions` can be met together by choosing values for the variables in `free`.
pub fn meet_together(store: &mut Store, conditions: &[Term], free: &[Term]) -> Together {
    let mut others = store.variables(conditions, Stamp::NOW);
    others.retain(|variable| !free.contains(variable));
    match Cases::solve(store, conditions.to_vec(), free) {
        Solution::Found => Together::Met,
        Solution::Impossible if others.is_empty() => Together::Unmet,
        _ if has_counterexample(store, conditions, free, &others) => Together::NotAlways,
        _ => Together::Unknown,
    }
}

/// Whether some sample values for `others` leave the conditions without a solution.
fn has_counterexample(
    store: &mut Store,
    conditions: &[Term],
    free: &[Term],
    others: &[Term],
) -> bool {
    if others.is_empty() {
        return false;
    }
    let combinations = SAMPLES.len().pow(others.len().min(MOST_SAMPLED) as u32);
    (0..combinations).any(|combination| {
        let values = sample_values(store, others, combination);
        let instance = all_under(store, &values, conditions);
        Cases::solve(store, instance, free) == Solution::Impossible
    })
}

/// Each digit of `combination`, with the number of samples as base, picks one variable's sample.
fn sample_values(store: &mut Store, variables: &[Term], combination: usize) -> Substitution {
    let mut values = Vec::new();
    for (index, &variable) in variables.iter().enumerate() {
        let digit_weight = SAMPLES.len().pow(index.min(MOST_SAMPLED - 1) as u32);
        let sample = SAMPLES[combination / digit_weight % SAMPLES.len()];
        values.push((variable, store.integer(sample)));
    }
    Substitution(values)
}

fn all_under(store: &mut Store, values: &Substitution, conditions: &[Term]) -> Vec<Term> {
    conditions
        .iter()
        .map(|&condition| values.apply(store, condition))
        .collect()
}

/// How the search for values of the free variables ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Solution {
    Found,
    Impossible,
    /// None was found, but some cases were left out.
    Unknown,
}

/// A search through cases, each of which is the conditions under some more values.
struct Cases<'a> {
    pending: Vec<Vec<Term>>,
    free: &'a [Term],
    /// Whether no case has been left out so far.
    is_complete: bool,
}

/// The conditions of a case that are neither known to hold nor ready to be solved.
#[derive(Default)]
struct Open {
    conditions: Vec<Term>,
    /// Those of them that compare numbers.
    comparisons: Vec<Comparison>,
}

impl Cases<'_> {
    fn solve(store: &mut Store, conditions: Vec<Term>, free: &[Term]) -> Solution {
        let mut cases = Cases {
            pending: vec![conditions],
            free,
            is_complete: true,
        };
        for _ in 0..MOST_CASES {
            match cases.pending.pop() {
                Some(case) => {
                    if cases.is_met_or_split(store, &case) {
                        return Solution::Found;
                    }
                }
                None if cases.is_complete => return Solution::Impossible,
                None => break,
            }
        }
        Solution::Unknown
    }

    /// True if the case holds. Otherwise it is replaced by smaller cases, or by none.
    fn is_met_or_split(&mut self, store: &mut Store, case: &[Term]) -> bool {
        let mut open = Open::default();
        for &condition in case {
            match state(store, condition, condition) {
                State::Ready(ways) if ways.is_empty() => return false,
                State::Ready(ways) if ways.iter().all(Way::is_empty) => {}
                State::Ready(ways) if self.bind_only_free_variables(&ways) => {
                    for way in &ways {
                        self.add_case(store, way, case);
                    }
                    return false;
                }
                State::Waiting(Some(comparison)) => {
                    if !self.can_always_be_solved(store, &comparison, condition, case) {
                        open.conditions.push(condition);
                        open.comparisons.push(comparison);
                    }
                }
                State::Waiting(None) if only_declares_a_range(store, condition) => {}
                State::Ready(_) | State::Waiting(None) | State::TooLarge => {
                    open.conditions.push(condition);
                }
            }
        }
        if open.conditions.is_empty() {
            return true;
        }
        self.split(store, case, &open);
        false
    }

    fn bind_only_free_variables(&self, ways: &[Way]) -> bool {
        let mut bindings = ways.iter().flatten();
        bindings.all(|(unknown, _)| self.free.contains(unknown))
    }

    /// An equation such as k + n = m gives an integer k for all n and m. That settles it, if k is
    /// free and the rest of the case asks nothing else of it.
    fn can_always_be_solved(
        &self,
        store: &Store,
        comparison: &Comparison,
        condition: Term,
        case: &[Term],
    ) -> bool {
        let has_unit_coefficient = |unknown| {
            let parts = comparison.difference.split_off(unknown);
            parts.is_some_and(|(coefficient, _)| coefficient.abs().is_one())
        };
        let is_constrained_elsewhere = |unknown| {
            case.iter().any(|&other| {
                other != condition && !is_int_test(store, other) && store.contains(other, unknown)
            })
        };
        let mut free = self.free.iter().copied();
        comparison.relation == Relation::Equal
            && free.any(|one| has_unit_coefficient(one) && !is_constrained_elsewhere(one))
    }

    /// Splits a case by the sign of a free variable, or if all signs are known, by its value.
    fn split(&mut self, store: &mut Store, case: &[Term], open: &Open) {
        let unknowns = store.variables(&open.conditions, Stamp::NOW);
        let naturals = naturals::implied(&open.comparisons, declared_naturals(store, case));
        let mut free = unknowns.clone();
        free.retain(|unknown| self.free.contains(unknown));

        if let Some(&signed) = free.iter().find(|unknown| !naturals.contains(unknown)) {
            self.split_by_sign(store, case, signed);
            // The integers do not cover an unknown that stands for a word, or for any term.
            self.is_complete &= open.comparisons.len() == open.conditions.len();
        } else if let Some(&natural) = free.first() {
            let nearest_unknowns = &unknowns[..unknowns.len().min(MOST_UNKNOWNS)];
            let candidates = Candidates::new(&open.comparisons, natural, nearest_unknowns);
            self.split_by_value(store, case, natural, &candidates);
            // The bounds take all unknowns for natural numbers, which the others need not be.
            self.is_complete &= free.len() == unknowns.len();
        } else {
            self.is_complete = false;
        }
    }

    /// An integer k is a natural number, or the negative of one.
    fn split_by_sign(&mut self, store: &mut Store, case: &[Term], unknown: Term) {
        let negation = Substitution(vec![(unknown, store.apply(Symbol::NEGATE, &[unknown]))]);
        let is_natural = store.compound("nat", &[unknown]);
        for mut case in [all_under(store, &negation, case), case.to_vec()] {
            case.push(is_natural);
            self.pending.push(case);
        }
    }

    fn split_by_value(
        &mut self,
        store: &mut Store,
        case: &[Term],
        unknown: Term,
        candidates: &Candidates,
    ) {
        let end = candidates.end.filter(|&end| end <= MOST_CASES as u64);
        self.is_complete &= end.is_some();
        // The least value is pushed last, and so is tried first.
        for value in (0..end.unwrap_or(MOST_VALUES)).rev() {
            if candidates.admits(value) {
                self.add_case(store, &vec![(unknown, Value::Integer(value.into()))], case);
            }
        }
    }

    /// Adds `case` under the values of `way`.
    fn add_case(&mut self, store: &mut Store, way: &Way, case: &[Term]) {
        if self.pending.len() >= MOST_CASES {
            self.is_complete = false;
            return;
        }
        let values = substitution_of(store, way);
        self.pending.push(all_under(store, &values, case));
    }
}

/// A type test on a variable only says what that variable ranges over, and `int` holds of every
/// integer expression.
fn only_declares_a_range(store: &Store, condition: Term) -> bool {
    let tests_variable =
        is_type_test(store, condition) && store.argument(condition, 0).is_variable();
    tests_variable || is_int_test(store, condition)
}
