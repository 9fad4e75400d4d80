//! A program: its clauses in a database, its declarations, and the queries that it brings.
//!
//! This module only holds a program. Making one from its text takes the built-ins and the engine,
//! so that is done in `sld::load`.

mod clause;
pub mod compiled;
mod database;
mod directive;
mod query;
mod role;
mod time;

pub use self::clause::{Clause, Origin, has_goal};
pub use self::database::{ClauseId, Database, Insertion, Position, PredicateId, key_of};
pub use self::directive::{Directive, Loaded, MOST_WARNINGS, Skipped};
pub use self::query::Query;
pub use self::role::Role;
pub use self::time::Time;

use crate::syntax::{Diagnostic, IndexStyle, Language, Naming, Source};
use crate::term::{Signature, Store, Term};

#[derive(Clone, Debug)]
pub struct Program {
    pub store: Store,
    pub language: Language,
    pub database: Database,
    pub signature: Signature,
    /// The warnings on the text.
    pub warnings: Vec<Diagnostic>,
    /// The `?-` lines, in order.
    pub queries: Vec<Query>,
    /// The directive that is traced when there is no query.
    pub startup: Option<Query>,
    /// If some clause has several heads, the program is one for propositional resolution. Then all
    /// its clauses are here, as their atoms left and right of the arrow, and not in the database.
    pub general_clauses: Vec<(Vec<Term>, Vec<Term>)>,
    /// Where the first clause with several heads stands.
    pub first_with_several_heads: Option<Source>,
    /// Whether some rule has a side condition.
    pub has_conditions: bool,
    /// Whether some variable is written with a subscript of its own, as E₀ is.
    pub has_subscripts: bool,
    /// The warnings from the directives that set the program up for a query.
    pub setup_warnings: Vec<Diagnostic>,
    /// The directives that do more than that, and so are not run beside a query.
    pub skipped: Vec<Skipped>,
}

impl Program {
    /// A program that has no clauses yet.
    pub fn empty(store: Store, language: Language) -> Program {
        Program {
            store,
            language,
            database: Database::default(),
            signature: Signature::default(),
            warnings: Vec::new(),
            queries: Vec::new(),
            startup: None,
            general_clauses: Vec::new(),
            first_with_several_heads: None,
            has_conditions: false,
            has_subscripts: false,
            setup_warnings: Vec::new(),
            skipped: Vec::new(),
        }
    }

    /// The query to run when none is given.
    pub fn own_query(&self) -> Option<&Query> {
        self.queries.first().or(self.startup.as_ref())
    }

    pub fn empty_query(&self) -> Query {
        self.closed_query(Vec::new())
    }

    /// The query for atoms of this program's store that have no variables.
    pub fn closed_query(&self, atoms: Vec<Term>) -> Query {
        Query {
            atoms,
            variables: Vec::new(),
            rule: self.language.variables.clone(),
            place: Source::new("query", ""),
            directive: None,
        }
    }

    /// The warnings on the text, and those from the directives that run before `query`.
    pub fn warnings_before(&self, query: Option<&Query>) -> Vec<Diagnostic> {
        let from_directives = match query.and_then(|query| query.directive.as_ref()) {
            Some(directive) => directive.warnings_before(),
            None => &self.setup_warnings,
        };
        [&self.warnings, from_directives].concat()
    }

    /// Warnings for the directives that do not run before `query`.
    pub fn skipped_before(&self, query: &Query) -> Vec<Diagnostic> {
        if query.directive.is_some() {
            return Vec::new();
        }
        let reported = self.skipped.iter().take(MOST_WARNINGS);
        reported.map(Skipped::warning).collect()
    }

    /// The program as `query` finds it.
    pub fn loaded_for(&self, query: &Query) -> Loaded {
        let directive = query.directive.as_ref();
        match directive.and_then(|directive| directive.start.as_deref()) {
            Some(start) => start.clone(),
            None => Loaded::new(self.store.clone(), self.database.clone()),
        }
    }

    /// How the variables of a search for `query` are named.
    pub fn naming(&self, store: &Store, query: &Query) -> Naming {
        let style = if self.has_subscripts {
            IndexStyle::Raised
        } else {
            IndexStyle::Lowered
        };
        Naming::for_query(store, &query.variables, &query.rule, style)
    }
}
