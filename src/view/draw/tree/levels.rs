//! The levels of a tree, and the rows at which they stand.
//!
//! Nodes of one depth stand on one row, so that depth can be read off. A tree in a box has levels
//! of its own, and its root stands on the row of the level that the box is in.

use super::NodeText;
use crate::view::Tree;

/// The row of lines from the nodes of one level to their children.
const FORK_ROWS: usize = 1;

#[derive(Clone, Copy)]
enum Position {
    Top,
    Below(usize),
    /// The root of a box, on the row of this level.
    Beside(usize),
}

pub struct Levels {
    /// By level. Each comes after the one that it refers to.
    positions: Vec<Position>,
    /// By node.
    level_of: Vec<usize>,
}

/// The rows round a node, which are the same for its whole level.
#[derive(Clone, Copy, Default)]
pub struct Rows {
    /// The rows above the label, for the texts of edges and the top of a box.
    pub above: usize,
    /// The first row of the label.
    pub label: usize,
    /// The row of the lines to its children.
    pub fork: usize,
}

impl Levels {
    pub fn of(tree: &Tree) -> Levels {
        let mut positions = vec![Position::Top];
        let mut level_of = vec![0; tree.nodes.len()];
        // By level: the one below it, once a node has needed that.
        let mut next: Vec<Option<usize>> = Vec::new();
        for (parent, node) in tree.nodes.iter().enumerate() {
            for &child in &node.children {
                next.resize(positions.len(), None);
                let above = level_of[parent];
                let level = *next[above].get_or_insert_with(|| {
                    positions.push(Position::Below(above));
                    positions.len() - 1
                });
                level_of[child] = level;
                if tree.nodes[child].is_boxed {
                    level_of[child] = positions.len();
                    positions.push(Position::Beside(level));
                }
            }
        }
        Levels {
            positions,
            level_of,
        }
    }

    pub fn count(&self) -> usize {
        self.positions.len()
    }

    pub fn of_node(&self, node: usize) -> usize {
        self.level_of[node]
    }

    /// The rows of each node, given the texts of all.
    pub fn rows(&self, tree: &Tree, texts: &[NodeText]) -> Vec<Rows> {
        let mut rows = vec![Rows::default(); self.count()];
        let mut heights = vec![0; self.count()];
        for (index, text) in texts.iter().enumerate() {
            let level = self.level_of[index];
            let (edge_level, above) = match self.positions[level] {
                Position::Beside(outer) => (outer, text.edge.len() + 1),
                _ => (level, text.edge.len()),
            };
            rows[edge_level].above = rows[edge_level].above.max(above);
            // A leaf may reach down between the nodes of the next level.
            if !tree.nodes[index].children.is_empty() {
                heights[level] = heights[level].max(text.height());
            }
        }
        for (level, &position) in self.positions.iter().enumerate() {
            match position {
                Position::Top => rows[level].label = rows[level].above,
                Position::Below(upper) => {
                    rows[level].label = rows[upper].fork + FORK_ROWS + rows[level].above;
                }
                Position::Beside(outer) => rows[level] = rows[outer],
            }
            rows[level].fork = rows[level].label + heights[level];
        }
        self.level_of.iter().map(|&level| rows[level]).collect()
    }
}
