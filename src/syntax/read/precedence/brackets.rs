//! Terms in brackets: `(a)`, `{a}`, `f(a, b)` and `[a, b|T]`.
//!
//! An open bracket is an unfinished term like any other, except that it can take several operands,
//! its *items*. Each item is read afresh, with any priority allowed.

use std::borrow::Cow;

use super::{ParseError, Parser, State, Unfinished};
use crate::syntax::priority;
use crate::syntax::read::tokens::{self, Token};
use crate::term::Term;

/// A bracket that has not been closed yet.
#[derive(Clone, Copy)]
pub(super) struct OpenBracket {
    kind: BracketKind,
    /// The index of its token.
    opener: usize,
    /// Where its items start on the parser's stack of items.
    first_item: usize,
}

#[derive(Clone, Copy)]
enum BracketKind {
    /// `(…`
    Group,
    /// `{…`
    Braces,
    /// `f(…`
    Arguments,
    /// `[…`
    List,
    /// `[a|…`
    ListTail,
}

impl Parser<'_, '_> {
    /// Goes on after `opener`, an opening bracket that has no functor before it.
    pub(super) fn begin_bracket(&mut self, opener: &Token) -> State {
        // With nothing between them, `[]` and `{}` are names. Round brackets make no such name.
        let (kind, closer_of_name, name) = match opener.text {
            "[" => (BracketKind::List, "]", "[]"),
            "{" => (BracketKind::Braces, "}", "{}"),
            _ => (BracketKind::Group, "", ""),
        };
        let is_name = self.peek().is_some_and(|next| next.is(closer_of_name));
        if !is_name {
            return self.open(kind);
        }
        self.position += 1;
        if self.arguments_follow() {
            return self.begin_arguments();
        }
        State::has_primary(self.reader.store.atom(name))
    }

    /// Whether the token that was taken last is a functor.
    pub(super) fn arguments_follow(&self) -> bool {
        tokens::is_functor(self.tokens, self.position - 1)
    }

    /// Takes the `(` after a functor.
    pub(super) fn begin_arguments(&mut self) -> State {
        self.position += 1;
        self.open(BracketKind::Arguments)
    }

    /// Opens the bracket that was taken last.
    fn open(&mut self, kind: BracketKind) -> State {
        self.await_item(OpenBracket {
            kind,
            opener: self.position - 1,
            first_item: self.items.len(),
        })
    }

    fn await_item(&mut self, bracket: OpenBracket) -> State {
        let state = self.await_operand(Unfinished::Bracket(bracket), priority::MAX);
        self.context.comma_separates = match bracket.kind {
            BracketKind::Group | BracketKind::Braces => false,
            BracketKind::Arguments | BracketKind::List | BracketKind::ListTail => true,
        };
        state
    }

    /// Adds `item` to `bracket`, and takes the separator or the closing bracket after it.
    pub(super) fn add_item(
        &mut self,
        bracket: OpenBracket,
        item: Term,
    ) -> Result<State, ParseError> {
        let opener = &self.tokens[bracket.opener];
        let Some(next) = self.peek() else {
            return Err(self.unclosed(opener));
        };
        let kind = match (bracket.kind, next.text) {
            (BracketKind::Arguments | BracketKind::List, ",") => bracket.kind,
            (BracketKind::List, "|") => BracketKind::ListTail,
            (_, closer) if closer == closer_of(opener) => {
                self.position += 1;
                return self.close(bracket, item).map(State::has_primary);
            }
            _ => return Err(self.unexpected(next, Some(opener))),
        };
        self.position += 1;
        self.items.push(item);
        Ok(self.await_item(OpenBracket { kind, ..bracket }))
    }

    /// The term that `bracket` makes of its earlier items and `last_item`.
    fn close(&mut self, bracket: OpenBracket, last_item: Term) -> Result<Term, ParseError> {
        let first = bracket.first_item;
        let term = match bracket.kind {
            BracketKind::Group => last_item,
            BracketKind::Braces => self.reader.braces(last_item),
            BracketKind::ListTail => self.reader.store.list(&self.items[first..], last_item),
            BracketKind::List => {
                self.items.push(last_item);
                self.reader.store.list(&self.items[first..], Term::NIL)
            }
            BracketKind::Arguments => {
                let functor = &self.tokens[bracket.opener - 1];
                let name = match functor.text {
                    "]" => Cow::Borrowed("[]"),
                    "}" => Cow::Borrowed("{}"),
                    _ => self.word(functor)?.text,
                };
                self.items.push(last_item);
                self.reader.store.compound(&name, &self.items[first..])
            }
        };
        self.items.truncate(first);
        Ok(term)
    }
}

/// The bracket that closes `opener`.
pub(super) fn closer_of(opener: &Token) -> &'static str {
    match opener.text {
        "[" => "]",
        "{" => "}",
        _ => ")",
    }
}
