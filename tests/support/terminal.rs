//! Driving the real binary in a pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Terminal {
    pub parser: vt100::Parser,
    /// Everything that the program has written.
    pub bytes: Vec<u8>,
    pub child: Box<dyn Child + Send + Sync>,
    pub master: Box<dyn MasterPty + Send>,
    pressed_at: usize,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    _home: tempfile::TempDir,
}

impl Terminal {
    pub fn sigmahat(
        arguments: &[&str],
        environment: &[(&str, &str)],
        (columns, rows): (u16, u16),
    ) -> Terminal {
        Terminal::start(
            env!("CARGO_BIN_EXE_sigmahat"),
            arguments,
            environment,
            (columns, rows),
        )
    }

    pub fn start(
        program: &str,
        arguments: &[&str],
        environment: &[(&str, &str)],
        (columns, rows): (u16, u16),
    ) -> Terminal {
        let pair = portable_pty::native_pty_system()
            .openpty(PtySize {
                rows,
                cols: columns,
                ..PtySize::default()
            })
            .unwrap();
        let (mut command, home) = (CommandBuilder::new(program), tempfile::tempdir().unwrap());
        command.args(arguments);
        command.cwd(env!("CARGO_MANIFEST_DIR"));
        ["NO_COLOR", "VISUAL"]
            .iter()
            .for_each(|name| command.env_remove(name));
        command.env("TERM", "xterm");
        command.env("SIGMAHAT_DATA", home.path());
        environment
            .iter()
            .for_each(|(name, value)| command.env(name, value));
        let (child, mut screen, (sender, output)) = (
            pair.slave.spawn_command(command).unwrap(),
            pair.master.try_clone_reader().unwrap(),
            channel(),
        );
        std::thread::spawn(move || {
            let mut chunk = [0; 65536];
            while let Ok(length @ 1..) = screen.read(&mut chunk) {
                let _ = sender.send(chunk[..length].to_vec());
            }
        });
        let keyboard = pair.master.take_writer().unwrap();
        Terminal {
            parser: vt100::Parser::new(rows, columns, 0),
            bytes: Vec::new(),
            pressed_at: 0,
            child,
            master: pair.master,
            keyboard,
            output,
            _home: home,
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

    /// Waits for the end of the frame that is being drawn, or that the last key asked for. Each ends by hiding the cursor.
    #[track_caller]
    pub fn wait_for_frame(&mut self) -> &mut Terminal {
        while !self.bytes[self.pressed_at..].ends_with(b"\x1b[?25l") {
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
        self.master
            .resize(PtySize {
                rows,
                cols: columns,
                ..PtySize::default()
            })
            .unwrap();
        self
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}
