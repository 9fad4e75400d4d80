//! A small Prolog interpreter that follows Byrd's box model, and logs the ports that it passes.
//!
//! Each call is a box. Control enters it by *Call* and leaves it by *Exit* with an answer. If what
//! follows fails, control comes back in by *Redo*, and leaves by *Fail* when no answer is left. A
//! ball that is thrown inside leaves by *Exception*.
//!
//! The interpreter is written with continuations, as the model is defined, and knows nothing of
//! sigmahat's record. To solve a goal is to call `then` with each of its answers. `then` runs all
//! the rest of the program, and its [`Signal`] says whether another answer is wanted.

use crate::programs::{PREDICATES, Program, written};
use crate::terms::{Bindings, Term, apply};

/// How a goal and all that follows it have ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Signal {
    /// The next alternative is wanted.
    Fail,
    /// Backtracking skips every alternative up to the construct with this number, as after a cut.
    Skip(usize),
    /// This ball is on its way to a `catch`.
    Throw(Term),
    /// The run was stopped, and may be endless.
    OutOfCalls,
}

/// Where no choice point is left after the last answer of a search, a tracer does not go back into
/// the calls that gave it. This marks the ports on that way back.
pub const OPTIONAL: char = '?';

/// What to do with an answer.
type Continuation<'a> = &'a mut dyn FnMut(&mut Machine, &Bindings) -> Signal;

pub struct Machine {
    clauses: Vec<(Term, Term)>,
    /// An entry such as `Call 1 p(_)` for each port, and `answer` for each answer. An entry that
    /// starts with [`OPTIONAL`] need not be shown.
    log: Vec<String>,
    /// The values of X and Y in each answer, with `_` for each variable.
    answers: Vec<String>,
    /// The last number that was given to a construct or to a variant.
    last_number: usize,
    calls_left: usize,
}

/// Where a goal stands.
#[derive(Clone, Copy)]
struct Place {
    /// The number of boxes round it, its own included.
    depth: usize,
    /// The number of the construct that a cut here belongs to.
    barrier: usize,
}

impl Machine {
    /// Searches for all answers, with at most `max_calls` calls. Gives the log, and how it ended.
    pub fn run(program: &Program, max_calls: usize) -> (Vec<String>, Signal) {
        let (machine, signal) = Machine::search(program, max_calls);
        (machine.log, signal)
    }

    /// The same, but it gives the answers.
    pub fn answers(program: &Program, max_calls: usize) -> (Vec<String>, Signal) {
        let (machine, signal) = Machine::search(program, max_calls);
        (machine.answers, signal)
    }

    fn search(program: &Program, max_calls: usize) -> (Machine, Signal) {
        let mut machine = Machine {
            clauses: program.clauses.clone(),
            log: Vec::new(),
            answers: Vec::new(),
            last_number: 0,
            calls_left: max_calls,
        };
        let mut ask_for_more = |machine: &mut Machine, bindings: &Bindings| {
            let answer = bindings.substitute(&Term::read("answer(X, Y)"));
            machine.answers.push(written(&anonymous(&answer)));
            machine.log.push("answer".to_owned());
            Signal::Fail
        };
        let signal = machine.opaque(&program.query, &Bindings::default(), 1, &mut ask_for_more);
        if let Some(last) = machine.log.iter().rposition(|entry| entry == "answer") {
            machine.mark_way_back(last + 1);
        }
        (machine, signal)
    }

    /// Marks the entries from `start` on as optional, if they only go back.
    fn mark_way_back(&mut self, start: usize) {
        let entries = &mut self.log[start..];
        if (entries.iter()).all(|entry| entry.starts_with("Redo") || entry.starts_with("Fail")) {
            entries
                .iter_mut()
                .for_each(|entry| entry.insert(0, OPTIONAL));
        }
    }

    fn fresh_number(&mut self) -> usize {
        self.last_number += 1;
        self.last_number
    }

