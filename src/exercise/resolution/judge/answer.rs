//! The computed answer of a derivation, and judging the one that the learner wrote.

use super::{are_variants, values_of};
use crate::exercise::difference::{first_different_binding, same_substitution};
use crate::exercise::mistake::wrong;
use crate::exercise::{MistakeKind, Verdict};
use crate::term::{Stamp, Store, Substitution, Term};
use crate::text::prose;
use crate::view::TermWriter;

/// σ̂₁·…·σ̂ₘ, restricted to `variables`.
pub fn computed_answer(
    store: &mut Store,
    steps: &[Substitution],
    variables: &[Term],
) -> Substitution {
    let composed = compose_all(store, steps.iter());
    let binding = |&variable: &Term| Some((variable, composed.get(variable)?));
    Substitution(variables.iter().filter_map(binding).collect())
}

fn compose_all<'a>(
    store: &mut Store,
    steps: impl Iterator<Item = &'a Substitution>,
) -> Substitution {
    let mut composed = Substitution::default();
    for step in steps {
        composed = composed.compose(store, step);
    }
    composed
}

/// `steps` has the σ̂ of each step, and `variables` those of the query.
pub fn judge_computed_answer(
    writer: &mut TermWriter,
    steps: &[Substitution],
    variables: &[Term],
    given: &Substitution,
) -> Verdict {
    let right = computed_answer(writer.store, steps, variables);
    let right_values = values_of(writer.store, variables, &right);
    let given_values = values_of(writer.store, variables, given);
    if are_variants(writer.store, right_values, given_values) {
        return judge_domain(writer, variables, given);
    }

    let in_given = writer.store.variables(&[given_values], Stamp::NOW);
    let Some(unreplaced) = in_given.into_iter().find(|&left| gets_value(steps, left)) else {
        return wrong(first_different_binding(writer, given, &right));
    };
    if is_composed_backwards(writer.store, steps, given) {
        let evidence = prose(
            "this is the composition from the last step to the first. \
             The first step comes first: ",
        );
        return Err(MistakeKind::ComposedBackwards.shown_by(evidence.notation("σ̂₁·σ̂₂·…")));
    }
    let evidence = writer
        .variable(unreplaced)
        .prose(" is bound by a step of the derivation, so its value belongs in the answer.");
    Err(MistakeKind::NotComposed.shown_by(evidence))
}

/// Whether the answer binds only variables of the query.
fn judge_domain(writer: &mut TermWriter, variables: &[Term], given: &Substitution) -> Verdict {
    let Some(stray) = given.domain().find(|bound| !variables.contains(bound)) else {
        return Ok(());
    };
    let name = writer.variable(stray);
    wrong(name.prose(" is not a variable of the query, so the answer leaves it out."))
}

/// Whether some step binds `variable` to more than another variable.
fn gets_value(steps: &[Substitution], variable: Term) -> bool {
    let mut values = steps.iter().filter_map(|step| step.get(variable));
    values.any(|value| !value.is_variable())
}

/// Bindings that were merely collected can be the same ones, so their order has to agree too.
fn is_composed_backwards(store: &mut Store, steps: &[Substitution], given: &Substitution) -> bool {
    let backwards = compose_all(store, steps.iter().rev());
    same_substitution(store, given, &backwards)
        && given.domain().next() == backwards.domain().next()
}
