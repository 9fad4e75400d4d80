//! Judging a step of propositional resolution, and the claim that there is a refutation or none.

use super::notation::write_clause;
use crate::clausal::{Atom, Atoms, Clause, ClauseSet, Inference, Outcome, ProofLine};
use crate::exercise::mistake::wrong;
use crate::exercise::{Mistake, MistakeKind, Verdict};
use crate::syntax::{Diagnostic, Source};
use crate::text::{count, prose};
use crate::view::TermWriter;

/// What a learner says about a set of clauses.
#[derive(Clone, Copy)]
pub enum Claim {
    Refutable,
    NoRefutation,
}

/// A claim that cannot be decided is an error, which points at `written`.
pub fn judge_claim(set: &ClauseSet, claim: Claim, written: &Source) -> Result<Verdict, Diagnostic> {
    match (claim, set.saturate()) {
        (_, Outcome::Unknown) => Err(written.error("there are too many resolvents to tell")),
        (Claim::Refutable, Outcome::Refuted(_))
        | (Claim::NoRefutation, Outcome::Satisfiable { .. }) => Ok(Ok(())),
        (Claim::NoRefutation, Outcome::Refuted(lines)) => {
            let steps = count(lines.len() - set.clauses.len(), "step");
            Ok(wrong(prose(format!(
                "the empty clause follows in {steps}."
            ))))
        }
        (Claim::Refutable, Outcome::Satisfiable { .. }) => Ok(wrong(prose(
            "some truth values satisfy every clause, so the empty clause cannot follow.",
        ))),
    }
}

/// The line that `given` makes, if it is a resolvent of the two `parents`, taken in either order.
pub fn judge_line(
    writer: &mut TermWriter,
    atoms: &Atoms,
    lines: &[ProofLine],
    parents: [usize; 2],
    given: &Clause,
) -> Result<ProofLine, Mistake> {
    let [one, other] = parents;
    let mut inferences = Inference::between(lines, one, other);
    inferences.extend(Inference::between(lines, other, one));
    for &inference in &inferences {
        if inference.resolvent(lines).has_same_atoms(given) {
            return Ok(ProofLine::derived(given.clone(), inference));
        }
    }

    let Some(first) = inferences.first() else {
        return Err(MistakeKind::RuleDoesNotFit.shown_by(prose(format!(
            "no atom is left of the arrow in one of lines {} and {} and right of it in the other.",
            one + 1,
            other + 1
        ))));
    };
    let resolvent = write_clause(writer, atoms, &first.resolvent(lines));
    let parents = parents.map(|parent| &lines[parent].clause);
    if let Some([pivot, second_pivot]) = pivots_removed_at_once(parents, &inferences, given) {
        let evidence = writer
            .term(atoms.term(pivot))
            .prose(" and ")
            .then(writer.term(atoms.term(second_pivot)))
            .prose(" are both gone. Removing one gives ")
            .then(resolvent)
            .prose(".");
        return Err(MistakeKind::TwoAtomsAtOnce.shown_by(evidence));
    }
    let evidence = prose("resolving on ")
        .then(writer.term(atoms.term(first.pivot)))
        .prose(" gives ")
        .then(resolvent)
        .prose(".");
    wrong(evidence)
}

/// Two different pivots, if `given` is what is left of its parents once several pivots are gone.
fn pivots_removed_at_once(
    [one, other]: [&Clause; 2],
    inferences: &[Inference],
    given: &Clause,
) -> Option<[Atom; 2]> {
    let pivots = inferences.iter().map(|inference| inference.pivot);
    let gone: Vec<Atom> = pivots.filter(|&pivot| !given.contains(pivot)).collect();
    let first = *gone.first()?;
    let second = *gone.iter().find(|&&pivot| pivot != first)?;

    let what_is_left = |a: &[Atom], b: &[Atom]| {
        let mut side = [a, b].concat();
        side.retain(|atom| !gone.contains(atom));
        side
    };
    let all_at_once = Clause {
        left: what_is_left(&one.left, &other.left),
        right: what_is_left(&one.right, &other.right),
    };
    all_at_once.has_same_atoms(given).then_some([first, second])
}
