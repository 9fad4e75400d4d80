//! Noticing that another program has saved a file.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

/// A change can leave a file's size and time as they were, so its content is compared this often.
const COMPARE_EVERY: Duration = Duration::from_secs(1);
/// Editors often remove or empty a file for a moment as they save it, which is no change.
const MOMENT: Duration = Duration::from_millis(300);

/// A file, and what it was like when it was last looked at.
#[derive(Clone, Debug)]
pub struct Watched {
    pub path: PathBuf,
    pub content: Vec<u8>,
    stamp: Option<Stamp>,
    compared_at: Instant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stamp {
    written: SystemTime,
    size: u64,
}

impl Stamp {
    fn of(path: &Path) -> Option<Stamp> {
        let metadata = std::fs::metadata(path)
            .ok()
            .filter(|metadata| metadata.is_file())?;
        Some(Stamp {
            written: metadata.modified().ok()?,
            size: metadata.len(),
        })
    }

    fn is_being_saved(self) -> bool {
        self.size == 0 && self.written.elapsed().is_ok_and(|age| age < MOMENT)
    }
}

impl Watched {
    pub fn new(path: PathBuf) -> Watched {
        let stamp = Stamp::of(&path);
        let content = stamp
            .and_then(|_| super::read_bytes(&path).ok())
            .unwrap_or_default();
        Watched {
            path,
            content,
            stamp,
            compared_at: Instant::now(),
        }
    }

    /// True once for each change of its content.
    pub fn has_changed(&mut self, now: Instant) -> bool {
        let stamp = Stamp::of(&self.path).filter(|stamp| !stamp.is_being_saved());
        if stamp.is_none() || stamp == self.stamp && now < self.compared_at + COMPARE_EVERY {
            return false;
        }
        (self.stamp, self.compared_at) = (stamp, now);
        super::read_bytes(&self.path)
            .is_ok_and(|content| std::mem::replace(&mut self.content, content) != self.content)
    }
}
