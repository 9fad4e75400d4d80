//! The unifier of the search: one pass from left to right, which binds variables in the store.
//!
//! It has the cases of the six rules, but rewrites nothing. Where eliminate applies [x = t] to all
//! other equations, the unifier binds x, and every later look at x finds t.

use crate::term::{Stamp, Store, Substitution, Term, VarId, Visited};

/// Which of two variables is bound when they meet. Of two of one age, the one written first is
/// bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Bind {
    /// The newer is bound to the older, so the query's names survive.
    #[default]
    Clause,
    /// The older is bound to the newer.
    Goal,
}

impl Bind {
    /// Whether `variable` is bound to `other`, and not the other way round. This is a total order,
    /// which makes the mgu unique.
    pub fn binds(self, variable: VarId, other: VarId) -> bool {
        if variable.subscript == other.subscript {
            return variable.name < other.name;
        }
        let is_newer = variable.subscript > other.subscript;
        match self {
            Bind::Clause => is_newer,
            Bind::Goal => !is_newer,
        }
    }
}

/// Why two terms have no unifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clash {
    /// These two subterms have different symbols on top.
    Conflict(Term, Term),
    /// This variable would have to be bound to this term, which contains it.
    Occurs(Term, Term),
}

/// Whether the unifier refuses to bind a variable to a term that contains it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OccurCheck {
    #[default]
    Made,
    Skipped,
}

#[derive(Debug, Default)]
pub struct Unifier {
    pub bind: Bind,
    pub occur_check: OccurCheck,
    /// The stamp for new bindings.
    pub stamp: Stamp,
    /// The bindings made so far, in order. The owner records them or calls [`Unifier::undo`].
    pub trail: Vec<(Term, Term)>,
    /// The pairs of terms that are still to be unified, and the subterms that the occur check is
    /// still to look at. They are kept between calls only to save their allocation.
    pending: Vec<(Term, Term)>,
    pending_subterms: Vec<Term>,
}

impl Unifier {
    pub fn new(bind: Bind, occur_check: OccurCheck) -> Unifier {
        Unifier {
            bind,
            occur_check,
            ..Unifier::default()
        }
    }

    /// The most general unifier of two terms, whose bindings are then in the store. A value in it
    /// may have variables that it binds too. After a clash, nothing more is bound than before.
    pub fn mgu(
        &mut self,
        store: &mut Store,
        left: Term,
        right: Term,
    ) -> Result<Substitution, Clash> {
        let start = self.trail.len();
        if let Err(clash) = self.unify(store, left, right) {
            self.undo_from(store, start);
            return Err(clash);
        }
        Ok(Substitution(self.trail[start..].to_vec()))
    }

    /// Binds variables so that the two terms are the same. The bindings that were made before a
    /// clash stay on the trail.
    pub fn unify(&mut self, store: &mut Store, left: Term, right: Term) -> Result<(), Clash> {
        self.pending.clear();
        // A pair that comes up again is skipped, so that this ends on cyclic terms too.
        let mut visited = Visited::default();
        let mut next = Some((left, right));
        while let Some((left, right)) = next {
            let left = store.walk(left);
            let right = store.walk(right);
            if left != right {
                match (left.is_variable(), right.is_variable()) {
                    (true, true) => self.join_variables(store, left, right),
                    (true, false) => self.assign_checked(store, left, right)?,
                    (false, true) => self.assign_checked(store, right, left)?,
                    (false, false) => {
                        if store.top(left) != store.top(right) {
                            return Err(Clash::Conflict(left, right));
                        }
                        if visited.is_new((left, right)) {
                            store.push_argument_pairs(left, right, &mut self.pending);
                        }
                    }
                }
            }
            store.meter.add(visited.cost());
            next = self.pending.pop();
        }
        Ok(())
    }

    /// Binds one of two unbound variables to the other, as the binding rule says.
    #[inline(always)]
    fn join_variables(&mut self, store: &mut Store, left: Term, right: Term) {
        if self.bind.binds(store.id(left), store.id(right)) {
            self.assign(store, left, right);
        } else {
            self.assign(store, right, left);
        }
    }

    /// Binds an unbound variable, unless the occur check finds it in `value`.
    pub fn assign_checked(
        &mut self,
        store: &mut Store,
        variable: Term,
        value: Term,
    ) -> Result<(), Clash> {
        let needs_check = self.occur_check == OccurCheck::Made
            && value.is_compound()
            && !store.is_known_closed(value);
        if needs_check && store.occurs(variable, value, &mut self.pending_subterms) {
            return Err(Clash::Occurs(variable, value));
        }
        self.assign(store, variable, value);
        Ok(())
    }

    /// Binds an unbound variable that is known not to be in `value`.
    #[inline]
    pub fn assign(&mut self, store: &mut Store, variable: Term, value: Term) {
        store.bind(variable, value, self.stamp);
        self.trail.push((variable, value));
    }

    /// Undoes all bindings of the trail.
    pub fn undo(&mut self, store: &mut Store) {
        self.undo_from(store, 0);
    }

    /// Undoes all but the first `kept` bindings of the trail.
    pub fn undo_from(&mut self, store: &mut Store, kept: usize) {
        for (variable, _) in self.trail.drain(kept..) {
            store.unbind(variable);
        }
    }
}
