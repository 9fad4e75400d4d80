//! A clause, as it was written or asserted.

use super::compiled::CompiledClause;
use super::database::Position;
use crate::syntax::Source;
use crate::term::{Store, Substitution, Symbol, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// With its number: from 1 in file order, then in the order of `assert`.
    Program(u32),
    Library,
}

/// A Horn clause. An inference rule is one with a name and side conditions.
#[derive(Clone, Debug)]
pub struct Clause {
    pub head: Term,
    pub body: Vec<Term>,
    pub conditions: Vec<Term>,
    pub rule_name: Option<String>,
    /// What the conclusion's `{…}` variables stand for.
    pub computed: Substitution,
    /// Source variables with consecutive names. They are never bound.
    pub variables: Vec<Term>,
    pub origin: Origin,
    /// Where the user wrote it.
    pub place: Option<Source>,
    /// Whether a variable stands as a goal inside `;` or `->`.
    pub branches_to_variable: bool,
    /// Made when the clause enters a database.
    pub compiled: CompiledClause,
    pub position: Position,
}

impl Clause {
    pub fn new(store: &Store, head: Term, body: Vec<Term>, variables: Vec<Term>) -> Clause {
        Clause {
            head,
            branches_to_variable: has_goal(
                store,
                body.iter().copied().filter(|atom| atom.is_compound()),
                Term::is_variable,
            ),
            body,
            conditions: Vec::new(),
            rule_name: None,
            computed: Substitution::default(),
            compiled: CompiledClause::default(),
            variables,
            origin: Origin::Library,
            place: None,
            position: 0,
        }
    }

    pub fn number(&self) -> Option<u32> {
        match self.origin {
            Origin::Program(number) => Some(number),
            Origin::Library => None,
        }
    }
}

/// Whether one of these goals, or a goal inside their `,`, `;` and `->`, is `wanted`.
pub fn has_goal(
    store: &Store,
    goals: impl Iterator<Item = Term>,
    wanted: impl Fn(Term) -> bool,
) -> bool {
    let mut pending: Vec<Term> = goals.collect();
    while let Some(goal) = pending.pop() {
        match store.symbol(goal) {
            Some(Symbol::AND | Symbol::OR | Symbol::IF_THEN) => {
                pending.extend(store.arguments(goal))
            }
            _ if wanted(goal) => return true,
            _ => {}
        }
    }
    false
}
