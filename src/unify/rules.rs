//! The rules of unification. Each rewrites one equation of a problem G in place, and keeps sols(G).

use super::Bind;
use crate::syntax::Equation;
use crate::term::{Stamp, Store, Substitution, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    /// t ≟ t is removed.
    Delete,
    /// f(t₁…tₘ) ≟ f(u₁…uₘ) becomes t₁ ≟ u₁, …, tₘ ≟ uₘ.
    Decompose,
    /// f(…) ≟ x becomes x ≟ f(…).
    Swap,
    /// x ≟ t, where x is not in t and occurs in another equation: [x = t] is applied to all the others.
    Eliminate,
    /// f(…) ≟ g(…), with another name or arity, fails.
    Conflict,
    /// x ≟ f(…), where x is inside, fails.
    OccurCheck,
    /// x ≟ y becomes y ≟ x. Only behind a resolution step, where the binding rule says which one is bound.
    Orient,
    /// x ≟ t, x ≟ u becomes x ≟ t, t ≟ u. Only for cyclic terms, where eliminate would never end.
    Merge,
}

impl Rule {
    pub const SIX: [Rule; 6] = [
        Rule::Delete,
        Rule::Decompose,
        Rule::Swap,
        Rule::Eliminate,
        Rule::Conflict,
        Rule::OccurCheck,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Rule::Delete => "delete",
            Rule::Decompose => "decompose",
            Rule::Swap => "swap",
            Rule::Eliminate => "eliminate",
            Rule::Conflict => "conflict",
            Rule::OccurCheck => "occur-check",
            Rule::Orient => "orient",
            Rule::Merge => "merge",
        }
    }

    /// The problem after this rule has been used on equation `at`, which it must fit. None is failure.
    pub fn apply(
        self,
        store: &mut Store,
        problem: &[Equation],
        at: usize,
    ) -> Option<Vec<Equation>> {
        let (left, right) = problem[at];
        let in_place =
            |equations: &[Equation]| [&problem[..at], equations, &problem[at + 1..]].concat();
        match self {
            Rule::Delete => Some(in_place(&[])),
            Rule::Decompose => {
                let pairs = store
                    .arguments(left)
                    .iter()
                    .copied()
                    .zip(store.arguments(right).iter().copied());
                Some(in_place(&pairs.collect::<Vec<_>>()))
            }
            Rule::Swap | Rule::Orient => Some(in_place(&[(right, left)])),
            Rule::Eliminate => {
                let binding = Substitution(vec![(left, right)]);
                let mut apply = |term| {
                    if store.contains(term, left) {
                        binding.apply(store, term)
                    } else {
                        term
                    }
                };
                let others = problem.iter().enumerate();
                Some(
                    others
                        .map(|(index, &(l, r))| {
                            if index == at {
                                (l, r)
                            } else {
                                (apply(l), apply(r))
                            }
                        })
                        .collect(),
                )
            }
            Rule::Merge => {
                merge_partner(store, problem, at).map(|smaller| in_place(&[(smaller, right)]))
            }
            Rule::Conflict | Rule::OccurCheck => None,
        }
    }
}

/// Which rules are in force. The default is the six of the lecture.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rules {
    /// Adds `orient`, by this binding rule.
    pub orient: Option<Bind>,
    /// Drops the occur check, and adds `merge`.
    pub cyclic: bool,
}

impl Rules {
    /// The rule that fits equation `at`. For t ≟ t that is delete, though decompose is legal too.
    pub fn fitting(self, store: &Store, problem: &[Equation], at: usize) -> Option<Rule> {
        let is_cycle =
            |&(l, r): &Equation| l.is_variable() && r.is_compound() && store.contains(r, l);
        let (left, right) = problem[at];
        let occurs_elsewhere = || {
            let in_other = |(index, &(l, r)): (usize, &Equation)| {
                index != at && (store.contains(l, left) || store.contains(r, left))
            };
            problem.iter().enumerate().any(in_other)
        };
        match (left.is_variable(), right.is_variable()) {
            _ if store.identical(left, right) => Some(Rule::Delete),
            (false, false) if store.top(left) == store.top(right) => Some(Rule::Decompose),
            (false, false) => Some(Rule::Conflict),
            (false, true) => Some(Rule::Swap),
            (true, true)
                if self
                    .orient
                    .is_some_and(|bind| !bind.binds(store.id(left), store.id(right))) =>
            {
                Some(Rule::Orient)
            }
            (true, false) if self.cyclic && problem.iter().any(is_cycle) => {
                merge_partner(store, problem, at).map(|_| Rule::Merge)
            }
            (true, false) if store.contains(right, left) => Some(Rule::OccurCheck),
            (true, _) => occurs_elsewhere().then_some(Rule::Eliminate),
        }
    }
}

/// For x ≟ u at `at`: the t of another x ≟ t that is no larger. Keeping the smaller one makes merging end.
fn merge_partner(store: &Store, problem: &[Equation], at: usize) -> Option<Term> {
    let rank = |index: usize| {
        (
            store
                .size(problem[index].1, Stamp::NOW, 10_000)
                .unwrap_or(usize::MAX),
            index,
        )
    };
    let same_left = (0..problem.len())
        .filter(|&index| problem[index].0 == problem[at].0 && !problem[index].1.is_variable());
    same_left
        .min_by_key(|&index| rank(index))
        .filter(|&index| index != at)
        .map(|index| problem[index].1)
}
