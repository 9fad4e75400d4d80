//! The checks on `--output` that come before any work: no input is destroyed, and no name lies about its content.

use std::path::Path;

use anyhow::anyhow;

use super::arguments::Destination;
use crate::export::ending;
use crate::files;

/// Other ways to say that the output goes where it would go anyway.
const STANDARD_OUTPUT: [&str; 4] = ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];

impl Destination {
    /// None for standard output.
    pub fn file(&self) -> Option<&Path> {
        self.output
            .as_deref()
            .filter(|&path| STANDARD_OUTPUT.iter().all(|name| path != Path::new(name)))
    }

    pub fn ending(&self) -> String {
        self.file().map(ending::ending_of).unwrap_or_default()
    }

    pub fn spare(&self, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> anyhow::Result<()> {
        let Some(output) = self.file() else {
            return Ok(());
        };
        if inputs
            .into_iter()
            .any(|input| files::is_same(input.as_ref(), output))
        {
            let name = output.display();
            return Err(anyhow!(
                "{name} is read by this command, and writing to it would destroy it: choose another name"
            ));
        }
        Ok(())
    }

    /// For a command that will write what usually has the ending `written`.
    pub fn expect(&self, written: &str) -> anyhow::Result<()> {
        self.check(|path| ending::check_fits(path, written))
    }

    fn check(&self, check: impl Fn(&Path) -> Result<(), String>) -> anyhow::Result<()> {
        self.file().map_or(Ok(()), |path| {
            check(path).map_err(|why| anyhow!("{}: {why}", path.display()))
        })
    }

    /// The format that was asked for, or else the one that the file's ending suggests.
    /// One that is asked for by name may go into a file with the ending of another.
    pub fn choose<F: Copy>(
        &self,
        asked: Option<F>,
        suggested: F,
        ending_of: impl Fn(F) -> &'static str,
    ) -> anyhow::Result<F> {
        match asked {
            Some(format) => self.check(ending::check_writable).map(|()| format),
            None => self.expect(ending_of(suggested)).map(|()| suggested),
        }
    }
}
