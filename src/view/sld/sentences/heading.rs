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

    /// The names of the search's features.
    pub fn settings(&self) -> Vec<String> {
        self.features().into_iter().map(Feature::name).collect()
    }

    /// The selection rule, the search rule, and each other setting that is not the usual one.
    pub fn features(&self) -> Vec<Feature> {
        let settings = self.search.settings();
        let mut features = vec![
            Feature::Selection(settings.selection),
            Feature::SearchRule(settings.search),
        ];
        features.extend(settings.max_depth.map(Feature::DepthLimit));
        // coSLD has no occur check either, which goes without saying.
        if settings.coinductive {
            features.push(Feature::Coinduction);
        } else if self.search.is_cyclic() {
            features.push(Feature::NoOccurCheck);
        }
        if settings.bind == Bind::Goal {
            features.push(Feature::BindsGoalVariables);
        }
        if settings.guess {
            features.push(Feature::Guessing);
        }
        if !settings.user_choices.is_empty() {
            features.push(Feature::UserChoices);
        }
        features
    }
}

/// Something about the way a search is made.
#[derive(Clone, Copy, PartialEq)]
pub enum Feature {
    Selection(Selection),
    SearchRule(SearchRule),
    DepthLimit(u64),
    Coinduction,
    NoOccurCheck,
    BindsGoalVariables,
    Guessing,
    UserChoices,
}

impl Feature {
    /// What a search with the features `own` has that `other` has not, or else what it lacks.
    pub fn difference(own: &[Feature], other: &[Feature]) -> String {
        let added = own.iter().filter(|feature| !other.contains(feature));
        let added: Vec<String> = added.map(|feature| feature.name()).collect();
        let lacked = other.iter().rfind(|feature| !own.contains(feature));
        match lacked {
            Some(lacked) if added.is_empty() => lacked.name_of_absence(),
            _ => added.join(" · "),
        }
    }

    fn name(self) -> String {
        let name = match self {
            Feature::Selection(Selection::Leftmost) => "leftmost",
            Feature::Selection(Selection::Rightmost) => "rightmost",
            Feature::SearchRule(SearchRule::Depth) => "depth-first",
            Feature::SearchRule(SearchRule::Breadth) => "breadth-first",
            Feature::SearchRule(SearchRule::Iterative) => "iterative deepening",
            Feature::DepthLimit(limit) => &format!("depth limit {limit}"),
            Feature::Coinduction => "coSLD",
            Feature::NoOccurCheck => "no occur check",
            Feature::BindsGoalVariables => "binds the goal's variables",
            Feature::Guessing => "guessing",
            Feature::UserChoices => "with your choices",
        };
        name.to_owned()
    }

    /// What a search is called that differs from another only in lacking this.
    fn name_of_absence(self) -> String {
        match self {
            Feature::Coinduction => "SLD".to_owned(),
            Feature::NoOccurCheck => "with the occur check".to_owned(),
            Feature::BindsGoalVariables => "binds the clause's variables".to_owned(),
            Feature::UserChoices => "without your choices".to_owned(),
            _ => format!("without {}", self.name()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Feature::{self, Coinduction, Guessing};

    #[test]
    fn a_search_is_not_said_to_lack_what_it_has() {
        let title = Feature::difference(&[Guessing], &[Coinduction, Guessing]);
        assert_eq!(title, Coinduction.name_of_absence());
    }
}
