//! The folder in which one running copy of the program keeps its drafts.
//!
//! ```text
//! sigmahat-a1B2c3/
//!     lock      held for as long as that copy runs
//!     1.pl      the text of a draft (or 1.rules), which a user can open with any editor
//!     1.json    its origin
//! ```

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use super::{Draft, Origin};
use crate::files;
use crate::syntax::Source;

const LOCK: &str = "lock";
const CLAUSES_ENDING: &str = "pl";
const RULES_ENDING: &str = "rules";
const ORIGIN_ENDING: &str = "json";

/// Only the user may look into the folder, since it may lie among everybody's temporary files.
#[cfg(unix)]
const PRIVATE_MODE: u32 = 0o700;

/// The folder of this running copy. Its lock is held until this is dropped.
pub struct OwnFolder {
    pub path: PathBuf,
    _lock: File,
}

impl OwnFolder {
    /// Makes a folder with a new name below `parent`.
    pub fn create_in(parent: &Path) -> io::Result<OwnFolder> {
        fs::create_dir_all(parent)?;
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(PRIVATE_MODE));
        let path = builder.prefix("sigmahat-").tempdir_in(parent)?.keep();
        let lock = File::create(path.join(LOCK))?;
        // Where there are no locks, another copy may offer these drafts too early, which loses
        // nothing.
        let _ = lock.try_lock();
        Ok(OwnFolder { path, _lock: lock })
    }
}

/// Whether the copy that made `folder` is still running.
pub fn is_in_use(folder: &Path) -> bool {
    let Ok(lock) = File::open(folder.join(LOCK)) else {
        return false;
    };
    matches!(lock.try_lock(), Err(TryLockError::WouldBlock))
}

/// Writes the two files of a draft, and gives the path of its text.
pub fn write_draft(folder: &Path, number: usize, draft: &Draft) -> io::Result<PathBuf> {
    let ending = if draft.origin.has_inference_rules {
        RULES_ENDING
    } else {
        CLAUSES_ENDING
    };
    let path = folder.join(format!("{number}.{ending}"));
    files::write(&path, draft.text.as_bytes())?;
    files::write(&origin_path(&path), &draft.origin.encode()?)?;
    Ok(path)
}

/// The draft whose text is at `path`. Without a readable origin, the text is still worth having.
pub fn read_draft(path: &Path) -> Option<Draft> {
    let bytes = files::read_bytes(path).ok()?;
    let source = Source::decode("draft", &bytes).ok()?;
    let origin = read_origin(path).unwrap_or_else(|| Origin {
        title: "a program".to_owned(),
        has_inference_rules: has_ending(path, RULES_ENDING),
        ..Origin::default()
    });
    Some(Draft {
        text: source.as_written().to_owned(),
        origin,
    })
}

fn read_origin(text_path: &Path) -> Option<Origin> {
    let json = files::read_bytes(&origin_path(text_path)).ok()?;
    Origin::parse(&json)
}

/// Removes the two files of a draft. One that stays does no harm, so a failure is not reported.
pub fn remove_draft(text_path: &Path) {
    let _ = fs::remove_file(text_path);
    let _ = fs::remove_file(origin_path(text_path));
}

/// Removes `folder` if it holds no draft.
pub fn remove_if_empty(folder: &Path) {
    if texts_in(folder).is_empty() {
        let _ = fs::remove_file(folder.join(LOCK));
        let _ = fs::remove_dir(folder);
    }
}

/// The files in `folder` that hold the text of a draft.
pub fn texts_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths = entries(folder);
    paths.retain(|path| has_ending(path, CLAUSES_ENDING) || has_ending(path, RULES_ENDING));
    paths.retain(|path| path.is_file());
    paths
}

/// What lies in `folder`, as far as it can be read.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(folder) else {
        return Vec::new();
    };
    entries.flatten().map(|entry| entry.path()).collect()
}

fn origin_path(text_path: &Path) -> PathBuf {
    text_path.with_extension(ORIGIN_ENDING)
}

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|found| found == ending)
}
