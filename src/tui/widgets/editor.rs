//! Editing a program in place.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::style::Style;
use ratatui::widgets::Widget;
use ratatui_textarea::{CursorMove, TextArea};

use super::surface::{Surface, inset, split_bottom};
use crate::syntax::encoding::{stray_character, with_plain_line_ends};
use crate::syntax::{Diagnostic, Severity};
use crate::text::{Class, Line, Tone, is_unprintable, prose};
use crate::tui::app::App;
use crate::tui::overlay::{Overlay, key_hint};

/// How many changes Ctrl-Z can take back.
const MOST_UNDONE: usize = 100_000;

pub struct Editor {
    area: TextArea<'static>,
    /// What follows the last line: a line end, unless the text came without one.
    ending: &'static str,
    errors: Vec<Diagnostic>,
}

impl Editor {
    pub fn new(text: &str) -> Editor {
        let mut area = TextArea::from(text.lines());
        area.set_cursor_line_style(Style::new());
        area.set_max_histories(MOST_UNDONE);
        let ending = if text.is_empty() || text.ends_with('\n') {
            "\n"
        } else {
            ""
        };
        Editor {
            area,
            ending,
            errors: Vec::new(),
        }
    }

    pub fn text(&self) -> String {
        self.area.lines().join("\n") + self.ending
    }

    pub fn key(mut self: Box<Self>, app: &mut App, key: KeyEvent) {
        match (key.code, key.modifiers == KeyModifiers::CONTROL) {
            // A second Esc leaves with the errors. The text is kept, and so is the last good trace.
            (KeyCode::Esc, _) if !self.errors.is_empty() => return,
            (KeyCode::Esc, _) => {
                self.errors = app.take_edit(&self.text());
                self.errors
                    .retain(|error| error.severity == Severity::Error);
                let Some(first) = self.errors.first() else {
                    return;
                };
                let (line, column) = first.position().unwrap_or((1, 1));
                self.area.move_cursor(CursorMove::Jump(
                    (line - 1).try_into().unwrap_or(u16::MAX),
                    (column - 1).try_into().unwrap_or(u16::MAX),
                ));
            }
            (KeyCode::Char('s'), true) => {
                let errors = app.take_edit(&self.text());
                app.diagnostics.extend(errors);
                return app.save(|_| {});
            }
            (KeyCode::Char('z'), true) => self.changed(TextArea::undo),
            (KeyCode::Char('y'), true) => self.changed(TextArea::redo),
            (KeyCode::Char('u'), true) => self.changed(TextArea::delete_line_by_head),
            _ => self.changed(|area| area.input(key)),
        }
        app.overlay = Some(Overlay::Editor(self));
    }

    fn changed(&mut self, edit: impl FnOnce(&mut TextArea<'static>) -> bool) {
        if edit(&mut self.area) {
            self.errors.clear();
        }
    }

    pub fn paste(&mut self, text: &str) {
        self.changed(|area| area.insert_str(with_plain_line_ends(text)));
    }

    pub fn draw(&mut self, surface: &mut Surface) {
        let screen = surface.buffer.area;
        surface.clear(screen);
        let page = surface.page(inset(screen));
        let errors: Vec<Line> = self
            .errors
            .iter()
            .take(3)
            .flat_map(|error| page.wrap(prose(error.headline()).toned(Tone::Bad), 2))
            .collect();
        let (body, bar) = split_bottom(screen, 1);
        let (body, error_area) = split_bottom(body, errors.len().min(5));
        let inner = surface.pane(body, prose("Edit the program"));
        self.area
            .set_line_number_style(surface.theme.style(Class::Prose, Tone::Quiet));
        self.area.render(inner, surface.buffer);
        for position in inner.positions() {
            let cell = &mut surface.buffer[position];
            if let Some(meant) = cell.symbol().chars().find_map(stray_character) {
                cell.set_char(meant);
            }
            if cell.symbol().contains(is_unprintable) {
                cell.set_symbol("?");
            }
        }
        surface.rows(inset(error_area), errors);
        let leave = if self.errors.is_empty() {
            "run it"
        } else {
            "leave it for now"
        };
        surface.line(
            inset(bar),
            key_hint("Esc", leave)
                .then(key_hint("Ctrl-S", "save to a file"))
                .then(key_hint("Ctrl-Z", "undo"))
                .then(key_hint("Ctrl-Y", "redo")),
        );
    }
}
