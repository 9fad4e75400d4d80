//! Trees of terms side by side, made as large as their room allows.

use super::{Limits, TermTree};
use crate::text::{Charset, Line, Page, notation};
use crate::view::draw::{TreePlan, Underlining};
use crate::view::frame::Room;
use crate::view::{Tree, TreeNode};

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
