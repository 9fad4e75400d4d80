//! What the commands print. Results go to standard output or a file, and warnings and errors go to
//! standard error.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use anyhow::anyhow;

use super::arguments::Destination;
use crate::export::Exported;
use crate::files;
use crate::signals::Termination;
use crate::syntax::Diagnostic;
use crate::text::{Charset, printable};

/// Output of more bytes than this waits in a temporary file instead of the memory.
const MAX_BYTES_IN_MEMORY: usize = 64 << 20;

/// Prints in the charset that the user asked for.
#[derive(Clone, Copy)]
pub struct Console {
    pub charset: Charset,
}

/// The kinds of message that belong to no place in a file.
#[derive(Clone, Copy)]
pub enum Remark {
    Error,
    Warning,
    Hint,
}

impl Console {
    pub fn new(charset: Charset) -> Console {
        Console { charset }
    }

    /// Whether the tracer can open. A dumb terminal would show its escapes as text, so there the
    /// commands print.
    pub fn is_interactive(self) -> bool {
        let is_dumb = std::env::var_os("TERM").is_some_and(|kind| kind == "dumb");
        io::stdout().is_terminal() && !is_dumb
    }

    /// `text` in the charset, and without control characters that a terminal would obey.
    pub fn spell(self, text: &str) -> String {
        self.charset.spell(&printable(text))
    }

    /// Prints errors and warnings about the input, each with its place.
    pub fn report(self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            print_to_standard_error(&diagnostic.render(|text| self.spell(text)));
        }
    }

    pub fn remark(self, kind: Remark, message: &str) {
        let label = match kind {
            Remark::Error => "error",
            Remark::Warning => "warning",
            Remark::Hint => "hint",
        };
        print_to_standard_error(&format!("{label}: {}", self.spell(message)));
    }

    /// Writes an export, after its warnings.
    pub fn write_exported(
        self,
        destination: &Destination,
        exported: &Exported,
    ) -> anyhow::Result<()> {
        for warning in &exported.warnings {
            self.remark(Remark::Warning, warning);
        }
        self.write_text(destination, &exported.text)
    }

    /// Writes a result as it is.
    pub fn write_text(self, destination: &Destination, text: &str) -> anyhow::Result<()> {
        self.write(destination, |out| out.write_all(text.as_bytes()))
    }

    /// Lets `write` produce a result bit by bit.
    pub fn write(
        self,
        destination: &Destination,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        let written = match destination.file() {
            Some(path) => write_file(path, write),
            None => write_standard_output(write),
        };
        let Err(error) = written else {
            return Ok(());
        };
        // A reader that has closed the pipe has all that it wanted, so that is no error.
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Ok(());
        }
        let name = match destination.file() {
            Some(path) => path.display().to_string(),
            None => "the output".to_owned(),
        };
        Err(anyhow!("cannot write {name}: {}", files::cause(&error)))
    }
}

fn print_to_standard_error(message: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{message}");
}

fn write_standard_output(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    write(&mut out)?;
    out.flush()
}

/// The output is finished before the file is touched, so that Ctrl-C in a long run leaves nothing
/// behind. Ctrl-C then waits until the file is whole.
fn write_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut spool = BufWriter::new(tempfile::spooled_tempfile(MAX_BYTES_IN_MEMORY));
    write(&mut spool)?;
    let mut content = spool.into_inner()?;
    // A pipe may wait for its reader for ever, and must stay open to Ctrl-C.
    if files::is_stream(path) {
        return files::write_from(path, &mut content);
    }
    let termination = Termination::hold_back()?;
    let written = files::write_from(path, &mut content);
    termination.release();
    written
}
