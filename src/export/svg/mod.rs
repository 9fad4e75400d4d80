//! Figures as one self-contained picture.
//!
//! Text stands on a grid of cells, as in a terminal. Each word is told its width, so that labels
//! cannot overlap in any font. Positions are in cells until they are written out.

mod tree;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::text::{Charset, Class, Line, Page, Tone};
use crate::view::{Figure, draw};

/// The size of a cell and the margin round the picture, in pixels.
const CELL_WIDTH: f64 = 9.0;
const CELL_HEIGHT: f64 = 20.0;
const MARGIN: f64 = 12.0;
/// How far down its cell the baseline of a letter is.
const BASELINE: f64 = 0.75;

/// Sentences and tables are wrapped at this many cells.
const TEXT_WIDTH: usize = 200;

/// How far down its cell a text is underlined.
const UNDERLINE: Shape = &[(0.0, 0.95), (1.0, 0.95)];

/// The attributes of a line that is neither thick nor broken.
const SOLID: &str = "";

/// The points of a line within a cell. The top left corner is (0, 0), and the bottom right (1, 1).
type Shape = &'static [(f64, f64)];

const HORIZONTAL: Shape = &[(0.0, 0.5), (1.0, 0.5)];
/// Fixed-width fonts often put the combining hat of σ̂ over the next cell, so it is drawn.
const HAT: Shape = &[(0.2, 0.28), (0.5, 0.14), (0.8, 0.28)];

/// The figures, each below the one before.
pub fn picture(figures: &[Figure], charset: Charset) -> String {
    let page = Page::unlimited(charset);
    let mut picture = Picture::default();
    for figure in figures {
        match figure {
            Figure::Tree(tree) => picture.add_tree(tree, page),
            Figure::Proof(proof) => {
                let drawing = draw::proof(proof, page, usize::MAX).unwrap_or_default();
                picture.add_rows(&drawing.rows);
            }
            _ => picture.add_rows(&draw::figure(figure.clone(), page.with_width(TEXT_WIDTH))),
        }
    }
    picture.finish()
}

#[derive(Default)]
struct Picture {
    /// The elements so far.
    body: String,
    /// The size of what is drawn so far.
    width: f64,
    height: f64,
}

impl Picture {
    fn add_rows(&mut self, rows: &[Line]) {
        for row in rows {
            self.draw_row(row, 0.0, self.height);
            self.height += 1.0;
        }
    }

    fn draw_centred(&mut self, row: &Line, centre: f64, y: f64) {
        self.draw_row(row, centre - row.width() as f64 / 2.0, y);
    }

    fn draw_row(&mut self, row: &Line, mut x: f64, y: f64) {
        for run in glyphs_of(row).chunk_by(Glyph::joins) {
            let text: String = run.iter().map(|glyph| glyph.text).collect();
            let width = text.width() as f64;
            let Glyph { tone, shape, .. } = run[0];
            if let Some(shape) = shape {
                self.draw_shape(shape, x, y, width, tone);
            } else if !text.starts_with(' ') {
                for (column, glyph) in run.iter().enumerate() {
                    if glyph.text == "σ̂" {
                        self.draw_shape(HAT, x + column as f64, y, 1.0, tone);
                    }
                }
                self.draw_word(&text.replace("σ̂", "σ"), x, y, width, tone);
            }
            if tone.is_underlined() {
                self.draw_shape(UNDERLINE, x, y, width, tone);
            }
            x += width;
        }
        self.width = self.width.max(x);
    }

    fn draw_word(&mut self, word: &str, x: f64, y: f64, width: f64, tone: Tone) {
        let weight = match tone {
            Tone::Strong | Tone::Clash => " font-weight=\"bold\"",
            _ => "",
        };
        let (left, baseline) = in_pixels((x, y + BASELINE));
        self.body += &format!(
            "<text x=\"{left:.1}\" y=\"{baseline:.1}\" textLength=\"{}\" \
             lengthAdjust=\"spacingAndGlyphs\" fill=\"{}\"{weight}>{}</text>\n",
            width * CELL_WIDTH,
            colour(tone),
            escaped(word)
        );
    }

    /// Draws `shape`, stretched over `width` cells.
    fn draw_shape(&mut self, shape: Shape, x: f64, y: f64, width: f64, tone: Tone) {
        let place = |&(across, down): &(f64, f64)| (x + across * width, y + down);
        self.draw_line(shape.iter().map(place), tone, SOLID);
    }

    fn draw_line(
        &mut self,
        points: impl IntoIterator<Item = (f64, f64)>,
        tone: Tone,
        stroke: &str,
    ) {
        let pixels = points.into_iter().map(in_pixels);
        let points: Vec<String> = pixels.map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.body += &format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" {stroke}/>\n",
            points.join(" "),
            colour(tone)
        );
    }

    fn finish(self) -> String {
        let width = self.width * CELL_WIDTH + 2.0 * MARGIN;
        let height = self.height * CELL_HEIGHT + 2.0 * MARGIN;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" \
             font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"15\" \
             xml:space=\"preserve\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
             {}</svg>\n",
            self.body
        )
    }
}

/// One character with its combining marks.
#[derive(Clone, Copy)]
struct Glyph<'a> {
    text: &'a str,
    tone: Tone,
    /// The line that is drawn in the place of a line-drawing character.
    shape: Option<Shape>,
}

impl Glyph<'_> {
    /// Whether the two belong to one word, one gap or one horizontal line.
    fn joins(&self, next: &Self) -> bool {
        if self.tone != next.tone || (self.text == " ") != (next.text == " ") {
            return false;
        }
        self.shape == next.shape && self.shape.is_none_or(|shape| shape == HORIZONTAL)
    }
}

fn glyphs_of(row: &Line) -> Vec<Glyph<'_>> {
    let mut glyphs = Vec::new();
    for span in &row.spans {
        for text in span.text.graphemes(true) {
            // Within a term, a line-drawing character is the user's own, and stays text.
            let shape = match span.class {
                Class::Prose => shape_of(text),
                _ => None,
            };
            let tone = span.tone;
            glyphs.push(Glyph { text, tone, shape });
        }
    }
    glyphs
}

fn shape_of(glyph: &str) -> Option<Shape> {
    Some(match glyph {
        "─" | "┄" => HORIZONTAL,
        "│" => &[(0.5, 0.0), (0.5, 1.0)],
        "╭" => &[(0.5, 1.0), (0.5, 0.5), (1.0, 0.5)],
        "╰" => &[(0.5, 0.0), (0.5, 0.5), (1.0, 0.5)],
        "▶" => &[(0.0, 0.5), (1.0, 0.5), (0.2, 0.3), (1.0, 0.5), (0.2, 0.7)],
        _ => return None,
    })
}

fn in_pixels((x, y): (f64, f64)) -> (f64, f64) {
    (MARGIN + x * CELL_WIDTH, MARGIN + y * CELL_HEIGHT)
}

/// The colour of a tone on white.
pub(super) fn colour(tone: Tone) -> &'static str {
    match tone {
        Tone::Quiet | Tone::Struck => "#595959",
        Tone::Substitution => "#800080",
        Tone::Good => "#00703c",
        Tone::Bad | Tone::Clash => "#c00000",
        Tone::Warning | Tone::Changed | Tone::ChangedUnderlined => "#a65300",
        Tone::Path | Tone::Selected => "#0057b8",
        _ => "black",
    }
}

/// `text` for XML, which has no way at all to write U+FFFE and U+FFFF.
pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(['\u{fffe}', '\u{ffff}'], "?")
}
