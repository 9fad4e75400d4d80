//! Reading the record in the order in which it happened. Every clause tried is one step, whether it fitted or not.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::entries::{Entry, Outcome};
use super::step::Callee;
use super::{AtomId, ClauseId, How, NodeId, Role, ScopeId, Search, Why};
use crate::term::Term;

/// A place on the timeline of one search. Step 0 is its goal before anything is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Moment {
    pub scope: ScopeId,
    pub step: u64,
}

impl Moment {
    pub fn main(step: u64) -> Moment {
        Moment { scope: ScopeId::MAIN, step }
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
    Misfit(ClauseId),
    Failed(Why),
    /// The search stopped inside this sub-search.
    Unfinished(ScopeId),
}

impl Step {
    pub fn made(&self) -> Option<NodeId> {
        if let Event::Made(node) = self.event { Some(node) } else { None }
    }

    /// The goal at which the search stands after this step.
    pub fn node(&self) -> NodeId {
        self.made().unwrap_or(self.from)
    }
}

/// Links that only the views need, so they are made when a view first asks.
#[derive(Debug, Default)]
pub struct Index {
    /// By node: the last entry that starts from it, plus 1.
    last_entry: Vec<u32>,
    /// By scope and entry: the entry before it from the same node, plus 1.
    earlier_entry: rustc_hash::FxHashMap<ScopeId, Vec<u32>>,
    /// By node: how deep its body atoms are in the proof tree.
    proof_depths: Vec<u32>,
}

impl Search {
    /// The number of steps on a timeline so far.
    pub fn length(&self, scope: ScopeId) -> u64 {
        self.record[scope].entries.end() + u64::from(self.unfinished_in(scope).is_some())
    }

    fn unfinished_in(&self, scope: ScopeId) -> Option<ScopeId> {
        let outer = if scope == ScopeId::MAIN {
            Some(0)
        } else {
            self.stopped_in.iter().position(|&open| open == scope).map(|at| at + 1)
        };
        self.stopped_in.get(outer?).copied()
    }

    pub(super) fn entry_at(&self, moment: Moment) -> (usize, Option<Entry>) {
        let entries = &self.record[moment.scope].entries;
        let index = entries.index_at(moment.step);
        (index, entries.get(index))
    }

    /// The last step of an entry.
    pub(super) fn last_step(&self, entry: &Entry) -> Step {
        match entry.outcome {
            Outcome::Made(node) => {
                let from = self.record.before(node).unwrap_or(node);
                Step { from, selected: self.record.node(node).selected, event: Event::Made(node), time: node }
            }
            Outcome::Failed(index) => {
                let failure = &self.record.failures[index as usize];
                Step {
                    from: failure.from,
                    selected: failure.selected,
                    event: Event::Failed(failure.why.clone()),
                    time: failure.time,
                }
            }
        }
    }

    /// None for step 0, and past the end.
    pub fn step_at(&mut self, moment: Moment) -> Option<Step> {
        if moment.step == 0 || moment.step > self.length(moment.scope) {
            return None;
        }
        let (_, Some(entry)) = self.entry_at(moment) else {
            let inner = self.unfinished_in(moment.scope)?;
            let root = self.record.node(self.record[inner].root);
            return Some(Step {
                from: root.parent,
                selected: root.selected,
                event: Event::Unfinished(inner),
                time: self.record.last_node(),
            });
        };
        let last = self.last_step(&entry);
        if moment.step == entry.end && !matches!(last.event, Event::Failed(Why::Misfit)) {
            return Some(last);
        }
        let skipped = moment.step - entry.start;
        let predicate = self.predicate_of(last.from, last.selected)?;
        let clause = self.database.nth(predicate, entry.first, skipped as usize, last.from)?;
        let time = last.made().map_or(last.time, NodeId::previous);
        Some(Step { event: Event::Misfit(clause), time, ..last })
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
        self.store.walk_at(self.record.term(atom), self.record.node(node).height)
    }

    pub fn predicate_of(&mut self, node: NodeId, atom: AtomId) -> Option<super::database::PredicateId> {
        let term = self.term_at(node, atom);
        let symbol = self.store.symbol(term).filter(|_| self.record.goals.role(atom) != Role::Condition)?;
        if let Callee::Clauses(predicate) = self.callee(symbol, atom) { Some(predicate) } else { None }
    }

    /// The clauses that a call of `atom` at `node` sees.
    pub fn clauses_for(&mut self, node: NodeId, atom: AtomId, most: usize) -> Vec<ClauseId> {
        let Some(predicate) = self.predicate_of(node, atom) else { return Vec::new() };
        let front = self.database.front(predicate);
        self.database.visible(predicate, front..self.database.end(predicate, front, node), node).take(most).collect()
    }

