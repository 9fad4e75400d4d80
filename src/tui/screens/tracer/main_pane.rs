//! The main pane of the tracer: scrolling a list, and panning over a picture.

use ratatui::layout::Rect;

use super::{Run, Viewport};
use crate::text::{Charset, Line, Tone, prose};
use crate::tui::presenter::Presenter;
use crate::tui::widgets::area::{row, split_bottom};
use crate::tui::widgets::surface::{Click, Surface};
use crate::view::View;
use crate::view::frame::{Anchor, List, Main, MainRequest, Picture, Request, Room};

/// Of the label in focus, an outline keeps this many columns in view.
const VISIBLE_LABEL_COLUMNS: usize = 30;
/// The node in focus stands this far down the pane, so that more is seen of what led to it.
const FOCUS_PERCENT: i64 = 60;

pub(super) struct MainPane<'a> {
    pub run: &'a mut Run,
    pub viewport: &'a mut Viewport,
    pub presenter: &'a Presenter,
}

/// The place in a picture that is at the top left of the pane. It is negative where a small picture
/// has a margin.
#[derive(Clone, Copy)]
struct Corner {
    column: i64,
    row: i64,
}

impl MainPane<'_> {
    pub fn draw(&mut self, surface: &mut Surface, area: Rect, view: View) {
        // A list ends at the current step, so it can only be scrolled up from there.
        let scrolled = self.viewport.pan.down.min(0).unsigned_abs() as usize;
        let main = MainRequest {
            room: Room {
                page: surface.page(area),
                height: usize::from(area.height) + scrolled,
            },
            tree_layout: self.viewport.tree_layout,
            browsing: &self.viewport.browsing,
            is_asking: self.presenter.is_asking,
        };
        let request = Request {
            main: Some(main),
            ..Request::nothing(&self.run.display)
        };
        match self.run.trace.frame_in(view, self.run.step, &request).main {
            Some(Main::List(list)) => self.draw_list(surface, area, list, scrolled),
            Some(Main::Picture(picture)) => self.draw_picture(surface, area, picture),
            None => debug_assert!(false, "a search has a main part in every view"),
        }
    }

    fn draw_list(&mut self, surface: &mut Surface, area: Rect, list: List, scrolled: usize) {
        let hidden = list.rows.len().saturating_sub(area.height.into());
        let scrolled = scrolled.min(hidden);
        self.viewport.pan.down = -(scrolled as i64);
        surface.linked_rows(area, list.rows, hidden - scrolled);
        if hidden > 0 {
            surface.footnote(area, "↑↓ scroll");
        }
    }

    fn draw_picture(&mut self, surface: &mut Surface, area: Rect, mut picture: Picture) {
        self.viewport.was_outline = picture.is_outline;
        let (area, below) = split_bottom(area, usize::from(picture.footer.is_some()));
        if let Some(footer) = picture.footer.take() {
            surface.line(below, footer);
        }
        let corner = self.corner(&picture, area);
        let is_clipped = picture.drawing.width() > area.width.into()
            || picture.drawing.rows.len() > area.height.into();

        let rows = std::mem::take(&mut picture.drawing.rows).into_iter();
        let top_margin = (-corner.row).max(0) as usize;
        let in_view = rows
            .skip(corner.row.max(0) as usize)
            .take(area.height.into());
        for (offset, line) in in_view.enumerate() {
            let line = from_column(line, corner.column, surface.theme.charset);
            surface.line(row(area, top_margin + offset), line);
        }
        link_nodes(surface, area, &picture, corner);
        if picture.is_outline {
            surface.footnote(area, "outline · o draws the tree");
        } else if is_clipped {
            surface.footnote(area, "Shift-arrows pan · o outline");
        }
    }

    /// Follows the node in focus, and then moves as far as the learner has panned.
    fn corner(&mut self, picture: &Picture, area: Rect) -> Corner {
        let spots = &picture.drawing.spots;
        let focus = spots.get(picture.focus).copied().unwrap_or_default();
        let width = i64::from(area.width);
        let height = i64::from(area.height);
        let excess_width = picture.drawing.width() as i64 - width;
        let excess_height = picture.drawing.rows.len() as i64 - height;

        let wanted_column = if picture.is_outline {
            (focus.column + focus.width.min(VISIBLE_LABEL_COLUMNS)) as i64 - width
        } else {
            (focus.column + focus.width.min(area.width.into()) / 2) as i64 - width / 2
        };
        let wanted_row = focus.row as i64 - height * FOCUS_PERCENT / 100;
        let pan = &mut self.viewport.pan;
        let mut corner = Corner {
            column: panned(wanted_column, &mut pan.right, excess_width),
            row: panned(wanted_row, &mut pan.down, excess_height),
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
}

/// `wanted` moved by `pan`, within the `excess` that there is to scroll over. What would go beyond
/// an edge is taken off `pan`, so that the first key in the other direction has an effect.
fn panned(wanted: i64, pan: &mut i64, excess: i64) -> i64 {
    let last = excess.max(0);
    let unpanned = wanted.clamp(0, last);
    let offset = (unpanned + *pan).clamp(0, last);
    *pan = offset - unpanned;
    offset
}

/// The part of `line` from `column` on. If that starts inside a word, an ellipsis says so.
fn from_column(line: Line, column: i64, charset: Charset) -> Line {
    if column <= 0 {
        return line.indented(column.unsigned_abs() as usize);
    }
    let column = column as usize;
    let is_text = |character| character != ' ' && !('─'..='╿').contains(&character);
    let across_edge = line.columns(column - 1, 2).to_string();
    if !across_edge.chars().all(is_text) {
        return line.columns(column, usize::MAX);
    }
    let rest = line.columns(column + 1, usize::MAX);
    if rest.is_empty() {
        return rest;
    }
    // `...` would take three columns.
    let ellipsis = if charset.is_ascii() { "<" } else { "…" };
    prose(ellipsis).toned(Tone::Quiet).then(rest)
}

/// Lets a click on a node go to the step that made it.
fn link_nodes(surface: &mut Surface, area: Rect, picture: &Picture, corner: Corner) {
    let within_width = |column: i64| column.clamp(0, area.width.into()) as u16;
    for (spot, &step) in picture.drawing.spots.iter().zip(&picture.steps) {
        let x = spot.column as i64 - corner.column;
        let y = spot.row as i64 - corner.row;
        if let Some(step) = step
            && (0..area.height.into()).contains(&y)
        {
            let start = within_width(x);
            let width = within_width(x + spot.width as i64) - start;
            let target = Rect::new(area.x + start, area.y + y as u16, width, 1);
            surface.on_click(target, Click::Step(step));
        }
    }
}
