//! A self-contained picture. Text stands on a grid and is told its width, so labels cannot overlap in any font.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::text::{Class, Line, Page, Tone};
use crate::view::{Figure, Tree, Twig, draw};

/// The size of a cell, and the margin round the picture.
const CELL: (f64, f64) = (9.0, 20.0);
const MARGIN: f64 = 12.0;

#[derive(Default)]
struct Picture {
    body: String,
    /// In cells.
    width: f64,
    height: f64,
}

pub fn svg(figures: &[Figure], ascii: bool) -> String {
    let (mut picture, page) = (Picture::default(), Page::unbounded(ascii));
    for figure in figures {
        let rows = match figure {
            Figure::Tree(tree) => {
                picture.tree(tree, page);
                continue;
            }
            Figure::Proof(proof) => {
                draw::proof(proof, page, usize::MAX)
                    .unwrap_or_default()
                    .rows
            }
            figure => draw::figure(figure.clone(), Page { width: 200, ascii }),
        };
        for row in rows {
            picture.row(&row, 0.0, picture.height);
            picture.height += 1.0;
        }
    }
    let (width, height) = (
        picture.width * CELL.0 + 2.0 * MARGIN,
        picture.height * CELL.1 + 2.0 * MARGIN,
    );
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"15\" xml:space=\"preserve\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}</svg>\n",
        picture.body
    )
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

/// The strokes of a line-drawing character, between points of its cell.
fn strokes(glyph: &str) -> Option<&'static [(f64, f64)]> {
    Some(match glyph {
        "─" | "┄" => &[(0.0, 0.5), (1.0, 0.5)],
        "│" => &[(0.5, 0.0), (0.5, 1.0)],
        "╭" => &[(0.5, 1.0), (0.5, 0.5), (1.0, 0.5)],
        "╰" => &[(0.5, 0.0), (0.5, 0.5), (1.0, 0.5)],
        "▶" => &[(0.0, 0.5), (1.0, 0.5), (0.2, 0.3), (1.0, 0.5), (0.2, 0.7)],
        _ => return None,
    })
}

impl Picture {
    fn line(&mut self, points: impl IntoIterator<Item = (f64, f64)>, tone: Tone, dashes: &str) {
        let points: Vec<String> = points
            .into_iter()
            .map(|(x, y)| format!("{:.1},{:.1}", MARGIN + x * CELL.0, MARGIN + y * CELL.1))
            .collect();
        self.body += &format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-dasharray=\"{dashes}\"/>\n",
            points.join(" "),
            colour(tone)
        );
    }

    fn row(&mut self, row: &Line, mut x: f64, y: f64) {
        let cells: Vec<_> = row
            .spans
            .iter()
            .flat_map(|span| {
                span.text.graphemes(true).map(|glyph| {
                    (
                        glyph,
                        span.tone,
                        strokes(glyph).filter(|_| span.class == Class::Prose),
                    )
                })
            })
            .collect();
        for run in cells.chunk_by(|a, b| {
            a.1 == b.1
                && (a.0 == " ") == (b.0 == " ")
                && (a.2.is_none() && b.2.is_none() || a.2 == strokes("─") && b.2 == a.2)
        }) {
            let text: String = run.iter().map(|cell| cell.0).collect();
            let (width, (_, tone, drawn)) = (text.width() as f64, run[0]);
            if let Some(points) = drawn {
                self.line(
                    points
                        .iter()
                        .map(|point| (x + point.0 * width, y + point.1)),
                    tone,
                    "none",
                );
            } else if !text.starts_with(' ') {
                // Fixed-width fonts often put a combining hat over the next cell, so it is drawn.
                for (cell, _) in run.iter().enumerate().filter(|(_, cell)| cell.0 == "σ̂") {
                    self.line(
                        [(0.2, 0.28), (0.5, 0.14), (0.8, 0.28)]
                            .map(|point| (x + cell as f64 + point.0, y + point.1)),
                        tone,
                        "none",
                    );
                }
                let text = text
                    .replace("σ̂", "σ")
                    .replace('&', "&amp;")
                    .replace('<', "&lt;")
                    .replace('>', "&gt;")
                    .replace(['\u{fffe}', '\u{ffff}'], "?");
                let (left, baseline, length) = (
                    MARGIN + x * CELL.0,
                    MARGIN + (y + 0.75) * CELL.1,
                    width * CELL.0,
                );
                self.body += &format!(
                    "<text x=\"{left:.1}\" y=\"{baseline:.1}\" textLength=\"{length}\" lengthAdjust=\"spacingAndGlyphs\" fill=\"{}\">{text}</text>\n",
                    colour(tone)
                );
            }
            x += width;
        }
        self.width = self.width.max(x);
    }

    /// Each level has room for its edges, then a row for their labels, then one for its nodes.
    fn tree(&mut self, tree: &Tree, page: Page) {
        const LEVEL: f64 = 3.6;
        let texts: Vec<[Line; 2]> = tree
            .nodes
            .iter()
            .map(|node| {
                [
                    page.spell(node.edge.clone()),
                    page.spell(node.label.clone()),
                ]
            })
            .collect();
        let centres = draw::centres(
            tree,
            &texts
                .iter()
                .map(|[edge, label]| edge.width().max(label.width()) as i64 + 1)
                .collect::<Vec<_>>(),
            2,
        );
        let top = self.height + 0.5;
        for (index, depth) in tree.preorder() {
            let (x, y) = (centres[index] as f64, top + depth as f64 * LEVEL);
            for (line, y) in texts[index].iter().zip([y - 1.0, y]) {
                self.row(line, x - line.width() as f64 / 2.0, y);
            }
            for &child in &tree.nodes[index].children {
                let (tone, dashes) = match tree.nodes[child].twig {
                    Twig::Taken => (Tone::Plain, "none"),
                    Twig::OnPath => (Tone::Path, "none"),
                    Twig::Untried => (Tone::Quiet, "2 3"),
                    Twig::Pruned => (Tone::Bad, "6 4"),
                };
                let (end, fork) = (centres[child] as f64, y + LEVEL - 1.0);
                self.line(
                    [
                        (x, y + 1.0),
                        (end, fork),
                        (end, fork + f64::from(u8::from(texts[child][0].is_empty()))),
                    ],
                    tone,
                    dashes,
                );
            }
            self.height = self.height.max(y + 1.5);
        }
    }
}
