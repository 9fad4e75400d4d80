//! `unify` and `solve`: read the input, then open the tracer on it or print its trace.

use std::path::Path;

use super::arguments::Printing;
use super::console::{Console, Remark};
use super::{Status, Stop};
use crate::exercise::questions::Question;
use crate::export::{self, Extent, Format};
use crate::files;
use crate::options::Options;
use crate::program::{Program, Query};
use crate::syntax::{Diagnostic, Dialect, Source};
use crate::trace::{Notice, Outcome, QuestionTrace, SldTrace, Trace, UnificationTrace};
use crate::tui::{self, Start};
use crate::unify::Problem;
use crate::view::DisplayOptions;
use crate::view::frame::Medium;

/// The argument that stands for standard input.
const STANDARD_INPUT: &str = "-";

pub fn unify(
    equations: &str,
    options: Options,
    printing: &Printing,
    console: Console,
) -> Result<Status, Stop> {
    check_output(printing, file_behind(equations))?;
    let source = read_argument("<equations>", equations)?;
    let problem = Problem::read(&source, options.reading.vars.as_ref(), options.order, None)?;
    console.report(source.repair_warning().as_slice());
    let mut trace = UnificationTrace::new(problem).in_view(options.solving.view);
    let display = options.display_options(console.charset);
    if opens_tracer(printing, console) {
        return step_through("Unification", Box::new(trace), display, console);
    }
    print(&mut trace, &display, printing, console)
}

pub fn solve(
    file: &Path,
    query: Option<&str>,
    options: Options,
    printing: &Printing,
    console: Console,
) -> Result<Status, Stop> {
    if files::is_lesson(file) {
        let advice =
            "this is a lesson: open it with `sigmahat FILE`, or run it with `sigmahat check FILE`";
        return Err(Diagnostic::about(&file.display().to_string(), advice).into());
    }
    let inputs = [file].into_iter().chain(query.and_then(file_behind));
    check_output(printing, inputs)?;
    let source = files::read(file)?;
    let mut program = Program::read(&source, Dialect::of(&source), options.reading.vars.as_ref())
        .map_err(Stop::Unreadable)?;
    let query = match query {
        Some(text) => Some(program.read_query(&read_argument("<query>", text)?)?),
        None => None,
    };
    if !program.general_clauses.is_empty() {
        return refute(&program, query, &source, &options, printing, console);
    }
    if opens_tracer(printing, console) {
        let start = Start::Program {
            source,
            // A pipe cannot be read again or saved to.
            path: file.is_file().then(|| file.to_owned()),
            program: Box::new(program),
            query,
            options: Box::new(options),
        };
        tui::run(start, console.charset)?;
        return Ok(Status::Yes);
    }

    let query = query.or_else(|| program.own_query().cloned());
    console.report(&program.warnings_before(query.as_ref()));
    let Some(query) = query else {
        let advice =
            "there is no query: give one after the file's name, or put a `?-` line in the file";
        return Err(Diagnostic::about(source.name(), advice).into());
    };
    console.report(&program.skipped_before(&query));
    let display = options.display_options(console.charset);
    let mut trace = SldTrace::solve(program, &query, options);
    if matches!(printing.chosen_format()?, Format::Svg | Format::Dot) {
        trace.view = trace.view.suited_to(Medium::Picture);
    }
    trace.shorten_runaway_branch();
    let status = print(&mut trace, &display, printing, console);
    // The process is about to end, and freeing a record of a million steps only takes time.
    std::mem::forget(trace);
    status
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
    let goal = goal.map(|goal| goal.atoms).unwrap_or_default();
    let Some(question) = Question::of_clauses(program, &goal) else {
        let message = "beside a clause with several heads, a goal must have no variables";
        return Err(Diagnostic::about(source.name(), message).into());
    };
    if opens_tracer(printing, console) {
        let display = Options::default().display_options(console.charset);
        let trace = QuestionTrace::new(question, display.clone());
        return step_through(source.name(), Box::new(trace), display, console);
    }
    let display = options.display_options(console.charset);
    let mut trace = QuestionTrace::new(question, printing.chosen_format()?.adapt(&display));
    print(&mut trace, &display, printing, console)
}

