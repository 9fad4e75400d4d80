//! Judging σ̂, a resolvent and a computed answer. Any fresh names, and any mgu up to renaming, are right.

use std::sync::Arc;

use crate::exercise::difference::{
    first_difference, first_different_binding, left_behind, same_substitution,
};
use crate::exercise::generality::not_most_general;
use crate::exercise::{Kind, Mistake, Verdict};
use crate::syntax::stem;
use crate::term::{Stamp, Store, Substitution, Term};
use crate::text::{count, prose};
use crate::unify::{Derivation, Order, Outcome, Rules};
use crate::view::TermWriter;

/// What a step comes to.
#[derive(Clone, Debug, Default)]
pub struct Resolved {
    pub sigma_hat: Substitution,
    pub resolvent: Vec<Term>,
}

/// What a step starts from, in the learner's own variables.
pub struct Situation<'a> {
    pub goal: &'a [Term],
    pub selected: usize,
    /// The variables of this goal and of all goals before it.
    pub used: &'a [Term],
    /// The head of the clause, as a variant.
    pub head: Option<Term>,
    /// The anonymous variables of the goal that the learner has not named. σ̂ may leave their bindings out.
    pub unnamed: &'a [Term],
    /// The heads of the program's facts.
    pub facts: &'a [Term],
}

impl Situation<'_> {
    fn named_variables(&self, store: &Store) -> Vec<Term> {
        let mut variables = store.variables(self.goal, Stamp::NOW);
        variables.retain(|variable| !self.unnamed.contains(variable));
        variables
    }

    fn head_variables(&self, store: &Store) -> Vec<Term> {
        store.variables(self.head.as_slice(), Stamp::NOW)
    }
}

/// A variable's name as it is written, without the subscript of a variant.
fn name(store: &Store, variable: Term) -> Arc<str> {
    store.spelling(store.id(variable).name).shown
}

fn have_one_stem(store: &Store, a: Term, b: Term) -> bool {
    let is_anonymous = |variable| store.spelling(store.id(variable).name).anonymous;
    stem(&name(store, a)) == stem(&name(store, b)) || is_anonymous(a) && is_anonymous(b)
}

fn are_variants(store: &Store, a: Term, b: Term) -> bool {
    store.are_variants((a, Stamp::NOW), (b, Stamp::NOW), usize::MAX)
}

pub fn judge_resolvent(
    writer: &mut TermWriter,
    situation: &Situation,
    right: &Resolved,
    given: &Resolved,
) -> Verdict {
    let variables = situation.named_variables(writer.store);
    let all = writer.store.list(&variables, Term::NIL);
    let [right_values, given_values] =
        [right, given].map(|step| step.sigma_hat.apply(writer.store, all));
    let (right_whole, given_whole) = (
        writer.store.list(&right.resolvent, right_values),
        writer.store.list(&given.resolvent, given_values),
    );
    let is_sigma_right = are_variants(writer.store, right_values, given_values);
    if let Some(stray) = given
        .sigma_hat
        .domain()
        .find(|variable| !variables.contains(variable))
    {
        let is_the_clauses = situation
            .head_variables(writer.store)
            .iter()
            .any(|&own| have_one_stem(writer.store, own, stray));
        let kind = if is_sigma_right && is_the_clauses {
            Kind::SigmaForSigmaHat
        } else {
            Kind::Other
        };
        return Err(kind.shown_by(
            writer
                .variable(stray)
                .prose(" is not a variable of the goal, so σ̂ does not bind it."),
        ));
    }
    if are_variants(writer.store, right_whole, given_whole) {
        let is_old = |variable: &Term| {
            situation.used.contains(variable)
                && (!variables.contains(variable) || given.sigma_hat.get(*variable).is_some())
        };
        let is_permutation = given
            .sigma_hat
            .0
            .iter()
            .all(|binding| given.sigma_hat.get(binding.1).is_some());
        let reused = writer
            .store
            .variables(&[given_whole], Stamp::NOW)
            .into_iter()
            .find(is_old)
            .filter(|old| !is_permutation || !variables.contains(old));
        return reused.map_or(Ok(()), |old| Err(not_renamed_apart(writer, old)));
    }
    if let Some(gone) = other_atom_gone(writer.store, situation, right, given) {
        let is_resolved = is_resolved_too(writer.store, situation, gone, right, given);
        let (kind, verb) = if is_resolved {
            (Kind::TwoAtomsAtOnce, " is resolved too")
        } else {
            (Kind::Other, " is missing")
        };
        return Err(kind.shown_by(
            writer
                .term(gone)
                .prose(verb)
                .prose(", but one step removes only ")
                .then(writer.term(situation.goal[situation.selected]))
                .prose("."),
        ));
    }
    let captured =
        in_place_of_new(writer.store, situation, right_whole, given_whole).or_else(|| {
            met_by_head(writer.store, situation, all, given_values).filter(|_| !is_sigma_right)
        });
    if let Some(old) = captured {
        return Err(not_renamed_apart(writer, old));
    }
    // From here on the right step is put in the learner's names, as far as they correspond.
    let matched = Substitution::matching(writer.store, &[(right_values, given_values)]);
    match matched {
        Ok(renaming) if is_sigma_right => {
            let expected: Vec<Term> = right
                .resolvent
                .iter()
                .map(|&atom| renaming.apply(writer.store, atom))
                .collect();
            Err(wrong_resolvent(writer, situation, &expected, given))
        }
        Ok(extra) => Err(not_most_general(writer, &right.sigma_hat, &extra)),
        Err(_) => {
            let atom = given
                .sigma_hat
                .apply(writer.store, situation.goal[situation.selected]);
            Err(match situation.head {
                Some(head) => Kind::NotAUnifier.shown_by(
                    prose("under it the atom becomes ")
                        .then(writer.term(atom))
                        .prose(", and no values for the clause's variables make ")
                        .then(writer.term(head))
                        .prose(" into that."),
                ),
                None => Kind::Other.shown_by(first_different_binding(
                    writer,
                    &given.sigma_hat,
                    &right.sigma_hat,
                )),
            })
        }
    }
}

