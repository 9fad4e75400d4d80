//! Goals: linked lists of atoms that share their tails, in the order in which the atoms are selected.

use super::NodeId;
use crate::term::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct AtomId(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GoalId(u32);

impl GoalId {
    /// □
    pub const EMPTY: GoalId = GoalId(u32::MAX);
}

/// What an entry of a goal is for. The last five are markers: they are never shown as atoms, and never selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// Written as a variable, so a cut in its value stays inside it.
    Called,
    /// In the condition of an if-then-else, so a cut stays inside the condition.
    Tested,
    /// A side condition of an inference rule.
    Condition,
    /// The arrow of an if-then-else: reaching it commits to the then-branch.
    Then,
    /// The end of `once`: reaching it commits.
    Commit,
    /// The end of the goal that a `catch` guards.
    EndCatch,
    /// Between the two goals of `forall`.
    Each,
    /// The end of the goal of a sub-search.
    Close,
}

impl Role {
    pub fn is_marker(self) -> bool {
        !matches!(self, Role::Plain | Role::Called | Role::Tested | Role::Condition)
    }

    /// The role of `term` as a goal in a body.
    pub fn of(term: Term) -> Role {
        if term.is_variable() { Role::Called } else { Role::Plain }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Atom {
    pub term: Term,
    /// The step whose body it is part of.
    pub origin: NodeId,
    /// The last step that selected it. That counts only while the cursor is at or below that step.
    pub(super) resolved_by: NodeId,
}

#[derive(Debug, Default)]
pub struct Goals {
    atoms: Vec<Atom>,
    /// Beside the atoms rather than in them, where one byte would take four.
    roles: Vec<Role>,
    cells: Vec<(AtomId, GoalId)>,
}

impl Goals {
    pub fn next_atom(&self) -> AtomId {
        AtomId(self.atoms.len() as u32)
    }

    #[inline]
    pub fn atom(&self, id: AtomId) -> &Atom {
        &self.atoms[id.0 as usize]
    }

    #[inline]
    pub fn role(&self, id: AtomId) -> Role {
        self.roles[id.0 as usize]
    }

    #[inline]
    pub(super) fn set_resolved(&mut self, id: AtomId, step: NodeId) {
        self.atoms[id.0 as usize].resolved_by = step;
    }

    #[inline]
    pub fn split(&self, goal: GoalId) -> Option<(AtomId, GoalId)> {
        self.cells.get(goal.0 as usize).copied()
    }

    /// All entries, markers too, in the order of selection.
    pub fn entries(&self, mut goal: GoalId) -> impl Iterator<Item = AtomId> + '_ {
        std::iter::from_fn(move || {
            let (atom, rest) = self.split(goal)?;
            goal = rest;
            Some(atom)
        })
    }

    /// `goal` with `body` in the place of its entry at `position`. Only the entries before that one are copied.
    #[inline(always)]
    pub fn replace(
        &mut self,
        mut goal: GoalId,
        position: usize,
        body: &[(Term, Role)],
        origin: NodeId,
        reversed: bool,
    ) -> GoalId {
        if let (0, Some((_, rest))) = (position, self.split(goal)) {
            return self.prepend(body, origin, reversed, rest);
        }
        let before: Vec<AtomId> = self.entries(goal).take(position).collect();
        for _ in 0..=position {
            goal = self.split(goal).map_or(GoalId::EMPTY, |cell| cell.1);
        }
        goal = self.prepend(body, origin, reversed, goal);
        before.into_iter().rev().fold(goal, |goal, atom| self.cons(atom, goal))
    }

    /// New atoms in front of `goal`; when `reversed`, the last of them comes first.
    #[inline(always)]
    pub fn prepend(&mut self, body: &[(Term, Role)], origin: NodeId, reversed: bool, mut goal: GoalId) -> GoalId {
        let first = self.next_atom().0;
        for &(term, role) in body {
            self.atoms.push(Atom { term, origin, resolved_by: NodeId::NEVER });
            self.roles.push(role);
        }
        let count = body.len() as u32;
        for offset in 0..count {
            goal = self.cons(AtomId(first + if reversed { offset } else { count - 1 - offset }), goal);
        }
        goal
    }

    #[inline]
    fn cons(&mut self, atom: AtomId, rest: GoalId) -> GoalId {
        self.cells.push((atom, rest));
        GoalId(self.cells.len() as u32 - 1)
    }

    pub fn bytes(&self) -> usize {
        self.atoms.len() * (size_of::<Atom>() + 1) + self.cells.len() * 8
    }
}
