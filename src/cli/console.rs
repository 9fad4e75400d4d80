//! Results go to standard output or a file; warnings and errors go to standard error.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use anyhow::anyhow;

use super::arguments::Destination;
use crate::export::Exported;
use crate::files;
use crate::syntax::Diagnostic;
use crate::text::{printable, to_ascii};

#[derive(Clone, Copy)]
pub struct Console {
    pub ascii: bool,
}

impl Console {
    pub fn is_interactive(self) -> bool {
        io::stdout().is_terminal()
    }

    pub fn spell(self, text: &str) -> String {
        if self.ascii { to_ascii(&printable(text)) } else { printable(text) }
    }

    pub fn report(self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            // With standard error closed there is nobody left to tell.
            let _ = writeln!(io::stderr(), "{}", diagnostic.render(|text| self.spell(text)));
        }
    }

    pub fn say(self, severity: &str, message: &str) {
        let _ = writeln!(io::stderr(), "{severity}: {}", self.spell(message));
    }

    pub fn write_exported(self, destination: &Destination, exported: &Exported) -> anyhow::Result<()> {
        exported.warnings.iter().for_each(|warning| self.say("warning", warning));
        self.write(destination, |out| out.write_all(exported.text.as_bytes()))
    }

    /// A reader that has closed the pipe has all that it wanted, so that is no error.
    pub fn write(
        self,
        destination: &Destination,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        let (written, name) = match destination.output.as_deref().filter(|&path| path != Path::new("-")) {
            Some(path) => (files::write_atomically(path, write), path.display().to_string()),
            None => {
                let mut out = BufWriter::new(io::stdout().lock());
                (write(&mut out).and_then(|()| out.flush()), "the output".to_owned())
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
