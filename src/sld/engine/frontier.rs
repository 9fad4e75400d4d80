//! The search rule: which node is worked on next.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::sld::record::nodes::Node;
use crate::sld::record::{ChoiceStack, Continuation};
use crate::sld::{FirstTry, NodeId, Search, SearchRule, StepKind, SubsearchId, UserChoice};

#[derive(Debug)]
pub struct Frontier {
    current: Option<(NodeId, Continuation)>,
    /// Breadth-first: what waits for its turn.
    queue: VecDeque<Waiting>,
    deepening: Deepening,
    made_at_picks: FxHashMap<NodeId, usize>,
}

#[derive(Clone, Copy, Debug)]
enum Waiting {
    Goal(NodeId),
    /// Further answers of a built-in or a library call. There may be no end to them, so they queue too.
    MoreAnswers(ChoiceStack),
}

/// A step costs 1. Each further answer of one built-in costs 1 more, so that every round is finite.
#[derive(Debug, Default)]
struct Deepening {
    /// The step of the timeline before each round but the first. A round's bound is its number.
    round_starts: Vec<u64>,
    was_cut_off: bool,
    costs: Vec<u32>,
    answers_given: FxHashMap<NodeId, u32>,
}

impl Default for Frontier {
    fn default() -> Self {
        Frontier {
            current: Some((NodeId::QUERY, Continuation::First)),
            queue: VecDeque::new(),
            deepening: Deepening::default(),
            made_at_picks: FxHashMap::default(),
        }
    }
}

impl Frontier {
    pub fn put_back(&mut self, node: NodeId, next: Continuation) {
        self.current = Some((node, next));
    }

    /// Whether the next task is the first try at `node`.
    pub fn is_about_to_try(&self, node: NodeId) -> bool {
        self.current == Some((node, Continuation::First))
    }

    pub fn drop_current(&mut self) {
        self.current = None;
    }
}

impl Search {
    #[inline]
    pub(in crate::sld) fn next_task(&mut self) -> Option<(NodeId, Continuation)> {
        if let Some(task) = self.frontier.current.take() {
            return Some(task);
        }
        if self.choices == ChoiceStack::NONE {
            match self.frontier.queue.pop_front() {
                Some(Waiting::Goal(node)) => return Some((node, Continuation::First)),
                Some(Waiting::MoreAnswers(choices)) => self.choices = choices,
                None => return self.next_round(),
            }
        }
        let choice = self.record.top(self.choices)?;
        self.choices = choice.below;
        Some((choice.node, choice.next))
    }

    fn next_round(&mut self) -> Option<(NodeId, Continuation)> {
        let start = self.length(SubsearchId::MAIN);
        let deepening = &mut self.frontier.deepening;
        std::mem::take(&mut deepening.was_cut_off).then(|| {
            deepening.round_starts.push(start);
            deepening.answers_given.clear();
            (NodeId::QUERY, Continuation::First)
        })
    }

    #[inline]
    pub(in crate::sld) fn is_exhausted(&self) -> bool {
        let frontier = &self.frontier;
        frontier.current.is_none()
            && self.choices == ChoiceStack::NONE
            && frontier.queue.is_empty()
            && !frontier.deepening.was_cut_off
    }

    /// Decides what becomes of a new node. Sub-searches are always depth-first.
    #[inline]
    pub(in crate::sld) fn arrive(&mut self, node: NodeId) {
        let Node {
            subsearch, kind, ..
        } = self.record.node(node);
        if subsearch != SubsearchId::MAIN {
            return self.frontier.put_back(node, Continuation::First);
        }
        if !self.settings.user_choices.is_empty() && self.passes_over(node) {
            return;
        }
        let is_answer = self.record.is_success(node);
        let may_be_endless = !matches!(kind, StepKind::Clause(_) | StepKind::Hypothesis(_));
        match self.settings.search {
            SearchRule::Iterative => {
                return self.arrive_within_bound(node, is_answer, may_be_endless);
            }
            _ if is_answer => self.found(node),
            SearchRule::Depth => self.frontier.put_back(node, Continuation::First),
            SearchRule::Breadth => self.frontier.queue.push_back(Waiting::Goal(node)),
        }
        if self.settings.search == SearchRule::Breadth
            && may_be_endless
            && self.choices != ChoiceStack::NONE
        {
            self.frontier
                .queue
                .push_back(Waiting::MoreAnswers(std::mem::replace(
                    &mut self.choices,
                    ChoiceStack::NONE,
                )));
        }
    }

    fn passes_over(&mut self, node: NodeId) -> bool {
        let Some(UserChoice {
            node: from,
            start: FirstTry::AsUsual { passed },
            ..
        }) = self
            .record
            .before(node)
            .and_then(|from| self.user_choice(from))
        else {
            return false;
        };
        *self
            .frontier
            .made_at_picks
            .entry(from)
            .and_modify(|made| *made += 1)
            .or_insert(1)
            <= passed
    }

    fn arrive_within_bound(&mut self, node: NodeId, is_answer: bool, may_be_endless: bool) {
        let from = self.record.before(node).unwrap_or(NodeId::QUERY);
        let deepening = &mut self.frontier.deepening;
        let price = if may_be_endless {
            *deepening
                .answers_given
                .entry(from)
                .and_modify(|given| *given += 1)
                .or_insert(1)
        } else {
            1
        };
        deepening.costs.resize(node.index(), 0);
        let cost = deepening.costs[from.index()] + price;
        deepening.costs.push(cost);
        if cost as usize <= deepening.round_starts.len() {
            // An answer within the bound was reported in an earlier round.
            return if is_answer {
            } else {
                self.frontier.put_back(node, Continuation::First)
            };
        }
        let kept = if may_be_endless {
            self.record.cut(self.choices, self.record.node(from).stamp)
        } else {
            self.choices
        };
        deepening.was_cut_off |= !is_answer || kept != self.choices;
        self.choices = kept;
        if is_answer {
            self.found(node);
        }
    }

    /// In iterative deepening: the bound of the round that `step` is in, and the step before that round.
    pub fn round(&self, step: u64) -> (usize, u64) {
        let starts = &self.frontier.deepening.round_starts;
        let earlier = starts.partition_point(|&start| start < step);
        (
            earlier + 1,
            earlier.checked_sub(1).map_or(0, |last| starts[last]),
        )
    }

    /// Whether `node`, made at `step`, was left alone because it is at the bound of its round.
    pub fn is_at_bound(&self, node: NodeId, step: u64) -> bool {
        let cost = self.frontier.deepening.costs.get(node.index());
        cost.is_some_and(|&cost| cost as usize == self.round(step).0)
            && !self.record.is_success(node)
    }
}
