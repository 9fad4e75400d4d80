//! A line as LaTeX. Its prose is set as text here, and its terms are handed to [`super::math`].

use super::math::{Breaks, read_indexed};
use super::size::COLUMN;
use super::{Typesetter, symbols};
use crate::export::document::is_blank_span;
use crate::text::{Class, Line, Span, Tone};

/// TeX never breaks a number or a name. One that is longer than this could run off the page, so it
/// is set in parts of [`PART_LENGTH`] characters.
pub const MAX_UNBROKEN: usize = 40;
pub const PART_LENGTH: usize = 10;

pub const ALLOW_BREAK: &str = "\\allowbreak ";

/// A line of up to this many columns fits on the page, so its formulas need no places to break.
const MAX_SHORT_LINE: usize = 80;

impl Typesetter {
    /// A line that must stay in one piece, such as a heading, a cell or the label of a node.
    pub(super) fn label(&mut self, line: &Line) -> String {
        self.line(line, Breaks::Nowhere)
    }

    /// A line of running text, which may take several lines of the page.
    pub(super) fn sentence(&mut self, line: &Line) -> String {
        if line.width() > MAX_SHORT_LINE {
            self.line(line, Breaks::AfterPunctuation)
        } else {
            self.label(line)
        }
    }

    fn line(&mut self, line: &Line, breaks: Breaks) -> String {
        // TeX cannot break what is underlined.
        let is_underlined = |span: &Span| breaks == Breaks::Nowhere && span.tone.is_underlined();
        let is_coloured = self.is_coloured;
        let colour = |span: &Span| colour_of(span.tone).filter(|_| is_coloured);
        let are_one_formula = |left: &Span, right: &Span| is_math(left) && is_math(right);
        let mut latex = String::new();
        for run in line.spans.chunk_by(are_one_formula) {
            let first = &run[0];
            if is_math(first) {
                let parts = self.formula(run, breaks);
                let marked = run.iter().zip(parts).map(|(span, latex)| Marked {
                    latex,
                    colour: colour(span),
                    is_underlined: is_underlined(span),
                });
                latex += &marked_formula(&marked.collect::<Vec<_>>());
                continue;
            }
            let mut words = self.words(first);
            if is_underlined(first) {
                words = format!("\\underline{{{words}}}");
            }
            latex += &in_colour(colour(first), words);
        }
        latex
    }

    /// A span that is not part of a formula.
    fn words(&mut self, span: &Span) -> String {
        let Span { text, class, tone } = span;
        match (class, tone) {
            _ if is_blank_span(span) => {
                let width = text.len() as f64 * COLUMN;
                format!("\\rule{{0pt}}{{1.3em}}\\rule[-0.3ex]{{{width:.1}em}}{{0.4pt}}")
            }
            (Class::Code, _) => format!("\\texttt{{{}}}", self.verbatim(text)),
            (_, Tone::Strong) => format!("\\textbf{{{}}}", self.text(text)),
            (_, Tone::Italic) => format!("\\emph{{{}}}", self.text(text)),
            _ => self.text(text).replace("  ", "\\enspace{}"),
        }
    }

    /// Any text, for text mode.
    pub(super) fn text(&mut self, text: &str) -> String {
        let mut latex = String::new();
        let mut length_of_word = 0;
        let mut rest = text;
        while let Some(character) = rest.chars().next() {
            length_of_word += 1;
            if character == ' ' {
                length_of_word = 0;
            }
            if length_of_word > MAX_UNBROKEN && length_of_word % PART_LENGTH == 1 {
                latex += ALLOW_BREAK;
            }
            if let Some(indexed) = read_indexed(&mut rest) {
                latex += &format!("\\ensuremath{{{}}}", indexed.trim_end());
            } else {
                rest = &rest[character.len_utf8()..];
                latex += &self.character(character);
                // Two of these in a row would become one other character, as `--` becomes a dash.
                if "-,'".contains(character) && rest.starts_with(character) {
                    latex += "{}";
                }
            }
        }
        latex
    }

    /// Text whose spaces and quotes stay as they are.
    pub(super) fn verbatim(&mut self, text: &str) -> String {
        let mut words = Vec::new();
        for word in text.split(' ') {
            let with_bare_quotes = self.text(word).replace("'{}", "'");
            words.push(with_bare_quotes.replace('\'', "\\textquotesingle{}"));
        }
        words.join("\\ ")
    }

    fn character(&mut self, character: char) -> String {
        if let Some(command) = symbols::math(character) {
            format!("\\ensuremath{{{command}}}")
        } else if let Some(escaped) = symbols::escape(character) {
            escaped.to_owned()
        } else if symbols::is_settable(character) {
            character.to_string()
        } else {
            self.stand_in(character)
        }
    }

    /// A letter of another script is spelt in Latin letters. Anything else is named by its code.
    fn stand_in(&mut self, character: char) -> String {
        self.unsettable.insert(character);
        if character.is_alphabetic()
            && let Some(latin) = deunicode::deunicode_char(character)
            && !latin.trim().is_empty()
        {
            return self.text(latin.trim());
        }
        format!("{{[}}U+{:04X}]", u32::from(character))
    }
}

fn is_math(span: &Span) -> bool {
    !matches!(span.class, Class::Prose | Class::Code)
}

/// One span of a formula.
struct Marked {
    latex: String,
    colour: Option<&'static str>,
    is_underlined: bool,
}

/// A formula with its dollar signs. An atom has one line under it, whatever colours it has.
fn marked_formula(spans: &[Marked]) -> String {
    let own_colour = spans.first().and_then(|span| span.colour);
    let common_colour = own_colour.filter(|_| spans.iter().all(|span| span.colour == own_colour));
    let mut formula = String::new();
    for stretch in spans.chunk_by(|left, right| left.is_underlined == right.is_underlined) {
        let mut latex = String::new();
        for part in stretch.chunk_by(|left, right| left.colour == right.colour) {
            let text: String = part.iter().map(|span| span.latex.as_str()).collect();
            latex += &match part[0].colour.filter(|_| common_colour.is_none()) {
                // Braces would change the spacing round an operator.
                Some(colour) => format!("\\begingroup\\color{{{colour}}}{text}\\endgroup "),
                None => text,
            };
        }
        if stretch[0].is_underlined {
            latex = format!("\\underline{{{latex}}}");
        }
        formula += &latex;
    }
    if formula.is_empty() {
        // `$$` would start a displayed formula.
        formula += "{}";
    }
    in_colour(common_colour, format!("${formula}$"))
}

fn in_colour(colour: Option<&str>, latex: String) -> String {
    match colour {
        // A change of colour swallows the space after it.
        Some(colour) if latex.starts_with(' ') => format!("\\textcolor{{{colour}}}{{{{}}{latex}}}"),
        Some(colour) => format!("\\textcolor{{{colour}}}{{{latex}}}"),
        None => latex,
    }
}

/// These need no definition, and are dark enough to be printed in black and white.
fn colour_of(tone: Tone) -> Option<&'static str> {
    Some(match tone {
        Tone::Quiet | Tone::Struck => "black!70",
        Tone::Substitution => "violet",
        Tone::Good => "green!40!black",
        Tone::Bad | Tone::Clash => "red!75!black",
        Tone::Warning | Tone::Changed | Tone::ChangedUnderlined => "orange!65!black",
        Tone::Path | Tone::Selected => "blue!70!black",
        _ => return None,
    })
}
