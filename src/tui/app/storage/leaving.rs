//! Closing screens and quitting, after asking about whatever would be lost.
//!
//! Each answer removes one obstacle and calls [`App::leave`] again, until none is left.

use super::file_name;
use crate::tui::action::{Action, AfterSaving, Exit};
use crate::tui::app::overlay::Overlay;
use crate::tui::app::{App, Screen};
use crate::tui::document::{Document, EditorsCopy};
use crate::tui::host::Request;
use crate::tui::widgets::menu::{Item, Menu};

/// The place in the stack of the lowest screen that `exit` closes.
fn lowest_closed(exit: Exit) -> usize {
    match exit {
        Exit::Quit => 0,
        Exit::CloseFrom(index) => index,
    }
}

impl App {
    pub(in crate::tui::app) fn leave(&mut self, exit: Exit) {
        self.reload_changed_files(self.now());
        self.store_clauses_now();
        if self.closing_copies(exit).any(|copy| copy.may_be_open) {
            self.ask_about_open_editor(exit);
            return;
        }
        let lowest = lowest_closed(exit);
        match self.screens.iter().rposition(Screen::has_unsaved_edits) {
            Some(edited) if edited >= lowest => {
                self.screens.truncate(edited + 1);
                self.ask_about_edits(exit);
            }
            _ => self.close(exit),
        }
    }

    fn close(&mut self, exit: Exit) {
        // The first screen stays until the host ends the app.
        self.screens.truncate(lowest_closed(exit).max(1));
        if exit == Exit::Quit {
            self.request = Some(Request::Quit);
        }
    }

    /// Ctrl-C quits, with the same questions as `q`. At such a question it quits all the same, and
    /// the host rescues the edits.
    pub(in crate::tui::app) fn interrupt(&mut self) {
        match self.overlay.take() {
            Some(Overlay::LeavingMenu(_)) => self.request = Some(Request::Quit),
            Some(Overlay::Editor(editor)) => {
                self.apply_edit(&editor.text());
                self.leave(Exit::Quit);
            }
            _ => self.leave(Exit::Quit),
        }
    }

    fn ask_about_edits(&mut self, exit: Exit) {
        let name = match self.top().document().and_then(Document::path) {
            Some(path) => file_name(&path),
            None => "The program".to_owned(),
        };
        let items = vec![
            Item::with_key('s', "Save them", Action::Save(AfterSaving::Leave(exit))),
            Item::with_key('d', "Discard them", Action::DiscardEdits(exit)),
            Item::with_key('c', "Stay here", Action::Nothing),
        ];
        let menu = Menu::new(&format!("{name} has unsaved edits"), items);
        self.overlay = Some(Overlay::LeavingMenu(menu));
    }

    pub(in crate::tui::app) fn discard_edits(&mut self, exit: Exit) {
        self.top_mut().mark_saved();
        self.leave(exit);
    }

    /// A copy is watched only while its screen is open, so what the editor saves later would not
    /// arrive.
    fn ask_about_open_editor(&mut self, exit: Exit) {
        let leave = Action::AbandonEditor(exit);
        let items = vec![
            Item::with_key(
                'c',
                "Stay here, to take over what it saves",
                Action::Nothing,
            ),
            Item::with_key('l', "Leave: what it saves later will not arrive", leave),
        ];
        let menu = Menu::new("Your own editor may still be open", items);
        self.overlay = Some(Overlay::LeavingMenu(menu));
    }

    pub(in crate::tui::app) fn abandon_editor(&mut self, exit: Exit) {
        for copy in self.closing_copies(exit) {
            copy.may_be_open = false;
        }
        self.leave(exit);
    }

    /// The copies that the user's own editor was given on the screens that `exit` closes.
    fn closing_copies(&mut self, exit: Exit) -> impl Iterator<Item = &mut EditorsCopy> {
        let closing = self.screens.iter_mut().skip(lowest_closed(exit));
        closing.filter_map(|screen| screen.document_mut()?.copy.as_mut())
    }
}
