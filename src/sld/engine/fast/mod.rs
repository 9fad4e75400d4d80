//! Faster ways to make the same steps.

pub mod fast_path;
pub mod head_match;
