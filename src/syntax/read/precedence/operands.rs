//! What an operand can start with: a number, a variable, a name, quoted text, a prefix operator or
//! an opening bracket.

use std::borrow::Cow;

use super::{ParseError, Parser, State, Unfinished};
use crate::syntax::language::quoting::{self, Quote};
use crate::syntax::language::{DoubleQuotes, Fixity, Operator};
use crate::syntax::read::numbers::{self, Sign};
use crate::syntax::read::tokens::{self, Rule, Token};
use crate::term::Term;

/// What a token that is neither a number nor a bracket says.
pub(super) struct Word<'a> {
    /// Without its quotes and escapes.
    pub text: Cow<'a, str>,
    quote: Option<Quote>,
}

impl<'p> Parser<'p, '_> {
    /// Reads a whole operand, or else the beginning of one.
    pub(super) fn begin_operand(&mut self) -> Result<State, ParseError> {
        let Some(token) = self.peek().filter(|token| token.can_start_term()) else {
            return Err(self.missing_term());
        };
        self.position += 1;

        if token.kind == Rule::open {
            return Ok(self.begin_bracket(token));
        }
        // `-1` is a number, but `- 1` is the operator `-` with the operand `1`.
        if token.is("-")
            && let Some(digits) = self.peek()
            && digits.is_number()
            && digits.touches(token)
        {
            self.position += 1;
            return self.number(digits, Sign::Minus);
        }
        if token.is_number() {
            return self.number(token, Sign::Plus);
        }

        let word = self.word(token)?;
        let meaning = match word.quote {
            Some(Quote::Double) => self.reader.language.double_quotes,
            Some(Quote::Back) => DoubleQuotes::Codes,
            Some(Quote::Single) | None => return Ok(self.begin_with_name(token, &word)),
        };
        Ok(State::has_primary(self.quoted_text(&word.text, meaning)))
    }

    fn number(&mut self, token: &Token, sign: Sign) -> Result<State, ParseError> {
        match numbers::number(self.reader.store, token, sign) {
            Ok(number) => Ok(State::has_primary(number)),
            Err(message) => Err(self.error_at(token, message)),
        }
    }

    fn quoted_text(&mut self, text: &str, meaning: DoubleQuotes) -> Term {
        let store = &mut *self.reader.store;
        match meaning {
            DoubleQuotes::Text => store.text(text),
            DoubleQuotes::Atom => store.atom(text),
            DoubleQuotes::Codes => store.codes(text),
            DoubleQuotes::Chars => store.chars(text),
        }
    }

    /// A name is a functor, a variable, a prefix operator or a constant: the first that it can be.
    fn begin_with_name(&mut self, token: &Token, name: &Word) -> State {
        let language = self.reader.language;
        if self.arguments_follow() {
            return self.begin_arguments();
        }
        if token.kind == Rule::name && language.variables.is_variable(&name.text) {
            return State::has_primary(self.reader.variable(token));
        }
        if let Some(operator) = self.operators.get(&name.text, Fixity::Prefix)
            && name.quote.is_none()
            && self.operand_follows()
        {
            return self.begin_prefix_operator(&name.text, operator);
        }
        if language.shows_words && token.is("ε") {
            return State::has_primary(Term::NIL);
        }
        State::has_primary(self.reader.store.atom(&name.text))
    }

    /// A prefix operator whose priority is too high for its context is lowered to fit, so that
    /// `X = \+ a` can be read without brackets.
    fn begin_prefix_operator(&mut self, name: &str, operator: Operator) -> State {
        let allowed = self.context.max_priority;
        let prefix = Unfinished::Prefix {
            symbol: self.reader.store.intern(name, 1),
            priority: operator.priority.min(allowed),
        };
        self.await_operand(prefix, operator.right.min(allowed))
    }

    /// After a prefix operator, tells `- a` from `- = a`, where the `-` is itself an operand.
    fn operand_follows(&self) -> bool {
        let Some(next) = self.peek() else {
            return false;
        };
        if !next.can_start_term() || next.is("|") {
            return false;
        }
        !self.operators.is_infix(next.text)
            || self.operators.is_prefix(next.text)
            || tokens::is_functor(self.tokens, self.position)
    }

    /// Fails for a bad escape, and for the tokens that the grammar accepts only as mistakes.
    pub(super) fn word(&self, token: &Token<'p>) -> Result<Word<'p>, ParseError> {
        if let Some(error) = self.malformed(token) {
            return Err(error);
        }
        if token.kind != Rule::quoted {
            return Ok(Word {
                text: Cow::Borrowed(self.unquoted_name(token)),
                quote: None,
            });
        }
        match quoting::unquote(token.text) {
            Ok((quote, text)) => Ok(Word {
                text: Cow::Owned(text),
                quote: Some(quote),
            }),
            Err(message) => Err(self.error_at(token, message)),
        }
    }

    /// The name that a token without quotes stands for. An arrow means `:-` and a `·` means `*`,
    /// unless the program has declared them as operators of their own.
    pub(super) fn unquoted_name(&self, token: &Token<'p>) -> &'p str {
        if token.is_neck_arrow(self.reader.language) {
            ":-"
        } else if token.is("·") && !self.operators.is_operator(token.text) {
            "*"
        } else {
            token.text
        }
    }
}
