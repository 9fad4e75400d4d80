//! The hints of the resolution drill: where to look, what is found there, and the reply itself.

use super::{Phase, ResolutionDrill};
use crate::exercise::resolution::manual::{Opening, Outcome, Stuck};
use crate::text::{Line, prose};

impl ResolutionDrill {
    pub(super) fn hints_for_phase(&mut self) -> [Line; 3] {
        let depth = self.manual.depth();
        match self.phase {
            Phase::Atom => match self.manual.opening(depth) {
                Ok(opening) => self.step_hints(opening),
                Err(Stuck { atom }) => self.failure_hints(atom),
            },
            Phase::Clause(atom) => match self.manual.first_opening(depth, &self.moves_for(atom)) {
                Some(opening) => self.step_hints(opening),
                None => self.failure_hints(atom),
            },
            Phase::Result(chosen) => self.step_hints(Opening::holding(chosen)),
            Phase::Back => self.backtracking_hints(),
            Phase::Answer | Phase::Answered | Phase::Over => self.answer_hints(),
        }
    }

    fn where_to_look(&mut self, position: usize) -> Line {
        let atom = self.write_atom(position);
        let moves = self.moves_for(position);
        if moves.iter().any(|chosen| chosen.clause().is_some()) {
            prose("Compare ")
                .then(atom)
                .prose(" with each head, argument by argument.")
        } else {
            prose("No clause is left to try for ")
                .then(atom)
                .prose(". Is it built in, and what does it do?")
        }
    }

    fn step_hints(&mut self, opening: Opening) -> [Line; 3] {
        [
            self.where_to_look(opening.chosen.atom),
            self.say_here(opening),
            self.what_to_reply(opening),
        ]
    }

    fn what_to_reply(&mut self, opening: Opening) -> Line {
        match (self.manual.prepare(opening.chosen), opening.outcome) {
            (Ok(prepared), _) => {
                let lines = prepared.resolvent.write(&mut self.manual.writer());
                prose("The step is ")
                    .then(lines.sigma_hat)
                    .prose("  ")
                    .then(lines.goal)
            }
            (Err(_), Outcome::Raises { .. }) => prose("Choose “it raises an error”."),
            (Err(_), _) => prose("There is no step to make. Esc leaves."),
        }
    }

    fn failure_hints(&mut self, position: usize) -> [Line; 3] {
        let atom = self.write_atom(position);
        [
            self.where_to_look(position),
            prose("Nothing that is left fits ").then(atom).prose("."),
            prose("Choose “nothing fits”."),
        ]
    }

    fn backtracking_hints(&mut self) -> [Line; 3] {
        let where_to_look = prose(
            "Look at the earlier goals, nearest first: which has a clause that was not tried?",
        );
        let Some((depth, opening)) = self.manual.nearest_opening() else {
            return [
                where_to_look,
                prose("None of them has anything left that fits."),
                prose("The search is over."),
            ];
        };
        let what_is_left = self.manual.describe(depth, opening);
        let goal = self.manual.write_goal(depth).goal;
        [
            where_to_look,
            prose("Further up, ").then(what_is_left).prose("."),
            prose("Go back to ").then(goal).prose("."),
        ]
    }

    fn answer_hints(&mut self) -> [Line; 3] {
        let answer = self.manual.write_answer();
        [
            prose("Look at the σ̂ of each step, from the top down."),
            prose("Start with the query's variables, and apply each σ̂ in turn."),
            prose("The answer is ").then(answer).prose("."),
        ]
    }
}
