//! Unification problems as sets: the order of their equations and repetitions do not matter.

use crate::syntax::{Equation, Marks};
use crate::term::{Stamp, Store, Term};
use crate::text::Line;
use crate::view::TermWriter;

pub fn contains(store: &Store, problem: &[Equation], (left, right): Equation) -> bool {
    problem.iter().any(|&(other_left, other_right)| {
        store.identical(left, other_left) && store.identical(right, other_right)
    })
}

/// The equations of `these` that are not among `those`.
pub fn difference(store: &Store, these: &[Equation], those: &[Equation]) -> Vec<Equation> {
    let mut only_here = these.to_vec();
    only_here.retain(|&equation| !contains(store, those, equation));
    only_here
}

/// The number of equations that only one of two problems has.
pub fn distance(store: &Store, a: &[Equation], b: &[Equation]) -> usize {
    difference(store, a, b).len() + difference(store, b, a).len()
}

pub fn is_subset(store: &Store, these: &[Equation], those: &[Equation]) -> bool {
    these
        .iter()
        .all(|&equation| contains(store, those, equation))
}

pub fn same_set(store: &Store, a: &[Equation], b: &[Equation]) -> bool {
    is_subset(store, a, b) && is_subset(store, b, a)
}

/// The first occurrence of each equation.
pub fn without_repeats(store: &Store, problem: &[Equation]) -> Vec<Equation> {
    let mut distinct = Vec::new();
    for &equation in problem {
        if !contains(store, &distinct, equation) {
            distinct.push(equation);
        }
    }
    distinct
}

/// The variables of a problem, in the order of their first occurrence.
pub fn variables(store: &Store, problem: &[Equation]) -> Vec<Term> {
    let sides: Vec<Term> = problem
        .iter()
        .flat_map(|&(left, right)| [left, right])
        .collect();
    store.variables(&sides, Stamp::NOW)
}

/// `f(x) ≟ f(a)`, with nothing marked.
pub fn show(writer: &mut TermWriter, equation: Equation) -> Line {
    writer.equation(equation, Marks::default())
}
