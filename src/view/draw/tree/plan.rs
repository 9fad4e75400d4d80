//! Where each part of a tree stands, on a grid of characters.
//!
//! The plan is of the whole tree, whatever its stage. A parent stands midway between its first and
//! its last child.

use std::mem;

use super::contour::{Contour, Extent, Spacing};
use super::levels::{Levels, Rows};
use super::{NodeText, Underlining};
use crate::text::{Line, Page};
use crate::view::Tree;

/// The widths at which texts are broken, tried in this order until the tree fits.
const TEXT_WIDTHS: [usize; 5] = [64, 44, 32, 22, 14];

/// A tree that cannot be made to fit is scrolled or scaled, and has texts of this width.
const TEXT_WIDTH_OF_A_WIDE_TREE: usize = 22;

/// Each level of a tree up to this size gets a try with its texts unbroken.
const MOST_NODES_TO_REFINE: usize = 60;

/// The columns on each side of a boxed tree: its line, and a space.
const BOX_MARGIN: i64 = 2;

/// The rows of a root and of its fork, which a forest does without.
const ROOT_ROWS: usize = 2;

/// How wide the texts of a tree may be. To find that out takes many plans, so it is worth keeping.
#[derive(Clone, Debug)]
pub struct Wrapping {
    /// By level.
    widths: Vec<usize>,
    page: Page,
    underlining: Underlining,
}

#[derive(Clone, Debug, Default)]
pub struct TreePlan {
    /// By node.
    pub places: Vec<Place>,
    pub width: usize,
    pub height: usize,
}

#[derive(Clone, Debug)]
pub struct Place {
    pub text: NodeText,
    /// The column on which its rows are centred, and in which its edges meet it.
    pub centre: usize,
    /// The first row of the label. The text of the edge ends just above it, or above the box.
    pub row: usize,
    /// The row in which the lines to its children part.
    pub fork_row: usize,
    /// The box round its subtree, if it has one.
    pub bounds: Option<Bounds>,
}

/// The rows and columns of the four lines of a box.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub top: usize,
    pub bottom: usize,
    pub left: usize,
    pub right: usize,
}

impl Place {
    /// The column at which `row` starts, if it is centred on this node.
    pub fn start_of(&self, row: &Line) -> usize {
        self.centre.saturating_sub(row.width() / 2)
    }

    /// The row of the first line of text on its edge, or else that of its box or its label.
    pub fn top(&self) -> usize {
        self.bounds.map_or(self.row, |bounds| bounds.top) - self.text.edge.len()
    }
}

impl Wrapping {
    /// The least breaking with which `tree` is no wider than `page`, if there is any.
    pub fn to_fit(tree: &Tree, page: Page, underlining: Underlining) -> Wrapping {
        let levels = Levels::of(tree).count();
        let uniform = |width: usize| Wrapping {
            widths: vec![width.min(page.width); levels],
            page,
            underlining,
        };
        let fits = |wrapping: &Wrapping| TreePlan::new(tree, wrapping).width <= page.width;
        let unbroken = uniform(page.width);
        if fits(&unbroken) {
            return unbroken;
        }
        // The narrowest comes first, so that a large tree is not tried at every width.
        let narrowest_first = TEXT_WIDTHS.into_iter().rev().map(uniform);
        let Some(mut wrapping) = narrowest_first.take_while(fits).last() else {
            return uniform(TEXT_WIDTH_OF_A_WIDE_TREE);
        };
        if tree.nodes.len() <= MOST_NODES_TO_REFINE {
            for level in 0..levels {
                let width = mem::replace(&mut wrapping.widths[level], page.width);
                if !fits(&wrapping) {
                    wrapping.widths[level] = width;
                }
            }
        }
        wrapping
    }
}

impl TreePlan {
    /// A plan that is no wider than `page`, if breaking its texts can make it so.
    pub fn to_fit(tree: &Tree, page: Page, underlining: Underlining) -> TreePlan {
        TreePlan::new(tree, &Wrapping::to_fit(tree, page, underlining))
    }

    /// `wrapping` must have been made for a tree of this shape.
    pub fn new(tree: &Tree, wrapping: &Wrapping) -> TreePlan {
        let levels = Levels::of(tree);
        let mut texts = Vec::new();
        for (index, node) in tree.nodes.iter().enumerate() {
            let width = wrapping.widths[levels.of_node(index)];
            let page = wrapping.page.with_width(width);
            texts.push(NodeText::of(node, page, wrapping.underlining));
        }
        let rows = levels.rows(tree, &texts);
        let mut plan = Subtrees::of(tree, &texts, &rows).into_plan(tree, texts, &rows);
        if tree.is_forest {
            plan.height = plan.height.saturating_sub(ROOT_ROWS);
            for place in &mut plan.places {
                place.row = place.row.saturating_sub(ROOT_ROWS);
                place.fork_row = place.fork_row.saturating_sub(ROOT_ROWS);
            }
        }
        plan
    }
}

