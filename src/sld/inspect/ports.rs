//! The box model, worked out from the timeline.
//!
//! Each call is a box. The search enters it by *Call*, and leaves it by *Exit* when it is proved.
//! Backtracking comes back in by *Redo*, and leaves by *Fail* when nothing is left. An error leaves
//! by *Exception*. One step can pass many ports: a fact may complete the proofs of all its
//! ancestors, and backtracking goes through all of those again.
//!
//! A call in which the limit on depth has cut a branch off has not failed. It is left by *Unknown*.

use std::collections::VecDeque;

use super::Inspector;
use crate::program::Role;
use crate::sld::{AtomId, Committer, Event, FailureCause, Moment, NodeId, Purpose, Step};
use crate::term::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PortKind {
    Call,
    Exit,
    Redo,
    Fail,
    Exception,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Port {
    pub kind: PortKind,
    pub atom: AtomId,
    /// The atom is shown with the bindings of this node.
    pub at: NodeId,
}

/// A half of a step. The ports of its sub-search lie between the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passage {
    /// Up to the call of its atom, or back into that call.
    In,
    Out,
}

impl PortKind {
    fn of(self, atom: AtomId, at: NodeId) -> Port {
        let kind = self;
        Port { kind, atom, at }
    }
}

/// A control construct passes no port, so this many more steps are read than ports are wanted.
const SPARE_STEPS: usize = 1000;

/// The parents of the two atoms beside a proved one in its goal. They are still open, and so are
/// their ancestors.
type OpenParents = [Option<AtomId>; 2];

/// A step that backtracking goes back over.
struct Undone {
    node: NodeId,
    from: NodeId,
    /// If the step completed a condition or the goal of `once`: the atom of that construct.
    /// Backtracking does not go inside it again.
    closed: Option<AtomId>,
}

/// The goal at which backtracking stops.
#[derive(Clone, Copy)]
enum Destination {
    /// Its atom is tried again.
    ChoicePoint(NodeId),
    /// Its atom fails too.
    Top(NodeId),
}

