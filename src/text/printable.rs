//! Making text safe to show. A program or a file name may hold characters that a terminal would
//! obey rather than display, so these are written as escapes.

/// What stands for a tab wherever columns are counted.
pub const TAB_AS_SPACES: &str = "    ";

/// Whether this is a control character, or a mark that makes a terminal reorder a line.
pub fn is_unprintable(character: char) -> bool {
    let sets_direction = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    character.is_control() || sets_direction
}

/// `text` with every unprintable character but newline and tab written as a Prolog escape.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unprintable(character) && !matches!(character, '\n' | '\t') {
            safe.push_str(&hex_escape(character));
        } else {
            safe.push(character);
        }
    }
    safe
}

/// The Prolog escape that gives a character by its code, such as `\x1B\`.
pub fn hex_escape(character: char) -> String {
    format!("\\x{:X}\\", u32::from(character))
}
