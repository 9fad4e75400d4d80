//! Which nodes are in a tree.
//!
//! The *spine* is the path down to the focus, and is always built. The other goals get their
//! children while there is room, those first that were made nearest in time to the focus. So the
//! steps before and after the focus are in the tree too.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::{Origin, Part, SldTree};
use crate::sld::{Moment, NodeId, Step, SubsearchId};
use crate::text::{Tone, notation, prose};
use crate::view::TreeNode;
use crate::view::sld::SearchView;

/// A goal shows one attempt on each side of the focus for every so many nodes of the tree's reach.
const NODES_PER_ATTEMPT: usize = 15;

/// More failed heads than this in a row are summed up in one leaf.
const MOST_DRAWN_FAILED_HEADS: u64 = 30;

pub(super) struct TreeBuilder<'v, 'a> {
    pub view: &'v mut SearchView<'a>,
    pub part: Part<'v>,
    pub tree: SldTree,
    /// Where each goal is in the figure, once it has all its later children there.
    pub opened: FxHashMap<NodeId, usize>,
    /// For each goal above the focus, the node under it that leads there.
    spine: FxHashMap<NodeId, Moment>,
    /// The goal of the focus.
    centre: NodeId,
    /// The goals that have not got their children yet, nearest first, each with its index.
    pending: BinaryHeap<Reverse<(usize, NodeId, usize)>>,
    /// The pieces of text in all nodes so far.
    spans: usize,
    /// How many of the goals in the tree were made after the focus.
    later_goals: usize,
}

impl SearchView<'_> {
    pub fn sld_tree(&mut self, part: Part) -> SldTree {
        let (top, spine) = self.spine_to(part);
        let mut builder = TreeBuilder {
            centre: self.record().node_at(part.focus),
            view: self,
            part,
            tree: SldTree::default(),
            opened: FxHashMap::default(),
            spine,
            pending: BinaryHeap::new(),
            spans: 0,
            later_goals: 0,
        };
        builder.add_root(top);
        while let Some(Reverse((_, goal, index))) = builder.pending.pop() {
            builder.open(goal, index);
        }
        builder.add_untried_branches();
        builder.tree
    }

    /// The highest node that is within reach above the focus, and the way down from it.
    fn spine_to(&mut self, part: Part) -> (Moment, FxHashMap<NodeId, Moment>) {
        let mut top = part.focus;
        let mut spine = FxHashMap::default();
        while spine.len() < part.reach.levels_up
            && let Some(goal) = self.goal_above(top)
        {
            spine.insert(goal, top);
            top = self.record().moment_of(goal);
        }
        (top, spine)
    }
}

impl TreeBuilder<'_, '_> {
    fn add_root(&mut self, top: Moment) {
        let goal = self.view.record().node_at(top);
        let mut root = TreeNode::labelled(self.view.goal_label(goal));
        let has_parent = self.view.goal_above(top).is_some();
        if has_parent {
            self.view.display.note_truncation();
            root.edge = notation("⋮").toned(Tone::Quiet);
        }
        let index = self.add_goal(None, root, goal, top);
        self.tree.origins[index].is_at_border = has_parent;
    }

    /// Adds a node that stands for no step, and appears with `shown_by`.
    pub fn add(&mut self, parent: Option<usize>, node: TreeNode, shown_by: Moment) -> usize {
        self.spans += node.label.spans.len() + node.edge.spans.len();
        self.tree.origins.push(Origin {
            step: None,
            shown_by,
            notes_by: shown_by,
            parent,
            is_at_border: false,
        });
        self.tree.figure.add(parent, node)
    }

    fn add_step(&mut self, parent: Option<usize>, node: TreeNode, step: Moment) -> usize {
        let index = self.add(parent, node, step);
        self.tree.origins[index].step = Some(step);
        self.tree.index_of.insert(step, index);
        index
    }

    fn add_goal(
        &mut self,
        parent: Option<usize>,
        node: TreeNode,
        goal: NodeId,
        step: Moment,
    ) -> usize {
        let index = self.add_step(parent, node, step);
        let distance = if self.spine.contains_key(&goal) {
            0
        } else {
            goal.index().abs_diff(self.centre.index())
        };
        self.later_goals += usize::from(goal > self.centre);
        self.pending.push(Reverse((distance, goal, index)));
        index
    }

    pub fn is_within_horizon(&self, step: Moment) -> bool {
        self.view.record().order_of(step) <= self.part.horizon
    }

    /// The last step of a timeline that may have something in the tree. If that step ends beyond
    /// the horizon, a part of its sub-search may still be within.
    pub fn last_moment_of(&self, subsearch: SubsearchId) -> Moment {
        let record = self.view.record();
        let last = record.first_moment_after(subsearch, self.part.horizon);
        if subsearch != SubsearchId::MAIN {
            return last;
        }
        let round = self.view.round_shown_at(self.part.moment);
        last.at(last.step.min(*round.end()))
    }

    /// Gives the goal at `index` its children, or a sign that they are left out, or its ending.
    fn open(&mut self, goal: NodeId, index: usize) {
        let record = self.view.record();
        let last = self.last_moment_of(record.node(goal).subsearch);
        let around = self.step_to_look_around(goal, last);
        let breadth = self.part.reach.nodes / NODES_PER_ATTEMPT;
        let steps = self.view.search.steps_from(goal, last, around, breadth);

        let first_child = self.first_child(last, &steps.attempts);
        if let Some(first_child) = first_child
            && !self.may_open(goal, index)
        {
            self.hide_children(index, first_child);
            return;
        }
        let ends = steps.attempts.iter().map(|attempt| last.at(*attempt.end()));
        let mut ends: Vec<Moment> = ends.collect();
        if steps.has_earlier
            && let Some(first) = steps.attempts.first()
        {
            self.add_ellipsis(index, last.at(*first.start()).previous());
        }
        for attempt in steps.attempts {
            self.add_attempt(index, last, attempt, around);
        }
        if steps.has_later
            && let Some(end) = ends.last()
        {
            self.add_ellipsis(index, end.next());
            return;
        }
        self.opened.insert(goal, index);
        ends.retain(|&end| self.is_within_horizon(end));
        let has_resolvent = steps.has_earlier || ends.iter().any(|&end| self.has_succeeded(end));
        match ends.last() {
            None => self.end_unresolved(goal, index),
            Some(&end) if has_resolvent => self.end_after_resolvents(index, end),
            Some(&end) => self.end_without_resolvent(goal, index, end),
        }
    }

