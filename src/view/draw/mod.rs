//! Laying figures out in rows of characters.

mod proof;
mod tree;

pub use self::proof::{proof, proof_outline};
pub use self::tree::{centres, outline, tree};
use super::Figure;
use crate::text::{Class, Line, Page, Tone, printable};

/// A figure in rows, with the places of its nodes.
#[derive(Debug, Default)]
pub struct Drawing {
    pub rows: Vec<Line>,
    /// By node.
    pub spots: Vec<Spot>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Spot {
    pub row: usize,
    pub column: usize,
    pub width: usize,
}

impl Drawing {
    pub fn width(&self) -> usize {
        self.rows.iter().map(Line::width).max().unwrap_or(0)
    }
}

/// Text at given places. Pieces are not meant to overlap; where they do, the later one gives way.
#[derive(Default)]
struct Canvas {
    rows: Vec<Vec<(usize, Line)>>,
}

impl Canvas {
    fn put(&mut self, row: usize, column: usize, line: Line) {
        if self.rows.len() <= row {
            self.rows.resize_with(row + 1, Vec::new);
        }
        self.rows[row].push((column, line));
    }

    fn is_free(&self, row: usize, column: usize) -> bool {
        self.rows.get(row).is_none_or(|pieces| {
            pieces
                .iter()
                .all(|(start, line)| column + 1 < *start || column > start + line.width())
        })
    }

    fn into_rows(self, page: Page) -> Vec<Line> {
        let compose = |mut pieces: Vec<(usize, Line)>| {
            pieces.sort_by_key(|piece| piece.0);
            let (mut row, mut width) = (Line::default(), 0);
            for (column, line) in pieces.into_iter().filter(|piece| !piece.1.is_empty()) {
                let line = page.spell(line).indented(column.saturating_sub(width));
                width += line.width();
                row.append(line);
            }
            row
        };
        self.rows.into_iter().map(compose).collect()
    }
}

fn stroke(text: impl AsRef<str>, tone: Tone) -> Line {
    Line::of(text, Class::Prose, tone)
}

/// A tree wider than this is printed as an outline.
const WIDEST_PRINTED_TREE: usize = 200;

/// Rows for any figure. Text is wrapped to the page; a tree that is wider becomes an outline.
pub fn figure(figure: Figure, page: Page) -> Vec<Line> {
    let widest = page.width.min(WIDEST_PRINTED_TREE);
    match figure {
        Figure::Text(line) => page.wrap(line, 0),
        Figure::Table(rows, gaps) => page
            .table(rows, gaps)
            .into_iter()
            .flat_map(|row| page.wrap(row, 4))
            .collect(),
        Figure::Output(text) => text
            .lines()
            .flat_map(|line| page.wrap(Line::of(line, Class::Symbol, Tone::Plain), 0))
            .collect(),
        Figure::Tree(shape) => {
            tree(&shape, page, widest)
                .unwrap_or_else(|| outline(&shape, page))
                .rows
        }
        Figure::Proof(shape) => {
            proof(&shape, page, widest)
                .unwrap_or_else(|| proof_outline(&shape, page))
                .rows
        }
    }
}

/// A figure as plain text. A program's output keeps its tabs.
pub fn text(shape: Figure, page: Page) -> String {
    match shape {
        Figure::Output(text) => printable(&text) + if text.ends_with('\n') { "" } else { "\n" },
        shape => figure(shape, page)
            .iter()
            .map(|row| row.to_string().trim_end().to_owned() + "\n")
            .collect(),
    }
}
