//! Reading the record in the order in which it happened. Every clause tried is one step, whether it fitted or not.

use std::ops::RangeInclusive;

use crate::program::ClauseId;
use crate::sld::engine::step::Callee;
use crate::sld::record::attempts::{Attempt, Outcome};
use crate::sld::{AtomId, FailureCause, NodeId, Role, Search, StepKind, SubsearchId};
use crate::term::Term;

/// A place on the timeline of one search. Step 0 is its goal before anything is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Moment {
    pub subsearch: SubsearchId,
    pub step: u64,
}

impl Moment {
    pub fn main(step: u64) -> Moment {
        Moment {
            subsearch: SubsearchId::MAIN,
            step,
        }
    }

    pub fn at(self, step: u64) -> Moment {
        Moment { step, ..self }
    }

    pub fn previous(self) -> Moment {
        self.at(self.step.saturating_sub(1))
    }
}

#[derive(Clone, Debug)]
pub struct Step {
    pub from: NodeId,
    pub selected: AtomId,
    pub event: Event,
    /// The newest node so far. The database and the output are read at this time.
    pub time: NodeId,
}

#[derive(Clone, Debug)]
pub enum Event {
    Made(NodeId),
    /// The head of this clause did not unify.
    FailedHead(ClauseId),
    Failed(FailureCause),
    /// The search stopped inside this sub-search.
    Unfinished(SubsearchId),
}

impl Step {
    pub fn made(&self) -> Option<NodeId> {
        if let Event::Made(node) = self.event {
            Some(node)
        } else {
            None
        }
    }

    /// The goal at which the search stands after this step.
    pub fn node(&self) -> NodeId {
        self.made().unwrap_or(self.from)
    }
}

impl Search {
    /// The number of steps on a timeline so far.
    pub fn length(&self, subsearch: SubsearchId) -> u64 {
        self.record[subsearch].entries.end() + u64::from(self.unfinished_in(subsearch).is_some())
    }

    fn unfinished_in(&self, subsearch: SubsearchId) -> Option<SubsearchId> {
        let outer = if subsearch == SubsearchId::MAIN {
            Some(0)
        } else {
            self.stopped_in
                .iter()
                .position(|&open| open == subsearch)
                .map(|at| at + 1)
        };
        self.stopped_in.get(outer?).copied()
    }

    pub(in crate::sld) fn entry_at(&self, moment: Moment) -> (usize, Option<Attempt>) {
        let entries = &self.record[moment.subsearch].entries;
        let index = entries.index_at(moment.step);
        (index, entries.get(index))
    }

    /// The last step of an entry.
    pub(in crate::sld) fn last_step(&self, entry: &Attempt) -> Step {
        match entry.outcome {
            Outcome::Made(node) => {
                let from = self.record.before(node).unwrap_or(node);
                Step {
                    from,
                    selected: self.record.node(node).selected,
                    event: Event::Made(node),
                    time: node,
                }
            }
            Outcome::Failed(index) => {
                let failure = &self.record.failures[index as usize];
                Step {
                    from: failure.from,
                    selected: failure.selected,
                    event: Event::Failed(failure.cause.clone()),
                    time: failure.time,
                }
            }
        }
    }

    /// None for step 0, and past the end.
    pub fn step_at(&mut self, moment: Moment) -> Option<Step> {
        if moment.step == 0 || moment.step > self.length(moment.subsearch) {
            return None;
        }
        let (_, Some(entry)) = self.entry_at(moment) else {
            let inner = self.unfinished_in(moment.subsearch)?;
            let root = self.record.node(self.record[inner].root);
            return Some(Step {
                from: root.parent,
                selected: root.selected,
                event: Event::Unfinished(inner),
                time: self.record.last_node(),
            });
        };
        let last = self.last_step(&entry);
        if moment.step == entry.end
            && !matches!(last.event, Event::Failed(FailureCause::FailedHead))
        {
            return Some(last);
        }
        let skipped = moment.step - entry.start;
        let predicate = self.predicate_of(last.from, last.selected)?;
        let clause = self
            .database
            .nth(predicate, entry.first, skipped as usize, last.from)?;
        let time = last.made().map_or(last.time, NodeId::previous);
        Some(Step {
            event: Event::FailedHead(clause),
            time,
            ..last
        })
    }

    /// The steps of the run of misfits that `moment` is in, with the step that ends it.
    pub fn run_around(&self, moment: Moment) -> RangeInclusive<u64> {
        match self.entry_at(moment) {
            (_, Some(entry)) => entry.steps(),
            _ => moment.step..=moment.step,
        }
    }

    /// The atom's term at `node`. The cursor only moves for an atom that was written as a variable.
    pub fn term_at(&mut self, node: NodeId, atom: AtomId) -> Term {
        if self.record.term(atom).is_variable() && !self.cursor.passes(&self.record, node) {
            self.go_to(node);
        }
        self.store
            .walk_at(self.record.term(atom), self.record.node(node).stamp)
    }

    pub fn predicate_of(
        &mut self,
        node: NodeId,
        atom: AtomId,
    ) -> Option<crate::program::database::PredicateId> {
        let term = self.term_at(node, atom);
        let symbol = self
            .store
            .symbol(term)
            .filter(|_| self.record.goals.role(atom) != Role::Condition)?;
        if let Callee::Clauses(predicate) = self.callee(symbol, atom) {
            Some(predicate)
        } else {
            None
        }
    }

