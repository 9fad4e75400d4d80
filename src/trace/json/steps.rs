//! The steps of one search as JSON, be it the main search or an inner one.
//!
//! The variant, σ, σ̂ and the resolvent of a step all come from making that step again by the
//! textbook's definition. So a script that checks them checks that definition.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::encoder::Encoder;
use super::{Bindings, TooLarge};
use crate::sld::{
    self, Event, FailureCause, Inspector, Moment, NodeId, Purpose, Record, Role, StepKind,
    SubsearchId,
};
use crate::unify::Clash;
use crate::view::DisplayOptions;

/// The most steps in one document.
const MOST_STEPS: u64 = 1_000_000;

#[derive(Debug, Default, Serialize)]
pub struct Step {
    id: u64,
    /// The step that made the goal which this one starts from. The query is 0.
    parent: u64,
    /// The place of the selected atom in that goal, counted from 0.
    selected: usize,
    clause: Option<u32>,
    /// What the step is, if it tries no clause.
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    variant: Option<Variant>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hypothesis: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sigma: Option<Bindings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sigma_hat: Option<Bindings>,
    #[serde(skip_serializing_if = "Option::is_none")]
    resolvent: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure: Option<&'static str>,
    /// The equations of the variables through which this step's cyclic terms are written.
    #[serde(skip_serializing_if = "Option::is_none")]
    cycles: Option<Bindings>,
}

#[derive(Debug, Serialize)]
struct Variant {
    head: String,
    body: Vec<String>,
}

/// The ids of steps. A call that has no clause to try, or is cut off, is a step of the timeline.
/// But it tries nothing, so it is left out and the later steps move up.
pub struct StepIds {
    /// In ascending order.
    left_out: Vec<u64>,
}

impl StepIds {
    pub fn of(record: &Record, timeline: SubsearchId) -> StepIds {
        StepIds {
            left_out: record.steps_that_try_nothing(timeline),
        }
    }

    fn is_left_out(&self, step: u64) -> bool {
        self.left_out.binary_search(&step).is_ok()
    }

    pub fn id(&self, step: u64) -> u64 {
        step - self.left_out.partition_point(|&earlier| earlier <= step) as u64
    }
}

/// A call that ran an inner search.
#[derive(Clone, Copy)]
pub struct Call {
    pub inner: SubsearchId,
    /// The id of the step that made the goal of the call.
    pub parent: u64,
    /// The id of the call's own step, unless that came to no result and is left out.
    pub step: Option<u64>,
}

#[derive(Default)]
pub struct Timeline {
    pub steps: Vec<Step>,
    pub calls: Vec<Call>,
    /// The empty goals, each with the id of the step that made it.
    pub successes: Vec<(u64, NodeId)>,
}

/// Searches that are being written, and share the limits on size.
pub struct Document<'a> {
    pub search: Inspector<'a>,
    pub display: &'a DisplayOptions,
    pub encoder: Encoder,
    steps_left: u64,
}