/// The file that an argument stands for, if it is not the text itself.
fn file_behind(argument: &str) -> Option<&Path> {
    (argument == STANDARD_INPUT).then(|| Path::new(argument))
}

/// The text of an argument, which errors call `name`.
fn read_argument(name: &str, argument: &str) -> Result<Source, Diagnostic> {
    match file_behind(argument) {
        Some(path) => files::read(path),
        None => Ok(Source::new(name, argument)),
    }
}

/// Refuses, before any work is done, an output that is one of `inputs` or has the wrong ending.
fn check_output<'a>(
    printing: &Printing,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> anyhow::Result<()> {
    printing.destination.spare(inputs)?;
    printing.chosen_format()?;
    Ok(())
}

fn opens_tracer(printing: &Printing, console: Console) -> bool {
    let asks_for_print =
        printing.format.is_some() || printing.bare || printing.destination.output.is_some();
    console.is_interactive() && !asks_for_print
}

/// Opens the tracer on `trace`.
fn step_through(
    title: &str,
    trace: Box<dyn Trace>,
    display: DisplayOptions,
    console: Console,
) -> Result<Status, Stop> {
    let status = trace.outcome().into();
    let start = Start::Steps {
        title: title.to_owned(),
        trace,
        display,
    };
    tui::run(start, console.charset)?;
    Ok(status)
}

/// Prints `trace` in the chosen format, and then its notices on standard error.
fn print(
    trace: &mut dyn Trace,
    display: &DisplayOptions,
    printing: &Printing,
    console: Console,
) -> Result<Status, Stop> {
    let mut status = Status::from(trace.outcome());
    match printing.chosen_format()? {
        Format::Text => print_text(trace, display, printing, console)?,
        format => match export::export(trace, Extent::Whole, format, display) {
            Ok(exported) => console.write_exported(&printing.destination, &exported)?,
            Err(refusal) => {
                console.remark(Remark::Error, &refusal.to_string());
                status = Status::Unknown;
            }
        },
    }
    // Text ends by saying that a limit was reached. In another format that is easily missed, and a
    // bare figure does not say it at all.
    let is_other_format = printing.format.is_some_and(|format| format != Format::Text);
    let warns_of_limit = printing.bare || (is_other_format && status == Status::Unknown);
    for notice in trace.notices(display) {
        match notice {
            Notice::Diagnostic(diagnostic) => console.report(&[diagnostic]),
            Notice::Hint(hint) => console.remark(Remark::Hint, &hint),
            Notice::Limit(limit) if warns_of_limit => console.remark(Remark::Warning, &limit),
            Notice::Limit(_) => {}
        }
    }
    Ok(status)
}

/// Text is written while it is made, so it may be of any length.
fn print_text(
    trace: &mut dyn Trace,
    display: &DisplayOptions,
    printing: &Printing,
    console: Console,
) -> anyhow::Result<()> {
    console.write(&printing.destination, |out| {
        let mut written = Ok(());
        export::stream_text(trace, display, |piece| {
            written = out.write_all(piece.as_bytes());
            written.is_ok()
        });
        written
    })?;
    if display.was_truncated() {
        let warning = "some terms or trees are too large to write out, and were cut";
        console.remark(Remark::Warning, warning);
    }
    Ok(())
}

impl From<Outcome> for Status {
    fn from(outcome: Outcome) -> Status {
        match outcome {
            Outcome::Yes => Status::Yes,
            Outcome::No => Status::No,
            Outcome::Unknown => Status::Unknown,
            Outcome::Error => Status::Error,
        }
    }
}
