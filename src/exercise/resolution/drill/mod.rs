//! Practising SLD resolution. For each step the learner chooses an atom and a clause, and may also
//! have to type σ̂ and the resolvent. After a failure or an answer, they say where to go back to.

mod hints;
mod showing;

use super::manual::{Listing, ManualSearch, Move, Opening, Snapshot, WrittenStep};
use crate::exercise::drill::{Ask, Clauses, Drill, Reply};
use crate::syntax::{Diagnostic, Source};
use crate::text::{Line, prose};
use crate::view::Figure;

/// Of a predicate with very many clauses, the first this many are offered, and this many more that
/// fit. A longer list could not be read.
const MOST_OFFERED: usize = 200;

pub struct ResolutionDrill {
    manual: ManualSearch,
    phase: Phase,
    /// The state before each right reply, for undo.
    history: Vec<(Snapshot, Phase)>,
    /// What can be chosen at the current goal.
    moves: Vec<Move>,
    /// The program at the current goal.
    listing: Listing,
    /// Whether the learner types each step and the answer.
    types_results: bool,
    /// It stays solved while the learner looks for further answers.
    is_solved: bool,
}

/// What the learner is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Atom,
    /// What fits the atom at this position.
    Clause(usize),
    /// The σ̂ and the resolvent of this move.
    Result(Move),
    Answer,
    /// Whether to look for another answer.
    Answered,
    /// The goal to go back to.
    Back,
    Over,
}

/// What the learner may say about the selected atom.
#[derive(Clone, Copy)]
enum ClauseOption {
    Move(Move),
    RaisesError,
    NothingFits,
}

impl ResolutionDrill {
    pub fn new(manual: ManualSearch) -> ResolutionDrill {
        let mut drill = ResolutionDrill {
            types_results: can_be_typed(&manual),
            manual,
            phase: Phase::Atom,
            history: Vec::new(),
            moves: Vec::new(),
            listing: Listing::default(),
            is_solved: false,
        };
        drill.arrive();
        drill
    }

    /// Finds the first thing to ask about the current goal.
    fn arrive(&mut self) {
        self.moves = self.offered_moves();
        self.listing = self.manual.listing(&self.moves);
        if !self.manual.goal().is_empty() {
            self.phase = match self.atoms()[..] {
                [] => Phase::Clause(0),
                [only] => Phase::Clause(only),
                _ => Phase::Atom,
            };
        } else if self.types_results && !self.manual.search().query().variables.is_empty() {
            self.phase = Phase::Answer;
        } else {
            self.solve(Phase::Answered);
        }
    }

    fn solve(&mut self, phase: Phase) {
        self.phase = phase;
        self.is_solved = true;
    }

    fn offered_moves(&mut self) -> Vec<Move> {
        let depth = self.manual.depth();
        let mut offered = Vec::new();
        for moves in self.manual.moves(depth).chunk_by(|a, b| a.atom == b.atom) {
            let (first, rest) = moves.split_at(moves.len().min(MOST_OFFERED));
            offered.extend(first);
            if !rest.is_empty() {
                let fitting = self.manual.unifying(depth, rest);
                offered.extend(fitting.into_iter().take(MOST_OFFERED));
            }
        }
        offered
    }

    /// The positions of the atoms that may be selected.
    fn atoms(&self) -> Vec<usize> {
        let mut atoms: Vec<usize> = self.moves.iter().map(|chosen| chosen.atom).collect();
        atoms.dedup();
        atoms
    }

    fn moves_for(&self, atom: usize) -> Vec<Move> {
        let moves = self.moves.iter().copied();
        moves.filter(|chosen| chosen.atom == atom).collect()
    }

    fn clause_options(&self, atom: usize) -> Vec<ClauseOption> {
        let moves = self.moves_for(atom);
        let mut options: Vec<ClauseOption> =
            moves.iter().copied().map(ClauseOption::Move).collect();
        // Only an atom without clauses can raise an error.
        if let [only] = moves[..]
            && only.clause().is_none()
        {
            options.push(ClauseOption::RaisesError);
        }
        options.push(ClauseOption::NothingFits);
        options
    }

    /// The depths of the earlier goals, nearest first.
    fn earlier_goals(&self) -> Vec<usize> {
        (0..self.manual.depth()).rev().collect()
    }

    /// Takes a reply with `take`, and remembers the state before it unless it was a mistake.
    fn undoably(&mut self, take: impl FnOnce(&mut Self) -> Reply) -> Reply {
        let before = (self.manual.snapshot(), self.phase);
        let praise = take(self)?;
        self.history.push(before);
        Ok(praise)
    }

