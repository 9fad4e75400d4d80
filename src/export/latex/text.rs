//! A line as LaTeX. Its prose is set as text here, and its terms are handed to [`super::math`].

use super::math::{Breaks, read_indexed};
use super::{Typesetter, symbols};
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
        let are_one_formula = |left: &Span, right: &Span| is_math(left) && is_math(right);
        let mut latex = String::new();
        for run in line.spans.chunk_by(are_one_formula) {
            let Span { text, class, tone } = &run[0];
            latex += &match (class, tone) {
                (Class::Prose, Tone::Strong) => format!("\\textbf{{{}}}", self.text(text)),
                (Class::Prose, Tone::Italic) => format!("\\emph{{{}}}", self.text(text)),
                (Class::Prose, _) => self.text(text).replace("  ", "\\enspace{}"),
                (Class::Code, _) => format!("\\texttt{{{}}}", self.verbatim(text)),
                _ => format!("${}$", self.formula(run, breaks)),
            };
        }
        latex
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
