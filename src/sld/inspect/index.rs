//! Links that only the views need, so the search itself does not make them.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use crate::sld::{AtomId, Moment, NodeId, Search, StepKind, SubsearchId};

/// Levels of a proof tree between two milestones.
const MILE: u32 = 256;
/// A sub-search with fewer entries gets its links when it is opened.
const LONG_SUBSEARCH: usize = 10_000;

#[derive(Debug, Default)]
pub struct Index {
    /// By node: the last entry that starts from it, plus 1.
    last_entry: Vec<u32>,
    /// By scope and entry: the entry before it from the same node, plus 1.
    earlier_entry: rustc_hash::FxHashMap<SubsearchId, Vec<u32>>,
    /// By node.
    levels: Vec<Level>,
}

impl Index {
    /// A node has about one entry, and one atom whose resolver the cursor notes.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.levels) + 3 * size_of_val(&*self.last_entry)
    }
}

/// Where the body atoms of a step are in the proof tree.
#[derive(Clone, Copy, Debug)]
struct Level {
    depth: u32,
    /// Their nearest ancestor whose depth is a multiple of `MILE`, unless their own depth is 0.
    milestone: AtomId,
}

impl Search {
    /// The runs of steps that start from `node`, up to `moment` and in its round, earliest first: at most `reach` on
    /// each side of the step `around`. Also says whether runs were left out before and after those.
    pub fn steps_from(
        &mut self,
        node: NodeId,
        moment: Moment,
        around: u64,
        reach: usize,
    ) -> (bool, Vec<RangeInclusive<u64>>, bool) {
        self.index_entries(moment.subsearch);
        let (newest, middle) = (
            self.entry_at(moment).0 as u32,
            self.entry_at(moment.at(around)).0 as u32,
        );
        let (mut entries, mut left_out_after) = (VecDeque::new(), false);
        let mut linked = self
            .linked_entries(moment, self.index.last_entry[node.index()])
            .skip_while(|&entry| entry > newest)
            .peekable();
        while let Some(entry) = linked.next_if(|&entry| entry > middle) {
            entries.push_back(entry);
            left_out_after |= entries.len() > reach && entries.pop_front().is_some();
        }
        entries.extend(linked.by_ref().take(reach + 1));
        let entries = entries
            .iter()
            .rev()
            .filter_map(|&entry| self.record[moment.subsearch].entries.get(entry as usize));
        let mut runs: Vec<_> = entries
            .filter(|entry| entry.start <= moment.step)
            .map(|entry| entry.start..=moment.step.min(entry.end))
            .collect();
        if self.entry_at(moment).1.is_none() && moment.step > 0 && self.node_at(moment) == node {
            runs.push(moment.step..=moment.step);
        }
        (linked.next().is_some(), runs, left_out_after)
    }

    /// Whether something was tried before `moment` at the goal that its step starts from.
    pub fn is_retry(&mut self, moment: Moment) -> bool {
        self.index_entries(moment.subsearch);
        let link = match self.entry_at(moment) {
            (index, Some(_)) => self.index.earlier_entry[&moment.subsearch][index],
            (_, None) => self.index.last_entry[self.node_at(moment).index()],
        };
        *self.run_around(moment).start() < moment.step
            || self.linked_entries(moment, link).next().is_some()
    }

    /// The entries from one node, latest first, back to the start of the round that `moment` is in.
    fn linked_entries(&self, moment: Moment, link: u32) -> impl Iterator<Item = u32> + '_ {
        let round_start = if moment.subsearch == SubsearchId::MAIN {
            self.round(moment.step).1
        } else {
            0
        };
        let first = self.entry_at(moment.at(round_start + 1)).0 as u32;
        let earlier = &self.index.earlier_entry[&moment.subsearch];
        std::iter::successors(link.checked_sub(1), |&entry| {
            earlier[entry as usize].checked_sub(1)
        })
        .take_while(move |&entry| entry >= first)
    }

    /// Makes the views' links for the search so far, so that no later frame waits for all of them at once.
    pub fn prepare_views(&mut self) {
        self.index_entries(SubsearchId::MAIN);
        let running = self.record.node(self.record.last_node()).subsearch;
        if self.record[running].entries.len() > LONG_SUBSEARCH {
            self.index_entries(running);
        }
        self.index_levels(self.record.last_node());
        self.cursor.note_resolvers(&self.record);
    }

    fn index_entries(&mut self, subsearch: SubsearchId) {
        let mut index = std::mem::take(&mut self.index);
        index.last_entry.resize(self.record.nodes.len(), 0);
        let earlier = index.earlier_entry.entry(subsearch).or_default();
        for entry in self.record[subsearch].entries.from(earlier.len()) {
            let last = &mut index.last_entry[self.last_step(&entry).from.index()];
            earlier.push(std::mem::replace(last, earlier.len() as u32 + 1));
        }
        self.index = index;
    }

    /// How many calls stand above `atom` in its proof tree. Control constructs do not count.
    pub fn proof_depth(&mut self, atom: AtomId) -> usize {
        self.index_levels(self.record.goals.atom(atom).origin);
        self.level(atom).depth as usize
    }

    /// `atom` or an ancestor of it, with at least `room` calls above it that are newer than `bound`, and not many more.
    /// If `atom` itself has too few, it is `atom`.
    pub(in crate::sld) fn climb(
        &mut self,
        atom: AtomId,
        bound: Option<AtomId>,
        room: usize,
    ) -> AtomId {
        self.index_levels(self.record.goals.atom(atom).origin);
        let above = |&atom: &AtomId| {
            Some(self.level(atom))
                .filter(|level| level.depth > 0)
                .map(|level| level.milestone)
        };
        let way: Vec<AtomId> = std::iter::successors(Some(atom), above)
            .take_while(|&atom| Some(atom) > bound)
            .collect();
        way.into_iter()
            .rev()
            .nth(room / MILE as usize + 1)
            .unwrap_or(atom)
    }

    fn level(&self, atom: AtomId) -> Level {
        self.index.levels[self.record.goals.atom(atom).origin.index()]
    }

    fn index_levels(&mut self, last: NodeId) {
        for node in (self.index.levels.len() as u32..=last.0).map(|id| self.record.node(NodeId(id)))
        {
            let level = match node.kind {
                StepKind::Root => Level {
                    depth: 0,
                    milestone: node.selected,
                },
                StepKind::Branch(_) | StepKind::If | StepKind::Else
                    if self.is_control_construct(node.selected) =>
                {
                    self.level(node.selected)
                }
                _ => {
                    let Level { depth, milestone } = self.level(node.selected);
                    Level {
                        depth: depth + 1,
                        milestone: if depth % MILE == 0 {
                            node.selected
                        } else {
                            milestone
                        },
                    }
                }
            };
            self.index.levels.push(level);
        }
    }
}
