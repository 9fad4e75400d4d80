//! Marking a written unification: the problem, then a rule and its result on each line.

use super::judge::{judge_mgu, judge_solved, judge_step};
use crate::exercise::Kind;
use crate::exercise::grade::{Rejection, first_word, on};
use crate::program::Program;
use crate::syntax::{Reader, Scope, Source, VariableRule};
use crate::text::prose;
use crate::unify::{Order, Problem, Rule};
use crate::view::{DisplayOptions, TermWriter};

pub fn grade(
    first: &Source,
    rest: &[Source],
    declared: Option<&VariableRule>,
    program: Option<&Program>,
    display: &DisplayOptions,
) -> Result<(), Rejection> {
    let mut problem = Problem::read(
        first,
        declared,
        Order::default(),
        program.map(|program| &program.language),
    )?;
    let (original, mut has_ended) = (problem.derivation.problem.clone(), false);
    let mut current = original.clone();
    // An anonymous variable may also be written as sigmahat shows it: `_A`.
    problem.scope = Scope::of(&problem.store, problem.scope.variables());
    for line in rest {
        let (word, text) = first_word(line);
        let rule = Rule::SIX.into_iter().find(|rule| {
            rule.name() == word || *rule == Rule::OccurCheck && word.starts_with("occur")
        });
        let mut reader =
            Reader::continuing(&mut problem.store, &problem.language, problem.scope.clone());
        match (rule, word.as_str()) {
            (_, "fail") if has_ended => {}
            _ if has_ended => return Err(on(line)(Kind::Other.shown_by(prose("the unification has ended on the line before.")))),
            (Some(Rule::Conflict | Rule::OccurCheck), _) | (None, "fail") => {
                judge_step(&mut TermWriter::of_problem(&mut problem, display), &current, rule, None, None).map_err(on(line))?;
                has_ended = true;
            }
            (None, "mgu") => {
                let given = reader.substitution(&text);
                let writer = &mut TermWriter::of_problem(&mut problem, display);
                if given.is_err() && text.text().starts_with(['[', '{']) && text.text().ends_with([']', '}']) {
                    judge_solved(writer, &current).map_err(on(line))?;
                }
                judge_mgu(writer, &original, &current, &given?.without_identities()).map_err(on(line))?;
                has_ended = true;
            }
            (Some(_), _) | (None, "") if !text.text().is_empty() => {
                let given = if text.text() == "∅" { Vec::new() } else { reader.problem(&text)? };
                problem.scope = reader.scope;
                let step = judge_step(&mut TermWriter::of_problem(&mut problem, display), &current, rule, None, Some(&given));
                current = step.map_err(on(line))?.result.unwrap_or(given);
            }
            _ => return Err(line.error("a line is the name of a rule and the equations after it; or `mgu […]`, `conflict` or `occur-check`").into()),
        }
    }
    if has_ended {
        Ok(())
    } else {
        judge_solved(&mut TermWriter::of_problem(&mut problem, display), &current)
            .map_err(on(rest.last().unwrap_or(first)))
    }
}
