//! A derivation of any kind, as the tracer, the exports and the command line see it.
//!
//! A [`Trace`] is a row of steps that can give a [`Frame`] for each. The exports and the
//! slideshow screen work on any trace. So a new kind is one new file here, and can then be stepped
//! through, printed and exported in every format. Only a search has a screen of its own.
//!
//! # A worked example
//!
//! Three methods are needed. The others have defaults, which say "this kind has none".
//!
//! This trace counts down from a number:
//!
//! ```text
//! struct Countdown {
//!     start: u64,
//! }
//!
//! impl Trace for Countdown {
//!     fn name(&self) -> String {
//!         "countdown".to_owned()
//!     }
//!
//!     fn length(&self) -> u64 {
//!         self.start
//!     }
//!
//!     fn frame(&mut self, step: u64, request: &Request) -> Frame {
//!         let slide = Slide {
//!             figures: vec![Figure::Text(prose(format!("{} left", self.start - step)))],
//!             why: prose("Take one away."),
//!         };
//!         Frame::of_slide(&slide, Anchor::Top, request)
//!     }
//! }
//! ```
//!
//! `Frame::of_slide` suits a derivation that is small enough to write out at each step. For one
//! that writes only what there is room for, and has a side part, read `unification.rs`.

pub mod json;
mod question;
mod setting;
mod sld;
mod slides;
#[cfg(test)]
mod tests;
mod unification;

use std::any::Any;
use std::ops::RangeInclusive;

pub use self::question::QuestionTrace;
pub use self::setting::Setting;
pub use self::sld::SldTrace;
pub use self::slides::SlidesTrace;
pub use self::unification::UnificationTrace;
use crate::exercise::drill::Drill;
use crate::exercise::generate::Topic;
use crate::syntax::Diagnostic;
use crate::text::{Line, prose};
use crate::view::frame::{Emit, FigureBudget, Medium, Request};
use crate::view::program::ProgramExcerpt;
use crate::view::sld::capitalised;
use crate::view::{DisplayOptions, Frame, Tour};

/// A derivation with all its steps. Step 0 is the problem as it was given.
///
/// Reading takes `&mut self`, because writing a term may add to the store that holds it.
pub trait Trace: Any {
    /// A word for what is shown. It is offered as the name of an exported file.
    fn name(&self) -> String;

    /// The number of the last step so far.
    fn length(&self) -> u64;

    /// The parts of the frame at `step` that `request` asks for.
    fn frame(&mut self, step: u64, request: &Request) -> Frame;

    /// All of it, as the command line prints it. The figures are given one by one until `emit` says
    /// false, because there may be more than fit in memory.
    fn report(&mut self, medium: Medium, display: &DisplayOptions, emit: Emit) {
        let request = Request {
            figures: Some(FigureBudget::unlimited(medium)),
            ..Request::nothing(display)
        };
        let last = self.frame(self.length(), &request);
        last.figures.into_iter().all(emit);
    }

    /// The report without its opening, for a worksheet, whose task has stated the problem already.
    fn working(&mut self, display: &DisplayOptions, emit: Emit) {
        self.report(Medium::Document, display, emit);
    }

    /// What it is, in a few words, as the title of its slides.
    fn title(&mut self, _display: &DisplayOptions) -> Line {
        prose(capitalised(&self.name()))
    }

    /// The clauses that are cited in its frame at the step `last`, or else in its report.
    fn cited(&mut self, _last: Option<u64>, _: Medium, _: &DisplayOptions) -> ProgramExcerpt {
        ProgramExcerpt::default()
    }

    /// The figures of its frame at the step `last`, or else of its report, in stages. Without
    /// these, slides are made of its frames.
    fn tours(&mut self, _last: Option<u64>, _display: &DisplayOptions) -> Vec<Tour> {
        Vec::new()
    }

    /// All of it, for a script to read.
    fn json(&mut self) -> Result<String, json::TooLarge> {
        json::text(&())
    }

    fn outcome(&self) -> Outcome {
        Outcome::Yes
    }

    /// What the command line says besides the report.
    fn notices(&mut self, _display: &DisplayOptions) -> Vec<Notice> {
        Vec::new()
    }

    /// Whether steps may still be added.
    fn can_grow(&self) -> bool {
        false
    }

    /// Whether its frames were written beforehand, so that no request can make them smaller.
    fn is_ready_made(&self) -> bool {
        false
    }

    /// What a timeline shows in a column that stands for all of `steps`.
    fn mark(&self, _steps: RangeInclusive<u64>) -> Option<TimelineMark> {
        None
    }

    /// The settings that a learner can cycle through, each with its present value.
    fn settings(&self, _display: &DisplayOptions) -> Vec<Setting> {
        Vec::new()
    }

    /// Gives one of [`Trace::settings`] another value. That may change the length.
    fn change(&mut self, _setting: Setting, _display: &mut DisplayOptions) {}

    /// Whether it is of a kind that can be practised.
    fn has_drill(&self) -> bool {
        false
    }

    /// Lets a learner make the steps after `step`.
    fn drill(&mut self, _step: u64, _display: DisplayOptions) -> Result<Box<dyn Drill>, NoDrill> {
        Err(NoDrill::NothingToDo)
    }

    /// The topic under which more exercises like this one can be generated.
    fn topic(&self) -> Option<Topic> {
        None
    }
}

impl dyn Trace {
    /// The search that this is, or else the trace itself. A search grows, has several views and has
    /// sub-searches, so it has a screen of its own.
    pub fn into_sld(self: Box<Self>) -> Result<Box<SldTrace>, Box<dyn Trace>> {
        if !(&*self as &dyn Any).is::<SldTrace>() {
            return Err(self);
        }
        let any: Box<dyn Any> = self;
        Ok(any.downcast().expect("the type was tested above"))
    }
}

/// The answer to what a derivation was asked: is there a unifier, an answer, a refutation?
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Yes,
    No,
    /// It stopped at a limit before it could tell.
    Unknown,
    /// The user's program raised an error.
    Error,
}

/// Something that the user should know, and that is no part of the derivation.
#[derive(Debug)]
pub enum Notice {
    /// A warning or an error at a place in the input.
    Diagnostic(Diagnostic),
    /// What the user may have meant to write.
    Hint(String),
    /// The limit at which it stopped. The report says so too.
    Limit(String),
}

/// What happened at a step, as a timeline shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimelineMark {
    Failure,
    Answer,
}

/// Why a learner cannot take over.
#[derive(Debug, thiserror::Error)]
pub enum NoDrill {
    #[error("There is nothing to practise here.")]
    NothingToDo,
    #[error(
        "The six rules are for finite terms, so a unification with a cycle can only be watched."
    )]
    Cyclic,
    #[error("This step is more than 100 deep: go back a little to take over.")]
    TooDeep,
}
