//! Figures as one self-contained picture.
//!
//! Text stands on a grid of cells, as in a terminal. Each word is told its width, so that labels
//! cannot overlap in any font. Positions are in cells until they are written out.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::text::{Charset, Class, Line, Page, Tone};
use crate::view::{EdgeKind, Figure, Tree, draw};

/// The size of a cell and the margin round the picture, in pixels.
const CELL_WIDTH: f64 = 9.0;
const CELL_HEIGHT: f64 = 20.0;
const MARGIN: f64 = 12.0;
/// How far down its cell the baseline of a letter is.
const BASELINE: f64 = 0.75;

/// Sentences and tables are wrapped at this many cells.
const TEXT_WIDTH: usize = 200;

/// A level of a tree has room for its edges, then a row for their labels, then one for its nodes.
const LEVEL_HEIGHT: f64 = 3.6;
/// The free cells between two neighbouring nodes, and the free rows above and below a tree.
const NODE_GAP: i64 = 2;
const TREE_PADDING: f64 = 0.5;

/// Patterns for `stroke-dasharray`.
const SOLID: &str = "none";
const DOTTED: &str = "2 3";
const DASHED: &str = "6 4";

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

    /// Unlike in a terminal, the edges are slanted lines.
    fn add_tree(&mut self, tree: &Tree, page: Page) {
        let mut edge_labels = Vec::new();
        let mut node_labels = Vec::new();
        for node in &tree.nodes {
            edge_labels.push(page.spell(node.edge.clone()));
            node_labels.push(page.spell(node.label.clone()));
        }
        let plan = draw::TreePlan::to_fit(tree, page, draw::Underlining::ByTone);
        let centres: Vec<usize> = plan.places.iter().map(|place| place.centre).collect();
        let top = self.height + TREE_PADDING;
        for (index, depth) in tree.preorder() {
            let x = centres[index] as f64;
            let y = top + depth as f64 * LEVEL_HEIGHT;
            self.draw_centred(&edge_labels[index], x, y - 1.0);
            self.draw_centred(&node_labels[index], x, y);
            for &child in &tree.nodes[index].children {
                let child_x = centres[child] as f64;
                let label_y = y + LEVEL_HEIGHT - 1.0;
                // An edge without a label goes on straight down, through the row for its label.
                let end_y = if edge_labels[child].is_empty() {
                    label_y + 1.0
                } else {
                    label_y
                };
                let points = [(x, y + 1.0), (child_x, label_y), (child_x, end_y)];
                let (tone, dashes) = edge_style(tree.nodes[child].edge_kind);
                self.draw_line(points, tone, dashes);
            }
            self.height = self.height.max(y + (1.0 + TREE_PADDING));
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
            x += width;
        }
        self.width = self.width.max(x);
    }

    fn draw_word(&mut self, word: &str, x: f64, y: f64, width: f64, tone: Tone) {
        let (left, baseline) = in_pixels((x, y + BASELINE));
        self.body += &format!(
            "<text x=\"{left:.1}\" y=\"{baseline:.1}\" textLength=\"{}\" \
             lengthAdjust=\"spacingAndGlyphs\" fill=\"{}\">{}</text>\n",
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
        dashes: &str,
    ) {
        let pixels = points.into_iter().map(in_pixels);
        let points: Vec<String> = pixels.map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.body += &format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-dasharray=\"{dashes}\"/>\n",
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

/// The tone of an edge, and its pattern of dashes.
fn edge_style(kind: EdgeKind) -> (Tone, &'static str) {
    match kind {
        EdgeKind::Taken => (Tone::Plain, SOLID),
        EdgeKind::OnPath => (Tone::Path, SOLID),
        EdgeKind::Untried => (Tone::Quiet, DOTTED),
        EdgeKind::Pruned => (Tone::Bad, DASHED),
    }
}

fn colour(tone: Tone) -> &'static str {
    match tone {
        Tone::Quiet | Tone::Struck => "#666666",
        Tone::Good => "#00703c",
        Tone::Bad | Tone::Clash => "#c00000",
        Tone::Warning | Tone::Changed => "#b35900",
        Tone::Path | Tone::Selected => "#0057b8",
        _ => "black",
    }
}

/// `text` for XML, which has no way at all to write U+FFFE and U+FFFF.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(['\u{fffe}', '\u{ffff}'], "?")
}
