//! Terms and notation in TeX's math mode.
//!
//! Variables are set in italics and other names without serifs, so that `f(x₁)` becomes
//! `\mathsf{f}(x_{1})`.

use super::text::{ALLOW_BREAK, MAX_UNBROKEN, PART_LENGTH};
use super::{Typesetter, symbols};
use crate::text::scripts::{from_subscript, from_superscript};
use crate::text::{Class, Span};

const COMBINING_HAT: char = '\u{302}';

/// Where a formula may go on on the next line, besides the places that TeX finds by itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Breaks {
    Nowhere,
    /// After a comma or a closing bracket.
    AfterPunctuation,
}

/// A unit of the notation between the names of a formula.
#[derive(PartialEq, Eq)]
enum Token {
    /// `:-`
    Neck,
    /// `?-` and the space after it.
    QueryPrompt,
    /// What [`read_indexed`] has set.
    Indexed(String),
    Character(char),
}

impl Token {
    fn brings_spacing(&self) -> bool {
        match self {
            Token::Neck => true,
            Token::Character(character) => symbols::brings_spacing(*character),
            Token::QueryPrompt | Token::Indexed(_) => false,
        }
    }
}

/// Whether the spans on the two sides of some notation are operators that bring their own spacing.
#[derive(Clone, Copy)]
struct Neighbours {
    left_is_spaced: bool,
    right_is_spaced: bool,
}

impl Typesetter {
    /// What stands between the dollar signs, span by span.
    pub(super) fn formula(&mut self, spans: &[Span], breaks: Breaks) -> Vec<String> {
        let mut parts = Vec::new();
        for (index, span) in spans.iter().enumerate() {
            let text = span.text.as_str();
            parts.push(match span.class {
                Class::Notation => {
                    let neighbours = Neighbours {
                        left_is_spaced: spans[..index].last().is_some_and(is_spaced_operator),
                        right_is_spaced: spans.get(index + 1).is_some_and(is_spaced_operator),
                    };
                    self.notation(text, neighbours, breaks)
                }
                class if text.chars().count() > MAX_UNBROKEN => self.long_name(text, class),
                Class::Variable(_) => self.variable(text),
                _ => self.symbol(text),
            });
        }
        parts
    }

    fn notation(&mut self, text: &str, neighbours: Neighbours, breaks: Breaks) -> String {
        let tokens = tokens_of(text);
        let mut latex = String::new();
        for (index, token) in tokens.iter().enumerate() {
            let previous = tokens[..index].last();
            let next = tokens.get(index + 1);
            let is_spaced = previous.map_or(neighbours.left_is_spaced, Token::brings_spacing)
                || next.map_or(neighbours.right_is_spaced, Token::brings_spacing);
            // TeX leaves no space between two relations, as in `↖ ← p`.
            let is_spaced = is_spaced && previous != Some(&Token::Character('↖'));
            match token {
                // Math mode ignores a plain space, which is right where TeX adds one of its own.
                Token::Character(' ') if is_spaced => latex += " ",
                Token::Character(' ') => latex += "\\ ",
                Token::Character(character) => latex += &self.math_character(*character),
                Token::Neck => latex += "\\mathrel{{:}{-}}",
                Token::QueryPrompt => latex += "\\text{?-}\\ ",
                Token::Indexed(indexed) => latex += indexed,
            }
            if breaks == Breaks::AfterPunctuation
                && matches!(token, Token::Character(',' | ')'))
                && next != Some(&Token::Character(','))
            {
                latex += ALLOW_BREAK;
            }
        }
        latex
    }

    fn math_character(&mut self, character: char) -> String {
        if let Some(command) = symbols::math(character) {
            return format!("{command} ");
        }
        let is_plain = character.is_ascii() && symbols::escape(character).is_none();
        match character {
            '{' | '}' => format!("\\{character}"),
            // These two need an escape only in text mode.
            '[' | '|' => character.to_string(),
            _ if is_plain => character.to_string(),
            _ => format!("\\text{{{}}}", self.text(&character.to_string())),
        }
    }

    /// `n₀²` is `n_{0}^{2}`, and `y₁'` is `y_{1}^{\prime }`.
    fn variable(&mut self, name: &str) -> String {
        let is_mark = |character| {
            character == '\''
                || from_subscript(character).is_some()
                || from_superscript(character).is_some()
        };
        let stem = name.trim_end_matches(is_mark);
        let mut lowered = String::new();
        let mut raised = String::new();
        for mark in name[stem.len()..].chars() {
            if let Some(digit) = from_subscript(mark) {
                lowered.push(digit);
            } else if let Some(digit) = from_superscript(mark) {
                raised.push(digit);
            } else {
                raised += "\\prime ";
            }
        }
        let mut latex = self.variable_stem(stem);
        if !lowered.is_empty() {
            latex += &format!("_{{{lowered}}}");
        }
        if !raised.is_empty() {
            latex += &format!("^{{{raised}}}");
        }
        latex
    }

