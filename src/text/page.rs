//! Fitting lines to a width: cutting, wrapping and columns.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::{Charset, Class, Line, Tone, to_ascii};

/// Where text will stand. ASCII spellings are wider than their symbols, so they are put in before anything is measured.
#[derive(Clone, Copy, Debug)]
pub struct Page {
    pub width: usize,
    #[deprecated(
        note = "use `Page::new(width, charset)`, `page.with_width(width)` and `page.charset()`"
    )]
    pub ascii: bool,
}

/// A cell wider than this does not push the other rows' columns aside.
const WIDEST_ALIGNED_CELL: usize = 64;

impl Page {
    #[expect(deprecated)]
    pub fn new(width: usize, charset: Charset) -> Page {
        Page {
            width,
            ascii: charset.is_ascii(),
        }
    }

    /// A page so wide that nothing on it is wrapped or truncated.
    pub fn unlimited(charset: Charset) -> Page {
        Page::new(usize::MAX / 2, charset)
    }

    #[deprecated(
        note = "use `Page::unlimited(charset)`; `Charset::from_ascii_flag(ascii)` converts a bool"
    )]
    pub fn unbounded(ascii: bool) -> Page {
        Page::unlimited(Charset::from_ascii_flag(ascii))
    }

    #[expect(deprecated)]
    pub fn charset(self) -> Charset {
        Charset::from_ascii_flag(self.ascii)
    }

    pub fn with_width(self, width: usize) -> Page {
        Page::new(width, self.charset())
    }

    pub fn narrower(self, columns: usize) -> Page {
        Page {
            width: self.width.saturating_sub(columns).max(1),
            ..self
        }
    }

    pub fn spell(self, mut line: Line) -> Line {
        if self.charset().is_ascii() {
            for span in line
                .spans
                .iter_mut()
                .filter(|span| span.class != Class::Symbol && !span.text.is_ascii())
            {
                span.text = to_ascii(&span.text);
            }
        }
        line
    }

    /// One row, ending in `…` if that is not all of it.
    pub fn fit(self, line: Line) -> Line {
        let line = self.spell(line);
        if line.width() <= self.width {
            return line;
        }
        let dots = self.spell(Line::of("…", Class::Notation, Tone::Quiet));
        line.columns(0, self.width.saturating_sub(dots.width()))
            .then(dots)
            .columns(0, self.width)
    }

    /// Breaks after spaces and commas where it can. Rows after the first are indented by `hang`.
    pub fn wrap(self, line: Line, hang: usize) -> Vec<Line> {
        let line = self.spell(line);
        if line.width() <= self.width {
            return vec![line];
        }
        let hang = hang.min(self.width / 2);
        let cells: Vec<(&str, Class, Tone)> = (line.spans.iter())
            .flat_map(|span| {
                span.text
                    .graphemes(true)
                    .map(|grapheme| (grapheme, span.class, span.tone))
            })
            .collect();
        let (mut rows, mut rest) = (Vec::new(), &cells[..]);
        while !rest.is_empty() {
            let indent = if rows.is_empty() { 0 } else { hang };
            let (row, after) = rest.split_at(break_point(rest, self.width - indent));
            let end = row
                .iter()
                .rposition(|cell| cell.0 != " ")
                .map_or(0, |last| last + 1);
            let mut text = Line::default().indented(indent);
            row[..end]
                .iter()
                .for_each(|&(grapheme, class, tone)| text.push(grapheme, class, tone));
            rows.push(text);
            rest = &after[after.iter().take_while(|cell| cell.0 == " ").count()..];
        }
        rows
    }

    /// Aligns cells in columns, `gaps[i]` apart after column `i`. The last cell of a row may run over.
    pub fn table(self, rows: Vec<Vec<Line>>, gaps: &[usize]) -> Vec<Line> {
        let rows: Vec<Vec<Line>> = rows
            .into_iter()
            .map(|row| row.into_iter().map(|cell| self.spell(cell)).collect())
            .collect();
        let mut widths = Vec::new();
        for row in &rows {
            widths.resize(widths.len().max(row.len()), 0);
            for (width, cell) in widths.iter_mut().zip(&row[..row.len().saturating_sub(1)]) {
                if cell.width() <= WIDEST_ALIGNED_CELL {
                    *width = cell.width().max(*width);
                }
            }
        }
        let align = |row: Vec<Line>| {
            let last = row.len().saturating_sub(1);
            row.into_iter()
                .enumerate()
                .fold(Line::default(), |line, (column, cell)| {
                    if column == last {
                        return line.then(cell);
                    }
                    let width = widths[column].max(cell.width());
                    line.then(cell.padded(width + gaps.get(column).or(gaps.last()).unwrap_or(&2)))
                })
        };
        rows.into_iter().map(align).collect()
    }

    /// Labels on the left, and values wrapped beside them.
    pub fn labelled(self, rows: Vec<(Line, Line)>) -> Vec<Line> {
        let rows: Vec<_> = rows
            .into_iter()
            .map(|(label, value)| (self.spell(label), value))
            .collect();
        let width = rows.iter().map(|row| row.0.width() + 2).max().unwrap_or(0);
        rows.into_iter()
            .flat_map(|(label, value)| self.wrap(label.padded(width).then(value), width + 1))
            .collect()
    }
}

/// How many cells go on the next row.
fn break_point(cells: &[(&str, Class, Tone)], room: usize) -> usize {
    let mut used = 0;
    let fitting = cells.iter().take_while(|cell| {
        used += cell.0.width();
        used <= room
    });
    let fitting = fitting.count().max(1);
    if fitting == cells.len() {
        return fitting;
    }
    // The best break is outside the most brackets, and of those the last; the neck of a clause beats them all.
    let (mut depth, mut best) = (0i64, None);
    for end in 1..=fitting {
        let (text, class, _) = cells[end - 1];
        let is_formula = !matches!(class, Class::Prose | Class::Code);
        depth += i64::from(is_formula && "([{".contains(text))
            - i64::from(is_formula && ")]}".contains(text));
        let is_neck =
            text == "←" || text == "-" && end > 1 && [":", "<"].contains(&cells[end - 2].0);
        let cost = match (cells[end].0, text) {
            (" ", _) if is_neck => 4 * depth - 1,
            (" ", _) if text == "," || !is_formula || cells[end].1 == Class::Prose => 4 * depth,
            (" ", _) => 4 * depth + 3,
            (_, ",") if is_formula => 4 * depth + 1,
            _ => continue,
        };
        if end >= fitting * 2 / 5 && best.is_none_or(|(least, _)| cost <= least) {
            best = Some((cost, end));
        }
    }
    best.map_or(fitting, |(_, end)| end)
}

impl Line {
    /// The `width` columns from column `start` on. Half of a wide character becomes a space.
    pub fn columns(&self, start: usize, width: usize) -> Line {
        let (mut part, mut column) = (Line::default(), 0);
        let end = start.saturating_add(width);
        for span in &self.spans {
            let next = column + span.text.width();
            if column >= start && next <= end {
                part.spans.push(span.clone());
            } else if next > start && column < end {
                for grapheme in span.text.graphemes(true) {
                    let next = column + grapheme.width();
                    if column >= start && next <= end {
                        part.push(grapheme, span.class, span.tone);
                    } else {
                        part.push(
                            &" ".repeat(next.min(end).saturating_sub(column.max(start))),
                            span.class,
                            span.tone,
                        );
                    }
                    column = next;
                }
            }
            column = next;
        }
        part
    }
}
