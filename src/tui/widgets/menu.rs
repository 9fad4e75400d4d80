//! A list that pops up over the screen. Each item holds a value, and the chosen one gives it.

use super::Response;
use super::list::List;
use super::surface::{Click, Surface};
use crate::text::{Line, Tone, prose};
use crate::tui::event::{Key, KeyCode};

/// The columns before a label, for the pointer and the key: `▶ 1  `.
const LABEL_INDENT: usize = 5;
/// The spaces on both sides of the title.
const TITLE_PADDING: usize = 2;
/// A menu is at least this wide, so that its footnote fits.
const MIN_WIDTH: usize = 30;

pub struct Item<T> {
    label: Line,
    /// The key that chooses it at once.
    key: Option<char>,
    value: T,
}

impl<T> Item<T> {
    /// An item whose key is its number, if that has one digit.
    pub fn new(label: Line, value: T) -> Item<T> {
        Item {
            label,
            key: None,
            value,
        }
    }

    /// An item with a letter for its key.
    pub fn with_key(key: char, label: &str, value: T) -> Item<T> {
        Item {
            label: prose(label),
            key: Some(key),
            value,
        }
    }
}

pub struct Menu<T> {
    title: String,
    items: Vec<Item<T>>,
    list: List,
}

impl<T> Menu<T> {
    pub fn new(title: &str, mut items: Vec<Item<T>>) -> Menu<T> {
        for (item, digit) in items.iter_mut().zip('1'..='9') {
            item.key.get_or_insert(digit);
        }
        Menu {
            title: title.to_owned(),
            items,
            list: List::default(),
        }
    }

    /// The same menu, with another item than the first selected.
    pub fn selecting(mut self, index: usize) -> Menu<T> {
        self.list.select(index);
        self
    }

    /// Once it has given a value, the menu is used up.
    pub fn key(&mut self, key: Key) -> Response<T> {
        if let Some(index) = self.item_with(key) {
            self.list.select(index);
            return self.take_selected();
        }
        match key.code {
            KeyCode::Enter | KeyCode::Right | KeyCode::Char(' ') => return self.take_selected(),
            KeyCode::Esc | KeyCode::Char('q') => return Response::Close,
            KeyCode::Up | KeyCode::Char('k') => self.list.up(1),
            KeyCode::Down | KeyCode::Char('j') => self.list.down(1, self.items.len()),
            _ => {}
        }
        Response::Stay
    }

    pub fn click(&mut self, click: Click) -> Response<T> {
        if self.list.click(click) {
            self.take_selected()
        } else {
            Response::Stay
        }
    }

    fn item_with(&self, key: Key) -> Option<usize> {
        // Caps Lock may be on.
        let letter = key.typed_character()?.to_ascii_lowercase();
        self.items.iter().position(|item| item.key == Some(letter))
    }

    fn take_selected(&mut self) -> Response<T> {
        match self.items.drain(..).nth(self.list.selected()) {
            Some(item) => Response::Give(item.value),
            None => Response::Close,
        }
    }

    pub fn draw(&self, surface: &mut Surface) {
        let page = surface.page(surface.area());
        let title = prose(&self.title);
        let mut width = MIN_WIDTH.max(title.width() + TITLE_PADDING);
        let mut rows = Vec::new();
        for (index, item) in self.items.iter().enumerate() {
            width = width.max(LABEL_INDENT + page.spell(item.label.clone()).width());
            let key = prose(format!("{}  ", item.key.unwrap_or(' '))).toned(Tone::Quiet);
            let label = self.list.label(index, item.label.clone());
            rows.push(self.list.pointer(index).prose(" ").then(key).then(label));
        }
        let inner = surface.popup(width, rows.len(), title);
        self.list.draw(surface, inner, rows);
        surface.footnote(inner, "↑↓ ⏎ choose · Esc close");
    }
}
