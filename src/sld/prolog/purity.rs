//! What a goal may do besides pure resolution, judged from the program's text before anything runs.
//!
//! It is found by following every call that the goal can lead to, and noting the [`Nature`] of each
//! built-in on the way. With `p :- q, !.`, the goal `p` may use a cut, even if `q` always fails.

use rustc_hash::FxHashSet;

use super::builtins::{self, Nature};
use crate::program::{Database, PredicateId};
use crate::term::{Store, Symbol, Term, Visited};

/// The work of looking at one clause. Each atom of its body costs 1 more.
const COST_OF_CLAUSE: u64 = 1;

/// The natures of the built-ins that a goal can come to call. In doubt, a nature is counted in.
#[derive(Clone, Debug, Default)]
pub struct Purity {
    natures: Vec<Nature>,
    /// Some call is only put together while the program runs, so it could be anything.
    has_unknown_call: bool,
}

impl Purity {
    /// The purity of `goal`. This reads the library into `database` if the goal may need it.
    pub fn of(store: &mut Store, database: &mut Database, goal: &[Term]) -> Purity {
        let mut survey = Survey {
            store,
            database,
            purity: Purity::default(),
            pending: goal.iter().map(|&atom| (atom, Author::Program)).collect(),
            seen_predicates: FxHashSet::default(),
            seen_builtin_calls: Visited::default(),
        };
        while let Some((atom, author)) = survey.pending.pop() {
            survey.follow(atom, author);
        }
        survey.purity
    }

    pub fn may_use(&self, nature: Nature) -> bool {
        self.has_unknown_call || self.natures.contains(&nature)
    }

    /// Whether nothing can prune the SLD tree or stop its search.
    pub fn is_pure(&self) -> bool {
        self.uses_only(&[Nature::Pure])
    }

    /// Whether the answers are the same in whichever order the atoms are selected.
    pub fn is_order_free(&self) -> bool {
        self.uses_only(&[Nature::Pure, Nature::Relation, Nature::Output])
    }

    /// Whether one branch of the search may remove others.
    pub fn may_prune(&self) -> bool {
        self.may_use(Nature::Cut) || self.may_use(Nature::Commit) || self.may_use(Nature::Catch)
    }

    fn uses_only(&self, allowed: &[Nature]) -> bool {
        !self.has_unknown_call && self.natures.iter().all(|nature| allowed.contains(nature))
    }

    fn add(&mut self, nature: Nature) {
        if !self.natures.contains(&nature) {
            self.natures.push(nature);
        }
    }
}

/// Who wrote an atom. The library calls its own predicates, even where the program has one of the
/// same name.
#[derive(Clone, Copy)]
enum Author {
    Program,
    Library,
}

/// A walk over all the calls that a goal can lead to.
struct Survey<'a> {
    store: &'a mut Store,
    database: &'a mut Database,
    purity: Purity,
    pending: Vec<(Term, Author)>,
    seen_predicates: FxHashSet<PredicateId>,
    /// The goal inside a built-in can be cyclic.
    seen_builtin_calls: Visited<Term>,
}

impl Survey<'_> {
    /// Looks for the predicate of `atom` as a step does: in the program, among the built-ins, and
    /// in the library.
    fn follow(&mut self, atom: Term, author: Author) {
        let Ok(symbol) = builtins::callable(self.store, atom) else {
            self.purity.has_unknown_call = true;
            return;
        };
        if let Author::Program = author
            && let Some(own) = self.database.own_predicate(symbol)
        {
            self.follow_clauses(own, Author::Program);
        } else if let Some(builtin) = builtins::find(self.store, symbol) {
            self.purity.add(builtin.nature);
            self.follow_inner_goals(atom, symbol, author);
        } else {
            self.follow_into_library(symbol);
        }
    }

    fn follow_into_library(&mut self, symbol: Symbol) {
        builtins::load_library(self.store, self.database);
        if let Some(predicate) = self.database.library_predicate(symbol) {
            self.follow_clauses(predicate, Author::Library);
        } else if builtins::is_missing(self.store, symbol) {
            // The call raises an error, as a relation may.
            self.purity.add(Nature::Relation);
        }
    }

    fn follow_clauses(&mut self, predicate: PredicateId, author: Author) {
        if !self.seen_predicates.insert(predicate) {
            return;
        }
        for clause in self.database.clauses_of(predicate) {
            self.store
                .meter
                .add(COST_OF_CLAUSE + clause.body.len() as u64);
            self.pending
                .extend(clause.body.iter().map(|&atom| (atom, author)));
            if !clause.conditions.is_empty() {
                self.purity.add(Nature::Relation);
            }
        }
    }

    fn follow_inner_goals(&mut self, call: Term, builtin: Symbol, author: Author) {
        let Some(indices) = goal_arguments(self.store, builtin) else {
            self.purity.has_unknown_call = true;
            return;
        };
        if self.seen_builtin_calls.is_new(call) {
            for &index in indices {
                self.pending
                    .push((self.store.raw_argument(call, index), author));
            }
        }
    }
}

/// Which arguments of a built-in are goals that it runs. None if it puts its goal together itself.
fn goal_arguments(store: &Store, builtin: Symbol) -> Option<&'static [usize]> {
    Some(match (store.name(builtin), store.arity(builtin)) {
        ("," | ";" | "->" | "forall", 2) => &[0, 1],
        ("\\+" | "not" | "once" | "call", 1) => &[0],
        ("findall" | "bagof" | "setof", 3) | ("^", 2) => &[1],
        ("catch", 3) => &[0, 2],
        ("call" | "phrase", _) => return None,
        _ => &[],
    })
}
