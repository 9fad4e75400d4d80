//! Side conditions of inference rules, such as `n = n₀ + n₁` or `nat(n)`.
//!
//! A condition is a relation, not an assignment. It waits in the goal until it can be decided, or
//! solved for its one unknown. When only waiting conditions are left, their unknowns take the
//! natural numbers that fit, upwards.
//!
//! | condition | state |
//! | --- | --- |
//! | `3 = 1 + 2` | ready, with one way that binds nothing: it holds |
//! | `3 = 1 + n` | ready, with the one way n = 2 |
//! | `3 = 2 * n` | ready, with no way: it fails |
//! | `3 = m + n` | waiting |

mod naturals;
mod polynomial;
mod together;
mod waiting;
mod words;

use num_bigint::BigInt;
use num_traits::Signed;

pub use self::naturals::Candidates;
pub use self::together::{Together, meet_together};
pub use self::waiting::MOST_CHOOSABLE_WAYS;

use self::naturals::{Comparison, Relation};
use self::polynomial::{NoPolynomial, Polynomial, Root};
use crate::term::{Store, Substitution, Term};
use crate::unify::Unifier;

/// Values for some unknowns that meet a condition.
pub type Way = Vec<(Term, Value)>;

/// The value of an unknown. It becomes a term only when its way is taken, as most never are.
pub enum Value {
    Integer(BigInt),
    /// The letters of a word.
    Word(Vec<Term>),
}

impl Value {
    pub fn term(&self, store: &mut Store) -> Term {
        match self {
            Value::Integer(value) => store.big_integer(value.clone()),
            Value::Word(letters) => store.list(letters, Term::NIL),
        }
    }
}

/// What can be done with a condition under the bindings so far.
pub enum State {
    /// These are all the ways to meet it.
    Ready(Vec<Way>),
    /// Too little is known. If it compares numbers, it still puts bounds on its unknowns.
    Waiting(Option<Comparison>),
    /// Its numbers are too large to work with.
    TooLarge,
}

impl State {
    fn decided(holds: bool) -> State {
        if holds {
            State::Ready(vec![Way::new()])
        } else {
            State::Ready(Vec::new())
        }
    }
}

/// Whether the sides of a comparison must change places to stand in its [`Relation`].
#[derive(Clone, Copy)]
enum Sides {
    AsWritten,
    Swapped,
}

/// The relation that a comparison states. For example, `a > b` is `Less` with its sides swapped.
fn relation(store: &Store, condition: Term) -> Option<(Relation, Sides)> {
    Some(match store.functor(condition)? {
        ("=" | "=:=", 2) => (Relation::Equal, Sides::AsWritten),
        ("≠" | "\\=" | "=\\=", 2) => (Relation::Different, Sides::AsWritten),
        ("<", 2) => (Relation::Less, Sides::AsWritten),
        (">", 2) => (Relation::Less, Sides::Swapped),
        ("=<" | "<=" | "≤", 2) => (Relation::AtMost, Sides::AsWritten),
        (">=" | "≥", 2) => (Relation::AtMost, Sides::Swapped),
        _ => return None,
    })
}

fn is_nat_test(store: &Store, condition: Term) -> bool {
    store.functor(condition) == Some(("nat", 1))
}

fn is_int_test(store: &Store, condition: Term) -> bool {
    store.functor(condition) == Some(("int", 1))
}

/// Whether `condition` is `nat(…)` or `int(…)`.
pub fn is_type_test(store: &Store, condition: Term) -> bool {
    is_nat_test(store, condition) || is_int_test(store, condition)
}

/// Whether a rule may have `condition` as a side condition.
pub fn is_well_formed(store: &Store, condition: Term) -> bool {
    is_type_test(store, condition) || relation(store, condition).is_some()
}

