//! Where the nodes of a tree stand from left to right, in columns or in pixels.
//!
//! This is the idea of Reingold and Tilford. Each subtree is laid out on its own, and then pushed
//! as close to its left siblings as their contours allow. A parent stands midway between its first
//! and its last child.

use std::mem;

use crate::view::Tree;

/// The centre of each node, given the width of each. Neighbours are at least `gap` apart, and the
/// leftmost node starts at 0.
pub fn centres(tree: &Tree, widths: &[i64], gap: i64) -> Vec<i64> {
    if tree.nodes.is_empty() {
        return Vec::new();
    }
    let mut contours = vec![Contour::default(); tree.nodes.len()];
    let mut centres = vec![0; tree.nodes.len()];

    // A child comes after its parent, so this goes from the leaves up. It finds the centre of
    // each node as measured from that of its parent.
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        let mut contour = Contour::default();
        for &child in &node.children {
            centres[child] = contour.add_on_the_right(mem::take(&mut contours[child]), gap);
        }
        let middle = node.children.last().map_or(0, |&last| centres[last] / 2);
        for &child in &node.children {
            centres[child] -= middle;
        }
        contour.shift(-middle);
        contour.add_on_top(widths[index]);
        contours[index] = contour;
    }

    // From the root down, those distances add up to positions.
    centres[0] = -contours[0].left_edge();
    for (index, node) in tree.nodes.iter().enumerate() {
        for &child in &node.children {
            centres[child] += centres[index];
        }
    }
    centres
}

/// The room that a subtree takes, or several subtrees side by side.
#[derive(Clone, Default)]
struct Contour {
    /// The deepest level comes first, so that a parent is added by a push.
    levels: Vec<Extent>,
}

/// The left and the right edge of one level, measured from the centre of the (first) root.
#[derive(Clone, Copy)]
struct Extent {
    left: i64,
    right: i64,
}

impl Contour {
    /// Puts `next` as close on the right as `gap` allows, and says how far it was shifted.
    fn add_on_the_right(&mut self, mut next: Contour, gap: i64) -> i64 {
        let shared_levels = self.levels.iter().rev().zip(next.levels.iter().rev());
        let distance = shared_levels
            .map(|(own, other)| own.right + gap - other.left)
            .max()
            .unwrap_or(0);
        next.shift(distance);

        // The shallower contour is merged into the deeper one, whose other levels stay as they are.
        if next.levels.len() > self.levels.len() {
            mem::swap(self, &mut next);
        }
        for (own, other) in self.levels.iter_mut().rev().zip(next.levels.iter().rev()) {
            own.left = own.left.min(other.left);
            own.right = own.right.max(other.right);
        }
        distance
    }

    fn add_on_top(&mut self, width: i64) {
        let left = -(width / 2);
        let right = left + width;
        self.levels.push(Extent { left, right });
    }

    fn shift(&mut self, distance: i64) {
        // An only child is never shifted. Without this test, a long chain takes quadratic time.
        if distance == 0 {
            return;
        }
        for level in &mut self.levels {
            level.left += distance;
            level.right += distance;
        }
    }

    fn left_edge(&self) -> i64 {
        let edges = self.levels.iter().map(|level| level.left);
        edges.min().unwrap_or(0)
    }
}
