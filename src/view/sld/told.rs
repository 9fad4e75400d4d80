//! Which steps are told together.
//!
//! Unless failed heads are shown as steps, one frame stands for a stop and the failures round it.
//! `sld/record/stops.rs` says which those are.

use std::ops::RangeInclusive;

use super::SearchView;
use crate::sld::{Moment, NodeId, Step, SubsearchId};
use crate::text::{Line, Tone, prose};

impl SearchView<'_> {
    /// The steps that the frame of `moment` tells.
    pub fn told_with(&self, moment: Moment) -> RangeInclusive<u64> {
        if self.display.failed_heads || !self.record().is_stop(moment) {
            return moment.step..=moment.step;
        }
        self.record().told_with(moment)
    }

    /// The last of those steps.
    pub fn told_until(&self, moment: Moment) -> Moment {
        moment.at(*self.told_with(moment).end())
    }

    /// The last step before them.
    pub fn told_before(&self, moment: Moment) -> Moment {
        moment.at(*self.told_with(moment).start()).previous()
    }

    /// The step of the frame after that of `moment`, which may be past the end.
    pub(super) fn next_shown(&self, moment: Moment) -> Moment {
        let record = self.record();
        let next = record.stops_until(moment) + 1;
        if self.display.failed_heads || next > record.stop_count(moment.subsearch) {
            return self.told_until(moment).next();
        }
        record.stop_numbered(moment.subsearch, next)
    }

    /// If the step at `moment` does not go on from where the frame before stood: that goal.
    pub(super) fn goal_left_for(&mut self, moment: Moment) -> Option<NodeId> {
        let step = self.search.step_at(moment)?;
        let left = self.record().node_at(self.told_before(moment));
        (left != step.from).then_some(left)
    }

    /// If the frame of `moment` tells that its resolvent fails: the last step at that goal.
    pub(super) fn dead_end_told_with(&self, moment: Moment) -> Option<Moment> {
        if self.told_until(moment) == moment {
            return None;
        }
        self.record().dead_end_after(moment)
    }

    /// The steps told with `moment` that have a unification or a search behind them, each with a
    /// line to choose it by. They are at most `reach` away from it.
    pub fn things_behind(&mut self, moment: Moment, reach: u64) -> Vec<(u64, Line)> {
        let (first, last) = self.told_with(moment).into_inner();
        let nearby = first.max(moment.step.saturating_sub(reach))..=last.min(moment.step + reach);
        let line_for = |number| {
            let step = self.search.step_at(moment.at(number))?;
            Some((number, self.line_to_choose(&step)?))
        };
        nearby.filter_map(line_for).collect()
    }

    /// `✗ p(b) with clause 1: b ≠ a`
    fn line_to_choose(&mut self, step: &Step) -> Option<Line> {
        let record = self.record();
        let clash = self.clash_in(step);
        let partner = if let Some(clause) = record.clause_of(step) {
            format!(" with {}", self.clause_title(clause))
        } else if record.hypothesis_of(step).is_some() {
            " with a hypothesis".to_owned()
        } else if record.subsearch_of(step).is_some() {
            ": its search".to_owned()
        } else if self.search.replay(step).has_equation() {
            String::new()
        } else {
            return None;
        };
        let mark = match step.made() {
            Some(_) => prose("✓ ").toned(Tone::Good),
            None if step.cut_off().is_some() => prose("⋮ ").toned(Tone::Warning),
            None => prose("✗ ").toned(Tone::Bad),
        };
        let line = mark
            .then(self.brief_atom(step.from, step.selected))
            .prose(partner);
        Some(match clash {
            Some(clash) => line.prose(": ").then(clash.all(Tone::Plain)),
            None => line,
        })
    }

    /// Whether the frame of `moment` is the last one of a search that has ended.
    pub(super) fn is_final(&self, moment: Moment) -> bool {
        let record = self.record();
        record.end().is_some() && self.told_until(moment) == record.last_moment()
    }

    /// The steps of the round of iterative deepening that `moment` is in, however deep inside.
    pub(super) fn round_shown_at(&self, mut moment: Moment) -> RangeInclusive<u64> {
        let record = self.record();
        while moment.subsearch != SubsearchId::MAIN {
            moment = record.moment_of_call(moment.subsearch);
        }
        record.steps_of_round(moment.step)
    }
}
