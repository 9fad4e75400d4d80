//! Sorting lists in the standard order of terms.

use crate::sld::PrologError;
use crate::sld::prolog::builtins::checks::{bound, partial_list};
use crate::sld::prolog::builtins::{BuiltinCall, Holds};
use crate::term::{CycleNames, Stamp, Store, Symbol, Term};
use crate::unify::OccurCheck;

/// The work of sorting one item, besides the comparisons, which count themselves.
const COST_OF_ITEM: usize = 4;

/// How each key of the sorted list stands to the next. A strict order allows no equal keys, so it
/// keeps only the first item with each key.
#[derive(Clone, Copy)]
pub enum SortOrder {
    /// `@<`
    StrictlyAscending,
    /// `@=<`
    Ascending,
    /// `@>`
    StrictlyDescending,
    /// `@>=`
    Descending,
}

/// An item with the term that it is sorted by.
pub struct Keyed {
    pub key: Term,
    pub item: Term,
}

/// The items in the order of their keys. Those with equal keys keep their order.
pub fn sorted(store: &Store, mut list: Vec<Keyed>, order: SortOrder) -> Vec<Term> {
    list.sort_by(|a, b| match order {
        SortOrder::StrictlyAscending | SortOrder::Ascending => store.compare(a.key, b.key),
        SortOrder::StrictlyDescending | SortOrder::Descending => store.compare(b.key, a.key),
    });
    if let SortOrder::StrictlyAscending | SortOrder::StrictlyDescending = order {
        list.dedup_by(|later, earlier| store.identical(earlier.key, later.key));
    }
    list.into_iter().map(|keyed| keyed.item).collect()
}

/// `sort(List, Sorted)`
pub fn sort(call: &mut BuiltinCall) -> Holds {
    sort_by(call, SortOrder::StrictlyAscending, |_, item| Ok(item))
}

/// `msort(List, Sorted)`
pub fn msort(call: &mut BuiltinCall) -> Holds {
    sort_by(call, SortOrder::Ascending, |_, item| Ok(item))
}

/// `keysort(Pairs, Sorted)`, where each pair is `Key-Value`.
pub fn keysort(call: &mut BuiltinCall) -> Holds {
    let key_of = |store: &Store, item| match store.pair(bound(item)?, Symbol::MINUS) {
        Some((key, _)) => Ok(key),
        None => Err(PrologError::Type("pair", item)),
    };
    sort_by(call, SortOrder::Ascending, key_of)
}

/// `sort(Key, Order, List, Sorted)`. The key is the number of an argument, or 0 for the whole item.
pub fn sort_on_key(call: &mut BuiltinCall) -> Holds {
    let number = call.size(0)?;
    let order = match call.store.atom_name(call.bound(1)?) {
        Some("@<") => SortOrder::StrictlyAscending,
        Some("@=<") => SortOrder::Ascending,
        Some("@>") => SortOrder::StrictlyDescending,
        Some("@>=") => SortOrder::Descending,
        _ => return Err(PrologError::Domain("order", call.argument(1))),
    };
    let key_of = |store: &Store, item| {
        let Some(index) = number.checked_sub(1) else {
            return Ok(item);
        };
        let argument = store.arguments(bound(item)?).get(index);
        argument.copied().ok_or(PrologError::Type("compound", item))
    };
    sort_by(call, order, key_of)
}

/// Sorts the list in the last argument but one, and unifies the last with the result.
fn sort_by(
    call: &mut BuiltinCall,
    order: SortOrder,
    key_of: impl Fn(&Store, Term) -> Result<Term, PrologError>,
) -> Holds {
    let output = call.arity() - 1;
    let input = output - 1;
    let items = call.list(input)?;
    partial_list(call.store, call.argument(output))?;
    call.spend(COST_OF_ITEM * items.len());
    // The standard order is no order on cyclic terms, and sorting relies on one.
    if call.unifier.occur_check == OccurCheck::Skipped && has_cycle(call.store, &items) {
        return Err(PrologError::Type("acyclic_term", call.argument(input)));
    }
    let mut list = Vec::with_capacity(items.len());
    for item in items {
        let key = key_of(call.store, item)?;
        list.push(Keyed { key, item });
    }
    Ok(call.unify_list(output, &sorted(call.store, list, order)))
}

fn has_cycle(store: &mut Store, terms: &[Term]) -> bool {
    let unrolled = store.unroll(terms, Stamp::NOW, &mut CycleNames::default());
    unrolled.is_some()
}
