//! Code and tables as LaTeX.

use super::size::Size;
use super::{Showing, Typesetter};
use crate::text::{Charset, Line, Page, prose};

/// A wider table is set as paragraphs, which can break, instead of being scaled down.
pub const MAX_TABLE_WIDTH: usize = 125;

/// The spaces between two columns of a table, for estimating its width.
const GAPS: &[usize] = &[2];

/// The rows of a table stand this much further apart than lines of text.
const STRETCH: f64 = 1.2;

/// The cells of a row, after the stage at which it appears.
pub type Row = (usize, Vec<Line>);

/// Rows that are all there from the start.
pub fn unstaged(rows: &[Vec<Line>]) -> Vec<Row> {
    rows.iter().map(|cells| (0, cells.clone())).collect()
}

/// The rows as text, to measure them by.
fn aligned(rows: &[Row]) -> Vec<Line> {
    let cells = rows.iter().map(|(_, cells)| cells.clone());
    Page::unlimited(Charset::Unicode).table(cells.collect(), GAPS)
}

pub fn is_too_wide(rows: &[Row]) -> bool {
    aligned(rows)
        .iter()
        .any(|row| row.width() > MAX_TABLE_WIDTH)
}

/// The size of a table, in which a row that is too wide takes several lines.
pub fn size_of_table(rows: &[Row]) -> Size {
    let page = Page::new(MAX_TABLE_WIDTH, Charset::Unicode);
    let lines = aligned(rows).into_iter().flat_map(|row| page.wrap(row, 0));
    let size = Size::of_rows(&lines.collect::<Vec<Line>>());
    Size {
        height: size.height * STRETCH,
        ..size
    }
}

impl Typesetter {
    /// Lines in a typewriter font, as they were typed.
    pub(super) fn code(&mut self, text: &str) -> String {
        let mut lines = String::new();
        for line in text.trim_end().lines() {
            // Going through a `Line` makes tabs and control characters printable.
            let printable = prose(line).to_string();
            lines += &format!("\\mbox{{}}{}\\par\n", self.verbatim(&printable));
        }
        format!(
            "\\medskip{{\\ttfamily\\small\\setlength{{\\parskip}}{{0pt}}\\leftskip=1.5em\n\
             {lines}}}\n\n"
        )
    }

    pub(super) fn tabular(&mut self, rows: &[Row]) -> String {
        let columns = rows
            .iter()
            .map(|(_, cells)| cells.len())
            .fold(1, usize::max);
        let alignments = "l".repeat(columns);
        let body: String = rows.iter().map(|row| self.row(row, columns)).collect();
        format!(
            "{{\\renewcommand{{\\arraystretch}}{{{STRETCH}}}%\n\
             \\begin{{tabular}}{{@{{}}{alignments}@{{}}}}\n\
             {body}\\end{{tabular}}}}"
        )
    }

    /// The last cell of a short row spreads over the columns that are left.
    fn row(&mut self, (stage, row): &Row, columns: usize) -> String {
        let set = |cell| Showing::InStages.from(*stage, self.label(cell));
        let mut cells: Vec<String> = row.iter().map(set).collect();
        if row.len() < columns
            && let Some(last) = cells.last_mut()
        {
            let spanned = columns + 1 - row.len();
            // The first column has no space before it.
            let alignment = if row.len() == 1 { "@{}l@{}" } else { "l@{}" };
            *last = format!("\\multicolumn{{{spanned}}}{{{alignment}}}{{{last}}}");
        }
        format!("{} \\\\\n", cells.join(" & "))
    }

    pub(super) fn table_as_paragraphs(&mut self, rows: &[Row]) -> String {
        let mut paragraphs = String::new();
        for (stage, row) in rows {
            let cells: Vec<String> = row.iter().map(|cell| self.sentence(cell)).collect();
            let row = Showing::InStages.from(*stage, cells.join(" \\quad "));
            paragraphs += &format!("\\hangindent=2em \\leavevmode {row}\\par\n");
        }
        format!("{{\\small\\setlength{{\\parskip}}{{2pt}}\n{paragraphs}}}\n\n")
    }
}

/// Boxes one under the other, as one box.
pub fn stacked(boxes: &[String]) -> String {
    if let [only] = boxes {
        return only.clone();
    }
    let rows = boxes
        .iter()
        .map(|content| format!("\\adjustbox{{margin=0pt 2pt}}{{{content}}}"));
    let rows: Vec<String> = rows.collect();
    format!(
        "\\begin{{tabular}}{{@{{}}l@{{}}}}\n{}\n\\end{{tabular}}",
        rows.join("\\\\\n")
    )
}
