//! The full-screen tracer: state, keys and drawing.

mod app;
mod document;
pub mod keymap;
mod keys;
mod overlay;
pub mod presenter;
pub mod screens;
mod terminal;
#[cfg(test)]
mod tests;
pub mod widgets;

use std::path::PathBuf;

use crate::drafts::Drafts;
use crate::exercise::questions::Question;
use crate::files;
use crate::lesson::Lesson;
use crate::options::Options;
use crate::program::{Program, Query};
use crate::progress::Progress;
use crate::syntax::Source;
use crate::unify::Problem;

/// What the tracer opens on.
pub enum Start {
    /// Each lesson with its file, unless it is built in.
    Lessons {
        lessons: Vec<(Lesson, Option<PathBuf>)>,
        open_first: bool,
    },
    Unify(Box<Problem>, Options),
    Program {
        source: Source,
        path: Option<PathBuf>,
        program: Box<Program>,
        query: Option<Query>,
        options: Options,
    },
    Question(Box<Question>, String),
}

pub fn run(start: Start, ascii: bool) -> anyhow::Result<()> {
    let has_colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let progress = if matches!(start, Start::Lessons { .. }) {
        Progress::of_user()
    } else {
        Progress::default()
    };
    let drafts = Drafts::in_folder(files::data_folder().as_deref());
    let storage = app::Storage {
        progress,
        drafts,
        folder: PathBuf::new(),
    };
    terminal::run(app::App::new(
        start,
        widgets::theme::Theme { ascii, has_colour },
        storage,
    ))
}
