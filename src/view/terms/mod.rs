//! Terms, and all that is made of terms, as lines in one of the three notations.
//!
//! | | substitution | goal | clause |
//! | --- | --- | --- | --- |
//! | lecture | `[x = 0]` | `p(x), q` | `p(x) :- q.` |
//! | textbook | `[x = 0]` | `← p(x), q` | `p(x) ← q` |
//! | Prolog | `{X ↦ 0}` | `p(X), q` | `p(X) :- q.` |
//!
//! This file has the [`TermWriter`], and writes single terms and lists. [`substitutions`] and
//! [`formulas`] write what is larger, [`cycles`] gives a cyclic term a finite form, and [`trees`]
//! draws terms.

mod cycles;
mod formulas;
mod substitutions;
pub mod trees;

use super::{DisplayOptions, WHOLE};
use crate::sld::Terms;
use crate::syntax::{
    Language, Marks, Naming, Notation, Printer, Priority, Style, VariableRule, priority,
};
use crate::term::{CycleNames, Stamp, Store, Term};
use crate::text::{Charset, Class, Line, Tone, prose};
use crate::unify::{Derivation, Problem};

/// The symbols that a term may take inside a sentence.
const BRIEF_LIMIT: usize = 24;

/// The symbols that are shown of a term that was to be written whole, but is too large for that.
/// Nobody would read the first million.
const OVERSIZED_TERM_LIMIT: usize = 200;

/// A list is truncated once it has this many spans for each symbol that one term may take.
const LIST_SPANS_PER_SYMBOL: usize = 3;

/// The variables that are given as examples of the rule for variables.
const MOST_EXAMPLE_VARIABLES: usize = 12;

/// Writes the terms of one store as they were at one time.
pub struct TermWriter<'a> {
    /// Writing a cyclic term builds its finite form here, and releases it again.
    pub store: &'a mut Store,
    pub language: &'a Language,
    naming: &'a Naming,
    pub display: &'a DisplayOptions,
    /// Bindings with a later stamp are not followed.
    at: Stamp,
    /// The symbols that one term may take. It is that of `display`, unless the writer is brief.
    limit: usize,
    /// No space follows a comma, as the lectures write unification problems.
    tight: bool,
    /// The names for cycles. There are none unless terms may be cyclic.
    pub cycle_names: Option<CycleNames>,
    /// The equations of the cycles that were met, each as a variable and its value. They wait here
    /// until [`with_cycles`](Self::with_cycles) writes them.
    pub cycles: Vec<(Line, Line)>,
}

// Making a writer.
impl<'a> TermWriter<'a> {
    /// A writer for finite terms, which follows all bindings.
    pub fn new(
        store: &'a mut Store,
        language: &'a Language,
        naming: &'a Naming,
        display: &'a DisplayOptions,
    ) -> TermWriter<'a> {
        TermWriter {
            store,
            language,
            naming,
            display,
            at: Stamp::NOW,
            limit: display.limit,
            tight: false,
            cycle_names: None,
            cycles: Vec::new(),
        }
    }

    /// A writer for the terms of a search, as they were at one point of it.
    pub fn of_search(terms: Terms<'a>, display: &'a DisplayOptions) -> TermWriter<'a> {
        TermWriter {
            at: terms.at,
            cycle_names: terms.cycle_names,
            ..TermWriter::new(terms.store, terms.language, terms.naming, display)
        }
    }

    /// A writer for the terms of a unification problem.
    pub fn of_problem(problem: &'a mut Problem, display: &'a DisplayOptions) -> TermWriter<'a> {
        let (writer, _) = TermWriter::with_derivation(problem, display);
        writer
    }

    /// The same writer, and beside it the problem's derivation, which can be read while it writes.
    pub(super) fn with_derivation(
        problem: &'a mut Problem,
        display: &'a DisplayOptions,
    ) -> (TermWriter<'a>, &'a Derivation) {
        // Only the unification behind a step of a search has a binding rule. It is spaced like
        // that step, and a problem that stands alone is spaced as in the lectures.
        let stands_alone = problem.rules.orient.is_none();
        let store = &mut problem.store;
        let mut writer = TermWriter::new(store, &problem.language, &problem.naming, display);
        writer.tight = stands_alone;
        (writer, &problem.derivation)
    }

    /// This writer, with no space after a comma.
    pub fn tight(mut self) -> TermWriter<'a> {
        self.tight = true;
        self
    }

    /// This writer, for terms inside a sentence, where they are truncated early.
    pub fn brief(mut self) -> TermWriter<'a> {
        self.limit = self.limit.min(BRIEF_LIMIT);
        self
    }
}

