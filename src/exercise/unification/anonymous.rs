//! Reading `_` in the lines of a unification. Each `_` that a learner writes is a new variable to the reader, but they
//! mean one of the anonymous variables of the problem.

use crate::syntax::Equation;
use crate::term::{Stamp, Store, Substitution, Term};

/// Past this many ways to read the `_` of one line, the rest are not tried.
const MOST_READINGS: usize = 500;
const MOST_WORK: usize = 2_000_000;

fn anonymous_in(store: &Store, equations: &[Equation]) -> Vec<Term> {
    let sides: Vec<Term> = equations
        .iter()
        .flat_map(|&(left, right)| [left, right])
        .collect();
    let mut variables = store.variables(&sides, Stamp::NOW);
    variables.retain(|&variable| store.spelling(store.id(variable).name).anonymous);
    variables
}

/// The ways to read each new `_` of `given` as one of `problem`. There is at least one, and the first keeps their order.
pub fn readings(store: &mut Store, problem: &[Equation], given: &[Equation]) -> Vec<Vec<Equation>> {
    let old = anonymous_in(store, problem);
    let mut new = anonymous_in(store, given);
    new.retain(|variable| !old.contains(variable));
    if old.is_empty() {
        return vec![given.to_vec()];
    }
    // Judging one reading takes time with the cube of the number of equations.
    let most =
        (MOST_WORK / (problem.len() + given.len() + 1).saturating_pow(3)).clamp(1, MOST_READINGS);
    let count = old
        .len()
        .checked_pow(new.len() as u32)
        .map_or(most, |count| count.min(most));
    let reading = |mut number: usize| {
        let mut meanings = Substitution::default();
        // The digits of the number say how far each `_` is shifted from the one in its own position.
        for (position, &variable) in new.iter().enumerate() {
            meanings
                .0
                .push((variable, old[(position + number) % old.len()]));
            number /= old.len();
        }
        given
            .iter()
            .map(|&(left, right)| (meanings.apply(store, left), meanings.apply(store, right)))
            .collect()
    };
    (0..count).map(reading).collect()
}

/// `mgu`, with the bindings of anonymous variables that it leaves out taken from the `solved` form.
pub fn completed(store: &mut Store, solved: &[Equation], mgu: Vec<Equation>) -> Substitution {
    let mut mgu = Substitution(mgu);
    let mentioned = anonymous_in(store, &mgu.0);
    let is_left_out = |variable: &Term| {
        anonymous_in(store, solved).contains(variable) && !mentioned.contains(variable)
    };
    let left_out: Vec<Equation> = solved
        .iter()
        .copied()
        .filter(|equation| is_left_out(&equation.0))
        .collect();
    for (variable, value) in left_out {
        let value = mgu.apply(store, value);
        mgu.0
            .extend(mgu.get(variable).is_none().then_some((variable, value)));
    }
    mgu.without_identities()
}
