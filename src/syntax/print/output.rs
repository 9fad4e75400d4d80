//! The line that is being written, with a space between any two tokens that would otherwise be
//! read as one: `1- -1` and not `1--1`.

use super::Style;
use super::names::is_symbol_character;
use crate::syntax::Language;
use crate::text::{Class, Line, Span, Tone};

pub(super) struct Output {
    line: Line,
    style: Style,
    /// Where lists are shown as words, tokens are meant to run together.
    separates_tokens: bool,
}

impl Output {
    pub fn new(style: Style, language: &Language) -> Output {
        Output {
            line: Line::default(),
            style,
            separates_tokens: !language.shows_words,
        }
    }

    pub fn into_line(self) -> Line {
        self.line
    }

    /// Adds a token, with a space before it if it would run into the last one.
    pub fn token(&mut self, text: &str, class: Class, tone: Tone) {
        if self.would_run_into(text) {
            self.space(tone);
        }
        if self.style.is_program_output() {
            // `Line::push` would escape control characters. What a program writes is escaped only
            // where it is shown, so that its newlines stay newlines.
            let text = text.to_owned();
            self.line.spans.push(Span { text, class, tone });
        } else {
            self.line.push(text, class, tone);
        }
    }

    /// Adds a token that is a part of the notation, and no symbol of the term.
    pub fn punctuation(&mut self, text: &str, tone: Tone) {
        self.token(text, Class::Notation, tone);
    }

    pub fn comma(&mut self, tone: Tone) {
        self.punctuation(self.style.comma(), tone);
    }

    pub fn space(&mut self, tone: Tone) {
        self.attach(" ", Class::Notation, tone);
    }

    /// Adds text directly after the last token, as the `(` after a functor must be.
    pub fn attach(&mut self, text: &str, class: Class, tone: Tone) {
        self.line.push(text, class, tone);
    }

    pub fn last_character(&self) -> Option<char> {
        self.line.spans.last()?.text.chars().next_back()
    }

    /// Whether `text` needs a space before it, to be read as a token of its own.
    pub fn would_run_into(&self, text: &str) -> bool {
        if !self.separates_tokens {
            return false;
        }
        let (Some(last), Some(first)) = (self.last_character(), text.chars().next()) else {
            return false;
        };
        if is_symbol_character(last) {
            return is_symbol_character(first);
        }
        if self.style.is_program_output() && is_unspaced_in_swi_prolog(last, first) {
            return false;
        }
        // A bracket directly after a name would make that name a functor.
        is_name_character(last) && (is_name_character(first) || first == '(')
    }
}

/// A quote counts, since it may be a prime or the end of a quoted name.
fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '\''
}

/// SWI-Prolog writes no space before a bracket, and none after a quote unless another follows.
fn is_unspaced_in_swi_prolog(last: char, first: char) -> bool {
    first == '(' || (last == '\'' && first != '\'')
}
