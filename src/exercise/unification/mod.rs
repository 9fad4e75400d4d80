//! Exercises on unification.

pub mod anonymous;
pub mod drill;
pub mod grade;
pub mod judge;
