//! The course, which is built into the binary.

use super::Lesson;
use crate::syntax::Source;

static LESSONS: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/lessons");

/// In the order of their file names.
pub fn builtin() -> Vec<Lesson> {
    let mut files: Vec<_> = LESSONS
        .files()
        .filter(|file| {
            file.path()
                .extension()
                .is_some_and(|extension| extension == "md")
        })
        .collect();
    files.sort_by_key(|file| file.path());
    let read = |file: &include_dir::File| {
        Lesson::read(&Source::new(
            &file.path().to_string_lossy(),
            &String::from_utf8_lossy(file.contents()),
        ))
    };
    files.into_iter().map(read).collect()
}
