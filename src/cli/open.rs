//! `sigmahat` and `sigmahat PATH`.

use std::path::{Path, PathBuf};

use clap::CommandFactory;

use super::arguments::{Arguments, Destination, Printing};
use super::console::Console;
use super::{Status, Stop, trace};
use crate::files;
use crate::lesson;
use crate::lesson::Lesson;
use crate::options::{Options, suggestion};
use crate::syntax::{Diagnostic, Severity};
use crate::text::{Page, count};
use crate::tui;
use crate::tui::Start;

pub fn open(path: Option<&Path>, console: Console) -> Result<Status, Stop> {
    let from_files = |folder: &Path| {
        let found = files::lessons_in(folder);
        console.report(&found.skipped);
        found
            .files
            .into_iter()
            .map(|path| (files::read_lesson(&path), Some(path)))
    };
    let lessons: Vec<(Lesson, Option<PathBuf>)> = match path {
        None => {
            // A local lesson with the title of a built-in one takes its place.
            let mut lessons: Vec<_> = lesson::builtin()
                .into_iter()
                .map(|lesson| (lesson, None))
                .collect();
            let builtin = lessons.len();
            for local in from_files(Path::new("lessons")).filter(|_| Path::new("lessons").is_dir())
            {
                match lessons[..builtin]
                    .iter()
                    .position(|(lesson, path)| lesson.title == local.0.title && path.is_none())
                {
                    Some(same) => lessons[same] = local,
                    None => lessons.push(local),
                }
            }
            lessons
        }
        Some(path) if path.is_dir() || files::is_lesson(path) => from_files(path).collect(),
        Some(path) if !path.exists() && path.extension().is_none() && path != Path::new("-") => {
            let (name, command) = (path.display().to_string(), Arguments::command());
            let advice = suggestion(
                &name,
                command.get_subcommands().map(clap::Command::get_name),
            );
            return Err(Diagnostic::about(
                &name,
                format!("there is no such file, folder or command{advice}"),
            )
            .into());
        }
        Some(path) => {
            return trace::solve(
                path,
                None,
                Options::default(),
                &Printing::default(),
                console,
            );
        }
    };
    let is_single = path.is_some_and(|path| !path.is_dir());
    match lessons.first() {
        None => {
            return Err(Diagnostic::about(
                &path.unwrap_or(Path::new(".")).display().to_string(),
                "there is no lesson (.md) in this folder",
            )
            .into());
        }
        Some((lesson, _)) if is_single && lesson.pages.is_empty() => {
            return Err(Stop::Unreadable(lesson.diagnostics.clone()));
        }
        Some(_) => {}
    }
    if console.is_interactive() {
        tui::run(
            Start::Lessons {
                lessons,
                open_first: is_single,
            },
            console.ascii,
        )?;
        return Ok(Status::Yes);
    }
    print(
        &lessons
            .into_iter()
            .map(|lesson| lesson.0)
            .collect::<Vec<_>>(),
        is_single,
        console,
    )
}

/// Without a terminal: the pages of one lesson, or the list of several.
fn print(lessons: &[Lesson], in_full: bool, console: Console) -> Result<Status, Stop> {
    let page = Page {
        width: 80,
        ascii: console.ascii,
    };
    console.write(&Destination::default(), |out| {
        for lesson in lessons {
            writeln!(
                out,
                "{} ({})",
                console.spell(&lesson.title),
                count(lesson.exercises.len(), "exercise")
            )?;
            for index in (0..lesson.pages.len()).filter(|_| in_full) {
                writeln!(out)?;
                lesson
                    .lay_out(index, page, |_| false)
                    .rows
                    .iter()
                    .try_for_each(|row| writeln!(out, "{}", row.to_string().trim_end()))?;
            }
        }
        Ok(())
    })?;
    let diagnostics: Vec<Diagnostic> = lessons
        .iter()
        .flat_map(|lesson| lesson.diagnostics.clone())
        .collect();
    console.report(&diagnostics);
    Ok(
        if diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Error)
        {
            Status::Error
        } else {
            Status::Yes
        },
    )
}
