//! Taking over what another program has saved. It never replaces what the user typed here.

use std::time::Instant;

use super::App;
use crate::files;
use crate::text::prose;
use crate::tui::document::{Document, is_same_text};
use crate::tui::overlay::Overlay;
use crate::tui::screens::Screen;

impl App {
    /// Reloads each open program or lesson whose file has been saved. True if anything has changed.
    pub fn watch_files(&mut self, now: Instant) -> bool {
        // Until the editor is closed, the document does not know whether it has been edited.
        if matches!(self.overlay, Some(Overlay::Editor(_))) {
            return false;
        }
        let mut has_changed = false;
        for index in 0..self.screens.len() {
            has_changed |= self.reload_copy(index, now) | self.reload_file(index, now);
        }
        has_changed |= self.reload_lesson(now);
        if has_changed {
            self.keep_progress();
        }
        has_changed
    }

    fn reload_file(&mut self, index: usize, now: Instant) -> bool {
        let screen = &mut self.screens[index];
        let Some(document) = screen.document() else {
            return false;
        };
        let Some(path) = document
            .file
            .as_mut()
            .and_then(|file| file.has_changed(now).then(|| file.path.clone()))
        else {
            return false;
        };
        if document.is_edited() {
            self.message = Some(prose(format!(
                "{} has changed on disk. Your own edits are kept.",
                path.display()
            )));
            return true;
        }
        let loaded = files::read(&path)
            .map_err(|error| vec![error])
            .and_then(|source| screen.set_text(source));
        screen.document().into_iter().for_each(Document::settle);
        self.message = loaded
            .is_ok()
            .then(|| prose(format!("Reloaded {}.", path.display())));
        self.diagnostics = loaded.unwrap_or_else(|errors| errors);
        true
    }

    fn reload_copy(&mut self, index: usize, now: Instant) -> bool {
        let Some(document) = self.screens[index].document() else {
            return false;
        };
        let Some(copy) = &mut document.copy else {
            return false;
        };
        if !copy.file.has_changed(now) {
            return false;
        }
        if !is_same_text(document.source.as_written(), &copy.shared) {
            let name = copy.file.path.display();
            let both = format!(
                "The program has changed here too, and is kept. Your editor's version stays in {name}."
            );
            self.message = Some(prose(both));
            return true;
        }
        match files::read(&copy.file.path) {
            Ok(source) => {
                source.as_written().clone_into(&mut copy.shared);
                let taken = self.screens[index].take_edit(source.as_written());
                self.message = taken
                    .is_ok()
                    .then(|| prose("Took over what your editor saved."));
                self.diagnostics = taken.unwrap_or_else(|errors| errors);
                // A query of the exercise is traced on the same clauses.
                if let [Screen::WriteExercise(writing), Screen::Tracer(tracer), ..] =
                    &mut self.screens[index..]
                {
                    _ = tracer.set_text(writing.document.source.clone());
                    tracer.document.settle();
                }
            }
            Err(error) => self.diagnostics = vec![error],
        }
        true
    }
}
