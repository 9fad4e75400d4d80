//! The tracer's menus for the settings, the choice points, and the next step.

use clap::ValueEnum;

use super::Tracer;
use crate::options::{following, name_of};
use crate::sld::{FirstTry, NodeId, Role, SearchRule, UserChoice};
use crate::text::{Line, Tone, prose};
use crate::tui::action::{Action, Adjustment};
use crate::tui::setting::Setting;
use crate::tui::widgets::menu::{Item, Menu};
use crate::view::program;

/// The most choice points, or clauses for one atom, that a menu lists. Nobody reads through more.
const MAX_LISTED: usize = 200;
/// The most atoms of a goal that can be chosen from.
const MAX_ATOMS: usize = 20;
/// The limits on depth that the menu offers.
const DEPTH_LIMITS: [u64; 7] = [2, 3, 4, 5, 6, 8, 12];
/// The column at which the value of a setting stands.
const VALUE_COLUMN: usize = 27;

/// A row of the menu of settings.
struct SettingRow {
    name: &'static str,
    value: String,
    /// What Enter changes it to.
    next: Setting,
}

impl SettingRow {
    /// A setting with several values, which Enter goes through.
    fn cycle<T>(name: &'static str, value: T, setting: fn(T) -> Setting) -> SettingRow
    where
        T: ValueEnum + PartialEq + Copy,
    {
        SettingRow {
            name,
            value: name_of(&value),
            next: setting(following(value)),
        }
    }

    /// Enter goes to the next larger limit, and after the last to none.
    fn depth(limit: Option<u64>) -> SettingRow {
        let larger = DEPTH_LIMITS.into_iter().find(|&other| Some(other) > limit);
        SettingRow {
            name: "depth limit",
            value: limit.map_or("none".to_owned(), |limit| limit.to_string()),
            next: Setting::Depth(larger),
        }
    }

    /// A setting that is on or off.
    fn switch(name: &'static str, is_on: bool, setting: fn(bool) -> Setting) -> SettingRow {
        SettingRow {
            name,
            value: if is_on { "on" } else { "off" }.to_owned(),
            next: setting(!is_on),
        }
    }
}

fn item(label: Line, adjustment: Adjustment) -> Item<Action> {
    Item::new(label, Action::Adjust(adjustment))
}

impl Tracer {
    pub(super) fn settings_menu(&self, selected: usize) -> Action {
        let solving = &self.options().solving;
        let own_notation = self.program.language.notation;
        let notation = self.run.display.notation.unwrap_or(own_notation);
        let rows = [
            SettingRow::cycle("selection rule", solving.select, Setting::Selection),
            SettingRow::cycle("search rule", solving.search, Setting::SearchRule),
            SettingRow::cycle("bind the variable of the", solving.bind, Setting::Bind),
            SettingRow::switch("occur check", !solving.no_occur_check, Setting::OccurCheck),
            SettingRow::switch("coSLD", solving.coinductive, Setting::Coinduction),
            SettingRow::switch(
                "guess before the premises",
                solving.guess,
                Setting::Guessing,
            ),
            SettingRow::cycle("notation", notation, Setting::Notation),
            SettingRow::switch(
                "running composition",
                solving.composition,
                Setting::Composition,
            ),
            SettingRow::switch("final values", solving.final_values, Setting::FinalValues),
            SettingRow::cycle("on the edges of a tree", solving.edges, Setting::Edges),
            SettingRow::depth(solving.depth),
        ];
        let mut items = Vec::new();
        for (row, SettingRow { name, value, next }) in rows.into_iter().enumerate() {
            let value = prose(value).toned(Tone::Strong);
            let label = prose(name).padded(VALUE_COLUMN).then(value);
            items.push(item(label, Adjustment::Change { setting: next, row }));
        }
        Action::ShowMenu(Menu::new("Settings: Enter changes one", items).selecting(selected))
    }

    /// Offers to go back to where each choice point was made, or on to where it is taken up.
    pub(super) fn choice_points_menu(&mut self) -> Action {
        let moment = self.run.moment();
        let mut items = Vec::new();
        for point in self.run.search_view().choice_list(moment, MAX_LISTED) {
            let made_at = self.run.record().moment_of(point.node).step;
            items.push(item(point.line, Adjustment::GoToStep(made_at)));
            if point.is_open {
                let label = prose("    on to where that is tried");
                items.push(item(label, Adjustment::GoToRetry(point.node)));
            }
        }
        if items.is_empty() {
            return Action::say("There is no backtracking point at this step.");
        }
        Action::ShowMenu(Menu::new("Go to a backtracking point", items))
    }

    pub(super) fn next_step_menu(&mut self) -> Action {
        let record = self.run.record();
        let node = record.node_at(self.run.moment());
        if !self.run.is_in_main_search() || record.is_success(node) {
            return Action::say(
                "There is nothing to choose here: go to a goal of the main search that is not \
                 empty.",
            );
        }
        if self.options().solving.search != SearchRule::Depth {
            return Action::say(
                "Choosing a step walks down one branch, so it needs depth-first search: s changes \
                 that.",
            );
        }
        Action::ShowMenu(Menu::new("Choose the next step", self.next_steps(node)))
    }

    /// Each atom of the goal at `node`, with each clause or guess for it.
    fn next_steps(&mut self, node: NodeId) -> Vec<Item<Action>> {
        let mut view = self.run.search_view();
        let mut items = Vec::new();
        let atoms = view.search.choosable_atoms(node);
        for (position, atom) in atoms.into_iter().take(MAX_ATOMS) {
            let name = view.brief_atom(node, atom).toned(Tone::Path);
            let mut offer = |start, how: Line| {
                let choice = UserChoice {
                    node,
                    atom: position,
                    start,
                };
                items.push(item(name.clone().then(how), Adjustment::Choose(choice)));
            };
            let clauses = view.search.clauses_for(node, atom, MAX_LISTED);
            let guesses = match view.search.record().role(atom) {
                Role::Condition => view.search.at(node).instances_of_condition(atom),
                _ => Vec::new(),
            };

            // With cyclic terms, an atom may also be closed by an ancestor, which is no clause.
            let has_several_guesses = guesses.len() > 1;
            let has_alternatives = has_several_guesses || !clauses.is_empty();
            if !has_alternatives || view.search.is_cyclic() {
                offer(FirstTry::AsUsual { passed: 0 }, Line::default());
            }
            for id in clauses {
                let clause = view.search.database()[id].clone();
                let title = prose(format!("  with {}  ", program::title(&clause)));
                let text = program::clause_line(&mut view.writer(node).brief(), &clause);
                offer(FirstTry::Clause(id), title.then(text.toned(Tone::Quiet)));
            }
            if has_several_guesses {
                for (way, guess) in guesses.into_iter().enumerate() {
                    let instance = view.writer(node).term(guess);
                    offer(FirstTry::Way(way), prose("  as  ").then(instance));
                }
            }
        }
        items
    }
}
