//! Judging σ̂, a resolvent and a computed answer, given the right ones.
//!
//! Any fresh names are right, and so is any mgu. So nothing here is compared for equality: what the
//! learner wrote must be a *variant* of what is right, the same up to a renaming of its variables.

mod answer;
mod renaming;
mod resolvent;
mod step;

pub use self::answer::{computed_answer, judge_computed_answer};
pub use self::step::judge_resolvent;
use crate::term::{Stamp, Store, Substitution, Term};

/// What a step comes to.
#[derive(Clone, Debug)]
pub struct Resolved {
    /// The mgu, restricted to the variables of the goal.
    pub sigma_hat: Substitution,
    pub resolvent: Vec<Term>,
}

impl Resolved {
    /// The terms to which σ̂ binds its variables.
    pub fn values(&self) -> impl Iterator<Item = Term> {
        self.sigma_hat.0.iter().map(|&(_, value)| value)
    }
}

/// What a step starts from, in the learner's own variables.
pub struct Situation {
    pub goal: Vec<Term>,
    /// The position of the selected atom.
    pub selected: usize,
    /// The head of the clause, renamed apart. None for a step without a clause.
    pub head: Option<Term>,
    /// The variables of this goal and of all goals before it.
    pub used: Vec<Term>,
    /// The anonymous variables of the goal that the learner has not named.
    /// σ̂ may leave their bindings out.
    pub unnamed: Vec<Term>,
    /// The heads of the program's facts.
    pub facts: Vec<Term>,
}

impl Situation {
    fn selected_atom(&self) -> Term {
        self.goal[self.selected]
    }

    /// The variables of the goal that σ̂ has to account for.
    fn named_variables(&self, store: &Store) -> Vec<Term> {
        let mut variables = store.variables(&self.goal, Stamp::NOW);
        variables.retain(|variable| !self.unnamed.contains(variable));
        variables
    }

    fn head_variables(&self, store: &Store) -> Vec<Term> {
        store.variables(self.head.as_slice(), Stamp::NOW)
    }
}

pub fn is_anonymous(store: &Store, variable: Term) -> bool {
    store.spelling(store.id(variable).name).anonymous
}

/// The list of what `substitution` makes of each of the `variables`. Two substitutions are the same
/// on those variables, up to a renaming, if these lists are variants.
fn values_of(store: &mut Store, variables: &[Term], substitution: &Substitution) -> Term {
    let list = store.list(variables, Term::NIL);
    substitution.apply(store, list)
}

fn are_variants(store: &Store, a: Term, b: Term) -> bool {
    store.are_variants((a, Stamp::NOW), (b, Stamp::NOW), usize::MAX)
}
