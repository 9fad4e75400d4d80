//! Reading a program: its clauses, inference rules, directives and queries.
//!
//! 1. [`layout`] divides the text into parts, each with the tokens of one sentence.
//! 2. [`declarations`] chooses the language from all of these tokens. That is why `:- vars x.`
//!    holds for the whole file, wherever it stands.
//! 3. The parts are read in order, by [`clauses`] or [`inference_rules`]. One of the
//!    [`directives`], such as `op/3`, may change the language for the parts after it.
//!
//! A faulty sentence does not end the reading, so that a student sees all mistakes at once.

mod clauses;
mod declarations;
mod directives;
mod inference_rules;
mod layout;
mod sentence;

pub use self::layout::Dialect;
use self::layout::Part;
pub use self::sentence::{Declaration, Sentence, Timing, WrittenClause};
use super::tokens::{Rule, Token};
use crate::syntax::{Diagnostic, Language, Severity, Source, VariableRule};
use crate::term::Store;

/// After this many errors, reading stops with one more that says so. Warnings are dropped once
/// there are this many diagnostics of any kind.
const MAX_DIAGNOSTICS: usize = 100;

/// All that was read from the text of a program.
pub struct ProgramText {
    /// It holds the terms of the sentences.
    pub store: Store,
    /// As it is at the end of the text.
    pub language: Language,
    pub sentences: Vec<Sentence>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads a program into `store`. The `declared` variables add to those of its own `:- vars`.
pub fn read_program(
    store: Store,
    source: &Source,
    dialect: Dialect,
    declared: Option<&VariableRule>,
) -> ProgramText {
    let mut reader = ProgramReader {
        source,
        store,
        language: Language::default(),
        sentences: Vec::new(),
        diagnostics: Vec::new(),
    };
    if let Some(warning) = source.repair_warning() {
        reader.warn(warning);
    }
    if let Err(error) = reader.read(dialect, declared) {
        reader.diagnostics.push(error);
    }
    ProgramText {
        store: reader.store,
        language: reader.language,
        sentences: reader.sentences,
        diagnostics: reader.diagnostics,
    }
}

/// A [`ProgramText`] in the making.
struct ProgramReader<'a> {
    source: &'a Source,
    store: Store,
    language: Language,
    sentences: Vec<Sentence>,
    diagnostics: Vec<Diagnostic>,
}

impl ProgramReader<'_> {
    /// Collects the errors of single sentences, and fails only if the reading cannot go on.
    fn read(
        &mut self,
        dialect: Dialect,
        declared: Option<&VariableRule>,
    ) -> Result<(), Diagnostic> {
        let (layout, parts) = layout::divide(self.source, dialect)?;
        self.language = declarations::initial_language(&parts, layout, declared);
        self.warn_of_curly_quotes(&parts);
        for part in &parts {
            if let Err(error) = self.read_part(part) {
                self.diagnostics.push(error);
            }
            if self.has_too_many_errors() {
                let message = format!("stopped reading after {MAX_DIAGNOSTICS} errors");
                return Err(Diagnostic::about(self.source.name(), message));
            }
        }
        Ok(())
    }

    fn read_part(&mut self, part: &Part) -> Result<(), Diagnostic> {
        if part.tree.as_rule() == Rule::inference_rule {
            self.read_inference_rule(part.tree.clone())
        } else if let Some(names) = declarations::variable_list(&part.tokens) {
            declarations::check_variable_list(names, self.source)
        } else {
            self.read_up_to_full_stop(&part.tokens)
        }
    }

    fn has_too_many_errors(&self) -> bool {
        let is_error = |diagnostic: &&Diagnostic| diagnostic.severity == Severity::Error;
        self.diagnostics.iter().filter(is_error).count() >= MAX_DIAGNOSTICS
    }

    fn warn(&mut self, warning: Diagnostic) {
        if self.diagnostics.len() < MAX_DIAGNOSTICS {
            self.diagnostics.push(warning);
        }
    }

    /// Curly quotes are read as straight ones, which is a repair too. A file gets only one warning
    /// about repairs.
    fn warn_of_curly_quotes(&mut self, parts: &[Part]) {
        if self.source.was_repaired() {
            return;
        }
        let mut tokens = parts.iter().flat_map(|part| &part.tokens);
        if let Some(token) = tokens.find(|token| has_curly_quotes(token)) {
            let place = self.source.slice(token.range());
            self.warn(place.warning("repaired while reading: curly quotes"));
        }
    }
}

fn has_curly_quotes(token: &Token) -> bool {
    token.kind == Rule::quoted && !token.text.starts_with(['\'', '"', '`'])
}
