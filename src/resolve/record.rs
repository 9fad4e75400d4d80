//! What a search keeps: the tree of steps that succeeded, and the order in which things were tried.

use std::ops::Range;

use super::database::Position;
use super::goal::{GoalId, Goals};
use super::{AtomId, ClauseId, Fault, Purpose, Role};
use crate::term::{Depth, Height, Mark, Term};

/// A goal in the SLD tree, and the step that made it. Nodes are numbered as they are made, so a number is also a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub(super) u32);

impl NodeId {
    pub const QUERY: NodeId = NodeId(0);
    pub const NEVER: NodeId = NodeId(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The main search, or a sub-search such as that of `\+` or of a library predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ScopeId(pub(super) u32);

impl ScopeId {
    pub const MAIN: ScopeId = ScopeId(0);
}

/// The kind of step that made a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum How {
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
    Return(ScopeId),
    /// `\+`, `findall` or `forall`, after its sub-search ended.
    Concluded(ScopeId),
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub parent: NodeId,
    pub selected: AtomId,
    pub how: How,
    pub goal: GoalId,
    pub height: Height,
    pub depth: Depth,
    pub scope: ScopeId,
    /// Where this step's bindings and body atoms start. The next node says where they end.
    pub(super) first_binding: u32,
    pub(super) first_atom: AtomId,
}

/// What is left to try at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    First,
    /// The hypotheses above this ancestor, then the clauses.
    Above(AtomId),
    Clause(Position),
    /// Another answer of a built-in or a condition, which knows what the number means.
    Retry(u32),
    /// The sub-search has nothing left.
    Conclude(ScopeId),
    /// The second goal of `forall` failed.
    Counterexample(ScopeId),
}

/// A backtracking point. Each points at the one below it, so any earlier stack of them can still be read.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub node: NodeId,
    pub next: Next,
    pub below: Choices,
}

/// A stack of backtracking points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choices(u32);

impl Choices {
    pub const NONE: Choices = Choices(u32::MAX);
}

#[derive(Clone, Debug)]
pub enum Why {
    /// The head of the last clause did not unify.
    Misfit,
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
    Subsearch(ScopeId),
    /// An error, here or inside a sub-search.
    Raised(Box<Fault>, Option<ScopeId>),
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub from: NodeId,
    pub selected: AtomId,
    pub time: NodeId,
    pub why: Why,
}

#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    Made(NodeId),
    Failed(u32),
}

/// A stretch of a timeline: a run of heads that did not unify, then one step.
/// The heads are only counted, so a table of 10,000 facts costs one entry a call.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The number of its last step.
    pub end: u64,
    /// The first clause of the run.
    pub first: Position,
    /// The backtracking points after it.
    pub choices: Choices,
    pub outcome: Outcome,
}

#[derive(Debug)]
pub struct Scope {
    pub root: NodeId,
    pub purpose: Purpose,
    pub(super) entries: Vec<Entry>,
    /// For `findall` and its like: what to copy at each answer, and the copies.
    pub(super) template: Term,
    pub(super) found: Vec<Term>,
    pub(super) fresh_variables: u32,
    /// How many of the copies `bagof` has handed out.
    pub(super) groups_given: usize,
    /// How often its goal has become □.
    pub answers: usize,
    /// The size of the store when it began.
    pub(super) mark: Mark,
}

#[derive(Debug, Default)]
pub struct Record {
    pub goals: Goals,
    pub(super) nodes: Vec<Node>,
    pub(super) bindings: Vec<(Term, Term)>,
    pub(super) scopes: Vec<Scope>,
    pub(super) failures: Vec<Failure>,
    choices: Vec<Choice>,
    entry_count: usize,
}

impl std::ops::Index<NodeId> for Record {
    type Output = Node;
    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl std::ops::Index<ScopeId> for Record {
    type Output = Scope;
    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0 as usize]
    }
}

