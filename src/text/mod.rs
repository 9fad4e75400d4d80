//! Styled text that knows no terminal: what the screen, the printer and the exports all draw.

mod charset;
mod page;
pub mod scripts;

use std::fmt;

pub use self::charset::{Charset, to_ascii};
pub use self::page::Page;
use unicode_width::UnicodeWidthStr;

use crate::term::VarId;

/// What a piece of text is. Exports set each class in its own type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Prose,
    /// Brackets, arrows, σ̂ and the like.
    Notation,
    /// A name, number or operator from the user's terms.
    Symbol,
    Variable(VarId),
    /// Text to be set as it was typed.
    Code,
}

/// Why a piece of text should catch the eye, or should not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Quiet,
    Strong,
    Italic,
    /// The atom or equation that a step works on.
    Selected,
    /// What a step brought in or changed.
    Changed,
    /// One of two symbols that do not match.
    Clash,
    Good,
    Bad,
    Warning,
    /// On the current path of a search.
    Path,
    /// Removed by a cut or by backtracking.
    Struck,
    /// An occurrence of the variable that the learner chose.
    Lit,
    /// What the arrow keys are on.
    Cursor,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub text: String,
    pub class: Class,
    pub tone: Tone,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    pub spans: Vec<Span>,
}

pub fn prose(text: impl AsRef<str>) -> Line {
    Line::default().prose(text)
}

pub fn notation(text: impl AsRef<str>) -> Line {
    Line::default().notation(text)
}

impl Line {
    pub fn of(text: impl AsRef<str>, class: Class, tone: Tone) -> Line {
        let mut line = Line::default();
        line.push(text.as_ref(), class, tone);
        line
    }

    /// Every text enters a line here, which is why no control character can be in one.
    pub fn push(&mut self, text: &str, class: Class, tone: Tone) {
        if text.is_empty() {
            return;
        }
        let escaped = text
            .contains(is_unprintable)
            .then(|| printable(text).replace('\t', "    ").replace('\n', " "));
        let text = escaped.as_deref().unwrap_or(text);
        match self.spans.last_mut() {
            Some(last) if last.class == class && last.tone == tone && class != Class::Symbol => {
                last.text.push_str(text)
            }
            _ => self.spans.push(Span {
                text: text.to_owned(),
                class,
                tone,
            }),
        }
    }

    pub fn prose(mut self, text: impl AsRef<str>) -> Line {
        self.push(text.as_ref(), Class::Prose, Tone::Plain);
        self
    }

    pub fn notation(mut self, text: impl AsRef<str>) -> Line {
        self.push(text.as_ref(), Class::Notation, Tone::Plain);
        self
    }

    pub fn then(mut self, other: Line) -> Line {
        self.append(other);
        self
    }

    pub fn append(&mut self, other: Line) {
        self.spans.extend(other.spans);
    }

    pub fn join(lines: impl IntoIterator<Item = Line>, separator: &Line) -> Line {
        lines
            .into_iter()
            .reduce(|all, line| all.then(separator.clone()).then(line))
            .unwrap_or_default()
    }

    /// Gives `tone` to what has no tone yet.
    pub fn toned(mut self, tone: Tone) -> Line {
        self.spans
            .iter_mut()
            .filter(|span| span.tone == Tone::Plain)
            .for_each(|span| span.tone = tone);
        self
    }

    /// Gives `tone` to everything.
    pub fn all(mut self, tone: Tone) -> Line {
        self.spans.iter_mut().for_each(|span| span.tone = tone);
        self
    }

    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    pub fn width(&self) -> usize {
        self.spans.iter().map(|span| span.text.width()).sum()
    }

    pub fn padded(self, width: usize) -> Line {
        let missing = width.saturating_sub(self.width());
        self.prose(" ".repeat(missing))
    }

    pub fn indented(self, columns: usize) -> Line {
        prose(" ".repeat(columns)).then(self)
    }
}

impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spans
            .iter()
            .try_for_each(|span| formatter.write_str(&span.text))
    }
}

/// Control characters, and the marks that make a terminal reorder a line.
pub fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with every control character but newline and tab written as a Prolog escape.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unprintable(character) && !matches!(character, '\n' | '\t') {
            safe.push_str(&format!("\\x{:X}\\", u32::from(character)));
        } else {
            safe.push(character);
        }
    }
    safe
}

/// "1 answer", "2 answers".
pub fn count(number: impl TryInto<u64>, noun: &str) -> String {
    match number.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        number => format!("{number} {noun}s"),
    }
}
