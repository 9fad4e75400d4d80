//! Judging a step of a unification, and its mgu. Every legal order is right.

use super::anonymous;
use crate::exercise::mistake::{first_difference, left_behind, not_a_unifier, not_most_general};
use crate::exercise::questions::Generality;
use crate::exercise::{Kind, Mistake, Verdict};
use crate::syntax::{Equation, Marks};
use crate::term::{Store, Substitution, Term};
use crate::text::{Line, prose};
use crate::unify::{Rule, Rules, Step};
use crate::view::TermWriter;

fn same(store: &Store, a: Equation, b: Equation) -> bool {
    store.identical(a.0, b.0) && store.identical(a.1, b.1)
}

/// The equations of `these` that `those` lacks.
fn beyond(store: &Store, these: &[Equation], those: &[Equation]) -> Vec<Equation> {
    these
        .iter()
        .copied()
        .filter(|&a| !those.iter().any(|&b| same(store, a, b)))
        .collect()
}

fn same_set(store: &Store, a: &[Equation], b: &[Equation]) -> bool {
    beyond(store, a, b).is_empty() && beyond(store, b, a).is_empty()
}

pub fn without_repeats(store: &Store, problem: &[Equation]) -> Vec<Equation> {
    problem
        .iter()
        .enumerate()
        .filter(|&(index, &a)| !problem[..index].iter().any(|&b| same(store, a, b)))
        .map(|found| *found.1)
        .collect()
}

fn show(writer: &mut TermWriter, equation: Equation) -> Line {
    writer.equation(equation, Marks::default())
}

/// Whether `rule` may be used on equation `at`.
pub fn judge_rule(writer: &mut TermWriter, problem: &[Equation], at: usize, rule: Rule) -> Verdict {
    let ((left, right), fitting) = (
        problem[at],
        Rules::default().fitting(writer.store, problem, at),
    );
    if fitting == Some(rule)
        || fitting == Some(Rule::Delete) && rule == Rule::Decompose && !left.is_variable()
    {
        return Ok(());
    }
    let equation = show(writer, problem[at]);
    let why = match (rule, fitting) {
        (Rule::Eliminate, Some(Rule::OccurCheck)) => {
            return Err(occur_check_missed(writer, problem[at]));
        }
        (Rule::Decompose, Some(Rule::Conflict)) => {
            let [a, b] = writer.rivals(left, right);
            return Err(Kind::WrongDecomposition.shown_by(
                prose("in ")
                    .then(equation)
                    .prose(", ")
                    .then(a)
                    .prose(" and ")
                    .then(b)
                    .prose(" are different symbols."),
            ));
        }
        (Rule::Delete, _) => "the same term on both sides",
        (Rule::Decompose, _) => "one symbol on top of both sides",
        (Rule::Swap, _) => "a symbol on the left and a variable on the right",
        (Rule::Eliminate, None) => "its variable to occur in another equation",
        (Rule::Eliminate, _) => "a variable on the left that is not on the right",
        (Rule::Conflict, _) => "two different symbols on top",
        _ => "a variable on the left that is inside a larger term on the right",
    };
    Err(Kind::RuleDoesNotFit.shown_by(
        prose(format!("{} needs {why}, which is not so for ", rule.name()))
            .then(equation)
            .prose("."),
    ))
}

fn occur_check_missed(writer: &mut TermWriter, (variable, term): Equation) -> Mistake {
    Kind::OccurCheckMissed.shown_by(
        writer
            .term(variable)
            .prose(" occurs in ")
            .then(writer.term(term))
            .prose(", so it cannot be bound to that."),
    )
}

/// A step by `rule` (or by any rule) on equation `at` (or on any) that gives `given`, which is none for a failure.
pub fn judge_step(
    writer: &mut TermWriter,
    problem: &[Equation],
    rule: Option<Rule>,
    at: Option<usize>,
    given: Option<&[Equation]>,
) -> Result<Step, Mistake> {
    let Some(given) = given else {
        return judge_reading(writer, problem, rule, at, None);
    };
    let readings = anonymous::readings(writer.store, problem, given);
    first_right(readings, |reading| {
        judge_reading(writer, problem, rule, at, Some(&reading))
    })
}

/// The first of the `readings` of a line that is right; or the mistake in the first, which always exists.
fn first_right<T>(
    readings: Vec<Vec<Equation>>,
    mut judge: impl FnMut(Vec<Equation>) -> Result<T, Mistake>,
) -> Result<T, Mistake> {
    let mut readings = readings.into_iter();
    judge(readings.next().unwrap_or_default())
        .or_else(|mistake| readings.find_map(|other| judge(other).ok()).ok_or(mistake))
}

