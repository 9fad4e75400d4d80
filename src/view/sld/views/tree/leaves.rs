//! How a branch ends: in an answer, in failure, or in `⋮` with the reason why no more is drawn.

use super::growth::TreeBuilder;
use crate::sld::{CutOff, End, Event, FailureCause, Moment, NodeId, Proved, Repeat, SubsearchId};
use crate::text::{Line, Tone, notation, prose};
use crate::view::sld::SearchView;

impl TreeBuilder<'_, '_> {
    pub fn add_notes(&mut self, index: usize, notes: Vec<Line>, shown_by: Moment) {
        self.tree.figure.nodes[index].notes = notes;
        self.tree.origins[index].notes_by = shown_by;
    }

    /// For a goal at which nothing has been tried.
    pub fn end_unresolved(&mut self, goal: NodeId, index: usize) {
        let record = self.view.record();
        let made_by = self.tree.origins[index].shown_by;
        if record.is_success(goal) {
            let answer = self.view.answer_note(goal, made_by);
            self.add_notes(index, vec![answer.toned(Tone::Good)], made_by);
        } else if let Some(reason) = self.view.bound_at(goal, made_by) {
            let notes = self.view.unending(goal, &reason);
            self.add_notes(index, notes, made_by);
        } else if let Some(last) = self.end_of_search(made_by.subsearch) {
            let notes = self.view.unending(goal, "not searched");
            self.add_notes(index, notes, last);
        }
    }

    /// For a goal whose attempts have all made nothing. The last of them ends with `last`.
    pub fn end_without_resolvent(&mut self, goal: NodeId, index: usize, last: Moment) {
        let record = self.view.record();
        let Some(step) = self.view.search.step_at(last) else {
            return;
        };
        let is_cut_off = self.view.bound_at(goal, self.tree.origins[index].shown_by);
        let notes = match (&step.event, is_cut_off) {
            (_, Some(reason)) => self.view.unending(goal, &reason),
            // The branch that is left out is in the box under it, and has the `⋮`.
            (&Event::CutOff(CutOff::Undecided(inner)), _)
                if record[inner].purpose.is_shown_in_place() =>
            {
                vec![prose("undecided").toned(Tone::Warning)]
            }
            (&Event::CutOff(reason), _) => {
                self.view.unending(goal, self.view.cut_off_label(reason))
            }
            (Event::Unfinished(_) | Event::Failed(FailureCause::Raised(..)), _) => {
                return self.end_after_resolvents(index, last);
            }
            // Its failed heads are leaves, which say so themselves.
            _ if self.view.has_node(&step) => return,
            _ if record.is_last_failure_at_its_goal(last) => vec![prose("✗ fail").toned(Tone::Bad)],
            _ => return,
        };
        self.add_notes(index, notes, last);
    }

    /// A goal that has resolvents needs a note only if its `last` step came to no result.
    pub fn end_after_resolvents(&mut self, index: usize, last: Moment) {
        let Some(step) = self.view.search.step_at(last) else {
            return;
        };
        let note = match &step.event {
            Event::Failed(FailureCause::Raised(error, _)) if !error.is_limit() => {
                prose("✗ error").toned(Tone::Bad)
            }
            Event::Failed(FailureCause::Raised(..)) | Event::Unfinished(_) => {
                prose("unfinished").toned(Tone::Warning)
            }
            &Event::CutOff(reason) => prose(self.view.cut_off_label(reason)).toned(Tone::Quiet),
            _ => return,
        };
        self.add_notes(index, vec![note], last);
    }

    /// The last step of a search that will not go on, if that step is in the tree.
    pub fn end_of_search(&self, subsearch: SubsearchId) -> Option<Moment> {
        let record = self.view.record();
        let last = record.last_moment_of(subsearch);
        let has_ended = subsearch != SubsearchId::MAIN || record.end().is_some();
        let is_in_tree = self.is_within_horizon(last) && self.last_moment_of(subsearch) == last;
        (has_ended && is_in_tree).then_some(last)
    }
}

impl SearchView<'_> {
    /// What the variables of a search's first goal stand for at `leaf`, or `yes` if it has none.
    fn answer_note(&mut self, leaf: NodeId, made_by: Moment) -> Line {
        if let Some(answer) = self.answer_found_by(made_by) {
            return self.answer(answer);
        }
        if made_by.subsearch != SubsearchId::MAIN {
            return self.inner_answer(leaf);
        }
        self.so_far(leaf).unwrap_or_else(|| prose("yes"))
    }

    /// The bound on depth that kept the search from going on at `goal`, if one did.
    fn bound_at(&self, goal: NodeId, made_by: Moment) -> Option<String> {
        let record = self.record();
        if made_by.subsearch == SubsearchId::MAIN && record.is_at_bound(goal, made_by.step) {
            return Some("at the bound".to_owned());
        }
        None
    }

    /// `⋮`, and that the branch is infinite if that is proved. Otherwise it gives the `reason` why
    /// the search left it.
    fn unending(&mut self, goal: NodeId, reason: &str) -> Vec<Line> {
        let repeat = self.search.repeat_at(goal);
        if let Some(repeat) = repeat.filter(|repeat| repeat.proves >= Proved::InfiniteTree) {
            return self.infinite_notes(repeat);
        }
        let record = self.record();
        let is_where_it_stopped =
            goal == record.last_node() && matches!(record.end(), Some(End::Limit(_)));
        let reason = if is_where_it_stopped && record.left_out() > 0 {
            "goes on up to the limit"
        } else {
            reason
        };
        vec![notation("⋮"), prose(reason).toned(Tone::Quiet)]
    }

    /// The call that is repeated has come to itself again, so it can do that for ever.
    pub(in crate::view::sld) fn infinite_notes(&mut self, repeat: Repeat) -> Vec<Line> {
        let ancestor = self.brief_atom(repeat.called_at, repeat.ancestor);
        let reason = prose("infinite: repeats ").then(ancestor);
        vec![notation("⋮"), reason.toned(Tone::Warning)]
    }
}
