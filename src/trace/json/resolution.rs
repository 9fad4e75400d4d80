//! An SLD search as JSON: its goal, its steps, its answers and how it ended.

use serde::Serialize;

use super::inner::{InnerSearch, inner_searches};
use super::steps::{Document, Step, StepIds};
use super::{Bindings, TooLarge, VERSION, plain_terms};
use crate::sld::{End, Limit, NodeId, Search, SubsearchId};
use crate::view::TermWriter;
use crate::view::sld::SearchView;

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
    #[serde(skip_serializing_if = "Vec::is_empty")]
    inner_searches: Vec<InnerSearch>,
    /// There was no room for the inner searches after those that are listed.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    inner_searches_truncated: bool,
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
    let ids = StepIds::of(search.record(), SubsearchId::MAIN);
    let mut document = Document::new(search.inspect(), &display);
    let goal = document.goal()?;
    let (steps, calls) = match detail {
        Detail::Steps => {
            let timeline = document.timeline(SubsearchId::MAIN, &ids)?;
            (Some(timeline.steps), timeline.calls)
        }
        Detail::Answers => (None, Vec::new()),
    };
    let answers = document.answers(&ids)?;
    let error = error(&mut SearchView::new(search, &display));
    let inner = inner_searches(search.inspect(), calls);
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
        inner_searches: inner.listed,
        inner_searches_truncated: inner.is_truncated,
    })
}

impl Document<'_> {
    fn goal(&mut self) -> Result<Vec<String>, TooLarge> {
        let atoms = self.search.query().atoms.clone();
        let terms = self.search.path_to(NodeId::QUERY).terms();
        let writer = &mut self.encoder.writer(terms, self.display);
        self.encoder.terms(writer, &atoms)
    }

    fn answers(&mut self, ids: &StepIds) -> Result<Vec<Answer>, TooLarge> {
        let mut answers = Vec::new();
        for answer in self.search.record().answers() {
            let path = self.search.path_to(answer.node);
            let variables = path.answered_variables();
            let writer = &mut TermWriter::of_search(path.terms(), self.display);
            let mut bindings = self.encoder.bindings(writer, &variables)?;
            bindings.pairs.extend(self.encoder.take_cycles().pairs);
            answers.push(Answer {
                step: ids.id(answer.step),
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
