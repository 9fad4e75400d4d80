//! `f(x, y) mgt f(a, g(z))`: is the first more general than the second?
//!
//! It is if some substitution, the *witness*, turns the first into the second. The two may be terms
//! or substitutions.

use std::fmt::Debug;

use super::shared::{Answer, AnswerDrill, Board, Input};
use super::{Asked, Phrasing, Question, QuestionKind};
use crate::exercise::Verdict;
use crate::exercise::difference::same_substitution;
use crate::exercise::drill::Drill;
use crate::exercise::generality::{explain_mismatch, substitution_witness};
use crate::exercise::mistake::wrong;
use crate::exercise::vocabulary::Vocabulary;
use crate::syntax::{Diagnostic, Reader, Source};
use crate::term::{Mismatch, Store, Substitution, Term};
use crate::text::{Line, Tone, prose};
use crate::view::term_trees;
use crate::view::{DisplayOptions, Slide, TermWriter, Tree};

pub const KIND: QuestionKind = QuestionKind {
    word: "mgt",
    example: "f(x, y) mgt f(a, g(z))",
    phrasing: Phrasing::Infix,
    has_equations: false,
    read,
};

/// The slide after the question answers it. The one after that is about the converse.
const ANSWER_SLIDE: usize = 1;

#[derive(Debug)]
struct MoreGeneral<T> {
    general: T,
    other: T,
}

/// A witness, or the reason why there is none.
type Witness = Result<Substitution, Mismatch>;

/// Something that can be more general than another of its sort.
trait Comparable: Debug + Sized + 'static {
    /// The sentence that asks.
    const QUESTION: &str;

    fn read(reader: &mut Reader, source: &Source) -> Result<Self, Diagnostic>;

    fn write(&self, writer: &mut TermWriter) -> Line;

    /// This beside `other` as trees, if it is a term, with the `witness` marked once it is known.
    fn trees(&self, _: &mut TermWriter, _other: &Self, _witness: Option<&Witness>) -> Option<Tree> {
        None
    }

    /// What turns this into `other`.
    fn witness(&self, store: &mut Store, other: &Self) -> Witness;

    /// Whether `given` turns this into `other`.
    fn judge_witness(&self, writer: &mut TermWriter, other: &Self, given: &Substitution)
    -> Verdict;
}

fn read(input: &Input) -> Result<Question, Diagnostic> {
    let (general, other) = input.parts_around(KIND.word)?;
    if is_substitution(&general) || is_substitution(&other) {
        read_pair::<Substitution>(input, &general, &other)
    } else {
        read_pair::<Term>(input, &general, &other)
    }
}

/// A list starts with a bracket too, so it takes the sign of a binding to tell them apart.
fn is_substitution(source: &Source) -> bool {
    let text = source.text();
    text.starts_with(['[', '{']) && ["=", "↦", "|->"].iter().any(|sign| text.contains(sign))
}

fn read_pair<T: Comparable>(
    input: &Input,
    general: &Source,
    other: &Source,
) -> Result<Question, Diagnostic> {
    let (vocabulary, asked) = input.read(|reader| {
        Ok(MoreGeneral {
            general: T::read(reader, general)?,
            other: T::read(reader, other)?,
        })
    })?;
    Ok(Question::new(vocabulary, asked))
}

impl<T: Comparable> Asked for MoreGeneral<T> {
    fn slides(&self, vocabulary: &mut Vocabulary, display: &DisplayOptions) -> Vec<Slide> {
        let writer = &mut vocabulary.writer(display);
        let witness = self.general.witness(writer.store, &self.other);
        let converse = self.other.witness(writer.store, &self.general);
        let general = self.general.write(writer);
        let other = self.other.write(writer);
        let claim = |a: &Line, b: &Line| a.clone().prose("  mgt  ").then(b.clone());

        let mut board = Board::default();
        board.write(claim(&general, &other));
        if let Some(trees) = self.general.trees(writer, &self.other, None) {
            board.draw_trees(trees);
        }
        board.say(prose(T::QUESTION));

        if let Some(trees) = self.general.trees(writer, &self.other, Some(&witness)) {
            board.redraw_trees(trees);
        }
        let about_witness = "This is the witness. It is applied to the more general side only.";
        show_witness(writer, &mut board, &witness, about_witness);

        board.write(Line::default());
        board.write(prose("the converse:  ").then(claim(&other, &general)));
        if let Some(trees) = self.other.trees(writer, &self.general, Some(&converse)) {
            board.draw_trees(trees);
        }
        let about_converse = if witness.is_ok() {
            "Each is more general than the other: \
             they are variants, and differ only in the names of variables."
        } else {
            about_witness
        };
        show_witness(writer, &mut board, &converse, about_converse);
        board.into_slides()
    }

