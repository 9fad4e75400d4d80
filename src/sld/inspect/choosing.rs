//! What a learner may choose at a goal: an atom, and a clause whose head unifies with it.
//!
//! In a pure program, any atom may be selected, and the answers stay the same. A cut, a negation or
//! a test depends on its place, so no choice is offered that could change what one of those finds.

use rustc_hash::FxHashMap;

use super::Inspector;
use crate::program::{ClauseId, Role, has_goal};
use crate::sld::context::Callee;
use crate::sld::prolog::Purity;
use crate::sld::resolvent::resolve;
use crate::sld::{AtomId, NodeId};
use crate::term::{Stamp, Symbol, Term};

/// Only this many atoms of a goal are offered.
const MOST_ATOMS: usize = 10_000;

impl Inspector<'_> {
    /// The atoms that the learner may select at `node`, each with its position in the written goal.
    pub fn choosable_atoms(&mut self, node: NodeId) -> Vec<(usize, AtomId)> {
        let record = self.record;
        self.at(node);
        let goal = self.written_goal(node, MOST_ATOMS);
        let keeps_its_order = self.keeps_its_order(&goal);
        // Under rightmost selection the learner follows that rule, whatever it does to a test.
        let is_reversed = self.is_reversed(record.node(node).subsearch);

        let mut choosable = Vec::new();
        let mut is_order_free = FxHashMap::default();
        // An atom that depends on its place must not get bindings from a later one. That holds for
        // the atoms before it too, since they could pass such bindings on.
        let mut protected: Vec<Term> = Vec::new();
        let mut passed: Vec<Term> = Vec::new();
        for (position, atom) in goal.into_iter().enumerate() {
            if record.role(atom).is_marker() {
                break;
            }
            let term = self.store().walk(record.term(atom));
            let is_logical = self.is_logical(atom, term);
            if position == 0 {
                choosable.push((position, atom));
            }
            if keeps_its_order || !is_logical {
                break;
            }
            let is_free = match self.store().symbol(term) {
                Some(symbol) if !is_reversed && record.role(atom) != Role::Condition => {
                    *is_order_free
                        .entry(symbol)
                        .or_insert_with(|| self.purity(&[term]).is_order_free())
                }
                _ => true,
            };
            if position > 0 && is_free && !self.shares_variable(term, &protected) {
                choosable.push((position, atom));
            }
            passed.push(term);
            if !is_free {
                protected.append(&mut passed);
            }
        }
        choosable
    }

    /// Whether only the first atom may be selected. A cut keeps the first answer of what stands
    /// before it, and which one that is depends on the order. So does a program that changes.
    fn keeps_its_order(&self, goal: &[AtomId]) -> bool {
        let store = self.store();
        let is_cut = |goal| store.symbol(goal) == Some(Symbol::CUT);
        let may_commit = |&entry: &AtomId| {
            let term = std::iter::once(self.record.term(entry));
            self.record.role(entry).is_marker() || has_goal(store, term, is_cut)
        };
        let mut predicates = self.database().predicates();
        predicates.any(|predicate| predicate.is_dynamic) || goal.iter().any(may_commit)
    }

    /// Whether an atom is a side condition, an equation or a call of the program's own predicates.
    fn is_logical(&mut self, atom: AtomId, term: Term) -> bool {
        if self.record.role(atom) == Role::Condition {
            return true;
        }
        match self.store().symbol(term) {
            None => false,
            Some(Symbol::EQUALS) => true,
            Some(symbol) => {
                let callee = self.context.callee(self.record, symbol, atom);
                matches!(callee, Callee::Clauses(_) | Callee::Undefined)
            }
        }
    }

    fn purity(&mut self, atoms: &[Term]) -> Purity {
        Purity::of(&mut self.context.store, &mut self.context.database, atoms)
    }

    fn shares_variable(&self, atom: Term, others: &[Term]) -> bool {
        let theirs = self.store().variables(others, Stamp::NOW);
        if theirs.is_empty() {
            return false;
        }
        let own = self.store().variables(&[atom], Stamp::NOW);
        own.iter().any(|variable| theirs.contains(variable))
    }

    /// Whether some branch of the search may remove others.
    pub fn may_prune(&mut self) -> bool {
        let query = self.query().atoms.clone();
        self.purity(&query).may_prune()
    }

    /// Whether the head of `clause` unifies with an atom of the goal at `node`. Nothing is
    /// recorded.
    pub fn head_unifies(&mut self, node: NodeId, atom: AtomId, clause: ClauseId) -> bool {
        let goal = [self.record.term(atom)];
        let subscript = self.record.subscript_after(node);
        let context = self.at(node).context;
        let mut unifier = context.unifier();
        let store = &mut context.store;
        let mark = store.mark();
        let clause = &context.database[clause];
        let resolution = resolve(store, &mut unifier, &goal, 0, clause, subscript);
        unifier.undo(store);
        store.release(mark);
        resolution.outcome.is_ok()
    }
}
