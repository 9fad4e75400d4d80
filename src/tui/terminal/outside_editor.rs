//! Running the editor that the user has chosen in `VISUAL` or `EDITOR`.

use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use crate::files;
use crate::signals::{JobControl, Termination};

const POLL_EVERY: Duration = Duration::from_millis(10);
/// How long an editor that is asked to end gets to put the terminal in order.
const LAST_PATIENCE: Duration = Duration::from_secs(2);

/// Waits until the editor ends, or this program is asked to. An error is a sentence for the user.
pub fn run(path: &Path, termination: &Termination, jobs: &JobControl) -> Result<(), String> {
    let chosen = ["VISUAL", "EDITOR"].into_iter().find_map(|name| {
        std::env::var(name)
            .ok()
            .filter(|value| !value.trim().is_empty())
    });
    let command = chosen.unwrap_or_else(|| if cfg!(windows) { "notepad" } else { "vi" }.to_owned());
    let (program, arguments) = split(
        &command,
        if cfg!(windows) {
            Backslash::IsPlain
        } else {
            Backslash::Escapes
        },
    );
    // Windows itself looks only for an .exe, and `code` is `code.cmd` there.
    #[cfg(windows)]
    let program = which::which(&program).unwrap_or(program);
    // A name that starts with a dash would be taken for a flag.
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut editor = Command::new(program);
    editor.args(arguments).arg(path);
    // After piped input, our own standard input is used up, and is not the keyboard.
    #[cfg(unix)]
    if !std::io::IsTerminal::is_terminal(&std::io::stdin())
        && let Ok(keyboard) = std::fs::File::open("/dev/tty")
    {
        editor.stdin(keyboard);
    }
    match editor
        .spawn()
        .and_then(|editor| wait(editor, termination, jobs))
    {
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

/// None if the editor is still running when this program has to end.
fn wait(
    mut editor: Child,
    termination: &Termination,
    jobs: &JobControl,
) -> std::io::Result<Option<ExitStatus>> {
    let mut deadline = None;
    loop {
        let status = editor.try_wait()?;
        termination.forget_keyboard();
        if status.is_some() || deadline.is_some_and(|deadline| Instant::now() > deadline) {
            return Ok(status);
        }
        if termination.is_asked() && deadline.is_none() {
            deadline = Some(Instant::now() + LAST_PATIENCE);
            #[cfg(unix)]
            let _ = rustix::process::kill_process(
                rustix::process::Pid::from_child(&editor),
                rustix::process::Signal::TERM,
            );
        }
        if jobs.is_asked_to_stop() {
            jobs.stop();
        }
        std::thread::sleep(POLL_EVERY);
    }
}

#[derive(Clone, Copy)]
enum Backslash {
    Escapes,
    /// As in the paths of Windows.
    IsPlain,
}

/// The program and its arguments. The program's path may have spaces without quotes, if there is such a file.
fn split(command: &str, backslash: Backslash) -> (PathBuf, Vec<PathBuf>) {
    let command = command.trim();
    let words = |text: &str| {
        let escaped = match backslash {
            Backslash::Escapes => text.to_owned(),
            Backslash::IsPlain => text.replace('\\', r"\\"),
        };
        let words = shlex::split(&escaped)
            .unwrap_or_else(|| text.split_whitespace().map(str::to_owned).collect());
        words
            .iter()
            .map(|word| files::expand_home(word))
            .collect::<Vec<_>>()
    };
    let mut word_ends =
        std::iter::once(command.len()).chain(command.rmatch_indices(' ').map(|(at, _)| at));
    if let Some(end) = word_ends.find(|&end| files::expand_home(&command[..end]).is_file()) {
        return (files::expand_home(&command[..end]), words(&command[end..]));
    }
    let mut words = words(command).into_iter();
    (
        words.next().unwrap_or_else(|| command.into()),
        words.collect(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(command: &str, backslash: Backslash) -> Vec<String> {
        let (program, arguments) = split(command, backslash);
        std::iter::once(program)
            .chain(arguments)
            .map(|word| word.display().to_string())
            .collect()
    }

    #[test]
    fn a_command_is_split_as_its_system_would() {
        assert_eq!(
            words(r"C:\Tools\np.exe -n", Backslash::IsPlain),
            [r"C:\Tools\np.exe", "-n"]
        );
        assert_eq!(
            words(r#""C:\My Tools\code.cmd" --wait"#, Backslash::IsPlain),
            [r"C:\My Tools\code.cmd", "--wait"]
        );
        assert_eq!(
            words(r"/my\ tools/ed 'a b'", Backslash::Escapes),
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
            words(&format!("{editor} -w"), Backslash::Escapes),
            [editor.as_str(), "-w"]
        );
    }
}
