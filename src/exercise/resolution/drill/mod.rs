//! Practising resolution: an atom, a clause, σ̂ and the resolvent; or where to go back to.

use super::manual::{Attempt, Frame, Move, Opening, Outcome};
use crate::exercise::drill::{Ask, Drill, Reply, ReplyForm};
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

const MOST_OFFERED: usize = 200;

impl ResolutionDrill {
    pub fn new(attempt: Attempt) -> ResolutionDrill {
        // Cyclic terms have no one way to be typed.
        let types_results = !attempt.search.is_cyclic();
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
        self.moves
            .iter()
            .copied()
            .filter(|chosen| chosen.atom == atom)
            .collect()
    }

    /// Of a predicate with very many clauses, the first ones are offered, and the first that fit.
    fn offered_moves(&mut self) -> Vec<Move> {
        let last = self.attempt.frames.len() - 1;
        let mut offered = Vec::new();
        for moves in self.attempt.moves(last).chunk_by(|a, b| a.atom == b.atom) {
            let (first, rest) = moves.split_at(moves.len().min(MOST_OFFERED));
            offered.extend(first);
            if !rest.is_empty() {
                offered.extend(
                    self.attempt
                        .unifying(last, rest)
                        .into_iter()
                        .take(MOST_OFFERED),
                );
            }
        }
        offered
    }

    /// Only an atom without clauses can raise an error.
    fn may_raise(&self, atom: usize) -> bool {
        matches!(self.moves_for(atom)[..], [Move { clause: None, .. }])
    }

    fn choose_error(&mut self) -> Reply {
        self.attempt.judge_error()?;
        (self.phase, self.is_solved) = (Phase::Over, true);
        Ok(prose(if self.attempt.meets_caught_error() {
            "A catch takes this error. Practice ends here, and the tracer shows how the search goes on."
        } else {
            "Nothing catches this error, so it ends the search."
        }))
    }

