//! Editing a program in place.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::style::Style;
use ratatui::widgets::Widget;
use ratatui_textarea::{CursorMove, TextArea};

use super::{Overlay, key_hint};
use crate::syntax::{Diagnostic, Severity, Source};
use crate::text::{Class, Line, Tone, is_unprintable, prose};
use crate::tui::app::App;
use crate::tui::surface::{Surface, inset, split_bottom};

pub struct Editor {
    area: TextArea<'static>,
    errors: Vec<Diagnostic>,
}

impl Editor {
    pub fn new(source: &Source) -> Editor {
        let mut area = TextArea::from(source.text().lines());
        area.set_cursor_line_style(Style::new());
        Editor { area, errors: Vec::new() }
    }

    pub fn text(&self) -> String {
        self.area.lines().join("\n") + "\n"
    }

    pub fn key(mut self: Box<Self>, app: &mut App, key: KeyEvent) {
        match (key.code, key.modifiers == KeyModifiers::CONTROL) {
            // A second Esc leaves with the errors. The text is kept, and so is the last good trace.
            (KeyCode::Esc, _) if !self.errors.is_empty() => return,
            (KeyCode::Esc, _) => {
                self.errors = app.take_edit(&self.text());
                self.errors.retain(|error| error.severity == Severity::Error);
                let Some(first) = self.errors.first() else { return };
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
        self.changed(|area| area.insert_str(text.replace("\r\n", "\n").replace('\r', "\n")));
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
        self.area.set_line_number_style(surface.theme.style(Class::Prose, Tone::Quiet));
        self.area.render(inner, surface.buffer);
        for position in inner.positions() {
            let cell = &mut surface.buffer[position];
            if cell.symbol().contains(is_unprintable) {
                cell.set_symbol("?");
            }
        }
        surface.rows(inset(error_area), errors);
        let leave = if self.errors.is_empty() { "run it" } else { "leave it for now" };
        surface.line(
            inset(bar),
            key_hint("Esc", leave)
                .then(key_hint("Ctrl-S", "save to a file"))
                .then(key_hint("Ctrl-Z", "undo"))
                .then(key_hint("Ctrl-Y", "redo")),
        );
    }
}
