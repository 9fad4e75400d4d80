//! Random legal derivations are accepted; a mistake that is planted in one is caught on its line, under its name.

use super::Kind;
use super::generate::{Dice, Level, Topic, lesson};
use super::grade::{Rejection, grade};
use crate::lesson::{Lesson, Opened};
use crate::program::Program;
use crate::syntax::{Dialect, Equation, Source};
use crate::term::{Stamp, Substitution, Term};
use crate::unify::{Problem, Rule, Rules};
use crate::view::{DisplayOptions, TermWriter};

fn mark(program: &str, lines: &[String]) -> Option<(usize, Kind)> {
    let read = Program::read(&Source::new("program", program), Dialect::Clauses, None).unwrap();
    let program = (!program.is_empty()).then_some(&read);
    match grade(
        &Source::new("solution", &lines.join("\n")),
        program,
        None,
        &DisplayOptions::default(),
    ) {
        Ok(()) => None,
        Err(Rejection::Wrong(line, mistake)) => Some((line.line_number(), mistake.kind)),
        Err(Rejection::Unreadable(error)) => panic!("{error}"),
    }
}

fn problems() -> impl Iterator<Item = Problem> {
    let sheets = [Level::Medium, Level::Hard].map(|level| {
        Lesson::read(&Source::new(
            "",
            &lesson(Topic::Unify, level, 7, 20).unwrap(),
        ))
    });
    sheets
        .into_iter()
        .flat_map(|sheet| sheet.exercises)
        .map(|exercise| {
            if let Ok(Opened::Unify(problem)) = exercise.open() {
                *problem
            } else {
                panic!()
            }
        })
}

#[test]
fn unifications_in_random_order_with_each_mistake_at_each_line() {
    let (mut dice, display, mut planted) = (Dice(1), DisplayOptions::default(), Vec::new());
    for mut problem in problems() {
        let mut current = problem.derivation.problem.clone();
        let writer = &mut TermWriter::of_problem(&mut problem, &display);
        let mut lines = vec![writer.problem(&current).to_string()];
        loop {
            let fitting: Vec<(usize, Rule)> = (0..current.len())
                .filter_map(|at| Some((at, Rules::default().fitting(writer.store, &current, at)?)))
                .collect();
            for (kind, line) in unification_mistakes(writer, &current, &fitting) {
                // A later line that follows from the mistake gets no blame.
                let solution = [&lines[..], &[line, "conflict".to_owned()]].concat();
                assert_eq!(
                    mark("", &solution),
                    Some((lines.len() + 1, kind)),
                    "{solution:#?}"
                );
                planted.push(kind);
            }
            if fitting.is_empty() {
                lines.push(format!(
                    "mgu {}",
                    writer.substitution(&Substitution(current))
                ));
                break;
            }
            let (at, rule) = dice.among(&fitting);
            let rule = if rule == Rule::Delete && !current[at].0.is_variable() && dice.below(2) == 0
            {
                Rule::Decompose
            } else {
                rule
            };
            let Some(next) = rule.apply(writer.store, &current, at) else {
                lines.push(rule.name().to_owned());
                break;
            };
            current = next;
            let shift = dice.below(current.len().max(1));
            current.rotate_left(shift);
            lines.push(format!("{} {}", rule.name(), writer.problem(&current)));
        }
        assert_eq!(mark("", &lines), None, "{lines:#?}");
    }
    for kind in [
        Kind::RuleDoesNotFit,
        Kind::OccurCheckMissed,
        Kind::WrongDecomposition,
        Kind::NotEverywhere,
        Kind::StoppedEarly,
        Kind::NotAUnifier,
        Kind::NotMostGeneral,
    ] {
        assert!(planted.contains(&kind), "{kind:?} was never planted");
    }
}

