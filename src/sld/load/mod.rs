//! Making a program from its text.
//!
//! This needs the built-ins, whose names a program may not take, and the engine, which runs the
//! directives. It has two stages:
//!
//! 1. `sentences` checks each sentence, and makes a [`Script`] of the clauses and
//!    directives in the order in which they stand.
//! 2. The script is loaded. Without a query, every directive runs once, and the last of them is the
//!    goal that is traced (`startup`). Beside a query, only those run that set the program up
//!    (`setup`). So a file with directives is loaded twice, once for each use.

mod complaint;
mod loader;
mod query;
mod script;
mod sentences;
mod setup;
mod startup;

use std::mem::take;

use self::loader::Loader;
use self::script::Script;
use super::prolog::builtins;
use crate::program::{Loaded, Program};
use crate::syntax::{self, Diagnostic, Dialect, Severity, Source, VariableRule};
use crate::term::{Store, Symbol, Term};

const SEVERAL_HEADS: &str = "this clause has several heads: is a comma in the place of `:-` or of \
    a full stop? That is only allowed where neither the program nor the goal has variables";

impl Program {
    /// Reads and loads a program. If it has an error, this gives every error and warning.
    pub fn read(
        source: &Source,
        dialect: Dialect,
        declared: Option<&VariableRule>,
    ) -> Result<Program, Vec<Diagnostic>> {
        let text = syntax::read_program(Store::default(), source, dialect, declared);
        let mut program = Program::empty(text.store, text.language);
        let mut diagnostics = text.diagnostics;
        let script = sentences::add_all(&mut program, text.sentences, &mut diagnostics);

        // Those without a position come last.
        diagnostics.sort_by_key(|diagnostic| diagnostic.position().unwrap_or((usize::MAX, 0)));
        if diagnostics
            .iter()
            .any(|one| one.severity == Severity::Error)
        {
            return Err(diagnostics);
        }
        program.warnings = diagnostics;
        program.load(script);
        Ok(program)
    }

    fn load(&mut self, mut script: Script) {
        let mut loaded = Loaded::new(take(&mut self.store), take(&mut self.database));
        script.load_whole_predicates(&mut loaded);

        let start = startup::Start::of(&script, &mut loaded);
        if self.queries.is_empty() {
            self.startup = startup::traced_directive(self, &script, &loaded, start);
        }

        let mut loader = Loader::new(self, loaded);
        let skipped = setup::set_up_for_queries(&mut loader, &script);
        let loaded = loader.loaded;
        self.store = loaded.store;
        self.database = loaded.database;
        self.setup_warnings = loaded.warnings;
        self.skipped = skipped;
    }

    /// An error at `place` if one of `atoms` uses a symbol against the declared signature.
    fn check_signature(&self, atoms: &[Term], place: &Source) -> Result<(), Diagnostic> {
        let store = &self.store;
        let mut messages = Vec::new();
        for &atom in atoms {
            let misuses = match store.symbol(atom) {
                Some(Symbol::EQUALS) => self.signature.misuses_in_arguments(store, atom),
                // The arguments of other built-ins are goals, numbers and the like, and not terms
                // over the signature.
                Some(symbol) if builtins::find(store, symbol).is_some() => continue,
                _ => self.signature.misuses_in_atom(store, atom),
            };
            messages.extend(misuses.iter().map(|misuse| misuse.describe(store)));
        }
        if messages.is_empty() {
            Ok(())
        } else {
            Err(place.error(messages.join("; ")))
        }
    }
}
