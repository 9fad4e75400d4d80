//! Owning the terminal: the event loop, and giving the terminal back whatever happens.

pub mod keyboard;
pub mod outside_editor;

use std::io::{self, Stdout, Write};
use std::time::{Duration, Instant};

use anyhow::Context;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
    MouseEventKind,
};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use self::keyboard::{GLANCE, Keyboard};
use super::app::{App, Request};
use crate::files;
use crate::signals::{JobControl, Termination};

/// How long to wait for a key before looking at the clock, the signals and the open file.
const PATIENCE: Duration = Duration::from_millis(50);

type Screen = Terminal<CrosstermBackend<io::BufWriter<Stdout>>>;

fn take_terminal() -> io::Result<Screen> {
    // After `bg`, this stops the program until `fg`. Until then the terminal's settings are the shell's, not ours to keep.
    #[cfg(unix)]
    let _ = rustix::termios::tcdrain(io::stdout());
    terminal::enable_raw_mode()?;
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        Clear(ClearType::All),
        EnableMouseCapture
    )?;
    // Old Windows consoles have no bracketed paste, and manage without.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    Terminal::new(CrosstermBackend::new(io::BufWriter::new(io::stdout())))
}

/// Each part is tried even if one before it fails.
fn restore_terminal() {
    let _ = execute!(io::stdout(), DisableBracketedPaste);
    let _ = execute!(
        io::stdout(),
        DisableMouseCapture,
        LeaveAlternateScreen,
        cursor::Show
    );
    let _ = terminal::disable_raw_mode();
}

/// Gives the terminal back however `work` ends, and before a panic is reported, so that the report can be read.
fn restoring<T>(work: impl FnOnce() -> T) -> std::thread::Result<T> {
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        restore_terminal();
        report_panic(panic);
    }));
    // Only once: leaving the alternate screen again would move the cursor back over the report.
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).inspect(|_| restore_terminal())
}

pub fn run(mut app: App) -> anyhow::Result<()> {
    let (termination, jobs) = (Termination::hold_back()?, JobControl::take_over()?);
    let ended = restoring(|| event_loop(&mut app, &termination, &jobs));
    // After a hang-up there is no terminal to write to, and then the next start offers the edits.
    let _ = match app.rescue_edits() {
        Ok(paths) => paths.iter().try_for_each(|path| {
            writeln!(io::stderr(), "Your unsaved edits are in {}", path.display())
        }),
        Err(error) => writeln!(
            io::stderr(),
            "Your unsaved edits could not be kept: {}.",
            files::cause(&error)
        ),
    };
    drop(app);
    termination.release();
    ended
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        .context("cannot use this terminal; --format text prints instead")
}

fn event_loop(app: &mut App, termination: &Termination, jobs: &JobControl) -> io::Result<()> {
    let (mut screen, mut is_stale, mut keyboard) = (take_terminal()?, true, Keyboard::new());
    while !termination.is_asked() {
        if std::mem::take(&mut is_stale) {
            screen.draw(|frame| {
                app.draw(frame.buffer_mut())
                    .into_iter()
                    .for_each(|cursor| frame.set_cursor_position(cursor))
            })?;
        }
        is_stale |= take_events(app, &mut keyboard)?;
        is_stale |= app.tick(Instant::now());
        let request = app.request.take();
        if request == Some(Request::Quit) {
            break;
        }
        if request.is_none() && !jobs.is_asked_to_stop() && !jobs.has_continued() {
            continue;
        }
        restore_terminal();
        // Anything can happen to a program that is not looking.
        let _ = app.rescue_edits();
        match request {
            Some(Request::Editor(path)) => {
                app.edited_outside(&path, outside_editor::run(&path, termination, jobs))
            }
            Some(_) => {
                jobs.ask_job_to_stop();
                jobs.stop();
            }
            None if jobs.is_asked_to_stop() => jobs.stop(),
            None => {}
        }
        if !termination.is_asked() {
            (screen, is_stale) = (take_terminal()?, true);
        }
    }
    Ok(())
}

/// Takes all that is there before the next frame, so that the screen never lags behind a key that is held down.
/// True if the screen may have changed.
fn take_events(app: &mut App, keyboard: &mut Keyboard) -> io::Result<bool> {
    let patience = if app.is_busy() { GLANCE } else { PATIENCE };
    let mut events = match keyboard.next(patience, app.is_typing())? {
        Some(first) if app.is_typing() => keyboard.burst_from(first)?,
        first => first.into_iter().collect(),
    };
    let mut has_changed = false;
    while !events.is_empty() {
        for event in events.drain(..) {
            has_changed |= event
                .as_mouse_event()
                .is_none_or(|mouse| mouse.kind != MouseEventKind::Moved);
            app.handle(event);
        }
        if app.request.is_none() {
            events.extend(keyboard.next(GLANCE, app.is_typing())?);
        }
    }
    Ok(has_changed)
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use super::*;

    /// No input makes the program panic, so this test runs itself in a pseudo-terminal and panics there.
    #[test]
    fn a_panic_is_reported_on_the_restored_terminal() {
        const INSIDE: &str = "SIGMAHAT_TEST_PANIC";
        if std::env::var_os(INSIDE).is_some() {
            let _ = restoring(|| take_terminal().map(|_screen| panic!("on purpose")));
            return;
        }
        let pair = portable_pty::native_pty_system()
            .openpty(portable_pty::PtySize::default())
            .unwrap();
        let mut command = portable_pty::CommandBuilder::new(std::env::current_exe().unwrap());
        command.args([
            "--nocapture",
            "a_panic_is_reported_on_the_restored_terminal",
        ]);
        command.env(INSIDE, "1");
        command.env("RUST_BACKTRACE", "0");
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut written = Vec::new();
        pair.master
            .try_clone_reader()
            .unwrap()
            .read_to_end(&mut written)
            .unwrap();
        child.wait().unwrap();

        let mut parser = vt100::Parser::default();
        let was_taken = written.chunks(1).fold(false, |was_taken, byte| {
            parser.process(byte);
            was_taken || parser.screen().alternate_screen()
        });
        let screen = parser.screen();
        assert!(was_taken && !screen.alternate_screen());
        assert!(
            screen.contents().contains("on purpose"),
            "{}",
            screen.contents()
        );
        assert!(format!("{:?}", pair.master.get_termios().unwrap().local_flags).contains("ICANON"));
    }
}
