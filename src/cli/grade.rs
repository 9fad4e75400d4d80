//! `grade`.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::arguments::{Destination, GradeFormat};
use super::console::Console;
use super::{Status, Stop};
use crate::exercise::grade;
use crate::exercise::grade::Rejection;
use crate::export::json;
use crate::files;
use crate::program::Program;
use crate::syntax::{Dialect, VariableRule};
use crate::text::count;
use crate::view::DisplayOptions;

/// One solution's result. These fields are those of the JSON and the columns of the CSV.
#[derive(Default, Serialize)]
struct Mark {
    file: String,
    verdict: &'static str,
    line: Option<usize>,
    mistake: Option<&'static str>,
    message: Option<String>,
    /// The line as the student wrote it.
    text: Option<String>,
}

#[derive(Serialize)]
struct Marks<'a> {
    version: u32,
    results: &'a [Mark],
}

pub fn grade(
    paths: &[PathBuf],
    program: Option<&Path>,
    declared: Option<&VariableRule>,
    format: Option<GradeFormat>,
    destination: &Destination,
    console: Console,
) -> Result<Status, Stop> {
    let suggested = match destination.ending().as_str() {
        "json" => GradeFormat::Json,
        "csv" => GradeFormat::Excel,
        _ => GradeFormat::Text,
    };
    let mut solutions = Vec::new();
    for found in paths.iter().map(|path| files::solutions_in(path)) {
        console.report(&found.skipped);
        solutions.extend(found.files);
    }
    destination.spare(solutions.iter().map(PathBuf::as_path).chain(program))?;
    let format = destination.choose(format, suggested, GradeFormat::extension)?;
    let source = program.map(files::read).transpose()?;
    let program = source
        .map(|source| Program::read(&source, Dialect::of(&source), declared))
        .transpose()
        .map_err(Stop::Unreadable)?;
    let display = DisplayOptions {
        ascii: console.ascii,
        limit: 100,
        ..DisplayOptions::default()
    };
    let (mut marks, mut status) = (Vec::new(), Status::Yes);
    for path in solutions {
        let solution = files::read(&path)
            .inspect(|solution| console.report(solution.repair_warning().as_slice()));
        let file = path.display().to_string();
        marks.push(
            match solution
                .map_err(Rejection::Unreadable)
                .and_then(|solution| grade::grade(&solution, program.as_ref(), declared, &display))
            {
                Ok(()) => Mark {
                    file,
                    verdict: "right",
                    ..Mark::default()
                },
                Err(Rejection::Wrong(line, mistake)) => {
                    status = status.max(Status::No);
                    let message = Some(console.spell(&format!(
                        "{}: {}",
                        mistake.kind.name(),
                        mistake.evidence
                    )));
                    Mark {
                        file,
                        verdict: "wrong",
                        line: Some(line.line_number()),
                        mistake: Some(mistake.kind.code()),
                        message,
                        text: Some(line.text().to_owned()),
                    }
                }
                Err(Rejection::Unreadable(error)) => {
                    status = Status::Error;
                    console.report(std::slice::from_ref(&error));
                    Mark {
                        file,
                        verdict: "unreadable",
                        line: error.position().map(|position| position.0),
                        message: Some(console.spell(&error.message)),
                        ..Mark::default()
                    }
                }
            },
        );
    }
    if marks.is_empty() {
        return Err(anyhow::anyhow!("there is no solution to mark in that folder").into());
    }
    let report = match format {
        GradeFormat::Text => console.spell(&text(&marks)),
        GradeFormat::Json => json::text(&Marks {
            version: 1,
            results: &marks,
        })
        .map_err(anyhow::Error::from)?,
        GradeFormat::Csv => csv(&marks),
        // Without a byte-order mark, Excel reads a CSV file in the local code page.
        GradeFormat::Excel => format!("\u{feff}{}", csv(&marks)),
    };
    console.write(destination, |out| out.write_all(report.as_bytes()))?;
    Ok(status)
}

fn text(marks: &[Mark]) -> String {
    let line = |mark: &Mark| {
        let place = mark
            .line
            .map(|line| format!(" at line {line}"))
            .unwrap_or_default();
        format!(
            "{}: {}{place}{}\n",
            mark.file,
            mark.verdict,
            mark.message
                .as_ref()
                .map(|message| format!(": {message}"))
                .unwrap_or_default()
        )
    };
    let tally = ["right", "wrong", "unreadable"].map(|verdict| {
        format!(
            "{} {verdict}",
            marks.iter().filter(|mark| mark.verdict == verdict).count()
        )
    });
    let summary = (marks.len() > 1)
        .then(|| format!("{}: {}\n", count(marks.len(), "solution"), tally.join(", ")));
    marks.iter().map(line).chain(summary).collect()
}

fn csv(marks: &[Mark]) -> String {
    // A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
    let cell = |text: &str| {
        let text = crate::text::printable(text).replace(['\n', '\t'], " ");
        format!(
            "\"{}{}\"",
            if text.trim_start().starts_with(['=', '+', '-', '@']) {
                "'"
            } else {
                ""
            },
            text.replace('"', "\"\"")
        )
    };
    let row = |mark: &Mark| {
        let [message, text] =
            [&mark.message, &mark.text].map(|text| cell(text.as_deref().unwrap_or_default()));
        format!(
            "{},{},{},{},{message},{text}\r\n",
            cell(&mark.file),
            mark.verdict,
            mark.line.map(|line| line.to_string()).unwrap_or_default(),
            mark.mistake.unwrap_or_default()
        )
    };
    std::iter::once("file,verdict,line,mistake,message,text\r\n".to_owned())
        .chain(marks.iter().map(row))
        .collect()
}
