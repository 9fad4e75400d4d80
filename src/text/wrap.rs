//! Breaking a long line into rows, at the places where a person would break it.
//!
//! Each place where a row could end has a cost, and the last of the cheapest places is taken.
//! Brackets count most, so a clause is broken between its atoms rather than inside one:
//!
//! ```text
//! grandparent(X, Z) :-                  grandparent(X, Z) :- parent(X,
//!   parent(X, Y), parent(Y, Z).   not     Y), parent(Y, Z).
//! ```

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::{Class, Line, Tone};

/// What it costs to break a line at some place. Only the order of the costs matters.
type Cost = i64;

/// After the neck of a clause (`:-` or `←`), which is the best place of all.
const AFTER_NECK: Cost = -1;
/// At a space between words, or at the space after a comma.
const BETWEEN_ITEMS: Cost = 0;
/// After a comma that has no space after it, as in `f(a,b)`.
const AFTER_TIGHT_COMMA: Cost = 1;
/// At any other space in a formula, such as one beside an operator.
const WITHIN_FORMULA: Cost = 3;
/// What each open bracket adds. No place is better than one with fewer brackets round it.
const PER_OPEN_BRACKET: Cost = 4;

/// A row keeps at least this share of what would fit on it, however good an earlier break is.
const LEAST_PERCENT_FILLED: usize = 40;

/// What a reader sees as one character, with its style. A line is never broken inside one.
#[derive(Clone, Copy)]
struct Grapheme<'a> {
    text: &'a str,
    class: Class,
    tone: Tone,
}

impl Grapheme<'_> {
    fn is_space(&self) -> bool {
        self.text == " "
    }

    fn is_in_formula(&self) -> bool {
        !matches!(self.class, Class::Prose | Class::Code)
    }

    /// How this changes the number of open brackets. Those in prose do not count.
    fn bracket_balance(&self) -> i64 {
        match self.text {
            "(" | "[" | "{" if self.is_in_formula() => 1,
            ")" | "]" | "}" if self.is_in_formula() => -1,
            _ => 0,
        }
    }
}

/// Breaks `line` into rows of `width` columns, of which all but the first are indented by `hang`.
/// The spaces at a break are dropped.
pub(super) fn into_rows(line: &Line, width: usize, hang: usize) -> Vec<Line> {
    let graphemes = graphemes_of(line);
    let mut rest = graphemes.as_slice();
    let mut rows = Vec::new();
    while !rest.is_empty() {
        let indent = if rows.is_empty() { 0 } else { hang };
        let (row, after) = rest.split_at(row_length(rest, width - indent));
        rows.push(indented_row(row, indent));
        let leading_spaces = after.iter().take_while(|next| next.is_space()).count();
        rest = &after[leading_spaces..];
    }
    rows
}

fn graphemes_of(line: &Line) -> Vec<Grapheme<'_>> {
    let mut graphemes = Vec::new();
    for span in &line.spans {
        graphemes.extend(span.text.graphemes(true).map(|text| Grapheme {
            text,
            class: span.class,
            tone: span.tone,
        }));
    }
    graphemes
}

/// One row, without the spaces at its end.
fn indented_row(graphemes: &[Grapheme], indent: usize) -> Line {
    let trailing_spaces = graphemes
        .iter()
        .rev()
        .take_while(|last| last.is_space())
        .count();
    let mut row = Line::default().indented(indent);
    for grapheme in &graphemes[..graphemes.len() - trailing_spaces] {
        row.push(grapheme.text, grapheme.class, grapheme.tone);
    }
    row
}

/// How many of `graphemes` go on a row of `room` columns. Where there is no place to break, the
/// row is filled to its end.
fn row_length(graphemes: &[Grapheme], room: usize) -> usize {
    // Every row takes at least one grapheme, or wrapping would never end.
    let longest = count_fitting(graphemes, room).max(1);
    if longest == graphemes.len() {
        return longest;
    }
    let shortest = longest * LEAST_PERCENT_FILLED / 100;

    let mut best_length = longest;
    let mut best_cost = Cost::MAX;
    let mut open_brackets = 0;
    for length in 1..=longest {
        open_brackets += graphemes[length - 1].bracket_balance();
        let Some(cost) = cost_of_break(&graphemes[..length], graphemes[length]) else {
            continue;
        };
        let cost = cost + open_brackets * PER_OPEN_BRACKET;
        if length >= shortest && cost <= best_cost {
            best_length = length;
            best_cost = cost;
        }
    }
    best_length
}

/// How many of the first `graphemes` fit in `room` columns.
fn count_fitting(graphemes: &[Grapheme], room: usize) -> usize {
    let mut used = 0;
    for (index, grapheme) in graphemes.iter().enumerate() {
        used += grapheme.text.width();
        if used > room {
            return index;
        }
    }
    graphemes.len()
}

/// The cost of a break between `row` and `next`, apart from brackets. None if that is no place
/// for a break.
fn cost_of_break(row: &[Grapheme], next: Grapheme) -> Option<Cost> {
    let last = row.last()?;
    let is_after_comma = last.text == ",";
    if !next.is_space() {
        return (is_after_comma && last.is_in_formula()).then_some(AFTER_TIGHT_COMMA);
    }
    if ends_with_neck(row) {
        Some(AFTER_NECK)
    } else if is_after_comma || !last.is_in_formula() || next.class == Class::Prose {
        Some(BETWEEN_ITEMS)
    } else {
        Some(WITHIN_FORMULA)
    }
}

/// Whether `row` ends in `←`, `:-` or `<-`.
fn ends_with_neck(row: &[Grapheme]) -> bool {
    match row {
        [.., last] if last.text == "←" => true,
        [.., before, last] => matches!(before.text, ":" | "<") && last.text == "-",
        _ => false,
    }
}
