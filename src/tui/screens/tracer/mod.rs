//! The screen for a search: one timeline, seen as a derivation, a tree, a proof, ports or a
//! refutation.
//!
//! A [`Run`] is the search with the learner's place in it. This file moves that place.
//! [`viewport`] changes how it is shown, [`program`] changes what is searched, [`details`] looks
//! closer at one step, [`menus`] and [`comparison`] offer choices, and [`layout`] puts the panes on
//! the screen.

mod comparison;
mod details;
mod layout;
mod menus;
mod panes;
mod program;
mod run;
mod sentences;
mod viewport;
mod views;

use ratatui::layout::Rect;

use self::run::{Run, Target};
use self::viewport::{Pan, Viewport};
use super::{Behaviour, Context, Provenance};
use crate::exercise::Attempt;
use crate::exercise::drill::{Drill, ResolutionDrill};
use crate::export::{Exported, Format, Refusal, Subject};
use crate::options::name_of;
use crate::program::{Program, Query};
use crate::sld::Moment;
use crate::syntax::{Diagnostic, Source};
use crate::text::Charset;
use crate::tui::action::{Action, Adjustment, SearchSetup};
use crate::tui::document::Document;
use crate::tui::host::Clock;
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::title::Title;
use crate::tui::widgets::surface::{Click, Surface};
use crate::view::View;

/// An endless search has made its point after this many steps, and counts as watched.
const ENOUGH_ENDLESS_STEPS: u64 = 5;

pub struct Tracer {
    pub title: Title,
    pub provenance: Provenance,
    pub document: Document,
    /// The last text that could be read.
    good_text: Source,
    /// The program of that text.
    program: Program,
    /// Why the document's text is not the program that runs.
    errors: Vec<Diagnostic>,
    /// None until the learner has typed one.
    query: Option<Query>,
    /// The query is the one in the program's text, so it changes with that text.
    is_own_query: bool,
    run: Run,
    /// The same query under another setting, shown beside the first.
    twin: Option<Run>,
    view: View,
    viewport: Viewport,
    charset: Charset,
    clock: Clock,
}

impl Tracer {
    pub fn new(setup: SearchSetup, charset: Charset, clock: Clock) -> Tracer {
        let SearchSetup {
            title,
            document,
            program,
            query,
            options,
        } = setup;
        let own_query = program.own_query();
        let is_own_query = match &query {
            Some(query) => own_query.is_some_and(|own| own.atoms == query.atoms),
            None => true,
        };
        let query = query.or_else(|| own_query.cloned());
        let view = match options.solving.view {
            // These two exist only in print.
            View::Trace | View::Answers => View::Derivation,
            view => view,
        };
        let goal = query.clone().unwrap_or_else(|| program.empty_query());
        Tracer {
            title,
            provenance: Provenance::Given,
            good_text: document.source.clone(),
            document,
            run: Run::new(&program, &goal, options, Vec::new(), charset, clock),
            program,
            errors: Vec::new(),
            query,
            is_own_query,
            twin: None,
            view,
            viewport: Viewport::default(),
            charset,
            clock,
        }
    }

    /// Shows the view and the step that `old` showed, as after a reload.
    pub fn take_place_of(&mut self, old: &Tracer) {
        self.view = old.view;
        self.seek(Target::Step(old.run.main_step()));
    }

    /// How many resolvents the search has made so far.
    pub fn resolvent_count(&self) -> u64 {
        self.run.search.record().resolvents()
    }

    /// Whether the search is still on its way to the step that the learner asked for.
    pub fn is_running(&self) -> bool {
        self.runs().any(Run::is_running)
    }

    /// Lets a running search work for one slice of time.
    pub fn work(&mut self) -> Action {
        if let Some(twin) = &mut self.twin {
            twin.work();
        }
        self.run.work().map_or(Action::Nothing, Action::say)
    }

