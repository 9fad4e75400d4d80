//! How the bytes of a file stand for its text, so that an edited text can be written back in the
//! same way.
//!
//! The encoding is guessed from the bytes: UTF-8, UTF-16 or Windows-1252. A *stray byte* is one
//! that does not belong in a file that is otherwise UTF-8. It is kept in the text as a private-use
//! character, and so becomes the same byte again when the file is saved.

mod line_ends;
#[cfg(test)]
mod tests;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use self::line_ends::with_line_ends_of;
pub use self::line_ends::with_plain_line_ends;

pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';

/// A stray byte is kept as the private-use character with this code plus the value of the byte.
const STRAY_BYTE_BASE: u32 = 0x10_ff00;

/// A file counts as UTF-8 if it has at most this many stray bytes for each character of several
/// bytes. In other encodings, bytes make such a character only by a rare accident.
const STRAYS_PER_CHARACTER: usize = 4;

/// The way in which one file stores its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct FileFormat {
    pub encoding: &'static Encoding,
    has_byte_order_mark: bool,
}

/// Why a text cannot be written in the format of its file. The message follows the file's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum EncodeError {
    #[error("has no way to write {0} in its encoding")]
    Character(char),
    #[error("has bytes that cannot be written back as they are")]
    Bytes,
}

/// The bytes to write for `text` in place of the file `old_bytes`. They have its encoding and its
/// line ends, and differ from it only where the text does.
pub fn rewrite(old_bytes: &[u8], text: &str) -> Result<Vec<u8>, EncodeError> {
    let format = FileFormat::of(old_bytes);
    let old_text = format.decode(old_bytes);
    let was_decoded_without_loss = format.encode(&old_text).as_deref() == Ok(old_bytes);
    if !was_decoded_without_loss {
        return Err(EncodeError::Bytes);
    }

    let new_text = with_line_ends_of(&old_text, text);
    let new_bytes = format.encode(&new_text)?;

    // The encoding is only guessed, so an edit could make the file read differently next time.
    let read_back = FileFormat::of(&new_bytes).decode(&new_bytes);
    if without_strays(&read_back) != without_strays(&new_text) {
        return Err(EncodeError::Bytes);
    }
    Ok(new_bytes)
}

/// The bytes for `text` as pure UTF-8, with the line ends of the file `old_bytes`.
pub fn rewrite_as_utf8(old_bytes: &[u8], text: &str) -> Vec<u8> {
    let old_text = FileFormat::of(old_bytes).decode(old_bytes);
    with_line_ends_of(&old_text, &without_strays(text)).into_bytes()
}

impl FileFormat {
    /// The format that the byte-order mark names, or else the one that the bytes suggest.
    pub fn of(bytes: &[u8]) -> FileFormat {
        match Encoding::for_bom(bytes) {
            Some((encoding, _)) => FileFormat {
                encoding,
                has_byte_order_mark: true,
            },
            None => FileFormat {
                encoding: guess_encoding(bytes),
                has_byte_order_mark: false,
            },
        }
    }

    /// The text, with its own line ends and without the byte-order mark.
    pub fn decode(self, bytes: &[u8]) -> String {
        let mark_length = Encoding::for_bom(bytes).map_or(0, |(_, length)| length);
        let body = &bytes[mark_length..];
        if self.encoding == UTF_8 {
            return decode_keeping_strays(body);
        }
        let (text, _had_errors) = self.encoding.decode_without_bom_handling(body);
        text.into_owned()
    }

    fn encode(self, text: &str) -> Result<Vec<u8>, EncodeError> {
        let mut bytes = Vec::with_capacity(text.len());
        if self.has_byte_order_mark {
            self.encode_character(BYTE_ORDER_MARK, &mut bytes)?;
        }
        for character in text.chars() {
            self.encode_character(character, &mut bytes)?;
        }
        Ok(bytes)
    }

    fn encode_character(self, character: char, bytes: &mut Vec<u8>) -> Result<(), EncodeError> {
        // `encoding_rs` reads UTF-16, but does not write it.
        if self.encoding == UTF_16LE {
            encode_utf16(character, u16::to_le_bytes, bytes);
        } else if self.encoding == UTF_16BE {
            encode_utf16(character, u16::to_be_bytes, bytes);
        } else if let Some(byte) = stray_byte(character) {
            bytes.push(byte);
        } else {
            let mut buffer = [0; char::MAX_LEN_UTF8];
            let as_text = character.encode_utf8(&mut buffer);
            let (encoded, _, is_unmappable) = self.encoding.encode(as_text);
            if is_unmappable {
                return Err(EncodeError::Character(character));
            }
            bytes.extend_from_slice(&encoded);
        }
        Ok(())
    }
}

fn encode_utf16(character: char, byte_order: fn(u16) -> [u8; 2], bytes: &mut Vec<u8>) {
    let mut buffer = [0; char::MAX_LEN_UTF16];
    for &unit in character.encode_utf16(&mut buffer).iter() {
        bytes.extend(byte_order(unit));
    }
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16 an ASCII character is a pair of bytes, and the byte order says which one is zero.
    let is_mostly_zero = |index_in_pair: usize| {
        let every_other_byte = bytes.iter().skip(index_in_pair).step_by(2);
        let zeros = every_other_byte.filter(|&&byte| byte == 0).count();
        let pairs = bytes.len() / 2;
        zeros > pairs / 2
    };
    if is_mostly_zero(1) {
        UTF_16LE
    } else if is_mostly_zero(0) {
        UTF_16BE
    } else if is_mostly_utf8(bytes) {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut long_characters = 0;
    let mut stray_bytes = 0;
    for chunk in bytes.utf8_chunks() {
        let characters = chunk.valid().chars();
        long_characters += characters.filter(|character| !character.is_ascii()).count();
        stray_bytes += chunk.invalid().len();
    }
    stray_bytes <= long_characters * STRAYS_PER_CHARACTER
}

/// Decodes UTF-8, with a private-use character for each stray byte.
fn decode_keeping_strays(bytes: &[u8]) -> String {
    let stand_in = |&byte: &u8| char::from_u32(STRAY_BYTE_BASE + u32::from(byte));
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().filter_map(stand_in));
    }
    text
}

/// The stray byte that `character` stands for, if it stands for one.
fn stray_byte(character: char) -> Option<u8> {
    let value = u32::from(character).checked_sub(STRAY_BYTE_BASE)?;
    u8::try_from(value).ok().filter(|byte| !byte.is_ascii())
}

/// If `character` stands for a stray byte, what that byte means in Windows-1252, where it most
/// likely came from.
pub fn stray_character(character: char) -> Option<char> {
    let bytes = [stray_byte(character)?];
    let (text, _had_errors) = WINDOWS_1252.decode_without_bom_handling(&bytes);
    text.chars().next()
}

/// `text` with each stray byte replaced by the character that it most likely means.
fn without_strays(text: &str) -> String {
    text.chars()
        .map(|character| stray_character(character).unwrap_or(character))
        .collect()
}