impl Record {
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
        let end = self.nodes.get(node.index() + 1).map_or(self.bindings.len(), |next| next.first_binding as usize);
        &self.bindings[self[node].first_binding as usize..end]
    }

    /// The atoms that the step to `node` brought in, in written order and without markers.
    pub fn body(&self, node: NodeId) -> impl DoubleEndedIterator<Item = AtomId> + '_ {
        self.entries_of(node).map(AtomId).filter(|&atom| !self.goals.role(atom).is_marker())
    }

    pub(super) fn entries_of(&self, node: NodeId) -> Range<u32> {
        self[node].first_atom.0
            ..self.nodes.get(node.index() + 1).map_or(self.goals.next_atom(), |next| next.first_atom).0
    }

    /// The goal that the step to `node` started from, as the learner sees it. A root has none.
    pub fn before(&self, node: NodeId) -> Option<NodeId> {
        match self[node].how {
            How::Root => None,
            How::Return(scope) => Some(self.caller(scope)),
            _ => Some(self[node].parent),
        }
    }

    /// `node` and the goals before it, back to the root of its search.
    pub fn path_up(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        std::iter::successors(Some(node), |&node| self.before(node))
    }

    /// The goal whose selected atom opened a sub-search.
    pub fn caller(&self, scope: ScopeId) -> NodeId {
        self[self[scope].root].parent
    }

    /// The atom above `atom` in the proof tree of its own search.
    pub fn atom_above(&self, atom: AtomId) -> Option<AtomId> {
        let origin = &self[self.goals.atom(atom).origin];
        (origin.how != How::Root).then_some(origin.selected)
    }

    pub fn ancestors(&self, atom: AtomId) -> impl Iterator<Item = AtomId> + '_ {
        std::iter::successors(self.atom_above(atom), |&atom| self.atom_above(atom))
    }

    /// The entries of a node's goal within its own search, in the order of selection.
    pub fn goal(&self, node: NodeId) -> impl Iterator<Item = AtomId> + '_ {
        self.goals.entries(self[node].goal).take_while(|&atom| self.goals.role(atom) != Role::Close)
    }

    /// Whether the node's goal is □.
    pub fn is_success(&self, node: NodeId) -> bool {
        self.goal(node).next().is_none()
    }

    pub(super) fn push_choice(&mut self, below: Choices, node: NodeId, next: Next) -> Choices {
        self.choices.push(Choice { node, next, below });
        Choices(self.choices.len() as u32 - 1)
    }

    pub(super) fn top(&self, choices: Choices) -> Option<Choice> {
        self.choices.get(choices.0 as usize).copied()
    }

    pub(super) fn stack(&self, choices: Choices) -> impl Iterator<Item = Choice> + '_ {
        std::iter::successors(self.top(choices), |choice| self.top(choice.below))
    }

    /// `choices` without those at `height` or further down.
    pub(super) fn cut(&self, mut choices: Choices, height: Height) -> Choices {
        while let Some(choice) = self.top(choices).filter(|choice| self[choice.node].height >= height) {
            choices = choice.below;
        }
        choices
    }

    #[inline]
    pub(super) fn log(&mut self, scope: ScopeId, misfits: Misfits, choices: Choices, outcome: Outcome) {
        let entries = &mut self.scopes[scope.0 as usize].entries;
        let end = entries.last().map_or(0, |last| last.end) + misfits.count + 1;
        entries.push(Entry { end, first: misfits.first, choices, outcome });
        self.entry_count += 1;
    }

    pub(super) fn bytes(&self) -> usize {
        self.goals.bytes()
            + self.nodes.len() * size_of::<Node>()
            + self.bindings.len() * size_of::<(Term, Term)>()
            + self.choices.len() * size_of::<Choice>()
            + self.failures.len() * size_of::<Failure>()
            + self.scopes.len() * 2 * size_of::<Scope>()
            + self.entry_count * size_of::<Entry>()
    }
}

/// The heads that did not unify just before a step.
#[derive(Clone, Copy, Debug, Default)]
pub struct Misfits {
    pub first: Position,
    pub count: u64,
}
