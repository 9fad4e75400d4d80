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
use crate::term::{Stamp, Symbol};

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
        let reach = self.reach_of_cut(call);
        if self.has_choice_point_from(reach.barrier) {
            self.note_caveat(CaveatKind::Pruned, call);
        }
        // At the limit no step is made, and this one is tried again if the limit is raised.
        if let Some(opener) = reach.opener
            && self.resolvents_left() > 0
        {
            self.record.add_commit(opener, Committer::Cut);
        }
        let success = Success {
            prunes_from: Some(reach.barrier),
            ..Success::by(StepKind::Cut)
        };
        self.succeed(call, success);
        Ok(())
    }

    /// How far a cut in the place of the selected atom would reach.
    pub(super) fn reach_of_cut(&self, call: &Call) -> CutReach {
        let record = &self.record;
        let mut reach = CutReach {
            barrier: record.node(call.node).stamp,
            opener: None,
        };
        let mut atom = call.atom;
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
        self.record.add_commit(opener, Committer::Marker);
        let construct = self.record.node(opener);
        let barrier = self.record.node(construct.parent).stamp;
        if self.has_choice_point_from(barrier) {
            self.prune_from(barrier);
            self.record
                .note_caveat(CaveatKind::Pruned, construct.parent, construct.selected);
        }
    }
}
