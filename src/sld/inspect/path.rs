//! What the variables stand for at a goal.
//!
//! Each binding has the stamp of its step. So a goal can be read as it was from anywhere below it,
//! and showing a whole derivation moves the cursor at most once.

use super::{Index, Inspector};
use crate::sld::context::Context;
use crate::sld::record::Record;
use crate::sld::{AtomId, NodeId, StepKind};
use crate::syntax::{Language, Naming};
use crate::term::{CycleNames, Stamp, Store, Term};

/// The proof that the cursor is at or below a node, so that the store has the bindings of the path
/// down to it. Like `At`, it borrows the cursor.
pub struct Path<'a> {
    context: &'a mut Context,
    record: &'a Record,
    index: &'a mut Index,
    node: NodeId,
}

/// All that is needed to write terms as they were at one point of a search.
pub struct Terms<'a> {
    pub store: &'a mut Store,
    /// The bindings up to this stamp count.
    pub at: Stamp,
    pub language: &'a Language,
    pub naming: &'a Naming,
    /// The names to write cycles with, if terms may be cyclic.
    pub cycle_names: Option<CycleNames>,
}

impl<'a> Terms<'a> {
    pub(in crate::sld) fn new(context: &'a mut Context, at: Stamp) -> Terms<'a> {
        let query_variables = &context.query.variables;
        let cycle_names = context
            .is_cyclic()
            .then(|| CycleNames::of(&context.store, query_variables));
        Terms {
            store: &mut context.store,
            at,
            language: &context.language,
            naming: &context.naming,
            cycle_names,
        }
    }
}

impl Inspector<'_> {
    /// Moves the cursor to `node`, unless it is at or below it already.
    pub fn path_to(&mut self, node: NodeId) -> Path<'_> {
        if !self.context.cursor.passes(self.record, node) {
            self.context.go_to(self.record, node);
        }
        Path {
            context: self.context,
            record: self.record,
            index: self.index,
            node,
        }
    }
}

impl<'a> Path<'a> {
    /// The stamp at which to read the terms of this goal.
    pub fn stamp(&self) -> Stamp {
        self.record.node(self.node).stamp
    }

    pub fn store(&self) -> &Store {
        &self.context.store
    }

    /// For writing terms as they were at this goal.
    pub fn terms(self) -> Terms<'a> {
        let at = self.stamp();
        Terms::new(self.context, at)
    }

    /// The goals from the root of this goal's search down to it.
    pub fn goals(self) -> impl Iterator<Item = NodeId> {
        let subsearch = self.record.node(self.node).subsearch;
        let cursor = &self.context.cursor;
        let legs = cursor.legs(self.record, subsearch, NodeId::QUERY..=self.node);
        legs.flat_map(NodeId::each)
    }

    /// The variables that σ̂ binds in the step to this goal.
    pub fn sigma_hat(&self) -> Vec<Term> {
        self.sigma_hat_of(self.node)
    }

    /// The same for the step to a `node` of this path.
    fn sigma_hat_of(&self, node: NodeId) -> Vec<Term> {
        let store = self.store();
        let step = self.record.node(node);
        // A library call makes its bindings inside its sub-search. Those of its own atom count.
        if let StepKind::Return(subsearch) = step.kind {
            let call = self.record.term(step.selected);
            let before = self.record.node(self.record.caller(subsearch)).stamp;
            let mut variables = store.variables(&[call], before);
            variables.retain(|&variable| store.walk_at(variable, step.stamp) != variable);
            return variables;
        }
        let bindings = self.record.bindings(node).iter();
        bindings
            .map(|&(variable, _)| variable)
            .filter(|&variable| store.id(variable).subscript != step.subscript)
            .collect()
    }

    /// The first `most` variables that the σ̂ of the steps after `top` bind, each with its step.
    /// If `top` is not above this goal, all steps from the root of the search count.
    pub fn bound_since(&self, top: NodeId, most: usize) -> Vec<(NodeId, Term)> {
        let record = self.record;
        let cursor = &self.context.cursor;
        let is_above = top <= self.node && cursor.passes(record, top);
        let first = if is_above { top.next() } else { NodeId::QUERY };
        let subsearch = record.node(self.node).subsearch;
        let steps = cursor
            .legs(record, subsearch, first..=self.node)
            .flat_map(|mut leg| {
                // A leg without bindings is skipped, but for its first step. That may be the answer
                // of a library call, whose bindings lie before it.
                if record.bindings_of(leg.clone()).is_empty() {
                    leg.end = leg.end.min(leg.start.next());
                }
                NodeId::each(leg)
            });
        let bound_by = |step| {
            let variables = self.sigma_hat_of(step).into_iter();
            variables.map(move |variable| (step, variable))
        };
        steps.flat_map(bound_by).take(most).collect()
    }

    /// The query's variables that an answer at this goal shows: those that are bound, and whose
    /// names do not start with `_`.
    pub fn answered_variables(&self) -> Vec<Term> {
        let store = self.store();
        let variables = self.context.query.variables.iter().copied();
        variables
            .filter(|&variable| !store.is_underscored(variable))
            .filter(|&variable| store.walk_at(variable, self.stamp()) != variable)
            .collect()
    }

    /// The same for a goal of a sub-search, whose first goal takes the place of the query.
    pub fn bound_variables_of_first_goal(&self) -> Vec<Term> {
        let record = self.record;
        let root = record[record.node(self.node).subsearch].root;
        let atoms: Vec<Term> = record.body(root).map(|atom| record.term(atom)).collect();
        let store = self.store();
        let mut variables = store.variables(&atoms, record.node(root).stamp);
        variables.retain(|&variable| {
            !store.is_underscored(variable) && store.walk_at(variable, self.stamp()) != variable
        });
        variables
    }

    /// The step of this path that resolved `atom`. None if the atom is still open at this goal.
    pub fn resolver(&mut self, atom: AtomId) -> Option<NodeId> {
        let cursor = &mut self.context.cursor;
        self.index.note_resolvers(self.record, cursor);
        let step = self.index.last_resolver(atom)?;
        (step <= self.node && cursor.passes(self.record, step)).then_some(step)
    }
}
