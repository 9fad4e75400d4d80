//! Errors and warnings, with their place. One prints as a headline and an excerpt:
//!
//! ```text
//! sum.pl:2:9: error: a comma or an operator is missing before `y`
//!     sum(0,x y).
//!             ^
//! ```

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::Source;
use crate::text::{TAB_AS_SPACES, printable};

/// How many characters of a long line are shown before, at and after the place of a diagnostic.
const CONTEXT_CHARACTERS: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
}

/// Something that is wrong with the input, or looks as if it might be.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    place: Place,
}

#[derive(Clone, Debug)]
enum Place {
    /// The file of this name, as a whole.
    File(String),
    Text(Source),
}

impl Source {
    /// An error that points at this text.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            message: message.into(),
            place: Place::Text(self.clone()),
        }
    }

    /// A warning that points at this text.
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

    /// The line and the column, both counted from 1. None if this is about a whole file.
    pub fn position(&self) -> Option<(usize, usize)> {
        let Place::Text(source) = &self.place else {
            return None;
        };
        let column = source.line_parts().before.chars().count() + 1;
        Some((source.line_number(), column))
    }

    /// The first line: `file:line:column: severity: message`.
    pub fn headline(&self) -> String {
        let file = match &self.place {
            Place::File(name) => name,
            Place::Text(source) => source.name(),
        };
        let position = match self.position() {
            Some((line, column)) => format!(":{line}:{column}"),
            None => String::new(),
        };
        let severity = match self.severity {
            Severity::Warning => "warning",
            Severity::Error => "error",
        };
        printable(&format!("{file}{position}: {severity}: {}", self.message))
    }

    /// The faulty line, and the carets that go under it. The line is passed through `spell` before
    /// it is measured, so that the carets stay in place when a symbol is respelt in ASCII.
    pub fn excerpt(&self, spell: impl Fn(&str) -> String) -> Option<[String; 2]> {
        let Place::Text(source) = &self.place else {
            return None;
        };
        let line = source.line_parts();
        let show = |text: &str| spell(&printable(text).replace('\t', TAB_AS_SPACES));
        let show_start = |text: &str| match start_of_long_text(text) {
            Some(start) => format!("{}...", show(start)),
            None => show(text),
        };

        let before = match end_of_long_text(line.before) {
            Some(end) => format!("...{}", show(end)),
            None => show(line.before),
        };
        let marked = show_start(line.within);
        let is_marked_truncated = start_of_long_text(line.within).is_some();
        let after = if is_marked_truncated {
            String::new()
        } else {
            show_start(line.after)
        };

        let carets = " ".repeat(before.width()) + &"^".repeat(marked.width().max(1));
        Some([format!("{before}{marked}{after}"), carets])
    }

    /// The headline and the excerpt, both passed through `spell`.
    pub fn render(&self, spell: impl Fn(&str) -> String) -> String {
        let headline = spell(&self.headline());
        match self.excerpt(spell) {
            Some([line, carets]) => format!("{headline}\n    {line}\n    {carets}"),
            None => headline,
        }
    }
}

/// The first characters of `text`, if it is too long to show whole.
fn start_of_long_text(text: &str) -> Option<&str> {
    let (end, _) = text.char_indices().nth(CONTEXT_CHARACTERS)?;
    Some(&text[..end])
}

/// The last characters of `text`, if it is too long to show whole.
fn end_of_long_text(text: &str) -> Option<&str> {
    let (start, _) = text.char_indices().nth_back(CONTEXT_CHARACTERS)?;
    Some(&text[start..])
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(str::to_owned))
    }
}

impl std::error::Error for Diagnostic {}
