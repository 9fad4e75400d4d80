//! The second pass: a run of tokens becomes a term, by operator precedence and without recursion.

use super::language::DoubleQuotes;
use super::tokens::{Rule, Token};
use super::{Diagnostic, Fixity, Reader, literals};
use crate::term::{Symbol, Term};

/// A term that has begun and is waiting for the operand that is being read.
enum Unfinished {
    Prefix {
        symbol: Symbol,
        priority: u16,
    },
    Infix {
        left: Term,
        symbol: Symbol,
        priority: u16,
    },
    /// Its items so far are on the stack of items, from `first` on.
    Bracket {
        kind: Bracket,
        open: usize,
        first: usize,
    },
}

#[derive(Clone, Copy)]
enum Bracket {
    Group,
    Braces,
    Arguments { name: usize },
    List,
    ListTail,
}

/// What may stand where the current operand goes.
#[derive(Clone, Copy)]
struct Place {
    priority: u16,
    comma_separates: bool,
}

/// Why a run of tokens is not a term.
pub(super) struct PrologError {
    pub diagnostic: Diagnostic,
    /// A whole term ended before the token at this offset, which starts a line: the sign of a missing full stop.
    pub next_line: Option<usize>,
}

struct Pass<'r, 'a, 't> {
    reader: &'r mut Reader<'a>,
    tokens: &'t [Token<'t>],
    at: usize,
    place: Place,
    unfinished: Vec<(Unfinished, Place)>,
    items: Vec<Term>,
}

impl Reader<'_> {
    /// Reads all of `tokens`, which are not empty, as one term.
    pub(super) fn build(&mut self, tokens: &[Token]) -> Result<Term, PrologError> {
        let place = Place {
            priority: 1200,
            comma_separates: false,
        };
        let mut pass = Pass {
            reader: self,
            tokens,
            at: 0,
            place,
            unfinished: Vec::new(),
            items: Vec::new(),
        };
        loop {
            if let Some(operand) = pass.operand()?
                && let Some(term) = pass.after(operand)?
            {
                return Ok(term);
            }
        }
    }
}