    /// The clauses that a call of `atom` at `node` sees.
    pub fn clauses_for(&mut self, node: NodeId, atom: AtomId, most: usize) -> Vec<ClauseId> {
        let Some(predicate) = self.predicate_of(node, atom) else {
            return Vec::new();
        };
        let front = self.database.front(predicate);
        self.database
            .visible(
                predicate,
                front..self.database.end(predicate, front, node),
                node,
            )
            .take(most)
            .collect()
    }

    /// The goal at which the search stands at `moment`.
    pub fn node_at(&self, moment: Moment) -> NodeId {
        match self.entry_at(moment) {
            _ if moment.step == 0 => self.record[moment.subsearch].root,
            (_, Some(entry)) if entry.end == moment.step => self.last_step(&entry).node(),
            (_, Some(entry)) => self.last_step(&entry).from,
            (_, None) => self
                .unfinished_in(moment.subsearch)
                .map_or(self.record[moment.subsearch].root, |inner| {
                    self.record.caller(inner)
                }),
        }
    }

    /// The step that made `node`.
    pub fn moment_of(&self, node: NodeId) -> Moment {
        let subsearch = self.record.node(node).subsearch;
        let entries = &self.record[subsearch].entries;
        let time = |entry: &Attempt| match entry.outcome {
            Outcome::Made(made) => made,
            Outcome::Failed(index) => self.record.failures[index as usize].time,
        };
        let entry = entries.get(entries.partition_point(|entry| time(entry) < node));
        Moment {
            subsearch,
            step: entry
                .filter(|_| self.record.node(node).kind != StepKind::Root)
                .map_or(0, |entry| entry.end),
        }
    }

    /// If the step at `moment` does not go on from where the search stood, the goal that it left.
    pub fn backtracked_from(&self, moment: Moment) -> Option<NodeId> {
        let (_, entry) = self.entry_at(moment);
        let from = entry.map_or_else(|| self.node_at(moment), |entry| self.last_step(&entry).from);
        Some(self.node_at(moment.previous())).filter(|&left| moment.step > 0 && left != from)
    }

    /// The first step after `moment` that backtracks, among those made so far.
    pub fn next_backtrack(&self, moment: Moment) -> Option<u64> {
        let steps = self.record[moment.subsearch]
            .entries
            .from(self.entry_at(moment).0);
        let mut steps = steps.map(|entry| (entry.start, self.last_step(&entry)));
        let mut stands_at = steps.next()?.1.node();
        steps
            .find(|(_, step)| std::mem::replace(&mut stands_at, step.node()) != step.from)
            .map(|(start, _)| start)
    }

    /// The first run of steps that ends after `moment`, and whose last step is `wanted`.
    pub fn next_step_where(
        &self,
        moment: Moment,
        wanted: impl Fn(&Search, &Step) -> bool,
    ) -> Option<RangeInclusive<u64>> {
        let mut later = self.record[moment.subsearch]
            .entries
            .from(self.entry_at(moment.at(moment.step + 1)).0);
        later
            .find(|entry| wanted(self, &self.last_step(entry)))
            .map(|entry| entry.steps())
    }

    /// The steps of the main search that tried nothing: a call with no clause, or one that is not finished.
    pub fn steps_without_attempt(&self) -> Vec<u64> {
        let is_empty = |entry: &Attempt| {
            matches!(
                self.last_step(entry).event,
                Event::Failed(FailureCause::Undefined | FailureCause::NoClauses)
            )
        };
        let empty = self.record[SubsearchId::MAIN]
            .entries
            .from(0)
            .filter(is_empty)
            .map(|entry| entry.end);
        empty
            .chain(
                self.unfinished_in(SubsearchId::MAIN)
                    .map(|_| self.length(SubsearchId::MAIN)),
            )
            .collect()
    }

    /// Whether any step in `steps` failed.
    pub fn has_failure(&self, subsearch: SubsearchId, steps: RangeInclusive<u64>) -> bool {
        let entries = &self.record[subsearch].entries;
        entries.failures_until(*steps.end())
            > entries.failures_until(steps.start().saturating_sub(1))
    }

    /// The atom that is, or will be, selected at `node`.
    pub fn selected_at(&mut self, node: NodeId) -> Option<AtomId> {
        let back = self.cursor.node();
        // Which condition is ready depends on the bindings.
        if self.has_conditions {
            self.go_to(node);
        }
        let selected = self
            .select(node)
            .map(|selected| selected.1)
            .filter(|&atom| !self.record.goals.role(atom).is_marker());
        self.go_to(back);
        selected
    }

    pub fn clause_of(&self, step: &Step) -> Option<ClauseId> {
        match step.event {
            Event::FailedHead(clause) => Some(clause),
            Event::Made(node) => self.record.node(node).kind.clause(),
            _ => None,
        }
    }

    /// The search that opens behind a step.
    pub fn subsearch_of(&self, step: &Step) -> Option<SubsearchId> {
        match step.event {
            Event::Made(node) => {
                if let StepKind::Return(subsearch) | StepKind::Concluded(subsearch) =
                    self.record.node(node).kind
                {
                    Some(subsearch)
                } else {
                    None
                }
            }
            Event::Failed(
                FailureCause::Subsearch(subsearch) | FailureCause::Raised(_, Some(subsearch)),
            )
            | Event::Unfinished(subsearch) => Some(subsearch),
            _ => None,
        }
    }

    /// Where the main search got furthest. A goal with a step that succeeded has a deeper failure below it.
    pub fn furthest_failure(&self) -> Option<Moment> {
        self.furthest.map(|(_, step)| Moment::main(step))
    }
}
