//! The one place in the tree whose bindings are in the store.
//!
//! Scrubbing, backtracking, breadth-first search and the learner's own choices all move it in the same way.

use std::ops::{Range, RangeInclusive};

use super::Record;
use crate::sld::{AtomId, NodeId, StepKind, SubsearchId};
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
        Cursor {
            path: Vec::from([start]),
            resolvers: Vec::new(),
            noted: NodeId::QUERY,
        }
    }
}

impl Cursor {
    #[inline]
    pub fn node(&self) -> NodeId {
        self.path
            .last()
            .map_or(NodeId::QUERY, |leg| leg.end.previous())
    }

    pub fn passes(&self, record: &Record, node: NodeId) -> bool {
        node != NodeId::NEVER
            && self
                .path
                .get(record.nodes.chain(node).level as usize)
                .is_some_and(|leg| leg.contains(&node))
    }

    /// The step on the current path that resolved `atom`.
    pub fn resolver(&mut self, record: &Record, atom: AtomId) -> Option<NodeId> {
        self.note_resolvers(record);
        Some(self.resolvers[atom.0 as usize]).filter(|&step| self.passes(record, step))
    }

    pub(in crate::sld) fn note_resolvers(&mut self, record: &Record) {
        self.resolvers
            .resize(record.goals.next_atom().0 as usize, NodeId::NEVER);
        for leg in &self.path[record.nodes.chain(self.noted).level as usize..] {
            // The root of a sub-search stands for its atom's call, not for its proof.
            let first = if record.node(leg.start).kind == StepKind::Root {
                leg.start.next()
            } else {
                leg.start
            };
            let first = first.max(self.noted.next());
            if first < leg.end {
                for (step, row) in (first.0..).zip(record.nodes.rows(first..leg.end)) {
                    self.resolvers[row.selected.0 as usize] = NodeId(step);
                }
            }
        }
        self.noted = self.node();
    }

    /// Undoes bindings up to the common ancestor and redoes them downwards. Gives the work that this took.
    #[inline]
    pub fn go_to(&mut self, record: &Record, store: &mut Store, target: NodeId) -> u64 {
        if self.node() == target {
            0
        } else {
            self.travel(record, store, target)
        }
    }

    fn travel(&mut self, record: &Record, store: &mut Store, target: NodeId) -> u64 {
        let (mut downwards, mut ancestor) = (Vec::new(), target);
        while !self.passes(record, ancestor) {
            let chain = record.nodes.chain(ancestor);
            let shared = self
                .path
                .get(chain.level as usize)
                .filter(|leg| leg.start == chain.first);
            downwards.push(shared.map_or(chain.first, |leg| leg.end)..ancestor.next());
            ancestor = shared.map_or(chain.parent, |leg| leg.end.previous());
        }
        let stamp = |node| u64::from(record.node(node).stamp.0);
        let level = |node| u64::from(record.nodes.chain(node).level);
        let between = |measure: &dyn Fn(NodeId) -> u64| {
            measure(self.node()) + measure(target) - 2 * measure(ancestor)
        };
        let work = between(&stamp) + 6 * between(&level);
        while let Some(leg) = self.path.pop() {
            let left = leg.start.max(ancestor.next())..leg.end;
            record
                .bindings_of(left)
                .iter()
                .for_each(|&(variable, _)| store.unbind(variable));
            if leg.contains(&ancestor) {
                self.path.push(leg.start..ancestor.next());
                break;
            }
        }
        // Numbers grow along a path.
        self.noted = self.noted.min(ancestor);
        for leg in downwards.into_iter().rev() {
            let (mut stamp, mut rows) = (
                record.node(leg.start).stamp,
                record.nodes.rows(leg.start..leg.end.next()),
            );
            let mut bindings = record.bindings_of(leg.clone());
            let mut start = rows.next().map_or(0, |row| row.starts.binding);
            while !bindings.is_empty() {
                let count = rows.next().map_or(bindings.len(), |next| {
                    (next.starts.binding - start) as usize
                });
                let (own, later) = bindings.split_at(count);
                own.iter()
                    .for_each(|&(variable, value)| store.bind(variable, value, stamp));
                (bindings, start, stamp) = (later, start + count as u32, stamp.next());
            }
            self.descend(record, leg.end.previous());
        }
        work
    }

    /// Moves to a child of the current node, or on along its chain. The bindings are in the store already.
    #[inline(always)]
    pub fn descend(&mut self, record: &Record, node: NodeId) {
        let first = record.nodes.chain(node).first;
        match self.path.last_mut() {
            Some(leg) if leg.start == first => leg.end = node.next(),
            _ => self.path.push(first..node.next()),
        }
    }

    /// The goals of one search on the current path whose numbers are in `nodes`, as ranges from the top down.
    pub fn legs(
        &self,
        record: &Record,
        subsearch: SubsearchId,
        nodes: RangeInclusive<NodeId>,
    ) -> impl Iterator<Item = Range<NodeId>> {
        let (start, end) = (*nodes.start(), nodes.end().next());
        let legs = self.path[self.path.partition_point(|leg| leg.end <= start)..].iter();
        legs.take_while(move |leg| leg.start < end)
            .filter(move |leg| record.nodes.chain(leg.start).subsearch == subsearch)
            .map(move |leg| leg.start.max(start)..leg.end.min(end))
    }
}
