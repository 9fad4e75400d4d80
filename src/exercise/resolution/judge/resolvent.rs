//! Naming the mistake in the atoms of a resolvent.

use super::{Resolved, Situation, are_variants, values_of};
use crate::exercise::difference::{first_difference, left_behind};
use crate::exercise::{Mistake, MistakeKind};
use crate::term::{Store, Substitution, Term};
use crate::text::{count, prose};
use crate::view::TermWriter;

/// The mistake of losing an atom that was not selected, if the learner has made it.
pub fn other_atom_gone(
    writer: &mut TermWriter,
    situation: &Situation,
    right: &Resolved,
    given: &Resolved,
) -> Option<Mistake> {
    let gone = missing_atom(writer.store, situation, right, given)?;
    // The atom was resolved, and not just forgotten, if the learner's σ̂ goes beyond the right one
    // in a way that makes it a fact.
    let is_resolved = is_fact_under(writer.store, situation, gone, &given.sigma_hat)
        && !is_fact_under(writer.store, situation, gone, &right.sigma_hat);
    let (kind, what_happened) = if is_resolved {
        (MistakeKind::TwoAtomsAtOnce, " is resolved too")
    } else {
        (MistakeKind::Other, " is missing")
    };
    let evidence = writer
        .term(gone)
        .prose(what_happened)
        .prose(", but one step removes only ")
        .then(writer.term(situation.selected_atom()))
        .prose(".");
    Some(kind.shown_by(evidence))
}

/// An atom that was not selected, and of whose predicate the learner's resolvent has too few.
fn missing_atom(
    store: &Store,
    situation: &Situation,
    right: &Resolved,
    given: &Resolved,
) -> Option<Term> {
    if given.resolvent.len() == right.resolvent.len() {
        return None;
    }
    let count_like = |atom: Term, step: &Resolved| {
        let is_like = |&&other: &&Term| store.top(other) == store.top(atom);
        step.resolvent.iter().filter(is_like).count()
    };
    situation.goal.iter().copied().find(|&atom| {
        !store.identical(atom, situation.selected_atom())
            && count_like(atom, given) < count_like(atom, right)
    })
}

/// Whether `substitution` makes `atom` an instance of a fact of the program.
fn is_fact_under(
    store: &mut Store,
    situation: &Situation,
    atom: Term,
    substitution: &Substitution,
) -> bool {
    let atom = substitution.apply(store, atom);
    situation.facts.iter().any(|&fact| {
        store.top(fact) == store.top(atom) && Substitution::matching(store, &[(fact, atom)]).is_ok()
    })
}

/// The mistake in a step whose σ̂ is right. `expected` is the right resolvent in the learner's
/// names.
pub fn wrong_resolvent(
    writer: &mut TermWriter,
    situation: &Situation,
    expected: &[Term],
    given: &Resolved,
) -> Mistake {
    if expected.len() != given.resolvent.len() {
        return wrong_length(situation, expected.len(), given.resolvent.len());
    }
    if let Some(mistake) = rest_not_instantiated(writer, situation, given) {
        return mistake;
    }
    let position = first_wrong_atom(writer.store, situation, expected, given);
    wrong_atom(writer, given.resolvent[position], expected[position])
}

fn wrong_length(situation: &Situation, expected: usize, given: usize) -> Mistake {
    let expected = count(expected, "atom");
    let ending = match situation.head {
        Some(_) => ": the whole body takes the place of the selected atom.",
        None => ".",
    };
    let evidence = format!("the resolvent has {expected}, not {given}{ending}");
    MistakeKind::Other.shown_by(prose(evidence))
}

/// The mistake of not applying σ̂ to an atom that was not selected, if the learner has made it.
fn rest_not_instantiated(
    writer: &mut TermWriter,
    situation: &Situation,
    given: &Resolved,
) -> Option<Mistake> {
    // The atoms before the selected one start the resolvent, and those after it end it.
    let before = &situation.goal[..situation.selected];
    let after = &situation.goal[situation.selected + 1..];
    let from_start = before.iter().zip(&given.resolvent);
    let from_end = after.iter().rev().zip(given.resolvent.iter().rev());
    for (&old, &new) in from_start.chain(from_end) {
        if let Some(variable) = left_behind(writer.store, old, new, &given.sigma_hat) {
            let evidence = writer
                .variable(variable)
                .prose(" is bound by this step, but is still in ")
                .then(writer.term(new))
                .prose(".");
            return Some(MistakeKind::RestNotInstantiated.shown_by(evidence));
        }
    }
    None
}

/// The position of the first atom up to which the learner's step is no variant of the right one.
fn first_wrong_atom(
    store: &mut Store,
    situation: &Situation,
    expected: &[Term],
    given: &Resolved,
) -> usize {
    let variables = situation.named_variables(store);
    let values = values_of(store, &variables, &given.sigma_hat);
    let position = (0..expected.len()).find(|&end| {
        let expected = store.list(&expected[..=end], values);
        let given = store.list(&given.resolvent[..=end], values);
        !are_variants(store, expected, given)
    });
    debug_assert!(position.is_some(), "a wrong resolvent has a wrong atom");
    position.unwrap_or(0)
}

fn wrong_atom(writer: &mut TermWriter, written: Term, right: Term) -> Mistake {
    if let Ok(witness) = Substitution::matching(writer.store, &[(written, right)])
        && let Some(&(variable, value)) = witness.0.iter().find(|(_, value)| !value.is_variable())
    {
        let evidence = prose("in ")
            .then(writer.term(written))
            .prose(", ")
            .then(writer.variable(variable))
            .prose(" must become ")
            .then(writer.term(value))
            .prose(".");
        return MistakeKind::NotEverywhere.shown_by(evidence);
    }
    MistakeKind::Other.shown_by(first_difference(writer, written, right))
}
