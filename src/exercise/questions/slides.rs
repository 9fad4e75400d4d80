//! A forwarder for code that has not moved to the methods of `Question`.

use super::Question;
use crate::view::{DisplayOptions, Slide};

#[deprecated(note = "use `question.slides(display)`")]
pub fn slides(question: &mut Question, display: &DisplayOptions) -> Vec<Slide> {
    question.slides(display)
}
