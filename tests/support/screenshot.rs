//! A terminal's screen as an SVG picture, for the README.

use vt100::{Cell, Color, Screen};

/// The size of a cell, and how far down it the baseline is, in pixels.
const CELL_WIDTH: usize = 9;
const CELL_HEIGHT: usize = 18;
const BASELINE: usize = 14;

/// The terminal's own colours.
const BACKGROUND: &str = "#181818";
const FOREGROUND: &str = "#dcdcdc";

pub fn svg(screen: &Screen) -> String {
    let (rows, columns) = screen.size();
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {} {}\" \
         font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"15\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"{BACKGROUND}\"/>\n",
        usize::from(columns) * CELL_WIDTH,
        usize::from(rows) * CELL_HEIGHT
    );
    for row in 0..rows {
        let cell_at = |column| screen.cell(row, column).unwrap();
        let cells: Vec<&Cell> = (0..columns).map(cell_at).collect();
        let mut x = 0;
        for run in cells.chunk_by(|left, right| look(left) == look(right)) {
            svg += &run_of_cells(run, x, usize::from(row) * CELL_HEIGHT);
            x += run.len() * CELL_WIDTH;
        }
    }
    svg + "</svg>\n"
}

/// Neighbours with the same look are drawn together.
fn look(cell: &Cell) -> impl PartialEq {
    let colours = [cell.fgcolor(), cell.bgcolor()];
    let styles = [cell.bold(), cell.underline(), cell.inverse()];
    (colours, styles, cell.contents().trim().is_empty())
}

/// The background and the text of cells that look alike.
fn run_of_cells(run: &[&Cell], x: usize, y: usize) -> String {
    let cell = run[0];
    let width = run.len() * CELL_WIDTH;
    let mut ink = colour(cell.fgcolor()).unwrap_or(FOREGROUND.to_owned());
    let mut paper = colour(cell.bgcolor());
    if cell.inverse() {
        paper = Some(ink);
        ink = BACKGROUND.to_owned();
    }
    let mut svg = String::new();
    if let Some(paper) = paper {
        svg += &format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{CELL_HEIGHT}\" \
             fill=\"{paper}\"/>\n"
        );
    }
    let text: String = run.iter().map(|cell| cell.contents()).collect();
    if text.trim().is_empty() {
        return svg;
    }
    let baseline = y + BASELINE;
    svg += &format!("<text x=\"{x}\" y=\"{baseline}\" textLength=\"{width}\" fill=\"{ink}\"");
    if cell.bold() {
        svg += " font-weight=\"bold\"";
    }
    if cell.underline() {
        svg += " text-decoration=\"underline\"";
    }
    let escaped = text.replace('&', "&amp;").replace('<', "&lt;");
    svg + &format!(">{escaped}</text>\n")
}

/// xterm's colours 16 to 231 are a cube with six levels of red, green and blue, and the rest are
/// greys. None for any other colour.
fn colour(colour: Color) -> Option<String> {
    const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];

    let [red, green, blue] = match colour {
        Color::Idx(grey @ 232..) => [8 + 10 * (grey - 232); 3],
        Color::Idx(index @ 16..) => {
            let place = usize::from(index - 16);
            [LEVELS[place / 36], LEVELS[place / 6 % 6], LEVELS[place % 6]]
        }
        _ => return None,
    };
    Some(format!("rgb({red},{green},{blue})"))
}
