//! The branches behind a choice point that the search never took.
//!
//! A choice point only says that something is left to try. Whether the SLD tree has a branch there
//! is not on record, so each thing that is left is tried here, without adding to the record.

use std::ops::Range;

use super::{Alternative, Inspector, OpenChoice};
use crate::program::{ClauseId, Position, PredicateId, key_of};
use crate::sld::{AtomId, FirstTry, NodeId};

/// The ways that are tried at one goal. A table may have a hundred thousand clauses.
const MOST_TRIES: usize = 24;

/// A way to go on from a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Clause(ClauseId),
    Hypothesis(AtomId),
    /// The right side of `;`, which may be an else-branch.
    RightSide,
}

/// What is behind a choice point.
#[derive(Clone, Debug, Default)]
pub struct Untried {
    /// Each of these makes a resolvent.
    pub ways: Vec<Way>,
    /// There may be others: not all were tried, or only a built-in could tell.
    pub may_have_more: bool,
}

impl Inspector<'_> {
    /// The first `most` branches behind `choice`.
    pub fn untried(&mut self, choice: OpenChoice, most: usize) -> Untried {
        let node = choice.node;
        let Some(atom) = self.selected_at(node) else {
            return Untried::default();
        };
        let mut untried = Untried::default();
        let candidates = match choice.next {
            Alternative::Clause(next) => self.clauses_left(node, atom, next),
            Alternative::Hypothesis(next) => self.hypotheses_and_clauses(node, atom, next),
            Alternative::OtherBranch => vec![Way::RightSide],
            Alternative::AnotherAnswer => {
                untried.may_have_more = true;
                Vec::new()
            }
        };
        untried.may_have_more |= candidates.len() > MOST_TRIES;
        for way in candidates.into_iter().take(MOST_TRIES) {
            if self.try_way(node, atom, way).is_none() {
                continue;
            }
            if untried.ways.len() == most {
                untried.may_have_more = true;
                break;
            }
            untried.ways.push(way);
        }
        untried
    }

    /// In coSLD, the hypothesis `next` and those above it come before all clauses.
    fn hypotheses_and_clauses(&mut self, node: NodeId, atom: AtomId, next: AtomId) -> Vec<Way> {
        let call = self.term_at(node, atom);
        let above = |&below: &AtomId| self.context.hypothesis_above(self.record, below, call);
        let hypotheses = std::iter::successors(Some(next), above).take(MOST_TRIES + 1);
        let mut ways: Vec<Way> = hypotheses.map(Way::Hypothesis).collect();
        if let Some(&first) = self.clauses_for(node, atom, 1).first() {
            ways.extend(self.clauses_left(node, atom, first));
        }
        ways
    }

    /// The clauses from `next` on that their first argument does not rule out.
    fn clauses_left(&mut self, node: NodeId, atom: AtomId, next: ClauseId) -> Vec<Way> {
        let Some(predicate) = self.predicate_of(node, atom) else {
            return Vec::new();
        };
        let call = self.term_at(node, atom);
        let key = key_of(self.at(node).store(), call);
        let database = self.database();
        let mut ways = Vec::new();
        for mut rest in self.positions_left(node, predicate, database[next].position) {
            while ways.len() <= MOST_TRIES
                && let Some(clause) = database.candidate(predicate, rest.clone(), key, node.time())
            {
                rest.start = database[clause].position + 1;
                ways.push(Way::Clause(clause));
            }
        }
        ways
    }

    /// The clauses before one that the learner chose come last.
    fn positions_left(
        &self,
        node: NodeId,
        predicate: PredicateId,
        from: Position,
    ) -> Vec<Range<Position>> {
        let database = self.database();
        let to_the_end = from..database.end(predicate, from, node.time());
        let user_choice = self.context.user_choice(node);
        let Some(FirstTry::Clause(chosen)) = user_choice.map(|choice| choice.start) else {
            return vec![to_the_end];
        };
        let chosen = database[chosen].position;
        if from < chosen {
            std::iter::once(from..chosen).collect()
        } else {
            vec![to_the_end, database.front(predicate)..chosen]
        }
    }
}
