//! The text of a program while it is open, and the file that it came from.

use std::path::PathBuf;

use super::app::editing::EditorsCopy;
use crate::files::Watched;
use crate::syntax::{Dialect, Source};

#[derive(Debug)]
pub struct Document {
    /// The text as the user last left it. It may have errors.
    pub source: Source,
    pub dialect: Dialect,
    pub file: Option<Watched>,
    /// What the user's own editor was given in the place of a file.
    pub copy: Option<EditorsCopy>,
    /// The text from which the edits began: that of the file or the lesson.
    pub saved: String,
}

/// Space at the end is not worth a question.
pub fn is_same_text(a: &str, b: &str) -> bool {
    a.trim_end() == b.trim_end()
}

impl Document {
    pub fn new(source: Source, dialect: Dialect, path: Option<PathBuf>) -> Document {
        Document {
            saved: source.as_written().to_owned(),
            source,
            dialect,
            file: path.map(Watched::new),
            copy: None,
        }
    }

    pub fn text(&self) -> &str {
        self.source.as_written()
    }

    pub fn path(&self) -> Option<PathBuf> {
        self.file.as_ref().map(|file| file.path.clone())
    }

    pub fn is_edited(&self) -> bool {
        !is_same_text(self.text(), &self.saved)
    }

    /// Counts the text as kept.
    pub fn settle(&mut self) {
        self.saved = self.text().to_owned();
    }

    pub fn extension(&self) -> &'static str {
        if self.dialect == Dialect::InferenceRules {
            "rules"
        } else {
            "pl"
        }
    }
}
