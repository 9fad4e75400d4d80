//! A tree that grows downwards, and the indented outline for one that is too wide.

use super::{Canvas, Drawing, Spot, stroke};
use crate::text::{Line, Page, Tone, prose};
use crate::view::{Tree, TreeNode, Twig};

const GAP: i64 = 2;
/// An outline indents this many levels, then starts again and gives the depth as a number.
const LEVELS: usize = 48;

/// The centre of each node, given the widths, such that subtrees stand as close as `gap` allows and the leftmost
/// node starts at 0.
pub fn centres(tree: &Tree, widths: &[i64], gap: i64) -> Vec<i64> {
    // For each subtree, its left and right edge on each level, deepest first, measured from its root.
    let mut contours: Vec<Vec<(i64, i64)>> = vec![Vec::new(); tree.nodes.len()];
    let mut offsets = vec![0; tree.nodes.len()];
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        let mut merged: Vec<(i64, i64)> = Vec::new();
        for &child in &node.children {
            let mut contour = std::mem::take(&mut contours[child]);
            let shift = merged
                .iter()
                .rev()
                .zip(contour.iter().rev())
                .map(|(left, right)| left.1 + gap - right.0)
                .max()
                .unwrap_or(0);
            offsets[child] = shift;
            contour
                .iter_mut()
                .filter(|_| shift != 0)
                .for_each(|level| *level = (level.0 + shift, level.1 + shift));
            if contour.len() > merged.len() {
                std::mem::swap(&mut contour, &mut merged);
            }
            merged
                .iter_mut()
                .rev()
                .zip(contour.iter().rev())
                .for_each(|(a, b)| *a = (a.0.min(b.0), a.1.max(b.1)));
        }
        let middle = node.children.last().map_or(0, |&last| offsets[last] / 2);
        node.children
            .iter()
            .for_each(|&child| offsets[child] -= middle);
        merged
            .iter_mut()
            .filter(|_| middle != 0)
            .for_each(|level| *level = (level.0 - middle, level.1 - middle));
        merged.push((-(widths[index] / 2), widths[index] - widths[index] / 2));
        contours[index] = merged;
    }
    if let Some(root) = offsets.first_mut() {
        *root = -contours[0].iter().map(|level| level.0).min().unwrap_or(0);
    }
    for (index, node) in tree.nodes.iter().enumerate() {
        node.children
            .iter()
            .for_each(|&child| offsets[child] += offsets[index]);
    }
    offsets
}

fn tone(twig: Twig) -> Tone {
    if twig == Twig::OnPath {
        Tone::Path
    } else {
        Tone::Quiet
    }
}

/// None if it would be wider than `widest`.
pub fn tree(tree: &Tree, page: Page, widest: usize) -> Option<Drawing> {
    let width = |line: &Line| {
        if page.ascii {
            page.spell(line.clone()).width()
        } else {
            line.width()
        }
    };
    let widths: Vec<i64> = tree
        .nodes
        .iter()
        .map(|node| width(&node.edge).max(width(&node.label)).max(1) as i64)
        .collect();
    let centres = centres(tree, &widths, GAP);
    if centres
        .iter()
        .zip(&widths)
        .any(|(centre, width)| (centre - width / 2 + width) as usize > widest)
    {
        return None;
    }
    let rows_per_level = if tree.nodes.iter().all(|node| node.edge.is_empty()) {
        2
    } else {
        3
    };
    let (mut canvas, mut spots) = (Canvas::default(), vec![Spot::default(); tree.nodes.len()]);
    for (index, depth) in tree.preorder() {
        let (node, row) = (&tree.nodes[index], depth * rows_per_level);
        let [edge, label] = [&node.edge, &node.label].map(|line| page.spell(line.clone()));
        let start = |line: &Line| centres[index] as usize - line.width() / 2;
        spots[index] = Spot {
            row,
            column: start(&label),
            width: label.width(),
        };
        canvas.put(row, start(&label), label);
        if depth > 0 && rows_per_level == 3 {
            let edge = if edge.is_empty() {
                stroke("│", tone(node.twig))
            } else {
                edge
            };
            canvas.put(row - 1, start(&edge), edge);
        }
        if let Some((column, fork)) = fork(tree, node, centres[index], &centres) {
            canvas.put(row + 1, column, fork);
        }
    }
    Some(Drawing {
        rows: canvas.into_rows(page),
        spots,
    })
}

/// The lines from a node to its children, and the column where they start.
fn fork(tree: &Tree, node: &TreeNode, centre: i64, centres: &[i64]) -> Option<(usize, Line)> {
    let (first, last) = (
        centres[*node.children.first()?],
        centres[*node.children.last()?],
    );
    let lit = node
        .children
        .iter()
        .find(|&&child| tree.nodes[child].twig == Twig::OnPath)
        .map(|&child| centres[child]);
    let (mut line, mut children) = (Line::default(), node.children.iter().peekable());
    for column in first..=last {
        let child = children
            .next_if(|&&child| centres[child] == column)
            .map(|&child| tree.nodes[child].twig);
        let glyph = match (column == centre, child, column == first, column == last) {
            (_, Some(Twig::Untried | Twig::Pruned), true, true) => "┆",
            (_, Some(Twig::OnPath), true, true) => "┃",
            (_, _, true, true) => "│",
            (true, _, true, _) => "├",
            (_, _, true, _) => "┌",
            (_, _, _, true) => "┐",
            (true, Some(_), ..) => "┼",
            (true, None, ..) => "┴",
            (false, Some(_), ..) => "┬",
            _ if lit.is_some_and(|lit| (lit.min(centre)..=lit.max(centre)).contains(&column)) => {
                "━"
            }
            _ => "─",
        };
        let is_lit = lit.is_some_and(|lit| (lit.min(centre)..=lit.max(centre)).contains(&column));
        line.push(
            glyph,
            crate::text::Class::Prose,
            if is_lit { Tone::Path } else { Tone::Quiet },
        );
    }
    Some((first as usize, line))
}

pub fn outline(tree: &Tree, page: Page) -> Drawing {
    let mut drawing = Drawing {
        rows: Vec::new(),
        spots: vec![Spot::default(); tree.nodes.len()],
    };
    let mut is_last = vec![true; tree.nodes.len()];
    for node in &tree.nodes {
        node.children
            .iter()
            .rev()
            .skip(1)
            .for_each(|&child| is_last[child] = false);
    }
    // For each level above the current row: whether a later sibling is still to come.
    let mut rails: Vec<bool> = Vec::new();
    for (index, depth) in tree.preorder() {
        let node = &tree.nodes[index];
        rails.truncate(depth.saturating_sub(1));
        let hidden = rails.len() / LEVELS * LEVELS;
        let mut start = stroke(
            if hidden > 0 {
                format!("({hidden}) ")
            } else {
                String::new()
            },
            Tone::Quiet,
        );
        start.append(stroke(
            rails[hidden..]
                .iter()
                .map(|&rail| if rail { "│ " } else { "  " })
                .collect::<String>(),
            Tone::Quiet,
        ));
        if depth > 0 {
            start.append(stroke(
                if is_last[index] { "└ " } else { "├ " },
                tone(node.twig),
            ));
            rails.push(!is_last[index]);
        }
        let start = page.spell(
            start
                .then(node.edge.clone())
                .then(prose(if node.edge.is_empty() { "" } else { "  " })),
        );
        let label = page.spell(node.label.clone());
        drawing.spots[index] = Spot {
            row: drawing.rows.len(),
            column: start.width(),
            width: label.width(),
        };
        drawing.rows.push(start.then(label));
    }
    drawing
}
