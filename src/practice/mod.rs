//! Judging what a learner writes, and naming the mistake. The tracer and `grade` share this one judge.

mod answers;
mod mistake;

pub use answers::{answer_format, judge_answer};
pub use mistake::{Kind, Mistake, Verdict};
