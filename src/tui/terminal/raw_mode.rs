//! Taking the terminal for the full screen, and giving it back whatever happens.

use std::io::{self, BufWriter, Stdout};
use std::panic::{self, AssertUnwindSafe};

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

pub type FullScreen = Terminal<CrosstermBackend<BufWriter<Stdout>>>;

pub fn take_terminal() -> io::Result<FullScreen> {
    let mut stdout = io::stdout();
    // After `bg`, this stops the program until `fg`. Until then the terminal's settings are the
    // shell's, and must not be remembered as the ones to restore.
    #[cfg(unix)]
    let _ = rustix::termios::tcdrain(&stdout);
    terminal::enable_raw_mode()?;
    execute!(
        stdout,
        EnterAlternateScreen,
        Clear(ClearType::All),
        EnableMouseCapture
    )?;
    // Old Windows consoles have no bracketed paste, and manage without.
    let _ = execute!(stdout, EnableBracketedPaste);
    Terminal::new(CrosstermBackend::new(BufWriter::new(stdout)))
}

/// Each part is tried even if one before it fails.
pub fn restore_terminal() {
    let mut stdout = io::stdout();
    let _ = execute!(stdout, DisableBracketedPaste);
    let _ = execute!(
        stdout,
        DisableMouseCapture,
        LeaveAlternateScreen,
        cursor::Show
    );
    let _ = terminal::disable_raw_mode();
}

/// Gives the terminal back however `work` ends. After a panic, that happens before the panic is
/// reported, so that the report can be read.
pub fn restoring<T>(work: impl FnOnce() -> T) -> std::thread::Result<T> {
    let report_panic = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        restore_terminal();
        report_panic(panic);
    }));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    // To leave the alternate screen a second time would move the cursor back over the report.
    if result.is_ok() {
        restore_terminal();
    }
    result
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    /// No input makes the program panic, so this test runs itself in a pseudo-terminal and panics
    /// there.
    #[test]
    fn a_panic_is_reported_on_the_restored_terminal() {
        const INSIDE: &str = "SIGMAHAT_TEST_PANIC";
        if std::env::var_os(INSIDE).is_some() {
            let _ = restoring(|| take_terminal().map(|_screen| panic!("on purpose")));
            return;
        }
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.arg("--nocapture");
        command.arg("a_panic_is_reported_on_the_restored_terminal");
        command.env(INSIDE, "1");
        command.env("RUST_BACKTRACE", "0");
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut written = Vec::new();
        let mut reader = pair.master.try_clone_reader().unwrap();
        reader.read_to_end(&mut written).unwrap();
        child.wait().unwrap();

        let mut parser = vt100::Parser::default();
        let mut was_taken = false;
        for byte in written {
            parser.process(&[byte]);
            was_taken |= parser.screen().alternate_screen();
        }
        assert!(was_taken && !parser.screen().alternate_screen());
        let contents = parser.screen().contents();
        assert!(contents.contains("on purpose"), "{contents}");
        let flags = pair.master.get_termios().unwrap().local_flags;
        assert!(format!("{flags:?}").contains("ICANON"));
    }
}
