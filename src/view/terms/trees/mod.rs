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
//! trees, puts them in a [`Forest`], and finds the limits with which that fits its room.

mod growth;

use std::ops::Range;

pub use self::growth::{Limits, Spine, Subject, Values};
use crate::term::Term;
use crate::text::{Charset, Line, Page, Tone, notation, prose};
use crate::view::draw::{TreePlan, Underlining};
use crate::view::frame::Room;
use crate::view::{EdgeKind, Tree, TreeNode};

/// The most levels and nodes that are drawn of one term, however much room there is.
const MOST_LEVELS: usize = 60;
const MOST_NODES: usize = 300;

/// The rows of a level: its labels, and the lines to the next.
const ROWS_PER_LEVEL: usize = 2;

/// The room for trees in a document. Beyond it, they could not be read on a page.
const PRINTED_WIDTH: usize = 200;
const PRINTED_HEIGHT: usize = MOST_LEVELS * ROWS_PER_LEVEL;

pub fn room_in_print(charset: Charset) -> Room {
    Room {
        page: Page::new(PRINTED_WIDTH, charset),
        height: PRINTED_HEIGHT,
    }
}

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
    /// Its position among the arguments of its parent.
    argument: usize,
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

    /// The node of `other` that has the place that `node` has in this tree. Neither has a spine.
    pub fn facing(&self, node: usize, other: &TermTree) -> Option<usize> {
        let path: Vec<usize> = self.path_up(node).collect();
        path.iter().rev().skip(1).try_fold(0, |above, &own| {
            let mut children = other.nodes[above].children.clone();
            children.find(|&child| {
                let child = &other.nodes[child];
                child.term.is_some() && child.argument == self.nodes[own].argument
            })
        })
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

/// Trees of terms in a row, with signs such as `≟` between them.
#[derive(Clone, Default)]
pub struct Forest {
    trees: Vec<TermTree>,
}

/// The columns and the rows of a drawing.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

impl Size {
    pub fn of(tree: &Tree, charset: Charset) -> Size {
        let plan = TreePlan::to_fit(tree, Page::unlimited(charset), Underlining::ByTone);
        Size {
            width: plan.width,
            height: plan.height,
        }
    }
}

impl Forest {
    pub fn of(tree: TermTree) -> Forest {
        Forest { trees: vec![tree] }
    }

    /// Two trees with `sign` between them.
    pub fn pair(left: TermTree, sign: Line, right: TermTree) -> Forest {
        Forest {
            trees: vec![left, TermTree::of_sign(sign), right],
        }
    }

    /// Puts `next` on the right, as the next item of a list.
    pub fn append(&mut self, next: Forest) {
        if !self.trees.is_empty() {
            self.trees.push(TermTree::of_sign(notation(",")));
        }
        self.trees.extend(next.trees);
    }

    /// The forest that `make` gives under the widest limits with which it fits `room`. In a room
    /// that is too small for any, it is the smallest.
    pub fn fitted(room: Room, mut make: impl FnMut(Limits) -> Forest) -> (Forest, Size) {
        let mut limits = Limits {
            levels: room.height.div_ceil(ROWS_PER_LEVEL).clamp(1, MOST_LEVELS),
            nodes: (room.page.width + room.height).min(MOST_NODES),
            names_old_values: true,
            page: room.page,
        };
        loop {
            let forest = make(limits);
            let size = Size::of(&forest.to_tree(), room.page.charset());
            let is_too_wide = size.width > room.page.width;
            if !is_too_wide && size.height <= room.height {
                return (forest, size);
            }
            if limits.names_old_values && !is_too_wide {
                limits.names_old_values = false;
            } else if is_too_wide && limits.nodes > 1 {
                limits.nodes = limits.nodes.min(forest.most_nodes()) * 3 / 4;
            } else if limits.levels > 1 {
                limits.levels -= 1;
            } else {
                return (forest, size);
            }
        }
    }

    /// The same for a document.
    pub fn in_print(charset: Charset, make: impl FnMut(Limits) -> Forest) -> Tree {
        let (forest, _) = Forest::fitted(room_in_print(charset), make);
        forest.to_tree()
    }

    fn most_nodes(&self) -> usize {
        let sizes = self.trees.iter().map(|tree| tree.nodes.len());
        sizes.max().unwrap_or(0)
    }

    pub fn to_tree(&self) -> Tree {
        let mut whole = Tree {
            is_forest: true,
            ..Tree::default()
        };
        let ground = whole.add(None, TreeNode::default());
        for tree in &self.trees {
            let root = whole.nodes.len();
            for node in &tree.nodes {
                let parent = node.parent.map_or(ground, |parent| root + parent);
                whole.add(Some(parent), node.drawn.clone());
            }
        }
        whole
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
            argument: 0,
            spine_depth: None,
            drawn: TreeNode::labelled(label),
        }
    }
}
