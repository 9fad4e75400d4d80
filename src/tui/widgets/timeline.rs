//! The bar that shows where a step lies among all steps. It marks only the steps that have
//! been seen, so that it does not give away where the answers will be.
//!
//! ```text
//! ━━━━━✗━━━━━●────────────  step 2/4
//! ```

use std::ops::RangeInclusive;

use ratatui::layout::Rect;

use super::area::{inset, split_left};
use super::surface::{Click, Surface};
use crate::text::{Class, Line, Tone, prose};
use crate::trace::TimelineMark;

/// The columns of the counter besides its two numbers, with the gap before it.
const COUNTER_COLUMNS: usize = "  step /".len();

pub struct Timeline {
    /// The step on screen.
    pub step: u64,
    /// The number of the last step.
    pub length: u64,
    /// More steps may follow.
    pub is_open: bool,
    /// Not even the number of steps is given away.
    pub hides_future: bool,
}

/// The step nearest to a click at `column`, on a bar in `area` whose last step is `length`.
pub fn step_at(area: Rect, column: u16, length: u64) -> u64 {
    let offset = column.saturating_sub(area.x);
    let offset = u128::from(offset.min(area.width.saturating_sub(1)));
    let last = last_column(area);
    ((offset * u128::from(length) + last / 2) / last) as u64
}

/// It is at least 1, so that one can divide by it, and wide enough to be multiplied by any step.
fn last_column(bar: Rect) -> u128 {
    u128::from(bar.width.saturating_sub(1).max(1))
}

impl Timeline {
    /// `mark_in` gives the mark for a column that stands for these steps.
    pub fn draw(
        &self,
        surface: &mut Surface,
        area: Rect,
        mark_in: impl Fn(RangeInclusive<u64>) -> Option<TimelineMark>,
    ) {
        let area = inset(area);
        let total = self.total();
        // The counter gets room for its largest number, so the bar keeps its width while stepping.
        let digits = total.len().max(self.length.to_string().len());
        let bar_width = usize::from(area.width).saturating_sub(COUNTER_COLUMNS + 2 * digits);
        let (bar, _) = split_left(area, bar_width);
        surface.line(bar, self.bar(last_column(bar), mark_in));
        surface.on_click(bar, Click::Timeline(self.length));
        surface.right_aligned(area, prose(format!("step {}/{total}", self.step)));
    }

    fn total(&self) -> String {
        if self.hides_future {
            "?".to_owned()
        } else if self.is_open {
            format!("{}+", self.length)
        } else {
            self.length.to_string()
        }
    }

    /// Spreads the steps over the columns from 0 to `last`. A column may get none, or many.
    fn bar(
        &self,
        last: u128,
        mark_in: impl Fn(RangeInclusive<u64>) -> Option<TimelineMark>,
    ) -> Line {
        let length = u128::from(self.length.max(1));
        let first_step_in = |column: u128| (column * length).div_ceil(last) as u64;
        // Crosses that touch each other would drown everything else.
        let is_dense = length * 2 > last;
        let failure = if is_dense { "┅" } else { "✗" };

        let mut line = Line::default();
        for column in 0..=last {
            let last_step = self.length.min(first_step_in(column + 1).saturating_sub(1));
            let steps = first_step_in(column)..=last_step;
            if steps.contains(&self.step) {
                line.push("●", Class::Prose, Tone::Path);
                continue;
            }
            let is_past = column * length <= u128::from(self.step) * last;
            let mark = if steps.is_empty() || !is_past {
                None
            } else {
                mark_in(steps)
            };
            let (glyph, tone) = match mark {
                Some(TimelineMark::Answer) => ("✓", Tone::Good),
                Some(TimelineMark::Failure) => (failure, Tone::Bad),
                None if is_past => ("━", Tone::Path),
                None => ("─", Tone::Quiet),
            };
            line.push(glyph, Class::Prose, tone);
        }
        line
    }
}