impl Inspector<'_> {
    /// The last `most` ports of one half of the step at `moment`.
    pub fn ports(&mut self, passage: Passage, moment: Moment, most: usize) -> Vec<Port> {
        let Some(step) = self.step_at(moment) else {
            return Vec::new();
        };
        let mut ports = match passage {
            Passage::In => self.ports_on_the_way_in(moment, &step, most),
            Passage::Out => self.ports_on_the_way_out(moment, &step, most),
        };
        ports.retain(|port| !self.is_control_construct(port.atom));
        for port in &mut ports {
            if port.kind == PortKind::Fail && self.record.is_incomplete(port.at, step.time) {
                port.kind = PortKind::Unknown;
            }
        }
        ports.split_off(ports.len().saturating_sub(most))
    }

    /// The Call of the step's atom, or the ports by which backtracking comes back to it.
    fn ports_on_the_way_in(&mut self, moment: Moment, step: &Step, most: usize) -> Vec<Port> {
        let left = self.record.backtracked_from(moment);
        // The error has left the boxes already, by their Exception ports.
        if left.is_some() && self.record.is_recovery(step) {
            return Vec::new();
        }
        if !self.is_retry(moment) {
            return vec![PortKind::Call.of(step.selected, step.from)];
        }
        let Some(mut left) = left else {
            return Vec::new();
        };
        // Once the second goal of `forall` has held, its other ways are not looked at.
        if self.record.is_success(left) {
            left = self.second_goal_above(left).unwrap_or(left);
        }
        self.unwind(left, Destination::ChoicePoint(step.from), most)
    }

    fn ports_on_the_way_out(&mut self, moment: Moment, step: &Step, most: usize) -> Vec<Port> {
        match &step.event {
            &Event::Made(node) => {
                let proved = self.outermost_exits(node, most).into_iter();
                proved.map(|atom| PortKind::Exit.of(atom, node)).collect()
            }
            Event::Unfinished(_) => Vec::new(),
            Event::Failed(FailureCause::Raised(error, _)) if error.is_limit() => Vec::new(),
            Event::Failed(FailureCause::Raised(..)) => self.ports_of_error(moment, step),
            Event::Failed(_) | Event::FailedHead(_) | Event::CutOff(_) => {
                self.ports_of_failure(moment, step, most)
            }
        }
    }

    /// An error leaves the call that raised it, and every call above that up to its `catch`.
    fn ports_of_error(&mut self, moment: Moment, step: &Step) -> Vec<Port> {
        let record = self.record;
        let next = self.step_at(moment.next());
        let recovery = next.filter(|next| record.is_recovery(next));
        let catch = recovery.map(|recovery| recovery.selected);
        let caller = |port: &Port| {
            let above = record.atom_above(port.atom)?;
            Some(PortKind::Exception.of(above, record.origin(port.atom).parent))
        };
        let first = PortKind::Exception.of(step.selected, step.from);
        std::iter::successors(Some(first), caller)
            .take_while(|port| Some(port.atom) != catch)
            .collect()
    }

    /// A call fails when it has nothing left to try. If no choice point is left at all, so do the
    /// calls above it. Otherwise those fail in the next step, on its way back.
    fn ports_of_failure(&mut self, moment: Moment, step: &Step, most: usize) -> Vec<Port> {
        let nearest = self.open_choices(moment, 1).first().map(|open| open.node);
        if nearest == Some(step.from) {
            return Vec::new();
        }
        let mut ports = vec![PortKind::Fail.of(step.selected, step.from)];
        // When the second goal of `forall` fails, that is the end of the whole sub-search.
        let root = self.record[moment.subsearch].root;
        let second = self.second_goal_above(step.from);
        let has_failed = |&goal: &NodeId| !self.record.is_incomplete(goal, step.time);
        let top = second.filter(has_failed).unwrap_or(root);
        if nearest.is_none_or(|nearest| nearest < top) {
            ports.extend(self.unwind(step.from, Destination::Top(top), most));
        }
        ports
    }

    /// In the search behind `forall`: the goal, at or above `node`, that is just its second goal.
    fn second_goal_above(&self, node: NodeId) -> Option<NodeId> {
        let record = self.record;
        let subsearch = &record[record.node(node).subsearch];
        if subsearch.purpose != Purpose::Forall {
            return None;
        }
        let second = record.body(subsearch.root).next_back()?;
        let mut path = record.path_up(node);
        path.find(|&goal| record.goal(goal).next() == Some(second))
    }

    /// The last `most` ports on the way back from the goal `left`. Each step that is undone has a
    /// Redo for every call that it had completed, outermost first, and then a Fail for its own.
    fn unwind(&self, left: NodeId, to: Destination, most: usize) -> Vec<Port> {
        let undone = self.undone_steps(left, to, most.saturating_add(SPARE_STEPS));
        let ports_of = |Undone { node, from, closed }| {
            let is_retried = matches!(to, Destination::ChoicePoint(point) if point == from);
            let fails = !is_retried && closed.is_none();
            let fail = fails.then(|| PortKind::Fail.of(self.record.node(node).selected, from));
            // An atom is older than every atom inside it.
            let is_outside = move |&atom: &AtomId| closed.is_none_or(|closed| atom <= closed);
            let redone = self.exits(node).filter(is_outside);
            let redos = redone.map(move |atom| PortKind::Redo.of(atom, node));
            fail.into_iter().chain(redos)
        };
        // The list is made from its end, so that it can stop at `most`.
        let mut ports: Vec<Port> = undone
            .into_iter()
            .rev()
            .flat_map(ports_of)
            .filter(|port| !self.is_control_construct(port.atom))
            .take(most)
            .collect();
        ports.reverse();
        ports
    }

    /// The last `most` steps on that way. From a commit, it jumps to the step that opened it.
    fn undone_steps(&self, left: NodeId, to: Destination, most: usize) -> VecDeque<Undone> {
        let (Destination::ChoicePoint(end) | Destination::Top(end)) = to;
        let record = self.record;
        let depth = |node: NodeId| record.node(node).subscript.number() as usize;
        let mut commits = record.commits_until(left);
        let mut steps = VecDeque::new();
        let mut node = left;
        while node != end
            && let Some(from) = record.before(node)
        {
            while let [earlier @ .., newest] = commits
                && newest.node > node
            {
                commits = earlier;
            }
            // Steps that are far below both the end and every commit cannot be among the last.
            let next_stop = commits.last().map_or(end, |newest| newest.node.max(end));
            let too_far = depth(node).saturating_sub(depth(next_stop).saturating_add(most));
            let skipped = too_far.min(record.steps_without_branching(node));
            if skipped > 0 {
                node = node.back(skipped);
                continue;
            }
            let commit = commits.last().filter(|commit| commit.node == node);
            let by_marker = commit.filter(|commit| commit.by == Committer::Marker);
            let closed = by_marker.map(|commit| record.node(commit.opener).selected);
            if steps.len() == most {
                steps.pop_front();
            }
            steps.push_back(Undone { node, from, closed });
            node = commit.map_or(from, |commit| commit.opener);
        }
        steps
    }

    /// The atoms whose proof the step to `node` completes, innermost first.
    pub fn exits(&self, node: NodeId) -> impl Iterator<Item = AtomId> {
        let proved = self.proved_atom(node).into_iter();
        proved.flat_map(|(atom, open)| self.completed_from(atom, open))
    }

    /// The end of [`Inspector::exits`], with at least `most` calls if there are so many.
    fn outermost_exits(&mut self, node: NodeId, most: usize) -> Vec<AtomId> {
        let Some((atom, open @ [left, right])) = self.proved_atom(node) else {
            return Vec::new();
        };
        let first = self.climb(atom, left.max(right), most);
        self.completed_from(first, open).collect()
    }

    /// The selected atom of the step to `node`, if the step proves it by bringing in nothing.
    /// Whatever is still open under one of its ancestors stands next to it in the goal.
    fn proved_atom(&self, node: NodeId) -> Option<(AtomId, OpenParents)> {
        let record = self.record;
        let from = record.before(node)?;
        if record.body(node).next().is_some() {
            return None;
        }
        let selected = record.node(node).selected;
        let mut atoms = record
            .goal(from)
            .filter(|&atom| !record.role(atom).is_marker());
        let before = atoms.by_ref().take_while(|&atom| atom != selected).last();
        let after = atoms.next();
        let parent = |neighbour: Option<AtomId>| record.atom_above(neighbour?);
        Some((selected, [parent(before), parent(after)]))
    }

    /// `atom`, and its ancestors up to the first that has something open under it.
    fn completed_from(&self, atom: AtomId, mut open: OpenParents) -> impl Iterator<Item = AtomId> {
        let record = self.record;
        // Ancestors get older on the way up, so the open ones can be walked up alongside.
        let is_complete = move |&ancestor: &AtomId| {
            for still_open in &mut open {
                while let Some(newer) = *still_open
                    && newer > ancestor
                {
                    *still_open = record.atom_above(newer);
                }
            }
            !open.contains(&Some(ancestor))
        };
        std::iter::once(atom).chain(record.ancestors(atom).take_while(is_complete))
    }

    /// A conjunction, a disjunction or an if-then-else has no box, unless it was called through a
    /// variable.
    pub(super) fn is_control_construct(&self, atom: AtomId) -> bool {
        let symbol = self.store().symbol(self.record.term(atom));
        matches!(symbol, Some(Symbol::AND | Symbol::OR | Symbol::IF_THEN))
            && self.record.role(atom) != Role::Condition
    }
}
