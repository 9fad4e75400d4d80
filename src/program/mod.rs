//! A program: its clauses in a database, its declarations, and the queries that it brings.

mod clause;
pub mod compiled;
mod database;
mod role;
mod time;

use std::sync::Arc;

pub use self::clause::{Clause, Origin, has_goal};
pub use self::database::{ClauseId, Database, Insertion, Position, PredicateId, key_of};
pub use self::role::Role;
pub use self::time::Time;

use crate::syntax::{Diagnostic, IndexStyle, Language, Naming, Source, VariableRule};
use crate::term::{Signature, Store, Term};

#[derive(Clone, Debug)]
pub struct Program {
    pub store: Store,
    pub language: Language,
    pub database: Database,
    pub signature: Signature,
    pub warnings: Vec<Diagnostic>,
    /// The `?-` lines, in order.
    pub queries: Vec<Query>,
    /// The directive that is traced when there is no query.
    pub startup: Option<Query>,
    /// Every clause as its atoms left and right of the arrow, if any has several heads.
    pub general_clauses: Vec<(Vec<Term>, Vec<Term>)>,
    pub first_with_several_heads: Option<Source>,
    pub has_conditions: bool,
    pub has_subscripts: bool,
    /// Warnings from the directives that set the program up for a query.
    pub setup_warnings: Vec<Diagnostic>,
    /// The directives that do more than that, and so are not run beside a query.
    pub skipped: Vec<Skipped>,
}

#[derive(Clone, Debug)]
pub struct Query {
    pub atoms: Vec<Term>,
    /// In the order in which they were written.
    pub variables: Vec<Term>,
    /// Which names were taken as variables.
    pub rule: VariableRule,
    pub place: Source,
    /// Only for a directive, which runs once and in the program as the directives before it left it.
    pub directive: Option<Directive>,
}

impl Query {
    /// A directive has at most one answer. Textbooks write their one query as `:- goal.`, so that has all of its own.
    pub fn runs_once(&self) -> bool {
        self.directive
            .as_ref()
            .is_some_and(|directive| directive.runs_once)
    }
}

impl Program {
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
        let directive = query.and_then(|query| query.directive.as_ref());
        let from_directives = match directive {
            Some(directive) => directive
                .start
                .as_ref()
                .map_or(&[][..], |start| &start.warnings),
            None => &self.setup_warnings,
        };
        [&self.warnings, from_directives].concat()
    }

    /// Warnings for the directives that do not run before `query`.
    pub fn skipped_before(&self, query: &Query) -> Vec<Diagnostic> {
        let skipped = if query.directive.is_some() {
            &[][..]
        } else {
            &self.skipped
        };
        skipped
            .iter()
            .take(MOST_WARNINGS)
            .map(Skipped::warning)
            .collect()
    }

    /// The program as `query` finds it.
    pub fn loaded_for(&self, query: &Query) -> Loaded {
        let directive = query.directive.as_ref();
        match directive.and_then(|directive| directive.start.as_deref()) {
            Some(start) => start.clone(),
            None => Loaded {
                store: self.store.clone(),
                database: self.database.clone(),
                ..Loaded::default()
            },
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

pub const MOST_WARNINGS: usize = 100;

/// What makes a query a directive.
#[derive(Clone, Debug)]
pub struct Directive {
    pub runs_once: bool,
    /// None if it starts from the same program as any query.
    pub start: Option<Arc<Loaded>>,
}

/// A directive that is not run beside a query.
#[derive(Clone, Debug)]
pub struct Skipped {
    pub place: Source,
    pub changes_program: bool,
}

impl Skipped {
    pub fn warning(&self) -> Diagnostic {
        self.place.warning(if self.changes_program {
            "this goal is not run beside a query, because it writes or halts; so its changes to the program are missing"
        } else {
            "this goal is not run, because another query is being traced"
        })
    }
}

/// A program, as far as it is loaded.
#[derive(Clone, Debug, Default)]
pub struct Loaded {
    pub store: Store,
    pub database: Database,
    /// What the directives have written.
    pub output: String,
    pub warnings: Vec<Diagnostic>,
}
