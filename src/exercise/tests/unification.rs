//! Marking unifications.

use super::mark;
use crate::exercise::MistakeKind;
use crate::exercise::generate::{Dice, Level, Topic, lesson};
use crate::lesson::Lesson;
use crate::syntax::{Equation, Source};
use crate::term::{Stamp, Store, Substitution, Term};
use crate::unify::{Problem, Rule, Rules};
use crate::view::{DisplayOptions, TermWriter};

/// A line of a solution, and the mistake that it has.
type WrongLine = (MistakeKind, String);

#[test]
fn unifications_in_random_order_with_each_mistake_at_each_line() {
    let mut dice = Dice::new(1);
    let mut planted = Vec::new();
    for problem in generated_problems() {
        planted.extend(solve_and_plant_mistakes(problem, &mut dice));
    }
    for kind in [
        MistakeKind::RuleDoesNotFit,
        MistakeKind::OccurCheckMissed,
        MistakeKind::WrongDecomposition,
        MistakeKind::NotEverywhere,
        MistakeKind::StoppedEarly,
        MistakeKind::NotAUnifier,
        MistakeKind::NotMostGeneral,
    ] {
        assert!(planted.contains(&kind), "{kind:?} was never planted");
    }
}

#[test]
fn numbered_lines_merged_repeats_and_another_mgu_are_right() {
    for solution in [
        "1. f(x) = f(a)\n2. decompose x = a\n3. mgu [x = a]",
        "f(x, x) = f(a, a)\ndecompose {x = a}\nmgu [x = a]",
        "x = y\nmgu [y = x]",
    ] {
        assert_eq!(mark(solution), None, "{solution}");
    }
}

#[test]
fn another_arity_a_cyclic_mgu_and_an_early_end_are_named() {
    let other_arity = mark("f(x) = f(a, b)\ndecompose {x = a}");
    assert_eq!(other_arity, Some((2, MistakeKind::WrongDecomposition)));

    let cyclic = mark("% comment\n\nx = f(x)\nmgu [x = f(x)]");
    assert_eq!(cyclic, Some((4, MistakeKind::OccurCheckMissed)));

    let unsolved = mark("f(x, y) = f(y, a)\ndecompose x = y, y = a");
    assert_eq!(unsolved, Some((2, MistakeKind::StoppedEarly)));
}

fn generated_problems() -> Vec<Problem> {
    let mut problems = Vec::new();
    for level in [Level::Medium, Level::Hard] {
        let text = lesson(Topic::Unify, level, 7, 20).unwrap();
        for exercise in Lesson::read(&Source::new("", &text)).exercises {
            problems.push(exercise.read_problem().unwrap());
        }
    }
    problems
}

/// Solves a problem by random legal steps, which must be accepted. Before each step it tries the
/// wrong lines that could stand there, which must be caught. Gives the mistakes of those lines.
fn solve_and_plant_mistakes(mut problem: Problem, dice: &mut Dice) -> Vec<MistakeKind> {
    let display = DisplayOptions::default();
    let mut current = problem.derivation.problem.clone();
    let writer = &mut TermWriter::of_problem(&mut problem, &display);
    let mut lines = vec![writer.problem(&current).to_string()];
    let mut planted = Vec::new();
    loop {
        let fitting = fitting_rules(writer.store, &current);
        for (kind, wrong) in wrong_lines(writer, &current, &fitting) {
            // A later line that follows from the mistake gets no blame.
            let solution = format!("{}\n{wrong}\nconflict", lines.join("\n"));
            assert_eq!(mark(&solution), Some((lines.len() + 1, kind)), "{solution}");
            planted.push(kind);
        }
        if fitting.is_empty() {
            lines.push(mgu_line(writer, &current));
            break;
        }
        let (at, rule) = random_step(dice, &current, &fitting);
        let Some(next) = rule.apply(writer.store, &current, at) else {
            lines.push(rule.name().to_owned());
            break;
        };
        // The equations may be written in any order.
        current = next;
        let shift = dice.below(current.len().max(1));
        current.rotate_left(shift);
        lines.push(step_line(writer, rule, &current));
    }
    assert_eq!(mark(&lines.join("\n")), None, "{lines:#?}");
    planted
}

/// The index of each equation that a rule fits, with that rule.
fn fitting_rules(store: &Store, problem: &[Equation]) -> Vec<(usize, Rule)> {
    (0..problem.len())
        .filter_map(|at| Some((at, Rules::default().fitting(store, problem, at)?)))
        .collect()
}

