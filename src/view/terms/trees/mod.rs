//! Terms as trees, side by side, with marks that can be read without colour.
//!
//! ```text
//!     f       ≠       f
//!   ┌━┴─┐           ┌━┴─┐
//!  x =  │           │  x =       what has taken the place of a variable has its name above it
//!   b   b           a   b
//! clash           clash
//! ```
//!
//! [`growth`] makes a [`TermTree`] of as much of a term as its limits allow. This file marks such
//! trees. A [`Forest`] has several in a row, and finds the limits with which they fit their room.

mod forest;
mod growth;
mod matching;
mod subject;

use std::ops::Range;

pub use self::forest::{Forest, Size, room_in_print};
pub use self::growth::Limits;
pub use self::matching::matching;
pub use self::subject::{Spine, Subject, Values};
use crate::term::{Store, Term};
use crate::text::{Line, Tone, prose};
use crate::view::{EdgeKind, TreeNode};

/// The nodes of one term, level by level. Node 0 is the root.
#[derive(Clone, Default)]
pub struct TermTree {
    nodes: Vec<Node>,
}

#[derive(Clone)]
struct Node {
    /// None for a node that stands for what is left out.
    term: Option<Term>,
    parent: Option<usize>,
    children: Range<usize>,
    /// Its depth in the whole term, if it is on the spine.
    spine_depth: Option<usize>,
    drawn: TreeNode,
}

// Finding nodes.
impl TermTree {
    /// The subterms that are drawn, each with its node.
    pub fn subterms(&self) -> Vec<(usize, Term)> {
        let nodes = self.nodes.iter().enumerate();
        nodes
            .filter_map(|(index, node)| Some((index, node.term?)))
            .collect()
    }

    /// The node of the spine at this depth of the term.
    pub fn on_spine(&self, depth: usize) -> Option<usize> {
        let mut nodes = self.nodes.iter();
        nodes.position(|node| node.spine_depth == Some(depth))
    }

    /// Whether `node` is `top`, or stands under it.
    pub fn is_within(&self, node: usize, top: usize) -> bool {
        self.path_up(node).any(|above| above == top)
    }

    /// Lays this tree over `other`, as far down as their symbols agree. Gives the subterms that
    /// face each other, each with its node. Neither tree has a spine.
    pub fn facing(&self, other: &TermTree, store: &Store) -> Vec<[(usize, Term); 2]> {
        let mut pairs = Vec::new();
        let mut pending = vec![(0, 0)];
        while let Some((own, facing)) = pending.pop() {
            let (own_node, facing_node) = (&self.nodes[own], &other.nodes[facing]);
            let (Some(own_term), Some(facing_term)) = (own_node.term, facing_node.term) else {
                continue;
            };
            pairs.push([(own, own_term), (facing, facing_term)]);
            if store.top(own_term) == store.top(facing_term) {
                let children = own_node.children.clone().zip(facing_node.children.clone());
                pending.extend(children.rev());
            }
        }
        pairs
    }

    fn path_up(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }
}

// Marking nodes.
impl TermTree {
    /// Underlines a node that is being worked on.
    pub fn select(&mut self, node: usize) {
        for span in &mut self.nodes[node].drawn.label.spans {
            span.tone = match span.tone {
                Tone::Changed | Tone::ChangedUnderlined => Tone::ChangedUnderlined,
                _ => Tone::Selected,
            };
        }
    }

    /// Underlines each subterm that is wanted.
    pub fn select_all(&mut self, is_wanted: impl Fn(Term) -> bool) {
        for (node, term) in self.subterms() {
            if is_wanted(term) {
                self.select(node);
            }
        }
    }

    /// Draws the way from the root to a node in heavy lines.
    pub fn lead_to(&mut self, node: usize) {
        for above in self.path_up(node).collect::<Vec<_>>() {
            if above > 0 {
                self.nodes[above].drawn.edge_kind = EdgeKind::OnPath;
            }
        }
    }

    /// Marks a node as the reason for a failure, and says under it what is wrong.
    pub fn blame(&mut self, node: usize, what: Line) {
        let drawn = &mut self.nodes[node].drawn;
        drawn.label = std::mem::take(&mut drawn.label).all(Tone::Clash);
        drawn.notes.insert(0, what.all(Tone::Bad));
    }

    /// Marks one of two symbols that do not match.
    pub fn clash(&mut self, node: usize) {
        self.blame(node, prose("clash"));
    }

    /// Says under a node what it is.
    pub fn note(&mut self, node: usize, what: Line) {
        self.nodes[node].drawn.notes.insert(0, what);
    }

    /// Writes `x =` above a node, which makes its subtree the value of a binding.
    pub fn name(&mut self, node: usize, start_of_binding: Line) {
        self.nodes[node].drawn.edge = start_of_binding.all(Tone::Substitution);
    }

    /// Highlights a node and all that is under it.
    pub fn highlight(&mut self, top: usize) {
        let mut pending = vec![top];
        while let Some(node) = pending.pop() {
            let node = &mut self.nodes[node];
            node.drawn.label = std::mem::take(&mut node.drawn.label).toned(Tone::Changed);
            pending.extend(node.children.clone());
        }
    }
}

impl TermTree {
    fn of_sign(sign: Line) -> TermTree {
        TermTree {
            nodes: vec![Node::without_term(None, sign)],
        }
    }
}

impl Node {
    fn without_term(parent: Option<usize>, label: Line) -> Node {
        Node {
            term: None,
            parent,
            children: 0..0,
            spine_depth: None,
            drawn: TreeNode::labelled(label),
        }
    }
}
