//! A small interpreter that follows the box model, and the ports of sigmahat against it.
//!
//! It is written with continuations, as the model is defined, and knows nothing of sigmahat's record.

use crate::programs::{Program, Shape, apply, renamed, written};
use crate::terms::{Bindings, Term};

/// How a goal and all that follows it have ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Signal {
    Fail,
    /// Backtracking skips everything up to the construct with this number.
    Skip(usize),
    Throw(Term),
    OutOfCalls,
}

type Continuation<'a> = &'a mut dyn FnMut(&mut Machine, &Bindings) -> Signal;

pub struct Machine {
    clauses: Vec<(Term, Term)>,
    /// The ports passed, and `answer` for each answer.
    pub log: Vec<String>,
    /// The inside of a negation is not in the log.
    hidden: usize,
    counter: usize,
    calls_left: usize,
}

#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    /// The construct that a cut here belongs to.
    barrier: usize,
}

impl Machine {
    /// Searches for all answers, with at most `calls` calls.
    pub fn run(program: &Program, calls: usize) -> (Machine, Signal) {
        let clauses = program.clauses.clone();
        let mut machine = Machine {
            clauses,
            log: Vec::new(),
            hidden: 0,
            counter: 0,
            calls_left: calls,
        };
        let signal = machine.opaque(
            &program.query,
            &Bindings::default(),
            1,
            &mut |machine, _| {
                machine.log.push("answer".to_owned());
                Signal::Fail
            },
        );
        (machine, signal)
    }

    fn fresh(&mut self) -> usize {
        self.counter += 1;
        self.counter
    }

    fn port(&mut self, port: &str, goal: &Term, bindings: &Bindings, depth: usize) {
        if self.hidden == 0 {
            self.log
                .push(format!("{port} {depth} {}", outline(goal, bindings)));
        }
    }

    /// Solves a goal that keeps its cuts to itself.
    fn opaque(
        &mut self,
        goal: &Term,
        bindings: &Bindings,
        depth: usize,
        then: Continuation,
    ) -> Signal {
        let barrier = self.fresh();
        match self.solve(goal, bindings, Place { depth, barrier }, then) {
            Signal::Skip(to) if to == barrier => Signal::Fail,
            signal => signal,
        }
    }

    /// The first answer of a goal; or how it ended without one.
    fn first(
        &mut self,
        goal: &Term,
        bindings: &Bindings,
        depth: usize,
    ) -> Result<Bindings, Signal> {
        let (commit, mut found) = (self.fresh(), None);
        let signal = self.opaque(goal, bindings, depth, &mut |_, answer| {
            found = Some(answer.clone());
            Signal::Skip(commit)
        });
        found.ok_or(signal)
    }

    fn solve(
        &mut self,
        goal: &Term,
        bindings: &Bindings,
        place: Place,
        then: Continuation,
    ) -> Signal {
        let Term::Apply(name, arguments) = goal else {
            unreachable!("no goal is a variable")
        };
        match (name.as_str(), &arguments[..]) {
            (",", [left, right]) => self.solve(left, bindings, place, &mut |machine, bindings| {
                machine.solve(right, bindings, place, then)
            }),
            (";", [Term::Apply(arrow, parts), other]) if arrow == "->" => {
                match self.first(&parts[0], bindings, place.depth) {
                    Ok(bindings) => self.solve(&parts[1], &bindings, place, then),
                    Err(Signal::Fail) => self.solve(other, bindings, place, then),
                    Err(signal) => signal,
                }
            }
            (";", [left, right]) => match self.solve(left, bindings, place, then) {
                Signal::Fail => self.solve(right, bindings, place, then),
                signal => signal,
            },
            ("->", [condition, branch]) => match self.first(condition, bindings, place.depth) {
                Ok(bindings) => self.solve(branch, &bindings, place, then),
                Err(signal) => signal,
            },
            _ => match self.call(goal, bindings, place.depth, then) {
                Signal::Fail if name == "!" => Signal::Skip(place.barrier),
                signal => signal,
            },
        }
    }

    /// The box round one call.
    fn call(
        &mut self,
        goal: &Term,
        bindings: &Bindings,
        depth: usize,
        then: Continuation,
    ) -> Signal {
        let Some(calls_left) = self.calls_left.checked_sub(1) else {
            return Signal::OutOfCalls;
        };
        self.calls_left = calls_left;
        self.port("Call", goal, bindings, depth);
        // What comes back from after the Exit port, other than a failure, does not enter the box again.
        let (leave, mut passing) = (self.fresh(), None);
        let signal = self.inside(goal, bindings, depth + 1, &mut |machine, answer| {
            machine.port("Exit", goal, answer, depth);
            match then(machine, answer) {
                Signal::Fail => {
                    machine.port("Redo", goal, answer, depth);
                    Signal::Fail
                }
                signal => {
                    passing = Some(signal);
                    Signal::Skip(leave)
                }
            }
        });
        match signal {
            Signal::Fail => self.port("Fail", goal, bindings, depth),
            Signal::Throw(_) => self.port("Exception", goal, bindings, depth),
            _ => {}
        }
        passing.unwrap_or(signal)
    }