    fn has_succeeded(&mut self, step: Moment) -> bool {
        let step = self.view.search.step_at(step);
        step.is_some_and(|step| step.made().is_some())
    }

    /// Of a goal with very many attempts, those near this step are shown.
    fn step_to_look_around(&self, goal: NodeId, last: Moment) -> u64 {
        let record = self.view.record();
        let towards_focus = match self.spine.get(&goal) {
            Some(below) if below.step == 0 => record.moment_of_call(below.subsearch),
            Some(&below) => below,
            None => self.part.focus,
        };
        if towards_focus.subsearch == last.subsearch {
            towards_focus.step
        } else {
            0
        }
    }

    /// The step with which the first thing under a goal appears, if anything is under it.
    fn first_child(&mut self, last: Moment, attempts: &[RangeInclusive<u64>]) -> Option<Moment> {
        let child_of = |attempt: &RangeInclusive<u64>| {
            let first = if self.view.display.failed_heads {
                last.at(*attempt.start())
            } else {
                last.at(*attempt.end())
            };
            let step = self.view.search.step_at(first)?;
            let own_node = self.view.has_node(&step).then_some(first);
            self.boxes_of(&step, first).first().copied().or(own_node)
        };
        let first = attempts.iter().find_map(child_of)?;
        self.is_within_horizon(first).then_some(first)
    }

    /// A goal above the focus is open, even if the learner has folded it.
    fn may_open(&self, goal: NodeId, index: usize) -> bool {
        let reach = self.part.reach;
        let has_room = self.tree.origins.len() < reach.nodes
            && self.spans < reach.spans
            && (goal < self.centre || self.later_goals < reach.later_nodes);
        let is_wanted = !self.is_folded(index) && (has_room || goal == self.centre);
        is_wanted || self.spine.contains_key(&goal)
    }

    fn is_folded(&self, index: usize) -> bool {
        let step = self.tree.origins[index].step;
        step.is_some_and(|step| self.part.folded.contains(&step))
    }

    fn hide_children(&mut self, index: usize, first_child: Moment) {
        if !self.is_folded(index) {
            self.view.display.note_truncation();
            self.tree.origins[index].is_at_border = true;
        }
        self.add_notes(index, vec![prose("[+]").toned(Tone::Strong)], first_child);
    }

    /// Adds the nodes of one attempt. `timeline` is any moment of its search.
    fn add_attempt(
        &mut self,
        parent: usize,
        timeline: Moment,
        attempt: RangeInclusive<u64>,
        around: u64,
    ) {
        for number in self.abridge(parent, timeline, attempt, around) {
            let moment = timeline.at(number);
            let Some(step) = self.view.search.step_at(moment) else {
                continue;
            };
            for root in self.boxes_of(&step, moment) {
                let goal = self.view.record().node_at(root);
                let mut node = TreeNode::labelled(self.view.goal_label(goal));
                node.is_boxed = true;
                // Without these words, the box would look like one more branch of its caller.
                node.edge = prose("inner search").toned(Tone::Quiet);
                self.add_goal(Some(parent), node, goal, root);
            }
            if !self.view.has_node(&step) || !self.is_within_horizon(moment) {
                continue;
            }
            let node = self.view.step_node(&step);
            match step.made() {
                Some(goal) => self.add_goal(Some(parent), node, goal, moment),
                None => self.add_step(Some(parent), node, moment),
            };
        }
    }

    /// The roots of the searches that `step` ran, and that are drawn.
    fn boxes_of(&self, step: &Step, moment: Moment) -> Vec<Moment> {
        let searches = self.view.record().searches_shown_in(step, moment);
        let roots = searches.into_iter();
        let roots = roots.map(|subsearch| Moment { subsearch, step: 0 });
        roots.filter(|&root| self.is_within_horizon(root)).collect()
    }

    /// The steps of `attempt` that may get a node. Of a long attempt these are only the step
    /// `around` and the last, and one leaf under `parent` stands for the others.
    fn abridge(
        &mut self,
        parent: usize,
        timeline: Moment,
        attempt: RangeInclusive<u64>,
        around: u64,
    ) -> Vec<u64> {
        let (first, last) = attempt.into_inner();
        if !self.view.display.failed_heads {
            return vec![last];
        }
        if last - first <= MOST_DRAWN_FAILED_HEADS {
            return (first..=last).collect();
        }
        let mut kept = vec![last];
        if (first..last).contains(&around) {
            kept.insert(0, around);
        }
        let left_out = last + 1 - first - kept.len() as u64;
        let remark = prose(format!("✗ {left_out} heads")).toned(Tone::Quiet);
        self.add(Some(parent), TreeNode::labelled(remark), timeline.at(last));
        kept
    }

    fn add_ellipsis(&mut self, parent: usize, shown_by: Moment) {
        self.view.display.note_truncation();
        let ellipsis = TreeNode::labelled(prose("…").toned(Tone::Quiet));
        self.add(Some(parent), ellipsis, shown_by);
    }
}
