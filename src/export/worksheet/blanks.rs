//! An SLD tree with blanks to fill in.
//!
//! The query, the shape and the clause on each edge are given. The goals, the substitutions and how
//! each branch ends are blanks. All blanks of a kind are equally wide, so they give nothing away.

use crate::export::document::blank;
use crate::text::{Charset, Class, Line, Page, Tone, prose};
use crate::view::draw::{PRINTED_TREE_WIDTH, TreePlan, Underlining};
use crate::view::{Edges, Tree, TreeNode};

/// The columns of a blank for a goal. The widest is taken with which the tree fits a page unscaled.
const GOAL_WIDTHS: [usize; 3] = [28, 22, 16];

/// Any other blank is this many columns narrower.
const NARROWER: usize = 5;

/// `edges` says what the edges of `tree` carry.
pub fn with_blanks(tree: &Tree, edges: Edges) -> Tree {
    let page = Page::new(PRINTED_TREE_WIDTH, Charset::Unicode);
    let mut blanked = Tree::default();
    for width in GOAL_WIDTHS {
        blanked = tree.clone();
        for (index, node) in blanked.nodes.iter_mut().enumerate() {
            node.notes = blank_notes(node, width - NARROWER);
            if index > 0 {
                node.label = blank(width);
                node.edge = blank_edge(node, edges, width - NARROWER);
            }
        }
        if TreePlan::to_fit(&blanked, page, Underlining::ByTone).width <= page.width {
            break;
        }
    }
    blanked
}

/// What stands under such a tree, to say what its blanks are for.
pub fn legend(edges: Edges) -> Line {
    let on_edges = match edges {
        Edges::SigmaHat => " On an edge: σ̂, if it binds anything.",
        Edges::Sigma => " On an edge: σ.",
        Edges::None => "",
    };
    let legend =
        format!("At a node: its goal.{on_edges} Under a goal: the answer, fail or pruned.");
    prose(legend).toned(Tone::Quiet)
}

/// An edge starts with the name of its step, in words.
fn blank_edge(node: &TreeNode, edges: Edges, width: usize) -> Line {
    let words = node
        .edge
        .spans
        .iter()
        .take_while(|span| span.class == Class::Prose);
    let name: String = words.map(|span| span.text.as_str()).collect();
    let mut parts = vec![prose(name.trim())];
    // A cut or an else-branch binds nothing. Whether a clause does is for the learner to find.
    let has_bindings = name.len() < node.edge.to_string().len();
    if edges != Edges::None && (node.cites_clause || has_bindings) {
        parts.push(blank(width));
    }
    parts.retain(|part| !part.is_empty());
    Line::join(parts, &prose(" "))
}

/// An answer, a failure and a pruning are for the learner to find. That the drawing stops early is
/// not, so the first note on that stays.
fn blank_notes(node: &TreeNode, width: usize) -> Vec<Line> {
    let Some(first) = node.notes.first() else {
        return Vec::new();
    };
    let is_result = first
        .spans
        .iter()
        .any(|span| matches!(span.tone, Tone::Good | Tone::Bad | Tone::Substitution));
    if is_result {
        vec![blank(width)]
    } else {
        vec![first.clone()]
    }
}
