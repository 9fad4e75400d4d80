//! The steps that Prolog adds to resolution. A pure program needs none of them.
//!
//! Several of them put a *marker* into the goal, behind the atoms that it is about. It is never
//! shown. Reaching it says that those atoms have been proved. For example, `once(p(X)), q(X)`
//! becomes `p(X)`, a marker and `q(X)`, and at the marker the choice points of `p(X)` are removed.

mod builtin;
mod catch;
mod control;
mod cut;
mod floundering;
mod subsearch;

pub use self::subsearch::SubsearchState;
