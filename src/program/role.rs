//! The roles that an entry of a clause body, or of a goal, can have.

use crate::term::Term;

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
