//! The tools that the kinds of question share. Nothing here knows one kind from another.

mod answer;
mod board;
mod drill;
mod input;
mod signature;

pub use self::answer::{Answer, judge_set, read_set};
pub use self::board::{Board, MOST_SLIDES};
pub use self::drill::AnswerDrill;
pub use self::input::Input;
pub use self::signature::{OverClause, signature_line};
