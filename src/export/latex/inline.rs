//! A line as LaTeX: prose as text, terms and notation as mathematics.

use std::collections::BTreeSet;

use super::symbols;
use crate::text::scripts::{from_subscript, from_superscript};
use crate::text::{Class, Line, Span, Tone};

/// TeX never breaks a number or a name. One that is longer than this could run off the page, so it is set in parts.
const LONGEST_UNBROKEN: usize = 40;
const PART: usize = 10;

#[derive(Default)]
pub struct Typesetter {
    /// The characters that got a stand-in.
    pub unsettable: BTreeSet<char>,
}

impl Typesetter {
    /// With `may_break`, a long formula may go on on the next line after any comma or bracket.
    pub fn line(&mut self, line: &Line, may_break: bool) -> String {
        let is_formula = |span: &Span| !matches!(span.class, Class::Prose | Class::Code);
        let (mut latex, may_break) = (String::new(), may_break && line.width() > 80);
        for run in line.spans.chunk_by(|a, b| is_formula(a) && is_formula(b)) {
            latex += &match (run[0].class, run[0].tone) {
                _ if is_formula(&run[0]) => format!("${}$", self.formula(run, may_break)),
                (Class::Code, _) => format!("\\texttt{{{}}}", self.verbatim(&run[0].text)),
                (_, Tone::Strong) => format!("\\textbf{{{}}}", self.text(&run[0].text)),
                (_, Tone::Italic) => format!("\\emph{{{}}}", self.text(&run[0].text)),
                _ => self.text(&run[0].text).replace("  ", "\\enspace{}"),
            };
        }
        latex
    }

    fn formula(&mut self, spans: &[Span], may_break: bool) -> String {
        let mut latex = String::new();
        for (index, span) in spans.iter().enumerate() {
            let is_spaced = |span: Option<&Span>| {
                span.is_some_and(|span| {
                    span.text.chars().count() == 1 && span.text.chars().all(symbols::brings_spacing)
                })
            };
            latex += &match (span.class, span.text.as_str()) {
                (Class::Notation, " ")
                    if is_spaced(spans.get(index.wrapping_sub(1)))
                        || is_spaced(spans.get(index + 1)) =>
                {
                    " ".to_owned()
                }
                (Class::Notation, text) => self.notation(
                    text,
                    is_spaced(spans.get(index + 1)),
                    is_spaced(spans.get(index.wrapping_sub(1))),
                    may_break,
                ),
                (class, name) if name.chars().count() > LONGEST_UNBROKEN => {
                    self.in_parts(name, class)
                }
                (Class::Variable(_), name) => self.variable(name),
                (_, name) => self.symbol(name),
            };
        }
        if latex.is_empty() {
            "{}".to_owned()
        } else {
            latex
        }
    }

    fn notation(
        &mut self,
        text: &str,
        before_operator: bool,
        after_operator: bool,
        may_break: bool,
    ) -> String {
        let characters: Vec<char> = text
            .replace("?- ", "\u{2}")
            .replace(":-", "\u{1}")
            .replace("->", "→")
            .chars()
            .collect();
        let is_spaced = |at: usize| {
            characters.get(at).map_or(
                if at == usize::MAX {
                    after_operator
                } else {
                    before_operator
                },
                |&character| character == '\u{1}' || symbols::brings_spacing(character),
            )
        };
        let (mut latex, mut at) = (String::new(), 0);
        while let Some(&character) = characters.get(at) {
            let (piece, taken) = match character {
                ' ' => (
                    (if is_spaced(at.wrapping_sub(1)) || is_spaced(at + 1) {
                        " "
                    } else {
                        "\\ "
                    })
                    .to_owned(),
                    1,
                ),
                '\u{1}' => ("\\mathrel{{:}{-}}".to_owned(), 1),
                '\u{2}' => ("\\text{?-}\\ ".to_owned(), 1),
                '{' | '}' => (format!("\\{character}"), 1),
                _ if character.is_ascii() && symbols::escape(character).is_none()
                    || "[|".contains(character) =>
                {
                    (character.to_string(), 1)
                }
                _ => self.special(&characters[at..]).unwrap_or_else(|| {
                    (
                        format!("\\text{{{}}}", self.text(&character.to_string())),
                        1,
                    )
                }),
            };
            latex += &piece;
            latex += if may_break
                && ",)".contains(character)
                && !matches!(characters.get(at + 1), Some(','))
            {
                "\\allowbreak "
            } else {
                ""
            };
            at += taken;
        }
        latex
    }

    /// σ̂, an index or a mathematical symbol at the start of `characters`, in math mode, and how many it takes.
    fn special(&self, characters: &[char]) -> Option<(String, usize)> {
        for (read, mark) in [
            (from_subscript as fn(char) -> Option<char>, '_'),
            (from_superscript, '^'),
        ] {
            let digits: String = characters
                .iter()
                .map_while(|&character| read(character))
                .collect();
            if !digits.is_empty() {
                return Some((format!("{{}}{mark}{{{digits}}}"), digits.len()));
            }
        }
        match characters {
            ['σ', rest @ ..] => {
                let hat = usize::from(rest.first() == Some(&'\u{302}'));
                let digits: String = rest[hat..]
                    .iter()
                    .map_while(|&character| from_subscript(character))
                    .collect();
                let index = if digits.is_empty() {
                    " ".to_owned()
                } else {
                    format!("_{{{digits}}}")
                };
                Some((
                    format!("{}\\sigma{index}", ["", "\\hat"][hat]),
                    1 + hat + digits.len(),
                ))
            }
            _ => symbols::math(*characters.first()?).map(|command| (format!("{command} "), 1)),
        }
    }

