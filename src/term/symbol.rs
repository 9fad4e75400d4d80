//! Symbols: a name with an arity, stored once, so that comparing two is comparing two numbers.

use std::sync::Arc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

/// About how much memory a symbol takes in the table, besides its text or its digits.
const BYTES_PER_SYMBOL: usize = 160;

/// A function or predicate symbol. `f/1` and `f/2` are two symbols, and numbers and strings are
/// symbols of arity 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub(super) u32);

/// What a symbol is called.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// A name, which Prolog calls an atom.
    Atom(Arc<str>),
    /// An integer that is too large to fit in the handle of a term.
    Integer(Arc<BigInt>),
    /// The bits of an `f64`, so that it can be hashed.
    Float(u64),
    /// A Prolog string.
    Text(Arc<str>),
}

impl Constant {
    fn bytes(&self) -> usize {
        match self {
            Constant::Atom(text) | Constant::Text(text) => text.len(),
            Constant::Integer(value) => (value.bits() / u64::from(u8::BITS)) as usize,
            Constant::Float(_) => 0,
        }
    }
}

/// Defines the symbols that every table starts with. They have the same numbers in every store, so
/// they can be constants such as `Symbol::NIL`, and be matched on.
macro_rules! well_known {
    ($($id:ident = $name:literal / $arity:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position {
            $($id,)*
        }

        impl Symbol {
            $(pub const $id: Symbol = Symbol(Position::$id as u32);)*
        }

        const WELL_KNOWN: &[(&str, u32)] = &[$(($name, $arity),)*];
    };
}

well_known! {
    NIL = "[]" / 0,
    TRUE = "true" / 0,
    CUT = "!" / 0,
    CONS = "[|]" / 2,
    AND = "," / 2,
    OR = ";" / 2,
    IF_THEN = "->" / 2,
    NOT = "\\+" / 1,
    NECK = ":-" / 2,
    GRAMMAR_RULE = "-->" / 2,
    EQUALS = "=" / 2,
    BRACES = "{}" / 1,
    PLUS = "+" / 2,
    MINUS = "-" / 2,
    NEGATE = "-" / 1,
    TIMES = "*" / 2,
    SLASH = "/" / 2,
    EXISTS = "^" / 2,
    JOIN = "++" / 2,
}

impl Symbol {
    /// Symbols are numbered from 0 without gaps, so this can index a table.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The table of all symbols of a store.
#[derive(Clone, Debug)]
pub(super) struct Symbols {
    names: Vec<Constant>,
    /// These are apart from the names because every look at a term's arguments reads one.
    arities: Vec<u32>,
    by_name_and_arity: FxHashMap<(Constant, u32), Symbol>,
    bytes: usize,
}

impl Default for Symbols {
    fn default() -> Self {
        let mut symbols = Symbols {
            names: Vec::new(),
            arities: Vec::new(),
            by_name_and_arity: FxHashMap::default(),
            bytes: 0,
        };
        for &(name, arity) in WELL_KNOWN {
            symbols.intern(Constant::Atom(name.into()), arity);
        }
        symbols
    }
}

impl Symbols {
    /// The symbol with this name and arity, which is added if it is new.
    pub fn intern(&mut self, name: Constant, arity: u32) -> Symbol {
        let entry = self.by_name_and_arity.entry((name, arity));
        *entry.or_insert_with_key(|(name, _)| {
            let symbol = Symbol(self.names.len() as u32);
            self.bytes += BYTES_PER_SYMBOL + name.bytes();
            self.names.push(name.clone());
            self.arities.push(arity);
            symbol
        })
    }

    pub fn name(&self, symbol: Symbol) -> &Constant {
        &self.names[symbol.index()]
    }

    pub fn arity(&self, symbol: Symbol) -> usize {
        self.arities[symbol.index()] as usize
    }

    /// About how much memory the table takes.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
