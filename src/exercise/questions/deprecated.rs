//! Forwarders for code that has not moved to the methods of `Question` and `QuestionKind`.
#![allow(deprecated, dead_code, clippy::new_ret_no_self)]

use super::{Question, QuestionKind};
use crate::clausal::ClauseSet;
use crate::clausal::deprecated::Set;
use crate::exercise::Verdict;
use crate::exercise::drill::{Ask, Drill, Reply};
use crate::program::Program;
use crate::syntax::{Diagnostic, Source, VariableRule};
use crate::text::Line;
use crate::view::{DisplayOptions, Figure};

#[deprecated(note = "use `exercise::Generality`")]
pub type Generality = crate::exercise::Generality;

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

#[deprecated(
    note = "use `QuestionKind::{ALL, named, of_typed}`, and hold a `QuestionKind` in place of the \
            word: it has `word()`, `label()`, `has_equations()` and `read(..)`"
)]
pub const WORDS: [(&str, &str); 8] = {
    let mut words = [("", ""); 8];
    let mut index = 0;
    while index < words.len() {
        words[index].0 = QuestionKind::ALL[index].word;
        index += 1;
    }
    words
};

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

#[deprecated(note = "use `question.judge(answer, display)`")]
pub fn judge_answer(
    question: &mut Question,
    answer: &Source,
    display: &DisplayOptions,
) -> Result<Verdict, Diagnostic> {
    question.judge(answer, display)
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

#[deprecated(note = "use `question.drill(display)`, for every kind of question")]
pub struct QuestionDrill;

impl QuestionDrill {
    pub fn new(question: Question, display: DisplayOptions) -> Boxed {
        Boxed(question.drill(display))
    }
}

#[deprecated(note = "use `question.drill(display)`, for every kind of question")]
pub struct RefutationDrill;

impl RefutationDrill {
    pub fn new(question: Question, _: Set, display: DisplayOptions) -> Boxed {
        Boxed(question.drill(display))
    }
}

pub struct Boxed(Box<dyn Drill>);

impl Drill for Boxed {
    fn transcript(&mut self) -> Vec<Figure> {
        self.0.transcript()
    }
    fn ask(&mut self) -> Ask {
        self.0.ask()
    }
    fn answer(&mut self, text: &Source) -> Result<Reply, Diagnostic> {
        self.0.answer(text)
    }
    fn hints(&mut self) -> [Line; 3] {
        self.0.hints()
    }
    fn undo(&mut self) -> bool {
        self.0.undo()
    }
    fn is_solved(&self) -> bool {
        self.0.is_solved()
    }
}
