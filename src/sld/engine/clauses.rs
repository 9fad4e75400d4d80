//! Trying the clauses of a predicate in order, until the head of one unifies with the atom.
//!
//! The step with each clause is the one of `sld::resolvent`, in the compiled form of
//! `fast::head_match`. A clause whose first argument rules it out is skipped without a try, but is
//! still counted as a failed head, so the learner sees every clause.

use std::ops::Range;

use super::Engine;
use super::fast::HeadMatcher;
use super::recording::Success;
use super::step::Call;
use crate::program::{ClauseId, Origin, Position, PredicateId, key_of};
use crate::sld::record::{Continuation, FailedHeads};
use crate::sld::{FailureCause, FirstTry, PrologError, StepKind, cost};

/// The clauses that are left to try for a call.
struct Untried {
    now: Range<Position>,
    /// If the learner chose a clause, the ones before it come after those of `now`.
    afterwards: Option<Continuation>,
}

impl Engine {
    #[inline]
    pub(super) fn try_clauses(
        &mut self,
        call: &Call,
        predicate: PredicateId,
    ) -> Result<(), PrologError> {
        let untried = self.untried(call, predicate);
        let time = call.node.time();
        let key = key_of(&self.context.store, call.term);
        let database = &self.context.database;
        self.spend(database.cost_of_count(predicate, untried.now.clone()));

        let mut rest = untried.now.clone();
        loop {
            let database = &self.context.database;
            let Some(id) = database.candidate(predicate, rest.clone(), key, time) else {
                self.fail_with_every_clause(call, predicate, untried);
                return Ok(());
            };
            let position = database[id].position;
            rest.start = position + 1;
            if !self.resolve_compiled(call, id) {
                continue;
            }

            // The learner sees Prolog come back even for a clause that cannot fit. Nobody watches
            // the library do that, so it leaves a choice point only for one that can.
            let database = &self.context.database;
            let key = match database[id].origin {
                Origin::Library => key,
                Origin::Program(_) => None,
            };
            let next_clause = database.candidate(predicate, rest, key, time);
            let more = next_clause.map(|next| Continuation::Clause(database[next].position));
            let first = untried.now.start;
            let count = database.count(predicate, first..position, time) as u64;
            self.refuse_misplaced_cut(call)?;
            let success = Success {
                failed_heads: FailedHeads { first, count },
                more: more.or(untried.afterwards),
                ..Success::by(StepKind::Clause(id))
            };
            self.succeed(call, success);
            return Ok(());
        }
    }

    /// Renames the clause and unifies its head with the atom. If that succeeds, its body becomes
    /// the body of this step.
    #[inline(always)]
    fn resolve_compiled(&mut self, call: &Call, clause: ClauseId) -> bool {
        let store = &mut self.context.store;
        let compiled = &self.context.database[clause].compiled;
        let mut matcher = HeadMatcher::new(compiled, &mut self.slots, call.subscript);
        if !matcher.unify_head(store, &mut self.unifier, call.term) {
            self.abandon(call);
            self.spend(cost::FAILED_HEAD);
            return false;
        }
        matcher.build_body(store, |term, role| self.body.push((term, role)));
        true
    }

    #[inline]
    fn fail_with_every_clause(&mut self, call: &Call, predicate: PredicateId, untried: Untried) {
        if let Some(next) = untried.afterwards {
            self.push_choice_point(call.node, next);
        }
        let first = untried.now.start;
        let database = &self.context.database;
        let tried = database.count(predicate, untried.now, call.node.time()) as u64;
        if tried == 0 {
            self.fail(call.node, call.atom, FailureCause::NoClauses);
            return;
        }
        // The last of the failed heads is the step that ends the attempt.
        let count = tried - 1;
        let heads = FailedHeads { first, count };
        self.fail_after(heads, call.node, call.atom, FailureCause::FailedHead);
    }

    #[inline]
    fn untried(&self, call: &Call, predicate: PredicateId) -> Untried {
        let database = &self.context.database;
        let time = call.node.time();
        let user_choice = self.context.user_choice(call.node);
        let chosen = match user_choice.map(|choice| choice.start) {
            Some(FirstTry::Clause(clause)) => Some(database[clause].position),
            _ => None,
        };
        let from = match call.next {
            Continuation::Clause(position) => position,
            _ => chosen.unwrap_or_else(|| database.start(predicate)),
        };
        let mut untried = Untried {
            now: from..database.end(predicate, from, time),
            afterwards: None,
        };
        match chosen {
            None => {}
            Some(chosen) if from < chosen => untried.now.end = chosen,
            Some(chosen) => {
                let before_chosen = database.front(predicate)..chosen;
                let first = database.visible(predicate, before_chosen, time).next();
                untried.afterwards = first.map(|id| Continuation::Clause(database[id].position));
            }
        }
        untried
    }
}