    /// `n₀²` is `n_{0}^{2}`, and `y₁'` is `y_{1}'`.
    fn variable(&mut self, name: &str) -> String {
        let stem = name.trim_end_matches(|character| {
            from_subscript(character)
                .or(from_superscript(character))
                .is_some()
                || character == '\''
        });
        let marks = &name[stem.len()..];
        let (low, high): (String, String) = (
            marks.chars().filter_map(from_subscript).collect(),
            marks
                .chars()
                .filter_map(|mark| {
                    from_superscript(mark)
                        .map(String::from)
                        .or((mark == '\'').then(|| "\\prime ".to_owned()))
                })
                .collect(),
        );
        let base = match (
            stem.len(),
            stem.chars()
                .next()
                .filter(|_| stem.chars().count() == 1)
                .and_then(symbols::math),
        ) {
            (_, Some(letter)) => format!("{letter} "),
            (1, _) if stem != "_" => stem.to_owned(),
            _ if stem.is_ascii() && !stem.contains('\'') => {
                format!("\\mathit{{{}}}", stem.replace('_', "\\_"))
            }
            _ => format!("\\text{{\\itshape {}}}", self.verbatim(stem)),
        };
        let script = |mark: char, digits: String| {
            if digits.is_empty() {
                digits
            } else {
                format!("{mark}{{{digits}}}")
            }
        };
        base + &script('_', low) + &script('^', high)
    }

    fn symbol(&mut self, name: &str) -> String {
        let single = name.chars().next().filter(|_| name.chars().count() == 1);
        match single.and_then(symbols::math) {
            Some(command) => format!("{command} "),
            None if name.chars().all(|character| character.is_ascii_digit())
                || single.is_some_and(|character| "=<>+-*:/!()".contains(character)) =>
            {
                name.to_owned()
            }
            None if name == "[]" => "[\\,]".to_owned(),
            None if name
                .chars()
                .all(|character| character.is_ascii_alphanumeric()) =>
            {
                format!("\\mathsf{{{name}}}")
            }
            None => format!(
                "\\text{{\\{} {}}}",
                if name.starts_with(char::is_alphabetic) {
                    "sffamily"
                } else {
                    "ttfamily"
                },
                self.verbatim(name)
            ),
        }
    }

    fn in_parts(&mut self, name: &str, class: Class) -> String {
        let font = match class {
            Class::Variable(_) => "itshape",
            _ if name.starts_with(char::is_alphabetic) => "sffamily",
            _ => "ttfamily",
        };
        let is_number = name
            .trim_start_matches('-')
            .chars()
            .all(|character| character.is_ascii_digit());
        let characters: Vec<char> = name.chars().collect();
        let parts = characters.chunks(PART).map(String::from_iter);
        let mut set = |part: String| {
            if is_number {
                part
            } else {
                format!("\\text{{\\{font} {}}}", self.verbatim(&part))
            }
        };
        parts
            .map(&mut set)
            .collect::<Vec<_>>()
            .join("\\allowbreak ")
    }

    pub fn text(&mut self, text: &str) -> String {
        let characters: Vec<char> = text.chars().collect();
        let (mut latex, mut at, mut in_word) = (String::new(), 0, 0);
        while let Some(&character) = characters.get(at) {
            in_word = if character == ' ' { 0 } else { in_word + 1 };
            if in_word > LONGEST_UNBROKEN && in_word % PART == 1 {
                latex += "\\allowbreak ";
            }
            let (piece, taken) = match (self.special(&characters[at..]), symbols::escape(character))
            {
                (Some((math, taken)), _) => (format!("\\ensuremath{{{}}}", math.trim_end()), taken),
                (_, Some(escaped)) => (escaped.to_owned(), 1),
                // Two of these in a row would become one other character.
                _ if "-,'".contains(character) && characters.get(at + 1) == Some(&character) => {
                    (format!("{character}{{}}"), 1)
                }
                _ if symbols::is_settable(character) => (character.to_string(), 1),
                _ => (self.stand_in(character), 1),
            };
            latex += &piece;
            at += taken;
        }
        latex
    }

    /// Text whose spaces and quotes stay as they are.
    pub fn verbatim(&mut self, text: &str) -> String {
        let word = |word: &str| {
            self.text(word)
                .replace("'{}", "'")
                .replace('\'', "\\textquotesingle{}")
        };
        text.split(' ').map(word).collect::<Vec<_>>().join("\\ ")
    }

    /// A letter of another script is spelt in Latin letters; anything else is named by its code.
    fn stand_in(&mut self, character: char) -> String {
        self.unsettable.insert(character);
        match deunicode::deunicode_char(character)
            .map(str::trim)
            .filter(|latin| character.is_alphabetic() && !latin.is_empty())
        {
            Some(latin) => self.text(latin),
            None => format!("{{[}}U+{:04X}]", u32::from(character)),
        }
    }
}
