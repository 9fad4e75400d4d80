//! Errors and warnings of a running program, in plain words.

use super::Scene;
use crate::sld::{Event, Fault, Moment, Note, ScopeId, Step, Why};
use crate::term::{Symbol, Term};
use crate::text::{Class, Line, Tone, count, prose};

impl Scene<'_> {
    /// Explains an error that `step` itself raised.
    pub fn fault(&mut self, step: &Step, fault: &Fault) -> Line {
        let atom = self.search.term_at(step.from, step.selected);
        let mut pen = self.pen(step.from).brief();
        let name = if pen.store.functor(atom).is_some() {
            prose("`").then(pen.symbol(atom, false)).prose("`")
        } else {
            prose("a call")
        };
        let line = match *fault {
            Fault::Unbound(variable) if variable == atom => {
                prose("The goal ").then(pen.term(variable)).prose(" is a variable, and is unbound here.")
            }
            Fault::Unbound(variable) => {
                name.prose(" needs the value of ").then(pen.term(variable)).prose(", which is unbound here.")
            }
            Fault::Type("evaluable", culprit) => {
                let constant = pen
                    .store
                    .pair(culprit, Symbol::SLASH)
                    .filter(|pair| pair.1.small_integer() == Some(0))
                    .map(|pair| pair.0);
                name.prose(" cannot compute ")
                    .then(pen.term(constant.unwrap_or(culprit)))
                    .prose(": that is neither a number nor an arithmetic function.")
            }
            Fault::Type(kind, culprit) | Fault::Domain(kind, culprit) => {
                name.prose(format!(" needs {}, but has ", expected(kind))).then(pen.term(culprit)).prose(".")
            }
            Fault::Evaluation("zero_divisor") => name.prose(" would divide by zero."),
            Fault::Evaluation("float_overflow") => name.prose(" has a result that is too large for a float."),
            Fault::Evaluation(_) => name.prose(" has no value: the function is undefined there."),
            Fault::Permission("modify", _, predicate) => name
                .prose(" cannot change ")
                .then(pen.term(predicate))
                .prose(": only a predicate that is declared dynamic can change."),
            Fault::Permission(_, _, predicate) => name
                .prose(" cannot look into ")
                .then(pen.term(predicate))
                .prose(": it is built in, and has no clauses."),
            Fault::Representation(_) => name.prose(" needs the code of a character."),
            Fault::Syntax("illegal_number") => name.prose(" needs text that spells a number."),
            Fault::Syntax(_) => name.prose(" needs text that spells a term."),
            Fault::Format(ref why) => name.prose(format!(" cannot use its pattern: {why}.")),
            Fault::Thrown(ball) => name.prose(" raises ").then(pen.term(ball)).prose("."),
            Fault::UnsupportedUse => name.prose(" is used here in a way that SWI-Prolog has and sigmahat does not."),
            Fault::Unsupported(symbol) => indicator(pen.store.name(symbol), pen.store.arity(symbol))
                .prose(" is missing: SWI-Prolog has it, but sigmahat does not, and the program does not define it."),
            Fault::NeedsPrologOrder => {
                name.prose(" only has a meaning under leftmost selection and depth-first search.")
            }
            Fault::CutOutOfOrder => {
                name.prose(" uses `!`, which only has a meaning under leftmost selection and depth-first search.")
            }
            Fault::Limit(limit) => name.prose(format!(" went past the limit {}.", self.limit(limit))),
        };
        line.toned(Tone::Bad)
    }

    /// The step at the bottom of the sub-searches that an error came up through.
    pub fn source_of_fault(&mut self, step: &Step) -> Option<(Step, Fault)> {
        let mut step = step.clone();
        loop {
            match step.event {
                Event::Failed(Why::Raised(_, Some(scope))) => {
                    step = self.search.step_at(Moment {
                        scope,
                        step: self.search.length(scope),
                    })?
                }
                Event::Failed(Why::Raised(ref fault, None)) => {
                    return Some((step.clone(), Fault::clone(fault)));
                }
                _ => return None,
            }
        }
    }

    pub(super) fn innermost_fault(&mut self, step: &Step) -> Line {
        self.source_of_fault(step)
            .map(|(step, fault)| prose(" ").then(self.fault(&step, &fault)))
            .unwrap_or_default()
    }

    /// The standard's term for the error of `step`, without its context.
    pub fn error_term(&mut self, step: &Step) -> Option<Line> {
        let (step, fault) = self.source_of_fault(step)?;
        let mut pen = self.pen(step.from);
        let ball = fault.ball(pen.store, None)?;
        let formal: Term = if matches!(fault, Fault::Thrown(_)) {
            ball
        } else {
            pen.store.argument(ball, 0)
        };
        Some(pen.term(formal))
    }

    /// That `symbol` has no clauses, and what may have been meant.
    pub fn undefined(&mut self, symbol: Symbol) -> Line {
        let (name, arity) = (
            self.search.store.name(symbol).to_owned(),
            self.search.store.arity(symbol),
        );
        let known = self.search.known_predicates();
        let line = prose("there is no clause for ").then(indicator(&name, arity));
        if let Some((_, other)) = known.iter().find(|known| known.0 == name) {
            return line
                .prose(", but there is ")
                .then(indicator(&name, *other))
                .prose(format!(", with {}.", count(*other, "argument")));
        }
        let distance = |known: &(String, usize)| {
            strsim::damerau_levenshtein(&known.0.to_lowercase(), &name.to_lowercase())
        };
        let near = known.iter().filter(|known| {
            known.0.len() < 100
                && name.len() < 100
                && distance(known)
                    <= (name.chars().count() / 3).min(if known.1 == arity { 3 } else { 1 })
        });
        match near.min_by_key(|known| (distance(known), known.1 != arity)) {
            Some((name, arity)) => line
                .prose("; did you mean ")
                .then(indicator(name, *arity))
                .prose("?"),
            None => line.prose("."),
        }
    }

    pub(super) fn floundering(&mut self, scope: ScopeId) -> Option<Line> {
        let note =
            self.search.notes.iter().map(|note| &note.0).find(
                |note| matches!(note, Note::Floundered { scope: noted, .. } if *noted == scope),
            );
        Some(self.note(*note?))
    }

    pub fn note(&mut self, note: Note) -> Line {
        match note {
            Note::Undefined(symbol) => self.undefined(symbol),
            Note::Floundered { scope, variable } => {
                let name = self
                    .pen(self.search.record.caller(scope))
                    .variable(variable);
                let line = name
                    .clone()
                    .prose(" was unbound under \\+, so it asked whether no ")
                    .then(name);
                line.prose(" at all fits. Bind it first, to test one value.")
                    .toned(Tone::Warning)
            }
        }
    }
}

fn indicator(name: &str, arity: usize) -> Line {
    Line::of(name, Class::Symbol, Tone::Plain).notation(format!("/{arity}"))
}

fn expected(kind: &str) -> String {
    match kind {
        "callable" => "a goal".to_owned(),
        "atomic" => "an atom or a number".to_owned(),
        "compound" => "a compound term".to_owned(),
        "pair" => "a pair Key-Value".to_owned(),
        "not_less_than_zero" => "a number that is not negative".to_owned(),
        "not_less_than_one" => "a positive number".to_owned(),
        "char_type" => "a class of characters, such as alpha or digit(Weight)".to_owned(),
        "order" => "an order, such as < for compare/3 or @< for sort/4".to_owned(),
        "predicate_indicator" => "Name/Arity".to_owned(),
        _ if kind.starts_with(['a', 'i', 'o']) => format!("an {}", kind.replace('_', " ")),
        _ => format!("a {}", kind.replace('_', " ")),
    }
}
