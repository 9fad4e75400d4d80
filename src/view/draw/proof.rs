//! Proof trees, with the conclusion at the bottom.

use super::{Canvas, Drawing, Spot, outline, stroke};
use crate::text::{Line, Page, Tone, prose};
use crate::view::{Proof, Tree, TreeNode};

/// A subtree's extent, and where its bar and its premises stand in it.
#[derive(Clone, Default)]
struct Block {
    width: usize,
    bar_start: usize,
    bar_width: usize,
    premise_starts: Vec<usize>,
}

/// Links beyond these are only named beside their bars.
const MOST_LINKS: usize = 6;

/// None if it would be wider than `widest`.
pub fn proof(proof: &Proof, page: Page, widest: usize) -> Option<Drawing> {
    let conclusions: Vec<Line> = proof
        .nodes
        .iter()
        .map(|node| page.spell(node.conclusion.clone()))
        .collect();
    let labels: Vec<Option<Line>> = proof
        .nodes
        .iter()
        .map(|node| node.rule.clone().map(|rule| page.spell(rule)))
        .collect();
    let mut blocks = vec![Block::default(); proof.nodes.len()];
    for (index, node) in proof.nodes.iter().enumerate().rev() {
        let gap =
            if node.premises.iter().all(|&premise| {
                labels[premise].is_some() && proof.nodes[premise].premises.is_empty()
            }) {
                2
            } else {
                4
            };
        blocks[index] = block(
            &blocks,
            &node.premises,
            gap,
            conclusions[index].width(),
            labels[index].as_ref(),
        );
    }
    let links: Vec<(usize, usize)> = proof
        .nodes
        .iter()
        .enumerate()
        .filter_map(|(leaf, node)| Some((leaf, node.link?)))
        .take(MOST_LINKS)
        .collect();
    let margin = if links.is_empty() {
        0
    } else {
        2 * links.len() + 2
    };
    let whole = block(&blocks, &proof.roots, 4, 0, None);
    if margin + whole.width > widest {
        return None;
    }
    let order = proof.preorder();
    let bottom = order
        .iter()
        .map(|&(node, depth)| 2 * depth + usize::from(labels[node].is_some()))
        .max()
        .unwrap_or(0);
    let (mut canvas, mut spots, mut starts) = (
        Canvas::default(),
        vec![Spot::default(); blocks.len()],
        vec![0; blocks.len()],
    );
    proof
        .roots
        .iter()
        .zip(&whole.premise_starts)
        .for_each(|(&root, start)| starts[root] = margin + start);
    for (index, depth) in order {
        let (block, conclusion, row) = (
            &blocks[index],
            conclusions[index].clone(),
            bottom - 2 * depth,
        );
        let bar = starts[index] + block.bar_start;
        spots[index] = Spot {
            row,
            column: bar + (block.bar_width - conclusion.width()) / 2,
            width: conclusion.width(),
        };
        canvas.put(row, spots[index].column, conclusion);
        if let Some(label) = labels[index].clone() {
            canvas.put(
                row - 1,
                bar,
                stroke("─".repeat(block.bar_width), Tone::Quiet).then(if label.is_empty() {
                    label
                } else {
                    label.indented(1)
                }),
            );
        }
        proof.nodes[index]
            .premises
            .iter()
            .zip(&block.premise_starts)
            .for_each(|(&premise, start)| starts[premise] = starts[index] + start);
    }
    for (lane, &(leaf, ancestor)) in links.iter().enumerate().rev() {
        link(
            &mut canvas,
            margin - 4 - 2 * lane,
            spots[leaf],
            spots[ancestor],
        );
    }
    Some(Drawing {
        rows: canvas.into_rows(page),
        spots,
    })
}

/// The bar spans the bars of the premises, or the conclusion if that is wider.
fn block(
    blocks: &[Block],
    premises: &[usize],
    gap: usize,
    conclusion: usize,
    label: Option<&Line>,
) -> Block {
    let (mut premise_starts, mut end) = (Vec::new(), 0);
    for &premise in premises {
        premise_starts.push(if premise_starts.is_empty() {
            0
        } else {
            end + gap
        });
        end = premise_starts[premise_starts.len() - 1] + blocks[premise].width;
    }
    let left = premises.first().map_or(0, |&first| blocks[first].bar_start);
    let right = premises
        .last()
        .zip(premise_starts.last())
        .map_or(0, |(&last, start)| {
            start + blocks[last].bar_start + blocks[last].bar_width
        });
    let bar_width = conclusion.max(right - left);
    let overhang = (bar_width - (right - left)) / 2;
    let shift = overhang.saturating_sub(left);
    premise_starts.iter_mut().for_each(|start| *start += shift);
    let bar_start = left + shift - overhang;
    Block {
        width: (end + shift)
            .max(bar_start + bar_width + label.map_or(0, |label| label.width() + 1)),
        bar_start,
        bar_width,
        premise_starts,
    }
}

/// An arrow in the left margin, from a leaf down to the ancestor that is its hypothesis. It passes behind any text.
fn link(canvas: &mut Canvas, lane: usize, leaf: Spot, ancestor: Spot) {
    let mut marks: Vec<(usize, usize, &str)> = (leaf.row + 1..ancestor.row)
        .map(|row| (row, lane, "│"))
        .collect();
    marks.extend([
        (leaf.row, lane, "╭"),
        (ancestor.row, lane, "╰"),
        (ancestor.row, ancestor.column - 2, "▶"),
    ]);
    marks.extend((lane + 1..leaf.column - 1).map(|column| (leaf.row, column, "┄")));
    marks.extend((lane + 1..ancestor.column - 2).map(|column| (ancestor.row, column, "┄")));
    marks.retain(|&(row, column, _)| canvas.is_free(row, column));
    marks
        .into_iter()
        .for_each(|(row, column, glyph)| canvas.put(row, column, stroke(glyph, Tone::Path)));
}

/// For a proof that is too wide: each conclusion on a line, with its premises indented under it.
pub fn proof_outline(proof: &Proof, page: Page) -> Drawing {
    let mut drawing = Drawing {
        rows: Vec::new(),
        spots: vec![Spot::default(); proof.nodes.len()],
    };
    for &root in &proof.roots {
        let (mut tree, mut inferences, mut pending) =
            (Tree::default(), Vec::new(), vec![(None, root)]);
        while let Some((parent, index)) = pending.pop() {
            let node = &proof.nodes[index];
            let rule = node
                .rule
                .clone()
                .map(|rule| rule.indented(2))
                .unwrap_or_default();
            let link = node
                .link
                .map(|ancestor| {
                    prose(" ")
                        .then(proof.nodes[ancestor].conclusion.clone())
                        .all(Tone::Quiet)
                })
                .unwrap_or_default();
            let added = tree.add(
                parent,
                TreeNode {
                    label: node.conclusion.clone().then(rule).then(link),
                    ..TreeNode::default()
                },
            );
            inferences.push(index);
            pending.extend(
                node.premises
                    .iter()
                    .rev()
                    .map(|&premise| (Some(added), premise)),
            );
        }
        let part = outline(&tree, page);
        inferences
            .into_iter()
            .zip(part.spots)
            .for_each(|(index, spot)| {
                drawing.spots[index] = Spot {
                    row: spot.row + drawing.rows.len(),
                    ..spot
                }
            });
        drawing.rows.extend(part.rows);
    }
    drawing
}
