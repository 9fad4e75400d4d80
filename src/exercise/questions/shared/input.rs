//! Reading the text of a question.

use crate::exercise::vocabulary::Vocabulary;
use crate::program::Program;
use crate::syntax::{Diagnostic, Language, Reader, Source, VariableRule};

/// The text of a question, and the setting in which it was written.
pub struct Input<'a> {
    pub source: Source,
    /// The names that were declared to be variables for this question.
    pub declared: Option<&'a VariableRule>,
    /// The program that lends its operators, its signature and its rules.
    pub program: Option<&'a Program>,
    /// A text that has the right form.
    pub example: &'static str,
}

impl Input<'_> {
    /// The error for a text that does not have the form of its kind.
    pub fn malformed(&self) -> Diagnostic {
        let message = format!("write this like: {}", self.example);
        self.source.error(message)
    }

    /// The text before and after the last `word` that has white space on both sides.
    pub fn split_at_word(&self, word: &str) -> Option<(Source, Source)> {
        let text = self.source.text();
        let stands_alone = |start: usize| {
            text[..start].ends_with(char::is_whitespace)
                && text[start + word.len()..].starts_with(char::is_whitespace)
        };
        let (start, _) = text
            .rmatch_indices(word)
            .find(|&(start, _)| stands_alone(start))?;
        let before = self.source.slice(0..start);
        let after = self.source.after(start + word.len());
        Some((before.trimmed(), after.trimmed()))
    }

    /// The same, for a word that the text must have.
    pub fn parts_around(&self, word: &str) -> Result<(Source, Source), Diagnostic> {
        self.split_at_word(word).ok_or_else(|| self.malformed())
    }

    /// Reads the terms of the question with `read`, and gives them with their vocabulary.
    ///
    /// The variables that the program declares are variables here too. A program that only follows
    /// Prolog's rule of capitals passes on nothing, so that `f(x)` can still have a variable.
    pub fn read<T>(
        &self,
        read: impl FnOnce(&mut Reader) -> Result<T, Diagnostic>,
    ) -> Result<(Vocabulary, T), Diagnostic> {
        let inherited = self
            .variables_of_program()
            .filter(|rule| **rule != VariableRule::Prolog);
        self.read_inheriting(inherited, read)
    }

    /// The same, for terms that belong to the program, and so follow its rule whatever that is.
    pub fn read_as_program<T>(
        &self,
        read: impl FnOnce(&mut Reader) -> Result<T, Diagnostic>,
    ) -> Result<(Vocabulary, T), Diagnostic> {
        self.read_inheriting(self.variables_of_program(), read)
    }

    fn variables_of_program(&self) -> Option<&VariableRule> {
        self.program.map(|program| &program.language.variables)
    }

    fn read_inheriting<T>(
        &self,
        inherited: Option<&VariableRule>,
        read: impl FnOnce(&mut Reader) -> Result<T, Diagnostic>,
    ) -> Result<(Vocabulary, T), Diagnostic> {
        let variables = match (self.declared, inherited) {
            (Some(declared), Some(inherited)) => Some(inherited.and(declared)),
            (declared, inherited) => declared.or(inherited).cloned(),
        };
        let operators = self.program.map(|program| &program.language);
        let language = Language::of_problem(&self.source, variables.as_ref(), operators);
        let mut store = self
            .program
            .map(|program| program.store.clone())
            .unwrap_or_default();

        let mut reader = Reader::new(&mut store, &language);
        let terms = read(&mut reader)?;
        let scope = reader.scope;
        Ok((Vocabulary::new(store, language, scope), terms))
    }
}
