//! A finished figure in stages, for slides. It is laid out once and then uncovered, so nothing
//! moves while a class watches.

use super::{Proof, Tree};
use crate::program::ClauseId;
use crate::text::Line;

#[derive(Clone, Debug)]
pub struct Tour {
    /// What tells it from the other tours of one trace, such as `answer 2`. It may be empty.
    pub name: Line,
    pub figure: Staged,
    /// There is at least one.
    pub stages: Vec<Stage>,
}

/// What goes with the part of a figure that is uncovered at one time.
#[derive(Clone, Debug)]
pub struct Stage {
    pub caption: Line,
    /// The clause that the step uses.
    pub clause: Option<ClauseId>,
}

/// A figure that says at which stage each of its parts appears. Stages count from 0.
#[derive(Clone, Debug)]
pub enum Staged {
    /// Its nodes have their stages.
    Tree(Tree),
    /// With the stage of each node's bar. The premises appear with it, and the roots at the start.
    Proof(Proof, Vec<usize>),
    /// The rows of a table, each after its stage. The stages do not decrease.
    Listing(Vec<(usize, Vec<Line>)>),
}

impl Stage {
    /// A stage that points at no clause.
    pub fn saying(caption: Line) -> Stage {
        Stage {
            caption,
            clause: None,
        }
    }
}
