//! What a search that has tried everything proves, which depends on how pure and complete it was.

use super::SearchView;
use crate::sld::{Caveat, CaveatKind, Nature, is_type_test};
use crate::term::Symbol;
use crate::text::{Line, prose};
use crate::view::program;

impl SearchView<'_> {
    /// The verdict on a search without an answer.
    pub(super) fn failure(&mut self) -> Line {
        if self.search.lacks_setup() {
            return prose(
                "no: the goal fails, but a directive that changes the program was not run",
            );
        }
        let Some(caveat) = self.search.record().caveat() else {
            return prose("no: the goal does not follow from the program");
        };
        let fails = prose("no: the goal fails, ");
        match caveat.kind {
            CaveatKind::Used(nature) => fails
                .prose("in a search that used ")
                .then(self.impure(caveat, nature)),
            CaveatKind::Pruned => fails
                .prose("but ")
                .then(self.pruner(caveat))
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
            CaveatKind::OnlyNaturals => fails.prose("but ").then(self.restriction(caveat)),
        }
    }

    /// The line after the last answer.
    pub(super) fn end_of_answers(&mut self) -> Line {
        match self
            .search
            .record()
            .caveat()
            .filter(|caveat| caveat.kind == CaveatKind::OnlyNaturals)
        {
            Some(caveat) => prose("no other answer was found, but ").then(self.restriction(caveat)),
            None if self.search.has_run_once() => prose("done: a directive runs once"),
            None => prose("no more answers"),
        }
    }

    fn restriction(&mut self, caveat: Caveat) -> Line {
        let how = if self.search.settings().guess {
            "with guessing, "
        } else {
            ""
        };
        let condition = self.search.record().term(caveat.atom);
        let at = self.search.path_to(caveat.node).stamp();
        let unknowns = self.search.store().variables(&[condition], at);
        let is_type_test = is_type_test(self.search.store(), condition);
        let mut writer = self.writer(caveat.node).brief();
        let place = if is_type_test {
            Line::default()
        } else {
            prose(" in ").then(writer.term(condition))
        };
        prose(format!("{how}only natural numbers were tried for "))
            .then(writer.variables(&unknowns))
            .then(place)
    }

    /// The cut, the if-then-else or the `once`.
    fn pruner(&mut self, caveat: Caveat) -> Line {
        let term = self.search.term_at(caveat.node, caveat.atom);
        let what = match self.search.store().symbol(term) {
            Some(Symbol::CUT) => "the cut",
            Some(Symbol::OR | Symbol::IF_THEN) => "the if-then-else",
            _ => return self.brief_atom(caveat.node, caveat.atom),
        };
        let clause = self.search.written_in(caveat.atom);
        let place = clause.map_or("the query".to_owned(), |clause| {
            program::title(&self.search.database()[clause])
        });
        prose(format!("{what} in {place}"))
    }

    fn impure(&mut self, caveat: Caveat, nature: Nature) -> Line {
        let (node, atom) = self
            .search
            .record()
            .call_in_main_search(caveat.node, caveat.atom);
        let called = self.brief_atom(node, atom);
        match nature {
            _ if node != caveat.node => called.prose(", which is not pure logic"),
            Nature::Cut | Nature::Commit => self.pruner(caveat),
            Nature::Negation => prose("negation as failure: ").then(called),
            Nature::Change => called.prose(", which changes the program"),
            _ => called.prose(", which is not pure logic"),
        }
    }
}
