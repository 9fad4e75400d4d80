//! SLD resolution: programs, the search, its record, and a cursor on the record.
//!
//! The record is the search tree. A node keeps only its parent, the selected atom, the clause and the bindings that
//! the step made; everything that a view shows is derived from those when someone looks.

mod blueprint;
mod builtins;
mod caveat;
mod choosing;
mod clause;
mod conditions;
mod control;
mod cursor;
mod database;
mod entries;
mod fault;
mod frontier;
mod goal;
mod grammar_rules;
mod index;
mod loading;
mod loops;
mod nodes;
mod points;
mod ports;
mod program;
mod purity;
mod record;
mod recording;
mod replay;
mod rows;
mod search;
mod settings;
mod sprint;
mod step;
mod subsearch;
#[cfg(test)]
pub mod tests;
mod timeline;
mod variant;

pub use builtins::{Nature, value_of};
pub use caveat::{Caveat, CaveatKind};
pub use clause::{Clause, Origin};
pub use conditions::{Together, always_holds, is_type_test, meet_together};
pub use database::ClauseId;
pub use fault::Fault;
pub use goal::{AtomId, Role};
pub use loops::{Proved, Repeat};
pub use nodes::{How, NodeId};
pub use points::{Alternative, Point};
pub use ports::{Port, PortKind};
pub use program::{Program, Query};
pub use record::{Committer, ScopeId, Why};
pub use replay::Reason;
pub use search::{Answer, End, Limit, Note, Search};
pub use settings::{Pick, SearchRule, Selection, Settings, Start};
pub use subsearch::Purpose;
pub use timeline::{Event, Moment, Step};
