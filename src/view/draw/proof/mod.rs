//! Drawing proof trees, with the conclusion at the bottom.
//!
//! ```text
//! ──── (1)  ──── (2)
//! q(a)      r(a)
//! ────────────── (3)
//!      p(a)
//! ```
//!
//! The subtrees are first measured from the leaves down, and then placed from the roots up.

mod narrow;

pub use self::narrow::narrow_proof;
use super::canvas::Canvas;
use super::{Drawing, Spot, stroke};
use crate::text::{Line, Page, Tone};
use crate::view::Proof;

/// The columns between two subtrees.
const GAP: usize = 4;

/// The columns between premises that are all axioms, whose labels already keep them apart.
const GAP_BETWEEN_AXIOMS: usize = 2;

/// A conclusion and the bar over it.
const ROWS_PER_LEVEL: usize = 2;

/// The links from a leaf to its hypothesis that get an arrow. The others are only named beside
/// their bars.
const MOST_ARROWS: usize = 6;

/// Each arrow runs down a lane of the left margin: its line, and a space.
const LANE_WIDTH: usize = 2;

/// The head of an arrow, and the space between it and the conclusion that it points to.
const ARROWHEAD_WIDTH: usize = 2;

/// Draws `proof`, unless it would be wider than `widest`.
pub fn proof(proof: &Proof, page: Page, widest: usize) -> Option<Drawing> {
    drawn(proof, &spelt_texts(proof, page), page, widest)
}

/// The same with `texts` in the place of the proof's own.
fn drawn(proof: &Proof, texts: &[Text], page: Page, widest: usize) -> Option<Drawing> {
    let blocks = measure(proof, texts);
    let roots = Block::side_by_side(&blocks, &proof.roots, GAP);
    let arrows = arrows(proof);
    let margin = match arrows.len() {
        0 => 0,
        lanes => lanes * LANE_WIDTH + ARROWHEAD_WIDTH,
    };
    if margin + roots.width > widest {
        return None;
    }

    let order = proof.preorder();
    let rows_above = |&(node, depth): &(usize, usize)| {
        ROWS_PER_LEVEL * depth + usize::from(!matches!(texts[node].over, Over::Nothing))
    };
    let bottom_row = order.iter().map(rows_above).max().unwrap_or(0);

    let mut canvas = Canvas::default();
    let mut spots = vec![Spot::default(); proof.nodes.len()];
    // The column at which each block starts. It is known once the block under it has been placed.
    let mut starts = vec![0; proof.nodes.len()];
    for (&root, start) in proof.roots.iter().zip(&roots.premise_starts) {
        starts[root] = margin + start;
    }
    for (node, depth) in order {
        let block = &blocks[node];
        let row = bottom_row - ROWS_PER_LEVEL * depth;
        spots[node] = draw_inference(&mut canvas, &texts[node], block, row, starts[node]);
        for (&premise, start) in proof.nodes[node].premises.iter().zip(&block.premise_starts) {
            starts[premise] = starts[node] + start;
        }
    }

    // The last arrow has the outermost lane, and is drawn first.
    for (lane, arrow) in arrows.iter().rev().enumerate() {
        let column = lane * LANE_WIDTH;
        draw_arrow(
            &mut canvas,
            column,
            spots[arrow.leaf],
            spots[arrow.ancestor],
        );
    }
    let rows = canvas.into_rows(page);
    Some(Drawing { rows, spots })
}

/// The text of one inference in the charset of the page, in which it has to be measured.
#[derive(Clone)]
struct Text {
    conclusion: Line,
    over: Over,
}

/// What stands in the row over a conclusion.
#[derive(Clone)]
enum Over {
    Nothing,
    /// A bar, with a label beside it. To save room, the end of the label may stand one row lower.
    Bar {
        label: Line,
        below: Line,
    },
    /// The name of the part that proves it.
    Reference(Line),
}

fn spelt_texts(proof: &Proof, page: Page) -> Vec<Text> {
    let spell = |line: &Line| page.spell(line.clone());
    proof
        .nodes
        .iter()
        .map(|node| Text {
            conclusion: spell(&node.conclusion),
            over: node.rule.as_ref().map_or(Over::Nothing, |label| Over::Bar {
                label: spell(label),
                below: Line::default(),
            }),
        })
        .collect()
}

/// The room that a subtree takes. All columns are measured from its left edge.
#[derive(Clone, Default)]
struct Block {
    width: usize,
    bar_start: usize,
    bar_width: usize,
    /// Where the block of each premise starts.
    premise_starts: Vec<usize>,
}

/// The block of each node.
fn measure(proof: &Proof, texts: &[Text]) -> Vec<Block> {
    let mut blocks = vec![Block::default(); proof.nodes.len()];
    // A premise comes after its conclusion, so it is measured first.
    for (node, text) in texts.iter().enumerate().rev() {
        blocks[node] = Block::of(proof, &blocks, node, text);
    }
    blocks
}

