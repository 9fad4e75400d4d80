//! The parts that screens are drawn from.

pub mod editor;
pub mod help;
pub mod menu;
pub mod prompt;
pub mod surface;
pub mod theme;
pub mod timeline;
