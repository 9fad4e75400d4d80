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

/// The learner's choice at one node. The other clauses are still tried, from the chosen one round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UserChoice {
    pub node: NodeId,
    /// The position of the atom in the goal as it is written.
    pub atom: usize,
    pub start: FirstTry,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstTry {
    /// In the usual order, but without going into the first `passed` steps that succeed.
    AsUsual {
        passed: usize,
    },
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
    pub coinductive: bool,
    pub guess: bool,
    /// Guesses to make first, each as the numbers of its equation: `[21, 7, 3]` for 21 = 7 · 3.
    pub first_guesses: Vec<Vec<i64>>,
    pub user_choices: Vec<UserChoice>,
    pub max_answers: usize,
    /// Counts the steps that succeed.
    pub max_steps: u64,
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
        }
    }
}

impl Settings {
    /// Cut, the database and output have a meaning only in this order.
    pub fn is_prolog_order(&self) -> bool {
        self.selection == Selection::Leftmost && self.search == SearchRule::Depth
    }
}
