//! The goals that the limit on depth has cut off.
//!
//! Such a goal has neither failed nor succeeded. Its last step is on the timeline all the same, so
//! that it has a place among the others. `engine/depth.rs` says which goals these are.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::{AtomId, ChoiceStack, Event, FailedHeads, NodeId, Record, SubsearchId};
use crate::program::Time;
use crate::term::Stamp;

/// Why the search does not go on at a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CutOff {
    /// It lies at the limit, and has a step to make. It may have taken a sub-search to find that.
    AtLimit(Option<SubsearchId>),
    /// The result of its call depends on a branch of this sub-search that was cut off.
    Undecided(SubsearchId),
    /// Its call depends on clauses that a branch which was cut off might have added or removed.
    ProgramInDoubt,
    /// Its call would raise an error or have an effect. But a branch that was cut off might have
    /// decided the negation or the `forall` round it, and then the call is never made.
    PerhapsUnreached,
}

impl CutOff {
    pub fn subsearch(self) -> Option<SubsearchId> {
        match self {
            CutOff::AtLimit(subsearch) => subsearch,
            CutOff::Undecided(subsearch) => Some(subsearch),
            CutOff::ProgramInDoubt | CutOff::PerhapsUnreached => None,
        }
    }
}

#[derive(Debug, Default)]
pub struct CutOffs {
    /// The first goal that was cut off, and when.
    first: Option<(NodeId, Time)>,
    /// By timeline: the steps at which a goal was cut off, in order.
    steps: FxHashMap<SubsearchId, Vec<u64>>,
    /// The goals whose selected atom may have answers that were not looked for, and since when.
    incomplete: FxHashMap<NodeId, Time>,
}

impl CutOffs {
    /// A goal that is cut off is incomplete too, so this is an estimate for both tables.
    pub fn bytes(&self) -> usize {
        const BYTES_PER_GOAL: usize = 32;
        self.incomplete.len() * BYTES_PER_GOAL
    }
}

impl Record {
    /// The first goal that was cut off, in any search.
    pub fn first_cut_off(&self) -> Option<NodeId> {
        self.cut_offs.first.map(|(goal, _)| goal)
    }

    /// Whether a goal was cut off before `node` was made.
    pub(in crate::sld) fn has_cut_off_before(&self, node: NodeId) -> bool {
        (self.cut_offs.first).is_some_and(|(_, time)| time < node.time())
    }

    /// The steps of a timeline at which a goal was cut off, in order.
    pub fn cut_off_steps(&self, subsearch: SubsearchId) -> &[u64] {
        let steps = self.cut_offs.steps.get(&subsearch);
        steps.map_or(&[], Vec::as_slice)
    }

    /// At how many of `steps` a goal was cut off.
    pub fn cut_offs_among(&self, timeline: SubsearchId, steps: &RangeInclusive<u64>) -> u64 {
        let all = self.cut_off_steps(timeline);
        let before = all.partition_point(|step| step < steps.start());
        all[before..].partition_point(|step| step <= steps.end()) as u64
    }

    /// Whether by `time` a part of the search for the atom selected at `goal` had been left out.
    pub(in crate::sld) fn is_incomplete(&self, goal: NodeId, time: Time) -> bool {
        let since = self.cut_offs.incomplete.get(&goal);
        since.is_some_and(|&since| since <= time)
    }
}

// Writing, for the engine.
impl Record {
    /// Puts the step on the timeline of `goal`. `open` are the choice points after it.
    pub(in crate::sld) fn add_cut_off(
        &mut self,
        goal: NodeId,
        selected: AtomId,
        reason: CutOff,
        open: ChoiceStack,
    ) {
        let event = Event::CutOff(reason);
        self.add_setback(goal, selected, event, FailedHeads::default(), open);
        let subsearch = self.node(goal).subsearch;
        let step = self.attempts(subsearch).last_step();
        self.cut_offs.steps.entry(subsearch).or_default().push(step);
        let now = self.last_node().time();
        self.cut_offs.first.get_or_insert((goal, now));

        // The calls above one that was incomplete before are so already.
        let mut call = Some((goal, selected));
        while let Some((goal, atom)) = call
            && self.note_incomplete(goal)
        {
            let above = self.atom_above(atom);
            call = above.map(|above| (self.origin(atom).parent, above));
        }
    }

    /// Notes that the last step, at `goal`, has dropped the choice points from `barrier` down.
    pub(in crate::sld) fn note_dropped_choices(&mut self, goal: NodeId, barrier: Stamp) {
        let path = self.path_up(goal);
        let below: Vec<NodeId> = path
            .take_while(|&goal| self.node(goal).stamp >= barrier)
            .collect();
        for goal in below {
            self.note_incomplete(goal);
        }
    }

    /// False if that was known.
    fn note_incomplete(&mut self, goal: NodeId) -> bool {
        let is_new = !self.cut_offs.incomplete.contains_key(&goal);
        if is_new {
            let now = self.last_node().time();
            self.cut_offs.incomplete.insert(goal, now);
        }
        is_new
    }
}
