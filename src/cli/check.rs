//! `check`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::arguments::Destination;
use super::console::Console;
use super::{Status, Stop};
use crate::files;
use crate::lesson::check::Flaw;
use crate::syntax::{Diagnostic, Severity};

pub fn check(paths: &[PathBuf], destination: &Destination, console: Console) -> Result<Status, Stop> {
    let (mut exercises, mut wrong, mut report) = (0, 0, String::new());
    let (mut status, mut reported) = (Status::Yes, BTreeSet::new());
    // Several exercises may run on one faulty program.
    let mut fault = |diagnostics: Vec<Diagnostic>| {
        let has_error = diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
        console.report(
            &diagnostics.into_iter().filter(|diagnostic| reported.insert(diagnostic.headline())).collect::<Vec<_>>(),
        );
        if has_error { Status::Error } else { Status::Yes }
    };
    for path in paths {
        let lessons = files::lesson_paths(path);
        if lessons.is_empty() {
            status = status.max(fault(vec![Diagnostic::about(
                &path.display().to_string(),
                "there is no lesson (.md) in this folder",
            )]));
        }
        for lesson in lessons.iter().map(|path| files::read_lesson(path)) {
            status = status.max(fault(lesson.faults()));
            exercises += lesson.exercises.len();
            for flaw in lesson.exercises.iter().filter_map(|exercise| exercise.check().err()) {
                wrong += 1;
                status = status.max(match flaw {
                    Flaw::Unreadable(errors) => fault(errors),
                    Flaw::Wrong(result) => {
                        report += &(result.render(|text| console.spell(text)) + "\n");
                        Status::No
                    }
                });
            }
        }
    }
    console.write(destination, |out| writeln!(out, "{report}{exercises} exercises, {wrong} wrong"))?;
    Ok(status)
}
