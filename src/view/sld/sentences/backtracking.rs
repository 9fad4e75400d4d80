//! Going back, told as an event of its own between two steps:
//!
//! ```text
//! r(a) failed (a ≠ b): back to q(y), undoing y = a.
//! ```
//!
//! The record has no such event. It shows only that a step starts from another goal than the one
//! at which the step before it ended.

use crate::sld::{Event, FailureCause, Moment, NodeId, Step, SubsearchId};
use crate::text::{Line, Tone, notation, prose};
use crate::view::sld::SearchView;

/// The undone bindings that a sentence names.
const MOST_UNDONE: usize = 4;

impl SearchView<'_> {
    /// If the frame of `moment` goes back: why, where to, and what that undoes.
    pub fn backtracking(&mut self, moment: Moment) -> Option<Line> {
        let before = self.told_before(moment);
        let back = self.way_back(before, moment)?;
        let cause = self.why_it_goes_back(before, moment)?;
        Some(cause.then(back).prose(".").toned(Tone::Warning))
    }

    /// The same for one step, without the cause, and not as a whole sentence.
    pub(in crate::view::sld) fn going_back(&mut self, moment: Moment) -> Option<Line> {
        self.way_back(moment.previous(), moment)
    }

    /// Whether iterative deepening starts again from the query after the step `before`, on its way
    /// to `moment`.
    fn has_new_round(&self, before: Moment, moment: Moment) -> bool {
        let record = self.record();
        moment.subsearch == SubsearchId::MAIN
            && record.round(before.step) != record.round(moment.step)
    }

    /// From where the search stood `before`, to the goal of the step at `moment`.
    fn way_back(&mut self, before: Moment, moment: Moment) -> Option<Line> {
        let record = self.record();
        if self.has_new_round(before, moment) {
            let bound = record.round(moment.step).bound;
            return Some(prose(format!(
                "start again from the query, with the depth bound {bound}"
            )));
        }
        let left = record.node_at(before);
        let step = self.search.step_at(moment)?;
        if left == step.from {
            return None;
        }
        let atom = self.brief_atom(step.from, step.selected);
        let first_try = moment.at(*record.attempt_around(moment).start());
        // Breadth-first search does not go back to a goal at which it has tried nothing yet.
        if self.search.is_breadth_first(moment.subsearch) && !self.search.is_retry(first_try) {
            return Some(prose("on to ").then(atom).prose(", the next in the queue"));
        }
        let mut line = prose("back to ").then(atom);
        let undone = self.undone_bindings(left, step.from);
        if !undone.is_empty() {
            line.append(prose(", undoing ").then(undone));
        }
        Some(line)
    }

    /// The bindings that are lost on the way up from the goal `left` to the goal `back_to`. They
    /// are those of each σ̂ between the two, and each is written as its own step made it.
    fn undone_bindings(&mut self, left: NodeId, back_to: NodeId) -> Line {
        let path = self.search.path_to(left);
        let bound = path.bound_since(back_to, MOST_UNDONE + 1);
        let mut bindings = Vec::new();
        for &(node, variable) in bound.iter().take(MOST_UNDONE) {
            let mut writer = self.writer(node).brief();
            for (name, value) in writer.values(&[variable]) {
                bindings.push(writer.binding(name, value));
            }
        }
        let line = Line::join(bindings, &notation(", "));
        if bound.len() > MOST_UNDONE {
            line.notation(", …")
        } else {
            line
        }
    }

    /// The start of the sentence: why the search does not go on where the step `before` ended.
    fn why_it_goes_back(&mut self, before: Moment, moment: Moment) -> Option<Line> {
        if self.has_new_round(before, moment) {
            return Some(prose("This round is over: "));
        }
        let previous = self.search.step_at(before)?;
        Some(match previous.made() {
            Some(resolvent) if self.record().is_success(resolvent) => prose("For another answer: "),
            // The goal that is left has not failed. It lies at the bound, or waits in the queue.
            Some(_) => prose("The search goes "),
            // Breadth-first search moves on whether a step fails or not, so that is no cause.
            None if self.search.is_breadth_first(moment.subsearch) => prose("The search goes "),
            None => self.dead_end(moment, &previous),
        })
    }

    /// What became of the atom of the `previous` step, which made no resolvent.
    fn dead_end(&mut self, moment: Moment, previous: &Step) -> Line {
        let atom = self.brief_atom(previous.from, previous.selected);
        if matches!(previous.event, Event::Failed(FailureCause::Raised(..))) {
            return atom.prose(" raised an error: ");
        }
        if previous.cut_off().is_some() {
            return atom.prose(" is left open: ");
        }
        // Something has fitted this atom before, so it would mislead to say that it failed.
        if self.has_several_attempts(previous.from, moment) {
            return atom.prose(" has nothing left to try: ");
        }
        let mut line = atom.prose(" failed");
        // From node to node, the frame before has told all the clashes at that goal.
        if self.display.failed_heads
            && let Some(clash) = self.clash_in(previous)
        {
            line.append(prose(" (").then(clash.all(Tone::Plain)).prose(")"));
        }
        line.prose(": ")
    }
}
