//! Properties of the engine on seeded random input, tested through its public surface.
//!
//! Examples show that sigmahat is right where somebody thought of looking. These tests compare it
//! on thousands of programs with small reference implementations, which are written from the
//! definitions and share no code with it:
//!
//! | tests | what is compared | with |
//! | --- | --- | --- |
//! | [`steps`] | unifiers, and each step of a search | [`terms`] and [`checker`] |
//! | [`ports`] | the ports view | the interpreter in [`boxes`] |
//! | [`claims`] | "does not follow" and "never ends" | a fair search, and [`boxes`] |
//! | [`depth`] | searches with a limit on depth | the SLD tree as it is defined, and [`boxes`] |
//! | [`trees`] | the pruned branches of a drawn tree | the tree of a program without cuts |
//! | [`solutions`] | the marks of `sigmahat grade` | a random student |
//!
//! The seeds are fixed, so a failure can be repeated.

mod boxes;
mod checker;
mod claims;
mod depth;
mod ports;
mod programs;
mod solutions;
mod steps;
mod strategies;
#[path = "../support/mod.rs"]
mod support;
mod terms;
mod trees;

use sigmahat::Options;

/// The options that these words set, such as `search=breadth no-occur-check`.
fn options(words: &str) -> Options {
    let mut options = Options::new();
    for word in words.split_whitespace() {
        let (name, value) = word.split_once('=').unwrap_or((word, "true"));
        options = options.with(name, value).unwrap();
    }
    options
}
