//! A question and the slides that work it out, as a trace.

use std::cell::{OnceCell, RefCell};

use super::{NoDrill, Outcome, SlidesTrace, Trace, json};
use crate::exercise::drill::Drill;
use crate::exercise::questions::{Question, RefutationOutcome};
use crate::view::frame::{Emit, Medium, Request};
use crate::view::{DisplayOptions, Frame};

pub struct QuestionTrace {
    /// Writing the slides adds terms to it, and that happens when they are first looked at.
    question: RefCell<Question>,
    /// How the slides are written.
    display: DisplayOptions,
    /// A refutation can take long to find, and its report and its JSON do not use these.
    slides: OnceCell<SlidesTrace>,
}

impl QuestionTrace {
    /// The slides are written once, under `display`, whatever a later request says.
    pub fn new(question: Question, display: DisplayOptions) -> QuestionTrace {
        QuestionTrace {
            question: RefCell::new(question),
            display,
            slides: OnceCell::new(),
        }
    }

    fn slides(&self) -> &SlidesTrace {
        self.slides
            .get_or_init(|| SlidesTrace::new(self.question.borrow_mut().slides(&self.display)))
    }
}

impl Trace for QuestionTrace {
    fn name(&self) -> String {
        self.slides().name()
    }

    fn length(&self) -> u64 {
        self.slides().length()
    }

    fn frame(&mut self, step: u64, request: &Request) -> Frame {
        let mut frame = self.slides().slide_frame(step, request);
        if request.heading {
            frame.heading.variables = self.question.get_mut().heading(request.display);
        }
        frame
    }

    /// The last slide, written afresh so that its terms are as long as `display` allows.
    fn report(&mut self, _medium: Medium, display: &DisplayOptions, emit: Emit) {
        if let Some(last) = self.question.get_mut().slides(display).pop() {
            last.figures.into_iter().all(emit);
        }
    }

    /// Of the questions, only a refutation can be asked on the command line. The rest give `null`.
    fn json(&mut self) -> Result<String, json::TooLarge> {
        json::text(&json::refutation(self.question.get_mut()))
    }

    fn outcome(&self) -> Outcome {
        match self.question.borrow().refutation_outcome() {
            Some(RefutationOutcome::Refuted) | None => Outcome::Yes,
            Some(RefutationOutcome::Satisfiable) => Outcome::No,
            Some(RefutationOutcome::Unknown) => Outcome::Unknown,
        }
    }

    fn is_ready_made(&self) -> bool {
        true
    }

    fn has_drill(&self) -> bool {
        true
    }

    /// A question is answered as a whole, so the step does not matter.
    fn drill(&mut self, _step: u64, display: DisplayOptions) -> Result<Box<dyn Drill>, NoDrill> {
        Ok(self.question.get_mut().drill(display))
    }
}
