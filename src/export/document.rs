//! A document before it has a format: a list of pieces, which LaTeX and Markdown can both set.

use super::Refusal;
use crate::text::{Charset, Line, Page};
use crate::view::{Figure, draw};

/// A tree of this many columns or rows is set at about a third of its size, which is the least
/// that can be read.
const MAX_TREE_WIDTH: usize = 280;
const MAX_TREE_HEIGHT: usize = 130;

#[derive(Clone, Debug)]
pub enum Piece {
    Title(String),
    Heading(Line),
    Paragraph(Line),
    /// An item of a list. Its marker is `-`, or a number with a full stop.
    Item {
        marker: String,
        text: Line,
    },
    /// What an exercise asks. It stays on the page of what follows it.
    Task(Line),
    /// Text that is set as it was typed.
    Code(String),
    Figure(Figure),
    /// An empty box with this many lines to write on.
    Room(usize),
}

/// Refuses a figure that could not be read once it is scaled to a page.
pub fn fit_for_page(figure: &Figure) -> Result<(), Refusal> {
    let page = Page::unlimited(Charset::Unicode);
    let drawing = match figure {
        Figure::Tree(tree) => {
            let wanted = page.with_width(draw::PRINTED_TREE_WIDTH);
            let plan = draw::TreePlan::to_fit(tree, wanted, draw::Underlining::ByTone);
            (plan.width <= MAX_TREE_WIDTH).then(|| draw::tree(tree, &plan, page))
        }
        Figure::Proof(proof) => draw::proof(proof, page, MAX_TREE_WIDTH),
        _ => return Ok(()),
    };
    match drawing {
        Some(drawing) if drawing.rows.len() <= MAX_TREE_HEIGHT => Ok(()),
        _ => Err(Refusal::TreeTooLarge),
    }
}
