//! Reading and writing the user's files.

mod folders;
mod watched;
mod writing;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use same_file::Handle;

pub use self::folders::{Found, lessons_in, solutions_in};
pub use self::watched::Watched;
pub use self::writing::{is_stream, write, write_from};
use crate::lesson::Lesson;
use crate::syntax::{Diagnostic, MAX_FILE_BYTES, Source};

/// `-` is standard input.
pub fn read(path: &Path) -> Result<Source, Diagnostic> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin {
        "<stdin>".to_owned()
    } else {
        path.display().to_string()
    };
    let bytes = if is_stdin {
        read_limited(io::stdin())
    } else {
        read_bytes(path)
    };
    let bytes = bytes.map_err(|error| {
        Diagnostic::about(&name, format!("cannot read this file: {}", cause(&error)))
    })?;
    Source::decode(&name, &bytes)
}

pub fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    read_limited(File::open(path)?)
}

/// Stops one byte past the limit, which is enough to tell that it was passed.
fn read_limited(file: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.take(MAX_FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// An I/O error without its number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error")
        .next()
        .unwrap_or_default()
        .to_lowercase()
}

/// `path`, with the user's home folder in the place of a leading `~`, as a shell would read it.
pub fn expand_home(path: &str) -> PathBuf {
    let below = path
        .strip_prefix('~')
        .filter(|rest| rest.is_empty() || rest.starts_with(std::path::is_separator));
    match below.zip(directories::BaseDirs::new()) {
        Some((below, folders)) => folders
            .home_dir()
            .join(below.trim_start_matches(std::path::is_separator)),
        None => PathBuf::from(path),
    }
}

/// Where progress and unsaved edits are kept. None if the user has no home folder.
pub fn data_folder() -> Option<PathBuf> {
    let chosen = std::env::var_os("SIGMAHAT_DATA")
        .filter(|folder| !folder.is_empty())
        .map(PathBuf::from);
    chosen.or_else(|| {
        Some(
            directories::ProjectDirs::from("", "", "sigmahat")?
                .data_dir()
                .to_owned(),
        )
    })
}

/// Whether `output` is a regular file, and `input` another name for it. `-` as the input is standard input.
pub fn is_same(input: &Path, output: &Path) -> bool {
    // Opening a pipe to find out could wait for ever.
    let open = |path: &Path| {
        path.is_file()
            .then(|| Handle::from_path(path).ok())
            .flatten()
    };
    let input = if input == Path::new("-") {
        Handle::stdin().ok()
    } else {
        open(input)
    };
    input.is_some() && input == open(output)
}

pub fn is_lesson(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        extension.eq_ignore_ascii_case("md") || extension.eq_ignore_ascii_case("markdown")
    })
}

/// A file that cannot be read gives a lesson with no pages that says why.
pub fn read_lesson(path: &Path) -> Lesson {
    let name = path.display().to_string();
    read(path).map_or_else(
        |error| Lesson {
            title: name,
            diagnostics: vec![error],
            ..Lesson::default()
        },
        |source| Lesson::read(&source),
    )
}
