//! Practising resolution: an atom, a clause, σ̂ and the resolvent; or where to go back to.

use super::{Ask, Drill, How, Reply};
use crate::practice::attempt::{Attempt, Frame, Move};
use crate::syntax::{Diagnostic, Source};
use crate::text::scripts::subscript;
use crate::text::{Line, Tone, notation, prose};
use crate::view::{Figure, program};

pub struct ResolutionDrill {
    attempt: Attempt,
    phase: Phase,
    /// What each earlier state was, for undo.
    history: Vec<(Vec<Frame>, Phase)>,
    /// What can be chosen at the current goal.
    moves: Vec<Move>,
    types_results: bool,
    is_solved: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Atom,
    Clause(usize),
    Result(Move),
    Answer,
    Answered,
    Back,
    Over,
}

impl ResolutionDrill {
    pub fn new(attempt: Attempt) -> ResolutionDrill {
        // Cyclic terms have no one way to be typed.
        let types_results = !attempt.search.is_cyclic;
        let mut drill = ResolutionDrill {
            attempt,
            phase: Phase::Atom,
            history: Vec::new(),
            moves: Vec::new(),
            types_results,
            is_solved: false,
        };
        drill.arrive();
        drill
    }

    fn atoms(&self) -> Vec<usize> {
        let mut atoms: Vec<usize> = self.moves.iter().map(|chosen| chosen.atom).collect();
        atoms.dedup();
        atoms
    }

    fn moves_for(&self, atom: usize) -> Vec<Move> {
        self.moves.iter().copied().filter(|chosen| chosen.atom == atom).collect()
    }

    /// Finds the first thing to ask about the current goal.
    fn arrive(&mut self) {
        self.moves = self.attempt.moves(self.attempt.frames.len() - 1);
        self.phase = match self.atoms()[..] {
            _ if self.attempt.goal().is_empty()
                && self.types_results
                && !self.attempt.search.query.variables.is_empty() =>
            {
                Phase::Answer
            }
            _ if self.attempt.goal().is_empty() => Phase::Answered,
            [] => Phase::Clause(0),
            [only] => Phase::Clause(only),
            _ => Phase::Atom,
        };
        self.is_solved |= self.phase == Phase::Answered;
    }

    fn goal_line(&mut self, frame: usize) -> (Line, Line) {
        let Frame { step, as_traced, .. } = self.attempt.frames[frame].clone();
        let mut pen = self.attempt.pen();
        let atoms = pen.terms(&step.resolvent);
        as_traced.unwrap_or_else(|| (pen.goal(atoms), pen.substitution(&step.sigma_hat)))
    }

    fn move_label(&mut self, chosen: Move) -> Line {
        let Some(clause) = chosen.clause.map(|id| self.attempt.search.database[id].clone()) else {
            return prose(if self.moves_for(chosen.atom).len() > 1 {
                "one of its hypotheses"
            } else {
                "it holds, without a clause"
            });
        };
        program::tag(&clause).prose("  ").then(program::clause_line(&mut self.attempt.pen(), &clause))
    }

    /// Does `change`, and remembers the state before it unless it was a mistake.
    fn step(&mut self, change: impl FnOnce(&mut Self) -> Reply) -> Reply {
        let before = (self.attempt.frames.clone(), self.phase);
        change(self).inspect(|_| self.history.push(before))
    }

    fn choose_clause(&mut self, chosen: Option<Move>) -> Reply {
        let Some(chosen) = chosen else {
            self.attempt.judge_stuck()?;
            self.phase = Phase::Back;
            return Ok(prose("This goal fails."));
        };
        let prepared = self.attempt.prepare(chosen)?;
        let praise = prose("Here ").then(self.attempt.describe(self.attempt.frames.len() - 1, chosen)).prose(".");
        if self.types_results {
            self.phase = Phase::Result(chosen);
        } else {
            self.attempt.take(prepared);
            self.arrive();
        }
        Ok(praise)
    }

    /// The earlier goals, nearest first.
    fn earlier(&self) -> Vec<usize> {
        (0..self.attempt.frames.len() - 1).rev().collect()
    }
}

impl Drill for ResolutionDrill {
    fn transcript(&mut self) -> Vec<Figure> {
        let (variables, last) = (self.attempt.search.query.variables.clone(), self.attempt.frames.len() - 1);
        let rule = self.attempt.pen().variable_rule(&variables).toned(Tone::Quiet);
        let row = |frame: usize| {
            let (goal, sigma_hat) = self.goal_line(frame);
            let goal = goal.toned(if frame == last { Tone::Strong } else { Tone::Plain });
            if frame == 0 {
                vec![Line::default(), goal]
            } else {
                vec![notation(format!("↖σ̂{}", subscript(frame))), goal, sigma_hat.toned(Tone::Quiet)]
            }
        };
        let mut figures = vec![Figure::Text(rule), Figure::Table((0..=last).map(row).collect(), &[1, 3])];
        figures.extend(
            (self.phase == Phase::Answered)
                .then(|| Figure::Text(prose("answer ").toned(Tone::Good).then(self.attempt.answer()))),
        );
        figures
    }

