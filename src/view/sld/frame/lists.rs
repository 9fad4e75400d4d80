//! The main views that are lists: the derivation, the refutation and the ports.
//!
//! Each ends at the current step, and reaches back only as far as it takes to fill the room.
//!
//! ```text
//!     add(s(z), M, K)
//! ↖σ̂₁ add(z, M, K₁)     clause 2  [K = s(K₁)]
//! ↖σ̂₂ □                 clause 1  [K₁ = M]
//! ```

use super::repeat_mark;
use crate::sld::Moment;
use crate::text::{Line, Page, Tone, prose};
use crate::view::frame::{MainRequest, Room, Row};
use crate::view::sld::{DerivationRow, NO_PORTS, SearchView, Window};

/// Goals that backtracking has just undone stay in the list, struck out, for one step. More than
/// these would push the rest of the derivation out of view.
const MOST_UNDONE: usize = 3;

/// A long goal is expected to take this many rows.
const ROWS_OF_A_LONG_GOAL: usize = 3;

/// The spaces after the first column of a list of goals, and after the goal.
const GAPS: [usize; 2] = [1, 3];

/// The width of `↖σ̂₁`. The query has no arrow, and is indented as if it had this one.
const ARROW_WIDTH: usize = 3;

/// A line of a refutation that is too long goes on with this indent, which clears its number.
const REFUTATION_HANG: usize = 6;

/// The width of the `✗ ` that starts a failure. What follows it lines up with the goals.
const FAILURE_MARK_WIDTH: usize = 2;

/// The least space between a wrapped goal and the σ̂ on its last row.
const LEAST_GAP: usize = 2;

/// A goal of the derivation, before its columns are aligned.
struct Entry {
    arrow: Line,
    goal: Line,
    /// The clause and σ̂.
    justification: Line,
    /// The step that made the goal. None for a goal that has been undone.
    step: Option<u64>,
}

impl SearchView<'_> {
    pub(super) fn derivation_list(&mut self, moment: Moment, request: &MainRequest) -> Vec<Row> {
        let page = request.room.page;
        enough_rows(request.room, |goals| {
            let entries = self.derivation_entries(moment, goals);
            let goal_column = goal_column(&entries, page);
            let mut rows = aligned_rows(entries, page, goal_column);
            if let Some(failure) = self.setback_row(moment) {
                let failure = failure.indented(goal_column.saturating_sub(FAILURE_MARK_WIDTH));
                rows.extend(Row::all(page.wrap(failure, goal_column), None));
            }
            if request.is_asking {
                let arrow = page.spell(prose("↖")).padded(goal_column);
                let line = arrow.then(prose(" ? ").toned(Tone::Changed));
                rows.push(Row { line, step: None });
            }
            rows
        })
    }

    /// The last `goals` goals before the current one, the current one, and those just undone.
    fn derivation_entries(&mut self, moment: Moment, goals: usize) -> Vec<Entry> {
        let window = Window {
            skip: 0,
            most: goals + 1,
        };
        let path = self.derivation(moment, window);
        let repeat = self.repeat_made_at(moment);
        let mut entries = Vec::new();
        for mut row in path {
            if let Some(repeat) = repeat
                && repeat.called_at == row.node
            {
                row.goal.append(repeat_mark(repeat));
            }
            let step = self.record().moment_of(row.node).step;
            entries.push(Entry::new(row, Some(step)));
        }

        // The undone goals stand where they stood, and a new resolvent comes after them.
        let step = self.search.step_at(moment);
        let has_succeeded = step.is_some_and(|step| step.made().is_some());
        let resolvent = if has_succeeded { entries.pop() } else { None };
        entries.extend(self.undone_goals(moment).into_iter().map(Entry::undone));
        entries.extend(resolvent);
        entries
    }

    /// The first few of the goals that the step at `moment` has backtracked out of.
    fn undone_goals(&mut self, moment: Moment) -> Vec<DerivationRow> {
        let record = self.record();
        let Some(left) = self.goal_left_for(moment) else {
            return Vec::new();
        };
        let Some(step) = self.search.step_at(moment) else {
            return Vec::new();
        };
        // Outside the library, a goal's subscript grows by one with each row of the derivation.
        // That does not hold once final values hide some rows. A queue undoes nothing.
        let left = record.node(left).subscript;
        if self.search.is_breadth_first(moment.subsearch)
            || self.display.final_values
            || left.is_inside_library()
        {
            return Vec::new();
        }
        let resumed = record.node(step.from).subscript;
        let undone = left.number().saturating_sub(resumed.number()) as usize;
        let window = Window {
            skip: undone.saturating_sub(MOST_UNDONE),
            most: undone.min(MOST_UNDONE),
        };
        self.derivation(self.told_before(moment), window)
    }

    pub(super) fn refutation_list(&mut self, moment: Moment, room: Room) -> Vec<Row> {
        let page = room.page;
        enough_rows(room, |most| {
            let lines = self.refutation_rows(moment, Window { skip: 0, most });
            let steps: Vec<Option<u64>> = lines.iter().map(|line| line.step).collect();
            let cells = lines.into_iter().map(|line| line.cells).collect();
            let mut rows = Vec::new();
            for (line, step) in page.table(cells, &GAPS).into_iter().zip(steps) {
                rows.extend(Row::all(page.wrap(line, REFUTATION_HANG), step));
            }
            if let Some(failure) = self.setback_row(moment) {
                rows.extend(Row::all(page.wrap(failure, REFUTATION_HANG), None));
            }
            rows
        })
    }

    /// The last ports, with a mark on those of all steps that are told with the current one.
    pub(super) fn port_list(&mut self, moment: Moment, room: Room) -> Vec<Row> {
        if !self.has_ports(moment.subsearch) {
            return Row::all(room.page.wrap(prose(NO_PORTS), 0), None);
        }
        // One row too many tells the caller that there is more to scroll to.
        let ports = self.last_ports(moment, room.height + 1);
        if ports.is_empty() {
            let notice = prose("No goal has been called yet.").toned(Tone::Quiet);
            return Row::all([notice], None);
        }
        let mut rows = Vec::new();
        for port in ports {
            let mark = if port.is_current { "▶ " } else { "  " };
            rows.push(Row {
                line: room.page.fit(prose(mark).then(port.line)),
                step: port.step,
            });
        }
        rows
    }
}

