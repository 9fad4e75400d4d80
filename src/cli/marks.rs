//! The results of `sigmahat grade`, as text, JSON or CSV.

use std::path::Path;

use serde::Serialize;

use crate::text::{count, printable};
use crate::trace::json;

/// The version of the JSON.
const VERSION: u32 = 1;

/// From the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(into = "&str")]
pub enum Verdict {
    Right,
    Wrong,
    Unreadable,
}

impl Verdict {
    fn word(self) -> &'static str {
        match self {
            Verdict::Right => "right",
            Verdict::Wrong => "wrong",
            Verdict::Unreadable => "unreadable",
        }
    }
}

impl From<Verdict> for &str {
    fn from(verdict: Verdict) -> Self {
        verdict.word()
    }
}

/// One solution's result. These fields are those of the JSON and the columns of the CSV.
#[derive(Serialize)]
pub struct Grade {
    pub file: String,
    pub verdict: Verdict,
    /// The number of the first line that is wrong or cannot be read.
    pub line: Option<usize>,
    /// The code of the kind of mistake, for scripts.
    pub mistake: Option<&'static str>,
    pub message: Option<String>,
    /// The line as the student wrote it.
    pub text: Option<String>,
}

impl Grade {
    /// A mark without details.
    pub fn new(file: &Path, verdict: Verdict) -> Grade {
        Grade {
            file: file.display().to_string(),
            verdict,
            line: None,
            mistake: None,
            message: None,
            text: None,
        }
    }
}

/// A line for each mark, and a summary if there are several.
pub fn as_text(marks: &[Grade]) -> String {
    let mut text = String::new();
    for mark in marks {
        text += &format!("{}: {}", mark.file, mark.verdict.word());
        if let Some(line) = mark.line {
            text += &format!(" at line {line}");
        }
        if let Some(message) = &mark.message {
            text += &format!(": {message}");
        }
        text.push('\n');
    }
    if marks.len() > 1 {
        text += &summary(marks);
    }
    text
}

/// Such as `3 solutions: 2 right, 1 wrong, 0 unreadable`.
fn summary(marks: &[Grade]) -> String {
    let tally = |verdict: Verdict| {
        let number = marks.iter().filter(|mark| mark.verdict == verdict).count();
        format!("{number} {}", verdict.word())
    };
    let tallies = [Verdict::Right, Verdict::Wrong, Verdict::Unreadable].map(tally);
    let solutions = count(marks.len(), "solution");
    format!("{solutions}: {}\n", tallies.join(", "))
}

pub fn as_json(marks: &[Grade]) -> anyhow::Result<String> {
    #[derive(Serialize)]
    struct Document<'a> {
        version: u32,
        results: &'a [Grade],
    }

    let document = Document {
        version: VERSION,
        results: marks,
    };
    Ok(json::text(&document)?)
}

pub fn as_csv(marks: &[Grade]) -> String {
    let mut csv = "file,verdict,line,mistake,message,text\r\n".to_owned();
    for mark in marks {
        let cells = [
            quoted_cell(&mark.file),
            mark.verdict.word().to_owned(),
            mark.line.map(|line| line.to_string()).unwrap_or_default(),
            mark.mistake.unwrap_or_default().to_owned(),
            quoted_cell(mark.message.as_deref().unwrap_or_default()),
            quoted_cell(mark.text.as_deref().unwrap_or_default()),
        ];
        csv += &cells.join(",");
        csv += "\r\n";
    }
    csv
}

/// A cell with text that a student may have chosen.
fn quoted_cell(text: &str) -> String {
    let mut text = printable(text).replace(['\n', '\t'], " ");
    // A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        text.insert(0, '\'');
    }
    format!("\"{}\"", text.replace('"', "\"\""))
}
