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
mod main_pane;
mod menus;
mod panes;
mod program;
mod run;
mod scrolling;
mod viewport;

use std::sync::Arc;

use ratatui::layout::Rect;

use self::run::{Run, Target};
use self::viewport::{Pan, Viewport};
use super::{Behaviour, Context, Provenance};
use crate::exercise::drill::Drill;
use crate::export::{self, Exported, Extent, Format, Refusal};
use crate::program::{Program, Query};
use crate::sld::{Moment, SubsearchId};
use crate::syntax::{Diagnostic, Source};
use crate::text::Charset;
use crate::trace::{NoDrill, SldTrace, Trace};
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
    program: Arc<Program>,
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
        let query = query.or_else(|| program.own_query().cloned());
        let goal = query.clone().unwrap_or_else(|| program.empty_query());
        let trace = SldTrace::begin(Arc::new(program), &goal, options, Vec::new());
        let mut tracer = Tracer::of_trace(title, document, trace, charset, clock);
        if query.is_none() {
            tracer.query = None;
            tracer.is_own_query = true;
        }
        tracer
    }

    /// Shows `trace`, whose program is the text of `document`.
    pub fn of_trace(
        title: Title,
        document: Document,
        trace: SldTrace,
        charset: Charset,
        clock: Clock,
    ) -> Tracer {
        let program = Arc::clone(trace.program());
        let query = trace.search().query().clone();
        Tracer {
            title,
            provenance: Provenance::Given,
            good_text: document.source.clone(),
            document,
            is_own_query: program
                .own_query()
                .is_some_and(|own| own.atoms == query.atoms),
            program,
            errors: Vec::new(),
            query: Some(query),
            view: trace.view,
            run: Run::new(trace, charset, clock),
            twin: None,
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
        self.run.record().resolvents()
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

    /// The drill in which the learner goes on from this step.
    pub fn drill(&mut self) -> Result<Box<dyn Drill>, NoDrill> {
        let run = &mut self.run;
        run.trace.drill(run.step, run.display.clone())
    }

    /// A name for the file, and the view up to this step in `format`.
    pub fn export(&mut self, format: Format) -> (String, Result<Exported, Refusal>) {
        let run = &mut self.run;
        run.trace.view = self.view;
        let exported = export::export(&mut run.trace, Extent::UpTo(run.step), format, &run.display);
        (run.trace.name(), exported)
    }

    fn runs(&self) -> impl Iterator<Item = &Run> {
        std::iter::once(&self.run).chain(&self.twin)
    }

    fn runs_mut(&mut self) -> impl Iterator<Item = &mut Run> {
        std::iter::once(&mut self.run).chain(&mut self.twin)
    }

    /// The step on screen. Of two runs, the shorter stays at its end while the other goes on.
    fn step(&self) -> u64 {
        self.runs().map(|run| run.step).fold(0, u64::max)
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

    /// Whether the steps go in and out of the boxes of the tree. In a comparison they do not, since
    /// the two runs have different boxes.
    fn walks_through_boxes(&self) -> bool {
        self.view == View::Tree && self.twin.is_none()
    }

    fn forward(&mut self) -> Action {
        if !self.walks_through_boxes() {
            return self.seek(Target::Step(self.step() + 1));
        }
        if self.run.trace.is_in_box() && self.run.step == self.run.trace.length() {
            self.run.leave();
            return self.seek(Target::Step(self.run.step));
        }
        self.seek(Target::Node(self.run.step + 1))
    }

    fn back(&mut self) -> Action {
        if !self.walks_through_boxes() {
            return self.seek(Target::Step(self.step().saturating_sub(1)));
        }
        self.run.back_by_one_node();
        self.seek(Target::Step(self.run.step))
    }

    /// A jump is about the whole tree on screen, even from inside one of its boxes.
    fn jump(&mut self, target: Target) -> Action {
        if self.walks_through_boxes() {
            self.run.leave_boxes();
        }
        self.seek(target)
    }

    /// Goes to a node of the tree. In a comparison, the nodes inside a box cannot be gone to.
    fn go_to_node(&mut self, node: Moment) -> Action {
        if self.twin.is_some() && node.subsearch != SubsearchId::MAIN {
            return Action::say("End the comparison first, with c.");
        }
        self.run.trace.change_timeline(node);
        self.run.step = self.run.trace.step_of(node);
        self.seek(Target::Step(self.run.step))
    }

    /// Goes to the step that tells of this step of the first run's record.
    fn go_to_recorded(&mut self, step: u64) -> Action {
        let step = self.run.trace.step_of(self.run.moment().at(step));
        self.seek(Target::Step(step))
    }

    /// Enter goes to the picked node, or into the search or the unification behind this step.
    fn open(&mut self) -> Action {
        if self.view == View::Tree
            && let Some(picked) = self.viewport.browsing.picked
        {
            return self.go_to_node(picked);
        }
        self.open_step()
    }

    /// Esc takes back one thing at a time, the most recent first.
    fn leave(&mut self) -> Action {
        if self.is_running() {
            self.runs_mut().for_each(Run::stop);
        } else if self.viewport.browsing.picked.is_some() || self.run.display.lit.is_some() {
            self.viewport.browsing.picked = None;
            self.run.display.lit = None;
        } else if self.run.leave() {
            self.viewport.pan = Pan::default();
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
            Command::Forward => self.forward(),
            Command::Back => self.back(),
            Command::First => self.jump(Target::Step(0)),
            Command::Last => self.jump(Target::End),
            Command::NextAnswer => self.jump(Target::Answer),
            Command::NextBacktrack => self.jump(Target::Backtrack),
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

    fn offers(&mut self, command: Command) -> bool {
        use Command::*;
        match command {
            Type | Edit | EditOutside | Leave | Help | Quit => true,
            _ if self.query.is_none() => false,
            Pan(_) | Outline => matches!(self.view, View::Tree | View::Proof),
            _ => true,
        }
    }

    fn click(&mut self, click: Click) -> Action {
        match click {
            Click::Step(step) => return self.seek(Target::Step(step)),
            Click::Recorded(step) => return self.go_to_recorded(step),
            Click::Node(node) => return self.go_to_node(node),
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
            Adjustment::ChangeTrace { .. } => Action::Nothing,
            Adjustment::CompareWith(setting) => {
                self.compare_with_changed(setting);
                Action::Nothing
            }
            Adjustment::GoToStep(step) => self.go_to_recorded(step),
            Adjustment::OpenStep(step) => self.open_recorded(step),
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
        let has_seen_enough = match self.run.record().answers().first() {
            Some(answer) => self.run.trace.main_moment(self.run.step).step >= answer.step,
            None => step >= ENOUGH_ENDLESS_STEPS && self.run.trace.can_grow(),
        };
        has_seen_enough || self.run.is_at_end()
    }

    fn can_step(&self) -> bool {
        let has_next = |run: &Run| run.step < run.trace.length() || run.trace.can_grow();
        let can_leave_box = self.walks_through_boxes() && self.run.trace.is_in_box();
        self.query.is_some() && (can_leave_box || self.runs().any(has_next))
    }
}