/// Rows that overfill `room`, if there are so many. `list` makes the rows of a number of goals.
///
/// Long goals are slow to write, and few of them fill the room. So a few are tried first.
fn enough_rows(room: Room, mut list: impl FnMut(usize) -> Vec<Row>) -> Vec<Row> {
    let few = list(room.height / ROWS_OF_A_LONG_GOAL);
    let rows_of_goals = few.iter().filter(|row| row.step.is_some()).count();
    if rows_of_goals > room.height {
        few
    } else {
        list(room.height)
    }
}

impl Entry {
    fn new(row: DerivationRow, step: Option<u64>) -> Entry {
        Entry {
            arrow: row.arrow.padded(ARROW_WIDTH).toned(Tone::Quiet),
            goal: row.goal,
            justification: Line::join(
                [row.reason, row.sigma_hat]
                    .into_iter()
                    .filter(|part| !part.is_empty()),
                &prose("  "),
            ),
            step,
        }
    }

    fn undone(row: DerivationRow) -> Entry {
        let struck = DerivationRow {
            node: row.node,
            arrow: row.arrow.all(Tone::Struck),
            goal: row.goal.all(Tone::Struck),
            reason: prose("undone").toned(Tone::Warning),
            sigma_hat: Line::default(),
        };
        Entry::new(struck, None)
    }

    fn cells(&self) -> Vec<Line> {
        vec![
            self.arrow.clone(),
            self.goal.clone(),
            self.justification.clone(),
        ]
    }

    /// Whether `aligned`, its row of the table, has nothing but padding beyond the page.
    fn fits(&self, aligned: &Line, page: Page, goal_column: usize) -> bool {
        let goal_fits = goal_column + self.goal.width() <= page.width;
        aligned.width() <= page.width || (self.justification.is_empty() && goal_fits)
    }

    /// The goal on as many rows as it needs. The rest is at the right edge, after it or under it.
    fn wrapped(self, page: Page, goal_column: usize) -> Vec<Line> {
        let goal = page.spell(self.arrow).padded(goal_column).then(self.goal);
        let mut lines = page.wrap(goal, goal_column);
        let justification = page.spell(self.justification);
        if justification.is_empty() {
            return lines;
        }
        let column = page.width.saturating_sub(justification.width());
        match lines.pop_if(|last| last.width() + LEAST_GAP <= column) {
            Some(last) => lines.push(last.padded(column).then(justification)),
            None => {
                let justification = justification.indented(column.max(goal_column));
                lines.extend(page.wrap(justification, goal_column + 1));
            }
        }
        lines
    }
}

/// The column at which the goals start, after the widest arrow.
fn goal_column(entries: &[Entry], page: Page) -> usize {
    let after_arrow = |entry: &Entry| page.spell(entry.arrow.clone()).width() + GAPS[0];
    entries.iter().map(after_arrow).max().unwrap_or(0)
}

/// A table of three columns if all its rows fit the page, and otherwise each entry wrapped.
fn aligned_rows(entries: Vec<Entry>, page: Page, goal_column: usize) -> Vec<Row> {
    let table = page.table(entries.iter().map(Entry::cells).collect(), &GAPS);
    let mut pairs = entries.iter().zip(&table);
    let table_fits = pairs.all(|(entry, aligned)| entry.fits(aligned, page, goal_column));
    let mut rows = Vec::new();
    for (entry, aligned) in entries.into_iter().zip(table) {
        let step = entry.step;
        let lines = if table_fits {
            vec![aligned.columns(0, page.width)]
        } else {
            entry.wrapped(page, goal_column)
        };
        rows.extend(Row::all(lines, step));
    }
    rows
}
