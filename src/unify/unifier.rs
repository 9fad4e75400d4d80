//! The unifier of the search: one pass from left to right, binding variables in the store.

use crate::term::{Stamp, Store, Substitution, Term, VarId, Visited};

/// Which of two variables is bound when they meet. Of two of one age, the one written first is bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Bind {
    /// The newer is bound to the older, so the query's names survive.
    #[default]
    Clause,
    /// The older is bound to the newer.
    Goal,
}

impl Bind {
    /// Whether `a` is bound to `b`. This is a total order, which makes the mgu unique.
    pub fn binds(self, a: VarId, b: VarId) -> bool {
        if a.subscript == b.subscript {
            a.name < b.name
        } else {
            (a.subscript > b.subscript) == (self == Bind::Clause)
        }
    }
}

/// Why two terms have no unifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clash {
    Conflict(Term, Term),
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

    /// Bindings made before a clash stay on the trail.
    pub fn unify(&mut self, store: &mut Store, left: Term, right: Term) -> Result<(), Clash> {
        self.pending.clear();
        let mut visited = Visited::default();
        let mut next = Some((left, right));
        while let Some((a, b)) = next {
            let (a, b) = (store.walk(a), store.walk(b));
            match (a.is_variable(), b.is_variable()) {
                _ if a == b => {}
                (true, true) if !self.bind.binds(store.id(a), store.id(b)) => {
                    self.assign(store, b, a)
                }
                (true, _) => self.assign_checked(store, a, b)?,
                (false, true) => self.assign_checked(store, b, a)?,
                _ if store.top(a) != store.top(b) => return Err(Clash::Conflict(a, b)),
                _ if visited.is_new((a, b)) => store.push_argument_pairs(a, b, &mut self.pending),
                _ => {}
            }
            store.meter.add(visited.cost());
            next = self.pending.pop();
        }
        Ok(())
    }

    pub fn assign_checked(
        &mut self,
        store: &mut Store,
        variable: Term,
        value: Term,
    ) -> Result<(), Clash> {
        let may_occur = self.occur_check == OccurCheck::Made
            && value.is_compound()
            && !store.is_known_closed(value);
        if may_occur && store.occurs(variable, value, &mut self.pending_subterms) {
            return Err(Clash::Occurs(variable, value));
        }
        self.assign(store, variable, value);
        Ok(())
    }

    /// Binds a variable that is known not to be in `value`.
    #[inline]
    pub fn assign(&mut self, store: &mut Store, variable: Term, value: Term) {
        store.bind(variable, value, self.stamp);
        self.trail.push((variable, value));
    }

    pub fn undo(&mut self, store: &mut Store) {
        self.undo_from(store, 0);
    }

    /// Keeps the first `kept` bindings of the trail.
    pub fn undo_from(&mut self, store: &mut Store, kept: usize) {
        self.trail
            .drain(kept..)
            .for_each(|(variable, _)| store.unbind(variable));
    }
}
