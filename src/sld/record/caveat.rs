//! Why a search that has tried everything may still have missed an answer.
//!
//! A finite failure proves that the goal does not follow from the program only if the search was pure and complete.
//! So the search notes each departure from that as it happens, and keeps the one that explains most.

use crate::sld::engine::recording::Call;
use crate::sld::prolog::builtins::Nature;
use crate::sld::{AtomId, NodeId, Search, SubsearchId};
use crate::term::{Stamp, Term};

#[derive(Clone, Copy, Debug)]
pub struct Caveat {
    pub kind: CaveatKind,
    /// The atom at fault, and the goal in which it was selected.
    pub atom: AtomId,
    pub node: NodeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaveatKind {
    /// A built-in that is not pure logic was called. Nothing shows that this lost an answer.
    Used(Nature),
    /// A cut, an if-then-else or `once` removed a backtracking point.
    Pruned,
    /// A negation or a test failed while this variable was unbound.
    AskedTooEarly(Term),
    /// An error was caught, which left the rest of the guarded goal untried.
    Caught,
    /// Only natural numbers were tried for a side condition, which negative ones might meet too.
    OnlyNaturals,
}

/// How much a caveat explains, least first. A restriction matters even when there are answers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    Use,
    Loss,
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

impl Search {
    /// None if the search has been pure and complete so far.
    pub fn caveat(&self) -> Option<Caveat> {
        self.caveat
    }

    pub(in crate::sld) fn note_caveat(&mut self, kind: CaveatKind, node: NodeId, atom: AtomId) {
        // What is lost inside a sub-search need not be a loss to the main search. Its use is noted all the same.
        let is_relevant = || {
            kind.weight() != Weight::Loss || self.record.node(node).subsearch == SubsearchId::MAIN
        };
        if self
            .caveat
            .is_none_or(|noted| noted.kind.weight() < kind.weight())
            && is_relevant()
        {
            self.caveat = Some(Caveat { kind, atom, node });
        }
    }

    /// A built-in of this nature is about to be called.
    #[inline]
    pub(in crate::sld) fn note_use(&mut self, call: &Call, nature: Nature) {
        match nature {
            Nature::Pure
            | Nature::Relation
            | Nature::Disequality
            | Nature::Catch
            | Nature::Output
            | Nature::Halt => {}
            _ => self.note_caveat(CaveatKind::Used(nature), call.node, call.atom),
        }
        if nature == Nature::Incidental {
            self.first_incidental = self.first_incidental.min(self.record.last_node());
        }
    }

    /// A built-in of this nature has failed.
    #[inline]
    pub(in crate::sld) fn note_failure(&mut self, call: &Call, nature: Nature) {
        let is_test = matches!(
            nature,
            Nature::Disequality | Nature::Test | Nature::Incidental
        );
        if !is_test
            || self
                .caveat
                .is_some_and(|noted| noted.kind.weight() > Weight::Use)
        {
            return;
        }
        let arguments = self.store.arguments(call.term);
        let unbound = match *arguments {
            [left, right] if nature == Nature::Disequality => {
                if self.store.identical(left, right) {
                    return;
                }
                self.store.variables(arguments, Stamp::NOW).first().copied()
            }
            [tested] => Some(self.store.walk(tested)).filter(|term| term.is_variable()),
            _ => None,
        };
        self.note_caveat(CaveatKind::Used(nature), call.node, call.atom);
        if let Some(variable) = unbound {
            self.note_caveat(CaveatKind::AskedTooEarly(variable), call.node, call.atom);
        }
    }
}
