//! Whole documents for pdflatex: an article, or a beamer frame.
//!
//! A [`Typesetter`] turns each part into LaTeX. Its methods are in [`figures`] for tables and
//! trees, in [`text`] for lines and prose, and in [`math`] for terms and notation.

mod figures;
mod math;
mod symbols;
mod text;

use std::collections::BTreeSet;

use super::Exported;
use super::document::Piece;
use crate::text::prose;
use crate::view::{Figure, Slide};

const PACKAGES: &str = r"\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath,amssymb,adjustbox,ebproof,forest}
";

const ARTICLE_CLASS: &str = r"\documentclass[a4paper,11pt]{article}";
const ARTICLE_LAYOUT: &str = r"\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5\baselineskip}
\raggedright
\raggedbottom
";

const BEAMER_CLASS: &str = r"\documentclass[aspectratio=169]{beamer}";
const BEAMER_LAYOUT: &str = r"\usefonttheme[onlymath]{serif}
\setbeamertemplate{navigation symbols}{}
";

/// These mark the part that users can paste into a document of their own.
const PASTE_FROM: &str =
    "% ---- Paste from here. It needs amsmath, amssymb, adjustbox, ebproof and forest. ----\n";
const PASTE_UP_TO: &str = "% ---- Paste up to here. ----\n";

/// An overlay shows only the end of a long listing.
const ROWS_ON_A_SLIDE: usize = 12;
/// The height of a line of handwriting, in millimetres.
const HANDWRITING_HEIGHT: usize = 7;
/// TeX reads a line at a time, into a buffer of fixed size. A line of more bytes is folded.
const MAX_SOURCE_LINE: usize = 2000;
/// A warning lists no more characters than this, so that it can still be read.
const MAX_LISTED_CHARACTERS: usize = 30;

/// Writes LaTeX, and remembers what it could not write faithfully.
#[derive(Default)]
struct Typesetter {
    /// The characters that got a stand-in.
    unsettable: BTreeSet<char>,
}

/// An article of these pieces.
pub fn article(pieces: &[Piece]) -> Exported {
    let mut setter = Typesetter::default();
    let body: String = pieces.iter().map(|piece| setter.piece(piece)).collect();
    setter.finish(ARTICLE_CLASS, ARTICLE_LAYOUT, &body)
}

/// One frame, with an overlay for each of the slides.
pub fn beamer(slides: &[Slide]) -> Exported {
    let mut setter = Typesetter::default();
    let mut overlays = String::new();
    for (number, slide) in (1..).zip(slides) {
        overlays += &setter.overlay(number, slide);
    }
    let frame = format!("\\begin{{frame}}[t]\n\\bigskip\n{overlays}\\end{{frame}}\n");
    setter.finish(BEAMER_CLASS, BEAMER_LAYOUT, &frame)
}

impl Typesetter {
    fn piece(&mut self, piece: &Piece) -> String {
        match piece {
            Piece::Title(title) => format!("\\section*{{{}}}\n\n", self.label(&prose(title))),
            Piece::Heading(text) => format!("\\subsection*{{{}}}\n\n", self.label(text)),
            Piece::Paragraph(text) => self.sentence(text) + "\n\n",
            Piece::Item { marker, text } => {
                let marker = marker.replace('-', "\\textbullet");
                let text = self.sentence(text);
                format!("\\hangindent=1.5em \\makebox[1.5em][l]{{{marker}}}{text}\n\n")
            }
            Piece::Task(text) => format!("\\medskip {}\\par\\nopagebreak\n", self.sentence(text)),
            Piece::Code(text) => self.code(text),
            Piece::Figure(figure) => self.figure(figure),
            Piece::Room(lines) => {
                let height = lines * HANDWRITING_HEIGHT;
                format!(
                    "\\nopagebreak\\fbox{{\\parbox[t][{height}mm]\
                     {{\\dimexpr\\linewidth-8pt}}{{\\mbox{{}}}}}}\n\n"
                )
            }
        }
    }

    /// The figures of a slide, scaled to fit, and under them the sentence that explains the step.
    fn overlay(&mut self, number: usize, slide: &Slide) -> String {
        let shown = last_rows(&slide.figures);
        let figures: String = shown.iter().map(|figure| self.figure(figure)).collect();
        let explanation = self.sentence(&slide.why);
        format!(
            "\\only<{number}>{{%\n\
             \\adjustbox{{max totalsize={{\\linewidth}}{{0.72\\textheight}}}}\
             {{\\begin{{minipage}}{{\\linewidth}}\\raggedright\n\
             {figures}\\end{{minipage}}}}\n\n\
             \\bigskip{{\\small {explanation}\\par}}}}%\n"
        )
    }

    /// Puts `body` into a document that compiles by itself.
    fn finish(self, class: &str, layout: &str, body: &str) -> Exported {
        let document = format!(
            "{class}\n{PACKAGES}{layout}\
             \\begin{{document}}\n\n\
             {PASTE_FROM}{body}{PASTE_UP_TO}\n\
             \\end{{document}}\n"
        );
        let mut exported = Exported::from(fold_long_lines(&document));
        if !self.unsettable.is_empty() {
            let characters: String = self.unsettable.iter().take(MAX_LISTED_CHARACTERS).collect();
            exported.warnings.push(format!(
                "pdflatex cannot set these characters, so they have stand-ins: {characters}"
            ));
        }
        exported
    }
}

/// The end of `figures` that fits on a slide. Anything but a table counts as one row.
fn last_rows(figures: &[Figure]) -> Vec<Figure> {
    let mut kept = Vec::new();
    let mut room = ROWS_ON_A_SLIDE;
    for figure in figures.iter().rev() {
        if room == 0 {
            break;
        }
        if let Figure::Table(rows, gaps) = figure {
            let fitting = &rows[rows.len().saturating_sub(room)..];
            kept.push(Figure::Table(fitting.to_vec(), gaps));
            room -= fitting.len();
        } else {
            kept.push(figure.clone());
            room -= 1;
        }
    }
    kept.reverse();
    kept
}

/// TeX ignores a space and a line break alike after a command, so this changes nothing on the page.
fn fold_long_lines(document: &str) -> String {
    let mut folded = String::new();
    for line in document.lines() {
        if line.len() > MAX_SOURCE_LINE {
            folded += &line.replace(text::ALLOW_BREAK, "\\allowbreak\n");
        } else {
            folded += line;
        }
        folded.push('\n');
    }
    folded
}
