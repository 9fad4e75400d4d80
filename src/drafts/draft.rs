//! An unsaved edit, as plain data and as JSON. Nothing here touches the disk.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

/// The version of the format that is written, and the newest that can be read.
const VERSION: u64 = 1;

/// The text of a program with edits that are not saved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    pub text: String,
    pub origin: Origin,
}

/// Where a draft belongs, and what else is needed to go on with it.
/// The names of the fields are those of the JSON, which docs/tracer.md describes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Origin {
    /// What the program is called when the draft is offered to the user.
    pub title: String,
    /// The text from which the edits began.
    pub before: String,
    /// Whether the text consists of inference rules, as against clauses.
    pub has_inference_rules: bool,
    /// The file that was edited.
    pub file: Option<PathBuf>,
    /// The key of the exercise whose clauses these are.
    pub exercise: Option<String>,
    /// The names that were declared to be variables.
    pub variables: Option<Vec<String>>,
    /// The query that was being traced.
    pub query: Option<String>,
}

/// An origin as it is stored: its fields, after the version of the format.
#[derive(Serialize, Deserialize)]
struct Versioned {
    version: u64,
    #[serde(flatten)]
    origin: Origin,
}

impl Origin {
    /// Reads what [`Origin::encode`] wrote. None if it is damaged, or from a newer sigmahat.
    pub fn parse(json: &[u8]) -> Option<Origin> {
        let stored: Versioned = serde_json::from_slice(json).ok()?;
        if stored.version > VERSION {
            return None;
        }
        Some(stored.origin)
    }

    /// The JSON to store.
    pub fn encode(&self) -> serde_json::Result<Vec<u8>> {
        serde_json::to_vec_pretty(&Versioned {
            version: VERSION,
            origin: self.clone(),
        })
    }
}
