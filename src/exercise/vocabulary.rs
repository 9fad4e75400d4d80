//! What it takes to read and write the terms of one exercise.

use crate::syntax::{Language, Naming, Reader, VariableScope};
use crate::term::Store;
use crate::view::{DisplayOptions, TermWriter};

/// The terms of an exercise, their operators, and the names of their variables.
#[derive(Clone, Debug)]
pub struct Vocabulary {
    pub store: Store,
    pub language: Language,
    /// The variables that the exercise itself mentions.
    pub scope: VariableScope,
    naming: Naming,
}

impl Vocabulary {
    pub fn new(store: Store, language: Language, scope: VariableScope) -> Vocabulary {
        Vocabulary {
            store,
            language,
            scope,
            naming: Naming::default(),
        }
    }

    /// A reader for a learner's text, in which the exercise's variables keep their meaning.
    pub fn reader(&mut self) -> Reader<'_> {
        Reader::continuing(&mut self.store, &self.language, self.scope.clone())
    }

    /// As in the lectures, only the terms of inference rules have a space after each comma.
    pub fn writer<'a>(&'a mut self, display: &'a DisplayOptions) -> TermWriter<'a> {
        let writer = TermWriter::new(&mut self.store, &self.language, &self.naming, display);
        if self.language.has_inference_rules {
            writer
        } else {
            writer.tight()
        }
    }
}
