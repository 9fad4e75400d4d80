//! The engine: it makes the steps of a search, and puts them on record.

pub mod fast;
pub mod frontier;
pub mod recording;
pub mod step;
