//! The pane with the trees of a unification, under its derivation or beside it.

use ratatui::layout::Rect;

use super::Slideshow;
use crate::text::{Line, prose};
use crate::trace::Setting;
use crate::tui::widgets::area::{split_bottom, split_left, split_top};
use crate::tui::widgets::surface::{PANE_COLUMNS, PANE_ROWS, Surface};
use crate::view::frame::{Request, Room};
use crate::view::unification::UnificationView;

/// The least room for the derivation's pane, with the trees under it or beside it.
const MIN_DERIVATION_HEIGHT: usize = 4 + PANE_ROWS;
const MIN_DERIVATION_WIDTH: usize = 44;

/// In the view of the trees, the derivation only shows the problem before the step and after it.
const STEP_HEIGHT: usize = 2 + PANE_ROWS;

impl Slideshow {
    pub(super) fn is_tree_view(&self) -> bool {
        let settings = self.trace.settings(&self.display);
        settings.contains(&Setting::View(UnificationView::Tree))
    }

    /// Draws the trees in a part of `area`, if the trace has any. Gives the rest.
    pub(super) fn draw_term_trees(&mut self, surface: &mut Surface, area: Rect) -> Rect {
        // The trees are largest at the end. With room for that, no pane moves from step to step.
        let largest = self.term_trees(self.length(), surface.room_in_pane(area));
        if largest.is_empty() {
            return area;
        }
        let (rest, pane) = if self.is_tree_view() {
            split_top(area, STEP_HEIGHT)
        } else {
            divide(area, &largest)
        };
        let rows = self.term_trees(self.step, surface.room_in_pane(pane));
        let inner = surface.pane(pane, prose("The sides as trees"));
        let free_columns = usize::from(inner.width).saturating_sub(width_of(&rows));
        let free_rows = usize::from(inner.height).saturating_sub(largest.len().max(rows.len()));
        let (_, inner) = split_left(inner, free_columns / 2);
        let (_, inner) = split_top(inner, free_rows / 2);
        surface.rows(inner, rows);
        rest
    }

    fn term_trees(&mut self, step: u64, room: Room) -> Vec<Line> {
        let request = Request {
            term_trees: Some(room),
            ..Request::nothing(&self.display)
        };
        self.trace.frame(step, &request).term_trees
    }
}

fn width_of(rows: &[Line]) -> usize {
    rows.iter().map(Line::width).max().unwrap_or(0)
}

/// The areas for the derivation and for `trees`. These stand beside it only if they are too high to
/// stand under it, because its rows are long.
fn divide(area: Rect, trees: &[Line]) -> (Rect, Rect) {
    let (width, height) = (usize::from(area.width), usize::from(area.height));
    let (trees_width, trees_height) = (width_of(trees) + PANE_COLUMNS, trees.len() + PANE_ROWS);
    let most_under = height.saturating_sub(MIN_DERIVATION_HEIGHT.max(height / 3));
    let most_beside = width.saturating_sub(MIN_DERIVATION_WIDTH);
    if trees_height > most_under && trees_width <= most_beside {
        split_left(area, width - trees_width.max(most_beside.min(width / 2)))
    } else {
        split_bottom(area, trees_height.max(height / 2).min(most_under))
    }
}