impl Block {
    /// The block of `node`, whose premises have theirs in `blocks`.
    fn of(proof: &Proof, blocks: &[Block], node: usize, text: &Text) -> Block {
        let is_axiom = |&node: &usize| {
            let inference = &proof.nodes[node];
            inference.rule.is_some() && inference.premises.is_empty()
        };
        let premises = &proof.nodes[node].premises;
        let gap = if premises.iter().all(is_axiom) {
            GAP_BETWEEN_AXIOMS
        } else {
            GAP
        };
        Block::side_by_side(blocks, premises, gap).over(text)
    }

    /// The `premises` in a row, over a bar that reaches from the first one's bar to the last one's.
    fn side_by_side(blocks: &[Block], premises: &[usize], gap: usize) -> Block {
        let mut row = Block::default();
        for (position, &premise) in premises.iter().enumerate() {
            let premise = &blocks[premise];
            let start = if position == 0 {
                row.bar_start = premise.bar_start;
                0
            } else {
                row.width + gap
            };
            row.premise_starts.push(start);
            row.width = start + premise.width;
            row.bar_width = start + premise.bar_start + premise.bar_width - row.bar_start;
        }
        row
    }

    /// This row of premises over a conclusion. For a wide conclusion the bar grows at both ends,
    /// and the premises move right if it would stick out on the left.
    fn over(mut self, text: &Text) -> Block {
        let (least_width, label_width) = match &text.over {
            Over::Nothing => (0, 0),
            Over::Bar { label, below } => (0, 1 + label.width().max(below.width())),
            Over::Reference(name) => (name.width(), 0),
        };
        let bar_width = self.bar_width.max(text.conclusion.width()).max(least_width);
        let overhang = (bar_width - self.bar_width) / 2;
        let shift = overhang.saturating_sub(self.bar_start);
        for start in &mut self.premise_starts {
            *start += shift;
        }
        let bar_start = self.bar_start + shift - overhang;
        Block {
            width: (self.width + shift).max(bar_start + bar_width + label_width),
            bar_start,
            bar_width,
            premise_starts: self.premise_starts,
        }
    }
}

/// Draws a conclusion on `row`, and the bar above it, for a block that begins at the column
/// `start`. Gives the place of the conclusion.
fn draw_inference(
    canvas: &mut Canvas,
    text: &Text,
    block: &Block,
    row: usize,
    start: usize,
) -> Spot {
    let bar_column = start + block.bar_start;
    let width = text.conclusion.width();
    let column = bar_column + (block.bar_width - width) / 2;
    canvas.put(row, column, text.conclusion.clone());
    match &text.over {
        Over::Nothing => {}
        Over::Bar { label, below } => {
            let mut bar = stroke("─".repeat(block.bar_width), Tone::Quiet);
            if !label.is_empty() {
                bar.append(label.clone().indented(1));
            }
            canvas.put(row - 1, bar_column, bar);
            if !below.is_empty() {
                canvas.put(row, bar_column + block.bar_width + 1, below.clone());
            }
        }
        Over::Reference(name) => {
            let margin = (block.bar_width - name.width()) / 2;
            canvas.put(row - 1, bar_column + margin, name.clone());
        }
    }
    Spot {
        more_rows: 0,
        row,
        column,
        width,
    }
}

/// In coSLD, the link from a leaf down to the ancestor that is its hypothesis.
struct Arrow {
    leaf: usize,
    ancestor: usize,
}

fn arrows(proof: &Proof) -> Vec<Arrow> {
    proof
        .nodes
        .iter()
        .enumerate()
        .filter_map(|(leaf, node)| node.link.map(|ancestor| Arrow { leaf, ancestor }))
        .take(MOST_ARROWS)
        .collect()
}

/// Draws an arrow down the column `lane` of the left margin. It passes behind any text.
///
/// ```text
/// ╭┄┄ leaf
/// │   ────────
/// ╰┄▶ ancestor
/// ```
fn draw_arrow(canvas: &mut Canvas, lane: usize, leaf: Spot, ancestor: Spot) {
    let head = ancestor.column - ARROWHEAD_WIDTH;
    let mut marks = Vec::new();
    marks.extend((leaf.row + 1..ancestor.row).map(|row| (row, lane, "│")));
    marks.push((leaf.row, lane, "╭"));
    marks.push((ancestor.row, lane, "╰"));
    marks.push((ancestor.row, head, "▶"));
    marks.extend((lane + 1..leaf.column - 1).map(|column| (leaf.row, column, "┄")));
    marks.extend((lane + 1..head).map(|column| (ancestor.row, column, "┄")));

    // All places are tested before any is taken, or the arrow would give way to itself.
    marks.retain(|&(row, column, _)| canvas.is_free(row, column));
    for (row, column, glyph) in marks {
        canvas.put(row, column, stroke(glyph, Tone::Path));
    }
}
