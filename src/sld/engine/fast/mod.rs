//! Faster ways to make the step of `sld::resolvent`. A reader who wants the logic can skip them.
//!
//! - `head_match` renames a clause and unifies its head in one pass, by running the instructions of
//!   `program::compiled`. The engine makes every step by a clause in this way.
//! - `fast_path` makes many such steps in a row, without the checks that the general case needs.
//!
//! Two property tests hold them to the plain code. `resolvent::tests` makes each recorded step
//! again with `resolve`, and `engine::tests` compares records with and without the fast path.

mod fast_path;
mod head_match;

pub use self::head_match::{HeadMatcher, Slots};
