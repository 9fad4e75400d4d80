//! A call that is a variant of one of its ancestors, and what that proves about the end of the search.

use crate::sld::prolog::purity::Purity;
use crate::sld::{AtomId, NodeId, Role, Search, SearchRule, StepKind, SubsearchId};

/// The selected atom of the goal at `node` is a variant of `ancestor`, as that was when it was called.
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
    /// The ancestor came to this call before it had any answer. So this call does the same, and so on for ever.
    Loop,
}

/// A repeat with more steps than this since its ancestor's call is not examined for a loop.
const LONGEST_ROUND: usize = 1000;
/// How many ancestors are compared with a call, and up to how many subterms.
const MOST_ANCESTORS: usize = 100;
const LARGEST_CALL: usize = 300;

impl Search {
    /// Whether the atom that the goal at `node` selects repeats one of its ancestors.
    pub fn repeat_at(&mut self, node: NodeId) -> Option<Repeat> {
        let atom = self
            .selected_at(node)
            .filter(|&atom| self.record.goals.role(atom) != Role::Condition)?;
        self.see(node);
        let (ancestor, called_at) = self.variant_ancestor(node, atom)?;
        let predicate = self.predicate_of(node, atom)?;
        // Once the program has changed, the same call may go another way.
        if self.is_coinductive(predicate) || self.database.has_changed(called_at, node) {
            return None;
        }
        let repeat = Repeat {
            node,
            atom,
            ancestor,
            called_at,
            proves: Proved::Nothing,
        };
        Some(Repeat {
            proves: self.proved_by(repeat),
            ..repeat
        })
    }

    /// The repeat that proves most, near the start or the end of the newest path. The last frame of a search asks
    /// again at every key, so the result is kept.
    pub fn repeat_on_newest_path(&mut self) -> Option<Repeat> {
        let last = self.record.last_node();
        if let Some((_, found)) = self.known_repeat.filter(|known| known.0 == last) {
            return found;
        }
        let mut goals: Vec<NodeId> = self.path_down(last).take(200).collect();
        let below = goals.last().copied();
        goals.extend(
            self.record
                .path_up(last)
                .take_while(|&node| Some(node) > below)
                .take(20),
        );
        let mut best: Option<Repeat> = None;
        for node in goals {
            if let Some(repeat) = self
                .repeat_at(node)
                .filter(|new| best.is_none_or(|old| new.proves > old.proves))
            {
                best = Some(repeat);
            }
            if best.is_some_and(|best| best.proves == Proved::Loop) {
                break;
            }
        }
        self.known_repeat = Some((last, best));
        best
    }

    /// The nearest such ancestor, and the goal in which it was selected. The cursor must pass `node`.
    fn variant_ancestor(&self, node: NodeId, atom: AtomId) -> Option<(AtomId, NodeId)> {
        let record = &self.record;
        let here = (record.term(atom), record.node(node).stamp);
        let steps_above = std::iter::successors(Some(atom), |&atom| record.atom_above(atom))
            .map(|atom| record.origin(atom));
        let mut calls = steps_above
            .take(MOST_ANCESTORS)
            .filter(|step| matches!(step.kind, StepKind::Clause(_)))
            .map(|step| (step.selected, step.parent));
        calls.find(|&(ancestor, at)| {
            self.store.are_variants(
                here,
                (record.term(ancestor), record.node(at).stamp),
                LARGEST_CALL,
            )
        })
    }

    fn proved_by(&mut self, repeat: Repeat) -> Proved {
        // The second call would have other choices than the first, or other hypotheses.
        if !self.settings.user_choices.is_empty() || self.has_hypotheses {
            Proved::Nothing
        } else if self.is_loop(repeat) {
            Proved::Loop
        } else if self.is_pure() {
            Proved::InfiniteTree
        } else {
            Proved::Nothing
        }
    }

    /// Whether all work since the ancestor's call was on that call, and would be the same for any variant of it.
    fn is_loop(
        &mut self,
        Repeat {
            node,
            atom,
            ancestor,
            called_at,
            ..
        }: Repeat,
    ) -> bool {
        let subsearch = self.record.node(node).subsearch;
        let is_depth_first =
            self.settings.search == SearchRule::Depth || subsearch != SubsearchId::MAIN;
        if !is_depth_first
            || self.first_incidental < node
            || node.index() - called_at.index() > LONGEST_ROUND
        {
            return false;
        }
        // A condition that waits in front of a call can be woken by that call's bindings, and then fail.
        let is_first = |goal, atom| self.record.goal(goal).next() == Some(atom);
        let is_closed = self
            .store
            .variables(&[self.record.term(atom)], self.record.node(node).stamp)
            .is_empty();
        if !(is_closed || is_first(called_at, ancestor) && is_first(node, atom)) {
            return false;
        }
        (called_at.0 + 1..=node.0).map(NodeId).all(|between| {
            let step = self.record.node(between);
            // Until the ancestor has an answer, every atom that is selected was made after its call.
            let selected = if step.subsearch == subsearch {
                self.selected_at(between)
            } else {
                Some(atom)
            };
            step.kind != StepKind::Count
                && selected.is_some_and(|atom| self.record.goals.atom(atom).origin > called_at)
        })
    }

    fn is_pure(&mut self) -> bool {
        let Search {
            store,
            database,
            query,
            is_query_pure,
            ..
        } = self;
        *is_query_pure.get_or_insert_with(|| Purity::of(store, database, &query.atoms).is_pure())
    }
}
