//! The main pane of the tracer: scrolling a list, and panning over a picture.

use ratatui::layout::Rect;

use super::scrolling::Corner;
use super::{Run, Viewport};
use crate::text::{Charset, Line, Page, Tone, prose};
use crate::tui::presenter::Presenter;
use crate::tui::widgets::area::{row, split_bottom};
use crate::tui::widgets::surface::{Click, Surface};
use crate::view::View;
use crate::view::frame::{List, Main, MainRequest, Picture, Room};

type Footnote = Option<&'static str>;

pub(super) struct MainPane<'a> {
    pub run: &'a mut Run,
    pub viewport: &'a mut Viewport,
    pub presenter: &'a Presenter,
}

impl MainPane<'_> {
    /// Draws into `area`, which is the inside of a pane.
    pub fn draw(&mut self, surface: &mut Surface, area: Rect, view: View) {
        if let Some(footnote) = self.draw_inside(surface, area, view) {
            surface.footnote(area, footnote);
        }
    }

    /// Draws into `area`, which has a line above it and no other border.
    pub fn draw_under_a_line(&mut self, surface: &mut Surface, area: Rect, view: View) {
        if let Some(footnote) = self.draw_inside(surface, area, view) {
            surface.remark_on_row(area, area.y.saturating_sub(1), footnote);
        }
    }

    /// Gives the words on how to see what did not fit.
    fn draw_inside(&mut self, surface: &mut Surface, area: Rect, view: View) -> Footnote {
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
        let room = main.room;
        let part = self.run.main_part(view, main);
        self.viewport.room = Some(room);
        debug_assert!(part.is_some(), "a search has a main part in every view");
        match part? {
            Main::List(list) => self.draw_list(surface, area, list, scrolled),
            Main::Picture(picture) => self.draw_picture(surface, area, picture),
        }
    }

    fn draw_list(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        list: List,
        scrolled: usize,
    ) -> Footnote {
        let hidden = list.rows.len().saturating_sub(area.height.into());
        let scrolled = scrolled.min(hidden);
        self.viewport.pan.down = -(scrolled as i64);
        surface.linked_rows(area, list.rows, hidden - scrolled);
        (hidden > 0).then_some("↑↓ scroll")
    }

    fn draw_picture(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        mut picture: Picture,
    ) -> Footnote {
        self.viewport.was_outline = picture.is_outline;
        let (area, below) = split_bottom(area, usize::from(picture.footer.is_some()));
        if let Some(footer) = picture.footer.take() {
            surface.line(below, footer);
        }
        let corner = self
            .run
            .corner
            .follow(&picture, area, &mut self.viewport.pan);
        let is_clipped = corner.hides_part_of(&picture.drawing, area);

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
        if let Some(goals) = path_out_of_view(&picture, area, corner, surface.page(area)) {
            surface.clear(row(area, 0));
            surface.line(area, goals);
        }
        if picture.is_outline {
            return Some("outline · o draws the tree");
        }
        is_clipped.then_some("Shift-arrows pan · o outline")
    }
}

/// A row with the goals above the focus that are not in view, the nearest last. None if all are.
fn path_out_of_view(picture: &Picture, area: Rect, corner: Corner, page: Page) -> Option<Line> {
    let is_hidden = |(node, _): &&(usize, Line)| !corner.shows(picture.drawing.spots[*node], area);
    let mut hidden = picture.path.iter().filter(is_hidden);
    let heading = prose("above: ").toned(Tone::Path);
    let separator = prose("  ›  ").toned(Tone::Path);
    let page = page.narrower(heading.width());
    let mut goals = page.fit(hidden.next()?.1.clone());
    let more = page.spell(prose("…").then(separator.clone()));
    for (_, goal) in hidden {
        let longer = page.spell(goal.clone().then(separator.clone()).then(goals.clone()));
        if longer.width() + more.width() > page.width {
            goals = more.then(goals);
            break;
        }
        goals = longer;
    }
    Some(heading.then(goals))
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
    for &(node, step) in &picture.links {
        let spot = picture.drawing.spots[node];
        let x = spot.column as i64 - corner.column;
        let start = within_width(x);
        let width = within_width(x + spot.width as i64) - start;
        for row in spot.row..=spot.row + spot.more_rows {
            let y = row as i64 - corner.row;
            if (0..area.height.into()).contains(&y) {
                let target = Rect::new(area.x + start, area.y + y as u16, width, 1);
                surface.on_click(target, Click::Node(step));
            }
        }
    }
}
