//! The box model: Call, Exit, Redo and Fail, derived from the timeline.

use std::collections::VecDeque;

use super::nodes::Node;
use super::{AtomId, Event, How, Moment, NodeId, Role, Search, Step, Why};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PortKind {
    Call,
    Exit,
    Redo,
    Fail,
    Exception,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Port {
    pub kind: PortKind,
    pub atom: AtomId,
    /// The atom is shown with the bindings of this node.
    pub at: NodeId,
}

/// A control construct passes no port, so this many more steps are looked at than ports are wanted.
const SPARE: usize = 1000;

/// Atoms with an unproved atom in their body.
type Open = [Option<AtomId>; 2];

/// A step that backtracking goes back over.
struct Undone {
    node: NodeId,
    from: NodeId,
    /// The calls that it completed are entered again.
    is_redone: bool,
    fails: bool,
}

impl Search {
    /// The last `most` ports that the step at `moment` passes.
    pub fn ports(&mut self, moment: Moment, most: usize) -> Vec<Port> {
        let Some(step) = self.step_at(moment) else { return Vec::new() };
        let port = |kind, at| Port { kind, atom: step.selected, at };
        let is_retry = self.is_retry(moment);
        let mut ports = Vec::new();
        match self.backtracked_from(moment) {
            Some(_) if step.made().is_some_and(|node| self.record.node(node).how == How::Recover) => {}
            Some(left) if is_retry => ports = self.unwind(left, Some(step.from), most),
            _ if !is_retry => ports.push(port(PortKind::Call, step.from)),
            _ => {}
        }
        match step.event {
            Event::Made(node) => ports.extend(self.outermost_exits(node, most).into_iter().map(|atom| Port {
                kind: PortKind::Exit,
                atom,
                at: node,
            })),
            Event::Failed(Why::Raised(..)) => ports.push(port(PortKind::Exception, step.from)),
            Event::Unfinished(_) => {}
            _ => ports.extend(self.ports_of_failure(moment, &step, most)),
        }
        ports.retain(|port| !self.is_control_construct(port.atom));
        ports.split_off(ports.len().saturating_sub(most))
    }

    /// A call fails when it has nothing left to try. After the last step of all, so do the calls above it.
    fn ports_of_failure(&mut self, moment: Moment, step: &Step, most: usize) -> Vec<Port> {
        let points = self.points(moment, 1);
        if points.first().is_some_and(|point| point.node == step.from) {
            return Vec::new();
        }
        let mut ports = vec![Port { kind: PortKind::Fail, atom: step.selected, at: step.from }];
        if points.is_empty() {
            ports.extend(self.unwind(step.from, None, most));
        }
        ports
    }

    /// The last `most` ports on the way back from the goal `left` to the backtracking point `to`, or out of the search.
    fn unwind(&self, left: NodeId, to: Option<NodeId>, most: usize) -> Vec<Port> {
        let mut ports = Vec::new();
        for Undone { node, from, is_redone, fails } in
            self.undone_steps(left, to, most.saturating_add(SPARE)).into_iter().rev()
        {
            let failure = fails.then(|| Port { kind: PortKind::Fail, atom: self.record.node(node).selected, at: from });
            let redone = is_redone.then(|| self.exits(node)).into_iter().flatten();
            let own = failure.into_iter().chain(redone.map(|atom| Port { kind: PortKind::Redo, atom, at: node }));
            ports.extend(own.filter(|port| !self.is_control_construct(port.atom)).take(most - ports.len()));
            if ports.len() == most {
                break;
            }
        }
        ports.reverse();
        ports
    }

    /// The last `most` steps that pass a port on that way.
    fn undone_steps(&self, left: NodeId, to: Option<NodeId>, most: usize) -> VecDeque<Undone> {
        let (record, mut steps, mut node) = (&self.record, VecDeque::new(), left);
        // Backtracking does not go into the boxes to the left of a cut: the call that the cut is in fails at once.
        let mut cut_in: Option<AtomId> = None;
        let top = record.node(to.unwrap_or(record[record.node(left).scope].root)).depth.number() as usize;
        while let Some(from) = record.before(node).filter(|_| Some(node) != to) {
            // Far below, only a cut makes a difference.
            let chain = record.nodes.chain(node);
            let unseen = (record.node(node).depth.number() as usize).saturating_sub(top.saturating_add(most));
            let skipped = unseen.min(node.index() - chain.first.index());
            if skipped > 0 && cut_in.is_none() && !chain.has_cut {
                node = NodeId(node.0 - skipped as u32);
                continue;
            }
            let Node { selected, how, .. } = record.node(node);
            let is_past_cut = cut_in.is_none_or(|call| call == selected) || Some(from) == to;
            if is_past_cut {
                if steps.len() == most {
                    steps.pop_front();
                }
                steps.push_back(Undone { node, from, is_redone: cut_in.is_none(), fails: Some(from) != to });
            }
            if how == How::Cut && cut_in.is_none() {
                cut_in =
                    Some(record.ancestors(selected).find(|&atom| !self.is_control_construct(atom)).unwrap_or(selected));
            } else if is_past_cut {
                cut_in = None;
            }
            node = from;
        }
        steps
    }

    /// The atoms whose proof the step to `node` completes, innermost first.
    pub fn exits(&self, node: NodeId) -> impl Iterator<Item = AtomId> {
        self.completion(node).into_iter().flat_map(|(atom, open)| self.complete_from(atom, open))
    }

    /// The end of `exits`, with at least `most` calls if there are so many.
    fn outermost_exits(&mut self, node: NodeId, most: usize) -> Vec<AtomId> {
        let Some((atom, open)) = self.completion(node) else { return Vec::new() };
        let first = self.climb(atom, open[0].max(open[1]), most);
        self.complete_from(first, open).collect()
    }

    /// If the step to `node` proves its atom: that atom, and the parents of those next to it in the goal.
    /// Whatever is still open under an ancestor stands there.
    fn completion(&self, node: NodeId) -> Option<(AtomId, Open)> {
        let record = &self.record;
        let (Some(from), None) = (record.before(node), record.body(node).next()) else { return None };
        let selected = record.node(node).selected;
        let atoms = || record.goal(from).filter(|&atom| !record.goals.role(atom).is_marker());
        let neighbours =
            [atoms().take_while(|&atom| atom != selected).last(), atoms().skip_while(|&atom| atom != selected).nth(1)];
        Some((selected, neighbours.map(|neighbour| neighbour.and_then(|atom| record.atom_above(atom)))))
    }

    /// `atom`, and its ancestors up to one with something open under it.
    fn complete_from(&self, atom: AtomId, mut open: Open) -> impl Iterator<Item = AtomId> {
        let is_complete = move |&ancestor: &AtomId| {
            for above in &mut open {
                while above.is_some_and(|above| above > ancestor) {
                    *above = above.and_then(|atom| self.record.atom_above(atom));
                }
            }
            !open.contains(&Some(ancestor))
        };
        std::iter::once(atom).chain(self.record.ancestors(atom).take_while(is_complete))
    }

    fn is_control_construct(&self, atom: AtomId) -> bool {
        use crate::term::Symbol;
        let is_control = matches!(self.store.symbol(self.record.term(atom)), Some(Symbol::OR | Symbol::IF_THEN));
        is_control && self.record.goals.role(atom) != Role::Condition
    }
}
