//! The one place in the tree whose bindings are in the store.
//!
//! Scrubbing, backtracking, breadth-first search and the learner's own choices all move it in the same way.

use super::record::Record;
use super::{AtomId, How, NodeId};
use crate::term::{Height, Store};

/// The nodes from the query down to the current one.
#[derive(Debug)]
pub struct Cursor {
    path: Vec<NodeId>,
}

impl Default for Cursor {
    fn default() -> Self {
        Cursor { path: vec![NodeId::QUERY] }
    }
}

impl Cursor {
    #[inline]
    pub fn node(&self) -> NodeId {
        self.path.last().copied().unwrap_or(NodeId::QUERY)
    }

    /// The step on the current path that made the bindings with this stamp.
    pub fn step_at(&self, height: Height) -> Option<NodeId> {
        self.path.get(height.0 as usize).copied()
    }

    pub fn passes(&self, record: &Record, node: NodeId) -> bool {
        node != NodeId::NEVER && self.step_at(record[node].height) == Some(node)
    }

    /// The step on the current path that resolved `atom`.
    pub fn resolver(&self, record: &Record, atom: AtomId) -> Option<NodeId> {
        Some(record.goals.atom(atom).resolved_by).filter(|&step| self.passes(record, step))
    }

    /// Undoes bindings up to the common ancestor and redoes them downwards. Gives the number of nodes passed.
    #[inline]
    pub fn go_to(&mut self, record: &mut Record, store: &mut Store, target: NodeId) -> u64 {
        if self.node() == target { 0 } else { self.travel(record, store, target) }
    }

    fn travel(&mut self, record: &mut Record, store: &mut Store, target: NodeId) -> u64 {
        let mut downwards = Vec::new();
        let mut ancestor = target;
        while !self.passes(record, ancestor) {
            downwards.push(ancestor);
            ancestor = record[ancestor].parent;
        }
        let left = self.path.drain(record[ancestor].height.0 as usize + 1..);
        let distance = left.len() + downwards.len();
        for node in left {
            record.bindings(node).iter().for_each(|&(variable, _)| store.unbind(variable));
        }
        for node in downwards.into_iter().rev() {
            record
                .bindings(node)
                .iter()
                .for_each(|&(variable, value)| store.bind(variable, value, record[node].height));
            self.descend(record, node);
        }
        distance as u64
    }

    /// Moves to a child of the current node whose bindings are in the store already.
    #[inline]
    pub fn descend(&mut self, record: &mut Record, child: NodeId) {
        if record[child].how != How::Root {
            record.goals.set_resolved(record[child].selected, child);
        }
        self.path.push(child);
    }
}
