//! Which step of the record a step of the trace is.
//!
//! The steps of the trace go from node to node, so they are the stops of the record. Only with
//! failed heads are they the record's own steps. A [`Moment`] is always a step of the record. After
//! [`SldTrace::enter`], steps are counted on the timeline of a sub-search.

use super::SldTrace;
use crate::sld::{Moment, SubsearchId};
use crate::text::Line;
use crate::trace::Trace;
use crate::view::DisplayOptions;

impl SldTrace {
    /// Where the record has a step of the current timeline.
    pub fn moment(&self, step: u64) -> Moment {
        if self.has_failed_heads() {
            let subsearch = self.subsearch;
            return Moment { subsearch, step };
        }
        self.search.record().stop_numbered(self.subsearch, step)
    }

    /// The step whose frame tells of `moment`, on the timeline of that moment. It is beyond the
    /// length if the search has not got to the next node yet.
    pub fn step_of(&self, moment: Moment) -> u64 {
        if self.has_failed_heads() {
            return moment.step;
        }
        self.search.record().stop_that_tells(moment)
    }

    /// The last step of the record that the frame of `step` tells of.
    pub fn told_until(&self, step: u64) -> Moment {
        let moment = self.moment(step);
        if self.has_failed_heads() {
            return moment;
        }
        moment.at(self.search.record().last_told_with(moment))
    }

    pub(super) fn has_failed_heads(&self) -> bool {
        self.options.solving.failed_heads
    }

    /// The moment of the main search that `step` is, or is inside.
    pub fn main_moment(&self, step: u64) -> Moment {
        let outermost = self.entered_at.first().copied();
        outermost.unwrap_or_else(|| self.moment(step))
    }

    /// The same as a step.
    pub fn main_step(&self, step: u64) -> u64 {
        self.step_of(self.main_moment(step))
    }

    /// Whether `step` is the last one of the main search, and that has ended.
    pub fn is_final(&self, step: u64) -> bool {
        let has_ended = self.search.record().end().is_some();
        has_ended && self.subsearch == SubsearchId::MAIN && step == self.length()
    }

    /// Whether the current timeline is drawn in a box, within the tree of its caller.
    pub fn is_in_box(&self) -> bool {
        let purpose = self.search.record()[self.subsearch].purpose;
        purpose.is_shown_in_place()
    }

    /// Whether the tree has a box for the sub-search of `step`, and for no earlier step.
    pub fn has_box(&mut self, step: u64) -> bool {
        let moment = self.moment(step);
        let step = self.search.inspect().step_at(moment);
        let record = self.search.record();
        let inner = step.and_then(|step| record.subsearch_of(&step));
        inner.is_some_and(|inner| {
            record[inner].purpose.is_shown_in_place() && record.moment_of_call(inner) == moment
        })
    }

    /// Changes to the timeline of `moment`, which is in the same tree as the current one.
    pub fn change_timeline(&mut self, moment: Moment) {
        let record = self.search.record();
        let mut open: Vec<SubsearchId> = self.entered_at.iter().map(|at| at.subsearch).collect();
        open.push(self.subsearch);
        let mut calls = Vec::new();
        let mut timeline = moment.subsearch;
        let shared = loop {
            if let Some(position) = open.iter().position(|&other| other == timeline) {
                break position;
            }
            let call = record.moment_of_call(timeline);
            calls.push(call);
            timeline = call.subsearch;
        };
        self.entered_at.truncate(shared);
        self.entered_at.extend(calls.into_iter().rev());
        self.subsearch = moment.subsearch;
    }

    /// Goes into the sub-search behind `step`, and says whether there is one.
    pub fn enter(&mut self, step: u64) -> bool {
        let moment = self.moment(step);
        let step = self.search.inspect().step_at(moment);
        let Some(subsearch) = step.and_then(|step| self.search.record().subsearch_of(&step)) else {
            return false;
        };
        self.entered_at.push(moment);
        self.subsearch = subsearch;
        true
    }

    /// Goes out of the current sub-search, and gives the step from which it was entered. None in
    /// the main search.
    pub fn leave(&mut self) -> Option<u64> {
        let outer = self.entered_at.pop()?;
        self.subsearch = outer.subsearch;
        Some(self.step_of(outer))
    }

    /// The call that the current sub-search belongs to. None in the main search.
    pub fn enclosing_call(&mut self, display: &DisplayOptions) -> Option<Line> {
        let call = self.search.inspect().step_at(*self.entered_at.last()?)?;
        let mut search_view = self.search_view(display);
        Some(search_view.brief_atom(call.from, call.selected))
    }
}
