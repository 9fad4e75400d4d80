//! The row at the bottom of the screen that names the most useful keys.

use ratatui::layout::Rect;

use super::area::split_left;
use super::surface::{Click, Surface};
use crate::text::{Line, Tone, prose};
use crate::tui::keymap::{Binding, Command};

/// The space after each entry.
const GAP: &str = "  ";

/// An entry of a key bar, with the space after it.
pub fn key_hint(keys: &str, label: &str) -> Line {
    let label = prose(format!(" {label}{GAP}")).toned(Tone::Quiet);
    prose(keys).toned(Tone::Strong).then(label)
}

pub struct KeyBar {
    /// These are dropped from the end until the rest fits.
    optional: Vec<Entry>,
    /// The help and the way out, which are always shown.
    essential: Vec<Entry>,
}

struct Entry {
    /// What a click on it does.
    command: Command,
    text: Line,
}

impl Entry {
    fn new(command: Command, keys: &str, label: &str) -> Entry {
        Entry {
            command,
            text: key_hint(keys, label),
        }
    }
}

impl KeyBar {
    /// `way_out` is the one of [`Command::Leave`] and [`Command::Quit`] that is to be shown.
    pub fn new(keys: &[&Binding], way_out: Command) -> KeyBar {
        let mut optional = Vec::new();
        let mut essential = Vec::new();
        for binding in keys {
            let Some(hint) = binding.hint else { continue };
            let entry = Entry::new(binding.command, hint.keys, hint.label);
            if entry.command == Command::Help || entry.command == way_out {
                essential.push(entry);
            } else if !matches!(entry.command, Command::Leave | Command::Quit) {
                optional.push(entry);
            }
        }
        KeyBar {
            optional,
            essential,
        }
    }

    /// The same bar with only what a lecturer needs.
    pub fn for_presenting(self, keys: &[&Binding]) -> KeyBar {
        let mut optional = vec![
            Entry::new(Command::Forward, "←→", "step"),
            Entry::new(Command::HoldBack, "r", "hold back results"),
            Entry::new(Command::Present, "P", "leave presenter mode"),
        ];
        optional.retain(|entry| keys.iter().any(|key| key.command == entry.command));
        KeyBar { optional, ..self }
    }

    pub fn draw(mut self, surface: &mut Surface, mut area: Rect) {
        let page = surface.page(area);
        for entry in self.optional.iter_mut().chain(&mut self.essential) {
            entry.text = page.spell(std::mem::take(&mut entry.text));
        }
        // The space after the last entry need not fit.
        while self.width() > page.width + GAP.len() && !self.optional.is_empty() {
            self.optional.pop();
        }
        for entry in self.optional.into_iter().chain(self.essential) {
            let (place, rest) = split_left(area, entry.text.width());
            surface.line(place, entry.text.columns(0, place.width.into()));
            surface.on_click(place, Click::Command(entry.command));
            area = rest;
        }
    }

    fn width(&self) -> usize {
        let entries = self.optional.iter().chain(&self.essential);
        entries.map(|entry| entry.text.width()).sum()
    }
}
