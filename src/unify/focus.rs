//! One equation within its problem: what a rule of unification looks at and rewrites.

use crate::syntax::Equation;
use crate::term::{Store, Substitution, Term};

/// The equation `left ≟ right`, which stands in `problem` at `position`.
#[derive(Clone, Copy)]
pub(super) struct Focus<'a> {
    pub left: Term,
    pub right: Term,
    pub problem: &'a [Equation],
    pub position: usize,
}

impl<'a> Focus<'a> {
    pub fn on(problem: &'a [Equation], position: usize) -> Focus<'a> {
        let (left, right) = problem[position];
        Focus {
            left,
            right,
            problem,
            position,
        }
    }

    /// Whether neither side is a variable.
    pub fn has_symbols_on_top(self) -> bool {
        !self.left.is_variable() && !self.right.is_variable()
    }

    /// Whether the variable on the left is a proper subterm of the right side.
    pub fn left_is_inside_right(self, store: &Store) -> bool {
        self.right.is_compound() && store.contains(self.right, self.left)
    }

    /// Whether the variable on the left occurs in another equation of the problem.
    pub fn left_occurs_in_another(self, store: &Store) -> bool {
        let before = &self.problem[..self.position];
        let after = &self.problem[self.position + 1..];
        before.iter().chain(after).any(|&(left, right)| {
            store.contains(left, self.left) || store.contains(right, self.left)
        })
    }

    /// The problem with `equations` in the place of this one.
    pub fn replaced_by(self, equations: impl IntoIterator<Item = Equation>) -> Vec<Equation> {
        let equations: Vec<Equation> = equations.into_iter().collect();
        let before = &self.problem[..self.position];
        let after = &self.problem[self.position + 1..];
        [before, &equations, after].concat()
    }

    /// The problem with `substitution` applied to every equation but this one.
    pub fn with_others_under(
        self,
        store: &mut Store,
        substitution: &Substitution,
    ) -> Vec<Equation> {
        let mut problem = self.problem.to_vec();
        for (position, (left, right)) in problem.iter_mut().enumerate() {
            if position != self.position {
                *left = apply_if_needed(store, substitution, *left);
                *right = apply_if_needed(store, substitution, *right);
            }
        }
        problem
    }
}

/// Applying a substitution copies the term. A term that would not change keeps its handle, so the
/// problems of a derivation share it.
fn apply_if_needed(store: &mut Store, substitution: &Substitution, term: Term) -> Term {
    let mut domain = substitution.domain();
    if domain.any(|variable| store.contains(term, variable)) {
        substitution.apply(store, term)
    } else {
        term
    }
}