    /// Finds the first thing to ask about the current goal.
    fn arrive(&mut self) {
        self.moves = self.offered_moves();
        self.phase = match self.atoms()[..] {
            _ if self.attempt.goal().is_empty()
                && self.types_results
                && !self.attempt.search.query().variables.is_empty() =>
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
        let Frame {
            step, as_traced, ..
        } = self.attempt.frames[frame].clone();
        let mut writer = self.attempt.writer();
        let atoms = writer.terms(&step.resolvent);
        as_traced.unwrap_or_else(|| (writer.goal(atoms), writer.substitution(&step.sigma_hat)))
    }

    fn move_label(&mut self, chosen: Move) -> Line {
        let Some(clause) = chosen
            .clause
            .map(|id| self.attempt.search.database()[id].clone())
        else {
            return prose(if self.moves_for(chosen.atom).len() > 1 {
                "one of its hypotheses"
            } else if self
                .attempt
                .is_construct(self.attempt.frames.len() - 1, chosen.atom)
            {
                "go into it"
            } else {
                "it holds, without a clause"
            });
        };
        program::tag(&clause)
            .prose("  ")
            .then(program::clause_line(&mut self.attempt.writer(), &clause))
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
        let opening = Opening {
            chosen,
            outcome: Outcome::Holds,
        };
        let praise = prose("Here ")
            .then(
                self.attempt
                    .describe(self.attempt.frames.len() - 1, opening),
            )
            .prose(".");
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
        let (variables, last) = (
            self.attempt.search.query().variables.clone(),
            self.attempt.frames.len() - 1,
        );
        let rule = self
            .attempt
            .writer()
            .variable_rule(&variables)
            .toned(Tone::Quiet);
        let row = |frame: usize| {
            let (goal, sigma_hat) = self.goal_line(frame);
            let goal = goal.toned(if frame == last {
                Tone::Strong
            } else {
                Tone::Plain
            });
            if frame == 0 {
                vec![Line::default(), goal]
            } else {
                vec![
                    notation(format!("↖σ̂{}", subscript(frame))),
                    goal,
                    sigma_hat.toned(Tone::Quiet),
                ]
            }
        };
        let mut figures = vec![
            Figure::Text(rule),
            Figure::Table((0..=last).map(row).collect(), &[1, 3]),
        ];
        figures.extend((self.phase == Phase::Answered).then(|| {
            Figure::Text(
                prose("answer ")
                    .toned(Tone::Good)
                    .then(self.attempt.answer()),
            )
        }));
        figures
    }

    fn ask(&mut self) -> Ask {
        let goal = self.attempt.goal().to_vec();
        let (question, form) = match self.phase {
            Phase::Atom => (
                prose("Which atom do you select?"),
                ReplyForm::Choose(
                    self.atoms()
                        .into_iter()
                        .map(|atom| self.attempt.writer().term(goal[atom]))
                        .collect(),
                ),
            ),
            Phase::Clause(atom) => {
                let mut options: Vec<Line> = self
                    .moves_for(atom)
                    .into_iter()
                    .map(|chosen| self.move_label(chosen))
                    .collect();
                options.extend(self.may_raise(atom).then(|| prose("it raises an error")));
                options.push(prose("nothing fits"));
                (
                    prose("What fits ")
                        .then(self.attempt.writer().term(goal[atom]).toned(Tone::Selected))
                        .prose("?"),
                    ReplyForm::Choose(options),
                )
            }
            Phase::Result(chosen) => {
                let question = prose("What are σ̂ and the resolvent?   ")
                    .then(self.move_label(chosen).toned(Tone::Quiet));
                (
                    question,
                    ReplyForm::Type(
                        "σ̂ in brackets, then the goal, with fresh names for new variables; [] is empty, for both"
                            .to_owned(),
                    ),
                )
            }
            Phase::Answer => (
                prose("What is the computed answer?"),
                ReplyForm::Type(
                    "a substitution for the variables of the query, in brackets".to_owned(),
                ),
            ),
            Phase::Answered => (
                prose("Finished."),
                ReplyForm::Choose(vec![prose("look for another answer")]),
            ),
            Phase::Back => {
                let options = self
                    .earlier()
                    .into_iter()
                    .map(|frame| self.goal_line(frame).0)
                    .chain([prose("none: the search is over")])
                    .collect();
                (
                    prose("Which goal does the search go back to?"),
                    ReplyForm::Choose(options),
                )
            }
            Phase::Over => (prose("Finished."), ReplyForm::Choose(Vec::new())),
        };
        Ask { question, form }
    }

    fn choose(&mut self, option: usize) -> Reply {
        self.step(|drill| match drill.phase {
            Phase::Clause(atom) if option == 1 && drill.may_raise(atom) => drill.choose_error(),
            Phase::Clause(atom) => drill.choose_clause(drill.moves_for(atom).get(option).copied()),
            Phase::Back => {
                let frame = drill.earlier().get(option).copied();
                drill.attempt.go_back(frame)?;
                drill.arrive();
                (drill.phase, drill.is_solved) = if frame.is_some() {
                    (drill.phase, drill.is_solved)
                } else {
                    (Phase::Over, true)
                };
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
                Ok(prose(
                    "That is the composition, kept to the variables of the query.",
                ))
            }));
        };
        let given = self.attempt.read(text)?;
        Ok(self.step(|drill| {
            let prepared = drill.attempt.judge_written(chosen, &given)?;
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
                    prose("The answer is ")
                        .then(self.attempt.answer())
                        .prose("."),
                ];
            }
            Phase::Back => {
                let point = self.attempt.nearest_point();
                let what = point.map_or(
                    prose("None of them has anything left that fits."),
                    |(frame, opening)| {
                        prose("Further up, ")
                            .then(self.attempt.describe(frame, opening))
                            .prose(".")
                    },
                );
                let place = point.map_or(prose("The search is over."), |(frame, _)| {
                    prose("Go back to ")
                        .then(self.goal_line(frame).0)
                        .prose(".")
                });
                return [
                    prose(
                        "Look at the earlier goals, nearest first: which has a clause that was not tried?",
                    ),
                    what,
                    place,
                ];
            }
            Phase::Result(chosen) => Ok(Opening {
                chosen,
                outcome: Outcome::Holds,
            }),
            Phase::Clause(atom) => self
                .attempt
                .first_opening(last, &self.moves_for(atom))
                .ok_or(Some(atom)),
            Phase::Atom => self.attempt.opening(last),
        };
        let atom = next.map_or_else(|stuck| stuck.unwrap_or(0), |opening| opening.chosen.atom);
        let has_clauses = self
            .moves_for(atom)
            .iter()
            .any(|chosen| chosen.clause.is_some());
        let atom = self.attempt.writer().term(goal[atom]);
        let display = if has_clauses {
            prose("Compare ")
                .then(atom.clone())
                .prose(" with each head, argument by argument.")
        } else {
            prose("No clause is left to try for ")
                .then(atom.clone())
                .prose(". Is it built in, and what does it do?")
        };
        let Ok(opening) = next else {
            return [
                display,
                prose("Nothing that is left fits ").then(atom).prose("."),
                prose("Choose “nothing fits”."),
            ];
        };
        let what = prose("Here ")
            .then(self.attempt.describe(last, opening))
            .prose(".");
        let Ok(prepared) = self.attempt.prepare(opening.chosen) else {
            let is_error = matches!(opening.outcome, Outcome::Raises { .. });
            let advice = if is_error {
                "Choose “it raises an error”."
            } else {
                "There is no step to make. Esc leaves."
            };
            return [display, what, prose(advice)];
        };
        self.attempt.frames.push(prepared.frame);
        let (resolvent, sigma_hat) = self.goal_line(last + 1);
        self.attempt.frames.pop();
        [
            display,
            what,
            prose("The step is ")
                .then(sigma_hat)
                .prose("  ")
                .then(resolvent),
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
        self.types_results = !self.types_results && !self.attempt.search.is_cyclic();
        if matches!(self.phase, Phase::Result(_) | Phase::Answer) {
            self.arrive();
        }
        self.types_results
    }

    fn is_solved(&self) -> bool {
        self.is_solved
    }
}
