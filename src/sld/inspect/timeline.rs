//! The step at a moment, and the other steps that start from the same goal.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::Inspector;
use super::index::Link;
use crate::sld::{Event, FailureCause, Moment, NodeId, Step, SubsearchId};

/// Some of the steps that start from one goal.
#[derive(Clone, Debug, Default)]
pub struct StepsFrom {
    /// The steps of each attempt, earliest first.
    pub attempts: Vec<RangeInclusive<u64>>,
    /// Attempts were left out before these.
    pub has_earlier: bool,
    /// Attempts were left out after these.
    pub has_later: bool,
}

impl Inspector<'_> {
    /// None for step 0, and past the end.
    pub fn step_at(&mut self, moment: Moment) -> Option<Step> {
        let record = self.record;
        if moment.step == 0 || moment.step > record.length(moment.subsearch) {
            return None;
        }
        let Some(attempt) = record.attempt_at(moment) else {
            return record.unfinished_step(moment.subsearch);
        };
        let last = record.last_step_of(&attempt);
        let ends_in_failed_head = matches!(last.event, Event::Failed(FailureCause::FailedHead));
        if moment.step == attempt.last_step && !ends_in_failed_head {
            return Some(last);
        }
        // The record only counts failed heads, so count along the predicate's clauses.
        let skipped = (moment.step - attempt.first_step) as usize;
        let predicate = self.predicate_of(last.from, last.selected)?;
        let database = self.database();
        let clause = database.nth(predicate, attempt.first_clause, skipped, last.from.time())?;
        let time = match last.made() {
            Some(resolvent) => resolvent.previous().time(),
            None => last.time,
        };
        Some(Step {
            event: Event::FailedHead(clause),
            time,
            ..last
        })
    }

    /// The steps that start from `node`, up to `moment` and in its round. A goal may have very
    /// many, so this gives at most `reach` attempts on each side of the step `around`.
    pub fn steps_from(
        &mut self,
        node: NodeId,
        moment: Moment,
        around: u64,
        reach: usize,
    ) -> StepsFrom {
        let record = self.record;
        self.index.link_attempts(record, moment.subsearch);
        let newest = record.attempt_index(moment);
        let middle = record.attempt_index(moment.at(around));
        let mut latest_first = self
            .attempts_in_round(moment, self.index.last_attempt_from(node))
            .skip_while(|&index| index > newest)
            .peekable();

        let mut steps = StepsFrom::default();
        let mut kept = VecDeque::new();
        while let Some(index) = latest_first.next_if(|&index| index > middle) {
            kept.push_back(index);
            if kept.len() > reach {
                kept.pop_front();
                steps.has_later = true;
            }
        }
        kept.extend(latest_first.by_ref().take(reach + 1));
        steps.has_earlier = latest_first.next().is_some();

        let attempts = record.attempts(moment.subsearch);
        steps.attempts = kept
            .into_iter()
            .rev()
            .filter_map(|index| attempts.get(index))
            .filter(|attempt| attempt.first_step <= moment.step)
            .map(|attempt| attempt.first_step..=attempt.last_step.min(moment.step))
            .collect();
        let is_unfinished_call = moment.step > 0 && record.attempt_at(moment).is_none();
        if is_unfinished_call && record.node_at(moment) == node {
            steps.attempts.push(moment.step..=moment.step);
        }
        steps
    }

    /// Whether something was tried before `moment` at the goal that its step starts from.
    pub fn is_retry(&mut self, moment: Moment) -> bool {
        let record = self.record;
        if *record.attempt_around(moment).start() < moment.step {
            return true;
        }
        self.index.link_attempts(record, moment.subsearch);
        let earlier = match record.attempt_at(moment) {
            Some(_) => {
                let index = record.attempt_index(moment);
                self.index.attempt_before(moment.subsearch, index)
            }
            None => self.index.last_attempt_from(record.node_at(moment)),
        };
        self.attempts_in_round(moment, earlier).next().is_some()
    }

    /// The attempts from one node, latest first, back to the start of the round of `moment`.
    fn attempts_in_round(&self, moment: Moment, latest: Link) -> impl Iterator<Item = usize> {
        let before_round = match moment.subsearch {
            SubsearchId::MAIN => self.record.round(moment.step).start,
            _ => 0,
        };
        let first = self.record.attempt_index(moment.at(before_round + 1));
        let attempts = self.index.follow(moment.subsearch, latest);
        attempts.take_while(move |&index| index >= first)
    }
}
