//! Symbols: a name with an arity, stored once.

use std::sync::Arc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

/// A function or predicate symbol. `f/1` and `f/2` are two symbols; numbers and strings have arity 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub(super) u32);

/// What a symbol is called.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Atom(Arc<str>),
    Integer(Arc<BigInt>),
    /// The bits of an `f64`, so that it can be hashed.
    Float(u64),
    Text(Arc<str>),
}

macro_rules! well_known {
    ($($id:ident = $name:literal / $arity:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($id,)* }
        impl Symbol { $(pub const $id: Symbol = Symbol(Position::$id as u32);)* }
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
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub(super) struct Symbols {
    names: Vec<Constant>,
    arities: Vec<u32>,
    known: FxHashMap<(Constant, u32), Symbol>,
    pub bytes: usize,
}

impl Default for Symbols {
    fn default() -> Self {
        let mut symbols = Symbols {
            names: Vec::new(),
            arities: Vec::new(),
            known: FxHashMap::default(),
            bytes: 0,
        };
        for &(name, arity) in WELL_KNOWN {
            symbols.intern(Constant::Atom(name.into()), arity);
        }
        symbols
    }
}

impl Symbols {
    pub fn intern(&mut self, name: Constant, arity: u32) -> Symbol {
        *self
            .known
            .entry((name, arity))
            .or_insert_with_key(|(name, arity)| {
                self.bytes += 160
                    + match name {
                        Constant::Atom(text) | Constant::Text(text) => text.len(),
                        Constant::Integer(value) => value.bits() as usize / 8,
                        Constant::Float(_) => 0,
                    };
                self.names.push(name.clone());
                self.arities.push(*arity);
                Symbol(self.names.len() as u32 - 1)
            })
    }

    pub fn name(&self, symbol: Symbol) -> &Constant {
        &self.names[symbol.index()]
    }

    pub fn arity(&self, symbol: Symbol) -> usize {
        self.arities[symbol.index()] as usize
    }
}
