//! The interface without a terminal: keys in, a screen of text out.
//!
//! Most tests play a [`Learner`], whose app keeps its files in a temporary folder. Those in
//! [`in_memory`] show that the app needs no disk and no clock at all.

mod claims;
mod classroom;
mod editing;
mod in_memory;
mod keys;
mod learner;
mod offered_keys;
mod practice;
mod random;
mod rescuing;
mod saving;
mod screens;
mod trees;

use std::path::Path;

use self::learner::Learner;
use super::Start;
use super::widgets::theme::Theme;
use crate::files;
use crate::options::Options;
use crate::program::Program;
use crate::syntax::{Dialect, Source};
use crate::text::Charset;

const SUM: &str = include_str!("../../../tests/examples/sum.pl");
const CREATURES: &str = include_str!("../../../tests/examples/creatures.pl");
const EVALUATION: &str = include_str!("../../../tests/examples/evaluation.rules");
/// A program with two answers, which is short enough to edit.
const PROGRAM: &str = "n(1).\nn(2).\n?- n(X).\n";
/// A lesson with one exercise, in which the learner writes `n(1).`
const WRITING: &str = "# L\n```write\nn(1).\n?- n(X).\n=> {X = 1}\n```\n";

const THEME: Theme = Theme {
    charset: Charset::Unicode,
    has_colour: true,
};

/// A lesson with one exercise, which asks `n(X)` of these facts.
fn lesson_with(facts: &str) -> String {
    format!("# L\n```prolog\n{facts}\n```\n```query\n?- n(X).\n```\n")
}

/// The start of `sigmahat` without arguments.
fn start_of_course() -> Start {
    let builtin = crate::lesson::builtin().into_iter();
    Start::Lessons {
        lessons: builtin.map(|lesson| (lesson, None)).collect(),
        open_first: false,
    }
}

/// The start of `sigmahat PATH`.
fn start_on(path: &Path) -> Start {
    if files::is_lesson(path) {
        Start::Lessons {
            lessons: vec![(files::read_lesson(path), Some(path.to_owned()))],
            open_first: true,
        }
    } else {
        start_of_program(files::read(path).unwrap(), Some(path), quick_options())
    }
}

fn start_of_program(source: Source, path: Option<&Path>, options: Options) -> Start {
    let program = Program::read(&source, Dialect::of(&source), None).unwrap();
    Start::Program {
        source,
        path: path.map(Path::to_owned),
        program: Box::new(program),
        query: None,
        options: Box::new(options),
    }
}

/// Options under which an endless search soon stops.
fn quick_options() -> Options {
    let mut options = Options::default();
    options.solving.max_steps = Some(2000);
    options
}
