//! Running an exercise against the result that its `=>` lines state.
//!
//! Results are compared by their meaning, not by their text: any most general unifier is right,
//! and so is an answer with other names for its variables. [`query`] checks the results of a query.

mod query;

use std::fmt::Display;

pub use self::query::StatedResults;
use super::{Block, Exercise, Lesson, Listing, Part, Task};
use crate::exercise::Generality;
use crate::exercise::questions::Question;
use crate::options::Options;
use crate::program::Program;
use crate::syntax::{Diagnostic, Reader, Source};
use crate::term::Substitution;
use crate::unify::{Outcome, Problem};
use crate::view::{DisplayOptions, unification};

/// Why an exercise does not pass.
#[derive(Debug)]
pub enum Flaw {
    /// The exercise runs, and gives something else than is stated.
    Wrong(WrongResult),
    /// The exercise, its program or its stated result cannot be read.
    Unreadable(Vec<Diagnostic>),
}

#[derive(Debug)]
pub enum WrongResult {
    /// `actual` completes the sentence "the stated result is …, but".
    Contradicted { stated: Source, actual: String },
    /// Anything else, as a whole message.
    Other(Diagnostic),
}

impl WrongResult {
    /// The error for the author of the lesson.
    pub fn diagnostic(self) -> Diagnostic {
        match self {
            WrongResult::Contradicted { stated, actual } => stated.error(format!(
                "the stated result is `{}`, but {actual}",
                stated.text()
            )),
            WrongResult::Other(diagnostic) => diagnostic,
        }
    }
}

impl From<Diagnostic> for Flaw {
    fn from(error: Diagnostic) -> Flaw {
        Flaw::Unreadable(vec![error])
    }
}

impl Flaw {
    fn contradicting(stated: &Source, actual: impl Display) -> Flaw {
        Flaw::Wrong(WrongResult::Contradicted {
            stated: stated.clone(),
            actual: actual.to_string(),
        })
    }
}

impl Lesson {
    /// The errors and warnings of the lesson's structure and of its programs, also of those that no
    /// query runs on.
    pub fn all_diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.diagnostics.clone();
        for block in self.pages.iter().flat_map(|page| &page.blocks) {
            let Block::Program(listing) = block else {
                continue;
            };
            match listing.read(self.options_for(listing)) {
                Ok(program) => diagnostics.extend(program.warnings_before(program.own_query())),
                Err(errors) => diagnostics.extend(errors),
            }
        }
        diagnostics
    }

    /// The options with which a program is read: those of the first query that runs on it, since
    /// that may declare its variables, or else its own.
    fn options_for<'a>(&'a self, listing: &'a Listing) -> &'a Options {
        for exercise in &self.exercises {
            if exercise.task == Task::Query
                && let Some(program) = &exercise.program
                && program.source.line_number() == listing.source.line_number()
            {
                return &exercise.words.options;
            }
        }
        &listing.words.options
    }
}

impl Exercise {
    /// Runs the exercise. One that states no result passes if it runs without an error.
    pub fn check(&self) -> Result<(), Flaw> {
        let options = &self.words.options;
        match self.task {
            Task::Unify => {
                let mut problem = self.read_problem().map_err(Flaw::Unreadable)?;
                self.check_only_result(|result| check_unification(&mut problem, result))
            }
            Task::Question(kind) => {
                let mut question = self.read_question(kind).map_err(Flaw::Unreadable)?;
                self.check_only_result(|result| check_question(&mut question, result))
            }
            Task::Query => {
                let (program, query) = self.read_query().map_err(Flaw::Unreadable)?;
                query::check(&program, &query, options, &self.stated()?, &self.place)
            }
            Task::Write => {
                let (mut program, _) = self.read_query().map_err(Flaw::Unreadable)?;
                // The first part is the clauses, and the others are queries.
                let mut queries = self.parts().into_iter().skip(1);
                queries.try_for_each(|part| check_part(&mut program, &part, options))
            }
        }
    }

    /// The results that the block states, which must be the last thing in it.
    fn stated(&self) -> Result<Vec<Source>, Flaw> {
        let mut parts = self.parts();
        if let Some(second) = parts.get(1) {
            let message = "nothing may follow the `=>` lines: give this a block of its own";
            return Err(second.text.error(message).into());
        }
        Ok(parts.swap_remove(0).stated)
    }

    /// Checks the stated result, if there is one, of an exercise that cannot have several.
    fn check_only_result(
        &self,
        check: impl FnOnce(&Source) -> Result<(), Flaw>,
    ) -> Result<(), Flaw> {
        match self.stated()?.as_slice() {
            [] => Ok(()),
            [result] => check(result),
            [_, second, ..] => Err(second.error("this kind of exercise has one result").into()),
        }
    }
}

/// Checks one query of a `write` exercise, on the author's clauses or the learner's.
pub fn check_part(program: &mut Program, part: &Part, options: &Options) -> Result<(), Flaw> {
    let query = program.read_query(&part.text)?;
    query::check(program, &query, options, &part.stated, &part.text)
}

fn check_question(question: &mut Question, stated: &Source) -> Result<(), Flaw> {
    let verdict = question.judge(stated, &DisplayOptions::default())?;
    verdict.map_err(|mistake| {
        let message = format!("the stated result is wrong: {}", mistake.evidence);
        Flaw::Wrong(WrongResult::Other(stated.error(message)))
    })
}

/// The result of a unification is `fail`, the name of the rule by which it fails, or a most general
/// unifier.
fn check_unification(problem: &mut Problem, stated: &Source) -> Result<(), Flaw> {
    let last_rule = problem.derivation.steps.last().map(|step| step.rule.name());
    let is_right = match stated.text() {
        "fail" => problem.derivation.outcome == Outcome::Failed,
        rule @ ("conflict" | "occur-check") => last_rule == Some(rule),
        _ => is_most_general_unifier(problem, stated)?,
    };
    if is_right {
        return Ok(());
    }
    let last = unification::length(problem);
    let row = unification::plain_row(problem, &DisplayOptions::default(), last);
    let actual = format!("the unification ends in: {} {}", row.rule, row.result);
    Err(Flaw::contradicting(stated, actual))
}

fn is_most_general_unifier(problem: &mut Problem, stated: &Source) -> Result<bool, Diagnostic> {
    let reader = Reader::continuing(&mut problem.store, &problem.language, problem.scope.clone());
    let claimed = read_substitution(reader, stated)?;
    let generality = Generality::of(&mut problem.store, &claimed, &problem.derivation.problem);
    Ok(matches!(generality, Generality::MostGeneral))
}

/// Whether the stated result is a success with no bindings given.
fn is_bare_yes(stated: &Source) -> bool {
    matches!(stated.text(), "yes" | "true")
}

/// Reads a stated result that is none of the words for a failure.
fn read_substitution(mut reader: Reader, stated: &Source) -> Result<Substitution, Diagnostic> {
    let text = stated.text();
    if is_bare_yes(stated) {
        Ok(Substitution::default())
    } else if text.starts_with(['[', '{']) || text.contains(['=', '↦']) {
        reader.substitution(stated)
    } else {
        Err(stated.error(
            "a result is a substitution, `yes`, `no more`, `fail`, `never ends`, `prints …` or \
             `error`",
        ))
    }
}
