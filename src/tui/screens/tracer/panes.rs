//! Placing the tracer's smaller panes: the program, this step, the choice points and the output.

use ratatui::layout::Rect;

use super::Run;
use crate::text::{Line, Tone, prose};
use crate::trace::Trace;
use crate::tui::keymap::Command;
use crate::tui::presenter::Presenter;
use crate::tui::widgets::area::{inset, row, scroll_to, split_bottom, split_left, split_top};
use crate::tui::widgets::surface::{BORDER_ROWS, Click, Surface};
use crate::view::View;
use crate::view::frame::{ProgramListing, Request};

/// The share of the side that the step may count on, and the most rows that this comes to.
const STEP_PERCENT: usize = 45;
const MAX_RESERVED_STEP_ROWS: usize = 16;
/// The program keeps this many rows, however long the step is.
const MIN_PROGRAM_ROWS: usize = 5;

/// As a strip, the program takes up to a fifth of the height, or else this many rows.
const STRIP_DIVISOR: usize = 5;
const MIN_STRIP_ROWS: usize = 3;

/// The choice points and the output each take a sixth of the height, within these bounds.
const SMALL_PANE_DIVISOR: usize = 6;
const MIN_SMALL_ROWS: usize = 2;
const MAX_CHOICE_ROWS: usize = 6;
const MAX_OUTPUT_ROWS: usize = 8;

/// From this width on, the tabs have their long names.
const WIDTH_FOR_LONG_TABS: u16 = 64;

/// The columns that tabs leave free when they share their line with a footnote.
const FOOTNOTE_COLUMNS: usize = 30;

/// Each view that has a tab, with its long name and its short one.
const TABS: [(View, &str, &str); 5] = [
    (View::Derivation, "Derivation", "Derivation"),
    (View::Tree, "SLD tree", "Tree"),
    (View::Proof, "Proof", "Proof"),
    (View::Ports, "Ports", "Ports"),
    (View::Refutation, "Refutation", "Refutation"),
];

/// Draws on at most `max_rows` rows at the top of `area`, and gives the room below.
pub fn program(
    surface: &mut Surface,
    area: Rect,
    run: &mut Run,
    presenter: &Presenter,
    max_rows: usize,
) -> Rect {
    let page = surface.room_in_pane(area).page;
    let frame = run.frame(|request| {
        request.program = Some(page);
        request.question = presenter.is_asking;
    });
    draw_program(surface, area, frame.program.unwrap_or_default(), max_rows)
}

/// Draws the program as it is at `step`, in a few rows at the top of `area`. Gives the room below.
pub fn program_strip(
    surface: &mut Surface,
    area: Rect,
    run: &mut Run,
    presenter: &Presenter,
    step: u64,
) -> Rect {
    let request = Request {
        program_strip: Some(surface.page(area)),
        question: presenter.is_asking,
        ..Request::nothing(&run.display)
    };
    let strip = run
        .trace
        .frame(step, &request)
        .program_strip
        .unwrap_or_default();
    let most_rows = (usize::from(area.height) / STRIP_DIVISOR).max(MIN_STRIP_ROWS);
    let (own, below) = split_top(area, strip.rows.len().min(most_rows));
    let first = scroll_to(strip.focus, strip.rows.len(), own.height.into());
    let rows = strip.rows.into_iter().skip(first).map(|row| row.line);
    surface.rows(own, rows.collect());
    below
}

/// The program takes what it needs of the upper half, and less if the step needs more.
pub fn program_and_step(surface: &mut Surface, area: Rect, run: &mut Run, presenter: &Presenter) {
    let page = surface.room_in_pane(area).page;
    let frame = run.frame(|request| {
        request.program = Some(page);
        request.step = Some(page);
        request.question = presenter.is_asking;
    });
    let height = usize::from(area.height);
    let reserved = MAX_RESERVED_STEP_ROWS.min(height * STEP_PERCENT / 100);
    let step_rows = reserved.max(frame.step.len() + BORDER_ROWS);
    let max_rows = height.saturating_sub(step_rows).max(MIN_PROGRAM_ROWS);
    let below = draw_program(surface, area, frame.program.unwrap_or_default(), max_rows);

    let inner = surface.pane(below, prose("This step"));
    if frame.step.len() > inner.height.into() {
        surface.footnote(inner, "w shows all");
    }
    surface.rows(inner, frame.step);
}

