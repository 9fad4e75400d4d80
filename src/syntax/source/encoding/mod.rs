//! How the bytes of a file stand for its text, so that an edited text can be written back in the same way.

use std::collections::{HashMap, VecDeque};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A byte that does not belong in a UTF-8 file is kept in the text as this private-use character plus its value.
const STRAY_BYTES: u32 = 0x10_ff00;

/// A file counts as UTF-8 if it has at most this many stray bytes for each character of several bytes.
/// In other encodings such a character is a rare accident.
const STRAYS_PER_CHARACTER: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Form {
    pub encoding: &'static Encoding,
    has_byte_order_mark: bool,
}

/// Why a text cannot be written in the form of its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Misfit {
    #[error("has no way to write {0} in its encoding")]
    Character(char),
    #[error("has bytes that cannot be written back as they are")]
    Bytes,
}

impl Form {
    pub fn of(bytes: &[u8]) -> Form {
        // Mostly-ASCII text in UTF-16 has a zero in every other byte.
        let zeros_from = |first| {
            bytes
                .iter()
                .skip(first)
                .step_by(2)
                .filter(|&&byte| byte == 0)
                .count()
        };
        let encoding = match Encoding::for_bom(bytes) {
            Some((encoding, _)) => {
                return Form {
                    encoding,
                    has_byte_order_mark: true,
                };
            }
            None if zeros_from(1) * 4 > bytes.len() => UTF_16LE,
            None if zeros_from(0) * 4 > bytes.len() => UTF_16BE,
            None if is_mostly_utf8(bytes) => UTF_8,
            None => WINDOWS_1252,
        };
        Form {
            encoding,
            has_byte_order_mark: false,
        }
    }

    /// The text, with its own line ends and without the byte-order mark.
    pub fn decode(self, bytes: &[u8]) -> String {
        let body = &bytes[Encoding::for_bom(bytes).map_or(0, |(_, length)| length)..];
        if self.encoding != UTF_8 {
            return self
                .encoding
                .decode_without_bom_handling(body)
                .0
                .into_owned();
        }
        let mut text = String::with_capacity(body.len());
        for chunk in body.utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(
                chunk
                    .invalid()
                    .iter()
                    .filter_map(|&byte| char::from_u32(STRAY_BYTES + u32::from(byte))),
            );
        }
        text
    }

    fn encode(self, text: &str) -> Result<Vec<u8>, Misfit> {
        let mut bytes = Vec::with_capacity(text.len());
        for character in self
            .has_byte_order_mark
            .then_some('\u{feff}')
            .into_iter()
            .chain(text.chars())
        {
            let (mut as_utf8, mut as_utf16) = ([0; 4], [0; 2]);
            let as_utf8 = character.encode_utf8(&mut as_utf8);
            let units = character.encode_utf16(&mut as_utf16).iter();
            match stray_byte(character) {
                _ if self.encoding == UTF_16LE => {
                    bytes.extend(units.flat_map(|unit| unit.to_le_bytes()))
                }
                _ if self.encoding == UTF_16BE => {
                    bytes.extend(units.flat_map(|unit| unit.to_be_bytes()))
                }
                Some(byte) => bytes.push(byte),
                None => match self.encoding.encode(as_utf8) {
                    (encoded, _, false) => bytes.extend_from_slice(&encoded),
                    (_, _, true) => return Err(Misfit::Character(character)),
                },
            }
        }
        Ok(bytes)
    }
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut long_characters, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        long_characters += chunk
            .valid()
            .chars()
            .filter(|character| !character.is_ascii())
            .count();
        strays += chunk.invalid().len();
    }
    strays <= long_characters * STRAYS_PER_CHARACTER
}

fn stray_byte(character: char) -> Option<u8> {
    u8::try_from(u32::from(character).checked_sub(STRAY_BYTES)?)
        .ok()
        .filter(|byte| !byte.is_ascii())
}

/// If `character` stands for a stray byte, what that byte means in Windows-1252, where it most likely came from.
pub fn stray_character(character: char) -> Option<char> {
    WINDOWS_1252
        .decode_without_bom_handling(&[stray_byte(character)?])
        .0
        .chars()
        .next()
}

fn without_strays(text: &str) -> String {
    text.chars()
        .map(|character| stray_character(character).unwrap_or(character))
        .collect()
}

pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The bytes for `text` in the place of the file `old`. They have its encoding, and differ only where the text does.
pub fn rewrite(old: &[u8], text: &str) -> Result<Vec<u8>, Misfit> {
    let form = Form::of(old);
    let old_text = form.decode(old);
    if form.encode(&old_text).as_deref() != Ok(old) {
        return Err(Misfit::Bytes);
    }
    let new_text = with_line_ends_of(&old_text, text);
    let new = form.encode(&new_text)?;
    // The encoding is guessed from the bytes, so an edit could make the file read differently the next time.
    let read_back = Form::of(&new).decode(&new);
    if without_strays(&read_back) == without_strays(&new_text) {
        Ok(new)
    } else {
        Err(Misfit::Bytes)
    }
}

