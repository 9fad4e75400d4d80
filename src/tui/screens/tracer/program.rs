//! Changing what is searched: the program, the query, a setting, or the choice at one node.
//!
//! A search is never changed in place. It is made again from the start.

use std::sync::Arc;

use super::{Run, Target, Tracer, Viewport};
use crate::lesson::{Listing, Words};
use crate::options::Options;
use crate::program::{Program, Query};
use crate::sld::UserChoice;
use crate::syntax::{Diagnostic, Source, VariableRule};
use crate::trace::SldTrace;
use crate::tui::document::{ReadOutcome, is_same_text};
use crate::tui::setting::Setting;
use crate::tui::widgets::text::PromptError;
use crate::view::DisplayOptions;

impl Tracer {
    pub fn options(&self) -> &Options {
        &self.run.trace.options
    }

    /// The query, unless it is the one in the program's text.
    pub fn typed_query(&self) -> Option<&Query> {
        if self.is_own_query {
            return None;
        }
        self.query.as_ref()
    }

    /// The program that runs, with its options.
    pub fn listing(&self) -> Listing {
        Listing {
            source: self.good_text.clone(),
            dialect: self.document.dialect,
            words: Words {
                options: self.options().clone(),
                ..Words::default()
            },
        }
    }

    /// Traces another query. The variables in `declared` are added to those of the program.
    pub fn ask(
        &mut self,
        text: &Source,
        declared: Option<VariableRule>,
    ) -> Result<(), PromptError> {
        let variables = declared.map(|declared| declared.and(&self.program.language.variables));
        let mut program = match &variables {
            Some(rule) => Program::read(&self.good_text, self.document.dialect, Some(rule))
                .map_err(|mut errors| PromptError::Elsewhere(errors.remove(0)))?,
            None => Program::clone(&self.program),
        };
        self.query = Some(program.read_query(text)?);
        self.is_own_query = false;
        self.program = Arc::new(program);
        if variables.is_some() {
            self.run.trace.options.reading.vars = variables;
        }
        self.restart(Vec::new(), Target::Step(0));
        Ok(())
    }

    /// Takes a new text for the program, and stays near the same step. With errors the text is
    /// kept, and so is the last good trace.
    pub fn set_text(&mut self, source: Source) -> ReadOutcome {
        self.document.source = source.clone();
        self.errors.clear();
        if is_same_text(source.text(), self.good_text.text()) {
            return Ok(Vec::new());
        }
        match self.read(&source) {
            Ok((program, query)) => {
                self.good_text = source;
                self.program = Arc::new(program);
                self.query = query;
                self.restart(Vec::new(), Target::Step(self.run.main_step()));
                Ok(self.program.warnings_before(self.query.as_ref()))
            }
            Err(errors) => {
                self.errors = errors.clone();
                Err(errors)
            }
        }
    }

    /// The program in `source`, and the query to trace on it.
    fn read(&self, source: &Source) -> Result<(Program, Option<Query>), Vec<Diagnostic>> {
        let variables = self.options().reading.vars.as_ref();
        let mut program = Program::read(source, self.document.dialect, variables)?;
        let query = match (program.own_query(), &self.query) {
            (Some(own), _) if self.is_own_query => Some(own.clone()),
            (_, Some(asked)) => {
                let read_again = program.read_query(&asked.place);
                Some(read_again.map_err(|error| vec![error])?)
            }
            (_, None) => None,
        };
        Ok((program, query))
    }

    pub(super) fn change_setting(&mut self, setting: Setting) {
        if !setting.is_only_for_display() {
            setting.apply_to(&mut self.run.trace.options);
            self.restart(Vec::new(), Target::Step(0));
            return;
        }
        // The two runs of a comparison are always shown alike.
        let charset = self.charset;
        for run in self.runs_mut() {
            setting.apply_to(&mut run.trace.options);
            run.display = DisplayOptions {
                limit: run.display.limit,
                ..run.trace.options.display_options(charset)
            };
        }
    }

    /// Searches again with this choice, and shows the step that it leads to. The search goes as
    /// before up to the node of the choice, so everything earlier keeps its number.
    pub(super) fn follow_choice(&mut self, choice: UserChoice) {
        let mut choices = self.run.trace.search().settings().user_choices.clone();
        choices.retain(|earlier| earlier.node < choice.node);
        choices.push(choice);
        let step = self.run.record().moment_of(choice.node).step + 1;
        self.restart(choices, Target::Recorded(step));
    }

    pub(super) fn new_run(&self, options: Options, choices: Vec<UserChoice>) -> Run {
        let query = match &self.query {
            Some(query) => query,
            None => &self.program.empty_query(),
        };
        let trace = SldTrace::begin(Arc::clone(&self.program), query, options, choices);
        Run::new(trace, self.charset, self.clock)
    }

    /// Searches again from the start, and goes to `target`.
    fn restart(&mut self, choices: Vec<UserChoice>, target: Target) {
        self.run = self.new_run(self.run.trace.options.clone(), choices);
        if let Some(twin) = self.twin.take() {
            self.twin = Some(self.new_run(twin.trace.options, Vec::new()));
        }
        self.viewport = Viewport {
            tree_layout: self.viewport.tree_layout,
            ..Viewport::default()
        };
        self.seek(target);
    }
}
