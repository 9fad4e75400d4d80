//! Saving, and leaving. Nothing that the user typed or stored is dropped without asking.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Instant;

use super::{App, Request};
use crate::export::ending;
use crate::files;
use crate::files::Watched;
use crate::syntax::{Diagnostic, Source, encoding};
use crate::text::prose;
use crate::tui::document::Document;
use crate::tui::overlay::{Item, Menu, Overlay, Prompt};

const UNSAVED: &str = "has unsaved edits";
const EDITOR_OPEN: &str = "Your own editor may still be open";

/// What to do once the program is saved.
type Then = fn(&mut App);

impl App {
    /// Saves the program of the top screen, asking for what it has to.
    pub fn save(&mut self, then: Then) {
        self.watch_files(Instant::now());
        let Some(document) = self.screen().document() else {
            return;
        };
        let Some(path) = document.path() else {
            let ending = document.extension();
            return self.ask_for_file("Save as", "program", ending, move |app, path| {
                app.save_as(path, then)
            });
        };
        // The text itself is compared, because a file's size and time can stay the same through a change.
        let is_known = |now: Source| [&document.saved, document.text()].contains(&now.as_written());
        if !path.is_file() || files::read(&path).is_ok_and(is_known) {
            self.save_as(&path, then);
        } else {
            self.confirm_overwrite(
                path,
                "has changed since you began to edit",
                move |app, path| app.save_as(path, then),
            );
        }
    }

    /// The program keeps the encoding and the line ends of its file. One that had no file becomes UTF-8.
    fn save_as(&mut self, path: &Path, then: Then) {
        let Some(document) = self.screen().document() else {
            return;
        };
        let old = document.file.as_ref().map_or(&[][..], |file| &file.content);
        let as_utf8 = encoding::rewrite_as_utf8(old, document.text());
        match encoding::rewrite(old, document.text()) {
            _ if old.is_empty() => self.write_program(path, &as_utf8, then),
            Ok(bytes) => self.write_program(path, &bytes, then),
            Err(misfit) => {
                let (title, path) = (format!("{} {misfit}", file_name(path)), path.to_owned());
                let convert = move |app: &mut App| app.write_program(&path, &as_utf8, then);
                let items = vec![
                    Item::new("Do not save yet", |_| {}).on('n'),
                    Item::new(
                        "Save it as UTF-8, with the letters that are shown here",
                        convert,
                    )
                    .on('y'),
                ];
                self.overlay = Some(Overlay::Menu(Menu::new(&title, items)));
            }
        }
    }

    fn write_program(&mut self, path: &Path, bytes: &[u8], then: Then) {
        if let Err(error) = files::write(path, bytes) {
            return self.offer_another_name(path, &error, then);
        }
        // Read back, the text shows a stray byte as the file now has it.
        if let Ok(source) = Source::decode("", bytes) {
            _ = self.screen().take_edit(source.as_written());
        }
        if let Some(document) = self.screen().document() {
            document.file = Some(Watched::new(path.to_owned()));
            document.settle();
        }
        self.message = Some(prose(format!("Saved {}.", path.display())));
        then(self);
    }

    fn offer_another_name(&mut self, path: &Path, error: &io::Error, then: Then) {
        let Some(ending) = self
            .screen()
            .document()
            .map(|document| document.extension())
        else {
            return;
        };
        self.ask_for_file("Save as", "program", ending, move |app, path| {
            app.save_as(path, then)
        });
        if let Some(Overlay::Prompt(prompt)) = &mut self.overlay {
            let why = format!("not saved: {}. Give another name", files::cause(error));
            prompt.show_error(Diagnostic::about(&path.display().to_string(), why));
        }
    }

    /// Asks for the name of a file to write, and again before one that exists is replaced.
    /// `ending` is the usual one for what will be written.
    pub fn ask_for_file(
        &mut self,
        title: &str,
        stem: &str,
        ending: &'static str,
        write: impl Fn(&mut App, &Path) + Clone + 'static,
    ) {
        let prompt = Prompt::new(
            title,
            prose("a file name; typing replaces this one"),
            move |app, name| {
                let name = name.as_written().trim();
                let path = app.storage.folder.join(files::expand_home(name));
                let refusal = |why: String| Diagnostic::about(name, why);
                if path.is_dir() {
                    return Err(refusal("this is a folder: add a file name".to_owned()));
                }
                if app
                    .open_files()
                    .iter()
                    .any(|open| files::is_same(open, &path))
                {
                    return Err(refusal(
                        "this file is open here, and would be destroyed: choose another name"
                            .to_owned(),
                    ));
                }
                ending::check_fits(&path, ending).map_err(refusal)?;
                if path.exists() {
                    app.confirm_overwrite(path, "exists already", write.clone())
                } else {
                    write(app, &path)
                }
                Ok(())
            },
        );
        self.overlay = Some(Overlay::Prompt(
            prompt.suggesting(&format!("{stem}.{ending}")),
        ));
    }

