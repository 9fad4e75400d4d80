//! Unification, twice: by the six rules for people to follow, and in one pass for the search.
//! A property test holds the two equal.

mod derivation;
mod problem;
mod rules;
pub mod unifier;

pub use self::derivation::{Derivation, Order, Outcome, Step};
pub use self::problem::Problem;
pub use self::rules::{Rule, Rules};
pub use self::unifier::{Bind, Clash, Unifier};
