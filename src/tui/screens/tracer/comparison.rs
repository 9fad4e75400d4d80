//! Showing the same query under two settings, side by side.

use super::{Run, Target, Tracer};
use crate::options::{Options, following, name_of};
use crate::sld::SearchRule;
use crate::text::prose;
use crate::tui::action::{Action, Adjustment};
use crate::tui::setting::Setting;
use crate::tui::widgets::menu::{Item, Menu};
use crate::view::sld::Feature;

impl Tracer {
    /// Puts a second run with these options beside the first, at the same step.
    pub fn compare_with(&mut self, options: Options) {
        let mut twin = self.new_run(options, Vec::new());
        twin.seek(Target::Step(self.run.main_step()));
        self.twin = Some(twin);
    }

    pub(super) fn compare_with_changed(&mut self, setting: Setting) {
        let mut options = self.options().clone();
        setting.apply_to(&mut options);
        self.compare_with(options);
    }

    /// Ends a comparison, or offers to start one.
    pub(super) fn toggle_comparison(&mut self) -> Action {
        if self.twin.is_some() {
            self.twin = None;
            return Action::Nothing;
        }
        if !self.run.is_in_main_search() {
            return Action::say("Leave this inner search first, with Esc.");
        }
        let mut items = Vec::new();
        for (label, setting) in self.alternatives() {
            let compare = Action::Adjust(Adjustment::CompareWith(setting));
            items.push(Item::new(prose(label), compare));
        }
        Action::ShowMenu(Menu::new("Compare with", items))
    }

    /// Each way to change one setting of the search, with its name.
    fn alternatives(&self) -> Vec<(String, Setting)> {
        let solving = &self.options().solving;
        let mut alternatives = Vec::new();
        let mut offer = |label: &str, setting| alternatives.push((label.to_owned(), setting));

        let selection = following(solving.select);
        offer(
            &format!("{} selection", name_of(&selection)),
            Setting::Selection(selection),
        );
        let next_rule = following(solving.search);
        for rule in [next_rule, following(next_rule)] {
            let label = match rule {
                SearchRule::Depth => "depth-first search",
                SearchRule::Breadth => "breadth-first search",
                SearchRule::Iterative => "iterative deepening",
            };
            offer(label, Setting::SearchRule(rule));
        }
        if solving.coinductive {
            offer("SLD", Setting::Coinduction(false));
        } else {
            offer("coSLD", Setting::Coinduction(true));
        }
        if solving.no_occur_check {
            offer("the occur check", Setting::OccurCheck(true));
        } else {
            offer("no occur check", Setting::OccurCheck(false));
        }
        let side = following(solving.bind);
        offer(
            &format!("binding the {}'s variables", name_of(&side)),
            Setting::Bind(side),
        );
        // Only inference rules have side conditions to guess at.
        if self.program.language.has_inference_rules {
            let label = if solving.guess {
                "no guessing"
            } else {
                "guessing"
            };
            offer(label, Setting::Guessing(!solving.guess));
        }
        alternatives
    }
}

/// The title for the pane of `run`: what it has that `other` has not, or else what it lacks.
pub fn distinguishing_title(run: &mut Run, other: &mut Run) -> String {
    let own = run.search_view().features();
    Feature::difference(&own, &other.search_view().features())
}
