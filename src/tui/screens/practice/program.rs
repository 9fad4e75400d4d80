//! The numbered program, beside the learner's work or in a strip above it.

use ratatui::layout::Rect;

use crate::exercise::drill::{Clauses, ListedClause};
use crate::text::{Line, Page, Tone, prose};
use crate::tui::widgets::area::{split_left, split_top};
use crate::tui::widgets::surface::{PANE_COLUMNS, PANE_ROWS, Surface};
use crate::view::program::add_to_strip;

/// The columns that the learner's work keeps, if the program stands beside it.
const MIN_WORK_WIDTH: usize = 64;
/// The least width of the pane, which has a title and may have a footnote.
const MIN_PANE_WIDTH: usize = 30;
/// The indent of the later rows of a clause.
const HANG: usize = 4;

/// How clauses are put into rows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// One under the other.
    Column,
    /// As many to a row as fit.
    Strip,
}

/// Draws on the right of `area`, and gives the rest. None if a clause would not fit on a row there.
pub fn draw_beside(surface: &mut Surface, area: Rect, clauses: &Clauses) -> Option<Rect> {
    let page = Page::unlimited(surface.theme.charset);
    let all = rows(&clauses.by_need, Form::Column, page);
    let widest = all.iter().map(Line::width).max()?;
    let pane_width = MIN_PANE_WIDTH.max(widest + PANE_COLUMNS);
    let work_width = usize::from(area.width).checked_sub(pane_width)?;
    if work_width < MIN_WORK_WIDTH {
        return None;
    }
    let (work, own) = split_left(area, work_width);
    draw(surface, own, clauses, Form::Column);
    Some(work)
}

/// The height of a strip with all of `clauses` in `area`.
pub fn strip_height(surface: &Surface, area: Rect, clauses: &Clauses) -> usize {
    match rows(
        &clauses.by_need,
        Form::Strip,
        surface.room_in_pane(area).page,
    )
    .len()
    {
        0 => 0,
        count => count + PANE_ROWS,
    }
}

/// Draws a strip of this `height` at the top of `area`, and gives the rest.
pub fn draw_above(surface: &mut Surface, area: Rect, clauses: &Clauses, height: usize) -> Rect {
    let (own, work) = split_top(area, height);
    draw(surface, own, clauses, Form::Strip);
    work
}

/// Draws as many clauses as fit, and of those the ones that are needed most.
fn draw(surface: &mut Surface, area: Rect, clauses: &Clauses, form: Form) {
    let room = surface.room_in_pane(area);
    let rows_of_first = |count: usize| rows(&clauses.by_need[..count], form, room.page);
    let counts: Vec<usize> = (1..=clauses.by_need.len()).collect();
    let fitting = counts.partition_point(|&count| rows_of_first(count).len() <= room.height);
    // A clause that is too long for the pane is still begun.
    let count = fitting.max(1).min(clauses.by_need.len());
    let inner = surface.pane(area, prose("Program"));
    surface.rows(inner, rows_of_first(count));
    if count < clauses.total {
        surface.footnote(inner, &format!("{count} of {} clauses", clauses.total));
    }
}

/// `clauses` in the order of the program.
fn rows(clauses: &[ListedClause], form: Form, page: Page) -> Vec<Line> {
    let mut in_order: Vec<&ListedClause> = clauses.iter().collect();
    in_order.sort_by_key(|clause| clause.position);
    let tag_width = match form {
        Form::Column => clauses.iter().map(|clause| clause.tag.width() + 1).max(),
        Form::Strip => None,
    };
    let mut rows: Vec<Line> = Vec::new();
    for clause in in_order {
        let tag = clause.tag.clone().toned(Tone::Strong);
        let tag = tag.padded(tag_width.unwrap_or(0)).prose(" ");
        let line = tag.then(clause.text.clone());
        match form {
            Form::Column => rows.extend(page.wrap(line, HANG)),
            Form::Strip => add_to_strip(&mut rows, line, page, HANG),
        }
    }
    rows
}
