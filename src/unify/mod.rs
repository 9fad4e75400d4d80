//! Unification: finding the most general substitution that makes terms the same.
//!
//! It is here twice, and a property test holds the two equal.
//!
//! - For people to follow, a problem is rewritten one equation at a time. `rules` has the six
//!   rules of the lecture, `extra_rules` the two that resolution and cyclic terms need, and a
//!   [`Derivation`] applies them until none fits.
//! - For the search, the [`Unifier`] finds the same result in one pass and keeps no steps.

mod derivation;
mod extra_rules;
mod focus;
mod places;
mod problem;
mod rule_names;
mod rules;
pub mod unifier;

pub use self::derivation::{Derivation, Order, Outcome, Step};
pub use self::extra_rules::Rules;
pub use self::places::{Place, Side};
pub use self::problem::Problem;
pub use self::rule_names::Rule;
pub use self::unifier::{Bind, Clash, OccurCheck, Unifier};