/// The unknowns of which one of `conditions` says `nat`.
fn declared_naturals(store: &Store, conditions: &[Term]) -> Vec<Term> {
    conditions
        .iter()
        .filter(|&&condition| is_nat_test(store, condition))
        .map(|&test| store.argument(test, 0))
        .filter(|tested| tested.is_variable())
        .collect()
}

/// For which values of its variables a condition holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    Always,
    Never,
    /// That depends on the values, or could not be decided.
    Depends,
}

pub fn when_holds(store: &mut Store, condition: Term) -> Holds {
    match state(store, condition, condition) {
        State::Ready(ways) if ways.is_empty() => Holds::Never,
        State::Ready(ways) if ways.iter().all(Way::is_empty) => Holds::Always,
        _ => Holds::Depends,
    }
}

/// `term` with the values of `way` in the place of its unknowns.
pub fn instance_under(store: &mut Store, way: &Way, term: Term) -> Term {
    substitution_of(store, way).apply(store, term)
}

fn substitution_of(store: &mut Store, way: &Way) -> Substitution {
    let bindings = way
        .iter()
        .map(|(unknown, value)| (*unknown, value.term(store)));
    Substitution(bindings.collect())
}

/// The state of `condition`, which is an instance of `pattern`, the condition as its rule has it.
fn state(store: &mut Store, pattern: Term, condition: Term) -> State {
    if words::is_word_equation(store, pattern) {
        return words::ways(store, condition).map_or(State::Waiting(None), State::Ready);
    }
    let Some((relation, sides)) = relation(store, condition) else {
        return state_of_type_test(store, pattern, condition);
    };
    let left = operand(store, pattern, condition, 0);
    let right = operand(store, pattern, condition, 1);
    match (left, right) {
        (Ok(left), Ok(right)) => {
            let difference = match sides {
                Sides::AsWritten => left.minus(right),
                Sides::Swapped => right.minus(left),
            };
            state_of_comparison(Comparison {
                difference,
                relation,
            })
        }
        (Err(NoPolynomial::TooLarge), _) | (_, Err(NoPolynomial::TooLarge)) => State::TooLarge,
        // Terms other than numbers can differ too, as the names in a typing context do.
        _ if relation == Relation::Different => state_of_disequality(store, condition),
        _ => State::decided(false),
    }
}

/// The argument of a condition at `index`, as an integer expression.
fn operand(
    store: &Store,
    pattern: Term,
    condition: Term,
    index: usize,
) -> Result<Polynomial, NoPolynomial> {
    let pattern = store.raw_argument(pattern, index);
    Polynomial::of(store, pattern, store.raw_argument(condition, index))
}

fn state_of_type_test(store: &Store, pattern: Term, test: Term) -> State {
    let Ok(tested) = operand(store, pattern, test, 0) else {
        return State::decided(false);
    };
    match tested.value() {
        Some(number) => State::decided(is_int_test(store, test) || !number.is_negative()),
        None => State::Waiting(None),
    }
}

fn state_of_comparison(comparison: Comparison) -> State {
    if comparison.difference.value().is_some() {
        return State::decided(comparison.may_hold_at_all());
    }
    if comparison.relation == Relation::Equal
        && let Some(Root { unknown, value }) = comparison.difference.linear_root()
    {
        return match value {
            Some(value) => State::Ready(vec![vec![(unknown, Value::Integer(value))]]),
            None => State::decided(false),
        };
    }
    State::Waiting(Some(comparison))
}

/// `s ≠ t` holds if the terms do not unify, and fails if they are identical. Otherwise it waits.
fn state_of_disequality(store: &mut Store, condition: Term) -> State {
    let left = store.argument(condition, 0);
    let right = store.argument(condition, 1);
    let mut unifier = Unifier::default();
    let state = match unifier.unify(store, left, right) {
        Err(_) => State::decided(true),
        Ok(()) if unifier.trail.is_empty() => State::decided(false),
        Ok(()) => State::Waiting(None),
    };
    unifier.undo(store);
    state
}
