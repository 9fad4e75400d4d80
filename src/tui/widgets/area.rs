//! Dividing the screen into rectangles. To ask for more room than there is gives all there is.

use ratatui::layout::{Margin, Rect};

/// `wanted` rows or columns, but no more than are `available`.
pub fn at_most(wanted: usize, available: u16) -> u16 {
    u16::try_from(wanted).map_or(available, |wanted| wanted.min(available))
}

/// The row at `offset` in `area`. It is empty if there is none.
pub fn row(area: Rect, offset: usize) -> Rect {
    let (_, below) = split_top(area, offset);
    let (row, _) = split_top(below, 1);
    row
}

/// `area` in two: the first `height` rows, and the rest.
pub fn split_top(area: Rect, height: usize) -> (Rect, Rect) {
    let height = at_most(height, area.height);
    let top = Rect { height, ..area };
    let rest = Rect {
        y: area.y + height,
        height: area.height - height,
        ..area
    };
    (top, rest)
}

/// `area` in two: the rest, and the last `height` rows.
pub fn split_bottom(area: Rect, height: usize) -> (Rect, Rect) {
    split_top(area, usize::from(area.height).saturating_sub(height))
}

/// `area` in two: the first `width` columns, and the rest.
pub fn split_left(area: Rect, width: usize) -> (Rect, Rect) {
    let width = at_most(width, area.width);
    let left = Rect { width, ..area };
    let rest = Rect {
        x: area.x + width,
        width: area.width - width,
        ..area
    };
    (left, rest)
}

/// `area` without its first and last column.
pub fn inset(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// The first of `height` rows out of `count`, such that `focus` is among them, near the middle.
pub fn scroll_to(focus: usize, count: usize, height: usize) -> usize {
    let centred = focus.saturating_sub(height / 2);
    centred.min(count.saturating_sub(height))
}
