//! The clauses and directives of a file, in the order in which they are loaded and run.

use rustc_hash::FxHashSet;

use crate::program::{ClauseId, Loaded, PredicateId, Query};
use crate::term::{Store, Symbol, Term};

#[derive(Default)]
pub struct Script {
    /// The clauses and directives that are still to be loaded, in the order of the file.
    in_place: Vec<Item>,
    /// These run after all the rest.
    initializations: Vec<Item>,
    /// Whether some clause was written as `:- assertz(…).`
    has_assertions: bool,
}

pub enum Item {
    Clause(ClauseId),
    /// `:- goal.`
    Directive(Query),
    /// `:- initialization(goal).`
    Initialization(Query),
}

impl Item {
    pub fn goal(&self) -> Option<&Query> {
        match self {
            Item::Clause(_) => None,
            Item::Directive(goal) | Item::Initialization(goal) => Some(goal),
        }
    }
}

impl Script {
    pub fn push_clause(&mut self, clause: ClauseId) {
        self.in_place.push(Item::Clause(clause));
    }

    /// Adds a clause that was written as `:- assertz(…).`
    pub fn push_asserted(&mut self, clause: ClauseId) {
        self.has_assertions = true;
        self.push_clause(clause);
    }

    pub fn push_directive(&mut self, goal: Query) {
        self.in_place.push(Item::Directive(goal));
    }

    pub fn push_initialization(&mut self, goal: Query) {
        self.initializations.push(Item::Initialization(goal));
    }

    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.in_place.iter().chain(&self.initializations)
    }

    /// Whether the file has just one goal, written `:- goal.` That is how textbooks write a query.
    pub fn is_lone_query(&self) -> bool {
        let goals: Vec<&Item> = self.items().filter(|item| item.goal().is_some()).collect();
        matches!(goals[..], [Item::Directive(_)]) && !self.has_assertions
    }

    /// Loads every predicate that no directive can find half loaded, and takes its clauses out of
    /// the script. So a directive may call a predicate whose clauses all stand below it, unless
    /// that predicate is dynamic.
    pub fn load_whole_predicates(&mut self, loaded: &mut Loaded) {
        let in_parts = self.predicates_in_parts(loaded);
        for item in std::mem::take(&mut self.in_place) {
            match item {
                Item::Clause(id) if !in_parts.contains(&loaded.database.predicate_of(id)) => {
                    loaded.database.load(&loaded.store, id);
                }
                other => self.in_place.push(other),
            }
        }
    }

    /// The predicates that must be loaded clause by clause: those with a directive between their
    /// clauses, and the dynamic ones with a clause below a directive.
    ///
    /// As in SWI-Prolog, a predicate that a directive changes before its first clause becomes
    /// dynamic here.
    fn predicates_in_parts(&self, loaded: &mut Loaded) -> FxHashSet<PredicateId> {
        let Loaded {
            store, database, ..
        } = loaded;
        let mut in_parts = FxHashSet::default();
        // The predicates that have a clause above the latest directive, and below it.
        let mut above = FxHashSet::default();
        let mut below = FxHashSet::default();
        let mut has_passed_directive = false;
        for item in &self.in_place {
            match item {
                Item::Clause(clause) => {
                    let predicate = database.predicate_of(*clause);
                    let is_dynamic = database[predicate].is_dynamic;
                    if has_passed_directive && (is_dynamic || above.contains(&predicate)) {
                        in_parts.insert(predicate);
                    }
                    below.insert(predicate);
                }
                Item::Directive(goal) => {
                    has_passed_directive = true;
                    above.extend(below.drain());
                    for symbol in goal
                        .atoms
                        .iter()
                        .filter_map(|&atom| changed_by(store, atom))
                    {
                        let predicate = database.own_predicate(symbol);
                        if predicate.is_some_and(|predicate| !above.contains(&predicate)) {
                            database.make_dynamic(symbol);
                        }
                    }
                }
                Item::Initialization(_) => {}
            }
        }
        in_parts
    }
}

/// The predicate of which `atom` asserts or retracts a clause.
fn changed_by(store: &Store, atom: Term) -> Option<Symbol> {
    let ("assert" | "asserta" | "assertz" | "retract" | "retractall", 1) = store.functor(atom)?
    else {
        return None;
    };
    let clause = store.argument(atom, 0);
    let head = store
        .pair(clause, Symbol::NECK)
        .map_or(clause, |(head, _)| head);
    store.symbol(head)
}