    fn answer_format(&self) -> &'static str {
        "the witness, such as [x = a]; or `no`"
    }

    /// A lesson may also state `yes` or `variants`.
    fn judge(
        &self,
        answer: &Answer,
        vocabulary: &mut Vocabulary,
        display: &DisplayOptions,
    ) -> Result<Verdict, Diagnostic> {
        let text = answer.source.text();
        if text.starts_with(['[', '{']) {
            let given = vocabulary.reader().substitution(&answer.source)?;
            let writer = &mut vocabulary.writer(display);
            return Ok(self.general.judge_witness(writer, &self.other, &given));
        }
        let writer = &mut vocabulary.writer(display);
        let witness = self.general.witness(writer.store, &self.other);
        match text {
            "no" => Ok(judge_no(writer, witness)),
            "yes" => Ok(judge_yes(writer, witness)),
            "variants" => {
                let converse = self.other.witness(writer.store, &self.general);
                Ok(judge_yes(writer, witness.and(converse)))
            }
            _ => Err(answer.unreadable()),
        }
    }

    fn drill(&self, question: Question, display: DisplayOptions) -> Box<dyn Drill> {
        let hint = "Lay the first over the second: what does each variable of the first face?";
        Box::new(AnswerDrill::new(question, display, hint).with_answer_on_slide(ANSWER_SLIDE))
    }
}

/// Shows the witness and says `if_found`, or says why there is none.
fn show_witness(writer: &mut TermWriter, board: &mut Board, witness: &Witness, if_found: &str) {
    match witness {
        Ok(witness) => {
            let verdict = prose("  yes, by ").then(writer.substitution(witness));
            board.write(verdict.toned(Tone::Good));
            board.say(prose(if_found));
        }
        Err(mismatch) => {
            board.write(prose("  no").toned(Tone::Bad));
            board.say(explain_mismatch(writer, *mismatch));
        }
    }
}

fn judge_yes(writer: &mut TermWriter, witness: Witness) -> Verdict {
    match witness {
        Ok(_) => Ok(()),
        Err(mismatch) => wrong(explain_mismatch(writer, mismatch)),
    }
}

fn judge_no(writer: &mut TermWriter, witness: Witness) -> Verdict {
    let Ok(witness) = witness else {
        return Ok(());
    };
    let witness = writer.substitution(&witness);
    wrong(prose("it is more general, by ").then(witness).prose("."))
}

impl Comparable for Term {
    const QUESTION: &str = "Is there a substitution that turns the first term into the second?";

    fn read(reader: &mut Reader, source: &Source) -> Result<Term, Diagnostic> {
        reader.term(source)
    }

    fn write(&self, writer: &mut TermWriter) -> Line {
        writer.term(*self)
    }

    fn trees(
        &self,
        writer: &mut TermWriter,
        other: &Term,
        witness: Option<&Witness>,
    ) -> Option<Tree> {
        Some(term_trees::matching(writer, (*self, *other), witness))
    }

    fn witness(&self, store: &mut Store, other: &Term) -> Witness {
        Substitution::matching(store, &[(*self, *other)])
    }

    fn judge_witness(
        &self,
        writer: &mut TermWriter,
        other: &Term,
        given: &Substitution,
    ) -> Verdict {
        let made = given.apply(writer.store, *self);
        if writer.store.identical(made, *other) {
            return Ok(());
        }
        let evidence = prose("that makes ")
            .then(writer.term(made))
            .prose(", not ")
            .then(writer.term(*other))
            .prose(".");
        wrong(evidence)
    }
}

impl Comparable for Substitution {
    const QUESTION: &str = "Is the second substitution the first, followed by some other?";

    fn read(reader: &mut Reader, source: &Source) -> Result<Substitution, Diagnostic> {
        reader.substitution(source)
    }

    fn write(&self, writer: &mut TermWriter) -> Line {
        writer.substitution(self)
    }

    fn witness(&self, store: &mut Store, other: &Substitution) -> Witness {
        substitution_witness(store, self, other)
    }

    fn judge_witness(
        &self,
        writer: &mut TermWriter,
        other: &Self,
        given: &Substitution,
    ) -> Verdict {
        let made = self.compose(writer.store, given);
        if same_substitution(writer.store, &made, other) {
            return Ok(());
        }
        let evidence = prose("composed with that, the first becomes ")
            .then(writer.substitution(&made))
            .prose(".");
        wrong(evidence)
    }
}
