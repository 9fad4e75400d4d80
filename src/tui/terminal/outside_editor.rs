//! Running the editor that the user has chosen in `VISUAL` or `EDITOR`.

use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use crate::files;
use crate::signals::{JobControl, Termination};

/// How often to look at the editor and at the signals.
const POLL_EVERY: Duration = Duration::from_millis(10);
/// How long an editor that is asked to end gets to put the terminal in order.
const LAST_PATIENCE: Duration = Duration::from_secs(2);

const DEFAULT_EDITOR: &str = if cfg!(windows) { "notepad" } else { "vi" };

/// What a backslash means in a command line.
#[derive(Clone, Copy)]
enum Backslash {
    Escapes,
    /// As in the paths of Windows.
    IsPlain,
}

const BACKSLASH: Backslash = if cfg!(windows) {
    Backslash::IsPlain
} else {
    Backslash::Escapes
};

/// Waits until the editor ends, or this program is asked to. An error is a sentence for the user.
pub fn run(path: &Path, termination: &Termination, jobs: &JobControl) -> Result<(), String> {
    let command = chosen_editor();
    let ended = start(&command, path).and_then(|editor| wait(editor, termination, jobs));
    match ended {
        Ok(Some(status)) if !status.success() => {
            Err(format!("The editor `{command}` failed ({status})."))
        }
        Ok(_) => Ok(()),
        Err(error) => Err(format!(
            "Cannot start the editor `{command}`: {}. Set EDITOR, or press e.",
            files::cause(&error)
        )),
    }
}

fn chosen_editor() -> String {
    for variable in ["VISUAL", "EDITOR"] {
        if let Ok(command) = std::env::var(variable)
            && !command.trim().is_empty()
        {
            return command;
        }
    }
    DEFAULT_EDITOR.to_owned()
}

fn start(command: &str, path: &Path) -> io::Result<Child> {
    let (program, arguments) = split(command, BACKSLASH);
    // Windows itself looks only for an .exe, and `code` is `code.cmd` there.
    #[cfg(windows)]
    let program = which::which(&program).unwrap_or(program);
    // A name that starts with a dash would be taken for a flag.
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut editor = Command::new(program);
    editor.args(arguments).arg(path);
    // After piped input, our own standard input is used up, and is not the keyboard.
    #[cfg(unix)]
    if !io::IsTerminal::is_terminal(&io::stdin())
        && let Ok(keyboard) = std::fs::File::open("/dev/tty")
    {
        editor.stdin(keyboard);
    }
    editor.spawn()
}

/// None if the editor is still running when this program has to end.
fn wait(
    mut editor: Child,
    termination: &Termination,
    jobs: &JobControl,
) -> io::Result<Option<ExitStatus>> {
    let mut deadline = None;
    loop {
        let status = editor.try_wait()?;
        termination.forget_keyboard();
        let is_overdue = deadline.is_some_and(|deadline| Instant::now() > deadline);
        if status.is_some() || is_overdue {
            return Ok(status);
        }
        if termination.is_asked() && deadline.is_none() {
            deadline = Some(Instant::now() + LAST_PATIENCE);
            #[cfg(unix)]
            ask_to_end(&editor);
        }
        if jobs.is_asked_to_stop() {
            jobs.stop();
        }
        std::thread::sleep(POLL_EVERY);
    }
}

#[cfg(unix)]
fn ask_to_end(editor: &Child) {
    use rustix::process::{Pid, Signal, kill_process};

    let _ = kill_process(Pid::from_child(editor), Signal::TERM);
}

/// The program and its arguments. The program's path may have spaces without quotes, if there is
/// such a file.
fn split(command: &str, backslash: Backslash) -> (PathBuf, Vec<PathBuf>) {
    let command = command.trim();
    let spaces = command.rmatch_indices(' ').map(|(offset, _)| offset);
    for end in std::iter::once(command.len()).chain(spaces) {
        let program = files::expand_home(&command[..end]);
        if program.is_file() {
            return (program, words(&command[end..], backslash));
        }
    }
    let mut words = words(command, backslash).into_iter();
    let program = words.next().unwrap_or_else(|| command.into());
    (program, words.collect())
}

/// Splits as a shell does, or at each space if a quote is not closed.
fn words(text: &str, backslash: Backslash) -> Vec<PathBuf> {
    let escaped = match backslash {
        Backslash::Escapes => text.to_owned(),
        Backslash::IsPlain => text.replace('\\', r"\\"),
    };
    match shlex::split(&escaped) {
        Some(words) => words.iter().map(|word| files::expand_home(word)).collect(),
        None => text.split_whitespace().map(files::expand_home).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(command: &str, backslash: Backslash) -> Vec<String> {
        let (program, arguments) = split(command, backslash);
        std::iter::once(program)
            .chain(arguments)
            .map(|word| word.display().to_string())
            .collect()
    }

    #[test]
    fn a_command_is_split_as_its_system_would() {
        assert_eq!(
            parts(r"C:\Tools\np.exe -n", Backslash::IsPlain),
            [r"C:\Tools\np.exe", "-n"]
        );
        assert_eq!(
            parts(r#""C:\My Tools\code.cmd" --wait"#, Backslash::IsPlain),
            [r"C:\My Tools\code.cmd", "--wait"]
        );
        assert_eq!(
            parts(r"/my\ tools/ed 'a b'", Backslash::Escapes),
            ["/my tools/ed", "a b"]
        );
    }

    #[test]
    fn a_file_needs_no_quotes() {
        let folder = tempfile::tempdir().unwrap();
        let editor = folder
            .path()
            .join("Sublime Text's subl")
            .display()
            .to_string();
        std::fs::write(&editor, "").unwrap();
        assert_eq!(
            parts(&format!("{editor} -w"), Backslash::Escapes),
            [editor.as_str(), "-w"]
        );
    }
}
