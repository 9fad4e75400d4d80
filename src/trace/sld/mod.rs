//! An SLD search as a trace.
//!
//! A search has more to it than other traces. It may be endless, so it grows as far as it is looked
//! at. It has several views. And some of its steps have a sub-search behind them, which has a
//! timeline of its own. [`timelines`] says how steps are counted.

mod timelines;

use std::mem;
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
use crate::view::program::ProgramExcerpt;
use crate::view::sld::frame::FrameCache;
use crate::view::sld::{NotationChoice, SearchView};
use crate::view::{DisplayOptions, Frame, Tour, View};

/// A search that is stepped through runs this far ahead when it opens. So a short one shows its
/// whole timeline, and a long one still opens at once.
const LOOKAHEAD: Allowance = Allowance {
    tasks: 400,
    work: 200_000,
};

pub struct SldTrace {
    /// The view that its frames and its report show.
    pub view: View,
    /// The options to start the next search with. Of this one, they change only whether failed
    /// heads are steps.
    pub options: Options,
    /// It is shared by the searches that are started on it, because it may be large.
    program: Arc<Program>,
    search: Search,
    /// If `search` is only the first part of a run: all of that run.
    whole_run: Option<Box<Search>>,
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

    /// Keeps only the start of a branch that ran into the limit, since nobody reads a thousand
    /// turns of a loop. A user who has set the limit has asked for all the steps up to it.
    pub fn shorten_runaway_branch(&mut self) {
        if self.options.solving.max_steps.is_some() || self.view == View::Answers {
            return;
        }
        if let Some(resolvents) = self.search.inspect().resolvents_worth_showing() {
            let first_part = self.search.first_part(&self.program, resolvents);
            self.whole_run = Some(Box::new(mem::replace(&mut self.search, first_part)));
        } else if self.view == View::Tree
            && self.options.solving.answers.is_none()
            && let Some(max_answers) = self.search.inspect().answers_worth_drawing()
        {
            // Each turn of this loop gives an answer, and a tree shows its pattern after one.
            let settings = Settings {
                max_answers,
                ..self.search.settings().clone()
            };
            let mut first_part = Search::new(&self.program, self.search.query(), settings);
            first_part.run();
            self.whole_run = Some(Box::new(mem::replace(&mut self.search, first_part)));
        }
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
            whole_run: None,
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

    fn whole_run(&mut self) -> &mut Search {
        self.whole_run.as_deref_mut().unwrap_or(&mut self.search)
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
        let record = self.search.record();
        if self.has_failed_heads() {
            record.length(self.subsearch)
        } else {
            record.stop_count(self.subsearch)
        }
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

    fn title(&mut self, display: &DisplayOptions) -> Line {
        let view = self.view;
        self.search_view(display).title(view)
    }

    fn cited(
        &mut self,
        last: Option<u64>,
        medium: Medium,
        display: &DisplayOptions,
    ) -> ProgramExcerpt {
        let (view, last) = (self.view, last.map(|step| self.moment(step)));
        self.search_view(display).cited(view, last, medium)
    }

    fn tours(&mut self, last: Option<u64>, display: &DisplayOptions) -> Vec<Tour> {
        let (view, last) = (self.view, last.map(|step| self.moment(step)));
        self.search_view(display).tours(view, last)
    }

    fn json(&mut self) -> Result<String, json::TooLarge> {
        let detail = match self.view {
            View::Answers => json::Detail::Answers,
            _ => json::Detail::Steps,
        };
        json::text(&json::resolution(self.whole_run(), detail)?)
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
        let notes = self.whole_run().record().notes().to_vec();
        let is_at_limit = matches!(self.search.record().end(), Some(End::Limit(_)));

        let mut view = SearchView::new(self.whole_run(), display);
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
        let steps = self.moment(*steps.start()).step..=self.told_until(*steps.end()).step;
        let record = self.search.record();
        let has_failure = if self.has_failed_heads() {
            record.has_failure(self.subsearch, steps.clone())
        } else {
            record.has_failed_attempt(self.subsearch, steps.clone())
        };
        let answers = record.answers();
        let next = answers.get(answers.partition_point(|answer| answer.step < *steps.start()));
        let has_answer = next.is_some_and(|answer| steps.contains(&answer.step));
        if self.subsearch == SubsearchId::MAIN && has_answer {
            Some(TimelineMark::Answer)
        } else if has_failure {
            Some(TimelineMark::Failure)
        } else {
            None
        }
    }

    fn has_drill(&self) -> bool {
        true
    }

    fn drill(&mut self, step: u64, display: DisplayOptions) -> Result<Box<dyn Drill>, NoDrill> {
        // After the last step there is nothing left to do, so the learner starts from the query.
        let start = if self.is_final(step) {
            Moment::main(0)
        } else {
            self.main_moment(step)
        };
        let manual = ManualSearch::from_trace(&self.program, &mut self.search, start, display);
        let manual = manual.ok_or(NoDrill::TooDeep)?;
        Ok(Box::new(ResolutionDrill::new(manual)))
    }

    fn topic(&self) -> Option<Topic> {
        Some(Topic::Solve)
    }
}
