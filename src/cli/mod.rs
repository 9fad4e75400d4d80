//! The command line: arguments in, an exit code out.
//!
//! [`arguments`] declares the commands, and [`dispatch`] hands each to the module that runs it.
//! A command checks its [`destination`] before it does any work, and prints through a [`Console`].

mod arguments;
mod check;
mod console;
mod destination;
mod documents;
mod grade;
mod marks;
mod open;
mod trace;

use std::process::ExitCode;

use anyhow::anyhow;
use clap::Parser;

use self::arguments::{Arguments, Command};
use self::console::{Console, Remark};
use crate::options::Options;
use crate::syntax::Diagnostic;
use crate::text::Charset;

/// The exit codes. Where several things are checked, the command ends with the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    /// There is a unifier or an answer, or everything that was checked is right.
    Yes = 0,
    /// There is none, or something is wrong.
    No = 1,
    /// The input cannot be read, or the program raised an error.
    Error = 2,
    /// The run stopped at a limit.
    Unknown = 3,
}

/// Why a command could not do its work. It ends with exit code 2.
#[derive(Debug)]
enum Stop {
    /// There are errors in the input.
    Unreadable(Vec<Diagnostic>),
    /// Anything else, such as an output file that cannot be written.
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

/// Runs the command that the arguments of this process ask for.
pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console::new(Charset::from_ascii_flag(arguments.ascii));
    let status = match dispatch(arguments, console) {
        Ok(status) => status,
        Err(Stop::Unreadable(diagnostics)) => {
            console.report(&diagnostics);
            Status::Error
        }
        Err(Stop::Failed(error)) => {
            console.remark(Remark::Error, &format!("{error:#}"));
            Status::Error
        }
    };
    ExitCode::from(status as u8)
}

fn dispatch(arguments: Arguments, console: Console) -> Result<Status, Stop> {
    let Some(command) = arguments.command else {
        return open::open(arguments.path.as_deref(), console);
    };
    if let Some(path) = arguments.path {
        return Err(anyhow!("the command comes first, before `{}`", path.display()).into());
    }
    match command {
        Command::Unify {
            equations,
            order,
            view,
            reading,
            printing,
        } => {
            let mut options = Options {
                reading,
                order,
                bare: printing.bare,
                ..Options::default()
            };
            options.solving.view = view.map(Into::into).unwrap_or_default();
            trace::unify(&equations, options, &printing, console)
        }
        Command::Solve {
            file,
            query,
            reading,
            solving,
            printing,
        } => {
            let options = Options {
                reading,
                solving,
                bare: printing.bare,
                ..Options::default()
            };
            trace::solve(&file, query.as_deref(), options, &printing, console)
        }
        Command::Check { paths, destination } => check::check(&paths, &destination, console),
        Command::Grade(arguments) => grade::grade(&arguments, console),
        Command::Generate(arguments) => documents::generate(&arguments, console),
        Command::Export(arguments) => documents::worksheet(&arguments, console),
        Command::Completions { shell, destination } => {
            documents::completions(shell, &destination, console)
        }
        Command::Manual { destination } => documents::manual(&destination, console),
    }
}