    fn port(&mut self, port: &str, goal: &Term, bindings: &Bindings, depth: usize) {
        let goal = outline(goal, bindings);
        self.log.push(format!("{port} {depth} {goal}"));
    }

    /// Solves a goal that keeps its cuts to itself.
    fn opaque(
        &mut self,
        goal: &Term,
        bindings: &Bindings,
        depth: usize,
        then: Continuation,
    ) -> Signal {
        let barrier = self.fresh_number();
        match self.solve(goal, bindings, Place { depth, barrier }, then) {
            Signal::Skip(to) if to == barrier => Signal::Fail,
            signal => signal,
        }
    }

    /// The first answer of a goal, or how it ended without one.
    fn first_answer(
        &mut self,
        goal: &Term,
        bindings: &Bindings,
        depth: usize,
    ) -> Result<Bindings, Signal> {
        let commit = self.fresh_number();
        let mut found = None;
        let signal = self.opaque(goal, bindings, depth, &mut |_, answer| {
            found = Some(answer.clone());
            Signal::Skip(commit)
        });
        found.ok_or(signal)
    }

    /// Solves any goal. A conjunction, a disjunction and an if-then-else have no box of their own.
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
            (";", [Term::Apply(arrow, if_then), otherwise]) if arrow == "->" => {
                match self.first_answer(&if_then[0], bindings, place.depth) {
                    Ok(bindings) => self.solve(&if_then[1], &bindings, place, then),
                    Err(Signal::Fail) => self.solve(otherwise, bindings, place, then),
                    Err(signal) => signal,
                }
            }
            (";", [left, right]) => match self.solve(left, bindings, place, then) {
                Signal::Fail => self.solve(right, bindings, place, then),
                signal => signal,
            },
            ("->", [test, branch]) => match self.first_answer(test, bindings, place.depth) {
                Ok(bindings) => self.solve(branch, &bindings, place, then),
                Err(signal) => signal,
            },
            // A cut succeeds like `true`. It acts when backtracking comes back to it.
            ("!", _) => match self.call(goal, bindings, place.depth, then) {
                Signal::Fail => Signal::Skip(place.barrier),
                signal => signal,
            },
            _ => self.call(goal, bindings, place.depth, then),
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
        if self.calls_left == 0 {
            return Signal::OutOfCalls;
        }
        self.calls_left -= 1;
        self.port("Call", goal, bindings, depth);
        // What comes back from after the Exit port, other than a failure, does not enter the box
        // again. It is put aside while the inside is skipped, so that no `catch` there sees it.
        let leave = self.fresh_number();
        let mut put_aside = None;
        let signal = self.inside(goal, bindings, depth + 1, &mut |machine, answer| {
            machine.port("Exit", goal, answer, depth);
            match then(machine, answer) {
                Signal::Fail => {
                    machine.port("Redo", goal, answer, depth);
                    Signal::Fail
                }
                signal => {
                    put_aside = Some(signal);
                    Signal::Skip(leave)
                }
            }
        });
        match signal {
            Signal::Fail => self.port("Fail", goal, bindings, depth),
            Signal::Throw(_) => self.port("Exception", goal, bindings, depth),
            Signal::Skip(_) | Signal::OutOfCalls => {}
        }
        put_aside.unwrap_or(signal)
    }

    /// What happens within the box: a built-in does its work, or the clauses are tried.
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
        match test_holds(name, arguments, bindings) {
            Some(true) => return then(self, bindings),
            Some(false) => return Signal::Fail,
            None => {}
        }
        match (name.as_str(), &arguments[..]) {
            ("=", [left, right]) => match bindings.unify(left, right) {
                Some(unified) => then(self, &unified),
                None => Signal::Fail,
            },
            ("throw", [ball]) => Signal::Throw(ball.clone()),
            ("call", [inner]) => self.opaque(inner, bindings, depth, then),
            ("once", [inner]) => match self.first_answer(inner, bindings, depth) {
                Ok(answer) => then(self, &answer),
                Err(signal) => signal,
            },
            ("catch", [inner, catcher, recovery]) => {
                match self.opaque(inner, bindings, depth, then) {
                    Signal::Throw(ball) if ball == *catcher => {
                        self.opaque(recovery, bindings, depth, then)
                    }
                    signal => signal,
                }
            }
            ("forall", [each, test]) => self.for_all(each, test, bindings, depth, then),
            ("\\+", [inner]) => self.negation(inner, bindings, depth, then),
            _ => self.by_clauses(goal, bindings, depth, then),
        }
    }

    /// Succeeds, and binds nothing, if `goal` fails.
    fn negation(
        &mut self,
        goal: &Term,
        bindings: &Bindings,
        depth: usize,
        then: Continuation,
    ) -> Signal {
        match self.first_answer(goal, bindings, depth) {
            Ok(_) => Signal::Fail,
            Err(Signal::Fail) => then(self, bindings),
            Err(signal) => signal,
        }
    }

    /// Succeeds, and binds nothing, if `test` holds under every answer of `each`.
    fn for_all(
        &mut self,
        each: &Term,
        test: &Term,
        bindings: &Bindings,
        depth: usize,
        then: Continuation,
    ) -> Signal {
        let counterexample = self.fresh_number();
        let mut after_last_case = None;
        let signal = self.opaque(each, bindings, depth, &mut |machine, case| match machine
            .first_answer(test, case, depth)
        {
            Ok(_) => {
                after_last_case = Some(machine.log.len());
                Signal::Fail
            }
            Err(Signal::Fail) => Signal::Skip(counterexample),
            Err(signal) => signal,
        });
        match signal {
            Signal::Fail => {
                if let Some(start) = after_last_case {
                    self.mark_way_back(start);
                }
                then(self, bindings)
            }
            Signal::Skip(to) if to == counterexample => Signal::Fail,
            signal => signal,
        }
    }

    /// Tries the clauses in their order, until a cut in one of them ends that.
    fn by_clauses(
        &mut self,
        goal: &Term,
        bindings: &Bindings,
        depth: usize,
        then: Continuation,
    ) -> Signal {
        let barrier = self.fresh_number();
        for (head, body) in self.clauses.clone() {
            let suffix = self.fresh_number();
            let Some(unified) = bindings.unify(goal, &head.renamed(suffix)) else {
                continue;
            };
            let is_fact = body == apply("true", []);
            let signal = if is_fact {
                then(self, &unified)
            } else {
                let place = Place { depth, barrier };
                self.solve(&body.renamed(suffix), &unified, place, then)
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

/// Whether a built-in that only looks at its arguments succeeds. None for any other goal.
fn test_holds(name: &str, arguments: &[Term], bindings: &Bindings) -> Option<bool> {
    Some(match (name, arguments) {
        ("!" | "true", _) => true,
        ("fail", _) => false,
        ("var", [term]) => matches!(bindings.walk(term), Term::Variable(_)),
        ("atom", [term]) => {
            matches!(bindings.walk(term), Term::Apply(_, arguments) if arguments.is_empty())
        }
        ("\\=", [left, right]) => bindings.unify(left, right).is_none(),
        _ => return None,
    })
}

/// What the log says of a goal. A call of one of the program's predicates is written in full, with
/// `_` for each variable. Of a built-in it says only that it is one.
pub fn outline(goal: &Term, bindings: &Bindings) -> String {
    match goal {
        Term::Apply(name, _) if PREDICATES.contains(&name.as_str()) => {
            written(&anonymous(&bindings.substitute(goal)))
        }
        _ => "built-in".to_owned(),
    }
}

pub fn anonymous(term: &Term) -> Term {
    match term {
        Term::Variable(_) => Term::Variable("_".to_owned()),
        Term::Apply(name, arguments) => apply(name, arguments.iter().map(anonymous)),
    }
}
