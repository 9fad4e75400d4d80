//! `export`, `generate`, `completions` and `manual`: the commands that write one document.

use std::io::{self, Write};

use anyhow::anyhow;
use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::arguments::{Arguments, Destination, ExportArguments, GenerateArguments};
use super::console::Console;
use super::{Status, Stop};
use crate::exercise::generate;
use crate::export::{self, Edition, SheetFormat};
use crate::files;
use crate::syntax::{Diagnostic, Severity};

/// `sigmahat export`: a lesson as a worksheet.
pub fn worksheet(arguments: &ExportArguments, console: Console) -> Result<Status, Stop> {
    let destination = &arguments.destination;
    let suggested = if destination.ending() == SheetFormat::Markdown.extension() {
        SheetFormat::Markdown
    } else {
        SheetFormat::Latex
    };
    let format = destination.choose_format(arguments.format, suggested, SheetFormat::extension)?;
    destination.spare([&arguments.lesson])?;

    let mut lesson = files::read_lesson(&arguments.lesson);
    let is_error = |diagnostic: &Diagnostic| diagnostic.severity == Severity::Error;
    if lesson.diagnostics.iter().any(is_error) {
        return Err(Stop::Unreadable(lesson.diagnostics));
    }
    console.report(&lesson.diagnostics);

    for exercise in &mut lesson.exercises {
        exercise.words.options.bare |= arguments.bare;
    }
    let edition = if arguments.solutions {
        Edition::WithSolutions
    } else {
        Edition::WithRoomToWrite
    };
    let sheet = export::worksheet(&lesson, edition, format, console.charset);
    console.write_exported(destination, &sheet.map_err(Stop::Unreadable)?)?;
    Ok(Status::Yes)
}

/// `sigmahat generate`: a lesson of new exercises.
pub fn generate(arguments: &GenerateArguments, console: Console) -> Result<Status, Stop> {
    arguments.destination.check_suits("md")?;
    let count = arguments.count as usize;
    let lesson = generate::lesson(arguments.topic, arguments.level, arguments.seed, count);
    let lesson = lesson.ok_or_else(|| {
        anyhow!("this level does not have {count} different exercises: ask for fewer")
    })?;
    console.write_text(&arguments.destination, &console.spell(&lesson))?;
    Ok(Status::Yes)
}

/// `sigmahat completions`: the script with which a shell completes our arguments.
pub fn completions(
    shell: Shell,
    destination: &Destination,
    console: Console,
) -> Result<Status, Stop> {
    destination.check_suits("txt")?;
    let script = match shell {
        Shell::Zsh => zsh_script(),
        _ => completion_script(shell, Arguments::command()),
    };
    console.write_text(destination, &script)?;
    Ok(Status::Yes)
}

fn completion_script(shell: Shell, mut command: Command) -> String {
    // The generator panics when a write fails, so it does not get the pipe itself.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "sigmahat", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// The generator for zsh takes `PATH` for a word before the command, and so looks for the command
/// in the second word. It gets the command line without `PATH`, and files are then offered beside
/// the commands.
fn zsh_script() -> String {
    const ONLY_COMMANDS: &str = r#"":: :_sigmahat_commands""#;
    const COMMANDS_AND_FILES: &str = r#"":: :{_sigmahat_commands; _files}""#;

    let whole = Arguments::command();
    let flags = whole.get_arguments().filter(|flag| !flag.is_positional());
    let without_path = Command::new("sigmahat")
        .version(env!("CARGO_PKG_VERSION"))
        .args(flags.cloned())
        .subcommands(whole.get_subcommands().cloned());
    completion_script(Shell::Zsh, without_path).replace(ONLY_COMMANDS, COMMANDS_AND_FILES)
}

/// `sigmahat manual`: one page for `man`, with a section for each command.
pub fn manual(destination: &Destination, console: Console) -> Result<Status, Stop> {
    destination.check_suits("txt")?;
    console.write(destination, write_manual)?;
    Ok(Status::Yes)
}

fn write_manual(out: &mut dyn Write) -> io::Result<()> {
    let command = Arguments::command().disable_help_subcommand(true);
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    for subcommand in command.get_subcommands() {
        out.write_all(manual_section(subcommand)?.as_bytes())?;
    }
    page.render_extra_section(out)
}

/// The options of a command, under its name and its description.
fn manual_section(command: &Command) -> io::Result<String> {
    let mut options = Vec::new();
    Man::new(command.clone()).render_options_section(&mut options)?;
    let name = command.get_name().to_uppercase();
    let description = command.get_about().unwrap_or_default();
    // Each group of flags comes as a section, and is a part of this one.
    let options = String::from_utf8_lossy(&options)
        .replace(".SH OPTIONS\n", "")
        .replace(".SH ", ".SS ");
    Ok(format!(
        ".SH \"SIGMAHAT {name}\"\n{description}.\n{options}"
    ))
}