fn judge_reading(
    writer: &mut TermWriter,
    problem: &[Equation],
    rule: Option<Rule>,
    at: Option<usize>,
    given: Option<&[Equation]>,
) -> Result<Step, Mistake> {
    let mut legal = Vec::new();
    // A problem is a set, so an equation that stands twice may be read as one.
    for problem in [problem.to_vec(), without_repeats(writer.store, problem)]
        .iter()
        .take(if at.is_some() { 1 } else { 2 })
    {
        for (equation, rule) in (0..problem.len())
            .filter(|&index| at.is_none_or(|at| at == index))
            .flat_map(|index| Rule::SIX.map(|rule| (index, rule)))
        {
            if judge_rule(writer, problem, equation, rule).is_ok() {
                legal.push((
                    problem[equation],
                    Step {
                        rule,
                        equation,
                        result: rule.apply(writer.store, problem, equation),
                    },
                ));
            }
        }
    }
    let gives_it = |step: &Step| {
        step.result
            .as_deref()
            .zip(given)
            .map_or(step.result.is_none() && given.is_none(), |(a, b)| {
                same_set(writer.store, a, b)
            })
    };
    let (named, others): (Vec<_>, Vec<_>) = legal
        .into_iter()
        .partition(|(_, step)| rule.is_none_or(|rule| step.rule == rule));
    if let Some((_, step)) = named.iter().find(|(_, step)| gives_it(step)) {
        return Ok(Step {
            result: given.map(<[_]>::to_vec),
            ..step.clone()
        });
    }
    if let Some(((equation, step), rule)) = others
        .iter()
        .find(|(_, step)| given.is_some() && gives_it(step))
        .zip(rule)
    {
        return Err(Kind::RuleDoesNotFit.shown_by(
            prose(format!("this is {} on ", step.rule.name()))
                .then(show(writer, *equation))
                .prose(format!(", not {}.", rule.name())),
        ));
    }
    if rule.is_none() && given.is_none() {
        return Err(no_rule_fails(writer, named.first()));
    }
    let is_named = rule.is_some();
    let (rule, given) = (rule.unwrap_or(Rule::Decompose), given.unwrap_or_default());
    let distance = |writer: &TermWriter, result: &[Equation]| {
        beyond(writer.store, result, given).len() + beyond(writer.store, given, result).len()
    };
    let mut readings = Vec::new();
    for (equation, rule, right) in named
        .into_iter()
        .filter_map(|(equation, step)| Some((equation, step.rule, step.result?)))
    {
        readings.push((
            distance(writer, &right),
            wrong_result(writer, problem, equation, rule, &right, given),
        ));
    }
    let nearest = readings
        .into_iter()
        .min_by_key(|(distance, mistake)| (mistake.kind == Kind::Other, *distance));
    // Was the rule forced on an equation that it does not fit? That is the likelier story if it explains more.
    let mut forced = Vec::new();
    for index in (0..problem.len()).filter(|&index| at.is_none_or(|at| at == index)) {
        if let Err(mistake) = judge_rule(writer, problem, index, rule) {
            let result = if rule == Rule::Eliminate && !problem[index].0.is_variable() {
                None
            } else {
                rule.apply(writer.store, problem, index)
            };
            forced.push((
                result.map_or(usize::MAX, |result| distance(writer, &result)),
                mistake.kind == Kind::RuleDoesNotFit,
                mistake,
            ));
        }
    }
    // Where the line names no rule, a rule is blamed only if it gives exactly that line.
    forced.retain(|found| is_named || found.0 == 0 && !found.1);
    forced.retain(|found| {
        nearest
            .as_ref()
            .is_none_or(|nearest| found.0 < nearest.0 && !(found.1 && rule == Rule::Eliminate))
    });
    let is_exact = forced.iter().any(|found| found.0 == 0);
    match (
        forced
            .into_iter()
            .min_by_key(|found| (is_exact && found.0 > 0, found.1, found.0)),
        nearest,
    ) {
        (Some(forced), _) => Err(forced.2),
        (_, Some(nearest)) => Err(nearest.1),
        _ if is_named => Err(Kind::RuleDoesNotFit.shown_by(prose("no equation is left for it."))),
        _ => Err(Kind::Other.shown_by(prose("no rule gives these equations from those before."))),
    }
}

