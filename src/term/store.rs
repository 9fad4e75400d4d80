//! The arena that holds terms and the bindings of their variables.

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::meter::Meter;
use super::symbol::Symbols;
use super::{
    COMPOUND, CONSTANT, Constant, Name, SMALL_INTEGER, Spelling, Stamp, Subscript, Symbol, Term,
    VARIABLE, VarId,
};

/// A compound term is a header (its symbol, and whether it is known to be closed) followed by its arguments.
/// A variable is four cells: its value (itself while unbound), the height of that binding, its name and its depth.
#[derive(Clone, Debug, Default)]
pub struct Store {
    cells: Vec<Term>,
    symbols: Symbols,
    spellings: Vec<Spelling>,
    /// No release goes below this.
    kept: usize,
    pub meter: Meter,
}

/// A point in the growth of a [`Store`], to throw away the terms made after it.
#[derive(Clone, Copy, Debug)]
pub struct Mark(usize);

impl Mark {
    pub fn is_after(self, variable: Term) -> bool {
        variable.address() < self.0
    }
}

const SMALL: std::ops::Range<i64> = -(1 << 29)..1 << 29;

// Making terms.
impl Store {
    pub fn intern(&mut self, name: &str, arity: usize) -> Symbol {
        self.symbols
            .intern(Constant::Atom(name.into()), arity as u32)
    }

    /// The symbol with the name of `symbol` and another arity.
    pub fn with_arity(&mut self, symbol: Symbol, arity: usize) -> Symbol {
        self.symbols
            .intern(self.symbols.name(symbol).clone(), arity as u32)
    }

    pub fn atom(&mut self, name: &str) -> Term {
        Term::constant(self.intern(name, 0))
    }

    pub fn text(&mut self, text: &str) -> Term {
        Term::constant(self.symbols.intern(Constant::Text(text.into()), 0))
    }

    pub fn float(&mut self, value: f64) -> Term {
        Term::constant(self.symbols.intern(Constant::Float(value.to_bits()), 0))
    }

    pub fn integer(&mut self, value: i64) -> Term {
        if SMALL.contains(&value) {
            Term::tagged(value as u32, SMALL_INTEGER)
        } else {
            self.big_integer(value.into())
        }
    }

    pub fn big_integer(&mut self, value: BigInt) -> Term {
        match value.to_i64() {
            Some(small) if SMALL.contains(&small) => self.integer(small),
            _ => Term::constant(self.symbols.intern(Constant::Integer(Arc::new(value)), 0)),
        }
    }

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

    /// A compound term that is not known to be closed. [`Store::push_argument`] adds the arguments that are missing.
    #[inline(always)]
    pub fn open_compound<const N: usize>(&mut self, symbol: Symbol, arguments: [Term; N]) -> Term {
        let compound = Term::tagged(self.cells.len() as u32, COMPOUND);
        self.cells.push(Term(symbol.0 << 1));
        self.cells.extend_from_slice(&arguments);
        compound
    }

    #[inline(always)]
    pub fn push_argument(&mut self, argument: Term) {
        self.cells.push(argument);
    }

    pub fn compound(&mut self, name: &str, arguments: &[Term]) -> Term {
        let symbol = self.intern(name, arguments.len());
        self.apply(symbol, arguments)
    }

    pub fn list(&mut self, items: &[Term], tail: Term) -> Term {
        items
            .iter()
            .rev()
            .fold(tail, |tail, &item| self.apply(Symbol::CONS, &[item, tail]))
    }

    pub fn codes(&mut self, text: &str) -> Term {
        let codes: Vec<Term> = text
            .chars()
            .map(|character| self.integer(u32::from(character).into()))
            .collect();
        self.list(&codes, Term::NIL)
    }

    pub fn chars(&mut self, text: &str) -> Term {
        let chars: Vec<Term> = text
            .chars()
            .map(|character| self.atom(character.encode_utf8(&mut [0; 4])))
            .collect();
        self.list(&chars, Term::NIL)
    }

    /// `a, b, c` as one term; `true` for no atoms.
    pub fn conjunction(&mut self, atoms: &[Term]) -> Term {
        atoms
            .iter()
            .rev()
            .copied()
            .reduce(|rest, atom| self.apply(Symbol::AND, &[atom, rest]))
            .unwrap_or(Term::TRUE)
    }

