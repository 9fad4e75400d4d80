//! The command line: arguments in, an exit code out.

mod arguments;
mod check;
mod console;
mod destination;
mod documents;
mod grade;
mod open;
mod trace;

use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Arguments, Command};
use self::console::Console;
use crate::options::Options;
use crate::syntax::Diagnostic;

/// The exit codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Yes = 0,
    No = 1,
    Error = 2,
    Unknown = 3,
}

/// Why a command could not do its work. It ends with exit code 2.
#[derive(Debug)]
enum Stop {
    Unreadable(Vec<Diagnostic>),
    Failed(anyhow::Error),
}

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Stop {
        Stop::Unreadable(vec![error])
    }
}

impl From<anyhow::Error> for Stop {
    fn from(error: anyhow::Error) -> Stop {
        Stop::Failed(error)
    }
}

pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console {
        ascii: arguments.ascii,
    };
    let status = dispatch(arguments, console).unwrap_or_else(|stop| {
        match stop {
            Stop::Unreadable(diagnostics) => console.report(&diagnostics),
            Stop::Failed(error) => console.say("error", &format!("{error:#}")),
        }
        Status::Error
    });
    ExitCode::from(status as u8)
}

fn dispatch(arguments: Arguments, console: Console) -> Result<Status, Stop> {
    if let (Some(path), Some(_)) = (&arguments.path, &arguments.command) {
        return Err(anyhow::anyhow!("the command comes first, before `{}`", path.display()).into());
    }
    match arguments.command {
        None => open::open(arguments.path.as_deref(), console),
        Some(Command::Unify {
            equations,
            order,
            reading,
            printing,
        }) => trace::unify(
            &equations,
            Options {
                reading,
                order,
                ..Options::default()
            },
            &printing,
            console,
        ),
        Some(Command::Solve {
            file,
            query,
            reading,
            solving,
            printing,
        }) => trace::solve(
            &file,
            query.as_deref(),
            Options {
                reading,
                solving,
                ..Options::default()
            },
            &printing,
            console,
        ),
        Some(Command::Check { paths, destination }) => check::check(&paths, &destination, console),
        Some(Command::Grade {
            files,
            program,
            vars,
            format,
            destination,
        }) => grade::grade(
            &files,
            program.as_deref(),
            vars.as_ref(),
            format,
            &destination,
            console,
        ),
        Some(Command::Generate {
            topic,
            seed,
            count,
            level,
            destination,
        }) => documents::generate(topic, level, seed, count, &destination, console),
        Some(Command::Export {
            lesson,
            solutions,
            format,
            destination,
        }) => documents::worksheet(&lesson, solutions, format, &destination, console),
        Some(Command::Completions { shell, destination }) => {
            documents::completions(shell, &destination, console)
        }
        Some(Command::Manual { destination }) => documents::manual(&destination, console),
    }
}