impl Pass<'_, '_, '_> {
    /// Reads a whole operand, or only the start of one.
    fn operand(&mut self) -> Result<Option<Term>, PrologError> {
        let Some(&token) = self
            .tokens
            .get(self.at)
            .filter(|token| !matches!(token.kind, Rule::close | Rule::comma))
        else {
            return Err(self.missing_term());
        };
        self.at += 1;
        let next = self.tokens.get(self.at).copied();
        let is_functor = next.is_some_and(|next| next.opens_arguments_of(&token));
        if token.kind == Rule::open {
            return Ok(self.open(token));
        }
        if let Some(number) =
            next.filter(|next| token.is("-") && next.is_number() && next.start == token.end)
        {
            self.at += 1;
            return literals::number(self.reader.store, &number, true)
                .map(Some)
                .map_err(|why| self.fault(&number, why));
        }
        if token.is_number() {
            return literals::number(self.reader.store, &token, false)
                .map(Some)
                .map_err(|why| self.fault(&token, why));
        }
        let (quote, name) = self.name(&token)?;
        if matches!(quote, Some('"' | '`')) {
            return Ok(Some(self.quoted_text(quote == Some('`'), &name)));
        }
        if is_functor {
            self.at += 1;
            self.begin_bracket(Bracket::Arguments { name: self.at - 2 });
            return Ok(None);
        }
        if token.kind == Rule::name && self.reader.language.variables.is_variable(&name) {
            return Ok(Some(self.reader.variable(&token)));
        }
        if let Some(operator) = self.reader.language.operators.get(&name, Fixity::Prefix)
            && quote.is_none()
            && self.an_operand_follows()
        {
            let (symbol, most) = (self.reader.store.intern(&name, 1), self.place.priority);
            self.begin(
                Unfinished::Prefix {
                    symbol,
                    priority: operator.priority.min(most),
                },
                operator.right.min(most),
            );
            return Ok(None);
        }
        let is_empty_word = self.reader.language.shows_words && token.is("ε");
        Ok(Some(if is_empty_word {
            Term::NIL
        } else {
            self.reader.store.atom(&name)
        }))
    }

    /// Takes `term` as far as it goes: into an operator that follows, or into what was waiting for it.
    fn after(&mut self, mut term: Term) -> Result<Option<Term>, PrologError> {
        let mut priority = 0;
        loop {
            if let Some((name, fixity)) = self.operator_ahead()
                && let Some(operator) = self.reader.language.operators.get(&name, fixity)
                && operator.priority <= self.place.priority
                && priority <= operator.left
            {
                self.at += 1;
                if fixity == Fixity::Postfix {
                    (term, priority) = (
                        self.reader.store.compound(&name, &[term]),
                        operator.priority,
                    );
                    continue;
                }
                let symbol = self
                    .reader
                    .store
                    .intern(if name == "|" { ";" } else { &name }, 2);
                self.begin(
                    Unfinished::Infix {
                        left: term,
                        symbol,
                        priority: operator.priority,
                    },
                    operator.right,
                );
                return Ok(None);
            }
            let Some((unfinished, outer)) = self.unfinished.pop() else {
                return if self.at == self.tokens.len() {
                    Ok(Some(term))
                } else {
                    Err(self.unexpected(None))
                };
            };
            self.place = outer;
            (term, priority) = match unfinished {
                Unfinished::Prefix { symbol, priority } => {
                    (self.reader.store.apply(symbol, &[term]), priority)
                }
                Unfinished::Infix {
                    left,
                    symbol,
                    priority,
                } => (self.reader.store.apply(symbol, &[left, term]), priority),
                Unfinished::Bracket { kind, open, first } => {
                    match self.item(term, kind, open, first)? {
                        Some(closed) => (closed, 0),
                        None => return Ok(None),
                    }
                }
            };
        }
    }

    fn open(&mut self, token: Token) -> Option<Term> {
        let (kind, close, empty) = match token.text {
            "[" => (Bracket::List, "]", "[]"),
            "{" => (Bracket::Braces, "}", "{}"),
            _ => (Bracket::Group, "", ""),
        };
        if self.tokens.get(self.at).is_some_and(|next| next.is(close)) {
            self.at += 1;
            if self
                .tokens
                .get(self.at)
                .is_some_and(|next| next.opens_arguments_of(&self.tokens[self.at - 1]))
            {
                self.at += 1;
                self.begin_bracket(Bracket::Arguments { name: self.at - 2 });
                return None;
            }
            return Some(self.reader.store.atom(empty));
        }
        self.begin_bracket(kind);
        None
    }

    /// Adds an item to a bracket, and gives the whole term if the bracket closes after it.
    fn item(
        &mut self,
        item: Term,
        kind: Bracket,
        open: usize,
        first: usize,
    ) -> Result<Option<Term>, PrologError> {
        let next = self.tokens.get(self.at).map_or("", |token| token.text);
        let more = match (kind, next) {
            (Bracket::Arguments { .. } | Bracket::List, ",") => Some(kind),
            (Bracket::List, "|") => Some(Bracket::ListTail),
            _ if next == closer(&self.tokens[open]) => None,
            _ => return Err(self.unexpected(Some(open))),
        };
        self.at += 1;
        self.items.push(item);
        if let Some(kind) = more {
            self.begin(Unfinished::Bracket { kind, open, first }, 1200);
            self.place.comma_separates = true;
            return Ok(None);
        }
        let items = self.items.split_off(first);
        Ok(Some(match kind {
            Bracket::Group => item,
            Bracket::Braces => self.reader.braces(item),
            Bracket::List => self.reader.store.list(&items, Term::NIL),
            Bracket::ListTail => self.reader.store.list(&items[..items.len() - 1], item),
            Bracket::Arguments { name } => {
                let name = match self.tokens[name].text {
                    "]" => "[]".to_owned(),
                    "}" => "{}".to_owned(),
                    _ => self.name(&self.tokens[name])?.1,
                };
                self.reader.store.compound(&name, &items)
            }
        }))
    }

    fn begin(&mut self, unfinished: Unfinished, priority: u16) {
        self.unfinished.push((unfinished, self.place));
        self.place.priority = priority;
    }

    fn begin_bracket(&mut self, kind: Bracket) {
        self.begin(
            Unfinished::Bracket {
                kind,
                open: self.at - 1,
                first: self.items.len(),
            },
            1200,
        );
        self.place.comma_separates = !matches!(kind, Bracket::Group | Bracket::Braces);
    }

    fn operator_ahead(&self) -> Option<(String, Fixity)> {
        let token = self.tokens.get(self.at)?;
        let separates = self.place.comma_separates && (token.is(",") || token.is("|"));
        if separates
            || !matches!(
                token.kind,
                Rule::name | Rule::symbolic | Rule::solo | Rule::comma
            )
        {
            return None;
        }
        let name = self.name(token).ok()?.1;
        let is = |fixity| self.reader.language.operators.get(&name, fixity).is_some();
        let has_right_side = self
            .tokens
            .get(self.at + 1)
            .is_some_and(|next| !matches!(next.kind, Rule::close | Rule::comma));
        let fixity = if is(Fixity::Postfix) && !(is(Fixity::Infix) && has_right_side) {
            Fixity::Postfix
        } else {
            Fixity::Infix
        };
        is(fixity).then_some((name, fixity))
    }

    /// Tells `- a` from `- = a`, where the prefix operator is itself the operand.
    fn an_operand_follows(&self) -> bool {
        let Some(next) = self.tokens.get(self.at).filter(|next| !next.is("|")) else {
            return false;
        };
        let is = |fixity| {
            self.reader
                .language
                .operators
                .get(next.text, fixity)
                .is_some()
        };
        let is_functor = self
            .tokens
            .get(self.at + 1)
            .is_some_and(|after| after.opens_arguments_of(next));
        !matches!(next.kind, Rule::close | Rule::comma)
            && (!is(Fixity::Infix) || is(Fixity::Prefix) || is_functor)
    }

    /// The quote round a token, if any, and the name that the token stands for.
    fn name(&self, token: &Token) -> Result<(Option<char>, String), PrologError> {
        let language = self.reader.language;
        let why = match token.kind {
            Rule::quoted => {
                let unquoted =
                    literals::unquote(token.text).map_err(|why| self.fault(token, why))?;
                return Ok((Some(unquoted.0), unquoted.1));
            }
            Rule::unclosed_quote => "this quote is not closed on its line".to_owned(),
            Rule::unclosed_comment => "this comment is never closed: `*/` is missing".to_owned(),
            Rule::stray => {
                format!(
                    "the character U+{:04X} cannot stand here",
                    token.text.chars().next().map_or(0, u32::from)
                )
            }
            _ => {
                let is_neck = (token.is("←") || token.is("<-"))
                    && !language.operators.is_operator(token.text);
                let is_product = token.is("·") && !language.operators.is_operator(token.text);
                return Ok((
                    None,
                    if is_neck {
                        ":-"
                    } else if is_product {
                        "*"
                    } else {
                        token.text
                    }
                    .to_owned(),
                ));
            }
        };
        Err(self.fault(token, why))
    }

    fn quoted_text(&mut self, backquoted: bool, text: &str) -> Term {
        let store = &mut *self.reader.store;
        let meaning = if backquoted {
            DoubleQuotes::Codes
        } else {
            self.reader.language.double_quotes
        };
        match meaning {
            DoubleQuotes::Text => store.text(text),
            DoubleQuotes::Atom => store.atom(text),
            DoubleQuotes::Codes => store.codes(text),
            DoubleQuotes::Chars => store.chars(text),
        }
    }

    fn fault(&self, token: &Token, message: String) -> PrologError {
        PrologError {
            diagnostic: self.reader.source.slice(token.range()).error(message),
            next_line: None,
        }
    }

    fn unclosed(&self, open: usize) -> PrologError {
        let open = &self.tokens[open];
        self.fault(
            open,
            format!(
                "this `{}` is never closed: a `{}` is missing",
                open.text,
                closer(open)
            ),
        )
    }

    fn missing_term(&self) -> PrologError {
        let previous = self.at.checked_sub(1).map(|at| &self.tokens[at]);
        match (previous, self.tokens.get(self.at)) {
            (Some(previous), None) if previous.kind == Rule::open => self.unclosed(self.at - 1),
            (Some(previous), Some(next)) if previous.is("(") && next.is(")") => self.fault(
                next,
                "these brackets are empty: a name without arguments is written without them"
                    .to_owned(),
            ),
            (Some(previous), _) => self.fault(
                previous,
                format!("a term is missing after `{}`", previous.text),
            ),
            (None, Some(next)) => {
                self.fault(next, format!("a term is missing before `{}`", next.text))
            }
            (None, None) => PrologError {
                diagnostic: self.reader.source.error("a term is missing"),
                next_line: None,
            },
        }
    }

    /// A term has ended, inside the bracket `open` or outside all, and the next token cannot follow it.
    fn unexpected(&self, open: Option<usize>) -> PrologError {
        let Some(token) = self.tokens.get(self.at) else {
            return self.unclosed(open.unwrap_or(0));
        };
        if let Err(fault) = self.name(token) {
            return fault;
        }
        let (previous, text) = (&self.tokens[self.at - 1], token.text);
        let starts_line = self.reader.source.text()[previous.end..token.start].contains('\n');
        let is_operator = self
            .reader
            .language
            .operators
            .get(text, Fixity::Infix)
            .is_some()
            || token.is("←")
            || token.is("<-");
        let message = match open.map(|open| &self.tokens[open]) {
            Some(open) if token.kind == Rule::close => {
                format!(
                    "`{text}` does not close `{}`: a `{}` is missing",
                    open.text,
                    closer(open)
                )
            }
            None if token.kind == Rule::close => format!("this `{text}` closes no bracket"),
            Some(_) if token.is(",") => {
                "after `|` a list has only its tail, so `]` must come here".to_owned()
            }
            Some(_) if token.is("|") => "`|` belongs in a list, once: `[Head|Tail]`".to_owned(),
            _ if is_operator && !(starts_line && (token.is(":-") || token.is("?-"))) => {
                format!("brackets are needed here, to show what `{text}` applies to")
            }
            _ if token.is("(") && previous.kind == Rule::name && !starts_line => {
                format!(
                    "there must be no space between `{}` and its `(`",
                    previous.text
                )
            }
            _ if token.is(".") => "a full stop needs a space or a line end after it".to_owned(),
            _ if token.is("<=") => "`<=` is written `=<` in Prolog".to_owned(),
            _ if matches!(token.kind, Rule::symbolic | Rule::solo)
                && !starts_line
                && !token.is("!") =>
            {
                format!("`{text}` is not an operator: check its spelling, or declare it with op/3")
            }
            _ => format!("a comma or an operator is missing before `{text}`"),
        };
        PrologError {
            next_line: (starts_line && open.is_none() && token.kind != Rule::close)
                .then_some(token.start),
            ..self.fault(token, message)
        }
    }
}

fn closer(open: &Token) -> &'static str {
    match open.text {
        "[" => "]",
        "{" => "}",
        _ => ")",
    }
}
