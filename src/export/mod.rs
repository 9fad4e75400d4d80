//! Figures as files: text, and JSON for scripts.

pub mod json;
mod subject;

pub use subject::Subject;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("a term is too large to write out; the tracer and --format text show it cut with ...")]
    TermTooLarge,
    #[error("this run is too long to write out; ask for less with --max-steps, --answers or --view answers")]
    TooLong,
}
