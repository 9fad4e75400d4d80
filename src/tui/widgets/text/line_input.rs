//! One line of text, with the editing keys of a shell.
//!
//! The text area holds the line and the cursor. The keys are bound here, because a shell's differ
//! from an editor's, and because a letter with its accent, such as `σ̂`, must move as one.
//!
//! To *kill* text is to delete it in such a way that Ctrl-Y *yanks* it back.

use std::ops::Range;

use ratatui_textarea::{CursorMove, DataCursor, TextArea};
use unicode_segmentation::{GraphemeCursor, UnicodeSegmentation};
use unicode_width::UnicodeWidthStr;

use crate::tui::event::{Key, KeyCode, Modifiers};

/// What a key does to the line.
#[derive(Clone, Copy)]
enum Edit {
    Insert(char),
    MoveTo(Boundary),
    DeleteTo(Boundary),
    KillTo(Boundary),
    KillLine,
    Yank,
}

/// A place in the line, as seen from the cursor.
#[derive(Clone, Copy)]
enum Boundary {
    Start,
    PreviousWord,
    PreviousLetter,
    NextLetter,
    NextWord,
    End,
}

fn edit_for(key: Key) -> Option<Edit> {
    use KeyCode::{Backspace, Char, Delete, End, Home, Left, Right};
    const NONE: Modifiers = Modifiers::NONE;
    const CONTROL: Modifiers = Modifiers::CONTROL;
    const META: Modifiers = Modifiers::META;

    Some(match (key.code, key.modifiers) {
        (Char(typed), NONE | Modifiers::SHIFT | Modifiers::CONTROL_ALT) => Edit::Insert(typed),
        (Home, NONE) | (Char('a'), CONTROL) => Edit::MoveTo(Boundary::Start),
        (End, NONE) | (Char('e'), CONTROL) => Edit::MoveTo(Boundary::End),
        (Left, NONE) | (Char('b'), CONTROL) => Edit::MoveTo(Boundary::PreviousLetter),
        (Right, NONE) | (Char('f'), CONTROL) => Edit::MoveTo(Boundary::NextLetter),
        (Left, CONTROL) | (Char('b'), META) => Edit::MoveTo(Boundary::PreviousWord),
        (Right, CONTROL) | (Char('f'), META) => Edit::MoveTo(Boundary::NextWord),
        (Backspace, NONE) | (Char('h'), CONTROL) => Edit::DeleteTo(Boundary::PreviousLetter),
        (Delete, NONE) => Edit::DeleteTo(Boundary::NextLetter),
        (Char('w'), CONTROL) | (Char('d'), META) | (Backspace, META | Modifiers::ALT) => {
            Edit::KillTo(Boundary::PreviousWord)
        }
        (Delete, CONTROL) => Edit::KillTo(Boundary::NextWord),
        (Char('k'), CONTROL) => Edit::KillTo(Boundary::End),
        (Char('u'), CONTROL) => Edit::KillLine,
        (Char('y'), CONTROL) => Edit::Yank,
        _ => return None,
    })
}

pub struct LineInput {
    /// It always has exactly one line.
    area: TextArea<'static>,
    /// What Ctrl-Y inserts.
    killed: String,
    /// The last edit was a kill. Kills that follow each other are yanked back together.
    is_killing: bool,
}

impl LineInput {
    /// The cursor starts at the end of `text`.
    pub fn new(text: &str) -> LineInput {
        let mut input = LineInput {
            area: TextArea::default(),
            killed: String::new(),
            is_killing: false,
        };
        input.insert(text);
        input
    }

    pub fn text(&self) -> &str {
        &self.area.lines()[0]
    }

    pub fn clear(&mut self) {
        self.area = TextArea::default();
    }

    /// Inserts at the cursor. True if there was anything to insert.
    pub fn insert(&mut self, text: &str) -> bool {
        self.is_killing = false;
        self.area.insert_str(text.replace(['\r', '\n'], " "))
    }

    /// True if the key edited the text, as against moving the cursor or meaning nothing.
    pub fn key(&mut self, key: Key) -> bool {
        let Some(edit) = edit_for(key) else {
            return false;
        };
        match edit {
            // A key that bumps into an end of the line does not even interrupt a row of kills.
            Edit::MoveTo(boundary @ (Boundary::PreviousLetter | Boundary::NextLetter))
            | Edit::DeleteTo(boundary)
                if self.range_to(boundary).is_empty() =>
            {
                false
            }
            Edit::Insert(character) => self.insert(&character.to_string()),
            Edit::Yank => self.insert(&self.killed.clone()),
            Edit::MoveTo(boundary) => {
                self.is_killing = false;
                self.move_to(self.offset_of(boundary));
                false
            }
            Edit::DeleteTo(boundary) => {
                self.is_killing = false;
                self.delete(self.range_to(boundary))
            }
            // Ctrl-K counts as an edit even at the end of the line, where it kills an empty text.
            Edit::KillTo(Boundary::End) => {
                self.remember_kill(self.range_to(Boundary::End));
                self.delete(self.range_to(Boundary::End));
                true
            }
            Edit::KillTo(boundary) => self.kill(self.range_to(boundary)),
            Edit::KillLine => self.kill(0..self.text().len()),
        }
    }

