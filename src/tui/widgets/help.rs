//! The keys of the current screen, and what its marks mean.

use std::convert::Infallible;

use super::Response;
use super::area::split_left;
use super::surface::{PANE_COLUMNS, PANE_ROWS, Surface};
use crate::text::{Line, Page, Tone, prose};
use crate::tui::event::{Key, KeyCode};
use crate::tui::keymap::{Binding, KeyContext};

/// The width of each of two columns, and that of a single one.
const COLUMN_WIDTH: usize = 56;
const SINGLE_COLUMN_WIDTH: usize = 60;
/// The space between a key and what it does.
const GAP: usize = 2;
/// More keys for one command would make every row wider.
const MAX_KEYS_LISTED: usize = 3;
/// How far PageUp and PageDown scroll.
const PAGE_ROWS: usize = 10;

/// Each mark as it looks, and its meaning.
type Legend = &'static [(&'static str, Tone, &'static str)];

#[rustfmt::skip]
const STEP_MARKS: Legend = &[
    ("selected", Tone::Selected, "what the step works on"),
    ("changed", Tone::Changed, "what the step brought in or bound"),
    ("clash", Tone::Clash, "two symbols that do not match"),
];

#[rustfmt::skip]
const TERM_MARKS: Legend = &[
    ("x =", Tone::Substitution, "the tree under it has taken the place of x"),
    ("…", Tone::Plain, "a part of a tree for which there is no room"),
];

#[rustfmt::skip]
const SEARCH_MARKS: Legend = &[
    ("σ", Tone::Plain, "the mgu of the selected atom and the head"),
    ("σ̂", Tone::Plain, "σ, kept to the variables of the goal"),
    ("g ↖σ̂ g′", Tone::Plain, "g′ is the resolvent of g"),
    ("✓ ✗ ?", Tone::Plain, "success, failure, not tried yet"),
];

pub struct Help {
    context: KeyContext,
    keys: Vec<&'static Binding>,
    /// The first row in view.
    scroll: usize,
}

impl Help {
    pub fn new(context: KeyContext, keys: Vec<&'static Binding>) -> Help {
        Help {
            context,
            keys,
            scroll: 0,
        }
    }

    pub fn key(&mut self, key: Key) -> Response<Infallible> {
        self.scroll = match key.code {
            KeyCode::Esc | KeyCode::Enter => return Response::Close,
            KeyCode::Up | KeyCode::Char('k') => self.scroll.saturating_sub(1),
            KeyCode::Down | KeyCode::Char('j') => self.scroll + 1,
            KeyCode::PageUp => self.scroll.saturating_sub(PAGE_ROWS),
            KeyCode::PageDown | KeyCode::Char(' ') => self.scroll + PAGE_ROWS,
            // If a letter closed the help, the rest of a typed word would run as commands.
            _ => self.scroll,
        };
        Response::Stay
    }

    /// Draws in two columns if one is too long for the screen, and two are not too wide.
    pub fn draw(&mut self, surface: &mut Surface) {
        let mut rows = Page::unlimited(surface.theme.charset).table(self.cells(), &[GAP]);
        let screen = surface.area();
        let is_too_long = rows.len() + PANE_ROWS > screen.height.into();
        let has_room_for_two = usize::from(screen.width) >= 2 * COLUMN_WIDTH + PANE_COLUMNS;
        let in_two_columns = is_too_long && has_room_for_two;

        let (width, length) = if in_two_columns {
            (2 * COLUMN_WIDTH, rows.len().div_ceil(2))
        } else {
            (SINGLE_COLUMN_WIDTH, rows.len())
        };
        let inner = surface.popup(width, length, prose("Keys"));
        let hidden = length.saturating_sub(inner.height.into());
        self.scroll = self.scroll.min(hidden);

        if in_two_columns {
            let second_half = rows.split_off(length);
            let (left, right) = split_left(inner, COLUMN_WIDTH);
            surface.rows_from(left, rows, self.scroll);
            surface.rows_from(right, second_half, self.scroll);
        } else {
            surface.rows_from(inner, rows, self.scroll);
        }
        if self.scroll < hidden {
            surface.footnote(inner, "↓ more · Esc close");
        } else {
            surface.footnote(inner, "Esc close");
        }
    }

    /// The rows of the table: the keys, and after an empty row the marks.
    fn cells(&self) -> Vec<Vec<Line>> {
        let mut rows = Vec::new();
        for binding in &self.keys {
            let keys = prose(key_names(binding.keys)).toned(Tone::Strong);
            rows.push(vec![keys, prose(binding.help)]);
        }
        let marks = match self.context {
            KeyContext::Unification => [STEP_MARKS, TERM_MARKS].concat(),
            KeyContext::Search | KeyContext::Tree => [STEP_MARKS, SEARCH_MARKS].concat(),
            _ => return rows,
        };
        rows.push(Vec::new());
        for (mark, tone, meaning) in marks {
            rows.push(vec![prose(mark).toned(tone), prose(meaning)]);
        }
        rows
    }
}

fn key_names(keys: &[Key]) -> String {
    let names: Vec<String> = keys.iter().take(MAX_KEYS_LISTED).map(key_name).collect();
    names.join(" ")
}

fn key_name(key: &Key) -> String {
    let name = match key.code {
        KeyCode::Char(' ') => "Space",
        KeyCode::Char(character) => &character.to_string(),
        KeyCode::F(number) => &format!("F{number}"),
        KeyCode::Left => "←",
        KeyCode::Right => "→",
        KeyCode::Up => "↑",
        KeyCode::Down => "↓",
        KeyCode::PageUp => "PgUp",
        KeyCode::PageDown => "PgDn",
        // The other keys are called what is written on them.
        other => &format!("{other:?}"),
    };
    let shift = if key.modifiers.shift { "Shift-" } else { "" };
    format!("{shift}{name}")
}
