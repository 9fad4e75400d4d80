//! From bytes to text that knows its place.
//!
//! All input becomes a [`Source`] here and nowhere else. It is decoded ([`encoding`]), given plain
//! line ends and repaired ([`repair`]), so no later stage has to think about these things. Every
//! slice of a source remembers its file and its position, which a [`Diagnostic`] shows.

mod diagnostic;
pub mod encoding;
mod repair;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub use self::diagnostic::{Diagnostic, Severity};
use self::encoding::{FileFormat, with_plain_line_ends};
use self::repair::{RepairLog, RepairSummary};

const MEBIBYTE: usize = 1 << 20;

/// Larger files are refused, which bounds the time and the memory that reading can take.
pub const MAX_FILE_BYTES: usize = 16 * MEBIBYTE;

/// A text file may hold this many control characters, and one more for each
/// [`BYTES_PER_CONTROL_CHARACTER`] of its length. A file with more is taken for binary data.
const FREE_CONTROL_CHARACTERS: usize = 8;
const BYTES_PER_CONTROL_CHARACTER: usize = 20;

/// A stretch of a named text. Cloning and slicing are cheap, since the text is shared.
#[derive(Clone, Debug)]
pub struct Source {
    file: Arc<File>,
    /// The bytes of the file's text that belong to this stretch.
    range: Range<usize>,
}

#[derive(Debug)]
struct File {
    name: String,
    /// The repaired text, to which all offsets refer.
    text: String,
    /// The text before it was repaired, if that is different.
    as_written: Option<String>,
    repairs: Option<RepairSummary>,
    /// The offset of each line. It is computed when a line number is first needed.
    line_starts: OnceLock<Vec<usize>>,
}

/// The line on which a source starts, divided by that source.
struct LineParts<'a> {
    before: &'a str,
    within: &'a str,
    after: &'a str,
}

// Making a source.
impl Source {
    /// Typed or pasted text.
    pub fn new(name: &str, text: &str) -> Source {
        Source::repaired(name, with_plain_line_ends(text), RepairLog::default())
    }

    /// A file, in whichever encoding an editor may have saved it.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
        if bytes.len() > MAX_FILE_BYTES {
            let message = format!("this file is larger than {} MiB", MAX_FILE_BYTES / MEBIBYTE);
            return Err(Diagnostic::about(name, message));
        }
        let format = FileFormat::of(bytes);
        let text = with_plain_line_ends(&format.decode(bytes));
        if looks_binary(&text) {
            let message = "this is not a text file: save it as plain text (UTF-8)";
            return Err(Diagnostic::about(name, message));
        }
        let log = RepairLog::of_decoding(&text, format.encoding);
        Ok(Source::repaired(name, text, log))
    }

    fn repaired(name: &str, as_written: String, mut log: RepairLog) -> Source {
        let text = repair::repaired(&as_written, &mut log);
        let range = 0..text.len();
        let file = File {
            name: name.to_owned(),
            as_written: (as_written != text).then_some(as_written),
            repairs: log.summary(&text),
            text,
            line_starts: OnceLock::new(),
        };
        Source {
            file: Arc::new(file),
            range,
        }
    }
}

fn looks_binary(text: &str) -> bool {
    let control_characters = text
        .chars()
        .filter(|character| character.is_control() && !character.is_whitespace());
    let allowed = FREE_CONTROL_CHARACTERS + text.len() / BYTES_PER_CONTROL_CHARACTER;
    text.contains('\0') || control_characters.count() > allowed
}

// The text, and what was done to it.
impl Source {
    /// The name of the file.
    pub fn name(&self) -> &str {
        &self.file.name
    }

    /// The repaired text, which is what gets read.
    pub fn text(&self) -> &str {
        &self.file.text[self.range.clone()]
    }

    /// The text to edit and to save, in which nothing is changed but the line ends. A part of a
    /// file has only its repaired text.
    pub fn as_written(&self) -> &str {
        match &self.file.as_written {
            Some(as_written) if self.is_whole_file() => as_written,
            _ => self.text(),
        }
    }

    /// The one warning for a file whose text had to be repaired. A part of a file has none.
    pub fn repair_warning(&self) -> Option<Diagnostic> {
        if !self.is_whole_file() {
            return None;
        }
        let repairs = self.file.repairs.as_ref()?;
        let message = format!("repaired while reading: {}", repairs.description);
        Some(self.point(repairs.offset).warning(message))
    }

    /// Whether anything in the file was repaired, be it in this stretch or not.
    pub(super) fn was_repaired(&self) -> bool {
        self.file.repairs.is_some()
    }

    fn is_whole_file(&self) -> bool {
        self.range.len() == self.file.text.len()
    }
}

// Taking parts. All offsets count the bytes of `Source::text`.
impl Source {
    /// A part of this text. A range that reaches past the end stops there.
    pub fn slice(&self, range: Range<usize>) -> Source {
        let end = (self.range.start + range.end).min(self.range.end);
        let start = (self.range.start + range.start).min(end);
        Source {
            file: self.file.clone(),
            range: start..end,
        }
    }

    /// The empty text at `offset`, for pointing at a place where something is missing.
    pub(super) fn point(&self, offset: usize) -> Source {
        self.slice(offset..offset)
    }

    /// Everything from `offset` on.
    pub fn after(&self, offset: usize) -> Source {
        self.slice(offset..self.range.len())
    }

    /// Without the white space at both ends.
    pub fn trimmed(&self) -> Source {
        let text = self.text();
        let start = text.len() - text.trim_start().len();
        self.slice(start..start + text.trim().len())
    }

    /// The trimmed text after `prefix`, if this starts with it.
    pub fn strip(&self, prefix: &str) -> Option<Source> {
        self.text()
            .starts_with(prefix)
            .then(|| self.after(prefix.len()).trimmed())
    }

    /// The trimmed texts before and after the first `separator`.
    pub fn split_once(&self, separator: &str) -> Option<(Source, Source)> {
        let offset = self.text().find(separator)?;
        let before = self.slice(0..offset);
        let after = self.after(offset + separator.len());
        Some((before.trimmed(), after.trimmed()))
    }

    /// The lines, without their line ends.
    pub fn lines(&self) -> impl Iterator<Item = Source> + '_ {
        let mut next_start = 0;
        self.text().split_inclusive('\n').map(move |line| {
            let start = next_start;
            next_start += line.len();
            self.slice(start..start + line.trim_end_matches('\n').len())
        })
    }
}

// The position in the file.
impl Source {
    /// The number, from 1, of the line of the file on which this starts.
    pub fn line_number(&self) -> usize {
        self.line_starts()
            .partition_point(|&start| start <= self.range.start)
    }

    fn line_parts(&self) -> LineParts<'_> {
        let text = &self.file.text;
        let start = self.range.start;
        let line_start = self.line_starts()[self.line_number() - 1];
        let line_end = match text[start..].find('\n') {
            Some(length) => start + length,
            None => text.len(),
        };
        let end = self.range.end.min(line_end);
        LineParts {
            before: &text[line_start..start],
            within: &text[start..end],
            after: &text[end..line_end],
        }
    }

    fn line_starts(&self) -> &[usize] {
        self.file.line_starts.get_or_init(|| {
            let line_ends = self.file.text.match_indices('\n');
            let later_starts = line_ends.map(|(offset, _)| offset + 1);
            std::iter::once(0).chain(later_starts).collect()
        })
    }
}
