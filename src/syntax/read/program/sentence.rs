//! What a program consists of, once it has been read.

use crate::syntax::Source;
use crate::term::{Substitution, Symbol, Term};

/// One thing that a program says. A directive that only changes the syntax leaves no sentence.
#[derive(Debug)]
pub enum Sentence {
    Clause(WrittenClause),
    /// A goal to be run.
    Query {
        atoms: Vec<Term>,
        /// In the order in which they were written.
        variables: Vec<Term>,
        place: Source,
        timing: Timing,
    },
    Declare(Declaration, Symbol),
}

/// When a goal in a file is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    /// `?- goal.` or `← goal`
    WhenAsked,
    /// `:- goal.`
    WhereItStands,
    /// `:- initialization(goal).`
    AfterLoading,
}

/// What a directive declares a symbol to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declaration {
    /// A predicate whose clauses may change while the program runs.
    Dynamic,
    /// A predicate that may be proved by a circular derivation.
    Coinductive,
    /// A function symbol of the signature Σ.
    Function,
    /// A predicate symbol of the signature Π.
    Predicate,
}

/// A clause or an inference rule, as it stands in the text.
#[derive(Debug)]
pub struct WrittenClause {
    /// One atom, except in a propositional clause. For a grammar rule, the whole `head --> body`.
    pub heads: Vec<Term>,
    /// The atoms after the neck, or the premises of an inference rule.
    pub body: Vec<Term>,
    /// The side conditions of an inference rule, and an equation for each of `computed`.
    pub conditions: Vec<Term>,
    /// Only an inference rule has a name.
    pub rule_name: Option<String>,
    /// The variables that stand for `{expression}` in a conclusion, with their expressions.
    pub computed: Substitution,
    /// In the order in which they were written. Their names are numbered consecutively.
    pub variables: Vec<Term>,
    pub place: Source,
}
