//! From crossterm's events to the app's.

use crossterm::event::{self as terminal, KeyModifiers, MouseButton, MouseEventKind};
use ratatui::layout::Position;

use crate::tui::event::{Event, Key, KeyCode, Modifiers, Mouse};

/// None for what the app has no use for. It learns of a new size when it draws, for one.
pub fn for_app(event: terminal::Event) -> Option<Event> {
    match event {
        terminal::Event::Key(event) => Some(Event::Key(key(event))),
        terminal::Event::Mouse(event) => Some(Event::Mouse(mouse(event))),
        terminal::Event::Paste(text) => Some(Event::Paste(text)),
        _ => None,
    }
}

pub fn key(event: terminal::KeyEvent) -> Key {
    let code = match event.code {
        terminal::KeyCode::Char(character) => KeyCode::Char(character),
        terminal::KeyCode::F(number) => KeyCode::F(number),
        terminal::KeyCode::Enter => KeyCode::Enter,
        terminal::KeyCode::Esc => KeyCode::Esc,
        terminal::KeyCode::Tab => KeyCode::Tab,
        terminal::KeyCode::BackTab => KeyCode::BackTab,
        terminal::KeyCode::Backspace => KeyCode::Backspace,
        terminal::KeyCode::Delete => KeyCode::Delete,
        terminal::KeyCode::Left => KeyCode::Left,
        terminal::KeyCode::Right => KeyCode::Right,
        terminal::KeyCode::Up => KeyCode::Up,
        terminal::KeyCode::Down => KeyCode::Down,
        terminal::KeyCode::Home => KeyCode::Home,
        terminal::KeyCode::End => KeyCode::End,
        terminal::KeyCode::PageUp => KeyCode::PageUp,
        terminal::KeyCode::PageDown => KeyCode::PageDown,
        _ => KeyCode::Other,
    };
    let held = event.modifiers;
    let modifiers = Modifiers {
        shift: held.contains(KeyModifiers::SHIFT),
        control: held.contains(KeyModifiers::CONTROL),
        alt: held.contains(KeyModifiers::ALT),
        meta: held.contains(KeyModifiers::META),
        system: held.intersects(KeyModifiers::SUPER | KeyModifiers::HYPER),
    };
    Key::new(code, modifiers)
}

fn mouse(event: terminal::MouseEvent) -> Mouse {
    let position = Position::new(event.column, event.row);
    match event.kind {
        MouseEventKind::Down(MouseButton::Left) => Mouse::Press(position),
        MouseEventKind::Drag(MouseButton::Left) => Mouse::Drag(position),
        MouseEventKind::Up(_) => Mouse::Release,
        MouseEventKind::ScrollUp => Mouse::ScrollUp,
        MouseEventKind::ScrollDown => Mouse::ScrollDown,
        _ => Mouse::Other,
    }
}
