//! What Prolog adds to resolution.

pub mod builtins;
pub mod control;
pub mod error;
pub mod purity;
pub mod subsearch;
