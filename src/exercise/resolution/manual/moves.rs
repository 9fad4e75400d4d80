//! What can be tried at a goal of an attempt, and what the search engine makes of each try.

use rustc_hash::FxHashSet;

use super::{Attempt, Move};
use crate::program::ClauseId;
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

impl Attempt {
    /// What may be chosen at the goal `frame` and has not been tried. Once an atom was selected there, it stays.
    pub fn moves(&mut self, frame: usize) -> Vec<Move> {
        self.follow(frame, None);
        let (own, search) = (&self.frames[frame], &mut self.search);
        let usual = search.inspect().selected_at(own.node);
        let tried: FxHashSet<Option<ClauseId>> =
            own.tried.iter().map(|tried| tried.clause).collect();
        let mut moves = Vec::new();
        for (position, atom) in search.inspect().choosable_atoms(own.node) {
            let is_passed_over = !own.tried.is_empty() && !own.selected.contains(&position);
            if is_passed_over
                || search.inspect().at(own.node).is_waiting(atom) && usual != Some(atom)
            {
                continue;
            }
            let mut clauses = search.inspect().clauses_for(own.node, atom, usize::MAX);
            let is_coinductive = search
                .inspect()
                .predicate_of(own.node, atom)
                .is_some_and(|predicate| search.inspect().is_coinductive(predicate));
            if clauses.is_empty() || is_coinductive {
                moves.extend(own.next_answer().map(|answer| Move {
                    atom: position,
                    clause: None,
                    answer,
                }));
            }
            // A cut removes only the clauses after the one in use. The learner may have skipped some before it.
            if let Some(in_use) = own.cut_during {
                clauses.truncate(
                    clauses
                        .iter()
                        .position(|&id| Some(id) == in_use.clause)
                        .unwrap_or(0),
                );
            }
            let untried = clauses
                .into_iter()
                .map(Some)
                .filter(|clause| !tried.contains(clause));
            moves.extend(untried.map(|clause| Move {
                atom: position,
                clause,
                answer: 0,
            }));
        }
        moves
    }

    /// For a clause that is for some atom of the current goal, but is not among its moves.
    pub fn why_not_on_offer(&self, clause: ClauseId, title: &str) -> String {
        let own = self.last();
        let head = self.search.store().top(self.search.database()[clause].head);
        let is_for_selected = own
            .selected
            .iter()
            .any(|&atom| self.search.store().top(self.goal()[atom]) == head);
        if own.tried.is_empty() {
            format!(
                "{title} is for an atom that has to wait: cut, negation and built-ins fix the order of the atoms."
            )
        } else if own.tried.iter().any(|tried| tried.clause == Some(clause)) {
            format!("{title} has been tried here already.")
        } else if !is_for_selected {
            format!(
                "{title} is not for the atom that was selected here, and backtracking keeps that atom."
            )
        } else if own.cut_during.is_some() {
            format!("a cut or a commit has removed {title} here.")
        } else {
            format!("{title} was not in the program when this atom was called.")
        }
    }

    /// `moves` without the clauses whose heads do not unify. This needs no search, so it is fast on a large program.
    pub fn unifying(&mut self, frame: usize, moves: &[Move]) -> Vec<Move> {
        self.follow(frame, None);
        let node = self.frames[frame].node;
        let atoms = self.search.inspect().written_atoms(node);
        let unifies = |chosen: &Move| {
            chosen.clause.is_none_or(|id| {
                self.search
                    .inspect()
                    .head_unifies(node, atoms[chosen.atom], id)
            })
        };
        moves.iter().copied().filter(unifies).collect()
    }

    pub fn outcome(&mut self, frame: usize, chosen: Move) -> Outcome {
        let Some((step, moment)) = self.step_of(frame, chosen) else {
            return Outcome::Fails;
        };
        match step.event {
            Event::Made(_) if self.is_cut_off(frame, chosen) => Outcome::CutOff,
            Event::Made(_) => Outcome::Holds,
            Event::Unfinished(_) => Outcome::Unfinished,
            Event::Failed(FailureCause::Raised(fault, _)) if fault.is_limit() => {
                Outcome::Unfinished
            }
            Event::Failed(FailureCause::Raised(..)) => {
                let next = self.search.inspect().step_at(moment.at(moment.step + 1));
                Outcome::Raises {
                    is_caught: next.is_some_and(|next| self.search.record().is_recovery(&next)),
                }
            }
            Event::Failed(_) | Event::FailedHead(_) => Outcome::Fails,
        }
    }