    /// The goal at which the search stands at `moment`.
    pub fn node_at(&self, moment: Moment) -> NodeId {
        match self.entry_at(moment) {
            _ if moment.step == 0 => self.record[moment.scope].root,
            (_, Some(entry)) if entry.end == moment.step => self.last_step(&entry).node(),
            (_, Some(entry)) => self.last_step(&entry).from,
            (_, None) => self
                .unfinished_in(moment.scope)
                .map_or(self.record[moment.scope].root, |inner| self.record.caller(inner)),
        }
    }

    /// The step that made `node`.
    pub fn moment_of(&self, node: NodeId) -> Moment {
        let scope = self.record.node(node).scope;
        let entries = &self.record[scope].entries;
        let time = |entry: &Entry| match entry.outcome {
            Outcome::Made(made) => made,
            Outcome::Failed(index) => self.record.failures[index as usize].time,
        };
        let entry = entries.get(entries.partition_point(|entry| time(entry) < node));
        Moment { scope, step: entry.filter(|_| self.record.node(node).how != How::Root).map_or(0, |entry| entry.end) }
    }

    /// If the step at `moment` does not go on from where the search stood, the goal that it left.
    pub fn backtracked_from(&self, moment: Moment) -> Option<NodeId> {
        let (_, entry) = self.entry_at(moment);
        let from = entry.map_or_else(|| self.node_at(moment), |entry| self.last_step(&entry).from);
        Some(self.node_at(moment.previous())).filter(|&left| moment.step > 0 && left != from)
    }

    /// The first step after `moment` that backtracks, among those made so far.
    pub fn next_backtrack(&self, moment: Moment) -> Option<u64> {
        let steps = self.record[moment.scope].entries.from(self.entry_at(moment).0);
        let mut steps = steps.map(|entry| (entry.start, self.last_step(&entry)));
        let mut stands_at = steps.next()?.1.node();
        steps.find(|(_, step)| std::mem::replace(&mut stands_at, step.node()) != step.from).map(|(start, _)| start)
    }

    /// The first run of steps that ends after `moment`, and whose last step is `wanted`.
    pub fn next_step_where(
        &self,
        moment: Moment,
        wanted: impl Fn(&Search, &Step) -> bool,
    ) -> Option<RangeInclusive<u64>> {
        let mut later = self.record[moment.scope].entries.from(self.entry_at(moment.at(moment.step + 1)).0);
        later.find(|entry| wanted(self, &self.last_step(entry))).map(|entry| entry.steps())
    }

    /// The steps of the main search that tried nothing: a call with no clause, or one that is not finished.
    pub fn steps_without_attempt(&self) -> Vec<u64> {
        let is_empty =
            |entry: &Entry| matches!(self.last_step(entry).event, Event::Failed(Why::Undefined | Why::NoClauses));
        let empty = self.record[ScopeId::MAIN].entries.from(0).filter(is_empty).map(|entry| entry.end);
        empty.chain(self.unfinished_in(ScopeId::MAIN).map(|_| self.length(ScopeId::MAIN))).collect()
    }

    /// Whether any step in `steps` failed.
    pub fn has_failure(&self, scope: ScopeId, steps: RangeInclusive<u64>) -> bool {
        let (first, last) = (self.entry_at(Moment { scope, step: *steps.start() }).0, *steps.end());
        let entries = self.record[scope].entries.from(first).take_while(|entry| entry.start <= last);
        entries.take(1000).any(|entry| {
            let has_misfit = entry.start.max(*steps.start()) < entry.end;
            has_misfit || matches!(entry.outcome, Outcome::Failed(_)) && entry.end <= last
        })
    }

    /// The runs of steps that start from `node`, up to `moment` and in its round, earliest first: at most `reach` on
    /// each side of the step `around`. Also says whether runs were left out before and after those.
    pub fn steps_from(
        &mut self,
        node: NodeId,
        moment: Moment,
        around: u64,
        reach: usize,
    ) -> (bool, Vec<RangeInclusive<u64>>, bool) {
        self.index_entries(moment.scope);
        let (newest, middle) = (self.entry_at(moment).0 as u32, self.entry_at(moment.at(around)).0 as u32);
        let (mut entries, mut left_out_after) = (VecDeque::new(), false);
        let mut linked = self
            .linked_entries(moment, self.index.last_entry[node.index()])
            .skip_while(|&entry| entry > newest)
            .peekable();
        while let Some(entry) = linked.next_if(|&entry| entry > middle) {
            entries.push_back(entry);
            left_out_after |= entries.len() > reach && entries.pop_front().is_some();
        }
        entries.extend(linked.by_ref().take(reach + 1));
        let entries = entries.iter().rev().filter_map(|&entry| self.record[moment.scope].entries.get(entry as usize));
        let mut runs: Vec<_> = entries
            .filter(|entry| entry.start <= moment.step)
            .map(|entry| entry.start..=moment.step.min(entry.end))
            .collect();
        if self.entry_at(moment).1.is_none() && moment.step > 0 && self.node_at(moment) == node {
            runs.push(moment.step..=moment.step);
        }
        (linked.next().is_some(), runs, left_out_after)
    }

