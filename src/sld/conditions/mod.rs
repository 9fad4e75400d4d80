//! Side conditions of inference rules.
//!
//! A condition is a relation, not an assignment. It waits in the goal until it can be decided, or solved for its one
//! unknown. When only waiting conditions are left, their unknowns take the natural numbers that fit, upwards.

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
use self::polynomial::{Interval, NoPolynomial, Polynomial};
use crate::term::{Store, Substitution, Term};
use crate::unify::Unifier;

/// Values for some unknowns that meet a condition.
pub type Way = Vec<(Term, Value)>;

pub enum Value {
    Integer(BigInt),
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

pub enum State {
    /// With no way it fails; with one that binds nothing it holds.
    Ready(Vec<Way>),
    Waiting(Option<Comparison>),
    TooLarge,
}

/// The unknowns of which one of `conditions` says `nat`.
fn declared_naturals(store: &Store, conditions: &[Term]) -> Vec<Term> {
    let tests = conditions
        .iter()
        .filter(|&&condition| store.functor(condition) == Some(("nat", 1)));
    tests
        .map(|&test| store.argument(test, 0))
        .filter(|tested| tested.is_variable())
        .collect()
}

/// The relation, and whether its sides are to be swapped.
fn relation(store: &Store, condition: Term) -> Option<(Relation, bool)> {
    Some(match store.functor(condition)? {
        ("=" | "=:=", 2) => (Relation::Equal, false),
        ("≠" | "\\=" | "=\\=", 2) => (Relation::Different, false),
        ("<", 2) => (Relation::Less, false),
        (">", 2) => (Relation::Less, true),
        ("=<" | "<=" | "≤", 2) => (Relation::AtMost, false),
        (">=" | "≥", 2) => (Relation::AtMost, true),
        _ => return None,
    })
}

pub fn is_type_test(store: &Store, condition: Term) -> bool {
    matches!(store.functor(condition), Some(("nat" | "int", 1)))
}

pub fn is_well_formed(store: &Store, condition: Term) -> bool {
    is_type_test(store, condition) || relation(store, condition).is_some()
}

/// Whether a condition holds whatever its variables stand for. None if that depends on them.
pub fn always_holds(store: &mut Store, condition: Term) -> Option<bool> {
    match state(store, condition, condition) {
        State::Ready(ways) if ways.iter().all(Vec::is_empty) => Some(!ways.is_empty()),
        _ => None,
    }
}

/// `pattern` is the condition as its rule has it.
fn state(store: &mut Store, pattern: Term, condition: Term) -> State {
    let decided = |holds: bool| State::Ready(if holds { vec![Vec::new()] } else { Vec::new() });
    if words::is_word_equation(store, pattern) {
        let way = |way: Vec<_>| {
            way.into_iter()
                .map(|(part, letters)| (part, Value::Word(letters)))
                .collect()
        };
        return words::ways(store, condition).map_or(State::Waiting(None), |ways| {
            State::Ready(ways.into_iter().map(way).collect())
        });
    }
    let side = |index| {
        Polynomial::of(
            store,
            store.raw_argument(pattern, index),
            store.raw_argument(condition, index),
        )
    };
    let Some((relation, swapped)) = relation(store, condition) else {
        return match side(0).map(|number| number.value()) {
            Ok(None) => State::Waiting(None),
            Ok(Some(number)) => {
                decided(!number.is_negative() || store.functor(condition) == Some(("int", 1)))
            }
            Err(_) => decided(false),
        };
    };
    let difference = match (side(usize::from(swapped)), side(usize::from(!swapped))) {
        (Ok(left), Ok(right)) => left.plus(right, -1),
        (Err(NoPolynomial::TooLarge), _) | (_, Err(NoPolynomial::TooLarge)) => {
            return State::TooLarge;
        }
        // Names can differ too, as in a typing context.
        _ if relation == Relation::Different => {
            return differ(store, condition).map_or(State::Waiting(None), decided);
        }
        _ => return decided(false),
    };
    let comparison = Comparison {
        difference,
        relation,
    };
    match comparison
        .difference
        .linear_root()
        .filter(|_| relation == Relation::Equal)
    {
        _ if comparison.difference.value().is_some() => {
            decided(comparison.may_hold(|_| Interval { low: 0, high: None }))
        }
        Some((unknown, root)) => State::Ready(
            root.map(|root| vec![(unknown, Value::Integer(root))])
                .into_iter()
                .collect(),
        ),
        None => State::Waiting(Some(comparison)),
    }
}

fn differ(store: &mut Store, condition: Term) -> Option<bool> {
    let (left, right, mut unifier) = (
        store.argument(condition, 0),
        store.argument(condition, 1),
        Unifier::default(),
    );
    let verdict = if unifier.unify(store, left, right).is_err() {
        Some(true)
    } else {
        unifier.trail.is_empty().then_some(false)
    };
    unifier.undo(store);
    verdict
}

/// `term` with the values of `way` in the place of its unknowns.
pub fn instance_under(store: &mut Store, way: &Way, term: Term) -> Term {
    let values = way
        .iter()
        .map(|(unknown, value)| (*unknown, value.term(store)));
    Substitution(values.collect()).apply(store, term)
}
