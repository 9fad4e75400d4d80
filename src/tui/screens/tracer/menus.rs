//! The tracer's menus: settings, comparisons, backtracking points, and choosing the next step.

use super::{Target, Tracer};
use crate::options::{Options, name_of};
use crate::sld::{FirstTry, NodeId, Role, SearchRule, SubsearchId, UserChoice};
use crate::text::{Line, Tone, prose};
use crate::tui::overlay::{Item, Menu, Overlay};
use crate::tui::screens::Reaction;
use crate::tui::screens::slideshow::following;
use crate::view::program;

const MOST_CHOICES: usize = 200;

fn item(label: Line, act: impl FnOnce(&mut Tracer) -> Reaction + 'static) -> Item {
    Item::showing(label, |app| {
        let reaction = app.tracer().map_or(Reaction::Nothing, act);
        app.react(reaction);
    })
}

fn menu(title: &str, items: Vec<Item>) -> Reaction {
    Reaction::Overlay(Overlay::Menu(Menu::new(title, items)))
}

impl Tracer {
    pub(super) fn settings_menu(&self, chosen: usize) -> Reaction {
        let (solving, notation) = (
            &self.run.options.solving,
            self.run
                .display
                .notation
                .unwrap_or(self.program.language.notation),
        );
        let switch = |is_on: bool| if is_on { "on" } else { "off" }.to_owned();
        // Its name, its value, its key among the options and the value that Enter gives it, and whether it changes the search.
        let rows = [
            (
                "selection rule",
                name_of(&solving.select),
                "select",
                name_of(&following(solving.select)),
                true,
            ),
            (
                "search rule",
                name_of(&solving.search),
                "search",
                name_of(&following(solving.search)),
                true,
            ),
            (
                "bind the variable of the",
                name_of(&solving.bind),
                "bind",
                name_of(&following(solving.bind)),
                true,
            ),
            (
                "occur check",
                switch(!solving.no_occur_check),
                "no-occur-check",
                (!solving.no_occur_check).to_string(),
                true,
            ),
            (
                "coSLD",
                switch(solving.coinductive),
                "coinductive",
                (!solving.coinductive).to_string(),
                true,
            ),
            (
                "guess before the premises",
                switch(solving.guess),
                "guess",
                (!solving.guess).to_string(),
                true,
            ),
            (
                "notation",
                name_of(&notation),
                "notation",
                name_of(&following(notation)),
                false,
            ),
            (
                "running composition",
                switch(solving.composition),
                "composition",
                (!solving.composition).to_string(),
                false,
            ),
            (
                "final values",
                switch(solving.final_values),
                "final-values",
                (!solving.final_values).to_string(),
                false,
            ),
        ];
        let entry = |(row, (name, value, key, next, restarts)): (
            usize,
            (&str, String, &'static str, String, bool),
        )| {
            item(
                prose(name)
                    .padded(27)
                    .then(prose(value).toned(Tone::Strong)),
                move |tracer| {
                    // What only changes the look goes for both runs of a comparison.
                    for run in tracer.runs().take(if restarts { 1 } else { 2 }) {
                        _ = run.options.set(key, Some(&next));
                        run.display = crate::view::DisplayOptions {
                            limit: run.display.limit,
                            ..run.options.display(run.display.ascii)
                        };
                    }
                    if restarts {
                        tracer.restart(Vec::new(), 0);
                    }
                    tracer.settings_menu(row)
                },
            )
        };
        let mut menu = Menu::new(
            "Settings: Enter changes one",
            rows.into_iter().enumerate().map(entry).collect(),
        );
        menu.chosen = chosen;
        Reaction::Overlay(Overlay::Menu(menu))
    }

    pub(super) fn comparison_menu(&mut self) -> Reaction {
        if self.run.moment.subsearch != SubsearchId::MAIN {
            return Reaction::say("Leave this inner search first, with Esc.");
        }
        let solving = &self.run.options.solving;
        let rule_name = |rule| match rule {
            SearchRule::Depth => "depth-first search",
            SearchRule::Breadth => "breadth-first search",
            SearchRule::Iterative => "iterative deepening",
        };
        let (next, after) = (
            following(solving.search),
            following(following(solving.search)),
        );
        let choices = [
            (
                format!("{} selection", name_of(&following(solving.select))),
                "select",
                name_of(&following(solving.select)),
            ),
            (rule_name(next).to_owned(), "search", name_of(&next)),
            (rule_name(after).to_owned(), "search", name_of(&after)),
            (
                if solving.coinductive { "SLD" } else { "coSLD" }.to_owned(),
                "coinductive",
                (!solving.coinductive).to_string(),
            ),
            (
                if solving.no_occur_check {
                    "the occur check"
                } else {
                    "no occur check"
                }
                .to_owned(),
                "no-occur-check",
                (!solving.no_occur_check).to_string(),
            ),
            (
                format!(
                    "binding the {}'s variables",
                    name_of(&following(solving.bind))
                ),
                "bind",
                name_of(&following(solving.bind)),
            ),
            (
                if solving.guess {
                    "no guessing"
                } else {
                    "guessing"
                }
                .to_owned(),
                "guess",
                (!solving.guess).to_string(),
            ),
        ];
        let entry = |(label, key, value): (String, &'static str, String)| {
            item(prose(label), move |tracer| {
                let mut options: Options = tracer.run.options.clone();
                _ = options.set(key, Some(&value));
                tracer.compare_with(options);
                Reaction::Nothing
            })
        };
        menu(
            "Compare with",
            choices
                .into_iter()
                .take(if self.program.language.is_rules { 7 } else { 6 })
                .map(entry)
                .collect(),
        )
    }

    pub(super) fn points_menu(&mut self) -> Reaction {
        let moment = self.run.moment;
        let mut items = Vec::new();
        for point in self.run.search_view().point_list(moment, MOST_CHOICES) {
            let (node, made) = (point.node, self.run.search.moment_of(point.node).step);
            items.push(item(point.line, move |tracer| {
                tracer.seek(|_| Target::Step(made))
            }));
            items.extend(point.is_open.then(|| {
                item(prose("    on to where that is tried"), move |tracer| {
                    tracer
                        .run
                        .seek(Target::Return(node))
                        .map_or(Reaction::Nothing, Reaction::say)
                })
            }));
        }
        if items.is_empty() {
            Reaction::say("There is no backtracking point at this step.")
        } else {
            menu("Go to a backtracking point", items)
        }
    }

    pub(super) fn choice_menu(&mut self) -> Reaction {
        let node = self.run.search.node_at(self.run.moment);
        if self.run.moment.subsearch != SubsearchId::MAIN || self.run.search.record.is_success(node)
        {
            return Reaction::say(
                "There is nothing to choose here: go to a goal of the main search that is not empty.",
            );
        }
        if self.run.options.solving.search != SearchRule::Depth {
            return Reaction::say(
                "Choosing a step walks down one branch, so it needs depth-first search: s changes that.",
            );
        }
        let choices = self.choices(node);
        let entry = |(pick, label): (UserChoice, Line)| {
            item(label, move |tracer| {
                tracer.take_pick(pick);
                Reaction::Nothing
            })
        };
        menu(
            "Choose the next step",
            choices.into_iter().map(entry).collect(),
        )
    }

    /// Each atom of the goal with each clause or guess for it.
    fn choices(&mut self, node: NodeId) -> Vec<(UserChoice, Line)> {
        let (mut search_view, mut choices) = (self.run.search_view(), Vec::new());
        for (position, atom) in search_view
            .search
            .choosable_atoms(node)
            .into_iter()
            .take(20)
        {
            let name = search_view.brief_atom(node, atom).toned(Tone::Path);
            let mut offer = |start, label: Line| {
                choices.push((
                    UserChoice {
                        node,
                        atom: position,
                        start,
                    },
                    name.clone().then(label),
                ))
            };
            let clauses = search_view.search.clauses_for(node, atom, MOST_CHOICES);
            search_view.search.go_to(node);
            let guesses = if search_view.search.record.goals.role(atom) == Role::Condition {
                search_view.search.instances_of_condition(atom)
            } else {
                Vec::new()
            };
            if clauses.is_empty() && guesses.len() < 2 || search_view.search.is_cyclic {
                offer(FirstTry::AsUsual { passed: 0 }, Line::default());
            }
            for id in clauses {
                let clause = search_view.search.database[id].clone();
                offer(
                    FirstTry::Clause(id),
                    prose(format!("  with {}  ", program::title(&clause))).then(
                        program::clause_line(&mut search_view.writer(node).brief(), &clause)
                            .toned(Tone::Quiet),
                    ),
                );
            }
            for (way, &guess) in guesses.iter().enumerate().filter(|_| guesses.len() > 1) {
                offer(
                    FirstTry::Way(way),
                    prose("  as  ").then(search_view.writer(node).term(guess)),
                );
            }
        }
        choices
    }

    /// The search is made again. It goes as before up to the node, so everything earlier keeps its number.
    pub fn take_pick(&mut self, pick: UserChoice) {
        let mut picks = self.run.search.settings.user_choices.clone();
        picks.retain(|earlier| earlier.node < pick.node);
        picks.push(pick);
        self.restart(picks, self.run.search.moment_of(pick.node).step + 1);
    }
}
