//! What a search proves once it has tried everything.
//!
//! SLD resolution is complete, so a finite failure shows that the goal does not follow from the
//! program. But that holds only for pure logic, with no branch left out. The engine notes each
//! departure from that as a [`Caveat`]. With one on record, the verdict says only that the goal
//! *fails*, and names the atom that is to blame.

use crate::sld::{Caveat, CaveatKind, Nature, is_type_test};
use crate::term::Symbol;
use crate::text::{Line, prose};
use crate::view::sld::SearchView;

impl SearchView<'_> {
    pub(super) fn verdict_without_answer(&mut self) -> Line {
        let fails = prose("no: the goal fails, ");
        // The program that was searched may then lack clauses that its author counted on.
        if self.search.lacks_setup() {
            return fails.prose("but a directive that changes the program was not run");
        }
        let Some(caveat) = self.record().caveat() else {
            return prose("no: the goal does not follow from the program");
        };
        // "But" is for a caveat that shows where an answer may have been lost.
        match caveat.kind {
            CaveatKind::Used(nature) => fails
                .prose("in a search that used ")
                .then(self.impure_call(caveat, nature)),
            CaveatKind::Pruned => fails
                .prose("but ")
                .then(self.pruning_construct(caveat))
                .prose(" left other ways untried"),
            CaveatKind::AskedTooEarly(variable) => fails
                .prose("but ")
                .then(self.brief_atom(caveat.node, caveat.atom))
                .prose(" was asked while ")
                .then(self.writer(caveat.node).variable(variable))
                .prose(" was unbound"),
            CaveatKind::Caught => fails
                .prose("in a search that caught an error in ")
                .then(self.brief_atom(caveat.node, caveat.atom)),
            CaveatKind::OnlyNaturals => fails.prose("but ").then(self.only_naturals(caveat)),
        }
    }

    /// The line after the last answer. A cut is part of what a program means, so it does not weaken
    /// "no more answers". Trying only natural numbers is sigmahat's own choice, and does.
    pub(super) fn end_of_answers(&mut self) -> Line {
        if let Some(caveat) = self.record().caveat()
            && caveat.kind == CaveatKind::OnlyNaturals
        {
            prose("no other answer was found, but ").then(self.only_naturals(caveat))
        } else if self.search.has_run_once() {
            prose("done: a directive runs once")
        } else {
            prose("no more answers")
        }
    }

    /// For which unknowns, and in which condition, no negative number was tried.
    fn only_naturals(&mut self, caveat: Caveat) -> Line {
        let mut line = Line::default();
        if self.search.settings().guess {
            line = line.prose("with guessing, ");
        }
        let condition = self.record().term(caveat.atom);
        let path = self.search.path_to(caveat.node);
        let unknowns = path.store().variables(&[condition], path.stamp());
        let mut writer = self.writer(caveat.node).brief();
        // A test of type would add nothing to the name of its unknown.
        let place = if is_type_test(writer.store, condition) {
            Line::default()
        } else {
            prose(" in ").then(writer.term(condition))
        };
        line.prose("only natural numbers were tried for ")
            .then(writer.variables(&unknowns))
            .then(place)
    }

    /// `the cut in clause 2`, `the if-then-else in the query`, or the call of `once` itself.
    fn pruning_construct(&mut self, caveat: Caveat) -> Line {
        let term = self.search.term_at(caveat.node, caveat.atom);
        let construct = match self.search.store().symbol(term) {
            Some(Symbol::CUT) => "the cut",
            Some(Symbol::OR | Symbol::IF_THEN) => "the if-then-else",
            _ => return self.brief_atom(caveat.node, caveat.atom),
        };
        match self.search.written_in(caveat.atom) {
            Some(clause) => prose(format!("{construct} in {}", self.clause_title(clause))),
            None => prose(format!("{construct} in the query")),
        }
    }

    /// What was used that is not pure logic. If that lies inside a sub-search, the call that opened
    /// it is named instead, and the `nature` of the inner atom says nothing about that call.
    fn impure_call(&mut self, caveat: Caveat, nature: Nature) -> Line {
        let (node, atom) = self.record().call_in_main_search(caveat.node, caveat.atom);
        let call = self.brief_atom(node, atom);
        let own_nature = (node == caveat.node).then_some(nature);
        match own_nature {
            Some(Nature::Cut | Nature::Commit) => self.pruning_construct(caveat),
            Some(Nature::Negation) => prose("negation as failure: ").then(call),
            Some(Nature::Change) => call.prose(", which changes the program"),
            _ => call.prose(", which is not pure logic"),
        }
    }
}
