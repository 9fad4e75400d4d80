//! Writing goals, clauses, equations, and the clash that makes an equation unsolvable.

use super::TermWriter;
use crate::syntax::{Equation, Marks, Notation, priority};
use crate::term::{Symbol, Term};
use crate::text::{Class, Line, Tone, notation};
use crate::unify::Clash;

// Goals and clauses. Their atoms are already written, since each view marks them in its own way.
impl TermWriter<'_> {
    /// A goal inside a derivation.
    pub fn goal(&self, atoms: Line) -> Line {
        if atoms.is_empty() {
            return self.empty_goal();
        }
        match self.notation() {
            Notation::Textbook => notation("← ").then(atoms),
            Notation::Lecture | Notation::Prolog => atoms,
        }
    }

    /// A goal in an SLD tree. There a `true` at a leaf would look like a goal that is still open.
    pub fn goal_in_tree(&self, atoms: Line) -> Line {
        if atoms.is_empty() && self.notation() == Notation::Prolog {
            return notation("□");
        }
        self.goal(atoms)
    }

    /// A goal that stands alone or among clauses, with the sign that tells it from a fact.
    pub fn query(&self, atoms: Line) -> Line {
        if atoms.is_empty() {
            return self.empty_goal();
        }
        match self.notation() {
            Notation::Textbook => notation("← ").then(atoms),
            Notation::Lecture | Notation::Prolog => notation("?- ").then(atoms),
        }
    }

    fn empty_goal(&self) -> Line {
        match self.notation() {
            Notation::Textbook => notation("←"),
            Notation::Lecture => notation("□"),
            Notation::Prolog => Line::of("true", Class::Symbol, Tone::Plain),
        }
    }

    /// A clause, which is a fact if `body` is empty.
    pub fn clause(&self, head: Line, body: Line) -> Line {
        match self.notation() {
            Notation::Textbook if body.is_empty() => head.notation(" ←"),
            Notation::Textbook => head.notation(" ← ").then(body),
            Notation::Lecture | Notation::Prolog if body.is_empty() => head.notation("."),
            Notation::Lecture | Notation::Prolog => head.notation(" :- ").then(body).notation("."),
        }
    }
}

// Unification problems.
impl TermWriter<'_> {
    /// `f(x) ≟ f(a)`
    pub fn equation(&mut self, (left, right): Equation, marks: Marks) -> Line {
        let left = self.marked(left, marks, priority::EQUATION_SIDE);
        let right = self.marked(right, marks, priority::EQUATION_SIDE);
        left.notation(" ≟ ").then(right)
    }

    /// `{f(x) ≟ f(a), y ≟ b}`
    pub fn problem(&mut self, equations: &[Equation]) -> Line {
        let inside = self.list(equations, |writer, &equation| {
            writer.equation(equation, Marks::default())
        });
        notation("{").then(inside).notation("}")
    }

    /// The outermost symbol of `term`: `f` for `f(a, b)`, and `[_|_]` for a list that is not empty.
    pub fn top_symbol(&mut self, term: Term) -> Line {
        if self.store.symbol(term) == Some(Symbol::CONS) {
            return notation("[_|_]");
        }
        match self.store.functor(term) {
            Some((name, arity)) if arity > 0 => Line::of(
                self.printer().functor_name(name),
                Class::Symbol,
                Tone::Plain,
            ),
            _ => self.term(term),
        }
    }

    /// `f/2` for `f(a, b)`.
    fn top_symbol_with_arity(&mut self, term: Term) -> Line {
        let arity = self.store.arguments(term).len();
        self.top_symbol(term).notation(format!("/{arity}"))
    }

    /// The two symbols of a conflict, with their arities if those are all that differs.
    pub fn conflicting_symbols(&mut self, left: Term, right: Term) -> [Line; 2] {
        let name = |term| self.store.functor(term).map(|(name, _)| name);
        let have_one_name = name(left).is_some() && name(left) == name(right);
        let symbols = if have_one_name {
            [left, right].map(|term| self.top_symbol_with_arity(term))
        } else {
            [left, right].map(|term| self.top_symbol(term))
        };
        symbols.map(|symbol| symbol.all(Tone::Clash))
    }

    /// Why two terms do not unify: `s ≠ 0`, or `y ∈ vars(succ(y))`.
    pub fn clash(&mut self, clash: Clash) -> Line {
        match clash {
            Clash::Conflict(left, right) => {
                Line::join(self.conflicting_symbols(left, right), &notation(" ≠ "))
            }
            Clash::Occurs(variable, term) => self.occurrence(variable, term),
        }
    }

    /// `y ∈ vars(succ(y))`, with every `y` marked.
    fn occurrence(&mut self, variable: Term, term: Term) -> Line {
        let class = Class::Variable(self.store.id(variable));
        let mut term = self.term(term);
        for span in &mut term.spans {
            if span.class == class {
                span.tone = Tone::Clash;
            }
        }
        self.variable(variable)
            .all(Tone::Clash)
            .notation(" ∈ ")
            .then(Line::of("vars", Class::Symbol, Tone::Plain))
            .notation("(")
            .then(term)
            .notation(")")
    }
}
