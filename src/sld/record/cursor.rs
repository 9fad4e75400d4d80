//! The one place in the tree whose bindings are in the store.
//!
//! Backtracking, breadth-first search and a learner who steps back and forth all move the cursor in
//! the same way: it undoes bindings up to the common ancestor, and makes them again downwards.

use std::ops::{Range, RangeInclusive};

use super::{NodeId, Record, SubsearchId};
use crate::term::Store;

/// A part of a path whose nodes have consecutive numbers, so that it can be handled in one piece.
/// A search that has not backtracked has a path of one leg, however long it is.
pub type Leg = Range<NodeId>;

#[derive(Debug)]
pub struct Cursor {
    /// The nodes from the query down to the current one. Each leg is the start of a `Chain` of the
    /// packed nodes, and that chain's `level` is the leg's index here.
    path: Vec<Leg>,
    /// The path has not changed down to this node since [`Cursor::take_unchanged_end`] was called.
    unchanged_end: NodeId,
}

/// How far a move of the cursor went, up and down together.
#[derive(Clone, Copy, Debug, Default)]
pub struct Distance {
    pub nodes: u64,
    pub legs: u64,
}

impl Default for Cursor {
    fn default() -> Self {
        let only_the_query = NodeId::QUERY..NodeId::QUERY.next();
        Cursor {
            path: vec![only_the_query],
            unchanged_end: NodeId::QUERY,
        }
    }
}

impl Cursor {
    /// The node at which the cursor stands.
    #[inline]
    pub fn node(&self) -> NodeId {
        let last_leg = self.path.last();
        last_leg.map_or(NodeId::QUERY, |leg| leg.end.previous())
    }

    /// Whether `node` is on the path from the query down to the cursor.
    pub fn passes(&self, record: &Record, node: NodeId) -> bool {
        let level = record.nodes.chain(node).level;
        let leg = self.path.get(level as usize);
        leg.is_some_and(|leg| leg.contains(&node))
    }

    /// Puts the bindings of `target` in the store, and no others.
    #[inline]
    pub fn go_to(&mut self, record: &Record, store: &mut Store, target: NodeId) -> Distance {
        if self.node() == target {
            return Distance::default();
        }
        self.travel(record, store, target)
    }

    fn travel(&mut self, record: &Record, store: &mut Store, target: NodeId) -> Distance {
        let (ancestor, legs_upwards) = self.way_up_from(record, target);
        let distance = distance(record, self.node(), ancestor, target);
        self.climb_to(record, store, ancestor);
        for leg in legs_upwards.into_iter().rev() {
            bind_along(record, store, leg.clone());
            self.descend(record, leg.end.previous());
        }
        distance
    }

    /// The first node above `target` that the cursor passes, and the legs up to there.
    fn way_up_from(&self, record: &Record, target: NodeId) -> (NodeId, Vec<Leg>) {
        let mut legs = Vec::new();
        let mut node = target;
        while !self.passes(record, node) {
            let chain = record.nodes.chain(node);
            match self.path.get(chain.level as usize) {
                // The path has the start of this chain, and leaves it above `node`.
                Some(shared) if shared.start == chain.first => {
                    legs.push(shared.end..node.next());
                    node = shared.end.previous();
                }
                _ => {
                    legs.push(chain.first..node.next());
                    node = chain.parent;
                }
            }
        }
        (node, legs)
    }

    /// Goes up to a node of the path, and undoes the bindings below it.
    fn climb_to(&mut self, record: &Record, store: &mut Store, ancestor: NodeId) {
        while let Some(leg) = self.path.pop() {
            let undone = leg.start.max(ancestor.next())..leg.end;
            for &(variable, _) in record.bindings_of(undone) {
                store.unbind(variable);
            }
            if leg.contains(&ancestor) {
                self.path.push(leg.start..ancestor.next());
                break;
            }
        }
        // Numbers grow along a path, so the smaller of two nodes on it is the upper one.
        self.unchanged_end = self.unchanged_end.min(ancestor);
    }

    /// Moves to a child of the current node, or further along its chain.
    /// The bindings on the way must be in the store already.
    #[inline(always)]
    pub fn descend(&mut self, record: &Record, node: NodeId) {
        let first = record.nodes.chain(node).first;
        match self.path.last_mut() {
            Some(leg) if leg.start == first => leg.end = node.next(),
            _ => self.path.push(first..node.next()),
        }
    }

    /// The last node down to which the path is the same as at the last call. With that, an index
    /// of the path needs to look only at what is new.
    pub fn take_unchanged_end(&mut self) -> NodeId {
        let here = self.node();
        std::mem::replace(&mut self.unchanged_end, here)
    }

    /// The leg that has `node`, which the cursor must pass, and all legs below it.
    pub fn legs_from(&self, record: &Record, node: NodeId) -> &[Leg] {
        &self.path[record.nodes.chain(node).level as usize..]
    }

    /// The goals of one search that are on the path and have a number in `nodes`, from the top
    /// down.
    pub fn legs(
        &self,
        record: &Record,
        subsearch: SubsearchId,
        nodes: RangeInclusive<NodeId>,
    ) -> impl Iterator<Item = Leg> {
        let start = *nodes.start();
        let end = nodes.end().next();
        let first_leg = self.path.partition_point(|leg| leg.end <= start);
        self.path[first_leg..]
            .iter()
            .take_while(move |leg| leg.start < end)
            .filter(move |leg| record.nodes.chain(leg.start).subsearch == subsearch)
            .map(move |leg| leg.start.max(start)..leg.end.min(end))
    }
}

/// The length of the way from `start` up to `ancestor` and down to `target`.
fn distance(record: &Record, start: NodeId, ancestor: NodeId, target: NodeId) -> Distance {
    let stamp = |node| u64::from(record.node(node).stamp.0);
    let level = |node| u64::from(record.nodes.chain(node).level);
    Distance {
        nodes: stamp(start) + stamp(target) - 2 * stamp(ancestor),
        legs: level(start) + level(target) - 2 * level(ancestor),
    }
}

/// Makes the bindings of the steps of `leg` again, each with the stamp of its step.
fn bind_along(record: &Record, store: &mut Store, leg: Leg) {
    let mut stamp = record.node(leg.start).stamp;
    let mut remaining = record.bindings_of(leg.clone());
    // The bindings of a step end where those of the next node start.
    let nodes = record.nodes.packed(leg.start..leg.end.next());
    let mut starts = nodes.map(|node| node.starts.binding);
    let mut start = starts.next().unwrap_or(0);
    while !remaining.is_empty() {
        let count = starts
            .next()
            .map_or(remaining.len(), |next| (next - start) as usize);
        let (own, later) = remaining.split_at(count);
        for &(variable, value) in own {
            store.bind(variable, value, stamp);
        }
        remaining = later;
        start += count as u32;
        stamp = stamp.next();
    }
}
