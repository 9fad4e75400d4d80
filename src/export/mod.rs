//! Traces and lessons as files.
//!
//! Every format but JSON is drawn from the same figures as the screen, so an export knows nothing
//! about unification or resolution. Each format has a module of its own.

mod document;
mod dot;
pub mod ending;
mod latex;
mod markdown;
mod slides;
mod svg;
#[cfg(test)]
mod tests;
mod trace;
mod worksheet;

use std::path::Path;

use clap::ValueEnum;

pub use self::trace::{Extent, export, stream_text, text};
pub use self::worksheet::{Edition, SheetFormat, worksheet};

// The comments on the variants are the text of `--help`.
/// The formats in which a trace can be written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// As the lectures list it
    #[default]
    Text,
    /// For scripts
    Json,
    /// A document for pdflatex
    Latex,
    /// Slides for pdflatex, one overlay a step
    Beamer,
    /// A picture
    Svg,
    /// A graph for Graphviz
    Dot,
    /// For notes
    Markdown,
}

impl Format {
    /// The format that a file of this name is expected to have.
    pub fn of_file(path: &Path) -> Option<Format> {
        let ending = ending::ending_of(path);
        let mut formats = Format::value_variants().iter().copied();
        formats.find(|format| format.extension() == ending)
    }

    /// The usual ending of a file in this format.
    pub fn extension(self) -> &'static str {
        match self {
            Format::Text => "txt",
            Format::Json => "json",
            Format::Latex | Format::Beamer => "tex",
            Format::Svg => "svg",
            Format::Dot => "dot",
            Format::Markdown => "md",
        }
    }
}

/// The content of a file, and what the user should know about it.
pub struct Exported {
    pub text: String,
    pub warnings: Vec<String>,
}

impl From<String> for Exported {
    fn from(text: String) -> Exported {
        Exported {
            text,
            warnings: Vec::new(),
        }
    }
}

/// Why a trace is not exported. An export is whole, or it is not written at all.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error(
        "a term or a tree is too large to write out whole; ask for less with --depth, --max-steps \
         or --answers, or use --format text, which cuts it"
    )]
    TermTooLarge,
    #[error(
        "this run is too long to write out; ask for less with --depth, --max-steps, --answers or \
         --view answers"
    )]
    TooLong,
    #[error(
        "this figure would be too small to read once it fits the page; ask for less with --depth, \
         --max-steps or --answers, or use --format svg, which has no page"
    )]
    FigureTooLarge,
    #[error(
        "this run has too many steps for slides; ask for less with --depth, --max-steps or \
         --answers"
    )]
    TooManySlides,
}
