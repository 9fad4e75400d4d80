//! Noticing that another program has saved a file, by looking at it again and again.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use super::read_bytes;

/// A change can leave a file's size and time as they were, so its content is compared this often.
const COMPARE_EVERY: Duration = Duration::from_secs(1);

/// Editors often remove or empty a file while they save it. A file that has been empty for less
/// than this is taken to be in that state, which is no change.
const TIME_TO_SAVE: Duration = Duration::from_millis(300);

/// A file, and what it was like when it was last looked at.
#[derive(Clone, Debug)]
pub struct Watched {
    pub path: PathBuf,
    /// Empty if the file could never be read.
    pub content: Vec<u8>,
    /// None if there has never been a regular file at this path.
    fingerprint: Option<Fingerprint>,
    /// When the content was last read.
    compared_at: Instant,
}

impl Watched {
    /// Starts to watch the file, which need not exist yet.
    pub fn new(path: PathBuf) -> Watched {
        let fingerprint = Fingerprint::of(&path);
        let content = match fingerprint {
            Some(_) => read_bytes(&path).unwrap_or_default(),
            None => Vec::new(),
        };
        Watched {
            path,
            content,
            fingerprint,
            compared_at: Instant::now(),
        }
    }

    /// Looks at the file again. True once for each change of its content.
    pub fn has_changed(&mut self, now: Instant) -> bool {
        let Some(fingerprint) = Fingerprint::of(&self.path) else {
            return false;
        };
        if fingerprint.is_being_saved() {
            return false;
        }
        let looks_the_same = self.fingerprint == Some(fingerprint);
        if looks_the_same && now < self.compared_at + COMPARE_EVERY {
            return false;
        }
        self.fingerprint = Some(fingerprint);
        self.compared_at = now;
        let Ok(content) = read_bytes(&self.path) else {
            return false;
        };
        let has_changed = content != self.content;
        self.content = content;
        has_changed
    }
}

/// What can be learnt about a file without reading it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Fingerprint {
    modified: SystemTime,
    size: u64,
}

impl Fingerprint {
    /// None unless `path` leads to a regular file.
    fn of(path: &Path) -> Option<Fingerprint> {
        let metadata = std::fs::metadata(path).ok()?;
        if !metadata.is_file() {
            return None;
        }
        Some(Fingerprint {
            modified: metadata.modified().ok()?,
            size: metadata.len(),
        })
    }

    fn is_being_saved(self) -> bool {
        self.size == 0 && self.modified.elapsed().is_ok_and(|age| age < TIME_TO_SAVE)
    }
}
