//! The room that a subtree takes, row by row.
//!
//! This is the idea of Reingold and Tilford. Each subtree is laid out on its own, and then pushed
//! as close to its left siblings as their contours allow. So a deep subtree tucks under a shallow
//! one beside it.

use std::mem;

/// The free columns between two texts on one row.
const GAP: i64 = 2;

/// How far apart two subtrees stand.
#[derive(Clone, Copy)]
pub enum Spacing {
    Close,
    /// For short labels. Roots are an even number of columns apart, so that a fork is symmetric.
    Even,
}

/// The contour of a subtree, or of several side by side.
#[derive(Clone, Default)]
pub struct Contour {
    /// The lowest row comes first, so that a parent is added by a push.
    rows: Vec<Extent>,
}

/// The first column of a row and the one after its last, from the centre of the (first) root.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub left: i64,
    pub right: i64,
}

impl Extent {
    /// A text of this width, centred on column 0. An empty one has room for a line.
    pub fn centred(width: usize) -> Extent {
        let width = width.max(1) as i64;
        let left = -(width / 2);
        let right = left + width;
        Extent { left, right }
    }

    fn with(self, other: Extent) -> Extent {
        Extent {
            left: self.left.min(other.left),
            right: self.right.max(other.right),
        }
    }
}

impl Contour {
    pub fn rectangle(extent: Extent, height: usize) -> Contour {
        Contour {
            rows: vec![extent; height],
        }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// From the leftmost column of any row to the rightmost.
    pub fn extent(&self) -> Extent {
        let rows = self.rows.iter().copied();
        rows.fold(Extent::default(), Extent::with)
    }

    /// Puts `next` as close on the right as it can stand, and says how far it was shifted. The two
    /// start on the same row.
    pub fn add_on_the_right(&mut self, mut next: Contour, spacing: Spacing) -> i64 {
        let shared_rows = self.rows.iter().rev().zip(next.rows.iter().rev());
        let distance = shared_rows
            .map(|(own, other)| own.right + GAP - other.left)
            .max()
            .unwrap_or(0);
        let distance = match spacing {
            Spacing::Even if distance > 0 => distance + 1 + (distance + 1) % 2,
            Spacing::Even | Spacing::Close => distance,
        };
        next.shift(distance);

        // The shallower contour is merged into the deeper one, whose other rows stay as they are.
        if next.rows.len() > self.rows.len() {
            mem::swap(self, &mut next);
        }
        for (own, &other) in self.rows.iter_mut().rev().zip(next.rows.iter().rev()) {
            *own = own.with(other);
        }
        distance
    }

    pub fn add_on_top(&mut self, row: Extent) {
        self.rows.push(row);
    }

    pub fn shift(&mut self, distance: i64) {
        // An only child is never shifted. Without this test, a long chain takes quadratic time.
        if distance == 0 {
            return;
        }
        for row in &mut self.rows {
            row.left += distance;
            row.right += distance;
        }
    }
}
