//! Closer looks at the step on screen: its unification, its phases, its terms and its variables.

use super::{Pan, Tracer};
use crate::term::VarId;
use crate::text::{Class, Line, Tone, prose};
use crate::trace::{SlidesTrace, UnificationTrace};
use crate::tui::action::{Action, Adjustment, Destination};
use crate::tui::title::Title;
use crate::tui::widgets::menu::{Item, Menu};
use crate::view::{DisplayOptions, Figure, Slide};

/// The symbols of one term in a step that is shown in full. Nobody scrolls through more.
const WHOLE_STEP_LIMIT: usize = 3000;

/// The steps on each side of the one on screen that can be opened from it.
const MOST_LISTED_STEPS: u64 = 100;

impl Tracer {
    /// Opens what is behind this step. If failed heads are told with it, a menu asks which.
    pub(super) fn open_step(&mut self) -> Action {
        let moment = self.run.moment();
        let choices = self
            .run
            .search_view()
            .things_behind(moment, MOST_LISTED_STEPS);
        match choices[..] {
            [] => return self.open_recorded(moment.step),
            [(only, _)] => return self.open_recorded(only),
            _ => {}
        }
        let own = choices.iter().position(|&(step, _)| step == moment.step);
        let item = |(step, label)| Item::new(label, Action::Adjust(Adjustment::OpenStep(step)));
        let menu = Menu::new(
            "Open which unification?",
            choices.into_iter().map(item).collect(),
        );
        Action::ShowMenu(menu.selecting(own.unwrap_or(0)))
    }

    /// Opens the search or the unification behind a step of the record that this frame tells of.
    pub(super) fn open_recorded(&mut self, step: u64) -> Action {
        let moment = self.run.moment().at(step);
        if moment == self.run.moment() && self.twin.is_none() && self.run.enter() {
            self.viewport.pan = Pan::default();
            return Action::Nothing;
        }
        let mut search = self.run.trace.search_mut().inspect();
        let Some(step) = search.step_at(moment) else {
            return Action::say("Take a step first, with →.");
        };
        let Some(problem) = search.unification_behind(&step) else {
            return Action::say("There is no unification and no search behind this step.");
        };
        Action::open(Destination::Steps {
            title: self.title.clone().part("The unification behind this step"),
            trace: Box::new(UnificationTrace::new(problem)),
            display: self.run.display.clone(),
        })
    }

    pub(super) fn open_phases(&mut self) -> Action {
        let moment = self.run.moment();
        let end = self.run.trace.search_mut().follow_application(moment);
        let Some(slides) = end.and_then(|end| self.run.search_view().phases(moment, end)) else {
            return Action::say(
                "Go to a step at which a clause or a rule fits; then i shows its phases.",
            );
        };
        Action::open(Destination::Steps {
            title: Title::new("One rule in seven phases"),
            trace: Box::new(SlidesTrace::new(slides)),
            display: self.run.display.clone(),
        })
    }

    /// Shows the rows of this step and its resolvent on a slide, with their terms not truncated.
    pub(super) fn open_whole_step(&mut self) -> Action {
        let moment = self.run.moment();
        let display = DisplayOptions {
            limit: WHOLE_STEP_LIMIT,
            ..self.run.display.clone()
        };
        let mut view = self.run.trace.search_view(&display);
        let mut rows = view.step_rows(moment);
        if let Some(resolvent) = view.search.step_at(moment).and_then(|step| step.made()) {
            rows.push((
                prose("resolvent"),
                view.resolvent(resolvent, Default::default()),
            ));
        }
        let mut figures = Vec::new();
        for (label, value) in rows {
            figures.push(Figure::Text(label.all(Tone::Strong)));
            figures.push(Figure::Text(value));
            figures.push(Figure::gap());
        }
        let why = view.why(moment);
        Action::open(Destination::Steps {
            title: Title::new("This step in full"),
            trace: Box::new(SlidesTrace::new(vec![Slide { figures, why }])),
            display,
        })
    }

    pub(super) fn toggle_variable(&mut self, id: VarId) {
        let lit = &mut self.run.display.lit;
        *lit = if *lit == Some(id) { None } else { Some(id) };
    }

    /// Lights the next of the variables that this step shows, and after the last none.
    pub(super) fn light_next_variable(&mut self) -> Action {
        let variables = self.variables_on_screen();
        let lit = &mut self.run.display.lit;
        let next = match variables.iter().position(|&id| Some(id) == *lit) {
            Some(position) => position + 1,
            None => 0,
        };
        *lit = variables.get(next).copied();
        if variables.is_empty() {
            return Action::say("There is no variable in this step.");
        }
        Action::Nothing
    }

    /// The variables of the query, and then those of this step and its goal, each once.
    fn variables_on_screen(&mut self) -> Vec<VarId> {
        let moment = self.run.moment();
        let search = self.run.trace.search();
        let node = search.record().node_at(moment);
        let of_query = search.query().variables.iter();
        let mut variables: Vec<VarId> = of_query.map(|&term| search.store().id(term)).collect();

        let mut view = self.run.search_view();
        let rows = view.step_rows(moment).into_iter();
        let mut lines: Vec<Line> = rows.map(|(_, value)| value).collect();
        lines.push(view.goal(node, Default::default()));
        for span in lines.iter().flat_map(|line| &line.spans) {
            if let Class::Variable(id) = span.class
                && !variables.contains(&id)
            {
                variables.push(id);
            }
        }
        variables
    }
}
