//! Terms, substitutions and goals as lines, in one of the three notations.

use std::cell::Cell;

use crate::sld::Search;
use crate::syntax::{Equation, Language, Marks, Naming, Notation, Printer, Style, VariableRule};
use crate::term::{CycleNames, Stamp, Store, Substitution, Term, VarId};
use crate::text::{Class, Line, Tone, notation, prose};
use crate::unify::{Clash, Problem};

/// How things are to be shown.
#[derive(Clone, Debug, PartialEq)]
pub struct DisplayOptions {
    /// None follows the input.
    pub notation: Option<Notation>,
    pub ascii: bool,
    /// Terms in the syntax that programs read.
    pub plain: bool,
    /// The symbols that one term may take before it is cut with `…`.
    pub limit: usize,
    /// A goal takes no further atom once it is this many columns wide.
    pub widest_goal: usize,
    pub lit: Option<VarId>,
    /// A derivation shows each goal under the bindings of its last step, and hides side conditions.
    pub final_values: bool,
    pub composition: bool,
    /// The search tree shows heads that did not unify.
    pub misfits: bool,
    /// Set once anything had to be cut or left out.
    pub was_cut: Cell<bool>,
    /// A listing ends at the first cut, because it will be refused.
    pub stops_when_cut: bool,
}

/// The symbols in a term that is to be written whole.
pub const WHOLE: usize = 1_000_000;

impl DisplayOptions {
    pub fn has_given_up(&self) -> bool {
        self.stops_when_cut && self.was_cut.get()
    }

    /// The same, for terms that are written whole as far as that is possible.
    pub fn whole(&self) -> DisplayOptions {
        DisplayOptions {
            limit: if self.stops_when_cut {
                self.limit
            } else {
                WHOLE
            },
            was_cut: Cell::new(false),
            ..self.clone()
        }
    }
}

impl Default for DisplayOptions {
    fn default() -> Self {
        let was_cut = Cell::new(false);
        DisplayOptions {
            notation: None,
            ascii: false,
            plain: false,
            limit: 1000,
            widest_goal: usize::MAX,
            lit: None,
            final_values: false,
            composition: false,
            misfits: true,
            was_cut,
            stops_when_cut: false,
        }
    }
}

pub struct TermWriter<'a> {
    pub store: &'a mut Store,
    pub language: &'a Language,
    naming: &'a Naming,
    pub display: &'a DisplayOptions,
    at: Stamp,
    limit: usize,
    /// No space after a comma, as the lectures write unification problems.
    tight: bool,
    /// Only where terms may be cyclic.
    pub cycle_names: Option<CycleNames>,
    /// The equations of the cycles that were met, as variable and value.
    pub cycles: Vec<(Line, Line)>,
}

/// The sides of `=` and `≟` need brackets round operators of this priority and above.
const EQUATION: u16 = 700;

impl<'a> TermWriter<'a> {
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

