//! An exercise as a conversation: it asks, the learner chooses or types, and it says what was wrong.

use super::Mistake;
pub use super::questions::drill::{QuestionDrill, RefutationDrill};
pub use super::resolution::drill::ResolutionDrill;
pub use super::unification::drill::UnificationDrill;
use crate::syntax::{Diagnostic, Source};
use crate::text::Line;
use crate::view::Figure;

pub struct Ask {
    pub question: Line,
    pub form: ReplyForm,
}

pub enum ReplyForm {
    Choose(Vec<Line>),
    /// With a word on how to write it.
    Type(String),
}

/// What to say to a right reply, or the mistake.
pub type Reply = Result<Line, Mistake>;

pub trait Drill {
    /// The work so far.
    fn transcript(&mut self) -> Vec<Figure>;
    fn ask(&mut self) -> Ask;
    /// `option` is one of those that [`Drill::ask`] offered.
    fn choose(&mut self, option: usize) -> Reply;
    /// Text that cannot be read is an error, not a mistake.
    fn answer(&mut self, text: &Source) -> Result<Reply, Diagnostic>;
    /// Where to look, which rule, and the step itself.
    fn hints(&mut self) -> [Line; 3];
    /// False if there is nothing to take back.
    fn undo(&mut self) -> bool;
    /// Switches between typing each result and only choosing. Says whether results are typed now.
    fn toggle_typing(&mut self) -> bool;
    fn is_solved(&self) -> bool;
}
