//! Writing a file that the user has asked for.
//!
//! Saving a program takes up to four questions. Each is a prompt or a menu, whose answer leads to
//! the next function, and an [`AfterSaving`] is handed along to the end.
//!
//! 1. `save` asks for a name if there is no file, or whether to overwrite one that has changed.
//! 2. `take_file_name` asks whether to overwrite another file of that name.
//! 3. `encode_program` asks whether to change to UTF-8, if the file's encoding will not do.
//! 4. `write_program` asks for another name if the file cannot be written.

use std::path::{Path, PathBuf};

use super::file_name;
use crate::export::ending;
use crate::syntax::{Diagnostic, Source, encoding};
use crate::text::prose;
use crate::tui::action::{Action, AfterSaving, FileContent};
use crate::tui::app::overlay::{Overlay, Purpose};
use crate::tui::app::{App, Screen};
use crate::tui::document::Document;
use crate::tui::host::FileKind;
use crate::tui::widgets::menu::{Item, Menu};
use crate::tui::widgets::text::{Prompt, PromptError};

impl App {
    /// Saves the program of the screen on top.
    pub(in crate::tui::app) fn save(&mut self, then: AfterSaving) {
        self.reload_changed_files(self.now());
        let Some(document) = self.top().document() else {
            return;
        };
        match document.path() {
            None => self.ask_where_to_save(then, None),
            Some(path) if self.has_unseen_text(&path, document) => {
                let reason = "has changed since you began to edit";
                self.confirm_overwrite(path, reason, FileContent::Program(then));
            }
            Some(path) => self.encode_program(&path, then),
        }
    }

    /// Whether the file holds something else than the text before or after the edits. The text
    /// itself is compared, because a file's size and time can stay the same through a change.
    fn has_unseen_text(&self, path: &Path, document: &Document) -> bool {
        let files = &self.host.files;
        if files.kind(path) != FileKind::Regular {
            return false;
        }
        let Ok(source) = files.read(path) else {
            return true;
        };
        source.as_written() != document.saved && source.as_written() != document.text()
    }

    /// `failure` says why the last name would not do.
    fn ask_where_to_save(&mut self, then: AfterSaving, failure: Option<Diagnostic>) {
        let Some(extension) = self.top().document().map(Document::extension) else {
            return;
        };
        let mut prompt = file_name_prompt("Save as", "program", extension);
        if let Some(failure) = failure {
            prompt.show_error(PromptError::Elsewhere(failure));
        }
        let content = FileContent::Program(then);
        self.show_prompt(prompt, Purpose::FileName { content, extension });
    }

    /// Writes `content` under the name that the user typed, and asks first if that is taken.
    /// `extension` is the usual ending for the content.
    pub(in crate::tui::app) fn take_file_name(
        &mut self,
        name: &str,
        extension: &str,
        content: FileContent,
    ) -> Result<(), Diagnostic> {
        let path = self.host.files.resolve(name);
        let kind = self.host.files.kind(&path);
        if kind == FileKind::Folder {
            return Err(Diagnostic::about(name, "this is a folder: add a file name"));
        }
        if self.is_open_here(&path) {
            let reason = "this file is open here, and would be destroyed: choose another name";
            return Err(Diagnostic::about(name, reason));
        }
        ending::check_fits(&path, extension).map_err(|reason| Diagnostic::about(name, reason))?;
        if kind == FileKind::Missing {
            self.write(&path, content);
        } else {
            self.confirm_overwrite(path, "exists already", content);
        }
        Ok(())
    }

    /// Whether a program or a lesson on any screen was read from this file.
    fn is_open_here(&self, path: &Path) -> bool {
        let mut open = Vec::new();
        for screen in &self.screens {
            match screen {
                Screen::LessonList(list) => open.extend(list.paths()),
                _ => open.extend(screen.document().and_then(Document::path)),
            }
        }
        open.iter().any(|open| self.host.files.is_same(open, path))
    }

    /// `reason` is the rest of a sentence that starts with the file's name.
    fn confirm_overwrite(&mut self, path: PathBuf, reason: &str, content: FileContent) {
        let title = format!("{} {reason}", file_name(&path));
        let items = vec![
            Item::with_key('n', "Keep that file", Action::Nothing),
            Item::with_key('y', "Overwrite it", Action::Overwrite(path, content)),
        ];
        self.overlay = Some(Overlay::Menu(Menu::new(&title, items)));
    }

    /// Goes on once it is settled that `path` may be written.
    pub(in crate::tui::app) fn write(&mut self, path: &Path, content: FileContent) {
        match content {
            FileContent::Program(then) => self.encode_program(path, then),
            FileContent::Export(exported) => self.write_export(path, &exported),
        }
    }

    /// The program keeps the encoding and the line ends of its file. One that had no file becomes
    /// UTF-8.
    fn encode_program(&mut self, path: &Path, then: AfterSaving) {
        let Some(document) = self.top().document() else {
            return;
        };
        let old_bytes = document
            .file
            .as_ref()
            .map_or(&[][..], |file| file.content());
        let as_utf8 = encoding::rewrite_as_utf8(old_bytes, document.text());
        if old_bytes.is_empty() {
            self.write_program(path, &as_utf8, then);
            return;
        }
        match encoding::rewrite(old_bytes, document.text()) {
            Ok(bytes) => self.write_program(path, &bytes, then),
            Err(obstacle) => {
                let convert = Action::SaveConverted {
                    path: path.to_owned(),
                    bytes: as_utf8,
                    then,
                };
                let offer = "Save it as UTF-8, with the letters that are shown here";
                let items = vec![
                    Item::with_key('n', "Do not save yet", Action::Nothing),
                    Item::with_key('y', offer, convert),
                ];
                let title = format!("{} {obstacle}", file_name(path));
                self.overlay = Some(Overlay::Menu(Menu::new(&title, items)));
            }
        }
    }

    /// Writes `bytes`, and makes `path` the file of the program on top.
    pub(in crate::tui::app) fn write_program(
        &mut self,
        path: &Path,
        bytes: &[u8],
        then: AfterSaving,
    ) {
        let name = path.display().to_string();
        if let Err(cause) = self.host.files.write(path, bytes) {
            let reason = format!("not saved: {cause}. Give another name");
            self.ask_where_to_save(then, Some(Diagnostic::about(&name, reason)));
            return;
        }
        // Read back, the text shows a stray byte as the file has it from here on.
        if let Ok(source) = Source::decode("", bytes) {
            let _ = self.top_mut().take_edit(source.as_written());
        }
        let file = self.host.files.watch(path);
        if let Some(document) = self.top_mut().document_mut() {
            document.file = Some(file);
            document.mark_saved();
        }
        self.say(format!("Saved {name}."));
        if let AfterSaving::Leave(exit) = then {
            self.leave(exit);
        }
    }
}

/// A prompt that suggests the name `stem.extension`.
pub(super) fn file_name_prompt(title: &str, stem: &str, extension: &str) -> Prompt {
    let help = prose("a file name; typing replaces this one");
    Prompt::new(title, help).with_suggestion(&format!("{stem}.{extension}"))
}
