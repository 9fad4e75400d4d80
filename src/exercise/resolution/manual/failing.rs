//! The learner's claims that a goal fails or raises an error, and where the search goes back to.

use super::moves::Outcome;
use super::{Attempt, Move};
use crate::exercise::{Kind, Mistake, Verdict};
use crate::sld::SubsearchId;
use crate::text::{Line, count, prose};
use crate::view::program;

/// A move that does not fail, and so keeps its goal from failing.
#[derive(Clone, Copy)]
pub struct Opening {
    pub chosen: Move,
    pub outcome: Outcome,
}

impl Attempt {
    /// The first of `moves`, at the goal `frame`, that does not fail.
    pub fn first_opening(&mut self, frame: usize, moves: &[Move]) -> Option<Opening> {
        let mut openings = self
            .unifying(frame, moves)
            .into_iter()
            .map(|chosen| Opening {
                chosen,
                outcome: self.outcome(frame, chosen),
            });
        openings.find(|opening| !matches!(opening.outcome, Outcome::Fails | Outcome::CutOff))
    }

    /// The opening that the selection rule takes at the goal `frame`. If some atom has none, the goal fails, and the
    /// error is that atom.
    pub fn opening(&mut self, frame: usize) -> Result<Opening, Option<usize>> {
        let moves = self.moves(frame);
        let mut openings = Vec::new();
        for for_one_atom in moves.chunk_by(|a, b| a.atom == b.atom) {
            openings.push(
                self.first_opening(frame, for_one_atom)
                    .ok_or(Some(for_one_atom[0].atom))?,
            );
        }
        if self.search.inspect().is_reversed(SubsearchId::MAIN) {
            openings.last()
        } else {
            openings.first()
        }
        .copied()
        .ok_or(None)
    }

    pub fn describe(&mut self, frame: usize, Opening { chosen, outcome }: Opening) -> Line {
        let title = chosen
            .clause
            .map(|clause| program::title(&self.search.database()[clause]));
        let limit = count(self.search.settings().max_steps, "resolvent");
        let is_construct = self.is_construct(frame, chosen.atom);
        let atom = self.frames[frame].step.resolvent[chosen.atom];
        let atom = self.writer().term(atom);
        match (outcome, title) {
            (Outcome::Raises { .. }, _) => {
                atom.prose(" raises an error, which is not the same as failing")
            }
            (Outcome::Unfinished, _) => prose("the search behind ")
                .then(atom)
                .prose(format!(" has no result within the limit of {limit}")),
            (_, Some(title)) => prose(format!("{title} fits ")).then(atom),
            (_, None) if is_construct => prose("the next step goes into ").then(atom),
            (_, None) => prose("there is an answer for ").then(atom),
        }
    }

    /// The claim that the current goal fails.
    pub fn judge_stuck(&mut self) -> Verdict {
        if self.goal().is_empty() {
            return Err(Kind::Other.shown_by(prose("the goal is empty, which is success.")));
        }
        let last = self.frames.len() - 1;
        let Ok(opening) = self.opening(last) else {
            return Ok(());
        };
        let fits =
            opening.outcome == Outcome::Holds && !self.is_construct(last, opening.chosen.atom);
        let kind = if fits {
            Kind::ClauseOverlooked
        } else {
            Kind::Other
        };
        Err(kind.shown_by(self.describe(last, opening).prose(".")))
    }

    /// Whether the current goal raises an error that a `catch` takes. An attempt cannot go on from there.
    pub fn meets_caught_error(&mut self) -> bool {
        let outcome = self
            .opening(self.frames.len() - 1)
            .map(|opening| opening.outcome);
        outcome == Ok(Outcome::Raises { is_caught: true })
    }

    /// The claim that the current goal raises an error.
    pub fn judge_error(&mut self) -> Verdict {
        let last = self.frames.len() - 1;
        let instead = match self.opening(last) {
            Ok(Opening {
                outcome: Outcome::Raises { .. },
                ..
            }) => return Ok(()),
            Ok(opening) => self.describe(last, opening),
            Err(_) if self.goal().is_empty() => prose("the goal is empty"),
            Err(_) => prose("the goal fails"),
        };
        Err(Kind::Other.shown_by(
            prose("this step raises no error: ")
                .then(instead)
                .prose("."),
        ))
    }

    /// The nearest earlier goal with something left that does not fail, and what that is.
    pub fn nearest_point(&mut self) -> Option<(usize, Opening)> {
        (0..self.frames.len() - 1)
            .rev()
            .find_map(|frame| Some((frame, self.opening(frame).ok()?)))
    }

    /// Goes back to the goal `frame`, or with none claims that the search is over.
    /// On the way to the nearest goal where a clause fits, one may stop at any that has a later clause left to try.
    pub fn go_back(&mut self, frame: Option<usize>) -> Verdict {
        if let Some((nearest, opening)) = self
            .nearest_point()
            .filter(|&(nearest, _)| Some(nearest) > frame)
        {
            let (kind, which) = if frame.is_some() {
                (Kind::WrongBacktrackingPoint, "a nearer")
            } else {
                (Kind::Unfinished, "an earlier")
            };
            return Err(kind.shown_by(
                prose(format!("{which} goal has something left: "))
                    .then(self.describe(nearest, opening))
                    .prose("."),
            ));
        }
        let Some(frame) = frame else { return Ok(()) };
        let last_tried = self.frames[frame]
            .tried
            .last()
            .and_then(|tried| self.search.database()[tried.clause?].number());
        let moves = self.moves(frame);
        let is_later = |chosen: &Move| {
            chosen
                .clause
                .is_none_or(|id| self.search.database()[id].number() > last_tried)
        };
        if !moves.iter().any(is_later) && self.first_opening(frame, &moves).is_none() {
            return Err(self.nothing_left(frame));
        }
        self.frames.truncate(frame + 1);
        Ok(())
    }

    fn nothing_left(&mut self, frame: usize) -> Mistake {
        let goal = self.frames[frame].step.resolvent.clone();
        let cause = if self.frames[frame].cut_during.is_some() {
            ": a cut or a commit has removed the rest."
        } else {
            "."
        };
        Kind::WrongBacktrackingPoint.shown_by(
            prose("nothing is left to try for ")
                .then(self.writer().terms(&goal))
                .prose(cause),
        )
    }
}
