//! Figures as files. Every format but JSON is drawn from the same figures as the screen.

mod document;
mod dot;
pub mod ending;
pub mod json;
mod latex;
mod markdown;
mod subject;
mod svg;
mod worksheet;

pub use self::subject::Subject;
pub use self::worksheet::worksheet;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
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
    pub fn of_file(path: &std::path::Path) -> Option<Format> {
        let all = <Format as clap::ValueEnum>::value_variants();
        all.iter()
            .copied()
            .find(|format| ending::ending_of(path) == format.extension())
    }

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

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error(
        "a term or a tree is too large to write out whole; ask for less with --max-steps or --answers, or use --format text, which cuts it"
    )]
    TermTooLarge,
    #[error(
        "this run is too long to write out; ask for less with --max-steps, --answers or --view answers"
    )]
    TooLong,
    #[error(
        "this tree would be too small to read on a page; ask for less with --max-steps, --answers or --hide-misfits"
    )]
    TreeTooLarge,
}
