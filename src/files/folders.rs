//! Finding the lessons or the solutions below a folder, and saying what is left out.

use std::fs::{self, FileType};
use std::io;
use std::path::{Path, PathBuf};

use super::{cause, is_lesson};
use crate::syntax::{Diagnostic, Severity};

/// How deep a lesson may lie. Links are followed to lessons, so this ends a circle of them.
const MAX_LESSON_DEPTH: usize = 4;

const NOT_REGULAR: &str = "it is not a regular file";

/// The result of searching a folder.
#[derive(Default)]
pub struct Found {
    /// The files to read, in the order of their names.
    pub files: Vec<PathBuf>,
    /// A warning for each file or folder that was skipped.
    pub skipped: Vec<Diagnostic>,
}

/// Something that lies below the folder that is searched.
struct Entry {
    path: PathBuf,
    /// What it is, without following a link.
    kind: FileType,
    /// 1 for what lies in the folder itself, 2 for what lies in one of its folders, and so on.
    depth: usize,
}

/// What to do with an entry.
enum Decision {
    /// It is one of the files that are looked for.
    Take,
    /// It is a folder to search.
    Enter,
    /// It is left out in silence, since nobody would expect it to be read.
    Ignore,
    /// It is left out with a warning that gives this reason.
    Skip(&'static str),
}

/// `path` itself, or the lessons below that folder.
pub fn lessons_in(path: &Path) -> Found {
    walk(path, decide_on_lesson)
}

/// `path` itself, or the written solutions below that folder.
pub fn solutions_in(path: &Path) -> Found {
    walk(path, decide_on_solution)
}

/// A folder of lessons is the user's own, so its links are followed.
fn decide_on_lesson(entry: &Entry) -> Decision {
    if is_hidden(&entry.path) {
        return Decision::Ignore;
    }
    if entry.path.is_dir() {
        if entry.depth >= MAX_LESSON_DEPTH {
            return Decision::Skip("it is more than three folders deep");
        }
        return Decision::Enter;
    }
    if !is_lesson(&entry.path) {
        return Decision::Ignore;
    }
    match fs::metadata(&entry.path) {
        Ok(target) if !target.is_file() => Decision::Skip(NOT_REGULAR),
        // A broken link is taken too, so that reading it reports what is wrong.
        _ => Decision::Take,
    }
}

/// What students hand in must not lead out of the folder, so no link is followed.
fn decide_on_solution(entry: &Entry) -> Decision {
    if entry.kind.is_symlink() {
        return Decision::Skip("it is a symbolic link");
    }
    if is_hidden(&entry.path) {
        return Decision::Skip("it is hidden");
    }
    if entry.kind.is_dir() {
        return Decision::Enter;
    }
    if !entry.kind.is_file() {
        return Decision::Skip(NOT_REGULAR);
    }
    let ending = entry.path.extension().unwrap_or_default();
    match ending.to_string_lossy().to_lowercase().as_str() {
        "pl" | "pro" | "rules" => Decision::Skip("it is a program, not a written solution"),
        "csv" | "json" => Decision::Skip("it is data, not a written solution"),
        _ => Decision::Take,
    }
}

fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.to_string_lossy().starts_with('.'))
}

/// Lets `decide` judge each entry below `top`. If `top` is no folder, it is the one file found.
fn walk(top: &Path, decide: impl Fn(&Entry) -> Decision) -> Found {
    if !top.is_dir() {
        return Found {
            files: vec![top.to_owned()],
            skipped: Vec::new(),
        };
    }
    let mut files = Vec::new();
    let mut skipped = Vec::new();
    let mut pending_folders = vec![(top.to_owned(), 0)];
    while let Some((folder, depth)) = pending_folders.pop() {
        let entries = match entries_of(&folder, depth + 1) {
            Ok(entries) => entries,
            Err(error) => {
                skipped.push((folder, format!("it cannot be read: {}", cause(&error))));
                continue;
            }
        };
        for entry in entries {
            match decide(&entry) {
                Decision::Take => files.push(entry.path),
                Decision::Enter => pending_folders.push((entry.path, entry.depth)),
                Decision::Ignore => {}
                Decision::Skip(reason) => skipped.push((entry.path, reason.to_owned())),
            }
        }
    }
    files.sort();
    skipped.sort();
    let warnings = skipped.iter().map(|(path, reason)| warning(path, reason));
    Found {
        files,
        skipped: warnings.collect(),
    }
}

/// What lies in `folder`. Each entry gets this `depth`.
fn entries_of(folder: &Path, depth: usize) -> io::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        entries.push(Entry {
            path: entry.path(),
            kind: entry.file_type()?,
            depth,
        });
    }
    Ok(entries)
}

fn warning(skipped: &Path, reason: &str) -> Diagnostic {
    let name = skipped.display().to_string();
    let mut warning = Diagnostic::about(&name, format!("skipped, because {reason}"));
    warning.severity = Severity::Warning;
    warning
}
