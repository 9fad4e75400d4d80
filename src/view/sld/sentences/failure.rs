//! Why a step made no resolvent.
//!
//! The record keeps the cause of each failure, and a replay of the step finds the symbols that
//! clashed. A step that was stopped has not failed, and no sentence here says that it has.

use crate::sld::{Event, FailureCause, PrologError, Purpose, Step, SubsearchId, is_type_test};
use crate::text::{Line, Tone, prose};
use crate::view::sld::SearchView;

impl SearchView<'_> {
    pub fn why_it_fails(&mut self, step: &Step) -> Line {
        let atom = self.brief_atom(step.from, step.selected);
        let clash = self.clash_in_brackets(step);
        let cause = match &step.event {
            Event::Failed(cause) => cause,
            Event::FailedHead(clause) => {
                let title = self.clause_title(*clause);
                return prose(format!("The head of {title} does not unify with "))
                    .then(atom)
                    .then(clash)
                    .prose(".");
            }
            &Event::CutOff(reason) => return self.why_it_is_cut_off(step, reason),
            Event::Unfinished(_) | Event::Made(_) => {
                return prose("The search stopped inside ")
                    .then(atom)
                    .prose(", before that had a result.");
            }
        };
        match cause {
            FailureCause::Undefined => self.why_undefined_fails(step, atom),
            // The predicate is known, and a clause may yet be asserted: hence "at this point".
            FailureCause::NoClauses | FailureCause::FailedHead => {
                atom.prose(" fails: its predicate has no clause at this point.")
            }
            FailureCause::Hypothesis(ancestor) => atom
                .prose(" does not unify with its hypothesis ")
                .then(self.brief_atom(step.from, *ancestor))
                .then(clash)
                .prose("."),
            FailureCause::Builtin => match self.computed_values(step) {
                Some(values) => atom.prose(" fails: ").then(values).prose("."),
                None => atom.prose(" fails").then(clash).prose("."),
            },
            FailureCause::NoMore => atom.prose(" has no other answer."),
            FailureCause::Condition => self.why_condition_fails(step, atom),
            FailureCause::NoNumber => self.why_no_number_fits(step, atom),
            FailureCause::Raised(error, Some(_)) => self.why_it_stops_inside(step, error, atom),
            FailureCause::Raised(error, None) => self.explain_error(step, error),
            FailureCause::Subsearch(subsearch) => self.why_subsearch_fails(*subsearch, atom),
        }
    }

    /// ` (conflict: s ≠ 0)`, or nothing if the step did not fail on an equation.
    fn clash_in_brackets(&mut self, step: &Step) -> Line {
        match self.write_replay(step).clash {
            Some(clash) => prose(format!(" ({}: ", clash.rule))
                .then(clash.evidence.all(Tone::Plain))
                .prose(")"),
            None => Line::default(),
        }
    }

    fn why_undefined_fails(&mut self, step: &Step, atom: Line) -> Line {
        let term = self.search.term_at(step.from, step.selected);
        let symbol = self.search.store().symbol(term);
        debug_assert!(symbol.is_some(), "a call of a predicate has its symbol");
        match symbol {
            Some(symbol) => atom.prose(" fails: ").then(self.undefined(symbol)),
            None => atom.prose(" fails."),
        }
    }

    fn why_condition_fails(&mut self, step: &Step, condition: Line) -> Line {
        // A condition that can be neither decided nor solved is only selected to be guessed. That
        // tries natural numbers alone, so nothing is claimed about negative ones.
        if self.search.at(step.from).is_waiting(step.selected) {
            return prose("No natural numbers meet ").then(condition).prose(".");
        }
        prose("The side condition ")
            .then(condition)
            .prose(" cannot be met")
            .then(self.non_integer_remark(step))
            .prose(".")
    }

    /// If a condition failed on something that is no integer, the words that say so.
    fn non_integer_remark(&mut self, step: &Step) -> Line {
        let Some(operand) = self.search.at(step.from).non_integer_in(step.selected) else {
            return Line::default();
        };
        let condition = self.record().term(step.selected);
        let mut writer = self.writer(step.from).brief();
        if is_type_test(writer.store, condition) {
            return prose(": ")
                .then(writer.term(operand))
                .prose(" is not an integer");
        }
        prose(": in a condition, ")
            .then(writer.top_symbol(condition))
            .prose(" is for integers, and ")
            .then(writer.term(operand))
            .prose(" is not one")
    }

    /// Numbers are tried against all waiting conditions at once. If the goal has several, the
    /// selected one alone may well have a solution.
    fn why_no_number_fits(&self, step: &Step, condition: Line) -> Line {
        let line = prose("No natural number is left that fits ").then(condition);
        let has_others = self.record().goal(step.from).nth(1).is_some();
        if has_others {
            line.prose(" and the other waiting conditions.")
        } else {
            line.prose(".")
        }
    }

    /// For an error, or a limit, that came up from the sub-search of `atom`.
    fn why_it_stops_inside(&mut self, step: &Step, error: &PrologError, atom: Line) -> Line {
        let what_happened = if error.is_limit() {
            prose("The search stopped inside ")
        } else {
            prose("An error was raised inside ")
        };
        let mut line = what_happened.then(atom).prose(".");
        if let Some(origin) = self.origin_of_error(step) {
            line.append(prose(" "));
            line.append(self.explain_error(&origin.step, &origin.error));
        }
        line
    }

    /// The purpose of a sub-search and the number of its answers tell why its caller failed.
    fn why_subsearch_fails(&mut self, subsearch: SubsearchId, atom: Line) -> Line {
        let inner = &self.record()[subsearch];
        let has_answers = inner.answers > 0;
        match inner.purpose {
            Purpose::Not => {
                let mut line = prose("The negated goal succeeds, so ")
                    .then(atom)
                    .prose(" fails.");
                if let Some(warning) = self.floundering_in(subsearch) {
                    line.append(prose(" ").then(warning));
                }
                line
            }
            Purpose::Forall => {
                prose("One answer of the first goal does not meet the second, so forall fails.")
            }
            Purpose::Library | Purpose::Query if has_answers => atom.prose(" has no other answer."),
            Purpose::Library | Purpose::Query => prose("The library finds no answer for ")
                .then(atom)
                .prose("."),
            Purpose::Bag { .. } if !has_answers => {
                prose("The inner search has no answer. Unlike findall, bagof and setof then fail.")
            }
            // Collecting cannot fail, so only the unification with the result is left.
            Purpose::Findall | Purpose::Bag { .. } => {
                prose("The list of answers does not unify with the last argument of ")
                    .then(atom)
                    .prose(".")
            }
        }
    }
}
