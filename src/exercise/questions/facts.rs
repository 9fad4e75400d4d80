//! The mathematics behind the questions.

use super::Question;
use crate::program::Clause;
use crate::sld::{Together, always_holds, is_type_test, meet_together};
use crate::syntax::Equation;
use crate::term::{Mismatch, Stamp, Store, Substitution, Term};
use crate::unify::{Derivation, Order, Outcome, Rules};

/// More terms of one height than this are not listed.
const MOST_TERMS: usize = 2000;

#[derive(Clone, Debug)]
pub enum Generality {
    /// The two sides of this equation under the substitution.
    NoUnifier(Equation),
    MostGeneral,
    /// It is this mgu, followed by this extra substitution.
    TooSpecial(Substitution, Substitution),
    Unknown,
}

#[derive(Clone, Debug)]
pub enum NoInstance {
    Premises {
        wanted: usize,
    },
    Mismatch(Mismatch),
    /// This condition, under the witness, fails; or it holds only for some values of its variables.
    Condition {
        witness: Substitution,
        condition: Term,
        fails: bool,
    },
    /// These conditions, under the witness, were not met by any values of the variables that only they have.
    Conditions {
        witness: Substitution,
        conditions: Vec<Term>,
        free: Vec<Term>,
        verdict: Together,
    },
}

impl NoInstance {
    /// No values were found, but none were ruled out either.
    pub fn is_undecided(&self) -> bool {
        matches!(
            self,
            NoInstance::Conditions {
                verdict: Together::Unknown,
                ..
            }
        )
    }
}

/// The witness ρ″ with `other` = `general`·ρ″.
pub fn substitution_mgt(
    store: &mut Store,
    general: &Substitution,
    other: &Substitution,
) -> Result<Substitution, Mismatch> {
    let mentioned: Vec<Term> = general
        .0
        .iter()
        .chain(&other.0)
        .flat_map(|&(variable, value)| [variable, value])
        .collect();
    let values = |variable| {
        (
            general.get(variable).unwrap_or(variable),
            other.get(variable).unwrap_or(variable),
        )
    };
    let pairs: Vec<_> = store
        .variables(&mentioned, Stamp::NOW)
        .into_iter()
        .map(values)
        .collect();
    Substitution::matching(store, &pairs)
}

impl Generality {
    pub fn of(store: &mut Store, substitution: &Substitution, problem: &[Equation]) -> Generality {
        for &(left, right) in problem {
            let sides = (
                substitution.apply(store, left),
                substitution.apply(store, right),
            );
            if !store.identical(sides.0, sides.1) {
                return Generality::NoUnifier(sides);
            }
        }
        let Outcome::Unified(mgu) =
            Derivation::run(store, problem.to_vec(), Order::Leftmost, Rules::default()).outcome
        else {
            return Generality::Unknown;
        };
        match (
            substitution_mgt(store, substitution, &mgu),
            substitution_mgt(store, &mgu, substitution),
        ) {
            (Ok(_), _) => Generality::MostGeneral,
            (_, Ok(extra)) => Generality::TooSpecial(mgu, extra),
            _ => Generality::Unknown,
        }
    }
}

impl Question {
    /// The terms of height 0, 1, …, `height`. The list ends early at a height with too many.
    pub fn terms_by_height(&mut self, height: usize, variables: &[Term]) -> Vec<Vec<Term>> {
        let (constants, functions): (Vec<_>, Vec<_>) = self
            .signature
            .functions
            .iter()
            .partition(|&&symbol| self.store.arity(symbol) == 0);
        let mut levels = vec![
            constants
                .into_iter()
                .map(|symbol| self.store.constant_of(symbol))
                .chain(variables.iter().copied())
                .collect::<Vec<_>>(),
        ];
        while levels.len() <= height.min(100) {
            let lower = levels.concat();
            let first_tall = lower.len() - levels[levels.len() - 1].len();
            let mut level = Vec::new();
            for &symbol in &functions {
                let arity = self.store.arity(symbol);
                let Some(tuples) = lower
                    .len()
                    .checked_pow(arity as u32)
                    .filter(|tuples| level.len() + tuples <= MOST_TERMS)
                else {
                    return levels;
                };
                for number in 0..tuples {
                    let digits: Vec<usize> = (0..arity)
                        .rev()
                        .map(|place| number / lower.len().pow(place as u32) % lower.len())
                        .collect();
                    if digits.iter().any(|&digit| digit >= first_tall) {
                        level.push(self.store.apply(
                            symbol,
                            &digits.iter().map(|&digit| lower[digit]).collect::<Vec<_>>(),
                        ));
                    }
                }
            }
            levels.push(level);
        }
        levels
    }

    /// The substitution that makes `rule` into these premises and this conclusion, with its conditions met.
    pub fn instance_of(
        &mut self,
        rule: &Clause,
        premises: &[Term],
        conclusion: Term,
    ) -> Result<Substitution, NoInstance> {
        if premises.len() != rule.body.len() {
            return Err(NoInstance::Premises {
                wanted: rule.body.len(),
            });
        }
        let pairs: Vec<_> = rule
            .body
            .iter()
            .copied()
            .zip(premises.iter().copied())
            .chain([(rule.head, conclusion)])
            .collect();
        let witness = Substitution::matching(&self.store, &pairs).map_err(NoInstance::Mismatch)?;
        // A variable that only the conditions have may take any value, but the same one in all of them.
        let written: Vec<Term> = pairs.iter().map(|pair| pair.0).collect();
        let matched = self.store.variables(&written, Stamp::NOW);
        let free: Vec<Term> = rule
            .variables
            .iter()
            .copied()
            .filter(|variable| !matched.contains(variable))
            .collect();
        let mut linked = Vec::new();
        for &written in &rule.conditions {
            let condition = witness.apply(&mut self.store, written);
            match always_holds(&mut self.store, condition) {
                Some(true) => {}
                None if free
                    .iter()
                    .any(|&variable| self.store.contains(condition, variable)) =>
                {
                    linked.push(condition)
                }
                None if is_type_test(&self.store, condition) => {}
                verdict => {
                    return Err(NoInstance::Condition {
                        witness,
                        condition,
                        fails: verdict.is_some(),
                    });
                }
            }
        }
        let verdict = meet_together(&mut self.store, &linked, &free);
        if verdict != Together::Met {
            return Err(NoInstance::Conditions {
                witness,
                conditions: linked,
                free,
                verdict,
            });
        }
        Ok(witness)
    }
}
