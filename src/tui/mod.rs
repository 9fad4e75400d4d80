//! The full-screen interface: lessons, the tracer and practice.
//!
//! ```text
//! host ── Event ──▶ app ── Command ──▶ screen
//!      ◀─ Request ─     ◀── Action ───
//! ```
//!
//! - The [`app`] holds a stack of [`screens`], which are drawn from [`widgets`]. None of them does
//!   any input or output.
//! - A [`host`] gives the app its [`event`]s, its clock and its storage. The [`terminal`] is one.
//! - The [`keymap`] turns a key into a command for the screen on top.
//! - A screen or a menu answers with an [`action`], which the app carries out. So no screen knows
//!   the app, or another screen.

mod action;
mod app;
mod document;
mod event;
mod host;
mod keymap;
mod presenter;
mod screens;
mod setting;
mod terminal;
#[cfg(test)]
mod tests;
mod title;
mod widgets;

use std::path::PathBuf;

pub use self::terminal::run;
use crate::lesson::Lesson;
use crate::options::Options;
use crate::program::{Program, Query};
use crate::syntax::Source;
use crate::trace::Trace;
use crate::view::DisplayOptions;

/// What the interface opens on.
pub enum Start {
    /// The list of lessons.
    Lessons {
        /// Each lesson with its file, unless it is built in.
        lessons: Vec<(Lesson, Option<PathBuf>)>,
        /// Whether a lesson is opened at once, without a stop at the list.
        open_first: bool,
    },
    /// Any trace but a search.
    Steps {
        title: String,
        trace: Box<dyn Trace>,
        display: DisplayOptions,
    },
    /// The search for a query. Without one, the program's own query is traced.
    Program {
        source: Source,
        path: Option<PathBuf>,
        program: Box<Program>,
        query: Option<Query>,
        options: Box<Options>,
    },
}
