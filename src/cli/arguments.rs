//! The commands and their flags.
//!
//! clap makes the text of `--help` from the doc comments of the fields and the variants, so those
//! are written for users.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use crate::exercise::generate::{Level, MOST_EXERCISES, Topic};
use crate::export::{Format, SheetFormat};
use crate::options::{Reading, Solving, heading};
use crate::syntax::VariableRule;
use crate::unify::Order;
use crate::view::unification::UnificationView;

const EXAMPLES: &str = "\
Examples:
  sigmahat                                     the lessons
  sigmahat unify 'f(x, g(y)) = f(a, g(x))'     step through a unification
  sigmahat solve family.pl 'parent(X, sandra)' step through a query
  sigmahat check my-lesson.md                  run a lesson against its stated results

Exit codes: 0 yes, 1 no, 2 unreadable input or an error in the program, \
3 unknown (stopped at a limit).";

const USAGE: &str = "sigmahat [OPTIONS] [PATH]\n       sigmahat <COMMAND> [OPTIONS] ...";

/// Unification and SLD resolution, one step at a time
#[derive(Debug, Parser)]
#[command(name = "sigmahat", version, after_help = EXAMPLES, override_usage = USAGE)]
pub struct Arguments {
    /// A lesson (.md), a folder of lessons, a program (.pl, .pro) or rules (.rules) to open
    pub path: Option<PathBuf>,
    /// Write no character outside ASCII, other than those of the input
    #[arg(long, global = true, display_order = 100)]
    pub ascii: bool,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Unify a set of equations, rule by rule
    Unify {
        /// Such as 'f(x, b) = f(a, y), z = x'; or - for standard input
        #[arg(allow_hyphen_values = true)]
        equations: String,
        /// Which equation is rewritten next
        #[arg(long, value_enum, default_value_t, help_heading = heading::STRATEGY)]
        order: Order,
        /// What to show [default: derivation; tree for svg and dot]
        #[arg(long, help_heading = heading::SHOWING)]
        view: Option<UnificationView>,
        #[command(flatten)]
        reading: Reading,
        #[command(flatten)]
        printing: Printing,
    },
    /// Run a query on a program or on inference rules, step by step
    Solve {
        /// A program (.pl, .pro) or rules (.rules); or - for standard input
        file: PathBuf,
        /// [default: the file's ?- line, or its directives]
        query: Option<String>,
        #[command(flatten)]
        reading: Reading,
        #[command(flatten)]
        solving: Solving,
        #[command(flatten)]
        printing: Printing,
    },
    /// Run every exercise of these lessons against its stated result
    Check {
        /// Lessons, or folders of lessons
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        #[command(flatten)]
        destination: Destination,
    },
    /// Mark written solutions, and name the first mistake in each
    Grade(GradeArguments),
    /// Write a lesson of new exercises, with their results
    Generate(GenerateArguments),
    /// Turn a lesson into a worksheet
    Export(ExportArguments),
    /// Write the completion script for a shell
    Completions {
        /// The shell that is to read it
        shell: clap_complete::Shell,
        #[command(flatten)]
        destination: Destination,
    },
    /// Write the manual page, for man
    Manual {
        #[command(flatten)]
        destination: Destination,
    },
}

#[derive(Debug, Args)]
#[group(skip)]
pub struct GradeArguments {
    /// Solutions, or folders of them
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The program that resolution solutions are about
    #[arg(long, value_name = "FILE")]
    pub program: Option<PathBuf>,
    /// The names that are variables: x,y,E
    #[arg(long, value_name = "NAMES", value_parser = VariableRule::parse)]
    pub vars: Option<VariableRule>,
    /// How to write the marks [default: text, or what the output file's ending says]
    #[arg(long)]
    pub format: Option<GradeFormat>,
    #[command(flatten)]
    pub destination: Destination,
}

#[derive(Debug, Args)]
#[group(skip)]
pub struct GenerateArguments {
    /// What the exercises are on
    pub topic: Topic,
    /// The same seed gives the same lesson
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// How many exercises
    #[arg(long, value_name = "N", default_value_t = 5)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=MOST_EXERCISES))]
    pub count: u64,
    /// How long they are, and which rules they need
    #[arg(long, value_enum, default_value_t)]
    pub level: Level,
    #[command(flatten)]
    pub destination: Destination,
}

#[derive(Debug, Args)]
#[group(skip)]
pub struct ExportArguments {
    /// A lesson (.md); or - for standard input
    pub lesson: PathBuf,
    /// Work out every exercise, instead of leaving room to write
    #[arg(long)]
    pub solutions: bool,
    /// Give each solution as its figure alone, with no closing lines
    #[arg(long)]
    pub bare: bool,
    /// What to write [default: latex, or markdown for an output file that ends in .md]
    #[arg(long)]
    pub format: Option<SheetFormat>,
    #[command(flatten)]
    pub destination: Destination,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum GradeFormat {
    /// A line for each solution
    Text,
    /// For scripts
    Json,
    /// A table, for scripts
    Csv,
    /// The same table, marked as UTF-8 so that Excel shows its symbols
    Excel,
}

impl GradeFormat {
    /// The usual ending of a file in this format.
    pub fn extension(self) -> &'static str {
        match self {
            GradeFormat::Text => "txt",
            GradeFormat::Json => "json",
            GradeFormat::Csv | GradeFormat::Excel => "csv",
        }
    }
}

#[derive(Debug, Default, Args)]
#[command(next_help_heading = heading::OUTPUT)]
pub struct Printing {
    /// Print in this format instead of opening the tracer [default: text, or what the output file's
    /// ending says]
    #[arg(long)]
    pub format: Option<Format>,
    /// Print the figure alone: no line of settings, no program and no closing lines
    #[arg(long)]
    pub bare: bool,
    #[command(flatten)]
    pub destination: Destination,
}

#[derive(Debug, Default, Args)]
pub struct Destination {
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
}
