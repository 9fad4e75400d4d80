//! Reading events from the terminal.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use crossterm::event::{self, Event};

use crate::tui::keys::{Keys, join_paste, text_of};

/// With no time at all, crossterm does not look at the terminal.
pub const GLANCE: Duration = Duration::from_millis(1);
/// Nobody types this fast, so keys that follow each other so closely were pasted.
const PASTE_GAP: Duration = Duration::from_millis(5);
/// How long past its time crossterm may take to answer.
const GRACE: Duration = Duration::from_millis(100);

/// Reads on a thread of its own, and only when asked. After a hang-up or half an escape sequence, crossterm's `poll`
/// does not return in time, and the program would stand still if it waited there itself.
pub struct Keyboard {
    ask: Sender<Duration>,
    events: Receiver<io::Result<Option<Event>>>,
    /// The thread has been asked, and has not answered yet.
    is_reading: bool,
    keys: Keys,
}

impl Keyboard {
    pub fn new() -> Keyboard {
        let ((ask, asked), (reply, events)) = (channel(), channel());
        let read = |patience| event::poll(patience)?.then(event::read).transpose();
        std::thread::spawn(move || {
            asked
                .into_iter()
                .try_for_each(|patience| reply.send(read(patience)))
        });
        Keyboard {
            ask,
            events,
            is_reading: false,
            keys: Keys::default(),
        }
    }

    /// None if nothing happens within `patience`.
    pub fn next(&mut self, patience: Duration, is_typing: bool) -> io::Result<Option<Event>> {
        while let Some(event) = self.read(patience)? {
            if let Some(event) = self.keys.translate(event, is_typing) {
                return Ok(Some(event));
            }
        }
        Ok(None)
    }

    /// For while text is typed: `first`, and the text that comes in one go with it.
    pub fn burst_from(&mut self, first: Event) -> io::Result<Vec<Event>> {
        let mut events = vec![first];
        while events.last().and_then(text_of).is_some()
            && let Some(event) = self.next(PASTE_GAP, true)?
        {
            events.push(event);
        }
        Ok(join_paste(events))
    }

    fn read(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        if !std::mem::replace(&mut self.is_reading, true) {
            self.ask.send(patience).map_err(io::Error::other)?;
        }
        match self.events.recv_timeout(patience + GRACE) {
            Ok(event) => {
                self.is_reading = false;
                event
            }
            Err(RecvTimeoutError::Timeout) if io::stdout().is_terminal() => Ok(None),
            Err(_) => Err(io::Error::other("the terminal has closed")),
        }
    }
}
