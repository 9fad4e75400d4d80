//! Owning the terminal: the event loop, and giving the terminal back whatever happens.

use std::io::{self, IsTerminal, Stdout, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use anyhow::Context;
use crossterm::event::{self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::{App, Request};

/// How long to wait for a key before looking at the clock, the signals and the open file.
const PATIENCE: Duration = Duration::from_millis(50);

const GLANCE: Duration = Duration::from_millis(1);

type Screen = Terminal<CrosstermBackend<io::BufWriter<Stdout>>>;

fn take_terminal() -> io::Result<Screen> {
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, Clear(ClearType::All), EnableMouseCapture)?;
    // Old Windows consoles have no bracketed paste, and manage without.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    Terminal::new(CrosstermBackend::new(io::BufWriter::new(io::stdout())))
}

/// Each part is tried even if one before it fails.
fn restore_terminal() {
    let _ = execute!(io::stdout(), DisableBracketedPaste);
    let _ = execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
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
    let is_terminated = Arc::new(AtomicBool::new(false));
    for &signal in signal_hook::consts::TERM_SIGNALS {
        signal_hook::flag::register(signal, is_terminated.clone())?;
    }
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGHUP, is_terminated.clone())?;
    let ended = restoring(|| event_loop(&mut app, &is_terminated));
    if let Some(path) = app.rescue_edits() {
        let _ = writeln!(io::stderr(), "Your unsaved edits are in {}", path.display());
    }
    ended
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        .context("cannot use this terminal; --format text prints instead")
}

fn event_loop(app: &mut App, is_terminated: &AtomicBool) -> io::Result<()> {
    let (mut screen, mut is_stale, keyboard) = (take_terminal()?, true, Keyboard::new());
    while !is_terminated.load(Ordering::Relaxed) {
        if std::mem::take(&mut is_stale) {
            screen.draw(|frame| {
                app.draw(frame.buffer_mut()).into_iter().for_each(|cursor| frame.set_cursor_position(cursor))
            })?;
        }
        let mut patience = if app.is_busy() { Duration::ZERO } else { PATIENCE };
        // Keys that are held down are all taken before the next frame, so the screen never lags behind them.
        while app.request.is_none()
            && let Some(event) = keyboard.next(std::mem::take(&mut patience), is_terminated)?
        {
            is_stale |=
                !matches!(event, event::Event::Mouse(event::MouseEvent { kind: event::MouseEventKind::Moved, .. }));
            app.handle(event);
        }
        is_stale |= app.tick(Instant::now()) | app.watch_files();
        let Some(request) = app.request.take() else { continue };
        if request == Request::Quit {
            break;
        }
        restore_terminal();
        match request {
            Request::Editor(path) => {
                app.edited_outside(&path, open_editor(&path));
                // Ctrl-C in the editor was not meant for us.
                is_terminated.store(false, Ordering::Relaxed);
            }
            _ => suspend(),
        }
        (screen, is_stale) = (take_terminal()?, true);
    }
    Ok(())
}

/// Reads events on a thread of its own, and only when asked. Once the terminal has hung up, crossterm's `poll` never
/// returns, and the program would spin on for ever if it waited there itself.
struct Keyboard {
    ask: Sender<Duration>,
    events: Receiver<io::Result<Option<event::Event>>>,
}

impl Keyboard {
    fn new() -> Keyboard {
        let ((ask, asked), (reply, events)) = (channel(), channel());
        // With no time at all, crossterm does not look at the terminal.
        let read = |patience: Duration| event::poll(patience.max(GLANCE))?.then(event::read).transpose();
        std::thread::spawn(move || asked.into_iter().try_for_each(|patience| reply.send(read(patience))));
        Keyboard { ask, events }
    }

    fn next(&self, patience: Duration, is_terminated: &AtomicBool) -> io::Result<Option<event::Event>> {
        self.ask.send(patience).map_err(io::Error::other)?;
        loop {
            match self.events.recv_timeout(2 * PATIENCE) {
                Ok(event) => return event,
                Err(RecvTimeoutError::Timeout)
                    if !is_terminated.load(Ordering::Relaxed) && io::stdout().is_terminal() => {}
                Err(_) => return Err(io::Error::other("the terminal has closed")),
            }
        }
    }
}

/// Windows has no job control, so there Ctrl-Z only draws the screen again.
fn suspend() {
    #[cfg(unix)]
    let _ = signal_hook::low_level::raise(signal_hook::consts::SIGTSTP);
}

fn open_editor(path: &Path) -> Result<(), String> {
    let chosen = ["VISUAL", "EDITOR"]
        .into_iter()
        .find_map(|name| std::env::var(name).ok().filter(|value| !value.trim().is_empty()));
    let command = chosen.unwrap_or_else(|| if cfg!(windows) { "notepad" } else { "vi" }.to_owned());
    let words =
        if Path::new(&command).is_file() { None } else { shlex::split(&command).filter(|words| !words.is_empty()) };
    let words = words.unwrap_or_else(|| vec![command.clone()]);
    let status = std::process::Command::new(&words[0]).args(&words[1..]).arg(path).status();
    status.map(drop).map_err(|error| {
        format!("Cannot start the editor `{command}`: {}. Set EDITOR, or press e.", crate::files::cause(&error))
    })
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
        let pair = portable_pty::native_pty_system().openpty(portable_pty::PtySize::default()).unwrap();
        let mut command = portable_pty::CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_is_reported_on_the_restored_terminal"]);
        command.env(INSIDE, "1");
        command.env("RUST_BACKTRACE", "0");
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut written = Vec::new();
        pair.master.try_clone_reader().unwrap().read_to_end(&mut written).unwrap();
        child.wait().unwrap();

        let mut parser = vt100::Parser::default();
        let was_taken = written.chunks(1).fold(false, |was_taken, byte| {
            parser.process(byte);
            was_taken || parser.screen().alternate_screen()
        });
        let screen = parser.screen();
        assert!(was_taken && !screen.alternate_screen());
        assert!(screen.contents().contains("on purpose"), "{}", screen.contents());
        assert!(format!("{:?}", pair.master.get_termios().unwrap().local_flags).contains("ICANON"));
    }
}
