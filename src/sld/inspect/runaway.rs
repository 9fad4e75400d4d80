//! How much is worth showing of a search that ran down one branch until it reached a limit.

use super::Inspector;
use crate::sld::{End, Limit, NodeId, Proved, StepKind};

/// A branch that is proved infinite is shown for at least this many steps, so that its pattern can
/// be seen.
const STEPS_OF_AN_INFINITE_BRANCH: usize = 3;

/// Without such a proof, a branch counts as runaway if it is this long. Only its start is shown.
const LONG_BRANCH: usize = 100;
const STEPS_OF_A_LONG_BRANCH: usize = 8;

/// How far down a branch the proof is looked for.
const MOST_EXAMINED_GOALS: usize = 200;

impl Inspector<'_> {
    /// For a search that stopped at the limit on answers, on a branch that is proved infinite: the
    /// number of answers up to the first one after that proof. None if that is all of them.
    pub fn answers_worth_drawing(&mut self) -> Option<usize> {
        let record = self.record;
        if record.end() != Some(End::AnswerLimit) {
            return None;
        }
        let repeat = self.first_endless_call(NodeId::QUERY)?;
        let before = record
            .answers()
            .partition_point(|answer| answer.node < repeat.node);
        Some(before + 1).filter(|&count| count < record.answers().len())
    }

    /// The number of resolvents that show every answer, and then the start of the runaway branch.
    /// None if there is no such branch.
    pub fn resolvents_worth_showing(&mut self) -> Option<u64> {
        let record = self.record;
        let End::Limit(Limit::Steps | Limit::Work | Limit::Memory) = record.end()? else {
            return None;
        };
        // Its user has said how far a branch is to be shown.
        if record.first_cut_off().is_some() {
            return None;
        }
        let last_answer = record.answers().last().map(|answer| answer.node);
        let branch = self.newest_path_after(last_answer.unwrap_or(NodeId::QUERY));
        let mut candidates = (branch.iter().copied())
            .take(MOST_EXAMINED_GOALS)
            .skip(STEPS_OF_AN_INFINITE_BRANCH - 1);
        let is_endless = |&goal: &NodeId| {
            let repeat = self.repeat_at(goal);
            repeat.is_some_and(|repeat| repeat.proves >= Proved::InfiniteTree)
        };
        let last = match candidates.find(is_endless) {
            Some(goal) => goal,
            None if branch.len() >= LONG_BRANCH => branch[STEPS_OF_A_LONG_BRANCH - 1],
            None => return None,
        };
        let is_resolvent = |&node: &NodeId| record.node(node).kind != StepKind::Root;
        let resolvents = NodeId::each(NodeId::QUERY..last.next()).filter(is_resolvent);
        Some(resolvents.count() as u64).filter(|&count| count < record.resolvents())
    }
}
