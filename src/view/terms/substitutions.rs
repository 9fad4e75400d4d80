//! Writing substitutions: `[x = s(0), y = z]`, or `{X ↦ s(0), Y ↦ Z}` in Prolog notation.
//!
//! A substitution is either a [`Substitution`], or a list of variables that are bound in the store.
//! It gets its tone here, so that it stands out wherever it is shown.

use super::TermWriter;
use crate::syntax::{Marks, Notation, Priority, priority};
use crate::term::{Substitution, Term, VarId};
use crate::text::{Line, Tone, notation};

/// A substitution is truncated once it has this many spans for each symbol that one term may take.
const SPANS_PER_SYMBOL: usize = 8;

/// The same for terms that are written whole, where the limit on one term is already huge.
const SPANS_PER_SYMBOL_WHEN_WHOLE: usize = 2;

impl TermWriter<'_> {
    /// The substitution that the store holds for `variables`.
    pub fn bindings(&mut self, variables: &[Term]) -> Line {
        let pairs = self.values(variables);
        self.substitution_of(pairs)
    }

    pub fn substitution(&mut self, Substitution(bindings): &Substitution) -> Line {
        // Values that may be cyclic are written together, so that they agree on the cycles' names.
        if self.cycle_names.is_some() {
            let pairs = self.written_pairs(bindings);
            return self.substitution_of(pairs);
        }
        let max_priority = self.value_priority();
        let inside = self.list(bindings, |writer, &(variable, value)| {
            let value = writer.marked(value, Marks::default(), max_priority);
            writer.binding(writer.variable(variable), value)
        });
        let line = self.in_brackets(inside);
        self.with_cycles(line)
    }

    /// A substitution from the names and values that [`values`](Self::values) has written.
    pub fn substitution_of(&mut self, pairs: Vec<(Line, Line)>) -> Line {
        let bindings = pairs
            .into_iter()
            .map(|(variable, value)| self.binding(variable, value));
        let line = self.in_brackets(Line::join(bindings, &notation(", ")));
        self.with_cycles(line)
    }

    /// The name and the value of each of these bound variables.
    pub fn values(&mut self, variables: &[Term]) -> Vec<(Line, Line)> {
        // A bound variable is itself a term for its value.
        let bindings: Vec<_> = variables
            .iter()
            .map(|&variable| (variable, variable))
            .collect();
        self.written_pairs(&bindings)
    }

    /// Writes variables, each with a term. If there are too many, the last value is `…`.
    fn written_pairs(&mut self, bindings: &[(Term, Term)]) -> Vec<(Line, Line)> {
        let mark = self.store.mark();
        let terms: Vec<Term> = bindings.iter().map(|&(_, term)| term).collect();
        let names: Vec<(VarId, Term)> = bindings
            .iter()
            .map(|&(variable, term)| (self.store.id(variable), term))
            .collect();
        let values = self.break_cycles(&terms, &names);

        let mut pairs = Vec::new();
        let mut spans = 0;
        for (&(variable, _), value) in bindings.iter().zip(values) {
            let name = self.variable(variable);
            if spans > self.most_substitution_spans() {
                self.note_truncation();
                pairs.push((name, notation("…")));
                break;
            }
            // A variable that names a cycle has the equation of that cycle as its binding:
            // `X ↦ f(X)`, and not `X ↦ X where X = f(X)`.
            let value = self.take_cycle(&name).unwrap_or_else(|| self.value(value));
            spans += 1 + value.spans.len();
            pairs.push((name, value));
        }
        self.store.release(mark);
        pairs
    }

    fn most_substitution_spans(&self) -> usize {
        let spans_per_symbol = if self.writes_whole() {
            SPANS_PER_SYMBOL_WHEN_WHOLE
        } else {
            SPANS_PER_SYMBOL
        };
        self.limit.saturating_mul(spans_per_symbol)
    }

    /// The right side of a binding. A bound variable stands for the term that it is bound to.
    fn value(&self, term: Term) -> Line {
        let value = self.store.binding(term).map_or(term, |(value, _)| value);
        self.finite_term(value, Marks::default(), self.value_priority())
    }

    /// After `=`, a value is a side of an equation. After `↦`, and in text for programs, it only
    /// has to stay apart from the commas.
    fn value_priority(&self) -> Priority {
        if self.notation() == Notation::Prolog || self.display.plain {
            priority::ARGUMENT
        } else {
            priority::EQUATION_SIDE
        }
    }

    /// One binding, without brackets.
    pub fn binding(&self, variable: Line, value: Line) -> Line {
        let sign = match self.notation() {
            Notation::Prolog => " ↦ ",
            Notation::Lecture | Notation::Textbook => " = ",
        };
        variable
            .notation(sign)
            .then(value)
            .toned(Tone::Substitution)
    }

    fn in_brackets(&self, inside: Line) -> Line {
        let (open, close) = match self.notation() {
            Notation::Prolog => ("{", "}"),
            Notation::Lecture | Notation::Textbook => ("[", "]"),
        };
        let line = notation(open).then(inside).notation(close);
        line.toned(Tone::Substitution)
    }
}