    /// The columns that the text before the cursor takes.
    pub fn cursor_column(&self) -> usize {
        letter_widths(&self.text()[..self.cursor()]).sum()
    }

    /// How many columns must be scrolled out on the left, so that the cursor is at most at column
    /// `last`. No wide letter is scrolled out by half.
    pub fn scroll(&self, last: usize) -> usize {
        let needed = self.cursor_column().saturating_sub(last);
        let mut scroll = 0;
        for width in letter_widths(self.text()) {
            if scroll >= needed {
                break;
            }
            scroll += width;
        }
        scroll
    }

    /// The cursor as an offset in bytes. The text area counts characters.
    fn cursor(&self) -> usize {
        let DataCursor(_, characters) = self.area.cursor();
        let before = self.text().chars().take(characters);
        before.map(char::len_utf8).sum()
    }

    fn offset_of(&self, boundary: Boundary) -> usize {
        let text = self.text();
        let cursor = self.cursor();
        let mut letters = GraphemeCursor::new(cursor, text.len(), true);
        let found = match boundary {
            Boundary::Start | Boundary::End => None,
            Boundary::PreviousWord => word_starts(text).rfind(|&start| start < cursor),
            Boundary::NextWord => word_starts(text).find(|&start| start > cursor),
            Boundary::PreviousLetter => letters.prev_boundary(text, 0).ok().flatten(),
            Boundary::NextLetter => letters.next_boundary(text, 0).ok().flatten(),
        };
        found.unwrap_or(match boundary {
            Boundary::Start | Boundary::PreviousWord | Boundary::PreviousLetter => 0,
            Boundary::End | Boundary::NextWord | Boundary::NextLetter => text.len(),
        })
    }

    /// The bytes between the cursor and `boundary`.
    fn range_to(&self, boundary: Boundary) -> Range<usize> {
        let cursor = self.cursor();
        let other = self.offset_of(boundary);
        cursor.min(other)..cursor.max(other)
    }

    fn move_to(&mut self, offset: usize) {
        let characters = self.text()[..offset].chars().count();
        if let Ok(column) = u16::try_from(characters) {
            self.area.move_cursor(CursorMove::Jump(0, column));
            return;
        }
        // A text area cannot jump this far, but its cursor ends up after whatever is inserted.
        let before = self.text()[..offset].to_owned();
        self.area = TextArea::from([&self.text()[offset..]]);
        self.area.insert_str(before);
    }

    /// True if there was anything to delete.
    fn delete(&mut self, range: Range<usize>) -> bool {
        let characters = self.text()[range.clone()].chars().count();
        self.move_to(range.start);
        self.area.delete_str(characters)
    }

    /// True if there was anything to kill.
    fn kill(&mut self, range: Range<usize>) -> bool {
        if !range.is_empty() {
            self.remember_kill(range.clone());
        }
        self.is_killing = true;
        self.delete(range)
    }

    fn remember_kill(&mut self, range: Range<usize>) {
        let text = self.text()[range.clone()].to_owned();
        if !self.is_killing {
            self.killed = text;
        } else if range.end == self.cursor() {
            self.killed.insert_str(0, &text);
        } else {
            self.killed.push_str(&text);
        }
        self.is_killing = true;
    }
}

fn letter_widths(text: &str) -> impl Iterator<Item = usize> {
    text.graphemes(true).map(UnicodeWidthStr::width)
}

/// The offset of each word. Spaces and punctuation are no words.
fn word_starts(text: &str) -> impl DoubleEndedIterator<Item = usize> {
    let is_in_word = |c: char| !c.is_whitespace() && !c.is_ascii_punctuation();
    text.split_word_bound_indices()
        .filter(move |(_, piece)| piece.contains(is_in_word))
        .map(|(start, _)| start)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn press(input: &mut LineInput, control_letters: &str) {
        for letter in control_letters.chars() {
            input.key(Key::new(KeyCode::Char(letter), Modifiers::CONTROL));
        }
    }

    #[test]
    fn a_letter_and_its_accent_are_one() {
        let mut input = LineInput::new("aσ̂σ̂");
        press(&mut input, "bh");
        assert_eq!(input.text(), "aσ̂");
        assert_eq!(input.cursor_column(), 1);
    }

    #[test]
    fn kills_in_a_row_are_yanked_back_together() {
        let mut input = LineInput::new("sum(x, y)");
        press(&mut input, "ww");
        assert_eq!(input.text(), "sum(");
        press(&mut input, "ay");
        assert_eq!(input.text(), "x, y)sum(");
    }

    #[test]
    fn a_long_line_scrolls_by_whole_letters() {
        let mut input = LineInput::new("日本語日本語");
        assert_eq!(input.scroll(7), 6);
        press(&mut input, "a");
        assert_eq!(input.scroll(7), 0);
    }

    #[test]
    fn the_end_of_a_very_long_line_can_be_edited() {
        let start = "a".repeat(70_000);
        let mut input = LineInput::new(&format!("{start}bc"));
        press(&mut input, "aebh");
        assert_eq!(input.text(), format!("{start}c"));
    }
}
