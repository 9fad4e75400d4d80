//! One form for each key, however the system reports it.
//!
//! Windows is the odd one. It reports
//!
//! - AltGr as Ctrl with Alt,
//! - each release as well as each press,
//! - a character that is typed by its number (an *Alt code*) as a release alone,
//! - and pasted text as keys.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::events;
use crate::tui::app::Focus;

/// A dead key, too, is reported as a release alone, but it only starts the character that follows.
const DEAD_KEYS: &str = "^`´¨~'\"°ˇ˘˙˛˝¸";

/// The character that `event` would put into a file, line ends and tabs included.
pub fn text_of(event: &Event) -> Option<char> {
    let key = event.as_key_event()?;
    match key.code {
        KeyCode::Enter => Some('\n'),
        KeyCode::Tab => Some('\t'),
        _ => events::key(key).typed_character(),
    }
}

/// Turns keys that came all at once into a paste, if a line end among them would otherwise submit
/// the first line.
pub fn join_paste(mut events: Vec<Event>) -> Vec<Event> {
    let text: String = events.iter().map_while(text_of).collect();
    if text.trim_end().contains('\n') {
        events.splice(..text.chars().count(), [Event::Paste(text)]);
    }
    events
}

/// Remembers as much of the earlier keys as it takes to understand the next.
#[derive(Default)]
pub struct KeyNormaliser {
    /// The characters whose keys are down. None until a release has shown that this terminal
    /// reports releases.
    held: Option<Vec<char>>,
    last_pressed: Option<KeyCode>,
}

impl KeyNormaliser {
    /// None if there is nothing to act on.
    pub fn normalise(&mut self, event: Event, focus: Focus) -> Option<Event> {
        let Event::Key(key) = event else {
            return Some(event);
        };
        if key.kind != KeyEventKind::Release {
            return self.press(key).map(Event::Key);
        }
        let alt_code = self.release(key.code)?;
        match focus {
            Focus::Text => Some(Event::Key(KeyCode::Char(alt_code).into())),
            // A release that is taken for an Alt code by mistake must not run a command.
            Focus::Commands => None,
        }
    }

    fn press(&mut self, key: KeyEvent) -> Option<KeyEvent> {
        if let Some(held) = &mut self.held
            && let KeyCode::Char(character) = key.code
            && !held.contains(&character)
        {
            held.push(character);
        }
        let previous = self.last_pressed.replace(key.code);
        let with_control = key.modifiers - KeyModifiers::SHIFT == KeyModifiers::CONTROL;
        let with_alt_gr = key
            .modifiers
            .contains(KeyModifiers::CONTROL | KeyModifiers::ALT);
        match key.code {
            // This is a line feed, which after a carriage return is the same line end.
            KeyCode::Char('j' | 'J') | KeyCode::Enter if with_control => {
                self.last_pressed = None;
                if previous == Some(KeyCode::Enter) {
                    return None;
                }
                Some(KeyCode::Enter.into())
            }
            // Caps Lock may be on.
            KeyCode::Char(letter) if with_control => {
                let code = KeyCode::Char(letter.to_ascii_lowercase());
                Some(KeyEvent::new(code, KeyModifiers::CONTROL))
            }
            KeyCode::Char(character) if with_alt_gr && !character.is_ascii_alphanumeric() => {
                Some(key.code.into())
            }
            _ => Some(key),
        }
    }

    /// Gives the character if this release belongs to no press, and so is an Alt code.
    fn release(&mut self, code: KeyCode) -> Option<char> {
        let alt_code = code.as_char().filter(|&typed| can_be_alt_code(typed));
        let Some(held) = &mut self.held else {
            // No release has been matched with a press yet, so only the last press is known.
            if alt_code.is_some() && self.last_pressed != Some(code) {
                return alt_code;
            }
            self.held = Some(Vec::new());
            return None;
        };
        let released = code.as_char()?;
        if held.is_empty() {
            return alt_code;
        }
        // If Shift or AltGr was let go first, the release names another character than the press
        // did. It is then taken to end the oldest press.
        let position = held.iter().position(|&pressed| pressed == released);
        held.remove(position.unwrap_or(0));
        None
    }
}

/// Nobody types a plain letter or digit by its number.
fn can_be_alt_code(character: char) -> bool {
    !character.is_ascii_alphanumeric() && !DEAD_KEYS.contains(character)
}
