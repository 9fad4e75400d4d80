//! The app's clock, files, progress and drafts, as the operating system provides them.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::LazyLock;
use std::time::{Instant, SystemTime, UNIX_EPOCH};

use crate::drafts::{Draft, Drafts, LeftDraft};
use crate::files::{self, Watched};
use crate::lesson::Lesson;
use crate::progress::{Change, Progress, Record};
use crate::syntax::{Diagnostic, Source};
use crate::tui::host::{
    Cause, DraftStore, FileKind, FileSystem, Host, ProgressStore, StoredDraft, Time, WatchedFile,
};

/// The instant from which the app's time is counted.
static START: LazyLock<Instant> = LazyLock::new(Instant::now);

/// A host on the disk. A file name that the user types starts from `folder`.
pub fn host(folder: PathBuf, progress: Progress, drafts: Drafts) -> Host {
    Host {
        clock: now,
        new_seed,
        files: Rc::new(Disk { folder }),
        progress: Box::new(progress),
        drafts: Box::new(drafts),
    }
}

pub fn now() -> Time {
    START.elapsed()
}

/// The seed shows in the title of an exercise, so it is kept to six digits.
fn new_seed() -> u64 {
    let since_epoch = SystemTime::now().duration_since(UNIX_EPOCH);
    since_epoch.map_or(0, |time| time.subsec_micros().into())
}

struct Disk {
    folder: PathBuf,
}

impl FileSystem for Disk {
    fn resolve(&self, name: &str) -> PathBuf {
        self.folder.join(files::expand_home(name))
    }

    fn absolute(&self, path: &Path) -> Option<PathBuf> {
        std::path::absolute(path).ok()
    }

    fn kind(&self, path: &Path) -> FileKind {
        match path.metadata() {
            Ok(found) if found.is_file() => FileKind::Regular,
            Ok(found) if found.is_dir() => FileKind::Folder,
            Ok(_) => FileKind::Special,
            Err(_) => FileKind::Missing,
        }
    }

    fn is_same(&self, one: &Path, other: &Path) -> bool {
        files::is_same(one, other)
    }

    fn read(&self, path: &Path) -> Result<Source, Diagnostic> {
        files::read(path)
    }

    fn read_lesson(&self, path: &Path) -> Lesson {
        files::read_lesson(path)
    }

    fn watch(&self, path: &Path) -> Box<dyn WatchedFile> {
        Box::new(Watched::new(path.to_owned()))
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), Cause> {
        files::write(path, bytes).map_err(|error| files::cause(&error))
    }

    fn create_temporary(&self, extension: &str, text: &str) -> Result<PathBuf, Cause> {
        create_temporary(extension, text).map_err(|error| files::cause(&error))
    }

    fn remove_temporary(&self, path: &Path) {
        // If this fails, the system clears its temporary files away sooner or later.
        let _ = std::fs::remove_file(path);
    }
}

fn create_temporary(extension: &str, text: &str) -> io::Result<PathBuf> {
    let mut file = tempfile::Builder::new()
        .prefix("sigmahat-")
        .suffix(&format!(".{extension}"))
        .tempfile()?;
    file.write_all(text.as_bytes())?;
    let (_, path) = file.keep()?;
    Ok(path)
}

impl WatchedFile for Watched {
    fn path(&self) -> &Path {
        &self.path
    }

    fn content(&self) -> &[u8] {
        &self.content
    }

    fn has_changed(&mut self, now: Time) -> bool {
        Watched::has_changed(self, *START + now)
    }
}

impl ProgressStore for Progress {
    fn record(&self) -> &Record {
        &self.record
    }

    fn change(&mut self, change: Change) {
        Progress::change(self, change);
    }

    fn catch_up(&mut self, now: Time) -> bool {
        Progress::catch_up(self, *START + now)
    }

    fn finish(&mut self) {
        Progress::finish(self);
    }

    fn is_saving(&self) -> bool {
        Progress::is_saving(self)
    }

    fn is_saved(&self) -> bool {
        Progress::is_saved(self)
    }

    fn take_warning(&mut self) -> Option<String> {
        self.warning.take()
    }
}

impl DraftStore for Drafts {
    fn keep(&mut self, drafts: Vec<Draft>) -> Result<Vec<PathBuf>, Cause> {
        Drafts::keep(self, drafts).map_err(|error| files::cause(&error))?;
        Ok(self.paths())
    }

    fn left_behind(&self) -> Vec<StoredDraft> {
        let left = Drafts::left_behind(self).into_iter();
        left.map(|LeftDraft { draft, path }| StoredDraft { draft, path })
            .collect()
    }

    fn remove(&mut self, StoredDraft { draft, path }: StoredDraft) {
        LeftDraft { draft, path }.remove();
    }
}
