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

pub use self::arguments::Goal as BuiltinCall;
pub use self::arguments::{callable, check_body, partial_list};
pub use self::database::clause_from;
pub use self::evaluate::value_of;
pub use self::missing::is_missing;
pub use self::table::BUILTINS;
use super::PrologError;
use crate::program::{Clause, ClauseId, Database, Insertion};
use crate::syntax::{Dialect, Sentence, Source, read_program};
use crate::term::{Store, Symbol};

pub const LIBRARY: &str = include_str!("library.pl");

pub struct Builtin {
    pub name: &'static str,
    pub arities: &'static [usize],
    pub group: Group,
    pub nature: Nature,
    pub action: Action,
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

#[derive(Clone, Copy)]
pub enum Action {
    /// It changes the goal or the choice points, so the engine makes its step.
    Control(Construct),
    Solve(Solver),
}

/// A built-in that holds or fails, perhaps with bindings and an effect.
pub type Solver = fn(&mut BuiltinCall) -> Result<bool, PrologError>;

/// The built-ins that the engine carries out itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    Cut,
    Conjunction,
    /// `;` and `->`
    Branch,
    Call,
    /// `Variable^Goal`, outside `bagof` and `setof`.
    Exists,
    Phrase,
    Once,
    Catch,
    Not,
    Forall,
    Findall,
    Bagof,
    Setof,
}

/// What a step does besides binding variables. It happens only once the step is on record.
pub enum Effect {
    Write(String),
    Assert {
        symbol: Symbol,
        clause: Box<Clause>,
        end: Insertion,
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

/// Whether a predicate of the library is only for the library's own use.
pub fn is_library_helper(name: &str) -> bool {
    name.ends_with('_')
}

/// Every predicate that a program can call, as name and arity. The library must be loaded.
pub fn known_predicates(store: &Store, database: &Database) -> Vec<(String, usize)> {
    let defined = database
        .predicates()
        .map(|predicate| (store.name(predicate.symbol), store.arity(predicate.symbol)));
    let builtin = BUILTINS
        .iter()
        .flat_map(|builtin| builtin.arities.iter().map(|&arity| (builtin.name, arity)));
    defined
        .chain(builtin)
        .filter(|(name, _)| !is_library_helper(name))
        .map(|(name, arity)| (name.to_owned(), arity))
        .collect()
}
