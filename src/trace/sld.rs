//! An SLD search as a trace.
//!
//! A search has more to it than other traces. It may be endless, so it grows as far as it is looked
//! at. It has several views. And some of its steps have a sub-search behind them, which has a
//! timeline of its own: after [`SldTrace::enter`], steps are counted on that one.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{NoDrill, Notice, Outcome, TimelineMark, Trace, json};
use crate::exercise::ManualSearch;
use crate::exercise::drill::{Drill, ResolutionDrill};
use crate::exercise::generate::Topic;
use crate::options::{LONG_RUN, Options, name_of};
use crate::program::{Program, Query};
use crate::sld::{Allowance, End, Moment, Search, Settings, SubsearchId, UserChoice};
use crate::text::Line;
use crate::view::frame::{Emit, Medium, Request};
use crate::view::sld::frame::FrameCache;
use crate::view::sld::{NotationChoice, SearchView};
use crate::view::{DisplayOptions, Frame, View};

/// A search that is stepped through runs this far ahead when it opens. So a short one shows its
/// whole timeline, and a long one still opens at once.
const LOOKAHEAD: Allowance = Allowance {
    tasks: 400,
    work: 200_000,
};

pub struct SldTrace {
    /// The view that its frames and its report show.
    pub view: View,
    /// The options to start the next search with. Changing them does not change this one.
    pub options: Options,
    /// It is shared by the searches that are started on it, because it may be large.
    program: Arc<Program>,
    search: Search,
    /// The timeline on which steps are counted.
    subsearch: SubsearchId,
    /// The moments at which the sub-searches that lead there were entered, outermost first.
    entered_at: Vec<Moment>,
    cache: FrameCache,
}

// Starting.
impl SldTrace {
    /// A search that has run until it ended or reached a limit.
    pub fn solve(program: Program, query: &Query, options: Options) -> SldTrace {
        let mut search = Search::new(&program, query, options.settings());
        search.run();
        SldTrace::new(search, Arc::new(program), options)
    }

    /// A search to step through, which has made only its first steps. At the goals that
    /// `user_choices` name, it goes the way that the learner chose.
    pub fn begin(
        program: Arc<Program>,
        query: &Query,
        options: Options,
        user_choices: Vec<UserChoice>,
    ) -> SldTrace {
        let settings = Settings {
            user_choices,
            // Only what is on screen is written out, so this can be far higher than for printing.
            max_steps: options.solving.max_steps.unwrap_or(LONG_RUN),
            ..options.settings()
        };
        let mut search = Search::new(&program, query, settings);
        search.grow_by(LOOKAHEAD);
        let mut trace = SldTrace::new(search, program, options);
        // These two views are of a whole search, and have nothing to show of one step.
        if matches!(trace.view, View::Trace | View::Answers) {
            trace.view = View::Derivation;
        }
        trace
    }

    /// The trace of `search`, which runs on `program`, as far as it has grown.
    pub fn new(search: Search, program: Arc<Program>, options: Options) -> SldTrace {
        SldTrace {
            view: options.solving.view,
            options,
            program,
            search,
            subsearch: SubsearchId::MAIN,
            entered_at: Vec::new(),
            cache: FrameCache::default(),
        }
    }
}

// What only a search has.
impl SldTrace {
    pub fn program(&self) -> &Arc<Program> {
        &self.program
    }

    pub fn search(&self) -> &Search {
        &self.search
    }

    /// For growing the search, and for inspecting it.
    pub fn search_mut(&mut self) -> &mut Search {
        &mut self.search
    }

    /// For what is no part of a frame, such as the items of a menu.
    pub fn search_view<'a>(&'a mut self, display: &'a DisplayOptions) -> SearchView<'a> {
        SearchView::new(&mut self.search, display)
    }

    /// The frame that it would give if its view were `view`.
    pub fn frame_in(&mut self, view: View, step: u64, request: &Request) -> Frame {
        let moment = self.moment(step);
        let mut search_view = SearchView::new(&mut self.search, request.display);
        search_view.frame(view, moment, request, &mut self.cache)
    }

    /// A step of the current timeline.
    pub fn moment(&self, step: u64) -> Moment {
        Moment {
            subsearch: self.subsearch,
            step,
        }
    }

    /// The step of the main search that `step` is, or is inside.
    pub fn main_step(&self, step: u64) -> u64 {
        self.entered_at.first().map_or(step, |outer| outer.step)
    }

    /// Whether `step` is the last one of the main search, and that has ended.
    pub fn is_final(&self, step: u64) -> bool {
        let record = self.search.record();
        self.moment(step) == record.last_moment() && record.end().is_some()
    }

    /// Goes into the sub-search behind `step`, and says whether there is one.
    pub fn enter(&mut self, step: u64) -> bool {
        let moment = self.moment(step);
        let step = self.search.inspect().step_at(moment);
        let Some(subsearch) = step.and_then(|step| self.search.record().subsearch_of(&step)) else {
            return false;
        };
        self.entered_at.push(moment);
        self.subsearch = subsearch;
        true
    }

