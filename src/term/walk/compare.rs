//! Comparing terms: identity, variants and the standard order.

use std::cmp::Ordering;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::Visited;
use crate::term::{Constant, Stamp, Store, Term};

/// A visit in the test for variants costs as much as so many in a plain comparison, because it has
/// to check stamps and to keep the renaming.
const VARIANT_COST_FACTOR: u64 = 2;

/// The kinds of term, in the standard order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Variable,
    Number,
    Text,
    /// In SWI-Prolog, `[]` is a constant of its own kind.
    EmptyList,
    Atom,
    Compound,
}

impl Store {
    /// Whether two terms are the same under the current bindings.
    pub fn identical(&self, left: Term, right: Term) -> bool {
        self.compare(left, right).is_eq()
    }

    /// Whether two terms, each read at its own stamp, are equal up to a renaming of variables.
    /// Gives up, and says no, after `limit` subterms.
    pub fn are_variants(
        &self,
        (left, left_stamp): (Term, Stamp),
        (right, right_stamp): (Term, Stamp),
        limit: usize,
    ) -> bool {
        // A renaming is one to one, so it is kept in both directions.
        let mut left_to_right = FxHashMap::default();
        let mut right_to_left = FxHashMap::default();
        let mut visited = Visited::default();
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            let left = self.walk_at(left, left_stamp);
            let right = self.walk_at(right, right_stamp);
            self.meter.add(VARIANT_COST_FACTOR * visited.cost());
            if self.top(left) != self.top(right) || visited.count() > limit {
                return false;
            }
            if left.is_variable() {
                let keeps_renaming = *left_to_right.entry(left).or_insert(right) == right
                    && *right_to_left.entry(right).or_insert(left) == left;
                if !keeps_renaming {
                    return false;
                }
                continue;
            }
            let is_same_closed_term = left == right && self.is_known_closed(left);
            if !is_same_closed_term && visited.is_new((left, right)) {
                self.push_argument_pairs(left, right, &mut pending);
            }
        }
        true
    }

    /// Prolog's standard order of terms, in which the leftmost difference decides.
    pub fn compare(&self, left: Term, right: Term) -> Ordering {
        let mut visited = Visited::default();
        // The first pair stays out of the list, so comparing two constants allocates nothing.
        let mut pending = Vec::new();
        let mut next = Some((left, right));
        while let Some((left, right)) = next {
            let left = self.walk(left);
            let right = self.walk(right);
            self.meter.add(visited.cost());
            if left != right {
                if left.is_variable() || self.top(left) != self.top(right) {
                    return self.compare_tops(left, right);
                }
                if visited.is_new((left, right)) {
                    self.push_argument_pairs(left, right, &mut pending);
                }
            }
            next = pending.pop();
        }
        Ordering::Equal
    }

    /// Pushes the pairs of arguments of two terms that have the same symbol on top, so that the
    /// leftmost pair is popped first.
    #[inline]
    pub fn push_argument_pairs(&self, left: Term, right: Term, pending: &mut Vec<(Term, Term)>) {
        let left_arguments = self.arguments(left).iter().copied();
        let right_arguments = self.arguments(right).iter().copied();
        pending.extend(left_arguments.zip(right_arguments).rev());
    }

    /// The order of two terms that differ on top.
    fn compare_tops(&self, left: Term, right: Term) -> Ordering {
        if let (Some(left), Some(right)) = (left.small_integer(), right.small_integer()) {
            return left.cmp(&right);
        }
        let kind = self.kind(left);
        kind.cmp(&self.kind(right)).then_with(|| match kind {
            // The older variable has the lower address.
            Kind::Variable => left.cmp(&right),
            Kind::Number => self.compare_numbers(left, right),
            Kind::Text => self.text_of(left).cmp(&self.text_of(right)),
            Kind::EmptyList | Kind::Atom | Kind::Compound => {
                let arity_then_name = |term| self.functor(term).map(|(name, arity)| (arity, name));
                arity_then_name(left).cmp(&arity_then_name(right))
            }
        })
    }

    fn kind(&self, term: Term) -> Kind {
        match self.constant(term) {
            Some(Constant::Integer(_) | Constant::Float(_)) => Kind::Number,
            Some(Constant::Text(_)) => Kind::Text,
            Some(Constant::Atom(_)) if term == Term::NIL => Kind::EmptyList,
            Some(Constant::Atom(_)) => Kind::Atom,
            None if term.is_variable() => Kind::Variable,
            None if term.is_compound() => Kind::Compound,
            None => Kind::Number,
        }
    }

    fn text_of(&self, term: Term) -> Option<&str> {
        match self.constant(term)? {
            Constant::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Numbers are ordered by value, and a float comes before the integer that it equals.
    fn compare_numbers(&self, left: Term, right: Term) -> Ordering {
        if let (Some(left), Some(right)) = (self.integer_value(left), self.integer_value(right)) {
            return left.cmp(&right);
        }
        let by_value = self.as_float(left).total_cmp(&self.as_float(right));
        by_value.then(self.is_integer(left).cmp(&self.is_integer(right)))
    }

    fn as_float(&self, number: Term) -> f64 {
        if let Some(&Constant::Float(bits)) = self.constant(number) {
            return f64::from_bits(bits);
        }
        let value = self.integer_value(number).and_then(|value| value.to_f64());
        debug_assert!(value.is_some(), "only numbers are compared by value");
        value.unwrap_or(f64::NAN)
    }
}
