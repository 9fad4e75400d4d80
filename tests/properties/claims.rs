//! "Does not follow" and "never ends", against searches that share no code with sigmahat.
//!
//! Both say more than a search can see. A goal that fails because of a cut may still follow from
//! the program, and a call that repeats itself may still be ended by something else. So sigmahat
//! must withhold these claims in such cases, and the tests check that it meets many of them.

use std::collections::VecDeque;

use crate::boxes::{Machine, Signal};
use crate::programs::{Dice, Program, Shape};
use crate::terms::{Bindings, Term, apply};

/// The fair search gives up after this many steps.
const FAIR_STEPS: usize = 400;
/// A search that makes more calls than this is taken to be endless.
const MAX_CALLS: usize = 80;
/// The reference interpreter recurses once for each call, so it needs a large stack.
const STACK_BYTES: usize = 64 << 20;

#[test]
fn a_goal_that_is_said_not_to_follow_has_no_proof() {
    let mut claims = 0;
    let mut withheld = 0;
    for program in programs(900) {
        for words in ["", "select=rightmost", "search=breadth", "search=iterative"] {
            let said = said_about(&program, &format!("max-steps=30 {words}"));
            if said.contains("does not follow") {
                assert!(!might_follow(&program), "{words}\n{program}");
                claims += 1;
            }
            if said.contains("the goal fails") && might_follow(&program) {
                withheld += 1;
            }
        }
    }
    assert!(
        claims > 200 && withheld > 50,
        "{claims} claims, and {withheld} failures of goals that might follow"
    );
}

#[test]
fn a_search_that_is_said_never_to_end_does_not() {
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    thread
        .spawn(check_endless_searches)
        .unwrap()
        .join()
        .unwrap();
}

fn check_endless_searches() {
    let mut claims = 0;
    let mut withheld = 0;
    let counting = (0..300).map(|seed| after_counting(program(seed), seed));
    for program in programs(1500).chain(counting) {
        // So low a limit also stops many searches that would end soon after.
        let said = said_about(&program, "max-steps=6");
        if !said.contains("is a variant of") {
            continue;
        }
        let (_, signal) = Machine::run(&program, MAX_CALLS);
        let ends = signal != Signal::OutOfCalls;
        if said.contains("never ends") {
            assert!(!ends, "\n{program}");
            claims += 1;
        }
        if ends {
            withheld += 1;
        }
    }
    assert!(
        claims > 200 && withheld > 50,
        "{claims} claims, and {withheld} repeats in searches that end"
    );
}

fn said_about(program: &Program, words: &str) -> String {
    program.printed_by_sigmahat("answers", &format!("answers=1000 {words}"))
}

/// A recursive program with many control constructs, with some, or with next to none.
fn program(seed: u32) -> Program {
    let shape = Shape {
        is_recursive: true,
        control_rarity: [3, 6, 1000][seed as usize % 3],
    };
    Program::random(seed, shape)
}

fn programs(count: u32) -> impl Iterator<Item = Program> {
    (0..count).map(program)
}

/// Puts a count before the program's query. It repeats its call until something ends it, or
/// nothing does.
fn after_counting(mut program: Program, seed: u32) -> Program {
    let mut dice = Dice::new(seed);
    let mut counting = [
        (Term::read("n(a)"), Term::read("true")),
        (Term::read("n(f(X))"), Term::read("n(X)")),
    ];
    // With the recursive clause first, the count does not even reach its first number.
    if dice.one_in(4) {
        counting.reverse();
    }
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

/// Whether a breadth-first search soon proves the query, with every doubt decided in its favour: a
/// cut removes nothing, and a negation or a test of type holds.
fn might_follow(program: &Program) -> bool {
    let start = Branch::default().with(&[&program.query]);
    let mut queue = VecDeque::from([start]);
    for step in 0..FAIR_STEPS {
        let Some(mut branch) = queue.pop_front() else {
            break;
        };
        if let Some(goal) = branch.goals.pop() {
            queue.extend(branch.children(&goal, program, step));
        } else if branch.differences_hold() {
            return true;
        }
    }
    false
}

/// A branch of the fair search.
#[derive(Clone, Default)]
struct Branch {
    /// What is left to prove. The next goal is the last.
    goals: Vec<Term>,
    bindings: Bindings,
    /// The sides of each `\=` so far. They are compared at the end, when they are bound as far as
    /// they will be.
    differences: Vec<(Term, Term)>,
}

impl Branch {
    /// The ways to go on after taking `goal`. The variants of clauses get this `suffix`.
    fn children(mut self, goal: &Term, program: &Program, suffix: usize) -> Vec<Branch> {
        let Term::Apply(name, arguments) = goal else {
            unreachable!("no goal is a variable")
        };
        match (name.as_str(), &arguments[..]) {
            ("fail" | "throw", _) => Vec::new(),
            ("true" | "!" | "\\+" | "forall" | "var" | "atom", _) => vec![self],
            ("," | "->", [left, right]) => vec![self.with(&[left, right])],
            (";", [left, right]) => vec![self.with(&[left]), self.with(&[right])],
            ("once" | "call" | "catch", [inner, ..]) => vec![self.with(&[inner])],
            ("=", [left, right]) => Vec::from_iter(self.unifying(left, right)),
            ("\\=", [left, right]) => {
                self.differences.push((left.clone(), right.clone()));
                vec![self]
            }
            _ => {
                let resolve = |(head, body): &(Term, Term)| {
                    let branch = self.with(&[&body.renamed(suffix)]);
                    branch.unifying(goal, &head.renamed(suffix))
                };
                program.clauses.iter().filter_map(resolve).collect()
            }
        }
    }

    /// This branch, with `goals` to be proved first.
    fn with(&self, goals: &[&Term]) -> Branch {
        let mut branch = self.clone();
        for &goal in goals.iter().rev() {
            branch.goals.push(goal.clone());
        }
        branch
    }

    fn unifying(self, left: &Term, right: &Term) -> Option<Branch> {
        let bindings = self.bindings.unify(left, right)?;
        Some(Branch { bindings, ..self })
    }

    fn differences_hold(&self) -> bool {
        let differ = |(left, right): &(Term, Term)| !self.bindings.equal(left, right);
        self.differences.iter().all(differ)
    }
}
