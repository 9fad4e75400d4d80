//! What a goal may do besides pure resolution, judged from the program's text before anything runs.

use rustc_hash::FxHashSet;

use super::builtins;
use super::builtins::Nature;
use crate::program::Database;
use crate::term::{Store, Symbol, Term, Visited};

/// The natures of the built-ins that some goals can come to call. In doubt, a nature is counted in.
#[derive(Clone, Debug, Default)]
pub struct Purity {
    natures: Vec<Nature>,
    /// Some call is only put together while the program runs, so it could be anything.
    has_unknown_call: bool,
}

impl Purity {
    pub fn of(store: &mut Store, database: &mut Database, goals: &[Term]) -> Purity {
        let mut purity = Purity::default();
        let mut seen = FxHashSet::default();
        // Each goal is paired with whether the library wrote it, because the library calls its own predicates.
        let mut pending: Vec<(Term, bool)> = goals.iter().map(|&goal| (goal, false)).collect();
        let mut walked = Visited::default();
        while let Some((goal, in_library)) = pending.pop() {
            let Ok(symbol) = builtins::callable(store, goal) else {
                purity.has_unknown_call = true;
                continue;
            };
            let own = database.find(symbol, false).filter(|_| !in_library);
            if let Some(builtin) = builtins::find(store, symbol).filter(|_| own.is_none()) {
                purity.add(builtin.nature);
                match inner_goals(store, goal, symbol) {
                    Some(inner) if walked.is_new(goal) => {
                        pending.extend(inner.iter().map(|&goal| (goal, in_library)))
                    }
                    Some(_) => {}
                    None => purity.has_unknown_call = true,
                }
                continue;
            }
            if own.is_none() {
                builtins::load_library(store, database);
            }
            match own.or(database.find(symbol, true)) {
                Some(predicate) if seen.insert(predicate) => {
                    for clause in database.clauses_of(predicate) {
                        store.meter.add(1 + clause.body.len() as u64);
                        pending.extend(clause.body.iter().map(|&atom| (atom, own.is_none())));
                        if !clause.conditions.is_empty() {
                            purity.add(Nature::Relation);
                        }
                    }
                }
                None if builtins::is_missing(store, symbol) => purity.add(Nature::Relation),
                _ => {}
            }
        }
        purity
    }

    fn add(&mut self, nature: Nature) {
        if !self.natures.contains(&nature) {
            self.natures.push(nature);
        }
    }

    pub fn may_use(&self, nature: Nature) -> bool {
        self.has_unknown_call || self.natures.contains(&nature)
    }

    fn uses_only(&self, allowed: &[Nature]) -> bool {
        !self.has_unknown_call && self.natures.iter().all(|nature| allowed.contains(nature))
    }

    /// Nothing can prune the SLD tree or stop its search.
    pub fn is_pure(&self) -> bool {
        self.uses_only(&[Nature::Pure])
    }

    /// The answers are the same in whichever order the atoms are selected.
    pub fn is_order_free(&self) -> bool {
        self.uses_only(&[Nature::Pure, Nature::Relation, Nature::Output])
    }

    /// One branch of the search may remove others.
    pub fn may_prune(&self) -> bool {
        [Nature::Cut, Nature::Commit, Nature::Catch]
            .into_iter()
            .any(|nature| self.may_use(nature))
    }
}

/// The goals that a call of a built-in runs. None if they are put together while it runs.
fn inner_goals(store: &Store, call: Term, symbol: Symbol) -> Option<Vec<Term>> {
    let positions: &[usize] = match (store.name(symbol), store.arity(symbol)) {
        ("," | ";" | "->" | "forall", 2) => &[0, 1],
        ("\\+" | "not" | "once" | "call", 1) => &[0],
        ("findall" | "bagof" | "setof", 3) | ("^", 2) => &[1],
        ("catch", 3) => &[0, 2],
        ("call" | "phrase", _) => return None,
        _ => &[],
    };
    Some(
        positions
            .iter()
            .map(|&position| store.raw_argument(call, position))
            .collect(),
    )
}
