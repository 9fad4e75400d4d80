//! The walk over a term that writes it from left to right.
//!
//! A recursive printer would overflow the call stack on a deep term, so this one keeps a stack of
//! the *tasks* that remain. The task for a compound term writes what comes first, and pushes tasks
//! for the rest, in reverse since the last one pushed is the next one done.
//!
//! Each subterm has a [`Position`], which says what priority it may have. It gets brackets exactly
//! if its operator has a higher one.
//!
//! # Example
//!
//! Take the term `*(+(1, 2), f(x))`. The `*` has priority 400, and allows 400 on its left and 399
//! on its right. The `+` has priority 500.
//!
//! ```text
//! written      tasks, with the next one first
//!              term (1+2)*f(x) ≤ 1200
//!              term 1+2 ≤ 400,  operator *,  term f(x) ≤ 399
//! (            term 1,  operator +,  term 2,  ")",  operator *,  term f(x)     as 500 > 400
//! (1+2)        operator *,  term f(x)
//! (1+2)*       term f(x)
//! (1+2)*f(     arguments of f(x) from the first,  ")"
//! (1+2)*f(     term x ≤ 999,  ")"
//! (1+2)*f(x)
//! ```
//!
//! Every subterm is paid for from a budget. When that is spent, a subterm is written as `…`, but
//! the brackets that are open are still closed: `f(g(a, …), …)`.

use super::output::Output;
use super::position::Position;
use super::{Printed, Printer};
use crate::syntax::language::Operator;
use crate::syntax::{Priority, priority};
use crate::term::{Constant, Symbol, Term};
use crate::text::{Class, Tone};

/// A long name or string costs as much as one more symbol for each so many bytes.
const BYTES_PER_SYMBOL: usize = 16;

/// The same for a large integer. This many bits make about 16 digits.
const BITS_PER_SYMBOL: usize = 50;

/// A constant is still written if it costs this much more than is left, so that only one that is
/// really huge gives way to `…`.
const ALLOWED_OVERDRAFT: usize = 20;

/// A part of the text that is still to be written.
pub(super) enum Task {
    Term(Term, Position),
    /// The arguments of a compound term, from this index on. The position is that of the term.
    Arguments(Term, usize, Position),
    /// What follows an item of a list: `, b, c` or `|T`.
    ListTail(Term, Position),
    /// What follows a letter of a word.
    WordTail(Term, Position),
    Operator(Symbol, Operator, Tone),
    Punctuation(&'static str, Tone),
}

/// The printing of one term.
pub(super) struct Walk<'a> {
    pub printer: &'a Printer<'a>,
    pub output: Output,
    /// The last of them is the next to be done.
    pub tasks: Vec<Task>,
    /// How many more symbols may be written.
    pub budget: usize,
    is_truncated: bool,
}

pub(super) fn print(printer: &Printer, term: Term, max_priority: Priority) -> Printed {
    let mut walk = Walk {
        printer,
        output: Output::new(printer.style, printer.language),
        tasks: vec![Task::Term(term, Position::root(max_priority))],
        budget: printer.limit,
        is_truncated: false,
    };
    while let Some(task) = walk.tasks.pop() {
        walk.perform(task);
    }
    Printed {
        line: walk.output.into_line(),
        is_truncated: walk.is_truncated,
    }
}

