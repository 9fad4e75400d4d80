//! The roles that an entry of a clause body, or of a goal, can have.

use crate::term::Term;

/// What an entry of a goal is for. The last five are markers, which note where a control construct
/// ends. They are never shown as atoms, and never selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An ordinary atom.
    Plain,
    /// An atom that was written as a variable, so a cut in its value stays inside it.
    Called,
    /// An atom in the condition of an if-then-else, so a cut stays inside the condition.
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

    /// The role of `term` as an atom of a clause body.
    pub fn of(term: Term) -> Role {
        if term.is_variable() {
            Role::Called
        } else {
            Role::Plain
        }
    }
}
