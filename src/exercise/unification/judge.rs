//! Judging the choice of a rule, the claim that a problem is solved, and the mgu.

use super::anonymous::{Readings, complete_mgu};
use super::equations::{is_subset, show, without_repeats};
use crate::exercise::generality::{Generality, not_a_unifier, not_most_general};
use crate::exercise::{Mistake, MistakeKind, Verdict};
use crate::syntax::Equation;
use crate::term::Substitution;
use crate::text::prose;
use crate::unify::{Rule, Rules};
use crate::view::TermWriter;

/// Whether `rule` may be used on the equation with index `at`.
pub fn judge_rule(writer: &mut TermWriter, problem: &[Equation], at: usize, rule: Rule) -> Verdict {
    let equation = problem[at];
    let (left, _) = equation;
    let fitting = Rules::default().fitting(writer.store, problem, at);
    if fitting == Some(rule) {
        return Ok(());
    }
    match (rule, fitting) {
        // f(t) ≟ f(t) need not be deleted at once.
        (Rule::Decompose, Some(Rule::Delete)) if !left.is_variable() => Ok(()),
        (Rule::Decompose, Some(Rule::Conflict)) => Err(conflict_decomposed(writer, equation)),
        (Rule::Eliminate, Some(Rule::OccurCheck)) => Err(occur_check_missed(writer, equation)),
        _ => {
            let name = rule.name();
            let condition = unmet_condition(rule, fitting);
            let evidence = prose(format!("{name} needs {condition}, which is not so for "))
                .then(show(writer, equation))
                .prose(".");
            Err(MistakeKind::RuleDoesNotFit.shown_by(evidence))
        }
    }
}

/// What `rule` needs, and an equation lacks that the rule `fitting` fits.
fn unmet_condition(rule: Rule, fitting: Option<Rule>) -> &'static str {
    match (rule, fitting) {
        (Rule::Delete, _) => "the same term on both sides",
        (Rule::Decompose, _) => "one symbol on top of both sides",
        (Rule::Swap, _) => "a symbol on the left and a variable on the right",
        (Rule::Eliminate, None) => "its variable to occur in another equation",
        (Rule::Eliminate, Some(_)) => "a variable on the left that is not on the right",
        (Rule::Conflict, _) => "two different symbols on top",
        // Of the six rules, only the occur check is left.
        _ => "a variable on the left that is inside a larger term on the right",
    }
}

fn conflict_decomposed(writer: &mut TermWriter, (left, right): Equation) -> Mistake {
    let [left_symbol, right_symbol] = writer.conflicting_symbols(left, right);
    let evidence = prose("in ")
        .then(show(writer, (left, right)))
        .prose(", ")
        .then(left_symbol)
        .prose(" and ")
        .then(right_symbol)
        .prose(" are different symbols.");
    MistakeKind::WrongDecomposition.shown_by(evidence)
}

fn occur_check_missed(writer: &mut TermWriter, (variable, term): Equation) -> Mistake {
    let evidence = writer
        .term(variable)
        .prose(" occurs in ")
        .then(writer.term(term))
        .prose(", so it cannot be bound to that.");
    MistakeKind::OccurCheckMissed.shown_by(evidence)
}

/// Whether no rule fits any more. A missed occur check is named before any other rule.
pub fn judge_solved(writer: &mut TermWriter, problem: &[Equation]) -> Verdict {
    let problem = without_repeats(writer.store, problem);
    let mut first_fitting = None;
    for (at, &equation) in problem.iter().enumerate() {
        match Rules::default().fitting(writer.store, &problem, at) {
            Some(Rule::OccurCheck) => return Err(occur_check_missed(writer, equation)),
            Some(rule) => first_fitting = first_fitting.or(Some((rule, equation))),
            None => {}
        }
    }
    let Some((rule, equation)) = first_fitting else {
        return Ok(());
    };
    let evidence = prose(format!("{} still fits ", rule.name()))
        .then(show(writer, equation))
        .prose(".");
    Err(MistakeKind::StoppedEarly.shown_by(evidence))
}

/// Whether `given`, written down when the derivation stood at `current`, is an mgu of `problem`.
/// Gives that mgu in full, with the bindings of anonymous variables.
pub fn judge_mgu(
    writer: &mut TermWriter,
    problem: &[Equation],
    current: &[Equation],
    given: &Substitution,
) -> Result<Substitution, Mistake> {
    Readings::of(writer.store, problem, &given.0).first_right(|reading| {
        let mgu = complete_mgu(writer.store, current, reading);
        judge_complete_mgu(writer, problem, current, &mgu)?;
        Ok(mgu)
    })
}

fn judge_complete_mgu(
    writer: &mut TermWriter,
    problem: &[Equation],
    current: &[Equation],
    given: &Substitution,
) -> Verdict {
    let solved = judge_solved(writer, current);
    // Someone who only copies equations that are not yet solved has stopped too early.
    if solved.is_err() && is_subset(writer.store, &given.0, current) {
        return solved;
    }
    match Generality::of(writer.store, given, problem) {
        Generality::NoUnifier(sides) => Err(not_a_unifier(writer, sides)),
        Generality::TooSpecial { mgu, extra } => Err(not_most_general(writer, &mgu, &extra)),
        Generality::MostGeneral => solved.map_err(|early| {
            let evidence = prose("this is the mgu, but steps are missing: ").then(early.evidence);
            early.kind.shown_by(evidence)
        }),
        Generality::Unknown => solved,
    }
}
