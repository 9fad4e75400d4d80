//! Signatures: Σ gives each function symbol its arity, Π each predicate symbol.

use super::{Store, Symbol, Term};

/// An empty list declares nothing, and so allows everything.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    pub functions: Vec<Symbol>,
    pub predicates: Vec<Symbol>,
}

/// A symbol that is used against its signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Misuse {
    pub used: Symbol,
    /// The symbol of that name in the signature, if there is one.
    pub declared: Option<Symbol>,
    pub is_predicate: bool,
}

impl Signature {
    /// Each misused symbol of `term` once, from left to right. Numbers and lists are in every signature.
    pub fn misuses(&self, store: &Store, term: Term) -> Vec<Misuse> {
        let (mut misuses, mut pending) = (Vec::new(), vec![term]);
        while let Some(term) = pending.pop().filter(|_| !self.functions.is_empty()) {
            let is_free = matches!(store.symbol(term), Some(Symbol::NIL | Symbol::CONS));
            misuses.extend(
                misuse(store, &self.functions, term, false)
                    .filter(|misuse| !is_free && !misuses.contains(misuse)),
            );
            pending.extend(store.arguments(term).iter().rev());
        }
        misuses
    }

    pub fn misuses_in_atom(&self, store: &Store, atom: Term, is_builtin: bool) -> Vec<Misuse> {
        if is_builtin && store.symbol(atom) != Some(Symbol::EQUALS) {
            return Vec::new();
        }
        let own = misuse(store, &self.predicates, atom, true)
            .filter(|_| !is_builtin && !self.predicates.is_empty());
        own.into_iter()
            .chain(
                store
                    .arguments(atom)
                    .iter()
                    .flat_map(|&argument| self.misuses(store, argument)),
            )
            .collect()
    }
}

impl Store {
    /// The symbol that the term `name/arity` names. The numeral in `0/0` is held as the name "0".
    pub fn indicated(&mut self, indicator: Term) -> Option<Symbol> {
        let (name, arity) = self.pair(indicator, Symbol::SLASH)?;
        let name = self
            .atom_name(name)
            .map(str::to_owned)
            .or(name.small_integer().map(|numeral| numeral.to_string()))?;
        Some(self.intern(&name, u16::try_from(arity.small_integer()?).ok()?.into()))
    }

    /// The term for a symbol of a signature that has arity 0.
    pub fn constant_of(&mut self, symbol: Symbol) -> Term {
        self.name(symbol)
            .parse()
            .map_or(Term::constant(symbol), |numeral| self.integer(numeral))
    }
}

fn misuse(store: &Store, declared: &[Symbol], term: Term, is_predicate: bool) -> Option<Misuse> {
    let (used, (name, _)) = store.symbol(term).zip(store.functor(term))?;
    let namesake = declared
        .iter()
        .copied()
        .find(|&symbol| store.name(symbol) == name);
    (!declared.contains(&used)).then_some(Misuse {
        used,
        declared: namesake,
        is_predicate,
    })
}

impl Misuse {
    pub fn describe(&self, store: &Store) -> String {
        let (name, signature) = (
            store.name(self.used),
            if self.is_predicate { "Π" } else { "Σ" },
        );
        let used = store.arity(self.used);
        match self.declared {
            Some(declared) => format!(
                "{name} has arity {} in {signature}, but stands here with {used} argument{}",
                store.arity(declared),
                if used == 1 { "" } else { "s" }
            ),
            None => format!("{name} is not in {signature}"),
        }
    }
}
