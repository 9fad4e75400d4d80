//! Exercises on SLD resolution.
//!
//! The drill and the marking of a written solution both steer a [`manual::ManualSearch`]. That asks
//! the engine what each choice comes to, and asks `judge` whether the learner wrote the same.

pub mod drill;
pub mod grade;
mod judge;
pub mod manual;
