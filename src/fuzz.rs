//! What the fuzzers in fuzz/ do with their input. The regression tests run the same code.

use crate::drafts::Origin;
use crate::exercise::grade::grade;
use crate::export::Subject;
use crate::lesson::{Lesson, Opened};
use crate::program::Program;
use crate::progress::Record;
use crate::sld::{Search, Settings};
use crate::syntax::{Dialect, Source, encoding};
use crate::text::{Page, is_unprintable};
use crate::view::{DisplayOptions, View};

fn assert_printable(text: &str) {
    assert!(
        !text.contains(|character| is_unprintable(character) && !"\n\t".contains(character)),
        "{text:?}"
    );
}

fn read(bytes: &[u8], dialect: Dialect) {
    let read = Source::decode("input", bytes)
        .map_err(|error| vec![error])
        .and_then(|source| Program::read(&source, dialect, None));
    let program = match read {
        Ok(program) => program,
        Err(diagnostics) => {
            return diagnostics
                .iter()
                .for_each(|diagnostic| assert_printable(&diagnostic.to_string()));
        }
    };
    let Some(query) = program.own_query() else {
        return;
    };
    let mut search = Search::new(
        &program,
        query,
        Settings {
            max_steps: 12,
            guess: bytes.len().is_multiple_of(2),
            ..Settings::default()
        },
    );
    search.run();
    let view = [View::Trace, View::Tree, View::Proof, View::Ports][bytes.len() % 4];
    assert_printable(
        &Subject::Search(&mut search, view, None).text(&DisplayOptions {
            limit: 50,
            ..DisplayOptions::default()
        }),
    );
}

/// Reads a program, and runs its query for a few steps.
pub fn program(bytes: &[u8]) {
    read(bytes, Dialect::Clauses);
}

/// Reads inference rules, and runs their query for a few steps.
pub fn rules(bytes: &[u8]) {
    read(bytes, Dialect::InferenceRules);
}

/// Reads a lesson, lays out its pages and checks its exercises.
pub fn lesson(bytes: &[u8]) {
    let Ok(source) = Source::decode("input", bytes) else {
        return;
    };
    let mut lesson = Lesson::read(&source);
    lesson
        .faults()
        .iter()
        .for_each(|fault| assert_printable(&fault.to_string()));
    for page in 0..lesson.pages.len() {
        lesson
            .lay_out(
                page,
                Page {
                    width: 40,
                    ascii: false,
                },
                |_| false,
            )
            .rows
            .iter()
            .for_each(|row| assert_printable(&row.to_string()));
    }
    for exercise in &mut lesson.exercises {
        exercise.words.options.solving.max_steps = Some(12);
        if let (Ok(Opened::Question(mut question)), _) = (exercise.open(), exercise.check()) {
            assert_printable(&Subject::Question(&mut question).text(&DisplayOptions::default()));
        }
    }
}

/// Marks a written solution.
pub fn solution(bytes: &[u8]) {
    let program = Program::read(
        &Source::new(
            "program",
            ":- vars x, y, z, n.\nsum(0, y, y).\nsum(s(x), y, s(z)) :- sum(x, y, z).",
        ),
        Dialect::Clauses,
        None,
    );
    if let Ok(source) = Source::decode("input", bytes) {
        _ = grade(
            &source,
            program.ok().as_ref(),
            None,
            &DisplayOptions::default(),
        );
    }
}

/// Reads progress and the origin of a draft, and saves an edit into a file with these bytes.
pub fn stored(bytes: &[u8]) {
    if let Ok(record) = Record::parse(bytes) {
        assert!(serde_json::to_vec(&record).is_ok_and(|json| Record::parse(&json).is_ok()));
    }
    _ = Origin::parse(bytes);
    let Ok(source) = Source::decode("input", bytes) else {
        return;
    };
    if let Ok(saved) = encoding::rewrite(bytes, source.as_written()) {
        assert_eq!(saved, bytes);
    }
    let edited: String = source
        .as_written()
        .split_inclusive('\n')
        .rev()
        .step_by(2)
        .collect();
    if let Some(saved) = encoding::rewrite(bytes, &edited)
        .ok()
        .and_then(|saved| Source::decode("input", &saved).ok())
    {
        assert_eq!(saved.text(), Source::new("input", &edited).text());
    }
}

#[test]
fn what_the_fuzzers_found_does_no_harm() {
    let found = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fuzzed")).unwrap();
    let inputs: Vec<Vec<u8>> = found
        .map(|file| std::fs::read(file.unwrap().path()).unwrap())
        .collect();
    assert!(!inputs.is_empty());
    for input in inputs {
        [program, rules, lesson, solution, stored]
            .iter()
            .for_each(|target| target(&input));
    }
}
