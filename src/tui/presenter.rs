//! How steps are put before an audience: autoplay, presenter mode, and holding back a result.

use std::time::{Duration, Instant};

use crate::text::{Line, Tone, prose};

const PAUSES_MS: [u64; 6] = [4000, 2000, 1000, 500, 200, 50];

#[derive(Debug)]
pub struct Presenter {
    pub is_presenting: bool,
    /// Each step is asked before it is shown.
    pub holds_back: bool,
    /// The next step has been asked, and is not shown yet.
    pub is_asking: bool,
    /// When autoplay takes its next step.
    pub next_step: Option<Instant>,
    speed: usize,
}

impl Default for Presenter {
    fn default() -> Self {
        Presenter {
            is_presenting: false,
            holds_back: false,
            is_asking: false,
            next_step: None,
            speed: 2,
        }
    }
}

impl Presenter {
    pub fn play(&mut self, now: Instant) {
        self.next_step = Some(now + Duration::from_millis(PAUSES_MS[self.speed]));
    }

    pub fn change_speed(&mut self, change: i8) -> Line {
        self.speed = self
            .speed
            .saturating_add_signed(change.into())
            .min(PAUSES_MS.len() - 1);
        prose(format!(
            "Autoplay takes a step every {} s.",
            PAUSES_MS[self.speed] as f64 / 1000.0
        ))
    }

    /// For the top of the screen.
    pub fn status(&self) -> Line {
        let words = [
            (self.next_step.is_some(), "playing"),
            (self.holds_back, "holding back"),
        ];
        Line::join(
            words
                .iter()
                .filter(|word| word.0)
                .map(|word| prose(word.1).toned(Tone::Warning)),
            &prose(" · "),
        )
    }
}