/// For the claim that a problem fails, where `legal` is a step that fits instead.
fn no_rule_fails(writer: &mut TermWriter, legal: Option<&(Equation, Step)>) -> Mistake {
    let instead = match legal {
        Some((equation, step)) => {
            prose(format!("{} fits ", step.rule.name())).then(show(writer, *equation))
        }
        None => prose("the problem is in solved form"),
    };
    Kind::RuleDoesNotFit.shown_by(
        prose("no rule fails here, neither conflict nor occur-check; ")
            .then(instead)
            .prose("."),
    )
}

fn wrong_result(
    writer: &mut TermWriter,
    problem: &[Equation],
    equation: Equation,
    rule: Rule,
    right: &[Equation],
    given: &[Equation],
) -> Mistake {
    let (extra, missing) = (
        beyond(writer.store, given, right),
        beyond(writer.store, right, given),
    );
    let binding = Substitution(vec![equation]);
    for &written in extra.iter().filter(|_| rule == Rule::Eliminate) {
        let mut pair = |(left, right): Equation| writer.store.list(&[left], right);
        let (originals, whole): (Vec<Term>, Term) = (
            problem.iter().map(|&original| pair(original)).collect(),
            pair(written),
        );
        if originals
            .into_iter()
            .any(|original| left_behind(writer.store, original, whole, &binding).is_some())
        {
            return Kind::NotEverywhere.shown_by(
                writer
                    .term(equation.0)
                    .prose(" is still in ")
                    .then(show(writer, written))
                    .prose("; it must become ")
                    .then(writer.term(equation.1))
                    .prose(" there too."),
            );
        }
    }
    Kind::Other.shown_by(match (extra.first(), missing.first()) {
        (Some(&given), Some(&right)) => {
            let (a, b) = if writer.store.identical(given.0, right.0) {
                (given.1, right.1)
            } else {
                (given.0, right.0)
            };
            show(writer, given)
                .prose(" should be ")
                .then(show(writer, right))
                .prose(": ")
                .then(first_difference(writer, a, b))
        }
        (Some(&extra), None) => show(writer, extra)
            .prose(format!(" should not be there after {} on ", rule.name()))
            .then(show(writer, equation))
            .prose("."),
        (None, missing) => show(writer, missing.copied().unwrap_or(equation)).prose(" is missing."),
    })
}

/// Whether no rule fits any more.
pub fn judge_solved(writer: &mut TermWriter, problem: &[Equation]) -> Verdict {
    let problem = without_repeats(writer.store, problem);
    let fitting: Vec<_> = (0..problem.len())
        .filter_map(|at| {
            Some((
                problem[at],
                Rules::default().fitting(writer.store, &problem, at)?,
            ))
        })
        .collect();
    match fitting
        .iter()
        .find(|found| found.1 == Rule::OccurCheck)
        .or(fitting.first())
    {
        None => Ok(()),
        Some(&(equation, Rule::OccurCheck)) => Err(occur_check_missed(writer, equation)),
        Some(&(equation, rule)) => Err(Kind::StoppedEarly.shown_by(
            prose(format!("{} still fits ", rule.name()))
                .then(show(writer, equation))
                .prose("."),
        )),
    }
}

/// Whether `given`, written down when the derivation stood at `current`, is an mgu of `problem`.
/// Gives that mgu in full.
pub fn judge_mgu(
    writer: &mut TermWriter,
    problem: &[Equation],
    current: &[Equation],
    given: &Substitution,
) -> Result<Substitution, Mistake> {
    first_right(
        anonymous::readings(writer.store, problem, &given.0),
        |reading| {
            let mgu = anonymous::completed(writer.store, current, reading);
            judge_whole_mgu(writer, problem, current, &mgu).map(|()| mgu)
        },
    )
}

fn judge_whole_mgu(
    writer: &mut TermWriter,
    problem: &[Equation],
    current: &[Equation],
    given: &Substitution,
) -> Verdict {
    let solved = judge_solved(writer, current);
    if beyond(writer.store, &given.0, current).is_empty() {
        solved.clone()?;
    }
    match Generality::of(writer.store, given, problem) {
        Generality::NoUnifier(sides) => Err(not_a_unifier(writer, sides)),
        Generality::TooSpecial(mgu, extra) => Err(not_most_general(writer, &mgu, &extra)),
        Generality::MostGeneral => solved.map_err(|early| {
            early
                .kind
                .shown_by(prose("this is the mgu, but steps are missing: ").then(early.evidence))
        }),
        Generality::Unknown => solved,
    }
}