    /// Whether something was tried before `moment` at the goal that its step starts from.
    pub fn is_retry(&mut self, moment: Moment) -> bool {
        self.index_entries(moment.scope);
        let link = match self.entry_at(moment) {
            (index, Some(_)) => self.index.earlier_entry[&moment.scope][index],
            (_, None) => self.index.last_entry[self.node_at(moment).index()],
        };
        *self.run_around(moment).start() < moment.step || self.linked_entries(moment, link).next().is_some()
    }

    /// The entries from one node, latest first, back to the start of the round that `moment` is in.
    fn linked_entries(&self, moment: Moment, link: u32) -> impl Iterator<Item = u32> + '_ {
        let round_start = if moment.scope == ScopeId::MAIN { self.round(moment.step).1 } else { 0 };
        let first = self.entry_at(moment.at(round_start + 1)).0 as u32;
        let earlier = &self.index.earlier_entry[&moment.scope];
        std::iter::successors(link.checked_sub(1), |&entry| earlier[entry as usize].checked_sub(1))
            .take_while(move |&entry| entry >= first)
    }

    fn index_entries(&mut self, scope: ScopeId) {
        let mut index = std::mem::take(&mut self.index);
        index.last_entry.resize(self.record.nodes.len(), 0);
        let earlier = index.earlier_entry.entry(scope).or_default();
        for entry in self.record[scope].entries.from(earlier.len()) {
            let last = &mut index.last_entry[self.last_step(&entry).from.index()];
            earlier.push(std::mem::replace(last, earlier.len() as u32 + 1));
        }
        self.index = index;
    }

    /// How many calls stand above `atom` in its proof tree. Control constructs do not count.
    pub fn proof_depth(&mut self, atom: AtomId) -> usize {
        let origin = self.record.goals.atom(atom).origin;
        for node in (self.index.proof_depths.len() as u32..=origin.0).map(|id| self.record.node(NodeId(id))) {
            let above = || self.index.proof_depths[self.record.goals.atom(node.selected).origin.index()];
            let depth = match node.how {
                How::Root => 0,
                How::Branch(_) | How::If | How::Else => above(),
                _ => above() + 1,
            };
            self.index.proof_depths.push(depth);
        }
        self.index.proof_depths[origin.index()] as usize
    }

    /// The atom that is, or will be, selected at `node`.
    pub fn selected_at(&mut self, node: NodeId) -> Option<AtomId> {
        let back = self.cursor.node();
        // Which condition is ready depends on the bindings.
        if self.has_conditions {
            self.go_to(node);
        }
        let selected =
            self.select(node).map(|selected| selected.1).filter(|&atom| !self.record.goals.role(atom).is_marker());
        self.go_to(back);
        selected
    }

    pub fn clause_of(&self, step: &Step) -> Option<ClauseId> {
        match step.event {
            Event::Misfit(clause) => Some(clause),
            Event::Made(node) => {
                if let How::Clause(clause) = self.record.node(node).how {
                    Some(clause)
                } else {
                    None
                }
            }
            _ => None,
        }
    }

    /// The search that opens behind a step.
    pub fn subsearch_of(&self, step: &Step) -> Option<ScopeId> {
        match step.event {
            Event::Made(node) => {
                if let How::Return(scope) | How::Concluded(scope) = self.record.node(node).how {
                    Some(scope)
                } else {
                    None
                }
            }
            Event::Failed(Why::Subsearch(scope) | Why::Raised(_, Some(scope))) | Event::Unfinished(scope) => {
                Some(scope)
            }
            _ => None,
        }
    }

    /// The last failure at the deepest goal of the main search from which no step succeeded.
    pub fn furthest_failure(&self) -> Option<Moment> {
        let entries = &self.record[ScopeId::MAIN].entries;
        let failures = entries
            .from(0)
            .rev()
            .map(|entry| (entry.end, self.last_step(&entry)))
            .filter(|(_, step)| step.made().is_none());
        // A goal that had a step that succeeded has a deeper failure below it.
        failures.max_by_key(|(_, step)| self.record.node(step.from).depth).map(|(end, _)| Moment::main(end))
    }
}
