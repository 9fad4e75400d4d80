//! `check`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::arguments::Destination;
use super::console::Console;
use super::{Status, Stop};
use crate::files;
use crate::files::Found;
use crate::lesson::Lesson;
use crate::lesson::check::Flaw;
use crate::syntax::{Diagnostic, Severity};
use crate::text::count;

struct Tally {
    console: Console,
    exercises: usize,
    wrong: usize,
    /// Errors that belong to no exercise.
    other_errors: usize,
    /// Several exercises may run on one faulty program, whose errors are reported once.
    reported: BTreeSet<String>,
    status: Status,
    results: String,
}

pub fn check(
    paths: &[PathBuf],
    destination: &Destination,
    console: Console,
) -> Result<Status, Stop> {
    destination.expect("txt")?;
    let found: Vec<Found> = paths.iter().map(|path| files::lessons_in(path)).collect();
    destination.spare(found.iter().flat_map(|found| &found.files))?;
    let mut tally = Tally::new(console);
    for (path, found) in paths.iter().zip(found) {
        console.report(&found.skipped);
        if found.files.is_empty() {
            tally.report(&[Diagnostic::about(
                &path.display().to_string(),
                "there is no lesson (.md) in this folder",
            )]);
            tally.other_errors += 1;
        }
        found
            .files
            .iter()
            .for_each(|path| tally.check(&files::read_lesson(path)));
    }
    let Tally {
        exercises,
        wrong,
        other_errors,
        mut results,
        status,
        ..
    } = tally;
    if exercises == 0 && other_errors == 0 {
        console.say(
            "warning",
            "no exercise was found: one starts with a line such as ```unify or ```query",
        );
    }
    // The last line keeps its form for scripts, and must not read as a pass after an error.
    if other_errors > 0 {
        results += &format!(
            "counted as wrong: {} outside the exercises\n",
            count(other_errors, "error")
        );
    }
    console.write(destination, |out| {
        writeln!(
            out,
            "{results}{exercises} exercises, {} wrong",
            wrong + other_errors
        )
    })?;
    Ok(status)
}

impl Tally {
    fn new(console: Console) -> Tally {
        Tally {
            console,
            exercises: 0,
            wrong: 0,
            other_errors: 0,
            reported: BTreeSet::new(),
            status: Status::Yes,
            results: String::new(),
        }
    }

    fn check(&mut self, lesson: &Lesson) {
        let faults = lesson.faults();
        self.report(&faults);
        let errors = faults
            .iter()
            .filter(|fault| fault.severity == Severity::Error);
        let mut other_errors: BTreeSet<String> = errors.map(Diagnostic::headline).collect();
        self.exercises += lesson.exercises.len() + lesson.lost_exercises;
        self.wrong += lesson.lost_exercises;
        for flaw in lesson
            .exercises
            .iter()
            .filter_map(|exercise| exercise.check().err())
        {
            self.wrong += 1;
            match flaw {
                Flaw::Unreadable(errors) => {
                    errors
                        .iter()
                        .for_each(|error| _ = other_errors.remove(&error.headline()));
                    self.report(&errors);
                }
                Flaw::Wrong(result) => {
                    self.results += &(result.render(|text| self.console.spell(text)) + "\n");
                    self.status = self.status.max(Status::No);
                }
            }
        }
        // Each lost exercise has one error.
        self.other_errors += other_errors.len().saturating_sub(lesson.lost_exercises);
    }

    fn report(&mut self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            if diagnostic.severity == Severity::Error {
                self.status = Status::Error;
            }
            if self.reported.insert(diagnostic.headline()) {
                self.console.report(std::slice::from_ref(diagnostic));
            }
        }
    }
}
