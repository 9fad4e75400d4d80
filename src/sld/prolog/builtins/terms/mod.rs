//! The built-ins on terms and lists.

pub mod comparing;
pub mod grouping;
pub mod lists;
pub mod sorting;
pub mod structure;
pub mod types;
