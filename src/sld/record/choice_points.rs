//! Choice points, and the steps that remove them.
//!
//! A choice point is a node at which something is still untried. Prolog keeps them on a stack, and
//! backtracks to the top one. Here nothing is ever popped for good: each choice point links to the
//! one below it, so the stack of any earlier moment can still be read.

use super::{AtomId, NodeId, Record, SubsearchId};
use crate::program::Position;
use crate::term::Stamp;

/// What is left to try at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Continuation {
    /// Everything, since nothing has been tried.
    First,
    /// In coSLD: the hypotheses above this ancestor, and then the clauses.
    HypothesesAbove(AtomId),
    /// The clauses from this one on.
    Clause(Position),
    /// Another answer of a built-in or a side condition, which knows what the number means.
    Retry(u32),
    /// This sub-search has nothing left to try, so its call can be concluded.
    Conclude(SubsearchId),
    /// The second goal of `forall` has failed in this sub-search.
    Counterexample(SubsearchId),
}

#[derive(Clone, Copy, Debug)]
pub struct ChoicePoint {
    pub node: NodeId,
    pub next: Continuation,
    pub below: ChoiceStack,
}

/// A stack of choice points, known by its top one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChoiceStack(u32);

impl ChoiceStack {
    pub const EMPTY: ChoiceStack = ChoiceStack(u32::MAX);
}

/// A step after which backtracking does not return to the steps between it and `opener`.
#[derive(Clone, Copy, Debug)]
pub struct Commit {
    pub node: NodeId,
    /// The step that brought in what is committed to: a clause body, a condition or a called goal.
    pub opener: NodeId,
    pub by: Committer,
    /// The choice points before it. A step that completes a condition has added its own by then.
    pub before: ChoiceStack,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Committer {
    Cut,
    /// The step completed the condition of an if-then-else, or the goal of `once`.
    Marker,
}

impl Record {
    /// The stack `below` with one more choice point on top.
    #[inline]
    pub(in crate::sld) fn push_choice_point(
        &mut self,
        below: ChoiceStack,
        node: NodeId,
        next: Continuation,
    ) -> ChoiceStack {
        self.choice_points.push(ChoicePoint { node, next, below });
        ChoiceStack(self.choice_points.len() as u32 - 1)
    }

    #[inline]
    pub(in crate::sld) fn top_of(&self, stack: ChoiceStack) -> Option<ChoicePoint> {
        self.choice_points.get(stack.0 as usize).copied()
    }

    /// The choice points of a stack, from the top down.
    pub(in crate::sld) fn points_of(
        &self,
        stack: ChoiceStack,
    ) -> impl Iterator<Item = ChoicePoint> {
        std::iter::successors(self.top_of(stack), |point| self.top_of(point.below))
    }

    /// What is left of `stack` without the choice points at `stamp` or further down the path.
    pub(in crate::sld) fn points_above(&self, mut stack: ChoiceStack, stamp: Stamp) -> ChoiceStack {
        while let Some(point) = self.top_of(stack)
            && self.node(point.node).stamp >= stamp
        {
            stack = point.below;
        }
        stack
    }

    /// Notes that the step which is being made commits. If it does so twice, the later commit is
    /// the outer one, and takes the place of the other.
    pub(in crate::sld) fn add_commit(&mut self, opener: NodeId, by: Committer, open: ChoiceStack) {
        let node = self.next_node();
        let inner = self.commits.pop_if(|last| last.node == node);
        let before = inner.map_or(open, |inner| inner.before);
        self.commits.push(Commit {
            node,
            opener,
            by,
            before,
        });
    }

    /// The commits of all steps up to `node`, on any branch.
    pub(in crate::sld) fn commits_until(&self, node: NodeId) -> &[Commit] {
        let count = self.commits.partition_point(|commit| commit.node <= node);
        &self.commits[..count]
    }

    /// The commit of the step to `node`, if that step made one.
    pub fn commit_at(&self, node: NodeId) -> Option<Commit> {
        let latest = self.commits_until(node).last().copied();
        latest.filter(|commit| commit.node == node)
    }
}
