//! Whole documents for pdflatex: an [`article`](mod@article), or [`beamer`](mod@beamer) frames.
//!
//! A [`Typesetter`] turns each part into LaTeX. Its methods are in [`figures`] for tables, in
//! [`tree`], [`proof`] and [`program`], in [`text`] for lines and prose, and in [`math`] for terms
//! and notation.

mod article;
mod beamer;
mod figures;
mod math;
mod program;
mod proof;
mod size;
mod symbols;
mod text;
mod tree;

use std::collections::BTreeSet;

pub use self::article::{article, fit_for_page, is_clear_on_a_page, share_of_page};
pub use self::beamer::beamer;
use super::{Exported, Refusal};

const PACKAGES: &str = r"\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath,amssymb,adjustbox,ebproof,forest}
";

/// These mark the part that users can paste into a document of their own.
const PASTE_FROM: &str =
    "% ---- Paste from here. It needs amsmath, amssymb, adjustbox, ebproof and forest. ----\n";
const PASTE_UP_TO: &str = "% ---- Paste up to here. ----\n";

/// TeX reads a line at a time, into a buffer of fixed size. A line of more bytes is folded.
const MAX_SOURCE_LINE: usize = 2000;
/// A warning lists no more characters than this, so that it can still be read.
const MAX_LISTED_CHARACTERS: usize = 30;

/// Writes LaTeX, and remembers what it could not write faithfully.
#[derive(Default)]
struct Typesetter {
    /// Whether tones are set as colours.
    is_coloured: bool,
    /// The characters that got a stand-in.
    unsettable: BTreeSet<char>,
    /// The smallest type to which a figure was scaled, in points.
    smallest_type: Option<f64>,
}

/// Whether the stages of a figure become overlays.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Showing {
    AtOnce,
    InStages,
}

impl Showing {
    /// `latex`, which has its room from the start and is seen from `stage` on.
    fn from(self, stage: usize, latex: String) -> String {
        if self == Showing::AtOnce || stage == 0 || latex.is_empty() {
            return latex;
        }
        format!("\\visible<{}->{{{latex}}}", stage + 1)
    }
}

/// The sizes of type, in points, below which a figure gets a warning, and is refused.
#[derive(Clone, Copy)]
struct Legibility {
    small: f64,
    unreadable: f64,
}

impl Legibility {
    fn check(self, type_size: f64) -> Result<(), Refusal> {
        if type_size < self.unreadable {
            return Err(Refusal::FigureTooLarge);
        }
        Ok(())
    }
}

impl Typesetter {
    fn note_type(&mut self, points: f64) {
        self.smallest_type = Some(self.smallest_type.map_or(points, |least| least.min(points)));
    }

    /// Puts `body` into a document that compiles by itself.
    fn finish(self, class: &str, layout: &str, body: &str, legibility: Legibility) -> Exported {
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
        if let Some(points) = self
            .smallest_type
            .filter(|&points| points < legibility.small)
        {
            exported.warnings.push(format!(
                "to fit, a figure is set in type of about {points:.0} points; a search gets \
                 smaller with --depth or --answers"
            ));
        }
        exported
    }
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
