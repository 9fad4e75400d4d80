//! The screen for a search: one timeline, seen as a derivation, a tree, a proof, ports or a refutation.

mod layout;
mod menus;
mod panes;
mod run;
mod sentences;
mod views;

use ratatui::layout::Rect;

pub use self::run::{Run, Target};
use super::slideshow::Slideshow;
use super::{Behaviour, Reaction};
use crate::lesson::{Listing, Words};
use crate::options::Options;
use crate::program::{Program, Query};
use crate::sld::UserChoice;
use crate::syntax::{Diagnostic, Source, VariableRule};
use crate::term::VarId;
use crate::text::{Line, prose};
use crate::tui::document::Document;
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::presenter::Presenter;
use crate::tui::widgets::surface::{Click, Surface};
use crate::view::sld::SearchView;
use crate::view::sld::proof::Reach;
use crate::view::sld::tree::Browsing;
use crate::view::{DisplayOptions, Figure, Slide, View};

pub struct Tracer {
    pub title: String,
    pub document: Document,
    /// The last text that could be read, and its program.
    good_text: Source,
    pub program: Program,
    /// None until the learner has typed one.
    pub query: Option<Query>,
    /// The query is the file's own, so it changes with the file.
    is_own_query: bool,
    pub run: Run,
    /// The same goal under another setting.
    twin: Option<Run>,
    pub view: View,
    viewport: Viewport,
    /// Why the document's text is not the program that runs.
    errors: Vec<Diagnostic>,
}

/// How the learner has moved away from what the view would show by itself.
#[derive(Default)]
struct Viewport {
    browsing: Browsing,
    pan: (i64, i64),
    /// None decides by the width.
    outline: Option<bool>,
    was_outline: bool,
}

impl Tracer {
    pub fn new(
        title: String,
        document: Document,
        program: Program,
        query: Option<Query>,
        options: Options,
        ascii: bool,
    ) -> Tracer {
        let own = program.own_query().cloned();
        let is_own_query = query
            .as_ref()
            .is_none_or(|query| own.as_ref().is_some_and(|own| own.atoms == query.atoms));
        let query = query.or(own);
        let view = if matches!(options.solving.view, View::Trace | View::Answers) {
            View::Derivation
        } else {
            options.solving.view
        };
        let run = Run::new(
            &program,
            &query.clone().unwrap_or_else(|| program.empty_query()),
            options,
            Vec::new(),
            ascii,
        );
        Tracer {
            title,
            good_text: document.source.clone(),
            document,
            program,
            query,
            is_own_query,
            run,
            twin: None,
            view,
            viewport: Viewport::default(),
            errors: Vec::new(),
        }
    }

    /// The query, unless it is the one in the program's text.
    pub fn typed_query(&self) -> Option<&Query> {
        self.query.as_ref().filter(|_| !self.is_own_query)
    }

    pub fn listing(&self) -> Listing {
        Listing {
            source: self.good_text.clone(),
            dialect: self.document.dialect,
            words: Words {
                options: self.run.options.clone(),
                ..Words::default()
            },
        }
    }

    fn new_run(&self, options: Options, picks: Vec<UserChoice>) -> Run {
        Run::new(
            &self.program,
            &self
                .query
                .clone()
                .unwrap_or_else(|| self.program.empty_query()),
            options,
            picks,
            self.run.display.ascii,
        )
    }

    /// Searches again from the start, and goes to `step`.
    pub fn restart(&mut self, picks: Vec<UserChoice>, step: u64) {
        self.run = self.new_run(self.run.options.clone(), picks);
        self.twin = self
            .twin
            .as_ref()
            .map(|twin| self.new_run(twin.options.clone(), Vec::new()));
        self.viewport = Viewport {
            outline: self.viewport.outline,
            ..Viewport::default()
        };
        self.seek(|_| Target::Step(step));
    }

    pub fn compare_with(&mut self, options: Options) {
        let mut twin = self.new_run(options, Vec::new());
        twin.seek(Target::Step(self.run.main_step()));
        self.twin = Some(twin);
    }

    /// After a reload: shows what `old` showed.
    pub fn take_place_of(&mut self, old: &Tracer) {
        self.view = old.view;
        self.seek(|_| Target::Step(old.run.main_step()));
    }

    pub fn ask(
        &mut self,
        query: &Source,
        declared: Option<VariableRule>,
    ) -> Result<(), Diagnostic> {
        let declared = declared.map(|declared| declared.and(&self.program.language.variables));
        let mut program = match &declared {
            Some(declared) => Program::read(&self.good_text, self.document.dialect, Some(declared))
                .map_err(|mut errors| errors.remove(0))?,
            None => self.program.clone(),
        };
        (self.query, self.is_own_query) = (Some(program.read_query(query)?), false);
        self.program = program;
        self.run.options.reading.vars = declared.or(self.run.options.reading.vars.take());
        self.restart(Vec::new(), 0);
        Ok(())
    }

