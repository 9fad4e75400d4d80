//! Judging what a learner writes, and naming the mistake. The tracer and `grade` share these judges.

mod anonymous;
mod answers;
mod attempt;
pub mod drill;
pub mod generate;
pub mod grade;
mod mistake;
mod refutation;
mod resolution;
#[cfg(test)]
mod tests;
mod unification;

pub use answers::judge_answer;
pub use attempt::Attempt;
pub use mistake::{Kind, Mistake, Verdict};
