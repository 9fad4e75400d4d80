//! The end of a step: putting its resolvent or its failure on record.

use super::Engine;
use super::step::Call;
use crate::program::Role;
use crate::sld::prolog::builtins::Effect;
use crate::sld::record::{Body, Continuation, FailedHeads, GoalId, Node};
use crate::sld::{AtomId, Event, FailureCause, Limit, NodeId, StepKind, SubsearchId};
use crate::term::{Stamp, Symbol, Term};

/// How many entries of a goal are searched for the arrow of an if-then-else.
const FURTHEST_ARROW: usize = 20;

/// A step that has succeeded, and is not on record yet.
/// Its bindings are on the unifier's trail, and its body is in `Engine::body`.
pub struct Success {
    pub kind: StepKind,
    /// The clauses that were tried just before it.
    pub failed_heads: FailedHeads,
    /// What is left to try at the same goal.
    pub more: Option<Continuation>,
    /// The step removes the choice points from this stamp down.
    pub prunes_from: Option<Stamp>,
    pub effect: Option<Effect>,
}

impl Success {
    /// A step with nothing before it, nothing after it and no effect.
    pub fn by(kind: StepKind) -> Success {
        Success {
            kind,
            failed_heads: FailedHeads::default(),
            more: None,
            prunes_from: None,
            effect: None,
        }
    }
}

impl Engine {
    /// Unifies two terms as part of the step that is being made.
    #[inline]
    pub(super) fn unify(&mut self, left: Term, right: Term) -> bool {
        let store = &mut self.context.store;
        self.unifier.unify(store, left, right).is_ok()
    }

    /// Takes back the bindings, the terms and the body of a try.
    #[inline]
    pub(super) fn abandon(&mut self, call: &Call) {
        self.unifier.undo(&mut self.context.store);
        self.context.store.release(call.mark);
        self.body.clear();
    }

    #[inline]
    pub(super) fn push_choice_point(&mut self, node: NodeId, next: Continuation) {
        let below = self.choice_points;
        self.choice_points = self.record.push_choice_point(below, node, next);
    }

    /// Removes the choice points at `stamp` and further down the path.
    #[inline]
    pub(super) fn prune_from(&mut self, stamp: Stamp) {
        self.choice_points = self.record.points_above(self.choice_points, stamp);
    }

    /// Whether `prune_from` would remove anything.
    pub(super) fn has_choice_point_from(&self, stamp: Stamp) -> bool {
        let top = self.record.top_of(self.choice_points);
        top.is_some_and(|top| self.record.node(top.node).stamp >= stamp)
    }

    /// Records a step that succeeded. At the limit on depth or on resolvents, it is taken back
    /// instead.
    #[inline]
    pub(super) fn succeed(&mut self, call: &Call, success: Success) {
        if self.is_at_depth_limit(call.node) {
            self.cut_off_instead_of(call, success.kind);
        } else if self.resolvents_left() == 0 {
            self.abandon(call);
            self.postpone(call.task(), Limit::Steps);
        } else {
            self.record_success(call, success);
        }
    }

    /// Records a step that succeeded, whatever the limit, and moves on to its resolvent.
    #[inline]
    pub(super) fn record_success(&mut self, call: &Call, success: Success) {
        self.record.count_resolvents(1);
        if let Some(next) = success.more {
            self.push_choice_point(call.node, next);
        }
        if let Some(stamp) = success.prunes_from {
            self.prune_from(stamp);
        }
        // The answer of a library call is a step of the search that made the call.
        let subsearch = match success.kind {
            StepKind::Return(inner) => self.record.node(self.record.caller(inner)).subsearch,
            _ => call.subsearch,
        };
        let node = self.add_node(call, success.kind, subsearch);
        let heads = success.failed_heads;
        self.record
            .add_successes(subsearch, heads, self.choice_points, 1);

        let halts = matches!(success.effect, Some(Effect::Halt));
        if let Some(effect) = success.effect {
            self.perform(effect, node);
        }
        if !halts {
            self.schedule(node);
        }
    }

    /// Adds the goal that this step makes to the tree, and moves the cursor there.
    #[inline(always)]
    pub(super) fn add_node(
        &mut self,
        call: &Call,
        kind: StepKind,
        subsearch: SubsearchId,
    ) -> NodeId {
        let id = self.record.next_node();
        let starts = self.record.ends();
        let node = Node {
            parent: call.node,
            selected: call.atom,
            kind,
            goal: self.new_goal(call, kind, subsearch),
            stamp: call.stamp,
            subscript: call.subscript,
            subsearch,
        };
        self.record.add_node(node, starts, &mut self.unifier.trail);
        self.context.cursor.descend(&self.record, id);
        id
    }

    #[inline(always)]
    fn new_goal(&mut self, call: &Call, kind: StepKind, subsearch: SubsearchId) -> GoalId {
        let record = &mut self.record;
        let body = Body {
            atoms: &self.body,
            origin: record.next_node(),
            is_reversed: self.context.is_reversed(subsearch),
        };
        let resolvent = match kind {
            // Behind its closing marker, a sub-search keeps the goal of its caller. That is only
            // there so that an error can find a `catch` in it.
            StepKind::Root => return record.goals_mut().prepend(body, call.goal),
            StepKind::Return(inner) => {
                let caller = record.caller(inner);
                let position = record.position_in_goal(caller, call.atom);
                let goal = record.node(caller).goal;
                let nothing = Body { atoms: &[], ..body };
                record.goals_mut().replace(goal, position, nothing)
            }
            _ => record.goals_mut().replace(call.goal, call.position, body),
        };
        self.pass_markers(resolvent, call.node)
    }

    /// Notes the answer at `node`, where the cursor is.
    pub(super) fn add_answer(&mut self, node: NodeId) {
        let context = &mut self.context;
        let mut repeats = None;
        if context.is_cyclic() {
            let number = self.record.answers().len();
            let variables = &context.query.variables;
            repeats = self
                .distinct_answers
                .earlier(&mut context.store, variables, number);
        }
        self.record.add_answer(node, repeats);
    }

    /// Records a step that failed. No resolvent is scheduled, so the search backtracks next.
    #[inline]
    pub(super) fn fail(&mut self, from: NodeId, selected: AtomId, cause: FailureCause) {
        self.fail_after(FailedHeads::default(), from, selected, cause);
    }

    /// Records a step that failed after some failed heads.
    pub(super) fn fail_after(
        &mut self,
        heads: FailedHeads,
        from: NodeId,
        selected: AtomId,
        cause: FailureCause,
    ) {
        // An error that is caught is not why the search fails, and one that is not caught ends it.
        let is_error = matches!(cause, FailureCause::Raised(..));
        let event = Event::Failed(cause);
        self.record
            .add_setback(from, selected, event, heads, self.choice_points);
        let is_furthest = self.record.is_beyond_furthest_failure(from);
        if is_furthest && !is_error && !self.is_choosing_a_branch(from) {
            self.record.note_furthest_failure(from);
        }
    }

    /// Whether the goal at `node` is in the condition of an if-then-else that has an else-branch.
    /// To fail there is just to take that branch.
    fn is_choosing_a_branch(&self, node: NodeId) -> bool {
        let record = &self.record;
        let has_else = |arrow| {
            let construct = record.term(record.origin(arrow).selected);
            self.context.store.symbol(construct) == Some(Symbol::OR)
        };
        let nearby = record.goal(node).take(FURTHEST_ARROW);
        let mut arrows = nearby.filter(|&entry| record.role(entry) == Role::Then);
        arrows.any(has_else)
    }
}
