//! The main search, and the searches inside its steps.
//!
//! `\+`, `findall`, `forall` and library predicates each run a search of their own. Its nodes hang
//! in the same tree, below the goal that made the call, but its steps go on a timeline of their
//! own. On the caller's timeline the whole call is one step, which the learner can open.

use super::attempts::Attempts;
use super::{AtomId, Moment, NodeId, Record, Step};

/// A sub-search, or the main search. They are numbered as they are opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SubsearchId(u32);

impl SubsearchId {
    pub const MAIN: SubsearchId = SubsearchId(0);

    pub(in crate::sld) fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a search is run for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Query,
    Library,
    Not,
    Forall,
    Findall,
    /// `bagof`, or `setof` if the answers are sorted.
    Bag {
        sorted: bool,
    },
}

impl Purpose {
    /// Whether a search of this kind is drawn in a box within the tree of its caller. What the
    /// library does is not the learner's program, and stays folded.
    pub fn is_shown_in_place(self) -> bool {
        !matches!(self, Purpose::Query | Purpose::Library)
    }

    /// Whether one branch can make the call fail, which leaves the others unsearched.
    pub fn may_end_early(self) -> bool {
        matches!(self, Purpose::Not | Purpose::Forall)
    }
}

#[derive(Debug)]
pub struct Subsearch {
    /// Its first goal.
    pub root: NodeId,
    pub purpose: Purpose,
    /// How often its goal has become □. The answers of the main search are not counted here.
    pub answers: usize,
    pub(super) attempts: Attempts,
    /// The steps that failed and are stops all the same, in order.
    pub(super) failed_stops: Vec<u64>,
}

impl std::ops::Index<SubsearchId> for Record {
    type Output = Subsearch;

    fn index(&self, id: SubsearchId) -> &Subsearch {
        &self.subsearches[id.index()]
    }
}

impl Record {
    /// The goal whose selected atom opened a sub-search.
    pub fn caller(&self, subsearch: SubsearchId) -> NodeId {
        self.node(self[subsearch].root).parent
    }

    /// The goal under which a sub-search is shown. That is its caller, except that the `findall`
    /// with which `aggregate_all` runs the learner's goal is shown under `aggregate_all`.
    pub fn shown_caller(&self, subsearch: SubsearchId) -> NodeId {
        let caller = self.caller(subsearch);
        let outer = self.node(caller).subsearch;
        if self.collectors.contains(&(outer, subsearch)) {
            self.caller(outer)
        } else {
            caller
        }
    }

    /// The sub-searches that ran within `step`, which is at `moment`, and are shown under its goal.
    /// A further answer of `bagof` comes from the same search, and has none.
    pub fn searches_shown_in(&self, step: &Step, moment: Moment) -> Vec<SubsearchId> {
        let Some(own) = self.subsearch_of(step) else {
            return Vec::new();
        };
        let all_of_own = (own, SubsearchId::MAIN)..=(own, SubsearchId(u32::MAX));
        let collectors = self.collectors.range(all_of_own).map(|&(_, inner)| inner);
        let before = self.order_of(moment.previous());
        let ran_within = |&subsearch: &SubsearchId| {
            let opened = self.order_of(Moment { subsearch, step: 0 });
            before < opened && opened <= self.order_of(moment)
        };
        let shown = self[own].purpose.is_shown_in_place().then_some(own);
        let candidates = shown.into_iter().chain(collectors);
        candidates.filter(ran_within).collect()
    }

    /// The goal and the atom of the main search whose sub-search `node` is in, however deep.
    /// If `node` is in the main search, they are `node` and `atom` themselves.
    pub fn call_in_main_search(&self, mut node: NodeId, mut atom: AtomId) -> (NodeId, AtomId) {
        while self.node(node).subsearch != SubsearchId::MAIN {
            let root = self.node(self[self.node(node).subsearch].root);
            node = root.parent;
            atom = root.selected;
        }
        (node, atom)
    }

    /// The sub-searches that `node` is in, outermost first.
    pub(in crate::sld) fn subsearches_around(&self, node: NodeId) -> Vec<SubsearchId> {
        let mut around = Vec::new();
        let mut subsearch = self.node(node).subsearch;
        while subsearch != SubsearchId::MAIN {
            around.push(subsearch);
            subsearch = self.node(self.caller(subsearch)).subsearch;
        }
        around.reverse();
        around
    }

    /// Starts a search whose root is the next node to be added.
    pub(in crate::sld) fn open_subsearch(&mut self, purpose: Purpose) -> SubsearchId {
        self.subsearches.push(Subsearch {
            root: self.next_node(),
            purpose,
            answers: 0,
            attempts: Attempts::default(),
            failed_stops: Vec::new(),
        });
        SubsearchId(self.subsearches.len() as u32 - 1)
    }

    /// Notes that the `library` call has opened `inner` to run a goal that was passed to it.
    pub(in crate::sld) fn add_collector(&mut self, library: SubsearchId, inner: SubsearchId) {
        self.collectors.insert((library, inner));
    }

    pub(in crate::sld) fn count_answer_of(&mut self, subsearch: SubsearchId) {
        self.subsearches[subsearch.index()].answers += 1;
    }
}
