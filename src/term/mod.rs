//! Terms, symbols and substitutions.
//!
//! Terms live in a [`Store`], and a [`Term`] is only a handle on one. Terms share their subterms,
//! so they form a graph, which can be very deep and, without the occur check, cyclic. Nothing here
//! recurses on the depth of a term.

mod meter;
mod signature;
mod stamp;
mod store;
mod substitution;
mod symbol;
mod variable;
mod walk;

use std::ops::Range;

pub use self::signature::Signature;
pub use self::stamp::Stamp;
pub use self::store::{Mark, Store};
pub use self::substitution::{Mismatch, Substitution};
pub use self::symbol::{Constant, Symbol};
pub use self::variable::{Name, Spelling, Subscript, VarId};
pub use self::walk::{CycleNames, Visited};

/// A handle on a term in a [`Store`]. Equal handles are equal terms, but equal terms may have
/// different handles.
///
/// The two lowest bits are a tag, which says what the other thirty, the payload, mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

const TAG_BITS: u32 = 2;
const TAG_MASK: u32 = (1 << TAG_BITS) - 1;

/// The payload is the address of the variable's cells in the store.
const VARIABLE: u32 = 0;
/// The payload is the address of the compound term's cells in the store.
const COMPOUND: u32 = 1;
/// The payload is a [`Symbol`] of arity 0.
const CONSTANT: u32 = 2;
/// The payload is the integer itself.
const SMALL_INTEGER: u32 = 3;

/// The integers that fit in a payload. All others are constants.
const SMALL_INTEGERS: Range<i64> = -(1 << 29)..1 << 29;

impl Term {
    pub const NIL: Term = Term::constant(Symbol::NIL);
    pub const TRUE: Term = Term::constant(Symbol::TRUE);

    /// The term that is just `symbol`, which has arity 0.
    pub const fn constant(symbol: Symbol) -> Term {
        Term::tagged(symbol.0, CONSTANT)
    }

    /// Whether this is a variable, bound or not. [`Store::walk`] follows bindings.
    pub fn is_variable(self) -> bool {
        self.tag() == VARIABLE
    }

    pub fn is_compound(self) -> bool {
        self.tag() == COMPOUND
    }

    /// The value of an integer that fits in the handle itself.
    pub fn small_integer(self) -> Option<i64> {
        // Shifting the bits as a signed number restores the sign.
        (self.tag() == SMALL_INTEGER).then_some(i64::from(self.0 as i32 >> TAG_BITS))
    }

    const fn tagged(payload: u32, tag: u32) -> Term {
        Term(payload << TAG_BITS | tag)
    }

    fn tag(self) -> u32 {
        self.0 & TAG_MASK
    }

    /// Where the cells of a variable or a compound term start.
    fn address(self) -> usize {
        (self.0 >> TAG_BITS) as usize
    }

    /// The symbol that a constant is.
    #[inline(always)]
    fn as_symbol(self) -> Symbol {
        Symbol(self.0 >> TAG_BITS)
    }
}
