//! Practising a unification. For each step the learner chooses an equation and a rule, and may also
//! have to type the result.

use super::equations::{self, show, without_repeats};
use super::judge::{judge_mgu, judge_rule, judge_solved};
use super::step::{Intent, judge_step};
use crate::exercise::MistakeKind;
use crate::exercise::drill::{Ask, Drill, Reply};
use crate::syntax::{Diagnostic, Equation, Reader, Source, VariableScope};
use crate::term::Substitution;
use crate::text::{Line, Tone, notation, prose};
use crate::unify::{Outcome, Problem, Rule, Rules, Step};
use crate::view::unification::{self, RuleSchema};
use crate::view::{DisplayOptions, Figure, TermWriter};

/// The transcript shows this many rows before the latest one, which is more than a screen holds.
const EARLIER_ROWS: usize = 60;
/// The columns of space between the name of a rule and its result.
const COLUMN_GAPS: &[usize] = &[2];
/// The columns for the name of a rule in the list of rules: the longest name, and a gap.
const RULE_NAME_WIDTH: usize = 13;

pub struct UnificationDrill {
    /// Its derivation has only the steps made so far.
    problem: Problem,
    display: DisplayOptions,
    phase: Phase,
    /// Whether the learner types the result of each step, and the mgu.
    types_results: bool,
}

/// What the learner is asked for. `at` is the index of the equation that was chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Equation,
    Rule { at: usize },
    Result { at: usize, rule: Rule },
    Mgu,
    Done,
}

impl UnificationDrill {
    /// Goes on after the first `steps` steps, or from the start if those are all.
    pub fn new(mut problem: Problem, steps: usize, display: DisplayOptions) -> UnificationDrill {
        let derivation = &mut problem.derivation;
        if steps < derivation.steps.len() {
            derivation.steps.truncate(steps);
        } else {
            derivation.steps.clear();
        }
        derivation.outcome = Outcome::Unknown;
        problem.scope = scope_as_shown(&problem);
        UnificationDrill {
            problem,
            display,
            phase: Phase::Equation,
            types_results: false,
        }
    }

    /// The equations after the latest step. There are none after a failure.
    fn current(&self) -> Vec<Equation> {
        let derivation = &self.problem.derivation;
        let latest = derivation.problem_after(derivation.steps.len());
        latest.unwrap_or_default().to_vec()
    }

    fn writer(&mut self) -> TermWriter<'_> {
        TermWriter::of_problem(&mut self.problem, &self.display)
    }

    fn reader(&mut self) -> Reader<'_> {
        let problem = &mut self.problem;
        Reader::continuing(&mut problem.store, &problem.language, problem.scope.clone())
    }

    fn choose_equation(&mut self, at: usize) -> Reply {
        let current = self.current();
        let fitting = Rules::default().fitting(&self.problem.store, &current, at);
        if fitting.is_none() {
            let (variable, _) = current[at];
            let writer = &mut self.writer();
            let evidence = prose("none fits ")
                .then(show(writer, current[at]))
                .prose(", because ")
                .then(writer.term(variable))
                .prose(" occurs nowhere else: this equation is solved already.");
            return Err(MistakeKind::RuleDoesNotFit.shown_by(evidence));
        }
        self.phase = Phase::Rule { at };
        Ok(Line::default())
    }

    fn claim_solved_form(&mut self) -> Reply {
        let current = self.current();
        judge_solved(&mut self.writer(), &current)?;
        if self.types_results {
            self.phase = Phase::Mgu;
            return Ok(Line::default());
        }
        let mgu = Substitution(without_repeats(&self.problem.store, &current));
        Ok(self.finish(mgu))
    }

    fn choose_rule(&mut self, at: usize, rule: Rule) -> Reply {
        let current = self.current();
        judge_rule(&mut self.writer(), &current, at, rule)?;
        let has_result = !matches!(rule, Rule::Conflict | Rule::OccurCheck);
        if self.types_results && has_result {
            self.phase = Phase::Result { at, rule };
            return Ok(Line::default());
        }
        Ok(self.take_step(at, rule))
    }

    /// Adds a step that is right to the derivation, and says why it is right.
    fn take_step(&mut self, at: usize, rule: Rule) -> Line {
        let current = self.current();
        let result = rule.apply(&mut self.problem.store, &current, at);
        let derivation = &mut self.problem.derivation;
        if result.is_some() {
            self.phase = Phase::Equation;
            derivation.outcome = Outcome::Unknown;
        } else {
            self.phase = Phase::Done;
            derivation.outcome = Outcome::Failed;
        }
        derivation.steps.push(Step {
            rule,
            equation: at,
            result,
        });
        unification::reason(&mut self.writer().brief(), rule, current[at])
    }

    fn finish(&mut self, mgu: Substitution) -> Line {
        self.phase = Phase::Done;
        self.problem.derivation.outcome = Outcome::Unified(mgu);
        prose("No rule fits any more, and the solved form is the mgu.")
    }

    /// The equation and the rule to hint at, in keeping with what has been chosen already.
    fn next_step(&self, current: &[Equation]) -> Option<(usize, Rule)> {
        let store = &self.problem.store;
        let rules = Rules::default();
        match self.phase {
            Phase::Rule { at } => Some((at, rules.fitting(store, current, at)?)),
            Phase::Result { at, rule } => Some((at, rule)),
            Phase::Equation | Phase::Mgu | Phase::Done => {
                self.problem.order.next_rewrite(store, current, rules)
            }
        }
    }
}

