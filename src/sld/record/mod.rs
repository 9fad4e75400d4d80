//! The record: all that a search has done, kept so that any moment of it can be shown again.
//!
//! The record is the SLD tree. A node is a goal, together with the step that made it. It holds only
//! its parent, the selected atom, the clause and the bindings of that step. Beside the tree, a
//! timeline says in which order things were tried.
//!
//! # A worked example
//!
//! ```text
//! 1  p(X) :- q(X).
//! 2  q(a).
//! 3  q(b).                  ?- p(Y).
//! ```
//!
//! This search takes three steps, and leaves four nodes:
//!
//! ```text
//!          0: p(Y)             step  node  parent  clause  stamp  bindings
//!             │                      0                     0
//!          1: q(Y)             1     1     0       1       1
//!         ┌───┴───┐            2     2     1       2       2      Y ↦ a
//!       2: □    3: □           3     3     1       3       2      Y ↦ b
//! ```
//!
//! - Nodes are numbered as they are made. Node 3 is newer than node 2, though both are children
//!   of node 1.
//! - Step 1 records no binding. σ binds the clause's own X₁ to Y, so the engine puts Y straight
//!   into the body. The whole σ is made again when someone looks at the step.
//! - Step 2 leaves a choice point at node 1, because clause 3 is still untried. Step 3 takes it.
//! - Y is one cell in the store, so it can have only one value at a time. The [`Cursor`] says
//!   whose: the store holds the bindings on the path from the query down to the cursor. After the
//!   search it stands at node 3, and Y is b. To go to node 2, it unbinds Y on the way up to
//!   node 1, and binds Y to a on the way down.
//! - A node's stamp is its distance from the query, and each binding carries the stamp of its
//!   step. With the cursor at node 3, the goal of node 1 is read with the bindings up to stamp 1.
//!   That leaves out Y ↦ b, and gives q(Y) as it was then, without moving the cursor.
//!
//! A test in this module checks the example.

mod attempts;
mod caveat;
mod choice_points;
mod cursor;
mod cut_offs;
mod goals;
mod nodes;
mod order;
mod packed;
mod results;
mod rounds;
mod steps;
mod stops;
mod subsearches;
#[cfg(test)]
mod tests;
mod timeline;

use std::collections::BTreeSet;
use std::ops::Range;

pub use self::attempts::{Attempt, AttemptEnd, FailedHeads};
pub use self::caveat::{Caveat, CaveatKind};
pub use self::choice_points::{ChoicePoint, ChoiceStack, Commit, Committer, Continuation};
pub use self::cursor::{Cursor, Distance};
pub use self::cut_offs::CutOff;
pub use self::goals::{AtomId, Body, GoalId, Goals};
pub use self::nodes::{Node, NodeId, StepKind};
pub use self::order::Order;
pub use self::packed::{Repetition, Starts, Stride};
pub use self::results::{Answer, End, Note};
pub use self::steps::{Event, FailureCause, Step};
pub use self::subsearches::{Purpose, Subsearch, SubsearchId};
pub use self::timeline::Moment;

use self::cut_offs::CutOffs;
use self::packed::PackedNodes;
use self::results::Results;
use self::rounds::Rounds;
use self::timeline::Failure;
use crate::program::Role;
use crate::term::{Stamp, Subscript, Term};

/// A variable and the value that a step gave it.
pub type Binding = (Term, Term);

/// What a search has done so far. Only the engine writes to it, and no step in it ever changes.
#[derive(Debug, Default)]
pub struct Record {
    nodes: PackedNodes,
    goals: Goals,
    /// The bindings of all steps, in the order of their nodes.
    bindings: Vec<Binding>,
    /// The main search and its sub-searches, each with its timeline.
    subsearches: Vec<Subsearch>,
    /// How many pieces have been put on all those timelines, for the count of memory.
    timeline_pieces: usize,
    failures: Vec<Failure>,
    choice_points: Vec<ChoicePoint>,
    /// In the order of their nodes, with at most one for each.
    commits: Vec<Commit>,
    /// Each library call that collects the answers of a goal, with the sub-search that does so.
    collectors: BTreeSet<(SubsearchId, SubsearchId)>,
    rounds: Rounds,
    cut_offs: CutOffs,
    results: Results,
}

