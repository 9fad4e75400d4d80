//! What a path stands for: the home folder, the data folder, a lesson, or another path's file.

use std::path::{Path, PathBuf, is_separator};

use directories::{BaseDirs, ProjectDirs};
use same_file::Handle;

/// Whether `path` is `-`, which as an input stands for standard input.
pub(super) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether `path` has the ending of a lesson, which is a Markdown file.
pub fn is_lesson(path: &Path) -> bool {
    path.extension().is_some_and(|ending| {
        ending.eq_ignore_ascii_case("md") || ending.eq_ignore_ascii_case("markdown")
    })
}

/// `path`, with the user's home folder in the place of a leading `~`, as a shell would read it.
pub fn expand_home(path: &str) -> PathBuf {
    if let Some(below_home) = path.strip_prefix('~')
        && (below_home.is_empty() || below_home.starts_with(is_separator))
        && let Some(folders) = BaseDirs::new()
    {
        let relative = below_home.trim_start_matches(is_separator);
        return folders.home_dir().join(relative);
    }
    PathBuf::from(path)
}

/// Where progress and unsaved edits are kept: the folder that `SIGMAHAT_DATA` names, or else the
/// system's usual place. None if the user has no home folder.
pub fn data_folder() -> Option<PathBuf> {
    if let Some(chosen) = std::env::var_os("SIGMAHAT_DATA")
        && !chosen.is_empty()
    {
        return Some(PathBuf::from(chosen));
    }
    let folders = ProjectDirs::from("", "", "sigmahat")?;
    Some(folders.data_dir().to_owned())
}

/// Whether `output` is a regular file, and `input` another name for it. The input may be `-`.
pub fn is_same(input: &Path, output: &Path) -> bool {
    let input = if is_standard_input(input) {
        Handle::stdin().ok()
    } else {
        open_regular_file(input)
    };
    input.is_some() && input == open_regular_file(output)
}

/// Anything but a regular file is left closed, since opening a pipe could wait for ever.
fn open_regular_file(path: &Path) -> Option<Handle> {
    if !path.is_file() {
        return None;
    }
    Handle::from_path(path).ok()
}
