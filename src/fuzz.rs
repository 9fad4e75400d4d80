//! What the fuzzers in fuzz/ do with their input. The regression tests run the same code.
//!
//! Each public function is one target. It takes any bytes at all, and panics only if it has found a
//! bug: a panic in sigmahat itself, a control character in what would be printed, or stored data
//! that does not come back as it was.

use crate::drafts::Origin;
use crate::exercise::grade::grade;
use crate::export;
use crate::lesson::{Lesson, Task};
use crate::options::Options;
use crate::program::Program;
use crate::progress::Record;
use crate::sld::{Search, Settings};
use crate::syntax::{Dialect, Source, encoding};
use crate::text::{Charset, Page, is_unprintable};
use crate::trace::SldTrace;
use crate::view::{DisplayOptions, View};

/// Searches and terms are kept small, so that a fuzzer gets through many inputs.
const MAX_STEPS: u64 = 12;
const DEPTH_LIMIT: u64 = 3;
const TERM_LIMIT: usize = 50;
/// A page is narrow, so that most lines have to be wrapped.
const PAGE_WIDTH: usize = 40;

/// The program that a written solution is taken to be about.
const SUM: &str = ":- vars x, y, z, n.\nsum(0, y, y).\nsum(s(x), y, s(z)) :- sum(x, y, z).";

/// Reads a program, and runs its query for a few steps.
pub fn program(bytes: &[u8]) {
    read_and_run(bytes, Dialect::Clauses);
}

/// Reads inference rules, and runs their query for a few steps.
pub fn rules(bytes: &[u8]) {
    read_and_run(bytes, Dialect::InferenceRules);
}

/// Reads a lesson, lays out its pages and checks its exercises.
pub fn lesson(bytes: &[u8]) {
    let Ok(source) = Source::decode("input", bytes) else {
        return;
    };
    let mut lesson = Lesson::read(&source);
    assert_all_printable(&lesson.all_diagnostics());
    let page = Page::new(PAGE_WIDTH, Charset::Unicode);
    for index in 0..lesson.pages.len() {
        assert_all_printable(&lesson.lay_out(index, page, |_| false).rows);
    }
    for exercise in &mut lesson.exercises {
        exercise.words.options.solving.max_steps = Some(MAX_STEPS);
        let _ = exercise.check();
        if matches!(exercise.task, Task::Question(_))
            && let Ok(mut trace) = exercise.open(Charset::Unicode)
        {
            assert_printable(&export::text(&mut *trace, &DisplayOptions::default()));
        }
    }
}

/// Marks a written solution.
pub fn solution(bytes: &[u8]) {
    let Ok(source) = Source::decode("input", bytes) else {
        return;
    };
    let program = Program::read(&Source::new("program", SUM), Dialect::Clauses, None).ok();
    let _ = grade(&source, program.as_ref(), None, &DisplayOptions::default());
}

/// Reads progress and the origin of a draft, and saves an edit into a file with these bytes.
pub fn stored(bytes: &[u8]) {
    if let Ok(record) = Record::parse(bytes) {
        assert!(serde_json::to_vec(&record).is_ok_and(|json| Record::parse(&json).is_ok()));
    }
    let _ = Origin::parse(bytes);
    save_edits(bytes);
}

fn read_and_run(bytes: &[u8], dialect: Dialect) {
    let read = Source::decode("input", bytes)
        .map_err(|error| vec![error])
        .and_then(|source| Program::read(&source, dialect, None));
    let program = match read {
        Ok(program) => program,
        Err(diagnostics) => {
            assert_all_printable(&diagnostics);
            return;
        }
    };
    let Some(query) = program.own_query() else {
        return;
    };
    // The length of the input picks the settings and the view, so that a fuzzer reaches them all.
    let settings = Settings {
        max_steps: MAX_STEPS,
        guess: bytes.len().is_multiple_of(2),
        max_depth: bytes.len().is_multiple_of(3).then_some(DEPTH_LIMIT),
        ..Settings::default()
    };
    let views = [View::Trace, View::Tree, View::Proof, View::Ports];
    let view = views[bytes.len() % views.len()];
    let display = DisplayOptions {
        limit: TERM_LIMIT,
        failed_heads: bytes.len().is_multiple_of(5),
        ..DisplayOptions::default()
    };
    let mut search = Search::new(&program, query, settings);
    search.run();
    let mut trace = SldTrace::new(search, program.into(), Options::default());
    trace.view = view;
    assert_printable(&export::text(&mut trace, &display));
}

/// Saving an unchanged text must keep every byte, and an edited text must read back as it was.
fn save_edits(file: &[u8]) {
    let Ok(source) = Source::decode("input", file) else {
        return;
    };
    if let Ok(saved) = encoding::rewrite(file, source.as_written()) {
        assert_eq!(saved, file);
    }
    let lines = source.as_written().split_inclusive('\n');
    let edited: String = lines.rev().step_by(2).collect();
    if let Ok(saved) = encoding::rewrite(file, &edited)
        && let Ok(read_back) = Source::decode("input", &saved)
    {
        assert_eq!(read_back.text(), Source::new("input", &edited).text());
    }
}

fn assert_all_printable(items: &[impl ToString]) {
    for item in items {
        assert_printable(&item.to_string());
    }
}

fn assert_printable(text: &str) {
    let is_harmful = |character| is_unprintable(character) && !"\n\t".contains(character);
    assert!(!text.contains(is_harmful), "{text:?}");
}

#[test]
fn what_the_fuzzers_found_does_no_harm() {
    let found = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fuzzed")).unwrap();
    let inputs: Vec<Vec<u8>> = found
        .map(|file| std::fs::read(file.unwrap().path()).unwrap())
        .collect();
    assert!(!inputs.is_empty());
    for input in inputs {
        for target in [program, rules, lesson, solution, stored] {
            target(&input);
        }
    }
}