/// The wrong lines that could come next.
fn unification_mistakes(
    writer: &mut TermWriter,
    current: &[Equation],
    fitting: &[(usize, Rule)],
) -> Vec<(Kind, String)> {
    let mut wrong = Vec::new();
    let is_repeated = |writer: &TermWriter, at: usize| {
        current
            .iter()
            .filter(|other| {
                writer.store.identical(other.0, current[at].0)
                    && writer.store.identical(other.1, current[at].1)
            })
            .count()
            > 1
    };
    for &(at, rule) in fitting
        .iter()
        .filter(|_| (0..current.len()).all(|at| !is_repeated(writer, at)))
        .collect::<Vec<_>>()
    {
        let (kind, written, mut result) = match rule {
            Rule::Conflict => (
                Kind::WrongDecomposition,
                Rule::Decompose,
                Rule::Decompose.apply(writer.store, current, at).unwrap(),
            ),
            Rule::OccurCheck => (
                Kind::OccurCheckMissed,
                Rule::Eliminate,
                Rule::Eliminate.apply(writer.store, current, at).unwrap(),
            ),
            Rule::Swap => (
                Kind::RuleDoesNotFit,
                Rule::Delete,
                Rule::Swap.apply(writer.store, current, at).unwrap(),
            ),
            Rule::Eliminate => (
                Kind::NotEverywhere,
                Rule::Eliminate,
                Rule::Eliminate.apply(writer.store, current, at).unwrap(),
            ),
            _ => continue,
        };
        if kind == Kind::NotEverywhere {
            let changed: Vec<usize> = (0..current.len())
                .filter(|&index| result[index] != current[index])
                .collect();
            let [forgotten, _, ..] = changed[..] else {
                continue;
            };
            result[forgotten] = current[forgotten];
        }
        if result != current {
            wrong.push((
                kind,
                format!("{} {}", written.name(), writer.problem(&result)),
            ));
        }
    }
    let reading = Substitution(current.to_vec());
    let is_readable = current.iter().enumerate().all(|(index, binding)| {
        binding.0.is_variable() && current[..index].iter().all(|other| other.0 != binding.0)
    });
    if is_readable
        && fitting.iter().any(|step| step.1 == Rule::Eliminate)
        && fitting.iter().all(|step| step.1 == Rule::Eliminate)
    {
        wrong.push((
            Kind::StoppedEarly,
            format!("mgu {}", writer.substitution(&reading)),
        ));
    }
    if fitting.is_empty() {
        wrong.push((
            Kind::NotAUnifier,
            format!(
                "mgu {}",
                writer.substitution(&Substitution(current[1..].to_vec()))
            ),
        ));
        let values: Vec<Term> = current.iter().map(|binding| binding.1).collect();
        if let Some(&free) = writer.store.variables(&values, Stamp::NOW).first() {
            let extra = Substitution(vec![(free, writer.store.atom("c"))]);
            let special = reading.compose(writer.store, &extra);
            wrong.push((
                Kind::NotMostGeneral,
                format!("mgu {}", writer.substitution(&special)),
            ));
        }
    }
    wrong
}

const SUM: &str = ":- vars x, y, z, n, m.\nsum(0, y, y).\nsum(s(x), y, s(z)) :- sum(x, y, z).\nnat(y).\nloop(y, s(y)).";

fn numeral(number: usize, inside: &str) -> String {
    "s(".repeat(number) + inside + &")".repeat(number)
}

#[test]
fn resolutions_with_any_names_and_each_mistake_at_a_random_line() {
    let mut dice = Dice(2);
    for _ in 0..12 {
        let (size, first_index) = (2 + dice.below(3), 1 + dice.below(50));
        let stem = dice.among(&["x", "z", "m"]);
        let name = |step: usize| {
            if step == 0 {
                "n".to_owned()
            } else {
                format!("{stem}{}", first_index + step)
            }
        };
        let goal = |step: usize, own: &str, rest: &str| {
            format!("sum({}, 0, {own}), nat({rest})", numeral(size - step, "0"))
        };
        let right = |step: usize| goal(step, &name(step), &numeral(step, &name(step)));
        let mut lines = vec![format!("?- {}.", right(0))];
        lines.extend(
            (1..=size)
                .map(|step| format!("2 [{} = s({})] {}", name(step - 1), name(step), right(step))),
        );
        lines.extend([
            format!("1 [{} = 0] nat({})", name(size), numeral(size, "0")),
            "3 [] □".to_owned(),
            format!("answer [n = {}]", numeral(size, "0")),
        ]);
        assert_eq!(mark(SUM, &lines), None, "{lines:#?}");
        let step = 1 + dice.below(size);
        let (old, new, last) = (name(step - 1), name(step), lines.len() - 1);
        let backwards: Vec<String> = (1..=size)
            .rev()
            .map(|step| format!("{} = s({})", name(step - 1), name(step)))
            .collect();
        for (index, kind, line) in [
            (
                step,
                Kind::ClauseDoesNotFit,
                format!("1 [{old} = 0] nat(0)"),
            ),
            (
                step,
                Kind::NotRenamedApart,
                format!(
                    "2 [{old} = s({old})] {}",
                    goal(step, &old, &numeral(step, &old))
                ),
            ),
            (
                step,
                Kind::RestNotInstantiated,
                format!(
                    "2 [{old} = s({new})] {}",
                    goal(step, &new, &numeral(step - 1, &old))
                ),
            ),
            (
                step,
                Kind::SigmaForSigmaHat,
                format!("2 [y99 = 0, {old} = s({new})] {}", right(step)),
            ),
            (
                step,
                Kind::NotMostGeneral,
                format!("2 [{old} = s(0)] {}", goal(step, "0", &numeral(step, "0"))),
            ),
            (
                step,
                Kind::NotAUnifier,
                format!("2 [{old} = 0] {}", goal(step, "0", &numeral(step - 1, "0"))),
            ),
            (
                step,
                Kind::NotEverywhere,
                format!(
                    "2 [{old} = s({new})] {}",
                    right(step).replacen(", 0,", ", y99,", 1)
                ),
            ),
            (
                step,
                Kind::Other,
                format!(
                    "2 [{old} = s({new})] sum({}, 0, {new})",
                    numeral(size - step, "0")
                ),
            ),
            (
                step,
                Kind::Other,
                format!(
                    "2 [{old} = s({new})] {}",
                    right(step).replacen(", 0,", ", s(0),", 1)
                ),
            ),
            (step, Kind::ClauseOverlooked, "fail".to_owned()),
            (step, Kind::Unfinished, "answer []".to_owned()),
            (
                last,
                Kind::NotComposed,
                format!("answer [n = s({})]", name(1)),
            ),
            (
                last,
                Kind::ComposedBackwards,
                format!("answer [{} = 0, {}]", name(size), backwards.join(", ")),
            ),
        ] {
            let solution = [&lines[..index], &[line], &lines[index + 1..]].concat();
            assert_eq!(
                mark(SUM, &solution),
                Some((index + 1, kind)),
                "{solution:#?}"
            );
        }
    }
}

