//! Going back, told as an event of its own between two steps:
//!
//! ```text
//! r(a) failed (a ≠ b): back to q(y), undoing y = a.
//! ```
//!
//! The record has no such event. It shows only that a step starts from another goal than the one
//! at which the step before it ended.

use crate::sld::{Event, FailureCause, Moment, NodeId, Step};
use crate::text::{Line, Tone, notation, prose};
use crate::view::sld::SearchView;

/// The undone bindings that a sentence names.
const MOST_UNDONE: usize = 4;

impl SearchView<'_> {
    /// If the step at `moment` goes back: why, where to, and what that undoes.
    pub fn backtracking(&mut self, moment: Moment) -> Option<Line> {
        let back = self.going_back(moment)?;
        let previous = self.search.step_at(moment.previous())?;
        let cause = self.why_it_goes_back(moment, &previous);
        Some(cause.then(back).prose(".").toned(Tone::Warning))
    }

    /// The same without the cause, and not as a whole sentence.
    pub(in crate::view::sld) fn going_back(&mut self, moment: Moment) -> Option<Line> {
        let record = self.record();
        if self.starts_round(moment) {
            let bound = record.round(moment.step).bound;
            return Some(prose(format!(
                "start again from the query, with the depth bound {bound}"
            )));
        }
        let left = record.backtracked_from(moment)?;
        let step = self.search.step_at(moment)?;
        let atom = self.brief_atom(step.from, step.selected);
        // Breadth-first search does not go back to a goal at which it has tried nothing yet.
        if self.search.is_breadth_first(moment.subsearch) && !self.search.is_retry(moment) {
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

    /// The start of the sentence: why the search does not go on where the `previous` step ended.
    fn why_it_goes_back(&mut self, moment: Moment, previous: &Step) -> Line {
        if self.starts_round(moment) {
            return prose("This round is over: ");
        }
        match previous.made() {
            Some(resolvent) if self.record().is_success(resolvent) => prose("For another answer: "),
            // The goal that is left has not failed. It lies at the bound, or waits in the queue.
            Some(_) => prose("The search goes "),
            // Breadth-first search moves on whether a step fails or not, so that is no cause.
            None if self.search.is_breadth_first(moment.subsearch) => prose("The search goes "),
            None => self.dead_end(moment, previous),
        }
    }

    /// What became of the atom of the `previous` step, which made no resolvent.
    fn dead_end(&mut self, moment: Moment, previous: &Step) -> Line {
        let atom = self.brief_atom(previous.from, previous.selected);
        if matches!(previous.event, Event::Failed(FailureCause::Raised(..))) {
            return atom.prose(" raised an error: ");
        }
        // Something has fitted this atom before, so it would mislead to say that it failed.
        if self.has_several_attempts(previous.from, moment) {
            return atom.prose(" has nothing left to try: ");
        }
        let mut line = atom.prose(" failed");
        if let Some(clash) = self.clash_in(previous) {
            line.append(prose(" (").then(clash.all(Tone::Plain)).prose(")"));
        }
        line.prose(": ")
    }
}
