//! The limit on depth: which goals it cuts off, and what is in doubt because of that.
//!
//! The depth of a goal is the number of steps that are shown on the way to it. So the search of a
//! negation goes on counting from its caller, and a library call is one step. A goal at the limit
//! is tried as any other, and is cut off only if that would give a resolvent.
//!
//! A branch that is cut off has not failed, and nothing may be concluded as if it had:
//!
//! | the branch might have | so |
//! | --- | --- |
//! | given its sub-search an answer | the caller is cut off too, unless another branch decides it |
//! | reached a cut or `->`, or raised an error in `catch` | what that would remove is dropped |
//! | ended a negation or a `forall` early | errors and effects in its other branches are cut off |
//! | changed the program | later calls of clauses that can change are cut off |

use rustc_hash::FxHashMap;

use super::Engine;
use super::step::Call;
use crate::program::Role;
use crate::sld::context::Callee;
use crate::sld::prolog::builtins::Group;
use crate::sld::prolog::{Nature, Purity};
use crate::sld::record::Continuation;
use crate::sld::{AtomId, CutOff, End, Limit, NodeId, Purpose, StepKind, SubsearchId};
use crate::term::Stamp;

#[derive(Debug, Default)]
pub struct Depths {
    /// The depths of the goals that are shown though they are inside the library. Outside it, the
    /// subscript of a goal is its depth.
    in_library: FxHashMap<NodeId, u32>,
    /// A branch that was cut off might have changed the program.
    is_program_in_doubt: bool,
}

// Measuring.
impl Engine {
    /// None for a goal that is folded away in a library call.
    #[inline]
    fn depth_of(&self, goal: NodeId) -> Option<u32> {
        let subscript = self.record.node(goal).subscript;
        if subscript.is_inside_library() {
            return self.depths.in_library.get(&goal).copied();
        }
        Some(subscript.number())
    }

    /// How many more steps the branch through `goal` may have. None if there is no limit.
    #[inline]
    pub(super) fn steps_left_below(&self, goal: NodeId) -> Option<u64> {
        let most = self.context.settings.max_depth?;
        Some(most.saturating_sub(self.depth_of(goal)?.into()))
    }

    #[inline]
    pub(super) fn is_at_depth_limit(&self, goal: NodeId) -> bool {
        self.steps_left_below(goal) == Some(0)
    }

    /// Keeps the depth of a new goal, if its subscript does not tell it.
    #[cold]
    pub(super) fn note_depth_in_library(&mut self, goal: NodeId) {
        let record = &self.record;
        let node = record.node(goal);
        if !node.subscript.is_inside_library() {
            return;
        }
        let depth = match record.before(goal) {
            Some(from) => self.depth_of(from).map(|depth| depth + 1),
            None if record[node.subsearch].purpose == Purpose::Library => None,
            None => self.depth_of(record.shown_caller(node.subsearch)),
        };
        if let Some(depth) = depth {
            self.depths.in_library.insert(goal, depth);
        }
    }

    /// How a search ends that has nothing left to try.
    pub(super) fn end_of_all_branches(&self) -> End {
        match self.record.first_cut_off() {
            Some(_) => End::Limit(Limit::Depth),
            None => End::Exhausted,
        }
    }
}

// Cutting off.
impl Engine {
    /// Takes back a step of `kind` that has succeeded at the limit.
    #[cold]
    pub(super) fn cut_off_instead_of(&mut self, call: &Call, kind: StepKind) {
        self.abandon(call);
        let subsearch = match kind {
            StepKind::Concluded(subsearch) => Some(subsearch),
            _ => None,
        };
        self.cut_off(call.node, call.atom, CutOff::AtLimit(subsearch));
    }

