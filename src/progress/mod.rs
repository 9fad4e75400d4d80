//! What the learner has done, kept in their data folder.
//!
//! [`record`] has the data and its format, and [`store`] has the files. This file decides when
//! they are written. Several copies of the program may run at once, so a copy never writes out the
//! record that it has in memory. It takes a lock, reads the file, applies its own changes to what
//! it read, and writes the result.

mod record;
mod store;
#[cfg(test)]
mod tests;

use std::fs::{File, TryLockError};
use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

use self::record::FormatError;
pub use self::record::{Change, Record};
use self::store::{Store, StoreError};
use crate::files;

/// A running copy holds the lock for a moment. One that holds it for this long is stopped or stuck,
/// and is passed over.
const LOCK_PATIENCE: Duration = Duration::from_secs(2);
/// The same, when the user is waiting for the program to start or to end.
const SHORT_LOCK_PATIENCE: Duration = Duration::from_millis(300);
/// The pause between two tries for the lock while the user is waiting.
const RETRY_PAUSE: Duration = Duration::from_millis(2);

/// The learner's record, and the changes to it that are not on the disk yet.
/// The default one is kept in memory only.
#[derive(Debug, Default)]
pub struct Progress {
    /// It has every change, whether that is written or not.
    pub record: Record,
    /// What went wrong. Whoever tells the user takes it out.
    pub warning: Option<String>,
    /// None once saving has been given up.
    store: Option<Store>,
    /// The changes that wait for the lock.
    unwritten: Vec<Change>,
    /// When the oldest of them began to wait.
    waiting_since: Option<Instant>,
}

impl Progress {
    /// The progress in the user's data folder.
    pub fn of_user() -> Progress {
        match files::data_folder() {
            Some(folder) => Progress::in_folder(&folder),
            None => Progress {
                warning: Some("Progress is not saved: there is no home folder.".to_owned()),
                ..Progress::default()
            },
        }
    }

    /// The progress in `folder`. A damaged file is repaired at once.
    pub fn in_folder(folder: &Path) -> Progress {
        let store = Store::in_folder(folder);
        let stored = store.read();
        let mut progress = Progress {
            store: Some(store),
            ..Progress::default()
        };
        match stored {
            Ok(record) => progress.record = record,
            Err(StoreError::Format(FormatError::Damaged)) => progress.wait_briefly_and_write(),
            Err(error) => progress.give_up(&error),
        }
        progress
    }

    /// Whether changes go to the disk at all.
    pub fn is_saving(&self) -> bool {
        self.store.is_some()
    }

    /// Whether the file has every change.
    pub fn is_saved(&self) -> bool {
        self.is_saving() && self.unwritten.is_empty()
    }

    /// Applies a change, and writes it if the lock is free. It never waits.
    pub fn change(&mut self, change: Change) {
        self.record.apply(&change);
        if self.is_saving() {
            self.unwritten.push(change);
            self.catch_up(Instant::now());
        }
    }

    /// Writes the changes that are waiting, if that can be done at once. True if there were some,
    /// and they wait no longer.
    pub fn catch_up(&mut self, now: Instant) -> bool {
        if self.unwritten.is_empty() {
            return false;
        }
        let waiting_since = *self.waiting_since.get_or_insert(now);
        let lock = self.try_lock();
        if is_held_by_another(&lock) && now < waiting_since + LOCK_PATIENCE {
            return false;
        }
        self.write();
        drop(lock);
        true
    }

    /// Writes the changes that are waiting, whatever another copy does.
    pub fn finish(&mut self) {
        if !self.unwritten.is_empty() {
            self.wait_briefly_and_write();
        }
    }

    fn wait_briefly_and_write(&mut self) {
        let start = Instant::now();
        let mut lock = self.try_lock();
        while is_held_by_another(&lock) && start.elapsed() < SHORT_LOCK_PATIENCE {
            std::thread::sleep(RETRY_PAUSE);
            lock = self.try_lock();
        }
        self.write();
        drop(lock);
    }

    fn try_lock(&self) -> Result<File, TryLockError> {
        match &self.store {
            Some(store) => store.try_lock(),
            None => Err(TryLockError::Error(io::ErrorKind::NotFound.into())),
        }
    }

    /// Writes the changes that are waiting, or gives up saving.
    fn write(&mut self) {
        let Some(store) = self.store.clone() else {
            return;
        };
        match self.merge_into(&store) {
            Ok(record) => self.record = record,
            Err(error) => self.give_up(&error),
        }
        self.unwritten.clear();
        self.waiting_since = None;
    }

    /// Applies the changes to what the file holds, so that another running copy loses nothing.
    fn merge_into(&mut self, store: &Store) -> Result<Record, StoreError> {
        let mut record = match store.read() {
            Ok(record) => record,
            Err(StoreError::Format(FormatError::Damaged)) => self.recover(store)?,
            Err(error) => return Err(error),
        };
        for change in &self.unwritten {
            record.apply(change);
        }
        store.write(&mut record)?;
        Ok(record)
    }

    /// Sets a copy of the damaged file aside, and gives the best record that is left.
    fn recover(&mut self, store: &Store) -> io::Result<Record> {
        let aside = store.set_damaged_aside()?;
        let spare = store.read_spare();
        let outcome = if spare.is_some() {
            "is restored from its spare copy"
        } else if self.record.is_blank() {
            "starts afresh"
        } else {
            "is written again"
        };
        self.warning = Some(format!(
            "Your progress file was damaged, and {outcome}. The damaged one is now {}.",
            aside.display()
        ));
        Ok(spare.unwrap_or_else(|| self.record.clone()))
    }

    /// Stops saving for the rest of this run, so that the user is warned only once.
    fn give_up(&mut self, error: &StoreError) {
        if let Some(store) = self.store.take() {
            let path = store.path();
            let name = path.display();
            self.warning = Some(format!("Progress is not saved: {name}: {error}."));
        }
    }
}

/// Only a lock that another copy holds is worth waiting for. Some network file systems have no
/// locks, and there the file is written without one, since the write is atomic all the same.
fn is_held_by_another(lock: &Result<File, TryLockError>) -> bool {
    matches!(lock, Err(TryLockError::WouldBlock))
}
