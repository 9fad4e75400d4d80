//! One step of SLD resolution, as the lecture defines it.
//!
//! Take a goal a₁, …, aₖ with the selected atom aᵢ, and a clause of the program.
//!
//! 1. Rename the variables of the clause apart. That gives the *variant* h :- b₁, …, bₙ.
//! 2. Unify aᵢ with h. Their most general unifier is σ. If there is none, the step fails.
//! 3. σ̂ is σ restricted to the variables of the goal.
//! 4. The *resolvent* is (a₁, …, aᵢ₋₁, b₁, …, bₙ, aᵢ₊₁, …, aₖ)σ.
//!
//! ```text
//! goal       sum(s(0), 0, N)
//! clause     sum(s(X), Y, s(Z)) :- sum(X, Y, Z)
//! variant    sum(s(X₁), Y₁, s(Z₁)) :- sum(X₁, Y₁, Z₁)
//! σ          {X₁ ↦ 0, Y₁ ↦ 0, N ↦ s(Z₁)}
//! σ̂          {N ↦ s(Z₁)}
//! resolvent  sum(0, 0, Z₁)
//! ```
//!
//! Whenever a step by a clause is shown, in the tracer, in print or in JSON, `inspect::replay`
//! makes it with [`resolve`]. So a breakpoint there stops at each of them. To find out which steps
//! there are, the engine uses a compiled form of the same step, in `engine::fast`. A property test
//! in this file's `tests` holds the two equal.

#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

use crate::program::Clause;
use crate::term::{Stamp, Store, Subscript, Substitution, Term, VarId};
use crate::unify::{Clash, Unifier};

/// A clause with variables that occur nowhere else.
#[derive(Clone, Debug)]
pub struct Variant {
    pub head: Term,
    /// The side conditions of an inference rule come last, after its premises.
    pub body: Vec<Term>,
}

/// What comes of resolving a goal with a clause.
#[derive(Debug)]
pub struct Resolution {
    pub variant: Variant,
    /// The clash says why the selected atom and the head have no unifier.
    pub outcome: Result<Resolved, Clash>,
}

/// What a step that succeeds gives.
#[derive(Clone, Debug)]
pub struct Resolved {
    pub sigma: Substitution,
    pub sigma_hat: Substitution,
    pub resolvent: Vec<Term>,
}

/// Resolves the atom of `goal` at the position `selected` with `clause`.
/// No variable of the goal may have `subscript`.
///
/// No term is copied to apply σ. The unifier binds the variables in the store, and from then on
/// every term that has them reads as its instance under σ, until [`Unifier::undo`] is called.
pub fn resolve(
    store: &mut Store,
    unifier: &mut Unifier,
    goal: &[Term],
    selected: usize,
    clause: &Clause,
    subscript: Subscript,
) -> Resolution {
    // 1. Rename the clause apart.
    let variant = rename(store, clause, subscript);

    // 2. Unify the selected atom with the head.
    let sigma = match unifier.mgu(store, goal[selected], variant.head) {
        Ok(sigma) => sigma,
        Err(clash) => {
            let outcome = Err(clash);
            return Resolution { variant, outcome };
        }
    };

    // 3. Keep the bindings of the goal's variables. All others are of the variant.
    let is_of_the_goal = |variable| store.id(variable).subscript != subscript;
    let sigma_hat = sigma.restricted_to(is_of_the_goal);

    // 4. Put the body in the place of the selected atom.
    let resolvent = [&goal[..selected], &variant.body, &goal[selected + 1..]].concat();

    let outcome = Ok(Resolved {
        sigma,
        sigma_hat,
        resolvent,
    });
    Resolution { variant, outcome }
}

/// The variant of `clause` whose variables have `subscript`: X becomes X₃ at depth 3.
fn rename(store: &mut Store, clause: &Clause, subscript: Subscript) -> Variant {
    let mut renaming = FxHashMap::default();
    for &variable in &clause.variables {
        let name = store.id(variable).name;
        renaming.insert(variable, store.variable(VarId { name, subscript }));
    }
    let mut renamed = |term| store.replace(term, Stamp::NOW, |_, variable| renaming[&variable]);
    let head = renamed(clause.head);
    let body = clause.body.iter().chain(&clause.conditions).copied();
    Variant {
        head,
        body: body.map(renamed).collect(),
    }
}