// Writing terms.
impl TermWriter<'_> {
    pub fn notation(&self) -> Notation {
        self.display.notation.unwrap_or(self.language.notation)
    }

    /// A printer with this writer's settings. It knows nothing of cycles or of the lit variable.
    pub fn printer(&self) -> Printer<'_> {
        let style = self.style();
        Printer {
            at: self.at,
            ..Printer::new(self.store, self.language, self.naming, style, self.limit)
        }
    }

    fn style(&self) -> Style {
        if self.display.plain {
            return Style::Plain;
        }
        match self.display.charset {
            Charset::Ascii => Style::Ascii { tight: self.tight },
            Charset::Unicode if self.tight => Style::Tight,
            Charset::Unicode => Style::Shown,
        }
    }

    /// A term as an argument, or as one atom of a goal.
    pub fn term(&mut self, term: Term) -> Line {
        self.marked(term, Marks::default(), priority::ARGUMENT)
    }

    /// A term in which `marks` stand out. It is in brackets if its operator has a higher priority
    /// than `max_priority`.
    pub fn marked(&mut self, term: Term, marks: Marks, max_priority: Priority) -> Line {
        let mark = self.store.mark();
        let finite = self.break_cycles(&[term], &[])[0];
        let line = self.finite_term(finite, marks, max_priority);
        self.store.release(mark);
        line
    }

    /// Writes a term whose cycles have been broken, if it had any.
    fn finite_term(&self, term: Term, marks: Marks, max_priority: Priority) -> Line {
        let mut printer = self.printer();
        printer.marks = Marks {
            lit: self.display.lit,
            ..marks
        };
        if self.writes_whole() && self.store.size(term, self.at, self.limit).is_none() {
            printer.limit = OVERSIZED_TERM_LIMIT;
        }
        let printed = printer.term(term, max_priority);
        if printed.is_truncated {
            self.note_truncation();
        }
        printed.line
    }

    fn writes_whole(&self) -> bool {
        self.limit >= WHOLE
    }

    /// Notes that something was left out. A term that is only made brief for a sentence does not
    /// count, since no higher limit would bring it back.
    pub(super) fn note_truncation(&self) {
        if self.limit == self.display.limit {
            self.display.note_truncation();
        }
    }

    /// The name of a variable, whether it is bound or not.
    pub fn variable(&self, variable: Term) -> Line {
        let id = self.store.id(variable);
        let tone = if self.display.lit == Some(id) {
            Tone::Lit
        } else {
            Tone::Plain
        };
        Line::of(self.printer().variable_name(id), Class::Variable(id), tone)
    }

    /// Items with commas between them, and `…` for the rest once the line is too long.
    pub fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Line,
    ) -> Line {
        let most_spans = self.limit.saturating_mul(LIST_SPANS_PER_SYMBOL);
        let mut line = Line::default();
        for item in items {
            if !line.is_empty() {
                line = line.notation(", ");
            }
            if line.spans.len() > most_spans {
                self.note_truncation();
                return line.notation("…");
            }
            line.append(write(self, item));
        }
        line
    }

    pub fn terms(&mut self, terms: &[Term]) -> Line {
        self.list(terms, |writer, &term| writer.term(term))
    }

    pub fn variables(&mut self, variables: &[Term]) -> Line {
        self.list(variables, |writer, &variable| writer.variable(variable))
    }

    /// Says which names were taken as variables. Under Prolog's rule, the first of the `occurring`
    /// variables serve as examples.
    pub fn variable_rule(&mut self, occurring: &[Term]) -> Line {
        match &self.language.variables {
            VariableRule::Declared(names) if names.is_empty() => {
                prose("variables ").notation("none")
            }
            VariableRule::Declared(names) => prose("variables ").notation(names.join(" ")),
            VariableRule::Prolog => {
                let examples: Vec<Line> = occurring
                    .iter()
                    .filter(|&&variable| !self.is_anonymous(variable))
                    .take(MOST_EXAMPLE_VARIABLES)
                    .map(|&variable| self.variable(variable))
                    .collect();
                if examples.is_empty() {
                    prose("capitals are variables")
                } else {
                    prose("capitals are variables: ").then(Line::join(examples, &prose(" ")))
                }
            }
        }
    }

    fn is_anonymous(&self, variable: Term) -> bool {
        self.store.spelling(self.store.id(variable).name).anonymous
    }
}
