//! `compose [x = f(y)] [y = a]`: which one substitution does the first and then the second?

use super::shared::{Answer, AnswerDrill, Board, Input};
use super::{Asked, Phrasing, Question, QuestionKind};
use crate::exercise::difference::{first_different_binding, same_substitution};
use crate::exercise::drill::Drill;
use crate::exercise::mistake::wrong;
use crate::exercise::vocabulary::Vocabulary;
use crate::exercise::{MistakeKind, Verdict};
use crate::syntax::{Diagnostic, Marks, priority};
use crate::term::Substitution;
use crate::text::{Tone, notation, prose};
use crate::view::{DisplayOptions, Slide, TermWriter};

pub const KIND: QuestionKind = QuestionKind {
    word: "compose",
    example: "[x = f(y)] [y = a]",
    phrasing: Phrasing::Prefix,
    has_equations: false,
    read,
};

/// The signs that may stand between the two substitutions.
const COMPOSITION_SIGNS: [&str; 2] = ["·", "*"];
/// The note beside a binding that is not part of the result.
const DROPPED: &str = "   dropped";

#[derive(Debug)]
struct Compose {
    first: Substitution,
    second: Substitution,
}

fn read(input: &Input) -> Result<Question, Diagnostic> {
    let (vocabulary, asked) = input.read(|reader| {
        let (first, rest) = reader.leading_substitution(&input.source)?;
        let after_sign = COMPOSITION_SIGNS.iter().find_map(|sign| rest.strip(sign));
        let rest = after_sign.unwrap_or(rest);
        if rest.text().is_empty() {
            return Err(input.malformed());
        }
        let second = reader.substitution(&rest)?;
        Ok(Compose { first, second })
    })?;
    Ok(Question::new(vocabulary, asked))
}

impl Asked for Compose {
    fn slides(&self, vocabulary: &mut Vocabulary, display: &DisplayOptions) -> Vec<Slide> {
        let writer = &mut vocabulary.writer(display);
        let mut board = Board::default();
        let first = writer.substitution(&self.first);
        let second = writer.substitution(&self.second);
        board.write(first.notation("·").then(second));
        board.say(prose(
            "Which one substitution does the first and then the second?",
        ));

        self.show_bindings_of_first(writer, &mut board);
        self.show_bindings_of_second(writer, &mut board);

        let composed = self.first.compose(writer.store, &self.second);
        let result = notation("= ").then(writer.substitution(&composed));
        board.write(result.toned(Tone::Good));
        board.say(prose("Composition reads from left to right: ").notation("t(σ₁·σ₂) = (tσ₁)σ₂."));
        board.into_slides()
    }

    fn answer_format(&self) -> &'static str {
        "a substitution, such as [x = a, y = f(z)]"
    }

    fn judge(
        &self,
        answer: &Answer,
        vocabulary: &mut Vocabulary,
        display: &DisplayOptions,
    ) -> Result<Verdict, Diagnostic> {
        let given = vocabulary.reader().substitution(&answer.source)?;
        Ok(self.judge_substitution(&mut vocabulary.writer(display), &given))
    }

    fn drill(&self, question: Question, display: DisplayOptions) -> Box<dyn Drill> {
        let hint = "Follow each variable through the first substitution, then through the second.";
        Box::new(AnswerDrill::new(question, display, hint))
    }
}

impl Compose {
    /// Each binding of the first has the second applied to its value.
    fn show_bindings_of_first(&self, writer: &mut TermWriter, board: &mut Board) {
        for &(variable, value) in &self.first.0 {
            let marks = Marks {
                replaced: &self.second.0,
                ..Marks::default()
            };
            let new_value = writer.marked(value, marks, priority::EQUATION_SIDE);
            let mut binding = writer.binding(writer.variable(variable), new_value);
            let mut why = prose("The first gives ")
                .then(writer.term(value))
                .prose(", and the second is applied to that.");
            if self.second.apply(writer.store, value) == variable {
                binding = binding.prose(DROPPED);
                why = why.prose(" The variable comes back to itself, which needs no binding.");
            }
            board.write_step(binding);
            board.say(why);
        }
    }

    /// A binding of the second counts only if the first leaves its variable alone.
    fn show_bindings_of_second(&self, writer: &mut TermWriter, board: &mut Board) {
        for &(variable, value) in &self.second.0 {
            let value = writer.term(value);
            let name = writer.variable(variable);
            let binding = writer.binding(name.clone(), value);
            if self.first.get(variable).is_some() {
                board.write_step(binding.prose(DROPPED));
                board.say(name.prose(
                    " is replaced by the first already, \
                     so this binding of the second never sees it.",
                ));
            } else {
                board.write_step(binding);
                board.say(name.prose(" is left alone by the first, so the second decides."));
            }
        }
    }

    fn judge_substitution(&self, writer: &mut TermWriter, given: &Substitution) -> Verdict {
        let right = self.first.compose(writer.store, &self.second);
        if same_substitution(writer.store, given, &right) {
            return Ok(());
        }
        let backwards = self.second.compose(writer.store, &self.first);
        let is_backwards = same_substitution(writer.store, given, &backwards);
        let is_side_by_side = same_substitution(writer.store, given, &self.side_by_side());
        // Where both mistakes give the same bindings, only their order tells which one was made.
        let starts_backwards = given.domain().next() == backwards.domain().next();

        let difference = first_different_binding(writer, given, &right);
        if is_backwards && (starts_backwards || !is_side_by_side) {
            let evidence = difference.prose(" The left substitution comes first.");
            Err(MistakeKind::ComposedBackwards.shown_by(evidence))
        } else if is_side_by_side {
            let evidence = difference
                .prose(" The second substitution also applies to the terms of the first.");
            Err(MistakeKind::NotComposed.shown_by(evidence))
        } else {
            wrong(difference)
        }
    }

    /// The bindings of both, as someone writes them who does not apply the second to the first.
    fn side_by_side(&self) -> Substitution {
        let mut bindings = self.first.0.clone();
        for &(variable, value) in &self.second.0 {
            if self.first.get(variable).is_none() {
                bindings.push((variable, value));
            }
        }
        Substitution(bindings)
    }
}
