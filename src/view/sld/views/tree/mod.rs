//! The SLD tree as it stands at a moment.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::goal::Emphasis;
use super::proof::Reach;
use super::{SearchView, step};
use crate::sld::{Alternative, Event, FailureCause, Moment, NodeId, OpenChoice, Step, StepKind};
use crate::text::{Line, Tone, notation, prose};
use crate::view::{Tree, TreeNode, Twig, program};

/// What the learner has done to the tree. A node is named by the step that made it.
#[derive(Clone, Debug, Default)]
pub struct Browsing {
    /// The node that the view follows instead of the current one.
    pub picked: Option<u64>,
    pub folded: FxHashSet<u64>,
}

/// Untried clauses that are drawn at one goal.
const MOST_STUBS: usize = 6;

struct Growing<'b> {
    tree: Tree,
    moment: Moment,
    marked: bool,
    /// Children on each side of the one that is followed.
    breadth: usize,
    browsing: &'b Browsing,
    /// The goals from the current one up.
    current_path: FxHashSet<NodeId>,
    /// For each goal above the followed node: the step that leads there.
    towards_focus: FxHashMap<NodeId, u64>,
    index_of: FxHashMap<NodeId, usize>,
    pruned: Vec<OpenChoice>,
    spans: usize,
}

impl SearchView<'_> {
    /// With `marked`, the current step stands out.
    pub fn tree(
        &mut self,
        moment: Moment,
        reach: Reach,
        browsing: &Browsing,
        marked: bool,
    ) -> Tree {
        let round_start = if moment.subsearch == crate::sld::SubsearchId::MAIN {
            self.search.record().round(moment.step).start
        } else {
            0
        };
        let focus = browsing
            .picked
            .filter(|&picked| picked <= moment.step && (picked == 0 || picked > round_start))
            .unwrap_or(moment.step);
        let (mut towards_focus, mut top, mut step) = (
            FxHashMap::default(),
            self.search.record().node_at(moment.at(focus)),
            focus,
        );
        while let Some(edge) = self
            .search
            .step_at(moment.at(step))
            .filter(|_| towards_focus.len() < reach.levels_up)
        {
            towards_focus.insert(edge.from, step);
            (top, step) = (edge.from, self.search.record().moment_of(edge.from).step);
        }
        let record = self.search.record();
        let current_path = record
            .path_up(self.search.record().node_at(moment))
            .take_while(|&node| record.node(node).stamp >= record.node(top).stamp)
            .take(4 * reach.nodes)
            .collect();
        let (index_of, breadth) = (FxHashMap::from_iter([(top, 0)]), reach.nodes / 25);
        let mut growing = Growing {
            tree: Tree::default(),
            moment,
            marked,
            breadth,
            browsing,
            current_path,
            towards_focus,
            index_of,
            pruned: Vec::new(),
            spans: 0,
        };
        let above = if step > 0 {
            notation("⋮ ").toned(Tone::Quiet)
        } else {
            Line::default()
        };
        self.display
            .was_cut
            .set(self.display.was_cut.get() || step > 0);
        let label = above.then(self.goal_label(&growing, top, step));
        growing.tree.add(
            None,
            TreeNode {
                label,
                step: Some(step),
                twig: Twig::OnPath,
                ..TreeNode::default()
            },
        );
        self.grow_tree(&mut growing, top, reach);
        let open = self.search.open_choices(moment, reach.nodes);
        for (points, twig) in [
            (std::mem::take(&mut growing.pruned), Twig::Pruned),
            (open, Twig::Untried),
        ] {
            points
                .into_iter()
                .for_each(|point| self.add_stubs(&mut growing, point, twig));
        }
        let mut tree = growing.tree;
        tree.focus = tree
            .nodes
            .iter()
            .position(|node| node.step == Some(focus))
            .unwrap_or(0);
        tree
    }

    /// The way to the followed node first; then the rest, nearest first, while there is room.
    fn grow_tree(&mut self, growing: &mut Growing, top: NodeId, reach: Reach) {
        let (mut spine, mut side) = (Some(top), VecDeque::new());
        while let Some((node, is_spine)) = spine
            .take()
            .map(|node| (node, true))
            .or_else(|| side.pop_front().map(|node| (node, false)))
        {
            let index = growing.index_of[&node];
            let is_folded = !growing.towards_focus.contains_key(&node)
                && growing.tree.nodes[index]
                    .step
                    .is_some_and(|step| growing.browsing.folded.contains(&step));
            let is_full = growing.tree.nodes.len() >= reach.nodes || growing.spans >= reach.spans;
            if is_folded || !is_spine && is_full {
                if !self
                    .search
                    .steps_from(node, growing.moment, growing.moment.step, 0)
                    .attempts
                    .is_empty()
                {
                    self.display
                        .was_cut
                        .set(self.display.was_cut.get() || !is_folded);
                    growing.tree.nodes[index]
                        .label
                        .append(prose(" [+]").toned(Tone::Strong));
                    growing.index_of.remove(&node);
                }
                continue;
            }
            for (step, child) in self.add_children(growing, node) {
                match (growing.towards_focus.get(&node) == Some(&step), is_spine) {
                    (true, _) => spine = Some(child),
                    (false, true) => side.push_front(child),
                    (false, false) => side.push_back(child),
                }
            }
        }
    }

    /// Adds the steps from `node`, and gives the goals that they made.
    fn add_children(&mut self, growing: &mut Growing, node: NodeId) -> Vec<(u64, NodeId)> {
        let (moment, parent) = (growing.moment, Some(growing.index_of[&node]));
        let around = growing
            .towards_focus
            .get(&node)
            .copied()
            .unwrap_or(moment.step);
        let breadth = if growing.tree.nodes.len() > 20 * growing.breadth {
            growing.breadth / 4
        } else {
            growing.breadth
        };
        let steps = self.search.steps_from(node, moment, around, breadth);
        let runs = steps.attempts;
        let elide = |tree: &mut Tree, text: String| {
            tree.add(
                parent,
                TreeNode {
                    label: prose(text).toned(Tone::Quiet),
                    ..TreeNode::default()
                },
            )
        };
        if steps.has_earlier {
            elide(&mut growing.tree, "…".to_owned());
        }
        let mut goals = Vec::new();
        for run in &runs {
            let (first, last) = (*run.start(), *run.end());
            let is_short = self.display.misfits && last - first <= 12;
            let shown: Vec<u64> = if is_short {
                run.clone().collect()
            } else {
                Some(around)
                    .filter(|around| (first..last).contains(around))
                    .into_iter()
                    .chain([last])
                    .collect()
            };
            if self.display.misfits && !is_short {
                elide(
                    &mut growing.tree,
                    format!("✗ {} heads", last + 1 - first - shown.len() as u64),
                );
            }
            for number in shown {
                let Some(step) = self.search.step_at(moment.at(number)) else {
                    continue;
                };
                // Even with such heads hidden, a goal that nothing fits ends in a failure leaf.
                let is_needed = number == moment.step
                    || number == around
                    || runs.len() == 1 && !steps.has_earlier;
                if self.display.misfits || is_needed || !matches!(step.event, Event::FailedHead(_))
                {
                    let child = self.child(growing, &step, number);
                    growing.spans += child.label.spans.len() + child.edge.spans.len();
                    let index = growing.tree.add(parent, child);
                    growing
                        .index_of
                        .extend(step.made().map(|made| (made, index)));
                    goals.extend(step.made().map(|made| (number, made)));
                    growing
                        .pruned
                        .extend(self.search.pruned(moment.at(number), 100));
                }
            }
        }
        if steps.has_later {
            elide(&mut growing.tree, "…".to_owned());
        }
        self.display
            .was_cut
            .set(self.display.was_cut.get() || steps.has_earlier || steps.has_later);
        goals
    }

    fn child(&mut self, growing: &Growing, step: &Step, number: u64) -> TreeNode {
        let is_current = number == growing.moment.step;
        let tag = self
            .search
            .record()
            .clause_of(step)
            .map(|clause| program::tag(&self.search.database()[clause]));
        let (edge, label) = match step.made() {
            Some(node) => {
                let how = self.search.record().node(node).kind;
                let tag = tag.unwrap_or_else(|| {
                    prose(
                        if matches!(
                            how,
                            StepKind::Builtin
                                | StepKind::Concluded(_)
                                | StepKind::Return(_)
                                | StepKind::Call
                                | StepKind::Condition
                        ) {
                            ""
                        } else {
                            step::kind(how)
                        },
                    )
                });
                let bindings = if self.search.path_to(node).sigma_hat().is_empty() {
                    Line::default()
                } else {
                    self.sigma_hat(node)
                };
                (
                    Line::join(
                        [tag, bindings].into_iter().filter(|part| !part.is_empty()),
                        &prose(" "),
                    ),
                    self.goal_label(growing, node, number),
                )
            }
            None => (
                tag.or(self
                    .search
                    .record()
                    .hypothesis_of(step)
                    .map(|_| prose("hypothesis")))
                    .unwrap_or_default(),
                self.failure_label(step, is_current && growing.marked),
            ),
        };
        let is_on_path = growing.marked
            && (is_current
                || step
                    .made()
                    .is_some_and(|node| growing.current_path.contains(&node)));
        let edge = edge.toned(if is_on_path { Tone::Path } else { Tone::Quiet });
        TreeNode {
            label,
            edge,
            twig: if is_on_path {
                Twig::OnPath
            } else {
                Twig::Taken
            },
            children: Vec::new(),
            step: Some(number),
        }
    }

    fn goal_label(&mut self, growing: &Growing, node: NodeId, number: u64) -> Line {
        let current = self
            .search
            .step_at(growing.moment)
            .filter(|_| growing.marked);
        let selected = current
            .as_ref()
            .filter(|step| step.from == node)
            .map(|step| step.selected);
        let changes = current.is_some_and(|step| step.made() == Some(node));
        let goal = self.goal(
            node,
            Emphasis {
                selected,
                changes,
                final_values: None,
            },
        );
        if self.search.record().is_success(node) {
            return prose("✓ ").then(goal).toned(Tone::Good);
        }
        goal.then(
            prose(if self.search.record().is_at_bound(node, number) {
                " (at the bound)"
            } else {
                ""
            })
            .toned(Tone::Quiet),
        )
    }

    fn failure_label(&mut self, step: &Step, is_current: bool) -> Line {
        let why = match &step.event {
            Event::Unfinished(_) | Event::Failed(FailureCause::Raised(..)) => {
                return self.setback(step).unwrap_or_default();
            }
            Event::Failed(FailureCause::Undefined | FailureCause::NoClauses) => prose("no clause"),
            _ => self
                .replayed(step)
                .failure
                .map(|failure| failure.1)
                .unwrap_or_default(),
        };
        let why = if why.is_empty() {
            why
        } else {
            prose(" ").then(if is_current {
                why
            } else {
                why.all(Tone::Quiet)
            })
        };
        prose("✗").toned(Tone::Bad).then(why)
    }

    fn add_stubs(&mut self, growing: &mut Growing, point: OpenChoice, twig: Twig) {
        let Some(&parent) = growing.index_of.get(&point.node) else {
            return;
        };
        let mut edges = match point.next {
            Alternative::Clause(next) => self
                .search
                .untried_clauses(point.node, next, MOST_STUBS + 1)
                .into_iter()
                .map(|id| program::tag(&self.search.database()[id]))
                .collect(),
            Alternative::Hypothesis(_) => vec![prose("hypothesis")],
            Alternative::OtherBranch => vec![prose("other")],
            Alternative::AnotherAnswer => vec![prose("more")],
        };
        edges
            .iter_mut()
            .skip(MOST_STUBS)
            .for_each(|edge| *edge = prose("…"));
        for edge in edges {
            let (edge, label) = if twig == Twig::Pruned {
                (edge.all(Tone::Struck), prose("pruned").toned(Tone::Bad))
            } else {
                (edge.all(Tone::Quiet), prose("?").toned(Tone::Quiet))
            };
            growing.tree.add(
                Some(parent),
                TreeNode {
                    label,
                    edge,
                    twig,
                    ..TreeNode::default()
                },
            );
        }
    }
}
