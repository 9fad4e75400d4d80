//! Text with a place, and the one door through which bytes become text.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use encoding_rs::{UTF_8, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::Diagnostic;
use super::encoding::{Form, stray_character, with_plain_line_ends};

pub const MAX_FILE_BYTES: usize = 16 << 20;
const STRAY_BYTES: &str = "bytes that are not UTF-8, read as Windows-1252";

/// A stretch of a named text. Cloning and slicing are cheap.
#[derive(Clone, Debug)]
pub struct Source {
    file: Arc<File>,
    range: Range<usize>,
}

#[derive(Debug)]
struct File {
    name: String,
    text: String,
    /// The text before it was mended, if that is different.
    as_written: Option<String>,
    /// What was mended, and where first.
    repair: Option<(usize, String)>,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// Typed or pasted text.
    pub fn new(name: &str, text: &str) -> Source {
        Source::repaired(name, with_plain_line_ends(text), Vec::new())
    }

    /// A file as an editor may have saved it.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(Diagnostic::about(
                name,
                format!("this file is larger than {} MiB", MAX_FILE_BYTES >> 20),
            ));
        }
        let form = Form::of(bytes);
        let text = with_plain_line_ends(&form.decode(bytes));
        if text.contains('\0')
            || text
                .chars()
                .filter(|c| c.is_control() && !c.is_whitespace())
                .count()
                > 8 + text.len() / 20
        {
            return Err(Diagnostic::about(
                name,
                "this is not a text file: save it as plain text (UTF-8)",
            ));
        }
        let mut repairs = Vec::new();
        if form.encoding == WINDOWS_1252 {
            repairs.push((
                text.find(|c: char| !c.is_ascii()),
                "text that is not UTF-8, read as Windows-1252",
            ));
        } else if form.encoding != UTF_8 && text.contains('\u{fffd}') {
            repairs.push((text.find('\u{fffd}'), "bytes that are no character"));
        }
        Ok(Source::repaired(name, text, repairs))
    }

    fn repaired(name: &str, text: String, mut repairs: Vec<(Option<usize>, &str)>) -> Source {
        let mut clean = text.trim_start_matches('\u{feff}').to_owned();
        let mut first_line = repairs
            .first()
            .and_then(|repair| repair.0)
            .map(|at| text[..at].matches('\n').count());
        if !clean.is_ascii() {
            let mut mended = String::with_capacity(clean.len());
            for (number, line) in clean.split_inclusive('\n').enumerate() {
                let mut note = |what| {
                    first_line = first_line.or(Some(number));
                    if !repairs.iter().any(|repair| repair.1 == what) {
                        repairs.push((None, what));
                    }
                };
                if !is_nfc(line) {
                    note("decomposed accents");
                }
                for character in line.nfc() {
                    let stray = stray_character(character).inspect(|_| note(STRAY_BYTES));
                    let character = stray.unwrap_or(character);
                    match replacement(character) {
                        Some((plain, what)) => {
                            mended.push_str(plain);
                            note(what);
                        }
                        None => mended.push(character),
                    }
                }
            }
            clean = mended;
        }
        let repair = first_line.map(|line| {
            let at = clean.split_inclusive('\n').take(line).map(str::len).sum();
            (
                at,
                repairs
                    .iter()
                    .map(|repair| repair.1)
                    .collect::<Vec<_>>()
                    .join("; "),
            )
        });
        let range = 0..clean.len();
        let as_written = (text != clean).then_some(text);
        let file = File {
            name: name.to_owned(),
            text: clean,
            as_written,
            repair,
            line_starts: OnceLock::new(),
        };
        Source {
            file: Arc::new(file),
            range,
        }
    }

    /// The text to edit and to save: nothing in it is mended but its line ends. A part of a file has only its mended text.
    pub fn as_written(&self) -> &str {
        self.file
            .as_written
            .as_deref()
            .filter(|_| self.range.len() == self.file.text.len())
            .unwrap_or(self.text())
    }

    /// The one warning for a file whose text had to be mended.
    pub fn repair_warning(&self) -> Option<Diagnostic> {
        let (at, what) = self
            .file
            .repair
            .as_ref()
            .filter(|_| self.range.len() == self.file.text.len())?;
        Some(
            self.slice(*at..*at)
                .warning(format!("repaired while reading: {what}")),
        )
    }

    pub(super) fn was_repaired(&self) -> bool {
        self.file.repair.is_some()
    }

    pub fn name(&self) -> &str {
        &self.file.name
    }

    pub fn text(&self) -> &str {
        &self.file.text[self.range.clone()]
    }

    /// A part of this text, by offsets into [`Source::text`].
    pub fn slice(&self, range: Range<usize>) -> Source {
        let end = (self.range.start + range.end).min(self.range.end);
        Source {
            file: self.file.clone(),
            range: (self.range.start + range.start).min(end)..end,
        }
    }

    pub fn after(&self, offset: usize) -> Source {
        self.slice(offset..self.range.len())
    }

    pub fn trimmed(&self) -> Source {
        let start = self.text().len() - self.text().trim_start().len();
        self.slice(start..start + self.text().trim().len())
    }

    /// What follows `prefix` and any spaces, if this starts with it.
    pub fn strip(&self, prefix: &str) -> Option<Source> {
        self.text()
            .starts_with(prefix)
            .then(|| self.after(prefix.len()).trimmed())
    }

    /// The trimmed texts before and after the first `separator`.
    pub fn split_once(&self, separator: &str) -> Option<(Source, Source)> {
        let at = self.text().find(separator)?;
        Some((
            self.slice(0..at).trimmed(),
            self.after(at + separator.len()).trimmed(),
        ))
    }

    /// The lines, without their line ends.
    pub fn lines(&self) -> impl Iterator<Item = Source> + '_ {
        self.text().split_inclusive('\n').scan(0, |start, line| {
            let range = *start..*start + line.trim_end_matches('\n').len();
            *start += line.len();
            Some(self.slice(range))
        })
    }

    /// The number, from 1, of the line of the file on which this starts.
    pub fn line_number(&self) -> usize {
        self.line_starts()
            .partition_point(|&start| start <= self.range.start)
    }

    /// The line on which this starts, in three parts: before this, of this, and after this.
    pub(super) fn line_parts(&self) -> [&str; 3] {
        let (text, Range { start, end }) = (&self.file.text, self.range.clone());
        let line_end = text[start..]
            .find('\n')
            .map_or(text.len(), |length| start + length);
        let end = end.min(line_end);
        [
            &text[self.line_starts()[self.line_number() - 1]..start],
            &text[start..end],
            &text[end..line_end],
        ]
    }

    fn line_starts(&self) -> &[usize] {
        let starts = || {
            std::iter::once(0)
                .chain(self.file.text.match_indices('\n').map(|(at, _)| at + 1))
                .collect()
        };
        self.file.line_starts.get_or_init(starts)
    }
}

/// What a word processor or a PDF puts in place of plain characters.
fn replacement(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{a0}' | '\u{202f}' | '\u{2007}' => (" ", "no-break spaces"),
        '\u{200b}' | '\u{feff}' | '\u{ad}' | '\u{2060}' => ("", "invisible characters"),
        '−' | '‐' | '‑' => ("-", "typeset minus signs"),
        'ﬀ' => ("ff", "ligatures"),
        'ﬁ' => ("fi", "ligatures"),
        'ﬂ' => ("fl", "ligatures"),
        'ﬃ' => ("ffi", "ligatures"),
        'ﬄ' => ("ffl", "ligatures"),
        'ﬅ' | 'ﬆ' => ("st", "ligatures"),
        _ => return None,
    })
}
