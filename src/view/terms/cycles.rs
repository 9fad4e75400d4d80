//! Writing cyclic terms, which arise when there is no occur check.
//!
//! Each cycle is broken at a variable, and an equation after the line closes it again:
//!
//! ```text
//! stream(X) where X = [0|X]
//! ```

use super::TermWriter;
use crate::syntax::{Marks, priority};
use crate::term::{Substitution, Term, VarId};
use crate::text::{Line, Tone, notation, prose};

/// A term of at most this many symbols is finite, and counting them is much cheaper than a search
/// for cycles.
const SMALL_TERM: usize = 200;

impl TermWriter<'_> {
    /// Finite forms of `terms`, which are built in the store. The equations that close their
    /// cycles are added to `self.cycles`. Each of the `preferred` variables is the first choice to
    /// name the term beside it.
    pub(super) fn break_cycles(
        &mut self,
        terms: &[Term],
        preferred: &[(VarId, Term)],
    ) -> Vec<Term> {
        let Some(names) = &mut self.cycle_names else {
            return terms.to_vec();
        };
        let is_small = |&term: &Term| self.store.size(term, self.at, SMALL_TERM).is_some();
        if terms.iter().all(is_small) {
            return terms.to_vec();
        }

        // The preferred names are in force for these terms only.
        names.preferred.splice(..0, preferred.iter().copied());
        let unrolled = self.store.unroll(terms, self.at, names);
        names.preferred.drain(..preferred.len());

        match unrolled {
            Some(unrolled) => {
                self.remember_cycles(unrolled.equations);
                unrolled.terms
            }
            None => terms.to_vec(),
        }
    }

    fn remember_cycles(&mut self, Substitution(equations): Substitution) {
        for (variable, value) in equations {
            let name = self.variable(variable);
            let value = self.finite_term(value, Marks::default(), priority::EQUATION_SIDE);
            let equation = (name, value);
            if !self.cycles.contains(&equation) {
                self.cycles.push(equation);
            }
        }
    }

    /// Takes the right side of the waiting equation for the variable `name`, if there is one.
    pub(super) fn take_cycle(&mut self, name: &Line) -> Option<Line> {
        let index = self.cycles.iter().position(|(left, _)| left == name)?;
        let (_, value) = self.cycles.remove(index);
        Some(value)
    }

    /// `line`, followed by the equations of the cycles that were met while it was written.
    pub fn with_cycles(&mut self, line: Line) -> Line {
        let equations = self
            .cycles
            .drain(..)
            .map(|(variable, value)| variable.notation(" = ").then(value));
        let equations = Line::join(equations, &notation(", "));
        if equations.is_empty() {
            return line;
        }
        line.then(prose(" where ").toned(Tone::Quiet))
            .then(equations.toned(Tone::Substitution))
    }
}
