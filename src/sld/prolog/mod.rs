//! What Prolog adds to resolution: built-ins, a library, grammar rules and errors.
//! The steps that use them are in `engine::prolog`.

pub mod builtins;
pub mod dcg;
mod error;
mod purity;

pub use self::builtins::{Nature, value_of};
pub use self::error::PrologError;
pub use self::purity::Purity;
