//! How `bagof` and `setof` group their answers.
//!
//! `bagof(Child, parent(Parent, Child), List)` has one answer for each parent. `Parent` is *free*,
//! because it is neither in the template `Child` nor hidden by `Parent^`. The list of the free
//! variables is the *witness*. The engine collects a copy of `Witness-Template` for each answer of
//! the goal, and the copies whose witnesses are variants make one group.

use super::sorting::{Keyed, SortOrder, sorted};
use crate::term::{Stamp, Store, Symbol, Term};
use crate::unify::Unifier;

/// The template and the `V` of each `V^` are at most so many, which ends the walk of a cyclic goal.
const MOST_HIDING_TERMS: usize = 10_000;

/// `Witness-Template`, and the goal without its `V^`.
pub fn with_witness(store: &mut Store, template: Term, mut goal: Term) -> (Term, Term) {
    let mut terms = vec![template];
    while terms.len() < MOST_HIDING_TERMS
        && let Some((hidden, inner)) = store.pair(goal, Symbol::EXISTS)
    {
        terms.push(hidden);
        goal = inner;
    }
    // Variables are listed from left to right, so the free ones are those that the goal adds.
    let not_free = store.variables(&terms, Stamp::NOW).len();
    terms.push(goal);
    let free = store.variables(&terms, Stamp::NOW).split_off(not_free);
    let witness = store.list(&free, Term::NIL);
    (store.apply(Symbol::MINUS, &[witness, template]), goal)
}

/// Sorts the copies so that each group is in one piece. As in SWI-Prolog, the first variable of
/// every witness counts as the same one, and so does the second, and so on.
pub fn sort_by_witness(store: &mut Store, copies: &mut Vec<Term>) {
    let mut shared: Vec<Term> = Vec::new();
    let mut list = Vec::new();
    for &item in copies.iter() {
        let mut met = 0;
        let next_shared = |store: &mut Store, variable| {
            if met == shared.len() {
                shared.push(store.variable(store.id(variable)));
            }
            met += 1;
            shared[met - 1]
        };
        let key = store.replace(witness_of(store, item), Stamp::NOW, next_shared);
        list.push(Keyed { key, item });
    }
    *copies = sorted(store, list, SortOrder::Ascending);
}

/// The length of the group at the front of the sorted `copies`.
pub fn next_group(store: &Store, copies: &[Term]) -> usize {
    let Some(&first) = copies.first() else {
        return 0;
    };
    let witness_now = |copy| (witness_of(store, copy), Stamp::NOW);
    let belongs = |copy| store.are_variants(witness_now(first), witness_now(copy), usize::MAX);
    copies.iter().take_while(|&&copy| belongs(copy)).count()
}

/// Unifies `witness` with that of each copy in `group`, and gives their templates in order. This is
/// the list of `bagof`. None if some witness does not unify.
pub fn bag_of(
    store: &mut Store,
    unifier: &mut Unifier,
    group: &[Term],
    witness: Term,
) -> Option<Vec<Term>> {
    for &copy in group {
        unifier
            .unify(store, witness, witness_of(store, copy))
            .ok()?;
    }
    Some(group.iter().map(|&copy| template_of(store, copy)).collect())
}

/// The list of `setof`: that of `bagof`, sorted and without duplicates.
pub fn as_set(store: &Store, bag: Vec<Term>) -> Vec<Term> {
    let list = bag.into_iter().map(|item| Keyed { key: item, item });
    sorted(store, list.collect(), SortOrder::StrictlyAscending)
}

fn witness_of(store: &Store, copy: Term) -> Term {
    store.argument(copy, 0)
}

fn template_of(store: &Store, copy: Term) -> Term {
    store.argument(copy, 1)
}
