//! Making constants, compound terms and lists.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{CLOSED_BIT, FIRST_ARGUMENT, Store, header};
use crate::term::{COMPOUND, Constant, SMALL_INTEGER, SMALL_INTEGERS, Symbol, Term};

// Symbols and constants.
impl Store {
    /// The one symbol with this name and arity.
    pub fn intern(&mut self, name: &str, arity: usize) -> Symbol {
        let name = Constant::Atom(name.into());
        self.symbols.intern(name, arity as u32)
    }

    /// The symbol with the name of `symbol` and another arity.
    pub fn with_arity(&mut self, symbol: Symbol, arity: usize) -> Symbol {
        let name = self.symbols.name(symbol).clone();
        self.symbols.intern(name, arity as u32)
    }

    /// The Prolog atom `name`.
    pub fn atom(&mut self, name: &str) -> Term {
        Term::constant(self.intern(name, 0))
    }

    /// A Prolog string.
    pub fn text(&mut self, text: &str) -> Term {
        self.intern_constant(Constant::Text(text.into()))
    }

    pub fn float(&mut self, value: f64) -> Term {
        self.intern_constant(Constant::Float(value.to_bits()))
    }

    pub fn integer(&mut self, value: i64) -> Term {
        if SMALL_INTEGERS.contains(&value) {
            Term::tagged(value as u32, SMALL_INTEGER)
        } else {
            self.big_integer(value.into())
        }
    }

    /// An integer of any size. Each integer has just one handle, however it was made.
    pub fn big_integer(&mut self, value: BigInt) -> Term {
        match value.to_i64() {
            Some(small) if SMALL_INTEGERS.contains(&small) => self.integer(small),
            _ => self.intern_constant(Constant::Integer(Arc::new(value))),
        }
    }

    fn intern_constant(&mut self, constant: Constant) -> Term {
        Term::constant(self.symbols.intern(constant, 0))
    }
}

// Whole compound terms.
impl Store {
    /// `symbol(arguments…)`, where the arity of `symbol` is the number of arguments.
    pub fn apply(&mut self, symbol: Symbol, arguments: &[Term]) -> Term {
        if arguments.is_empty() {
            return Term::constant(symbol);
        }
        let compound = self.open_compound(symbol, []);
        self.cells.extend_from_slice(arguments);
        self.seal(compound);
        compound
    }

    /// `name(arguments…)`, or the Prolog atom `name` if there are no arguments.
    pub fn compound(&mut self, name: &str, arguments: &[Term]) -> Term {
        let symbol = self.intern(name, arguments.len());
        self.apply(symbol, arguments)
    }

    /// `[items… | tail]`
    pub fn list(&mut self, items: &[Term], tail: Term) -> Term {
        let mut list = tail;
        for &item in items.iter().rev() {
            list = self.apply(Symbol::CONS, &[item, list]);
        }
        list
    }

    /// The list of the character codes of `text`.
    pub fn codes(&mut self, text: &str) -> Term {
        let codes: Vec<Term> = text
            .chars()
            .map(|character| self.integer(u32::from(character).into()))
            .collect();
        self.list(&codes, Term::NIL)
    }

    /// The list of the characters of `text`, each as a Prolog atom.
    pub fn chars(&mut self, text: &str) -> Term {
        let mut buffer = [0; char::MAX_LEN_UTF8];
        let chars: Vec<Term> = text
            .chars()
            .map(|character| self.atom(character.encode_utf8(&mut buffer)))
            .collect();
        self.list(&chars, Term::NIL)
    }

    /// `a, b, c` as one term, or `true` if there are no atoms.
    pub fn conjunction(&mut self, atoms: &[Term]) -> Term {
        let Some((&last, earlier)) = atoms.split_last() else {
            return Term::TRUE;
        };
        let mut conjunction = last;
        for &atom in earlier.iter().rev() {
            conjunction = self.apply(Symbol::AND, &[atom, conjunction]);
        }
        conjunction
    }
}

// Compound terms piece by piece, for the engine's fast path and for copying.
impl Store {
    /// A compound term that is not known to be closed. If `arguments` are not all of them, the rest
    /// must be added with [`Store::push_argument`] before anything else is made.
    #[inline(always)]
    pub fn open_compound<const N: usize>(&mut self, symbol: Symbol, arguments: [Term; N]) -> Term {
        let compound = self.next_handle(COMPOUND);
        self.cells.push(header(symbol));
        self.cells.extend_from_slice(&arguments);
        compound
    }

    #[inline(always)]
    pub fn push_argument(&mut self, argument: Term) {
        self.cells.push(argument);
    }

    /// Notes that a finished compound term is closed, if all its arguments are known to be.
    pub fn seal(&mut self, compound: Term) {
        let mut arguments = self.arguments(compound).iter();
        if arguments.all(|&argument| self.is_known_closed(argument)) {
            let Term(header) = &mut self.cells[compound.address()];
            *header |= CLOSED_BIT;
        }
    }

    /// A copy of the top of a compound term. Its arguments are those of the original, until they
    /// are replaced with [`Store::set_argument`].
    pub(in crate::term) fn shallow_copy(&mut self, compound: Term) -> Term {
        let copy = self.next_handle(COMPOUND);
        let start = compound.address();
        let arity = self.arguments(compound).len();
        self.cells.extend_from_within(start..=start + arity);
        let Term(header) = &mut self.cells[copy.address()];
        *header &= !CLOSED_BIT;
        copy
    }

    /// Only a term that nothing else refers to yet may be changed.
    pub(in crate::term) fn set_argument(&mut self, copy: Term, index: usize, argument: Term) {
        self.cells[copy.address() + FIRST_ARGUMENT + index] = argument;
    }
}
