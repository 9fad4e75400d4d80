//! The choice points at any moment: those that are open, and those that a step removed.

use super::Inspector;
use crate::program::ClauseId;
use crate::sld::record::{ChoicePoint, ChoiceStack, Continuation};
use crate::sld::{AtomId, Moment, NodeId, SearchRule, Step, SubsearchId};
use crate::term::Symbol;

/// A choice point as the learner sees it: a goal, and what will be tried there next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OpenChoice {
    pub node: NodeId,
    pub next: Alternative,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alternative {
    Clause(ClauseId),
    Hypothesis(AtomId),
    /// The right side of `;`.
    OtherBranch,
    /// Another answer of a built-in, a library call or a side condition.
    AnotherAnswer,
}

/// The part of a stack from `top` down to, and without, `bottom`.
#[derive(Clone, Copy)]
struct StackPart {
    top: ChoiceStack,
    bottom: ChoiceStack,
}

impl StackPart {
    fn whole(top: ChoiceStack) -> StackPart {
        let bottom = ChoiceStack::EMPTY;
        StackPart { top, bottom }
    }
}

impl Inspector<'_> {
    /// The first `most` choice points that are open at `moment`, nearest first.
    pub fn open_choices(&mut self, moment: Moment, most: usize) -> Vec<OpenChoice> {
        let record = self.record;
        if moment.step == 0 {
            return Vec::new();
        }
        if let Some(attempt) = record.attempt_at(moment)
            && attempt.last_step == moment.step
        {
            let open = StackPart::whole(attempt.choice_points);
            return self.read_stack(moment.subsearch, open, most);
        }
        // In the middle of an attempt the engine pushes no choice point, but to the learner the
        // next clause is one.
        let node = record.node_at(moment);
        let mut open = Vec::new();
        let next_step = self.step_at(moment.next());
        if let Some(clause) = next_step.and_then(|step| record.clause_of(&step)) {
            let next = Alternative::Clause(clause);
            open.push(OpenChoice { node, next });
        }
        let above = StackPart::whole(self.stack_above(moment, node));
        open.extend(self.read_stack(moment.subsearch, above, most));
        open.truncate(most);
        open
    }

    /// The first `most` choice points that the step at `moment` removed, by a cut or a commit.
    pub fn pruned(&mut self, moment: Moment, most: usize) -> Vec<OpenChoice> {
        self.removed_by(moment, most, |step| step.made().is_some())
    }

    /// If a goal was cut off at `moment`: the first `most` choice points that were dropped, since
    /// its branch might have removed them.
    pub fn dropped(&mut self, moment: Moment, most: usize) -> Vec<OpenChoice> {
        self.removed_by(moment, most, |step| step.cut_off().is_some())
    }

    fn removed_by(
        &mut self,
        moment: Moment,
        most: usize,
        is_wanted: fn(&Step) -> bool,
    ) -> Vec<OpenChoice> {
        let record = self.record;
        let Some(attempt) = record.attempt_at(moment) else {
            return Vec::new();
        };
        let is_wanted =
            moment.step == attempt.last_step && is_wanted(&record.last_step_of(&attempt));
        // Under the other search rules, choice points leave the stack for other reasons too.
        if !is_wanted || self.search_rule(moment.subsearch) != SearchRule::Depth {
            return Vec::new();
        }
        let step = record.last_step_of(&attempt);
        let from = step.from;
        let commit = step.made().and_then(|node| record.commit_at(node));
        let removed = StackPart {
            top: commit.map_or_else(|| self.stack_above(moment, from), |commit| commit.before),
            bottom: record.points_above(attempt.choice_points, record.node(from).stamp),
        };
        self.read_stack(moment.subsearch, removed, most)
    }

    /// The choice points above `node` when the attempt that has `moment` began.
    fn stack_above(&self, moment: Moment, node: NodeId) -> ChoiceStack {
        let record = self.record;
        let previous = record.attempt_index(moment).checked_sub(1);
        let previous = previous.and_then(|index| record.attempts(moment.subsearch).get(index));
        let stack = previous.map_or(ChoiceStack::EMPTY, |attempt| attempt.choice_points);
        record.points_above(stack, record.node(node).stamp)
    }

    /// All searches share one stack. This gives the first `most` choice points of `subsearch`.
    fn read_stack(
        &mut self,
        subsearch: SubsearchId,
        part: StackPart,
        most: usize,
    ) -> Vec<OpenChoice> {
        let record = self.record;
        let root = record.node(record[subsearch].root);
        let mut open = Vec::new();
        let mut stack = part.top;
        while stack != part.bottom
            && open.len() < most
            && let Some(point) = record.top_of(stack)
            && record.node(point.node).stamp >= root.stamp
        {
            if record.node(point.node).subsearch == subsearch
                && let Some(next) = self.alternative(point)
            {
                let node = point.node;
                open.push(OpenChoice { node, next });
            }
            stack = point.below;
        }
        open
    }

    /// None for a choice point that is only the engine's own note.
    fn alternative(&mut self, point: ChoicePoint) -> Option<Alternative> {
        if matches!(point.next, Continuation::Counterexample(_)) {
            return None;
        }
        let atom = self.selected_at(point.node)?;
        let term = self.term_at(point.node, atom);
        Some(match point.next {
            Continuation::Clause(position) => {
                let predicate = self.predicate_of(point.node, atom)?;
                Alternative::Clause(self.database().at(predicate, position))
            }
            Continuation::HypothesesAbove(tried) => {
                match self.context.hypothesis_above(self.record, tried, term) {
                    Some(hypothesis) => Alternative::Hypothesis(hypothesis),
                    None => Alternative::Clause(*self.clauses_for(point.node, atom, 1).first()?),
                }
            }
            Continuation::Retry(_) if self.store().symbol(term) == Some(Symbol::OR) => {
                Alternative::OtherBranch
            }
            _ => Alternative::AnotherAnswer,
        })
    }

    /// Under breadth-first search: the first `most` goals that wait for their turn at `moment`.
    /// They are the resolvents that were made after the goal which has its turn.
    pub fn queued(&self, moment: Moment, most: usize) -> Vec<NodeId> {
        let record = self.record;
        let Some(current) = record.attempt_at(moment) else {
            return Vec::new();
        };
        let served = record.last_step_of(&current).from;
        let attempts = record.attempts(moment.subsearch);
        let first = attempts.partition_point(|attempt| record.time_of(attempt) <= served.time());
        let has_ended = current.last_step == moment.step;
        let end = record.attempt_index(moment) + usize::from(has_ended);
        attempts
            .range(first..end)
            .filter_map(|attempt| record.last_step_of(&attempt).made())
            .filter(|&node| !record.is_success(node))
            .take(most)
            .collect()
    }
}
