//! The backtracking points at any moment of a search: those that are open, and those that a step removed.

use crate::program::ClauseId;
use crate::sld::record::attempts::Outcome;
use crate::sld::record::{Choice, Choices, Next};
use crate::sld::{AtomId, Moment, NodeId, ScopeId, Search, SearchRule, Start};

/// A backtracking point: a goal, and what will be tried there next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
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
    pub fn points(&mut self, moment: Moment, most: usize) -> Vec<Point> {
        let (index, entry) = self.entry_at(moment);
        match entry {
            _ if moment.step == 0 => Vec::new(),
            Some(entry) if entry.end == moment.step => {
                self.read_points(moment.scope, entry.choices, Choices::NONE, most)
            }
            _ => {
                let node = self.node_at(moment);
                let next = self
                    .step_at(moment.at(moment.step + 1))
                    .and_then(|next| self.clause_of(&next));
                let here = next.map(|clause| Point {
                    node,
                    next: Alternative::Clause(clause),
                });
                let above = self.choices_above(moment.scope, index, node);
                here.into_iter()
                    .chain(self.read_points(moment.scope, above, Choices::NONE, most))
                    .take(most)
                    .collect()
            }
        }
    }

    /// The backtracking points that the step at `moment` removed, by a cut or by committing to a branch.
    pub fn pruned(&mut self, moment: Moment, most: usize) -> Vec<Point> {
        let (index, Some(entry)) = self.entry_at(moment) else {
            return Vec::new();
        };
        let Outcome::Made(node) = entry.outcome else {
            return Vec::new();
        };
        if moment.step != entry.end
            || self.settings.search != SearchRule::Depth && moment.scope == ScopeId::MAIN
        {
            return Vec::new();
        }
        let from = self.record.before(node).unwrap_or(node);
        let kept = self
            .record
            .cut(entry.choices, self.record.node(from).height);
        self.read_points(
            moment.scope,
            self.choices_above(moment.scope, index, from),
            kept,
            most,
        )
    }

    /// The choices above `node` when the entry at `index` began.
    fn choices_above(&self, scope: ScopeId, index: usize, node: NodeId) -> Choices {
        let previous = index
            .checked_sub(1)
            .and_then(|previous| self.record[scope].entries.get(previous));
        let before = previous.map_or(Choices::NONE, |entry| entry.choices);
        self.record.cut(before, self.record.node(node).height)
    }

    fn read_points(
        &mut self,
        scope: ScopeId,
        mut choices: Choices,
        until: Choices,
        most: usize,
    ) -> Vec<Point> {
        let (top, mut points) = (self.record.node(self.record[scope].root).height, Vec::new());
        while let Some(choice) = self
            .record
            .top(choices)
            .filter(|choice| choices != until && self.record.node(choice.node).height >= top)
        {
            if points.len() == most {
                break;
            }
            if self.record.node(choice.node).scope == scope {
                points.extend(self.alternative(choice).map(|next| Point {
                    node: choice.node,
                    next,
                }));
            }
            choices = choice.below;
        }
        points
    }

    fn alternative(&mut self, choice: Choice) -> Option<Alternative> {
        if matches!(choice.next, Next::Counterexample(_)) {
            return None;
        }
        let atom = self.selected_at(choice.node)?;
        let term = self.term_at(choice.node, atom);
        Some(match choice.next {
            Next::Clause(position) => Alternative::Clause(
                self.predicate_of(choice.node, atom)
                    .map(|id| self.database.at(id, position))?,
            ),
            Next::Above(tried) => match self.hypothesis_above(tried, term) {
                Some(hypothesis) => Alternative::Hypothesis(hypothesis),
                None => Alternative::Clause(*self.clauses_for(choice.node, atom, 1).first()?),
            },
            Next::Retry(_) if self.store.symbol(term) == Some(crate::term::Symbol::OR) => {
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
        let (rest, round) = match self.pick(node).map(|pick| pick.start) {
            Some(Start::Clause(picked)) if from < self.database[picked].position => {
                (from..self.database[picked].position, 0..0)
            }
            Some(Start::Clause(picked)) => (from..end, front..self.database[picked].position),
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
        let entries = &self.record[moment.scope].entries;
        let first = entries.partition_point(|entry| self.last_step(entry).time <= from);
        let later = entries.range(first..index + usize::from(entry.end == moment.step));
        let made = later.filter_map(|entry| self.last_step(&entry).made());
        made.filter(|&node| !self.record.is_success(node))
            .take(most)
            .collect()
    }
}
