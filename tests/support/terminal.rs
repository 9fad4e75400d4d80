//! Driving the real binary in a pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// Each frame ends by hiding the cursor.
const END_OF_FRAME: &[u8] = b"\x1b[?25l";

/// A running program, and the screen that a user would see. Dropping it ends the program.
pub struct Terminal {
    /// The terminal emulator, which has the screen.
    pub parser: vt100::Parser,
    /// Everything that the program has written.
    pub bytes: Vec<u8>,
    pub child: Box<dyn Child + Send + Sync>,
    pub master: Box<dyn MasterPty + Send>,
    /// The length of `bytes` when the last key was pressed.
    pressed_at: usize,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    /// The program keeps its progress here, and not among the user's own.
    _data_folder: tempfile::TempDir,
}

impl Terminal {
    /// Starts sigmahat on a screen of this `size`, in columns and rows.
    pub fn sigmahat(
        arguments: &[&str],
        environment: &[(&str, &str)],
        size: (u16, u16),
    ) -> Terminal {
        Terminal::start(env!("CARGO_BIN_EXE_sigmahat"), arguments, environment, size)
    }

    /// Starts any program in the project's folder.
    pub fn start(
        program: &str,
        arguments: &[&str],
        environment: &[(&str, &str)],
        (columns, rows): (u16, u16),
    ) -> Terminal {
        let data_folder = tempfile::tempdir().unwrap();
        let mut command = CommandBuilder::new(program);
        command.args(arguments);
        command.cwd(env!("CARGO_MANIFEST_DIR"));
        command.env_remove("NO_COLOR");
        command.env_remove("VISUAL");
        command.env("TERM", "xterm");
        command.env("SIGMAHAT_DATA", data_folder.path());
        for (name, value) in environment {
            command.env(name, value);
        }
        let system = portable_pty::native_pty_system();
        let pair = system.openpty(pty_size(columns, rows)).unwrap();
        Terminal {
            parser: vt100::Parser::new(rows, columns, 0),
            bytes: Vec::new(),
            pressed_at: 0,
            child: pair.slave.spawn_command(command).unwrap(),
            output: read_in_background(pair.master.try_clone_reader().unwrap()),
            keyboard: pair.master.take_writer().unwrap(),
            master: pair.master,
            _data_folder: data_folder,
        }
    }

    pub fn press(&mut self, keys: &str) -> &mut Terminal {
        self.pressed_at = self.bytes.len();
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    pub fn wait_until(&mut self, holds: impl Fn(&vt100::Screen) -> bool) -> &mut Terminal {
        while !holds(self.parser.screen()) {
            self.read();
        }
        self
    }

    /// Waits for the end of the frame that is being drawn, or that the last key asked for.
    #[track_caller]
    pub fn wait_for_frame(&mut self) -> &mut Terminal {
        while !self.bytes[self.pressed_at..].ends_with(END_OF_FRAME) {
            self.read();
        }
        self
    }

    #[track_caller]
    fn read(&mut self) {
        let Ok(chunk) = self.output.recv_timeout(PATIENCE) else {
            panic!("waited in vain on:\n{}", self.parser.screen().contents())
        };
        self.parser.process(&chunk);
        self.bytes.extend(chunk);
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Terminal {
        self.wait_until(|screen| screen.contents().contains(text))
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Terminal {
        self.parser.screen_mut().set_size(rows, columns);
        self.master.resize(pty_size(columns, rows)).unwrap();
        self
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

fn pty_size(cols: u16, rows: u16) -> PtySize {
    PtySize {
        rows,
        cols,
        ..PtySize::default()
    }
}

/// A read cannot time out, so a thread does the reading, and the test waits on a channel.
fn read_in_background(mut screen: Box<dyn Read + Send>) -> Receiver<Vec<u8>> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        let mut chunk = [0; 65536];
        while let Ok(length @ 1..) = screen.read(&mut chunk) {
            let _ = sender.send(chunk[..length].to_vec());
        }
    });
    receiver
}
