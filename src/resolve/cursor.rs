//! The one place in the tree whose bindings are in the store.
//!
//! Scrubbing, backtracking, breadth-first search and the learner's own choices all move it in the same way.

use std::ops::Range;

use super::record::Record;
use super::{AtomId, How, NodeId};
use crate::term::Store;

#[derive(Debug)]
pub struct Cursor {
    /// The nodes from the query down to the current one: the start of one chain for each level.
    path: Vec<Range<NodeId>>,
    /// By atom: the last step that selected it. Only proof trees need these, so they are noted when one asks.
    resolvers: Vec<NodeId>,
    /// The steps of the path up to this one are in `resolvers`.
    noted: NodeId,
}

impl Default for Cursor {
    fn default() -> Self {
        let start = NodeId::QUERY..NodeId::QUERY.next();
        Cursor { path: Vec::from([start]), resolvers: Vec::new(), noted: NodeId::QUERY }
    }
}

impl Cursor {
    #[inline]
    pub fn node(&self) -> NodeId {
        self.path.last().map_or(NodeId::QUERY, |leg| leg.end.previous())
    }

    pub fn passes(&self, record: &Record, node: NodeId) -> bool {
        node != NodeId::NEVER
            && self.path.get(record.nodes.chain(node).level as usize).is_some_and(|leg| leg.contains(&node))
    }

    /// The step on the current path that resolved `atom`.
    pub fn resolver(&mut self, record: &Record, atom: AtomId) -> Option<NodeId> {
        self.resolvers.resize(record.goals.next_atom().0 as usize, NodeId::NEVER);
        for leg in &self.path[record.nodes.chain(self.noted).level as usize..] {
            for step in (leg.start.max(self.noted.next()).0..leg.end.0).map(NodeId) {
                let node = record.node(step);
                if node.how != How::Root {
                    self.resolvers[node.selected.0 as usize] = step;
                }
            }
        }
        self.noted = self.node();
        Some(self.resolvers[atom.0 as usize]).filter(|&step| self.passes(record, step))
    }

    /// Undoes bindings up to the common ancestor and redoes them downwards. Gives the number of nodes passed.
    #[inline]
    pub fn go_to(&mut self, record: &Record, store: &mut Store, target: NodeId) -> u64 {
        if self.node() == target { 0 } else { self.travel(record, store, target) }
    }

    fn travel(&mut self, record: &Record, store: &mut Store, target: NodeId) -> u64 {
        let (mut downwards, mut ancestor) = (Vec::new(), target);
        while !self.passes(record, ancestor) {
            let chain = record.nodes.chain(ancestor);
            let shared = self.path.get(chain.level as usize).filter(|leg| leg.start == chain.first);
            downwards.push(shared.map_or(chain.first, |leg| leg.end)..ancestor.next());
            ancestor = shared.map_or(chain.parent, |leg| leg.end.previous());
        }
        let height = |node| u64::from(record.node(node).height.0);
        let distance = height(self.node()) + height(target) - 2 * height(ancestor);
        while let Some(leg) = self.path.pop() {
            let left = leg.start.max(ancestor.next())..leg.end;
            record.bindings_of(left).iter().for_each(|&(variable, _)| store.unbind(variable));
            if leg.contains(&ancestor) {
                self.path.push(leg.start..ancestor.next());
                break;
            }
        }
        // Numbers grow along a path.
        self.noted = self.noted.min(ancestor);
        for node in downwards.into_iter().rev().flat_map(|leg| leg.start.0..leg.end.0).map(NodeId) {
            let height = record.node(node).height;
            record.bindings(node).iter().for_each(|&(variable, value)| store.bind(variable, value, height));
            self.descend(record, node);
        }
        distance
    }

    /// Moves to a child of the current node, or further along its chain. The bindings are in the store already.
    #[inline(always)]
    pub fn descend(&mut self, record: &Record, child: NodeId) {
        match self.path.last_mut() {
            Some(leg) if record.nodes.chain(child).first != child => leg.end = child.next(),
            _ => self.path.push(child..child.next()),
        }
    }
}
