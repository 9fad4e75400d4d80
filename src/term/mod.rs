//! Terms, symbols and substitutions.
//!
//! Terms live in a [`Store`] and are shared, so they form a graph. Nothing here recurses on the depth of a term.

mod compare;
mod cycles;
mod graph;
mod meter;
mod signature;
mod store;
mod substitution;
mod symbol;
mod variable;

pub use self::cycles::CycleNames;
pub use self::graph::Visited;
pub use self::signature::Signature;
pub use self::store::{Mark, Store};
pub use self::substitution::{Mismatch, Substitution};
pub use self::symbol::{Constant, Symbol};
pub use self::variable::{Name, Spelling, Subscript, VarId};

/// A handle on a term in a [`Store`]. Equal handles are equal terms; equal terms may have different handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

const VARIABLE: u32 = 0;
const COMPOUND: u32 = 1;
const CONSTANT: u32 = 2;
const SMALL_INTEGER: u32 = 3;

impl Term {
    pub const NIL: Term = Term::constant(Symbol::NIL);
    pub const TRUE: Term = Term::constant(Symbol::TRUE);

    /// The term that is just `symbol`, which has arity 0.
    pub const fn constant(symbol: Symbol) -> Term {
        Term::tagged(symbol.0, CONSTANT)
    }

    pub fn is_variable(self) -> bool {
        self.tag() == VARIABLE
    }

    pub fn is_compound(self) -> bool {
        self.tag() == COMPOUND
    }

    const fn tagged(payload: u32, tag: u32) -> Term {
        Term(payload << 2 | tag)
    }

    fn tag(self) -> u32 {
        self.0 & 3
    }

    fn address(self) -> usize {
        (self.0 >> 2) as usize
    }

    /// The value of an integer that fits in the handle itself.
    pub fn small_integer(self) -> Option<i64> {
        (self.tag() == SMALL_INTEGER).then_some(i64::from(self.0 as i32 >> 2))
    }
}

/// How far down the current path of a search something happened.
///
/// Every binding is stamped with one, so a term can be read as it was at any earlier step without undoing anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stamp(pub u32);

impl Stamp {
    /// Before the first step: no binding counts.
    pub const START: Stamp = Stamp(0);
    /// Every binding counts.
    pub const NOW: Stamp = Stamp(u32::MAX);

    pub fn next(self) -> Stamp {
        self.after(1)
    }

    pub fn after(self, steps: u32) -> Stamp {
        Stamp(self.0.saturating_add(steps))
    }
}
