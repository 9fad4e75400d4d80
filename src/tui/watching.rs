//! Editing, saving and reloading. Nothing that the user typed is dropped without asking.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::app::{App, Request};
use super::document::Document;
use super::overlay::{Editor, Item, Menu, Overlay, Prompt};
use super::screen::Screen;
use crate::files;
use crate::syntax::{Diagnostic, Source};
use crate::text::prose;

impl Screen {
    pub fn document(&mut self) -> Option<&mut Document> {
        match self {
            Screen::Tracer(tracer) => Some(&mut tracer.document),
            Screen::Writing(writing) => Some(&mut writing.document),
            _ => None,
        }
    }

    /// Takes a new text for the program. With errors the text is kept, and so is the last good trace.
    fn set_text(&mut self, source: Source) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
        match self {
            Screen::Tracer(tracer) => tracer.set_text(source),
            Screen::Writing(writing) => writing.set_text(source),
            _ => Ok(Vec::new()),
        }
    }
}

impl App {
    pub fn edit(&mut self) {
        self.overlay =
            self.screen().document().map(|document| Overlay::Editor(Box::new(Editor::new(&document.source))));
    }

    /// Gives the errors, if there are any.
    pub fn take_edit(&mut self, text: &str) -> Vec<Diagnostic> {
        let name = self
            .screen()
            .document()
            .map(|document| document.source.name().to_owned())
            .filter(|name| !files::is_lesson(Path::new(name)));
        match self.screen().set_text(Source::new(name.as_deref().unwrap_or("program"), text)) {
            Ok(warnings) => self.diagnostics = warnings,
            Err(errors) => return errors,
        }
        Vec::new()
    }

    /// The editor gets the file itself where it can, and else a copy.
    pub fn edit_outside(&mut self) {
        let Some(document) = self.screen().document() else { return };
        let path = match document.file.as_ref().filter(|_| !document.is_edited()) {
            Some(file) => Ok(file.path.clone()),
            None => keep_copy(document, document.source.text()),
        };
        match path {
            Ok(path) => self.request = Some(Request::Editor(path)),
            Err(error) => self.message = Some(prose(format!("Cannot make a copy to edit: {}.", files::cause(&error)))),
        }
    }

    pub fn edited_outside(&mut self, path: &Path, started: Result<(), String>) {
        self.message = started.err().map(prose);
        if self.screen().document().is_some_and(|document| document.file.as_ref().is_none_or(|file| file.path != path))
        {
            match files::read(path) {
                Ok(source) => {
                    let errors = self.take_edit(source.text());
                    self.diagnostics.extend(errors);
                    let _ = std::fs::remove_file(path);
                }
                Err(error) => self.diagnostics.push(error),
            }
        }
    }

    /// Saves the program of the top screen, asking for what it has to, and then does `then`.
    pub fn save(&mut self, then: fn(&mut App)) {
        self.watch_files();
        let Some(document) = self.screen().document() else { return };
        let suggestion = format!("program.{}", document.extension());
        match document.file.as_ref().map(|file| file.path.clone()) {
            Some(path) if !document.is_outdated => self.save_as(&path, then),
            Some(path) => self.confirm_overwrite(path, "has changed since you began to edit", move |app, path| {
                app.save_as(path, then)
            }),
            None => self.ask_for_file("Save as", &suggestion, move |app, path| app.save_as(path, then)),
        }
    }

    fn save_as(&mut self, path: &Path, then: fn(&mut App)) {
        match self.screen().document().map(|document| document.save_as(path)) {
            Some(Err(why)) => self.message = Some(prose(format!("Not saved: {why}."))),
            _ => {
                self.message = Some(prose(format!("Saved {}.", path.display())));
                then(self);
            }
        }
    }

    /// Asks for the name of a file to write, and again before one that exists is replaced.
    pub fn ask_for_file(&mut self, title: &str, suggestion: &str, write: impl Fn(&mut App, &Path) + Clone + 'static) {
        let prompt = Prompt::new(title, prose("a file name"), move |app, name| {
            let path = PathBuf::from(name.text().trim());
            if path.exists() {
                app.confirm_overwrite(path, "exists already", write.clone())
            } else {
                write(app, &path)
            }
            Ok(())
        });
        self.overlay = Some(Overlay::Prompt(prompt.with_text(suggestion)));
    }

