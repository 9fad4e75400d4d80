//! The rules of unification as values, for a derivation to record and a learner to pick from.

use super::focus::Focus;
use super::{extra_rules, rules};
use crate::syntax::Equation;
use crate::term::Store;

/// One of the six rules that `rules` defines, or one of the two in `extra_rules`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    Delete,
    Decompose,
    Swap,
    Eliminate,
    Conflict,
    OccurCheck,
    Orient,
    Merge,
}

impl Rule {
    /// The rules of the lecture, in its order.
    pub const SIX: [Rule; 6] = [
        Rule::Delete,
        Rule::Decompose,
        Rule::Swap,
        Rule::Eliminate,
        Rule::Conflict,
        Rule::OccurCheck,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Rule::Delete => "delete",
            Rule::Decompose => "decompose",
            Rule::Swap => "swap",
            Rule::Eliminate => "eliminate",
            Rule::Conflict => "conflict",
            Rule::OccurCheck => "occur-check",
            Rule::Orient => "orient",
            Rule::Merge => "merge",
        }
    }

    /// The problem after this rule has rewritten the equation at `position`, which it must fit.
    /// None means that the rule fails.
    pub fn apply(
        self,
        store: &mut Store,
        problem: &[Equation],
        position: usize,
    ) -> Option<Vec<Equation>> {
        let gives = match self {
            Rule::Delete => rules::DELETE.gives,
            Rule::Decompose => rules::DECOMPOSE.gives,
            Rule::Swap => rules::SWAP.gives,
            Rule::Eliminate => rules::ELIMINATE.gives,
            Rule::Conflict => rules::CONFLICT.gives,
            Rule::OccurCheck => rules::OCCUR_CHECK.gives,
            Rule::Orient => extra_rules::orient,
            Rule::Merge => extra_rules::merge,
        };
        gives(store, Focus::on(problem, position))
    }
}
