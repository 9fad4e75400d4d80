//! A call that is a variant of one of its ancestors, and what that proves about the search.
//!
//! With `p(X) :- p(Y).`, the call `p(Y₁)` is the call `p(X)` again under other names. That alone
//! proves little, since a cut or an error may still end the search. So each claim has its own test.

use super::Inspector;
use crate::program::Role;
use crate::sld::prolog::Purity;
use crate::sld::{AtomId, NodeId, SearchRule, StepKind};

/// The selected atom of a goal is a variant of `ancestor`, as that was when it was called.
#[derive(Clone, Copy, Debug)]
pub struct Repeat {
    pub node: NodeId,
    pub atom: AtomId,
    pub ancestor: AtomId,
    /// The goal in which the ancestor was selected.
    pub called_at: NodeId,
    pub proves: Proved,
}

/// What follows from a repeated call, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Proved {
    /// A cut, an error or `halt` may still end the search.
    Nothing,
    /// The SLD tree is infinite and nothing can prune it. More answers may come, but never the end.
    InfiniteTree,
    /// The ancestor came to this call before it had any answer. So this call does the same, and so
    /// on for ever.
    Loop,
}

/// A repeat with more nodes than this since its ancestor's call is not examined for a loop.
const LONGEST_LOOP: usize = 1000;

/// How many ancestors are compared with a call, and up to how many subterms.
const MOST_ANCESTORS: usize = 100;
const LARGEST_CALL: usize = 300;

/// How many goals at the start and at the end of the newest path are searched for a repeat.
const FIRST_GOALS: usize = 200;
const LAST_GOALS: usize = 20;

