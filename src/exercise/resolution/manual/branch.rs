//! A goal on the learner's branch, and the moves that have been tried at it.

use super::Prepared;
use crate::exercise::resolution::judge::Resolved;
use crate::program::ClauseId;
use crate::sld::{NodeId, UserChoice};
use crate::syntax::VariableScope;
use crate::text::Line;
use crate::view::TermWriter;

/// What the learner chooses for one step: an atom of the goal, and a way to prove it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    /// The position of the atom in the goal.
    pub atom: usize,
    pub way: Way,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Clause(ClauseId),
    /// This answer, counted from 0, of a built-in, a side condition or the hypotheses.
    Answer(usize),
}

impl Move {
    pub fn clause(self) -> Option<ClauseId> {
        match self.way {
            Way::Clause(clause) => Some(clause),
            Way::Answer(_) => None,
        }
    }

    pub fn answer(self) -> Option<usize> {
        match self.way {
            Way::Clause(_) => None,
            Way::Answer(answer) => Some(answer),
        }
    }
}

/// A goal and the σ̂ that led to it, written out.
#[derive(Clone, Debug)]
pub struct GoalLines {
    pub goal: Line,
    pub sigma_hat: Line,
}

#[derive(Clone, Debug)]
pub struct BranchGoal {
    /// The goal and its σ̂, in the learner's variables.
    pub(super) step: Resolved,
    /// The same as the tracer writes it, where the learner's terms cannot show it.
    pub(super) as_traced: Option<GoalLines>,
    /// What the clause that made it is called, if a clause did.
    pub(super) clause_title: Option<String>,
    /// The node that this goal is, once the engine has been steered by `choices`.
    pub(super) node: NodeId,
    pub(super) choices: Vec<UserChoice>,
    /// The names of the learner's variables up to here.
    pub(super) scope: VariableScope,
    /// The moves that were made here. If the branch goes on, it does so by the last one.
    pub(super) tried: Vec<Move>,
    /// The atom that those moves selected. A written line does not say which, so it may be any of
    /// several.
    pub(super) selected: Vec<usize>,
    /// Whether there is another answer after the furthest one that was tried here.
    pub(super) has_more_answers: bool,
    /// A cut has removed what was left to try after this move.
    pub(super) cut_during: Option<Move>,
}

impl BranchGoal {
    pub(super) fn new(
        step: Resolved,
        node: NodeId,
        choices: Vec<UserChoice>,
        scope: VariableScope,
    ) -> BranchGoal {
        BranchGoal {
            step,
            as_traced: None,
            clause_title: None,
            node,
            choices,
            scope,
            tried: Vec::new(),
            selected: Vec::new(),
            has_more_answers: false,
            cut_during: None,
        }
    }

    pub fn write(&self, writer: &mut TermWriter) -> GoalLines {
        if let Some(lines) = &self.as_traced {
            return lines.clone();
        }
        let atoms = writer.terms(&self.step.resolvent);
        GoalLines {
            goal: writer.goal(atoms),
            sigma_hat: writer.substitution(&self.step.sigma_hat),
        }
    }

    /// Remembers that a move was made here.
    pub(super) fn note_try(&mut self, prepared: &Prepared) {
        let chosen = prepared.chosen;
        if let Way::Answer(answer) = chosen.way
            && answer >= self.answers_reached()
        {
            self.has_more_answers = prepared.has_more_answers;
        }
        self.tried.push(chosen);
        self.selected = vec![chosen.atom];
        self.selected.extend(&prepared.other_atoms);
    }

    pub(super) fn has_tried(&self, way: Way) -> bool {
        self.tried.iter().any(|tried| tried.way == way)
    }

    pub(super) fn tried_answers(&self) -> impl Iterator<Item = usize> {
        self.tried.iter().filter_map(|tried| tried.answer())
    }

    /// How many answers there are up to the furthest one that was tried here.
    fn answers_reached(&self) -> usize {
        let furthest = self.tried_answers().max();
        furthest.map_or(0, |answer| answer + 1)
    }

    /// The first answer that may exist, and has been neither tried nor removed.
    pub(super) fn next_answer(&self) -> Option<usize> {
        let reached = self.answers_reached();
        let possible = match self.cut_during.map(|in_use| in_use.way) {
            Some(Way::Answer(in_use)) => in_use,
            Some(Way::Clause(_)) => 0,
            None if reached == 0 || self.has_more_answers => reached + 1,
            None => reached,
        };
        (0..possible).find(|&answer| !self.has_tried(Way::Answer(answer)))
    }
}
