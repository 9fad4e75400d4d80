//! One row of styled text, and the ways to build it up and to take a part of it.

use std::fmt;
use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::{TAB_AS_SPACES, is_unprintable, printable};
use crate::term::VarId;

/// What a piece of text is. Exports set each class in a typeface of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// The words of a sentence.
    Prose,
    /// Brackets, arrows, σ̂ and the like.
    Notation,
    /// A name, number or operator from the user's terms.
    Symbol,
    /// The name of this variable.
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
    /// The selected atom of a goal that is not the one on display.
    Underlined,
    /// What a step brought in or changed.
    Changed,
    /// The same, in an atom that is selected.
    ChangedUnderlined,
    /// A substitution, or one of its bindings.
    Substitution,
    /// One of two symbols that do not match.
    Clash,
    Good,
    Bad,
    Warning,
    /// On the current path of a search.
    Path,
    /// Removed by a cut or by backtracking.
    Struck,
    /// An occurrence of the variable that the learner chose to follow.
    Lit,
    /// What the arrow keys are on.
    Cursor,
}

impl Tone {
    /// Whether the text is selected, which every format shows by a line under it.
    pub fn is_underlined(self) -> bool {
        matches!(
            self,
            Tone::Selected | Tone::Underlined | Tone::ChangedUnderlined
        )
    }
}

/// A stretch of text of one class and one tone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub text: String,
    pub class: Class,
    pub tone: Tone,
}

/// A row of text, which may be of any length until a [`Page`](super::Page) lays it out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    pub spans: Vec<Span>,
}

/// A line that starts with these words.
pub fn prose(text: impl AsRef<str>) -> Line {
    Line::default().prose(text)
}

/// A line that starts with this notation.
pub fn notation(text: impl AsRef<str>) -> Line {
    Line::default().notation(text)
}

// Building a line.
impl Line {
    pub fn of(text: impl AsRef<str>, class: Class, tone: Tone) -> Line {
        let mut line = Line::default();
        line.push(text.as_ref(), class, tone);
        line
    }

    /// Adds text at the end. All text that is to be shown enters a line here, which is why no
    /// control character can be in one.
    pub fn push(&mut self, text: &str, class: Class, tone: Tone) {
        if text.contains(is_unprintable) {
            let one_row = printable(text)
                .replace('\t', TAB_AS_SPACES)
                .replace('\n', " ");
            self.push_printable(&one_row, class, tone);
        } else if !text.is_empty() {
            self.push_printable(text, class, tone);
        }
    }

    /// Text in the style of the last span joins that span. A symbol always gets a span of its own,
    /// so that an export can tell where one symbol ends and the next begins.
    fn push_printable(&mut self, text: &str, class: Class, tone: Tone) {
        if class != Class::Symbol
            && let Some(last) = self.spans.last_mut()
            && last.class == class
            && last.tone == tone
        {
            last.text.push_str(text);
        } else {
            let text = text.to_owned();
            self.spans.push(Span { text, class, tone });
        }
    }

    /// This line, followed by words.
    pub fn prose(mut self, text: impl AsRef<str>) -> Line {
        self.push(text.as_ref(), Class::Prose, Tone::Plain);
        self
    }

    /// This line, followed by notation.
    pub fn notation(mut self, text: impl AsRef<str>) -> Line {
        self.push(text.as_ref(), Class::Notation, Tone::Plain);
        self
    }

    /// This line, followed by `other`.
    pub fn then(mut self, other: Line) -> Line {
        self.append(other);
        self
    }

    pub fn append(&mut self, other: Line) {
        self.spans.extend(other.spans);
    }

    /// All of `lines` on one row, with `separator` between each two.
    pub fn join(lines: impl IntoIterator<Item = Line>, separator: &Line) -> Line {
        lines
            .into_iter()
            .reduce(|joined, line| joined.then(separator.clone()).then(line))
            .unwrap_or_default()
    }

    /// Gives `tone` to what has no tone yet. A substitution takes it too if it is a highlight or
    /// the mark of a result, so it may come to stand out more, but never less.
    pub fn toned(mut self, tone: Tone) -> Line {
        let is_louder = matches!(tone, Tone::Changed | Tone::Good | Tone::Cursor);
        for span in &mut self.spans {
            if span.tone == Tone::Plain || (span.tone == Tone::Substitution && is_louder) {
                span.tone = tone;
            }
        }
        self
    }

    /// Gives `tone` to everything, whatever tone it had.
    pub fn all(mut self, tone: Tone) -> Line {
        for span in &mut self.spans {
            span.tone = tone;
        }
        self
    }
}

// Measuring a line. Everything is counted in the columns of a terminal, where `猫` takes two.
impl Line {
    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    pub fn width(&self) -> usize {
        self.spans.iter().map(|span| span.text.width()).sum()
    }

    /// With spaces at the end, so that it is at least `width` columns wide.
    pub fn padded(self, width: usize) -> Line {
        let missing = width.saturating_sub(self.width());
        self.prose(" ".repeat(missing))
    }

    pub fn indented(self, columns: usize) -> Line {
        prose(" ".repeat(columns)).then(self)
    }

    /// The `width` columns from column `start` on. Half of a wide character becomes a space.
    pub fn columns(&self, start: usize, width: usize) -> Line {
        let window = start..start.saturating_add(width);
        let mut visible = Line::default();
        let mut span_start = 0;
        for span in &self.spans {
            let span_end = span_start + span.text.width();
            if span_start >= window.start && span_end <= window.end {
                visible.spans.push(span.clone());
            } else if span_end > window.start && span_start < window.end {
                visible.push_part(span, span_start, &window);
            }
            span_start = span_end;
        }
        visible
    }

    /// Adds the part of `span` that lies in `window`, given the column at which the span starts.
    fn push_part(&mut self, span: &Span, span_start: usize, window: &Range<usize>) {
        let mut start = span_start;
        for grapheme in span.text.graphemes(true) {
            let end = start + grapheme.width();
            if start >= window.start && end <= window.end {
                self.push(grapheme, span.class, span.tone);
            } else {
                let overlap = end.min(window.end).saturating_sub(start.max(window.start));
                self.push(&" ".repeat(overlap), span.class, span.tone);
            }
            start = end;
        }
    }
}

/// The bare text, without classes or tones.
impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for span in &self.spans {
            formatter.write_str(&span.text)?;
        }
        Ok(())
    }
}
