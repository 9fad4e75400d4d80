//! Laying figures out in rows of characters, for the screen and for plain text.
//!
//! A [`tree()`] grows downwards and a [`proof()`] grows upwards. Either can be too wide for its
//! page, and is then drawn as an indented [`outline()`].

mod canvas;
mod outline;
mod proof;
mod tree;

pub use self::outline::{outline, proof_outline};
pub use self::proof::{narrow_proof, proof};
pub use self::tree::{Bounds, NodeText, Place, TreePlan, Underlining, Wrapping, tree};
use super::{EdgeKind, Figure, Tree};
use crate::text::{Class, Line, Page, Tone, printable};

/// On a page that has no limit, the goals of a tree are wrapped until it is this narrow.
pub const PRINTED_TREE_WIDTH: usize = 100;

/// A tree wider than this is printed as an outline, even on a page that has no limit.
const WIDEST_PRINTED_TREE: usize = 200;

/// The indentation of the rest of a table's row that had to be wrapped.
const WRAPPED_ROW_INDENT: usize = 4;

/// A tree or a proof in rows.
#[derive(Debug, Default)]
pub struct Drawing {
    pub rows: Vec<Line>,
    /// Where each node stands, by its index. A screen scrolls to these, and finds clicks in them.
    pub spots: Vec<Spot>,
}

/// The place of a node's text in a drawing. A node that is not drawn has no width.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spot {
    pub row: usize,
    pub column: usize,
    pub width: usize,
    /// The rows that it takes after its first.
    pub more_rows: usize,
}

impl Drawing {
    pub fn width(&self) -> usize {
        self.rows.iter().map(Line::width).max().unwrap_or(0)
    }
}

/// The rows of any figure. Text is wrapped to the page, and a tree that is wider than the page
/// becomes an outline.
pub fn figure(figure: Figure, page: Page) -> Vec<Line> {
    let widest = page.width.min(WIDEST_PRINTED_TREE);
    match figure {
        Figure::Text(line) => page.wrap(line, 0),
        Figure::Table(rows, gaps) => page
            .table(rows, gaps)
            .into_iter()
            .flat_map(|row| page.wrap(row, WRAPPED_ROW_INDENT))
            .collect(),
        Figure::Output(text) => text
            .lines()
            .flat_map(|line| page.wrap(Line::of(line, Class::Symbol, Tone::Plain), 0))
            .collect(),
        Figure::Tree(shape) => tree_or_outline(&shape, page, Underlining::ByTone),
        Figure::Proof(shape) => match proof(&shape, page, widest) {
            Some(drawing) => drawing.rows,
            None => proof_outline(&shape, page).rows,
        },
    }
}

fn tree_or_outline(shape: &Tree, page: Page, underlining: Underlining) -> Vec<Line> {
    let wanted = page.with_width(page.width.min(PRINTED_TREE_WIDTH));
    let plan = TreePlan::to_fit(shape, wanted, underlining);
    if plan.width <= page.width.min(WIDEST_PRINTED_TREE) {
        tree(shape, &plan, page).rows
    } else {
        outline(shape, page).rows
    }
}

/// A figure as plain text, with a line end after each row. A program's output keeps its tabs.
pub fn text(shape: Figure, page: Page) -> String {
    if let Figure::Output(output) = &shape {
        let line_end = if output.ends_with('\n') { "" } else { "\n" };
        return printable(output) + line_end;
    }
    let rows = match shape {
        Figure::Tree(shape) => tree_or_outline(&shape, page, Underlining::ByRow),
        _ => figure(shape, page),
    };
    let mut text = String::new();
    for row in rows {
        text.push_str(row.to_string().trim_end());
        text.push('\n');
    }
    text
}

/// Characters that draw a line.
fn stroke(text: impl AsRef<str>, tone: Tone) -> Line {
    Line::of(text, Class::Prose, tone)
}

fn edge_tone(kind: EdgeKind) -> Tone {
    match kind {
        EdgeKind::OnPath => Tone::Path,
        EdgeKind::Taken | EdgeKind::Untried | EdgeKind::Pruned => Tone::Quiet,
    }
}
