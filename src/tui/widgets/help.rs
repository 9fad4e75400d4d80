//! The keys of the current screen, and what its marks mean.

use super::surface::{Surface, split_left};
use crate::text::{Line, Page, Tone, prose};
use crate::tui::keymap as commands;
use crate::tui::keymap::KeyContext;

const COLUMN: usize = 56;

fn key_names(keys: &str) -> String {
    let arrows = [("Left", "←"), ("Right", "→"), ("Up", "↑"), ("Down", "↓")];
    let name = |key: &str| {
        if key.starts_with("Page") {
            key.replace("Page", "Pg").replace("Down", "Dn")
        } else {
            arrows
                .iter()
                .fold(key.to_owned(), |key, arrow| key.replace(arrow.0, arrow.1))
        }
    };
    keys.split(' ')
        .take(3)
        .map(name)
        .collect::<Vec<_>>()
        .join(" ")
}

fn legend() -> Vec<Vec<Line>> {
    let marks = [
        ("selected", Tone::Selected, "what the step works on"),
        (
            "changed",
            Tone::Changed,
            "what the step brought in or bound",
        ),
        ("clash", Tone::Clash, "two symbols that do not match"),
        (
            "σ",
            Tone::Plain,
            "the mgu of the selected atom and the head",
        ),
        ("σ̂", Tone::Plain, "σ, kept to the variables of the goal"),
        ("g ↖σ̂ g′", Tone::Plain, "g′ is the resolvent of g"),
        ("✓ ✗ ?", Tone::Plain, "success, failure, not tried yet"),
    ];
    marks
        .map(|(mark, tone, meaning)| vec![prose(mark).toned(tone), prose(meaning)])
        .to_vec()
}

pub fn draw(surface: &mut Surface, place: KeyContext, scroll: &mut usize) {
    let mut rows: Vec<Vec<Line>> = commands::at(place)
        .map(|binding| {
            vec![
                prose(key_names(binding.keys)).toned(Tone::Strong),
                prose(binding.help),
            ]
        })
        .collect();
    if matches!(
        place,
        KeyContext::Unification | KeyContext::Search | KeyContext::Tree
    ) {
        rows.push(Vec::new());
        rows.extend(
            legend()
                .into_iter()
                .take(if place == KeyContext::Unification {
                    3
                } else {
                    usize::MAX
                }),
        );
    }
    let mut rows = Page::unbounded(surface.theme.ascii).table(rows, &[2]);
    let screen = surface.buffer.area;
    let in_two =
        rows.len() + 2 > screen.height.into() && usize::from(screen.width) >= 2 * COLUMN + 4;
    let second = rows.split_off(if in_two {
        rows.len().div_ceil(2)
    } else {
        rows.len()
    });
    let inner = surface.popup(
        if in_two { 2 * COLUMN } else { COLUMN + 4 },
        rows.len(),
        prose("Keys"),
    );
    let (height, hidden) = (
        usize::from(inner.height),
        rows.len().saturating_sub(inner.height.into()),
    );
    *scroll = hidden.min(*scroll);
    let (left, right) = split_left(inner, if in_two { COLUMN } else { inner.width.into() });
    surface.rows(left, rows.into_iter().skip(*scroll).take(height).collect());
    surface.rows(
        right,
        second.into_iter().skip(*scroll).take(height).collect(),
    );
    surface.footnote(
        inner,
        if *scroll < hidden {
            "↓ more · Esc close"
        } else {
            "Esc close"
        },
    );
}
