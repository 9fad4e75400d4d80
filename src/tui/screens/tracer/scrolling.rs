//! Which part of a picture is in the pane.
//!
//! A picture stays where it is for as long as the node in focus and the path to it are in view.
//! When they are not, it moves as little as it can.

use std::ops::Range;

use ratatui::layout::Rect;

use super::Pan;
use crate::text::Line;
use crate::view::draw::{Drawing, Spot};
use crate::view::frame::{Anchor, Picture};

/// Of the label in focus, an outline keeps this many columns in view.
const VISIBLE_LABEL_COLUMNS: usize = 30;

/// A quarter of the spare width stays on each side of the focus, so that its neighbours are seen.
const MARGIN_DIVISOR: i64 = 4;

/// The rows above a node that belong to it: its edge in a tree, or its bar and premises in a proof.
const ROWS_ABOVE_A_NODE: i64 = 2;

/// The place in a picture that is at the top left of the pane. It is negative where a small picture
/// has a margin.
#[derive(Clone, Copy, Default)]
pub struct Corner {
    pub column: i64,
    pub row: i64,
}

impl Corner {
    /// Moves on to keep the focus in view. Gives the corner with the learner's `pan` added.
    pub fn follow(&mut self, picture: &Picture, area: Rect, pan: &mut Pan) -> Corner {
        let width = i64::from(area.width);
        let height = i64::from(area.height);
        let excess_width = picture.drawing.width() as i64 - width;
        let excess_height = picture.drawing.rows.len() as i64 - height;

        let (columns, rows) = wanted(picture, width, height);
        self.column = nearest_start(self.column, columns, width).clamp(0, excess_width.max(0));
        self.row = nearest_start(self.row, rows, height).clamp(0, excess_height.max(0));
        let mut corner = Corner {
            column: panned(self.column, &mut pan.right, excess_width),
            row: panned(self.row, &mut pan.down, excess_height),
        };
        // A narrow drawing is centred, and a low proof stands on the floor.
        if !picture.is_outline && excess_width < 0 {
            corner.column = excess_width / 2;
        }
        if picture.anchor == Anchor::Bottom && excess_height < 0 {
            corner.row = excess_height;
        }
        corner
    }

    /// Whether anything is drawn outside `area`. The room that is kept for later nodes is blank.
    pub fn hides_part_of(self, drawing: &Drawing, area: Rect) -> bool {
        let rows = self.row..self.row + i64::from(area.height);
        let first_column = self.column.max(0) as usize;
        let end_column = (self.column + i64::from(area.width)) as usize;
        let has_ink = |line: &Line| line.spans.iter().any(|span| !span.text.trim().is_empty());
        (0..).zip(&drawing.rows).any(|(row, line)| {
            if !rows.contains(&row) {
                return has_ink(line);
            }
            has_ink(&line.columns(0, first_column))
                || has_ink(&line.columns(end_column, usize::MAX))
        })
    }

    /// Whether the first row of `spot` is in `area`, whole.
    pub fn shows(self, spot: Spot, area: Rect) -> bool {
        let columns = columns_of(spot);
        let rows = self.row..self.row + i64::from(area.height);
        rows.contains(&(spot.row as i64))
            && self.column <= columns.start
            && columns.end <= self.column + i64::from(area.width)
    }
}

fn columns_of(spot: Spot) -> Range<i64> {
    spot.column as i64..(spot.column + spot.width) as i64
}

fn rows_of(spot: Spot) -> Range<i64> {
    spot.row as i64 - ROWS_ABOVE_A_NODE..(spot.row + spot.more_rows + 1) as i64
}

/// The columns and the rows of the node in focus, and of as many nodes above it as fit in the pane.
fn wanted(picture: &Picture, width: i64, height: i64) -> (Range<i64>, Range<i64>) {
    let spots = &picture.drawing.spots;
    let mut focus = spots.get(picture.focus).copied().unwrap_or_default();
    if picture.is_outline {
        focus.width = focus.width.min(VISIBLE_LABEL_COLUMNS);
    }
    let path = picture.path.iter().map(|&(node, _)| spots[node]);
    let mut columns = columns_of(focus);
    if !picture.is_outline {
        let margin = (width - focus.width as i64).max(0) / MARGIN_DIVISOR;
        columns = columns.start - margin..columns.end + margin;
    }
    let columns = widened(columns, path.clone().map(columns_of), width);
    let rows = widened(rows_of(focus), path.map(rows_of), height);
    (columns, rows)
}

/// `range` with the first of `others` that keep it within `room`.
fn widened(
    mut range: Range<i64>,
    others: impl Iterator<Item = Range<i64>>,
    room: i64,
) -> Range<i64> {
    for other in others {
        let both = range.start.min(other.start)..range.end.max(other.end);
        if both.end - both.start > room {
            break;
        }
        range = both;
    }
    range
}

/// The start nearest to `start` from which `room` shows `wanted`, or else its beginning.
fn nearest_start(start: i64, wanted: Range<i64>, room: i64) -> i64 {
    start.max(wanted.end - room).min(wanted.start)
}

/// `unpanned` moved by `pan`, within the `excess` that there is to scroll over. What would go
/// beyond an edge is taken off `pan`, so that the first key in the other direction has an effect.
fn panned(unpanned: i64, pan: &mut i64, excess: i64) -> i64 {
    let offset = (unpanned + *pan).clamp(0, excess.max(0));
    *pan = offset - unpanned;
    offset
}