impl<'a> Document<'a> {
    pub fn new(search: Inspector<'a>, display: &'a DisplayOptions) -> Document<'a> {
        Document {
            search,
            display,
            encoder: Encoder::default(),
            steps_left: MOST_STEPS,
        }
    }

    pub fn timeline(
        &mut self,
        subsearch: SubsearchId,
        ids: &StepIds,
    ) -> Result<Timeline, TooLarge> {
        let record = self.search.record();
        let length = record.length(subsearch);
        self.steps_left = self.steps_left.checked_sub(length).ok_or(TooLarge::Run)?;
        let mut timeline = Timeline::default();
        let mut made_by = FxHashMap::from_iter([(record[subsearch].root, 0)]);
        for number in 1..=length {
            let moment = Moment {
                subsearch,
                step: number,
            };
            let Some(step) = self.search.step_at(moment) else {
                debug_assert!(false, "a timeline has a step for each number");
                break;
            };
            let id = (!ids.is_left_out(number)).then(|| ids.id(number));
            let parent = made_by[&step.from];
            for inner in record.searches_shown_in(&step, moment) {
                timeline.calls.push(Call {
                    inner,
                    parent,
                    step: id,
                });
            }
            let Some(id) = id else {
                continue;
            };
            if let Some(resolvent) = step.made() {
                made_by.insert(resolvent, id);
                if record.is_success(resolvent) {
                    timeline.successes.push((id, resolvent));
                }
            }
            let mut written = Step {
                id,
                parent,
                ..self.what_is_tried(&step)
            };
            self.add_terms(&step, &mut written)?;
            timeline.steps.push(written);
        }
        Ok(timeline)
    }

    /// The fields of a step that say which atom it selects, and what it tries on it.
    fn what_is_tried(&self, step: &sld::Step) -> Step {
        let record = self.search.record();
        let atoms = self.search.written_atoms(step.from);
        // A step may also select a marker, which is not written.
        let selected = atoms.iter().position(|&atom| atom == step.selected);
        let mut written = Step {
            selected: selected.unwrap_or(0),
            ..Step::default()
        };
        match record.clause_of(step) {
            Some(id) => {
                let clause = &self.search.database()[id];
                written.clause = clause.number();
                written.rule = clause.rule_name.clone();
            }
            None => written.kind = Some(kind_word(record, step)),
        }
        written
    }

    /// Makes `step` again, and fills in its terms or else why it failed.
    fn add_terms(&mut self, step: &sld::Step, written: &mut Step) -> Result<(), TooLarge> {
        let record = self.search.record();
        let encoder = &mut self.encoder;
        let mut replay = self.search.replay_whole(step);

        let variant = replay.variant();
        let writer = &mut encoder.writer(replay.before(), self.display);
        if let Some(hypothesis) = record.hypothesis_of(step) {
            written.hypothesis = Some(encoder.term(writer, record.term(hypothesis))?);
        }
        if let Some(variant) = variant {
            written.variant = Some(Variant {
                head: encoder.term(writer, variant.head)?,
                body: encoder.terms(writer, &variant.body)?,
            });
        }

        if let Some(sigma) = replay.sigma_domain()
            && let Some(sigma_hat) = replay.sigma_hat_domain()
            && let Some(resolvent) = replay.resolvent()
        {
            let writer = &mut encoder.writer(replay.after(), self.display);
            written.sigma = Some(encoder.bindings(writer, &sigma)?);
            // σ̂ and the resolvent describe the new goal, and share a writer of their own.
            let writer = &mut encoder.writer(replay.at_resolvent(), self.display);
            written.sigma_hat = Some(encoder.bindings(writer, &sigma_hat)?);
            written.resolvent = Some(encoder.terms(writer, &resolvent)?);
        } else {
            let clash = replay.reason().map(|reason| reason.clash);
            written.failure = Some(failure_word(clash, step));
        }

        let cycles = encoder.take_cycles();
        if !cycles.pairs.is_empty() {
            written.cycles = Some(cycles);
        }
        Ok(())
    }
}

/// What a step is that tries no clause.
fn kind_word(record: &Record, step: &sld::Step) -> &'static str {
    let subsearch = record.subsearch_of(step);
    if subsearch.is_some_and(|subsearch| record[subsearch].purpose == Purpose::Library) {
        "library"
    } else if record.role(step.selected) == Role::Condition {
        "condition"
    } else if record.hypothesis_of(step).is_some() {
        "hypothesis"
    } else if record.kind_of(step) == Some(StepKind::Cut) {
        "cut"
    } else {
        "builtin"
    }
}

/// Why `step` failed. It has a clash if it failed for want of a unifier.
fn failure_word(clash: Option<Clash>, step: &sld::Step) -> &'static str {
    match (clash, &step.event) {
        (Some(Clash::Conflict(..)), _) => "conflict",
        (Some(Clash::Occurs(..)), _) => "occur-check",
        (None, Event::Failed(FailureCause::Raised(..))) => "error",
        (None, _) => "fails",
    }
}
