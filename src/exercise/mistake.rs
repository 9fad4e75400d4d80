//! The mistakes that a learner can make, and their names.

use crate::text::Line;

/// What a judge says to a step or an answer.
pub type Verdict = Result<(), Mistake>;

#[derive(Clone, Debug)]
pub struct Mistake {
    pub kind: MistakeKind,
    /// What shows the mistake, in the learner's own terms. It follows the name of the kind.
    pub evidence: Line,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MistakeKind {
    /// A rule was used where its condition does not hold.
    RuleDoesNotFit,
    /// A variable was bound to a term that contains it.
    OccurCheckMissed,
    /// An equation with two different symbols on top was decomposed.
    WrongDecomposition,
    /// An occurrence of a variable was not replaced.
    NotEverywhere,
    /// What one binding put in was replaced again by another.
    OneAfterAnother,
    /// A unification was ended while a rule still fits.
    StoppedEarly,
    /// The two sides differ under the substitution.
    NotAUnifier,
    /// The substitution binds more than the equations force.
    NotMostGeneral,
    /// The head of the clause does not unify with the selected atom.
    ClauseDoesNotFit,
    /// A variable of the clause was given a name that is in use.
    NotRenamedApart,
    /// The unifier was applied to the body of the clause, but not to the other atoms of the goal.
    RestNotInstantiated,
    /// The whole unifier σ was written, and not σ̂, its restriction to the goal's variables.
    SigmaForSigmaHat,
    /// Bindings were put side by side, without applying the later ones to the earlier ones.
    NotComposed,
    /// Substitutions were composed in the opposite order.
    ComposedBackwards,
    /// A goal was said to fail, although a clause can still be used on it.
    ClauseOverlooked,
    /// The search went back to another goal than its latest choice point.
    WrongBacktrackingPoint,
    /// One step of a refutation removed two pivots.
    TwoAtomsAtOnce,
    /// The solution ends before the derivation does.
    Unfinished,
    /// The result is wrong in a way that has no name of its own.
    Other,
}

impl MistakeKind {
    pub fn shown_by(self, evidence: Line) -> Mistake {
        Mistake {
            kind: self,
            evidence,
        }
    }

    /// What a learner reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::RuleDoesNotFit => "the rule does not fit",
            Self::OccurCheckMissed => "occur check missed",
            Self::WrongDecomposition => "another symbol or arity decomposed",
            Self::NotEverywhere => "substitution not applied everywhere",
            Self::OneAfterAnother => "applied one after another instead of at once",
            Self::StoppedEarly => "stopped before solved form",
            Self::NotAUnifier => "not a unifier",
            Self::NotMostGeneral => "a unifier, but not most general",
            Self::ClauseDoesNotFit => "the clause does not fit",
            Self::NotRenamedApart => "clause not renamed apart",
            Self::RestNotInstantiated => "σ not applied to the rest of the goal",
            Self::SigmaForSigmaHat => "σ given for σ̂",
            Self::NotComposed => "answer not composed",
            Self::ComposedBackwards => "composed backwards",
            Self::ClauseOverlooked => "a clause still fits",
            Self::WrongBacktrackingPoint => "wrong backtracking point",
            Self::TwoAtomsAtOnce => "two different atoms resolved at once",
            Self::Unfinished => "the derivation is not finished",
            Self::Other => "not a right result",
        }
    }

    /// What a script reads. These codes never change.
    pub fn code(self) -> &'static str {
        match self {
            Self::RuleDoesNotFit => "rule-does-not-fit",
            Self::OccurCheckMissed => "occur-check-missed",
            Self::WrongDecomposition => "conflict-decomposed",
            Self::NotEverywhere => "not-applied-everywhere",
            Self::OneAfterAnother => "applied-in-sequence",
            Self::StoppedEarly => "stopped-early",
            Self::NotAUnifier => "not-a-unifier",
            Self::NotMostGeneral => "not-most-general",
            Self::ClauseDoesNotFit => "clause-does-not-fit",
            Self::NotRenamedApart => "not-renamed-apart",
            Self::RestNotInstantiated => "rest-not-instantiated",
            Self::SigmaForSigmaHat => "sigma-for-sigma-hat",
            Self::NotComposed => "not-composed",
            Self::ComposedBackwards => "composed-backwards",
            Self::ClauseOverlooked => "clause-overlooked",
            Self::WrongBacktrackingPoint => "wrong-backtracking-point",
            Self::TwoAtomsAtOnce => "two-atoms-at-once",
            Self::Unfinished => "unfinished",
            Self::Other => "differs",
        }
    }
}

/// The verdict on a result that is wrong in a way that has no name of its own.
pub fn wrong<T>(evidence: Line) -> Result<T, Mistake> {
    Err(MistakeKind::Other.shown_by(evidence))
}