    fn ask(&mut self) -> Ask {
        let goal = self.attempt.goal().to_vec();
        let (question, how) = match self.phase {
            Phase::Atom => (
                prose("Which atom do you select?"),
                How::Choose(self.atoms().into_iter().map(|atom| self.attempt.pen().term(goal[atom])).collect()),
            ),
            Phase::Clause(atom) => {
                let options = self
                    .moves_for(atom)
                    .into_iter()
                    .map(|chosen| self.move_label(chosen))
                    .chain([prose("nothing fits")])
                    .collect();
                (
                    prose("What fits ").then(self.attempt.pen().term(goal[atom]).toned(Tone::Selected)).prose("?"),
                    How::Choose(options),
                )
            }
            Phase::Result(chosen) => {
                let question =
                    prose("What are σ̂ and the resolvent?   ").then(self.move_label(chosen).toned(Tone::Quiet));
                (
                    question,
                    How::Type(
                        "σ̂ in brackets, then the goal, with fresh names for new variables; [] is empty, for both"
                            .to_owned(),
                    ),
                )
            }
            Phase::Answer => (
                prose("What is the computed answer?"),
                How::Type("a substitution for the variables of the query, in brackets".to_owned()),
            ),
            Phase::Answered => (prose("Finished."), How::Choose(vec![prose("look for another answer")])),
            Phase::Back => {
                let options = self
                    .earlier()
                    .into_iter()
                    .map(|frame| self.goal_line(frame).0)
                    .chain([prose("none: the search is over")])
                    .collect();
                (prose("Which goal does the search go back to?"), How::Choose(options))
            }
            Phase::Over => (prose("Finished: the search is over."), How::Choose(Vec::new())),
        };
        Ask { question, how }
    }

    fn choose(&mut self, option: usize) -> Reply {
        self.step(|drill| match drill.phase {
            Phase::Clause(atom) => drill.choose_clause(drill.moves_for(atom).get(option).copied()),
            Phase::Back => {
                let frame = drill.earlier().get(option).copied();
                drill.attempt.go_back(frame)?;
                drill.arrive();
                (drill.phase, drill.is_solved) =
                    if frame.is_some() { (drill.phase, drill.is_solved) } else { (Phase::Over, true) };
                Ok(prose(if frame.is_some() {
                    "The bindings since that goal are undone."
                } else {
                    "Nothing is left to try."
                }))
            }
            phase => {
                drill.phase = if phase == Phase::Atom {
                    Phase::Clause(drill.atoms().get(option).copied().unwrap_or(0))
                } else {
                    Phase::Back
                };
                Ok(Line::default())
            }
        })
    }

    fn answer(&mut self, text: &Source) -> Result<Reply, Diagnostic> {
        let Phase::Result(chosen) = self.phase else {
            let verdict = self.attempt.judge_answer(text)?;
            return Ok(self.step(|drill| {
                verdict?;
                (drill.phase, drill.is_solved) = (Phase::Answered, true);
                Ok(prose("That is the composition, kept to the variables of the query."))
            }));
        };
        let given = self.attempt.read(text)?;
        Ok(self.step(|drill| {
            let mut prepared = drill.attempt.prepare(chosen)?;
            drill.attempt.judge(&mut prepared, given)?;
            drill.attempt.take(prepared);
            drill.arrive();
            Ok(prose("That is the resolvent."))
        }))
    }

    fn hints(&mut self) -> [Line; 3] {
        let (last, goal) = (self.attempt.frames.len() - 1, self.attempt.goal().to_vec());
        let next = match self.phase {
            Phase::Answer | Phase::Answered | Phase::Over => {
                return [
                    prose("Look at the σ̂ of each step, from the top down."),
                    prose("Start with the query's variables, and apply each σ̂ in turn."),
                    prose("The answer is ").then(self.attempt.answer()).prose("."),
                ];
            }
            Phase::Back => {
                let point = self.attempt.nearest_point();
                let what = point.map_or(prose("None of them has anything left that fits."), |(frame, chosen)| {
                    prose("Further up, ").then(self.attempt.describe(frame, chosen)).prose(".")
                });
                let place = point.map_or(prose("The search is over."), |(frame, _)| {
                    prose("Go back to ").then(self.goal_line(frame).0).prose(".")
                });
                return [
                    prose("Look at the earlier goals, nearest first: which has a clause that was not tried?"),
                    what,
                    place,
                ];
            }
            Phase::Result(chosen) => Ok(chosen),
            Phase::Clause(atom) => {
                self.moves_for(atom).into_iter().find(|&chosen| self.attempt.fits(last, chosen)).ok_or(Some(atom))
            }
            Phase::Atom => self.attempt.fitting_move(last),
        };
        let atom = self.attempt.pen().term(goal[next.map_or_else(|stuck| stuck.unwrap_or(0), |chosen| chosen.atom)]);
        let look = prose("Compare ").then(atom.clone()).prose(" with each head, argument by argument.");
        let Some((chosen, prepared)) = next.ok().and_then(|chosen| Some((chosen, self.attempt.prepare(chosen).ok()?)))
        else {
            return [look, prose("Nothing that is left fits ").then(atom).prose("."), prose("Choose “nothing fits”.")];
        };
        self.attempt.frames.push(prepared.frame);
        let (resolvent, sigma_hat) = self.goal_line(last + 1);
        self.attempt.frames.pop();
        [
            look,
            prose("Here ").then(self.attempt.describe(last, chosen)).prose("."),
            prose("The step is ").then(sigma_hat).prose("  ").then(resolvent),
        ]
    }

    fn undo(&mut self) -> bool {
        match self.history.pop() {
            Some((frames, phase)) => {
                self.attempt.frames = frames;
                self.arrive();
                self.phase = phase;
            }
            None if self.attempt.take_back() => self.arrive(),
            None => return false,
        }
        true
    }

    fn toggle_typing(&mut self) -> bool {
        self.types_results = !self.types_results && !self.attempt.search.is_cyclic;
        if matches!(self.phase, Phase::Result(_) | Phase::Answer) {
            self.arrive();
        }
        self.types_results
    }

    fn is_solved(&self) -> bool {
        self.is_solved
    }
}
