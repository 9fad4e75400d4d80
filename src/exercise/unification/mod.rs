//! Exercises on unification by the six rules. Every legal order of steps is right.

mod anonymous;
pub mod drill;
mod equations;
pub mod grade;
pub mod judge;
mod step;
