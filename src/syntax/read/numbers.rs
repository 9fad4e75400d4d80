//! Numbers and quoted text, read and written.

use num_bigint::BigInt;

use super::tokens::{Rule, Token};
use super::{Source, tokens};
use crate::term::{Store, Term};
use crate::text::is_unprintable;

/// Reading a decimal number takes quadratic time.
const MAX_DIGITS: usize = 100_000;

pub(super) fn number(store: &mut Store, token: &Token, negative: bool) -> Result<Term, String> {
    let text = token.text;
    if token.kind == Rule::float {
        let value = text
            .parse::<f64>()
            .ok()
            .filter(|value| value.is_finite())
            .ok_or("this number is too large")?;
        return Ok(store.float(if negative { -value } else { value }));
    }
    if let Ok(value) = text.parse::<i64>() {
        return Ok(store.integer(if negative { -value } else { value }));
    }
    let value = if token.kind == Rule::character_code {
        let character = unescape(&text[2..], '\'')?
            .chars()
            .next()
            .ok_or("a character is missing after 0'")?;
        BigInt::from(u32::from(character))
    } else if text.len() > MAX_DIGITS {
        return Err(format!("this number has more than {MAX_DIGITS} digits"));
    } else {
        let (radix, digits) = match (text.get(..2), text.split_once('\'')) {
            (_, Some((radix, digits))) => (radix.parse().unwrap_or(0), digits),
            (Some("0x"), _) => (16, &text[2..]),
            (Some("0o"), _) => (8, &text[2..]),
            (Some("0b"), _) => (2, &text[2..]),
            _ => (10, text),
        };
        let value = (2..=36)
            .contains(&radix)
            .then(|| BigInt::parse_bytes(digits.as_bytes(), radix))
            .flatten();
        value.ok_or(format!("this is not a number in base {radix}"))?
    };
    Ok(store.big_integer(if negative { -value } else { value }))
}

/// The number that all of `text` spells, with perhaps a sign.
pub fn parse_number(store: &mut Store, text: &str) -> Option<Term> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let source = Source::new("", digits);
    let token = Token::of(&tokens::parse(Rule::goal, &source).ok()?.next()?);
    (token.is_number() && token.text == digits)
        .then(|| number(store, &token, text.starts_with('-')).ok())?
}

impl Token<'_> {
    pub(super) fn is_number(&self) -> bool {
        matches!(
            self.kind,
            Rule::integer | Rule::float | Rule::character_code
        )
    }
}

/// The kind of quote (`'`, `"` or a backquote) and the text inside.
pub(super) fn unquote(token: &str) -> Result<(char, String), String> {
    let mut characters = token.chars();
    let quote = match characters.next() {
        Some('"' | '“' | '”') => '"',
        Some('`') => '`',
        _ => '\'',
    };
    characters.next_back();
    Ok((quote, unescape(characters.as_str(), quote)?))
}

const ESCAPES: [(char, char); 7] = [
    ('n', '\n'),
    ('t', '\t'),
    ('r', '\r'),
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0c'),
    ('v', '\x0b'),
];

fn unescape(text: &str, quote: char) -> Result<String, String> {
    let mut plain = String::new();
    let mut rest = text.chars().peekable();
    while let Some(character) = rest.next() {
        if character != '\\' {
            if character == quote {
                rest.next_if_eq(&quote);
            }
            plain.push(character);
            continue;
        }
        let escape = rest.next().unwrap_or('\\');
        let (radix, most) = match escape {
            'x' => (16, usize::MAX),
            'u' => (16, 4),
            'U' => (16, 8),
            '0'..='7' => (8, usize::MAX),
            '\n' => continue,
            _ => {
                plain.push(match ESCAPES.iter().find(|known| known.0 == escape) {
                    Some(known) => known.1,
                    None if escape == 'e' => '\x1b',
                    None if escape == 's' => ' ',
                    None if "\\'\"`".contains(escape) => escape,
                    None => {
                        return Err(format!(
                            "`\\{escape}` is not an escape: write `\\\\` for a backslash"
                        ));
                    }
                });
                continue;
            }
        };
        let mut digits: String = Some(escape).filter(|_| radix == 8).into_iter().collect();
        digits
            .extend(std::iter::from_fn(|| rest.next_if(|digit| digit.is_digit(radix))).take(most));
        if most == usize::MAX {
            rest.next_if_eq(&'\\');
        }
        let code = u32::from_str_radix(&digits, radix)
            .ok()
            .and_then(char::from_u32);
        plain.push(code.ok_or("this escape is not the code of a character")?);
    }
    Ok(plain)
}

pub(super) fn quote(text: &str, mark: char) -> String {
    let mut quoted = String::from(mark);
    for character in text.chars() {
        match ESCAPES.iter().find(|known| known.1 == character) {
            Some((letter, _)) => quoted.extend(['\\', *letter]),
            None if character == mark || character == '\\' => quoted.extend(['\\', character]),
            None if is_unprintable(character) => {
                quoted += &format!("\\x{:X}\\", u32::from(character))
            }
            None => quoted.push(character),
        }
    }
    quoted.push(mark);
    quoted
}

/// The shortest text that reads back as `value`, with a dot in it.
pub fn float_text(value: f64) -> String {
    if !value.is_finite() {
        return if value.is_nan() {
            "nan"
        } else if value > 0.0 {
            "inf"
        } else {
            "-inf"
        }
        .to_owned();
    }
    let with_dot = |digits: &str| {
        if digits.contains('.') {
            digits.to_owned()
        } else {
            format!("{digits}.0")
        }
    };
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        return with_dot(&value.to_string());
    }
    let scientific = format!("{value:e}");
    let (digits, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    format!(
        "{}e{:+}",
        with_dot(digits),
        exponent.parse::<i32>().unwrap_or(0)
    )
}
