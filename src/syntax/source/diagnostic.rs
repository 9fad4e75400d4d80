//! Errors and warnings, with their place.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::Source;
use crate::text::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
}

/// Prints as `file:line:column: error: message`, the line, and a caret.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    place: Place,
}

#[derive(Clone, Debug)]
enum Place {
    File(String),
    Text(Source),
}

/// Characters of a long line that are shown on each side of the caret.
const CONTEXT: usize = 60;

impl Source {
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            message: message.into(),
            place: Place::Text(self.clone()),
        }
    }

    pub fn warning(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Warning,
            ..self.error(message)
        }
    }
}

impl Diagnostic {
    /// An error about a file as a whole.
    pub fn about(file: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            message: message.into(),
            place: Place::File(file.to_owned()),
        }
    }

    /// Line and column, both from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        match &self.place {
            Place::File(_) => None,
            Place::Text(source) => Some((
                source.line_number(),
                source.line_parts()[0].chars().count() + 1,
            )),
        }
    }

    /// The first line: place, severity and message.
    pub fn headline(&self) -> String {
        let file = match &self.place {
            Place::File(name) => name,
            Place::Text(source) => source.name(),
        };
        let position = self
            .position()
            .map(|(line, column)| format!(":{line}:{column}"))
            .unwrap_or_default();
        let severity = if self.severity == Severity::Error {
            "error"
        } else {
            "warning"
        };
        printable(&format!("{file}{position}: {severity}: {}", self.message))
    }

    /// The line and the caret under it, each passed through `spell` before it is measured.
    pub fn excerpt(&self, spell: impl Fn(&str) -> String) -> Option<[String; 2]> {
        let Place::Text(source) = &self.place else {
            return None;
        };
        let [before, here, after] = source.line_parts();
        let show = |text: &str| spell(&printable(text).replace('\t', "    "));
        let head = |text: &str| match text.char_indices().nth(CONTEXT) {
            Some((end, _)) => (show(&text[..end]) + "...", true),
            None => (show(text), false),
        };
        let before = match before.char_indices().nth_back(CONTEXT) {
            Some((start, _)) => format!("...{}", show(&before[start..])),
            None => show(before),
        };
        let (here, cut) = head(here);
        let after = if cut { String::new() } else { head(after).0 };
        Some([
            format!("{before}{here}{after}"),
            " ".repeat(before.width()) + &"^".repeat(here.width().max(1)),
        ])
    }

    pub fn render(&self, spell: impl Fn(&str) -> String) -> String {
        let headline = spell(&self.headline());
        match self.excerpt(spell) {
            Some([line, caret]) => format!("{headline}\n    {line}\n    {caret}"),
            None => headline,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(str::to_owned))
    }
}

impl std::error::Error for Diagnostic {}
