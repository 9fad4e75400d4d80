//! What a search keeps: the tree of steps that succeeded, and the order in which things were tried.

pub mod attempts;
pub mod caveat;
pub mod cursor;
pub mod goals;
pub mod nodes;
pub mod packed;

use std::ops::Range;

use self::attempts::{Attempts, Outcome};
use self::goals::Goals;
use self::nodes::{Node, Nodes};
use self::packed::Starts;
use super::{AtomId, NodeId, PrologError, Purpose, Role, StepKind};
use crate::program::database::Position;
use crate::term::{Mark, Stamp, Term};

/// The main search, or a sub-search such as that of `\+` or of a library predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SubsearchId(pub(in crate::sld) u32);

impl SubsearchId {
    pub const MAIN: SubsearchId = SubsearchId(0);
}

/// What is left to try at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Continuation {
    First,
    /// The hypotheses above this ancestor, then the clauses.
    Above(AtomId),
    Clause(Position),
    /// Another answer of a built-in or a condition, which knows what the number means.
    Retry(u32),
    /// The sub-search has nothing left.
    Conclude(SubsearchId),
    /// The second goal of `forall` failed.
    Counterexample(SubsearchId),
}

/// A backtracking point. Each points at the one below it, so any earlier stack of them can still be read.
#[derive(Clone, Copy, Debug)]
pub struct ChoicePoint {
    pub node: NodeId,
    pub next: Continuation,
    pub below: ChoiceStack,
}

/// A stack of backtracking points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChoiceStack(u32);

impl ChoiceStack {
    pub const NONE: ChoiceStack = ChoiceStack(u32::MAX);
}

#[derive(Clone, Debug)]
pub enum FailureCause {
    /// The head of the last clause did not unify.
    FailedHead,
    Undefined,
    /// The predicate is declared, but has no clause now.
    NoClauses,
    Hypothesis(AtomId),
    Builtin,
    /// A built-in that had answers has no other.
    NoMore,
    Condition,
    /// No natural number, or no further one, fits the waiting conditions.
    NoNumber,
    Subsearch(SubsearchId),
    /// An error, here or inside a sub-search.
    Raised(Box<PrologError>, Option<SubsearchId>),
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub from: NodeId,
    pub selected: AtomId,
    pub time: NodeId,
    pub cause: FailureCause,
}

/// A step after which backtracking does not return to the steps between it and `opener`.
#[derive(Clone, Copy, Debug)]
pub struct Commit {
    pub node: NodeId,
    /// The step that brought in the clause body, the condition or the called goal that is committed to.
    pub opener: NodeId,
    pub by: Committer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Committer {
    Cut,
    /// The step completed the condition of an if-then-else, or the goal of `once`.
    Marker,
}

#[derive(Debug)]
pub struct Subsearch {
    pub root: NodeId,
    pub purpose: Purpose,
    pub(in crate::sld) entries: Attempts,
    /// For `findall` and its like: what to copy at each answer, and the copies.
    pub(in crate::sld) template: Term,
    pub(in crate::sld) found: Vec<Term>,
    pub(in crate::sld) fresh_variables: u32,
    /// How many of the copies `bagof` has handed out.
    pub(in crate::sld) groups_given: usize,
    /// How often its goal has become □.
    pub answers: usize,
    /// The size of the store when it began.
    pub(in crate::sld) mark: Mark,
}

#[derive(Debug, Default)]
pub struct Record {
    pub goals: Goals,
    pub(in crate::sld) nodes: Nodes,
    pub(in crate::sld) bindings: Vec<(Term, Term)>,
    pub(in crate::sld) subsearches: Vec<Subsearch>,
    pub(in crate::sld) failures: Vec<Failure>,
    /// In the order of their nodes, with at most one for each.
    commits: Vec<Commit>,
    choices: Vec<ChoicePoint>,
    entry_bytes: usize,
}

impl std::ops::Index<SubsearchId> for Record {
    type Output = Subsearch;
    fn index(&self, id: SubsearchId) -> &Subsearch {
        &self.subsearches[id.0 as usize]
    }
}

impl Record {
    #[inline(always)]
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes.get(id)
    }

    /// The step whose body `atom` is part of.
    #[inline(always)]
    pub fn origin(&self, atom: AtomId) -> Node {
        self.node(self.goals.atom(atom).origin)
    }

    pub fn next_node(&self) -> NodeId {
        NodeId(self.nodes.len() as u32)
    }

    pub fn last_node(&self) -> NodeId {
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn term(&self, atom: AtomId) -> Term {
        self.goals.atom(atom).term
    }

    /// The bindings that the step to `node` made.
    #[inline]
    pub fn bindings(&self, node: NodeId) -> &[(Term, Term)] {
        self.bindings_of(node..node.next())
    }

    #[inline]
    pub(in crate::sld) fn bindings_of(&self, nodes: Range<NodeId>) -> &[(Term, Term)] {
        let span = self.nodes.span(nodes, self.ends());
        &self.bindings[span.start.binding as usize..span.end.binding as usize]
    }

    /// Where the next step's bindings and atoms will start.
    #[inline]
    pub(in crate::sld) fn ends(&self) -> Starts {
        Starts {
            binding: self.bindings.len() as u32,
            atom: self.goals.next_atom(),
        }
    }

    /// The atoms that the step to `node` brought in, in written order and without markers.
    pub fn body(&self, node: NodeId) -> impl DoubleEndedIterator<Item = AtomId> + '_ {
        self.entries_of(node)
            .map(AtomId)
            .filter(|&atom| !self.goals.role(atom).is_marker())
    }

