//! Propositional resolution, on clauses that may have several atoms left of the arrow.
//!
//! A set of clauses cannot all be true exactly if the empty clause follows from it by resolution.
//! The lines that lead there are a *refutation*:
//!
//! ```text
//! 1. p, q ←
//! 2. ← p
//! 3. ← q
//! 4. q ←     (1, 2)
//! 5. ←       (4, 3)
//! ```
//!
//! [`Clause::resolvent`] is the one step, and [`saturate`] makes every step that is of use.

mod atoms;
mod clause;
mod saturation;

pub use self::atoms::{Atom, Atoms};
pub use self::clause::Clause;
pub use self::saturation::{Inference, MOST_LINES, Outcome, ProofLine, saturate};

/// The clauses that a refutation starts from.
#[derive(Clone, Debug, Default)]
pub struct ClauseSet {
    pub atoms: Atoms,
    pub clauses: Vec<Clause>,
}

impl ClauseSet {
    /// The clauses, as the first lines of a refutation.
    pub fn given_lines(&self) -> Vec<ProofLine> {
        self.clauses.iter().cloned().map(ProofLine::given).collect()
    }

    /// Looks for a refutation.
    pub fn saturate(&self) -> Outcome {
        saturate(&self.atoms, self.given_lines())
    }
}
