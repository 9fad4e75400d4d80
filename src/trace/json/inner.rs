//! The searches inside the steps of a search, such as that of `\+`, as JSON.
//!
//! They form one flat list in the order in which they began, since they can be nested a million
//! deep. They have limits on size of their own, and the list ends where it reaches those. So a
//! document is never refused because of them.

use std::collections::BTreeMap;

use serde::Serialize;

use super::steps::{Call, Document, Step, StepIds};
use super::{Bindings, TooLarge, plain_terms};
use crate::sld::{CutOff, Event, FailureCause, Inspector, NodeId, Purpose, SubsearchId};
use crate::term::Term;

#[derive(Debug, Serialize)]
pub struct InnerSearch {
    /// Counted from 1. The main search is 0.
    id: usize,
    /// The search that made the call. `parent` and `step` are steps of that one.
    search: usize,
    parent: u64,
    step: Option<u64>,
    kind: &'static str,
    goal: Vec<String>,
    /// The equations of the variables through which the cyclic terms of `goal` are written.
    #[serde(skip_serializing_if = "Option::is_none")]
    cycles: Option<Bindings>,
    steps: Vec<Step>,
    answers: Vec<Answer>,
    end: &'static str,
}

#[derive(Debug, Serialize)]
struct Answer {
    step: u64,
    bindings: Bindings,
}

#[derive(Default)]
pub struct InnerSearches {
    pub listed: Vec<InnerSearch>,
    pub is_truncated: bool,
}

/// The searches that the `calls` of the main search ran, and those within them.
pub fn inner_searches(search: Inspector, calls: Vec<Call>) -> InnerSearches {
    let display = plain_terms();
    let mut document = Document::new(search, &display);
    let mut searches = InnerSearches::default();
    let made_in = |id: usize| move |call: Call| (call.inner, (id, call));
    let mut pending: BTreeMap<_, _> = calls.into_iter().map(made_in(0)).collect();
    while let Some((_, (outer, call))) = pending.pop_first() {
        let id = searches.listed.len() + 1;
        let Ok((written, calls)) = document.inner_search(id, outer, call) else {
            searches.is_truncated = true;
            break;
        };
        searches.listed.push(written);
        pending.extend(calls.into_iter().map(made_in(id)));
    }
    searches
}

impl Document<'_> {
    /// The search that `call` ran in the search `outer`, and the calls that it makes itself.
    fn inner_search(
        &mut self,
        id: usize,
        outer: usize,
        call: Call,
    ) -> Result<(InnerSearch, Vec<Call>), TooLarge> {
        let record = self.search.record();
        let inner = &record[call.inner];
        let atoms = self.search.written_atoms(inner.root).into_iter();
        let atoms: Vec<Term> = atoms.map(|atom| record.term(atom)).collect();
        let terms = self.search.path_to(inner.root).terms();
        let writer = &mut self.encoder.writer(terms, self.display);
        let goal = self.encoder.terms(writer, &atoms)?;
        let cycles = Some(self.encoder.take_cycles()).filter(|cycles| !cycles.pairs.is_empty());

        let timeline = self.timeline(call.inner, &StepIds::of(record, call.inner))?;
        let mut answers = Vec::new();
        for (step, leaf) in timeline.successes {
            let bindings = self.inner_answer(leaf)?;
            answers.push(Answer { step, bindings });
        }
        let written = InnerSearch {
            id,
            search: outer,
            parent: call.parent,
            step: call.step,
            kind: kind_word(inner.purpose),
            goal,
            cycles,
            steps: timeline.steps,
            answers,
            end: self.end_of(call.inner),
        };
        Ok((written, timeline.calls))
    }

    fn inner_answer(&mut self, leaf: NodeId) -> Result<Bindings, TooLarge> {
        let path = self.search.path_to(leaf);
        let variables = path.bound_variables_of_first_goal();
        let writer = &mut self.encoder.writer(path.terms(), self.display);
        let mut bindings = self.encoder.bindings(writer, &variables)?;
        bindings.pairs.extend(self.encoder.take_cycles().pairs);
        Ok(bindings)
    }

    /// The step of the call tells how its search ended.
    fn end_of(&mut self, inner: SubsearchId) -> &'static str {
        let record = self.search.record();
        let call = self.search.step_at(record.moment_of_call(inner));
        match call.map(|call| call.event) {
            Some(Event::Failed(FailureCause::Raised(error, _))) if !error.is_limit() => "error",
            Some(
                Event::Failed(FailureCause::Raised(..))
                | Event::Unfinished(_)
                | Event::CutOff(CutOff::Undecided(_)),
            )
            | None => "unfinished",
            Some(Event::Failed(_)) if record[inner].purpose.may_end_early() => "decided",
            Some(_) => "exhausted",
        }
    }
}

fn kind_word(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Not => "negation",
        Purpose::Forall => "forall",
        Purpose::Findall => "findall",
        Purpose::Bag { sorted: false } => "bagof",
        Purpose::Bag { sorted: true } => "setof",
        Purpose::Query => "query",
        Purpose::Library => "library",
    }
}