    pub(in crate::sld) fn entries_of(&self, node: NodeId) -> Range<u32> {
        let span = self.nodes.span(node..node.next(), self.ends());
        span.start.atom.0..span.end.atom.0
    }

    /// The goal that the step to `node` started from, as the learner sees it. A root has none.
    #[inline(always)]
    pub fn before(&self, node: NodeId) -> Option<NodeId> {
        match self.node(node) {
            Node {
                kind: StepKind::Root,
                ..
            } => None,
            Node {
                kind: StepKind::Return(subsearch),
                ..
            } => Some(self.caller(subsearch)),
            Node { parent, .. } => Some(parent),
        }
    }

    /// `node` and the goals before it, back to the root of its search.
    pub fn path_up(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        std::iter::successors(Some(node), |&node| self.before(node))
    }

    /// The goal `steps` before `node`, found a chain at a time.
    pub fn goal_above(&self, mut node: NodeId, mut steps: usize) -> Option<NodeId> {
        loop {
            let first = self.nodes.chain(node).first;
            match steps.checked_sub(node.index() - first.index() + 1) {
                None => return Some(NodeId(node.0 - steps as u32)),
                Some(left) => (node, steps) = (self.before(first)?, left),
            }
        }
    }

    /// The goal whose selected atom opened a sub-search.
    pub fn caller(&self, subsearch: SubsearchId) -> NodeId {
        self.node(self[subsearch].root).parent
    }

    /// The goal and the atom of the main search whose sub-search `node` is in; or else `node` and `atom` themselves.
    pub fn call_in_main_search(&self, mut node: NodeId, mut atom: AtomId) -> (NodeId, AtomId) {
        while self.node(node).subsearch != SubsearchId::MAIN {
            let root = self.node(self[self.node(node).subsearch].root);
            (node, atom) = (root.parent, root.selected);
        }
        (node, atom)
    }

    /// The atom above `atom` in the proof tree of its own search.
    #[inline]
    pub fn atom_above(&self, atom: AtomId) -> Option<AtomId> {
        let origin = self.origin(atom);
        (origin.kind != StepKind::Root).then_some(origin.selected)
    }

    pub fn ancestors(&self, atom: AtomId) -> impl Iterator<Item = AtomId> + '_ {
        std::iter::successors(self.atom_above(atom), |&atom| self.atom_above(atom))
    }

    /// The entries of a node's goal within its own search, in the order of selection.
    pub fn goal(&self, node: NodeId) -> impl Iterator<Item = AtomId> + '_ {
        self.goals
            .entries(self.node(node).goal)
            .take_while(|&atom| self.goals.role(atom) != Role::Close)
    }

    /// Whether the node's goal is □.
    pub fn is_success(&self, node: NodeId) -> bool {
        self.goal(node).next().is_none()
    }

    pub(in crate::sld) fn push_choice(
        &mut self,
        below: ChoiceStack,
        node: NodeId,
        next: Continuation,
    ) -> ChoiceStack {
        self.choices.push(ChoicePoint { node, next, below });
        ChoiceStack(self.choices.len() as u32 - 1)
    }

    pub(in crate::sld) fn top(&self, choices: ChoiceStack) -> Option<ChoicePoint> {
        self.choices.get(choices.0 as usize).copied()
    }

    pub(in crate::sld) fn stack(
        &self,
        choices: ChoiceStack,
    ) -> impl Iterator<Item = ChoicePoint> + '_ {
        std::iter::successors(self.top(choices), |choice| self.top(choice.below))
    }

    /// `choices` without those at `height` or further down.
    pub(in crate::sld) fn cut(&self, mut choices: ChoiceStack, stamp: Stamp) -> ChoiceStack {
        while let Some(choice) = self
            .top(choices)
            .filter(|choice| self.node(choice.node).stamp >= stamp)
        {
            choices = choice.below;
        }
        choices
    }

    /// Notes that the step being made commits. Where it does so twice, the later commit is the outer one.
    pub(in crate::sld) fn commit(&mut self, opener: NodeId, by: Committer) {
        let node = self.next_node();
        self.commits.pop_if(|last| last.node == node);
        self.commits.push(Commit { node, opener, by });
    }

    /// The commits of all steps up to `node`, on any branch.
    pub(in crate::sld) fn commits_until(&self, node: NodeId) -> &[Commit] {
        &self.commits[..self.commits.partition_point(|commit| commit.node <= node)]
    }

    pub fn commit_at(&self, node: NodeId) -> Option<Commit> {
        self.commits_until(node)
            .last()
            .copied()
            .filter(|commit| commit.node == node)
    }

    /// Puts `count` entries that are alike on a timeline.
    #[inline(always)]
    pub(in crate::sld) fn log(
        &mut self,
        subsearch: SubsearchId,
        failed_heads: FailedHeads,
        choices: ChoiceStack,
        last: Outcome,
        count: u32,
    ) {
        self.subsearches[subsearch.0 as usize]
            .entries
            .push(failed_heads, choices, last, count);
        self.entry_bytes += Attempts::PUSH_BYTES;
    }

    pub(in crate::sld) fn bytes(&self) -> usize {
        self.goals.bytes()
            + self.nodes.bytes()
            + self.bindings.len() * size_of::<(Term, Term)>()
            + size_of_val(&*self.commits)
            + self.choices.len() * size_of::<ChoicePoint>()
            + self.failures.len() * (size_of::<Failure>() + size_of::<u32>())
            + self.subsearches.len() * 2 * size_of::<Subsearch>()
            + self.entry_bytes
    }
}

/// The heads that did not unify just before a step.
#[derive(Clone, Copy, Debug, Default)]
pub struct FailedHeads {
    pub first: Position,
    pub count: u64,
}
