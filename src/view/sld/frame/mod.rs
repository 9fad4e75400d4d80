//! The [`Frame`] of a search: which of its views go into each part, and how they are fitted.
//!
//! No part reads more of the record than its room calls for, so a frame of a search with a million
//! steps can be made between two key presses.

mod cache;
mod commentary;
mod lists;
mod program;
mod proof;
mod side;
mod tree;

pub use self::cache::FrameCache;
use super::{Marking, SearchView};
use crate::program::Time;
use crate::sld::{Moment, NodeId, Proved, Repeat};
use crate::text::{Line, Tone, prose};
use crate::view::frame::{Anchor, Frame, Heading, List, Main, MainRequest, Medium, Request};
use crate::view::{DisplayOptions, View};

impl SearchView<'_> {
    /// The parts that `request` asks for, with `view` as the main one. `cache` belongs to this
    /// search alone.
    pub fn frame(
        &mut self,
        view: View,
        moment: Moment,
        request: &Request,
        cache: &mut FrameCache,
    ) -> Frame {
        let mut frame = Frame::default();
        if request.heading {
            frame.heading = self.frame_heading();
        }
        if let Some(budget) = request.figures {
            let view = view.suited_to(budget.medium);
            frame.figures = budget.collect(self.display, |emit| {
                self.emit_view(view, moment, Marking::CurrentStep, emit);
            });
        }
        if let Some(main) = &request.main {
            frame.main = Some(self.main_part(view, moment, main, cache));
        }
        if let Some(kind) = request.caption {
            frame.caption = self.slide_caption(moment, kind);
        }
        if let Some(audience) = request.commentary {
            frame.commentary = cache.commentary(self, moment, audience);
        }
        if request.question {
            frame.question = self.question_after(moment);
        }
        if let Some(page) = request.program {
            frame.program = Some(self.program_listing(moment, page, request.question));
        }
        if let Some(page) = request.program_strip {
            frame.program_strip = Some(self.program_strip(moment, page, request.question));
        }
        if let Some(page) = request.step {
            frame.step = page.labelled(self.step_rows(moment));
        }
        if let Some(most) = request.open_choices {
            frame.open_choices = Some(self.open_choice_rows(moment, most));
        }
        if let Some(page) = request.output {
            frame.output = self.output_rows(moment, page);
        }
        frame
    }

    fn frame_heading(&mut self) -> Heading {
        let variables = self.search.query().variables.clone();
        Heading {
            title: "",
            variables: self.writer(NodeId::QUERY).variable_rule(&variables),
            settings: self.settings(),
        }
    }

    fn main_part(
        &mut self,
        view: View,
        moment: Moment,
        request: &MainRequest,
        cache: &mut FrameCache,
    ) -> Main {
        let rows = match view {
            View::Tree => return Main::Picture(self.tree_picture(moment, request, cache)),
            View::Proof => return Main::Picture(self.proof_picture(moment, request, cache)),
            View::Ports => self.port_list(moment, request.room),
            View::Refutation => self.refutation_list(moment, request.room),
            // The trace and the answers are for a whole search, so the derivation stands in.
            View::Derivation | View::Trace | View::Answers => self.derivation_list(moment, request),
        };
        Main::List(List {
            rows,
            anchor: Anchor::Bottom,
        })
    }

    /// The time whose clauses and output are those of `moment`.
    fn time_at(&mut self, moment: Moment) -> Time {
        match self.search.step_at(moment) {
            Some(step) => step.time,
            None => self.record()[moment.subsearch].root.time(),
        }
    }

    /// The same search under other options.
    fn showing<'b>(&'b mut self, display: &'b DisplayOptions) -> SearchView<'b> {
        SearchView {
            search: self.search.reborrow(),
            display,
        }
    }

    /// The call that comes up again in the goal that the step at `moment` made, if there is one.
    fn repeat_made_at(&mut self, moment: Moment) -> Option<Repeat> {
        let resolvent = self.search.step_at(moment)?.made()?;
        self.search.repeat_at(resolvent)
    }
}

impl View {
    /// This view, or its counterpart if `medium` has no use for it.
    pub fn suited_to(self, medium: Medium) -> View {
        match (self, medium) {
            (View::Trace, Medium::Picture) => View::Tree,
            _ => self,
        }
    }
}

/// What stands beside the goal whose call has come up again.
fn repeat_mark(repeat: Repeat) -> Line {
    let mark = if repeat.proves == Proved::Loop {
        " ◀ loop"
    } else {
        " ◀ same call"
    };
    prose(mark).toned(Tone::Warning)
}
