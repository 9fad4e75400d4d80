//! The box model: Call, Exit, Redo, Fail and Exception, derived from the timeline.

use std::collections::VecDeque;

use crate::sld::{
    AtomId, Committer, Event, FailureCause, Moment, NodeId, Purpose, Role, Search, Step, StepKind,
};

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
    /// If it completed a condition or the goal of `once`: the atom of that construct, whose inside stays closed.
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

impl Search {
    /// The last `most` ports that the step at `moment` passes.
    pub fn ports(&mut self, moment: Moment, most: usize) -> Vec<Port> {
        let Some(step) = self.step_at(moment) else {
            return Vec::new();
        };
        let is_retry = self.is_retry(moment);
        let mut ports = Vec::new();
        match self.backtracked_from(moment) {
            Some(_) if self.is_recovery(&step) => {}
            Some(left) if is_retry => {
                // Once the second goal of `forall` has held, its other ways are not looked at.
                let held = self
                    .second_goal_above(left)
                    .filter(|_| self.record.is_success(left));
                ports = self.unwind(
                    held.unwrap_or(left),
                    Destination::ChoicePoint(step.from),
                    most,
                );
            }
            _ if !is_retry => ports.push(Port {
                kind: PortKind::Call,
                atom: step.selected,
                at: step.from,
            }),
            _ => {}
        }
        match &step.event {
            &Event::Made(node) => ports.extend(self.outermost_exits(node, most).into_iter().map(
                |atom| Port {
                    kind: PortKind::Exit,
                    atom,
                    at: node,
                },
            )),
            Event::Failed(FailureCause::Raised(error, _)) if error.is_limit() => {}
            Event::Failed(FailureCause::Raised(..)) => {
                ports.extend(self.ports_of_error(moment, &step))
            }
            Event::Unfinished(_) => {}
            _ => ports.extend(self.ports_of_failure(moment, &step, most)),
        }
        ports.retain(|port| !self.is_control_construct(port.atom));
        ports.split_off(ports.len().saturating_sub(most))
    }

    /// An error leaves the call that raised it, and every call above that up to the `catch` that takes it.
    fn ports_of_error(&mut self, moment: Moment, step: &Step) -> Vec<Port> {
        let next = self.step_at(moment.at(moment.step + 1));
        let catch = next
            .filter(|next| self.is_recovery(next))
            .map(|next| next.selected);
        let caller = |&(atom, _): &(AtomId, NodeId)| {
            Some((
                self.record.atom_above(atom)?,
                self.record.origin(atom).parent,
            ))
        };
        std::iter::successors(Some((step.selected, step.from)), caller)
            .take_while(|&(atom, _)| Some(atom) != catch)
            .map(|(atom, at)| Port {
                kind: PortKind::Exception,
                atom,
                at,
            })
            .collect()
    }

    /// Whether the step goes into the recovery goal of a `catch`.
    pub fn is_recovery(&self, step: &Step) -> bool {
        step.made()
            .is_some_and(|node| self.record.node(node).kind == StepKind::Recover)
    }

    /// A call fails when it has nothing left to try. After the last step of all, so do the calls above it.
    fn ports_of_failure(&mut self, moment: Moment, step: &Step, most: usize) -> Vec<Port> {
        let point = self.points(moment, 1).first().map(|point| point.node);
        if point == Some(step.from) {
            return Vec::new();
        }
        let mut ports = vec![Port {
            kind: PortKind::Fail,
            atom: step.selected,
            at: step.from,
        }];
        // When the second goal of `forall` fails, that is the end of the whole search.
        let top = self
            .second_goal_above(step.from)
            .unwrap_or(self.record[moment.subsearch].root);
        if point.is_none_or(|point| point < top) {
            ports.extend(self.unwind(step.from, Destination::Top(top), most));
        }
        ports
    }

    /// In the search behind `forall`: the goal, at or above `node`, that consists of just its second goal.
    fn second_goal_above(&self, node: NodeId) -> Option<NodeId> {
        let subsearch = &self.record[self.record.node(node).subsearch];
        let second = self
            .record
            .body(subsearch.root)
            .next_back()
            .filter(|_| subsearch.purpose == Purpose::Forall)?;
        self.record
            .path_up(node)
            .find(|&goal| self.record.goal(goal).next() == Some(second))
    }

