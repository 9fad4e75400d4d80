//! Terms for the checker, written from the definitions. They share no code with sigmahat.

use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    Variable(String),
    Apply(String, Vec<Term>),
}

/// Bindings are followed as often as it takes, so they can describe cyclic terms.
#[derive(Clone, Debug, Default)]
pub struct Bindings(pub BTreeMap<String, Term>);

impl Term {
    /// Reads `f(X, a)`, numbers, and the infix operators `=`, `<`, `+` and `*`, without brackets round operations.
    pub fn read(text: &str) -> Term {
        let text = text.trim();
        for separator in ['=', '<', '+', '*'] {
            if let [left @ .., right] = &split(text, separator)[..]
                && !left.is_empty()
            {
                return Term::Apply(
                    separator.to_string(),
                    vec![
                        Term::read(&left.join(&separator.to_string())),
                        Term::read(right),
                    ],
                );
            }
        }
        match text.strip_suffix(')').and_then(|text| text.split_once('(')) {
            Some((name, arguments)) => Term::Apply(
                name.to_owned(),
                split(arguments, ',').into_iter().map(Term::read).collect(),
            ),
            None if text.starts_with(|first: char| first.is_uppercase() || first == '_') => {
                Term::Variable(text.to_owned())
            }
            None => Term::Apply(text.to_owned(), Vec::new()),
        }
    }

    pub fn tuple(terms: impl IntoIterator<Item = Term>) -> Term {
        Term::Apply(String::new(), terms.into_iter().collect())
    }
}

fn split(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    text.split(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && character == separator
    })
    .collect()
}

impl Bindings {
    pub fn walk<'a>(&'a self, term: &'a Term) -> &'a Term {
        match term {
            Term::Variable(name) => self.0.get(name).map_or(term, |value| self.walk(value)),
            _ => term,
        }
    }

    pub fn variables(&self, term: &Term) -> BTreeSet<String> {
        let (mut found, mut seen, mut pending) = (BTreeSet::new(), BTreeSet::new(), vec![term]);
        while let Some(term) = pending.pop() {
            match self.walk(term) {
                Term::Variable(name) => _ = found.insert(name.clone()),
                term @ Term::Apply(_, arguments) if seen.insert(term) => pending.extend(arguments),
                _ => {}
            }
        }
        found
    }

    /// These bindings extended by a most general unifier.
    pub fn unify(&self, a: &Term, b: &Term, occur_check: bool) -> Option<Bindings> {
        let (mut result, mut seen, mut pending) =
            (self.clone(), BTreeSet::new(), vec![(a.clone(), b.clone())]);
        while let Some((a, b)) = pending.pop() {
            match (result.walk(&a).clone(), result.walk(&b).clone()) {
                (a, b) if a == b || !seen.insert((a.clone(), b.clone())) => {}
                (Term::Variable(name), term) | (term, Term::Variable(name)) => {
                    (!occur_check || !result.variables(&term).contains(&name)).then_some(())?;
                    result.0.insert(name, term);
                }
                (Term::Apply(f, left), Term::Apply(g, right)) => {
                    (f == g && left.len() == right.len()).then_some(())?;
                    pending.extend(left.into_iter().zip(right));
                }
            }
        }
        Some(result)
    }

    pub fn equal(&self, a: &Term, b: &Term) -> bool {
        self.unify(a, b, false)
            .is_some_and(|unified| unified.0.len() == self.0.len())
    }

    /// Whether `a` under these bindings and `b` under `other` differ only by a renaming.
    pub fn variants(&self, a: &Term, other: &Bindings, b: &Term) -> bool {
        let (mut forth, mut back) = (BTreeMap::new(), BTreeMap::new());
        let (mut seen, mut pending) = (BTreeSet::new(), vec![(a, b)]);
        while let Some((a, b)) = pending.pop() {
            match (self.walk(a), other.walk(b)) {
                (Term::Variable(x), Term::Variable(y))
                    if *forth.entry(x).or_insert(y) == y && *back.entry(y).or_insert(x) == x => {}
                pair @ (Term::Apply(f, left), Term::Apply(g, right))
                    if f == g && left.len() == right.len() =>
                {
                    pending.extend(left.iter().zip(right).filter(|_| !seen.contains(&pair)));
                    seen.insert(pair);
                }
                _ => return false,
            }
        }
        true
    }

    /// The value of a closed arithmetic expression.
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
