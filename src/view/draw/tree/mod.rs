//! Drawing a tree that grows downwards.
//!
//! ```text
//!          p(x)              the label of a node
//!     ┌─────┴─────┐          its fork
//! 1 [x = a]       2          the text on each edge
//!     □         q(x)         the labels of its children
//!  [x = a]     ✗ fail        their notes
//! ```
//!
//! A [`TreePlan`] says where everything stands. This file puts the characters there.

mod contour;
mod fork;
mod levels;
mod plan;
mod wrapping;

use std::ops::Range;

use self::fork::Fork;
pub use self::plan::{Bounds, Place, TreePlan, Wrapping};
pub use self::wrapping::{NodeText, Underlining};
use super::canvas::Canvas;
use super::{Drawing, Spot, edge_tone, stroke};
use crate::text::{Line, Page, Tone};
use crate::view::{EdgeKind, Tree};

/// Draws as much of `tree` as its stage uncovers. The drawing has the size of the whole `plan`.
pub fn tree(tree: &Tree, plan: &TreePlan, page: Page) -> Drawing {
    let mut artist = Artist {
        tree,
        plan,
        canvas: Canvas::default(),
    };
    let mut spots = vec![Spot::default(); tree.nodes.len()];
    for (index, spot) in spots.iter_mut().enumerate() {
        if tree.shows(index) && !tree.is_unseen_root(index) {
            *spot = artist.node(index);
        }
    }
    let mut rows = artist.canvas.into_rows(page);
    rows.resize(plan.height.max(rows.len()), Line::default());
    if let Some(first) = rows.first_mut() {
        *first = std::mem::take(first).padded(plan.width);
    }
    Drawing { rows, spots }
}

struct Artist<'a> {
    tree: &'a Tree,
    plan: &'a TreePlan,
    canvas: Canvas,
}

impl Artist<'_> {
    /// Draws a node with the lines to its children, and says where its text is.
    fn node(&mut self, index: usize) -> Spot {
        let place = &self.plan.places[index];
        let text = &place.text;
        let mut body: Vec<&Line> = text.label.iter().collect();
        if self.tree.shows_notes(index) {
            body.extend(&text.notes);
        }
        self.centred(place, place.top(), &text.edge);
        self.centred(place, place.row, body.iter().copied());
        if let Some(bounds) = place.bounds {
            self.boxed(bounds, place.centre);
        }
        self.branches(index, place.row + body.len());

        let width = body.iter().map(|row| row.width()).fold(0, usize::max);
        Spot {
            row: place.row,
            column: place.centre.saturating_sub(width / 2),
            width,
            more_rows: body.len() - 1,
        }
    }

    fn centred<'l>(&mut self, place: &Place, top: usize, rows: impl IntoIterator<Item = &'l Line>) {
        for (offset, row) in rows.into_iter().enumerate() {
            self.canvas
                .put(top + offset, place.start_of(row), row.clone());
        }
    }

    /// The lines from a node, whose text ends above the row `below_text`, to its children.
    fn branches(&mut self, index: usize, below_text: usize) {
        let place = &self.plan.places[index];
        let mut fork = Fork {
            parent: place.centre,
            children: Vec::new(),
        };
        let mut stem = EdgeKind::Taken;
        for &child in &self.tree.nodes[index].children {
            if !self.tree.shows(child) {
                continue;
            }
            let kind = self.tree.nodes[child].edge_kind;
            let target = &self.plan.places[child];
            fork.children.push((target.centre, kind));
            self.upright(target.centre, place.fork_row + 1..target.top(), kind);
            if kind == EdgeKind::OnPath {
                stem = kind;
            }
        }
        if !fork.children.is_empty() {
            self.upright(place.centre, below_text..place.fork_row, stem);
            let (column, line) = fork.line();
            self.canvas.put(place.fork_row, column, line);
        }
    }

    fn upright(&mut self, column: usize, rows: Range<usize>, kind: EdgeKind) {
        let glyph = match kind {
            EdgeKind::Taken => "│",
            EdgeKind::OnPath => "┃",
            EdgeKind::Untried | EdgeKind::Pruned => "┆",
        };
        for row in rows {
            self.canvas.put(row, column, stroke(glyph, edge_tone(kind)));
        }
    }

    /// Round corners tell a box from a fork. The edge from above ends at the column `entrance`.
    fn boxed(&mut self, bounds: Bounds, entrance: usize) {
        let Bounds {
            top,
            bottom,
            left,
            right,
        } = bounds;
        let between = |from: usize, to: usize| "─".repeat(to - from - 1);
        let top_line = format!("╭{}┴{}╮", between(left, entrance), between(entrance, right));
        let bottom_line = format!("╰{}╯", between(left, right));
        self.canvas.put(top, left, stroke(top_line, Tone::Quiet));
        self.canvas
            .put(bottom, left, stroke(bottom_line, Tone::Quiet));
        self.upright(left, top + 1..bottom, EdgeKind::Taken);
        self.upright(right, top + 1..bottom, EdgeKind::Taken);
    }
}
