//! The second pass: a run of tokens becomes a term, by operator precedence.
//!
//! The parser reads from left to right. It keeps a stack of *unfinished* terms, each of which is
//! waiting for an operand: `1 + …`, `- …` or `f(a, …`. The innermost of them sets the highest
//! priority that this operand may have. A recursive parser would keep the same things on the call
//! stack, which a deeply nested term would overflow.
//!
//! The parser is always in one of two states.
//!
//! - It **needs an operand**. A name or a number is one. A prefix operator or an opening bracket
//!   only begins one, and is pushed as an unfinished term.
//! - It **has an operand**. If an operator follows whose priority is allowed here, the operand
//!   becomes its left side, and they are pushed (*shift*). Otherwise the operand goes to the
//!   innermost unfinished term, and the result is the new operand (*reduce*).
//!
//! # Example
//!
//! In `1 - 2 * 3 - 4`, the `-` has priority 500 and allows 499 on its right. The `*` has priority
//! 400 and allows 399.
//!
//! ```text
//! unfinished       allowed   operand       next   action
//!                  1200      1             -      shift, as 500 ≤ 1200
//! 1 - …            499       2             *      shift, as 400 ≤ 499
//! 1 - …   2 * …    399       3             -      reduce, as 500 > 399
//! 1 - …            499       2*3           -      reduce, as 500 > 499
//!                  1200      1-(2*3)       -      shift
//! (1-(2*3)) - …    499       4             end    reduce
//!                  1200      (1-(2*3))-4   end    done
//! ```
//!
//! This file has the two states and the operators. See [`operands`] for what a term can start
//! with, [`brackets`] for arguments and lists, and [`errors`] for what is said about mistakes.

mod brackets;
mod errors;
mod operands;
#[cfg(test)]
mod tests;

use self::brackets::OpenBracket;
pub(super) use self::errors::ParseError;
use super::Reader;
use super::tokens::{Rule, Token};
use crate::syntax::language::{Fixity, Operator};
use crate::syntax::{Operators, Priority, priority};
use crate::term::{Symbol, Term};

/// Reads all of `tokens` as one term.
pub(super) fn parse(reader: &mut Reader, tokens: &[Token]) -> Result<Term, ParseError> {
    let mut parser = Parser {
        operators: &reader.language.operators,
        reader,
        tokens,
        position: 0,
        context: Context {
            max_priority: priority::MAX,
            comma_separates: false,
        },
        unfinished: Vec::new(),
        items: Vec::new(),
    };
    let mut state = State::NeedsOperand;
    loop {
        state = match state {
            State::NeedsOperand => parser.begin_operand()?,
            State::HasOperand(operand) => parser.shift_or_reduce(operand)?,
            State::Done(term) => return Ok(term),
        };
    }
}

struct Parser<'p, 'r> {
    /// It makes the terms, and knows the variables.
    reader: &'p mut Reader<'r>,
    operators: &'r Operators,
    tokens: &'p [Token<'p>],
    /// The index of the next token.
    position: usize,
    context: Context,
    /// Innermost last. Each has the context that holds again once it is finished.
    unfinished: Vec<(Unfinished, Context)>,
    /// The finished items of all open brackets, with those of the innermost last.
    items: Vec<Term>,
}

enum State {
    NeedsOperand,
    HasOperand(Operand),
    Done(Term),
}

impl State {
    /// Having an operand that has no operator on top, or stands in brackets.
    fn has_primary(term: Term) -> State {
        State::has(term, priority::PRIMARY)
    }

    fn has(term: Term, priority: Priority) -> State {
        State::HasOperand(Operand { term, priority })
    }
}

/// A whole term that may yet become a part of a larger one.
#[derive(Clone, Copy)]
struct Operand {
    term: Term,
    /// That of the operator on top.
    priority: Priority,
}

