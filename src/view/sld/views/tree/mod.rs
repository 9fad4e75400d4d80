//! The SLD tree, as a textbook draws it.
//!
//! ```text
//!             q(s(y))
//!        ┌───────┴───────┐
//!    2 [y = a]           3
//!        □              r(y)
//!     [y = a]          ✗ fail
//! ```
//!
//! Its nodes are resolvents. The search behind a negation or a `findall` stands in a box under its
//! caller. Branches that a cut removed, or that the search did not get to, are drawn if they exist.
//!
//! [`growth`] chooses the nodes, [`labels`] writes them, [`leaves`] says how each branch ends, and
//! [`untried`] adds the branches that were not taken. The result does not depend on the current
//! step. This file then uncovers as much as the search had done by that step, and marks it.

mod growth;
mod labels;
mod leaves;
mod tour;
mod untried;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Reach;
use crate::program::ClauseId;
use crate::sld::{Event, FailureCause, Moment, NodeId, Order, Step, SubsearchId};
use crate::text::{Line, Tone};
use crate::view::sld::SearchView;
use crate::view::{EdgeKind, Tree};

/// What the learner has done to the tree. A node is named by the step that made it, and the root of
/// a search by step 0.
#[derive(Clone, Debug, Default)]
pub struct Browsing {
    /// The node that the view follows instead of the current one.
    pub picked: Option<Moment>,
    /// The nodes whose children are hidden.
    pub folded: FxHashSet<Moment>,
}

/// Which part of a tree is built. A tree may have millions of nodes.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    /// The part lies round this node, and has the path down to it.
    pub focus: Moment,
    /// A step of the search, or of the round of iterative deepening, whose tree this is.
    pub moment: Moment,
    /// Nothing later is in the tree.
    pub horizon: Order,
    pub reach: Reach,
    pub folded: &'a FxHashSet<Moment>,
}

/// A figure, with the place of each of its nodes in the record.
#[derive(Clone, Debug, Default)]
pub struct SldTree {
    pub figure: Tree,
    /// By node of the figure.
    pub origins: Vec<Origin>,
    /// The clauses on the branches that were not taken.
    pub untried_clauses: Vec<ClauseId>,
    index_of: FxHashMap<Moment, usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Origin {
    /// The step that made the node. None for a branch that was not taken, and for a remark.
    pub step: Option<Moment>,
    /// The step with which it appears.
    pub shown_by: Moment,
    /// The step with which its notes appear.
    pub notes_by: Moment,
    pub parent: Option<usize>,
    /// Its children or its parent are left out, for want of room.
    pub is_at_border: bool,
}

impl SldTree {
    /// The node that `step` made, if it is in this part of the tree.
    pub fn index_of(&self, step: Moment) -> Option<usize> {
        self.index_of.get(&step).copied()
    }

    /// `node` and its ancestors, upwards.
    pub fn path_up(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.origins[node].parent)
    }

    /// The figure, with the stage of each node and note given by the step that shows it.
    fn staged(&self, stage_of: impl Fn(Moment) -> usize) -> Tree {
        let mut figure = self.figure.clone();
        for (node, origin) in figure.nodes.iter_mut().zip(&self.origins) {
            node.stage = stage_of(origin.shown_by);
            node.notes_stage = stage_of(origin.notes_by);
        }
        figure
    }
}

impl SearchView<'_> {
    /// The tree as far as the search had got at `moment`, with nothing marked.
    pub fn tree_until(&mut self, moment: Moment, focus: Moment) -> SldTree {
        self.sld_tree(Part {
            focus,
            moment,
            horizon: self.record().order_of(self.told_until(moment)),
            reach: Reach::PAGE,
            folded: &FxHashSet::default(),
        })
    }

    /// The same. If it is too large, it keeps what is near its root.
    pub fn tree_from_root(&mut self, moment: Moment) -> SldTree {
        let subsearch = self.outermost_search(moment.subsearch);
        self.tree_until(moment, Moment { subsearch, step: 0 })
    }

    /// What there is of `tree` at `moment`, with the current node and the path to it marked.
    pub fn uncovered(&mut self, tree: &SldTree, moment: Moment) -> Tree {
        let record = self.record();
        let now = record.order_of(self.told_until(moment));
        let mut figure = tree.staged(|step| usize::from(record.order_of(step) > now));
        let Some(current) = tree.index_of(self.node_shown_at(moment)) else {
            return figure;
        };
        figure.focus = current;
        for index in tree.path_up(current) {
            let node = &mut figure.nodes[index];
            node.edge_kind = EdgeKind::OnPath;
            retone(&mut node.edge, Tone::Plain, Tone::Path);
        }
        let label = &mut figure.nodes[current].label;
        retone(label, Tone::Underlined, Tone::ChangedUnderlined);
        retone(label, Tone::Plain, Tone::Changed);
        figure
    }

    /// The node at which the search stands at `moment`, named by the step that made it.
    pub fn node_shown_at(&mut self, moment: Moment) -> Moment {
        match self.search.step_at(moment) {
            Some(step) if !self.has_node(&step) => self.record().moment_of(step.from),
            _ => moment,
        }
    }

    /// Whether `step` has a node of its own.
    fn has_node(&self, step: &Step) -> bool {
        match step.event {
            Event::Made(_) => true,
            Event::FailedHead(_) | Event::Failed(FailureCause::Hypothesis(_)) => {
                self.display.failed_heads
            }
            _ => false,
        }
    }

    /// The search whose tree has `subsearch` in it: the main one, or that of a library call.
    pub fn outermost_search(&self, mut subsearch: SubsearchId) -> SubsearchId {
        let record = self.record();
        while record[subsearch].purpose.is_shown_in_place() {
            subsearch = record.node(record.shown_caller(subsearch)).subsearch;
        }
        subsearch
    }

    /// The goal above the node that `step` made. The root of a box hangs under its caller.
    fn goal_above(&mut self, step: Moment) -> Option<NodeId> {
        let record = self.record();
        match self.search.step_at(step) {
            Some(step) => Some(step.from),
            None => record[step.subsearch]
                .purpose
                .is_shown_in_place()
                .then(|| record.shown_caller(step.subsearch)),
        }
    }
}

fn retone(line: &mut Line, from: Tone, to: Tone) {
    for span in &mut line.spans {
        if span.tone == from {
            span.tone = to;
        }
    }
}
