//! Breaking the texts of a tree into rows, so that the tree gets narrower.
//!
//! A goal is broken between its atoms, and a substitution between its bindings. Only an atom or a
//! binding that is long by itself is broken inside.

use std::mem;

use unicode_width::UnicodeWidthStr;

use crate::text::{Class, Line, Page, Tone};
use crate::view::TreeNode;

/// An atom, a binding or a sentence of this width stays on one row, however narrow the rows are.
const WIDEST_UNBROKEN: usize = 30;

/// The same for one without a comma, such as `s(s(s(0)))`, which has no good place to be broken.
const WIDEST_UNBROKEN_CHAIN: usize = 60;

/// The brackets that are open at the commas of a goal, and at those of a substitution.
const BETWEEN_ATOMS: i64 = 0;
const BETWEEN_BINDINGS: i64 = 1;

/// How a selected atom gets its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Underlining {
    /// Its tone says so, and the terminal or the format draws the line.
    ByTone,
    /// Plain text has no tones, so the line takes a row of its own.
    ByRow,
}

/// The texts of a node in rows, each of which is centred on the node.
#[derive(Clone, Debug, Default)]
pub struct NodeText {
    pub edge: Vec<Line>,
    /// It has at least one row.
    pub label: Vec<Line>,
    pub notes: Vec<Line>,
}

impl NodeText {
    /// The texts of `node`, in rows that are as wide as `page` where they can be.
    pub(super) fn of(node: &TreeNode, page: Page, underlining: Underlining) -> NodeText {
        let mut label = rows(&node.label, page, BETWEEN_ATOMS);
        if underlining == Underlining::ByRow {
            label = with_underlines(label, page);
        }
        if label.is_empty() {
            label.push(Line::default());
        }
        let notes = node.notes.iter();
        NodeText {
            edge: rows(&node.edge, page, BETWEEN_BINDINGS),
            label,
            notes: notes
                .flat_map(|note| rows(note, page, BETWEEN_BINDINGS))
                .collect(),
        }
    }

    /// The rows of the label and of the notes.
    pub fn height(&self) -> usize {
        self.label.len() + self.notes.len()
    }
}

/// `line` in rows, broken at the commas that have `open_brackets` round them.
fn rows(line: &Line, page: Page, open_brackets: i64) -> Vec<Line> {
    let line = page.spell(line.clone());
    if line.is_empty() {
        return Vec::new();
    }
    if line.width() <= page.width {
        return vec![line];
    }
    let mut rows: Vec<Line> = Vec::new();
    for item in items(&line, open_brackets) {
        match rows.last_mut() {
            Some(row) if row.width() + 1 + item.width() <= page.width => {
                *row = mem::take(row).notation(" ").then(item);
            }
            _ => {
                let width = page.width.max(widest_unbroken(&item));
                rows.extend(page.with_width(width).wrap(item, 0));
            }
        }
    }
    rows
}

fn widest_unbroken(item: &Line) -> usize {
    let mut spans = item.spans.iter();
    if spans.any(|span| span.class == Class::Prose || span.text.contains(", ")) {
        WIDEST_UNBROKEN
    } else {
        WIDEST_UNBROKEN_CHAIN
    }
}

/// The parts of `line` between those commas. Each keeps its comma, and loses the space after it.
fn items(line: &Line, open_brackets: i64) -> Vec<Line> {
    let mut items = Vec::new();
    let mut item = Line::default();
    let mut open = 0;
    for span in &line.spans {
        if span.class != Class::Notation {
            // A phrase is parted from the term after it, so that the term can stay on one row.
            let phrase = span
                .text
                .strip_suffix(' ')
                .filter(|text| text.contains(' '));
            match phrase.filter(|_| span.class == Class::Prose && open == 0) {
                Some(phrase) => {
                    item.push(phrase, span.class, span.tone);
                    items.push(mem::take(&mut item));
                }
                None => item.spans.push(span.clone()),
            }
            continue;
        }
        for part in span.text.split_inclusive(", ") {
            open += part.matches(['(', '[', '{']).count() as i64;
            open -= part.matches([')', ']', '}']).count() as i64;
            if open == open_brackets && part.ends_with(", ") {
                item.push(part.trim_end(), span.class, span.tone);
                items.push(mem::take(&mut item));
            } else {
                item.push(part, span.class, span.tone);
            }
        }
    }
    if !item.is_empty() {
        items.push(item);
    }
    items
}

/// Puts a row with a line under each of `rows` that has something underlined. It is as wide as that
/// row, so that the two are centred alike.
fn with_underlines(rows: Vec<Line>, page: Page) -> Vec<Line> {
    let mut all = Vec::new();
    for row in rows {
        let has_underline = row.spans.iter().any(|span| span.tone.is_underlined());
        let mut underline = Line::default();
        for span in &row.spans {
            let mark = if span.tone.is_underlined() {
                "‾"
            } else {
                " "
            };
            underline.push(&mark.repeat(span.text.width()), Class::Prose, Tone::Plain);
        }
        all.push(row);
        if has_underline {
            all.push(page.spell(underline));
        }
    }
    all
}
