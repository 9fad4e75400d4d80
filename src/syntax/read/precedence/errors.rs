//! What is said when a run of tokens is not a term.
//!
//! The parser only knows that it is stuck. These functions look at the tokens round that place,
//! and name the mistake that a student is most likely to have made.

use super::Parser;
use super::brackets::closer_of;
use crate::syntax::Diagnostic;
use crate::syntax::read::tokens::{Rule, Token};

/// Why a run of tokens is not a term.
pub struct ParseError {
    pub diagnostic: Diagnostic,
    /// If a whole term was followed by more on a new line, the offset at which that starts. It is
    /// the sign of a missing full stop, and the next clause can be read from there.
    pub next_line: Option<usize>,
}

impl From<Diagnostic> for ParseError {
    fn from(diagnostic: Diagnostic) -> ParseError {
        ParseError {
            diagnostic,
            next_line: None,
        }
    }
}

impl<'p> Parser<'p, '_> {
    pub(super) fn error_at(&self, token: &Token, message: impl Into<String>) -> ParseError {
        let place = self.reader.source.slice(token.range());
        place.error(message).into()
    }

    /// The error for a token that is a mistake wherever it stands.
    pub(super) fn malformed(&self, token: &Token) -> Option<ParseError> {
        let message = match token.kind {
            Rule::unclosed_quote => "this quote is not closed on its line".to_owned(),
            Rule::unclosed_comment => "this comment is never closed: `*/` is missing".to_owned(),
            Rule::stray => {
                let code = u32::from(token.text.chars().next()?);
                format!("the character U+{code:04X} cannot stand here")
            }
            _ => return None,
        };
        Some(self.error_at(token, message))
    }

    /// The tokens ended inside the bracket `opener`.
    pub(super) fn unclosed(&self, opener: &Token) -> ParseError {
        let closer = closer_of(opener);
        let message = format!(
            "this `{}` is never closed: a `{closer}` is missing",
            opener.text
        );
        self.error_at(opener, message)
    }

    /// An operand is needed, but the tokens have ended or the next one cannot start a term.
    pub(super) fn missing_term(&self) -> ParseError {
        match (self.previous(), self.peek()) {
            (Some(previous), None) if previous.kind == Rule::open => self.unclosed(previous),
            (Some(previous), Some(next)) if previous.is("(") && next.is(")") => {
                let message = "these brackets are empty: \
                               a name without arguments is written without them";
                self.error_at(next, message)
            }
            (Some(previous), _) => {
                let message = format!("a term is missing after `{}`", previous.text);
                self.error_at(previous, message)
            }
            (None, Some(next)) => {
                let message = format!("a term is missing before `{}`", next.text);
                self.error_at(next, message)
            }
            (None, None) => self.reader.source.error("a term is missing").into(),
        }
    }

    /// A term has ended, inside the bracket `opener` or outside all brackets, and the next `token`
    /// cannot follow it.
    pub(super) fn unexpected(&self, token: &Token<'p>, opener: Option<&Token>) -> ParseError {
        if let Err(error) = self.word(token) {
            return error;
        }
        if let Some(message) = misplaced_punctuation(token, opener) {
            return self.error_at(token, message);
        }
        let mut error = self.error_at(token, self.why_not_joined(token));
        if opener.is_none() && self.starts_line(token) {
            error.next_line = Some(token.start);
        }
        error
    }

    /// The likeliest reason why nothing joins the next `token` to the term before it.
    fn why_not_joined(&self, token: &Token) -> String {
        let text = token.text;
        let starts_line = self.starts_line(token);

        let is_operator = self.operators.is_infix(text) || token.is_arrow();
        let starts_directive = starts_line && (token.is(":-") || token.is("?-"));
        if is_operator && !starts_directive {
            return format!("brackets are needed here, to show what `{text}` applies to");
        }
        if token.is("(")
            && !starts_line
            && let Some(name) = self.previous()
            && name.kind == Rule::name
        {
            return format!("there must be no space between `{}` and its `(`", name.text);
        }
        if token.is(".") {
            return "a full stop needs a space or a line end after it".to_owned();
        }
        if token.is("<=") {
            return "`<=` is written `=<` in Prolog".to_owned();
        }
        let looks_like_operator = matches!(token.kind, Rule::symbolic | Rule::solo) && text != "!";
        if looks_like_operator && !starts_line {
            return format!(
                "`{text}` is not an operator: check its spelling, or declare it with op/3"
            );
        }
        format!("a comma or an operator is missing before `{text}`")
    }

    /// Whether a line ends between the token that was taken last and the next `token`.
    fn starts_line(&self, token: &Token) -> bool {
        let text = self.reader.source.text();
        self.previous()
            .is_some_and(|previous| text[previous.end..token.start].contains('\n'))
    }
}

/// The message for a closing bracket or a separator that does not go with the bracket `opener`.
fn misplaced_punctuation(token: &Token, opener: Option<&Token>) -> Option<String> {
    let text = token.text;
    let is_closer = token.kind == Rule::close;
    let Some(opener) = opener else {
        return is_closer.then(|| format!("this `{text}` closes no bracket"));
    };
    if is_closer {
        let missing = closer_of(opener);
        let opener = opener.text;
        return Some(format!(
            "`{text}` does not close `{opener}`: a `{missing}` is missing"
        ));
    }
    match text {
        "," => Some("after `|` a list has only its tail, so `]` must come here".to_owned()),
        "|" => Some("`|` belongs in a list, once: `[Head|Tail]`".to_owned()),
        _ => None,
    }
}
