//! SLD resolution.
//!
//! Start with `resolvent`, which is one step as the lecture has it. A [`Search`] is many such
//! steps, and has three parts:
//!
//! - the `engine` makes the steps;
//! - the `record` keeps them, and its documentation works through a small search;
//! - the inspector, in `inspect`, answers questions about any moment of the record.
//!
//! `prolog` and `conditions` are what Prolog and inference rules add to pure resolution, and `load`
//! makes a program from its text.
//!
//! # Words
//!
//! | word | meaning |
//! | --- | --- |
//! | atom | a predicate applied to terms, such as `p(X, a)` |
//! | goal | a list of atoms that are still to be proved; the empty one is □ |
//! | step | one try at one atom of a goal, which succeeds or fails |
//! | resolvent | the goal that a step makes if it succeeds |
//! | node | a goal in the SLD tree, with the step that made it |
//! | failed head | a step whose clause has a head that does not unify with the atom |
//! | attempt | the failed heads in a row at one goal, and the step that ends them |
//! | timeline | all steps of one search in order; a *moment* is a place on it |
//! | stop | a step at which the learner halts when going from node to node |
//! | choice point | a goal at which something is still untried; on screen, a backtracking point |
//! | cut off | a goal at which the limit on depth keeps the search from going on |
//! | sub-search | the search inside one step, such as that of `\+` |
//! | marker | an entry of a goal that is no atom, but notes where a construct ends |
//! | cursor | the one node whose bindings are in the store |
//! | stamp | a node's distance from the query, which the bindings of its step carry |
//! | subscript | the number that renames a clause's variables apart, as in X₃ |

mod application;
mod at;
mod conditions;
mod context;
mod cost;
mod engine;
mod inspect;
mod limit;
mod load;
mod prolog;
mod record;
mod resolvent;
mod search;
mod select;
mod settings;
#[cfg(test)]
pub mod tests;

pub use self::application::ApplicationEnd;
pub use self::conditions::{Holds, Together, is_type_test, meet_together, when_holds};
pub use self::engine::Allowance;
pub use self::inspect::{
    Alternative, Inspector, OpenChoice, Passage, Port, PortKind, Proved, Repeat, Terms, Way,
};
pub use self::limit::Limit;
pub use self::prolog::{Nature, PrologError, value_of};
pub use self::record::{
    Answer, AtomId, Caveat, CaveatKind, Committer, CutOff, End, Event, FailureCause, Moment,
    NodeId, Note, Order, Purpose, Record, Step, StepKind, SubsearchId,
};
pub use self::search::Search;
pub use self::settings::{FirstTry, SearchRule, Selection, Settings, UserChoice};
pub use crate::program::Role;
