//! Fitting lines to a width: truncating them, wrapping them and aligning them in columns.

use super::{Charset, Class, Line, Tone, to_ascii, wrap};

/// The width of an unlimited page. It is half the range, so that adding to it cannot overflow.
const UNLIMITED_WIDTH: usize = usize::MAX / 2;

/// A cell wider than this does not push the columns of the other rows aside.
const WIDEST_ALIGNED_CELL: usize = 64;

/// The spaces between two columns, unless the caller asks for another number.
const USUAL_GAP: usize = 2;

/// Where text will stand: how wide it may be, and in which characters it is written.
///
/// The two belong together because ASCII spellings are wider than their symbols. Every method
/// therefore respells a line before it measures it.
#[derive(Clone, Copy, Debug)]
pub struct Page {
    pub width: usize,
    charset: Charset,
}

impl Page {
    pub fn new(width: usize, charset: Charset) -> Page {
        Page { width, charset }
    }

    /// A page so wide that nothing on it is wrapped or truncated.
    pub fn unlimited(charset: Charset) -> Page {
        Page::new(UNLIMITED_WIDTH, charset)
    }

    pub fn charset(self) -> Charset {
        self.charset
    }

    pub fn with_width(self, width: usize) -> Page {
        Page { width, ..self }
    }

    /// This page without so many of its columns. One column is always left.
    pub fn narrower(self, columns: usize) -> Page {
        self.with_width(self.width.saturating_sub(columns).max(1))
    }

    /// `line` in the charset of this page. Symbols stay as they are: they are the user's own, and
    /// the printer has already respelt those that can be.
    pub fn spell(self, mut line: Line) -> Line {
        if self.charset() == Charset::Unicode {
            return line;
        }
        for span in &mut line.spans {
            if span.class != Class::Symbol && !span.text.is_ascii() {
                span.text = to_ascii(&span.text);
            }
        }
        line
    }

    /// `line` on one row, which ends in `…` if the line had to be truncated.
    pub fn fit(self, line: Line) -> Line {
        let line = self.spell(line);
        if line.width() <= self.width {
            return line;
        }
        let ellipsis = self.spell(Line::of("…", Class::Notation, Tone::Quiet));
        let kept = line.columns(0, self.width.saturating_sub(ellipsis.width()));
        // On a very narrow page, even `...` is too wide.
        kept.then(ellipsis).columns(0, self.width)
    }

    /// `line` on as many rows as it needs, broken at spaces and after commas where that is
    /// possible. Rows after the first are indented by `hang`, but by no more than half the page.
    pub fn wrap(self, line: Line, hang: usize) -> Vec<Line> {
        let line = self.spell(line);
        if line.width() <= self.width {
            return vec![line];
        }
        wrap::into_rows(&line, self.width, hang.min(self.width / 2))
    }

    /// Aligns cells in columns, with `gaps[i]` spaces after column `i`. The last gap serves for
    /// all further columns. The last cell of a row may run over, and does not widen its column.
    pub fn table(self, rows: Vec<Vec<Line>>, gaps: &[usize]) -> Vec<Line> {
        let spell_row = |row: Vec<Line>| row.into_iter().map(|cell| self.spell(cell)).collect();
        let rows: Vec<Vec<Line>> = rows.into_iter().map(spell_row).collect();
        let widths = column_widths(&rows);
        rows.into_iter()
            .map(|row| aligned_row(row, &widths, gaps))
            .collect()
    }

    /// Labels on the left, and their values wrapped beside them.
    pub fn labelled(self, rows: Vec<(Line, Line)>) -> Vec<Line> {
        let rows: Vec<(Line, Line)> = rows
            .into_iter()
            .map(|(label, value)| (self.spell(label), value))
            .collect();
        let widest_label = rows.iter().map(|(label, _)| label.width()).max();
        let value_column = widest_label.unwrap_or(0) + USUAL_GAP;
        let mut lines = Vec::new();
        for (label, value) in rows {
            let line = label.padded(value_column).then(value);
            lines.extend(self.wrap(line, value_column + 1));
        }
        lines
    }
}

/// The width of each column of a table, which is that of its widest aligned cell.
fn column_widths(rows: &[Vec<Line>]) -> Vec<usize> {
    let column_count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut widths = vec![0; column_count];
    for row in rows {
        let Some((_, before_last)) = row.split_last() else {
            continue;
        };
        for (column, cell) in before_last.iter().enumerate() {
            if cell.width() <= WIDEST_ALIGNED_CELL {
                widths[column] = widths[column].max(cell.width());
            }
        }
    }
    widths
}

/// The cells of one row side by side, each but the last padded to its column and its gap.
fn aligned_row(mut cells: Vec<Line>, widths: &[usize], gaps: &[usize]) -> Line {
    let last_cell = cells.pop().unwrap_or_default();
    let mut line = Line::default();
    for (column, cell) in cells.into_iter().enumerate() {
        let gap = gaps.get(column).or(gaps.last()).unwrap_or(&USUAL_GAP);
        let width = widths[column].max(cell.width());
        line.append(cell.padded(width + gap));
    }
    line.then(last_cell)
}
