//! Recognising a step whose clause was not renamed apart from the derivation.

use std::sync::Arc;

use super::{Situation, are_variants, is_anonymous, values_of};
use crate::exercise::{Mistake, MistakeKind};
use crate::syntax::stem;
use crate::term::{Store, Substitution, Term};
use crate::unify::{Derivation, Order, Outcome, Rules};
use crate::view::TermWriter;

pub fn not_renamed_apart(writer: &mut TermWriter, old: Term) -> Mistake {
    let evidence = writer
        .variable(old)
        .prose(" is in use in this derivation already, so the clause's variable needs a new name.");
    MistakeKind::NotRenamedApart.shown_by(evidence)
}

/// An old variable that the `given` step has where the `right` one has a new variable of that name.
pub fn in_place_of_new(
    store: &Store,
    situation: &Situation,
    right: Term,
    given: Term,
) -> Option<Term> {
    let witness = Substitution::matching(store, &[(right, given)]).ok()?;
    let (_, old) = witness.0.into_iter().find(|&(new, old)| {
        old.is_variable()
            && situation.used.contains(&old)
            && !situation.used.contains(&new)
            && have_one_stem(store, new, old)
    })?;
    Some(old)
}

/// An old variable that the head has a namesake of, if unifying with the head as it is written
/// gives the goal's variables just the learner's values.
pub fn met_by_head(store: &mut Store, situation: &Situation, given_values: Term) -> Option<Term> {
    let mut namesakes = Vec::new();
    for new in situation.head_variables(store) {
        let has_same_name = |&&old: &&Term| name(store, old) == name(store, new);
        if let Some(&old) = situation.used.iter().find(has_same_name) {
            namesakes.push((new, old));
        }
    }
    let &(_, first_old) = namesakes.first()?;

    let head_as_written = Substitution(namesakes).apply(store, situation.head?);
    let problem = vec![(situation.selected_atom(), head_as_written)];
    let solved = Derivation::run(store, problem, Order::Leftmost, Rules::default());
    let Outcome::Unified(mgu) = solved.outcome else {
        return None;
    };
    let variables = situation.named_variables(store);
    let values = values_of(store, &variables, &mgu);
    are_variants(store, values, given_values).then_some(first_old)
}

/// Whether two variables have one name apart from numbers and primes, as x₁ and x′ do.
pub fn have_one_stem(store: &Store, a: Term, b: Term) -> bool {
    let are_anonymous = is_anonymous(store, a) && is_anonymous(store, b);
    are_anonymous || stem(&name(store, a)) == stem(&name(store, b))
}

/// A variable's name as it is written, without the subscript of a variant.
fn name(store: &Store, variable: Term) -> Arc<str> {
    store.spelling(store.id(variable).name).shown
}
