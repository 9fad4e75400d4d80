//! The views of a search. Each reads the record at one moment, so they all show the same step.

pub mod backtracking;
mod caveat;
pub mod derivation;
pub mod errors;
pub mod explain;
pub mod frame;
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

use super::{DisplayOptions, TermWriter};
use crate::sld::{AtomId, Inspector, NodeId, Search};
use crate::term::{Stamp, Subscript};
use crate::text::scripts::subscript;
use crate::text::{Line, notation, prose};

/// A search, and how to show it.
pub struct SearchView<'a> {
    pub search: Inspector<'a>,
    pub display: &'a DisplayOptions,
}

impl<'a> SearchView<'a> {
    pub fn new(search: &'a mut Search, display: &'a DisplayOptions) -> SearchView<'a> {
        SearchView {
            search: search.inspect(),
            display,
        }
    }

    /// Writes terms as they were at `node`.
    pub fn writer(&mut self, node: NodeId) -> TermWriter<'_> {
        TermWriter::of_search(self.search.path_to(node).terms(), self.display)
    }

    pub fn atom(&mut self, node: NodeId, atom: AtomId) -> Line {
        let term = self.search.record().term(atom);
        let mut writer = self.writer(node);
        let line = writer.term(term);
        writer.with_cycles(line)
    }

    /// An atom inside a sentence.
    pub fn brief_atom(&mut self, node: NodeId, atom: AtomId) -> Line {
        let term = self.search.record().term(atom);
        self.writer(node).brief().term(term)
    }

    /// For an atom inside the library, whose variables the user has never seen: which of their calls it belongs to.
    pub fn inside_library(&mut self, node: NodeId, atom: AtomId) -> Line {
        if !self
            .search
            .record()
            .node(node)
            .subscript
            .is_inside_library()
        {
            return Line::default();
        }
        let (node, atom) = self.search.record().call_in_main_search(node, atom);
        prose(", inside ").then(self.brief_atom(node, atom))
    }

    /// σ̂ of the step to `node`.
    pub fn sigma_hat(&mut self, node: NodeId) -> Line {
        let variables = self.search.path_to(node).sigma_hat();
        self.writer(node).bindings(&variables)
    }
}

pub fn sigma(depth: Subscript) -> Line {
    notation(format!("σ{}", subscript(depth.number())))
}

pub fn sigma_hat(depth: Subscript) -> Line {
    notation(format!("σ̂{}", subscript(depth.number())))
}