    /// The drill in which the learner goes on from this step, or why there is none. After the last
    /// step, it starts from the first.
    pub fn drill(&mut self) -> Result<Box<dyn Drill>, &'static str> {
        let run = &mut self.run;
        let step = if run.is_at_end() { 0 } else { run.main_step() };
        let display = run.display.clone();
        match Attempt::from_trace(&self.program, &mut run.search, Moment::main(step), display) {
            Some(attempt) => Ok(Box::new(ResolutionDrill::new(attempt))),
            None => Err("This step is more than 100 deep: go back a little to take over."),
        }
    }

    /// A name for the file, and the view up to this step in `format`.
    pub fn export(&mut self, format: Format) -> (String, Result<Exported, Refusal>) {
        let run = &mut self.run;
        let mut subject = Subject::Search(&mut run.search, self.view, Some(run.moment));
        (name_of(&self.view), subject.export(format, &run.display))
    }

    fn runs(&self) -> impl Iterator<Item = &Run> {
        std::iter::once(&self.run).chain(&self.twin)
    }

    fn runs_mut(&mut self) -> impl Iterator<Item = &mut Run> {
        std::iter::once(&mut self.run).chain(&mut self.twin)
    }

    /// The step on screen. Of two runs, the shorter stays at its end while the other goes on.
    fn step(&self) -> u64 {
        self.runs().map(|run| run.moment.step).fold(0, u64::max)
    }

    /// Moves both runs to `target`, each from where it is.
    fn seek(&mut self, target: Target) -> Action {
        self.viewport.browsing.picked = None;
        self.viewport.pan = Pan::default();
        if let Some(twin) = &mut self.twin {
            twin.seek(target);
        }
        match self.run.seek(target) {
            // Beside a twin, it would not be clear which run the message is about.
            Some(message) if self.twin.is_none() => Action::say(message),
            _ => Action::Nothing,
        }
    }

    /// Enter goes to the picked node, or into the search or the unification behind this step.
    fn open(&mut self) -> Action {
        if self.view == View::Tree
            && let Some(picked) = self.viewport.browsing.picked
        {
            return self.seek(Target::Step(picked));
        }
        if self.twin.is_none() && self.run.enter() {
            self.viewport = Viewport::default();
            return Action::Nothing;
        }
        self.open_unification()
    }

    /// Esc takes back one thing at a time, the most recent first.
    fn leave(&mut self) -> Action {
        if self.is_running() {
            self.runs_mut().for_each(Run::stop);
        } else if self.viewport.browsing.picked.is_some() || self.run.display.lit.is_some() {
            self.viewport.browsing.picked = None;
            self.run.display.lit = None;
        } else if let Some(outer) = self.run.outer.pop() {
            self.run.moment = outer;
            self.viewport = Viewport::default();
        } else {
            return Action::Pass(Command::Leave);
        }
        Action::Nothing
    }
}

impl Behaviour for Tracer {
    fn key_context(&self) -> KeyContext {
        match self.view {
            View::Tree => KeyContext::Tree,
            _ => KeyContext::Search,
        }
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, context: Context) {
        self.draw_screen(surface, area, context.presenter);
    }

    fn act(&mut self, command: Command) -> Action {
        if self.query.is_none() {
            return match command {
                Command::Forward | Command::Open | Command::Practise | Command::Export => {
                    Action::say("Type a goal first: press :")
                }
                _ => Action::Pass(command),
            };
        }
        match command {
            Command::Forward => self.seek(Target::Step(self.step() + 1)),
            Command::Back => self.seek(Target::Step(self.step().saturating_sub(1))),
            Command::First => self.seek(Target::Step(0)),
            Command::Last => self.seek(Target::End),
            Command::NextAnswer => self.seek(Target::Answer),
            Command::NextBacktrack => self.seek(Target::Backtrack),
            Command::Open => self.open(),
            Command::Leave => self.leave(),
            Command::LightVariable => self.light_next_variable(),
            Command::WholeStep => self.open_whole_step(),
            Command::Phases => self.open_phases(),
            Command::Settings => self.settings_menu(0),
            Command::ChoicePoints => self.choice_points_menu(),
            Command::ChooseStep => self.next_step_menu(),
            Command::Compare => self.toggle_comparison(),
            _ => self.change_view(command),
        }
    }

    fn click(&mut self, click: Click) -> Action {
        match click {
            Click::Step(step) => return self.seek(Target::Step(step)),
            Click::Variable(id) => self.toggle_variable(id),
            _ => {}
        }
        Action::Nothing
    }

    fn adjust(&mut self, adjustment: Adjustment) -> Action {
        match adjustment {
            Adjustment::Change { setting, row } => {
                self.change_setting(setting);
                self.settings_menu(row)
            }
            Adjustment::CompareWith(setting) => {
                self.compare_with_changed(setting);
                Action::Nothing
            }
            Adjustment::GoToStep(step) => self.seek(Target::Step(step)),
            Adjustment::GoToRetry(node) => {
                // The node belongs to the first run, so a twin stays where it is.
                let message = self.run.seek(Target::Return(node));
                message.map_or(Action::Nothing, Action::say)
            }
            Adjustment::Choose(choice) => {
                self.follow_choice(choice);
                Action::Nothing
            }
        }
    }

    /// A search counts as watched at its first answer, or at its end.
    fn is_done(&self) -> bool {
        let step = self.run.main_step();
        let has_seen_enough = match self.run.search.record().answers().first() {
            Some(answer) => step >= answer.step,
            None => step >= ENOUGH_ENDLESS_STEPS && self.run.is_open(),
        };
        has_seen_enough || self.run.is_at_end()
    }

    fn can_step(&self) -> bool {
        let has_next = |run: &Run| run.moment.step < run.length() || run.is_open();
        self.query.is_some() && self.runs().any(has_next)
    }
}
