//! The box model: Call, Exit, Redo and Fail, derived from the timeline.

use super::{AtomId, Event, How, Moment, NodeId, Role, Search, Step, Why};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PortKind {
    Call,
    Exit,
    Redo,
    Fail,
    Exception,
}

#[derive(Clone, Copy, Debug)]
pub struct Port {
    pub kind: PortKind,
    pub atom: AtomId,
    /// The atom is shown with the bindings of this node.
    pub at: NodeId,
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
            Event::Made(node) => {
                ports.extend(self.exits(node).into_iter().map(|atom| Port { kind: PortKind::Exit, atom, at: node }))
            }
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

    /// The ports on the way back from the goal `left` to the backtracking point `to`, or out of the whole search.
    fn unwind(&self, left: NodeId, to: Option<NodeId>, most: usize) -> Vec<Port> {
        let record = &self.record;
        let mut ports = Vec::new();
        // Backtracking does not go into the boxes to the left of a cut: the call that the cut is in fails at once.
        let mut cut_in: Option<AtomId> = None;
        for node in record.path_up(left).take_while(|&node| Some(node) != to) {
            let (Some(from), selected) = (record.before(node), record.node(node).selected) else { break };
            let is_past_cut = cut_in.is_none_or(|call| call == selected) || Some(from) == to;
            if cut_in.is_none() {
                ports.extend(self.exits(node).into_iter().rev().map(|atom| Port {
                    kind: PortKind::Redo,
                    atom,
                    at: node,
                }));
            }
            if is_past_cut && Some(from) != to {
                ports.push(Port { kind: PortKind::Fail, atom: selected, at: from });
            }
            if record.node(node).how == How::Cut && cut_in.is_none() {
                cut_in =
                    Some(record.ancestors(selected).find(|&atom| !self.is_control_construct(atom)).unwrap_or(selected));
            } else if is_past_cut {
                cut_in = None;
            }
            if ports.len() > most.saturating_mul(2).max(1024) {
                ports.drain(..ports.len() - most);
            }
        }
        ports
    }

    /// The atoms whose proof the step to `node` completes, innermost first.
    pub fn exits(&self, node: NodeId) -> Vec<AtomId> {
        let record = &self.record;
        let (Some(from), None) = (record.before(node), record.body(node).next()) else { return Vec::new() };
        let selected = record.node(node).selected;
        // What is still open under an ancestor stands next to the selected atom in the goal.
        let atoms = || record.goal(from).filter(|&atom| !record.goals.role(atom).is_marker());
        let neighbours =
            [atoms().take_while(|&atom| atom != selected).last(), atoms().skip_while(|&atom| atom != selected).nth(1)];
        let mut open = neighbours.map(|neighbour| neighbour.and_then(|atom| record.atom_above(atom)));
        let is_complete = |&ancestor: &AtomId| {
            for above in &mut open {
                while above.is_some_and(|above| above > ancestor) {
                    *above = above.and_then(|atom| record.atom_above(atom));
                }
            }
            !open.contains(&Some(ancestor))
        };
        std::iter::once(selected).chain(record.ancestors(selected).take_while(is_complete)).collect()
    }

    fn is_control_construct(&self, atom: AtomId) -> bool {
        use crate::term::Symbol;
        let is_control = matches!(self.store.symbol(self.record.term(atom)), Some(Symbol::OR | Symbol::IF_THEN));
        is_control && self.record.goals.role(atom) != Role::Condition
    }
}