    /// Whether `call` might go another way if the branches that were cut off had been searched.
    #[inline]
    pub(super) fn depends_on_doubtful_clauses(&self, call: &Call, callee: Callee) -> bool {
        self.depths.is_program_in_doubt
            && match callee {
                // A call that has begun sees only the clauses that there were then.
                Callee::Clauses(predicate) => {
                    call.next == Continuation::First && self.context.database[predicate].is_dynamic
                }
                Callee::Builtin(builtin) => builtin.group == Group::Database,
                Callee::Undefined => true,
                Callee::Library => false,
            }
    }

    /// For a `call` that is about to raise an error or to have an effect. If Prolog might never
    /// make it, this cuts it off instead, and says so.
    #[cold]
    pub(super) fn cut_off_if_unreached(&mut self, call: &Call) -> bool {
        let is_in_doubt =
            self.record.first_cut_off().is_some() && self.may_have_ended_before(call.node);
        if is_in_doubt {
            self.abandon(call);
            self.cut_off(call.node, call.atom, CutOff::PerhapsUnreached);
        }
        is_in_doubt
    }

    /// Whether a branch that was cut off might have ended one of the searches that `goal` is in.
    fn may_have_ended_before(&self, goal: NodeId) -> bool {
        let around = self.record.subsearches_around(goal);
        self.spend(around.len() as u64);
        around.into_iter().any(|subsearch| {
            self.record[subsearch].purpose.may_end_early()
                && self.subsearches[subsearch.index()].is_in_doubt()
        })
    }

    /// Ends the branch at `goal`. No resolvent is scheduled, so the search backtracks next.
    #[cold]
    pub(super) fn cut_off(&mut self, goal: NodeId, selected: AtomId, reason: CutOff) {
        if self.record.first_cut_off().is_none() {
            self.depths.is_program_in_doubt = self.may_change_the_program();
        }
        self.prune_from(self.record.node(goal).stamp);
        let barrier = self.furthest_reach_of(goal);
        let barrier = barrier.filter(|&barrier| self.has_choice_point_from(barrier));
        if let Some(barrier) = barrier {
            self.prune_from(barrier);
        }
        self.record
            .add_cut_off(goal, selected, reason, self.choice_points);
        if let Some(barrier) = barrier {
            self.record.note_dropped_choices(goal, barrier);
        }
        self.leave_undecided(goal);
    }

    /// In any order but Prolog's, a change is an error.
    fn may_change_the_program(&mut self) -> bool {
        let context = &mut self.context;
        context.settings.is_prolog_order() && {
            let query = &context.query.atoms;
            Purity::of(&mut context.store, &mut context.database, query).may_use(Nature::Change)
        }
    }

    /// The stamp from which the rest of the branch at `goal` might remove the choice points of its
    /// own search. A cut in a clause that is yet to be called removes none that exist now.
    fn furthest_reach_of(&self, goal: NodeId) -> Option<Stamp> {
        let record = &self.record;
        let node = record.node(goal);
        // In any order but Prolog's, all that could remove one is an error.
        if node.subsearch == SubsearchId::MAIN && !self.context.settings.is_prolog_order() {
            return None;
        }
        // The caller of a library predicate goes on after each answer, and may then cut the rest.
        let search = &record[node.subsearch];
        let whole_search = record.node(search.root).stamp;
        if search.purpose == Purpose::Library {
            return Some(whole_search);
        }
        let mut is_in_caller = false;
        let reach_of = |entry| {
            self.spend(1);
            let construct = || record.node(record.origin(entry).parent).stamp;
            match record.role(entry) {
                Role::Close => {
                    is_in_caller = true;
                    None
                }
                // An error also leaves the sub-searches inside its `catch`.
                Role::EndCatch => Some(construct().max(whole_search)),
                _ if is_in_caller => None,
                Role::Then | Role::Commit => Some(construct()),
                Role::Plain | Role::Tested => self.reach_of_cuts_in(goal, entry),
                Role::Called | Role::Condition | Role::Each => None,
            }
        };
        record.goals().entries(node.goal).filter_map(reach_of).min()
    }
}
