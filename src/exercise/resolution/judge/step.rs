//! Judging one resolution step.
//!
//! A step is right if its σ̂ and its resolvent, taken together, are a variant of the right ones,
//! and its new variables really are new. Otherwise the typical mistakes are looked for, in the
//! order of how much they explain.

use super::renaming::{have_one_stem, in_place_of_new, met_by_head, not_renamed_apart};
use super::resolvent::{other_atom_gone, wrong_resolvent};
use super::{Resolved, Situation, are_variants, values_of};
use crate::exercise::difference::first_different_binding;
use crate::exercise::generality::not_most_general;
use crate::exercise::mistake::wrong;
use crate::exercise::{Mistake, MistakeKind, Verdict};
use crate::term::{Stamp, Store, Substitution, Term};
use crate::text::prose;
use crate::view::TermWriter;

/// A step as terms, so that one renaming can be asked to fit all its parts.
struct Encoded {
    /// The list of what σ̂ makes of the goal's variables.
    values: Term,
    /// The list of the resolvent's atoms, followed by those values.
    whole: Term,
}

impl Encoded {
    fn of(store: &mut Store, variables: &[Term], step: &Resolved) -> Encoded {
        let values = values_of(store, variables, &step.sigma_hat);
        let whole = store.list(&step.resolvent, values);
        Encoded { values, whole }
    }
}

/// The learner's step beside the right one.
struct Comparison<'a> {
    situation: &'a Situation,
    /// The variables of the goal that σ̂ has to account for.
    variables: Vec<Term>,
    right: &'a Resolved,
    given: &'a Resolved,
    right_terms: Encoded,
    given_terms: Encoded,
}

pub fn judge_resolvent(
    writer: &mut TermWriter,
    situation: &Situation,
    right: &Resolved,
    given: &Resolved,
) -> Verdict {
    let variables = situation.named_variables(writer.store);
    let comparison = Comparison {
        right_terms: Encoded::of(writer.store, &variables, right),
        given_terms: Encoded::of(writer.store, &variables, given),
        situation,
        variables,
        right,
        given,
    };
    comparison.judge_domain(writer)?;
    if !comparison.is_variant(writer.store) {
        return Err(comparison.diagnose(writer));
    }
    match comparison.reused_variable(writer.store) {
        Some(old) => Err(not_renamed_apart(writer, old)),
        None => Ok(()),
    }
}

impl Comparison<'_> {
    fn is_variant(&self, store: &Store) -> bool {
        are_variants(store, self.right_terms.whole, self.given_terms.whole)
    }

    fn is_sigma_hat_right(&self, store: &Store) -> bool {
        are_variants(store, self.right_terms.values, self.given_terms.values)
    }

    /// Whether σ̂ binds only variables of the goal.
    fn judge_domain(&self, writer: &mut TermWriter) -> Verdict {
        let mut domain = self.given.sigma_hat.domain();
        let Some(stray) = domain.find(|variable| !self.variables.contains(variable)) else {
            return Ok(());
        };
        let evidence = writer
            .variable(stray)
            .prose(" is not a variable of the goal, so σ̂ does not bind it.");
        let store = &*writer.store;
        let of_head = self.situation.head_variables(store);
        let is_from_clause = of_head.iter().any(|&own| have_one_stem(store, own, stray));
        if is_from_clause && self.is_sigma_hat_right(store) {
            return Err(MistakeKind::SigmaForSigmaHat.shown_by(evidence));
        }
        wrong(evidence)
    }

    /// For a step that has the right form: a variable that it brings in as new, although the
    /// derivation has had it already.
    fn reused_variable(&self, store: &Store) -> Option<Term> {
        let is_bound = |variable: Term| self.given.sigma_hat.get(variable).is_some();
        let lives_on = |variable: Term| self.variables.contains(&variable) && !is_bound(variable);
        let reused = store
            .variables(&[self.given_terms.whole], Stamp::NOW)
            .into_iter()
            .find(|&variable| self.situation.used.contains(&variable) && !lives_on(variable))?;
        // An mgu may swap variables of the goal, which are then both bound and still there.
        let is_permutation = self.given.values().all(is_bound);
        if is_permutation && self.variables.contains(&reused) {
            return None;
        }
        Some(reused)
    }

    /// The mistake in a step that is no variant of the right one.
    fn diagnose(&self, writer: &mut TermWriter) -> Mistake {
        if let Some(mistake) = other_atom_gone(writer, self.situation, self.right, self.given) {
            return mistake;
        }
        if let Some(old) = self.captured_variable(writer.store) {
            return not_renamed_apart(writer, old);
        }
        let values = (self.right_terms.values, self.given_terms.values);
        let Ok(witness) = Substitution::matching(writer.store, &[values]) else {
            return self.no_unifier(writer);
        };
        if !self.is_sigma_hat_right(writer.store) {
            return not_most_general(writer, &self.right.sigma_hat, &witness);
        }
        // The witness is a renaming, which puts the right resolvent in the learner's names.
        let atoms = self.right.resolvent.iter();
        let expected: Vec<Term> = atoms
            .map(|&atom| witness.apply(writer.store, atom))
            .collect();
        wrong_resolvent(writer, self.situation, &expected, self.given)
    }

    /// An old variable that the learner took for the clause's variable of the same name.
    fn captured_variable(&self, store: &mut Store) -> Option<Term> {
        let right = self.right_terms.whole;
        let given = self.given_terms.whole;
        if let Some(old) = in_place_of_new(store, self.situation, right, given) {
            return Some(old);
        }
        if self.is_sigma_hat_right(store) {
            return None;
        }
        met_by_head(store, self.situation, self.given_terms.values)
    }

    /// The mistake in a σ̂ that is no instance of the right one.
    fn no_unifier(&self, writer: &mut TermWriter) -> Mistake {
        let sigma_hat = &self.given.sigma_hat;
        let Some(head) = self.situation.head else {
            let difference = first_different_binding(writer, sigma_hat, &self.right.sigma_hat);
            return MistakeKind::Other.shown_by(difference);
        };
        let atom = sigma_hat.apply(writer.store, self.situation.selected_atom());
        let evidence = prose("under it the atom becomes ")
            .then(writer.term(atom))
            .prose(", and no values for the clause's variables make ")
            .then(writer.term(head))
            .prose(" into that.");
        MistakeKind::NotAUnifier.shown_by(evidence)
    }
}