fn not_renamed_apart(writer: &mut TermWriter, variable: Term) -> Mistake {
    Kind::NotRenamedApart.shown_by(
        writer.variable(variable).prose(
            " is in use in this derivation already, so the clause's variable needs a new name.",
        ),
    )
}

/// An old variable that the learner's step has where the right one has a new variable of that name.
fn in_place_of_new(store: &Store, situation: &Situation, right: Term, given: Term) -> Option<Term> {
    let witness = Substitution::matching(store, &[(right, given)]).ok()?;
    let is_namesake = |&&(new, old): &&(Term, Term)| {
        old.is_variable()
            && situation.used.contains(&old)
            && !situation.used.contains(&new)
            && have_one_stem(store, new, old)
    };
    witness.0.iter().find(is_namesake).map(|binding| binding.1)
}

/// An old variable that the head has a namesake of, if unifying without renaming gives the goal's variables, `all`,
/// just the learner's values.
fn met_by_head(
    store: &mut Store,
    situation: &Situation,
    all: Term,
    given_values: Term,
) -> Option<Term> {
    let namesake = |own: Term| {
        Some((
            own,
            situation
                .used
                .iter()
                .copied()
                .find(|&old| name(store, old) == name(store, own))?,
        ))
    };
    let unrenaming = Substitution(
        situation
            .head_variables(store)
            .into_iter()
            .filter_map(namesake)
            .collect(),
    );
    let equation = (
        situation.goal[situation.selected],
        unrenaming.apply(store, situation.head?),
    );
    let Outcome::Unified(mgu) =
        Derivation::run(store, vec![equation], Order::Leftmost, Rules::default()).outcome
    else {
        return None;
    };
    let values = mgu.apply(store, all);
    unrenaming
        .0
        .first()
        .map(|binding| binding.1)
        .filter(|_| are_variants(store, values, given_values))
}

/// Whether the learner's σ̂ goes beyond the right one in a way that makes `gone` a fact. Without that sign, the atom
/// may just have been forgotten.
fn is_resolved_too(
    store: &mut Store,
    situation: &Situation,
    gone: Term,
    right: &Resolved,
    given: &Resolved,
) -> bool {
    let [is_fact_anyway, is_made_a_fact] = [right, given].map(|step| {
        let atom = step.sigma_hat.apply(store, gone);
        let mut candidates = situation
            .facts
            .iter()
            .filter(|&&fact| store.top(fact) == store.top(atom));
        candidates.any(|&fact| Substitution::matching(store, &[(fact, atom)]).is_ok())
    });
    is_made_a_fact && !is_fact_anyway
}

/// An atom that was not selected, and of whose predicate the learner's resolvent has too few.
fn other_atom_gone(
    store: &Store,
    situation: &Situation,
    right: &Resolved,
    given: &Resolved,
) -> Option<Term> {
    let tally = |atoms: &[Term], like: Term| {
        atoms
            .iter()
            .filter(|&&atom| store.top(atom) == store.top(like))
            .count()
    };
    let mut others = situation
        .goal
        .iter()
        .copied()
        .filter(|&atom| !store.identical(atom, situation.goal[situation.selected]));
    others
        .find(|&atom| tally(&given.resolvent, atom) < tally(&right.resolvent, atom))
        .filter(|_| given.resolvent.len() != right.resolvent.len())
}

