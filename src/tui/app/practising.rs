//! Changing between watching and practising, and generating more to practise on.

use super::{App, Screen};
use crate::exercise::generate::{self, Level, Topic};
use crate::lesson::Lesson;
use crate::syntax::{Diagnostic, Source};
use crate::tui::screens::Provenance;
use crate::tui::screens::practice::{Arrival, Practice};

/// The most steps that a generated exercise has, as a rule, at the two lower levels.
const MAX_EASY_STEPS: u64 = 5;
const MAX_MEDIUM_UNIFICATION_STEPS: u64 = 8;
const MAX_MEDIUM_RESOLUTION_STEPS: u64 = 9;

impl App {
    /// Lets the learner take over from the screen on top, or stops that again.
    pub(super) fn toggle_practice(&mut self) {
        if self.top().is_practice() {
            self.screens.pop();
        } else {
            self.start_practice(Arrival::FromWatching);
        }
    }

    /// Puts a practice screen over the screen on top, if that has steps to make.
    pub(super) fn start_practice(&mut self, arrival: Arrival) {
        let (title, drill) = match self.top_mut() {
            Screen::Slideshow(slideshow) => (slideshow.title.clone(), slideshow.drill()),
            Screen::Tracer(tracer) => (tracer.title.clone(), tracer.drill()),
            _ => return,
        };
        match drill {
            Ok(drill) => {
                let mut practice = Practice::new(title, drill, arrival);
                let prompt = practice.prompt_if_needed();
                self.screens.push(Screen::Practice(Box::new(practice)));
                self.perform(prompt);
            }
            Err(reason) => self.say(reason.to_string()),
        }
    }

    /// Hands a typed reply to the practice screen.
    pub(super) fn take_answer(&mut self, answer: &Source) -> Result<(), Diagnostic> {
        if let Screen::Practice(practice) = self.top_mut() {
            let next = practice.answer(answer)?;
            self.perform(next);
        }
        Ok(())
    }

    /// The screen that has the problem on display. Practice lies over it.
    fn model_index(&self) -> usize {
        self.top_index() - usize::from(self.top().is_practice())
    }

    pub(super) fn can_open_another_exercise(&self) -> bool {
        topic_and_steps(&self.screens[self.model_index()]).is_some()
    }

    /// Opens a new exercise for practice, of the kind and about the length of the one on screen.
    pub(super) fn open_another_exercise(&mut self) {
        let model_index = self.model_index();
        let model = &self.screens[model_index];
        let Some((topic, steps)) = topic_and_steps(model) else {
            self.say("New exercises are made for unification and for resolution.");
            return;
        };
        let Some(screen) = self.generate(topic, level_for(topic, steps)) else {
            return;
        };
        if model.provenance() == Provenance::Generated && !model.has_unsaved_edits() {
            self.screens.truncate(model_index);
        } else {
            self.screens.truncate(model_index + 1);
        }
        self.screens.push(screen);
        self.start_practice(Arrival::Direct);
    }

    /// The screen for the only exercise of a new sheet.
    fn generate(&self, topic: Topic, level: Level) -> Option<Screen> {
        let seed = (self.host.new_seed)();
        let text = generate::lesson(topic, level, seed, 1)?;
        let lesson = Lesson::read(&Source::new("generated", &text));
        let screen = self.exercise_screen(&lesson, lesson.exercises.first()?);
        Some(screen.ok()?.with_provenance(Provenance::Generated))
    }
}

/// None if no exercises like the one on `screen` can be generated.
fn topic_and_steps(screen: &Screen) -> Option<(Topic, u64)> {
    match screen {
        Screen::Slideshow(slideshow) => Some((slideshow.topic()?, slideshow.length())),
        Screen::Tracer(tracer) => Some((Topic::Solve, tracer.resolvent_count().saturating_sub(1))),
        _ => None,
    }
}

fn level_for(topic: Topic, steps: u64) -> Level {
    let max_medium_steps = match topic {
        Topic::Unify => MAX_MEDIUM_UNIFICATION_STEPS,
        Topic::Solve => MAX_MEDIUM_RESOLUTION_STEPS,
    };
    if steps <= MAX_EASY_STEPS {
        Level::Easy
    } else if steps <= max_medium_steps {
        Level::Medium
    } else {
        Level::Hard
    }
}
