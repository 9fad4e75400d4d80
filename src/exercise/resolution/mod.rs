//! Exercises on SLD resolution.

pub mod attempt;
pub mod drill;
pub mod grade;
pub mod judge;
