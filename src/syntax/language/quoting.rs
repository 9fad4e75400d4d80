//! Quoted text with its escapes, such as `'it\'s'`. Reading it and writing it are side by side
//! here, since [`unquote`] must undo exactly what [`quote`] does.

use std::iter::Peekable;
use std::str::Chars;

use crate::text::{hex_escape, is_unprintable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quote {
    /// `'text'` is a name.
    Single,
    /// `"text"` is a string, unless the program says otherwise.
    Double,
    /// `` `text` `` is a list of character codes.
    Back,
}

impl Quote {
    fn mark(self) -> char {
        match self {
            Quote::Single => '\'',
            Quote::Double => '"',
            Quote::Back => '`',
        }
    }
}

/// The letters that stand for control characters after a backslash, in both directions.
const LETTER_ESCAPES: [(char, char); 7] = [
    ('n', '\n'),
    ('t', '\t'),
    ('r', '\r'),
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0c'),
    ('v', '\x0b'),
];

const OCTAL: u32 = 8;
const HEXADECIMAL: u32 = 16;

/// The number of digits after `\u` and after `\U`.
const SHORT_CODE_DIGITS: usize = 4;
const LONG_CODE_DIGITS: usize = 8;

/// `text` between quotes, with an escape for each character that needs one.
pub fn quote(text: &str, quote: Quote) -> String {
    let mark = quote.mark();
    let mut quoted = String::from(mark);
    for character in text.chars() {
        if let Some(letter) = letter_for(character) {
            quoted.extend(['\\', letter]);
        } else if character == mark || character == '\\' {
            quoted.extend(['\\', character]);
        } else if is_unprintable(character) {
            quoted += &hex_escape(character);
        } else {
            quoted.push(character);
        }
    }
    quoted.push(mark);
    quoted
}

/// The kind of quotes round `quoted`, and the text that it stands for. Curly quotes count as the
/// straight ones that they resemble.
pub fn unquote(quoted: &str) -> Result<(Quote, String), String> {
    let mut characters = quoted.chars();
    let quote = match characters.next() {
        Some('"' | '“' | '”') => Quote::Double,
        Some('`') => Quote::Back,
        _ => Quote::Single,
    };
    let _closing_quote = characters.next_back();
    Ok((quote, unescape(characters.as_str(), quote)?))
}

/// The text that `escaped` stands for between quotes of the kind `quote`.
pub fn unescape(escaped: &str, quote: Quote) -> Result<String, String> {
    let mut text = String::new();
    let mut rest = escaped.chars().peekable();
    while let Some(character) = rest.next() {
        if character == '\\' {
            // A backslash at the end of a line only says that the text goes on.
            if rest.next_if_eq(&'\n').is_none() {
                text.push(read_escape(&mut rest)?);
            }
            continue;
        }
        if character == quote.mark() {
            // A doubled quote stands for one.
            rest.next_if_eq(&character);
        }
        text.push(character);
    }
    Ok(text)
}

/// Reads what follows a backslash, and gives the character that it stands for.
fn read_escape(rest: &mut Peekable<Chars>) -> Result<char, String> {
    if rest.peek().is_some_and(|next| next.is_digit(OCTAL)) {
        return read_delimited_code(rest, OCTAL);
    }
    match rest.next().unwrap_or('\\') {
        'x' => read_delimited_code(rest, HEXADECIMAL),
        'u' => read_code(rest, HEXADECIMAL, SHORT_CODE_DIGITS),
        'U' => read_code(rest, HEXADECIMAL, LONG_CODE_DIGITS),
        'e' => Ok('\x1b'),
        's' => Ok(' '),
        itself @ ('\\' | '\'' | '"' | '`') => Ok(itself),
        letter => control_character_for(letter)
            .ok_or_else(|| format!("`\\{letter}` is not an escape: write `\\\\` for a backslash")),
    }
}

/// Reads a code of any length, which may end with a backslash, as in `\x41\`.
fn read_delimited_code(rest: &mut Peekable<Chars>, radix: u32) -> Result<char, String> {
    let character = read_code(rest, radix, usize::MAX)?;
    rest.next_if_eq(&'\\');
    Ok(character)
}

/// Reads the digits of a character's code, but no more than `max_digits` of them.
fn read_code(rest: &mut Peekable<Chars>, radix: u32, max_digits: usize) -> Result<char, String> {
    let mut digits = String::new();
    while digits.len() < max_digits
        && let Some(digit) = rest.next_if(|next| next.is_digit(radix))
    {
        digits.push(digit);
    }
    let code = u32::from_str_radix(&digits, radix).ok();
    code.and_then(char::from_u32)
        .ok_or_else(|| "this escape is not the code of a character".to_owned())
}

fn letter_for(character: char) -> Option<char> {
    LETTER_ESCAPES
        .into_iter()
        .find_map(|(letter, meaning)| (meaning == character).then_some(letter))
}

fn control_character_for(letter: char) -> Option<char> {
    LETTER_ESCAPES
        .into_iter()
        .find_map(|(known, meaning)| (known == letter).then_some(meaning))
}
