//! The pane with the learner's work so far.

use ratatui::layout::Rect;

use super::Practice;
use crate::text::{Line, prose};
use crate::tui::widgets::area::split_left;
use crate::tui::widgets::surface::Surface;
use crate::view::{Figure, draw};

/// The spaces between two columns of the work so far.
const COLUMN_GAP: usize = 6;

impl Practice {
    /// The rows of the work so far, for a pane on `area`. The trees of a question are only a help,
    /// so they are left out if they would push the question out of view.
    pub(super) fn transcript(&mut self, surface: &Surface, area: Rect) -> Vec<Line> {
        let room = surface.room_in_pane(area);
        let rows_of = |figures: &[Figure]| -> Vec<Line> {
            let figures = figures.iter().cloned();
            figures.flat_map(|it| draw::figure(it, room.page)).collect()
        };
        let mut figures = self.drill.transcript();
        loop {
            let rows = rows_of(&figures);
            match figures.iter().rposition(|it| matches!(it, Figure::Tree(_))) {
                // The gaps round the trees go with them.
                Some(trees) if rows.len() > room.height => {
                    figures.drain(trees.saturating_sub(1)..figures.len().min(trees + 2));
                }
                _ => return rows,
            }
        }
    }
}

/// Draws the end of the work so far. Short rows go on in further columns, so that the lines of a
/// refutation, which are cited by number, stay in view.
pub fn draw_rows(surface: &mut Surface, area: Rect, rows: Vec<Line>) {
    let mut inner = surface.pane(area, prose("So far"));
    let height = usize::from(inner.height).max(1);
    let column_width = rows.iter().map(Line::width).max().unwrap_or(0) + COLUMN_GAP;
    let columns = ((usize::from(inner.width) + COLUMN_GAP) / column_width).max(1);
    let first = rows.len().saturating_sub(columns * height);
    for column in rows[first..].chunks(height) {
        let (own, rest) = split_left(inner, column_width);
        surface.rows(own, column.to_vec());
        inner = rest;
    }
}
