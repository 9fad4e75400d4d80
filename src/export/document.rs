//! What is to be exported, before it has a format.

use super::Refusal;
use crate::text::{Line, Page};
use crate::view::{Figure, draw};

#[derive(Clone, Debug)]
pub enum Piece {
    Title(String),
    Heading(Line),
    /// A paragraph, or with a marker an item of a list.
    Paragraph(String, Line),
    /// What an exercise asks. It stays on the page of what follows it.
    Task(Line),
    Code(String),
    Figure(Figure),
    /// Lines to write on.
    Room(usize),
}

/// A tree of this many columns or rows is set at about a third of its size, the least that can be read.
const WIDEST_TREE: usize = 280;
const TALLEST_TREE: usize = 130;

/// Whether `figure` can be read once it is scaled to a page.
pub fn fit_for_page(figure: &Figure) -> Result<(), Refusal> {
    let page = Page::unbounded(false);
    let drawing = match figure {
        Figure::Tree(tree) => draw::tree(tree, page, WIDEST_TREE),
        Figure::Proof(proof) => draw::proof(proof, page, WIDEST_TREE),
        _ => return Ok(()),
    };
    drawing
        .filter(|drawing| drawing.rows.len() <= TALLEST_TREE)
        .map(drop)
        .ok_or(Refusal::TreeTooLarge)
}