/// The bytes for `text` as pure UTF-8, with the line ends of the file `old`.
pub fn rewrite_as_utf8(old: &[u8], text: &str) -> Vec<u8> {
    with_line_ends_of(&Form::of(old).decode(old), &without_strays(text)).into_bytes()
}

/// Each line of `text` with its end. The last has none, and may be empty.
fn lines_and_ends(text: &str) -> Vec<(&str, &str)> {
    let (mut lines, mut rest) = (Vec::new(), text);
    while let Some(length) = rest.find(['\r', '\n']) {
        let end = length
            + if rest[length..].starts_with("\r\n") {
                2
            } else {
                1
            };
        lines.push((&rest[..length], &rest[length..end]));
        rest = &rest[end..];
    }
    lines.push((rest, ""));
    lines
}

/// A line that `old` has too keeps its end. A new one gets the end that is most common there.
fn with_line_ends_of(old: &str, text: &str) -> String {
    let (old, mut new) = (lines_and_ends(old), lines_and_ends(text));
    let uses = |end: &&str| old.iter().filter(|line| line.1 == *end).count();
    let usual = ["\r", "\r\n", "\n"]
        .into_iter()
        .max_by_key(uses)
        .unwrap_or("\n");

    let same_at_start = old
        .iter()
        .zip(&new)
        .take_while(|(old, new)| old.0 == new.0)
        .count();
    let from_the_end = old[same_at_start..]
        .iter()
        .rev()
        .zip(new[same_at_start..].iter().rev());
    let same_at_end = from_the_end.take_while(|(old, new)| old.0 == new.0).count();
    let mut ends_between: HashMap<&str, VecDeque<&str>> = HashMap::new();
    for &(line, end) in &old[same_at_start..old.len() - same_at_end] {
        ends_between.entry(line).or_default().push_back(end);
    }

    let count = new.len();
    for (index, (line, end)) in new[..count - 1].iter_mut().enumerate() {
        let own = if index < same_at_start {
            Some(old[index].1)
        } else if count - index <= same_at_end {
            Some(old[old.len() - (count - index)].1)
        } else {
            let of_same_line = ends_between.get_mut(line).and_then(VecDeque::pop_front);
            of_same_line.or((count == old.len()).then(|| old[index].1))
        };
        *end = own.filter(|end| !end.is_empty()).unwrap_or(usual);
    }

    let mut joined = String::with_capacity(text.len());
    for (line, end) in new {
        // Otherwise the two ends would be read as one.
        let follows_return = line.is_empty() && end == "\n" && joined.ends_with('\r');
        joined.extend([line, if follows_return { "\r\n" } else { end }]);
    }
    joined
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::sld::tests::seeded;

    fn text_of(bytes: &[u8]) -> String {
        with_plain_line_ends(&Form::of(bytes).decode(bytes))
    }

    #[test]
    fn one_stray_byte_does_not_make_a_file_windows_1252() {
        assert_eq!(
            without_strays(&text_of(b"p(caf\xc3\xa9). % it\x92s")),
            "p(café). % it’s"
        );
        assert_eq!(text_of(b"p(caf\xe9). % it\x92s"), "p(café). % it’s");
    }

    #[test]
    fn each_line_keeps_its_own_end() {
        let old = b"a\r\nb\nc\r\nd\re\r\n";
        assert_eq!(
            rewrite(old, "a\nB\nc\nd\ne\n").unwrap(),
            b"a\r\nB\nc\r\nd\re\r\n"
        );
        assert_eq!(
            rewrite(old, "new\na\nb\nd\nlast").unwrap(),
            b"new\r\na\r\nb\nd\rlast"
        );
    }

    #[test]
    fn what_does_not_fit_the_file_is_refused() {
        assert_eq!(
            rewrite(b"caf\xe9.\n", "café(σ).\n"),
            Err(Misfit::Character('σ'))
        );
        // Half a character at the end of UTF-16.
        assert_eq!(rewrite(b"\xff\xfep\0.\0\n", "q."), Err(Misfit::Bytes));
        // These two characters of Windows-1252 would be read as one of UTF-8.
        assert_eq!(rewrite(b"caf\xe9.\n", "cafÃ©.\n"), Err(Misfit::Bytes));
    }

    fn file() -> impl Strategy<Value = Vec<u8>> {
        let pieces: Vec<&[u8]> = vec![
            b"a",
            b"b",
            b"\r",
            b"\n",
            b"\r\n",
            b"\xc3\xa9",
            b"\x92",
            b"\xef\xac\x81",
        ];
        proptest::collection::vec(proptest::sample::select(pieces), 0..14)
            .prop_map(|pieces| pieces.concat())
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn an_unchanged_text_gives_the_same_bytes(old in file()) {
            prop_assert_eq!(rewrite(&old, &text_of(&old)), Ok(old));
        }

        #[test]
        fn a_saved_text_is_read_back(old in file(), text in "[ab\n]{0,12}") {
            prop_assert_eq!(&text_of(&rewrite(&old, &text).unwrap()), &text);
            prop_assert_eq!(&text_of(&rewrite_as_utf8(&old, &text)), &text);
        }
    }
}
