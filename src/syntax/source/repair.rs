//! Undoing what word processors and PDFs do to plain text.
//!
//! A student who copies `first(X)` from a slide may get the single character `ﬁ`, and cannot see
//! why the predicate is unknown. Such characters are replaced, and one warning says so.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::encoding::{BYTE_ORDER_MARK, stray_character};

/// One kind of thing that had to be repaired.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Repair {
    /// The whole file is in Windows-1252.
    NotUtf8,
    /// The file is in UTF-8, but for a few bytes.
    StrayBytes,
    /// The file is in UTF-16, but for a few bytes.
    UndecodableBytes,
    DecomposedAccents,
    NoBreakSpaces,
    InvisibleCharacters,
    MinusSigns,
    Ligatures,
}

impl Repair {
    fn description(self) -> &'static str {
        match self {
            Repair::NotUtf8 => "text that is not UTF-8, read as Windows-1252",
            Repair::StrayBytes => "bytes that are not UTF-8, read as Windows-1252",
            Repair::UndecodableBytes => "bytes that are no character",
            Repair::DecomposedAccents => "decomposed accents",
            Repair::NoBreakSpaces => "no-break spaces",
            Repair::InvisibleCharacters => "invisible characters",
            Repair::MinusSigns => "typeset minus signs",
            Repair::Ligatures => "ligatures",
        }
    }
}

/// The repairs that have been made to one text so far.
#[derive(Default)]
pub(super) struct RepairLog {
    /// Each kind once, in the order in which they were met.
    repairs: Vec<Repair>,
    /// The line of the first repair, counted from 0. Repairs move offsets, but never lines.
    first_line: Option<usize>,
}

/// What the warning about a repaired text says, and where it points.
#[derive(Debug)]
pub(super) struct RepairSummary {
    /// The start of the line of the first repair.
    pub offset: usize,
    pub description: String,
}

impl RepairLog {
    /// A log that starts with what was amiss when `text` was decoded from `encoding`.
    pub fn of_decoding(text: &str, encoding: &'static Encoding) -> RepairLog {
        let line_at = |offset: usize| text[..offset].matches('\n').count();
        let mut log = RepairLog::default();
        if encoding == WINDOWS_1252 {
            if let Some(offset) = text.find(|character: char| !character.is_ascii()) {
                log.note(Repair::NotUtf8, line_at(offset));
            }
        } else if encoding != UTF_8
            && let Some(offset) = text.find(char::REPLACEMENT_CHARACTER)
        {
            log.note(Repair::UndecodableBytes, line_at(offset));
        }
        log
    }

    fn note(&mut self, repair: Repair, line: usize) {
        self.first_line.get_or_insert(line);
        if !self.repairs.contains(&repair) {
            self.repairs.push(repair);
        }
    }

    /// None if nothing was repaired.
    pub fn summary(&self, repaired_text: &str) -> Option<RepairSummary> {
        let lines_before = repaired_text.split_inclusive('\n').take(self.first_line?);
        let descriptions: Vec<&str> = self.repairs.iter().map(|kind| kind.description()).collect();
        Some(RepairSummary {
            offset: lines_before.map(str::len).sum(),
            description: descriptions.join("; "),
        })
    }
}

/// `text` with its accents composed and with plain characters in place of typeset ones.
pub(super) fn repaired(text: &str, log: &mut RepairLog) -> String {
    let text = text.trim_start_matches(BYTE_ORDER_MARK);
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut repaired = String::with_capacity(text.len());
    for (line_index, line) in text.split_inclusive('\n').enumerate() {
        if !is_nfc(line) {
            log.note(Repair::DecomposedAccents, line_index);
        }
        for mut character in line.nfc() {
            if let Some(meant) = stray_character(character) {
                log.note(Repair::StrayBytes, line_index);
                character = meant;
            }
            if let Some((plain, repair)) = plain_form(character) {
                log.note(repair, line_index);
                repaired.push_str(plain);
            } else {
                repaired.push(character);
            }
        }
    }
    repaired
}

/// The plain text for which a word processor or a PDF has put `character`.
fn plain_form(character: char) -> Option<(&'static str, Repair)> {
    Some(match character {
        '\u{a0}' | '\u{202f}' | '\u{2007}' => (" ", Repair::NoBreakSpaces),
        '\u{200b}' | '\u{feff}' | '\u{ad}' | '\u{2060}' => ("", Repair::InvisibleCharacters),
        '−' | '‐' | '‑' => ("-", Repair::MinusSigns),
        'ﬀ' => ("ff", Repair::Ligatures),
        'ﬁ' => ("fi", Repair::Ligatures),
        'ﬂ' => ("fl", Repair::Ligatures),
        'ﬃ' => ("ffi", Repair::Ligatures),
        'ﬄ' => ("ffl", Repair::Ligatures),
        'ﬅ' | 'ﬆ' => ("st", Repair::Ligatures),
        _ => return None,
    })
}
