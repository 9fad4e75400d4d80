//! `sigmahat check`: runs every exercise of some lessons against its stated result.
//!
//! Wrong results and a last line such as `12 exercises, 1 wrong` are the output. Errors in the
//! lessons go to standard error, and count as wrong too.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::arguments::Destination;
use super::console::{Console, Remark};
use super::{Status, Stop};
use crate::files::{self, Found};
use crate::lesson::Lesson;
use crate::lesson::check::Flaw;
use crate::syntax::{Diagnostic, Severity};
use crate::text::count;

pub fn check(
    paths: &[PathBuf],
    destination: &Destination,
    console: Console,
) -> Result<Status, Stop> {
    destination.check_suits("txt")?;
    let searches: Vec<Found> = paths.iter().map(|path| files::lessons_in(path)).collect();
    destination.spare(searches.iter().flat_map(|found| &found.files))?;

    let mut tally = Tally::new(console);
    for (path, found) in paths.iter().zip(searches) {
        console.report(&found.skipped);
        if found.files.is_empty() {
            let folder = path.display().to_string();
            let message = "there is no lesson (.md) in this folder";
            tally.report(&[Diagnostic::about(&folder, message)]);
            tally.other_errors += 1;
        }
        for file in &found.files {
            tally.check(&files::read_lesson(file));
        }
    }
    if tally.exercises == 0 && tally.other_errors == 0 {
        let message = "no exercise was found: one starts with a line such as ```unify or ```query";
        console.remark(Remark::Warning, message);
    }
    console.write_text(destination, &tally.output())?;
    Ok(tally.status)
}

/// What has been found so far.
struct Tally {
    console: Console,
    status: Status,
    exercises: usize,
    wrong_exercises: usize,
    /// Errors that belong to no exercise.
    other_errors: usize,
    /// The messages about wrong results.
    wrong_results: String,
    /// The headlines of the diagnostics that have been printed. Several exercises may run on one
    /// faulty program, whose errors are reported once.
    reported: BTreeSet<String>,
}

impl Tally {
    fn new(console: Console) -> Tally {
        Tally {
            console,
            status: Status::Yes,
            exercises: 0,
            wrong_exercises: 0,
            other_errors: 0,
            wrong_results: String::new(),
            reported: BTreeSet::new(),
        }
    }

    fn check(&mut self, lesson: &Lesson) {
        let diagnostics = lesson.all_diagnostics();
        self.report(&diagnostics);
        // The errors that no exercise has been blamed for yet.
        let mut unclaimed: BTreeSet<String> = diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.severity == Severity::Error)
            .map(Diagnostic::headline)
            .collect();

        self.exercises += lesson.exercises.len() + lesson.lost_exercises;
        self.wrong_exercises += lesson.lost_exercises;
        for exercise in &lesson.exercises {
            let Err(flaw) = exercise.check() else {
                continue;
            };
            self.wrong_exercises += 1;
            match flaw {
                Flaw::Unreadable(errors) => {
                    for error in &errors {
                        unclaimed.remove(&error.headline());
                    }
                    self.report(&errors);
                }
                Flaw::Wrong(result) => {
                    self.wrong_results +=
                        &result.diagnostic().render(|text| self.console.spell(text));
                    self.wrong_results.push('\n');
                    self.status = self.status.max(Status::No);
                }
            }
        }
        // Each lost exercise has one error, and is counted already.
        self.other_errors += unclaimed.len().saturating_sub(lesson.lost_exercises);
    }

    fn report(&mut self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            if diagnostic.severity == Severity::Error {
                self.status = Status::Error;
            }
            let is_new = self.reported.insert(diagnostic.headline());
            if is_new {
                self.console.report(std::slice::from_ref(diagnostic));
            }
        }
    }

    /// The last line keeps its form for scripts, and must not read as a pass after an error.
    fn output(&self) -> String {
        let mut output = self.wrong_results.clone();
        if self.other_errors > 0 {
            let errors = count(self.other_errors, "error");
            output += &format!("counted as wrong: {errors} outside the exercises\n");
        }
        let wrong = self.wrong_exercises + self.other_errors;
        output + &format!("{} exercises, {wrong} wrong\n", self.exercises)
    }
}
