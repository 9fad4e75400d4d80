//! What can be chosen about a search.

use super::NodeId;
use crate::program::ClauseId;
use crate::unify::Bind;

/// The selection rule: which atom of a goal is resolved next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Selection {
    #[default]
    Leftmost,
    Rightmost,
}

/// The search rule: in which order the SLD tree is explored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum SearchRule {
    /// Depth-first, with backtracking
    #[default]
    Depth,
    /// Breadth-first
    Breadth,
    /// Iterative deepening
    Iterative,
}

/// What the learner has chosen to do at one goal.
///
/// A search is the same on every run. So to follow a new choice it is simply run again, and the
/// nodes before that goal get the numbers that they had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UserChoice {
    pub node: NodeId,
    /// The position of the atom to select, in the goal as it is written.
    pub atom: usize,
    pub start: FirstTry,
}

/// What is tried first for a chosen atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstTry {
    /// The usual order, but the search does not go into the first `passed` resolvents.
    AsUsual { passed: usize },
    /// This clause, then those after it, and then those before it.
    Clause(ClauseId),
    /// This way to meet a side condition, counted from 0.
    Way(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    pub selection: Selection,
    pub search: SearchRule,
    pub bind: Bind,
    pub occur_check: bool,
    /// Every predicate of the program is coinductive, which makes the search coSLD.
    pub coinductive: bool,
    /// An equation with a known result is selected before the premises of its rule.
    pub guess: bool,
    /// Guesses to make first, each as the numbers of its equation: `[21, 7, 3]` for 21 = 7 · 3.
    pub first_guesses: Vec<Vec<i64>>,
    pub user_choices: Vec<UserChoice>,
    pub max_answers: usize,
    /// The limit on resolvents. Steps that fail do not count.
    pub max_steps: u64,
    /// No branch has more steps than this. The other branches are still searched.
    pub max_depth: Option<u64>,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            selection: Selection::default(),
            search: SearchRule::default(),
            bind: Bind::default(),
            occur_check: true,
            coinductive: false,
            guess: false,
            first_guesses: Vec::new(),
            user_choices: Vec::new(),
            max_answers: 10,
            max_steps: 1000,
            max_depth: None,
        }
    }
}

impl Settings {
    /// Whether the search is leftmost and depth-first.
    /// The cut, changes to the program and output have a meaning only in that order.
    pub fn is_prolog_order(&self) -> bool {
        self.selection == Selection::Leftmost && self.search == SearchRule::Depth
    }
}
