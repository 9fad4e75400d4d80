//! Signatures: Σ gives each function symbol its arity, and Π each predicate symbol.
//!
//! With Σ = {0/0, succ/1}, `succ(0, 0)` misuses `succ`, and `plus(0, 0)` misuses `plus`.

use super::{Store, Symbol, Term};

/// An empty list declares nothing, and so allows everything.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    pub functions: Vec<Symbol>,
    pub predicates: Vec<Symbol>,
}

/// The two parts of a signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    Functions,
    Predicates,
}

/// A symbol that is used against its signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Misuse {
    pub used: Symbol,
    /// The symbol of that name in the signature, if there is one.
    pub declared: Option<Symbol>,
    part: Part,
}

impl Signature {
    /// Each misused symbol of `term` once, from left to right. Numbers and lists are in every
    /// signature.
    pub fn misuses(&self, store: &Store, term: Term) -> Vec<Misuse> {
        let mut misuses = Vec::new();
        if self.functions.is_empty() {
            return misuses;
        }
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            if let Some(misuse) = self.misuse_on_top(store, Part::Functions, term)
                && !matches!(misuse.used, Symbol::NIL | Symbol::CONS)
                && !misuses.contains(&misuse)
            {
                misuses.push(misuse);
            }
            pending.extend(store.arguments(term).iter().rev());
        }
        misuses
    }

    /// The misuse of the atom's predicate symbol, and then those in its arguments.
    pub fn misuses_in_atom(&self, store: &Store, atom: Term) -> Vec<Misuse> {
        let mut misuses = Vec::from_iter(self.misuse_on_top(store, Part::Predicates, atom));
        misuses.extend(self.misuses_in_arguments(store, atom));
        misuses
    }

    /// The misuses in each argument of `atom`, one argument after the other.
    pub fn misuses_in_arguments(&self, store: &Store, atom: Term) -> Vec<Misuse> {
        let arguments = store.arguments(atom).iter();
        arguments
            .flat_map(|&argument| self.misuses(store, argument))
            .collect()
    }

    fn misuse_on_top(&self, store: &Store, part: Part, term: Term) -> Option<Misuse> {
        let allowed = match part {
            Part::Functions => &self.functions,
            Part::Predicates => &self.predicates,
        };
        let used = store.symbol(term)?;
        let (name, _) = store.functor(term)?;
        if allowed.is_empty() || allowed.contains(&used) {
            return None;
        }
        let mut allowed = allowed.iter().copied();
        let declared = allowed.find(|&symbol| store.name(symbol) == name);
        Some(Misuse {
            used,
            declared,
            part,
        })
    }
}

impl Misuse {
    pub fn describe(&self, store: &Store) -> String {
        let name = store.name(self.used);
        let part = match self.part {
            Part::Functions => "Σ",
            Part::Predicates => "Π",
        };
        let Some(declared) = self.declared else {
            return format!("{name} is not in {part}");
        };
        let arity = store.arity(declared);
        let used = store.arity(self.used);
        let plural = if used == 1 { "" } else { "s" };
        format!("{name} has arity {arity} in {part}, but stands here with {used} argument{plural}")
    }
}

// A signature may declare a numeral, as in `0/0`. Its symbol then has the name "0".
impl Store {
    /// The symbol that the term `name/arity` names.
    pub fn indicated(&mut self, indicator: Term) -> Option<Symbol> {
        let (name, arity) = self.pair(indicator, Symbol::SLASH)?;
        let name = match name.small_integer() {
            Some(numeral) => numeral.to_string(),
            None => self.atom_name(name)?.to_owned(),
        };
        let arity = u16::try_from(arity.small_integer()?).ok()?;
        Some(self.intern(&name, arity.into()))
    }

    /// The text `name/arity`, without quotes.
    pub fn indicator_text(&self, symbol: Symbol) -> String {
        format!("{}/{}", self.name(symbol), self.arity(symbol))
    }

    /// The term for a symbol of a signature that has arity 0.
    pub fn constant_of(&mut self, symbol: Symbol) -> Term {
        match self.name(symbol).parse() {
            Ok(numeral) => self.integer(numeral),
            Err(_) => Term::constant(symbol),
        }
    }
}
