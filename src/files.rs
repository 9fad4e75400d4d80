//! Reading and writing the user's files.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use crate::lesson::Lesson;
use crate::syntax::{Diagnostic, MAX_FILE_BYTES, Source};

/// `-` is standard input.
pub fn read(path: &Path) -> Result<Source, Diagnostic> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "<stdin>".to_owned() } else { path.display().to_string() };
    let (mut bytes, limit) = (Vec::new(), MAX_FILE_BYTES as u64 + 1);
    let read = if is_stdin {
        io::stdin().take(limit).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes))
    };
    read.map_err(|error| Diagnostic::about(&name, format!("cannot read this file: {}", cause(&error))))?;
    Source::decode(&name, &bytes)
}

/// An I/O error without its number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_lowercase()
}

/// Writes a file whole or not at all, so that a full disk leaves the old one as it was.
pub fn write_atomically(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let fill = |file: &File| {
        let mut buffered = BufWriter::new(file);
        write(&mut buffered).and_then(|()| buffered.flush())
    };
    let old = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fill(&File::options().write(true).open(path)?);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let new = tempfile::Builder::new().prefix(".sigmahat").make_in(folder, |path| File::create_new(path))?;
    fill(new.as_file())?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

pub fn is_lesson(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("md") || extension.eq_ignore_ascii_case("markdown"))
}

pub fn lesson_paths(path: &Path) -> Vec<PathBuf> {
    paths_in(path, is_lesson)
}

/// `path` itself, or the `wanted` files in that folder and the folders in it, by name.
pub fn paths_in(path: &Path, wanted: fn(&Path) -> bool) -> Vec<PathBuf> {
    let (mut found, mut pending) = (Vec::new(), vec![(path.to_owned(), 0)]);
    while let Some((path, depth)) = pending.pop() {
        let is_hidden = depth > 0 && path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.'));
        match fs::read_dir(&path) {
            _ if is_hidden => {}
            Ok(entries) => {
                pending.extend(entries.flatten().filter(|_| depth < 4).map(|entry| (entry.path(), depth + 1)))
            }
            Err(_) if depth == 0 || wanted(&path) => found.push(path),
            Err(_) => {}
        }
    }
    found.sort();
    found
}

/// A file that cannot be read gives a lesson with no pages that says why.
pub fn read_lesson(path: &Path) -> Lesson {
    let name = path.display().to_string();
    read(path).map_or_else(
        |error| Lesson { title: name, diagnostics: vec![error], ..Lesson::default() },
        |source| Lesson::read(&source),
    )
}
