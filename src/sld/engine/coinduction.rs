//! What coSLD adds to SLD resolution.
//!
//! An atom of a coinductive predicate may be closed by unifying it with one of its ancestors, its
//! *hypotheses*. Those are tried first, nearest first, and the clauses after them.

use super::Engine;
use super::recording::Success;
use super::step::Call;
use crate::program::PredicateId;
use crate::sld::record::Continuation;
use crate::sld::{AtomId, FailureCause, FirstTry, StepKind, cost};
use crate::term::{Stamp, Store, Term};

impl Engine {
    /// The nearest hypothesis that has not been tried for this call.
    #[inline]
    pub(super) fn next_hypothesis(&self, call: &Call, predicate: PredicateId) -> Option<AtomId> {
        if !self.context.is_coinductive(predicate) {
            return None;
        }
        let user_choice = self.context.user_choice(call.node);
        let has_chosen_a_clause =
            user_choice.is_some_and(|choice| matches!(choice.start, FirstTry::Clause(_)));
        let below = match call.next {
            Continuation::First if !has_chosen_a_clause => call.atom,
            Continuation::HypothesesAbove(tried) => tried,
            _ => return None,
        };
        self.context
            .hypothesis_above(&self.record, below, call.term)
    }

    pub(super) fn try_hypothesis(&mut self, call: &Call, hypothesis: AtomId) {
        let here = self.record.node(call.node).stamp;
        let steps_up = here.0 - self.record.origin(hypothesis).stamp.0;
        self.spend(u64::from(steps_up).min(cost::FURTHEST_HYPOTHESIS));

        let more = Continuation::HypothesesAbove(hypothesis);
        if self.unify(call.term, self.record.term(hypothesis)) {
            let success = Success {
                more: Some(more),
                ..Success::by(StepKind::Hypothesis(hypothesis))
            };
            self.succeed(call, success);
        } else {
            self.abandon(call);
            self.push_choice_point(call.node, more);
            self.fail(call.node, call.atom, FailureCause::Hypothesis(hypothesis));
        }
    }
}

/// How many different answers are remembered, and up to how many subterms two are compared.
const MOST_ANSWERS: usize = 1000;
const LARGEST_ANSWER: usize = 100_000;

/// The answers so far that differ from each other. coSLD finds one infinite term again and again,
/// each time with a longer cycle, and the learner should be told that it is the same.
#[derive(Debug, Default)]
pub struct DistinctAnswers {
    /// The number of each answer, from 0, with a copy of the list of its values.
    known: Vec<(usize, Term)>,
}

impl DistinctAnswers {
    /// The earlier answer that the present values of `variables` repeat. If there is none, they
    /// are remembered as the answer `number`.
    pub fn earlier(
        &mut self,
        store: &mut Store,
        variables: &[Term],
        number: usize,
    ) -> Option<usize> {
        let values = store.list(variables, Term::NIL);
        for &(earlier, known) in &self.known {
            if store.are_variants((known, Stamp::NOW), (values, Stamp::NOW), LARGEST_ANSWER) {
                return Some(earlier);
            }
        }
        if self.known.len() < MOST_ANSWERS {
            self.known.push((number, store.snapshot(values)));
        }
        None
    }
}