impl Walk<'_> {
    fn perform(&mut self, task: Task) {
        match task {
            Task::Term(term, position) => self.term(term, position),
            Task::Arguments(term, index, position) => self.arguments(term, index, position),
            Task::ListTail(tail, position) => self.list_tail(tail, position),
            Task::WordTail(tail, position) => self.word_tail(tail, position),
            Task::Operator(symbol, operator, tone) => self.operator(symbol, operator, tone),
            Task::Punctuation(text, tone) => self.output.punctuation(text, tone),
        }
    }

    fn term(&mut self, term: Term, position: Position) {
        if self.budget == 0 {
            self.truncate();
            return;
        }
        self.budget -= 1;

        let printer = self.printer;
        let (term, position) = printer.follow_bindings(term, position);
        let tone = printer.symbol_tone(position);
        if term.is_variable() {
            let id = printer.store.id(term);
            self.output
                .token(&printer.variable_name(id), Class::Variable(id), tone);
        } else if term.is_compound()
            && let Some(symbol) = printer.store.symbol(term)
        {
            self.compound(term, symbol, position);
        } else if term == Term::NIL && self.shows_words() {
            self.output.punctuation("ε", tone);
        } else {
            self.constant(term, position);
        }
    }

    /// Chooses among the notations for a compound term.
    fn compound(&mut self, term: Term, symbol: Symbol, position: Position) {
        let printer = self.printer;
        let tone = printer.symbol_tone(position);
        if self.shows_words() && (symbol == Symbol::CONS || symbol == Symbol::JOIN) {
            self.word(term, symbol, position);
        } else if let Some(name) = printer.numbered_variable_name(term) {
            self.output.token(&name, Class::Symbol, tone);
        } else if symbol == Symbol::CONS {
            self.open_bracket("[", "]", tone);
            self.push_list_tail(term, position);
            self.push_argument(term, 0, position);
        } else if symbol == Symbol::BRACES {
            self.open_bracket("{", "}", tone);
            self.push_operand(term, 0, position, priority::MAX);
        } else if let Some(operator) = printer.operator_for(symbol) {
            self.operator_term(term, symbol, operator, position);
        } else {
            let name = printer.functor_name(printer.store.name(symbol));
            self.output.token(&name, Class::Symbol, tone);
            self.output.attach("(", Class::Notation, position.tone);
            self.tasks.push(Task::Punctuation(")", position.tone));
            self.tasks.push(Task::Arguments(term, 0, position));
        }
    }

    /// Arguments are pushed one at a time, so that a single `…` can stand for all that remain.
    fn arguments(&mut self, term: Term, index: usize, position: Position) {
        if index > 0 {
            self.output.comma(position.tone);
        }
        let is_last = index + 1 >= self.printer.store.arguments(term).len();
        if !is_last && self.budget > 0 {
            self.tasks.push(Task::Arguments(term, index + 1, position));
        }
        self.push_argument(term, index, position);
    }

    /// A tail that clashes is written after a bar, so that there is a symbol to mark.
    fn list_tail(&mut self, tail: Term, position: Position) {
        let printer = self.printer;
        let (value, value_position) = printer.follow_bindings(tail, position);
        let is_clash = printer.is_clash(value_position);
        if value == Term::NIL && !is_clash {
            return;
        }
        if printer.store.symbol(value) == Some(Symbol::CONS) && !is_clash {
            self.output.comma(position.tone);
            if self.budget > 0 {
                self.push_list_tail(value, value_position);
            }
            self.push_argument(value, 0, value_position);
        } else {
            self.output.punctuation("|", position.tone);
            self.tasks.push(Task::Term(tail, position));
        }
    }

    fn shows_words(&self) -> bool {
        self.printer.language.shows_words && self.printer.style.is_for_people()
    }

    /// Writes the list `[a, b]` as `ab`, and the concatenation `u ++ v` as `uv`.
    fn word(&mut self, term: Term, symbol: Symbol, position: Position) {
        let printer = self.printer;
        let store = printer.store;
        let rest = store.raw_argument(term, 1);
        self.tasks
            .push(Task::WordTail(rest, printer.argument_position(position, 1)));

        let first = store.walk_at(store.raw_argument(term, 0), printer.at);
        if symbol == Symbol::CONS
            && let Some(letter) = store.atom_name(first)
        {
            self.output
                .attach(letter, Class::Symbol, printer.symbol_tone(position));
        } else {
            self.push_argument(term, 0, position);
        }
    }

    /// The empty word is not written at the end of another word.
    fn word_tail(&mut self, tail: Term, position: Position) {
        let (value, _) = self.printer.follow_bindings(tail, position);
        if value != Term::NIL {
            self.tasks.push(Task::Term(tail, position));
        }
    }

    /// Writes a name, a number or a string.
    fn constant(&mut self, term: Term, position: Position) {
        let printer = self.printer;
        self.set_off_operator_name(term, position);
        let cost = extra_cost(printer.store.constant(term));
        if cost > self.budget + ALLOWED_OVERDRAFT {
            self.truncate();
            return;
        }
        self.budget = self.budget.saturating_sub(cost);
        let text = printer.constant_text(term);
        self.output
            .token(&text, Class::Symbol, printer.symbol_tone(position));
    }

    fn truncate(&mut self) {
        self.is_truncated = true;
        self.output.punctuation("…", Tone::Quiet);
    }

    /// Writes `opener`. The `closer` will follow whatever is pushed after this call.
    pub fn open_bracket(&mut self, opener: &str, closer: &'static str, tone: Tone) {
        self.output.punctuation(opener, tone);
        self.tasks.push(Task::Punctuation(closer, tone));
    }

    /// Pushes the argument at `index` of `term`, which stands at `position`.
    fn push_argument(&mut self, term: Term, index: usize, position: Position) {
        let argument = self.printer.store.raw_argument(term, index);
        let position = self.printer.argument_position(position, index);
        self.tasks.push(Task::Term(argument, position));
    }

    /// The same for an argument that is written as an operand of at most `max_priority`.
    pub fn push_operand(
        &mut self,
        term: Term,
        index: usize,
        position: Position,
        max_priority: Priority,
    ) {
        let operand = self.printer.store.raw_argument(term, index);
        let position = self.printer.operand_position(position, index, max_priority);
        self.tasks.push(Task::Term(operand, position));
    }

    /// Pushes the tail of the non-empty `list`, which stands at `position`.
    fn push_list_tail(&mut self, list: Term, position: Position) {
        let tail = self.printer.store.raw_argument(list, 1);
        let position = self.printer.argument_position(position, 1);
        self.tasks.push(Task::ListTail(tail, position));
    }
}

/// What a constant costs beyond the one symbol that every subterm costs.
fn extra_cost(constant: Option<&Constant>) -> usize {
    match constant {
        Some(Constant::Atom(text) | Constant::Text(text)) => text.len() / BYTES_PER_SYMBOL,
        Some(Constant::Integer(value)) => value.bits() as usize / BITS_PER_SYMBOL,
        Some(Constant::Float(_)) | None => 0,
    }
}
