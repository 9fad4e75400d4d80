//! Results go to standard output or a file; warnings and errors go to standard error.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use anyhow::anyhow;

use super::arguments::Destination;
use crate::export::Exported;
use crate::files;
use crate::signals::Termination;
use crate::syntax::Diagnostic;
use crate::text::{printable, to_ascii};

/// Longer output waits in a file without a name.
const MOST_IN_MEMORY: usize = 64 << 20;

#[derive(Clone, Copy)]
pub struct Console {
    pub ascii: bool,
}

impl Console {
    /// Whether the tracer can open. A dumb terminal would show its escapes as text, so there the commands print.
    pub fn is_interactive(self) -> bool {
        io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|kind| kind != "dumb")
    }

    pub fn spell(self, text: &str) -> String {
        if self.ascii {
            to_ascii(&printable(text))
        } else {
            printable(text)
        }
    }

    pub fn report(self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            // With standard error closed there is nobody left to tell.
            let _ = writeln!(
                io::stderr(),
                "{}",
                diagnostic.render(|text| self.spell(text))
            );
        }
    }

    pub fn say(self, severity: &str, message: &str) {
        let _ = writeln!(io::stderr(), "{severity}: {}", self.spell(message));
    }

    pub fn write_exported(
        self,
        destination: &Destination,
        exported: &Exported,
    ) -> anyhow::Result<()> {
        exported
            .warnings
            .iter()
            .for_each(|warning| self.say("warning", warning));
        self.write(destination, |out| out.write_all(exported.text.as_bytes()))
    }

    /// A reader that has closed the pipe has all that it wanted, so that is no error.
    pub fn write(
        self,
        destination: &Destination,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        let (written, name) = match destination.file() {
            Some(path) => (write_file(path, write), path.display().to_string()),
            None => {
                let mut out = BufWriter::new(io::stdout().lock());
                (
                    write(&mut out).and_then(|()| out.flush()),
                    "the output".to_owned(),
                )
            }
        };
        match written {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(anyhow!("cannot write {name}: {}", files::cause(&error)))
            }
            _ => Ok(()),
        }
    }
}

/// The output is finished before the file is touched, so that Ctrl-C in a long run leaves nothing behind.
fn write_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut spool = BufWriter::new(tempfile::spooled_tempfile(MOST_IN_MEMORY));
    write(&mut spool)?;
    let mut content = spool.into_inner()?;
    // A pipe may wait for its reader for ever, and must stay open to Ctrl-C.
    let termination = if files::is_stream(path) {
        None
    } else {
        Some(Termination::hold_back()?)
    };
    let written = files::write_from(path, &mut content);
    termination.into_iter().for_each(Termination::release);
    written
}
