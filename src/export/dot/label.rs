//! Lines as the labels that Graphviz writes like HTML, which alone can have colours and underlines.

use crate::export::svg::{colour, escaped};
use crate::text::{Line, Page, Span, Tone};

/// Graphviz cannot read a very long text in one piece, so a line is wrapped at this many columns.
const WIDEST_ROW: usize = 100;

/// Rows, each centred under the one before.
pub fn centred<'a>(rows: impl IntoIterator<Item = &'a Line>, page: Page) -> String {
    label(rows, page, "CENTER")
}

pub fn flush_left<'a>(rows: impl IntoIterator<Item = &'a Line>, page: Page) -> String {
    label(rows, page, "LEFT")
}

/// Each row is a cell of a table, because only those keep their distance in every version.
fn label<'a>(rows: impl IntoIterator<Item = &'a Line>, page: Page, alignment: &str) -> String {
    let page = page.with_width(WIDEST_ROW);
    let rows = rows.into_iter().flat_map(|row| page.wrap(row.clone(), 0));
    let cell = |row: Line| format!("<TR><TD ALIGN=\"{alignment}\">{}</TD></TR>", marked(&row));
    let cells: String = rows.map(cell).collect();
    if cells.is_empty() {
        return "\"\"".to_owned();
    }
    format!("<<TABLE BORDER=\"0\" CELLSPACING=\"0\" CELLPADDING=\"1\">{cells}</TABLE>>")
}

fn marked(row: &Line) -> String {
    let look = |span: &Span| (colour(span.tone), span.tone.is_underlined());
    let mut html = String::new();
    for run in row.spans.chunk_by(|left, right| look(left) == look(right)) {
        let text: String = run.iter().map(|span| span.text.as_str()).collect();
        // Graphviz takes a backslash for the start of a code, such as `\N` for a node's name.
        let mut part = escaped(&text).replace('\\', "\\\\");
        let (ink, is_underlined) = look(&run[0]);
        if is_underlined {
            part = format!("<U>{part}</U>");
        }
        if ink != colour(Tone::Plain) {
            part = format!("<FONT COLOR=\"{ink}\">{part}</FONT>");
        }
        html += &part;
    }
    html
}
