//! Changing the program: in place with `e`, or in the user's own editor with `E`.

use std::io::{self, Write};
use std::path::Path;
use std::time::Instant;

use super::{App, Request};
use crate::files;
use crate::files::Watched;
use crate::syntax::{Diagnostic, Source};
use crate::text::prose;
use crate::tui::document::{Document, is_same_text};
use crate::tui::overlay::{Editor, Overlay};
use crate::tui::screens::Screen;

/// A temporary file for an outside editor. It is watched for as long as its document is open, because an editor with a
/// window of its own returns at once and saves later.
#[derive(Debug)]
pub struct EditorsCopy {
    pub file: Watched,
    /// The text that the copy and the document last had in common.
    pub shared: String,
    /// The editor returned without a change, so it may still be open in a window of its own.
    pub may_be_open: bool,
}

impl EditorsCopy {
    fn of(document: &Document) -> io::Result<EditorsCopy> {
        let ending = format!(".{}", document.extension());
        let mut file = tempfile::Builder::new()
            .prefix("sigmahat-")
            .suffix(&ending)
            .tempfile()?;
        file.write_all(document.text().as_bytes())?;
        Ok(EditorsCopy {
            file: Watched::new(file.keep()?.1),
            shared: document.text().to_owned(),
            may_be_open: false,
        })
    }

    fn holds(&self, text: &str) -> bool {
        files::read(&self.file.path).is_ok_and(|source| is_same_text(source.as_written(), text))
    }
}

impl Drop for EditorsCopy {
    /// The file stays if it has anything that was not taken over.
    fn drop(&mut self) {
        if self.holds(&self.shared) {
            let _ = std::fs::remove_file(&self.file.path);
        }
    }
}

impl Screen {
    pub fn document(&mut self) -> Option<&mut Document> {
        match self {
            Screen::Tracer(tracer) => Some(&mut tracer.document),
            Screen::WriteExercise(writing) => Some(&mut writing.document),
            _ => None,
        }
    }

    /// Takes a new text for the program. With errors the text is kept, and so is the last good trace.
    pub fn set_text(&mut self, source: Source) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
        match self {
            Screen::Tracer(tracer) => tracer.set_text(source),
            Screen::WriteExercise(writing) => writing.set_text(source),
            _ => Ok(Vec::new()),
        }
    }

    /// As `set_text`, under the name that the program has. A lesson's name would point at the wrong lines.
    pub fn take_edit(&mut self, text: &str) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
        let name = self
            .document()
            .map(|document| document.source.name().to_owned());
        let name = name.filter(|name| !files::is_lesson(Path::new(name)));
        self.set_text(Source::new(name.as_deref().unwrap_or("program"), text))
    }
}

impl App {
    pub fn edit(&mut self) {
        self.overlay = self
            .screen()
            .document()
            .map(|document| Overlay::Editor(Box::new(Editor::new(document.text()))));
    }

    /// Gives the errors, if there are any.
    pub fn take_edit(&mut self, text: &str) -> Vec<Diagnostic> {
        match self.screen().take_edit(text) {
            Ok(warnings) => self.diagnostics = warnings,
            Err(errors) => return errors,
        }
        Vec::new()
    }

    /// The editor gets the file itself where it can, and else a copy.
    pub fn edit_outside(&mut self) {
        let Some(document) = self.screen().document() else {
            return;
        };
        let path = match (document.path(), &document.copy) {
            (Some(path), _) if !document.is_edited() && path.is_file() => Ok(path),
            (_, Some(copy)) if copy.holds(document.text()) => Ok(copy.file.path.clone()),
            _ => EditorsCopy::of(document).map(|copy| document.copy.insert(copy).file.path.clone()),
        };
        match path {
            Ok(path) => self.request = Some(Request::Editor(path)),
            Err(error) => {
                self.message = Some(prose(format!(
                    "Cannot make a copy to edit: {}.",
                    files::cause(&error)
                )))
            }
        }
    }

    /// `ended` says how the editor failed, if it did. What it saved is taken in either case.
    pub fn edited_outside(&mut self, path: &Path, ended: Result<(), String>) {
        let has_changed = self.watch_files(Instant::now());
        if let Err(why) = ended {
            self.message = Some(prose(why));
        } else if !has_changed {
            let copy = self
                .screen()
                .document()
                .and_then(|document| document.copy.as_mut());
            if let Some(copy) = copy.filter(|copy| copy.file.path == path) {
                copy.may_be_open = true;
            }
            let name = path.display();
            self.message = Some(prose(format!(
                "No change so far. If your editor is still open, save {name} there."
            )));
        }
    }
}
