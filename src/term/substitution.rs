//! Substitutions: applying, composing and matching.

use rustc_hash::FxHashMap;

use super::{Stamp, Store, Term, Visited};

/// `[x₁ = t₁, …, xₙ = tₙ]`, in the order in which it is shown.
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
    pub fn get(&self, variable: Term) -> Option<Term> {
        self.0
            .iter()
            .find(|binding| binding.0 == variable)
            .map(|binding| binding.1)
    }

    pub fn domain(&self) -> impl Iterator<Item = Term> + '_ {
        self.0.iter().map(|binding| binding.0)
    }

    /// tρ: every variable at once, so the terms that are put in are left alone.
    pub fn apply(&self, store: &mut Store, term: Term) -> Term {
        store.replace(term, Stamp::NOW, |_, variable| {
            self.get(variable).unwrap_or(variable)
        })
    }

    /// `self·then`, such that t(σ₁·σ₂) = (tσ₁)σ₂.
    pub fn compose(&self, store: &mut Store, then: &Substitution) -> Substitution {
        let mut bindings: Vec<_> = self
            .0
            .iter()
            .map(|&(variable, term)| (variable, then.apply(store, term)))
            .collect();
        bindings.extend(
            then.0
                .iter()
                .filter(|binding| self.get(binding.0).is_none()),
        );
        Substitution(bindings).without_identities()
    }

    /// The bindings of those variables that are kept.
    pub fn restricted_to(&self, is_kept: impl Fn(Term) -> bool) -> Substitution {
        let bindings = self.0.iter().copied();
        Substitution(
            bindings
                .filter(|&(variable, _)| is_kept(variable))
                .collect(),
        )
    }

    pub fn without_identities(mut self) -> Substitution {
        self.0.retain(|(variable, term)| variable != term);
        self
    }

    /// The witness ρ with `general`ρ = `instance` for every pair.
    pub fn matching(store: &Store, pairs: &[(Term, Term)]) -> Result<Substitution, Mismatch> {
        let (mut witness, mut values) = (Substitution::default(), FxHashMap::default());
        let mut pending: Vec<_> = pairs.iter().rev().copied().collect();
        let mut visited = Visited::default();
        while let Some((general, instance)) = pending.pop() {
            let (general, instance) = (store.walk(general), store.walk(instance));
            if general.is_variable() {
                let first = *values.entry(general).or_insert_with(|| {
                    witness.0.push((general, instance));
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
        Ok(witness.without_identities())
    }
}
