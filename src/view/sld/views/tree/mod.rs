//! The SLD tree as it stands at a moment.
//!
//! ```text
//!          q(s(y))
//!     ┌───────┼───────┐
//!     1   2 [y = a]   3
//! ✗ s ≠ 0    ✓ □      ?
//! ```
//!
//! A tree may have millions of nodes, so only a part is built. It lies round the *focus*, which is
//! the current step unless the learner has picked another. The *spine* is the path down to the
//! focus, and is always built. The rest follows, nearest first, while there is room.
//!
//! This file chooses the nodes, and [`labels`] writes them.

mod labels;

use std::collections::VecDeque;
use std::mem;
use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Marking, Reach};
use crate::sld::{Event, Moment, NodeId, OpenChoice, Step, SubsearchId};
use crate::text::{Tone, notation, prose};
use crate::view::sld::SearchView;
use crate::view::{EdgeKind, Tree, TreeNode};

/// A goal shows one attempt on each side of the focus for every so many nodes of the tree's reach.
const NODES_PER_ATTEMPT: usize = 25;

/// A tree is crowded once it has this many nodes for each of those attempts: four fifths of all.
const CROWDED_NODES_PER_ATTEMPT: usize = 20;

/// In a crowded tree, a goal shows only one in so many of those attempts.
const CROWDED_THINNING: usize = 4;

/// The current path may lie far below the focus. It is followed up for this many goals for each
/// node of the tree's reach.
const PATH_GOALS_PER_NODE: usize = 4;

/// More failed heads than this in a row are summed up in one leaf.
const MOST_DRAWN_FAILED_HEADS: u64 = 12;

/// The choice points that are drawn as pruned by one step.
const MOST_PRUNED_BY_ONE_STEP: usize = 100;

/// What the learner has done to the tree. A node is named by the step that made it, and the root
/// by step 0.
#[derive(Clone, Debug, Default)]
pub struct Browsing {
    /// The node that the view follows instead of the current one.
    pub picked: Option<u64>,
    /// The nodes whose children are hidden.
    pub folded: FxHashSet<u64>,
}

/// The path down to the focus, as far up as it is within reach.
struct Spine {
    /// Its highest goal, which is the root of the tree that is built.
    top: NodeId,
    /// The step that made that goal, which is 0 for the true root.
    top_step: u64,
    /// For each goal above the focus, the step that leads towards it.
    steps: FxHashMap<NodeId, u64>,
}

impl SearchView<'_> {
    pub fn sld_tree(
        &mut self,
        moment: Moment,
        reach: Reach,
        browsing: &Browsing,
        marking: Marking,
    ) -> Tree {
        let focus = self.focus_of_tree(moment, browsing);
        let spine = self.spine_to(moment.at(focus), reach);
        let record = self.record();
        let top_stamp = record.node(spine.top).stamp;
        let current_path = record
            .path_up(record.node_at(moment))
            .take_while(|&node| record.node(node).stamp >= top_stamp)
            .take(PATH_GOALS_PER_NODE * reach.nodes)
            .collect();
        let marked_step = match marking {
            Marking::CurrentStep => self.search.step_at(moment),
            Marking::Nothing => None,
        };
        let builder = TreeBuilder {
            view: self,
            moment,
            reach,
            browsing,
            marked_step,
            spine,
            current_path,
            tree: Tree::default(),
            index_of: FxHashMap::default(),
            pruned: Vec::new(),
            spans: 0,
        };
        let mut tree = builder.build();
        if let Some(index) = tree.nodes.iter().position(|node| node.step == Some(focus)) {
            tree.focus = index;
        }
        tree
    }

    /// The step that the learner picked, if it is in the tree of `moment`. A later step is not, and
    /// nor is one of an earlier round of iterative deepening.
    fn focus_of_tree(&self, moment: Moment, browsing: &Browsing) -> u64 {
        let before_round = match moment.subsearch {
            SubsearchId::MAIN => self.record().round(moment.step).start,
            _ => 0,
        };
        let is_in_tree = |&step: &u64| step == 0 || (before_round < step && step <= moment.step);
        browsing.picked.filter(is_in_tree).unwrap_or(moment.step)
    }

    fn spine_to(&mut self, focus: Moment, reach: Reach) -> Spine {
        let record = self.record();
        let mut spine = Spine {
            top: record.node_at(focus),
            top_step: focus.step,
            steps: FxHashMap::default(),
        };
        while spine.steps.len() < reach.levels_up
            && let Some(step) = self.search.step_at(focus.at(spine.top_step))
        {
            spine.steps.insert(step.from, spine.top_step);
            spine.top = step.from;
            spine.top_step = record.moment_of(step.from).step;
        }
        spine
    }
}

