//! Reading events from the terminal.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use crossterm::event::{self, Event};

use super::keys::{KeyNormaliser, join_paste, text_of};
use crate::tui::app::Focus;

/// The shortest wait for an event. With no time at all, crossterm does not look at the terminal.
pub const GLANCE: Duration = Duration::from_millis(1);
/// Nobody types this fast, so keys that follow each other so closely were pasted.
const PASTE_GAP: Duration = Duration::from_millis(5);
/// How long past its time crossterm may take to answer.
const GRACE: Duration = Duration::from_millis(100);

/// Reads on a thread of its own, and only when asked.
///
/// After a hang-up or half an escape sequence, crossterm's `poll` does not return in time, and the
/// program would stand still if it waited there itself.
pub struct Keyboard {
    /// Asks the thread to wait this long for one event.
    requests: Sender<Duration>,
    replies: Receiver<io::Result<Option<Event>>>,
    /// The thread has been asked, and has not answered yet.
    is_reading: bool,
    normaliser: KeyNormaliser,
}

impl Keyboard {
    pub fn new() -> Keyboard {
        let (requests, incoming) = channel();
        let (outgoing, replies) = channel();
        std::thread::spawn(move || {
            for patience in incoming {
                if outgoing.send(wait_for_event(patience)).is_err() {
                    break;
                }
            }
        });
        Keyboard {
            requests,
            replies,
            is_reading: false,
            normaliser: KeyNormaliser::default(),
        }
    }

    /// None if nothing happens within `patience`.
    pub fn next(&mut self, patience: Duration, focus: Focus) -> io::Result<Option<Event>> {
        while let Some(event) = self.read(patience)? {
            if let Some(event) = self.normaliser.normalise(event, focus) {
                return Ok(Some(event));
            }
        }
        Ok(None)
    }

    /// `first`, and while text is being typed, the text that comes in one go with it.
    pub fn burst_from(&mut self, first: Event, focus: Focus) -> io::Result<Vec<Event>> {
        let mut events = vec![first];
        while focus == Focus::Text
            && events.last().and_then(text_of).is_some()
            && let Some(event) = self.next(PASTE_GAP, focus)?
        {
            events.push(event);
        }
        Ok(join_paste(events))
    }

    fn read(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        if !self.is_reading {
            self.is_reading = true;
            self.requests.send(patience).map_err(io::Error::other)?;
        }
        match self.replies.recv_timeout(patience + GRACE) {
            Ok(reply) => {
                self.is_reading = false;
                reply
            }
            Err(RecvTimeoutError::Timeout) if io::stdout().is_terminal() => Ok(None),
            Err(_) => Err(io::Error::other("the terminal has closed")),
        }
    }
}

fn wait_for_event(patience: Duration) -> io::Result<Option<Event>> {
    if event::poll(patience)? {
        event::read().map(Some)
    } else {
        Ok(None)
    }
}
