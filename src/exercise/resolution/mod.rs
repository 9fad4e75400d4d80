//! Exercises on SLD resolution.

pub mod manual;
pub mod drill;
pub mod grade;
pub mod judge;
