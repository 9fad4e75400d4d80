//! The learner's claims that a goal fails or raises an error, and where the search goes back to.

use super::{ManualSearch, Move, Outcome, Way};
use crate::exercise::mistake::wrong;
use crate::exercise::{Mistake, MistakeKind, Verdict};
use crate::sld::SubsearchId;
use crate::text::{Line, count, prose};

/// A move that does not fail, and so keeps its goal from failing.
#[derive(Clone, Copy)]
pub struct Opening {
    pub chosen: Move,
    pub outcome: Outcome,
}

/// A goal fails, because the atom at this position has no opening.
#[derive(Clone, Copy)]
pub struct Stuck {
    pub atom: usize,
}

impl Opening {
    /// For a move that is known to make a resolvent.
    pub fn holding(chosen: Move) -> Opening {
        Opening {
            chosen,
            outcome: Outcome::Holds,
        }
    }
}

impl ManualSearch {
    /// The first of `moves`, at the goal at `depth`, that does not fail.
    pub fn first_opening(&mut self, depth: usize, moves: &[Move]) -> Option<Opening> {
        for chosen in self.unifying(depth, moves) {
            let outcome = self.outcome(depth, chosen);
            if !matches!(outcome, Outcome::Fails | Outcome::CutOff) {
                return Some(Opening { chosen, outcome });
            }
        }
        None
    }

    /// The opening that the selection rule takes at the goal at `depth`. The learner may select any
    /// atom, so the goal fails if any atom has none. A goal with no moves fails at its first atom.
    pub fn opening(&mut self, depth: usize) -> Result<Opening, Stuck> {
        let mut openings = Vec::new();
        for moves in self.moves(depth).chunk_by(|a, b| a.atom == b.atom) {
            let atom = moves[0].atom;
            openings.push(self.first_opening(depth, moves).ok_or(Stuck { atom })?);
        }
        let selected = if self.search.inspect().is_reversed(SubsearchId::MAIN) {
            openings.last()
        } else {
            openings.first()
        };
        selected.copied().ok_or(Stuck { atom: 0 })
    }

    /// Says what an opening at the goal at `depth` is, without a capital or a full stop.
    pub fn describe(&mut self, depth: usize, Opening { chosen, outcome }: Opening) -> Line {
        let atom = self.write_atom(depth, chosen.atom);
        match (outcome, chosen.way) {
            (Outcome::Raises { .. }, _) => {
                atom.prose(" raises an error, which is not the same as failing")
            }
            (Outcome::Unfinished, _) => {
                let limit = count(self.search.settings().max_steps, "resolvent");
                prose("the search behind ")
                    .then(atom)
                    .prose(format!(" has no result within the limit of {limit}"))
            }
            (_, Way::Clause(clause)) => prose(format!("{} fits ", self.title(clause))).then(atom),
            (_, Way::Answer(_)) if self.is_construct(depth, chosen.atom) => {
                prose("the next step goes into ").then(atom)
            }
            (_, Way::Answer(_)) => prose("there is an answer for ").then(atom),
        }
    }

    /// The claim that the current goal fails.
    pub fn judge_failure(&mut self) -> Verdict {
        if self.goal().is_empty() {
            return wrong(prose("the goal is empty, which is success."));
        }
        let depth = self.depth();
        let Ok(opening) = self.opening(depth) else {
            return Ok(());
        };
        let evidence = self.describe(depth, opening).prose(".");
        if opening.outcome == Outcome::Holds && !self.is_construct(depth, opening.chosen.atom) {
            return Err(MistakeKind::ClauseOverlooked.shown_by(evidence));
        }
        wrong(evidence)
    }

    /// The claim that the current goal raises an error.
    pub fn judge_error(&mut self) -> Verdict {
        let instead = match self.opening(self.depth()) {
            Ok(opening) if matches!(opening.outcome, Outcome::Raises { .. }) => return Ok(()),
            Ok(opening) => self.describe(self.depth(), opening),
            Err(_) if self.goal().is_empty() => prose("the goal is empty"),
            Err(_) => prose("the goal fails"),
        };
        let evidence = prose("this step raises no error: ").then(instead);
        wrong(evidence.prose("."))
    }

    /// Whether the current goal raises an error that a `catch` takes.
    /// A manual search cannot go on from there.
    pub fn meets_caught_error(&mut self) -> bool {
        self.opening(self.depth())
            .is_ok_and(|opening| opening.outcome == Outcome::Raises { is_caught: true })
    }

    /// The depth of the nearest earlier goal that has an opening left, and that opening.
    pub fn nearest_opening(&mut self) -> Option<(usize, Opening)> {
        let mut earlier = (0..self.depth()).rev();
        earlier.find_map(|depth| Some((depth, self.opening(depth).ok()?)))
    }

    /// The claim that there is no goal to go back to.
    pub fn judge_exhausted(&mut self) -> Verdict {
        let Some((depth, opening)) = self.nearest_opening() else {
            return Ok(());
        };
        let evidence = prose("an earlier goal has something left: ")
            .then(self.describe(depth, opening))
            .prose(".");
        Err(MistakeKind::Unfinished.shown_by(evidence))
    }

    /// Goes back to the goal at `depth`. On the way to the nearest goal where a clause fits, one
    /// may stop at any that has a later clause left to try, as Prolog does.
    pub fn go_back(&mut self, depth: usize) -> Verdict {
        if let Some((nearest, opening)) = self.nearest_opening()
            && nearest > depth
        {
            let evidence = prose("a nearer goal has something left: ")
                .then(self.describe(nearest, opening))
                .prose(".");
            return Err(MistakeKind::WrongBacktrackingPoint.shown_by(evidence));
        }
        let moves = self.moves(depth);
        if !self.has_later_move(depth, &moves) && self.first_opening(depth, &moves).is_none() {
            return Err(self.nothing_left(depth));
        }
        self.branch.truncate(depth + 1);
        Ok(())
    }

    /// Whether `moves` has an answer, or a clause after the one that was last used at `depth`.
    fn has_later_move(&self, depth: usize, moves: &[Move]) -> bool {
        let database = self.search.database();
        let last_used = self.branch[depth].tried.last();
        let last_number = last_used.and_then(|tried| database[tried.clause()?].number());
        moves.iter().any(|chosen| match chosen.way {
            Way::Clause(clause) => database[clause].number() > last_number,
            Way::Answer(_) => true,
        })
    }

    fn nothing_left(&mut self, depth: usize) -> Mistake {
        let goal = &self.branch[depth];
        let ending = match goal.cut_during {
            Some(_) => ": a cut or a commit has removed the rest.",
            None => ".",
        };
        let atoms = goal.step.resolvent.clone();
        let evidence = prose("nothing is left to try for ")
            .then(self.writer().terms(&atoms))
            .prose(ending);
        MistakeKind::WrongBacktrackingPoint.shown_by(evidence)
    }
}
