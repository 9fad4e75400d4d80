//! A document before it has a format: a list of pieces, which LaTeX and Markdown can both set.

use crate::text::{Class, Line, Span, Tone};
use crate::view::Figure;
use crate::view::program::ProgramExcerpt;

/// Code with fewer underscores than this may be a variable, and is no blank.
const SHORTEST_BLANK: usize = 4;

#[derive(Clone, Debug)]
pub enum Piece {
    Title(String),
    Heading(Line),
    Paragraph(Line),
    /// An item of a list. Its marker is `-`, or a number with a full stop.
    Item {
        marker: String,
        text: Line,
    },
    /// Text that is set as it was typed.
    Code(String),
    /// The clauses that the figures after it cite.
    Program(ProgramExcerpt),
    Figure(Figure),
    /// An empty box with this many lines to write on.
    Room(usize),
    /// Pieces that stay on one page, unless they are too long for any. None of them is a group.
    Together(Vec<Piece>, ProgramUse),
    /// The program in force once more. It is left out where the page has that program already.
    Reminder(Box<Piece>),
}

/// What a group of pieces means for a later [`Piece::Reminder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProgramUse {
    Absent,
    /// The program in force is on its page.
    Present,
}

/// A line of this many columns to write on.
pub fn blank(columns: usize) -> Line {
    Line::of("_".repeat(columns), Class::Code, Tone::Plain)
}

pub fn is_blank(line: &Line) -> bool {
    matches!(&line.spans[..], [span] if is_blank_span(span))
}

pub fn is_blank_span(span: &Span) -> bool {
    span.class == Class::Code
        && span.text.len() >= SHORTEST_BLANK
        && span.text.bytes().all(|byte| byte == b'_')
}
