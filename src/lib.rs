//! Unification and SLD resolution, one step at a time.

mod cli;
mod export;
mod files;
mod lesson;
mod options;
mod practice;
mod question;
mod resolve;
mod syntax;
mod term;
mod text;
mod tui;
mod unify;
mod view;

/// Runs the `sigmahat` command with the arguments of this process.
pub fn run() -> std::process::ExitCode {
    cli::run()
}
