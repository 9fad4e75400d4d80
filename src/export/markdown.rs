//! A document as Markdown. Terms are set as code, and whatever depends on its columns stands in a
//! code block.

use super::document::Piece;
use crate::text::{Charset, Class, Line, Page, Span, Tone, printable, prose};
use crate::view::{Figure, draw};

/// The characters that mean something in Markdown or in its common extensions.
const SPECIAL: &str = "\\`*_[]<>#&|~$";

/// Markdown takes no fewer backquotes for the fence of a code block.
const SHORTEST_FENCE: usize = 3;

pub fn document(pieces: &[Piece], charset: Charset) -> String {
    let page = Page::unlimited(charset);
    joined(pieces.iter().map(|piece| block(piece, page))) + "\n"
}

fn joined(blocks: impl Iterator<Item = String>) -> String {
    let blocks: Vec<String> = blocks.filter(|block| !block.is_empty()).collect();
    blocks.join("\n\n")
}

/// One piece, without a line break at its end. A gap between figures gives nothing.
fn block(piece: &Piece, page: Page) -> String {
    match piece {
        Piece::Title(title) => format!("# {}", inline(&prose(title), page)),
        Piece::Heading(text) => format!("## {}", inline(text, page)),
        Piece::Item { marker, text } => format!("{marker} {}", inline(text, page)),
        Piece::Paragraph(text) | Piece::Figure(Figure::Text(text)) => inline(text, page),
        Piece::Code(text) => {
            let spelt = |line| format!("{}\n", page.spell(prose(line)));
            code_block(&text.lines().map(spelt).collect::<String>())
        }
        Piece::Figure(figure) => code_block(&draw::text(figure.clone(), page)),
        Piece::Program(program) => {
            let figures = program.figures().into_iter();
            joined(figures.map(|figure| block(&Piece::Figure(figure), page)))
        }
        // Markdown has no pages.
        Piece::Together(pieces, _) => joined(pieces.iter().map(|piece| block(piece, page))),
        Piece::Reminder(_) => String::new(),
        Piece::Room(lines) => code_block(&"\n".repeat(*lines)),
    }
}

fn code_block(text: &str) -> String {
    let fence = "`".repeat(backquotes_round(text).max(SHORTEST_FENCE));
    format!("{fence}text\n{}{fence}", printable(text))
}

/// How many backquotes it takes to enclose `text`: one more than it has in a row.
fn backquotes_round(text: &str) -> usize {
    let runs = text.split(|character| character != '`');
    runs.map(str::len).fold(0, usize::max) + 1
}

/// A line of running text.
fn inline(line: &Line, page: Page) -> String {
    let line = page.spell(line.clone());
    let mut markdown = String::new();
    for run in line.spans.chunk_by(are_set_alike) {
        let text: String = run.iter().map(|span| span.text.as_str()).collect();
        markdown += &match (run[0].class, run[0].tone) {
            (Class::Prose, Tone::Strong) => emphasised(&escaped(&text), "**"),
            (Class::Prose, Tone::Italic) => emphasised(&escaped(&text), "*"),
            (Class::Prose, _) => escaped(&text),
            _ => code_span(&text),
        };
    }
    markdown.trim().to_owned()
}

/// Prose is set tone by tone, and everything else that stands together is one piece of code.
fn are_set_alike(left: &Span, right: &Span) -> bool {
    match (left.class, right.class) {
        (Class::Prose, Class::Prose) => left.tone == right.tone,
        (Class::Prose, _) | (_, Class::Prose) => false,
        _ => true,
    }
}

fn code_span(text: &str) -> String {
    let quotes = "`".repeat(backquotes_round(text));
    let padding = if text.contains('`') { " " } else { "" };
    format!("{quotes}{padding}{text}{padding}{quotes}")
}

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if SPECIAL.contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// Spaces at the ends stay outside the marks, or Markdown would not take these for emphasis.
fn emphasised(text: &str, mark: &str) -> String {
    let words = text.trim();
    if words.is_empty() {
        return text.to_owned();
    }
    text.replacen(words, &format!("{mark}{words}{mark}"), 1)
}
