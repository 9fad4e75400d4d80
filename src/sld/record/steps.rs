//! A step as it is read from the record: what was tried, and what came of it.

use super::{AtomId, CutOff, NodeId, Record, StepKind, SubsearchId};
use crate::program::{ClauseId, Time};
use crate::sld::PrologError;

/// One step of a timeline: something was tried for an atom of a goal.
#[derive(Clone, Debug)]
pub struct Step {
    /// The goal that it starts from.
    pub from: NodeId,
    pub selected: AtomId,
    pub event: Event,
    /// The program and the output are shown as they were at this time.
    pub time: Time,
}

/// What came of a step.
#[derive(Clone, Debug)]
pub enum Event {
    /// It succeeded, and this is its resolvent.
    Made(NodeId),
    /// The head of this clause did not unify with the selected atom.
    FailedHead(ClauseId),
    Failed(FailureCause),
    /// The search stopped inside this sub-search.
    Unfinished(SubsearchId),
    /// The limit on depth ends the branch here. That is no failure.
    CutOff(CutOff),
}

#[derive(Clone, Debug)]
pub enum FailureCause {
    /// The head of the last clause did not unify. The inspector finds out which clause that is,
    /// and gives an [`Event::FailedHead`] instead.
    FailedHead,
    /// The predicate has no clause and no declaration.
    Undefined,
    /// The predicate is declared, but has no clause at this time.
    NoClauses,
    /// In coSLD, the selected atom did not unify with this ancestor.
    Hypothesis(AtomId),
    Builtin,
    /// A built-in that had answers has no other.
    NoMore,
    Condition,
    /// No natural number, or no further one, fits the waiting conditions.
    NoNumber,
    /// The call failed because of how this sub-search ended.
    Subsearch(SubsearchId),
    /// An error was raised, by the selected atom itself or inside its sub-search.
    Raised(Box<PrologError>, Option<SubsearchId>),
}

impl Step {
    /// The resolvent, if the step succeeded.
    pub fn made(&self) -> Option<NodeId> {
        match self.event {
            Event::Made(node) => Some(node),
            _ => None,
        }
    }

    pub fn cut_off(&self) -> Option<CutOff> {
        match self.event {
            Event::CutOff(reason) => Some(reason),
            _ => None,
        }
    }

    /// The goal at which the search stands after this step.
    pub fn node(&self) -> NodeId {
        self.made().unwrap_or(self.from)
    }
}

impl Record {
    /// The clause that a step tried.
    pub fn clause_of(&self, step: &Step) -> Option<ClauseId> {
        match step.event {
            Event::FailedHead(clause) => Some(clause),
            _ => self.kind_of(step)?.clause(),
        }
    }

    /// In coSLD, the ancestor that a step tried to unify its atom with.
    pub fn hypothesis_of(&self, step: &Step) -> Option<AtomId> {
        match (&step.event, self.kind_of(step)) {
            (&Event::Failed(FailureCause::Hypothesis(ancestor)), _) => Some(ancestor),
            (_, Some(StepKind::Hypothesis(ancestor))) => Some(ancestor),
            _ => None,
        }
    }

    /// The search that opens behind a step.
    pub fn subsearch_of(&self, step: &Step) -> Option<SubsearchId> {
        match step.event {
            Event::Made(node) => match self.node(node).kind {
                StepKind::Return(inner) | StepKind::Concluded(inner) => Some(inner),
                _ => None,
            },
            Event::Failed(FailureCause::Subsearch(inner)) | Event::Unfinished(inner) => Some(inner),
            Event::Failed(FailureCause::Raised(_, inner)) => inner,
            Event::CutOff(reason) => reason.subsearch(),
            Event::Failed(_) | Event::FailedHead(_) => None,
        }
    }

    /// Whether a step goes into the recovery goal of a `catch`.
    pub fn is_recovery(&self, step: &Step) -> bool {
        self.kind_of(step) == Some(StepKind::Recover)
    }

    /// The kind of a step that succeeded.
    pub fn kind_of(&self, step: &Step) -> Option<StepKind> {
        step.made().map(|node| self.node(node).kind)
    }
}
