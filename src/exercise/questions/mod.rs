//! Exercises that are neither a unification nor a search: questions on terms, substitutions, rule
//! instances and refutations.
//!
//! Each kind of question is one file of this folder, with two things in it:
//!
//! - a [`QuestionKind`], which says how such a question is written and reads one;
//! - an implementation of [`Asked`], which works it out, judges an answer and practises it.
//!
//! To add a kind, write such a file, declare its `mod` and list it in [`QuestionKind::ALL`].
//! `apply.rs` is a short one to start from. The rest of the program sees only a [`Question`]. It
//! asks about the kind in one case: a refutation has JSON and an exit status of its own.

mod apply;
mod compose;
mod instance;
mod mgt;
mod refute;
mod shared;
mod term;
mod terms;
mod unifier;

use std::fmt::Debug;
use std::rc::Rc;

pub use self::refute::RefutationOutcome;
use self::shared::{Answer, Input};
use super::Verdict;
use super::drill::Drill;
use super::vocabulary::Vocabulary;
use crate::clausal::ClauseSet;
use crate::program::Program;
use crate::syntax::{Diagnostic, Source, VariableRule};
use crate::text::Line;
use crate::view::{DisplayOptions, Figure, Slide};

/// How the questions of one kind are written, in a lesson and at the prompt.
#[derive(Clone, Copy, Debug)]
pub struct QuestionKind {
    /// The word that names the kind.
    word: &'static str,
    /// What may follow the word. It is shown to someone who wrote something else.
    example: &'static str,
    phrasing: Phrasing,
    /// Whether the text has a unification problem in it, whose `=?` a lesson sets as `≟`.
    has_equations: bool,
    read: fn(&Input) -> Result<Question, Diagnostic>,
}

/// How the word of a kind relates to the text of a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phrasing {
    /// The text says what is asked only with the word before it: `apply f(x) under [x = a]`.
    Prefix,
    /// The word is inside the text: `f(x) mgt f(a)`.
    Infix,
    /// The form of the text says what is asked, as a list of clauses does.
    Implicit,
}

/// What one question asks. Its terms are in the [`Vocabulary`] that the methods are given.
trait Asked: Debug {
    /// The question, worked out. The first slide only asks, and the last one has the answer.
    /// The usual drill takes its hints from them: the second slide's sentence, and then the last
    /// figure of the answer, which should be a line of text.
    fn slides(&self, vocabulary: &mut Vocabulary, display: &DisplayOptions) -> Vec<Slide>;

    /// How an answer is written. This completes the sentence "answer with …".
    fn answer_format(&self) -> &'static str;

    /// Judges an answer. One that cannot be read or cannot be judged is an error, not a mistake.
    fn judge(
        &self,
        answer: &Answer,
        vocabulary: &mut Vocabulary,
        display: &DisplayOptions,
    ) -> Result<Verdict, Diagnostic>;

    /// A drill, with its hints, on `question`, which is the question that asks this.
    fn drill(&self, question: Question, display: DisplayOptions) -> Box<dyn Drill>;

    /// What a worksheet prints as the solution. As a rule the last slide starts with the figures of
    /// the first, and those are on the sheet already.
    fn solution(&self, first: &Slide, last: Slide) -> Vec<Figure> {
        last.figures.into_iter().skip(first.figures.len()).collect()
    }

    /// The part of the problem that only the sentence of the first slide states.
    fn detail(&self) -> Line {
        Line::default()
    }

    /// The clauses to refute, if that is what is asked.
    fn clauses(&self) -> Option<&ClauseSet> {
        None
    }
}

impl QuestionKind {
    /// Every kind, in the order in which the prompt lists them and looks for them.
    pub const ALL: &[QuestionKind] = &[
        term::KIND,
        terms::KIND,
        apply::KIND,
        compose::KIND,
        mgt::KIND,
        unifier::KIND,
        instance::KIND,
        refute::KIND,
    ];

