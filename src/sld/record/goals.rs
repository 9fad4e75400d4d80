//! Goals: linked lists of atoms that share their tails, in the order in which the atoms are selected.

use crate::sld::NodeId;
use crate::term::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct AtomId(pub(in crate::sld) u32);

/// An atom with the goal behind it, or with `COPY` a place in `Goals::copies`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GoalId(pub(in crate::sld) u32);

const COPY: u32 = 1 << 31;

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
        !matches!(
            self,
            Role::Plain | Role::Called | Role::Tested | Role::Condition
        )
    }

    /// The role of `term` as a goal in a body.
    pub fn of(term: Term) -> Role {
        if term.is_variable() {
            Role::Called
        } else {
            Role::Plain
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Atom {
    pub term: Term,
    /// The step whose body it is part of.
    pub origin: NodeId,
    /// What was behind it in the goal that it entered.
    pub(in crate::sld) rest: GoalId,
}

/// The atoms that a step brings in.
#[derive(Clone, Copy)]
pub struct Body<'a> {
    pub atoms: &'a [(Term, Role)],
    pub origin: NodeId,
    /// The last of them is selected first.
    pub is_reversed: bool,
}

#[derive(Debug, Default)]
pub struct Goals {
    atoms: Vec<Atom>,
    /// Beside the atoms rather than in them, where one byte would take four.
    roles: Vec<Role>,
    /// Atoms with something else behind them, since a later atom was selected.
    copies: Vec<(AtomId, GoalId)>,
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

    #[inline(always)]
    pub fn split(&self, goal: GoalId) -> Option<(AtomId, GoalId)> {
        match self.atoms.get(goal.0 as usize) {
            Some(atom) => Some((AtomId(goal.0), atom.rest)),
            None => self.copies.get(goal.0.wrapping_sub(COPY) as usize).copied(),
        }
    }

    pub fn starts_with_marker(&self, goal: GoalId) -> bool {
        self.split(goal)
            .is_some_and(|(first, _)| self.role(first).is_marker())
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
    pub fn replace(&mut self, goal: GoalId, position: usize, body: Body) -> GoalId {
        match self.split(goal) {
            Some((_, rest)) if position == 0 => self.prepend(body, rest),
            _ => self.replace_further_in(goal, position, body),
        }
    }

    #[cold]
    fn replace_further_in(&mut self, mut goal: GoalId, position: usize, body: Body) -> GoalId {
        let before: Vec<AtomId> = self.entries(goal).take(position).collect();
        for _ in 0..=position {
            goal = self.split(goal).map_or(GoalId::EMPTY, |cell| cell.1);
        }
        goal = self.prepend(body, goal);
        for atom in before.into_iter().rev() {
            self.copies.push((atom, goal));
            goal = GoalId(COPY + (self.copies.len() - 1) as u32);
        }
        goal
    }

    /// New atoms in front of `goal`. They are numbered in written order, whichever comes first.
    #[inline(always)]
    pub fn prepend(
        &mut self,
        Body {
            atoms,
            origin,
            is_reversed,
        }: Body,
        goal: GoalId,
    ) -> GoalId {
        let first = self.next_atom();
        atoms
            .iter()
            .for_each(|&(term, role)| self.push(term, role, origin));
        if !is_reversed {
            return self.link(first, goal);
        }
        (first.0..self.next_atom().0).fold(goal, |rest, id| {
            self.atoms[id as usize].rest = rest;
            GoalId(id)
        })
    }

    /// Adds an atom that stands in front of the next one to be added.
    #[inline(always)]
    pub fn push(&mut self, term: Term, role: Role, origin: NodeId) {
        self.atoms.push(Atom {
            term,
            origin,
            rest: GoalId(self.atoms.len() as u32 + 1),
        });
        self.roles.push(role);
    }

    /// The atoms that were added from `first` on, in front of `goal`.
    #[inline(always)]
    pub fn link(&mut self, first: AtomId, goal: GoalId) -> GoalId {
        let Some([.., last]) = self.atoms.get_mut(first.0 as usize..) else {
            return goal;
        };
        last.rest = goal;
        GoalId(first.0)
    }

    pub fn bytes(&self) -> usize {
        self.atoms.len() * (size_of::<Atom>() + size_of::<Role>()) + size_of_val(&*self.copies)
    }
}