    /// Gives the warnings, or the errors.
    pub fn set_text(&mut self, source: Source) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
        self.document.source = source.clone();
        if source.text().trim_end() == self.good_text.text().trim_end() {
            self.errors.clear();
            return Ok(Vec::new());
        }
        let read = Program::read(
            &source,
            self.document.dialect,
            self.run.options.reading.vars.as_ref(),
        )
        .and_then(|mut program| {
            let query = match (
                program.own_query().filter(|_| self.is_own_query).cloned(),
                &self.query,
            ) {
                (None, Some(asked)) => Some(
                    program
                        .read_query(&asked.place)
                        .map_err(|error| vec![error])?,
                ),
                (own, _) => own,
            };
            Ok((program, query))
        });
        (self.program, self.query) = read.inspect_err(|errors| self.errors.clone_from(errors))?;
        (self.good_text, self.errors) = (source, Vec::new());
        self.restart(Vec::new(), self.run.main_step());
        Ok(self.program.warnings_before(self.query.as_ref()))
    }

    fn runs(&mut self) -> impl Iterator<Item = &mut Run> {
        std::iter::once(&mut self.run).chain(&mut self.twin)
    }

    pub fn is_running(&mut self) -> bool {
        self.runs().any(|run| run.is_running())
    }

    pub fn work(&mut self) -> Reaction {
        self.twin.iter_mut().for_each(|twin| _ = twin.work());
        self.run.work().map_or(Reaction::Nothing, Reaction::say)
    }

    /// Moves both runs, each from where it is.
    pub fn seek(&mut self, target: impl Fn(u64) -> Target) -> Reaction {
        (self.viewport.browsing.picked, self.viewport.pan) = (None, (0, 0));
        let step = self.runs().map(|run| run.moment.step).max().unwrap_or(0);
        self.twin
            .iter_mut()
            .for_each(|twin| _ = twin.seek(target(step)));
        self.run
            .seek(target(step))
            .filter(|_| self.twin.is_none())
            .map_or(Reaction::Nothing, Reaction::say)
    }

    fn open(&mut self) -> Reaction {
        if let Some(picked) = self
            .viewport
            .browsing
            .picked
            .filter(|_| self.view == View::Tree)
        {
            return self.seek(|_| Target::Step(picked));
        }
        let Some(step) = self.run.search.step_at(self.run.moment) else {
            return Reaction::say("Take a step first, with →.");
        };
        if self.twin.is_none() && self.run.enter() {
            self.viewport = Viewport::default();
            return Reaction::Nothing;
        }
        let title = format!("{} › The unification behind this step", self.title);
        match self.run.search_view().unification_behind(&step) {
            Some(problem) => Reaction::Push(Slideshow::unification(
                &title,
                problem,
                self.run.display.clone(),
            )),
            None => Reaction::say("There is no unification and no search behind this step."),
        }
    }

    /// Esc takes back one thing at a time, the most recent first.
    fn leave(&mut self) -> Reaction {
        if self.is_running() {
            self.runs().for_each(Run::stop);
        } else if self.viewport.browsing.picked.is_some() || self.run.display.lit.is_some() {
            (self.viewport.browsing.picked, self.run.display.lit) = (None, None);
        } else if let Some(outer) = self.run.outer.pop() {
            (self.run.moment, self.viewport) = (outer, Viewport::default());
        } else {
            return Reaction::Pass;
        }
        Reaction::Nothing
    }

    /// Picks the node before or after the followed one, reading the tree from the top down and from left to right.
    fn pick_node(&mut self, forwards: bool) {
        let moment = self.run.moment;
        let tree =
            self.run
                .search_view()
                .tree(moment, Reach::SCREEN, &self.viewport.browsing, false);
        let mut order: Vec<usize> = tree.preorder().into_iter().map(|(node, _)| node).collect();
        if !forwards {
            order.reverse();
        }
        let next = order
            .into_iter()
            .skip_while(|&node| node != tree.focus)
            .skip(1)
            .find_map(|node| tree.nodes[node].step);
        (self.viewport.browsing.picked, self.viewport.pan) =
            (next.or(self.viewport.browsing.picked), (0, 0));
    }

    fn fold(&mut self) -> Reaction {
        let Browsing {
            picked: Some(picked),
            folded,
        } = &mut self.viewport.browsing
        else {
            return Reaction::say("Pick a node with ↑ and ↓ first; then z folds it.");
        };
        if !folded.remove(picked) {
            folded.insert(*picked);
        }
        Reaction::Nothing
    }

    /// Lights the next of the variables that this step shows, and after the last none.
    fn light_next_variable(&mut self) -> Reaction {
        let (moment, search) = (self.run.moment, &self.run.search);
        let mut ids: Vec<VarId> = search
            .query
            .variables
            .iter()
            .map(|&variable| search.store.id(variable))
            .collect();
        let (node, mut search_view) = (search.node_at(moment), self.run.search_view());
        let lines: Vec<Line> = search_view
            .step_rows(moment)
            .into_iter()
            .map(|row| row.1)
            .chain([search_view.goal(node, Default::default())])
            .collect();
        for span in lines.iter().flat_map(|line| &line.spans) {
            if let crate::text::Class::Variable(id) = span.class
                && !ids.contains(&id)
            {
                ids.push(id);
            }
        }
        let next = ids
            .iter()
            .position(|&id| Some(id) == self.run.display.lit)
            .map_or(0, |lit| lit + 1);
        self.run.display.lit = ids.get(next).copied();
        if ids.is_empty() {
            Reaction::say("There is no variable in this step.")
        } else {
            Reaction::Nothing
        }
    }

    fn whole_step(&mut self) -> Reaction {
        let (moment, display) = (
            self.run.moment,
            DisplayOptions {
                limit: 3000,
                ..self.run.display.clone()
            },
        );
        let mut search_view = SearchView::new(&mut self.run.search, &display);
        let mut rows = search_view.step_rows(moment);
        let made = search_view
            .search
            .step_at(moment)
            .and_then(|step| step.made());
        rows.extend(made.map(|node| {
            (
                prose("resolvent"),
                search_view.goal(node, Default::default()),
            )
        }));
        let figures = rows
            .into_iter()
            .flat_map(|(label, value)| {
                [
                    Figure::Text(label.all(crate::text::Tone::Strong)),
                    Figure::Text(value),
                    Figure::gap(),
                ]
            })
            .collect();
        Reaction::Push(Slideshow::slides(
            "This step in full",
            vec![Slide {
                figures,
                why: search_view.why(moment),
            }],
            display,
        ))
    }

    fn phases(&mut self) -> Reaction {
        let moment = self.run.moment;
        match self.run.search_view().phases(moment) {
            Some(slides) => Reaction::Push(Slideshow::slides(
                "One rule in seven phases",
                slides,
                self.run.display.clone(),
            )),
            None => Reaction::say(
                "Go to a step at which a clause or a rule fits; then i shows its phases.",
            ),
        }
    }
}

