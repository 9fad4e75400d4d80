//! What the learner has done, kept in their data directory. docs/tracer.md has the format.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use crate::files;
use crate::syntax::MAX_FILE_BYTES;

const VERSION: u64 = 1;
const FILE: &str = "progress.json";
/// Written after `FILE`, with the same content, for the day when that is damaged.
const SPARE: &str = "progress.spare.json";

/// A running copy holds the lock for a moment. One that holds it for this long is stopped or stuck, and is passed over.
const LOCK_PATIENCE: Duration = Duration::from_secs(2);
/// The same, when the user is waiting to leave.
const LAST_PATIENCE: Duration = Duration::from_millis(300);

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    version: u64,
    /// The keys of the exercises that are done.
    pub done: BTreeSet<String>,
    /// By exercise: the learner's clauses, newest last. There are several only if two copies wrote at once.
    pub clauses: BTreeMap<String, Vec<String>>,
    /// By lesson title: the page that was open last, from 0.
    pub pages: BTreeMap<String, usize>,
    pub last_lesson: Option<String>,
    /// What a later sigmahat has added is written back as it is.
    #[serde(flatten)]
    unknown: serde_json::Map<String, serde_json::Value>,
}

#[derive(Debug)]
pub enum Change {
    Page {
        lesson: String,
        page: usize,
    },
    Done {
        exercise: String,
    },
    /// `text` takes the place of the versions that this copy had seen.
    Clauses {
        exercise: String,
        seen: Vec<String>,
        text: String,
    },
}

#[derive(Debug, thiserror::Error)]
pub enum ProgressError {
    #[error("the file is damaged")]
    Damaged,
    #[error("the file is from a newer sigmahat, and is left as it is")]
    Newer,
    #[error("the file is larger than {} MiB, and is left as it is", MAX_FILE_BYTES >> 20)]
    TooLarge,
    #[error("{}", files::cause(.0))]
    Io(#[from] io::Error),
}

impl Record {
    pub fn parse(bytes: &[u8]) -> Result<Record, ProgressError> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(ProgressError::TooLarge);
        }
        let json = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let value: serde_json::Value =
            serde_json::from_slice(json).map_err(|_| ProgressError::Damaged)?;
        if value["version"]
            .as_u64()
            .is_some_and(|version| version > VERSION)
        {
            return Err(ProgressError::Newer);
        }
        let record: Record = serde_json::from_value(value).map_err(|_| ProgressError::Damaged)?;
        // Every file that sigmahat writes has a version, so `{}` is a file that lost its content.
        if record == Record::default() {
            return Err(ProgressError::Damaged);
        }
        Ok(record)
    }

    fn read(path: &Path) -> Result<Record, ProgressError> {
        match files::read_bytes(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Record::default()),
            bytes => Record::parse(&bytes?),
        }
    }

    fn apply(&mut self, change: &Change) {
        match change {
            Change::Page { lesson, page } => {
                self.pages.insert(lesson.clone(), *page);
                self.last_lesson = Some(lesson.clone());
            }
            Change::Done { exercise } => _ = self.done.insert(exercise.clone()),
            Change::Clauses {
                exercise,
                seen,
                text,
            } => {
                let versions = self.clauses.entry(exercise.clone()).or_default();
                versions.retain(|version| !seen.contains(version) && version != text);
                versions.push(text.clone());
            }
        }
    }
}

#[derive(Debug, Default)]
pub struct Progress {
    pub record: Record,
    /// None once saving has been given up.
    folder: Option<PathBuf>,
    /// The changes that wait for the lock, and since when.
    unwritten: Vec<Change>,
    waiting_since: Option<Instant>,
    /// What went wrong, until that has been said.
    pub warning: Option<String>,
}

impl Progress {
    pub fn of_user() -> Progress {
        match files::data_folder() {
            Some(folder) => Progress::in_folder(&folder),
            None => Progress {
                warning: Some("Progress is not saved: there is no home folder.".to_owned()),
                ..Progress::default()
            },
        }
    }

    pub fn in_folder(folder: &Path) -> Progress {
        let mut progress = Progress {
            folder: Some(folder.to_owned()),
            ..Progress::default()
        };
        match Record::read(&folder.join(FILE)) {
            Ok(record) => progress.record = record,
            Err(ProgressError::Damaged) => progress.write_soon(),
            Err(fault) => progress.give_up(&fault),
        }
        progress
    }

