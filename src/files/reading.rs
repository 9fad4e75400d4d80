//! Reading a file, or standard input, up to a fixed size.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::cause;
use super::paths::is_standard_input;
use crate::lesson::Lesson;
use crate::syntax::{Diagnostic, MAX_FILE_BYTES, Source};

/// Reads and decodes a text file. The path `-` stands for standard input.
pub fn read(path: &Path) -> Result<Source, Diagnostic> {
    if is_standard_input(path) {
        decode("<stdin>", read_limited(io::stdin()))
    } else {
        decode(&path.display().to_string(), read_bytes(path))
    }
}

/// Reads a lesson. A file that cannot be read gives one with no pages, whose diagnostic says why.
pub fn read_lesson(path: &Path) -> Lesson {
    match read(path) {
        Ok(source) => Lesson::read(&source),
        Err(error) => Lesson {
            title: path.display().to_string(),
            diagnostics: vec![error],
            ..Lesson::default()
        },
    }
}

/// The bytes of a file. If there are more than [`MAX_FILE_BYTES`], they are not the whole file.
pub fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    read_limited(File::open(path)?)
}

/// Stops one byte past the limit, which is enough to tell that it was passed.
fn read_limited(file: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut limited = file.take(MAX_FILE_BYTES as u64 + 1);
    limited.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn decode(name: &str, bytes: io::Result<Vec<u8>>) -> Result<Source, Diagnostic> {
    match bytes {
        Ok(bytes) => Source::decode(name, &bytes),
        Err(error) => {
            let message = format!("cannot read this file: {}", cause(&error));
            Err(Diagnostic::about(name, message))
        }
    }
}
