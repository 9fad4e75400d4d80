//! How `bagof` and `setof` group their answers by the values of the free variables.

use super::lists::sorted;
use crate::term::{Stamp, Store, Symbol, Term};
use crate::unify::Unifier;

/// `Witness-Template`, where the witness lists the free variables, and the goal without its `V^`.
pub fn with_witness(store: &mut Store, template: Term, mut goal: Term) -> (Term, Term) {
    let mut hidden = vec![template];
    while let Some((variables, inner)) = store
        .pair(goal, Symbol::EXISTS)
        .filter(|_| hidden.len() < 10_000)
    {
        hidden.push(variables);
        goal = inner;
    }
    let hidden_count = store.variables(&hidden, Stamp::NOW).len();
    hidden.push(goal);
    let free = store.variables(&hidden, Stamp::NOW).split_off(hidden_count);
    let witness = store.list(&free, Term::NIL);
    (store.apply(Symbol::MINUS, &[witness, template]), goal)
}

/// Sorts as SWI-Prolog does: as if the first variable of every witness were the same one, and so the second, and so on.
pub fn sort_by_witness(store: &mut Store, found: &mut Vec<Term>) {
    let mut shared: Vec<Term> = Vec::new();
    let mut keyed = Vec::new();
    for &pair in found.iter() {
        let mut met = 0;
        let key = store.replace(store.argument(pair, 0), Stamp::NOW, |store, variable| {
            if met == shared.len() {
                shared.push(store.variable(store.id(variable)));
            }
            met += 1;
            shared[met - 1]
        });
        keyed.push((key, pair));
    }
    *found = sorted(store, keyed, false, false);
}

/// How many answers at the front of the sorted `found` have a variant of the first one's witness.
pub fn next_group(store: &Store, found: &[Term]) -> usize {
    let Some(witness) = found.first().map(|&first| store.argument(first, 0)) else {
        return 0;
    };
    let belongs = |pair: &Term| {
        store.are_variants(
            (witness, Stamp::NOW),
            (store.argument(*pair, 0), Stamp::NOW),
            usize::MAX,
        )
    };
    found.iter().take_while(|pair| belongs(pair)).count()
}

pub fn unify_group(
    store: &mut Store,
    unifier: &mut Unifier,
    group: &[Term],
    (witness, result): (Term, Term),
    as_set: bool,
) -> bool {
    if !group.iter().all(|&pair| {
        unifier
            .unify(store, witness, store.argument(pair, 0))
            .is_ok()
    }) {
        return false;
    }
    let mut items: Vec<Term> = group.iter().map(|&pair| store.argument(pair, 1)).collect();
    if as_set {
        items = sorted(
            store,
            items.iter().map(|&item| (item, item)).collect(),
            false,
            true,
        );
    }
    let list = store.list(&items, Term::NIL);
    unifier.unify(store, result, list).is_ok()
}
