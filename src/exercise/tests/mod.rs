//! Random legal derivations are accepted. A mistake that is planted in one is caught on its line,
//! and under its name.

mod resolution;
mod sheets;
mod unification;

use super::MistakeKind;
use super::grade::{Rejection, grade};
use crate::program::Program;
use crate::syntax::{Dialect, Source};
use crate::view::DisplayOptions;

/// The number of the first wrong line of a solution and its mistake, or none if it is right.
type Mark = Option<(usize, MistakeKind)>;

fn mark(solution: &str) -> Mark {
    mark_against(None, solution)
}

fn mark_with_program(program: &str, solution: &str) -> Mark {
    let program = Program::read(&Source::new("program", program), Dialect::Clauses, None).unwrap();
    mark_against(Some(&program), solution)
}

fn mark_against(program: Option<&Program>, solution: &str) -> Mark {
    let solution = Source::new("solution", solution);
    match grade(&solution, program, None, &DisplayOptions::default()) {
        Ok(()) => None,
        Err(Rejection::Wrong(line, mistake)) => Some((line.line_number(), mistake.kind)),
        Err(Rejection::Unreadable(error)) => panic!("{error}"),
    }
}

#[test]
fn a_refutation_removes_one_atom_at_a_time() {
    let one_by_one = "1. p, q <-\n2. <- p\n3. <- q\n4. q <- (1, 2)\n5. <- (3, 4)";
    assert_eq!(mark(one_by_one), None);

    let both_at_once = "1. p, q <-\n2. <- p, q\n3. <- (1, 2)";
    assert_eq!(mark(both_at_once), Some((3, MistakeKind::TwoAtomsAtOnce)));
}