    /// A copy of the top of a compound term, whose arguments are then replaced with [`Store::set_argument`].
    pub fn shell_of(&mut self, compound: Term) -> Term {
        let shell = Term::tagged(self.cells.len() as u32, COMPOUND);
        let start = compound.address();
        self.cells
            .extend_from_within(start..=start + self.arguments(compound).len());
        self.cells[shell.address()].0 &= !1;
        shell
    }

    pub fn set_argument(&mut self, shell: Term, index: usize, argument: Term) {
        self.cells[shell.address() + 1 + index] = argument;
    }

    /// Notes whether a finished compound term is closed.
    pub fn seal(&mut self, shell: Term) {
        if self
            .arguments(shell)
            .iter()
            .all(|&argument| self.is_known_closed(argument))
        {
            self.cells[shell.address()].0 |= 1;
        }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.cells.len())
    }

    /// Drops the terms made since `mark`. No older variable may still be bound to one of them.
    pub fn release(&mut self, mark: Mark) {
        self.cells.truncate(mark.0.max(self.kept));
    }

    /// Protects all terms so far from any release.
    pub fn keep(&mut self) {
        self.kept = self.cells.len();
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.cells.len() * size_of::<Term>()
            + self.spellings.len() * size_of::<Spelling>()
            + self.symbols.bytes
    }
}

// Variables and their bindings.
impl Store {
    /// A new variable as it stands in the source.
    pub fn source_variable(&mut self, spelling: Spelling) -> Term {
        let name = self.next_name();
        self.spellings.push(spelling);
        self.variable(VarId {
            name,
            subscript: Subscript::SOURCE,
        })
    }

    /// The name that the next source variable will get.
    pub fn next_name(&self) -> Name {
        Name(self.spellings.len() as u32)
    }

    #[inline]
    pub fn variable(&mut self, id: VarId) -> Term {
        let variable = Term::tagged(self.cells.len() as u32, VARIABLE);
        self.cells
            .extend_from_slice(&[variable, Term(0), Term(id.name.0), Term(id.subscript.0)]);
        variable
    }

    /// A variable with a made-up name. `made` counts those that have `subscript` so far.
    pub fn fresh_variable(&mut self, subscript: Subscript, made: &mut u32) -> Term {
        let name = Name::generated(*made);
        *made += 1;
        self.variable(VarId { name, subscript })
    }

    /// Whether a variable's name starts with `_`, which says that its value is of no interest.
    pub fn is_underscored(&self, variable: Term) -> bool {
        self.spelling(self.id(variable).name).plain.starts_with('_')
    }

    pub fn id(&self, variable: Term) -> VarId {
        let at = variable.address();
        VarId {
            name: Name(self.cells[at + 2].0),
            subscript: Subscript(self.cells[at + 3].0),
        }
    }

    pub fn spelling(&self, name: Name) -> Spelling {
        name.generated_ordinal().map_or_else(
            || self.spellings[name.0 as usize].clone(),
            Spelling::lettered,
        )
    }

    pub fn respell(&mut self, name: Name, spelling: Spelling) {
        self.spellings[name.0 as usize] = spelling;
    }

    pub fn bind(&mut self, variable: Term, value: Term, stamp: Stamp) {
        let at = variable.address();
        self.cells[at] = value;
        self.cells[at + 1] = Term(stamp.0);
    }

    pub fn unbind(&mut self, variable: Term) {
        self.cells[variable.address()] = variable;
    }

    /// The value of a bound variable, and the height at which it was bound.
    pub fn binding(&self, term: Term) -> Option<(Term, Stamp)> {
        if !term.is_variable() {
            return None;
        }
        let value = self.cells[term.address()];
        (value != term).then(|| (value, Stamp(self.cells[term.address() + 1].0)))
    }

    /// Follows bindings until a symbol or an unbound variable is on top.
    #[inline]
    pub fn walk(&self, mut term: Term) -> Term {
        while term.is_variable() {
            let value = self.cells[term.address()];
            if value == term {
                break;
            }
            term = value;
        }
        term
    }

    /// Like [`Store::walk`], with only the bindings made up to `at`.
    pub fn walk_at(&self, mut term: Term, at: Stamp) -> Term {
        while let Some((value, _)) = self.binding(term).filter(|&(_, stamp)| stamp <= at) {
            term = value;
        }
        term
    }
}

