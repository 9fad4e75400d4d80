//! Built-in predicates and the library. `table` lists them; the other modules hold what they do.

mod arguments;
mod arithmetic;
mod atoms;
mod characters;
mod database;
mod evaluate;
pub mod grouping;
mod lists;
mod missing;
mod output;
mod parsing;
mod table;
mod terms;
#[cfg(test)]
mod tests;

use self::arguments::Goal;
pub use self::arguments::{callable, check_body, partial_list};
pub use self::database::clause_from;
pub use self::evaluate::value_of;
pub use self::missing::is_missing;
pub use self::table::BUILTINS;
use crate::program::database::Database;
use crate::program::{Clause, ClauseId};
use crate::sld::engine::recording::{Call, Success};
use crate::sld::record::{Continuation, FailedHeads};
use crate::sld::{End, FailureCause, Limit, PrologError, Search, StepKind};
use crate::syntax::{Dialect, Sentence, Source, read_program};
use crate::term::{Store, Symbol};

pub const LIBRARY: &str = include_str!("library.pl");

pub struct Builtin {
    pub name: &'static str,
    pub arities: &'static [usize],
    pub group: Group,
    pub nature: Nature,
    action: Action,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Control,
    Terms,
    Arithmetic,
    AllAnswers,
    Database,
    Atoms,
    Output,
    Lists,
}

/// How far a built-in is from pure logic. That decides what a search which uses it can prove.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    /// It could be defined by clauses, and never raises an error.
    Pure,
    /// It gives all the answers of a relation, or raises an error if it cannot.
    Relation,
    /// `\=`, which is a relation only where its sides are identical or cannot be unified.
    Disequality,
    /// Its result depends on how far its arguments are bound when it is called.
    Test,
    /// A test that can also tell two variants apart, as by the age or the name of a variable.
    Incidental,
    Negation,
    Cut,
    /// It keeps only the first answer of a goal.
    Commit,
    /// It throws or catches an error.
    Catch,
    /// It changes the program.
    Change,
    Output,
    Halt,
}

enum Action {
    /// Changes the goal or the backtracking points, and records its own step.
    Control(fn(&mut Search, &Call) -> Result<(), PrologError>),
    /// Holds or fails, perhaps with bindings and an effect.
    Solve(fn(&mut Goal) -> Result<bool, PrologError>),
}

/// What a step does besides binding variables. It happens only once the step is on record.
pub enum Effect {
    Write(String),
    Assert {
        symbol: Symbol,
        clause: Box<Clause>,
        in_front: bool,
    },
    /// Also makes the predicate dynamic.
    Retract(Symbol, Vec<ClauseId>),
    MakeDynamic(Vec<Symbol>),
    Halt,
}

/// The table, remembered by symbol.
#[derive(Default)]
pub struct Builtins {
    by_symbol: Vec<Option<Option<&'static Builtin>>>,
}

impl Builtins {
    #[inline]
    pub fn find(&mut self, store: &Store, symbol: Symbol) -> Option<&'static Builtin> {
        if self.by_symbol.len() <= symbol.index() {
            self.by_symbol.resize(symbol.index() + 1, None);
        }
        *self.by_symbol[symbol.index()].get_or_insert_with(|| find(store, symbol))
    }
}

pub fn find(store: &Store, symbol: Symbol) -> Option<&'static Builtin> {
    let (name, arity) = (store.name(symbol), store.arity(symbol));
    BUILTINS
        .iter()
        .find(|builtin| builtin.name == name && builtin.arities.contains(&arity))
}

/// Whether a program may not define `symbol`. Lecture programs do define `plus`, `succ` and `length`, so those are free.
pub fn is_reserved(store: &Store, symbol: Symbol) -> bool {
    [
        Symbol::AND,
        Symbol::OR,
        Symbol::IF_THEN,
        Symbol::CUT,
        Symbol::NOT,
        Symbol::EQUALS,
        Symbol::TRUE,
        Symbol::NECK,
    ]
    .contains(&symbol)
        || matches!(
            (store.name(symbol), store.arity(symbol)),
            ("fail", 0) | ("call", 1)
        )
}

/// The library is read when it is first needed, so a pure program never waits for it.
#[inline]
pub fn load_library(store: &mut Store, database: &mut Database) {
    if std::mem::replace(&mut database.has_library, true) {
        return;
    }
    let text = read_program(
        std::mem::take(store),
        &Source::new("library", LIBRARY),
        Dialect::Clauses,
        None,
    );
    *store = text.store;
    store.keep();
    for sentence in text.sentences {
        if let Sentence::Clause(clause) = sentence
            && let Some(symbol) = store.symbol(clause.heads[0])
        {
            database.add_to_library(
                store,
                symbol,
                Clause::new(store, clause.heads[0], clause.body, clause.variables),
            );
        }
    }
}

impl Search {
    pub(in crate::sld) fn call_builtin(
        &mut self,
        call: &Call,
        builtin: &Builtin,
    ) -> Result<(), PrologError> {
        self.note_use(call, builtin.nature);
        let solve = match builtin.action {
            Action::Control(control) => return control(self, call),
            Action::Solve(solve) => solve,
        };
        if builtin.group == Group::Database {
            self.load_library();
        }
        let mut retry = if let Continuation::Retry(retry) = call.next {
            Some(retry)
        } else {
            None
        };
        loop {
            let mut goal = Goal::new(self, call, retry);
            let holds = solve(&mut goal)?;
            let (more, effect) = (goal.more, goal.effect);
            if holds {
                if effect.is_some() && !self.settings.is_prolog_order() {
                    return Err(PrologError::NeedsPrologOrder);
                }
                self.succeed(
                    call,
                    Success {
                        more: more.map(Continuation::Retry),
                        effect,
                        ..Success::by(StepKind::Builtin)
                    },
                );
                return Ok(());
            }
            self.abandon(call);
            self.unifier.work += 10 + self.store.meter.take();
            if more.is_none() {
                self.note_failure(call, builtin.nature);
                self.fail(
                    call.node,
                    call.atom,
                    FailedHeads::default(),
                    if call.next == Continuation::First {
                        FailureCause::Builtin
                    } else {
                        FailureCause::NoMore
                    },
                );
                return Ok(());
            }
            if self.is_overworked() {
                self.frontier.put_back(call.node, call.next);
                self.stop(End::Limit(Limit::Work), call.node);
                return Ok(());
            }
            retry = more;
        }
    }

    #[inline]
    pub fn load_library(&mut self) {
        load_library(&mut self.store, &mut self.database);
    }

    /// Every predicate that a program can call, as name and arity.
    pub fn known_predicates(&mut self) -> Vec<(String, usize)> {
        self.load_library();
        let defined = self.database.predicates().map(|predicate| {
            (
                self.store.name(predicate.symbol),
                self.store.arity(predicate.symbol),
            )
        });
        let builtin = BUILTINS
            .iter()
            .flat_map(|builtin| builtin.arities.iter().map(|&arity| (builtin.name, arity)));
        defined
            .chain(builtin)
            .filter(|(name, _)| !name.ends_with('_'))
            .map(|(name, arity)| (name.to_owned(), arity))
            .collect()
    }
}
