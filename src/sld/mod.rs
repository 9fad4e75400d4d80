//! SLD resolution: programs, the search, its record, and a cursor on the record.
//!
//! The record is the search tree. A node keeps only its parent, the selected atom, the clause and the bindings that
//! the step made; everything that a view shows is derived from those when someone looks.

pub mod conditions;
pub mod engine;
pub mod inspect;
pub mod loading;
pub mod prolog;
mod record;
mod search;
mod settings;
#[cfg(test)]
pub mod tests;

pub use self::conditions::{Together, always_holds, is_type_test, meet_together};
pub use self::inspect::loops::{Proved, Repeat};
pub use self::inspect::open_choices::{Alternative, OpenChoice};
pub use self::inspect::ports::{Port, PortKind};
pub use self::inspect::replay::Reason;
pub use self::inspect::timeline::{Event, Moment, Step};
pub use self::prolog::builtins::{Nature, value_of};
pub use self::prolog::error::PrologError;
pub use self::prolog::subsearch::Purpose;
pub use self::record::caveat::{Caveat, CaveatKind};
pub use self::record::goals::{AtomId, Role};
pub use self::record::nodes::{NodeId, StepKind};
pub use self::record::{Committer, FailureCause, SubsearchId};
pub use self::search::{Answer, End, Limit, Note, Search};
pub use self::settings::{FirstTry, SearchRule, Selection, Settings, UserChoice};
