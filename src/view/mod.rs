//! What a record looks like: styled lines, tables and trees. Nothing here knows a terminal or a
//! file format, so the screen, the command line and every export show the same thing.
//!
//! ```text
//!            sld, unification, program              draw, or an export
//!   record ────────────────────────────▶ Figure ─────────────────────────▶ rows, LaTeX, SVG, …
//! ```
//!
//! A [`TermWriter`] writes the terms in all of them, as the [`DisplayOptions`] ask.

pub mod draw;
mod figure;
pub mod frame;
mod options;
pub mod program;
pub mod sld;
mod terms;
mod tour;
pub mod unification;

pub use self::figure::{EdgeKind, Figure, Inference, Proof, Slide, Tree, TreeNode};
pub use self::frame::Frame;
pub use self::options::{DisplayOptions, Edges, WHOLE};
pub use self::terms::{TermWriter, trees as term_trees};
pub use self::tour::{Stage, Staged, Tour};

/// A long listing is emitted as tables of this many rows, so that it is never held whole.
const ROWS_PER_TABLE: usize = 200;

/// The ways to show a search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum View {
    /// Every clause tried, in order
    #[default]
    Trace,
    /// The goals from the query to each answer
    Derivation,
    /// The SLD tree
    Tree,
    /// The proof tree of each answer
    Proof,
    /// Numbered lines that cite their parents
    Refutation,
    /// Call, Exit, Redo, Fail and Exception
    Ports,
    /// Only the answers and the program's output
    Answers,
}
