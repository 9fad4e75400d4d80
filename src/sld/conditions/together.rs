//! Whether some integers meet several conditions at once, as an instance of a rule needs for the variables that only
//! its conditions have.

use num_traits::{One, Signed};

use super::naturals::{Candidates, Comparison, Relation};
use super::{State, Value, Way, declared_naturals, is_type_test, naturals, state};
use crate::term::{Stamp, Store, Substitution, Symbol, Term};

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

/// Cases that are looked at before the result is unknown.
const MOST_CASES: usize = 20_000;
/// Values that are tried for an unknown that has no bound.
const MOST_VALUES: u64 = 40;
/// What the other variables are set to in the search for a counterexample.
const SAMPLES: [i64; 3] = [0, 1, 7];

/// Whether `conditions` can be met together by choosing values for the variables in `free`.
pub fn meet_together(store: &mut Store, conditions: &[Term], free: &[Term]) -> Together {
    let mut others = store.variables(conditions, Stamp::NOW);
    others.retain(|variable| !free.contains(variable));
    match has_solution(store, conditions.to_vec(), free.to_vec()) {
        Some(true) => return Together::Met,
        Some(false) if others.is_empty() => return Together::Unmet,
        _ => {}
    }
    for sample in 0..SAMPLES.len().pow(others.len().min(3) as u32) {
        let value =
            |index: usize| SAMPLES[sample / SAMPLES.len().pow(index.min(2) as u32) % SAMPLES.len()];
        let values = others
            .iter()
            .enumerate()
            .map(|(index, &other)| (other, store.integer(value(index))))
            .collect();
        let instance = under(store, &Substitution(values), conditions);
        if !others.is_empty() && has_solution(store, instance, free.to_vec()) == Some(false) {
            return Together::NotAlways;
        }
    }
    Together::Unknown
}

fn under(store: &mut Store, values: &Substitution, conditions: &[Term]) -> Vec<Term> {
    conditions
        .iter()
        .map(|&condition| values.apply(store, condition))
        .collect()
}

/// A search through cases, each of which is the conditions under some more values.
struct Cases {
    pending: Vec<Vec<Term>>,
    free: Vec<Term>,
    /// No case has been left out so far.
    is_complete: bool,
}

/// None if the search for a solution had to be cut short.
fn has_solution(store: &mut Store, conditions: Vec<Term>, free: Vec<Term>) -> Option<bool> {
    let mut cases = Cases {
        pending: vec![conditions],
        free,
        is_complete: true,
    };
    for _ in 0..MOST_CASES {
        let Some(case) = cases.pending.pop() else {
            return cases.is_complete.then_some(false);
        };
        if cases.is_met_or_split(store, &case) {
            return Some(true);
        }
    }
    None
}

impl Cases {
    /// True if the case holds. Otherwise it is replaced by smaller cases, of which there may be none.
    fn is_met_or_split(&mut self, store: &mut Store, case: &[Term]) -> bool {
        let (mut open, mut comparisons) = (Vec::new(), Vec::new());
        for &condition in case {
            match state(store, condition, condition) {
                State::Ready(ways) if ways.is_empty() => return false,
                State::Ready(ways) if ways.iter().all(Vec::is_empty) => {}
                State::Ready(ways)
                    if ways
                        .iter()
                        .flatten()
                        .all(|(unknown, _)| self.free.contains(unknown)) =>
                {
                    ways.iter().for_each(|way| self.add_way(store, way, case));
                    return false;
                }
                State::Waiting(Some(comparison))
                    if self.can_always_be_solved(store, &comparison, condition, case) => {}
                State::Waiting(Some(comparison)) => {
                    open.push(condition);
                    comparisons.push(comparison);
                }
                // A test of type on a variable of the instance only says what that variable ranges over.
                State::Waiting(None)
                    if is_type_test(store, condition)
                        && store.argument(condition, 0).is_variable() => {}
                State::Waiting(None) if store.functor(condition) == Some(("int", 1)) => {}
                State::Ready(_) | State::Waiting(None) | State::TooLarge => open.push(condition),
            }
        }
        if !open.is_empty() {
            self.split(store, case, &open, &comparisons);
        }
        open.is_empty()
    }

    /// An equation such as k + n = m gives an integer k for all n and m, if nothing else is asked of k.
    fn can_always_be_solved(
        &self,
        store: &Store,
        comparison: &Comparison,
        condition: Term,
        case: &[Term],
    ) -> bool {
        let asks_of = |unknown: Term, other: Term| {
            other != condition
                && store.functor(other) != Some(("int", 1))
                && store.contains(other, unknown)
        };
        let solves = |&unknown: &Term| {
            comparison
                .difference
                .split_off(unknown)
                .is_some_and(|(coefficient, _)| coefficient.abs().is_one())
                && !case.iter().any(|&other| asks_of(unknown, other))
        };
        comparison.relation == Relation::Equal && self.free.iter().any(solves)
    }

    /// Splits a case by the sign or the value of a free variable.
    fn split(
        &mut self,
        store: &mut Store,
        case: &[Term],
        open: &[Term],
        comparisons: &[Comparison],
    ) {
        let unknowns = store.variables(open, Stamp::NOW);
        let naturals = naturals::implied(comparisons, declared_naturals(store, case));
        let free: Vec<Term> = unknowns
            .iter()
            .copied()
            .filter(|unknown| self.free.contains(unknown))
            .collect();
        if let Some(&signed) = free.iter().find(|unknown| !naturals.contains(unknown)) {
            let negated = Substitution(vec![(signed, store.apply(Symbol::NEGATE, &[signed]))]);
            let is_natural = store.compound("nat", &[signed]);
            for mut case in [under(store, &negated, case), case.to_vec()] {
                case.push(is_natural);
                self.pending.push(case);
            }
            // An unknown that stands for a word, or for any term, is not covered by the integers.
            self.is_complete &= comparisons.len() == open.len();
            return;
        }
        let Some(&unknown) = free.first() else {
            self.is_complete = false;
            return;
        };
        let candidates = Candidates::new(comparisons, unknown, &unknowns[..unknowns.len().min(16)]);
        let end = candidates.end.filter(|&end| end <= MOST_CASES as u64);
        self.is_complete &= end.is_some() && free.len() == unknowns.len();
        for value in (0..end.unwrap_or(MOST_VALUES))
            .rev()
            .filter(|&value| candidates.admits(value))
        {
            self.add_way(store, &vec![(unknown, Value::Integer(value.into()))], case);
        }
    }

    fn add_way(&mut self, store: &mut Store, way: &Way, case: &[Term]) {
        if self.pending.len() >= MOST_CASES {
            self.is_complete = false;
            return;
        }
        let values = way
            .iter()
            .map(|(unknown, value)| (*unknown, value.term(store)))
            .collect();
        self.pending.push(under(store, &Substitution(values), case));
    }
}
