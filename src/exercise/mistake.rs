//! The mistakes that have a name.

use crate::term::{Store, Substitution, Term};
use crate::text::{Line, prose};
use crate::view::TermWriter;

pub type Verdict = Result<(), Mistake>;

#[derive(Clone, Debug)]
pub struct Mistake {
    pub kind: Kind,
    /// What shows it, in the learner's own terms.
    pub evidence: Line,
}

macro_rules! kinds {
    ($($kind:ident $code:literal $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind { $($kind,)* }

        impl Kind {
            /// For scripts. These never change.
            pub fn code(self) -> &'static str {
                match self { $(Kind::$kind => $code,)* }
            }

            pub fn name(self) -> &'static str {
                match self { $(Kind::$kind => $name,)* }
            }
        }
    };
}

kinds! {
    RuleDoesNotFit "rule-does-not-fit" "the rule does not fit",
    OccurCheckMissed "occur-check-missed" "occur check missed",
    WrongDecomposition "conflict-decomposed" "another symbol or arity decomposed",
    NotEverywhere "not-applied-everywhere" "substitution not applied everywhere",
    OneAfterAnother "applied-in-sequence" "applied one after another instead of at once",
    StoppedEarly "stopped-early" "stopped before solved form",
    NotAUnifier "not-a-unifier" "not a unifier",
    NotMostGeneral "not-most-general" "a unifier, but not most general",
    ClauseDoesNotFit "clause-does-not-fit" "the clause does not fit",
    NotRenamedApart "not-renamed-apart" "clause not renamed apart",
    RestNotInstantiated "rest-not-instantiated" "σ not applied to the rest of the goal",
    SigmaForSigmaHat "sigma-for-sigma-hat" "σ given for σ̂",
    NotComposed "not-composed" "answer not composed",
    ComposedBackwards "composed-backwards" "composed backwards",
    ClauseOverlooked "clause-overlooked" "a clause still fits",
    WrongBacktrackingPoint "wrong-backtracking-point" "wrong backtracking point",
    TwoAtomsAtOnce "two-atoms-at-once" "two different atoms resolved at once",
    Unfinished "unfinished" "the derivation is not finished",
    Other "differs" "not a right result",
}

impl Kind {
    pub fn shown_by(self, evidence: Line) -> Mistake {
        Mistake {
            kind: self,
            evidence,
        }
    }
}

/// Where `given` first differs from `right`, going from left to right.
pub fn first_difference(writer: &mut TermWriter, given: Term, right: Term) -> Line {
    let (mut a, mut b) = (given, right);
    while a.is_compound() && writer.store.top(a) == writer.store.top(b) {
        let mut pairs = writer
            .store
            .arguments(a)
            .iter()
            .copied()
            .zip(writer.store.arguments(b).iter().copied());
        let Some(differing) = pairs.find(|&(a, b)| !writer.store.identical(a, b)) else {
            break;
        };
        (a, b) = differing;
    }
    let place = if a == given {
        Line::default()
    } else {
        prose("in ").then(writer.term(given)).prose(", ")
    };
    place
        .then(writer.term(a))
        .prose(" stands where ")
        .then(writer.term(b))
        .prose(" should.")
}

/// A variable of `substitution` that `given` has where `original` had it, although it should have been replaced.
pub fn left_behind(
    store: &Store,
    original: Term,
    given: Term,
    substitution: &Substitution,
) -> Option<Term> {
    let (mut pending, mut found) = (vec![(original, given)], None);
    for _ in 0..100_000 {
        let Some((original, given)) = pending.pop() else {
            return found;
        };
        match substitution.get(original) {
            Some(value) if store.identical(value, given) => {}
            Some(_) if original == given => found = found.or(Some(original)),
            None if original == given && !original.is_compound() => {}
            None if original.is_compound() && store.top(original) == store.top(given) => {
                store.push_argument_pairs(original, given, &mut pending)
            }
            _ => return None,
        }
    }
    None
}

/// Whether two substitutions give every variable the same value.
pub fn same_substitution(store: &Store, a: &Substitution, b: &Substitution) -> bool {
    differing_variable(store, a, b).is_none()
}

pub fn differing_variable(store: &Store, a: &Substitution, b: &Substitution) -> Option<Term> {
    a.domain().chain(b.domain()).find(|&variable| {
        !store.identical(
            a.get(variable).unwrap_or(variable),
            b.get(variable).unwrap_or(variable),
        )
    })
}

/// Where the substitution `given` first differs from `right`.
pub fn first_different_binding(
    writer: &mut TermWriter,
    given: &Substitution,
    right: &Substitution,
) -> Line {
    let Some(variable) = differing_variable(writer.store, given, right) else {
        return Line::default();
    };
    match (given.get(variable), right.get(variable)) {
        (Some(given), Some(right)) => prose("for ")
            .then(writer.variable(variable))
            .prose(": ")
            .then(first_difference(writer, given, right)),
        (None, _) => prose("a binding for ")
            .then(writer.variable(variable))
            .prose(" is missing."),
        (_, None) => writer.variable(variable).prose(" should not be bound."),
    }
}

/// `sides` are those of an equation under the learner's substitution.
pub fn not_a_unifier(writer: &mut TermWriter, sides: (Term, Term)) -> Mistake {
    Kind::NotAUnifier.shown_by(
        prose("under it the two sides become ")
            .then(writer.term(sides.0))
            .prose(" and ")
            .then(writer.term(sides.1))
            .prose("."),
    )
}

pub fn not_most_general(
    writer: &mut TermWriter,
    mgu: &Substitution,
    extra: &Substitution,
) -> Mistake {
    let composed = prose("it is ")
        .then(writer.substitution(mgu))
        .notation("·")
        .then(writer.substitution(extra));
    Kind::NotMostGeneral.shown_by(
        composed
            .prose(", and nothing asks for ")
            .then(writer.substitution(extra))
            .prose("."),
    )
}
