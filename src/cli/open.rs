//! `sigmahat` and `sigmahat PATH`: open the course, a folder of lessons, one lesson or a program.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::CommandFactory;

use super::arguments::{Arguments, Destination, Printing};
use super::console::Console;
use super::{Status, Stop, trace};
use crate::files;
use crate::lesson::{self, Lesson};
use crate::options::{Options, suggestion};
use crate::syntax::{Diagnostic, Severity};
use crate::text::{Page, count};
use crate::tui::{self, Start};

/// The lessons in this folder of the working directory join the built-in ones.
const LOCAL_LESSONS: &str = "lessons";

/// The width to which a lesson is wrapped when there is no terminal to ask.
const PRINTED_WIDTH: usize = 80;

/// A lesson with its file, unless it is built in.
type Located = (Lesson, Option<PathBuf>);

/// What the user asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    List,
    /// The pages of the only lesson.
    Pages,
}

pub fn open(path: Option<&Path>, console: Console) -> Result<Status, Stop> {
    let Some(path) = path else {
        return show(course(console), Wanted::List, console);
    };
    if path.is_dir() || files::is_lesson(path) {
        return open_lessons(path, console);
    }
    if !path.exists() && path.extension().is_none() && path != Path::new("-") {
        return Err(unknown_word(&path.display().to_string()).into());
    }
    let printing = Printing::default();
    trace::solve(path, None, Options::default(), &printing, console)
}

/// The built-in lessons and the local ones. A local one with the title of a built-in one takes its
/// place.
fn course(console: Console) -> Vec<Located> {
    let builtin = lesson::builtin().into_iter();
    let mut lessons: Vec<Located> = builtin.map(|lesson| (lesson, None)).collect();
    let folder = Path::new(LOCAL_LESSONS);
    if !folder.is_dir() {
        return lessons;
    }
    for (local, path) in read_lessons(folder, console) {
        let is_namesake = |(lesson, path): &Located| path.is_none() && lesson.title == local.title;
        match lessons.iter().position(is_namesake) {
            Some(builtin) => lessons[builtin] = (local, path),
            None => lessons.push((local, path)),
        }
    }
    lessons
}

/// The lesson at `path`, or those below that folder.
fn read_lessons(path: &Path, console: Console) -> Vec<Located> {
    let found = files::lessons_in(path);
    console.report(&found.skipped);
    let read = |path: PathBuf| (files::read_lesson(&path), Some(path));
    found.files.into_iter().map(read).collect()
}

fn open_lessons(path: &Path, console: Console) -> Result<Status, Stop> {
    let lessons = read_lessons(path, console);
    let Some((first, _)) = lessons.first() else {
        let message = "there is no lesson (.md) in this folder";
        return Err(Diagnostic::about(&path.display().to_string(), message).into());
    };
    if path.is_dir() {
        return show(lessons, Wanted::List, console);
    }
    if first.pages.is_empty() {
        return Err(Stop::Unreadable(first.diagnostics.clone()));
    }
    show(lessons, Wanted::Pages, console)
}

/// The error for a word that names no file, and may be a misspelt command.
fn unknown_word(word: &str) -> Diagnostic {
    let command = Arguments::command();
    let advice = suggestion(word, command.get_subcommands().map(clap::Command::get_name));
    let message = format!("there is no such file, folder or command{advice}");
    Diagnostic::about(word, message)
}

fn show(lessons: Vec<Located>, wanted: Wanted, console: Console) -> Result<Status, Stop> {
    if console.is_interactive() {
        let start = Start::Lessons {
            lessons,
            open_first: wanted == Wanted::Pages,
        };
        tui::run(start, console.charset)?;
        return Ok(Status::Yes);
    }
    console.write(&Destination::default(), |out| {
        for (lesson, _) in &lessons {
            let exercises = count(lesson.exercises.len(), "exercise");
            writeln!(out, "{} ({exercises})", console.spell(&lesson.title))?;
            if wanted == Wanted::Pages {
                write_pages(out, lesson, console)?;
            }
        }
        Ok(())
    })?;
    let mut status = Status::Yes;
    for (lesson, _) in &lessons {
        console.report(&lesson.diagnostics);
        let mut diagnostics = lesson.diagnostics.iter();
        if diagnostics.any(|diagnostic| diagnostic.severity == Severity::Error) {
            status = Status::Error;
        }
    }
    Ok(status)
}

fn write_pages(out: &mut dyn Write, lesson: &Lesson, console: Console) -> io::Result<()> {
    let page = Page::new(PRINTED_WIDTH, console.charset);
    for index in 0..lesson.pages.len() {
        writeln!(out)?;
        // No exercise is marked as done.
        for row in lesson.lay_out(index, page, |_| false).rows {
            writeln!(out, "{}", row.to_string().trim_end())?;
        }
    }
    Ok(())
}
