//! The library: the predicates that come with sigmahat and are written in Prolog, like `append/3`.

use crate::program::{Clause, Database};
use crate::syntax::{Dialect, Sentence, Source, read_program};
use crate::term::Store;

pub(super) const LIBRARY: &str = include_str!("library.pl");

/// Adds the library to `database`, unless it is there. This is put off until the library is
/// needed, so a pure program never waits for it.
#[inline]
pub fn load_library(store: &mut Store, database: &mut Database) {
    if !database.has_library {
        database.has_library = true;
        read_library(store, database);
    }
}

fn read_library(store: &mut Store, database: &mut Database) {
    let source = Source::new("library", LIBRARY);
    let text = read_program(std::mem::take(store), &source, Dialect::Clauses, None);
    *store = text.store;
    // This can happen in the middle of a step, whose terms are released if it fails.
    store.keep();
    for sentence in text.sentences {
        if let Sentence::Clause(written) = sentence
            && let [head] = written.heads[..]
            && let Some(symbol) = store.symbol(head)
        {
            let clause = Clause::new(store, head, written.body, written.variables);
            database.add_to_library(store, symbol, clause);
        }
    }
}

/// Whether a predicate of the library is only for the library's own use.
pub fn is_library_helper(name: &str) -> bool {
    name.ends_with('_')
}
