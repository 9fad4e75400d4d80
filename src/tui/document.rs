//! The text of a program while it is open, and the file that it came from.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::files;
use crate::syntax::{Dialect, Source};

/// A file, and what it looked like when it was last read or written.
#[derive(Clone, Debug)]
pub struct Watched {
    pub path: PathBuf,
    stamp: Option<(SystemTime, u64)>,
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = std::fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Watched {
    pub fn new(path: PathBuf) -> Watched {
        Watched { stamp: stamp(&path), path }
    }

    /// True once for each change. Editors often remove or empty a file for a moment as they save it, which is no change.
    pub fn has_changed(&mut self) -> bool {
        let now = stamp(&self.path)
            .filter(|&(written, size)| size > 0 || written.elapsed().is_ok_and(|age| age.as_millis() > 300));
        now.is_some() && std::mem::replace(&mut self.stamp, now) != now
    }
}

#[derive(Clone, Debug)]
pub struct Document {
    /// The text as the user last left it. It may have errors.
    pub source: Source,
    pub dialect: Dialect,
    pub file: Option<Watched>,
    /// The text as it is in the file or the lesson.
    saved: String,
    /// The file has changed since the edits began.
    pub is_outdated: bool,
}

impl Document {
    pub fn new(source: Source, dialect: Dialect, path: Option<PathBuf>) -> Document {
        Document { saved: source.text().to_owned(), source, dialect, file: path.map(Watched::new), is_outdated: false }
    }

    pub fn is_edited(&self) -> bool {
        self.source.text().trim_end() != self.saved.trim_end()
    }

    /// Counts the text as kept.
    pub fn settle(&mut self) {
        (self.saved, self.is_outdated) = (self.source.text().to_owned(), false);
    }

    pub fn extension(&self) -> &'static str {
        if self.dialect == Dialect::InferenceRules { "rules" } else { "pl" }
    }

    /// Keeps the line ends that the file had.
    pub fn save_as(&mut self, path: &Path) -> Result<(), String> {
        let had_crlf = std::fs::read(path).is_ok_and(|bytes| bytes.windows(2).any(|pair| pair == b"\r\n"));
        let text = if had_crlf { self.source.text().replace('\n', "\r\n") } else { self.source.text().to_owned() };
        files::write(path, text.as_bytes())
            .map_err(|error| format!("cannot write {}: {}", path.display(), files::cause(&error)))?;
        self.file = Some(Watched::new(path.to_owned()));
        self.settle();
        Ok(())
    }
}