#[test]
fn other_legal_and_illegal_solutions() {
    let choices = "p(X) :- q(X), r(X).\np(c).\nq(a).\nq(b).\nr(b).";
    let start = "?- p(W).\n1 {} q(W), r(W)\n3 {W ↦ a} r(a)\nfail\n";
    for (program, solution, expected) in [
        (
            SUM,
            "?- sum(s(0), n, m).\n2 [n = y1, m = s(z)] sum(0, y1, z)\n1 [y1 = z] []\nanswer [m = s(n)]".to_owned(),
            None,
        ),
        (SUM, "?- sum(0, 0, n), nat(n).\n3 [] sum(0, 0, n)\n1 [n = 0] []\nanswer [n = 0]".to_owned(), None),
        (SUM, "?- sum(s(0), 0, n).\n2 [n = s(k)] sum(0, 0, k)\n1 [k = 0] []\nanswer [n = s(0)]".to_owned(), None),
        ("", "1. f(x) = f(a)\n2. decompose x = a\n3. mgu [x = a]".to_owned(), None),
        (SUM, "?- loop(n, n).\n4 [n = s(n)] []".to_owned(), Some((2, Kind::OccurCheckMissed))),
        (SUM, "?- sum(s(0), z, n).\n2 [n = s(z)] sum(0, z, z)".to_owned(), Some((2, Kind::NotRenamedApart))),
        (choices, format!("{start}back 2\n4 {{W ↦ b}} r(b)\n5 {{}} true\nanswer {{W ↦ b}}"), None),
        (choices, format!("{start}back 1\n2 {{W ↦ c}} true"), Some((5, Kind::WrongBacktrackingPoint))),
        (choices, start.to_owned(), Some((4, Kind::Unfinished))),
        ("", "1. p, q <-\n2. <- p\n3. <- q\n4. q <- (1, 2)\n5. <- (3, 4)".to_owned(), None),
        ("", "1. p, q <-\n2. <- p, q\n3. <- (1, 2)".to_owned(), Some((3, Kind::TwoAtomsAtOnce))),
        ("", "f(x, x) = f(a, a)\ndecompose {x = a}\nmgu [x = a]".to_owned(), None),
        ("", "x = y\nmgu [y = x]".to_owned(), None),
        ("", "f(x) = f(a, b)\ndecompose {x = a}".to_owned(), Some((2, Kind::WrongDecomposition))),
        ("", "% comment\n\nx = f(x)\nmgu [x = f(x)]".to_owned(), Some((4, Kind::OccurCheckMissed))),
        ("", "f(x, y) = f(y, a)\ndecompose x = y, y = a".to_owned(), Some((2, Kind::StoppedEarly))),
    ] {
        assert_eq!(mark(program, std::slice::from_ref(&solution)), expected, "{solution}");
    }
}

#[test]
fn generated_sheets_are_right_varied_and_get_harder() {
    for topic in [Topic::Unify, Topic::Solve] {
        let lengths = [Level::Easy, Level::Medium, Level::Hard].map(|level| {
            let text = lesson(topic, level, 3, 10).unwrap();
            let sheet = Lesson::read(&Source::new("", &text));
            assert!(
                sheet.exercises.len() == 10
                    && sheet
                        .exercises
                        .iter()
                        .all(|exercise| exercise.check().is_ok())
                    && sheet.faults().is_empty(),
                "{text}"
            );
            assert!(
                text.contains("=> fail")
                    && text
                        != lesson(topic, level, 4, 10)
                            .unwrap()
                            .replace("sheet 4", "sheet 3")
            );
            let steps = sheet
                .exercises
                .iter()
                .map(|exercise| match exercise.open().unwrap() {
                    Opened::Unify(problem) => problem.derivation.steps.len() as u64,
                    Opened::Query(program, query) => {
                        let mut search =
                            crate::sld::Search::new(&program, &query, Default::default());
                        search.run();
                        search.steps()
                    }
                    Opened::Question(_) => panic!(),
                });
            steps.fold((u64::MAX, 0), |(least, most), steps| {
                (least.min(steps), most.max(steps))
            })
        });
        assert!(lengths[0].1 < lengths[1].0 && lengths[1].1 < lengths[2].0);
    }
    // The first outputs of SplitMix64 from the seed 0 are published.
    assert_eq!(
        Dice(0).below(1 << 31),
        (0xe220_a839_7b1d_cdaf_u64 % (1 << 31)) as usize
    );
}
