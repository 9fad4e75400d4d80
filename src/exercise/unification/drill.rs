//! Practising a unification: an equation, a rule, and perhaps the result.

use super::judge::{judge_mgu, judge_rule, judge_solved, judge_step, without_repeats};
use crate::exercise::Kind;
use crate::exercise::drill::{Ask, Drill, Reply, ReplyForm};
use crate::syntax::{Diagnostic, Equation, Marks, Reader, Scope, Source};
use crate::term::{Stamp, Substitution};
use crate::text::{Line, Tone, notation, prose};
use crate::unify::{Outcome, Problem, Rule, Rules, Step};
use crate::view::{DisplayOptions, Figure, TermWriter, unification};

pub struct UnificationDrill {
    /// Its derivation has only the steps made so far.
    problem: Problem,
    display: DisplayOptions,
    phase: Phase,
    types_results: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Equation,
    Rule(usize),
    Result(usize, Rule),
    Mgu,
    Done,
}

impl UnificationDrill {
    /// Goes on after the first `steps` steps, or from the start if those are all.
    pub fn new(mut problem: Problem, steps: usize, display: DisplayOptions) -> UnificationDrill {
        let derivation = &mut problem.derivation;
        derivation
            .steps
            .truncate(if steps >= derivation.steps.len() {
                0
            } else {
                steps
            });
        derivation.outcome = Outcome::Unknown;
        let sides: Vec<_> = derivation
            .problem
            .iter()
            .flat_map(|&(left, right)| [left, right])
            .collect();
        problem.scope = Scope::default();
        for variable in problem.store.variables(&sides, Stamp::NOW) {
            let (id, naming) = (problem.store.id(variable), &problem.naming);
            let (plain, shown) = (
                naming.plain(&problem.store, id),
                naming.shown(&problem.store, id),
            );
            problem
                .scope
                .alias_as_typed(&problem.language.variables, &plain, &shown, variable);
        }
        UnificationDrill {
            problem,
            display,
            phase: Phase::Equation,
            types_results: false,
        }
    }

    fn current(&self) -> Vec<Equation> {
        self.problem
            .derivation
            .problem_after(self.problem.derivation.steps.len())
            .unwrap_or_default()
            .to_vec()
    }

    fn writer(&mut self) -> TermWriter<'_> {
        TermWriter::of_problem(&mut self.problem, &self.display)
    }

    fn take(&mut self, at: usize, rule: Rule) -> Line {
        let current = self.current();
        let result = rule.apply(&mut self.problem.store, &current, at);
        (self.phase, self.problem.derivation.outcome) = if result.is_some() {
            (Phase::Equation, Outcome::Unknown)
        } else {
            (Phase::Done, Outcome::Failed)
        };
        self.problem.derivation.steps.push(Step {
            rule,
            equation: at,
            result,
        });
        unification::reason(&mut self.writer().brief(), rule, current[at])
    }

    fn finish(&mut self, mgu: Substitution) -> Line {
        (self.phase, self.problem.derivation.outcome) = (Phase::Done, Outcome::Unified(mgu));
        prose("No rule fits any more, and the solved form is the mgu.")
    }
}

impl Drill for UnificationDrill {
    fn transcript(&mut self) -> Vec<Figure> {
        let steps = self.problem.derivation.steps.len();
        let last = steps
            + usize::from(matches!(
                self.problem.derivation.outcome,
                Outcome::Unified(_)
            ));
        let row = |position| {
            <[Line; 2]>::from(unification::row(
                &mut self.problem,
                &self.display,
                position,
                Some(steps),
            ))
            .to_vec()
        };
        let rows = (last.saturating_sub(60)..=last).map(row).collect();
        vec![
            Figure::Text(unification::heading(&mut self.problem, &self.display).toned(Tone::Quiet)),
            Figure::Table(rows, &[2]),
        ]
    }

    fn ask(&mut self) -> Ask {
        let current = self.current();
        let (phase, mut writer) = (self.phase, self.writer());
        let mut show = |at: usize| writer.equation(current[at], Marks::default());
        match phase {
            Phase::Equation => {
                let options = (0..current.len())
                    .map(show)
                    .chain([prose("none: this is solved form")])
                    .collect();
                Ask {
                    question: prose("Which equation do you rewrite?"),
                    form: ReplyForm::Choose(options),
                }
            }
            Phase::Rule(at) => {
                let option = |rule: Rule| {
                    prose(rule.name())
                        .padded(13)
                        .then(notation(unification::schema(rule)[0]).toned(Tone::Quiet))
                };
                Ask {
                    question: prose("Which rule for ")
                        .then(show(at).toned(Tone::Selected))
                        .prose("?"),
                    form: ReplyForm::Choose(Rule::SIX.map(option).to_vec()),
                }
            }
            Phase::Result(at, rule) => {
                let question = prose(format!("What is the problem after {} on ", rule.name()))
                    .then(show(at))
                    .prose("?");
                Ask {
                    question,
                    form: ReplyForm::Type(
                        "all the equations, such as x = a, f(y) = z; or {} for none".to_owned(),
                    ),
                }
            }
            Phase::Mgu => Ask {
                question: prose("What is the mgu?"),
                form: ReplyForm::Type("a substitution, such as [x = a, y = f(z)]".to_owned()),
            },
            Phase::Done => Ask {
                question: prose("Finished."),
                form: ReplyForm::Choose(Vec::new()),
            },
        }
    }

