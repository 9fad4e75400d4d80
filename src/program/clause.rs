//! A clause, as it was written or asserted.

use super::compiled::CompiledClause;
use super::database::Position;
use crate::syntax::Source;
use crate::term::{Store, Substitution, Symbol, Term};

/// Whose a clause is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The program's, with its number: from 1 in file order, and then in the order of `assert`.
    Program(u32),
    Library,
}

/// A Horn clause `head :- body`. An inference rule is one with a name and side conditions.
#[derive(Clone, Debug)]
pub struct Clause {
    pub head: Term,
    pub body: Vec<Term>,
    pub conditions: Vec<Term>,
    pub rule_name: Option<String>,
    /// For each variable that was made for a `{…}` in the conclusion, the expression in the braces.
    pub computed: Substitution,
    /// Source variables with consecutive names. They are never bound, as a step uses a variant.
    pub variables: Vec<Term>,
    /// Where the user wrote it.
    pub place: Option<Source>,
    /// Whether a variable stands as a goal inside `;` or `->`, as G does in `p(G) :- (G ; q).`
    pub branches_to_variable: bool,

    // These three are filled in when the clause enters a database.
    pub origin: Origin,
    pub compiled: CompiledClause,
    pub position: Position,
}

impl Clause {
    pub fn new(store: &Store, head: Term, body: Vec<Term>, variables: Vec<Term>) -> Clause {
        let compound_atoms = body.iter().copied().filter(|atom| atom.is_compound());
        let branches_to_variable = has_goal(store, compound_atoms, Term::is_variable);
        Clause {
            head,
            body,
            conditions: Vec::new(),
            rule_name: None,
            computed: Substitution::default(),
            variables,
            place: None,
            branches_to_variable,
            origin: Origin::Library,
            compiled: CompiledClause::default(),
            position: 0,
        }
    }

    /// The number by which a trace cites the clause. Those of the library have none.
    pub fn number(&self) -> Option<u32> {
        match self.origin {
            Origin::Program(number) => Some(number),
            Origin::Library => None,
        }
    }
}

/// Whether one of `atoms`, or an atom inside their `,`, `;` and `->`, is `wanted`.
pub fn has_goal(
    store: &Store,
    atoms: impl Iterator<Item = Term>,
    wanted: impl Fn(Term) -> bool,
) -> bool {
    let mut pending: Vec<Term> = atoms.collect();
    while let Some(atom) = pending.pop() {
        if let Some(Symbol::AND | Symbol::OR | Symbol::IF_THEN) = store.symbol(atom) {
            pending.extend(store.arguments(atom));
        } else if wanted(atom) {
            return true;
        }
    }
    false
}
