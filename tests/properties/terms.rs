//! Terms, substitutions and unification, written straight from the definitions.
//!
//! They share no code with sigmahat, so a mistake in sigmahat's is not repeated here. They are slow
//! and recursive, which does no harm on the small terms of these tests.

use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    Variable(String),
    /// A symbol applied to arguments. A constant or a number has none.
    Apply(String, Vec<Term>),
}

/// Whether a variable may be bound to a term in which it occurs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OccurCheck {
    On,
    Off,
}

/// The values of variables, by name. A value may contain bound variables, which are followed as
/// often as it takes, so `X = f(X)` describes a cyclic term.
#[derive(Clone, Debug, Default)]
pub struct Bindings {
    pub values: BTreeMap<String, Term>,
}

pub fn apply(name: &str, arguments: impl IntoIterator<Item = Term>) -> Term {
    Term::Apply(name.to_owned(), arguments.into_iter().collect())
}

impl Term {
    /// Reads `f(X, a)`, numbers, and the infix operators `=`, `<`, `+` and `*`, without brackets
    /// round operations.
    pub fn read(text: &str) -> Term {
        let text = text.trim();
        // The operator that binds most loosely is at the root. Each one groups to the left.
        for operator in ['=', '<', '+', '*'] {
            if let [left @ .., right] = &split_outside_brackets(text, operator)[..]
                && !left.is_empty()
            {
                let operator = operator.to_string();
                let left = left.join(&operator);
                return apply(&operator, [Term::read(&left), Term::read(right)]);
            }
        }
        if let Some(unclosed) = text.strip_suffix(')')
            && let Some((name, arguments)) = unclosed.split_once('(')
        {
            let arguments = split_outside_brackets(arguments, ',');
            return apply(name, arguments.into_iter().map(Term::read));
        }
        if text.starts_with(|first: char| first.is_uppercase() || first == '_') {
            return Term::Variable(text.to_owned());
        }
        apply(text, [])
    }

    /// Several terms as one, so that they can be unified or compared together.
    pub fn tuple(terms: impl IntoIterator<Item = Term>) -> Term {
        apply("", terms)
    }

    pub fn variables(&self) -> BTreeSet<String> {
        Bindings::default().variables(self)
    }

    /// Whether the two terms differ only by a renaming of their variables.
    pub fn is_variant_of(&self, other: &Term) -> bool {
        let none = Bindings::default();
        none.variants(self, &none, other)
    }

    /// The variant in which each variable `X` is called `X_suffix`.
    pub fn renamed(&self, suffix: usize) -> Term {
        match self {
            Term::Variable(name) => Term::Variable(format!("{name}_{suffix}")),
            Term::Apply(name, arguments) => {
                apply(name, arguments.iter().map(|term| term.renamed(suffix)))
            }
        }
    }
}

fn split_outside_brackets(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = |character| {
        match character {
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
        depth == 0 && character == separator
    };
    text.split(is_separator).collect()
}

impl FromIterator<(String, Term)> for Bindings {
    fn from_iter<I: IntoIterator<Item = (String, Term)>>(pairs: I) -> Bindings {
        let values = pairs.into_iter().collect();
        Bindings { values }
    }
}

impl Bindings {
    pub fn binds(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    /// Follows bindings until `term` is an unbound variable or an application.
    pub fn walk<'a>(&'a self, term: &'a Term) -> &'a Term {
        if let Term::Variable(name) = term
            && let Some(value) = self.values.get(name)
        {
            return self.walk(value);
        }
        term
    }

    /// `term` with every bound variable replaced by its value. The result must not be cyclic.
    pub fn substitute(&self, term: &Term) -> Term {
        match self.walk(term) {
            Term::Apply(name, arguments) => {
                apply(name, arguments.iter().map(|term| self.substitute(term)))
            }
            variable => variable.clone(),
        }
    }

    /// The variables that are left unbound in `term`.
    pub fn variables(&self, term: &Term) -> BTreeSet<String> {
        let mut found = BTreeSet::new();
        let mut visited = BTreeSet::new();
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            let term = self.walk(term);
            if !visited.insert(term) {
                continue;
            }
            match term {
                Term::Variable(name) => {
                    found.insert(name.clone());
                }
                Term::Apply(_, arguments) => pending.extend(arguments),
            }
        }
        found
    }

    /// These bindings, extended by a most general unifier of `a` and `b`.
    pub fn unify(&self, a: &Term, b: &Term) -> Option<Bindings> {
        self.unify_with(a, b, OccurCheck::On)
    }

    /// A pair that comes up a second time is taken to be unified, which ends the walk round cyclic
    /// terms.
    pub fn unify_with(&self, a: &Term, b: &Term, occur_check: OccurCheck) -> Option<Bindings> {
        let mut result = self.clone();
        let mut visited = BTreeSet::new();
        let mut pending = vec![(a.clone(), b.clone())];
        while let Some((a, b)) = pending.pop() {
            let a = result.walk(&a).clone();
            let b = result.walk(&b).clone();
            if a == b || !visited.insert((a.clone(), b.clone())) {
                continue;
            }
            match (a, b) {
                (Term::Variable(name), term) | (term, Term::Variable(name)) => {
                    if occur_check == OccurCheck::On && result.variables(&term).contains(&name) {
                        return None;
                    }
                    result.values.insert(name, term);
                }
                (Term::Apply(f, left), Term::Apply(g, right)) => {
                    if f != g || left.len() != right.len() {
                        return None;
                    }
                    pending.extend(left.into_iter().zip(right));
                }
            }
        }
        Some(result)
    }

    /// Two terms are equal if they unify without any further binding.
    pub fn equal(&self, a: &Term, b: &Term) -> bool {
        let unified = self.unify_with(a, b, OccurCheck::Off);
        unified.is_some_and(|unified| unified.values.len() == self.values.len())
    }

    /// Whether `a` under these bindings and `b` under `other` differ only by a renaming.
    pub fn variants(&self, a: &Term, other: &Bindings, b: &Term) -> bool {
        // A renaming is one to one, so it is kept in both directions.
        let mut forth = BTreeMap::new();
        let mut back = BTreeMap::new();
        let mut visited = BTreeSet::new();
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            let pair = (self.walk(a), other.walk(b));
            if !visited.insert(pair) {
                continue;
            }
            let agree = match pair {
                (Term::Variable(x), Term::Variable(y)) => {
                    *forth.entry(x).or_insert(y) == y && *back.entry(y).or_insert(x) == x
                }
                (Term::Apply(f, left), Term::Apply(g, right)) => {
                    pending.extend(left.iter().zip(right));
                    f == g && left.len() == right.len()
                }
                _ => false,
            };
            if !agree {
                return false;
            }
        }
        true
    }

    /// The value of an arithmetic expression. None if it has an unbound variable.
    pub fn number(&self, term: &Term) -> Option<i64> {
        let Term::Apply(name, arguments) = self.walk(term) else {
            return None;
        };
        match (name.as_str(), &arguments[..]) {
            ("+", [a, b]) => Some(self.number(a)? + self.number(b)?),
            ("*", [a, b]) => Some(self.number(a)? * self.number(b)?),
            _ => name.parse().ok(),
        }
    }
}