/// What is allowed in the operand that is being read.
#[derive(Clone, Copy)]
struct Context {
    max_priority: Priority,
    /// Among arguments and list items, `,` and `|` end the operand. Elsewhere they are operators.
    comma_separates: bool,
}

/// A term that has begun, and is waiting for the operand that is being read.
enum Unfinished {
    /// `- …`
    Prefix { symbol: Symbol, priority: Priority },
    /// `left + …`
    Infix {
        left: Term,
        symbol: Symbol,
        priority: Priority,
    },
    /// `f(a, …` or `[a, …`
    Bracket(OpenBracket),
}

impl<'p> Parser<'p, '_> {
    fn shift_or_reduce(&mut self, operand: Operand) -> Result<State, ParseError> {
        if let Some((name, operator)) = self.operator_ahead()
            && operator.priority <= self.context.max_priority
            && operand.priority <= operator.left
        {
            return Ok(self.shift(operand.term, name, operator));
        }
        self.reduce(operand.term)
    }

    /// Takes the infix or postfix operator ahead, with `left` as its left operand.
    fn shift(&mut self, left: Term, name: &str, operator: Operator) -> State {
        self.position += 1;
        if operator.fixity == Fixity::Postfix {
            let term = self.reader.store.compound(name, &[left]);
            return State::has(term, operator.priority);
        }
        // As an operator, the bar is another way to write a disjunction.
        let name = if name == "|" { ";" } else { name };
        let infix = Unfinished::Infix {
            left,
            symbol: self.reader.store.intern(name, 2),
            priority: operator.priority,
        };
        self.await_operand(infix, operator.right)
    }

    /// Hands `operand` to the innermost unfinished term. If there is none, it is the whole term.
    fn reduce(&mut self, operand: Term) -> Result<State, ParseError> {
        let Some((unfinished, outer_context)) = self.unfinished.pop() else {
            return match self.peek() {
                None => Ok(State::Done(operand)),
                Some(token) => Err(self.unexpected(token, None)),
            };
        };
        self.context = outer_context;
        match unfinished {
            Unfinished::Prefix { symbol, priority } => {
                let term = self.reader.store.apply(symbol, &[operand]);
                Ok(State::has(term, priority))
            }
            Unfinished::Infix {
                left,
                symbol,
                priority,
            } => {
                let term = self.reader.store.apply(symbol, &[left, operand]);
                Ok(State::has(term, priority))
            }
            Unfinished::Bracket(bracket) => self.add_item(bracket, operand),
        }
    }

    /// Pushes `unfinished`, which needs an operand of at most `max_priority` next.
    fn await_operand(&mut self, unfinished: Unfinished, max_priority: Priority) -> State {
        self.unfinished.push((unfinished, self.context));
        self.context.max_priority = max_priority;
        State::NeedsOperand
    }

    /// The next token as an infix or a postfix operator, with its name. A name that is both is
    /// infix if a term can follow it.
    fn operator_ahead(&self) -> Option<(&'p str, Operator)> {
        let token = self.peek()?;
        let is_separator = self.context.comma_separates && (token.is(",") || token.is("|"));
        let is_name = matches!(
            token.kind,
            Rule::name | Rule::symbolic | Rule::solo | Rule::comma
        );
        if is_separator || !is_name {
            return None;
        }
        let name = self.unquoted_name(token);
        let infix = self.operators.get(name, Fixity::Infix);
        let postfix = self.operators.get(name, Fixity::Postfix);
        let after = self.tokens.get(self.position + 1);
        let operator = if after.is_some_and(Token::can_start_term) {
            infix.or(postfix)
        } else {
            postfix.or(infix)
        };
        Some((name, operator?))
    }

    fn peek(&self) -> Option<&'p Token<'p>> {
        self.tokens.get(self.position)
    }

    /// The token that was taken last.
    fn previous(&self) -> Option<&'p Token<'p>> {
        self.tokens[..self.position].last()
    }
}
