//! The ports that sigmahat prints, against those that the interpreter in [`crate::boxes`] passes.

use crate::boxes::{Machine, OPTIONAL, Signal, outline};
use crate::programs::{PREDICATES, Program, Shape};
use crate::terms::{Bindings, Term, apply};

const PROGRAMS: u32 = 1500;
/// A program that makes more calls is left out, to keep the test quick.
const MAX_CALLS: usize = 300;

#[test]
fn the_ports_are_those_of_the_box_model() {
    let shape = Shape {
        is_recursive: false,
        control_rarity: 3,
    };
    let mut seen = String::new();
    for seed in 0..PROGRAMS {
        let program = Program::random(seed, shape);
        let (log, signal) = Machine::run(&program, MAX_CALLS);
        if signal == Signal::OutOfCalls {
            continue;
        }
        let printed = printed_ports(&program);
        let mut expected = Vec::new();
        for entry in &log {
            match entry.strip_prefix(OPTIONAL) {
                Some(port) if printed.get(expected.len()).is_none_or(|next| next != port) => {}
                port => expected.push(port.unwrap_or(entry)),
            }
        }
        assert_eq!(printed, expected, "\n{program}");
        seen += &printed.concat();
    }
    // The programs must be varied enough to reach the rarer ports.
    for port in ["Redo", "Fail", "Exception"] {
        let times = seen.matches(port).count();
        assert!(times > 200, "too few of the port {port}");
    }
}

/// The lines of the ports view, in the form of the interpreter's log.
fn printed_ports(program: &Program) -> Vec<String> {
    let text = program.printed_by_sigmahat("ports", "answers=1000 max-steps=100000");
    text.lines().filter_map(log_entry).collect()
}

/// `Call: (2) p(f(X))` gives `Call 2 p(f(_))`. A line that is neither a port nor an answer gives
/// nothing.
fn log_entry(line: &str) -> Option<String> {
    if line.starts_with("answer ") {
        return Some("answer".to_owned());
    }
    let (port, rest) = line.trim().split_once(": (")?;
    if port.contains(' ') {
        return None;
    }
    let (depth, goal) = rest.split_once(") ")?;
    let goal = match goal.split_once('(') {
        Some((name, _)) if PREDICATES.contains(&name) => Term::read(goal),
        _ => apply("built-in", []),
    };
    let goal = outline(&goal, &Bindings::default());
    Some(format!("{port} {depth} {goal}"))
}
