//! A record at a step, as styled lines and trees. Knows no terminal: the screen and every export draw from this.

pub mod draw;
mod figure;
pub mod program;
pub mod sld;
pub mod terms;
pub mod unification;

pub use self::figure::{Figure, Inference, Proof, Slide, Tree, TreeNode, Twig};
pub use self::terms::{DisplayOptions, TermWriter, WHOLE};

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
