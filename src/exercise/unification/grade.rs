//! Marking a written unification: the problem, then a rule and its result on each line.
//!
//! ```text
//! f(x, b) = f(a, b)
//! decompose x = a, b = b
//! delete x = a
//! mgu [x = a]
//! ```

use super::judge::{judge_mgu, judge_solved};
use super::step::{Intent, judge_failure, judge_failure_by, judge_step};
use crate::exercise::grade::{Numbered, Rejection, Setting, blame, first_word};
use crate::exercise::mistake::wrong;
use crate::syntax::{Equation, Reader, Source, VariableScope};
use crate::text::prose;
use crate::unify::{Order, Problem, Rule};
use crate::view::{DisplayOptions, TermWriter};

/// What a line says, going by its first word.
enum Statement {
    /// A step, perhaps by a rule that is named, gives these equations.
    Step(Option<Rule>, Source),
    /// This rule fails.
    FailureBy(Rule),
    /// Some rule fails.
    Failure,
    Mgu(Source),
    Unreadable,
}

impl Statement {
    fn of(line: &Source) -> Statement {
        let (word, rest) = first_word(line);
        let has_equations = !rest.text().is_empty();
        match (rule_named(&word), word.as_str()) {
            (Some(rule @ (Rule::Conflict | Rule::OccurCheck)), _) => Statement::FailureBy(rule),
            (Some(rule), _) if has_equations => Statement::Step(Some(rule), rest),
            (None, "") if has_equations => Statement::Step(None, rest),
            (None, "fail") => Statement::Failure,
            (None, "mgu") => Statement::Mgu(rest),
            _ => Statement::Unreadable,
        }
    }
}

fn rule_named(word: &str) -> Option<Rule> {
    // Books also call it "occurs check", or just "occurs".
    if word.starts_with("occur") {
        return Some(Rule::OccurCheck);
    }
    Rule::SIX.into_iter().find(|rule| rule.name() == word)
}

/// `first` states the problem. A solution may stop at the solved form, without writing the mgu.
pub fn grade(first: &Numbered, rest: &[Numbered], setting: Setting) -> Result<(), Rejection> {
    let operators = setting.program.map(|program| &program.language);
    let mut problem = Problem::read(&first.text, setting.declared, Order::default(), operators)?;
    // An anonymous variable may also be written as sigmahat shows it: `_A`.
    problem.scope = VariableScope::of(&problem.store, problem.scope.variables());
    let mut grader = Grader {
        current: problem.derivation.problem.clone(),
        problem,
        display: setting.display,
        has_ended: false,
    };
    for line in rest {
        grader.judge_line(&line.text)?;
    }
    if grader.has_ended {
        return Ok(());
    }
    let last = rest.last().unwrap_or(first);
    let writer = &mut TermWriter::of_problem(&mut grader.problem, setting.display);
    judge_solved(writer, &grader.current).map_err(blame(&last.text))
}

/// A unification, as far as it has been read and found right.
struct Grader<'a> {
    problem: Problem,
    display: &'a DisplayOptions,
    /// The equations of the latest line.
    current: Vec<Equation>,
    /// Whether a failure or the mgu has been written.
    has_ended: bool,
}

impl Grader<'_> {
    fn judge_line(&mut self, line: &Source) -> Result<(), Rejection> {
        let statement = Statement::of(line);
        if self.has_ended {
            // The word `fail` may follow the rule that failed.
            if matches!(statement, Statement::Failure) {
                return Ok(());
            }
            let evidence = prose("the unification has ended on the line before.");
            return wrong(evidence).map_err(blame(line));
        }
        self.has_ended = !matches!(statement, Statement::Step(..));
        match statement {
            Statement::Step(rule, equations) => self.judge_step(line, rule, &equations),
            Statement::Mgu(mgu) => self.judge_mgu(line, &mgu),
            Statement::FailureBy(rule) => {
                let writer = &mut TermWriter::of_problem(&mut self.problem, self.display);
                judge_failure_by(writer, &self.current, rule).map_err(blame(line))
            }
            Statement::Failure => {
                let writer = &mut TermWriter::of_problem(&mut self.problem, self.display);
                judge_failure(writer, &self.current).map_err(blame(line))
            }
            Statement::Unreadable => {
                let message = "a line is the name of a rule and the equations after it; \
                               or `mgu […]`, `conflict` or `occur-check`";
                Err(line.error(message).into())
            }
        }
    }

    fn judge_step(
        &mut self,
        line: &Source,
        rule: Option<Rule>,
        equations: &Source,
    ) -> Result<(), Rejection> {
        let mut reader = self.reader();
        let given = match equations.text() {
            "∅" => Vec::new(),
            _ => reader.problem(equations)?,
        };
        self.problem.scope = reader.scope;
        let intent = Intent {
            rule,
            equation: None,
        };
        let writer = &mut TermWriter::of_problem(&mut self.problem, self.display);
        self.current = judge_step(writer, &self.current, intent, &given).map_err(blame(line))?;
        Ok(())
    }

    fn judge_mgu(&mut self, line: &Source, mgu: &Source) -> Result<(), Rejection> {
        let given = self.reader().substitution(mgu);
        let original = self.problem.derivation.problem.clone();
        let writer = &mut TermWriter::of_problem(&mut self.problem, self.display);
        // Equations that are copied before they are solved may not read as a substitution.
        // That is the mistake of stopping early, and no error of notation.
        let text = mgu.text();
        if given.is_err() && text.starts_with(['[', '{']) && text.ends_with([']', '}']) {
            judge_solved(writer, &self.current).map_err(blame(line))?;
        }
        let given = given?.without_identities();
        judge_mgu(writer, &original, &self.current, &given).map_err(blame(line))?;
        Ok(())
    }

    fn reader(&mut self) -> Reader<'_> {
        let problem = &mut self.problem;
        Reader::continuing(&mut problem.store, &problem.language, problem.scope.clone())
    }
}
