//! `sigmahat grade`: marks written solutions, and names the first mistake in each.

use std::path::{Path, PathBuf};

use anyhow::anyhow;

use super::arguments::{GradeArguments, GradeFormat};
use super::console::Console;
use super::marks::{self, Grade, Verdict};
use super::{Status, Stop};
use crate::exercise::grade::{self, Rejection};
use crate::files;
use crate::program::Program;
use crate::syntax::{Dialect, VariableRule};
use crate::view::DisplayOptions;

/// Terms in a message are truncated at this size, so that a mark stays a line that can be read.
const TERM_LIMIT: usize = 100;

/// Without this mark at its start, Excel reads a CSV file in the local code page.
const BYTE_ORDER_MARK: char = '\u{feff}';

pub fn grade(arguments: &GradeArguments, console: Console) -> Result<Status, Stop> {
    let destination = &arguments.destination;
    let solutions = find_solutions(&arguments.files, console);
    destination.spare(solutions.iter().chain(&arguments.program))?;
    let suggested = match destination.ending().as_str() {
        "json" => GradeFormat::Json,
        "csv" => GradeFormat::Excel,
        _ => GradeFormat::Text,
    };
    let format = destination.choose_format(arguments.format, suggested, GradeFormat::extension)?;

    let marker = Marker::new(arguments, console)?;
    let marks: Vec<Grade> = solutions.iter().map(|path| marker.mark(path)).collect();
    let Some(worst) = marks.iter().map(|mark| mark.verdict).max() else {
        return Err(anyhow!("there is no solution to mark in that folder").into());
    };
    let report = match format {
        GradeFormat::Text => console.spell(&marks::as_text(&marks)),
        GradeFormat::Json => marks::as_json(&marks)?,
        GradeFormat::Csv => marks::as_csv(&marks),
        GradeFormat::Excel => format!("{BYTE_ORDER_MARK}{}", marks::as_csv(&marks)),
    };
    console.write_text(destination, &report)?;
    Ok(match worst {
        Verdict::Right => Status::Yes,
        Verdict::Wrong => Status::No,
        Verdict::Unreadable => Status::Error,
    })
}

fn find_solutions(paths: &[PathBuf], console: Console) -> Vec<PathBuf> {
    let mut solutions = Vec::new();
    for path in paths {
        let found = files::solutions_in(path);
        console.report(&found.skipped);
        solutions.extend(found.files);
    }
    solutions
}

/// What is the same for all solutions.
struct Marker<'a> {
    /// The program that resolution solutions are about.
    program: Option<Program>,
    /// The names that `--vars` declares to be variables.
    declared: Option<&'a VariableRule>,
    display: DisplayOptions,
    console: Console,
}

impl<'a> Marker<'a> {
    fn new(arguments: &'a GradeArguments, console: Console) -> Result<Marker<'a>, Stop> {
        let declared = arguments.vars.as_ref();
        let program = match &arguments.program {
            Some(path) => Some(read_program(path, declared)?),
            None => None,
        };
        let display = DisplayOptions {
            charset: console.charset,
            limit: TERM_LIMIT,
            ..DisplayOptions::default()
        };
        Ok(Marker {
            program,
            declared,
            display,
            console,
        })
    }

    /// Marks one file. If it cannot be read, that is also reported on standard error.
    fn mark(&self, path: &Path) -> Grade {
        match self.judge(path) {
            Ok(()) => Grade::new(path, Verdict::Right),
            Err(Rejection::Wrong(line, mistake)) => {
                let message = format!("{}: {}", mistake.kind.name(), mistake.evidence);
                Grade {
                    line: Some(line.line_number()),
                    mistake: Some(mistake.kind.code()),
                    message: Some(self.console.spell(&message)),
                    text: Some(line.text().to_owned()),
                    ..Grade::new(path, Verdict::Wrong)
                }
            }
            Err(Rejection::Unreadable(error)) => {
                self.console.report(std::slice::from_ref(&error));
                Grade {
                    line: error.position().map(|(line, _column)| line),
                    message: Some(self.console.spell(&error.message)),
                    ..Grade::new(path, Verdict::Unreadable)
                }
            }
        }
    }

    fn judge(&self, path: &Path) -> Result<(), Rejection> {
        let solution = files::read(path).map_err(Rejection::Unreadable)?;
        self.console.report(solution.repair_warning().as_slice());
        grade::grade(
            &solution,
            self.program.as_ref(),
            self.declared,
            &self.display,
        )
    }
}

fn read_program(path: &Path, declared: Option<&VariableRule>) -> Result<Program, Stop> {
    let source = files::read(path)?;
    Program::read(&source, Dialect::of(&source), declared).map_err(Stop::Unreadable)
}