    pub fn is_saving(&self) -> bool {
        self.folder.is_some()
    }

    /// Whether the file has every change.
    pub fn is_saved(&self) -> bool {
        self.is_saving() && self.unwritten.is_empty()
    }

    pub fn change(&mut self, change: Change) {
        self.record.apply(&change);
        if self.is_saving() {
            self.unwritten.push(change);
            self.catch_up(Instant::now());
        }
    }

    /// Writes the changes that are waiting, if it can be done at once. True if they wait no longer.
    pub fn catch_up(&mut self, now: Instant) -> bool {
        if self.unwritten.is_empty() {
            return false;
        }
        let is_overdue = now >= *self.waiting_since.get_or_insert(now) + LOCK_PATIENCE;
        match self.lock() {
            Err(TryLockError::WouldBlock) if !is_overdue => return false,
            _lock => self.write(),
        }
        true
    }

    /// Writes the changes that are waiting, whatever another copy does.
    pub fn finish(&mut self) {
        if !self.unwritten.is_empty() {
            self.write_soon();
        }
    }

    fn write_soon(&mut self) {
        let (start, mut lock) = (Instant::now(), self.lock());
        while matches!(lock, Err(TryLockError::WouldBlock)) && start.elapsed() < LAST_PATIENCE {
            std::thread::sleep(Duration::from_millis(2));
            lock = self.lock();
        }
        self.write();
    }

    /// Some network file systems have no locks. The callers then go on without, since the write is atomic all the same.
    fn lock(&self) -> Result<File, TryLockError> {
        let open = || {
            let folder = self.folder.as_ref().ok_or(io::ErrorKind::NotFound)?;
            fs::create_dir_all(folder)?;
            File::options()
                .create(true)
                .write(true)
                .truncate(false)
                .open(folder.join("progress.lock"))
        };
        let file = open().map_err(TryLockError::Error)?;
        file.try_lock().map(|()| file)
    }

    fn write(&mut self) {
        let Some(folder) = self.folder.clone() else {
            return;
        };
        match self.merge_into(&folder) {
            Ok(record) => self.record = record,
            Err(fault) => self.give_up(&fault),
        }
        self.unwritten.clear();
        self.waiting_since = None;
    }

    /// Applies the changes to the file as it is now, so that another running copy loses nothing.
    fn merge_into(&mut self, folder: &Path) -> Result<Record, ProgressError> {
        let mut record = match Record::read(&folder.join(FILE)) {
            Err(ProgressError::Damaged) => self.recover(folder)?,
            record => record?,
        };
        record.version = VERSION;
        self.unwritten
            .iter()
            .for_each(|change| record.apply(change));
        let json = serde_json::to_vec_pretty(&record).map_err(io::Error::from)?;
        files::write(&folder.join(FILE), &json)?;
        let _ = files::write(&folder.join(SPARE), &json);
        Ok(record)
    }

    /// Sets a copy of the damaged file aside, and gives the best record that is left.
    fn recover(&mut self, folder: &Path) -> io::Result<Record> {
        let name = |number: u32| folder.join(format!("progress.damaged-{number}.json"));
        let aside = name(
            (1..u32::MAX)
                .find(|&number| !name(number).exists())
                .unwrap_or(0),
        );
        fs::copy(folder.join(FILE), &aside)?;
        let spare = Record::read(&folder.join(SPARE))
            .ok()
            .filter(|spare| *spare != Record::default());
        let outcome = match &spare {
            Some(_) => "is restored from its spare copy",
            None if self.record == Record::default() => "starts afresh",
            None => "is written again",
        };
        let aside = aside.display();
        self.warning = Some(format!(
            "Your progress file was damaged, and {outcome}. The damaged one is now {aside}."
        ));
        Ok(spare.unwrap_or_else(|| self.record.clone()))
    }

    fn give_up(&mut self, fault: &ProgressError) {
        let path = self.folder.take().map(|folder| folder.join(FILE));
        self.warning =
            path.map(|path| format!("Progress is not saved: {}: {fault}.", path.display()));
    }
}

#[cfg(test)]
mod tests;
