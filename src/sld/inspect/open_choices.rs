//! The backtracking points at any moment of a search: those that are open, and those that a step removed.

use crate::program::ClauseId;
use crate::sld::record::attempts::Outcome;
use crate::sld::record::{ChoicePoint, ChoiceStack, Continuation};
use crate::sld::{AtomId, FirstTry, Moment, NodeId, Search, SearchRule, SubsearchId};

/// A backtracking point: a goal, and what will be tried there next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OpenChoice {
    pub node: NodeId,
    pub next: Alternative,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alternative {
    Clause(ClauseId),
    Hypothesis(AtomId),
    OtherBranch,
    AnotherAnswer,
}

impl Search {
    /// The open backtracking points at `moment`, nearest first.
    pub fn points(&mut self, moment: Moment, most: usize) -> Vec<OpenChoice> {
        let (index, entry) = self.entry_at(moment);
        match entry {
            _ if moment.step == 0 => Vec::new(),
            Some(entry) if entry.end == moment.step => {
                self.read_points(moment.subsearch, entry.choices, ChoiceStack::NONE, most)
            }
            _ => {
                let node = self.node_at(moment);
                let next = self
                    .step_at(moment.at(moment.step + 1))
                    .and_then(|next| self.clause_of(&next));
                let here = next.map(|clause| OpenChoice {
                    node,
                    next: Alternative::Clause(clause),
                });
                let above = self.choices_above(moment.subsearch, index, node);
                here.into_iter()
                    .chain(self.read_points(moment.subsearch, above, ChoiceStack::NONE, most))
                    .take(most)
                    .collect()
            }
        }
    }

    /// The backtracking points that the step at `moment` removed, by a cut or by committing to a branch.
    pub fn pruned(&mut self, moment: Moment, most: usize) -> Vec<OpenChoice> {
        let (index, Some(entry)) = self.entry_at(moment) else {
            return Vec::new();
        };
        let Outcome::Made(node) = entry.outcome else {
            return Vec::new();
        };
        if moment.step != entry.end
            || self.settings.search != SearchRule::Depth && moment.subsearch == SubsearchId::MAIN
        {
            return Vec::new();
        }
        let from = self.record.before(node).unwrap_or(node);
        let kept = self.record.cut(entry.choices, self.record.node(from).stamp);
        self.read_points(
            moment.subsearch,
            self.choices_above(moment.subsearch, index, from),
            kept,
            most,
        )
    }

    /// The choices above `node` when the entry at `index` began.
    fn choices_above(&self, subsearch: SubsearchId, index: usize, node: NodeId) -> ChoiceStack {
        let previous = index
            .checked_sub(1)
            .and_then(|previous| self.record[subsearch].entries.get(previous));
        let before = previous.map_or(ChoiceStack::NONE, |entry| entry.choices);
        self.record.cut(before, self.record.node(node).stamp)
    }

    fn read_points(
        &mut self,
        subsearch: SubsearchId,
        mut choices: ChoiceStack,
        until: ChoiceStack,
        most: usize,
    ) -> Vec<OpenChoice> {
        let (top, mut points) = (
            self.record.node(self.record[subsearch].root).stamp,
            Vec::new(),
        );
        while let Some(choice) = self
            .record
            .top(choices)
            .filter(|choice| choices != until && self.record.node(choice.node).stamp >= top)
        {
            if points.len() == most {
                break;
            }
            if self.record.node(choice.node).subsearch == subsearch {
                points.extend(self.alternative(choice).map(|next| OpenChoice {
                    node: choice.node,
                    next,
                }));
            }
            choices = choice.below;
        }
        points
    }

    fn alternative(&mut self, choice: ChoicePoint) -> Option<Alternative> {
        if matches!(choice.next, Continuation::Counterexample(_)) {
            return None;
        }
        let atom = self.selected_at(choice.node)?;
        let term = self.term_at(choice.node, atom);
        Some(match choice.next {
            Continuation::Clause(position) => Alternative::Clause(
                self.predicate_of(choice.node, atom)
                    .map(|id| self.database.at(id, position))?,
            ),
            Continuation::Above(tried) => match self.hypothesis_above(tried, term) {
                Some(hypothesis) => Alternative::Hypothesis(hypothesis),
                None => Alternative::Clause(*self.clauses_for(choice.node, atom, 1).first()?),
            },
            Continuation::Retry(_) if self.store.symbol(term) == Some(crate::term::Symbol::OR) => {
                Alternative::OtherBranch
            }
            _ => Alternative::AnotherAnswer,
        })
    }

    /// The clauses that are still to be tried at a backtracking point whose next clause is `next`.
    pub fn untried_clauses(&mut self, node: NodeId, next: ClauseId, most: usize) -> Vec<ClauseId> {
        let Some(id) = self
            .selected_at(node)
            .and_then(|atom| self.predicate_of(node, atom))
        else {
            return Vec::new();
        };
        let (from, front) = (self.database[next].position, self.database.front(id));
        let end = self.database.end(id, from, node);
        let (rest, round) = match self.user_choice(node).map(|user_choice| user_choice.start) {
            Some(FirstTry::Clause(picked)) if from < self.database[picked].position => {
                (from..self.database[picked].position, 0..0)
            }
            Some(FirstTry::Clause(picked)) => (from..end, front..self.database[picked].position),
            _ => (from..end, 0..0),
        };
        self.database
            .visible(id, rest, node)
            .chain(self.database.visible(id, round, node))
            .take(most)
            .collect()
    }

    /// Breadth-first: the goals that wait for their turn at `moment`, next first.
    pub fn queued(&self, moment: Moment, most: usize) -> Vec<NodeId> {
        let (index, Some(entry)) = self.entry_at(moment) else {
            return Vec::new();
        };
        let from = self.last_step(&entry).from;
        let entries = &self.record[moment.subsearch].entries;
        let first = entries.partition_point(|entry| self.last_step(entry).time <= from);
        let later = entries.range(first..index + usize::from(entry.end == moment.step));
        let made = later.filter_map(|entry| self.last_step(&entry).made());
        made.filter(|&node| !self.record.is_success(node))
            .take(most)
            .collect()
    }
}
