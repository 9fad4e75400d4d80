//! What can lie over a screen and take its keys.

use crossterm::event::{KeyCode, KeyEvent};

use super::app::App;
use super::keymap::KeyContext;
pub use super::widgets::editor::Editor;
pub use super::widgets::menu::{Item, Menu};
pub use super::widgets::prompt::Prompt;
use super::widgets::surface::{Click, Surface};
use crate::text::{Line, Tone, prose};

pub enum Overlay {
    Help { place: KeyContext, scroll: usize },
    Menu(Menu),
    Prompt(Prompt),
    Editor(Box<Editor>),
}

impl Overlay {
    /// The overlay has been taken from `app`, and puts itself back if it stays.
    pub fn key(self, app: &mut App, key: KeyEvent) {
        match self {
            Overlay::Help { place, scroll } => {
                let scroll = match key.code {
                    KeyCode::Up | KeyCode::Char('k') => scroll.saturating_sub(1),
                    KeyCode::Down | KeyCode::Char('j') => scroll + 1,
                    KeyCode::PageUp => scroll.saturating_sub(10),
                    KeyCode::PageDown | KeyCode::Char(' ') => scroll + 10,
                    KeyCode::Esc | KeyCode::Enter => return,
                    // If a letter closed the help, the rest of a typed word would run as commands.
                    _ => scroll,
                };
                app.overlay = Some(Overlay::Help { place, scroll });
            }
            Overlay::Menu(menu) => menu.key(app, key),
            Overlay::Prompt(prompt) => prompt.key(app, key),
            Overlay::Editor(editor) => editor.key(app, key),
        }
    }

    pub fn click(self, app: &mut App, click: Click) {
        match (self, click) {
            (Overlay::Menu(menu), Click::Item(index)) => menu.take(app, index),
            (overlay, _) => app.overlay = Some(overlay),
        }
    }

    pub fn paste(&mut self, text: &str) {
        match self {
            Overlay::Prompt(prompt) => prompt.paste(text),
            Overlay::Editor(editor) => editor.paste(text),
            _ => {}
        }
    }

    pub fn draw(&mut self, surface: &mut Surface) {
        match self {
            Overlay::Help { place, scroll } => super::widgets::help::draw(surface, *place, scroll),
            Overlay::Menu(menu) => menu.draw(surface),
            Overlay::Prompt(prompt) => prompt.draw(surface),
            Overlay::Editor(editor) => editor.draw(surface),
        }
    }
}

/// An entry of a key bar, with the space after it.
pub fn key_hint(key: &str, label: &str) -> Line {
    prose(key)
        .toned(Tone::Strong)
        .then(prose(format!(" {label}  ")).toned(Tone::Quiet))
}
