//! What a learner may choose at a goal: an atom, and a clause whose head unifies with it.

use rustc_hash::FxHashMap;

use crate::program::ClauseId;
use crate::program::clause::has_goal;
use crate::sld::engine::fast::head_match::HeadMatcher;
use crate::sld::engine::step::Callee;
use crate::sld::prolog::purity::Purity;
use crate::sld::{AtomId, NodeId, Role, Search};
use crate::term::{Stamp, Symbol, Term};
use crate::unify::Unifier;

/// Only this many atoms of a goal are offered.
const MOST_ATOMS: usize = 10_000;

impl Search {
    /// The atoms that the learner may select at `node`, each with its position in the written goal.
    /// Cut, negation and their like depend on their place, so no choice may change what one of those finds.
    pub fn choosable_atoms(&mut self, node: NodeId) -> Vec<(usize, AtomId)> {
        self.go_to(node);
        let goal = self.written_goal(node, MOST_ATOMS);
        let is_changing = self
            .database
            .predicates()
            .any(|predicate| predicate.is_dynamic);
        // A cut keeps the first answer of what stands before it, and which one is first depends on the order.
        let keeps_order = is_changing || goal.iter().any(|&atom| self.is_commit(atom));
        let is_reversed = self.is_reversed(self.record.node(node).subsearch);
        let mut is_order_free = FxHashMap::default();
        let (mut atoms, mut sensitive) = (Vec::new(), Vec::new());
        let mut passed: Vec<Term> = Vec::new();
        for (position, atom) in goal.into_iter().enumerate() {
            let (role, term) = (
                self.record.goals.role(atom),
                self.store.walk(self.record.term(atom)),
            );
            let symbol = self.store.symbol(term).filter(|_| role != Role::Condition);
            let is_logical = role == Role::Condition
                || symbol.is_some_and(|symbol| {
                    symbol == Symbol::EQUALS
                        || matches!(
                            self.callee(symbol, atom),
                            Callee::Clauses(_) | Callee::Undefined
                        )
                });
            if role.is_marker() || position > 0 && (keeps_order || !is_logical) {
                break;
            }
            // Under rightmost selection the learner follows that rule, whatever it does to a test.
            let is_free = is_reversed
                || !is_logical
                || symbol.is_none_or(|symbol| {
                    *is_order_free
                        .entry(symbol)
                        .or_insert_with(|| self.purity(term).is_order_free())
                });
            if position == 0 || is_free && !self.shares_variable(term, &sensitive) {
                atoms.push((position, atom));
            }
            if !is_logical {
                break;
            }
            // What binds a variable of an atom that depends on its place must wait for that atom too.
            passed.push(term);
            if !is_free {
                sensitive.append(&mut passed);
            }
        }
        atoms
    }

    fn purity(&mut self, atom: Term) -> Purity {
        Purity::of(&mut self.store, &mut self.database, &[atom])
    }

    /// Whether some branch of the search may remove others.
    pub fn may_prune(&mut self) -> bool {
        Purity::of(&mut self.store, &mut self.database, &self.query.atoms).may_prune()
    }

    /// Whether this entry of a goal may remove backtracking points of the atoms before it.
    fn is_commit(&self, entry: AtomId) -> bool {
        let is_cut = |goal| self.store.symbol(goal) == Some(Symbol::CUT);
        let role = self.record.goals.role(entry);
        role.is_marker()
            || has_goal(
                &self.store,
                std::iter::once(self.record.term(entry)),
                is_cut,
            )
    }

    fn shares_variable(&self, atom: Term, others: &[Term]) -> bool {
        let theirs = self.store.variables(others, Stamp::NOW);
        !theirs.is_empty()
            && self
                .store
                .variables(&[atom], Stamp::NOW)
                .iter()
                .any(|own| theirs.contains(own))
    }

    /// Whether the head of `clause` unifies with `atom` of the goal at `node`. Nothing is recorded.
    pub fn head_unifies(&mut self, node: NodeId, atom: AtomId, clause: ClauseId) -> bool {
        self.go_to(node);
        let (mark, subscript) = (self.store.mark(), self.subscript_after(node));
        let term = self.store.walk(self.record.term(atom));
        let mut unifier = Unifier::new(self.settings.bind, !self.is_cyclic);
        unifier.stamp = self.record.node(node).stamp.next();
        let mut variant =
            HeadMatcher::new(&self.database[clause].compiled, &mut self.slots, subscript);
        let unifies = variant.unify_head(&mut self.store, &mut unifier, term);
        unifier.undo(&mut self.store);
        self.store.release(mark);
        unifies
    }
}
