//! The checks on `--output` that come before any work: no input is destroyed, and no name lies
//! about its content.

use std::path::Path;

use anyhow::{anyhow, bail};

use super::arguments::{Destination, Printing};
use crate::export::{Format, ending};
use crate::files;

/// Other ways to say that the output goes where it would go anyway.
const STANDARD_OUTPUT: [&str; 4] = ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];

impl Destination {
    /// The file to write to. None for standard output.
    pub fn file(&self) -> Option<&Path> {
        let path = self.output.as_deref()?;
        if STANDARD_OUTPUT.map(Path::new).contains(&path) {
            return None;
        }
        Some(path)
    }

    /// The ending of the file, which is empty for standard output.
    pub fn ending(&self) -> String {
        self.file().map(ending::ending_of).unwrap_or_default()
    }

    /// An error if the file is one of the command's `inputs`, under any of its names.
    pub fn spare(&self, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> anyhow::Result<()> {
        let Some(output) = self.file() else {
            return Ok(());
        };
        for input in inputs {
            if files::is_same(input.as_ref(), output) {
                bail!(
                    "{} is read by this command, and writing to it would destroy it: \
                     choose another name",
                    output.display()
                );
            }
        }
        Ok(())
    }

    /// An error if the file's name does not suit content whose usual ending is `written`.
    pub fn check_suits(&self, written: &str) -> anyhow::Result<()> {
        self.check_name(|path| ending::check_fits(path, written))
    }

    /// The format that was `asked` for, or else the one that the file's ending has `suggested`.
    /// One that is asked for by name may go into a file with the ending of another.
    pub fn choose_format<F: Copy>(
        &self,
        asked: Option<F>,
        suggested: F,
        ending_of: impl Fn(F) -> &'static str,
    ) -> anyhow::Result<F> {
        if let Some(format) = asked {
            self.check_name(ending::check_writable)?;
            return Ok(format);
        }
        self.check_suits(ending_of(suggested))?;
        Ok(suggested)
    }

    fn check_name(&self, check: impl Fn(&Path) -> Result<(), String>) -> anyhow::Result<()> {
        let Some(path) = self.file() else {
            return Ok(());
        };
        check(path).map_err(|reason| anyhow!("{}: {reason}", path.display()))
    }
}

impl Printing {
    /// The format in which a trace is printed.
    pub fn chosen_format(&self) -> anyhow::Result<Format> {
        let destination = &self.destination;
        let suggested = destination.file().and_then(Format::of_file);
        destination.choose_format(
            self.format,
            suggested.unwrap_or_default(),
            Format::extension,
        )
    }
}
