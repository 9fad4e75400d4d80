//! Asking the engine what a move comes to.

use super::{ManualSearch, Move, Way};
use crate::sld::{End, Event, FailureCause, FirstTry, Moment, Step, SubsearchId, UserChoice};

/// What a move comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Holds,
    Fails,
    /// It fits, but the search of an earlier clause or answer removes it before it has its turn.
    CutOff,
    Raises {
        is_caught: bool,
    },
    /// The search behind it reached a limit.
    Unfinished,
}

/// A step of the engine, and its place on the engine's timeline.
pub(super) struct EngineStep {
    pub step: Step,
    pub moment: Moment,
}

impl ManualSearch {
    pub(super) fn outcome(&mut self, depth: usize, chosen: Move) -> Outcome {
        let Some(EngineStep { step, moment }) = self.engine_step(depth, chosen) else {
            return Outcome::Fails;
        };
        match step.event {
            Event::Made(_) if self.is_cut_off(depth, chosen) => Outcome::CutOff,
            Event::Made(_) => Outcome::Holds,
            Event::Unfinished(_) | Event::CutOff(_) => Outcome::Unfinished,
            Event::Failed(FailureCause::Raised(error, _)) if error.is_limit() => {
                Outcome::Unfinished
            }
            Event::Failed(FailureCause::Raised(..)) => {
                let next = self.search.inspect().step_at(after(moment));
                let is_caught = next.is_some_and(|next| self.search.record().is_recovery(&next));
                Outcome::Raises { is_caught }
            }
            Event::Failed(_) | Event::FailedHead(_) => Outcome::Fails,
        }
    }

    /// The step that the engine makes for `chosen` at the goal at `depth`, if it makes any.
    pub(super) fn engine_step(&mut self, depth: usize, chosen: Move) -> Option<EngineStep> {
        if self.keeps_order {
            return self.step_in_turn(depth, chosen);
        }
        match chosen.way {
            Way::Clause(clause) => {
                let start = self.steer(depth, chosen.atom, FirstTry::Clause(clause));
                self.step_for(depth, chosen, after(start))
            }
            Way::Answer(answer) => self.step_to_answer(depth, chosen, answer),
        }
    }

    /// The step that finds this answer. If there are fewer answers, the last step that failed.
    fn step_to_answer(&mut self, depth: usize, chosen: Move, answer: usize) -> Option<EngineStep> {
        let mut moment = self.steer(depth, chosen.atom, FirstTry::AsUsual { passed: answer });
        let mut answers_to_pass = answer;
        let mut last_failure = None;
        while let Some(found) = self.step_for(depth, chosen, after(moment)) {
            moment = found.moment;
            if found.step.made().is_none() {
                last_failure = Some(found);
            } else if answers_to_pass == 0 {
                return Some(found);
            } else {
                answers_to_pass -= 1;
            }
        }
        last_failure
    }

    /// The step at `moment`, if it starts from the goal at `depth` and has the clause of `chosen`,
    /// or like `chosen` has none.
    fn step_for(&mut self, depth: usize, chosen: Move, moment: Moment) -> Option<EngineStep> {
        let step = self.grow_to(moment)?;
        let is_from_goal = step.from == self.branch[depth].node;
        (is_from_goal && self.uses(&step, chosen)).then_some(EngineStep { step, moment })
    }

    /// For a program that changes itself, where the engine is not steered: `chosen` has a step only
    /// if no success that is still to come stands before it.
    fn step_in_turn(&mut self, depth: usize, chosen: Move) -> Option<EngineStep> {
        self.follow(depth, None);
        let node = self.branch[depth].node;
        let mut successes_to_pass = self.branch[depth].tried.len();
        let mut moment = self.search.record().moment_of(node);
        loop {
            moment = after(moment);
            let step = self.grow_to(moment)?;
            let record = self.search.record();
            let has_left_goal = record.node(step.from).stamp < record.node(node).stamp;
            if has_left_goal {
                return None;
            }
            if step.from != node {
                continue;
            }
            let is_success = step.made().is_some();
            if is_success && successes_to_pass > 0 {
                successes_to_pass -= 1;
            } else if self.uses(&step, chosen) {
                return Some(EngineStep { step, moment });
            } else if is_success {
                return None;
            }
        }
    }

    /// Whether Prolog, which tries the clauses in order, leaves the goal at `depth` before it gets
    /// to `chosen`.
    pub(super) fn is_cut_off(&mut self, depth: usize, chosen: Move) -> bool {
        if !self.may_prune || self.keeps_order || !self.skips_something(depth, chosen) {
            return false;
        }
        let node = self.branch[depth].node;
        let mut answers_to_pass = chosen.answer().unwrap_or(0);
        let mut moment = self.steer(depth, chosen.atom, FirstTry::AsUsual { passed: 0 });
        while self.grow_to(after(moment)).is_some() {
            // Only the last step of an attempt can succeed.
            let attempt = self.search.record().attempt_around(after(moment));
            moment = moment.at(*attempt.end());
            let Some(step) = self.search.inspect().step_at(moment) else {
                continue;
            };
            if step.from < node {
                return true;
            }
            if step.from == node && step.made().is_some() && self.uses(&step, chosen) {
                if answers_to_pass == 0 {
                    return false;
                }
                answers_to_pass -= 1;
            }
        }
        // A branch that never ends, or ends in an error, has not removed the clause.
        self.search.record().end() == Some(End::Exhausted)
    }

    /// Whether something that has not been tried comes before `chosen`, and fits.
    fn skips_something(&mut self, depth: usize, chosen: Move) -> bool {
        if let Way::Answer(answer) = chosen.way {
            let next = self.branch[depth].next_answer();
            return next.is_some_and(|next| next < answer);
        }
        let mut moves = self.moves(depth);
        moves.retain(|other| other.atom == chosen.atom);
        let skipped = moves.iter().position(|&other| other == chosen).unwrap_or(0);
        !self.unifying(depth, &moves[..skipped]).is_empty()
    }

    /// Runs the engine to the goal at `depth`, where it will select `atom` and try `start` first.
    /// Gives the moment at which it made that goal.
    fn steer(&mut self, depth: usize, atom: usize, start: FirstTry) -> Moment {
        let node = self.branch[depth].node;
        self.follow(depth, Some(UserChoice { node, atom, start }));
        self.search.record().moment_of(node)
    }

    /// Lets the engine go on to `moment`, and gives the step there, unless the search ends before.
    fn grow_to(&mut self, moment: Moment) -> Option<Step> {
        while self.search.record().length(SubsearchId::MAIN) < moment.step
            && self.search.record().end().is_none()
        {
            self.search.grow();
        }
        self.search.inspect().step_at(moment)
    }

    fn uses(&self, step: &Step, chosen: Move) -> bool {
        self.search.record().clause_of(step) == chosen.clause()
    }
}

fn after(moment: Moment) -> Moment {
    moment.at(moment.step + 1)
}
