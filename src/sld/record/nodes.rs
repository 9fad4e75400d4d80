//! The nodes of the SLD tree. `packed` says how they are stored.

use std::ops::Range;

use super::{AtomId, GoalId, SubsearchId};
use crate::program::{ClauseId, Time};
use crate::term::{Stamp, Subscript};

/// The number of a node. Nodes are numbered as they are made, so a child has a higher number than
/// its parent, and a node's number also tells the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub(super) u32);

impl NodeId {
    /// The root of the whole tree.
    pub const QUERY: NodeId = NodeId(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// When this node was made.
    pub fn time(self) -> Time {
        Time::new(self.0)
    }

    pub(in crate::sld) fn numbered(index: usize) -> NodeId {
        NodeId(index as u32)
    }

    /// The node that was made next, which need not be a child of this one.
    pub(in crate::sld) fn next(self) -> NodeId {
        self.forward(1)
    }

    /// The node that was made just before, or the query if this is the query.
    pub(in crate::sld) fn previous(self) -> NodeId {
        NodeId(self.0.saturating_sub(1))
    }

    pub(in crate::sld) fn forward(self, count: u32) -> NodeId {
        NodeId(self.0 + count)
    }

    pub(in crate::sld) fn back(self, count: usize) -> NodeId {
        NodeId(self.0 - count as u32)
    }

    /// Each node with a number in `range`.
    pub(in crate::sld) fn each(range: Range<NodeId>) -> impl Iterator<Item = NodeId> {
        (range.start.0..range.end.0).map(NodeId)
    }
}

/// A goal, and the step that made it.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// The query is its own parent.
    pub parent: NodeId,
    /// The atom of the parent's goal that the step worked on.
    pub selected: AtomId,
    pub kind: StepKind,
    pub(in crate::sld) goal: GoalId,
    /// The distance from the query, which the step's bindings carry.
    pub stamp: Stamp,
    /// The subscript of the variables that the step brought in.
    pub subscript: Subscript,
    /// The search that the goal belongs to.
    pub subsearch: SubsearchId,
}

/// The kind of step that made a node. Pure SLD resolution needs only the first two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    /// No step: this is the first goal of the main search or of a sub-search.
    Root,
    /// The selected atom was resolved with this clause.
    Clause(ClauseId),
    /// In coSLD, the selected atom was unified with this ancestor of it.
    Hypothesis(AtomId),
    Builtin,
    Cut,
    /// Into one side of `;`, counted from 0.
    Branch(u32),
    /// Into the condition of an if-then-else.
    If,
    Else,
    /// Into the goal of `call`, `once` or `catch`.
    Call,
    /// Into the recovery goal of a `catch`.
    Recover,
    /// A side condition held, or was solved for its unknown.
    Condition,
    /// One of several ways to meet a side condition was taken.
    Guess,
    /// An unknown of the waiting conditions took a number.
    Count,
    /// A library call gave an answer. The parent is the last node of its sub-search, so the
    /// bindings that were made in there still hold.
    Return(SubsearchId),
    /// `\+`, `findall` or `forall` succeeded, after its sub-search had ended.
    Concluded(SubsearchId),
}

impl StepKind {
    pub fn clause(self) -> Option<ClauseId> {
        match self {
            StepKind::Clause(clause) => Some(clause),
            _ => None,
        }
    }
}