    /// The last `most` ports on the way back from the goal `left`.
    fn unwind(&self, left: NodeId, to: Destination, most: usize) -> Vec<Port> {
        let mut ports = Vec::new();
        for Undone { node, from, closed } in self
            .undone_steps(left, to, most.saturating_add(SPARE))
            .into_iter()
            .rev()
        {
            let is_retried = matches!(to, Destination::ChoicePoint(point) if point == from);
            let failed = Port {
                kind: PortKind::Fail,
                atom: self.record.node(node).selected,
                at: from,
            };
            let failure = (!is_retried && closed.is_none()).then_some(failed);
            // An atom is older than every atom inside it.
            let redone = self
                .exits(node)
                .filter(|&atom| closed.is_none_or(|construct| atom <= construct));
            let own = failure.into_iter().chain(redone.map(|atom| Port {
                kind: PortKind::Redo,
                atom,
                at: node,
            }));
            ports.extend(
                own.filter(|port| !self.is_control_construct(port.atom))
                    .take(most - ports.len()),
            );
            if ports.len() == most {
                break;
            }
        }
        ports.reverse();
        ports
    }

    /// The last `most` steps on that way. From a commit it goes straight to the step that opened the committed goal.
    fn undone_steps(&self, left: NodeId, to: Destination, most: usize) -> VecDeque<Undone> {
        let (Destination::ChoicePoint(end) | Destination::Top(end)) = to;
        let record = &self.record;
        let subscript = |node: NodeId| record.node(node).subscript.number() as usize;
        let mut commits = record.commits_until(left);
        let mut steps = VecDeque::new();
        let mut node = left;
        while let Some(from) = record.before(node).filter(|_| node != end) {
            while let Some((_, earlier)) = commits
                .split_last()
                .filter(|(newest, _)| newest.node > node)
            {
                commits = earlier;
            }
            // Steps that are far below both the end and every commit cannot be among the last.
            let floor = subscript(commits.last().map_or(end, |newest| newest.node.max(end)));
            let unseen = subscript(node).saturating_sub(floor.saturating_add(most));
            let skipped = unseen.min(node.index() - record.nodes.chain(node).first.index());
            if skipped > 0 {
                node = NodeId(node.0 - skipped as u32);
                continue;
            }
            let commit = commits.last().filter(|commit| commit.node == node);
            let by_marker = commit.filter(|commit| commit.by == Committer::Marker);
            if steps.len() == most {
                steps.pop_front();
            }
            steps.push_back(Undone {
                node,
                from,
                closed: by_marker.map(|commit| record.node(commit.opener).selected),
            });
            node = commit.map_or(from, |commit| commit.opener);
        }
        steps
    }

    /// The atoms whose proof the step to `node` completes, innermost first.
    pub fn exits(&self, node: NodeId) -> impl Iterator<Item = AtomId> {
        self.completion(node)
            .into_iter()
            .flat_map(|(atom, open)| self.complete_from(atom, open))
    }

    /// The end of `exits`, with at least `most` calls if there are so many.
    fn outermost_exits(&mut self, node: NodeId, most: usize) -> Vec<AtomId> {
        let Some((atom, open)) = self.completion(node) else {
            return Vec::new();
        };
        let first = self.climb(atom, open[0].max(open[1]), most);
        self.complete_from(first, open).collect()
    }

    /// If the step to `node` proves its atom: that atom, and the parents of those next to it in the goal.
    /// Whatever is still open under an ancestor stands there.
    fn completion(&self, node: NodeId) -> Option<(AtomId, Open)> {
        let record = &self.record;
        let (Some(from), None) = (record.before(node), record.body(node).next()) else {
            return None;
        };
        let selected = record.node(node).selected;
        let atoms = || {
            record
                .goal(from)
                .filter(|&atom| !record.goals.role(atom).is_marker())
        };
        let neighbours = [
            atoms().take_while(|&atom| atom != selected).last(),
            atoms().skip_while(|&atom| atom != selected).nth(1),
        ];
        Some((
            selected,
            neighbours.map(|neighbour| neighbour.and_then(|atom| record.atom_above(atom))),
        ))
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

    /// A disjunction or an if-then-else has no box, unless it was called through a variable.
    pub(in crate::sld) fn is_control_construct(&self, atom: AtomId) -> bool {
        use crate::term::Symbol;
        let is_control = matches!(
            self.store.symbol(self.record.term(atom)),
            Some(Symbol::OR | Symbol::IF_THEN)
        );
        is_control && self.record.goals.role(atom) != Role::Condition
    }
}
