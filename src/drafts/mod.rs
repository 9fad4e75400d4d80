//! Edits that are not saved yet, kept on disk so that they outlive the program. docs/tracer.md has the format.
//!
//! Each running copy has a folder of its own below `unsaved`, and holds a lock in it. A folder whose lock is free was
//! left behind. A draft is a plain text file, which a user can open, and a JSON file that says where it belongs.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::files;
use crate::syntax::Source;

const VERSION: u64 = 1;
const LOCK: &str = "lock";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    pub text: String,
    pub origin: Origin,
}

/// What is needed to go on with a draft.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Origin {
    pub title: String,
    /// The text from which the edits began.
    pub before: String,
    pub is_rules: bool,
    pub file: Option<PathBuf>,
    /// The key of the exercise whose clauses these are.
    pub exercise: Option<String>,
    pub variables: Option<Vec<String>>,
    pub query: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u64,
    #[serde(flatten)]
    origin: Origin,
}

impl Origin {
    /// None if it is damaged, or from a newer sigmahat.
    pub fn parse(json: &[u8]) -> Option<Origin> {
        let stored: Stored = serde_json::from_slice(json).ok()?;
        (stored.version <= VERSION).then_some(stored.origin)
    }
}

/// A draft of a copy that has ended.
pub struct LeftDraft {
    pub draft: Draft,
    /// The file with its text.
    pub path: PathBuf,
}

impl LeftDraft {
    /// Without a readable origin, the text is still worth having.
    fn read(path: PathBuf) -> Option<LeftDraft> {
        let text = Source::decode("draft", &files::read_bytes(&path).ok()?)
            .ok()?
            .as_written()
            .to_owned();
        let origin = files::read_bytes(&path.with_extension("json"))
            .ok()
            .and_then(|json| Origin::parse(&json));
        let origin = origin.unwrap_or_else(|| Origin {
            title: "a program".to_owned(),
            is_rules: path.extension().is_some_and(|ending| ending == "rules"),
            ..Origin::default()
        });
        Some(LeftDraft {
            draft: Draft { text, origin },
            path,
        })
    }

    pub fn remove(&self) {
        remove_draft(&self.path);
        self.path.parent().into_iter().for_each(remove_if_empty);
    }
}

/// The drafts of this running copy.
pub struct Drafts {
    /// The folder `unsaved`, if the user has a data folder.
    shared_folder: Option<PathBuf>,
    own: Option<OwnFolder>,
    written: Vec<(Draft, PathBuf)>,
}

struct OwnFolder {
    path: PathBuf,
    _lock: File,
}

impl OwnFolder {
    fn create_in(parent: &Path) -> io::Result<OwnFolder> {
        fs::create_dir_all(parent)?;
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let path = builder.prefix("sigmahat-").tempdir_in(parent)?.keep();
        let lock = File::create(path.join(LOCK))?;
        // Where there are no locks, another copy may offer these drafts too early, which loses nothing.
        let _ = lock.try_lock();
        Ok(OwnFolder { path, _lock: lock })
    }
}

impl Drafts {
    pub fn in_folder(data_folder: Option<&Path>) -> Drafts {
        Drafts {
            shared_folder: data_folder.map(|folder| folder.join("unsaved")),
            own: None,
            written: Vec::new(),
        }
    }

    /// The files that hold the texts.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.written.iter().map(|(_, path)| path.clone()).collect()
    }

    /// Makes these the drafts on disk, in the place of the earlier ones.
    pub fn keep(&mut self, drafts: Vec<Draft>) -> io::Result<()> {
        if drafts
            .iter()
            .eq(self.written.iter().map(|(draft, _)| draft))
        {
            return Ok(());
        }
        let (folder, mut written) = (self.own_folder()?, Vec::new());
        for (draft, number) in drafts.into_iter().zip(1..) {
            let path = folder.join(format!(
                "{number}.{}",
                if draft.origin.is_rules { "rules" } else { "pl" }
            ));
            files::write(&path, draft.text.as_bytes())?;
            let stored = Stored {
                version: VERSION,
                origin: draft.origin.clone(),
            };
            files::write(
                &path.with_extension("json"),
                &serde_json::to_vec_pretty(&stored)?,
            )?;
            written.push((draft, path));
        }
        for (index, (_, old)) in self.written.iter().enumerate() {
            match written.get(index) {
                None => remove_draft(old),
                Some((_, new)) if new != old => _ = fs::remove_file(old),
                Some(_) => {}
            }
        }
        self.written = written;
        if self.written.is_empty() {
            self.own = None;
            remove_if_empty(&folder);
        }
        Ok(())
    }

    /// If the data folder cannot be written, the folder for temporary files is better than nothing.
    fn own_folder(&mut self) -> io::Result<PathBuf> {
        if let Some(own) = self.own.as_ref().filter(|own| own.path.is_dir()) {
            return Ok(own.path.clone());
        }
        let own = match self.shared_folder.as_deref().map(OwnFolder::create_in) {
            Some(Ok(own)) => own,
            _ => OwnFolder::create_in(&std::env::temp_dir())?,
        };
        Ok(self.own.insert(own).path.clone())
    }

    /// The newest comes last.
    pub fn left_behind(&self) -> Vec<LeftDraft> {
        let is_in_use = |folder: &PathBuf| {
            File::open(folder.join(LOCK))
                .is_ok_and(|lock| matches!(lock.try_lock(), Err(TryLockError::WouldBlock)))
        };
        let folders = self
            .shared_folder
            .iter()
            .flat_map(|shared| entries(shared))
            .filter(|folder| !is_in_use(folder));
        let mut paths: Vec<PathBuf> = folders.flat_map(|folder| texts_in(&folder)).collect();
        paths.sort_by_cached_key(|path| {
            (
                fs::metadata(path).and_then(|file| file.modified()).ok(),
                path.clone(),
            )
        });
        paths.into_iter().filter_map(LeftDraft::read).collect()
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect()
}

fn texts_in(folder: &Path) -> Vec<PathBuf> {
    let is_text = |path: &PathBuf| {
        path.extension()
            .is_some_and(|ending| ending == "pl" || ending == "rules")
    };
    entries(folder)
        .into_iter()
        .filter(|path| is_text(path) && path.is_file())
        .collect()
}

fn remove_draft(path: &Path) {
    let _ = fs::remove_file(path);
    let _ = fs::remove_file(path.with_extension("json"));
}

fn remove_if_empty(folder: &Path) {
    if texts_in(folder).is_empty() {
        let _ = fs::remove_file(folder.join(LOCK));
        let _ = fs::remove_dir(folder);
    }
}