impl Behaviour for Tracer {
    fn place(&self) -> KeyContext {
        if self.view == View::Tree {
            KeyContext::Tree
        } else {
            KeyContext::Search
        }
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, presenter: &Presenter) {
        self.draw_screen(surface, area, presenter);
    }

    fn act(&mut self, command: Command) -> Reaction {
        if self.query.is_none() {
            return if matches!(
                command,
                Command::Forward | Command::Open | Command::Practise | Command::Export
            ) {
                Reaction::say("Type a goal first: press :")
            } else {
                Reaction::Pass
            };
        }
        match command {
            Command::Forward => return self.seek(|step| Target::Step(step + 1)),
            Command::Back => return self.seek(|step| Target::Step(step.saturating_sub(1))),
            Command::First => return self.seek(|_| Target::Step(0)),
            Command::Last => return self.seek(|_| Target::End),
            Command::NextAnswer => return self.seek(|_| Target::Answer),
            Command::NextBacktrack => return self.seek(|_| Target::Backtrack),
            Command::Open => return self.open(),
            Command::Leave => return self.leave(),
            Command::Fold => return self.fold(),
            Command::Variable => return self.light_next_variable(),
            Command::Whole => return self.whole_step(),
            Command::Phases => return self.phases(),
            Command::Settings => return self.settings_menu(0),
            Command::Points => return self.points_menu(),
            Command::Choose => return self.choice_menu(),
            Command::Compare if self.twin.take().is_none() => return self.comparison_menu(),
            Command::Compare => {}
            Command::Show(view) => {
                (self.view, self.viewport.pan, self.viewport.outline) = (view, (0, 0), None)
            }
            Command::Up | Command::Down if self.view == View::Tree => {
                self.pick_node(command == Command::Down)
            }
            Command::Up => self.viewport.pan.1 -= 1,
            Command::Down => self.viewport.pan.1 += 1,
            Command::Pan(right, down) => {
                self.viewport.pan = (
                    self.viewport.pan.0 + 12 * i64::from(right),
                    self.viewport.pan.1 + 3 * i64::from(down),
                )
            }
            Command::Outline => {
                (self.viewport.outline, self.viewport.pan) =
                    (Some(!self.viewport.was_outline), (0, 0))
            }
            Command::FailedHeads => self.runs().for_each(|run| {
                (run.display.misfits, run.options.solving.hide_misfits) =
                    (!run.display.misfits, run.display.misfits)
            }),
            _ => return Reaction::Pass,
        }
        Reaction::Nothing
    }

    fn click(&mut self, click: Click) -> Reaction {
        match click {
            Click::Step(step) => return self.seek(|_| Target::Step(step)),
            Click::Variable(id) => {
                self.run.display.lit = Some(id).filter(|&id| self.run.display.lit != Some(id))
            }
            _ => {}
        }
        Reaction::Nothing
    }

    /// An endless search has made its point after a few steps.
    fn is_done(&mut self) -> bool {
        let (step, first_answer) = (self.run.main_step(), self.run.search.answers.first());
        self.run.is_at_end()
            || first_answer.map_or(step >= 5 && self.run.is_open(), |answer| {
                step >= answer.step
            })
    }

    fn can_step(&mut self) -> bool {
        self.query.is_some()
            && self
                .runs()
                .any(|run| run.moment.step < run.length() || run.is_open())
    }
}