fn draw_program(
    surface: &mut Surface,
    area: Rect,
    listing: ProgramListing,
    max_rows: usize,
) -> Rect {
    let count = listing.rows.len();
    let (own, below) = split_top(area, max_rows.min(count.max(1) + BORDER_ROWS));
    let inner = surface.pane(own, prose("Program"));
    if count == 0 {
        surface.line(inner, prose("no clauses: e edits").toned(Tone::Quiet));
    }
    let first = scroll_to(listing.focus, count, inner.height.into());
    surface.linked_rows(inner, listing.rows, first);
    if count > inner.height.into() {
        surface.footnote(inner, "e shows all");
    }
    below
}

fn small_pane_rows(area: Rect, max_rows: usize) -> usize {
    (usize::from(area.height) / SMALL_PANE_DIVISOR).clamp(MIN_SMALL_ROWS, max_rows)
}

/// Draws at the bottom of `area`, and gives the room above.
pub fn points(surface: &mut Surface, area: Rect, run: &mut Run) -> Rect {
    let rows = small_pane_rows(area, MAX_CHOICE_ROWS);
    let frame = run.frame(|request| request.open_choices = Some(rows));
    let Some(choices) = frame.open_choices else {
        return area;
    };
    let title = if choices.is_queue {
        "Queue"
    } else {
        "Backtracking points"
    };
    let (above, own) = split_bottom(area, rows + BORDER_ROWS);
    let inner = surface.pane(own, prose(title));
    if choices.rows.is_empty() {
        surface.line(inner, prose("none").toned(Tone::Quiet));
    } else if choices.has_more {
        surface.footnote(inner, "more: g");
    } else {
        surface.footnote(inner, "g goes there");
    }
    surface.linked_rows(inner, choices.rows, 0);
    above
}

/// What the program has written by this step, if anything. Gives the room above.
pub fn output(surface: &mut Surface, area: Rect, run: &mut Run) -> Rect {
    let page = surface.room_in_pane(area).page;
    let mut rows = run.frame(|request| request.output = Some(page)).output;
    if rows.is_empty() {
        return area;
    }
    let (above, own) = split_bottom(area, small_pane_rows(area, MAX_OUTPUT_ROWS) + BORDER_ROWS);
    let inner = surface.pane(own, prose("Output"));
    let last_rows = rows.split_off(rows.len().saturating_sub(inner.height.into()));
    surface.rows(inner, last_rows);
    above
}

/// The border of the main pane, with a tab for each view that fits. Gives its inside.
pub fn tabs(surface: &mut Surface, area: Rect, current: View) -> Rect {
    let inner = surface.pane(area, Line::default());
    draw_tabs(surface, row(area, 0), current);
    inner
}

/// The same with only the top line of the border, which leaves more room for a picture.
pub fn tabs_on_a_line(surface: &mut Surface, area: Rect, current: View) -> Rect {
    let (edge, below) = split_top(area, 1);
    let line = prose("─".repeat(edge.width.into()));
    surface.line(edge, line.toned(Tone::Quiet));
    let room = usize::from(edge.width).saturating_sub(FOOTNOTE_COLUMNS);
    draw_tabs(surface, split_left(edge, room).0, current);
    inset(below)
}

fn draw_tabs(surface: &mut Surface, edge: Rect, current: View) {
    let mut room = inset(edge);
    for (index, (view, long, short)) in TABS.into_iter().enumerate() {
        let name = if edge.width >= WIDTH_FOR_LONG_TABS {
            long
        } else {
            short
        };
        let tone = if view == current {
            Tone::Cursor
        } else {
            Tone::Quiet
        };
        let label = prose(format!(" {} {name} ", index + 1)).toned(tone);
        let (own, rest) = split_left(room, label.width());
        if usize::from(own.width) == label.width() {
            surface.line(own, label);
            surface.on_click(own, Click::Command(Command::Show(view)));
        }
        room = rest;
    }
}
