//! Markdown. Whatever depends on its columns stands in a code block.

use super::document::Piece;
use crate::text::{Class, Line, Page, Tone, printable, prose};
use crate::view::{Figure, draw};

pub fn markdown(pieces: &[Piece], ascii: bool) -> String {
    let page = Page::unbounded(ascii);
    let block = |piece: &Piece| match piece {
        Piece::Title(title) => format!("# {}\n", inline(prose(title), page)),
        Piece::Heading(text) => format!("## {}\n", inline(text.clone(), page)),
        Piece::Paragraph(marker, text) if !marker.is_empty() => {
            format!("{marker} {}\n", inline(text.clone(), page))
        }
        Piece::Paragraph(_, text) | Piece::Task(text) | Piece::Figure(Figure::Text(text)) => {
            inline(text.clone(), page) + "\n"
        }
        Piece::Code(text) => fenced(
            &text
                .lines()
                .map(|line| format!("{}\n", page.spell(prose(line))))
                .collect::<String>(),
        ),
        Piece::Figure(figure) => fenced(&draw::text(figure.clone(), page)),
        Piece::Room(lines) => fenced(&"\n".repeat(*lines)),
    };
    pieces
        .iter()
        .map(block)
        .filter(|block| block != "\n")
        .collect::<Vec<_>>()
        .join("\n")
}

/// More backquotes than `text` has in a row, and at least `least`.
fn backquotes(text: &str, least: usize) -> String {
    "`".repeat(
        text.split(|character| character != '`')
            .map(|run| run.len() + 1)
            .fold(least, usize::max),
    )
}

fn fenced(text: &str) -> String {
    let fence = backquotes(text, 3);
    format!("{fence}text\n{}{fence}\n", printable(text))
}

fn inline(line: Line, page: Page) -> String {
    let line = page.spell(line);
    let runs = line.spans.chunk_by(|a, b| {
        if a.class == Class::Prose {
            b.class == Class::Prose && a.tone == b.tone
        } else {
            b.class != Class::Prose
        }
    });
    let write = |run: &[crate::text::Span]| {
        let text: String = run.iter().map(|span| span.text.as_str()).collect();
        if run[0].class != Class::Prose {
            let (quotes, gap) = (
                backquotes(&text, 1),
                if text.contains('`') { " " } else { "" },
            );
            return format!("{quotes}{gap}{text}{gap}{quotes}");
        }
        let escaped: String = text
            .chars()
            .flat_map(|character| {
                "\\`*_[]<>#&|~$"
                    .contains(character)
                    .then_some('\\')
                    .into_iter()
                    .chain([character])
            })
            .collect();
        match (run[0].tone, escaped.trim()) {
            (Tone::Strong, core) if !core.is_empty() => {
                escaped.replacen(core, &format!("**{core}**"), 1)
            }
            (Tone::Italic, core) if !core.is_empty() => {
                escaped.replacen(core, &format!("*{core}*"), 1)
            }
            _ => escaped,
        }
    };
    runs.map(write).collect::<String>().trim().to_owned()
}