// The tree.
impl Record {
    #[inline(always)]
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes.get(id)
    }

    /// The node that was made last.
    pub fn last_node(&self) -> NodeId {
        self.next_node().previous()
    }

    /// The number that the next node will get.
    pub fn next_node(&self) -> NodeId {
        NodeId::numbered(self.nodes.len())
    }

    /// The goal that the step to `node` started from, as the learner sees it. A root has none.
    ///
    /// This is the parent, except for an answer of a library call. That call counts as one step,
    /// so the goal before it is the one that made the call.
    #[inline(always)]
    pub fn before(&self, node: NodeId) -> Option<NodeId> {
        let node = self.node(node);
        match node.kind {
            StepKind::Root => None,
            StepKind::Return(subsearch) => Some(self.caller(subsearch)),
            _ => Some(node.parent),
        }
    }

    /// `node` and the goals before it, back to the root of its search.
    pub fn path_up(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        std::iter::successors(Some(node), |&node| self.before(node))
    }

    /// The goal that stands `steps` before `node`. None if the path is shorter than that.
    pub fn goal_above(&self, mut node: NodeId, mut steps: usize) -> Option<NodeId> {
        loop {
            let skipped = steps.min(self.steps_without_branching(node));
            node = node.back(skipped);
            steps -= skipped;
            if steps == 0 {
                return Some(node);
            }
            node = self.before(node)?;
            steps -= 1;
        }
    }

    /// For how many steps above `node` each goal is simply the node before it in number.
    /// A walk up a long path can skip those at once.
    pub(super) fn steps_without_branching(&self, node: NodeId) -> usize {
        node.index() - self.nodes.chain(node).first.index()
    }

    /// The subscript that a step from `node` gives to the variables of its clause.
    pub fn subscript_after(&self, node: NodeId) -> Subscript {
        let node = self.node(node);
        node.subscript.next_at(node.stamp.next())
    }

    /// The bindings that the step to `node` made.
    #[inline]
    pub fn bindings(&self, node: NodeId) -> &[Binding] {
        self.bindings_of(node..node.next())
    }

    /// The bindings that the steps to all of `nodes` made.
    #[inline]
    pub(super) fn bindings_of(&self, nodes: Range<NodeId>) -> &[Binding] {
        let span = self.nodes.span(nodes, self.ends());
        &self.bindings[span.start.binding as usize..span.end.binding as usize]
    }

    /// The selected atoms of the steps to `nodes`. This is faster than reading each node.
    pub(super) fn selected_atoms(&self, nodes: Range<NodeId>) -> impl Iterator<Item = AtomId> {
        self.nodes.packed(nodes).map(|node| node.selected)
    }
}

// Goals and their atoms.
impl Record {
    /// The atom as it entered the goal. Later bindings are in the store, not in this term.
    #[inline]
    pub fn term(&self, atom: AtomId) -> Term {
        self.goals.atom(atom).term
    }

    #[inline]
    pub fn role(&self, atom: AtomId) -> Role {
        self.goals.role(atom)
    }

    /// The number of the node whose step brought `atom` in.
    #[inline]
    pub fn introduced_by(&self, atom: AtomId) -> NodeId {
        self.goals.atom(atom).origin
    }

    /// The node whose step brought `atom` in.
    #[inline(always)]
    pub fn origin(&self, atom: AtomId) -> Node {
        self.node(self.introduced_by(atom))
    }

