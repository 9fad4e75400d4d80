//! The search rule: at which goal the search goes on.
//!
//! Depth-first, it goes on at the newest resolvent, or else at the top choice point. Breadth-first,
//! a new resolvent joins a queue, which is served when no choice point is left. Iterative deepening
//! is depth-first down to a bound, in rounds. Sub-searches are always depth-first.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Engine;
use crate::sld::record::{ChoiceStack, Continuation};
use crate::sld::{FirstTry, NodeId, SearchRule, StepKind, SubsearchId};

/// A goal, and what is left to try at it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Task {
    pub node: NodeId,
    pub next: Continuation,
}

impl Task {
    pub fn first_try(node: NodeId) -> Task {
        let next = Continuation::First;
        Task { node, next }
    }
}

/// What is still to be done, besides the choice points.
#[derive(Debug, Default)]
pub struct Frontier {
    /// The task that comes before any choice point.
    current: Option<Task>,
    /// Under breadth-first search: what waits for its turn.
    queue: VecDeque<Queued>,
    /// Under iterative deepening: this round has left something out, so another must follow.
    has_reached_bound: bool,
    /// Under iterative deepening: how many answers the built-in at a goal has given in this round.
    answers_given: FxHashMap<NodeId, u32>,
    /// The learner may choose to skip the first resolvents of a goal. This counts them for each.
    resolvents_made: FxHashMap<NodeId, usize>,
}

#[derive(Clone, Copy, Debug)]
enum Queued {
    Goal(NodeId),
    /// Further answers of a built-in or a library call. They may never end, so they queue too.
    MoreAnswers(ChoiceStack),
}

impl Frontier {
    pub fn at_the_query() -> Frontier {
        Frontier {
            current: Some(Task::first_try(NodeId::QUERY)),
            ..Frontier::default()
        }
    }

    #[inline]
    pub fn go_on_with(&mut self, task: Task) {
        self.current = Some(task);
    }

    /// Whether the next task is the first try at `node`.
    #[inline]
    pub fn is_about_to_try(&self, node: NodeId) -> bool {
        self.current == Some(Task::first_try(node))
    }

    /// For the fast path, which has done the current task itself.
    #[inline]
    pub fn drop_current(&mut self) {
        self.current = None;
    }
}

impl Engine {
    /// None when everything has been tried.
    #[inline]
    pub(super) fn next_task(&mut self) -> Option<Task> {
        if let Some(task) = self.frontier.current.take() {
            return Some(task);
        }
        if self.choice_points == ChoiceStack::EMPTY {
            match self.frontier.queue.pop_front() {
                Some(Queued::Goal(node)) => return Some(Task::first_try(node)),
                Some(Queued::MoreAnswers(stack)) => self.choice_points = stack,
                None => return self.next_round(),
            }
        }
        self.backtrack()
    }

    /// Takes the top choice point off the stack.
    #[inline]
    fn backtrack(&mut self) -> Option<Task> {
        let point = self.record.top_of(self.choice_points)?;
        self.choice_points = point.below;
        Some(Task {
            node: point.node,
            next: point.next,
        })
    }

    fn next_round(&mut self) -> Option<Task> {
        if !self.frontier.has_reached_bound {
            return None;
        }
        self.frontier.has_reached_bound = false;
        self.frontier.answers_given.clear();
        self.record.start_round();
        Some(Task::first_try(NodeId::QUERY))
    }

    #[inline]
    pub(super) fn is_exhausted(&self) -> bool {
        self.frontier.current.is_none()
            && self.choice_points == ChoiceStack::EMPTY
            && self.frontier.queue.is_empty()
            && !self.frontier.has_reached_bound
    }

    /// Decides what becomes of a new node, where the cursor is: it is an answer, or gets its turn.
    #[inline]
    pub(super) fn schedule(&mut self, node: NodeId) {
        if self.record.node(node).subsearch != SubsearchId::MAIN {
            if self.context.settings.max_depth.is_some() {
                self.note_depth_in_library(node);
            }
            self.frontier.go_on_with(Task::first_try(node));
            return;
        }
        if !self.context.settings.user_choices.is_empty() && self.is_passed_over(node) {
            return;
        }
        match self.context.settings.search {
            SearchRule::Depth => self.schedule_depth_first(node),
            SearchRule::Breadth => self.schedule_breadth_first(node),
            SearchRule::Iterative => self.schedule_within_bound(node),
        }
    }

    #[inline]
    fn schedule_depth_first(&mut self, node: NodeId) {
        if self.record.is_success(node) {
            self.add_answer(node);
        } else {
            self.frontier.go_on_with(Task::first_try(node));
        }
    }

    fn schedule_breadth_first(&mut self, node: NodeId) {
        if self.record.is_success(node) {
            self.add_answer(node);
        } else {
            self.frontier.queue.push_back(Queued::Goal(node));
        }
        if self.may_have_endless_siblings(node) && self.choice_points != ChoiceStack::EMPTY {
            let stack = std::mem::replace(&mut self.choice_points, ChoiceStack::EMPTY);
            self.frontier.queue.push_back(Queued::MoreAnswers(stack));
        }
    }

    fn schedule_within_bound(&mut self, node: NodeId) {
        let from = self.record.before(node).unwrap_or(NodeId::QUERY);
        let is_answer = self.record.is_success(node);
        let may_be_endless = self.may_have_endless_siblings(node);
        // The n-th answer of one built-in counts as n levels deep, so that every round is finite.
        let mut distance = 1;
        if may_be_endless {
            let given = self.frontier.answers_given.entry(from).or_default();
            *given += 1;
            distance = *given;
        }
        let depth = self.record.note_depth(node, from, distance);
        if depth < self.record.current_bound() {
            // An answer above the bound was reported in an earlier round.
            if !is_answer {
                self.frontier.go_on_with(Task::first_try(node));
            }
            return;
        }
        let stamp = self.record.node(from).stamp;
        if may_be_endless && self.has_choice_point_from(stamp) {
            self.prune_from(stamp);
            self.frontier.has_reached_bound = true;
        }
        if is_answer {
            self.add_answer(node);
        } else if self.is_at_depth_limit(node) {
            // No round would go deeper, so it takes no further one to see how this branch ends.
            self.record.exempt_from_bound(node);
            self.frontier.go_on_with(Task::first_try(node));
        } else {
            self.frontier.has_reached_bound = true;
        }
    }

    /// A call has only so many clauses and hypotheses, but `repeat` has answers without end.
    fn may_have_endless_siblings(&self, node: NodeId) -> bool {
        let kind = self.record.node(node).kind;
        !matches!(kind, StepKind::Clause(_) | StepKind::Hypothesis(_))
    }

    /// Whether `node` is one of the first resolvents of a goal, which the learner has chosen to
    /// skip.
    fn is_passed_over(&mut self, node: NodeId) -> bool {
        let from = self.record.before(node);
        let Some(choice) = from.and_then(|from| self.context.user_choice(from)) else {
            return false;
        };
        let FirstTry::AsUsual { passed } = choice.start else {
            return false;
        };
        let made = self
            .frontier
            .resolvents_made
            .entry(choice.node)
            .or_default();
        *made += 1;
        *made <= passed
    }
}
