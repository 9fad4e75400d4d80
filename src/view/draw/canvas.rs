//! A surface on which pieces of text are put in any order, and then read off row by row.

use crate::text::{Line, Page};

/// Pieces are not meant to overlap. Where they do, the one further right is pushed aside.
#[derive(Default)]
pub struct Canvas {
    rows: Vec<Vec<Piece>>,
}

struct Piece {
    column: usize,
    line: Line,
}

impl Canvas {
    pub fn put(&mut self, row: usize, column: usize, line: Line) {
        if self.rows.len() <= row {
            self.rows.resize_with(row + 1, Vec::new);
        }
        self.rows[row].push(Piece { column, line });
    }

    /// Whether a character at this place would have a space between it and every piece.
    pub fn is_free(&self, row: usize, column: usize) -> bool {
        let is_clear_of =
            |piece: &Piece| column + 1 < piece.column || column > piece.column + piece.line.width();
        self.rows
            .get(row)
            .is_none_or(|pieces| pieces.iter().all(is_clear_of))
    }

    pub fn into_rows(self, page: Page) -> Vec<Line> {
        self.rows
            .into_iter()
            .map(|pieces| join(pieces, page))
            .collect()
    }
}

/// The pieces of one row from left to right, with spaces between them.
fn join(mut pieces: Vec<Piece>, page: Page) -> Line {
    pieces.retain(|piece| !piece.line.is_empty());
    pieces.sort_by_key(|piece| piece.column);
    let mut row = Line::default();
    let mut width = 0;
    for piece in pieces {
        let spaces = piece.column.saturating_sub(width);
        let line = page.spell(piece.line).indented(spaces);
        width += line.width();
        row.append(line);
    }
    row
}
