//! The built-in predicates, and the library.
//!
//! `table` lists every built-in. Most are a function that is given a [`BuiltinCall`], looks at its
//! arguments, perhaps unifies some of them, and says whether the call holds. Those functions are in
//! the folders `terms`, `arithmetic`, `text`, `output` and `database`.
//!
//! What can be written in Prolog is in the `library` instead, where a trace can step into it.

mod arithmetic;
mod call;
mod checks;
mod database;
mod library;
mod missing;
mod output;
mod table;
mod terms;
#[cfg(test)]
mod tests;
mod text;

pub use self::arithmetic::value_of;
pub use self::call::{BuiltinCall, Effect};
pub use self::checks::{callable, check_body, partial_list};
pub use self::database::clause_from;
pub use self::library::{is_library_helper, load_library};
pub use self::missing::is_missing;
pub use self::terms::grouping;

use self::table::BUILTINS;
use super::PrologError;
use crate::program::Database;
use crate::term::{Store, Symbol};

/// The control constructs, and what else a program may not define. Lecture programs do define
/// `plus`, `succ` and `length`, so all other built-ins give way to the program's own clauses.
const RESERVED: [(&str, usize); 10] = [
    (",", 2),
    (";", 2),
    ("->", 2),
    ("!", 0),
    ("\\+", 1),
    ("=", 2),
    (":-", 2),
    ("true", 0),
    ("fail", 0),
    ("call", 1),
];

/// One row of the table.
pub struct Builtin {
    pub name: &'static str,
    pub arities: &'static [usize],
    pub group: Group,
    pub nature: Nature,
    pub action: Action,
}

/// The sections of the table.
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
    /// It holds if a goal has no answer.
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

/// Who carries a built-in out.
#[derive(Clone, Copy)]
pub enum Action {
    /// It changes the goal or the choice points, so the engine makes its step.
    Control(Construct),
    Solve(Solver),
}

/// A built-in that holds or fails, perhaps with bindings and an effect.
pub type Solver = fn(&mut BuiltinCall) -> Holds;

/// Whether one try of a built-in succeeds, or else the error that it raises.
type Holds = Result<bool, PrologError>;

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

/// The built-in with the name and arity of `symbol`. This searches the whole table.
pub fn find(store: &Store, symbol: Symbol) -> Option<&'static Builtin> {
    let name = store.name(symbol);
    let arity = store.arity(symbol);
    BUILTINS
        .iter()
        .find(|builtin| builtin.name == name && builtin.arities.contains(&arity))
}

/// Remembers the results of [`find`] for one store, so that a step compares no names.
#[derive(Default)]
pub struct Builtins {
    by_symbol: Vec<Lookup>,
}

#[derive(Clone, Copy)]
enum Lookup {
    NotMade,
    Made(Option<&'static Builtin>),
}

impl Builtins {
    #[inline]
    pub fn find(&mut self, store: &Store, symbol: Symbol) -> Option<&'static Builtin> {
        if self.by_symbol.len() <= symbol.index() {
            self.by_symbol.resize(symbol.index() + 1, Lookup::NotMade);
        }
        let lookup = &mut self.by_symbol[symbol.index()];
        if let Lookup::Made(found) = *lookup {
            return found;
        }
        let found = find(store, symbol);
        *lookup = Lookup::Made(found);
        found
    }
}

/// Whether a program may not define `symbol`.
pub fn is_reserved(store: &Store, symbol: Symbol) -> bool {
    RESERVED.contains(&(store.name(symbol), store.arity(symbol)))
}

/// Every predicate that a program can call, as name and arity. The library must be loaded.
pub fn known_predicates(store: &Store, database: &Database) -> Vec<(String, usize)> {
    let defined = database
        .predicates()
        .map(|predicate| (store.name(predicate.symbol), store.arity(predicate.symbol)));
    defined
        .chain(built_in_predicates())
        .filter(|(name, _)| !is_library_helper(name))
        .map(|(name, arity)| (name.to_owned(), arity))
        .collect()
}

/// The name of every built-in, with each of its arities.
fn built_in_predicates<'a>() -> impl Iterator<Item = (&'a str, usize)> {
    BUILTINS.iter().flat_map(|builtin| {
        let arities = builtin.arities.iter();
        arities.map(|&arity| (builtin.name, arity))
    })
}
