//! What is written on the nodes and the edges of an SLD tree.

use super::TreeBuilder;
use crate::program::ClauseId;
use crate::sld::{Alternative, Event, FailureCause, NodeId, OpenChoice, Step, StepKind};
use crate::text::{Line, Tone, prose};
use crate::view::sld::{Emphasis, kind_name};
use crate::view::{EdgeKind, TreeNode, program};

/// The untried clauses that are drawn at one goal. One more stub stands for the rest.
const MOST_STUBS: usize = 6;

impl TreeBuilder<'_, '_> {
    /// The node for the step with this `number`, and the edge that leads to it.
    pub(super) fn step_node(&mut self, step: &Step, number: u64) -> TreeNode {
        let mut node = TreeNode {
            step: Some(number),
            ..TreeNode::default()
        };
        match step.made() {
            Some(resolvent) => {
                node.edge = self.success_edge(resolvent);
                node.label = self.goal_label(resolvent, number);
            }
            None => {
                node.edge = self.failure_edge(step);
                node.label = self.failure_label(step, number);
            }
        }
        if self.is_on_marked_path(step, number) {
            node.edge_kind = EdgeKind::OnPath;
            node.edge = node.edge.toned(Tone::Path);
        } else {
            node.edge = node.edge.toned(Tone::Quiet);
        }
        node
    }

    fn is_marked_step(&self, number: u64) -> bool {
        self.marked_step.is_some() && number == self.moment.step
    }

    fn is_on_marked_path(&self, step: &Step, number: u64) -> bool {
        let leads_to_current_goal = step
            .made()
            .is_some_and(|resolvent| self.current_path.contains(&resolvent));
        self.is_marked_step(number) || (self.marked_step.is_some() && leads_to_current_goal)
    }

    /// What the step to `resolvent` used, and its σ̂ unless that is empty: `2 [y = a]`.
    fn success_edge(&mut self, resolvent: NodeId) -> Line {
        let name = match self.view.record().node(resolvent).kind {
            StepKind::Clause(clause) => self.clause_tag(clause),
            // The selected atom already says what these steps are.
            StepKind::Builtin
            | StepKind::Concluded(_)
            | StepKind::Return(_)
            | StepKind::Call
            | StepKind::Condition => Line::default(),
            kind => prose(kind_name(kind)),
        };
        match self.view.nonempty_sigma_hat(resolvent) {
            None => name,
            Some(bindings) if name.is_empty() => bindings,
            Some(bindings) => name.then(prose(" ")).then(bindings),
        }
    }

    /// The clause or the hypothesis that a step tried in vain, if it tried one.
    fn failure_edge(&self, step: &Step) -> Line {
        let record = self.view.record();
        if let Some(clause) = record.clause_of(step) {
            self.clause_tag(clause)
        } else if record.hypothesis_of(step).is_some() {
            prose("hypothesis")
        } else {
            Line::default()
        }
    }

    fn clause_tag(&self, clause: ClauseId) -> Line {
        program::tag(&self.view.search.database()[clause])
    }

    /// The goal at `node`, which the step with this `number` made.
    pub(super) fn goal_label(&mut self, node: NodeId, number: u64) -> Line {
        let record = self.view.record();
        let emphasis = Emphasis::during(self.marked_step.as_ref(), node);
        let goal = self.view.goal(node, emphasis);
        if record.is_success(node) {
            prose("✓ ").then(goal).toned(Tone::Good)
        } else if record.is_at_bound(node, number) {
            goal.then(prose(" (at the bound)").toned(Tone::Quiet))
        } else {
            goal
        }
    }

    /// `✗`, and the reason if there is a short one. Only the current step's reason has colours.
    fn failure_label(&mut self, step: &Step, number: u64) -> Line {
        let reason = match &step.event {
            Event::Unfinished(_) | Event::Failed(FailureCause::Raised(..)) => {
                return self.view.setback(step).unwrap_or_default();
            }
            Event::Failed(FailureCause::Undefined | FailureCause::NoClauses) => {
                Some(prose("no clause"))
            }
            _ => self.view.clash_in(step),
        };
        let cross = prose("✗").toned(Tone::Bad);
        match reason {
            None => cross,
            Some(reason) if self.is_marked_step(number) => cross.then(prose(" ")).then(reason),
            Some(reason) => cross.then(prose(" ")).then(reason.all(Tone::Quiet)),
        }
    }

    /// Adds a leaf for each thing that has not been tried at a choice point, if its goal is shown.
    /// `kind` says whether they are still to be tried, or have been pruned.
    pub(super) fn add_stubs(&mut self, choice: OpenChoice, kind: EdgeKind) {
        let Some(&parent) = self.index_of.get(&choice.node) else {
            return;
        };
        for edge in self.stub_edges(choice) {
            let mut stub = TreeNode {
                edge_kind: kind,
                ..TreeNode::default()
            };
            if kind == EdgeKind::Pruned {
                stub.edge = edge.all(Tone::Struck);
                stub.label = prose("pruned").toned(Tone::Bad);
            } else {
                stub.edge = edge.all(Tone::Quiet);
                stub.label = prose("?").toned(Tone::Quiet);
            }
            self.tree.add(Some(parent), stub);
        }
    }

    fn stub_edges(&mut self, choice: OpenChoice) -> Vec<Line> {
        match choice.next {
            Alternative::Clause(next) => {
                let search = &mut self.view.search;
                let untried = search.untried_clauses(choice.node, next, MOST_STUBS + 1);
                let mut edges: Vec<Line> = untried.iter().map(|&id| self.clause_tag(id)).collect();
                if let Some(one_too_many) = edges.get_mut(MOST_STUBS) {
                    *one_too_many = prose("…");
                }
                edges
            }
            Alternative::Hypothesis(_) => vec![prose("hypothesis")],
            Alternative::OtherBranch => vec![prose("other")],
            Alternative::AnotherAnswer => vec![prose("more")],
        }
    }
}