impl Drill for UnificationDrill {
    fn transcript(&mut self) -> Vec<Figure> {
        let steps = self.problem.derivation.steps.len();
        let last_row = match self.problem.derivation.outcome {
            // The mgu has a row of its own.
            Outcome::Unified(_) => steps + 1,
            Outcome::Failed | Outcome::Unknown => steps,
        };
        let mut rows = Vec::new();
        for position in last_row.saturating_sub(EARLIER_ROWS)..=last_row {
            let row = unification::marked_row(&mut self.problem, &self.display, position, steps);
            rows.push(vec![row.rule, row.result]);
        }
        let heading = unification::heading(&mut self.problem, &self.display);
        vec![
            Figure::Text(heading.toned(Tone::Quiet)),
            Figure::Table(rows, COLUMN_GAPS),
        ]
    }

    fn ask(&mut self) -> Ask {
        let current = self.current();
        let phase = self.phase;
        let writer = &mut self.writer();
        match phase {
            Phase::Equation => {
                let equations = current.iter().map(|&equation| show(writer, equation));
                let mut options: Vec<Line> = equations.collect();
                options.push(prose("none: this is solved form"));
                Ask::choice(prose("Which equation do you rewrite?"), options)
            }
            Phase::Rule { at } => {
                let equation = show(writer, current[at]).toned(Tone::Selected);
                let question = prose("Which rule for ").then(equation).prose("?");
                Ask::choice(question, Rule::SIX.map(rule_option).to_vec())
            }
            Phase::Result { at, rule } => {
                let question = prose(format!("What is the problem after {} on ", rule.name()))
                    .then(show(writer, current[at]))
                    .prose("?");
                let how = "all the equations, such as x = a, f(y) = z; or {} for none";
                Ask::typed(question, how)
            }
            Phase::Mgu => {
                let how = "a substitution, such as [x = a, y = f(z)]";
                Ask::typed(prose("What is the mgu?"), how)
            }
            Phase::Done => Ask::finished(),
        }
    }

    fn choose(&mut self, option: usize) -> Reply {
        match self.phase {
            Phase::Equation if option < self.current().len() => self.choose_equation(option),
            Phase::Equation => self.claim_solved_form(),
            Phase::Rule { at } if option < Rule::SIX.len() => {
                self.choose_rule(at, Rule::SIX[option])
            }
            _ => Ok(Line::default()),
        }
    }

    fn answer(&mut self, text: &Source) -> Result<Reply, Diagnostic> {
        let current = self.current();
        if let Phase::Result { at, rule } = self.phase {
            let given = self.reader().problem(text)?;
            let intent = Intent {
                rule: Some(rule),
                equation: Some(at),
            };
            let judged = judge_step(&mut self.writer(), &current, intent, &given);
            return Ok(judged.map(|_| self.take_step(at, rule)));
        }
        let given = self.reader().substitution(text)?.without_identities();
        let original = self.problem.derivation.problem.clone();
        let judged = judge_mgu(&mut self.writer(), &original, &current, &given);
        Ok(judged.map(|mgu| self.finish(mgu)))
    }

    fn hints(&mut self) -> [Line; 3] {
        let current = self.current();
        match self.next_step(&current) {
            Some((at, rule)) => step_hints(&mut self.writer(), &current, at, rule),
            None => solved_form_hints(&mut self.writer(), current),
        }
    }

    fn undo(&mut self) -> bool {
        let derivation = &mut self.problem.derivation;
        // A choice that has not made a step yet, or the mgu, is taken back before any step is.
        let is_between_steps =
            self.phase == Phase::Equation || derivation.outcome == Outcome::Failed;
        self.phase = Phase::Equation;
        derivation.outcome = Outcome::Unknown;
        if is_between_steps {
            return derivation.steps.pop().is_some();
        }
        true
    }

    fn toggle_typing(&mut self) -> bool {
        if matches!(self.phase, Phase::Result { .. } | Phase::Mgu) {
            self.phase = Phase::Equation;
        }
        self.types_results = !self.types_results;
        self.types_results
    }

    fn can_toggle_typing(&self) -> bool {
        true
    }

    fn is_solved(&self) -> bool {
        self.phase == Phase::Done
    }
}

/// A scope in which each variable of the problem can be typed as it is shown, or in plain letters.
fn scope_as_shown(problem: &Problem) -> VariableScope {
    let store = &problem.store;
    let mut scope = VariableScope::default();
    for variable in equations::variables(store, &problem.derivation.problem) {
        let id = store.id(variable);
        let plain = problem.naming.plain(store, id);
        let shown = problem.naming.shown(store, id);
        scope.alias_as_typed(&problem.language.variables, &plain, &shown, variable);
    }
    scope
}

/// The name of a rule, and the form of the equations that it fits.
fn rule_option(rule: Rule) -> Line {
    let form = notation(RuleSchema::of(rule).takes).toned(Tone::Quiet);
    prose(rule.name()).padded(RULE_NAME_WIDTH).then(form)
}

fn step_hints(writer: &mut TermWriter, current: &[Equation], at: usize, rule: Rule) -> [Line; 3] {
    let name = rule.name();
    let reason = unification::reason(writer, rule, current[at]);
    let result = match rule.apply(writer.store, current, at) {
        Some(result) => writer.problem(&result),
        None => prose("a failure"),
    };
    [
        prose("Look at ")
            .then(show(writer, current[at]))
            .prose(": what is on top of each side?"),
        prose(format!("Use {name}. ")).then(reason),
        prose(format!("{name} gives ")).then(result).prose("."),
    ]
}

fn solved_form_hints(writer: &mut TermWriter, solved: Vec<Equation>) -> [Line; 3] {
    let mgu = writer.substitution(&Substitution(solved));
    [
        prose("Look at the left sides."),
        prose("They are different variables that occur on no right side: no rule fits."),
        prose("The mgu is ").then(mgu).prose("."),
    ]
}
