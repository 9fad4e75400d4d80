//! "Does not follow" and "never ends", against searches that share no code with sigmahat.

use std::collections::VecDeque;

use crate::boxes::{Machine, Signal};
use crate::programs::{Dice, Program, Shape, apply, renamed, written};
use crate::terms::{Bindings, Term};

/// A branch of the fair search.
#[derive(Clone)]
struct Branch {
    goals: Vec<Term>,
    bindings: Bindings,
    /// The sides of each `\=` so far. They are compared at the end, when they are bound as far as they will be.
    differences: Vec<(Term, Term)>,
}

/// Whether a breadth-first search soon proves the query, with every doubt decided in its favour: a cut removes nothing,
/// and a negation or a test of type holds.
fn might_follow(program: &Program) -> bool {
    let start = Branch {
        goals: vec![program.query.clone()],
        bindings: Bindings::default(),
        differences: Vec::new(),
    };
    let mut queue = VecDeque::from([start]);
    for suffix in 0..400 {
        let Some(mut branch) = queue.pop_front() else {
            break;
        };
        let Some(goal) = branch.goals.pop() else {
            if branch
                .differences
                .iter()
                .all(|(left, right)| !branch.bindings.equal(left, right))
            {
                return true;
            }
            continue;
        };
        let Term::Apply(name, arguments) = &goal else {
            unreachable!("no goal is a variable")
        };
        let with = |goals: &[&Term]| {
            let mut branch = branch.clone();
            branch
                .goals
                .extend(goals.iter().rev().map(|&goal| goal.clone()));
            branch
        };
        let unified = |branch: Branch, left, right| {
            Some(Branch {
                bindings: branch.bindings.unify(left, right, true)?,
                ..branch
            })
        };
        match (name.as_str(), &arguments[..]) {
            ("fail" | "throw", _) => {}
            ("true" | "!" | "\\+" | "forall" | "var" | "atom", _) => queue.push_back(branch),
            ("," | "->", [left, right]) => queue.push_back(with(&[left, right])),
            (";", [left, right]) => queue.extend([with(&[left]), with(&[right])]),
            ("once" | "call" | "catch", [inner, ..]) => queue.push_back(with(&[inner])),
            ("=", [left, right]) => queue.extend(unified(branch, left, right)),
            ("\\=", [left, right]) => {
                branch.differences.push((left.clone(), right.clone()));
                queue.push_back(branch);
            }
            _ => {
                for (head, body) in &program.clauses {
                    let branch = with(&[&renamed(body, suffix)]);
                    let bindings = branch.bindings.unify(&goal, &renamed(head, suffix), true);
                    queue.extend(bindings.map(|bindings| Branch { bindings, ..branch }));
                }
            }
        }
    }
    false
}

fn programs(count: u32) -> impl Iterator<Item = Program> {
    (0..count).map(|seed| {
        Program::random(
            seed,
            Shape {
                is_recursive: true,
                control_rarity: [3, 6, 1000][seed as usize % 3],
            },
        )
    })
}

/// The program's query, after a count that repeats its call until something ends it, or nothing does.
fn after_counting(mut program: Program, seed: u32) -> Program {
    let mut dice = Dice::new(seed);
    let mut counting = [("n(a)", "true"), ("n(f(X))", "n(X)")]
        .map(|(head, body)| (Term::read(head), Term::read(body)));
    counting.rotate_left(usize::from(dice.below(4) == 0));
    program.clauses.extend(counting);
    let count = apply(",", [Term::read("n(N)"), Term::read("N = f(f(f(f(a))))")]);
    let ended = match dice.below(6) {
        0 => count,
        1 => apply(",", [count, Term::read("throw(e)")]),
        2 => apply(",", [count, Term::read("!")]),
        3 => apply("->", [count, Term::read("true")]),
        _ => apply(dice.among(&["once", "\\+"]), [count]),
    };
    Program {
        query: apply(",", [ended, program.query]),
        ..program
    }
}

fn said(program: &Program, words: &str) -> String {
    let options = crate::options(&format!("answers=1000 {words}"));
    sigmahat::solve(&program.text(), &written(&program.query), &options)
        .unwrap()
        .text("answers")
        .unwrap()
}

#[test]
fn a_goal_that_is_said_not_to_follow_has_no_proof() {
    let (mut claims, mut withheld) = (0, 0);
    for program in programs(900) {
        for words in ["", "select=rightmost", "search=breadth", "search=iterative"] {
            let said = said(&program, &format!("max-steps=30 {words}"));
            if said.contains("does not follow") {
                assert!(
                    !might_follow(&program),
                    "{words}\n{}?- {}.",
                    program.text(),
                    written(&program.query)
                );
                claims += 1;
            }
            withheld += usize::from(said.contains("the goal fails") && might_follow(&program));
        }
    }
    assert!(
        claims > 200 && withheld > 50,
        "{claims} claims, and {withheld} failures of goals that might follow"
    );
}

#[test]
fn a_search_that_is_said_never_to_end_does_not() {
    let check = || {
        let (mut claims, mut withheld) = (0, 0);
        let counting = programs(300)
            .zip(0..)
            .map(|(program, seed)| after_counting(program, seed));
        for program in programs(1500).chain(counting) {
            // So low a limit also stops many searches that would end soon after.
            let said = said(&program, "max-steps=6");
            if !said.contains("is a variant of") {
                continue;
            }
            let ends = Machine::run(&program, 80).1 != Signal::OutOfCalls;
            assert!(
                !(ends && said.contains("never ends")),
                "\n{}?- {}.",
                program.text(),
                written(&program.query)
            );
            claims += usize::from(said.contains("never ends"));
            withheld += usize::from(ends);
        }
        assert!(
            claims > 200 && withheld > 50,
            "{claims} claims, and {withheld} repeats in searches that end"
        );
    };
    // The reference interpreter recurses once for each call.
    std::thread::Builder::new()
        .stack_size(64 << 20)
        .spawn(check)
        .unwrap()
        .join()
        .unwrap();
}
