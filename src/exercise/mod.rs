//! Judging what a learner writes, and naming the mistake.
//!
//! Three kinds of derivation can be practised, and each has a folder: `unification`, `resolution`
//! (that is, SLD resolution) and `refutation`. In each, a *judge* decides whether one step is
//! right. A [drill](drill::Drill) asks for the steps one at a time on the screen, and
//! [`grade`] marks a solution that was written down whole. Both call the same judge, so they
//! cannot disagree.
//!
//! [`questions`] has the exercises with a single answer, and [`generate`] makes up new exercises.

mod difference;
pub mod drill;
mod generality;
pub mod generate;
pub mod grade;
mod mistake;
pub mod questions;
mod refutation;
mod resolution;
#[cfg(test)]
mod tests;
mod unification;
mod vocabulary;

pub use self::generality::Generality;
pub use self::mistake::{Mistake, MistakeKind, Verdict};
pub use self::resolution::manual::ManualSearch;
