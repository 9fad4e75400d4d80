//! Floundering: `\+ p(X)` fails if `p` holds for some X, though it may hold for other values.

use crate::sld::engine::Engine;
use crate::sld::record::Node;
use crate::sld::{CaveatKind, NodeId, Note, SubsearchId, cost};
use crate::term::{Symbol, Term};

/// How many atoms beside a negation are searched for a variable that it shares with them.
const NEAREST_ATOMS: usize = 50;

impl Engine {
    /// Warns if the proof that ends at `leaf` bound a named variable that is used outside it too.
    pub(super) fn note_floundering(&mut self, subsearch: SubsearchId, leaf: NodeId) {
        let Some(variable) = self.floundering_variable(subsearch, leaf) else {
            return;
        };
        let root = self.root_of(subsearch);
        let note = Note::Floundered {
            subsearch,
            variable,
        };
        self.record.add_note(note, root.selected);
        let caveat = CaveatKind::AskedTooEarly(variable);
        self.record.note_caveat(caveat, root.parent, root.selected);
    }

    fn floundering_variable(&self, subsearch: SubsearchId, leaf: NodeId) -> Option<Term> {
        let record = &self.record;
        let root = self.root_of(subsearch);
        let start = self.subsearches[subsearch.index()].mark;
        let mut bound = std::iter::successors(Some(leaf), |&node| Some(record.node(node).parent))
            .take_while(|&node| record.node(node).stamp > root.stamp)
            .flat_map(|node| record.bindings(node))
            .map(|&(variable, _)| variable)
            .filter(|&variable| start.is_after(variable))
            .peekable();
        if bound.peek().is_none() || !record.has_room_for_notes() || self.is_noted(subsearch) {
            return None;
        }
        let store = &self.context.store;
        let outside = self.variables_beside(root);
        store
            .meter
            .add(cost::FLOUNDERING_VARIABLE * outside.len() as u64);
        bound.find(|&variable| !store.is_underscored(variable) && outside.contains(&variable))
    }

    /// The unbound variables of the atoms beside the one that opened a sub-search, and of the
    /// query.
    fn variables_beside(&self, root: Node) -> Vec<Term> {
        let record = &self.record;
        let caller = record.node(root.parent);
        let mut terms: Vec<Term> = record
            .goal(root.parent)
            .take(NEAREST_ATOMS)
            .filter(|&atom| atom != root.selected)
            .map(|atom| record.term(atom))
            .collect();
        if caller.subsearch == SubsearchId::MAIN {
            terms.extend(&self.context.query.variables);
        }
        self.context.store.variables(&terms, caller.stamp)
    }

    /// Whether there is a warning already on a negation of the same predicate.
    fn is_noted(&self, negation: SubsearchId) -> bool {
        let predicate = self.negated_predicate(negation);
        self.record.notes().iter().any(|&(note, _)| match note {
            Note::Floundered { subsearch, .. } => self.negated_predicate(subsearch) == predicate,
            Note::Undefined(_) => false,
        })
    }

    fn negated_predicate(&self, negation: SubsearchId) -> Option<Symbol> {
        let store = &self.context.store;
        let call = self.record.term(self.root_of(negation).selected);
        store.symbol(*store.arguments(call).first()?)
    }
}
