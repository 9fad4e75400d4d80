//! Edits that are not saved yet, kept on disk so that they outlive the program.
//!
//! Each running copy of the program has a [`folder`] of its own below `unsaved` in the data folder,
//! and holds a lock in it. A folder whose lock is free was left behind by a copy that has ended,
//! and its drafts are offered to the user. [`draft`] has the data and its format.

mod draft;
mod folder;

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub use self::draft::{Draft, Origin};
use self::folder::OwnFolder;

/// The drafts of this running copy.
pub struct Drafts {
    /// The folder `unsaved`, if the user has a data folder.
    shared_folder: Option<PathBuf>,
    /// It is made when there is a first draft, and removed with the last.
    own_folder: Option<OwnFolder>,
    /// What is on the disk.
    written: Vec<WrittenDraft>,
}

struct WrittenDraft {
    draft: Draft,
    /// The file with its text.
    path: PathBuf,
}

/// A draft of a copy that has ended.
pub struct LeftDraft {
    pub draft: Draft,
    /// The file with its text.
    pub path: PathBuf,
}

impl Drafts {
    pub fn in_folder(data_folder: Option<&Path>) -> Drafts {
        Drafts {
            shared_folder: data_folder.map(|folder| folder.join("unsaved")),
            own_folder: None,
            written: Vec::new(),
        }
    }

    /// The files that hold the texts.
    pub fn paths(&self) -> Vec<PathBuf> {
        let written = self.written.iter();
        written.map(|written| written.path.clone()).collect()
    }

    /// Makes these the drafts on disk, in the place of the earlier ones.
    pub fn keep(&mut self, drafts: Vec<Draft>) -> io::Result<()> {
        let on_disk = self.written.iter().map(|written| &written.draft);
        if on_disk.eq(&drafts) {
            return Ok(());
        }
        let own_folder = self.ensure_own_folder()?;
        let mut written = Vec::new();
        for (number, draft) in (1..).zip(drafts) {
            let path = folder::write_draft(&own_folder, number, &draft)?;
            written.push(WrittenDraft { draft, path });
        }
        remove_outdated(&self.written, &written);
        self.written = written;
        if self.written.is_empty() {
            self.own_folder = None;
            folder::remove_if_empty(&own_folder);
        }
        Ok(())
    }

    /// The folder of this copy, which is made if it is not there. If the data folder cannot be
    /// written, the folder for temporary files is better than nothing.
    fn ensure_own_folder(&mut self) -> io::Result<PathBuf> {
        if let Some(own) = &self.own_folder
            && own.path.is_dir()
        {
            return Ok(own.path.clone());
        }
        let own = match self.shared_folder.as_deref().map(OwnFolder::create_in) {
            Some(Ok(own)) => own,
            Some(Err(_)) | None => OwnFolder::create_in(&std::env::temp_dir())?,
        };
        let path = own.path.clone();
        self.own_folder = Some(own);
        Ok(path)
    }

    /// The drafts of all copies that have ended. The newest comes last.
    pub fn left_behind(&self) -> Vec<LeftDraft> {
        let Some(shared_folder) = &self.shared_folder else {
            return Vec::new();
        };
        let mut paths = Vec::new();
        for folder_of_copy in folder::entries(shared_folder) {
            if !folder::is_in_use(&folder_of_copy) {
                paths.extend(folder::texts_in(&folder_of_copy));
            }
        }
        paths.sort_by_cached_key(|path| (last_modified(path), path.clone()));
        paths.into_iter().filter_map(LeftDraft::read).collect()
    }
}

impl LeftDraft {
    fn read(path: PathBuf) -> Option<LeftDraft> {
        let draft = folder::read_draft(&path)?;
        Some(LeftDraft { draft, path })
    }

    /// Removes its files, and their folder if this was the last draft in it.
    pub fn remove(&self) {
        folder::remove_draft(&self.path);
        if let Some(parent) = self.path.parent() {
            folder::remove_if_empty(parent);
        }
    }
}

/// Removes those files of the `old` drafts that the `new` ones have not been written over.
fn remove_outdated(old: &[WrittenDraft], new: &[WrittenDraft]) {
    for (index, old) in old.iter().enumerate() {
        match new.get(index) {
            None => folder::remove_draft(&old.path),
            // `1.rules` has taken the place of `1.pl`, or the reverse. `1.json` is the new one's.
            Some(new) if new.path != old.path => {
                let _ = fs::remove_file(&old.path);
            }
            Some(_) => {}
        }
    }
}

fn last_modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).ok()?.modified().ok()
}
