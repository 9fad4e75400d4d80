//! Links into the record that only an inspector needs, so the engine does not make them.
//! Each table is brought up to date when it is asked, by reading just what is new in the record.

use rustc_hash::FxHashMap;

use super::{Inspector, Repeat};
use crate::sld::record::{Cursor, Record};
use crate::sld::{AtomId, NodeId, StepKind, SubsearchId};

/// The levels of a proof tree between two milestones.
const MILESTONE_DISTANCE: u32 = 256;

/// A sub-search with fewer attempts than this gets its links only when it is opened.
const LONG_SUBSEARCH: usize = 10_000;

/// The index of an attempt on its timeline, or none, in four bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Link(u32);

impl Link {
    fn to(attempt: usize) -> Link {
        Link(attempt as u32 + 1)
    }

    fn attempt(self) -> Option<usize> {
        (self.0 as usize).checked_sub(1)
    }
}

/// Where the body atoms of a step are in the proof tree.
#[derive(Clone, Copy, Debug)]
struct Level {
    depth: u32,
    /// Their nearest ancestor whose depth is a multiple of `MILESTONE_DISTANCE`. A walk up a deep
    /// proof jumps along these. It has no meaning at depth 0.
    milestone: AtomId,
}

#[derive(Debug, Default)]
pub struct Index {
    /// By node: the last attempt that starts from it.
    last_attempts: Vec<Link>,
    /// By search and attempt: the attempt before it that starts from the same node.
    earlier_attempts: FxHashMap<SubsearchId, Vec<Link>>,
    /// By node.
    levels: Vec<Level>,
    /// By atom: the step that selected it on the last path that did. The query stands for none.
    resolvers: Vec<NodeId>,
    /// The newest node when its path was searched for a repeated call, and what was found.
    pub(super) newest_repeat: Option<(NodeId, Option<Repeat>)>,
    /// Whether the query can call only pure predicates. None until that is first asked.
    pub(super) is_query_pure: Option<bool>,
}

impl Index {
    /// About how much memory the index takes. A node has about one attempt and one atom.
    pub fn bytes(&self) -> usize {
        let bytes_per_node = 2 * size_of::<Link>() + size_of::<NodeId>();
        size_of_val(&*self.levels) + self.last_attempts.len() * bytes_per_node
    }

    pub(super) fn link_attempts(&mut self, record: &Record, subsearch: SubsearchId) {
        let nodes = record.next_node().index();
        self.last_attempts.resize(nodes, Link::default());
        let earlier = self.earlier_attempts.entry(subsearch).or_default();
        for attempt in record.attempts(subsearch).from(earlier.len()) {
            let from = record.last_step_of(&attempt).from;
            let this = Link::to(earlier.len());
            earlier.push(self.last_attempts[from.index()]);
            self.last_attempts[from.index()] = this;
        }
    }

    pub(super) fn last_attempt_from(&self, node: NodeId) -> Link {
        self.last_attempts[node.index()]
    }

    pub(super) fn attempt_before(&self, subsearch: SubsearchId, attempt: usize) -> Link {
        self.earlier_attempts[&subsearch][attempt]
    }

    /// The attempt of `link` and the earlier ones from the same node, latest first.
    pub(super) fn follow(&self, subsearch: SubsearchId, link: Link) -> impl Iterator<Item = usize> {
        let earlier = &self.earlier_attempts[&subsearch];
        std::iter::successors(link.attempt(), |&attempt| earlier[attempt].attempt())
    }

    /// Notes the selected atom of each step that has joined the cursor's path since the last call.
    pub(super) fn note_resolvers(&mut self, record: &Record, cursor: &mut Cursor) {
        let atoms = record.goals().next_atom().index();
        self.resolvers.resize(atoms, NodeId::QUERY);
        let noted = cursor.take_unchanged_end();
        for leg in cursor.legs_from(record, noted) {
            // The root of a sub-search stands for the call of its atom, not for a proof of it.
            let first_step = match record.node(leg.start).kind {
                StepKind::Root => leg.start.next(),
                _ => leg.start,
            };
            let new = first_step.max(noted.next())..leg.end;
            if new.is_empty() {
                continue;
            }
            for (step, atom) in NodeId::each(new.clone()).zip(record.selected_atoms(new)) {
                self.resolvers[atom.index()] = step;
            }
        }
    }

    /// This step may be on a branch that the cursor has left since.
    pub(super) fn last_resolver(&self, atom: AtomId) -> Option<NodeId> {
        let step = self.resolvers[atom.index()];
        (step != NodeId::QUERY).then_some(step)
    }
}

impl Inspector<'_> {
    /// Brings the index up to date, so that no later question has to wait for all of it at once.
    pub fn update_index(&mut self) {
        let record = self.record;
        self.index.link_attempts(record, SubsearchId::MAIN);
        let running = record.node(record.last_node()).subsearch;
        if record.attempts(running).len() > LONG_SUBSEARCH {
            self.index.link_attempts(record, running);
        }
        self.note_levels(record.last_node());
        self.index.note_resolvers(record, &mut self.context.cursor);
    }

    /// How many calls stand above `atom` in its proof tree. Control constructs do not count.
    pub fn proof_depth(&mut self, atom: AtomId) -> usize {
        self.note_levels(self.record.introduced_by(atom));
        self.level(atom).depth as usize
    }

    /// An ancestor of `atom` that has at least `room` calls above it which are newer than `bound`,
    /// and not many more. If `atom` itself has too few, it is `atom`.
    pub(super) fn climb(&mut self, atom: AtomId, bound: Option<AtomId>, room: usize) -> AtomId {
        self.note_levels(self.record.introduced_by(atom));
        let next_milestone = |&atom: &AtomId| {
            let level = self.level(atom);
            (level.depth > 0).then_some(level.milestone)
        };
        let way_up: Vec<AtomId> = std::iter::successors(Some(atom), next_milestone)
            .take_while(|&atom| Some(atom) > bound)
            .collect();
        let from_the_top = room / MILESTONE_DISTANCE as usize + 1;
        way_up.into_iter().rev().nth(from_the_top).unwrap_or(atom)
    }

    fn level(&self, atom: AtomId) -> Level {
        self.index.levels[self.record.introduced_by(atom).index()]
    }

    /// Works out the levels of all nodes up to `last`.
    fn note_levels(&mut self, last: NodeId) {
        let first = NodeId::numbered(self.index.levels.len());
        for id in NodeId::each(first..last.next()) {
            let node = self.record.node(id);
            let level = match node.kind {
                StepKind::Root => Level {
                    depth: 0,
                    milestone: node.selected,
                },
                StepKind::Branch(_) | StepKind::If | StepKind::Else | StepKind::Call
                    if self.is_control_construct(node.selected) =>
                {
                    self.level(node.selected)
                }
                _ => self.level_below(node.selected),
            };
            self.index.levels.push(level);
        }
    }

    fn level_below(&self, atom: AtomId) -> Level {
        let Level { depth, milestone } = self.level(atom);
        let is_milestone = depth.is_multiple_of(MILESTONE_DISTANCE);
        Level {
            depth: depth + 1,
            milestone: if is_milestone { atom } else { milestone },
        }
    }
}
