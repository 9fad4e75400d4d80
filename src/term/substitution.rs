//! Substitutions: applying, composing and matching.

use rustc_hash::FxHashMap;

use super::{Stamp, Store, Term, Visited};

/// `[x₁ = t₁, …, xₙ = tₙ]`, as pairs of a variable and its value in the order in which they are
/// shown. It is a value of its own, and binds nothing in the store.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Substitution(pub Vec<(Term, Term)>);

/// Why one term is not more general than another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    /// The general term has a symbol where the other has a variable or another symbol.
    Symbol { general: Term, instance: Term },
    /// One variable would have to stand for two different terms.
    TwoValues {
        variable: Term,
        first: Term,
        second: Term,
    },
}

impl Substitution {
    /// Each variable with its value.
    pub fn bindings(&self) -> impl Iterator<Item = (Term, Term)> + '_ {
        self.0.iter().copied()
    }

    /// The variables that have a value.
    pub fn domain(&self) -> impl Iterator<Item = Term> + '_ {
        self.bindings().map(|(variable, _)| variable)
    }

    pub fn get(&self, variable: Term) -> Option<Term> {
        let (_, value) = self.bindings().find(|&(bound, _)| bound == variable)?;
        Some(value)
    }

    /// tρ. All variables are replaced at once, so the terms that are put in are left alone.
    pub fn apply(&self, store: &mut Store, term: Term) -> Term {
        let value_of = |_: &mut Store, variable| self.get(variable).unwrap_or(variable);
        store.replace(term, Stamp::NOW, value_of)
    }

    /// `self·then`, such that t(σ₁·σ₂) = (tσ₁)σ₂.
    pub fn compose(&self, store: &mut Store, then: &Substitution) -> Substitution {
        let own = self
            .bindings()
            .map(|(variable, value)| (variable, then.apply(store, value)));
        let added = then
            .bindings()
            .filter(|&(variable, _)| self.get(variable).is_none());
        Substitution(own.chain(added).collect()).without_identities()
    }

    /// The bindings of those variables that are kept.
    pub fn restricted_to(&self, is_kept: impl Fn(Term) -> bool) -> Substitution {
        let kept = self.bindings().filter(|&(variable, _)| is_kept(variable));
        Substitution(kept.collect())
    }

    /// The same substitution without bindings of the form x = x.
    pub fn without_identities(mut self) -> Substitution {
        self.0.retain(|(variable, value)| variable != value);
        self
    }

    /// The witness ρ that the first term of each pair is more general than the second:
    /// `general`ρ = `instance`.
    pub fn matching(store: &Store, pairs: &[(Term, Term)]) -> Result<Substitution, Mismatch> {
        // The list keeps the order of the bindings, and the map finds them quickly.
        let mut witness = Vec::new();
        let mut values = FxHashMap::default();
        let mut visited = Visited::default();
        let mut pending: Vec<(Term, Term)> = pairs.iter().rev().copied().collect();
        while let Some((general, instance)) = pending.pop() {
            let general = store.walk(general);
            let instance = store.walk(instance);
            if general.is_variable() {
                let first = *values.entry(general).or_insert_with(|| {
                    witness.push((general, instance));
                    instance
                });
                if !store.identical(first, instance) {
                    return Err(Mismatch::TwoValues {
                        variable: general,
                        first,
                        second: instance,
                    });
                }
            } else if store.top(general) != store.top(instance) {
                return Err(Mismatch::Symbol { general, instance });
            } else if visited.is_new((general, instance)) {
                store.push_argument_pairs(general, instance, &mut pending);
            }
        }
        Ok(Substitution(witness).without_identities())
    }
}