    fn choose(&mut self, option: usize) -> Reply {
        let current = self.current();
        match (self.phase, Rule::SIX.get(option)) {
            (Phase::Equation, _) if option < current.len() => {
                if Rules::default()
                    .fitting(&self.problem.store, &current, option)
                    .is_none()
                {
                    let mut writer = self.writer();
                    let evidence = prose("none fits ")
                        .then(writer.equation(current[option], Marks::default()))
                        .prose(", because ")
                        .then(writer.term(current[option].0));
                    return Err(Kind::RuleDoesNotFit.shown_by(
                        evidence.prose(" occurs nowhere else: this equation is solved already."),
                    ));
                }
                self.phase = Phase::Rule(option);
            }
            (Phase::Equation, _) => {
                judge_solved(&mut self.writer(), &current)?;
                if !self.types_results {
                    return Ok(
                        self.finish(Substitution(without_repeats(&self.problem.store, &current)))
                    );
                }
                self.phase = Phase::Mgu;
            }
            (Phase::Rule(at), Some(&rule)) => {
                judge_rule(&mut self.writer(), &current, at, rule)?;
                if !self.types_results || matches!(rule, Rule::Conflict | Rule::OccurCheck) {
                    return Ok(self.take(at, rule));
                }
                self.phase = Phase::Result(at, rule);
            }
            _ => {}
        }
        Ok(Line::default())
    }

    fn answer(&mut self, text: &Source) -> Result<Reply, Diagnostic> {
        let (current, original) = (self.current(), self.problem.derivation.problem.clone());
        let mut reader = Reader::continuing(
            &mut self.problem.store,
            &self.problem.language,
            self.problem.scope.clone(),
        );
        Ok(if let Phase::Result(at, rule) = self.phase {
            let given = reader.problem(text)?;
            judge_step(
                &mut self.writer(),
                &current,
                Some(rule),
                Some(at),
                Some(&given),
            )
            .map(|_| self.take(at, rule))
        } else {
            let given = reader.substitution(text)?.without_identities();
            judge_mgu(&mut self.writer(), &original, &current, &given).map(|mgu| self.finish(mgu))
        })
    }

    fn hints(&mut self) -> [Line; 3] {
        let (current, store) = (self.current(), &self.problem.store);
        let next = match self.phase {
            Phase::Rule(at) => Rules::default()
                .fitting(store, &current, at)
                .map(|rule| (at, rule)),
            Phase::Result(at, rule) => Some((at, rule)),
            _ => self
                .problem
                .order
                .choose(store, &current, Rules::default(), || true),
        };
        let mut writer = self.writer();
        let Some((at, rule)) = next else {
            return [
                prose("Look at the left sides."),
                prose("They are different variables that occur on no right side: no rule fits."),
                prose("The mgu is ")
                    .then(writer.substitution(&Substitution(current)))
                    .prose("."),
            ];
        };
        let result = rule
            .apply(writer.store, &current, at)
            .map_or(prose("a failure"), |result| writer.problem(&result));
        [
            prose("Look at ")
                .then(writer.equation(current[at], Marks::default()))
                .prose(": what is on top of each side?"),
            prose(format!("Use {}. ", rule.name())).then(unification::reason(
                &mut writer,
                rule,
                current[at],
            )),
            prose(format!("{} gives ", rule.name()))
                .then(result)
                .prose("."),
        ]
    }

    fn undo(&mut self) -> bool {
        let derivation = &mut self.problem.derivation;
        let is_mid_step = self.phase != Phase::Equation && derivation.outcome != Outcome::Failed;
        (self.phase, derivation.outcome) = (Phase::Equation, Outcome::Unknown);
        is_mid_step || derivation.steps.pop().is_some()
    }

    fn toggle_typing(&mut self) -> bool {
        if matches!(self.phase, Phase::Result(..) | Phase::Mgu) {
            self.phase = Phase::Equation;
        }
        self.types_results ^= true;
        self.types_results
    }

    fn is_solved(&self) -> bool {
        self.phase == Phase::Done
    }
}
