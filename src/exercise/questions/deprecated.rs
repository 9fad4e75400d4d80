//! Forwarders for code that has not moved to the methods of `Question` and `QuestionKind`.
#![allow(deprecated, dead_code)]

use super::{Question, QuestionKind};
use crate::clausal::ClauseSet;
use crate::clausal::deprecated::Set;
use crate::program::Program;
use crate::syntax::{Diagnostic, Source, VariableRule};

#[deprecated(note = "use `Question::{drill, worksheet, refutation, refutation_outcome}`")]
pub type Kind = OldKind;

#[derive(Clone, Debug)]
pub enum OldKind {
    Refute(Set),
    Other,
}

impl OldKind {
    pub fn of(clauses: Option<&ClauseSet>) -> OldKind {
        clauses.map_or(OldKind::Other, |set| OldKind::Refute(Set::of(set)))
    }
}

impl Question {
    #[deprecated(note = "use `kind.read(source, declared, program)` on a `QuestionKind`")]
    pub fn read(
        word: &str,
        source: &Source,
        declared: Option<&VariableRule>,
        program: Option<&Program>,
    ) -> Result<Question, Diagnostic> {
        let kind = QuestionKind::named(word).unwrap_or(super::instance::KIND);
        kind.read(source, declared, program)
    }
}

pub mod slides {
    use super::Question;
    use crate::view::{DisplayOptions, Slide, TermWriter};

    #[deprecated(note = "use `question.slides(display)` or `question.worksheet(display)`")]
    pub fn slides(question: &mut Question, display: &DisplayOptions) -> Vec<Slide> {
        question.slides(display)
    }

    #[deprecated(note = "use `question.heading(display)` or `question.refutation(display)`")]
    pub fn with_writer<T>(
        question: &mut Question,
        display: &DisplayOptions,
        write: impl FnOnce(&mut TermWriter) -> T,
    ) -> T {
        write(&mut question.vocabulary.writer(display))
    }
}