    fn inside(
        &mut self,
        goal: &Term,
        bindings: &Bindings,
        depth: usize,
        then: Continuation,
    ) -> Signal {
        let Term::Apply(name, arguments) = goal else {
            unreachable!("no goal is a variable")
        };
        let holds = match (name.as_str(), &arguments[..]) {
            ("!" | "true", _) => true,
            ("fail", _) => false,
            ("var", [term]) => matches!(bindings.walk(term), Term::Variable(_)),
            ("atom", [term]) => {
                matches!(bindings.walk(term), Term::Apply(_, arguments) if arguments.is_empty())
            }
            ("\\=", [left, right]) => bindings.unify(left, right, true).is_none(),
            ("=", [left, right]) => {
                return bindings
                    .unify(left, right, true)
                    .map_or(Signal::Fail, |unified| then(self, &unified));
            }
            ("throw", [ball]) => return Signal::Throw(ball.clone()),
            ("call", [inner]) => return self.opaque(inner, bindings, depth, then),
            ("once", [inner]) => {
                return self
                    .first(inner, bindings, depth)
                    .map_or_else(|signal| signal, |first| then(self, &first));
            }
            ("catch", [inner, catcher, recovery]) => {
                return match self.opaque(inner, bindings, depth, then) {
                    Signal::Throw(ball) if ball == *catcher => {
                        self.opaque(recovery, bindings, depth, then)
                    }
                    signal => signal,
                };
            }
            ("forall", [each, test]) => {
                let counterexample = apply(",", [each.clone(), apply("\\+", [test.clone()])]);
                return self.inside(&apply("\\+", [counterexample]), bindings, depth, then);
            }
            ("\\+", [inner]) => {
                self.hidden += 1;
                let first = self.first(inner, bindings, depth);
                self.hidden -= 1;
                match first {
                    Ok(_) => false,
                    Err(Signal::Fail) => true,
                    Err(signal) => return signal,
                }
            }
            _ => return self.by_clauses(goal, bindings, depth, then),
        };
        if holds {
            then(self, bindings)
        } else {
            Signal::Fail
        }
    }

    fn by_clauses(
        &mut self,
        goal: &Term,
        bindings: &Bindings,
        depth: usize,
        then: Continuation,
    ) -> Signal {
        let barrier = self.fresh();
        for (head, body) in self.clauses.clone() {
            let suffix = self.fresh();
            let Some(unified) = bindings.unify(goal, &renamed(&head, suffix), true) else {
                continue;
            };
            let signal = if body == apply("true", []) {
                then(self, &unified)
            } else {
                self.solve(
                    &renamed(&body, suffix),
                    &unified,
                    Place { depth, barrier },
                    then,
                )
            };
            match signal {
                Signal::Fail => {}
                Signal::Skip(to) if to == barrier => break,
                signal => return signal,
            }
        }
        Signal::Fail
    }
}

/// A call of the program's predicates in full, with `_` for each variable. Of a built-in, only that it is one.
fn outline(goal: &Term, bindings: &Bindings) -> String {
    fn anonymous(term: &Term, bindings: &Bindings) -> Term {
        match bindings.walk(term) {
            Term::Variable(_) => Term::Variable("_".to_owned()),
            Term::Apply(name, arguments) => apply(
                name,
                arguments
                    .iter()
                    .map(|argument| anonymous(argument, bindings)),
            ),
        }
    }
    match goal {
        Term::Apply(name, _) if ["p", "q", "r", "s"].contains(&name.as_str()) => {
            written(&anonymous(goal, bindings))
        }
        _ => "built-in".to_owned(),
    }
}

/// The lines of the ports view in the form of the log.
fn printed_ports(program: &Program) -> Vec<String> {
    let options = crate::options("answers=1000 max-steps=100000");
    let text = sigmahat::solve(&program.text(), &written(&program.query), &options)
        .unwrap()
        .text("ports")
        .unwrap();
    let entry = |line: &str| {
        if line.starts_with("answer ") {
            return Some("answer".to_owned());
        }
        let (port, rest) = line
            .trim()
            .split_once(": (")
            .filter(|(port, _)| !port.contains(' '))?;
        let (depth, goal) = rest.split_once(") ")?;
        let is_own = ["p(", "q(", "r(", "s("]
            .iter()
            .any(|start| goal.starts_with(start));
        let goal = if is_own {
            Term::read(goal)
        } else {
            apply("built-in", [])
        };
        Some(format!(
            "{port} {depth} {}",
            outline(&goal, &Bindings::default())
        ))
    };
    text.lines().filter_map(entry).collect()
}

#[test]
fn the_ports_are_those_of_the_box_model() {
    let mut seen = String::new();
    for seed in 0..1500 {
        let program = Program::random(
            seed,
            Shape {
                is_recursive: false,
                control_rarity: 3,
            },
        );
        let (machine, signal) = Machine::run(&program, 300);
        if signal == Signal::OutOfCalls {
            continue;
        }
        let (printed, mut expected) = (printed_ports(&program), machine.log);
        // With no backtracking point left after an answer, sigmahat makes no step, and so shows no way back.
        if printed.last().is_some_and(|last| last == "answer")
            && expected
                .iter()
                .skip(printed.len())
                .all(|port| port.starts_with("Redo") || port.starts_with("Fail"))
        {
            expected.truncate(printed.len());
        }
        assert_eq!(
            printed,
            expected,
            "\n{}?- {}.",
            program.text(),
            written(&program.query)
        );
        seen += &printed.concat();
    }
    for port in ["Redo", "Fail", "Exception"] {
        assert!(
            seen.matches(port).count() > 200,
            "too few of the port {port}"
        );
    }
}
