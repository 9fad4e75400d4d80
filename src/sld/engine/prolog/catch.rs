//! Raising an error, and `catch(Goal, Catcher, Recovery)`.
//!
//! `catch` puts a marker behind its goal. As long as that goal is being proved, the marker is still
//! in the resolvent. So an error finds the calls of `catch` around it by reading its own goal.

use crate::program::Role;
use crate::sld::engine::Engine;
use crate::sld::engine::frontier::Task;
use crate::sld::engine::recording::Success;
use crate::sld::engine::step::Call;
use crate::sld::prolog::Nature;
use crate::sld::select::Selected;
use crate::sld::{AtomId, CaveatKind, End, FailureCause, NodeId, PrologError, StepKind};
use crate::term::Term;

impl Engine {
    pub(super) fn catch(&mut self, call: &Call) -> Result<(), PrologError> {
        self.require_prolog_order(call)?;
        let goal = self.argument(call, 0);
        // A goal that cannot be called must raise its error inside the `catch`, one step later.
        if self.push_atoms(goal).is_err() {
            let wrapped = self.context.store.compound("call", &[goal]);
            self.body = vec![(wrapped, Role::Plain)];
        }
        self.push_marker(Role::EndCatch);
        self.succeed(call, Success::by(StepKind::Call));
        Ok(())
    }

    /// Records an error, and goes on at the nearest `catch` that takes it. With none, the search
    /// ends.
    pub(in crate::sld::engine) fn raise(&mut self, call: &Call, error: PrologError) {
        self.unifier.undo(&mut self.context.store);
        let ball = self.ball_of(call, &error);
        let raised_in = |subsearch| FailureCause::Raised(Box::new(error.clone()), subsearch);
        self.fail(call.node, call.atom, raised_in(None));

        let entries: Vec<AtomId> = self.record.goals().entries(call.goal).collect();
        self.spend(entries.len() as u64);
        for entry in entries {
            let origin = self.record.origin(entry);
            match (self.record.role(entry), ball) {
                // The error leaves a sub-search, so the step that opened that has raised it too.
                (Role::Close, _) => {
                    let cause = raised_in(Some(origin.subsearch));
                    self.fail(origin.parent, origin.selected, cause);
                }
                (Role::EndCatch, Some(ball))
                    if self.recover(origin.parent, origin.selected, ball) =>
                {
                    return;
                }
                _ => {}
            }
        }
        let end = match error {
            PrologError::Limit(limit) => End::Limit(limit),
            _ => End::Error,
        };
        self.record.stop(end, NodeId::QUERY);
    }

    /// The term that a `catch` sees. It is a copy, because the way back there undoes bindings.
    fn ball_of(&mut self, call: &Call, error: &PrologError) -> Option<Term> {
        let store = &mut self.context.store;
        // A number or a string that stands as a goal names no predicate.
        let predicate = store.functor(call.term).and(store.symbol(call.term));
        let ball = error.ball(store, predicate)?;
        Some(store.snapshot(ball))
    }

    /// Goes back to the goal in which `catch` was selected, and into its recovery goal.
    /// False if its catcher does not unify with the ball.
    fn recover(&mut self, node: NodeId, catch: AtomId, ball: Term) -> bool {
        self.context.go_to(&self.record, node);
        let selected = Selected {
            atom: catch,
            position: self.record.position_in_goal(node, catch),
        };
        let call = self.begin_call(Task::first_try(node), selected);
        let ball = self.context.store.fresh_copy(ball, call.subscript, &mut 0);
        let catcher = self.argument(&call, 1);
        let recovery = self.argument(&call, 2);
        if !self.unify(catcher, ball) {
            self.abandon(&call);
            return false;
        }
        if self.push_atoms(recovery).is_err() {
            self.body = vec![(recovery, Role::Called)];
        }
        self.note_caveat(CaveatKind::Used(Nature::Catch), &call);
        self.note_caveat(CaveatKind::Caught, &call);
        let success = Success {
            prunes_from: Some(self.record.node(node).stamp),
            ..Success::by(StepKind::Recover)
        };
        // The error is on record already, so this step cannot wait for a higher limit.
        self.record_success(&call, success);
        true
    }
}
