//! The inspector: it reads the record of a search, and works out what the record does not store.
//!
//! | file | answers |
//! | --- | --- |
//! | `timeline` | which step is at a moment, and what else was tried at its goal |
//! | `goals` | which atoms a goal has, which is selected, and what it calls |
//! | `path` | what the variables stand for at a goal |
//! | `replay` | a step in full, with its variant, σ and σ̂, or why it failed (`reason`) |
//! | `open_choices` | which choice points are open, and which a cut removed |
//! | `untried` | which branches lie behind a choice point that the search did not take |
//! | `ports` | Call, Exit, Redo and Fail |
//! | `loops` | whether a call repeats an ancestor, and what that proves |
//! | `runaway` | how much is worth printing of a search that ran into a limit |
//! | `choosing` | what a learner may choose at a goal |
//!
//! No question reads the whole record. What would need that is kept in `index`.

mod choosing;
mod goals;
mod index;
mod loops;
mod open_choices;
mod path;
mod ports;
mod reason;
mod replay;
mod runaway;
#[cfg(test)]
mod tests;
mod timeline;
mod untried;

pub use self::index::Index;
pub use self::loops::{Proved, Repeat};
pub use self::open_choices::{Alternative, OpenChoice};
pub use self::path::Terms;
pub use self::ports::{Passage, Port, PortKind};
pub use self::untried::Way;

use super::at::At;
use super::context::Context;
use super::prolog::builtins;
use super::{NodeId, Record, SearchRule, Settings, SubsearchId};
use crate::program::{Database, PredicateId, Query};
use crate::syntax::Language;
use crate::term::Store;

/// A search, borrowed for reading. An inspector moves the cursor, but it has no engine and only a
/// shared reference to the record, so it can neither add a step nor change one.
pub struct Inspector<'a> {
    context: &'a mut Context,
    record: &'a Record,
    index: &'a mut Index,
}

impl<'a> Inspector<'a> {
    pub(super) fn new(context: &'a mut Context, record: &'a Record, index: &'a mut Index) -> Self {
        Inspector {
            context,
            record,
            index,
        }
    }

    /// The same inspector, lent out for a shorter time.
    pub fn reborrow(&mut self) -> Inspector<'_> {
        Inspector::new(self.context, self.record, self.index)
    }

    /// Moves the cursor to `node`, for the questions that need exactly its bindings.
    pub fn at(&mut self, node: NodeId) -> At<'_> {
        At::new(self.context, self.record, node)
    }

    pub fn record(&self) -> &'a Record {
        self.record
    }

    pub fn query(&self) -> &Query {
        &self.context.query
    }

    pub fn settings(&self) -> &Settings {
        &self.context.settings
    }

    pub fn database(&self) -> &Database {
        &self.context.database
    }

    pub fn language(&self) -> &Language {
        &self.context.language
    }

    /// For symbols and names. To read a term with its bindings, use `at` or `path_to`.
    pub fn store(&self) -> &Store {
        &self.context.store
    }

    /// For making terms, and giving them back. The caller must leave no variable bound.
    pub fn store_mut(&mut self) -> &mut Store {
        &mut self.context.store
    }

    /// Whether terms may be cyclic.
    pub fn is_cyclic(&self) -> bool {
        self.context.is_cyclic()
    }

    pub fn is_coinductive(&self, predicate: PredicateId) -> bool {
        self.context.is_coinductive(predicate)
    }

    /// Whether the last atom of a goal is selected first.
    pub fn is_reversed(&self, subsearch: SubsearchId) -> bool {
        self.context.is_reversed(subsearch)
    }

    /// The search rule that a search follows. A sub-search is always depth-first.
    pub fn search_rule(&self, subsearch: SubsearchId) -> SearchRule {
        match subsearch {
            SubsearchId::MAIN => self.settings().search,
            _ => SearchRule::Depth,
        }
    }

    pub fn is_breadth_first(&self, subsearch: SubsearchId) -> bool {
        self.search_rule(subsearch) == SearchRule::Breadth
    }

    /// Whether a directive that would have changed the program was not run.
    pub fn lacks_setup(&self) -> bool {
        self.context.lacks_setup
    }

    /// Whether the query is a directive that has had its one answer.
    pub fn has_run_once(&self) -> bool {
        self.query().runs_once() && !self.record.answers().is_empty()
    }

    /// Every predicate that the program can call, as name and arity.
    pub fn known_predicates(&mut self) -> Vec<(String, usize)> {
        self.context.load_library();
        builtins::known_predicates(self.store(), self.database())
    }
}
