//! One form for each key, however the system reports it.
//!
//! Windows is the odd one. It reports AltGr as Ctrl with Alt, each release as well as each press, a character that is
//! typed by its number (an Alt code) as a release alone, and pasted text as keys.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// A dead key, too, is reported as a release alone, but it only starts the character that follows it.
const DEAD_KEYS: &str = "^`´¨~'\"°ˇ˘˙˛˝¸";

#[derive(Default)]
pub struct Keys {
    /// The characters whose keys are down. None until a release has shown that this terminal reports them.
    held: Option<Vec<char>>,
    last_pressed: Option<KeyCode>,
}

/// The character that `key` adds to a text, if it is not a shortcut.
pub fn typed_character(key: KeyEvent) -> Option<char> {
    key.code
        .as_char()
        .filter(|_| (key.modifiers - KeyModifiers::SHIFT).is_empty())
}

/// The text that `event` would put into a file, line ends and tabs included.
pub fn text_of(event: &Event) -> Option<char> {
    match event.as_key_event()? {
        KeyEvent {
            code: KeyCode::Enter,
            ..
        } => Some('\n'),
        KeyEvent {
            code: KeyCode::Tab, ..
        } => Some('\t'),
        key => typed_character(key),
    }
}

/// Turns keys that came all at once into a paste, if a line end among them would otherwise submit the first line.
pub fn join_paste(mut events: Vec<Event>) -> Vec<Event> {
    let text: String = events.iter().map_while(text_of).collect();
    if text.trim_end().contains('\n') {
        events.splice(..text.chars().count(), [Event::Paste(text)]);
    }
    events
}

impl Keys {
    /// None if there is nothing to act on. Alt codes count only where text is typed.
    pub fn translate(&mut self, event: Event, is_typing: bool) -> Option<Event> {
        let Event::Key(key) = event else {
            return Some(event);
        };
        if key.kind == KeyEventKind::Release {
            let character = self.release(key.code).filter(|_| is_typing)?;
            return Some(Event::Key(KeyCode::Char(character).into()));
        }
        if let (Some(held), KeyCode::Char(character)) = (&mut self.held, key.code)
            && !held.contains(&character)
        {
            held.push(character);
        }
        let follows_return = self.last_pressed.replace(key.code) == Some(KeyCode::Enter);
        let with_control = key.modifiers - KeyModifiers::SHIFT == KeyModifiers::CONTROL;
        let with_alt_gr = key
            .modifiers
            .contains(KeyModifiers::CONTROL | KeyModifiers::ALT);
        let key = match key.code {
            // This is a line feed, which after a carriage return is the same line end.
            KeyCode::Char('j' | 'J') | KeyCode::Enter if with_control => {
                self.last_pressed = None;
                (!follows_return).then_some(KeyCode::Enter)?.into()
            }
            KeyCode::Char(letter) if with_control => KeyEvent::new(
                KeyCode::Char(letter.to_ascii_lowercase()),
                KeyModifiers::CONTROL,
            ),
            KeyCode::Char(character) if with_alt_gr && !character.is_ascii_alphanumeric() => {
                key.code.into()
            }
            _ => key,
        };
        Some(Event::Key(key))
    }

    /// Gives the character if this release belongs to no press, and so is an Alt code.
    fn release(&mut self, code: KeyCode) -> Option<char> {
        let character = code
            .as_char()
            .filter(|character| !character.is_ascii_alphanumeric());
        let could_be_code = character.filter(|&character| !DEAD_KEYS.contains(character));
        let Some(held) = &mut self.held else {
            let alt_code = could_be_code.filter(|_| self.last_pressed != Some(code));
            self.held = alt_code.is_none().then(Vec::new);
            return alt_code;
        };
        if code.as_char().is_none() || held.is_empty() {
            return could_be_code;
        }
        // If Shift or AltGr was let go first, the release names another character than the press did.
        held.remove(
            held.iter()
                .position(|&pressed| KeyCode::Char(pressed) == code)
                .unwrap_or(0),
        );
        None
    }
}