    /// The programs and the lessons that were read from files.
    fn open_files(&mut self) -> Vec<PathBuf> {
        let lessons = self.lesson_files();
        self.screens
            .iter_mut()
            .filter_map(|screen| screen.document()?.path())
            .chain(lessons)
            .collect()
    }

    fn confirm_overwrite(
        &mut self,
        path: PathBuf,
        why: &str,
        write: impl Fn(&mut App, &Path) + 'static,
    ) {
        let title = format!("{} {why}", file_name(&path));
        let items = vec![
            Item::new("Keep that file", |_| {}).on('n'),
            Item::new("Overwrite it", move |app| write(app, &path)).on('y'),
        ];
        self.overlay = Some(Overlay::Menu(Menu::new(&title, items)));
    }

    /// Closes screens until `keep` are left, or quits for 0. Asks at each that has unsaved edits.
    pub fn leave_screens(&mut self, keep: usize) {
        self.watch_files(Instant::now());
        self.keep_clauses_now();
        if self.ask_about_open_editor(keep) {
            return;
        }
        let Some(edited) = (keep..self.screens.len()).rev().find(|&index| {
            self.screens[index]
                .document()
                .is_some_and(|document| document.is_edited())
        }) else {
            self.screens.truncate(keep.max(1));
            self.request = (keep == 0).then_some(Request::Quit);
            return;
        };
        self.screens.truncate(edited + 1);
        let go_on: Then = if keep == 0 {
            |app| app.leave_screens(0)
        } else {
            |app| app.leave_screens(app.screens.len() - 1)
        };
        let discard = move |app: &mut App| {
            app.screen()
                .document()
                .into_iter()
                .for_each(Document::settle);
            go_on(app);
        };
        let items = vec![
            Item::new("Save them", move |app| app.save(go_on)).on('s'),
            Item::new("Discard them", discard).on('d'),
            Item::new("Stay here", |_| {}).on('c'),
        ];
        let path = self
            .screen()
            .document()
            .and_then(|document| document.path());
        let name = path.map_or("The program".to_owned(), |path| file_name(&path));
        self.overlay = Some(Overlay::Menu(Menu::new(
            &format!("{name} {UNSAVED}"),
            items,
        )));
    }

    /// A copy is watched only while its screen is open, so what the editor saves later would not
    /// arrive. True if the user is being asked about that.
    fn ask_about_open_editor(&mut self, keep: usize) -> bool {
        let closing = self.screens.iter_mut().skip(keep);
        let mut copies = closing.filter_map(|screen| screen.document()?.copy.as_ref());
        if !copies.any(|copy| copy.may_be_open) {
            return false;
        }
        let leave = move |app: &mut App| {
            let closing = app.screens.iter_mut().skip(keep);
            for copy in closing.filter_map(|screen| screen.document()?.copy.as_mut()) {
                copy.may_be_open = false;
            }
            app.leave_screens(keep);
        };
        let items = vec![
            Item::new("Stay here, to take over what it saves", |_| {}).on('c'),
            Item::new("Leave: what it saves later will not arrive", leave).on('l'),
        ];
        self.overlay = Some(Overlay::Menu(Menu::new(EDITOR_OPEN, items)));
        true
    }

    /// Ctrl-C quits. With unsaved edits it asks first; a second one quits all the same, and the edits are rescued.
    pub fn interrupt(&mut self) {
        match self.overlay.take() {
            Some(Overlay::Menu(menu))
                if menu.title.ends_with(UNSAVED) || menu.title == EDITOR_OPEN =>
            {
                return self.request = Some(Request::Quit);
            }
            Some(Overlay::Editor(editor)) => drop(self.take_edit(&editor.text())),
            _ => {}
        }
        self.leave_screens(0);
    }
}

/// A title has no room for the folders.
pub fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or(path.as_os_str())
        .to_string_lossy()
        .into_owned()
}
