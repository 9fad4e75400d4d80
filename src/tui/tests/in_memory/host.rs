//! A host that has nothing but memory, and a clock that stands still.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::drafts::Draft;
use crate::lesson::Lesson;
use crate::progress::{Change, Record};
use crate::syntax::{Diagnostic, Source};
use crate::tui::host::{
    Cause, DraftStore, FileKind, FileSystem, Host, ProgressStore, StoredDraft, Time, WatchedFile,
};

/// What outlives an app. Its clones share their content.
#[derive(Clone, Default)]
pub struct Memory {
    files: Rc<RefCell<BTreeMap<PathBuf, Vec<u8>>>>,
    record: Rc<RefCell<Record>>,
    drafts: Rc<RefCell<BTreeMap<PathBuf, Draft>>>,
}

impl Memory {
    pub fn host(&self) -> Host {
        let progress = ProgressInMemory {
            record: self.record.borrow().clone(),
            memory: self.clone(),
        };
        Host {
            clock: || Time::ZERO,
            new_seed: || 7,
            files: Rc::new(self.clone()),
            progress: Box::new(progress),
            drafts: Box::new(self.clone()),
        }
    }

    pub fn put(&self, path: impl AsRef<Path>, text: &str) {
        self.write(path.as_ref(), text.as_bytes()).unwrap();
    }

    pub fn get(&self, path: impl AsRef<Path>) -> Option<String> {
        String::from_utf8(self.bytes(path.as_ref())?).ok()
    }

    fn bytes(&self, path: &Path) -> Option<Vec<u8>> {
        self.files.borrow().get(path).cloned()
    }
}

impl FileSystem for Memory {
    fn resolve(&self, name: &str) -> PathBuf {
        PathBuf::from(name)
    }

    fn absolute(&self, path: &Path) -> Option<PathBuf> {
        Some(path.to_owned())
    }

    fn kind(&self, path: &Path) -> FileKind {
        match self.bytes(path) {
            Some(_) => FileKind::Regular,
            None => FileKind::Missing,
        }
    }

    fn is_same(&self, one: &Path, other: &Path) -> bool {
        one == other
    }

    fn read(&self, path: &Path) -> Result<Source, Diagnostic> {
        let name = path.display().to_string();
        match self.bytes(path) {
            Some(bytes) => Source::decode(&name, &bytes),
            None => Err(Diagnostic::about(&name, "there is no such file")),
        }
    }

    fn read_lesson(&self, path: &Path) -> Lesson {
        Lesson::read(&self.read(path).unwrap())
    }

    fn watch(&self, path: &Path) -> Box<dyn WatchedFile> {
        Box::new(WatchedInMemory {
            path: path.to_owned(),
            content: self.bytes(path).unwrap_or_default(),
            memory: self.clone(),
        })
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), Cause> {
        let mut files = self.files.borrow_mut();
        files.insert(path.to_owned(), bytes.to_owned());
        Ok(())
    }

    fn create_temporary(&self, extension: &str, text: &str) -> Result<PathBuf, Cause> {
        let number = self.files.borrow().len();
        let path = PathBuf::from(format!("temporary-{number}.{extension}"));
        self.put(&path, text);
        Ok(path)
    }

    fn remove_temporary(&self, path: &Path) {
        self.files.borrow_mut().remove(path);
    }
}

struct WatchedInMemory {
    path: PathBuf,
    content: Vec<u8>,
    memory: Memory,
}

impl WatchedFile for WatchedInMemory {
    fn path(&self) -> &Path {
        &self.path
    }

    fn content(&self) -> &[u8] {
        &self.content
    }

    fn has_changed(&mut self, _: Time) -> bool {
        match self.memory.bytes(&self.path) {
            Some(content) if content != self.content => {
                self.content = content;
                true
            }
            _ => false,
        }
    }
}

/// Every change is stored at once, and none fails.
struct ProgressInMemory {
    record: Record,
    memory: Memory,
}

impl ProgressStore for ProgressInMemory {
    fn record(&self) -> &Record {
        &self.record
    }

    fn change(&mut self, change: Change) {
        self.record.apply(&change);
        self.memory.record.borrow_mut().apply(&change);
    }

    fn catch_up(&mut self, _: Time) -> bool {
        false
    }

    fn finish(&mut self) {}

    fn is_saving(&self) -> bool {
        true
    }

    fn is_saved(&self) -> bool {
        true
    }

    fn take_warning(&mut self) -> Option<String> {
        None
    }
}

/// Only one app runs at a time, so whatever it finds at its start was left behind.
impl DraftStore for Memory {
    fn keep(&mut self, drafts: Vec<Draft>) -> Result<Vec<PathBuf>, Cause> {
        let paths = (1..).map(|number| PathBuf::from(format!("draft-{number}")));
        self.drafts.replace(paths.zip(drafts).collect());
        Ok(self.drafts.borrow().keys().cloned().collect())
    }

    fn left_behind(&self) -> Vec<StoredDraft> {
        let drafts = self.drafts.take().into_iter();
        drafts
            .map(|(path, draft)| StoredDraft { draft, path })
            .collect()
    }

    /// It was taken out when it was found.
    fn remove(&mut self, _: StoredDraft) {}
}
