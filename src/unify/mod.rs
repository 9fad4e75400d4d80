//! Unification, twice: by the six rules for people to follow, and in one pass for the search.
//! A property test holds the two equal.

mod derivation;
mod fast;
mod problem;
mod rules;

pub use derivation::{Derivation, Order, Outcome, Step};
pub use fast::{Bind, Clash, Unifier};
pub use problem::Problem;
pub use rules::{Rule, Rules};
