//! Reading and writing the user's files.
//!
//! The commands and the tracer reach the disk through this module, so that all of them limit what
//! they read, write without losing the old content, and word a failure in the same way.

mod folders;
mod paths;
mod reading;
mod watched;
mod writing;

use std::io;

pub use self::folders::{Found, lessons_in, solutions_in};
pub use self::paths::{data_folder, expand_home, is_lesson, is_same};
pub use self::reading::{read, read_bytes, read_lesson};
pub use self::watched::Watched;
pub use self::writing::{is_stream, write, write_from};

/// An I/O error as words that can end a sentence: "permission denied" for
/// "Permission denied (os error 13)".
pub fn cause(error: &io::Error) -> String {
    let message = error.to_string();
    match message.split_once(" (os error") {
        Some((words, _number)) => words.to_lowercase(),
        None => message.to_lowercase(),
    }
}
