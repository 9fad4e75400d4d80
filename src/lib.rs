//! Unification and SLD resolution, one step at a time.
//!
//! This is the engine behind the `sigmahat` command. [`unify()`] and [`solve`] take text, record
//! every step, and give the result as values, as text or as JSON.

#![warn(missing_docs)]

mod api;
mod clausal;
mod cli;
mod drafts;
mod exercise;
mod export;
mod files;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod lesson;
mod options;
mod program;
mod progress;
mod signals;
mod sld;
mod syntax;
mod term;
mod text;
mod trace;
mod tui;
mod unify;
mod view;

pub use api::{Ending, Error, Options, Trace, Unification, parse, solve, unify};

/// Runs the `sigmahat` command with the arguments of this process.
pub fn run() -> std::process::ExitCode {
    cli::run()
}
