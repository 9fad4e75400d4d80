//! Drawing a tree that grows downwards.
//!
//! ```text
//!        p(x)             the label of a node
//!     ┌───┴───┐           its fork
//! 1 [x = a]   2           the text on each edge
//!    ✓ □      ?           the labels of its children
//! ```

use super::canvas::Canvas;
use super::{Drawing, Spot, centres, edge_tone, stroke};
use crate::text::{Charset, Class, Line, Page, Tone};
use crate::view::{EdgeKind, Tree};

/// The columns between two nodes on one level.
const GAP: i64 = 2;

/// Each level has a row for its labels and one for its forks. Text on the edges takes a third.
const ROWS_WITHOUT_EDGE_TEXT: usize = 2;

/// Draws `tree`, unless it would be wider than `widest`.
pub fn tree(tree: &Tree, page: Page, widest: usize) -> Option<Drawing> {
    let widths = node_widths(tree, page);
    let centres = centres(tree, &widths, GAP);
    let right_edge = |node: usize| (centres[node] - widths[node] / 2 + widths[node]) as usize;
    if (0..tree.nodes.len()).any(|node| right_edge(node) > widest) {
        return None;
    }

    let has_edge_text = tree.nodes.iter().any(|node| !node.edge.is_empty());
    let rows_per_level = ROWS_WITHOUT_EDGE_TEXT + usize::from(has_edge_text);
    let mut canvas = Canvas::default();
    let mut spots = vec![Spot::default(); tree.nodes.len()];
    for (index, depth) in tree.preorder() {
        let node = &tree.nodes[index];
        let row = depth * rows_per_level;
        let start_of = |line: &Line| centres[index] as usize - line.width() / 2;

        let label = page.spell(node.label.clone());
        let column = start_of(&label);
        let width = label.width();
        spots[index] = Spot { row, column, width };
        canvas.put(row, column, label);

        if has_edge_text && depth > 0 {
            let edge = if node.edge.is_empty() {
                stroke("│", edge_tone(node.edge_kind))
            } else {
                page.spell(node.edge.clone())
            };
            canvas.put(row - 1, start_of(&edge), edge);
        }
        if let Some(fork) = Fork::under(tree, index, &centres) {
            canvas.put(row + 1, fork.first as usize, fork.line());
        }
    }
    let rows = canvas.into_rows(page);
    Some(Drawing { rows, spots })
}

/// The columns that each node needs, for its label or for the text on the edge above it.
fn node_widths(tree: &Tree, page: Page) -> Vec<i64> {
    let width = |line: &Line| match page.charset() {
        Charset::Unicode => line.width(),
        Charset::Ascii => page.spell(line.clone()).width(),
    };
    tree.nodes
        .iter()
        .map(|node| width(&node.edge).max(width(&node.label)).max(1) as i64)
        .collect()
}

/// The row of lines from a node to its children. All numbers are columns.
struct Fork {
    parent: i64,
    first: i64,
    last: i64,
    /// From left to right.
    children: Vec<(i64, EdgeKind)>,
}

impl Fork {
    /// A leaf has no fork.
    fn under(tree: &Tree, node: usize, centres: &[i64]) -> Option<Fork> {
        let children = &tree.nodes[node].children;
        Some(Fork {
            parent: centres[node],
            first: centres[*children.first()?],
            last: centres[*children.last()?],
            children: children
                .iter()
                .map(|&child| (centres[child], tree.nodes[child].edge_kind))
                .collect(),
        })
    }

    fn line(&self) -> Line {
        // The current path runs sideways from the parent to one of its children, or to none.
        let path = self
            .children
            .iter()
            .find(|&&(_, kind)| kind == EdgeKind::OnPath)
            .map(|&(child, _)| child.min(self.parent)..=child.max(self.parent));
        let mut children = self.children.iter().peekable();
        let mut line = Line::default();
        for column in self.first..=self.last {
            let child = children.next_if(|&&(centre, _)| centre == column);
            let junction = self.junction(column, child.map(|&(_, kind)| kind));
            if path.as_ref().is_some_and(|path| path.contains(&column)) {
                line.push(junction.unwrap_or("━"), Class::Prose, Tone::Path);
            } else {
                line.push(junction.unwrap_or("─"), Class::Prose, Tone::Quiet);
            }
        }
        line
    }

    /// The character at `column`, if a line goes up to the parent there, or down to a `child`.
    fn junction(&self, column: i64, child: Option<EdgeKind>) -> Option<&'static str> {
        let is_under_parent = column == self.parent;
        if self.first == self.last {
            Some(match child {
                Some(EdgeKind::Untried | EdgeKind::Pruned) => "┆",
                Some(EdgeKind::OnPath) => "┃",
                Some(EdgeKind::Taken) | None => "│",
            })
        } else if column == self.first {
            Some(if is_under_parent { "├" } else { "┌" })
        } else if column == self.last {
            Some("┐")
        } else if child.is_some() {
            Some(if is_under_parent { "┼" } else { "┬" })
        } else if is_under_parent {
            Some("┴")
        } else {
            None
        }
    }
}