// Reading terms. Only `argument` and the list readers follow bindings.
impl Store {
    /// The symbol on top; none for a variable or a small integer.
    #[inline]
    pub fn symbol(&self, term: Term) -> Option<Symbol> {
        match term.tag() {
            COMPOUND => Some(Symbol(self.cells[term.address()].0 >> 1)),
            CONSTANT => Some(Symbol(term.address() as u32)),
            _ => None,
        }
    }

    /// A value that is equal for two terms exactly when they have the same symbol on top; none for a variable.
    #[inline]
    pub fn top(&self, term: Term) -> Option<Term> {
        match term.tag() {
            VARIABLE => None,
            COMPOUND => Some(Term::tagged(self.cells[term.address()].0 >> 1, CONSTANT)),
            _ => Some(term),
        }
    }

    #[inline]
    pub fn arguments(&self, term: Term) -> &[Term] {
        if !term.is_compound() {
            return &[];
        }
        let at = term.address();
        &self.cells[at + 1..=at + self.symbols.arity(Symbol(self.cells[at].0 >> 1))]
    }

    /// An argument of a compound term as it is stored.
    #[inline]
    pub fn raw_argument(&self, compound: Term, index: usize) -> Term {
        self.cells[compound.address() + 1 + index]
    }

    /// The current value of an argument of a compound term.
    #[inline]
    pub fn argument(&self, compound: Term, index: usize) -> Term {
        self.walk(self.raw_argument(compound, index))
    }

    /// The two arguments of `term`, if its symbol is the binary `symbol`.
    pub fn pair(&self, term: Term, symbol: Symbol) -> Option<(Term, Term)> {
        (self.symbol(term) == Some(symbol))
            .then(|| (self.argument(term, 0), self.argument(term, 1)))
    }

    pub fn arity(&self, symbol: Symbol) -> usize {
        self.symbols.arity(symbol)
    }

    pub fn constant(&self, term: Term) -> Option<&Constant> {
        (term.tag() == CONSTANT).then(|| self.symbols.name(Symbol(term.address() as u32)))
    }

    /// The name of a symbol; empty for a number or a string.
    pub fn name(&self, symbol: Symbol) -> &str {
        match self.symbols.name(symbol) {
            Constant::Atom(name) => name,
            _ => "",
        }
    }

    /// The name and arity of an atom or a compound term.
    pub fn functor(&self, term: Term) -> Option<(&str, usize)> {
        let symbol = self.symbol(term)?;
        match self.symbols.name(symbol) {
            Constant::Atom(name) => Some((name, self.arity(symbol))),
            _ => None,
        }
    }

    pub fn atom_name(&self, term: Term) -> Option<&str> {
        self.functor(term)
            .filter(|&(_, arity)| arity == 0)
            .map(|(name, _)| name)
    }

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

    /// True only for terms with no variable in them, bound or not. False may just mean "not known".
    #[inline]
    pub fn is_known_closed(&self, term: Term) -> bool {
        match term.tag() {
            VARIABLE => false,
            COMPOUND => self.cells[term.address()].0 & 1 == 1,
            _ => true,
        }
    }

    /// The items of a list and what it ends in. A cyclic list ends in one of its own cells.
    pub fn items(&self, list: Term) -> (Vec<Term>, Term) {
        let mut items = Vec::new();
        let mut rest = self.walk(list);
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
        self.meter.add(2 * items.len() as u64);
        (items, rest)
    }

    /// The operands of a nest of `symbol`, left to right: the atoms of a conjunction, for example.
    /// None when there are more than `limit`, as there are in a cyclic term.
    pub fn operands(&self, term: Term, symbol: Symbol, limit: usize) -> Option<Vec<Term>> {
        let (mut operands, mut pending) = (Vec::new(), vec![self.walk(term)]);
        while let Some(term) = pending.pop() {
            match self.pair(term, symbol) {
                Some((left, right)) => pending.extend([right, left]),
                None => operands.push(term),
            }
            if operands.len() + pending.len() > limit {
                return None;
            }
        }
        self.meter.add(2 * operands.len() as u64);
        Some(operands)
    }
}