    fn variable_stem(&mut self, stem: &str) -> String {
        if let Some(command) = only_character(stem).and_then(symbols::math) {
            format!("{command} ")
        } else if stem.len() == 1 && stem != "_" {
            stem.to_owned()
        } else if stem.is_ascii() && !stem.contains('\'') {
            format!("\\mathit{{{}}}", stem.replace('_', "\\_"))
        } else {
            self.in_font("itshape", stem)
        }
    }

    /// A constant, a functor, a number or an operator.
    fn symbol(&mut self, name: &str) -> String {
        let single = only_character(name);
        let is_sign = single.is_some_and(|sign| "=<>+-*:;/!()".contains(sign));
        if let Some(command) = single.and_then(symbols::math) {
            format!("{command} ")
        } else if is_sign || is_digits(name) {
            name.to_owned()
        } else if let Some(magnitude) = name.strip_prefix('-').filter(|rest| is_digits(rest)) {
            format!("{{-}}{magnitude}")
        } else if name == "->" {
            "\\rightarrow ".to_owned()
        } else if name == "[]" {
            "[\\,]".to_owned()
        } else if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            format!("\\mathsf{{{name}}}")
        } else {
            self.in_font(font_of_symbol(name), name)
        }
    }

    /// A name or a number that is too long for a line, in parts between which it may break.
    fn long_name(&mut self, name: &str, class: Class) -> String {
        let font = match class {
            Class::Variable(_) => "itshape",
            _ => font_of_symbol(name),
        };
        let is_number = is_digits(name.trim_start_matches('-'));
        let characters: Vec<char> = name.chars().collect();
        let mut parts = Vec::new();
        for part in characters.chunks(PART_LENGTH).map(String::from_iter) {
            if is_number {
                parts.push(part);
            } else {
                parts.push(self.in_font(font, &part));
            }
        }
        parts.join(ALLOW_BREAK)
    }

    /// Text within a formula. `font` is the name of the command that switches to its font.
    fn in_font(&mut self, font: &str, text: &str) -> String {
        format!("\\text{{\\{font} {}}}", self.verbatim(text))
    }
}

fn tokens_of(notation: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = notation;
    while let Some(character) = rest.chars().next() {
        let token = if skip(&mut rest, "?- ") {
            Token::QueryPrompt
        } else if skip(&mut rest, ":-") {
            Token::Neck
        } else if skip(&mut rest, "->") {
            Token::Character('→')
        } else if let Some(indexed) = read_indexed(&mut rest) {
            Token::Indexed(indexed)
        } else {
            rest = &rest[character.len_utf8()..];
            Token::Character(character)
        };
        tokens.push(token);
    }
    tokens
}

/// Takes `prefix` off the start of `rest`, if it stands there.
fn skip(rest: &mut &str, prefix: &str) -> bool {
    let Some(after) = rest.strip_prefix(prefix) else {
        return false;
    };
    *rest = after;
    true
}

/// Takes an index such as `₁₂` or `²`, or a substitution's name such as `σ̂₁`, off the start of
/// `rest`, and gives it for math mode. These are several characters that TeX sets as one.
pub fn read_indexed(rest: &mut &str) -> Option<String> {
    if let Some(digits) = read_digits(rest, from_subscript) {
        return Some(format!("{{}}_{{{digits}}}"));
    }
    if let Some(digits) = read_digits(rest, from_superscript) {
        return Some(format!("{{}}^{{{digits}}}"));
    }
    *rest = rest.strip_prefix('σ')?;
    let mut letter = "\\sigma";
    if let Some(after_hat) = rest.strip_prefix(COMBINING_HAT) {
        *rest = after_hat;
        letter = "\\hat\\sigma";
    }
    Some(match read_digits(rest, from_subscript) {
        Some(digits) => format!("{letter}_{{{digits}}}"),
        None => format!("{letter} "),
    })
}

/// Takes the digits of one script off the start of `rest`, and gives them as ordinary digits.
fn read_digits(rest: &mut &str, ordinary: fn(char) -> Option<char>) -> Option<String> {
    let digits: String = rest.chars().map_while(ordinary).collect();
    if digits.is_empty() {
        return None;
    }
    *rest = rest.trim_start_matches(|character| ordinary(character).is_some());
    Some(digits)
}

fn is_spaced_operator(span: &Span) -> bool {
    span.text == "->" || only_character(&span.text).is_some_and(symbols::brings_spacing)
}

/// Words are set without serifs, and operators and quoted names as they were typed.
fn font_of_symbol(name: &str) -> &'static str {
    if name.starts_with(char::is_alphabetic) {
        "sffamily"
    } else {
        "ttfamily"
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The character of a text that has exactly one.
fn only_character(text: &str) -> Option<char> {
    text.parse().ok()
}