/// The subtrees of a tree, each measured from the centre of its root. All lists are by node.
struct Subtrees {
    /// A contour is taken out when it becomes part of its parent's.
    contours: Vec<Contour>,
    /// How far each node stands to the right of its parent.
    offsets: Vec<i64>,
    /// The columns of a box, and its rows from the label down.
    boxes: Vec<Option<(Extent, usize)>>,
    spacing: Spacing,
}

impl Subtrees {
    fn of(tree: &Tree, texts: &[NodeText], rows: &[Rows]) -> Subtrees {
        let count = tree.nodes.len();
        let mut subtrees = Subtrees {
            contours: vec![Contour::default(); count],
            offsets: vec![0; count],
            boxes: vec![None; count],
            spacing: if tree.is_forest {
                Spacing::Even
            } else {
                Spacing::Close
            },
        };
        // A child comes after its parent, so this goes from the leaves up.
        for (index, node) in tree.nodes.iter().enumerate().rev() {
            let text = &texts[index];
            if tree.is_unseen_root(index) {
                subtrees.keep_apart(&node.children);
            }
            let mut contour = subtrees.under(&node.children, text, rows[index]);
            for row in text.label.iter().chain(&text.notes).rev() {
                contour.add_on_top(Extent::centred(row.width()));
            }
            let mut rows_above = rows[index].above;
            if node.is_boxed {
                contour = subtrees.put_in_box(index, &contour);
                rows_above -= 1;
            }
            let edge_widths = text.edge.iter().rev().map(Line::width);
            for width in edge_widths.chain(std::iter::repeat(1)).take(rows_above) {
                contour.add_on_top(Extent::centred(width));
            }
            subtrees.contours[index] = contour;
        }
        subtrees
    }

    /// Gives each of these trees columns of its own, so that none tucks under another.
    fn keep_apart(&mut self, roots: &[usize]) {
        for &root in roots {
            let contour = &mut self.contours[root];
            *contour = Contour::rectangle(contour.extent(), contour.height());
        }
    }

    /// All that is under the text of a node: the line down to its fork, the fork and its children.
    fn under(&mut self, children: &[usize], text: &NodeText, rows: Rows) -> Contour {
        let mut contour = Contour::default();
        let Some(&last) = children.last() else {
            // A free row, so that nothing seems to hang from a leaf.
            contour.add_on_top(Extent::centred(1));
            return contour;
        };
        for &child in children {
            let next = mem::take(&mut self.contours[child]);
            self.offsets[child] = contour.add_on_the_right(next, self.spacing);
        }
        let middle = self.offsets[last] / 2;
        for &child in children {
            self.offsets[child] -= middle;
        }
        contour.shift(-middle);
        contour.add_on_top(Extent {
            left: -middle,
            right: self.offsets[last] + 1,
        });
        for _ in rows.label + text.height()..rows.fork {
            contour.add_on_top(Extent::centred(1));
        }
        contour
    }

    /// The bottom line of the box takes the free row under the lowest leaf.
    fn put_in_box(&mut self, node: usize, inside: &Contour) -> Contour {
        let mut extent = inside.extent();
        extent.left -= BOX_MARGIN;
        extent.right += BOX_MARGIN;
        self.boxes[node] = Some((extent, inside.height()));
        // One more row for the top line, and a free one under the box.
        Contour::rectangle(extent, inside.height() + 2)
    }

    fn into_plan(self, tree: &Tree, texts: Vec<NodeText>, rows: &[Rows]) -> TreePlan {
        let Some(whole) = self.contours.first() else {
            return TreePlan::default();
        };
        let extent = whole.extent();
        // From the root down, the offsets add up to columns.
        let mut centres = self.offsets;
        centres[0] = -extent.left;
        for (index, node) in tree.nodes.iter().enumerate() {
            for &child in &node.children {
                centres[child] += centres[index];
            }
        }
        let mut places = Vec::new();
        for (index, text) in texts.into_iter().enumerate() {
            let centre = centres[index];
            let row = rows[index].label;
            let bounds = self.boxes[index].map(|(extent, height)| Bounds {
                top: row - 1,
                bottom: row + height - 1,
                left: (centre + extent.left) as usize,
                right: (centre + extent.right - 1) as usize,
            });
            places.push(Place {
                text,
                centre: centre as usize,
                row,
                fork_row: rows[index].fork,
                bounds,
            });
        }
        TreePlan {
            places,
            width: (extent.right - extent.left) as usize,
            // The lowest row of a contour is a free one.
            height: whole.height() - 1,
        }
    }
}
