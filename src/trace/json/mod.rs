//! The JSON that scripts read. The types in this folder are its definition, one file for each kind
//! of derivation, and docs/command-line.md describes them.
//!
//! Terms are strings in the syntax that programs read. They are never truncated: a document that
//! would be too large is refused, and only the list of inner searches may end early.

mod encoder;
mod inner;
mod refutation;
mod resolution;
mod steps;
mod unification;

use serde::Serialize;

pub use self::refutation::refutation;
pub use self::resolution::{Detail, resolution};
pub use self::unification::{Unification, unification};
use crate::text::is_unprintable;
use crate::view::DisplayOptions;

/// The version of the format, which every document states.
const VERSION: u32 = 1;

/// Why a derivation is not written as JSON.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum TooLarge {
    #[error("a term is too large to write out whole")]
    Term,
    #[error("this run is too long to write out")]
    Run,
}

/// Variables with their values, as a JSON object that keeps its order.
#[derive(Clone, Debug, Default)]
pub struct Bindings {
    pub pairs: Vec<(String, String)>,
}

impl Serialize for Bindings {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.pairs.iter().map(|(variable, value)| (variable, value)))
    }
}

/// The options under which terms are written in JSON.
pub fn plain_terms() -> DisplayOptions {
    DisplayOptions {
        plain: true,
        ..DisplayOptions::default().whole()
    }
}

/// `value` as one line of JSON. JSON allows some control characters that must not reach a terminal,
/// so those are escaped as well.
pub fn text(value: &impl Serialize) -> Result<String, TooLarge> {
    let json = serde_json::to_string(value).map_err(|_| TooLarge::Run)?;
    let mut escaped = String::with_capacity(json.len() + 1);
    for character in json.chars() {
        if is_unprintable(character) {
            escaped += &format!("\\u{:04x}", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped.push('\n');
    Ok(escaped)
}
