//! Styled text that knows no terminal: what the screen, the command line and the exports all draw.
//!
//! A [`Line`] is a row of spans. Each span says what its text is (a [`Class`]) and why it should
//! stand out (a [`Tone`]), and whoever draws it chooses the colour or the typeface:
//!
//! ```text
//! prose("the answer is ").then(notation("σ₁").toned(Tone::Good))
//! ```
//!
//! A [`Page`] then fits lines to a width and to a [`Charset`].

mod charset;
mod line;
mod page;
mod printable;
pub mod scripts;
mod wrap;

pub use self::charset::{Charset, to_ascii};
pub use self::line::{Class, Line, Span, Tone, notation, prose};
pub use self::page::Page;
pub use self::printable::{TAB_AS_SPACES, hex_escape, is_unprintable, printable};

/// A number with its noun: "1 answer", "2 answers".
pub fn count(number: impl TryInto<u64>, noun: &str) -> String {
    match number.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        number => format!("{number} {noun}s"),
    }
}
