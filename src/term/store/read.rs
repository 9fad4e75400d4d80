//! Taking terms apart.
//!
//! A bound variable counts as a variable here, so a caller that wants its value walks it first.
//! Only `argument`, `pair`, `items` and `operands` follow bindings.

use std::borrow::Cow;

use num_bigint::BigInt;

use super::{CLOSED_BIT, FIRST_ARGUMENT, Store, symbol_in};
use crate::term::meter::LINK;
use crate::term::{COMPOUND, CONSTANT, Constant, Symbol, Term, VARIABLE};

// The top of a term.
impl Store {
    /// The symbol on top. A variable and a small integer have none.
    #[inline]
    pub fn symbol(&self, term: Term) -> Option<Symbol> {
        match term.tag() {
            COMPOUND => Some(symbol_in(self.cells[term.address()])),
            CONSTANT => Some(term.as_symbol()),
            _ => None,
        }
    }

    /// A value that is equal for two terms exactly when they have the same symbol, or the same
    /// integer, on top. It is only for comparing. A variable has none.
    #[inline]
    pub fn top(&self, term: Term) -> Option<Term> {
        match term.tag() {
            VARIABLE => None,
            COMPOUND => Some(Term::constant(symbol_in(self.cells[term.address()]))),
            _ => Some(term),
        }
    }

    pub fn arity(&self, symbol: Symbol) -> usize {
        self.symbols.arity(symbol)
    }

    /// The name of a symbol. That of a number or a string is empty.
    pub fn name(&self, symbol: Symbol) -> &str {
        match self.symbols.name(symbol) {
            Constant::Atom(name) => name,
            _ => "",
        }
    }

    /// The name and arity of a Prolog atom or a compound term.
    pub fn functor(&self, term: Term) -> Option<(&str, usize)> {
        let symbol = self.symbol(term)?;
        match self.symbols.name(symbol) {
            Constant::Atom(name) => Some((name, self.arity(symbol))),
            _ => None,
        }
    }

    /// True only for a term with no variable in it, bound or not. False may just mean "not known".
    #[inline]
    pub fn is_known_closed(&self, term: Term) -> bool {
        match term.tag() {
            VARIABLE => false,
            COMPOUND => {
                let Term(header) = self.cells[term.address()];
                header & CLOSED_BIT != 0
            }
            _ => true,
        }
    }
}

// Constants.
impl Store {
    /// What a constant is. A small integer is not held as one.
    pub fn constant(&self, term: Term) -> Option<&Constant> {
        (term.tag() == CONSTANT).then(|| self.symbols.name(term.as_symbol()))
    }

    /// The name of a Prolog atom.
    pub fn atom_name(&self, term: Term) -> Option<&str> {
        match self.functor(term) {
            Some((name, 0)) => Some(name),
            _ => None,
        }
    }

    /// The value of an integer of any size.
    pub fn integer_value(&self, term: Term) -> Option<Cow<'_, BigInt>> {
        match self.constant(term) {
            Some(Constant::Integer(value)) => Some(Cow::Borrowed(value)),
            _ => term.small_integer().map(|value| Cow::Owned(value.into())),
        }
    }

    pub fn is_integer(&self, term: Term) -> bool {
        term.small_integer().is_some() || matches!(self.constant(term), Some(Constant::Integer(_)))
    }

    pub fn is_number(&self, term: Term) -> bool {
        self.is_integer(term) || matches!(self.constant(term), Some(Constant::Float(_)))
    }
}

// Arguments.
impl Store {
    /// The arguments as they are stored. Only a compound term has any.
    #[inline]
    pub fn arguments(&self, term: Term) -> &[Term] {
        if !term.is_compound() {
            return &[];
        }
        let header = term.address();
        let arity = self.symbols.arity(symbol_in(self.cells[header]));
        &self.cells[header + FIRST_ARGUMENT..=header + arity]
    }

    /// An argument of a compound term as it is stored.
    #[inline]
    pub fn raw_argument(&self, compound: Term, index: usize) -> Term {
        self.cells[compound.address() + FIRST_ARGUMENT + index]
    }

    /// The current value of an argument of a compound term.
    #[inline]
    pub fn argument(&self, compound: Term, index: usize) -> Term {
        self.walk(self.raw_argument(compound, index))
    }

    /// The values of the two arguments of `term`, if it has the binary `symbol` on top.
    pub fn pair(&self, term: Term, symbol: Symbol) -> Option<(Term, Term)> {
        (self.symbol(term) == Some(symbol))
            .then(|| (self.argument(term, 0), self.argument(term, 1)))
    }

    /// The items of a list, and what it ends in: `[]` for a proper list, a variable for a partial
    /// one, and one of its own cells for a cyclic one.
    pub fn items(&self, list: Term) -> (Vec<Term>, Term) {
        let mut items = Vec::new();
        let mut rest = self.walk(list);
        // This is Brent's way to detect a cycle. A milestone is left at ever longer distances, so a
        // walk that goes round is sure to meet one again.
        let mut milestone = rest;
        while let Some((item, tail)) = self.pair(rest, Symbol::CONS) {
            items.push(item);
            rest = tail;
            if rest == milestone {
                break;
            }
            if items.len().is_power_of_two() {
                milestone = rest;
            }
        }
        self.meter.add(LINK * items.len() as u64);
        (items, rest)
    }

    /// The operands of a nest of `symbol` from left to right, such as the atoms of a conjunction.
    /// None if there are more than `limit`, as there are in a cyclic term.
    pub fn operands(&self, term: Term, symbol: Symbol, limit: usize) -> Option<Vec<Term>> {
        let mut operands = Vec::new();
        let mut pending = vec![self.walk(term)];
        while let Some(term) = pending.pop() {
            match self.pair(term, symbol) {
                Some((left, right)) => pending.extend([right, left]),
                None => operands.push(term),
            }
            if operands.len() + pending.len() > limit {
                return None;
            }
        }
        self.meter.add(LINK * operands.len() as u64);
        Some(operands)
    }
}
