//! Exercises on propositional refutations, in which the learner writes each resolvent.

pub mod drill;
pub mod grade;
pub mod judge;
pub mod notation;
mod program;
