//! The arena that holds terms and the bindings of their variables.
//!
//! A store is one growing row of cells. A compound term is a header followed by its arguments, and
//! a variable is four cells. Constants and small integers take no cells, because their handles say
//! all about them. This is f(X₃, a), where X₃ is unbound:
//!
//! ```text
//! address  0       1      2     3          4       5       6
//! cell     var 0   0      X     3          f/2     var 0   a
//!          value   stamp  name  subscript  header  arguments
//! ```
//!
//! An unbound variable has itself as its value. The header holds the symbol, and one bit that says
//! whether the term is known to be closed, so that walks in search of variables can skip it.

mod build;
mod read;
mod variables;

use super::meter::Meter;
use super::symbol::Symbols;
use super::{Spelling, Symbol, Term};

/// The bit of a header that is set if the term is known to be closed. The symbol is above it.
const CLOSED_BIT: u32 = 1;
/// How far the first argument of a compound term is from its header.
const FIRST_ARGUMENT: usize = 1;

#[derive(Clone, Debug, Default)]
pub struct Store {
    cells: Vec<Term>,
    symbols: Symbols,
    /// How each [`Name`](super::Name) from a source is written.
    spellings: Vec<Spelling>,
    /// So many cells are never released.
    kept: usize,
    pub meter: Meter,
}

/// A point in the growth of a [`Store`], for throwing away the terms that are made after it.
#[derive(Clone, Copy, Debug)]
pub struct Mark(usize);

impl Mark {
    /// Whether `variable` was there before this mark was made.
    pub fn is_after(self, variable: Term) -> bool {
        variable.address() < self.0
    }
}

impl Store {
    pub fn mark(&self) -> Mark {
        Mark(self.cells.len())
    }

    /// Drops the terms made since `mark`. No older variable may still be bound to one of them.
    pub fn release(&mut self, Mark(length): Mark) {
        self.cells.truncate(length.max(self.kept));
    }

    /// Protects all terms so far from any release.
    pub fn keep(&mut self) {
        self.kept = self.cells.len();
    }

    /// About how much memory the store takes.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.cells.len() * size_of::<Term>()
            + self.spellings.len() * size_of::<Spelling>()
            + self.symbols.bytes()
    }

    /// The handle of the variable or compound term whose cells are added next.
    #[inline(always)]
    fn next_handle(&self, tag: u32) -> Term {
        Term::tagged(self.cells.len() as u32, tag)
    }
}

/// The header of a compound term that is not known to be closed.
#[inline(always)]
fn header(Symbol(symbol): Symbol) -> Term {
    Term(symbol << 1)
}

#[inline(always)]
fn symbol_in(Term(header): Term) -> Symbol {
    Symbol(header >> 1)
}
