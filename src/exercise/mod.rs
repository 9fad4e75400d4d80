//! Judging what a learner writes, and naming the mistake. The tracer and `grade` share these judges.

pub mod drill;
pub mod generate;
pub mod grade;
mod mistake;
pub mod questions;
mod refutation;
mod resolution;
#[cfg(test)]
mod tests;
mod unification;

pub use self::mistake::{Kind, Mistake, Verdict};
pub use self::questions::answers::judge_answer;
pub use self::resolution::attempt::Attempt;
