//! The errors of a running program, in plain words.
//!
//! The strings inside a [`PrologError`] are the standard's own names, such as `evaluable` in
//! `type_error(evaluable, a/0)`. A program that catches the error sees those, and a learner sees
//! the sentences here.

use super::ending::describe_limit;
use super::warnings::indicator;
use crate::sld::{AtomId, End, Event, FailureCause, Moment, PrologError, Step};
use crate::term::{Store, Symbol, Term};
use crate::text::{Line, Tone, prose};
use crate::view::TermWriter;
use crate::view::sld::SearchView;

/// An error, and the step that raised it itself.
pub struct ErrorOrigin {
    pub step: Step,
    pub error: PrologError,
}

impl SearchView<'_> {
    /// If an error ended the search: where it was raised, what it means, and the standard's term.
    pub fn error(&mut self) -> Option<Line> {
        if self.record().end() != Some(End::Error) {
            return None;
        }
        let last = self.search.step_at(self.record().last_moment())?;
        let ErrorOrigin { step, error } = self.origin_of_error(&last)?;
        let term = self.error_term(&last);
        let mut line = prose("in ")
            .then(self.brief_atom(step.from, step.selected))
            .then(self.inside_library(step.from, step.selected))
            .prose(": ")
            .then(self.explain_error(&step, &error));
        if let Some(term) = term {
            line.append(prose(" The error term is ").then(term).prose("."));
        }
        Some(line)
    }

    /// The atom that raised the error of the search's last step, if that has one.
    pub fn raising_atom(&mut self) -> Option<AtomId> {
        let last = self.search.step_at(self.record().last_moment())?;
        Some(self.origin_of_error(&last)?.step.selected)
    }

    /// The term that `catch` would see for the error of `step`. Of the standard's
    /// `error(Formal, Context)`, this is only the first part.
    pub fn error_term(&mut self, step: &Step) -> Option<Line> {
        let ErrorOrigin { step, error } = self.origin_of_error(step)?;
        let mut writer = self.writer(step.from);
        let ball = error.ball(writer.store, None)?;
        let term = match error {
            PrologError::Thrown(_) => ball,
            _ => writer.store.argument(ball, 0),
        };
        Some(writer.term(term))
    }

    /// Follows the error of `step` down through the sub-searches that it came up from. An error
    /// ends a sub-search, so it is always in the last step of one.
    pub(super) fn origin_of_error(&mut self, step: &Step) -> Option<ErrorOrigin> {
        let mut step = step.clone();
        loop {
            let Event::Failed(FailureCause::Raised(error, inside)) = &step.event else {
                return None;
            };
            let Some(subsearch) = *inside else {
                let error = PrologError::clone(error);
                return Some(ErrorOrigin { step, error });
            };
            step = self.search.step_at(Moment {
                subsearch,
                step: self.record().length(subsearch),
            })?;
        }
    }

    /// Explains an error that `step` itself raised.
    pub(super) fn explain_error(&mut self, step: &Step, error: &PrologError) -> Line {
        let atom = self.search.term_at(step.from, step.selected);
        let max_steps = self.search.settings().max_steps;
        let writer = &mut self.writer(step.from).brief();
        complaint(writer, atom, error, max_steps).toned(Tone::Bad)
    }
}

/// The sentence for an `error` in a call of `atom`. Most start with the name of the built-in.
fn complaint(writer: &mut TermWriter, atom: Term, error: &PrologError, max_steps: u64) -> Line {
    let call = match writer.store.functor(atom) {
        Some(_) => prose("`").then(writer.top_symbol(atom)).prose("`"),
        None => prose("a call"),
    };
    match *error {
        PrologError::Unbound(variable) if variable == atom => prose("The goal ")
            .then(writer.term(variable))
            .prose(" is a variable, and is unbound here."),
        PrologError::Unbound(variable) => call
            .prose(" needs the value of ")
            .then(writer.term(variable))
            .prose(", which is unbound here."),
        PrologError::Type("evaluable", function) => call
            .prose(" cannot compute ")
            .then(writer.term(without_arity_zero(writer.store, function)))
            .prose(": that is neither a number nor an arithmetic function."),
        PrologError::Type(kind, culprit) | PrologError::Domain(kind, culprit) => call
            .prose(format!(" needs {}, but has ", expected(kind)))
            .then(writer.term(culprit))
            .prose("."),
        PrologError::Evaluation("zero_divisor") => call.prose(" would divide by zero."),
        PrologError::Evaluation("float_overflow") => {
            call.prose(" has a result that is too large for a float.")
        }
        PrologError::Evaluation(_) => call.prose(" has no value: the function is undefined there."),
        PrologError::Permission("modify", _, predicate) => call
            .prose(" cannot change ")
            .then(writer.term(predicate))
            .prose(": only a predicate that is declared dynamic can change."),
        PrologError::Permission(_, _, predicate) => call
            .prose(" cannot look into ")
            .then(writer.term(predicate))
            .prose(": it is built in, and has no clauses."),
        PrologError::Representation(_) => call.prose(" needs the code of a character."),
        PrologError::Syntax("illegal_number") => call.prose(" needs text that spells a number."),
        PrologError::Syntax(_) => call.prose(" needs text that spells a term."),
        PrologError::Format(ref why) => call.prose(format!(" cannot use its pattern: {why}.")),
        PrologError::Thrown(ball) => call.prose(" raises ").then(writer.term(ball)).prose("."),
        PrologError::Unsupported(symbol) => {
            indicator(writer.store.name(symbol), writer.store.arity(symbol))
                .prose(" is missing: SWI-Prolog has it, but sigmahat does not, ")
                .prose("and the program does not define it.")
        }
        PrologError::UnsupportedUse => {
            call.prose(" is used here in a way that SWI-Prolog has and sigmahat does not.")
        }
        PrologError::NeedsPrologOrder => {
            call.prose(" only has a meaning under leftmost selection and depth-first search.")
        }
        PrologError::CutOutOfOrder => call.prose(
            " uses `!`, which only has a meaning under leftmost selection and depth-first search.",
        ),
        PrologError::Limit(limit) => {
            let limit = describe_limit(limit, max_steps);
            call.prose(format!(" went past the limit {limit}."))
        }
    }
}

/// The standard names a constant that is no function as `a/0`, where the user wrote `a`.
fn without_arity_zero(store: &Store, function: Term) -> Term {
    match store.pair(function, Symbol::SLASH) {
        Some((name, arity)) if arity.small_integer() == Some(0) => name,
        _ => function,
    }
}

/// The standard's name of a type or a domain, in words and with its article.
fn expected(kind: &str) -> String {
    let words = match kind {
        "callable" => "a goal",
        "atomic" => "an atom or a number",
        "compound" => "a compound term",
        "pair" => "a pair Key-Value",
        "not_less_than_zero" => "a number that is not negative",
        "not_less_than_one" => "a positive number",
        "char_type" => "a class of characters, such as alpha or digit(Weight)",
        "order" => "an order, such as < for compare/3 or @< for sort/4",
        "predicate_indicator" => "Name/Arity",
        _ => {
            let starts_with_vowel = kind.starts_with(['a', 'i', 'o']);
            let article = if starts_with_vowel { "an" } else { "a" };
            return format!("{article} {}", kind.replace('_', " "));
        }
    };
    words.to_owned()
}
