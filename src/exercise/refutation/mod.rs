//! Exercises on propositional refutations.

pub mod grade;
pub mod judge;