/// One of the fitting steps. Where both are legal, it may decompose in place of deleting.
fn random_step(dice: &mut Dice, problem: &[Equation], fitting: &[(usize, Rule)]) -> (usize, Rule) {
    let (at, rule) = dice.among(fitting);
    let (left, _) = problem[at];
    if rule == Rule::Delete && !left.is_variable() {
        return (at, dice.among(&[Rule::Decompose, Rule::Delete]));
    }
    (at, rule)
}

fn step_line(writer: &mut TermWriter, rule: Rule, result: &[Equation]) -> String {
    format!("{} {}", rule.name(), writer.problem(result))
}

fn mgu_line(writer: &mut TermWriter, bindings: &[Equation]) -> String {
    let mgu = Substitution(bindings.to_vec());
    format!("mgu {}", writer.substitution(&mgu))
}

/// The wrong lines that could come next.
fn wrong_lines(
    writer: &mut TermWriter,
    problem: &[Equation],
    fitting: &[(usize, Rule)],
) -> Vec<WrongLine> {
    if fitting.is_empty() {
        return wrong_mgus(writer, problem);
    }
    let mut wrong = Vec::new();
    // Where an equation stands twice, a wrong step on one copy can look like a right one.
    if !has_repeats(writer.store, problem) {
        for &(at, rule) in fitting {
            wrong.extend(wrong_step(writer, problem, at, rule));
        }
    }
    let only_eliminate_fits = fitting.iter().all(|&(_, rule)| rule == Rule::Eliminate);
    if only_eliminate_fits && reads_as_substitution(problem) {
        wrong.push((MistakeKind::StoppedEarly, mgu_line(writer, problem)));
    }
    wrong
}

fn has_repeats(store: &Store, problem: &[Equation]) -> bool {
    problem.iter().enumerate().any(|(index, &(left, right))| {
        let is_same = |&(a, b): &Equation| store.identical(a, left) && store.identical(b, right);
        problem[..index].iter().any(is_same)
    })
}

/// Whether the left sides are variables, and all different.
fn reads_as_substitution(problem: &[Equation]) -> bool {
    let left_sides: Vec<Term> = problem.iter().map(|&(left, _)| left).collect();
    let mut numbered = left_sides.iter().enumerate();
    numbered.all(|(index, left)| left.is_variable() && !left_sides[..index].contains(left))
}

/// The typical wrong step on the equation with index `at`, which the rule `fitting` fits.
fn wrong_step(
    writer: &mut TermWriter,
    problem: &[Equation],
    at: usize,
    fitting: Rule,
) -> Option<WrongLine> {
    use Rule::{Conflict, Decompose, Delete, Eliminate, OccurCheck, Swap};
    let (kind, named, used) = match fitting {
        Conflict => (MistakeKind::WrongDecomposition, Decompose, Decompose),
        OccurCheck => (MistakeKind::OccurCheckMissed, Eliminate, Eliminate),
        Swap => (MistakeKind::RuleDoesNotFit, Delete, Swap),
        Eliminate => (MistakeKind::NotEverywhere, Eliminate, Eliminate),
        _ => return None,
    };
    let mut result = used.apply(writer.store, problem, at).unwrap();
    if kind == MistakeKind::NotEverywhere {
        let changed: Vec<usize> = (0..problem.len())
            .filter(|&index| result[index] != problem[index])
            .collect();
        let [forgotten, _, ..] = changed[..] else {
            return None;
        };
        result[forgotten] = problem[forgotten];
    }
    (result != problem).then(|| (kind, step_line(writer, named, &result)))
}

/// The solved form without its first binding, and the solved form with one binding too many.
fn wrong_mgus(writer: &mut TermWriter, solved: &[Equation]) -> Vec<WrongLine> {
    let mut wrong = vec![(MistakeKind::NotAUnifier, mgu_line(writer, &solved[1..]))];
    let values: Vec<Term> = solved.iter().map(|&(_, value)| value).collect();
    if let Some(&free) = writer.store.variables(&values, Stamp::NOW).first() {
        let extra = Substitution(vec![(free, writer.store.atom("c"))]);
        let special = Substitution(solved.to_vec()).compose(writer.store, &extra);
        wrong.push((MistakeKind::NotMostGeneral, mgu_line(writer, &special.0)));
    }
    wrong
}
