//! The views of a search. Each reads the record at one moment, so they all show the same step.

pub mod backtracking;
mod caveat;
pub mod derivation;
pub mod errors;
pub mod explain;
mod goal;
pub mod hint;
pub mod outcome;
pub mod phases;
pub mod ports;
pub mod proof;
pub mod report;
pub mod step;
mod trace;
pub mod tree;

use super::{Look, Pen};
use crate::sld::{AtomId, NodeId, Search};
use crate::term::{Depth, Height};
use crate::text::scripts::subscript;
use crate::text::{Line, notation, prose};

/// A search, and how to show it.
pub struct Scene<'a> {
    pub search: &'a mut Search,
    pub look: &'a Look,
}

impl<'a> Scene<'a> {
    pub fn new(search: &'a mut Search, look: &'a Look) -> Scene<'a> {
        Scene { search, look }
    }

    /// Writes terms as they were at `node`.
    pub fn pen(&mut self, node: NodeId) -> Pen<'_> {
        let at = self.search.see(node);
        self.pen_at(at)
    }

    pub fn pen_at(&mut self, at: Height) -> Pen<'_> {
        Pen::of_search(self.search, self.look, at)
    }

    pub fn atom(&mut self, node: NodeId, atom: AtomId) -> Line {
        let term = self.search.record.term(atom);
        let mut pen = self.pen(node);
        let line = pen.term(term);
        pen.with_cycles(line)
    }

    /// An atom inside a sentence.
    pub fn brief_atom(&mut self, node: NodeId, atom: AtomId) -> Line {
        let term = self.search.record.term(atom);
        self.pen(node).brief().term(term)
    }

    /// For an atom inside the library, whose variables the user has never seen: which of their calls it belongs to.
    pub fn inside_library(&mut self, node: NodeId, atom: AtomId) -> Line {
        if !self.search.record.node(node).depth.is_inside_library() {
            return Line::default();
        }
        let (node, atom) = self.search.record.call_in_main_search(node, atom);
        prose(", inside ").then(self.brief_atom(node, atom))
    }

    /// σ̂ of the step to `node`.
    pub fn sigma_hat(&mut self, node: NodeId) -> Line {
        self.search.see(node);
        let variables = self.search.sigma_hat(node);
        self.pen(node).bindings(&variables)
    }
}

pub fn sigma(depth: Depth) -> Line {
    notation(format!("σ{}", subscript(depth.number())))
}

pub fn sigma_hat(depth: Depth) -> Line {
    notation(format!("σ̂{}", subscript(depth.number())))
}
