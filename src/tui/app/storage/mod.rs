//! What the app has its host read and write, and when.
//!
//! One rule holds throughout: nothing that the user typed or stored is dropped without asking.

mod drafts;
mod editing;
mod exporting;
mod leaving;
mod progress;
mod reloading;
mod saving;

use std::path::Path;

/// The name of a file for the title of a menu, which has no room for the folders.
fn file_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str());
    name.to_string_lossy().into_owned()
}
