//! The ways in which Markdown can lose a program or an exercise without a word.
//!
//! Any text is valid Markdown. A block with a misspelt name is simply shown, and one after a
//! missing fence becomes part of the block above it. `sigmahat check` would then pass a lesson
//! whose exercises it never saw, so each of these cases is reported as an error.

use super::fences::{BlockKind, Fence, fences_in, openings_in};
use crate::lesson::Lesson;
use crate::syntax::Source;

/// No more blocks than this are reported in any one place, so that the report stays readable.
const MAX_REPORTED: usize = 100;

const NEVER_CLOSED: &str = "this block is never closed: a line with ``` is missing";

impl Lesson {
    pub(super) fn report_lost_in_paragraph(&mut self, paragraph: &Source) {
        let reason = "it is part of a paragraph: put its fence at the start of a line";
        self.report_lost(openings_in(paragraph), reason);
    }

    pub(super) fn report_lost_in_indented_block(&mut self, body: &Source) {
        let reason = "it is indented by four spaces or more, so it is only shown";
        self.report_lost(openings_in(body), reason);
    }

    /// HTML goes on to the next blank line. A comment that is closed hides its blocks on purpose.
    pub(super) fn report_lost_in_html(&mut self, html: &Source) {
        let after_comments = match html.text().rfind("-->") {
            Some(end) => html.after(end),
            None => html.clone(),
        };
        let reason = if after_comments.text().contains("<!--") {
            "it is inside a comment that no `-->` closes"
        } else {
            "it is inside the HTML above it, which has to end with a blank line"
        };
        self.report_lost(openings_in(&after_comments), reason);
    }

    /// Reports a block whose closing fence is missing, and the blocks that it has swallowed.
    /// `whole` is the block with its fences, and `body` is what lies between them.
    pub(super) fn report_if_unclosed(&mut self, opening: &Fence, body: &Source, whole: &Source) {
        let last_line = whole.trimmed().lines().skip(1).last();
        let last_fence = last_line.and_then(|line| Fence::on(&line));
        let is_closed = last_fence.is_some_and(|fence| fence.closes(opening));
        let is_ours = opening.kind().is_some();

        // If the next block's fence was taken for text, that block's end has closed this one.
        let has_swallowed = fences_in(body)
            .any(|inner| inner.is_as_strong_as(opening) && (is_ours || inner.kind().is_some()));
        if is_closed && !has_swallowed {
            return;
        }
        let mut lost = openings_in(body)
            .filter(|inner| !is_closed || inner.is_as_strong_as(opening))
            .peekable();
        if has_swallowed || is_ours || lost.peek().is_some() {
            self.diagnostics.push(opening.line.error(NEVER_CLOSED));
            self.report_lost(lost, "it is inside the block above it");
        } else {
            // A last block that only shows text has lost nothing by running to the end.
            self.diagnostics.push(opening.line.warning(NEVER_CLOSED));
        }
    }

    /// Reports a block that is neither a program nor an exercise, if it was meant as one.
    pub(super) fn report_if_misnamed(&mut self, opening: &Fence, body: &Source) {
        let name = &opening.name;
        let intended = opening.intended_name();
        let message = if let Some(intended) = intended {
            format!("`{name}` is no kind of block; did you mean `{intended}`?")
        } else if states_result(opening, body) {
            format!("this block states a result, but `{name}` is no kind of exercise")
        } else if opening.has_exercise_word() {
            format!("this block has options, but `{name}` is no kind of exercise")
        } else {
            return;
        };
        self.count_lost(intended.and_then(BlockKind::named));
        self.diagnostics.push(opening.line.error(message));
    }

    fn report_lost(&mut self, openings: impl Iterator<Item = Fence>, reason: &str) {
        for opening in openings.take(MAX_REPORTED) {
            self.count_lost(opening.kind());
            let message = format!("this block is not read: {reason}");
            self.diagnostics.push(opening.line.error(message));
        }
    }

    /// A lost block counts as an exercise unless it is known to be a program.
    fn count_lost(&mut self, kind: Option<BlockKind>) {
        if !matches!(kind, Some(BlockKind::Program(_))) {
            self.lost_exercises += 1;
        }
    }
}

/// Whether a block has a `=>` line of its own. Plain text may have one, and so may a block that
/// quotes an exercise with its fence.
fn states_result(opening: &Fence, body: &Source) -> bool {
    let is_plain_text = ["text", "txt"].contains(&opening.name.to_lowercase().as_str());
    let is_result = |line: Source| line.text().trim_start().starts_with("=>");
    !is_plain_text && body.lines().any(is_result) && openings_in(body).next().is_none()
}
