//! What the learner has done, kept in their data directory. docs/tracer.md has the format.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::files;

const VERSION: u64 = 1;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record {
    version: u64,
    /// The keys of the exercises that are done.
    pub done: BTreeSet<String>,
    /// By exercise: the learner's clauses, newest last. There are several only if two copies wrote at once.
    pub clauses: BTreeMap<String, Vec<String>>,
    /// By lesson title: the page that was open last, from 0.
    pub pages: BTreeMap<String, usize>,
    pub last_lesson: Option<String>,
}

#[derive(Debug, Default)]
pub struct Progress {
    pub record: Record,
    /// None once saving has been given up.
    file: Option<PathBuf>,
    /// Why it was given up, until that has been said.
    pub warning: Option<String>,
}

impl Progress {
    pub fn of_user() -> Progress {
        let own = std::env::var_os("SIGMAHAT_DATA").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        match own
            .or_else(|| directories::ProjectDirs::from("", "", "sigmahat").map(|folders| folders.data_dir().to_owned()))
        {
            Some(folder) => Progress::in_folder(&folder),
            None => Progress {
                warning: Some("Progress is not saved: there is no home folder.".to_owned()),
                ..Progress::default()
            },
        }
    }

    pub fn in_folder(folder: &Path) -> Progress {
        let mut progress = Progress { file: Some(folder.join("progress.json")), ..Progress::default() };
        match read(&folder.join("progress.json")) {
            Ok(record) => progress.record = record,
            Err(error) => progress.give_up(&error),
        }
        progress
    }

    pub fn is_saving(&self) -> bool {
        self.file.is_some()
    }

    /// Applies `change` to the file as it is now, under a lock, so that another running copy loses nothing.
    pub fn change(&mut self, change: impl Fn(&mut Record)) {
        change(&mut self.record);
        let Some(path) = self.file.clone() else { return };
        let saved = (|| {
            fs::create_dir_all(path.parent().unwrap_or(&path))?;
            let lock = File::create(path.with_extension("lock"))?;
            // Some network file systems have no locks, and the write is atomic all the same.
            let _ = lock.lock();
            let mut record = Record { version: VERSION, ..read(&path)? };
            change(&mut record);
            files::write(&path, &serde_json::to_vec_pretty(&record)?)?;
            Ok(record)
        })();
        match saved {
            Ok(record) => self.record = record,
            Err(error) => self.give_up(&error),
        }
    }

    /// Puts `text` in the place of the versions that this copy had seen.
    pub fn keep_clauses(&mut self, key: &str, seen: &[String], text: &str) {
        self.change(|record| {
            let versions = record.clauses.entry(key.to_owned()).or_default();
            versions.retain(|version| !seen.contains(version) && version != text);
            versions.push(text.to_owned());
        });
    }

    fn give_up(&mut self, error: &io::Error) {
        self.warning =
            self.file.take().map(|path| format!("Progress is not saved: {}: {}.", path.display(), files::cause(error)));
    }
}

fn read(path: &Path) -> io::Result<Record> {
    let bytes = match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Record::default()),
        bytes => bytes?,
    };
    let damaged = |_| io::Error::other("the file is damaged, and is left as it is");
    let value: serde_json::Value =
        serde_json::from_slice(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&bytes)).map_err(damaged)?;
    if value["version"].as_u64().is_some_and(|version| version > VERSION) {
        return Err(io::Error::other("the file is from a newer sigmahat, and is left as it is"));
    }
    serde_json::from_value(value).map_err(damaged)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_copies_lose_nothing_of_each_other() {
        let folder = tempfile::tempdir().unwrap();
        std::thread::scope(|threads| {
            for copy in ["a", "b"] {
                let mut progress = Progress::in_folder(folder.path());
                threads.spawn(move || {
                    (0..10)
                        .for_each(|number| progress.change(|record| _ = record.done.insert(format!("{copy}{number}"))));
                    progress.keep_clauses("even", &[], copy);
                });
            }
        });
        let record = Progress::in_folder(folder.path()).record;
        assert_eq!((record.done.len(), record.clauses["even"].len()), (20, 2));
    }

    #[test]
    fn a_file_of_version_1_opens_whole() {
        let folder = tempfile::tempdir().unwrap();
        let stored =
            r#"{"version": 1, "done": ["k"], "clauses": {"k": ["p."]}, "pages": {"Terms": 2}, "last_lesson": "Terms"}"#;
        fs::write(folder.path().join("progress.json"), stored).unwrap();
        let record = Progress::in_folder(folder.path()).record;
        assert_eq!(serde_json::to_value(record).unwrap(), serde_json::from_str::<serde_json::Value>(stored).unwrap());
    }

    #[test]
    fn a_damaged_or_newer_file_is_reported_and_left_alone() {
        for (stored, cause) in [("{\"version\": 1, \"done\": [", "damaged"), ("{\"version\": 2}", "newer")] {
            let folder = tempfile::tempdir().unwrap();
            let mut opened_before = Progress::in_folder(folder.path());
            fs::write(folder.path().join("progress.json"), stored).unwrap();
            for progress in [&mut Progress::in_folder(folder.path()), &mut opened_before] {
                progress.change(|record| _ = record.done.insert("k".to_owned()));
                assert!(progress.warning.as_ref().unwrap().contains(cause) && progress.record.done.contains("k"));
            }
            assert_eq!(fs::read_to_string(folder.path().join("progress.json")).unwrap(), stored);
        }
    }

    #[test]
    fn a_folder_that_cannot_be_written_costs_one_warning() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut progress = Progress::in_folder(&file.path().join("below a file"));
        let warnings = (0..3).filter_map(|page| {
            progress.change(|record| _ = record.pages.insert("Terms".to_owned(), page));
            progress.warning.take()
        });
        assert_eq!(warnings.count(), 1);
    }
}
