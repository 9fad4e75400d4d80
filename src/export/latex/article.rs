//! A document on A4 paper.

use super::figures::{Row, is_too_wide, size_of_table, unstaged};
use super::program::Arranged;
use super::size::{ROW, Size};
use super::tree::Fitted;
use super::{Legibility, Showing, Typesetter};
use crate::export::document::{Piece, ProgramUse};
use crate::export::{Exported, Refusal};
use crate::text::{Charset, Page, prose};
use crate::view::{Figure, Tree, draw};

const CLASS: &str = r"\documentclass[a4paper,11pt]{article}";
const LAYOUT: &str = r"\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5\baselineskip}
\raggedright
\raggedbottom
";

/// What stays together is set once to measure it. If it does not fit, it is set again on a new
/// page, where `\programagain` may have more to do.
const KEEPING_TOGETHER: &str = r"\providecommand{\programpage}{0}
\providecommand{\programishere}{\xdef\programpage{\the\value{page}}}
\providecommand{\programagain}[1]{\ifnum\programpage=\value{page}\else#1\fi}
\providecommand{\together}[2][]{\par\bigskip\penalty0
  \setbox0=\vbox{#2}%
  \ifdim\dimexpr\ht0+\dp0>\dimexpr\pagegoal-\pagetotal-\pagedepth\relax
    \newpage\setbox0=\vbox{#2}\fi
  #1\unvbox0}
";

/// The part of a page that has text, and the characters in one of its lines.
const TEXT_AREA: Size = Size::in_points(483.0, 731.0);
const TEXT_COLUMNS: usize = 95;

/// The most and the least of a page's height that a tree may be given.
const MOST_OF_A_PAGE: f64 = 0.9;
const LEAST_OF_A_PAGE: f64 = 0.25;

const LEGIBILITY: Legibility = Legibility {
    small: 5.5,
    unreadable: 4.0,
};

/// A tree is set sideways if its type is smaller than this, and gets larger by this factor.
const SMALLEST_UPRIGHT: f64 = 6.5;
const WORTH_TURNING: f64 = 1.2;

/// A table cannot break across pages, so a long one is set in parts.
const ROWS_IN_A_PART: usize = 20;
/// The height of a line of handwriting, in millimetres, and in lines of print.
const HANDWRITING_HEIGHT: usize = 7;
const HANDWRITING_ROWS: f64 = 1.5;

/// An article of these pieces.
pub fn article(pieces: &[Piece]) -> Exported {
    let mut setter = Typesetter::default();
    let mut body = String::new();
    if pieces
        .iter()
        .any(|piece| matches!(piece, Piece::Together(..)))
    {
        body += KEEPING_TOGETHER;
    }
    body += &setter.pieces(pieces, LEGIBILITY.small);
    setter.finish(CLASS, LAYOUT, &body, LEGIBILITY)
}

/// Refuses a figure that could not be read once it is scaled to a page.
pub fn fit_for_page(figure: &Figure) -> Result<(), Refusal> {
    LEGIBILITY.check(type_on_a_page(figure))
}

/// Whether `figure` can be read on a page without effort.
pub fn is_clear_on_a_page(figure: &Figure) -> bool {
    type_on_a_page(figure) >= LEGIBILITY.small
}

fn type_on_a_page(figure: &Figure) -> f64 {
    match figure {
        Figure::Tree(tree) => Placed::new(tree, MOST_OF_A_PAGE).type_size,
        Figure::Proof(proof) => Size::of_proof(proof).type_in(area(MOST_OF_A_PAGE)),
        _ => f64::INFINITY,
    }
}

/// About how much of a page's height `pieces` take.
pub fn share_of_page(pieces: &[Piece]) -> f64 {
    pieces.iter().map(height_of).sum::<f64>() / TEXT_AREA.height
}

/// In ems, with the space after it.
fn height_of(piece: &Piece) -> f64 {
    let page = Page::new(TEXT_COLUMNS, Charset::Unicode);
    let rows = match piece {
        Piece::Title(_) | Piece::Heading(_) => 2.5,
        Piece::Paragraph(text) | Piece::Item { text, .. } => {
            text.width().div_ceil(TEXT_COLUMNS) as f64
        }
        Piece::Code(text) => text.lines().count() as f64,
        Piece::Program(program) => Arranged::new(program, TEXT_AREA.width).size.height / ROW,
        Piece::Figure(Figure::Table(rows, _)) => size_of_table(&unstaged(rows)).height / ROW,
        Piece::Figure(figure) => draw::figure(figure.clone(), page).len() as f64,
        Piece::Room(lines) => *lines as f64 * HANDWRITING_ROWS,
        Piece::Reminder(program) => return height_of(program),
        Piece::Together(pieces, _) => return pieces.iter().map(height_of).sum(),
    };
    (rows + 0.7) * ROW
}

fn area(share_of_height: f64) -> Size {
    Size {
        height: TEXT_AREA.height * share_of_height,
        ..TEXT_AREA
    }
}

/// A tree on a part of a page.
struct Placed<'a> {
    fitted: Fitted<'a>,
    is_sideways: bool,
    type_size: f64,
}

impl<'a> Placed<'a> {
    fn new(tree: &'a Tree, share_of_height: f64) -> Placed<'a> {
        let placed = |area: Size, is_sideways| {
            let fitted = Fitted::new(tree, area);
            Placed {
                type_size: fitted.size.type_in(area),
                fitted,
                is_sideways,
            }
        };
        let upright = placed(area(share_of_height), false);
        if upright.type_size >= SMALLEST_UPRIGHT {
            return upright;
        }
        let sideways = placed(area(share_of_height).turned(), true);
        if sideways.type_size > WORTH_TURNING * upright.type_size {
            sideways
        } else {
            upright
        }
    }
}

impl Typesetter {
    /// The first tree stays on one page with what comes before it, such as its program, unless its
    /// type would then be smaller than `least_type`.
    fn pieces(&mut self, pieces: &[Piece], least_type: f64) -> String {
        let is_tree = |piece: &Piece| matches!(piece, Piece::Figure(Figure::Tree(_)));
        let first_tree = pieces.iter().position(is_tree);
        let mut latex = String::new();
        for (index, piece) in pieces.iter().enumerate() {
            let mut share = MOST_OF_A_PAGE;
            if let Piece::Figure(Figure::Tree(tree)) = piece
                && first_tree == Some(index)
            {
                let left = MOST_OF_A_PAGE - share_of_page(&pieces[..index]);
                if left >= LEAST_OF_A_PAGE && Placed::new(tree, left).type_size >= least_type {
                    share = left;
                }
            }
            // The line that closes some figures does not start a page by itself.
            let is_last_figure = !matches!(pieces.get(index + 1), Some(Piece::Figure(_)));
            if is_last_figure && matches!(piece, Piece::Figure(Figure::Text(_))) {
                latex += "\\nopagebreak ";
            }
            latex += &self.piece(piece, share);
        }
        latex
    }

    /// A tree takes no more than this `share` of a page's height.
    fn piece(&mut self, piece: &Piece, share: f64) -> String {
        match piece {
            Piece::Title(title) => format!("\\section*{{{}}}\n\n", self.label(&prose(title))),
            Piece::Heading(text) => format!("\\subsection*{{{}}}\n\n", self.label(text)),
            Piece::Paragraph(text) => self.sentence(text) + "\n\n",
            Piece::Item { marker, text } => {
                let marker = marker.replace('-', "\\textbullet");
                let text = self.sentence(text);
                format!("\\hangindent=1.5em \\makebox[1.5em][l]{{{marker}}}{text}\n\n")
            }
            Piece::Code(text) => self.code(text),
            Piece::Program(program) => {
                let lines = self.program_lines(&Arranged::new(program, TEXT_AREA.width), &[]);
                let set = |line: &String| scaled(line, MOST_OF_A_PAGE, "", "");
                lines.iter().map(set).collect::<String>() + "\\smallskip\n"
            }
            Piece::Figure(figure) => self.figure(figure, share),
            Piece::Room(lines) => {
                let height = lines * HANDWRITING_HEIGHT;
                format!(
                    "\\nopagebreak\\fbox{{\\parbox[t][{height}mm]\
                     {{\\dimexpr\\linewidth-8pt}}{{\\mbox{{}}}}}}\n\n"
                )
            }
            Piece::Reminder(program) => {
                format!("\\programagain{{{}}}%\n", self.piece(program, share))
            }
            Piece::Together(pieces, program) => {
                let mark = match program {
                    ProgramUse::Absent => "",
                    ProgramUse::Present => "[\\programishere]",
                };
                format!(
                    "\\together{mark}{{%\n{}}}\n\n",
                    self.pieces(pieces, LEGIBILITY.unreadable)
                )
            }
        }
    }

    fn figure(&mut self, figure: &Figure, share: f64) -> String {
        match figure {
            Figure::Text(line) if line.is_empty() => String::new(),
            Figure::Text(line) => self.sentence(line) + "\n\n",
            Figure::Output(text) => self.code(text),
            Figure::Table(rows, _) => self.table(&unstaged(rows)),
            Figure::Tree(tree) => {
                let placed = Placed::new(tree, share);
                self.note_type(placed.type_size);
                let forest = self.tree(&placed.fitted, Showing::AtOnce);
                let turn = if placed.is_sideways { "angle=90, " } else { "" };
                // A tree stays with the line before it, unless it needs a page to itself.
                let tie = if placed.type_size >= LEGIBILITY.small || share < MOST_OF_A_PAGE {
                    "\\nopagebreak"
                } else {
                    ""
                };
                format!("{tie}\\medskip{}", scaled(&forest, share, turn, ", center"))
            }
            Figure::Proof(proof) => {
                self.note_type(type_on_a_page(figure));
                format!(
                    "\\medskip{}",
                    scaled(&self.proofs(proof, &[]), share, "", "")
                )
            }
        }
    }

    fn table(&mut self, rows: &[Row]) -> String {
        if is_too_wide(rows) {
            return self.table_as_paragraphs(rows);
        }
        let set = |part| scaled(&self.tabular(part), MOST_OF_A_PAGE, "", "");
        rows.chunks(ROWS_IN_A_PART).map(set).collect()
    }
}

/// `content`, made smaller if it would not fit in this `share` of a page's height. `before` and
/// `after` are further keys for adjustbox, each with its comma.
fn scaled(content: &str, share: f64, before: &str, after: &str) -> String {
    format!(
        "\\begin{{adjustbox}}\
         {{{before}max totalsize={{\\linewidth}}{{{share:.2}\\textheight}}{after}}}\n\
         {content}\n\\end{{adjustbox}}\n\n"
    )
}
