//! `apply f(x, y) under [x = g(y), y = a]`: what does the substitution make of the term?

use super::shared::{Answer, AnswerDrill, Board, Input, MOST_SLIDES};
use super::{Asked, Phrasing, Question, QuestionKind};
use crate::exercise::difference::{first_difference, left_behind};
use crate::exercise::drill::Drill;
use crate::exercise::mistake::wrong;
use crate::exercise::vocabulary::Vocabulary;
use crate::exercise::{MistakeKind, Verdict};
use crate::syntax::{Diagnostic, Marks, priority};
use crate::term::{Store, Substitution, Term};
use crate::text::{Tone, notation, prose};
use crate::view::term_trees::{Forest, Spine, Subject, Values};
use crate::view::{DisplayOptions, Slide, TermWriter, Tree};

pub const KIND: QuestionKind = QuestionKind {
    word: "apply",
    example: "f(x, y) under [x = g(y), y = a]",
    phrasing: Phrasing::Prefix,
    has_equations: false,
    read,
};

/// Only this many bindings are shown one by one, because each writes the whole term again.
const MOST_BINDINGS_SHOWN: usize = MOST_SLIDES / 2;

#[derive(Debug)]
struct Apply {
    term: Term,
    substitution: Substitution,
}

fn read(input: &Input) -> Result<Question, Diagnostic> {
    let (term, substitution) = input.parts_around("under")?;
    let (vocabulary, asked) = input.read(|reader| {
        Ok(Apply {
            term: reader.term(&term)?,
            substitution: reader.substitution(&substitution)?,
        })
    })?;
    Ok(Question::new(vocabulary, asked))
}

impl Asked for Apply {
    fn slides(&self, vocabulary: &mut Vocabulary, display: &DisplayOptions) -> Vec<Slide> {
        let writer = &mut vocabulary.writer(display);
        let mut board = Board::default();
        let term = writer.term(self.term);
        let substitution = writer.substitution(&self.substitution);
        board.write(term.prose("  under  ").then(substitution));
        board.draw_trees(Forest::in_print(display.charset, |limits| {
            Forest::of(writer.plain_tree(self.term, limits))
        }));
        board.say(prose("What does the substitution make of the term?"));

        self.show_each_binding(writer, &mut board);

        let result = self.substitution.apply(writer.store, self.term);
        board.redraw_trees(self.trees(writer, &self.substitution.0, 0));
        board.write(notation("= ").then(writer.term(result)).toned(Tone::Good));
        board.say(prose(
            "A substitution replaces all its variables at once, \
             so the order of its bindings does not matter.",
        ));
        board.into_slides()
    }

    fn answer_format(&self) -> &'static str {
        "a term"
    }

    fn judge(
        &self,
        answer: &Answer,
        vocabulary: &mut Vocabulary,
        display: &DisplayOptions,
    ) -> Result<Verdict, Diagnostic> {
        let given = vocabulary.reader().term(&answer.source)?;
        Ok(self.judge_term(&mut vocabulary.writer(display), given))
    }

    fn drill(&self, question: Question, display: DisplayOptions) -> Box<dyn Drill> {
        let hint = "Mark the variables in the original term before you replace any.";
        Box::new(AnswerDrill::new(question, display, hint))
    }
}

impl Apply {
    /// One slide for each binding that has an effect, which shows it with the ones before it.
    fn show_each_binding(&self, writer: &mut TermWriter, board: &mut Board) {
        let bindings = self.substitution.0.iter().copied();
        let used: Vec<(Term, Term)> = bindings
            .filter(|&(variable, _)| writer.store.contains(self.term, variable))
            .take(MOST_BINDINGS_SHOWN)
            .collect();
        for (index, &(variable, value)) in used.iter().enumerate() {
            let marks = Marks {
                replaced: &used[..=index],
                ..Marks::default()
            };
            board.redraw_trees(self.trees(writer, &used[..=index], index));
            board.write_step(writer.marked(self.term, marks, priority::ARGUMENT));
            let why = prose("Each ")
                .then(writer.term(variable))
                .prose(" of the original term becomes ")
                .then(writer.term(value))
                .prose(". What is put in is not looked at again.");
            board.say(why);
        }
    }

    /// The term, and beside it the term under `bindings`. Those after the first `old` stand out.
    fn trees(&self, writer: &mut TermWriter, bindings: &[(Term, Term)], old: usize) -> Tree {
        let subject = Subject {
            term: self.term,
            values: &Values::at_once(bindings, old),
            spine: &Spine::default(),
        };
        Forest::in_print(writer.display.charset, |limits| {
            let mut before = writer.plain_tree(self.term, limits);
            before.select_all(|term| bindings[old..].iter().any(|&(new, _)| new == term));
            Forest::pair(before, notation("→"), writer.tree(subject, limits))
        })
    }

    fn judge_term(&self, writer: &mut TermWriter, given: Term) -> Verdict {
        let right = self.substitution.apply(writer.store, self.term);
        if writer.store.identical(given, right) {
            return Ok(());
        }
        if self.is_replaced_again(writer.store, given, right) {
            let evidence = first_difference(writer, given, right)
                .prose(" What a substitution puts in is not replaced again.");
            return Err(MistakeKind::OneAfterAnother.shown_by(evidence));
        }
        if let Some(variable) = left_behind(writer.store, self.term, given, &self.substitution) {
            let evidence = prose("an occurrence of ")
                .then(writer.variable(variable))
                .prose(" in the original term is still there.");
            return Err(MistakeKind::NotEverywhere.shown_by(evidence));
        }
        wrong(first_difference(writer, given, right))
    }

    /// Whether `given` comes of applying the bindings one after another, or all of them twice.
    fn is_replaced_again(&self, store: &mut Store, given: Term, right: Term) -> bool {
        // Swapping two variables twice gives the term back, but so does doing nothing.
        if store.identical(given, self.term) {
            return false;
        }
        let bindings = self.substitution.0.iter().copied();
        let forwards = apply_in_turn(store, self.term, bindings.clone());
        let backwards = apply_in_turn(store, self.term, bindings.rev());
        let twice = self.substitution.apply(store, right);
        [forwards, backwards, twice]
            .into_iter()
            .any(|mistaken| store.identical(mistaken, given))
    }
}

fn apply_in_turn(
    store: &mut Store,
    mut term: Term,
    bindings: impl Iterator<Item = (Term, Term)>,
) -> Term {
    for binding in bindings {
        term = Substitution(vec![binding]).apply(store, term);
    }
    term
}
