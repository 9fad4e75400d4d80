//! The indented outline of a tree or a proof that is too wide to be drawn. Each node has a row:
//!
//! ```text
//! p(x)
//! ├ 1  q(x)
//! │ └ 3 [x = a]  ✓ □
//! └ 2  ?
//! ```

use super::{Drawing, Spot, edge_tone, stroke};
use crate::text::{Line, Page, Tone, prose};
use crate::view::{Proof, Tree, TreeNode};

/// An outline indents this many levels. Then it starts again at the margin, and gives the levels
/// that it leaves out as a number.
const INDENTED_LEVELS: usize = 48;

/// The spaces between the text of an edge and its label, or between a conclusion and its rule.
const GAP: usize = 2;

pub fn outline(tree: &Tree, page: Page) -> Drawing {
    let has_later_sibling = later_siblings(tree);
    let mut rows = Vec::new();
    let mut spots = vec![Spot::default(); tree.nodes.len()];
    // For each ancestor below the root: whether a line runs down from it to a later sibling.
    let mut rails: Vec<bool> = Vec::new();
    for (index, depth) in tree.preorder() {
        let depth = depth.checked_sub(usize::from(tree.is_forest));
        let Some(depth) = depth.filter(|_| tree.shows(index)) else {
            continue;
        };
        let node = &tree.nodes[index];
        rails.truncate(depth.saturating_sub(1));
        let mut start = indentation(&rails);
        if depth > 0 {
            let corner = if has_later_sibling[index] {
                "├ "
            } else {
                "└ "
            };
            start.append(stroke(corner, edge_tone(node.edge_kind)));
            rails.push(has_later_sibling[index]);
        }
        if node.is_boxed {
            start.append(stroke("inner search: ", Tone::Quiet));
        }
        if !node.edge.is_empty() {
            start.append(node.edge.clone());
            start.append(prose(" ".repeat(GAP)));
        }
        let start = page.spell(start);
        let mut label = node.label.clone();
        if tree.shows_notes(index) {
            for note in &node.notes {
                label.append(note.clone().indented(GAP));
            }
        }
        let label = page.spell(label);
        spots[index] = Spot {
            row: rows.len(),
            column: start.width(),
            width: label.width(),
            more_rows: 0,
        };
        rows.push(start.then(label));
    }
    Drawing { rows, spots }
}

/// For each node, whether its parent has another child after it.
fn later_siblings(tree: &Tree) -> Vec<bool> {
    let mut has_later_sibling = vec![false; tree.nodes.len()];
    for node in &tree.nodes {
        let shown = node.children.iter().filter(|&&child| tree.shows(child));
        for &child in shown.rev().skip(1) {
            has_later_sibling[child] = true;
        }
    }
    has_later_sibling
}

fn indentation(rails: &[bool]) -> Line {
    let hidden = rails.len() / INDENTED_LEVELS * INDENTED_LEVELS;
    let mut line = Line::default();
    if hidden > 0 {
        line.append(stroke(format!("({hidden}) "), Tone::Quiet));
    }
    let shown: String = rails[hidden..]
        .iter()
        .map(|&has_rail| if has_rail { "│ " } else { "  " })
        .collect();
    line.then(stroke(shown, Tone::Quiet))
}

/// Each conclusion on a row, with its premises indented under it.
pub fn proof_outline(proof: &Proof, page: Page) -> Drawing {
    let mut rows = Vec::new();
    let mut spots = vec![Spot::default(); proof.nodes.len()];
    for &root in &proof.roots {
        let (tree, inferences) = as_tree(proof, root);
        let part = outline(&tree, page);
        for (inference, mut spot) in inferences.into_iter().zip(part.spots) {
            spot.row += rows.len();
            spots[inference] = spot;
        }
        rows.extend(part.rows);
    }
    Drawing { rows, spots }
}

/// The proof of `root` as a tree, and for each node of that tree its index in `proof`.
fn as_tree(proof: &Proof, root: usize) -> (Tree, Vec<usize>) {
    let mut tree = Tree::default();
    let mut inferences = Vec::new();
    let mut pending = vec![(None, root)];
    while let Some((parent, inference)) = pending.pop() {
        let node = TreeNode::labelled(inference_label(proof, inference));
        let added = tree.add(parent, node);
        inferences.push(inference);
        for &premise in proof.nodes[inference].premises.iter().rev() {
            pending.push((Some(added), premise));
        }
    }
    (tree, inferences)
}

/// A conclusion and its rule. An outline has no arrows, so a hypothesis is written out.
fn inference_label(proof: &Proof, index: usize) -> Line {
    let inference = &proof.nodes[index];
    let mut label = inference.conclusion.clone();
    if let Some(rule) = &inference.rule {
        label.append(rule.clone().indented(GAP));
    }
    if let Some(ancestor) = inference.link {
        let hypothesis = proof.nodes[ancestor].conclusion.clone();
        label.append(prose(" ").then(hypothesis).all(Tone::Quiet));
    }
    label
}
