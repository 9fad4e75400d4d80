//! What the learner has done, as plain data and as JSON. Nothing here touches the disk.
//!
//! ```json
//! {
//!   "version": 1,
//!   "done": ["KEY"],
//!   "clauses": {"KEY": ["even(0)."]},
//!   "pages": {"Terms": 2},
//!   "last_lesson": "Terms"
//! }
//! ```
//!
//! Each `KEY` is the key of an exercise. docs/tracer.md describes the format for users.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::syntax::MAX_FILE_BYTES;

/// The version of the format that is written, and the newest that can be read.
const VERSION: u64 = 1;

/// Some editors put this at the start of a file. It is no part of the JSON.
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Everything that is remembered from one run to the next.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    /// 0 in a record that has never been stored.
    version: u64,
    /// The keys of the exercises that are done.
    pub done: BTreeSet<String>,
    /// The learner's clauses for each exercise, newest last. There are several only if two copies
    /// of the program wrote at once.
    pub clauses: BTreeMap<String, Vec<String>>,
    /// For each lesson's title, the page that was open last, from 0.
    pub pages: BTreeMap<String, usize>,
    /// The title of the lesson that was open last.
    pub last_lesson: Option<String>,
    /// What a later sigmahat has added is written back as it is.
    #[serde(flatten)]
    unknown: serde_json::Map<String, serde_json::Value>,
}

/// One thing that the learner did. Changes are stored by applying them to the stored record, so
/// that two running copies of the program do not undo each other's work.
#[derive(Debug)]
pub enum Change {
    /// The lesson with this title was opened at this page.
    Page { lesson: String, page: usize },
    /// The exercise with this key was finished.
    Done { exercise: String },
    /// Clauses were written for the exercise with this key.
    Clauses {
        exercise: String,
        /// The versions that this copy had seen, whose place `text` takes.
        seen: Vec<String>,
        text: String,
    },
}

/// Why stored bytes give no record.
#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    #[error("the file is damaged")]
    Damaged,
    #[error("the file is from a newer sigmahat, and is left as it is")]
    Newer,
    #[error("the file is larger than {} MiB, and is left as it is", MAX_FILE_BYTES >> 20)]
    TooLarge,
}

impl Record {
    /// Reads what [`Record::encode`] wrote.
    pub fn parse(bytes: &[u8]) -> Result<Record, FormatError> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(FormatError::TooLarge);
        }
        let json = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        let value: serde_json::Value =
            serde_json::from_slice(json).map_err(|_| FormatError::Damaged)?;
        // The version is looked at first, since a newer format may give the fields other types.
        if let Some(version) = value["version"].as_u64()
            && version > VERSION
        {
            return Err(FormatError::Newer);
        }
        let record: Record = serde_json::from_value(value).map_err(|_| FormatError::Damaged)?;
        // Every file that sigmahat writes has a version, so `{}` is a file that lost its content.
        if record.is_blank() {
            return Err(FormatError::Damaged);
        }
        Ok(record)
    }

    /// Marks the record with the current version of the format, and gives the JSON to store.
    pub fn encode(&mut self) -> serde_json::Result<Vec<u8>> {
        self.version = VERSION;
        serde_json::to_vec_pretty(self)
    }

    /// Whether the record holds nothing at all, not even a version.
    pub fn is_blank(&self) -> bool {
        *self == Record::default()
    }

    pub fn apply(&mut self, change: &Change) {
        match change {
            Change::Page { lesson, page } => {
                self.pages.insert(lesson.clone(), *page);
                self.last_lesson = Some(lesson.clone());
            }
            Change::Done { exercise } => {
                self.done.insert(exercise.clone());
            }
            Change::Clauses {
                exercise,
                seen,
                text,
            } => {
                let versions = self.clauses.entry(exercise.clone()).or_default();
                versions.retain(|version| !seen.contains(version) && version != text);
                versions.push(text.clone());
            }
        }
    }
}
