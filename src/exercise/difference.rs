//! Finding where what a learner wrote differs from what is right, so that a judge can point at it.

use crate::term::{Store, Substitution, Term};
use crate::text::{Line, prose};
use crate::view::TermWriter;

/// [`left_behind`] compares no more pairs of subterms than this, because a term that shares its
/// subterms can have exponentially many.
const MOST_COMPARISONS: usize = 100_000;

/// Says where `given` first differs from `right`, going from left to right:
/// "in f(a, b), b stands where c should."
pub fn first_difference(writer: &mut TermWriter, given: Term, right: Term) -> Line {
    let (given_part, right_part) = first_differing_subterms(writer.store, given, right);
    let context = if given_part == given {
        Line::default()
    } else {
        prose("in ").then(writer.term(given)).prose(", ")
    };
    context
        .then(writer.term(given_part))
        .prose(" stands where ")
        .then(writer.term(right_part))
        .prose(" should.")
}

fn first_differing_subterms(store: &Store, mut given: Term, mut right: Term) -> (Term, Term) {
    while given.is_compound() && store.top(given) == store.top(right) {
        let mut arguments = store.arguments(given).iter().zip(store.arguments(right));
        let Some((&given_argument, &right_argument)) =
            arguments.find(|&(&a, &b)| !store.identical(a, b))
        else {
            break;
        };
        given = given_argument;
        right = right_argument;
    }
    (given, right)
}

/// The first variable that `given` still has where `original` had it, although `substitution`
/// replaces it. None if there is no such variable, or if `given` is wrong in another way too.
pub fn left_behind(
    store: &Store,
    original: Term,
    given: Term,
    substitution: &Substitution,
) -> Option<Term> {
    let mut pending = vec![(original, given)];
    let mut found = None;
    for _ in 0..MOST_COMPARISONS {
        let Some((original, given)) = pending.pop() else {
            return found;
        };
        match substitution.get(original) {
            Some(value) if store.identical(value, given) => {}
            Some(_) if original == given => found = found.or(Some(original)),
            None if original == given && !original.is_compound() => {}
            None if original.is_compound() && store.top(original) == store.top(given) => {
                store.push_argument_pairs(original, given, &mut pending);
            }
            _ => return None,
        }
    }
    None
}

/// Whether two substitutions give every variable the same value.
pub fn same_substitution(store: &Store, a: &Substitution, b: &Substitution) -> bool {
    differing_variable(store, a, b).is_none()
}

/// The first variable to which two substitutions give different values.
pub fn differing_variable(store: &Store, a: &Substitution, b: &Substitution) -> Option<Term> {
    a.domain().chain(b.domain()).find(|&variable| {
        let under_a = a.get(variable).unwrap_or(variable);
        let under_b = b.get(variable).unwrap_or(variable);
        !store.identical(under_a, under_b)
    })
}

/// Says where the substitution `given` first differs from `right`.
pub fn first_different_binding(
    writer: &mut TermWriter,
    given: &Substitution,
    right: &Substitution,
) -> Line {
    let Some(variable) = differing_variable(writer.store, given, right) else {
        return Line::default();
    };
    let name = writer.variable(variable);
    match (given.get(variable), right.get(variable)) {
        (Some(given), Some(right)) => prose("for ")
            .then(name)
            .prose(": ")
            .then(first_difference(writer, given, right)),
        (None, _) => prose("a binding for ").then(name).prose(" is missing."),
        (_, None) => name.prose(" should not be bound."),
    }
}