struct TreeBuilder<'v, 'a> {
    view: &'v mut SearchView<'a>,
    moment: Moment,
    reach: Reach,
    browsing: &'v Browsing,
    /// The step at `moment`, if it is to stand out.
    marked_step: Option<Step>,
    spine: Spine,
    /// The current goal and those above it.
    current_path: FxHashSet<NodeId>,
    tree: Tree,
    /// Where each goal is in `tree`. A goal whose children are hidden is taken out again.
    index_of: FxHashMap<NodeId, usize>,
    /// The choice points that the steps in the tree have removed.
    pruned: Vec<OpenChoice>,
    /// The pieces of text in all nodes so far.
    spans: usize,
}

/// A resolvent that has been added to the tree, and whose own children have not.
struct Child {
    step: u64,
    node: NodeId,
}

impl TreeBuilder<'_, '_> {
    fn build(mut self) -> Tree {
        self.add_root();
        let beside_spine = self.grow_spine();
        self.grow_sides(beside_spine);

        let open = self.view.search.open_choices(self.moment, self.reach.nodes);
        for choice in mem::take(&mut self.pruned) {
            self.add_stubs(choice, EdgeKind::Pruned);
        }
        for choice in open {
            self.add_stubs(choice, EdgeKind::Untried);
        }
        self.tree
    }

    fn add_root(&mut self) {
        let mut label = self.goal_label(self.spine.top, self.spine.top_step);
        if self.spine.top_step > 0 {
            self.view.display.note_truncation();
            label = notation("⋮ ").toned(Tone::Quiet).then(label);
        }
        let root = TreeNode {
            label,
            step: Some(self.spine.top_step),
            edge_kind: EdgeKind::OnPath,
            ..TreeNode::default()
        };
        let index = self.tree.add(None, root);
        self.index_of.insert(self.spine.top, index);
    }

    /// Adds the children of each goal of the spine. Gives those that are not on it themselves, the
    /// nearest to the focus first.
    fn grow_spine(&mut self) -> VecDeque<NodeId> {
        let mut beside_spine = VecDeque::new();
        let mut next = Some(self.spine.top);
        while let Some(node) = next.take() {
            if self.is_folded(node) {
                self.hide_children(node);
                break;
            }
            for child in self.add_children(node) {
                if self.spine.steps.get(&node) == Some(&child.step) {
                    next = Some(child.node);
                } else {
                    beside_spine.push_front(child.node);
                }
            }
        }
        beside_spine
    }

    /// Grows the subtrees of the `pending` goals breadth-first, while there is room.
    fn grow_sides(&mut self, mut pending: VecDeque<NodeId>) {
        while let Some(node) = pending.pop_front() {
            if self.is_folded(node) {
                self.hide_children(node);
            } else if self.has_room() {
                pending.extend(self.add_children(node).into_iter().map(|child| child.node));
            } else if self.hide_children(node) {
                self.view.display.note_truncation();
            }
        }
    }

    fn has_room(&self) -> bool {
        self.tree.nodes.len() < self.reach.nodes && self.spans < self.reach.spans
    }

    /// A goal above the focus stays open, even if the learner has folded it.
    fn is_folded(&self, node: NodeId) -> bool {
        let step = self.tree.nodes[self.index_of[&node]].step;
        !self.spine.steps.contains_key(&node)
            && step.is_some_and(|step| self.browsing.folded.contains(&step))
    }

