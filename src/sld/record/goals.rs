//! Goals, as linked lists of atoms that share their tails.
//!
//! A step turns the goal `a, rest` into `b₁, …, bₙ, rest`. Only the body is new, and `rest` is the
//! same list in both goals. So a step costs the size of its clause, however long the goal is.
//! A list is in the order of selection, which under rightmost selection is from right to left.

use super::NodeId;
use crate::program::Role;
use crate::term::Term;

/// One occurrence of an atom, or of a marker, in the goals of a search. They are numbered as they
/// enter a goal, so an atom is older than every atom that helps to prove it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct AtomId(pub(super) u32);

impl AtomId {
    pub(in crate::sld) fn index(self) -> usize {
        self.0 as usize
    }

    /// The atoms from `start` up to, and without, `end`.
    pub(super) fn between(start: AtomId, end: AtomId) -> impl DoubleEndedIterator<Item = AtomId> {
        (start.0..end.0).map(AtomId)
    }
}

/// A goal. Most have the number of their first atom, and go on as that atom did when it was new.
/// From `FIRST_COPY` on, the number is a place in [`Goals::copies`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GoalId(pub(super) u32);

const FIRST_COPY: u32 = 1 << 31;

impl GoalId {
    /// The empty goal, □.
    pub const EMPTY: GoalId = GoalId(u32::MAX);
}

#[derive(Clone, Copy, Debug)]
pub struct Atom {
    pub term: Term,
    /// The node whose step brought it in.
    pub origin: NodeId,
    /// What was behind it in the goal that it entered.
    pub rest: GoalId,
}

/// The atoms that a step brings in, in written order.
#[derive(Clone, Copy)]
pub struct Body<'a> {
    pub atoms: &'a [(Term, Role)],
    pub origin: NodeId,
    /// The last of them is selected first.
    pub is_reversed: bool,
}

/// All the goals of a search.
#[derive(Debug, Default)]
pub struct Goals {
    atoms: Vec<Atom>,
    /// The roles stand beside the atoms and not in them, where their one byte would take four.
    roles: Vec<Role>,
    /// Atoms with another rest than the one they entered with, since a later atom was selected.
    copies: Vec<(AtomId, GoalId)>,
}

impl Goals {
    /// The number that the next new atom will get.
    pub fn next_atom(&self) -> AtomId {
        AtomId(self.atoms.len() as u32)
    }

    #[inline]
    pub fn atom(&self, id: AtomId) -> &Atom {
        &self.atoms[id.index()]
    }

    #[inline]
    pub fn role(&self, id: AtomId) -> Role {
        self.roles[id.index()]
    }

    /// The first entry of a goal, and the rest. None for □.
    #[inline(always)]
    pub fn split(&self, goal: GoalId) -> Option<(AtomId, GoalId)> {
        if let Some(atom) = self.atoms.get(goal.0 as usize) {
            return Some((AtomId(goal.0), atom.rest));
        }
        let place = goal.0.wrapping_sub(FIRST_COPY);
        self.copies.get(place as usize).copied()
    }

    pub fn starts_with_marker(&self, goal: GoalId) -> bool {
        self.split(goal)
            .is_some_and(|(first, _)| self.role(first).is_marker())
    }

    /// The atoms and markers of a goal, in the order of selection.
    pub fn entries(&self, mut goal: GoalId) -> impl Iterator<Item = AtomId> + '_ {
        std::iter::from_fn(move || {
            let (first, rest) = self.split(goal)?;
            goal = rest;
            Some(first)
        })
    }

    /// `goal` with `body` in the place of its entry at `position`.
    #[inline(always)]
    pub fn replace(&mut self, goal: GoalId, position: usize, body: Body) -> GoalId {
        match self.split(goal) {
            Some((_, rest)) if position == 0 => self.prepend(body, rest),
            _ => self.replace_further_in(goal, position, body),
        }
    }

    /// The entries before `position` get a new rest, so they have to be copied.
    #[cold]
    fn replace_further_in(&mut self, goal: GoalId, position: usize, body: Body) -> GoalId {
        let before: Vec<AtomId> = self.entries(goal).take(position).collect();
        let mut after = goal;
        for _ in 0..=position {
            after = self.split(after).map_or(GoalId::EMPTY, |(_, rest)| rest);
        }
        let mut resolvent = self.prepend(body, after);
        for atom in before.into_iter().rev() {
            self.copies.push((atom, resolvent));
            resolvent = GoalId(FIRST_COPY + (self.copies.len() - 1) as u32);
        }
        resolvent
    }

    /// `body` in front of `goal`. Its atoms are numbered in written order, whichever comes first.
    #[inline(always)]
    pub fn prepend(&mut self, body: Body, goal: GoalId) -> GoalId {
        let first = self.next_atom();
        for &(term, role) in body.atoms {
            self.push(term, role, body.origin);
        }
        if !body.is_reversed {
            return self.link(first, goal);
        }
        let mut rest = goal;
        for atom in AtomId::between(first, self.next_atom()) {
            self.atoms[atom.index()].rest = rest;
            rest = GoalId(atom.0);
        }
        rest
    }

    /// Adds an atom that stands in front of the next one to be added. [`Goals::link`] ends the row.
    #[inline(always)]
    pub fn push(&mut self, term: Term, role: Role, origin: NodeId) {
        let rest = GoalId(self.atoms.len() as u32 + 1);
        self.atoms.push(Atom { term, origin, rest });
        self.roles.push(role);
    }

    /// The atoms that were added from `first` on, in front of `goal`.
    #[inline(always)]
    pub fn link(&mut self, first: AtomId, goal: GoalId) -> GoalId {
        let Some([.., last]) = self.atoms.get_mut(first.index()..) else {
            return goal;
        };
        last.rest = goal;
        GoalId(first.0)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.atoms) + size_of_val(&*self.roles) + size_of_val(&*self.copies)
    }
}
