//! The drawn views of a search.
//!
//! | file | shows |
//! | --- | --- |
//! | [`trace`] | every step on a line |
//! | [`ports`] | Call, Exit, Redo, Fail and Exception |
//! | [`outline`] | the order in which those two list inner searches |
//! | [`derivation`] | the goals from the query to the current one |
//! | [`refutation`] | the same goals as numbered lines that cite their parents |
//! | [`tree`] | the SLD tree |
//! | [`proof`] | the proof tree of the current path |
//! | [`step`] | one step in full |
//! | [`phases`] | one application of a rule, as slides |
//! | [`choices`] | the choice points that are open |

mod choices;
mod derivation;
mod outline;
mod phases;
mod ports;
mod proof;
mod refutation;
mod step;
mod trace;
mod tree;

pub use self::derivation::{DerivationRow, Window};
pub use self::ports::NO_PORTS;
pub use self::tree::{Browsing, Part, SldTree};

/// What stands out in an SLD tree or a proof tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marking {
    /// Where the search stands: the selected atom, what its step changed, and the path to it.
    CurrentStep,
    /// Nothing, as befits a finished result.
    Nothing,
}

/// How much of a tree is built round the place that the view follows.
#[derive(Clone, Copy)]
pub struct Reach {
    /// The levels above that place.
    pub levels_up: usize,
    pub nodes: usize,
    /// How many of those may be of steps after that place.
    pub later_nodes: usize,
    /// A tree of large terms has fewer nodes: it stops at this many pieces of text.
    pub spans: usize,
}

impl Reach {
    /// More than a screen shows, and little enough to build at every key press.
    pub const SCREEN: Reach = Reach {
        levels_up: 36,
        nodes: 300,
        later_nodes: 300,
        spans: 6000,
    };

    /// For a tree that is printed or exported, which is built only once.
    pub const PAGE: Reach = Reach {
        levels_up: 5000,
        nodes: 20_000,
        later_nodes: 20_000,
        spans: usize::MAX,
    };
}
