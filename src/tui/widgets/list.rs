//! Rows of which one is selected. The list scrolls to keep that one in view.
//!
//! The rows themselves stay with the owner of the list, who says how many there are whenever that
//! matters.

use ratatui::layout::Rect;

use super::area::{row, scroll_to};
use super::surface::{Click, Surface};
use crate::text::{Line, Tone, prose};

#[derive(Default)]
pub struct List {
    selected: usize,
}

impl List {
    pub fn selected(&self) -> usize {
        self.selected
    }

    pub fn select(&mut self, index: usize) {
        self.selected = index;
    }

    /// Selects the row that was clicked on. False if the click was on something else.
    pub fn click(&mut self, click: Click) -> bool {
        let Click::Item(index) = click else {
            return false;
        };
        self.select(index);
        true
    }

    /// Moves up by `distance`, but not past the first row.
    pub fn up(&mut self, distance: usize) {
        self.selected = self.selected.saturating_sub(distance);
    }

    /// Moves down by `distance`, but not past the last of `count` rows.
    pub fn down(&mut self, distance: usize, count: usize) {
        self.selected = (self.selected + distance).min(count.saturating_sub(1));
    }

    /// Moves up, and from the first of `count` rows to the last.
    pub fn cycle_up(&mut self, count: usize) {
        let count = count.max(1);
        self.selected = (self.selected + count - 1) % count;
    }

    /// Moves down, and from the last of `count` rows to the first.
    pub fn cycle_down(&mut self, count: usize) {
        self.selected = (self.selected + 1) % count.max(1);
    }

    /// What a row starts with: a pointer if it is the selected one, and else a space.
    pub fn pointer(&self, index: usize) -> Line {
        prose(if index == self.selected { "▶" } else { " " })
    }

    /// The main text of a row, which stands out if the row is the selected one.
    pub fn label(&self, index: usize, text: Line) -> Line {
        if index == self.selected {
            text.toned(Tone::Cursor)
        } else {
            text
        }
    }

    /// Whether some of `count` rows lie below those that `area` shows.
    pub fn has_more_below(&self, area: Rect, count: usize) -> bool {
        self.first_visible(area, count) + usize::from(area.height) < count
    }

    /// Draws the rows around the selected one, and lets each be clicked.
    pub fn draw(&self, surface: &mut Surface, area: Rect, rows: Vec<Line>) {
        let first = self.first_visible(area, rows.len());
        let numbered = rows.into_iter().enumerate();
        for (index, line) in numbered.skip(first).take(area.height.into()) {
            let place = row(area, index - first);
            surface.line(place, line);
            surface.on_click(place, Click::Item(index));
        }
    }

    fn first_visible(&self, area: Rect, count: usize) -> usize {
        scroll_to(self.selected, count, area.height.into())
    }
}