    /// Whether something that has not been tried comes before `chosen`, and fits.
    fn skips_something(&mut self, frame: usize, chosen: Move) -> bool {
        if chosen.clause.is_none() {
            return self.frames[frame]
                .next_answer()
                .is_some_and(|next| next < chosen.answer);
        }
        let mut skipped = self.moves(frame);
        skipped.retain(|other| other.atom == chosen.atom);
        skipped.truncate(
            skipped
                .iter()
                .position(|other| other.clause == chosen.clause)
                .unwrap_or(0),
        );
        !self.unifying(frame, &skipped).is_empty()
    }

    /// Whether the step for `atom` of the goal `frame` only goes into a control construct, and says nothing on its result.
    pub fn is_construct(&self, frame: usize, atom: usize) -> bool {
        let (store, atom) = (self.search.store(), self.frames[frame].step.resolvent[atom]);
        let is_own = store
            .symbol(atom)
            .is_some_and(|symbol| self.search.database().find(symbol, false).is_some());
        !is_own
            && matches!(
                store.functor(atom),
                Some((
                    "," | ";" | "->" | "^" | "call" | "once" | "catch" | "phrase",
                    1..
                ))
            )
    }

    /// Whether Prolog, which tries the clauses in order, leaves the goal `frame` before it gets to `chosen`.
    pub(super) fn is_cut_off(&mut self, frame: usize, chosen: Move) -> bool {
        if !self.may_prune || self.keeps_order || !self.skips_something(frame, chosen) {
            return false;
        }
        let mut to_pass = if chosen.clause.is_none() {
            chosen.answer
        } else {
            0
        };
        let node = self.frames[frame].node;
        self.follow(
            frame,
            Some(UserChoice {
                node,
                atom: chosen.atom,
                start: FirstTry::AsUsual { passed: 0 },
            }),
        );
        let mut moment = self.search.record().moment_of(node);
        while self.grown_step(moment.at(moment.step + 1)).is_some() {
            // Only the last step of a run of heads can succeed.
            moment.step = *self
                .search
                .record()
                .attempt_around(moment.at(moment.step + 1))
                .end();
            match self.search.inspect().step_at(moment) {
                Some(step) if step.from < node => return true,
                Some(step)
                    if step.from == node
                        && step.made().is_some()
                        && self.search.record().clause_of(&step) == chosen.clause =>
                {
                    let Some(fewer) = to_pass.checked_sub(1) else {
                        return false;
                    };
                    to_pass = fewer;
                }
                _ => {}
            }
        }
        // A branch that never ends, or ends in an error, has not removed the clause.
        self.search.record().end() == Some(End::Exhausted)
    }

    /// The step that `chosen` makes at the goal `frame`, and its moment.
    pub(super) fn step_of(&mut self, frame: usize, chosen: Move) -> Option<(Step, Moment)> {
        if self.keeps_order {
            return self.step_in_order(frame, chosen);
        }
        let (node, passed) = (self.frames[frame].node, chosen.answer);
        self.follow(
            frame,
            Some(UserChoice {
                node,
                atom: chosen.atom,
                start: chosen
                    .clause
                    .map_or(FirstTry::AsUsual { passed }, FirstTry::Clause),
            }),
        );
        let (mut moment, mut to_pass, mut last) = (
            self.search.record().moment_of(node),
            if chosen.clause.is_some() { 0 } else { passed },
            None,
        );
        loop {
            moment.step += 1;
            let step = self.grown_step(moment).filter(|step| {
                step.from == node && self.search.record().clause_of(step) == chosen.clause
            });
            match step {
                None => return last,
                Some(step) if chosen.clause.is_some() || step.made().is_some() && to_pass == 0 => {
                    return Some((step, moment));
                }
                Some(step) if step.made().is_some() => to_pass -= 1,
                Some(step) => last = Some((step, moment)),
            }
        }
    }

    /// The same without a pick: `chosen` has a step only if no success that is still to come stands before it.
    fn step_in_order(&mut self, frame: usize, chosen: Move) -> Option<(Step, Moment)> {
        self.follow(frame, None);
        let (node, mut to_pass) = (self.frames[frame].node, self.frames[frame].tried.len());
        let mut moment = self.search.record().moment_of(node);
        loop {
            moment.step += 1;
            let step = self.grown_step(moment)?;
            if self.search.record().node(step.from).stamp < self.search.record().node(node).stamp {
                return None;
            }
            match (
                step.from == node,
                step.made(),
                self.search.record().clause_of(&step) == chosen.clause,
            ) {
                (true, Some(_), _) if to_pass > 0 => to_pass -= 1,
                (true, _, true) => return Some((step, moment)),
                (true, Some(_), false) => return None,
                _ => {}
            }
        }
    }

    fn grown_step(&mut self, moment: Moment) -> Option<Step> {
        while self.search.record().length(SubsearchId::MAIN) < moment.step
            && self.search.record().end().is_none()
        {
            self.search.grow();
        }
        self.search.inspect().step_at(moment)
    }
}
