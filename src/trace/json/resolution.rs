//! An SLD search as JSON: its goal, its steps, its answers and how it ended.
//!
//! The variant, σ, σ̂ and the resolvent of a step all come from making that step again by the
//! textbook's definition. So a script that checks them checks that definition.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::encoder::Encoder;
use super::{Bindings, TooLarge, VERSION, plain_terms};
use crate::sld::{
    self, End, Event, FailureCause, Inspector, Limit, Moment, NodeId, Purpose, Record, Role,
    Search, StepKind, SubsearchId,
};
use crate::unify::Clash;
use crate::view::sld::SearchView;
use crate::view::{DisplayOptions, TermWriter};

/// The most steps in one document.
const MOST_STEPS: u64 = 1_000_000;

/// How much of a search is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// All but the steps.
    Answers,
    Steps,
}

#[derive(Debug, Serialize)]
pub struct Resolution {
    version: u32,
    goal: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<Step>>,
    pub answers: Vec<Answer>,
    output: String,
    end: &'static str,
    /// The limit that was reached, when it was not the one on steps.
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Error>,
}

#[derive(Debug, Default, Serialize)]
struct Step {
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

#[derive(Debug, Serialize)]
pub struct Answer {
    step: u64,
    pub bindings: Bindings,
    /// The earlier answer, counted from 1, that this one only repeats.
    #[serde(skip_serializing_if = "Option::is_none")]
    repeats: Option<usize>,
}

#[derive(Debug, Serialize)]
struct Error {
    term: Option<String>,
    message: String,
}

pub fn resolution(search: &mut Search, detail: Detail) -> Result<Resolution, TooLarge> {
    let display = plain_terms();
    let mut document = Document {
        ids: StepIds::of(search.record()),
        search: search.inspect(),
        display: &display,
        encoder: Encoder::default(),
    };
    let goal = document.goal()?;
    let steps = match detail {
        Detail::Steps => Some(document.steps()?),
        Detail::Answers => None,
    };
    let answers = document.answers()?;
    let error = error(&mut SearchView::new(search, &display));
    let record = search.record();
    // A search that could still go on is written as one that was stopped.
    let end = record.end().unwrap_or(End::Limit(Limit::Steps));
    Ok(Resolution {
        version: VERSION,
        goal,
        steps,
        answers,
        output: record.output().to_owned(),
        end: end_word(end),
        limit: limit_word(end),
        error,
    })
}

/// The ids of steps. A call that has no clause to try is a step of the timeline, but it tries
/// nothing, so it is left out and the later steps move up.
struct StepIds {
    /// In ascending order.
    left_out: Vec<u64>,
}

impl StepIds {
    fn of(record: &Record) -> StepIds {
        StepIds {
            left_out: record.steps_that_try_nothing(SubsearchId::MAIN),
        }
    }

    fn is_left_out(&self, step: u64) -> bool {
        self.left_out.binary_search(&step).is_ok()
    }

    fn id(&self, step: u64) -> u64 {
        step - self.left_out.partition_point(|&earlier| earlier <= step) as u64
    }
}

/// A search that is being written.
struct Document<'a> {
    search: Inspector<'a>,
    display: &'a DisplayOptions,
    encoder: Encoder,
    ids: StepIds,
}

impl Document<'_> {
    fn goal(&mut self) -> Result<Vec<String>, TooLarge> {
        let atoms = self.search.query().atoms.clone();
        let terms = self.search.path_to(NodeId::QUERY).terms();
        let writer = &mut self.encoder.writer(terms, self.display);
        self.encoder.terms(writer, &atoms)
    }

    fn steps(&mut self) -> Result<Vec<Step>, TooLarge> {
        let length = self.search.record().length(SubsearchId::MAIN);
        if length > MOST_STEPS {
            return Err(TooLarge::Run);
        }
        let mut steps = Vec::new();
        let mut made_by = FxHashMap::from_iter([(NodeId::QUERY, 0)]);
        for number in 1..=length {
            if self.ids.is_left_out(number) {
                continue;
            }
            let Some(step) = self.search.step_at(Moment::main(number)) else {
                debug_assert!(false, "a timeline has a step for each number");
                break;
            };
            let id = self.ids.id(number);
            if let Some(resolvent) = step.made() {
                made_by.insert(resolvent, id);
            }
            let mut written = Step {
                id,
                parent: made_by[&step.from],
                ..self.what_is_tried(&step)
            };
            self.add_terms(&step, &mut written)?;
            steps.push(written);
        }
        Ok(steps)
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

    fn answers(&mut self) -> Result<Vec<Answer>, TooLarge> {
        let mut answers = Vec::new();
        for answer in self.search.record().answers() {
            let path = self.search.path_to(answer.node);
            let variables = path.answered_variables();
            let writer = &mut TermWriter::of_search(path.terms(), self.display);
            let mut bindings = self.encoder.bindings(writer, &variables)?;
            bindings.pairs.extend(self.encoder.take_cycles().pairs);
            answers.push(Answer {
                step: self.ids.id(answer.step),
                bindings,
                repeats: answer.repeats.map(|earlier| earlier + 1),
            });
        }
        Ok(answers)
    }
}

/// The error that ended the search, if one did.
fn error(view: &mut SearchView) -> Option<Error> {
    let last = view.search.record().last_moment();
    let last_step = view.search.step_at(last);
    let message = view.error()?.to_string();
    let term = last_step.and_then(|step| view.error_term(&step));
    Some(Error {
        term: term.map(|term| term.to_string()),
        message,
    })
}

fn end_word(end: End) -> &'static str {
    match end {
        End::Exhausted => "exhausted",
        End::AnswerLimit => "answer-limit",
        End::Halt => "halt",
        End::Error => "error",
        End::Limit(_) => "step-limit",
    }
}

fn limit_word(end: End) -> Option<&'static str> {
    let End::Limit(limit) = end else {
        return None;
    };
    match limit {
        Limit::Steps => None,
        Limit::Depth => Some("depth"),
        Limit::Work | Limit::Numbers => Some("work"),
        Limit::Memory => Some("memory"),
        Limit::IntegerSize => Some("integer-size"),
        Limit::TermSize => Some("term-size"),
        Limit::Output => Some("output"),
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
