//! The failures that have no frame of their own, told with the stop next to them:
//!
//! ```text
//! On the way, clause 5 does not fit p(b, Y) (b ≠ c).       between the last stop and this one
//! Clauses 1 and 2 do not fit (b ≠ a).                      at the goal of this step, before it
//! No clause fits q(d) (d ≠ a).                             at its resolvent
//! ```

use std::ops::RangeInclusive;

use super::uncapitalised;
use crate::sld::{Event, Moment, Step};
use crate::text::{Line, Tone, count, notation, prose};
use crate::view::program;
use crate::view::sld::SearchView;

/// More failed heads than this in a row are only counted.
const MOST_NAMED_HEADS: u64 = 6;

/// The different clashes that one sentence names.
const MOST_CLASHES: usize = 3;

/// The attempts that are told on the way between two stops.
const MOST_ATTEMPTS_ON_THE_WAY: usize = 2;

impl SearchView<'_> {
    /// What failed between the frame before and the attempt of `moment`.
    pub(in crate::view::sld) fn failures_before(&mut self, moment: Moment) -> Option<Line> {
        let first = *self.told_with(moment).start();
        let last = self
            .record()
            .attempt_around(moment)
            .start()
            .checked_sub(1)?;
        Some(prose("On the way, ").then(self.failed_attempts(moment, first..=last)?))
    }

    /// What fails after `moment`: its resolvent, and then all that is left of the search.
    pub(in crate::view::sld) fn failures_after(&mut self, moment: Moment) -> Option<Line> {
        let dead_end = self.dead_end_told_with(moment);
        let mut sentences = Vec::new();
        if let Some(last) = dead_end {
            let sentence = self.failed_attempt(last).toned(Tone::Bad);
            sentences.push(sentence);
        }
        let rest = dead_end.unwrap_or(moment).step + 1..=self.told_until(moment).step;
        if let Some(failures) = self.failed_attempts(moment, rest) {
            sentences.push(prose("After that, ").then(failures));
        }
        (!sentences.is_empty()).then(|| Line::join(sentences, &prose(" ")))
    }

    /// The heads that failed at the goal of `moment` just before it, if they are told with it.
    pub(super) fn heads_before(&mut self, moment: Moment) -> Option<Line> {
        let attempt = self.record().attempt_around(moment);
        let first = (*attempt.start()).max(*self.told_with(moment).start());
        if first >= moment.step {
            return None;
        }
        let heads = first..=moment.step - 1;
        let sentence = self.heads_do_not_fit(moment, heads.clone());
        Some(sentence.then(self.clashes(moment, heads)).prose(". "))
    }

    /// The attempts of `steps`, as the rest of a sentence. None if there are no steps.
    fn failed_attempts(&mut self, timeline: Moment, steps: RangeInclusive<u64>) -> Option<Line> {
        let (mut next, last) = steps.into_inner();
        let mut sentences = Vec::new();
        while (1..=last).contains(&next) && sentences.len() < MOST_ATTEMPTS_ON_THE_WAY {
            let end = *self.record().attempt_around(timeline.at(next)).end();
            sentences.push(self.failed_attempt(timeline.at(end)));
            next = end + 1;
        }
        if sentences.is_empty() {
            return None;
        }
        if next <= last {
            let more = count(last + 1 - next, "more step");
            let has_cut_off = self
                .record()
                .cut_offs_among(timeline.subsearch, &(next..=last))
                > 0;
            let outcome = match (has_cut_off, next == last) {
                (true, true) => "makes no resolvent",
                (true, false) => "make no resolvent",
                (false, true) => "fails too",
                (false, false) => "fail too",
            };
            sentences.push(prose(format!("{more} {outcome}.")));
        }
        Some(uncapitalised(Line::join(sentences, &prose(" "))))
    }

    /// Why the whole attempt fails that ends with the step `last`.
    pub(super) fn failed_attempt(&mut self, last: Moment) -> Line {
        let Some(step) = self.search.step_at(last) else {
            return Line::default();
        };
        if !matches!(step.event, Event::FailedHead(_)) {
            let cut_off = self.cut_off_at(last);
            return cut_off.unwrap_or_else(|| self.why_it_fails(&step));
        }
        let heads = self.record().attempt_around(last);
        let subject = if self.has_no_fitting_clause(last) {
            let clause = self.record().clause_of(&step);
            let is_rule = clause.is_some_and(|id| self.search.database()[id].rule_name.is_some());
            prose(if is_rule {
                "No rule fits "
            } else {
                "No clause fits "
            })
        } else {
            self.heads_do_not_fit(last, heads.clone()).prose(" ")
        };
        let atom = self.brief_atom(step.from, step.selected);
        let clashes = self.clashes(last, heads);
        subject.then(atom).then(clashes).prose(".")
    }

    /// Whether the attempt that has `moment` tried every clause for its atom, and none fits.
    pub(in crate::view::sld) fn has_no_fitting_clause(&mut self, moment: Moment) -> bool {
        let attempt = self.record().attempt_around(moment);
        let last = self.search.step_at(moment.at(*attempt.end()));
        last.is_some_and(|last| matches!(last.event, Event::FailedHead(_)))
            && !self.search.is_retry(moment.at(*attempt.start()))
            && self.record().is_last_failure_at_its_goal(moment)
    }

    /// `Clause 1 does not fit`, `Clauses 1, 2 and 4 do not fit`, or `12 clauses do not fit`.
    fn heads_do_not_fit(&mut self, timeline: Moment, heads: RangeInclusive<u64>) -> Line {
        let verb = if heads.start() == heads.end() {
            "does"
        } else {
            "do"
        };
        self.clauses_of(timeline, heads)
            .prose(format!(" {verb} not fit"))
    }

    /// `clauses 1, 2 and 4 fail (b ≠ a, b ≠ c)`: the line of the trace for several failed heads.
    pub(in crate::view::sld) fn heads_fail(
        &mut self,
        timeline: Moment,
        heads: RangeInclusive<u64>,
    ) -> Line {
        let subject = uncapitalised(self.clauses_of(timeline, heads.clone()));
        subject.prose(" fail").then(self.clashes(timeline, heads))
    }

    /// `Clause 1`, `Clauses 1, 2 and 4`, or `12 clauses`.
    fn clauses_of(&mut self, timeline: Moment, heads: RangeInclusive<u64>) -> Line {
        let number = heads.end() + 1 - heads.start();
        let named = self.first_steps(timeline, heads);
        let record = self.record();
        let clauses: Vec<_> = named
            .iter()
            .filter_map(|step| record.clause_of(step))
            .collect();
        if let [only] = clauses[..] {
            return prose(super::capitalised(&self.clause_title(only)));
        }
        let database = self.search.database();
        let mut tags: Vec<Line> = clauses
            .iter()
            .map(|&id| program::tag(&database[id]))
            .collect();
        let are_rules = clauses.iter().all(|&id| database[id].rule_name.is_some());
        let noun = if are_rules { "rules" } else { "clauses" };
        let can_name = number <= MOST_NAMED_HEADS && !tags.iter().any(Line::is_empty);
        match tags.pop() {
            Some(last) if can_name => prose(super::capitalised(noun))
                .prose(" ")
                .then(Line::join(tags, &prose(", ")))
                .prose(" and ")
                .then(last),
            _ => prose(format!("{number} {noun}")),
        }
    }

    /// ` (b ≠ a, b ≠ c)`: why the first few of `heads` fail, with each reason once.
    fn clashes(&mut self, timeline: Moment, heads: RangeInclusive<u64>) -> Line {
        let mut has_more = heads.end() + 1 - heads.start() > MOST_NAMED_HEADS;
        let mut clashes: Vec<Line> = Vec::new();
        for step in self.first_steps(timeline, heads) {
            let clash = self.clash_in(&step).map(|clash| clash.all(Tone::Plain));
            clashes.extend(clash.filter(|clash| !clashes.contains(clash)));
        }
        has_more |= clashes.len() > MOST_CLASHES;
        clashes.truncate(MOST_CLASHES);
        if has_more {
            clashes.push(notation("…"));
        }
        prose(" (")
            .then(Line::join(clashes, &prose(", ")))
            .prose(")")
    }

    fn first_steps(&mut self, timeline: Moment, steps: RangeInclusive<u64>) -> Vec<Step> {
        let first = steps.take(MOST_NAMED_HEADS as usize);
        first
            .filter_map(|step| self.search.step_at(timeline.at(step)))
            .collect()
    }
}