fn wrong_resolvent(
    writer: &mut TermWriter,
    situation: &Situation,
    expected: &[Term],
    given: &Resolved,
) -> Mistake {
    if expected.len() != given.resolvent.len() {
        return Kind::Other.shown_by(prose(format!(
            "the resolvent has {}, not {}{}",
            count(expected.len(), "atom"),
            given.resolvent.len(),
            if situation.head.is_some() {
                ": the whole body takes the place of the selected atom."
            } else {
                "."
            }
        )));
    }
    let after = situation.goal.len() - situation.selected - 1;
    let rest = (0..situation.selected)
        .map(|index| (index, index))
        .chain((1..=after).map(|back| (situation.goal.len() - back, expected.len() - back)));
    for (old, new) in rest {
        if let Some(variable) = left_behind(
            writer.store,
            situation.goal[old],
            given.resolvent[new],
            &given.sigma_hat,
        ) {
            return Kind::RestNotInstantiated.shown_by(
                writer
                    .variable(variable)
                    .prose(" is bound by this step, but is still in ")
                    .then(writer.term(given.resolvent[new]))
                    .prose("."),
            );
        }
    }
    let all = situation.named_variables(writer.store);
    let values = writer.store.list(&all, Term::NIL);
    let values = given.sigma_hat.apply(writer.store, values);
    // The first atom up to which the learner's resolvent is no variant of the right one.
    let differs = |&end: &usize| {
        let [a, b] =
            [expected, &given.resolvent].map(|atoms| writer.store.list(&atoms[..=end], values));
        !are_variants(writer.store, a, b)
    };
    let index = (0..expected.len()).find(differs).unwrap_or(0);
    let (written, right) = (given.resolvent[index], expected[index]);
    let unapplied = Substitution::matching(writer.store, &[(written, right)])
        .ok()
        .and_then(|witness| {
            witness
                .0
                .into_iter()
                .find(|binding| !binding.1.is_variable())
        });
    match unapplied {
        Some((variable, value)) => Kind::NotEverywhere.shown_by(
            prose("in ")
                .then(writer.term(written))
                .prose(", ")
                .then(writer.variable(variable))
                .prose(" must become ")
                .then(writer.term(value))
                .prose("."),
        ),
        None => Kind::Other.shown_by(first_difference(writer, written, right)),
    }
}

/// σ̂₁·…·σ̂ₘ, restricted to `variables`.
pub fn computed_answer<'a>(
    store: &mut Store,
    steps: impl IntoIterator<Item = &'a Substitution>,
    variables: &[Term],
) -> Substitution {
    let composed = steps
        .into_iter()
        .fold(Substitution::default(), |composed, next| {
            composed.compose(store, next)
        });
    Substitution(
        variables
            .iter()
            .filter_map(|&variable| Some((variable, composed.get(variable)?)))
            .collect(),
    )
}

pub fn judge_computed_answer(
    writer: &mut TermWriter,
    steps: &[Substitution],
    variables: &[Term],
    given: &Substitution,
) -> Verdict {
    let (right, all) = (
        computed_answer(writer.store, steps, variables),
        writer.store.list(variables, Term::NIL),
    );
    let (right_values, given_values) = (
        right.apply(writer.store, all),
        given.apply(writer.store, all),
    );
    let stray = given
        .domain()
        .find(|variable| !variables.contains(variable));
    let is_bound_later = |variable: &Term| {
        steps.iter().any(|step| {
            step.get(*variable)
                .is_some_and(|value| !value.is_variable())
        })
    };
    if are_variants(writer.store, right_values, given_values) {
        return stray.map_or(Ok(()), |stray| {
            Err(Kind::Other.shown_by(
                writer
                    .variable(stray)
                    .prose(" is not a variable of the query, so the answer leaves it out."),
            ))
        });
    }
    let backwards = steps
        .iter()
        .rev()
        .fold(Substitution::default(), |composed, next| {
            composed.compose(writer.store, next)
        });
    let is_backwards = same_substitution(writer.store, given, &backwards)
        && given.domain().next() == backwards.domain().next();
    Err(match writer.store.variables(&[given_values], Stamp::NOW).into_iter().find(is_bound_later) {
        Some(_) if is_backwards => Kind::ComposedBackwards.shown_by(
            prose("this is the composition from the last step to the first. The first step comes first: ")
                .notation("σ̂₁·σ̂₂·…"),
        ),
        Some(variable) => Kind::NotComposed.shown_by(
            writer.variable(variable).prose(" is bound by a step of the derivation, so its value belongs in the answer."),
        ),
        None => Kind::Other.shown_by(first_different_binding(writer, given, &right)),
    })
}
