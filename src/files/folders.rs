//! Finding the lessons or the solutions below a folder, and saying what is left out.

use std::fs::{self, FileType};
use std::path::{Path, PathBuf};

use super::{cause, is_lesson};
use crate::syntax::{Diagnostic, Severity};

/// The files to read, by name, and a warning for each thing that was skipped.
#[derive(Default)]
pub struct Found {
    pub files: Vec<PathBuf>,
    pub skipped: Vec<Diagnostic>,
}

enum Choice {
    Take,
    Enter,
    /// Nobody would expect it to be read.
    Ignore,
    Skip(&'static str),
}

/// Links are followed to lessons, so this ends a circle of them.
const DEEPEST_LESSON: usize = 4;
const NOT_REGULAR: &str = "it is not a regular file";

/// `path` itself, or the lessons below that folder. It is the user's own, so its links are followed.
pub fn lessons_in(path: &Path) -> Found {
    walk(path, |path, _, depth| match fs::metadata(path) {
        _ if is_hidden(path) => Choice::Ignore,
        Ok(found) if found.is_dir() && depth >= DEEPEST_LESSON => {
            Choice::Skip("it is more than three folders deep")
        }
        Ok(found) if found.is_dir() => Choice::Enter,
        _ if !is_lesson(path) => Choice::Ignore,
        Ok(found) if !found.is_file() => Choice::Skip(NOT_REGULAR),
        _ => Choice::Take,
    })
}

/// `path` itself, or the regular files below that folder. What students hand in must not lead out of it.
pub fn solutions_in(path: &Path) -> Found {
    walk(path, |path, kind, _| {
        let ending = path
            .extension()
            .map(|ending| ending.to_string_lossy().to_lowercase())
            .unwrap_or_default();
        match ending.as_str() {
            _ if kind.is_symlink() => Choice::Skip("it is a symbolic link"),
            _ if is_hidden(path) => Choice::Skip("it is hidden"),
            _ if kind.is_dir() => Choice::Enter,
            _ if !kind.is_file() => Choice::Skip(NOT_REGULAR),
            "pl" | "pro" | "rules" => Choice::Skip("it is a program, not a written solution"),
            "csv" | "json" => Choice::Skip("it is data, not a written solution"),
            _ => Choice::Take,
        }
    })
}

fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.to_string_lossy().starts_with('.'))
}

/// `choose` gets each entry below `top`, what it is without following a link, and how deep it is, from 1.
fn walk(top: &Path, choose: impl Fn(&Path, FileType, usize) -> Choice) -> Found {
    if !top.is_dir() {
        return Found {
            files: vec![top.to_owned()],
            skipped: Vec::new(),
        };
    }
    let (mut files, mut skipped) = (Vec::new(), Vec::new());
    let mut folders = vec![(top.to_owned(), 1)];
    while let Some((folder, depth)) = folders.pop() {
        let entries = fs::read_dir(&folder).and_then(|entries| {
            entries
                .map(|entry| entry.and_then(|entry| Ok((entry.path(), entry.file_type()?))))
                .collect()
        });
        let entries: Vec<(PathBuf, FileType)> = entries.unwrap_or_else(|error| {
            skipped.push((folder, format!("it cannot be read: {}", cause(&error))));
            Vec::new()
        });
        for (path, kind) in entries {
            match choose(&path, kind, depth) {
                Choice::Take => files.push(path),
                Choice::Enter => folders.push((path, depth + 1)),
                Choice::Ignore => {}
                Choice::Skip(why) => skipped.push((path, why.to_owned())),
            }
        }
    }
    files.sort();
    skipped.sort();
    let warning = |(path, why): (PathBuf, String)| {
        let mut warning = Diagnostic::about(
            &path.display().to_string(),
            format!("skipped, because {why}"),
        );
        warning.severity = Severity::Warning;
        warning
    };
    Found {
        files,
        skipped: skipped.into_iter().map(warning).collect(),
    }
}
