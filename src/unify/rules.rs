//! The six rules of unification.
//!
//! A problem G is a list of equations l ≟ r. A rule rewrites one of them, and keeps sols(G), the
//! substitutions that make both sides of every equation the same. When no rule fits any equation,
//! G is in solved form, and is itself the most general unifier.
//!
//! ```text
//!            {plus(succ(x), x) ≟ plus(y, 0)}
//! decompose  {succ(x) ≟ y, x ≟ 0}
//! eliminate  {succ(0) ≟ y, x ≟ 0}
//! swap       {y ≟ succ(0), x ≟ 0}
//! ```

use super::focus::Focus;
use crate::syntax::Equation;
use crate::term::{Store, Substitution};

/// When a rule fits an equation, and what it then makes of the problem.
pub(super) struct Definition {
    pub fits: fn(&Store, Focus) -> bool,
    pub gives: fn(&mut Store, Focus) -> Option<Vec<Equation>>,
}

/// What a rule gives when it shows that the problem has no solution.
const FAILURE: Option<Vec<Equation>> = None;

/// t ≟ t is removed.
pub(super) const DELETE: Definition = Definition {
    fits: |store, equation| store.identical(equation.left, equation.right),
    gives: |_, equation| Some(equation.replaced_by([])),
};

/// f(t₁, …, tₘ) ≟ f(u₁, …, uₘ) becomes t₁ ≟ u₁, …, tₘ ≟ uₘ.
pub(super) const DECOMPOSE: Definition = Definition {
    fits: |store, equation| {
        equation.has_symbols_on_top() && store.top(equation.left) == store.top(equation.right)
    },
    gives: |store, equation| {
        let left_arguments = store.arguments(equation.left).iter().copied();
        let right_arguments = store.arguments(equation.right).iter().copied();
        Some(equation.replaced_by(left_arguments.zip(right_arguments)))
    },
};

/// f(…) ≟ x becomes x ≟ f(…).
pub(super) const SWAP: Definition = Definition {
    fits: |_, equation| !equation.left.is_variable() && equation.right.is_variable(),
    gives: |_, equation| Some(equation.replaced_by([(equation.right, equation.left)])),
};

/// x ≟ t, where x is not in t and occurs in another equation: [x = t] is applied to all other
/// equations, and x ≟ t stays.
pub(super) const ELIMINATE: Definition = Definition {
    fits: |store, equation| {
        equation.left.is_variable()
            && !equation.left_is_inside_right(store)
            && equation.left_occurs_in_another(store)
    },
    gives: |store, equation| {
        let binding = Substitution(vec![(equation.left, equation.right)]);
        Some(equation.with_others_under(store, &binding))
    },
};

/// f(…) ≟ g(…), with another name or arity, fails.
pub(super) const CONFLICT: Definition = Definition {
    fits: |store, equation| {
        equation.has_symbols_on_top() && store.top(equation.left) != store.top(equation.right)
    },
    gives: |_, _| FAILURE,
};

/// x ≟ f(…), where x is inside f(…), fails.
pub(super) const OCCUR_CHECK: Definition = Definition {
    fits: |store, equation| equation.left.is_variable() && equation.left_is_inside_right(store),
    gives: |_, _| FAILURE,
};
