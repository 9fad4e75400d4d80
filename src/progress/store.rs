//! The files in which a record is kept: the record itself, a spare copy and a lock.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use super::record::{FormatError, Record};
use crate::files;

pub const FILE: &str = "progress.json";
/// Written after [`FILE`], with the same content, for the day when that is damaged.
const SPARE: &str = "progress.spare.json";
const LOCK: &str = "progress.lock";

/// Why a record cannot be read or written.
#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error(transparent)]
    Format(#[from] FormatError),
    #[error("{}", files::cause(.0))]
    Io(#[from] io::Error),
}

/// The folder with the files. It is made when it is first locked.
#[derive(Clone, Debug)]
pub struct Store {
    folder: PathBuf,
}

impl Store {
    pub fn in_folder(folder: &Path) -> Store {
        Store {
            folder: folder.to_owned(),
        }
    }

    /// The file with the record.
    pub fn path(&self) -> PathBuf {
        self.folder.join(FILE)
    }

    /// The stored record, which is blank if there is no file yet.
    pub fn read(&self) -> Result<Record, StoreError> {
        match files::read_bytes(&self.path()) {
            Ok(bytes) => Ok(Record::parse(&bytes)?),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Record::default()),
            Err(error) => Err(error.into()),
        }
    }

    /// The record in the spare copy, if that is there and sound.
    pub fn read_spare(&self) -> Option<Record> {
        let bytes = files::read_bytes(&self.folder.join(SPARE)).ok()?;
        Record::parse(&bytes).ok()
    }

    pub fn write(&self, record: &mut Record) -> io::Result<()> {
        let json = record.encode()?;
        files::write(&self.path(), &json)?;
        // The record is safe even if it gets no spare copy.
        let _ = files::write(&self.folder.join(SPARE), &json);
        Ok(())
    }

    /// Takes the lock without waiting. It is held until the file that is returned is dropped.
    pub fn try_lock(&self) -> Result<File, TryLockError> {
        let file = self.open_lock().map_err(TryLockError::Error)?;
        file.try_lock()?;
        Ok(file)
    }

    fn open_lock(&self) -> io::Result<File> {
        fs::create_dir_all(&self.folder)?;
        File::options()
            .create(true)
            .write(true)
            .truncate(false)
            .open(self.folder.join(LOCK))
    }

    /// Copies a damaged file to the first free name, which it returns.
    pub fn set_damaged_aside(&self) -> io::Result<PathBuf> {
        let aside = (1..u32::MAX)
            .map(|number| self.folder.join(format!("progress.damaged-{number}.json")))
            .find(|path| !path.exists())
            .ok_or(io::ErrorKind::AlreadyExists)?;
        fs::copy(self.path(), &aside)?;
        Ok(aside)
    }
}