    /// Puts `[+]` after a goal instead of its children, and says whether it has any.
    fn hide_children(&mut self, node: NodeId) -> bool {
        let moment = self.moment;
        let steps = self.view.search.steps_from(node, moment, moment.step, 0);
        let has_children = !steps.attempts.is_empty();
        if has_children && let Some(index) = self.index_of.remove(&node) {
            let sign = prose(" [+]").toned(Tone::Strong);
            self.tree.nodes[index].label.append(sign);
        }
        has_children
    }

    /// Adds the steps from `node` that are nearest to the focus, and gives their resolvents.
    fn add_children(&mut self, node: NodeId) -> Vec<Child> {
        let parent = self.index_of[&node];
        let moment = self.moment;
        let around = self.spine.steps.get(&node).copied().unwrap_or(moment.step);
        let breadth = self.attempts_on_each_side();
        let steps = self.view.search.steps_from(node, moment, around, breadth);
        let is_only_attempt = steps.attempts.len() == 1 && !steps.has_earlier;

        if steps.has_earlier {
            self.add_ellipsis(parent);
        }
        let mut children = Vec::new();
        for attempt in steps.attempts {
            for number in self.abridge(parent, attempt, around) {
                let Some(step) = self.view.search.step_at(moment.at(number)) else {
                    continue;
                };
                // Even with failed heads hidden, a goal that nothing fits ends in a failure leaf.
                let is_needed = number == moment.step || number == around || is_only_attempt;
                let is_failed_head = matches!(step.event, Event::FailedHead(_));
                if self.view.display.failed_heads || is_needed || !is_failed_head {
                    children.extend(self.add_step(parent, &step, number));
                }
            }
        }
        if steps.has_later {
            self.add_ellipsis(parent);
        }
        children
    }

    fn attempts_on_each_side(&self) -> usize {
        let attempts = self.reach.nodes / NODES_PER_ATTEMPT;
        if self.tree.nodes.len() > CROWDED_NODES_PER_ATTEMPT * attempts {
            attempts / CROWDED_THINNING
        } else {
            attempts
        }
    }

    /// The steps of `attempt` that may get a node. Of a long attempt these are only the step
    /// `around` and the last, and one leaf under `parent` counts the others.
    fn abridge(&mut self, parent: usize, attempt: RangeInclusive<u64>, around: u64) -> Vec<u64> {
        let shows_failed_heads = self.view.display.failed_heads;
        let (first, last) = attempt.into_inner();
        if shows_failed_heads && last - first <= MOST_DRAWN_FAILED_HEADS {
            return (first..=last).collect();
        }
        let kept = if (first..last).contains(&around) {
            vec![around, last]
        } else {
            vec![last]
        };
        if shows_failed_heads {
            let left_out = last + 1 - first - kept.len() as u64;
            self.add_remark(parent, &format!("✗ {left_out} heads"));
        }
        kept
    }

    /// Adds the step with this `number`, and gives its resolvent if it has one.
    fn add_step(&mut self, parent: usize, step: &Step, number: u64) -> Option<Child> {
        let child = self.step_node(step, number);
        self.spans += child.label.spans.len() + child.edge.spans.len();
        let index = self.tree.add(Some(parent), child);

        let node = step.made()?;
        self.index_of.insert(node, index);
        let moment = self.moment.at(number);
        let pruned = self.view.search.pruned(moment, MOST_PRUNED_BY_ONE_STEP);
        self.pruned.extend(pruned);
        Some(Child { step: number, node })
    }

    fn add_ellipsis(&mut self, parent: usize) {
        self.view.display.note_truncation();
        self.add_remark(parent, "…");
    }

    /// Adds a leaf that stands for no step.
    fn add_remark(&mut self, parent: usize, text: &str) {
        let leaf = TreeNode {
            label: prose(text).toned(Tone::Quiet),
            ..TreeNode::default()
        };
        self.tree.add(Some(parent), leaf);
    }
}
