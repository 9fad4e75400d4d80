//! The bar that shows where a step lies among all steps.

use std::ops::RangeInclusive;

use ratatui::layout::Rect;

use super::surface::{Click, Surface, inset, split_left};
use crate::text::{Class, Line, Tone, prose};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Failure,
    Answer,
}

pub struct Timeline {
    pub step: u64,
    pub length: u64,
    /// More steps may follow.
    pub is_open: bool,
    /// What lies ahead is not given away.
    pub hides_future: bool,
}

/// The step for a click at `column` on a bar in `area`.
pub fn step_at(area: Rect, column: u16, length: u64) -> u64 {
    let (offset, last) = (
        u128::from(column.clamp(area.x, area.right().max(area.x + 1) - 1) - area.x),
        u128::from(area.width.max(2) - 1),
    );
    ((offset * u128::from(length) + last / 2) / last) as u64
}

impl Timeline {
    pub fn draw(
        &self,
        surface: &mut Surface,
        area: Rect,
        mark_in: impl Fn(RangeInclusive<u64>) -> Option<Mark>,
    ) {
        let total = if self.hides_future {
            "?".to_owned()
        } else {
            format!("{}{}", self.length, if self.is_open { "+" } else { "" })
        };
        let counter = format!("step {}/{total}", self.step);
        let area = inset(area);
        let bar = split_left(
            area,
            usize::from(area.width)
                .saturating_sub(8 + 2 * total.len().max(self.length.to_string().len())),
        )
        .0;
        let (last, length) = (
            u128::from(bar.width.max(2) - 1),
            u128::from(self.length.max(1)),
        );
        let first_step_in = |column: u128| (column * length).div_ceil(last) as u64;
        let is_dense = length * 2 > last;
        let mut line = Line::default();
        for column in 0..=last {
            let steps = first_step_in(column)
                ..=self.length.min(first_step_in(column + 1).saturating_sub(1));
            let is_past = column * length <= u128::from(self.step) * last;
            let mark = (!steps.is_empty() && (is_past || !self.hides_future))
                .then(|| mark_in(steps.clone()))
                .flatten();
            let (glyph, tone) = match mark {
                _ if steps.contains(&self.step) => ("●", Tone::Path),
                Some(Mark::Answer) => ("✓", Tone::Good),
                Some(Mark::Failure) => (
                    if is_dense { "┅" } else { "✗" },
                    if is_past { Tone::Bad } else { Tone::Quiet },
                ),
                None if is_past => ("━", Tone::Path),
                None => ("─", Tone::Quiet),
            };
            line.push(glyph, Class::Prose, tone);
        }
        surface.line(bar, line);
        surface.on_click(bar, Click::Timeline(self.length));
        surface.right(area, prose(counter));
    }
}
