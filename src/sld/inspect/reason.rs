//! Why the equation of a step has no unifier.

use crate::sld::context::Context;
use crate::syntax::Equation;
use crate::term::{CycleNames, Stamp, Store, Term};
use crate::unify::{Clash, Derivation, Order, Rule, Rules};

/// An equation can have several clashes, and the rules may meet another one first than the fast
/// unifier does. Up to this many subterms, the one of the rules is shown, because that is what the
/// learner finds on opening the step.
const LARGEST_SIDE: usize = 2000;

/// How many pairs of subterms are searched for the place of a conflict.
const MOST_PAIRS: usize = 500;

#[derive(Clone, Debug)]
pub struct Reason {
    pub clash: Clash,
    /// If the two symbols of a conflict face each other in the equation as it is written: the
    /// positions of the arguments that lead there.
    pub path: Option<Vec<usize>>,
}

/// The reason for an equation on which the fast unifier met `clash`. Its bindings must be undone.
pub(super) fn of(context: &mut Context, equation: Equation, clash: Clash) -> Reason {
    let clash = clash_by_the_rules(context, equation).unwrap_or(clash);
    let path = match clash {
        Clash::Conflict(a, b) => path_to_conflict(&context.store, equation, (a, b)),
        Clash::Occurs(..) => None,
    };
    Reason { clash, path }
}

fn clash_by_the_rules(context: &mut Context, equation: Equation) -> Option<Clash> {
    for side in <[Term; 2]>::from(equation) {
        context.store.size(side, Stamp::NOW, LARGEST_SIDE)?;
    }
    let derivation = derive(context, equation, Stamp::NOW);
    let (last, earlier) = derivation.steps.split_last()?;
    let (left, right) = derivation.problem_after(earlier.len())?[last.equation];
    match last.rule {
        Rule::Conflict => Some(Clash::Conflict(left, right)),
        Rule::OccurCheck => Some(Clash::Occurs(left, right)),
        _ => None,
    }
}

/// The rules that give the same mgu as the unifier of this search.
pub(super) fn rules(context: &Context) -> Rules {
    Rules {
        orient: Some(context.settings.bind),
        cyclic: context.is_cyclic(),
    }
}

/// Solves `equation`, as it stood at the stamp `at`, by the rules.
pub(super) fn derive(context: &mut Context, (left, right): Equation, at: Stamp) -> Derivation {
    let rules = rules(context);
    let store = &mut context.store;
    let mut problem = vec![(left, right)];
    // The rules work on finite terms, so each cycle becomes an equation of its own.
    if rules.cyclic {
        let mut names = CycleNames::of(store, &context.query.variables);
        if let Some(unrolled) = store.unroll(&[left, right], at, &mut names) {
            problem = vec![(unrolled.terms[0], unrolled.terms[1])];
            problem.extend(unrolled.equations.0);
        }
    }
    // They know nothing of bindings either, so the values are written in.
    for (left, right) in &mut problem {
        *left = store.replace(*left, at, |_, variable| variable);
        *right = store.replace(*right, at, |_, variable| variable);
    }
    Derivation::run(store, problem, Order::Leftmost, rules)
}

/// The first place, from the left, where the sides of `equation` have the symbols of `conflict`.
fn path_to_conflict(store: &Store, equation: Equation, conflict: Equation) -> Option<Vec<usize>> {
    let symbols = |(left, right): Equation| (store.top(left), store.top(right));
    let mut pending = vec![(equation, Vec::new())];
    for _ in 0..MOST_PAIRS {
        let ((left, right), path) = pending.pop()?;
        let left = store.walk(left);
        let right = store.walk(right);
        if symbols((left, right)) == symbols(conflict) {
            return Some(path);
        }
        if store.top(left) != store.top(right) {
            continue;
        }
        let arguments = store.arguments(left).iter().zip(store.arguments(right));
        for (index, (&left, &right)) in arguments.enumerate().take(LARGEST_SIDE).rev() {
            pending.push(((left, right), [&path[..], &[index]].concat()));
        }
    }
    None
}
