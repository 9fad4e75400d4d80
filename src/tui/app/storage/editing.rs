//! Changing the program: in place with `e`, or in the user's own editor with `E`.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::syntax::Diagnostic;
use crate::tui::app::App;
use crate::tui::app::overlay::Overlay;
use crate::tui::document::{Document, EditorsCopy};
use crate::tui::host::{Cause, FileKind, FileSystem, Request};
use crate::tui::widgets::text::Editor;

impl App {
    pub(in crate::tui::app) fn edit(&mut self) {
        if let Some(document) = self.top().document() {
            let editor = Editor::new(document.text());
            self.overlay = Some(Overlay::Editor(Box::new(editor)));
        }
    }

    /// Makes `text` the program on top. Shows its warnings, or else gives its errors.
    pub(in crate::tui::app) fn apply_edit(&mut self, text: &str) -> Vec<Diagnostic> {
        match self.top_mut().take_edit(text) {
            Ok(warnings) => {
                self.diagnostics = warnings;
                Vec::new()
            }
            Err(errors) => errors,
        }
    }

    pub(in crate::tui::app) fn edit_outside(&mut self) {
        let files = Rc::clone(&self.host.files);
        let Some(document) = self.top_mut().document_mut() else {
            return;
        };
        match file_for_editor(document, files) {
            Ok(path) => self.request = Some(Request::RunEditor(path)),
            Err(cause) => self.say(format!("Cannot make a copy to edit: {cause}.")),
        }
    }

    /// What the editor saved is taken over even if it then failed.
    pub(in crate::tui::app) fn editor_returned(
        &mut self,
        path: &Path,
        outcome: Result<(), String>,
    ) {
        let has_changed = self.reload_changed_files(self.now());
        match outcome {
            Err(failure) => self.say(failure),
            Ok(()) if has_changed => {}
            Ok(()) => self.expect_later_save(path),
        }
    }

    /// An editor with a window of its own returns at once, and saves later.
    fn expect_later_save(&mut self, path: &Path) {
        if let Some(document) = self.top_mut().document_mut()
            && let Some(copy) = &mut document.copy
            && copy.path() == path
        {
            copy.may_be_open = true;
        }
        let name = path.display();
        self.say(format!(
            "No change so far. If your editor is still open, save {name} there."
        ));
    }
}

/// The document's own file if that has its text, and else a copy.
fn file_for_editor(document: &mut Document, files: Rc<dyn FileSystem>) -> Result<PathBuf, Cause> {
    if let Some(path) = document.path()
        && !document.is_edited()
        && files.kind(&path) == FileKind::Regular
    {
        return Ok(path);
    }
    if let Some(copy) = &document.copy
        && copy.holds(document.text())
    {
        return Ok(copy.path().to_owned());
    }
    let copy = EditorsCopy::of(document, files)?;
    let path = copy.path().to_owned();
    document.copy = Some(copy);
    Ok(path)
}