impl Inspector<'_> {
    /// Whether the atom that the goal at `node` selects repeats one of its ancestors.
    pub fn repeat_at(&mut self, node: NodeId) -> Option<Repeat> {
        let atom = self.selected_at(node)?;
        if self.record.role(atom) == Role::Condition {
            return None;
        }
        let (ancestor, called_at) = self.variant_ancestor(node, atom)?;
        let predicate = self.predicate_of(node, atom)?;
        // Once the program has changed, the same call may go another way.
        let has_changed = self.database().has_changed(called_at.time(), node.time());
        if has_changed || self.is_coinductive(predicate) {
            return None;
        }
        let mut repeat = Repeat {
            node,
            atom,
            ancestor,
            called_at,
            proves: Proved::Nothing,
        };
        repeat.proves = self.proved_by(repeat);
        Some(repeat)
    }

    /// The repeat that best explains why the search has reached a limit. That is one on the first
    /// branch that was cut off, or else on the newest path.
    pub fn repeat_behind_limit(&mut self) -> Option<Repeat> {
        let record = self.record;
        self.repeat_on_path_to(record.first_cut_off().unwrap_or(record.last_node()))
    }

    /// The first of the repeats that prove most, near the start or the end of a path.
    /// The last frame of a search asks at every key, so the index keeps the result.
    fn repeat_on_path_to(&mut self, newest: NodeId) -> Option<Repeat> {
        if let Some((searched, found)) = self.index.newest_repeat
            && searched == newest
        {
            return found;
        }
        let mut goals: Vec<NodeId> = self.path_to(newest).goals().take(FIRST_GOALS).collect();
        let last_taken = goals.last().copied();
        let upwards = self.record.path_up(newest);
        let not_taken = upwards.take_while(|&node| Some(node) > last_taken);
        goals.extend(not_taken.take(LAST_GOALS));

        let mut best: Option<Repeat> = None;
        for repeat in goals.into_iter().filter_map(|node| self.repeat_at(node)) {
            if best.is_none_or(|best| repeat.proves > best.proves) {
                best = Some(repeat);
            }
            if repeat.proves == Proved::Loop {
                break;
            }
        }
        self.index.newest_repeat = Some((newest, best));
        best
    }

    /// On the newest path, the first call after the goal `after` that is proved to have an infinite
    /// branch under it. The path leads into the sub-searches that are still running.
    pub fn first_endless_call(&mut self, after: NodeId) -> Option<Repeat> {
        // The limit on depth ends such a branch.
        if self.settings().max_depth.is_some() {
            return None;
        }
        let goals = self.newest_path_after(after);
        let first = goals.into_iter().take(FIRST_GOALS);
        first
            .filter_map(|node| self.repeat_at(node))
            .find(|repeat| repeat.proves >= Proved::InfiniteTree)
    }

    /// The goals above the newest one that were made after `after`, and that one, from the top.
    pub(super) fn newest_path_after(&self, after: NodeId) -> Vec<NodeId> {
        let record = self.record;
        let parent = |&node: &NodeId| Some(record.node(node).parent);
        let upwards = std::iter::successors(Some(record.last_node()), parent);
        let mut goals: Vec<NodeId> = upwards.take_while(|&node| node > after).collect();
        goals.reverse();
        goals
    }

    /// The nearest ancestor that `atom` is a variant of, and the goal in which it was selected.
    fn variant_ancestor(&mut self, node: NodeId, atom: AtomId) -> Option<(AtomId, NodeId)> {
        let record = self.record;
        let path = self.path_to(node);
        let call = (record.term(atom), path.stamp());
        std::iter::once(atom)
            .chain(record.ancestors(atom))
            .take(MOST_ANCESTORS)
            .map(|atom| record.origin(atom))
            .filter(|step| step.kind.clause().is_some())
            .map(|step| (step.selected, step.parent))
            .find(|&(ancestor, called_at)| {
                let earlier_call = (record.term(ancestor), record.node(called_at).stamp);
                path.store().are_variants(call, earlier_call, LARGEST_CALL)
            })
    }

    fn proved_by(&mut self, repeat: Repeat) -> Proved {
        // The second call would have other choices of the learner, or other hypotheses.
        if !self.settings().user_choices.is_empty() || self.context.has_hypotheses {
            Proved::Nothing
        } else if self.is_loop(repeat) {
            Proved::Loop
        } else if self.is_query_pure() {
            Proved::InfiniteTree
        } else {
            Proved::Nothing
        }
    }

    /// Whether all work since the ancestor's call was on that call, and would be the same for any
    /// variant of it.
    fn is_loop(&mut self, repeat: Repeat) -> bool {
        let record = self.record;
        let subsearch = record.node(repeat.node).subsearch;
        if self.search_rule(subsearch) != SearchRule::Depth
            || record.has_cut_off_before(repeat.node)
            || record.has_incidental_call_before(repeat.node)
            || repeat.node.index() - repeat.called_at.index() > LONGEST_LOOP
            || self.may_wake_a_condition(repeat)
        {
            return false;
        }
        NodeId::each(repeat.called_at.next()..repeat.node.next()).all(|between| {
            let step = record.node(between);
            let selected = if step.subsearch == subsearch {
                self.selected_at(between)
            } else {
                Some(repeat.atom)
            };
            // Until the ancestor has an answer, every selected atom was brought in after its call.
            let is_inside = |atom| record.introduced_by(atom) > repeat.called_at;
            step.kind != StepKind::Count && selected.is_some_and(is_inside)
        })
    }

    /// A condition that waits in front of a call can be woken by that call's bindings, and fail.
    fn may_wake_a_condition(&mut self, repeat: Repeat) -> bool {
        let record = self.record;
        let is_first = |goal, atom| record.goal(goal).next() == Some(atom);
        if is_first(repeat.called_at, repeat.ancestor) && is_first(repeat.node, repeat.atom) {
            return false;
        }
        let path = self.path_to(repeat.node);
        let call = record.term(repeat.atom);
        !path.store().variables(&[call], path.stamp()).is_empty()
    }

    fn is_query_pure(&mut self) -> bool {
        let context = &mut *self.context;
        *self.index.is_query_pure.get_or_insert_with(|| {
            let query = &context.query.atoms;
            Purity::of(&mut context.store, &mut context.database, query).is_pure()
        })
    }
}