    /// Goes out of the current sub-search, and gives the step from which it was entered. None in
    /// the main search.
    pub fn leave(&mut self) -> Option<u64> {
        let outer = self.entered_at.pop()?;
        self.subsearch = outer.subsearch;
        Some(outer.step)
    }

    /// The call that the current sub-search belongs to. None in the main search.
    pub fn enclosing_call(&mut self, display: &DisplayOptions) -> Option<Line> {
        let call = self.search.inspect().step_at(*self.entered_at.last()?)?;
        let mut search_view = self.search_view(display);
        Some(search_view.brief_atom(call.from, call.selected))
    }

    fn has_failed(&self) -> bool {
        let record = self.search.record();
        record.end() == Some(End::Exhausted) && record.answers().is_empty()
    }
}

impl Trace for SldTrace {
    fn name(&self) -> String {
        name_of(&self.view)
    }

    fn length(&self) -> u64 {
        self.search.record().length(self.subsearch)
    }

    fn frame(&mut self, step: u64, request: &Request) -> Frame {
        self.frame_in(self.view, step, request)
    }

    /// The report is on the main search, whichever timeline is current.
    fn report(&mut self, medium: Medium, display: &DisplayOptions, emit: Emit) {
        let view = self.view.suited_to(medium);
        self.search_view(display).report(view, emit);
    }

    fn working(&mut self, display: &DisplayOptions, emit: Emit) {
        let view = self.view;
        self.search_view(display).working(view, emit);
    }

    fn json(&mut self) -> Result<String, json::TooLarge> {
        let detail = match self.view {
            View::Answers => json::Detail::Answers,
            _ => json::Detail::Steps,
        };
        json::text(&json::resolution(&mut self.search, detail)?)
    }

    fn outcome(&self) -> Outcome {
        let record = self.search.record();
        let has_answer = !record.answers().is_empty();
        match (record.end(), has_answer) {
            (Some(End::Error), _) => Outcome::Error,
            (Some(End::Halt), _) | (_, true) => Outcome::Yes,
            (Some(End::Exhausted | End::AnswerLimit), false) => Outcome::No,
            (Some(End::Limit(_)) | None, false) => Outcome::Unknown,
        }
    }

    fn notices(&mut self, display: &DisplayOptions) -> Vec<Notice> {
        let mut notices = Vec::new();
        let query = self.search.query();
        if query.runs_once() && self.has_failed() {
            let warning = query.place.warning("this directive fails");
            notices.push(Notice::Diagnostic(warning));
        }
        let notes = self.search.record().notes().to_vec();
        let is_at_limit = matches!(self.search.record().end(), Some(End::Limit(_)));

        let mut view = self.search_view(display);
        for (note, atom) in notes {
            let message = view.note(note).to_string();
            let warning = view.search.place_of(atom).warning(message);
            notices.push(Notice::Diagnostic(warning));
        }
        if let Some(message) = view.error()
            && let Some(atom) = view.raising_atom()
        {
            let error = view.search.place_of(atom).error(message.to_string());
            notices.push(Notice::Diagnostic(error));
        }
        if let Some(hint) = view.hint(NotationChoice::Free) {
            notices.push(Notice::Hint(hint));
        }
        if is_at_limit && let Some(ending) = view.ending() {
            notices.push(Notice::Limit(ending.to_string()));
        }
        notices
    }

    /// The limit on answers is lifted for a learner who steps past it. A sub-search is whole.
    fn can_grow(&self) -> bool {
        let end = self.search.record().end();
        self.subsearch == SubsearchId::MAIN && matches!(end, None | Some(End::AnswerLimit))
    }

    fn mark(&self, steps: RangeInclusive<u64>) -> Option<TimelineMark> {
        let record = self.search.record();
        let answers = record.answers();
        let next = answers.get(answers.partition_point(|answer| answer.step < *steps.start()));
        let has_answer = next.is_some_and(|answer| steps.contains(&answer.step));
        if self.subsearch == SubsearchId::MAIN && has_answer {
            Some(TimelineMark::Answer)
        } else if record.has_failure(self.subsearch, steps) {
            Some(TimelineMark::Failure)
        } else {
            None
        }
    }

    fn drill(&mut self, step: u64, display: DisplayOptions) -> Result<Box<dyn Drill>, NoDrill> {
        // After the last step there is nothing left to do, so the learner starts from the query.
        let start = if self.is_final(step) {
            Moment::main(0)
        } else {
            Moment::main(self.main_step(step))
        };
        let manual = ManualSearch::from_trace(&self.program, &mut self.search, start, display);
        let manual = manual.ok_or(NoDrill::TooDeep)?;
        Ok(Box::new(ResolutionDrill::new(manual)))
    }

    fn topic(&self) -> Option<Topic> {
        Some(Topic::Solve)
    }
}
