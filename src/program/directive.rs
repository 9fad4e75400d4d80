//! What is left of a program's directives, the goals `:- goal.`, once it has been loaded.

use std::sync::Arc;

use super::Database;
use crate::syntax::{Diagnostic, Source};
use crate::term::Store;

/// Only so many warnings about directives are shown. More would bury the rest of the output.
pub const MOST_WARNINGS: usize = 100;

/// What makes a query a directive.
#[derive(Clone, Debug)]
pub struct Directive {
    /// A directive has at most one answer. But textbooks write their one query as `:- goal.`, so a
    /// file's only directive gives all of its answers.
    pub runs_once: bool,
    /// The program as the directives before this one left it. None if it starts from the same
    /// program as any query.
    pub start: Option<Arc<Loaded>>,
}

impl Directive {
    /// The warnings from the directives before this one.
    pub(super) fn warnings_before(&self) -> &[Diagnostic] {
        self.start.as_ref().map_or(&[], |start| &start.warnings)
    }
}

/// A directive that is not run beside a query.
#[derive(Clone, Debug)]
pub struct Skipped {
    pub place: Source,
    /// Whether it would have asserted or retracted a clause.
    pub changes_program: bool,
}

impl Skipped {
    pub fn warning(&self) -> Diagnostic {
        self.place.warning(if self.changes_program {
            "this goal is not run beside a query, because it writes or halts; \
             so its changes to the program are missing"
        } else {
            "this goal is not run, because another query is being traced"
        })
    }
}

/// A program, as far as it is loaded. It has all that a directive can change.
#[derive(Clone, Debug, Default)]
pub struct Loaded {
    pub store: Store,
    pub database: Database,
    /// What the directives have written.
    pub output: String,
    /// The warnings about directives that went wrong.
    pub warnings: Vec<Diagnostic>,
}

impl Loaded {
    /// The state before any directive has run.
    pub fn new(store: Store, database: Database) -> Loaded {
        Loaded {
            store,
            database,
            output: String::new(),
            warnings: Vec::new(),
        }
    }
}
