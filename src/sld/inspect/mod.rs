//! Reading the record of a search.

pub mod choosing;
pub mod index;
pub mod loops;
pub mod open_choices;
pub mod ports;
pub mod replay;
pub mod timeline;
