//! Why a search that has tried everything may still have missed an answer.
//!
//! A finite failure proves that the goal does not follow from the program only if the search was
//! pure and complete. So the engine notes each departure from that as it happens, and the record
//! keeps the one that explains most.

use super::{AtomId, NodeId, Record, SubsearchId};
use crate::sld::prolog::Nature;
use crate::term::Term;

#[derive(Clone, Copy, Debug)]
pub struct Caveat {
    pub kind: CaveatKind,
    /// The atom that is to blame.
    pub atom: AtomId,
    /// The goal in which that atom was selected.
    pub node: NodeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaveatKind {
    /// A built-in that is not pure logic was called. Nothing shows that this lost an answer.
    Used(Nature),
    /// A cut, an if-then-else or `once` removed a choice point.
    Pruned,
    /// A negation or a test failed while this variable was unbound.
    AskedTooEarly(Term),
    /// An error was caught, which left the rest of the guarded goal untried.
    Caught,
    /// Only natural numbers were tried for a side condition, which negative ones might meet too.
    OnlyNaturals,
}

/// How much a caveat explains, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    /// Something impure was used.
    Use,
    /// A part of the tree was left out.
    Loss,
    /// Only some values were tried, which matters even when there are answers.
    Restriction,
}

impl CaveatKind {
    fn weight(self) -> Weight {
        match self {
            CaveatKind::Used(_) => Weight::Use,
            CaveatKind::Pruned | CaveatKind::AskedTooEarly(_) | CaveatKind::Caught => Weight::Loss,
            CaveatKind::OnlyNaturals => Weight::Restriction,
        }
    }
}

impl Record {
    /// None if the search has been pure and complete so far.
    pub fn caveat(&self) -> Option<Caveat> {
        self.results.caveat
    }

    /// Whether the caveat on record says more than that something impure was used.
    pub(in crate::sld) fn has_weighty_caveat(&self) -> bool {
        self.caveat()
            .is_some_and(|caveat| caveat.kind.weight() > Weight::Use)
    }

    /// Keeps this caveat if it explains more than the one on record.
    pub(in crate::sld) fn note_caveat(&mut self, kind: CaveatKind, node: NodeId, atom: AtomId) {
        let explains_more = |noted: Caveat| kind.weight() > noted.kind.weight();
        if !self.caveat().is_none_or(explains_more) {
            return;
        }
        // What is lost inside a sub-search need not be a loss to the main search.
        if kind.weight() == Weight::Loss && self.node(node).subsearch != SubsearchId::MAIN {
            return;
        }
        self.results.caveat = Some(Caveat { kind, atom, node });
    }

    /// Notes a call of a `Nature::Incidental` built-in. Such a one sees what is incidental to a
    /// term, like the age of a variable, and so can tell two variants apart.
    pub(in crate::sld) fn note_incidental_call(&mut self) {
        let now = self.last_node();
        self.results.first_incidental_call.get_or_insert(now);
    }

    /// Whether such a built-in was called before `node` was made.
    pub(in crate::sld) fn has_incidental_call_before(&self, node: NodeId) -> bool {
        let first = self.results.first_incidental_call;
        first.is_some_and(|first| first < node)
    }
}
