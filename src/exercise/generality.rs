//! Whether a substitution is a unifier, and whether it is a most general one.
//!
//! A substitution ρ is *more general than* ρ′ if ρ′ = ρ·ρ″ for some ρ″, which is called the
//! *witness*. A problem can have many most general unifiers, so a learner's is never compared with
//! ours for equality: it is right if it is a unifier, and more general than ours.

use super::{Mistake, MistakeKind};
use crate::syntax::Equation;
use crate::term::{Mismatch, Stamp, Store, Substitution, Term};
use crate::text::{Line, prose};
use crate::unify::{Derivation, Order, Outcome, Rules};
use crate::view::TermWriter;

/// What a substitution is to a unification problem.
#[derive(Clone, Debug)]
pub enum Generality {
    /// It turns an equation into this one, whose sides differ.
    NoUnifier(Equation),
    MostGeneral,
    /// It is a unifier, but equal to `mgu`·`extra`.
    TooSpecial {
        mgu: Substitution,
        extra: Substitution,
    },
    /// It is a unifier, but the problem is too large to say more.
    Unknown,
}

impl Generality {
    pub fn of(store: &mut Store, substitution: &Substitution, problem: &[Equation]) -> Generality {
        for &(left, right) in problem {
            let left = substitution.apply(store, left);
            let right = substitution.apply(store, right);
            if !store.identical(left, right) {
                return Generality::NoUnifier((left, right));
            }
        }
        let solved = Derivation::run(store, problem.to_vec(), Order::Leftmost, Rules::default());
        let Outcome::Unified(mgu) = solved.outcome else {
            return Generality::Unknown;
        };
        if substitution_witness(store, substitution, &mgu).is_ok() {
            return Generality::MostGeneral;
        }
        match substitution_witness(store, &mgu, substitution) {
            Ok(extra) => Generality::TooSpecial { mgu, extra },
            Err(_) => Generality::Unknown,
        }
    }
}

/// The witness ρ″ with `other` = `general`·ρ″, or the reason why there is none.
pub fn substitution_witness(
    store: &mut Store,
    general: &Substitution,
    other: &Substitution,
) -> Result<Substitution, Mismatch> {
    let bindings = general.0.iter().chain(&other.0);
    let mentioned: Vec<Term> = bindings
        .flat_map(|&(variable, value)| [variable, value])
        .collect();
    let mut values = Vec::new();
    for variable in store.variables(&mentioned, Stamp::NOW) {
        let under_general = general.get(variable).unwrap_or(variable);
        let under_other = other.get(variable).unwrap_or(variable);
        values.push((under_general, under_other));
    }
    Substitution::matching(store, &values)
}

/// The mistake behind [`Generality::NoUnifier`].
pub fn not_a_unifier(writer: &mut TermWriter, (left, right): Equation) -> Mistake {
    let evidence = prose("under it the two sides become ")
        .then(writer.term(left))
        .prose(" and ")
        .then(writer.term(right))
        .prose(".");
    MistakeKind::NotAUnifier.shown_by(evidence)
}

/// The mistake behind [`Generality::TooSpecial`].
pub fn not_most_general(
    writer: &mut TermWriter,
    mgu: &Substitution,
    extra: &Substitution,
) -> Mistake {
    let evidence = prose("it is ")
        .then(writer.substitution(mgu))
        .notation("·")
        .then(writer.substitution(extra))
        .prose(", and nothing asks for ")
        .then(writer.substitution(extra))
        .prose(".");
    MistakeKind::NotMostGeneral.shown_by(evidence)
}

/// Says why no substitution turns one term into another.
pub fn explain_mismatch(writer: &mut TermWriter, mismatch: Mismatch) -> Line {
    match mismatch {
        Mismatch::Symbol { general, instance } => prose("No substitution turns ")
            .then(writer.term(general))
            .prose(" into ")
            .then(writer.term(instance))
            .prose(": only variables can be replaced."),
        Mismatch::TwoValues {
            variable,
            first,
            second,
        } => writer
            .term(variable)
            .prose(" would have to become both ")
            .then(writer.term(first))
            .prose(" and ")
            .then(writer.term(second))
            .prose("."),
    }
}
