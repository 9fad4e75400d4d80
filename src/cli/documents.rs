//! `export`, `generate`, `completions` and `manual`: commands that write one document.

use std::path::Path;

use clap::{Command, CommandFactory};
use clap_complete::Shell;

use super::arguments::{Arguments, Destination, SheetFormat};
use super::console::Console;
use super::{Status, Stop};
use crate::exercise::generate;
use crate::exercise::generate::{Level, Topic};
use crate::export;
use crate::files;
use crate::syntax::Severity;

pub fn worksheet(
    path: &Path,
    with_solutions: bool,
    format: Option<SheetFormat>,
    destination: &Destination,
    console: Console,
) -> Result<Status, Stop> {
    let suggested = if destination.ending() == "md" {
        SheetFormat::Markdown
    } else {
        SheetFormat::Latex
    };
    let as_markdown =
        destination.choose(format, suggested, SheetFormat::extension)? == SheetFormat::Markdown;
    destination.spare([path])?;
    let lesson = files::read_lesson(path);
    if lesson
        .diagnostics
        .iter()
        .any(|diagnostic| diagnostic.severity == Severity::Error)
    {
        return Err(Stop::Unreadable(lesson.diagnostics));
    }
    console.report(&lesson.diagnostics);
    let sheet = export::worksheet(&lesson, with_solutions, as_markdown, console.ascii)
        .map_err(Stop::Unreadable)?;
    console.write_exported(destination, &sheet)?;
    Ok(Status::Yes)
}

pub fn generate(
    topic: Topic,
    level: Level,
    seed: u64,
    count: u64,
    destination: &Destination,
    console: Console,
) -> Result<Status, Stop> {
    destination.expect("md")?;
    let lesson = generate::lesson(topic, level, seed, count as usize);
    let lesson = lesson.ok_or_else(|| {
        anyhow::anyhow!("this level does not have {count} different exercises: ask for fewer")
    })?;
    console.write_exported(destination, &console.spell(&lesson).into())?;
    Ok(Status::Yes)
}

pub fn completions(
    shell: Shell,
    destination: &Destination,
    console: Console,
) -> Result<Status, Stop> {
    destination.expect("txt")?;
    let script = if shell == Shell::Zsh {
        zsh_script()
    } else {
        script(shell, Arguments::command())
    };
    console.write(destination, |out| out.write_all(script.as_bytes()))?;
    Ok(Status::Yes)
}

fn script(shell: Shell, mut command: Command) -> String {
    // The generator panics when a write fails, so it does not get the pipe itself.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "sigmahat", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// The generator takes `PATH` for a word before the command, and so looks for the command in the second word.
/// It gets the command line without `PATH`, and files are then offered beside the commands.
fn zsh_script() -> String {
    let whole = Arguments::command();
    let flags = whole
        .get_arguments()
        .filter(|argument| !argument.is_positional())
        .cloned();
    let command = Command::new("sigmahat")
        .version(env!("CARGO_PKG_VERSION"))
        .args(flags);
    script(
        Shell::Zsh,
        command.subcommands(whole.get_subcommands().cloned()),
    )
    .replace(
        "\":: :_sigmahat_commands\"",
        "\":: :{_sigmahat_commands; _files}\"",
    )
}

/// One page, with a section for each command.
pub fn manual(destination: &Destination, console: Console) -> Result<Status, Stop> {
    destination.expect("txt")?;
    let command = Arguments::command().disable_help_subcommand(true);
    console.write(destination, |out| {
        let page = clap_mangen::Man::new(command.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_options_section(out)?;
        for subcommand in command.get_subcommands() {
            let mut options = Vec::new();
            clap_mangen::Man::new(subcommand.clone()).render_options_section(&mut options)?;
            let heading = format!(
                ".SH \"SIGMAHAT {}\"\n{}.",
                subcommand.get_name().to_uppercase(),
                subcommand.get_about().unwrap_or_default()
            );
            out.write_all(
                String::from_utf8_lossy(&options)
                    .replace(".SH OPTIONS", &heading)
                    .as_bytes(),
            )?;
        }
        page.render_extra_section(out)
    })?;
    Ok(Status::Yes)
}
