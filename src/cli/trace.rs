//! `unify` and `solve`.

use std::path::Path;

use super::arguments::Printing;
use super::console::Console;
use super::{Status, Stop};
use crate::clausal::Saturation;
use crate::exercise::questions::{Kind, Question};
use crate::export::{Format, Subject};
use crate::files;
use crate::options::Options;
use crate::program::{Program, Query};
use crate::sld::{End, Search};
use crate::syntax::{Diagnostic, Dialect, Source};
use crate::text::Page;
use crate::tui;
use crate::tui::Start;
use crate::unify::{Outcome, Problem};
use crate::view::sld::SearchView;
use crate::view::sld::hint::NotationChoice;
use crate::view::{DisplayOptions, draw, unification};

fn typed(name: &str, text: &str) -> Result<Source, Diagnostic> {
    if text == "-" {
        files::read(Path::new("-"))
    } else {
        Ok(Source::new(name, text))
    }
}

fn opens_tracer(printing: &Printing, console: Console) -> bool {
    console.is_interactive() && printing.format.is_none() && printing.destination.output.is_none()
}

pub fn unify(
    equations: &str,
    options: Options,
    printing: &Printing,
    console: Console,
) -> Result<Status, Stop> {
    printing
        .destination
        .spare((equations == "-").then_some(equations))?;
    printing.chosen_format()?;
    let source = typed("<equations>", equations)?;
    let mut problem = Problem::read(&source, options.reading.vars.as_ref(), options.order, None)?;
    console.report(source.repair_warning().as_slice());
    let status = match problem.derivation.outcome {
        Outcome::Unified(_) => Status::Yes,
        Outcome::Failed => Status::No,
        Outcome::Unknown => Status::Unknown,
    };
    if opens_tracer(printing, console) {
        tui::run(Start::Unify(Box::new(problem), options), console.ascii)?;
        return Ok(status);
    }
    let length = unification::length(&problem);
    let status = print(
        Subject::Unification(&mut problem, length),
        &options.display(console.ascii),
        printing,
        console,
    )?
    .unwrap_or(status);
    unification::hint(&problem).inspect(|hint| console.say("hint", hint));
    Ok(status)
}

pub fn solve(
    file: &Path,
    query: Option<&str>,
    options: Options,
    printing: &Printing,
    console: Console,
) -> Result<Status, Stop> {
    if files::is_lesson(file) {
        return Err(Diagnostic::about(
            &file.display().to_string(),
            "this is a lesson: open it with `sigmahat FILE`, or run it with `sigmahat check FILE`",
        )
        .into());
    }
    printing.destination.spare(
        [
            Some(file),
            query.filter(|&query| query == "-").map(Path::new),
        ]
        .into_iter()
        .flatten(),
    )?;
    printing.chosen_format()?;
    let source = files::read(file)?;
    let mut program = Program::read(&source, Dialect::of(&source), options.reading.vars.as_ref())
        .map_err(Stop::Unreadable)?;
    let asked = query
        .map(|query| program.read_query(&typed("<query>", query)?))
        .transpose()?;
    if !program.general_clauses.is_empty() {
        return refute(&program, asked, &source, &options, printing, console);
    }
    if opens_tracer(printing, console) {
        let path = Some(file.to_owned()).filter(|path| path.is_file());
        tui::run(
            Start::Program {
                source,
                path,
                program: Box::new(program),
                query: asked,
                options,
            },
            console.ascii,
        )?;
        return Ok(Status::Yes);
    }
    let query = asked.as_ref().or(program.own_query());
    console.report(&program.warnings_before(query));
    let missing = || {
        Diagnostic::about(
            source.name(),
            "there is no query: give one after the file's name, or put a `?-` line in the file",
        )
    };
    let query = query.ok_or_else(missing)?;
    console.report(&program.skipped_before(query));
    let mut search = Search::new(&program, query, options.settings());
    let status = match search.run() {
        End::Error => Status::Error,
        End::Halt => Status::Yes,
        _ if !search.record().answers().is_empty() => Status::Yes,
        End::Limit(_) => Status::Unknown,
        End::Exhausted | End::AnswerLimit => Status::No,
    };
    let display = options.display(console.ascii);
    let status = print(
        Subject::Search(&mut search, options.solving.view, None),
        &display,
        printing,
        console,
    )?
    .unwrap_or(status);
    if query.runs_once()
        && search.record().end() == Some(End::Exhausted)
        && search.record().answers().is_empty()
    {
        console.report(&[query.place.warning("this directive fails")]);
    }
    let mut search_view = SearchView::new(&mut search, &display);
    for (note, atom) in search_view.search.record().notes().to_vec() {
        let message = search_view.note(note).to_string();
        console.report(&[search_view.search.place_of(atom).warning(message)]);
    }
    if let Some((error, atom)) = search_view.error().zip(search_view.faulty_atom()) {
        console.report(&[search_view.search.place_of(atom).error(error.to_string())]);
    }
    search_view
        .hint(NotationChoice::Free)
        .inspect(|hint| console.say("hint", hint));
    if status == Status::Unknown && printing.format.is_some_and(|format| format != Format::Text) {
        search_view
            .ending()
            .filter(|_| matches!(search_view.search.record().end(), Some(End::Limit(_))))
            .inspect(|ending| console.say("warning", &ending.to_string()));
    }
    // The process is about to end, and freeing a record of a million steps only takes time.
    std::mem::forget(search);
    Ok(status)
}

/// Clauses with several heads are not a program to run, but a set to refute.
fn refute(
    program: &Program,
    goal: Option<Query>,
    source: &Source,
    options: &Options,
    printing: &Printing,
    console: Console,
) -> Result<Status, Stop> {
    let question = Question::of_clauses(program, &goal.map(|goal| goal.atoms).unwrap_or_default());
    let mut question = question.ok_or_else(|| {
        Diagnostic::about(
            source.name(),
            "beside a clause with several heads, a goal must have no variables",
        )
    })?;
    let status = match &question.kind {
        Kind::Refute(set) => match set.saturate(set.given()) {
            Saturation::Refuted(_) => Status::Yes,
            Saturation::Satisfiable(..) => Status::No,
            Saturation::Unknown => Status::Unknown,
        },
        _ => Status::Error,
    };
    if opens_tracer(printing, console) {
        tui::run(
            Start::Question(Box::new(question), source.name().to_owned()),
            console.ascii,
        )?;
        return Ok(status);
    }
    Ok(print(
        Subject::Question(&mut question),
        &options.display(console.ascii),
        printing,
        console,
    )?
    .unwrap_or(status))
}

/// Gives a status only if the subject could not be written out.
fn print(
    mut subject: Subject,
    display: &DisplayOptions,
    printing: &Printing,
    console: Console,
) -> Result<Option<Status>, Stop> {
    match printing.chosen_format()? {
        Format::Text => {
            console.write(&printing.destination, |out| {
                let mut written = Ok(());
                subject.figures(display, &mut |figure| {
                    written = out
                        .write_all(draw::text(figure, Page::unbounded(display.ascii)).as_bytes());
                    written.is_ok()
                });
                written
            })?;
            if display.was_cut.get() {
                console.say(
                    "warning",
                    "some terms or trees are too large to write out, and were cut",
                );
            }
        }
        format => match subject.export(format, display) {
            Ok(exported) => console.write_exported(&printing.destination, &exported)?,
            Err(refusal) => {
                console.say("error", &refusal.to_string());
                return Ok(Some(Status::Unknown));
            }
        },
    }
    Ok(None)
}
