//! `unifier [x = a, y = a] for f(x) = f(y)`: is this a unifier, and is it a most general one?

use super::shared::{Answer, AnswerDrill, Board, Input};
use super::{Asked, Phrasing, Question, QuestionKind};
use crate::exercise::Verdict;
use crate::exercise::drill::Drill;
use crate::exercise::generality::{Generality, not_a_unifier, not_most_general};
use crate::exercise::mistake::wrong;
use crate::exercise::vocabulary::Vocabulary;
use crate::syntax::{Diagnostic, Equation, Marks};
use crate::term::Substitution;
use crate::text::{Tone, prose};
use crate::view::{DisplayOptions, Slide, TermWriter};

pub const KIND: QuestionKind = QuestionKind {
    word: "unifier",
    example: "[x = a, y = a] for f(x) = f(y)",
    phrasing: Phrasing::Prefix,
    has_equations: true,
    read,
};

#[derive(Debug)]
struct IsUnifier {
    substitution: Substitution,
    problem: Vec<Equation>,
}

/// What an answer says that the substitution is.
#[derive(Clone, Copy)]
enum Claim {
    NotAUnifier,
    MostGeneral,
    NotMostGeneral,
}

fn read(input: &Input) -> Result<Question, Diagnostic> {
    let (substitution, problem) = input.parts_around("for")?;
    let (vocabulary, asked) = input.read(|reader| {
        Ok(IsUnifier {
            substitution: reader.substitution(&substitution)?,
            problem: reader.problem(&problem)?,
        })
    })?;
    Ok(Question::new(vocabulary, asked))
}

impl Asked for IsUnifier {
    fn slides(&self, vocabulary: &mut Vocabulary, display: &DisplayOptions) -> Vec<Slide> {
        let writer = &mut vocabulary.writer(display);
        let mut board = Board::default();
        let substitution = writer.substitution(&self.substitution);
        let problem = writer.problem(&self.problem);
        board.write(substitution.prose("  for  ").then(problem));
        board.say(prose("Is this a unifier? Is it a most general one?"));

        for &equation in &self.problem {
            let marks = Marks {
                replaced: &self.substitution.0,
                ..Marks::default()
            };
            board.write_step(writer.equation(equation, marks));
        }
        board.say(prose("Apply it to both sides of every equation."));

        let generality = Generality::of(writer.store, &self.substitution, &self.problem);
        show_generality(writer, &mut board, generality);
        board.into_slides()
    }

    fn answer_format(&self) -> &'static str {
        "`most general`, `not most general` or `not a unifier`"
    }

    fn judge(
        &self,
        answer: &Answer,
        vocabulary: &mut Vocabulary,
        display: &DisplayOptions,
    ) -> Result<Verdict, Diagnostic> {
        let claim = answer.one_of(&[
            ("not a unifier", Claim::NotAUnifier),
            ("most general", Claim::MostGeneral),
            ("not most general", Claim::NotMostGeneral),
        ])?;
        let writer = &mut vocabulary.writer(display);
        let generality = Generality::of(writer.store, &self.substitution, &self.problem);
        Ok(judge_claim(writer, claim, generality))
    }

    fn drill(&self, question: Question, display: DisplayOptions) -> Box<dyn Drill> {
        let hint = "Apply it to both sides, then compare it with the mgu that the rules give.";
        Box::new(AnswerDrill::new(question, display, hint))
    }
}

fn show_generality(writer: &mut TermWriter, board: &mut Board, generality: Generality) {
    match generality {
        Generality::NoUnifier((left, right)) => {
            board.write(prose("not a unifier").toned(Tone::Bad));
            let sides = writer.term(left).prose(" and ").then(writer.term(right));
            board.say(sides.prose(" are not the same term."));
        }
        Generality::MostGeneral => {
            board.write(prose("a most general unifier").toned(Tone::Good));
            board.say(prose(
                "The sides are the same, \
                 and every other unifier is this one followed by some substitution.",
            ));
        }
        Generality::TooSpecial { mgu, extra } => {
            let mgu = writer.substitution(&mgu);
            let extra = writer.substitution(&extra);
            let verdict = prose("a unifier, not most general: it is ")
                .then(mgu)
                .notation("·")
                .then(extra.clone().toned(Tone::Changed));
            board.write(verdict);
            let why = prose("It is the mgu followed by ")
                .then(extra)
                .prose(", which the equations do not ask for.");
            board.say(why);
        }
        Generality::Unknown => {
            board.write(prose("a unifier"));
            board.say(prose(
                "The problem is too large to tell whether it is most general.",
            ));
        }
    }
}

fn judge_claim(writer: &mut TermWriter, claim: Claim, generality: Generality) -> Verdict {
    match (claim, generality) {
        (Claim::NotAUnifier, Generality::NoUnifier(_))
        | (Claim::MostGeneral, Generality::MostGeneral)
        | (Claim::NotMostGeneral, Generality::TooSpecial { .. }) => Ok(()),
        (Claim::NotAUnifier, _) => wrong(prose("it makes both sides of every equation the same.")),
        (_, Generality::NoUnifier(sides)) => Err(not_a_unifier(writer, sides)),
        (Claim::MostGeneral, Generality::TooSpecial { mgu, extra }) => {
            Err(not_most_general(writer, &mgu, &extra))
        }
        (Claim::NotMostGeneral, Generality::MostGeneral) => {
            wrong(prose("it binds nothing that the equations do not force."))
        }
        // The learner has the benefit of the doubt.
        (_, Generality::Unknown) => Ok(()),
    }
}