    /// The kind of question that was typed at the prompt, if it is a question, and its text.
    pub fn of_typed(typed: &Source) -> Option<(QuestionKind, Source)> {
        let text = typed.text();
        let first_word = text.split_once(' ').map(|(word, _)| word);
        for &kind in Self::ALL {
            if first_word == Some(kind.word) {
                return Some((kind, typed.after(kind.word.len())));
            }
            if kind.phrasing == Phrasing::Infix && text.contains(&format!(" {} ", kind.word)) {
                return Some((kind, typed.clone()));
            }
        }
        None
    }

    pub fn word(self) -> &'static str {
        self.word
    }

    /// The word to show before the text of a question, unless the text is clear without it.
    pub fn label(self) -> Option<&'static str> {
        (self.phrasing == Phrasing::Prefix).then_some(self.word)
    }

    pub fn has_equations(self) -> bool {
        self.has_equations
    }

    /// Reads the text that follows the word. `declared` says which names are variables, and
    /// `program` lends its operators, its signature and its rules.
    pub fn read(
        self,
        source: &Source,
        declared: Option<&VariableRule>,
        program: Option<&Program>,
    ) -> Result<Question, Diagnostic> {
        (self.read)(&Input {
            source: source.trimmed(),
            declared,
            program,
            example: self.example,
        })
    }
}

impl PartialEq for QuestionKind {
    fn eq(&self, other: &QuestionKind) -> bool {
        self.word == other.word
    }
}

impl Eq for QuestionKind {}

/// A question of any kind, with all that is needed to show it on its own.
#[derive(Clone, Debug)]
pub struct Question {
    vocabulary: Vocabulary,
    asked: Rc<dyn Asked>,
}

/// A question as a worksheet prints it.
#[derive(Default)]
pub struct WorksheetEntry {
    /// The sentence that asks.
    pub task: Line,
    /// What must still be said where an author's wording takes the place of that sentence.
    pub detail: Line,
    /// What the task is about.
    pub given: Vec<Figure>,
    pub solution: Vec<Figure>,
}

impl Question {
    fn new(vocabulary: Vocabulary, asked: impl Asked + 'static) -> Question {
        Question {
            vocabulary,
            asked: Rc::new(asked),
        }
    }

    /// Says which names were taken as variables.
    pub fn heading(&mut self, display: &DisplayOptions) -> Line {
        let variables = self.vocabulary.scope.variables().to_vec();
        self.vocabulary.writer(display).variable_rule(&variables)
    }

    /// The question, worked out. The first slide only asks, and the last one has the answer.
    pub fn slides(&mut self, display: &DisplayOptions) -> Vec<Slide> {
        self.asked.slides(&mut self.vocabulary, display)
    }

    /// Judges an answer that a learner typed or a lesson states. One that cannot be read or cannot
    /// be judged is an error, not a mistake.
    pub fn judge(
        &mut self,
        answer: &Source,
        display: &DisplayOptions,
    ) -> Result<Verdict, Diagnostic> {
        let answer = Answer {
            source: answer.trimmed(),
            format: self.asked.answer_format(),
        };
        self.asked.judge(&answer, &mut self.vocabulary, display)
    }

    /// Lets a learner answer the question.
    pub fn drill(&self, display: DisplayOptions) -> Box<dyn Drill> {
        self.asked.drill(self.clone(), display)
    }

    pub fn worksheet(&mut self, display: &DisplayOptions) -> WorksheetEntry {
        let mut slides = self.slides(display).into_iter();
        let (Some(mut first), Some(last)) = (slides.next(), slides.next_back()) else {
            debug_assert!(false, "one slide asks, and another answers");
            return WorksheetEntry::default();
        };
        // To draw the terms is a part of the solution. Their trees have a gap before them.
        let is_trees = |figure: &Figure| matches!(figure, Figure::Tree(tree) if tree.is_forest);
        if let Some(trees) = first.figures.iter().position(is_trees) {
            first.figures.truncate(trees.saturating_sub(1));
        }
        WorksheetEntry {
            solution: self.asked.solution(&first, last),
            task: first.why,
            detail: self.asked.detail(),
            given: first.figures,
        }
    }
}
