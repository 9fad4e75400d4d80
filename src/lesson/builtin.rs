//! The course, which is built into the binary from the folder `lessons`.

use include_dir::{Dir, File, include_dir};

use super::Lesson;
use crate::syntax::Source;

static LESSONS: Dir = include_dir!("$CARGO_MANIFEST_DIR/lessons");

/// The lessons of the course, in the order of their file names.
pub fn builtin() -> Vec<Lesson> {
    let mut files: Vec<&File> = LESSONS.files().filter(|file| is_markdown(file)).collect();
    files.sort_by_key(|file| file.path());
    files.into_iter().map(read).collect()
}

fn is_markdown(file: &File) -> bool {
    file.path().extension().is_some_and(|ending| ending == "md")
}

fn read(file: &File) -> Lesson {
    let name = file.path().to_string_lossy();
    let text = String::from_utf8_lossy(file.contents());
    Lesson::read(&Source::new(&name, &text))
}