    fn take_option(&mut self, option: usize) -> Reply {
        match self.phase {
            Phase::Atom => {
                let atom = self.atoms().get(option).copied();
                debug_assert!(atom.is_some(), "only what is offered can be chosen");
                self.phase = Phase::Clause(atom.unwrap_or(0));
                Ok(Line::default())
            }
            Phase::Clause(atom) => match self.clause_options(atom).get(option) {
                Some(&ClauseOption::Move(chosen)) => self.choose_move(chosen),
                Some(ClauseOption::RaisesError) => self.claim_error(),
                Some(ClauseOption::NothingFits) | None => self.claim_failure(),
            },
            Phase::Back => match self.earlier_goals().get(option) {
                Some(&depth) => self.go_back(depth),
                None => self.claim_exhausted(),
            },
            // The one option that is left is to look for another answer.
            _ => {
                self.phase = Phase::Back;
                Ok(Line::default())
            }
        }
    }

    fn choose_move(&mut self, chosen: Move) -> Reply {
        let prepared = self.manual.prepare(chosen)?;
        let praise = self.say_here(Opening::holding(chosen));
        if self.types_results {
            self.phase = Phase::Result(chosen);
        } else {
            self.manual.take(prepared);
            self.arrive();
        }
        Ok(praise)
    }

    fn claim_failure(&mut self) -> Reply {
        self.manual.judge_failure()?;
        self.phase = Phase::Back;
        Ok(prose("This goal fails."))
    }

    fn claim_error(&mut self) -> Reply {
        self.manual.judge_error()?;
        self.solve(Phase::Over);
        Ok(prose(if self.manual.meets_caught_error() {
            "A catch takes this error. \
             Practice ends here, and the tracer shows how the search goes on."
        } else {
            "Nothing catches this error, so it ends the search."
        }))
    }

    fn go_back(&mut self, depth: usize) -> Reply {
        self.manual.go_back(depth)?;
        self.arrive();
        Ok(prose("The bindings since that goal are undone."))
    }

    fn claim_exhausted(&mut self) -> Reply {
        self.manual.judge_exhausted()?;
        self.solve(Phase::Over);
        Ok(prose("Nothing is left to try."))
    }

    fn take_written(&mut self, chosen: Move, written: &WrittenStep) -> Reply {
        let prepared = self.manual.judge_written(chosen, written)?;
        self.manual.take(prepared);
        self.arrive();
        Ok(prose("That is the resolvent."))
    }
}

impl Drill for ResolutionDrill {
    fn transcript(&mut self) -> Vec<Figure> {
        self.show_branch()
    }

    fn program(&mut self) -> Clauses {
        self.manual.write_listing(&self.listing)
    }

    fn ask(&mut self) -> Ask {
        self.show_question()
    }

    fn asks_about_all_steps(&self) -> bool {
        self.phase == Phase::Answer
    }

    fn choose(&mut self, option: usize) -> Reply {
        self.undoably(|drill| drill.take_option(option))
    }

    fn answer(&mut self, text: &Source) -> Result<Reply, Diagnostic> {
        if let Phase::Result(chosen) = self.phase {
            let written = self.manual.read_step(text)?;
            return Ok(self.undoably(|drill| drill.take_written(chosen, &written)));
        }
        let verdict = self.manual.judge_answer(text)?;
        Ok(self.undoably(|drill| {
            verdict?;
            drill.solve(Phase::Answered);
            Ok(prose(
                "That is the composition, kept to the variables of the query.",
            ))
        }))
    }

    fn hints(&mut self) -> [Line; 3] {
        self.hints_for_phase()
    }

    /// Beyond the learner's own replies, it takes back the steps from before they took over.
    fn undo(&mut self) -> bool {
        if let Some((snapshot, phase)) = self.history.pop() {
            self.manual.restore(snapshot);
            self.arrive();
            self.phase = phase;
            return true;
        }
        if !self.manual.take_back() {
            return false;
        }
        self.arrive();
        true
    }

    fn toggle_typing(&mut self) -> bool {
        self.types_results = !self.types_results && can_be_typed(&self.manual);
        if matches!(self.phase, Phase::Result(_) | Phase::Answer) {
            self.arrive();
        }
        self.types_results
    }

    fn can_toggle_typing(&self) -> bool {
        can_be_typed(&self.manual)
    }

    fn is_solved(&self) -> bool {
        self.is_solved
    }
}

/// A cyclic term has no one way to be typed.
fn can_be_typed(manual: &ManualSearch) -> bool {
    !manual.search().is_cyclic()
}
