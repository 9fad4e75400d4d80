//! What a search runs on: its terms, its program, its query and its settings.
//!
//! The engine and the inspector both need these, and both move the cursor. The questions here have
//! the same answer while a step is made and when it is looked at later.

use super::prolog::builtins::{self, Builtin, Builtins};
use super::record::{Cursor, Distance, Record};
use super::{AtomId, NodeId, Purpose, Selection, Settings, StepKind, SubsearchId, UserChoice};
use crate::program::{Database, Loaded, Origin, PredicateId, Program, Query, Role};
use crate::syntax::{Language, Naming};
use crate::term::{Store, Symbol, Term};
use crate::unify::{OccurCheck, Unifier};

pub struct Context {
    pub store: Store,
    /// The place in the record whose bindings are in `store`.
    pub cursor: Cursor,
    pub database: Database,
    pub query: Query,
    pub settings: Settings,
    pub language: Language,
    pub naming: Naming,
    /// Some predicate is coinductive.
    pub has_hypotheses: bool,
    /// Some inference rule has a side condition.
    pub has_conditions: bool,
    /// A directive that would have changed the program was not run.
    pub lacks_setup: bool,
    builtins: Builtins,
}

/// What the predicate symbol of a selected atom stands for.
#[derive(Clone, Copy)]
pub enum Callee {
    Clauses(PredicateId),
    /// A library predicate, called from outside the library. That is one step with a sub-search.
    Library,
    Builtin(&'static Builtin),
    Undefined,
}

impl Context {
    /// The context for `query` on the program as it is `loaded`.
    pub fn new(loaded: Loaded, program: &Program, query: &Query, settings: Settings) -> Context {
        let Loaded {
            store, database, ..
        } = loaded;
        let is_any_declared = database.predicates().any(|one| one.is_coinductive);
        let skips_a_change = program.skipped.iter().any(|one| one.changes_program);
        Context {
            language: Language {
                variables: query.rule.clone(),
                ..program.language.clone()
            },
            naming: program.naming(&store, query),
            store,
            cursor: Cursor::default(),
            database,
            query: query.clone(),
            has_hypotheses: settings.coinductive || is_any_declared,
            has_conditions: program.has_conditions,
            lacks_setup: query.directive.is_none() && skips_a_change,
            settings,
            builtins: Builtins::default(),
        }
    }

    /// Whether terms may be cyclic. Unifying an atom with a hypothesis can make them so.
    #[inline]
    pub fn is_cyclic(&self) -> bool {
        self.has_hypotheses || !self.settings.occur_check
    }

    /// A unifier that follows the settings of this search.
    pub fn unifier(&self) -> Unifier {
        let occur_check = if self.is_cyclic() {
            OccurCheck::Skipped
        } else {
            OccurCheck::Made
        };
        Unifier::new(self.settings.bind, occur_check)
    }

    /// Puts the bindings of `node` in the store.
    #[inline]
    pub fn go_to(&mut self, record: &Record, node: NodeId) -> Distance {
        self.cursor.go_to(record, &mut self.store, node)
    }

    /// Whether the goals of a search are held from right to left.
    /// A sub-search always selects the leftmost atom.
    #[inline]
    pub fn is_reversed(&self, subsearch: SubsearchId) -> bool {
        self.settings.selection == Selection::Rightmost && subsearch == SubsearchId::MAIN
    }

    /// What the learner has chosen to do at `node`, if anything.
    #[inline]
    pub fn user_choice(&self, node: NodeId) -> Option<UserChoice> {
        let mut choices = self.settings.user_choices.iter();
        choices.find(|choice| choice.node == node).copied()
    }

    #[inline]
    pub fn is_coinductive(&self, predicate: PredicateId) -> bool {
        let predicate = &self.database[predicate];
        predicate.is_coinductive || self.settings.coinductive && !predicate.is_library
    }

    /// The nearest ancestor of `below` that has the predicate symbol of `atom`.
    pub fn hypothesis_above(&self, record: &Record, below: AtomId, atom: Term) -> Option<AtomId> {
        let store = &self.store;
        let predicate_of = |ancestor| store.top(store.walk(record.term(ancestor)));
        let mut ancestors = record.ancestors(below);
        ancestors.find(|&ancestor| predicate_of(ancestor) == store.top(atom))
    }

    /// What a call of `symbol` by `atom` means. The program's own clauses come first, except in the
    /// calls that the library makes of itself: a user's `append` must not break the library's.
    #[inline]
    pub fn callee(&mut self, record: &Record, symbol: Symbol, atom: AtomId) -> Callee {
        let own = self.database.own_predicate(symbol);
        if let Some(predicate) = own
            && !(self.database.has_library && self.is_in_library(record, atom))
        {
            return Callee::Clauses(predicate);
        }
        if let Some(builtin) = self.builtins.find(&self.store, symbol) {
            return Callee::Builtin(builtin);
        }
        self.load_library();
        match self.database.library_predicate(symbol) {
            Some(predicate) if self.is_in_library(record, atom) => Callee::Clauses(predicate),
            Some(_) if !builtins::is_library_helper(self.store.name(symbol)) => Callee::Library,
            _ => own.map_or(Callee::Undefined, Callee::Clauses),
        }
    }

    /// Whether the library wrote `atom`, or it is the call that a library sub-search starts with.
    pub fn is_in_library(&self, record: &Record, mut atom: AtomId) -> bool {
        loop {
            let origin = record.origin(atom);
            // A goal that was passed to the library in a variable is still the user's.
            if !origin.subscript.is_inside_library() || record.role(atom) == Role::Called {
                return false;
            }
            match origin.kind {
                StepKind::Clause(clause) => return self.database[clause].origin == Origin::Library,
                StepKind::Root if record[origin.subsearch].purpose == Purpose::Library => {
                    return true;
                }
                // The atom stood inside a control construct, so ask who wrote that.
                StepKind::Root | StepKind::Branch(_) | StepKind::If | StepKind::Else => {
                    atom = origin.selected;
                }
                _ => return false,
            }
        }
    }

    #[inline]
    pub fn load_library(&mut self) {
        builtins::load_library(&mut self.store, &mut self.database);
    }
}
