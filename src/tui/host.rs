//! Everything that the app needs from the world around it.
//!
//! The app does no input or output of its own. It reaches the world in two ways:
//!
//! - What takes the screen away from the app is a [`Request`]. The app returns it, and the host
//!   carries it out in its own time.
//! - What has to be answered before the app can decide on its next move, such as whether a file
//!   exists, is a call on the [`Host`] that the app was given.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use crate::drafts::Draft;
use crate::lesson::Lesson;
use crate::progress::{Change, Record};
use crate::syntax::{Diagnostic, Source};

/// What the app asks its host to do once an event has been handled.
#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    /// Stop until the user comes back, as Ctrl-Z does in a shell.
    Suspend,
    /// Run the user's own editor on this file, and reply with
    /// [`Event::EditorReturned`](super::event::Event::EditorReturned).
    RunEditor(PathBuf),
}

/// The services that answer at once.
pub struct Host {
    pub clock: Clock,
    /// Gives a seed for a generated exercise, a different one each time.
    pub new_seed: fn() -> u64,
    pub files: Rc<dyn FileSystem>,
    pub progress: Box<dyn ProgressStore>,
    pub drafts: Box<dyn DraftStore>,
}

/// A point in time, counted from a start that the host chooses.
pub type Time = Duration;

/// Tells the time, which never goes backwards.
pub type Clock = fn() -> Time;

/// Why something could not be stored, as the end of a sentence: "permission denied".
pub type Cause = String;

/// What a path leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Missing,
    Regular,
    Folder,
    /// A device or a pipe, say.
    Special,
}

/// The user's files.
pub trait FileSystem {
    /// The path that the user means by typing `name`.
    fn resolve(&self, name: &str) -> PathBuf;
    /// `path` in a form that does not depend on the current folder.
    fn absolute(&self, path: &Path) -> Option<PathBuf>;
    fn kind(&self, path: &Path) -> FileKind;
    /// Whether two paths lead to the same regular file.
    fn is_same(&self, one: &Path, other: &Path) -> bool;

    fn read(&self, path: &Path) -> Result<Source, Diagnostic>;
    /// A file that cannot be read gives a lesson with no pages that says why.
    fn read_lesson(&self, path: &Path) -> Lesson;
    /// Starts to look out for changes that other programs make to a file.
    fn watch(&self, path: &Path) -> Box<dyn WatchedFile>;

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), Cause>;
    /// Makes a file with a new name that ends in `extension`. It stays until it is removed.
    fn create_temporary(&self, extension: &str, text: &str) -> Result<PathBuf, Cause>;
    fn remove_temporary(&self, path: &Path);
}

/// A file that another program may save while it is open here.
pub trait WatchedFile {
    fn path(&self) -> &Path;
    /// Its bytes when it was last looked at.
    fn content(&self) -> &[u8];
    /// True once for each change of its content.
    fn has_changed(&mut self, now: Time) -> bool;
}

/// Where the learner's progress is kept. A change may have to wait before it is stored, because
/// another running copy of the program is storing its own.
pub trait ProgressStore {
    /// It has every change, whether that is stored yet or not.
    fn record(&self) -> &Record;
    /// Applies a change, and stores it if that takes no waiting.
    fn change(&mut self, change: Change);
    /// Tries again to store the changes that wait. True if there were some, and they are stored.
    fn catch_up(&mut self, now: Time) -> bool;
    /// Stores the changes that wait, whatever another copy does.
    fn finish(&mut self);
    /// Whether changes are stored at all.
    fn is_saving(&self) -> bool;
    /// Whether every change is stored.
    fn is_saved(&self) -> bool;
    /// What has gone wrong since the last call, as a sentence for the user.
    fn take_warning(&mut self) -> Option<String>;
}

/// Where unsaved edits are kept, so that they outlive the program.
pub trait DraftStore {
    /// Stores these drafts in the place of this run's earlier ones, and gives their files.
    fn keep(&mut self, drafts: Vec<Draft>) -> Result<Vec<PathBuf>, Cause>;
    /// The drafts of earlier runs. The newest comes last.
    fn left_behind(&self) -> Vec<StoredDraft>;
    fn remove(&mut self, stored: StoredDraft);
}

/// A draft that an earlier run left behind.
pub struct StoredDraft {
    pub draft: Draft,
    /// Where the store has it.
    pub path: PathBuf,
}
