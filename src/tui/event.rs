//! What a host tells the app: keys, the mouse, pasted text, and the reply to a request.
//!
//! These types belong to no terminal library, so that any host can make them.

use std::path::PathBuf;

use ratatui::layout::Position;

/// Something that has happened outside the app.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Key(Key),
    Mouse(Mouse),
    Paste(String),
    /// The reply to [`Request::RunEditor`](super::host::Request::RunEditor).
    EditorReturned {
        path: PathBuf,
        /// An error is a sentence for the user.
        outcome: Result<(), String>,
    },
}

/// What the mouse did. Only its left button has a meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mouse {
    Press(Position),
    Drag(Position),
    Release,
    ScrollUp,
    ScrollDown,
    Other,
}

/// One press of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub code: KeyCode,
    pub modifiers: Modifiers,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyCode {
    /// A character as it is typed, so `A` for Shift with `a`. With Ctrl, a letter is lower case.
    Char(char),
    /// A function key, by its number.
    F(u8),
    Enter,
    Esc,
    Tab,
    /// Tab with Shift, which terminals report as a key of its own.
    BackTab,
    Backspace,
    Delete,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    /// A key that has no meaning here.
    Other,
}

/// The keys that are held down with another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modifiers {
    pub shift: bool,
    pub control: bool,
    pub alt: bool,
    pub meta: bool,
    /// Super or Hyper, which belong to the desktop.
    pub system: bool,
}

impl Modifiers {
    pub const NONE: Modifiers = Modifiers {
        shift: false,
        control: false,
        alt: false,
        meta: false,
        system: false,
    };
    pub const SHIFT: Modifiers = Modifiers {
        shift: true,
        ..Modifiers::NONE
    };
    pub const CONTROL: Modifiers = Modifiers {
        control: true,
        ..Modifiers::NONE
    };
    pub const ALT: Modifiers = Modifiers {
        alt: true,
        ..Modifiers::NONE
    };
    pub const META: Modifiers = Modifiers {
        meta: true,
        ..Modifiers::NONE
    };
    pub const CONTROL_ALT: Modifiers = Modifiers {
        alt: true,
        ..Modifiers::CONTROL
    };
}

impl Key {
    pub const fn new(code: KeyCode, modifiers: Modifiers) -> Key {
        Key { code, modifiers }
    }

    pub const fn plain(code: KeyCode) -> Key {
        Key::new(code, Modifiers::NONE)
    }

    /// The character that this key adds to a text. None for a shortcut.
    pub fn typed_character(self) -> Option<char> {
        match (self.code, self.modifiers) {
            (KeyCode::Char(character), Modifiers::NONE | Modifiers::SHIFT) => Some(character),
            _ => None,
        }
    }

    /// The letter of a shortcut with Ctrl alone: `s` for Ctrl-S.
    pub fn control_letter(self) -> Option<char> {
        match (self.code, self.modifiers) {
            (KeyCode::Char(letter), Modifiers::CONTROL) => Some(letter),
            _ => None,
        }
    }
}
