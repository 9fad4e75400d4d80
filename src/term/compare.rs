//! Comparing terms: identity, variants and the standard order.

use std::cmp::Ordering;

use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::{Constant, Stamp, Store, Term, Visited};

impl Store {
    pub fn identical(&self, left: Term, right: Term) -> bool {
        self.compare(left, right).is_eq()
    }

    /// Whether two terms, each read at its own height, are equal up to a renaming of their variables.
    /// Gives up, and says no, after `limit` subterms.
    pub fn are_variants(&self, left: (Term, Stamp), right: (Term, Stamp), limit: usize) -> bool {
        let (mut forth, mut back) = (FxHashMap::default(), FxHashMap::default());
        let (mut pending, mut visited) = (vec![(left.0, right.0)], Visited::default());
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (self.walk_at(a, left.1), self.walk_at(b, right.1));
            self.meter.add(2 * visited.cost());
            if self.top(a) != self.top(b) || visited.count() > limit {
                return false;
            }
            if a.is_variable() {
                if *forth.entry(a).or_insert(b) != b || *back.entry(b).or_insert(a) != a {
                    return false;
                }
            } else if !(a == b && self.is_known_closed(a)) && visited.is_new((a, b)) {
                self.push_argument_pairs(a, b, &mut pending);
            }
        }
        true
    }

    /// Prolog's standard order of terms: variables, numbers, strings, atoms, then compound terms.
    pub fn compare(&self, left: Term, right: Term) -> Ordering {
        let (mut pending, mut visited) = (Vec::new(), Visited::default());
        let mut next = Some((left, right));
        while let Some((a, b)) = next {
            let (a, b) = (self.walk(a), self.walk(b));
            self.meter.add(visited.cost());
            if a != b {
                if self.top(a).is_none() || self.top(a) != self.top(b) {
                    return self.compare_tops(a, b);
                }
                if visited.is_new((a, b)) {
                    self.push_argument_pairs(a, b, &mut pending);
                }
            }
            next = pending.pop();
        }
        Ordering::Equal
    }

    /// Pushes the pairs of arguments of two terms with one symbol, so that the leftmost is popped first.
    #[inline]
    pub fn push_argument_pairs(&self, a: Term, b: Term, pending: &mut Vec<(Term, Term)>) {
        pending.extend(
            self.arguments(a)
                .iter()
                .copied()
                .zip(self.arguments(b).iter().copied())
                .rev(),
        );
    }

    fn compare_tops(&self, a: Term, b: Term) -> Ordering {
        if let (Some(a), Some(b)) = (a.small_integer(), b.small_integer()) {
            return a.cmp(&b);
        }
        let rank = |term: Term| match self.constant(term) {
            _ if term.is_variable() => 0,
            _ if self.is_number(term) => 1,
            Some(Constant::Text(_)) => 2,
            _ if term == Term::NIL => 3,
            Some(_) => 4,
            None => 5,
        };
        rank(a)
            .cmp(&rank(b))
            .then_with(|| match (self.constant(a), self.constant(b)) {
                _ if a.is_variable() => a.cmp(&b),
                _ if self.is_number(a) => self.compare_numbers(a, b),
                (Some(Constant::Text(a)), Some(Constant::Text(b))) => a.cmp(b),
                _ => {
                    let key = |term| self.functor(term).map(|(name, arity)| (arity, name));
                    key(a).cmp(&key(b))
                }
            })
    }

    /// By value; a float comes before the integer that it equals.
    fn compare_numbers(&self, a: Term, b: Term) -> Ordering {
        if let (Some(a), Some(b)) = (self.integer_value(a), self.integer_value(b)) {
            return a.cmp(&b);
        }
        let value = |term| match self.constant(term) {
            Some(Constant::Float(bits)) => f64::from_bits(*bits),
            _ => self
                .integer_value(term)
                .and_then(|value| value.to_f64())
                .unwrap_or(f64::NAN),
        };
        value(a)
            .total_cmp(&value(b))
            .then(self.is_integer(a).cmp(&self.is_integer(b)))
    }
}
