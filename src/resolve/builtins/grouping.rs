//! How `bagof` and `setof` group their answers by the values of the free variables.

use super::lists::sorted;
use crate::term::{Height, Store, Symbol, Term};
use crate::unify::Unifier;

/// `Witness-Template`, where the witness lists the free variables, and the goal without its `V^`.
pub fn with_witness(store: &mut Store, template: Term, mut goal: Term) -> (Term, Term) {
    let mut hidden = vec![template];
    while let Some((variables, inner)) = store.pair(goal, Symbol::EXISTS).filter(|_| hidden.len() < 10_000) {
        hidden.push(variables);
        goal = inner;
    }
    let hidden_count = store.variables(&hidden, Height::NOW).len();
    hidden.push(goal);
    let free = store.variables(&hidden, Height::NOW).split_off(hidden_count);
    let witness = store.list(&free, Term::NIL);
    (store.apply(Symbol::MINUS, &[witness, template]), goal)
}

pub fn sort_by_witness(store: &Store, found: &mut Vec<Term>) {
    *found = sorted(store, found.iter().map(|&pair| (store.argument(pair, 0), pair)).collect(), false, false);
}

/// Moves the answers whose witness is a variant of the first one's to the front, and counts them.
pub fn next_group(store: &Store, found: &mut [Term]) -> usize {
    let Some(witness) = found.first().map(|&first| store.argument(first, 0)) else { return 0 };
    let belongs =
        |pair: &Term| store.are_variants((witness, Height::NOW), (store.argument(*pair, 0), Height::NOW), usize::MAX);
    // Closed witnesses that are equal stand together already.
    if !store.is_known_closed(witness) {
        found.sort_by_cached_key(|pair| !belongs(pair));
    }
    found.iter().take_while(|pair| belongs(pair)).count()
}

pub fn unify_group(
    store: &mut Store,
    unifier: &mut Unifier,
    group: &[Term],
    (witness, result): (Term, Term),
    as_set: bool,
) -> bool {
    if !group.iter().all(|&pair| unifier.unify(store, witness, store.argument(pair, 0)).is_ok()) {
        return false;
    }
    let mut items: Vec<Term> = group.iter().map(|&pair| store.argument(pair, 1)).collect();
    if as_set {
        items = sorted(store, items.iter().map(|&item| (item, item)).collect(), false, true);
    }
    let list = store.list(&items, Term::NIL);
    unifier.unify(store, result, list).is_ok()
}
