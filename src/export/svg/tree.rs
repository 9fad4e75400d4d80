//! A tree in a picture. It has the plan of a tree in a terminal, in which nothing overlaps. Its
//! edges are slanted lines, so the rows that they cross are stretched.

use super::{Picture, SOLID, colour, in_pixels};
use crate::text::{Line, Page, Tone};
use crate::view::draw::{Bounds, PRINTED_TREE_WIDTH, Place, TreePlan, Underlining};
use crate::view::{EdgeKind, Tree};

/// In rows: the height that is added to a fork, and between the label of an edge and its node.
const FORK_STRETCH: f64 = 0.7;
const STUB: f64 = 0.6;
/// In rows: the space above and below a tree, and between a line and the text that it leads to.
const TREE_PADDING: f64 = 0.5;
const CLEARANCE: f64 = 0.08;

/// The columns stand this much further apart, so that two long goals are not read as one.
const SPREAD: f64 = 1.1;

/// A plan with its rows at their heights in the picture.
struct Stretched {
    plan: TreePlan,
    /// By row, and one more for the end: where it starts.
    tops: Vec<f64>,
    is_forest: bool,
}

impl Stretched {
    fn new(tree: &Tree, plan: TreePlan, top: f64) -> Stretched {
        // By row: the space that is added above it.
        let mut added = vec![0.0_f64; plan.height + 2];
        let drawn = tree
            .nodes
            .iter()
            .zip(&plan.places)
            .skip(usize::from(tree.is_forest));
        for (node, place) in drawn {
            if node.children.len() > 1 {
                added[place.fork_row + 1] = added[place.fork_row + 1].max(FORK_STRETCH);
            }
            if !place.text.edge.is_empty() && !tree.is_forest {
                added[place.row] = added[place.row].max(STUB);
            }
        }
        let mut next = top;
        let top_of = |space: f64| {
            next += space + 1.0;
            next - 1.0
        };
        let tops = added.into_iter().map(top_of).collect();
        Stretched {
            plan,
            tops,
            is_forest: tree.is_forest,
        }
    }

    /// Where the edge to `place` ends: at its box, or else at its label.
    fn entrance(&self, place: &Place) -> f64 {
        match place.bounds {
            Some(bounds) => self.tops[bounds.top] + 0.5,
            None => self.tops[place.row] - CLEARANCE,
        }
    }
}

fn centre(place: &Place) -> f64 {
    middle_of(place.centre)
}

fn middle_of(column: usize) -> f64 {
    (column as f64 + 0.5) * SPREAD
}

impl Picture {
    pub(super) fn add_tree(&mut self, tree: &Tree, page: Page) {
        let plan = TreePlan::to_fit(
            tree,
            page.with_width(PRINTED_TREE_WIDTH),
            Underlining::ByTone,
        );
        let layout = Stretched::new(tree, plan, self.height + TREE_PADDING);
        for (index, place) in layout.plan.places.iter().enumerate() {
            if !tree.shows(index) || tree.is_unseen_root(index) {
                continue;
            }
            let mut body: Vec<&Line> = place.text.label.iter().collect();
            if tree.shows_notes(index) {
                body.extend(&place.text.notes);
            }
            if tree.is_forest {
                self.draw_rows(&place.text.edge, centre(place), layout.tops[place.top()]);
            }
            let below = self.draw_rows(body, centre(place), layout.tops[place.row]);
            if let Some(bounds) = place.bounds {
                self.draw_box(bounds, &layout.tops);
            }
            // Where a neighbour is taller, the edges start together and part below it.
            let fork = if place.row + place.text.height() < place.fork_row {
                layout.tops[place.fork_row]
            } else {
                below + CLEARANCE
            };
            let stem = [(centre(place), below + CLEARANCE), (centre(place), fork)];
            for &child in tree.nodes[index]
                .children
                .iter()
                .filter(|&&child| tree.shows(child))
            {
                let kind = tree.nodes[child].edge_kind;
                self.draw_edge(
                    &layout,
                    stem,
                    place.fork_row,
                    &layout.plan.places[child],
                    kind,
                );
            }
        }
        self.height = layout.tops[layout.plan.height] + TREE_PADDING;
    }

    /// Gives the height at which the rows end.
    fn draw_rows<'l>(&mut self, rows: impl IntoIterator<Item = &'l Line>, x: f64, top: f64) -> f64 {
        let mut y = top;
        for row in rows {
            self.draw_centred(row, x, y);
            y += 1.0;
        }
        y
    }

    /// An edge goes down its `stem`, slants across its fork, and is interrupted by its label.
    fn draw_edge(
        &mut self,
        layout: &Stretched,
        stem: [(f64, f64); 2],
        fork_row: usize,
        child: &Place,
        kind: EdgeKind,
    ) {
        let (tone, stroke) = match kind {
            EdgeKind::Taken => (Tone::Plain, SOLID),
            EdgeKind::OnPath => (Tone::Path, "stroke-width=\"2\""),
            EdgeKind::Untried => (Tone::Quiet, "stroke-dasharray=\"2 3\""),
            EdgeKind::Pruned => (Tone::Quiet, "stroke-dasharray=\"6 4\""),
        };
        let x = centre(child);
        let entrance = layout.entrance(child);
        let bend = (layout.tops[fork_row + 1] - CLEARANCE).min(entrance);
        let mut end = entrance;
        if !child.text.edge.is_empty() {
            let top = layout.tops[child.top()];
            if !layout.is_forest {
                let below = self.draw_rows(&child.text.edge, x, top);
                self.draw_line([(x, below), (x, entrance)], tone, stroke);
            }
            end = top - CLEARANCE;
        }
        let mut points = vec![stem[0], stem[1], (x, bend), (x, end)];
        points.dedup();
        self.draw_line(points, tone, stroke);
    }

    /// Its lines go through the middle of their cells.
    fn draw_box(&mut self, bounds: Bounds, tops: &[f64]) {
        let (left, top) = in_pixels((middle_of(bounds.left), tops[bounds.top] + 0.5));
        let (right, bottom) = in_pixels((middle_of(bounds.right), tops[bounds.bottom] + 0.5));
        self.body += &format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{:.1}\" height=\"{:.1}\" rx=\"6\" \
             fill=\"none\" stroke=\"{}\"/>\n",
            right - left,
            bottom - top,
            colour(Tone::Quiet)
        );
        self.width = self.width.max(middle_of(bounds.right) + 0.5);
    }
}
