//! The cut, and the markers that commit as a cut does.
//!
//! A cut removes the choice points that were made since the clause that it stands in was called.
//! On the current path, those are the ones from the stamp of that call down.

use crate::program::{Role, has_goal};
use crate::sld::engine::Engine;
use crate::sld::engine::recording::Success;
use crate::sld::engine::step::Call;
use crate::sld::record::{Continuation, GoalId};
use crate::sld::{AtomId, CaveatKind, Committer, NodeId, PrologError, StepKind, SubsearchId};
use crate::term::{Stamp, Symbol, Visited};

/// How far a cut reaches.
pub struct CutReach {
    /// It removes the choice points from this stamp down.
    pub barrier: Stamp,
    /// The step whose body it is confined to. A variable that is bound to `!` alone has none.
    opener: Option<NodeId>,
}

impl Engine {
    pub(super) fn cut(&mut self, call: &Call) -> Result<(), PrologError> {
        self.require_prolog_order(call)?;
        let reach = self.reach_of_cut(call.node, call.atom);
        if self.has_choice_point_from(reach.barrier) {
            self.note_caveat(CaveatKind::Pruned, call);
        }
        // At a limit no step is made. This one is tried again if the limit is raised.
        if let Some(opener) = reach.opener
            && self.resolvents_left() > 0
            && !self.is_at_depth_limit(call.node)
        {
            self.record
                .add_commit(opener, Committer::Cut, self.choice_points);
        }
        let success = Success {
            prunes_from: Some(reach.barrier),
            ..Success::by(StepKind::Cut)
        };
        self.succeed(call, success);
        Ok(())
    }

    /// How far a cut in the place of `atom`, of the goal at `node`, would reach.
    pub(super) fn reach_of_cut(&self, node: NodeId, mut atom: AtomId) -> CutReach {
        let record = &self.record;
        let mut reach = CutReach {
            barrier: record.node(node).stamp,
            opener: None,
        };
        // A goal that was written as a variable keeps a cut in its value to itself.
        while record.role(atom) != Role::Called {
            let origin = record.origin(atom);
            reach.opener = Some(record.introduced_by(atom));
            reach.barrier = record.node(origin.parent).stamp;
            match (record.role(atom), origin.kind) {
                (Role::Plain, StepKind::Clause(_)) => break,
                // A cut in a branch reaches as far as one in the place of the whole construct.
                (Role::Plain, StepKind::Branch(_) | StepKind::If | StepKind::Else) => {
                    atom = origin.selected;
                }
                // In a condition, a query or a called goal, it stays inside that goal.
                _ => {
                    reach.barrier = origin.stamp;
                    break;
                }
            }
        }
        reach
    }

    /// The barrier of the cuts that `atom`, of the goal at `node`, is or has in its branches.
    /// None if it has none.
    pub(in crate::sld::engine) fn reach_of_cuts_in(
        &self,
        node: NodeId,
        atom: AtomId,
    ) -> Option<Stamp> {
        let store = &self.context.store;
        let term = self.record.term(atom);
        if !matches!(
            store.symbol(term)?,
            Symbol::CUT | Symbol::OR | Symbol::IF_THEN
        ) {
            return None;
        }
        let barrier = self.reach_of_cut(node, atom).barrier;
        let mut pending = vec![term];
        let mut visited = Visited::default();
        while let Some(part) = pending.pop() {
            self.spend(1);
            // A variable, like a condition, keeps its cuts to itself.
            if part.is_variable() || !visited.is_new(part) {
                continue;
            }
            let operands = |operator| self.operands_at(part, operator, barrier);
            if store.symbol(part) == Some(Symbol::CUT) {
                return Some(barrier);
            } else if let Some((left, right)) = operands(Symbol::AND).or(operands(Symbol::OR)) {
                pending.extend([left, right]);
            } else if let Some((_, then)) = operands(Symbol::IF_THEN) {
                pending.push(then);
            }
        }
        None
    }

    /// A sub-search is always in Prolog's order, so only the main search can be in another.
    fn is_in_prolog_order(&self, call: &Call) -> bool {
        self.context.settings.is_prolog_order() || call.subsearch != SubsearchId::MAIN
    }

    /// For a construct that has a meaning only under leftmost, depth-first search.
    pub(super) fn require_prolog_order(&self, call: &Call) -> Result<(), PrologError> {
        if self.is_in_prolog_order(call) {
            Ok(())
        } else {
            Err(PrologError::NeedsPrologOrder)
        }
    }

    /// In another order, the clauses that a cut is there to remove would give their answers before
    /// the cut is reached. So a body with a cut is refused as soon as it comes up.
    #[inline]
    pub(in crate::sld::engine) fn refuse_misplaced_cut(
        &self,
        call: &Call,
    ) -> Result<(), PrologError> {
        if self.is_in_prolog_order(call) {
            return Ok(());
        }
        let store = &self.context.store;
        let body = self.body.iter().map(|&(atom, _)| atom);
        if has_goal(store, body, |goal| store.symbol(goal) == Some(Symbol::CUT)) {
            return Err(PrologError::CutOutOfOrder);
        }
        Ok(())
    }

    /// Acts on the markers at the start of a new resolvent of `parent`, and gives it without them.
    /// They take no step of their own.
    #[inline(always)]
    pub(in crate::sld::engine) fn pass_markers(
        &mut self,
        mut goal: GoalId,
        parent: NodeId,
    ) -> GoalId {
        while let Some((marker, rest)) = self.record.goals().split(goal) {
            match self.record.role(marker) {
                Role::Then | Role::Commit => self.commit_at(marker),
                // If backtracking comes back here, the second goal of `forall` has failed.
                Role::Each => {
                    let subsearch = self.record.origin(marker).subsearch;
                    self.push_choice_point(parent, Continuation::Counterexample(subsearch));
                }
                Role::EndCatch => {}
                _ => break,
            }
            goal = rest;
        }
        goal
    }

    /// The condition of an if-then-else, or the goal of `once`, has its first answer.
    fn commit_at(&mut self, marker: AtomId) {
        let opener = self.record.introduced_by(marker);
        self.record
            .add_commit(opener, Committer::Marker, self.choice_points);
        let construct = self.record.node(opener);
        let barrier = self.record.node(construct.parent).stamp;
        if self.has_choice_point_from(barrier) {
            self.prune_from(barrier);
            self.record
                .note_caveat(CaveatKind::Pruned, construct.parent, construct.selected);
        }
    }
}
