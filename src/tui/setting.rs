//! The options that a menu can change.

use crate::options::Options;
use crate::sld::{SearchRule, Selection};
use crate::syntax::Notation;
use crate::unify::Bind;
use crate::view::Edges;

/// One option, with a new value for it.
#[derive(Clone, Copy, Debug)]
pub enum Setting {
    Selection(Selection),
    SearchRule(SearchRule),
    Bind(Bind),
    OccurCheck(bool),
    Coinduction(bool),
    Guessing(bool),
    /// None for no limit.
    Depth(Option<u64>),
    Notation(Notation),
    Composition(bool),
    FinalValues(bool),
    Edges(Edges),
}

impl Setting {
    pub fn apply_to(self, options: &mut Options) {
        let solving = &mut options.solving;
        match self {
            Setting::Selection(rule) => solving.select = rule,
            Setting::SearchRule(rule) => solving.search = rule,
            Setting::Bind(side) => solving.bind = side,
            Setting::OccurCheck(is_on) => solving.no_occur_check = !is_on,
            Setting::Coinduction(is_on) => solving.coinductive = is_on,
            Setting::Guessing(is_on) => solving.guess = is_on,
            Setting::Depth(limit) => solving.depth = limit,
            Setting::Notation(notation) => options.reading.notation = Some(notation),
            Setting::Composition(is_on) => solving.composition = is_on,
            Setting::FinalValues(is_on) => solving.final_values = is_on,
            Setting::Edges(edges) => solving.edges = edges,
        }
    }

    /// Whether the steps stay the same, and are only shown differently.
    pub fn is_only_for_display(self) -> bool {
        matches!(
            self,
            Setting::Notation(_)
                | Setting::Composition(_)
                | Setting::FinalValues(_)
                | Setting::Edges(_)
        )
    }
}
