//! How steps are put before an audience: autoplay, presenter mode, and holding back a result.

use std::time::Duration;

use super::host::Time;
use crate::text::{Line, Tone, prose};

/// The pause between two steps of autoplay at each speed, in milliseconds, slowest first.
const PAUSES: [u64; 6] = [4000, 2000, 1000, 500, 200, 50];
/// One step a second.
const USUAL_SPEED: usize = 2;

#[derive(Debug)]
pub struct Presenter {
    /// In presenter mode, the main pane has the screen to itself.
    pub is_presenting: bool,
    /// Each step is put to the class as a question before it is shown.
    pub holds_back: bool,
    /// The next step has been asked, and is not shown yet.
    pub is_asking: bool,
    /// When autoplay takes its next step. None while it is off.
    next_step: Option<Time>,
    /// An index into [`PAUSES`].
    speed: usize,
}

impl Default for Presenter {
    fn default() -> Presenter {
        Presenter {
            is_presenting: false,
            holds_back: false,
            is_asking: false,
            next_step: None,
            speed: USUAL_SPEED,
        }
    }
}

impl Presenter {
    pub fn is_playing(&self) -> bool {
        self.next_step.is_some()
    }

    /// Plans the next step of autoplay for one pause after `now`.
    pub fn play(&mut self, now: Time) {
        self.next_step = Some(now + Duration::from_millis(PAUSES[self.speed]));
    }

    pub fn stop(&mut self) {
        self.next_step = None;
    }

    pub fn is_step_due(&self, now: Time) -> bool {
        self.next_step.is_some_and(|due| due <= now)
    }

    pub fn speed_up(&mut self) {
        self.speed = (self.speed + 1).min(PAUSES.len() - 1);
    }

    pub fn slow_down(&mut self) {
        self.speed = self.speed.saturating_sub(1);
    }

    pub fn describe_speed(&self) -> String {
        let seconds = Duration::from_millis(PAUSES[self.speed]).as_secs_f64();
        format!("Autoplay takes a step every {seconds} s.")
    }

    /// What is switched on, for the top of the screen.
    pub fn status(&self) -> Vec<Line> {
        let mut status = Vec::new();
        if self.is_playing() {
            status.push(prose("playing").toned(Tone::Warning));
        }
        if self.holds_back {
            status.push(prose("holding back").toned(Tone::Warning));
        }
        status
    }
}
