//! An exercise as a conversation: it asks, the learner chooses or types, and it says what was
//! wrong.

use super::Mistake;
pub use super::resolution::drill::ResolutionDrill;
pub use super::unification::drill::UnificationDrill;
use crate::syntax::{Diagnostic, Source};
use crate::text::{Line, prose};
use crate::view::Figure;

/// An exercise that is under way. A wrong reply leaves it where it was, for another try.
pub trait Drill {
    /// The work so far.
    fn transcript(&mut self) -> Vec<Figure>;

    /// The program whose clauses it cites, if there is one.
    fn program(&mut self) -> Clauses {
        Clauses::default()
    }

    /// What the learner has to say next.
    fn ask(&mut self) -> Ask;

    /// Whether the reply is to be read off the whole transcript, and not just its end.
    fn asks_about_all_steps(&self) -> bool {
        false
    }

    /// Takes the option with this index among those that [`Drill::ask`] offered.
    /// A drill that offers none has nothing to do here.
    fn choose(&mut self, _option: usize) -> Reply {
        Ok(Line::default())
    }

    /// Takes a typed reply. Text that cannot be read is an error, not a mistake.
    fn answer(&mut self, text: &Source) -> Result<Reply, Diagnostic>;

    /// Three hints that give away more and more: where to look, which rule, and the step itself.
    fn hints(&mut self) -> [Line; 3];

    /// Takes back the last reply, and says whether there was one.
    fn undo(&mut self) -> bool;

    /// Switches between typing each result and only choosing, and says whether results are typed
    /// from here on. In a drill that offers no choices they always are.
    fn toggle_typing(&mut self) -> bool {
        true
    }

    /// Whether [`Drill::toggle_typing`] has anything to switch.
    fn can_toggle_typing(&self) -> bool {
        false
    }

    fn is_solved(&self) -> bool;
}

/// The clauses of a program, for a screen that may have room for only some.
#[derive(Default)]
pub struct Clauses {
    /// The ones that the learner needs most come first. Of a large program, these are not all.
    pub by_need: Vec<ListedClause>,
    pub total: usize,
}

pub struct ListedClause {
    /// How many clauses stand before it in the program.
    pub position: usize,
    /// Its number, or the name of its rule.
    pub tag: Line,
    pub text: Line,
}

/// What a drill asks, and how the learner replies.
pub struct Ask {
    pub question: Line,
    pub form: ReplyForm,
}

pub enum ReplyForm {
    /// The learner picks one of these options.
    Choose(Vec<Line>),
    /// The learner types a text, and this says how to write it.
    Type(String),
}

/// What a drill says to a right reply, or the mistake in a wrong one.
pub type Reply = Result<Line, Mistake>;

impl Ask {
    pub(super) fn choice(question: Line, options: Vec<Line>) -> Ask {
        Ask {
            question,
            form: ReplyForm::Choose(options),
        }
    }

    pub(super) fn typed(question: Line, how_to_write: impl Into<String>) -> Ask {
        Ask {
            question,
            form: ReplyForm::Type(how_to_write.into()),
        }
    }

    /// What a drill says once it is solved.
    pub(super) fn finished() -> Ask {
        Ask::choice(prose("Finished."), Vec::new())
    }
}
