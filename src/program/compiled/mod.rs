//! A clause as flat lists of instructions, so that a step neither recurses nor looks anything up.
//!
//! The instructions keep terms in numbered *slots*. Slot 0 has the selected atom, the next slots
//! have the values of the clause's variables, and the rest have subterms.
//!
//! ```text
//! app([H|T], L, [H|S]) :- app(T, L, S).       H, T, L and S have the slots 1, 2, 3 and 4
//!
//! matching   what to look at        what the head has there
//!   0        argument 0 of slot 0   Open: a list cell → slot 5     next 3, parts 0..3
//!   1        argument 0 of slot 5   First: H → slot 1
//!   2        argument 1 of slot 5   First: T → slot 2
//!   3        argument 1 of slot 0   First: L → slot 3
//!   4        argument 2 of slot 0   Open: a list cell → slot 6     next 7, parts 4..6
//!   5        argument 0 of slot 6   Again: slot 1
//!   6        argument 1 of slot 6   First: S → slot 4
//!
//! head       what to build
//!   0        Variable H → slot 1
//!   1        Variable T → slot 2
//!   2        Compound [slot 1 | slot 2] → slot 5
//!   3        Variable L → slot 3
//!   4        Variable S → slot 4
//!   5        Compound [slot 1 | slot 4] → slot 6
//!
//! body
//!   0        Compound app(slot 2, slot 3, slot 4) → slot 7, which is the one atom of the body
//! ```
//!
//! For the atom `app([1, 2], [], R)`, matches 0 to 3 find what they expect, and put 1, `[2]` and
//! `[]` in the slots of H, T and L. Match 4 finds the variable R, where there is nothing to take
//! apart. So its parts 4 and 5 of `head` build `[1|S₁]`, R is bound to that, and matching goes on
//! at 7, which is the end. Then `body` builds `app([2], [], S₁)`.
//!
//! The engine's `HeadMatcher` carries the instructions out.

mod compiler;

use std::ops::Range;

use super::Role;
use crate::term::{Name, Symbol, Term};

/// Where a step keeps a term: the selected atom, the value of a clause variable, or a subterm.
#[derive(Clone, Copy, Debug)]
pub struct Slot(pub u32);

impl Slot {
    pub const ATOM: Slot = Slot(0);
}

#[derive(Clone, Debug, Default)]
pub struct CompiledClause {
    /// The variables that are made before the head is matched, and so stay in the body whatever
    /// they are bound to. That is how a goal that was passed in is told from one written there.
    pub kept: Vec<(Name, Slot)>,
    /// How to take the atom apart: the subterms of the head, each before its arguments.
    pub matching: Vec<Match>,
    /// How to build the same subterms, each after its arguments.
    pub head: Vec<Build>,
    /// The variables of the head where they occur again, from left to right. Only through these can
    /// the occur check fail.
    pub repeats: Vec<Slot>,
    /// How to build the subterms of the body and the conditions, each after its arguments.
    pub body: Vec<Build>,
    /// Where `body` leaves each whole atom and condition.
    pub atoms: Vec<(Slot, Role)>,
    /// How many slots a step needs.
    pub slots: usize,
}

/// What the head has for the argument at `index` of the term in `parent`.
#[derive(Clone, Debug)]
pub struct Match {
    pub parent: Slot,
    pub index: u32,
    pub pattern: Pattern,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    /// The first occurrence of a variable, which matches anything.
    First(Name, Slot),
    /// A later occurrence, whose value must be unified with what it meets.
    Again(Slot),
    /// A term without variables.
    Closed(Term),
    Open(Open),
}

/// A compound term of the head with a variable in it.
#[derive(Clone, Debug)]
pub struct Open {
    pub symbol: Symbol,
    pub slot: Slot,
    /// The index of the first match that is not inside it.
    pub next: u32,
    /// The part of [`CompiledClause::head`] that builds it.
    pub parts: Range<u32>,
    /// The part of [`CompiledClause::repeats`] that is inside it.
    pub repeats: Range<u32>,
}

/// How to put one term in a slot.
#[derive(Clone, Debug)]
pub enum Build {
    /// Makes a new variable.
    Variable(Name, Slot),
    /// Takes a term without variables as it stands in the clause.
    Closed(Term, Slot),
    Compound {
        symbol: Symbol,
        arguments: Box<[Slot]>,
        slot: Slot,
        /// Whether it is worth finding out if the term is closed. One with a new variable is not
        /// closed, and no occur check looks at a whole atom.
        may_be_closed: bool,
    },
}

impl CompiledClause {
    /// About how much memory the instructions take.
    pub fn bytes(&self) -> usize {
        let builds = self.kept.capacity() + self.head.capacity() + self.body.capacity();
        // Each term that is built is an argument of another about once.
        let bytes_per_build = size_of::<Build>() + size_of::<Slot>();
        size_of_val(&*self.matching) + builds * bytes_per_build + size_of_val(&*self.atoms)
    }
}