    pub fn of_search(
        search: &'a mut Search,
        display: &'a DisplayOptions,
        at: Stamp,
    ) -> TermWriter<'a> {
        let cycle_names = search
            .is_cyclic
            .then(|| CycleNames::of(&search.store, &search.query.variables));
        TermWriter {
            at,
            cycle_names,
            ..TermWriter::new(&mut search.store, &search.language, &search.naming, display)
        }
    }

    /// The unification behind a step is spaced like the step.
    pub fn of_problem(problem: &'a mut Problem, display: &'a DisplayOptions) -> TermWriter<'a> {
        TermWriter {
            tight: problem.rules.orient.is_none(),
            ..TermWriter::new(
                &mut problem.store,
                &problem.language,
                &problem.naming,
                display,
            )
        }
    }

    pub fn tight(self) -> TermWriter<'a> {
        TermWriter {
            tight: true,
            ..self
        }
    }

    /// For terms inside a sentence.
    pub fn brief(self) -> TermWriter<'a> {
        TermWriter {
            limit: self.limit.min(24),
            ..self
        }
    }

    pub fn notation(&self) -> Notation {
        self.display.notation.unwrap_or(self.language.notation)
    }

    pub fn printer(&self) -> Printer<'_> {
        let style = match (self.display.plain, self.display.ascii, self.tight) {
            (true, ..) => Style::Plain,
            (_, true, tight) => Style::Ascii { tight },
            (_, _, true) => Style::Tight,
            _ => Style::Shown,
        };
        Printer {
            at: self.at,
            ..Printer::new(self.store, self.language, self.naming, style, self.limit)
        }
    }

    pub fn term(&mut self, term: Term) -> Line {
        self.marked(term, Marks::default(), 999)
    }

    pub fn marked(&mut self, term: Term, marks: Marks, priority: u16) -> Line {
        let mark = self.store.mark();
        let term = self.unrolled(&[term], &[])[0];
        let line = self.finite(term, marks, priority);
        self.store.release(mark);
        line
    }

    fn finite(&self, term: Term, marks: Marks, priority: u16) -> Line {
        // A term that cannot be written whole is cut early, not after a million symbols.
        let limit = if self.limit >= WHOLE && self.store.size(term, self.at, self.limit).is_none() {
            200
        } else {
            self.limit
        };
        let (line, is_cut) = Printer {
            marks: Marks {
                lit: self.display.lit,
                ..marks
            },
            limit,
            ..self.printer()
        }
        .print(term, priority);
        self.note_cut(is_cut);
        line
    }

    pub fn note_cut(&self, is_cut: bool) {
        self.display
            .was_cut
            .set(self.display.was_cut.get() || is_cut && self.limit == self.display.limit);
    }

    /// `terms` with their cycles cut. The equations go to `self.cycles`.
    fn unrolled(&mut self, terms: &[Term], preferred: &[(VarId, Term)]) -> Vec<Term> {
        let fits = |&term: &Term| self.store.size(term, self.at, 200).is_some();
        let Some(names) = self
            .cycle_names
            .as_mut()
            .filter(|_| !terms.iter().all(fits))
        else {
            return terms.to_vec();
        };
        names.preferred.splice(..0, preferred.iter().copied());
        let unrolled = self.store.unroll(terms, self.at, names);
        names.preferred.drain(..preferred.len());
        let Some(unrolled) = unrolled else {
            return terms.to_vec();
        };
        for (variable, value) in unrolled.equations.0 {
            let equation = (
                self.variable(variable),
                self.finite(value, Marks::default(), EQUATION - 1),
            );
            if !self.cycles.contains(&equation) {
                self.cycles.push(equation);
            }
        }
        unrolled.terms
    }

    /// `line`, and the equations of the cycles that were met while it was written.
    pub fn with_cycles(&mut self, line: Line) -> Line {
        let equations = self
            .cycles
            .drain(..)
            .map(|(variable, value)| variable.notation(" = ").then(value));
        match Line::join(equations, &notation(", ")) {
            equations if equations.is_empty() => line,
            equations => line.then(prose(" where ").then(equations).toned(Tone::Quiet)),
        }
    }

    /// The name of a variable, bound or not.
    pub fn variable(&self, variable: Term) -> Line {
        let id = self.store.id(variable);
        Line::of(
            self.printer().variable_name(id),
            Class::Variable(id),
            if self.display.lit == Some(id) {
                Tone::Lit
            } else {
                Tone::Plain
            },
        )
    }

    /// Items with commas between them, and `…` for the rest once the line is too long.
    pub fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Line,
    ) -> Line {
        let mut line = Line::default();
        for item in items {
            if !line.is_empty() {
                line.push(", ", Class::Notation, Tone::Plain);
            }
            if line.spans.len() > self.limit.saturating_mul(3) {
                self.note_cut(true);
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

    /// Bound variables with their values.
    pub fn values(&mut self, variables: &[Term]) -> Vec<(Line, Line)> {
        self.pairs(
            &variables
                .iter()
                .map(|&variable| (variable, variable))
                .collect::<Vec<_>>(),
        )
    }

    /// Variables, each with a term. A variable that names a cycle has that cycle's equation as its value.
    fn pairs(&mut self, bindings: &[(Term, Term)]) -> Vec<(Line, Line)> {
        let (mark, priority) = (self.store.mark(), self.value_priority());
        let (variables, terms): (Vec<Term>, Vec<Term>) = bindings.iter().copied().unzip();
        let names: Vec<(VarId, Term)> = bindings
            .iter()
            .map(|&(variable, term)| (self.store.id(variable), term))
            .collect();
        let (values, mut pairs, mut spans) = (self.unrolled(&terms, &names), Vec::new(), 0);
        for (variable, value) in variables.into_iter().zip(values) {
            let name = self.variable(variable);
            if spans
                > self
                    .limit
                    .saturating_mul(if self.limit >= WHOLE { 2 } else { 8 })
            {
                self.note_cut(true);
                pairs.push((name, notation("…")));
                break;
            }
            let own_cycle = self.cycles.iter().position(|cycle| cycle.0 == name);
            let value = match own_cycle {
                Some(cycle) => self.cycles.remove(cycle).1,
                None => self.finite(
                    self.store.binding(value).map_or(value, |binding| binding.0),
                    Marks::default(),
                    priority,
                ),
            };
            spans += 1 + value.spans.len();
            pairs.push((name, value));
        }
        self.store.release(mark);
        pairs
    }

    fn value_priority(&self) -> u16 {
        if self.notation() == Notation::Prolog || self.display.plain {
            999
        } else {
            EQUATION - 1
        }
    }

    /// The substitution that the store holds for `variables`.
    pub fn bindings(&mut self, variables: &[Term]) -> Line {
        let pairs = self.values(variables);
        let line = self.bracketed(pairs);
        self.with_cycles(line)
    }

    pub fn substitution(&mut self, substitution: &Substitution) -> Line {
        if self.cycle_names.is_some() {
            let pairs = self.pairs(&substitution.0);
            let line = self.bracketed(pairs);
            return self.with_cycles(line);
        }
        let priority = self.value_priority();
        let inside = self.list(&substitution.0, |writer, &(variable, value)| {
            let value = writer.marked(value, Marks::default(), priority);
            writer.binding(writer.variable(variable), value)
        });
        let line = self.in_brackets(inside);
        self.with_cycles(line)
    }

    pub fn bracketed(&self, pairs: Vec<(Line, Line)>) -> Line {
        self.in_brackets(Line::join(
            pairs
                .into_iter()
                .map(|(variable, value)| self.binding(variable, value)),
            &notation(", "),
        ))
    }

    pub fn binding(&self, variable: Line, value: Line) -> Line {
        variable
            .notation(if self.notation() == Notation::Prolog {
                " ↦ "
            } else {
                " = "
            })
            .then(value)
    }

    fn in_brackets(&self, inside: Line) -> Line {
        let (open, close) = if self.notation() == Notation::Prolog {
            ("{", "}")
        } else {
            ("[", "]")
        };
        notation(open).then(inside).notation(close)
    }

    pub fn equation(&mut self, (left, right): Equation, marks: Marks) -> Line {
        self.marked(left, marks, EQUATION - 1)
            .notation(" ≟ ")
            .then(self.marked(right, marks, EQUATION - 1))
    }

    pub fn problem(&mut self, equations: &[Equation]) -> Line {
        notation("{")
            .then(self.list(equations, |writer, &equation| {
                writer.equation(equation, Marks::default())
            }))
            .notation("}")
    }

    /// A goal inside a derivation, from its atoms.
    pub fn goal(&self, atoms: Line) -> Line {
        match self.notation() {
            Notation::Textbook => self.query(atoms),
            _ if !atoms.is_empty() => atoms,
            Notation::Lecture => notation("□"),
            Notation::Prolog => Line::of("true", Class::Symbol, Tone::Plain),
        }
    }

    /// A goal with the mark that says so.
    pub fn query(&self, atoms: Line) -> Line {
        match self.notation() {
            Notation::Textbook if atoms.is_empty() => notation("←"),
            Notation::Textbook => notation("← ").then(atoms),
            _ if atoms.is_empty() => self.goal(atoms),
            _ => notation("?- ").then(atoms),
        }
    }

    pub fn clause(&self, head: Line, body: Line) -> Line {
        match (self.notation(), body.is_empty()) {
            (Notation::Textbook, true) => head.notation(" ←"),
            (Notation::Textbook, false) => head.notation(" ← ").then(body),
            (_, true) => head.notation("."),
            (_, false) => head.notation(" :- ").then(body).notation("."),
        }
    }

    /// The symbol on top of `term`, perhaps with its arity.
    pub fn symbol(&mut self, term: Term, with_arity: bool) -> Line {
        let name = match self.store.functor(term) {
            Some(("[|]", 2)) => notation("[_|_]"),
            Some((name, arity)) if arity > 0 => {
                Line::of(self.printer().name(name, true), Class::Symbol, Tone::Plain)
            }
            _ => self.term(term),
        };
        if with_arity {
            name.notation(format!("/{}", self.store.arguments(term).len()))
        } else {
            name
        }
    }

    /// The two symbols of a conflict, with their arities if that is all that differs.
    pub fn rivals(&mut self, a: Term, b: Term) -> [Line; 2] {
        let name = |term| self.store.functor(term).map(|functor| functor.0);
        let is_one_name = name(a).is_some() && name(a) == name(b);
        [a, b].map(|term| self.symbol(term, is_one_name).all(Tone::Clash))
    }

    /// `s ≠ 0`, or `y ∈ vars(succ(y))`.
    pub fn clash(&mut self, clash: Clash) -> Line {
        match clash {
            Clash::Conflict(a, b) => Line::join(self.rivals(a, b), &notation(" ≠ ")),
            Clash::Occurs(variable, term) => {
                let id = self.store.id(variable);
                let mut inside = self.term(term);
                inside
                    .spans
                    .iter_mut()
                    .filter(|span| span.class == Class::Variable(id))
                    .for_each(|span| span.tone = Tone::Clash);
                self.variable(variable)
                    .all(Tone::Clash)
                    .notation(" ∈ ")
                    .then(Line::of("vars", Class::Symbol, Tone::Plain))
                    .notation("(")
                    .then(inside)
                    .notation(")")
            }
        }
    }

    /// Which names were taken as variables, given those that occur.
    pub fn variable_rule(&mut self, occurring: &[Term]) -> Line {
        let named: Vec<Term> = occurring
            .iter()
            .copied()
            .filter(|&variable| !self.store.spelling(self.store.id(variable).name).anonymous)
            .take(12)
            .collect();
        match &self.language.variables {
            VariableRule::Declared(names) => prose("variables ").notation(if names.is_empty() {
                "none".to_owned()
            } else {
                names.join(" ")
            }),
            VariableRule::Prolog if named.is_empty() => prose("capitals are variables"),
            VariableRule::Prolog => prose("capitals are variables: ").then(Line::join(
                named.iter().map(|&variable| self.variable(variable)),
                &prose(" "),
            )),
        }
    }
}