    /// The atoms and markers of a node's goal within its own search, in the order of selection.
    pub fn goal(&self, node: NodeId) -> impl Iterator<Item = AtomId> + '_ {
        let entries = self.goals.entries(self.node(node).goal);
        entries.take_while(|&entry| self.role(entry) != Role::Close)
    }

    /// Whether the node's goal is the empty one, □.
    pub fn is_success(&self, node: NodeId) -> bool {
        self.goal(node).next().is_none()
    }

    /// The atoms that the step to `node` brought in, in written order and without markers.
    pub fn body(&self, node: NodeId) -> impl DoubleEndedIterator<Item = AtomId> + '_ {
        let span = self.nodes.span(node..node.next(), self.ends());
        let entries = AtomId::between(span.start.atom, span.end.atom);
        entries.filter(|&entry| !self.role(entry).is_marker())
    }

    /// The position of `atom` among all that its step brought in, from 0.
    pub(super) fn position_in_body(&self, atom: AtomId) -> usize {
        let origin = self.introduced_by(atom);
        let span = self.nodes.span(origin..origin.next(), self.ends());
        atom.index() - span.start.atom.index()
    }

    /// The place of `atom` in the goal at `node`, in the order of selection.
    pub(super) fn position_in_goal(&self, node: NodeId, atom: AtomId) -> usize {
        let position = self.goal(node).position(|entry| entry == atom);
        debug_assert!(position.is_some(), "the atom is in the goal");
        position.unwrap_or(0)
    }

    /// The atom above `atom` in the proof tree of its own search: the one that it helps to prove.
    #[inline]
    pub fn atom_above(&self, atom: AtomId) -> Option<AtomId> {
        let origin = self.origin(atom);
        (origin.kind != StepKind::Root).then_some(origin.selected)
    }

    /// The atoms above `atom` in the proof tree, nearest first.
    pub fn ancestors(&self, atom: AtomId) -> impl Iterator<Item = AtomId> + '_ {
        std::iter::successors(self.atom_above(atom), |&atom| self.atom_above(atom))
    }

    #[inline(always)]
    pub(super) fn goals(&self) -> &Goals {
        &self.goals
    }
}

// Writing, for the engine.
impl Record {
    /// A record that holds only the query, after directives that wrote `output`.
    pub(super) fn new(query: Body, output: String) -> Record {
        let mut record = Record {
            results: Results::after_output(output),
            ..Record::default()
        };
        let starts = record.ends();
        let root = Node {
            parent: NodeId::QUERY,
            selected: starts.atom,
            kind: StepKind::Root,
            goal: record.goals.prepend(query, GoalId::EMPTY),
            stamp: Stamp::START,
            subscript: Subscript::SOURCE,
            subsearch: SubsearchId::MAIN,
        };
        record.open_subsearch(Purpose::Query);
        record.nodes.push(root, starts);
        record
    }

    #[inline(always)]
    pub(super) fn goals_mut(&mut self) -> &mut Goals {
        &mut self.goals
    }

    /// Where the bindings and the atoms of the next step will start.
    #[inline]
    pub(super) fn ends(&self) -> Starts {
        Starts {
            binding: self.bindings.len() as u32,
            atom: self.goals.next_atom(),
        }
    }

    /// Adds a node, and moves the bindings of its step out of `trail`.
    /// `starts` is what [`Record::ends`] gave before the node's goal was made.
    #[inline(always)]
    pub(super) fn add_node(&mut self, node: Node, starts: Starts, trail: &mut Vec<Binding>) {
        // A step has so few bindings that a loop is faster than a copy of the whole list.
        trail
            .drain(..)
            .for_each(|binding| self.bindings.push(binding));
        self.nodes.push(node, starts);
    }

    /// Adds the nodes of several like steps below the last node.
    #[inline(always)]
    pub(super) fn add_repetition(&mut self, repetition: Repetition) {
        self.nodes.push_repetition(repetition);
    }

    /// Exchanges the list of all bindings with a unifier's trail, which then writes straight into
    /// it. A second call gives it back.
    #[inline(always)]
    pub(super) fn swap_bindings(&mut self, trail: &mut Vec<Binding>) {
        std::mem::swap(&mut self.bindings, trail);
    }

    /// About how much memory the record takes.
    pub(super) fn bytes(&self) -> usize {
        self.goals.bytes()
            + self.nodes.bytes()
            + size_of_val(&*self.bindings)
            + size_of_val(&*self.commits)
            + size_of_val(&*self.choice_points)
            + self.timeline_bytes()
            + self.cut_offs.bytes()
    }
}
