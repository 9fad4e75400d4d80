//! The line above a search: `variables x y · leftmost · depth-first`.

use crate::sld::{NodeId, SearchRule, Selection};
use crate::text::Line;
use crate::unify::Bind;
use crate::view::sld::SearchView;

impl SearchView<'_> {
    /// Which names are variables, and the settings that matter.
    pub fn heading(&mut self) -> Line {
        let variables = self.search.query().variables.clone();
        let mut line = self.writer(NodeId::QUERY).variable_rule(&variables);
        for setting in self.settings() {
            line = line.prose(" · ").prose(setting);
        }
        line
    }

    /// The selection rule, the search rule, and each other setting that is not the usual one.
    pub fn settings(&self) -> Vec<&'static str> {
        let settings = self.search.settings();
        let selection_rule = match settings.selection {
            Selection::Leftmost => "leftmost",
            Selection::Rightmost => "rightmost",
        };
        let search_rule = match settings.search {
            SearchRule::Depth => "depth-first",
            SearchRule::Breadth => "breadth-first",
            SearchRule::Iterative => "iterative deepening",
        };
        let mut words = vec![selection_rule, search_rule];
        // coSLD never has an occur check, so that goes without saying.
        if settings.coinductive {
            words.push("coSLD");
        } else if self.search.is_cyclic() {
            words.push("no occur check");
        }
        if settings.bind == Bind::Goal {
            words.push("binds the goal's variables");
        }
        if settings.guess {
            words.push("guessing");
        }
        if !settings.user_choices.is_empty() {
            words.push("with your choices");
        }
        words
    }
}
