//! The nodes of the tree in little memory. This is only for speed.
//!
//! The system takes about as long to hand out a page of memory as the search takes to fill it, so a
//! smaller record is a faster one. Two kinds of repetition are stored only once:
//!
//! - Until the search backtracks, each node is the child of the one before. Such a *chain* says
//!   once where it hangs, and the parent, stamp and subscript of each node follow from that.
//! - When a clause calls itself, its steps differ only by a fixed stride. See `runs`.

mod runs;

use std::ops::Range;

pub use self::runs::{Starts, Stride};

use self::runs::{PackedNode, Run, Runs};
use super::{AtomId, GoalId, Node, NodeId, StepKind, SubsearchId};
use crate::program::ClauseId;
use crate::term::{Stamp, Subscript};

/// Nodes with consecutive numbers in one search, each a child of the one before.
#[derive(Clone, Copy, Debug)]
pub struct Chain {
    pub first: NodeId,
    /// The parent of the first node.
    pub parent: NodeId,
    first_stamp: Stamp,
    first_subscript: Subscript,
    pub subsearch: SubsearchId,
    /// How many chains lie between this one and the query, the query's own included.
    pub level: u32,
}

/// Steps in a row that use one clause in the same way. The first goes on from the last node.
#[derive(Clone, Copy, Debug)]
pub struct Repetition {
    pub clause: ClauseId,
    pub first_selected: AtomId,
    pub first_resolvent: GoalId,
    pub first_starts: Starts,
    pub stride: Stride,
    pub count: u32,
}

/// A packed kind below this is the number of a clause. From here on, it is a place in
/// [`PackedNodes::other_kinds`].
const FIRST_OTHER_KIND: u32 = 1 << 31;

#[derive(Debug, Default)]
pub struct PackedNodes {
    runs: Runs,
    chains: Vec<Chain>,
    /// The kinds of the steps that used no clause.
    other_kinds: Vec<StepKind>,
}

impl PackedNodes {
    pub fn len(&self) -> usize {
        self.runs.len()
    }

    /// This is always inlined, so that only the fields that the caller reads are worked out.
    #[inline(always)]
    pub fn get(&self, id: NodeId) -> Node {
        let packed = self.runs.get(id.index());
        let chain = &self.chains[packed.chain as usize];
        let offset = id.0 - chain.first.0;
        Node {
            parent: if offset == 0 {
                chain.parent
            } else {
                id.back(1)
            },
            selected: packed.selected,
            kind: self.unpack_kind(packed.kind),
            goal: packed.goal,
            stamp: Stamp(chain.first_stamp.0 + offset),
            subscript: chain.first_subscript.after(offset),
            subsearch: chain.subsearch,
        }
    }

    /// A release build cannot panic here, which lets the compiler drop a kind that nobody reads.
    #[inline(always)]
    fn unpack_kind(&self, packed: u32) -> StepKind {
        let Some(place) = packed.checked_sub(FIRST_OTHER_KIND) else {
            return StepKind::Clause(ClauseId(packed));
        };
        let kind = self.other_kinds.get(place as usize);
        debug_assert!(kind.is_some(), "every packed kind is in the list");
        kind.copied().unwrap_or(StepKind::Root)
    }

    #[inline(always)]
    fn pack_kind(&mut self, kind: StepKind) -> u32 {
        if let StepKind::Clause(clause) = kind {
            return clause.0;
        }
        if self.other_kinds.last() != Some(&kind) {
            self.other_kinds.push(kind);
        }
        FIRST_OTHER_KIND + (self.other_kinds.len() - 1) as u32
    }

    #[inline(always)]
    pub fn chain(&self, id: NodeId) -> &Chain {
        &self.chains[self.runs.get(id.index()).chain as usize]
    }

    /// The packed form of each of `nodes`. The range starts at a node, and may end past the last.
    #[inline(always)]
    pub fn packed(&self, nodes: Range<NodeId>) -> impl Iterator<Item = PackedNode> + '_ {
        self.runs.range(nodes.start.index()..nodes.end.index())
    }

    /// The bindings and atoms that the steps to `nodes` added, if the record ends at `end`.
    pub fn span(&self, nodes: Range<NodeId>, end: Starts) -> Range<Starts> {
        let starts = |id: NodeId| {
            if id.index() < self.len() {
                self.runs.get(id.index()).starts
            } else {
                end
            }
        };
        starts(nodes.start)..starts(nodes.end)
    }

    #[inline(always)]
    pub fn push(&mut self, node: Node, starts: Starts) {
        let id = NodeId::numbered(self.len());
        let continues = |chain: &Chain| {
            node.parent.next() == id
                && node.subsearch == chain.subsearch
                && node.subscript == chain.first_subscript.after(id.0 - chain.first.0)
        };
        if !self.chains.last().is_some_and(continues) {
            self.start_chain(id, node);
        }
        let first = PackedNode {
            chain: self.last_chain(),
            kind: self.pack_kind(node.kind),
            selected: node.selected,
            goal: node.goal,
            starts,
        };
        let stride = Stride::default();
        self.runs.push(Run { first, stride }, 1);
    }

    #[inline(always)]
    fn start_chain(&mut self, id: NodeId, node: Node) {
        let level = match id {
            NodeId::QUERY => 0,
            _ => self.chain(node.parent).level + 1,
        };
        self.chains.push(Chain {
            first: id,
            parent: node.parent,
            first_stamp: node.stamp,
            first_subscript: node.subscript,
            subsearch: node.subsearch,
            level,
        });
    }

    #[inline(always)]
    pub fn push_repetition(&mut self, repetition: Repetition) {
        let first = PackedNode {
            chain: self.last_chain(),
            kind: repetition.clause.0,
            selected: repetition.first_selected,
            goal: repetition.first_resolvent,
            starts: repetition.first_starts,
        };
        let stride = repetition.stride;
        self.runs.push(Run { first, stride }, repetition.count);
    }

    #[inline(always)]
    fn last_chain(&self) -> u32 {
        self.chains.len() as u32 - 1
    }

    pub fn bytes(&self) -> usize {
        self.runs.bytes() + size_of_val(&*self.chains) + size_of_val(&*self.other_kinds)
    }
}
