//! The two smallest parts of a frame: the open choices and the output.

use std::mem;

use crate::sld::Moment;
use crate::text::{Line, Page, Tone};
use crate::view::frame::{OpenChoices, Row};
use crate::view::sld::SearchView;
use crate::view::{Figure, draw};

/// Only this many bytes at the end of the output are laid out, which fill any pane.
const OUTPUT_TAIL: usize = 4000;

impl SearchView<'_> {
    pub(super) fn open_choice_rows(&mut self, moment: Moment, most: usize) -> OpenChoices {
        let choices = self.choice_list(moment, most + 1);
        let has_more = choices.len() > most;
        let mut rows = Vec::new();
        for choice in choices.into_iter().take(most) {
            rows.push(Row {
                line: choice.line,
                step: Some(self.record().moment_of(choice.node).step),
            });
        }
        OpenChoices {
            is_queue: self.search.is_breadth_first(moment.subsearch),
            rows,
            has_more,
        }
    }

    /// The end of the output by `moment`. What the step itself wrote stands out.
    pub(super) fn output_rows(&mut self, moment: Moment, page: Page) -> Vec<Line> {
        let time = self.time_at(moment);
        let resolvent = self.search.step_at(moment).and_then(|step| step.made());
        let record = self.record();
        let output = last_bytes(record.output_until(time), OUTPUT_TAIL);
        let new_bytes = resolvent.map_or(0, |node| record.written_by(node).len());
        let new_rows = last_bytes(output, new_bytes).lines().count();

        let mut rows = draw::figure(Figure::Output(output.to_owned()), page);
        for row in rows.iter_mut().rev().take(new_rows) {
            *row = mem::take(row).toned(Tone::Changed);
        }
        rows
    }
}

/// The last `bytes` bytes of `text`, and the rest of the character in which they start.
fn last_bytes(text: &str, bytes: usize) -> &str {
    &text[text.floor_char_boundary(text.len().saturating_sub(bytes))..]
}
