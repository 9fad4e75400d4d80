//! Errors and warnings of a running program, in plain words.

use super::SearchView;
use crate::sld::{Event, FailureCause, Moment, Note, PrologError, Step, SubsearchId};
use crate::term::{Symbol, Term};
use crate::text::{Class, Line, Tone, count, prose};

impl SearchView<'_> {
    /// Explains an error that `step` itself raised.
    pub fn fault(&mut self, step: &Step, fault: &PrologError) -> Line {
        let atom = self.search.term_at(step.from, step.selected);
        let mut writer = self.writer(step.from).brief();
        let name = if writer.store.functor(atom).is_some() {
            prose("`").then(writer.symbol(atom, false)).prose("`")
        } else {
            prose("a call")
        };
        let line = match *fault {
            PrologError::Unbound(variable) if variable == atom => {
                prose("The goal ").then(writer.term(variable)).prose(" is a variable, and is unbound here.")
            }
            PrologError::Unbound(variable) => {
                name.prose(" needs the value of ").then(writer.term(variable)).prose(", which is unbound here.")
            }
            PrologError::Type("evaluable", culprit) => {
                let constant = writer
                    .store
                    .pair(culprit, Symbol::SLASH)
                    .filter(|pair| pair.1.small_integer() == Some(0))
                    .map(|pair| pair.0);
                name.prose(" cannot compute ")
                    .then(writer.term(constant.unwrap_or(culprit)))
                    .prose(": that is neither a number nor an arithmetic function.")
            }
            PrologError::Type(kind, culprit) | PrologError::Domain(kind, culprit) => {
                name.prose(format!(" needs {}, but has ", expected(kind))).then(writer.term(culprit)).prose(".")
            }
            PrologError::Evaluation("zero_divisor") => name.prose(" would divide by zero."),
            PrologError::Evaluation("float_overflow") => name.prose(" has a result that is too large for a float."),
            PrologError::Evaluation(_) => name.prose(" has no value: the function is undefined there."),
            PrologError::Permission("modify", _, predicate) => name
                .prose(" cannot change ")
                .then(writer.term(predicate))
                .prose(": only a predicate that is declared dynamic can change."),
            PrologError::Permission(_, _, predicate) => name
                .prose(" cannot look into ")
                .then(writer.term(predicate))
                .prose(": it is built in, and has no clauses."),
            PrologError::Representation(_) => name.prose(" needs the code of a character."),
            PrologError::Syntax("illegal_number") => name.prose(" needs text that spells a number."),
            PrologError::Syntax(_) => name.prose(" needs text that spells a term."),
            PrologError::Format(ref why) => name.prose(format!(" cannot use its pattern: {why}.")),
            PrologError::Thrown(ball) => name.prose(" raises ").then(writer.term(ball)).prose("."),
            PrologError::UnsupportedUse => name.prose(" is used here in a way that SWI-Prolog has and sigmahat does not."),
            PrologError::Unsupported(symbol) => indicator(writer.store.name(symbol), writer.store.arity(symbol))
                .prose(" is missing: SWI-Prolog has it, but sigmahat does not, and the program does not define it."),
            PrologError::NeedsPrologOrder => {
                name.prose(" only has a meaning under leftmost selection and depth-first search.")
            }
            PrologError::CutOutOfOrder => {
                name.prose(" uses `!`, which only has a meaning under leftmost selection and depth-first search.")
            }
            PrologError::Limit(limit) => name.prose(format!(" went past the limit {}.", self.limit(limit))),
        };
        line.toned(Tone::Bad)
    }

    /// The step at the bottom of the sub-searches that an error came up through.
    pub fn source_of_fault(&mut self, step: &Step) -> Option<(Step, PrologError)> {
        let mut step = step.clone();
        loop {
            match step.event {
                Event::Failed(FailureCause::Raised(_, Some(subsearch))) => {
                    step = self.search.step_at(Moment {
                        subsearch,
                        step: self.search.record().length(subsearch),
                    })?
                }
                Event::Failed(FailureCause::Raised(ref fault, None)) => {
                    return Some((step.clone(), PrologError::clone(fault)));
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
        let mut writer = self.writer(step.from);
        let ball = fault.ball(writer.store, None)?;
        let formal: Term = if matches!(fault, PrologError::Thrown(_)) {
            ball
        } else {
            writer.store.argument(ball, 0)
        };
        Some(writer.term(formal))
    }

    /// That `symbol` has no clauses, and what may have been meant.
    pub fn undefined(&mut self, symbol: Symbol) -> Line {
        let (name, arity) = (
            self.search.store().name(symbol).to_owned(),
            self.search.store().arity(symbol),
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

    pub(super) fn floundering(&mut self, subsearch: SubsearchId) -> Option<Line> {
        let note = self.search.record().notes().iter().map(|note| &note.0).find(
            |note| matches!(note, Note::Floundered { subsearch: noted, .. } if *noted == subsearch),
        );
        Some(self.note(*note?))
    }

    pub fn note(&mut self, note: Note) -> Line {
        match note {
            Note::Undefined(symbol) => self.undefined(symbol),
            Note::Floundered {
                subsearch,
                variable,
            } => {
                let name = self
                    .writer(self.search.record().caller(subsearch))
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
