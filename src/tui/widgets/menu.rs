//! A short list to choose from.

use crossterm::event::{KeyCode, KeyEvent};

use super::surface::{Click, Surface, row, scroll_to};
use crate::text::{Line, Tone, prose};
use crate::tui::app::App;
use crate::tui::keys::typed_character;
use crate::tui::overlay::Overlay;

pub struct Item {
    label: Line,
    key: Option<char>,
    act: Box<dyn FnOnce(&mut App)>,
}

impl Item {
    pub fn new(label: &str, act: impl FnOnce(&mut App) + 'static) -> Item {
        Item::showing(prose(label), act)
    }

    pub fn showing(label: Line, act: impl FnOnce(&mut App) + 'static) -> Item {
        Item {
            label,
            key: None,
            act: Box::new(act),
        }
    }

    /// Gives it a key of its own, in place of its number.
    pub fn on(self, key: char) -> Item {
        Item {
            key: Some(key),
            ..self
        }
    }
}

pub struct Menu {
    pub title: String,
    items: Vec<Item>,
    pub chosen: usize,
}

impl Menu {
    pub fn new(title: &str, mut items: Vec<Item>) -> Menu {
        items
            .iter_mut()
            .zip('1'..='9')
            .for_each(|(item, digit)| item.key = item.key.or(Some(digit)));
        Menu {
            title: title.to_owned(),
            items,
            chosen: 0,
        }
    }

    pub fn key(mut self, app: &mut App, key: KeyEvent) {
        // Caps Lock may be on.
        let letter = typed_character(key).map(|letter| letter.to_ascii_lowercase());
        let keyed = self
            .items
            .iter()
            .position(|item| letter.is_some() && item.key == letter);
        match (keyed, key.code) {
            (Some(index), _) => return self.take(app, index),
            (_, KeyCode::Enter | KeyCode::Right | KeyCode::Char(' ')) => {
                let chosen = self.chosen;
                return self.take(app, chosen);
            }
            (_, KeyCode::Esc | KeyCode::Char('q')) => return,
            (_, KeyCode::Up | KeyCode::Char('k')) => self.chosen = self.chosen.saturating_sub(1),
            (_, KeyCode::Down | KeyCode::Char('j')) => {
                self.chosen = (self.chosen + 1).min(self.items.len().saturating_sub(1))
            }
            _ => {}
        }
        app.overlay = Some(Overlay::Menu(self));
    }

    pub fn take(self, app: &mut App, index: usize) {
        self.items
            .into_iter()
            .nth(index)
            .into_iter()
            .for_each(|item| (item.act)(app));
    }

    pub fn draw(&self, surface: &mut Surface) {
        let page = surface.page(surface.buffer.area);
        let widths = self
            .items
            .iter()
            .map(|item| page.spell(item.label.clone()).width() + 5);
        let inner = surface.popup(
            widths
                .chain([prose(&self.title).width() + 2, 30])
                .max()
                .unwrap_or(0),
            self.items.len(),
            prose(&self.title),
        );
        let first = scroll_to(self.chosen, self.items.len(), inner.height.into());
        for (index, item) in self
            .items
            .iter()
            .enumerate()
            .skip(first)
            .take(inner.height.into())
        {
            let key = prose(format!("{}  ", item.key.unwrap_or(' '))).toned(Tone::Quiet);
            let line = if index == self.chosen {
                prose("▶ ")
                    .then(key)
                    .then(item.label.clone().toned(Tone::Cursor))
            } else {
                prose("  ").then(key).then(item.label.clone())
            };
            surface.line(row(inner, index - first), line);
            surface.on_click(row(inner, index - first), Click::Item(index));
        }
        surface.footnote(inner, "↑↓ ⏎ choose · Esc close");
    }
}
