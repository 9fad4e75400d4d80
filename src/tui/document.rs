//! The text of a program while it is open, and the files that go with it.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::host::{Cause, FileSystem, WatchedFile};
use crate::syntax::{Diagnostic, Dialect, Source};

/// What came of reading a new text: its warnings, or else its errors.
pub type ReadOutcome = Result<Vec<Diagnostic>, Vec<Diagnostic>>;

pub struct Document {
    /// The text as the user last left it. It may have errors.
    pub source: Source,
    pub dialect: Dialect,
    /// None for a program that was typed in or belongs to a lesson, until it is saved.
    pub file: Option<Box<dyn WatchedFile>>,
    /// What the user's own editor was given in the place of a file.
    pub copy: Option<EditorsCopy>,
    /// The text from which the edits began: that of the file or the lesson.
    pub saved: String,
}

/// Whether two texts differ at most in space at the end, which is not worth a question.
pub fn is_same_text(one: &str, other: &str) -> bool {
    one.trim_end() == other.trim_end()
}

/// Whether the file can be read, and has this text.
pub fn file_holds(files: &dyn FileSystem, path: &Path, text: &str) -> bool {
    let source = files.read(path);
    source.is_ok_and(|source| is_same_text(source.as_written(), text))
}

impl Document {
    /// A document without a file.
    pub fn new(source: Source, dialect: Dialect) -> Document {
        Document {
            saved: source.as_written().to_owned(),
            source,
            dialect,
            file: None,
            copy: None,
        }
    }

    pub fn text(&self) -> &str {
        self.source.as_written()
    }

    pub fn path(&self) -> Option<PathBuf> {
        self.file.as_ref().map(|file| file.path().to_owned())
    }

    pub fn is_edited(&self) -> bool {
        !is_same_text(self.text(), &self.saved)
    }

    /// Counts the text as kept, so that leaving does not ask about it.
    pub fn mark_saved(&mut self) {
        self.saved = self.text().to_owned();
    }

    /// The usual ending for the name of its file.
    pub fn extension(&self) -> &'static str {
        if self.dialect == Dialect::InferenceRules {
            "rules"
        } else {
            "pl"
        }
    }
}

/// A temporary file for the user's own editor. It is watched for as long as its document is open,
/// because an editor with a window of its own returns at once and saves later.
pub struct EditorsCopy {
    pub file: Box<dyn WatchedFile>,
    /// The text that the copy and the document last had in common.
    pub shared: String,
    /// The editor returned without a change, so it may still be open in a window of its own.
    pub may_be_open: bool,
    files: Rc<dyn FileSystem>,
}

impl EditorsCopy {
    pub fn of(document: &Document, files: Rc<dyn FileSystem>) -> Result<EditorsCopy, Cause> {
        let path = files.create_temporary(document.extension(), document.text())?;
        Ok(EditorsCopy {
            file: files.watch(&path),
            shared: document.text().to_owned(),
            may_be_open: false,
            files,
        })
    }

    pub fn path(&self) -> &Path {
        self.file.path()
    }

    pub fn holds(&self, text: &str) -> bool {
        file_holds(&*self.files, self.path(), text)
    }
}

impl Drop for EditorsCopy {
    /// The file stays if it has anything that was not taken over.
    fn drop(&mut self) {
        if self.holds(&self.shared) {
            self.files.remove_temporary(self.path());
        }
    }
}
