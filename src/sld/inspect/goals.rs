//! The atoms of a goal: their order, which one is selected, what it calls and who wrote it.

use super::Inspector;
use crate::program::{ClauseId, PredicateId, Role};
use crate::sld::context::Callee;
use crate::sld::{AtomId, NodeId};
use crate::syntax::Source;
use crate::term::Term;

impl Inspector<'_> {
    /// The atoms and markers of a goal in written order. Of a goal with more than `most`, these are
    /// the ones that are selected first.
    pub fn written_goal(&self, node: NodeId, most: usize) -> Vec<AtomId> {
        self.in_written_order(node, self.record.goal(node).take(most).collect())
    }

    /// All atoms of a goal in written order, without its markers.
    pub fn written_atoms(&self, node: NodeId) -> Vec<AtomId> {
        self.first_atoms(node, usize::MAX)
    }

    /// The `most` atoms of a goal that are selected first, in written order and without markers.
    pub fn first_atoms(&self, node: NodeId, most: usize) -> Vec<AtomId> {
        let entries = self.record.goal(node);
        let atoms = entries.filter(|&entry| !self.record.role(entry).is_marker());
        self.in_written_order(node, atoms.take(most).collect())
    }

    fn in_written_order(&self, node: NodeId, mut entries: Vec<AtomId>) -> Vec<AtomId> {
        if self.is_reversed(self.record.node(node).subsearch) {
            entries.reverse();
        }
        entries
    }

    /// The atom that is, or will be, selected at `node`. The cursor ends where it was.
    pub fn selected_at(&mut self, node: NodeId) -> Option<AtomId> {
        let start = self.context.cursor.node();
        let selected = self.context.select(self.record, node);
        self.context.go_to(self.record, start);
        let entry = selected?.atom;
        (!self.record.role(entry).is_marker()).then_some(entry)
    }

    /// An atom of the goal at `node`, or its value there if it was written as a variable.
    /// Only then does the cursor have to move.
    pub fn term_at(&mut self, node: NodeId, atom: AtomId) -> Term {
        let term = self.record.term(atom);
        if !term.is_variable() {
            return term;
        }
        let path = self.path_to(node);
        path.store().walk_at(term, path.stamp())
    }

    /// The predicate whose clauses an atom of the goal at `node` is resolved with.
    /// None for a built-in, a call into the library and a side condition.
    pub fn predicate_of(&mut self, node: NodeId, atom: AtomId) -> Option<PredicateId> {
        if self.record.role(atom) == Role::Condition {
            return None;
        }
        let term = self.term_at(node, atom);
        let symbol = self.store().symbol(term)?;
        match self.context.callee(self.record, symbol, atom) {
            Callee::Clauses(predicate) => Some(predicate),
            _ => None,
        }
    }

    /// The first `most` clauses that a call of `atom` at `node` sees.
    pub fn clauses_for(&mut self, node: NodeId, atom: AtomId, most: usize) -> Vec<ClauseId> {
        let Some(predicate) = self.predicate_of(node, atom) else {
            return Vec::new();
        };
        let database = self.database();
        let front = database.front(predicate);
        let all = front..database.end(predicate, front, node.time());
        let visible = database.visible(predicate, all, node.time());
        visible.take(most).collect()
    }

    /// The clause in the user's text that `atom` comes from. None if it comes from the query.
    pub fn written_in(&self, mut atom: AtomId) -> Option<ClauseId> {
        while self.record.introduced_by(atom) != NodeId::QUERY {
            let origin = self.record.origin(atom);
            if let Some(clause) = origin.kind.clause()
                && self.database()[clause].place.is_some()
            {
                return Some(clause);
            }
            atom = origin.selected;
        }
        None
    }

    /// Where the user wrote the clause or the query that `atom` comes from.
    pub fn place_of(&self, atom: AtomId) -> &Source {
        let clause = self.written_in(atom).map(|id| &self.database()[id]);
        let place = clause.and_then(|clause| clause.place.as_ref());
        place.unwrap_or(&self.query().place)
    }
}
