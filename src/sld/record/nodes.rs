//! The nodes of the SLD tree.
//!
//! Until the search backtracks, each node is the child of the one before. Such a chain says once where it hangs.

use std::ops::Range;

use super::goals::GoalId;
use super::packed::{PackedNode, PackedNodes, Run, Starts, Stride};
use crate::program::ClauseId;
use crate::sld::{AtomId, SubsearchId};
use crate::term::{Stamp, Subscript};

/// A goal in the SLD tree, and the step that made it. Nodes are numbered as they are made, so a number is also a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub(in crate::sld) u32);

impl NodeId {
    pub const QUERY: NodeId = NodeId(0);
    pub const NEVER: NodeId = NodeId(u32::MAX);

    pub(in crate::sld) fn next(self) -> NodeId {
        NodeId(self.0 + 1)
    }

    pub(in crate::sld) fn previous(self) -> NodeId {
        NodeId(self.0.saturating_sub(1))
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The kind of step that made a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    /// The root of the main search or of a sub-search.
    Root,
    Clause(ClauseId),
    /// coSLD: the atom was unified with this ancestor.
    Hypothesis(AtomId),
    Builtin,
    Cut,
    /// One side of `;`, counted from 0.
    Branch(u32),
    /// Into the condition of an if-then-else.
    If,
    Else,
    /// Into the goal of `call`, `once` or `catch`.
    Call,
    /// Into the recovery goal of a `catch`.
    Recover,
    /// A side condition that held, or was solved for its unknown.
    Condition,
    /// One of several ways to meet a side condition.
    Guess,
    /// An unknown of the waiting conditions took a number.
    Count,
    /// An answer of a library call. Its parent is the last node of the sub-search, whose bindings it keeps.
    Return(SubsearchId),
    /// `\+`, `findall` or `forall`, after its sub-search ended.
    Concluded(SubsearchId),
}

impl StepKind {
    pub fn clause(self) -> Option<ClauseId> {
        if let StepKind::Clause(clause) = self {
            Some(clause)
        } else {
            None
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub parent: NodeId,
    pub selected: AtomId,
    pub kind: StepKind,
    pub goal: GoalId,
    pub stamp: Stamp,
    pub subscript: Subscript,
    pub subsearch: SubsearchId,
}

/// Nodes with consecutive numbers in one search, each a step below the one before.
#[derive(Clone, Copy, Debug)]
pub struct Chain {
    pub first: NodeId,
    /// These three are of the first node.
    pub parent: NodeId,
    pub stamp: Stamp,
    subscript: Subscript,
    pub subsearch: SubsearchId,
    /// How many chains are above it.
    pub level: u32,
}

/// A row says how its step was made by a clause, or with this by a place in `Nodes::hows`.
const NO_CLAUSE: u32 = 1 << 31;

#[derive(Debug, Default)]
pub struct Nodes {
    rows: PackedNodes,
    chains: Vec<Chain>,
    kinds: Vec<StepKind>,
}

impl Nodes {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Always inlined, so that only the fields that the caller reads are worked out.
    #[inline(always)]
    pub fn get(&self, id: NodeId) -> Node {
        let row = self.rows.get(id.index());
        let chain = &self.chains[row.chain as usize];
        let offset = id.0 - chain.first.0;
        Node {
            parent: if offset == 0 {
                chain.parent
            } else {
                NodeId(id.0 - 1)
            },
            selected: row.selected,
            kind: match row.kind.checked_sub(NO_CLAUSE) {
                None => StepKind::Clause(ClauseId(row.kind)),
                Some(place) => self
                    .kinds
                    .get(place as usize)
                    .copied()
                    .unwrap_or(StepKind::Root),
            },
            goal: row.goal,
            stamp: Stamp(chain.stamp.0 + offset),
            subscript: chain.subscript.after(offset),
            subsearch: chain.subsearch,
        }
    }

    #[inline(always)]
    pub fn chain(&self, id: NodeId) -> &Chain {
        &self.chains[self.rows.get(id.index()).chain as usize]
    }

    /// The rows of `nodes`, of which there is at least one.
    #[inline(always)]
    pub fn rows(&self, nodes: Range<NodeId>) -> impl Iterator<Item = PackedNode> + '_ {
        self.rows.range(nodes.start.index()..nodes.end.index())
    }

    /// What the steps to `nodes` added, if the record now ends at `end`.
    pub fn span(&self, nodes: Range<NodeId>, end: Starts) -> Range<Starts> {
        let starts = |id: NodeId| {
            if id.index() < self.len() {
                self.rows.get(id.index()).starts
            } else {
                end
            }
        };
        starts(nodes.start)..starts(nodes.end)
    }

    #[inline(always)]
    pub fn push(&mut self, node: Node, starts: Starts) {
        let id = NodeId(self.rows.len() as u32);
        let goes_on = |chain: &Chain| {
            node.parent.next() == id
                && node.subsearch == chain.subsearch
                && node.subscript == chain.subscript.after(id.0 - chain.first.0)
        };
        if !self.chains.last().is_some_and(goes_on) {
            let level = if id == NodeId::QUERY {
                0
            } else {
                self.chain(node.parent).level + 1
            };
            let Node {
                parent,
                stamp,
                subscript,
                subsearch,
                ..
            } = node;
            self.chains.push(Chain {
                first: id,
                parent,
                stamp,
                subscript,
                subsearch,
                level,
            });
        }
        let kind = match node.kind {
            StepKind::Clause(clause) => clause.0,
            kind => {
                if self.kinds.last() != Some(&kind) {
                    self.kinds.push(kind);
                }
                NO_CLAUSE + (self.kinds.len() - 1) as u32
            }
        };
        let first = PackedNode {
            chain: self.chains.len() as u32 - 1,
            selected: node.selected,
            kind,
            goal: node.goal,
            starts,
        };
        self.rows.push(
            Run {
                first,
                stride: Stride::default(),
            },
            1,
        );
    }

    /// Adds `count` steps by one clause to the newest chain. `selected`, `goal` and `starts` are of the first.
    #[inline(always)]
    pub fn lengthen_chain(
        &mut self,
        clause: ClauseId,
        selected: AtomId,
        goal: GoalId,
        starts: Starts,
        stride: Stride,
        count: u32,
    ) {
        let first = PackedNode {
            chain: self.chains.len() as u32 - 1,
            selected,
            kind: clause.0,
            goal,
            starts,
        };
        self.rows.push(Run { first, stride }, count);
    }

    pub fn bytes(&self) -> usize {
        self.rows.bytes() + size_of_val(&*self.chains) + size_of_val(&*self.kinds)
    }
}