    fn confirm_overwrite(&mut self, path: PathBuf, why: &str, write: impl Fn(&mut App, &Path) + 'static) {
        let title = format!("{} {why}", path.display());
        let items = vec![
            Item::new("Keep that file", |_| {}).on('n'),
            Item::new("Overwrite it", move |app| write(app, &path)).on('y'),
        ];
        self.overlay = Some(Overlay::Menu(Menu::new(&title, items)));
    }

    /// Closes screens until `keep` are left, or quits for 0. Asks at each that has unsaved edits.
    pub fn leave_screens(&mut self, keep: usize) {
        self.keep_progress();
        let Some(edited) = (keep..self.screens.len())
            .rev()
            .find(|&index| self.screens[index].document().is_some_and(|document| document.is_edited()))
        else {
            self.screens.truncate(keep.max(1));
            self.request = (keep == 0).then_some(Request::Quit);
            return;
        };
        self.screens.truncate(edited + 1);
        let go_on: fn(&mut App) =
            if keep == 0 { |app| app.leave_screens(0) } else { |app| app.leave_screens(app.screens.len() - 1) };
        let discard = move |app: &mut App| {
            app.screen().document().into_iter().for_each(Document::settle);
            go_on(app);
        };
        let items = vec![
            Item::new("Save them", move |app| app.save(go_on)).on('s'),
            Item::new("Discard them", discard).on('d'),
            Item::new("Stay here", |_| {}).on('c'),
        ];
        self.overlay = Some(Overlay::Menu(Menu::new(UNSAVED, items)));
    }

    /// Ctrl-C quits. With unsaved edits it asks first; a second one quits all the same, and the edits are rescued.
    pub fn interrupt(&mut self) {
        match self.overlay.take() {
            Some(Overlay::Menu(menu)) if menu.title == UNSAVED => return self.request = Some(Request::Quit),
            Some(Overlay::Editor(editor)) => drop(self.take_edit(&editor.text())),
            _ => {}
        }
        self.leave_screens(0);
    }

    /// When the program ends without the chance to ask: puts unsaved edits in a file, and says which.
    pub fn rescue_edits(&mut self) -> Option<PathBuf> {
        let typed = if let Some(Overlay::Editor(editor)) = &self.overlay { Some(editor.text()) } else { None };
        let document = self.screens.iter_mut().rev().find_map(Screen::document)?;
        let text = typed.filter(|typed| typed.trim_end() != document.source.text().trim_end());
        keep_copy(document, text.as_deref().or(document.is_edited().then(|| document.source.text()))?).ok()
    }

    /// Reloads the program or the lesson if its file has been saved. True if anything has changed.
    pub fn watch_files(&mut self) -> bool {
        let is_typing = matches!(self.overlay, Some(Overlay::Editor(_)));
        let mut has_changed = !is_typing && self.reload_lesson();
        for screen in &mut self.screens {
            let Some(document) = screen.document() else { continue };
            let Some(path) = document.file.as_mut().and_then(|file| file.has_changed().then(|| file.path.clone()))
            else {
                continue;
            };
            has_changed = true;
            if is_typing || document.is_edited() {
                document.is_outdated = true;
                self.message = Some(prose(format!("{} has changed on disk. Your own edits are kept.", path.display())));
                continue;
            }
            let loaded = files::read(&path).map_err(|error| vec![error]).and_then(|source| screen.set_text(source));
            screen.document().into_iter().for_each(Document::settle);
            self.message = loaded.is_ok().then(|| prose(format!("Reloaded {}.", path.display())));
            self.diagnostics = loaded.unwrap_or_else(|errors| errors);
        }
        has_changed
    }
}

const UNSAVED: &str = "The program has unsaved edits";

fn keep_copy(document: &Document, text: &str) -> std::io::Result<PathBuf> {
    let mut file =
        tempfile::Builder::new().prefix("sigmahat-").suffix(&format!(".{}", document.extension())).tempfile()?;
    file.write_all(text.as_bytes())?;
    Ok(file.keep()?.1)
}
