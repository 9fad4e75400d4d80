//! The first pass: the pest grammar divides a text into parts, such as sentences or equations,
//! and each part into a flat run of tokens.

use std::ops::Range;

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use crate::syntax::language::AsciiSpelling;
use crate::syntax::{Diagnostic, Language, Source};

/// Deriving the parser also defines `Rule`, with a variant for each rule of the grammar.
#[derive(pest_derive::Parser)]
#[grammar = "../grammar/sigmahat.pest"]
struct Grammar;

/// A name, a number, a bracket or some other smallest piece of a text.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    /// The rule of the grammar that matched it.
    pub kind: Rule,
    /// As it was written, quotes included. After [`respell`], the symbol that was typed.
    pub text: &'a str,
    /// The offsets of its ends in the source.
    pub start: usize,
    pub end: usize,
}

impl<'a> Token<'a> {
    pub fn of(pair: &Pair<'a, Rule>) -> Token<'a> {
        let span = pair.as_span();
        Token {
            kind: pair.as_rule(),
            text: span.as_str(),
            start: span.start(),
            end: span.end(),
        }
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether this is `text`, written without quotes.
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_number(&self) -> bool {
        matches!(
            self.kind,
            Rule::integer | Rule::float | Rule::character_code
        )
    }

    /// Whether this is the textbooks' arrow, which they write for `:-`.
    pub fn is_arrow(&self) -> bool {
        self.is("←") || self.is("<-")
    }

    /// Whether this is an arrow that means `:-`, and not an operator that the program declared.
    pub fn is_neck_arrow(&self, language: &Language) -> bool {
        self.is_arrow() && !language.operators.is_operator(self.text)
    }

    /// Whether this is one of the marks that a goal may start with.
    pub fn is_goal_mark(&self) -> bool {
        self.is("?-") || self.is(":-") || self.is_arrow()
    }

    pub fn can_start_term(&self) -> bool {
        !matches!(self.kind, Rule::close | Rule::comma)
    }

    /// Whether this comes directly after `before`, with no space between them.
    pub fn touches(&self, before: &Token) -> bool {
        self.start == before.end
    }

    /// Whether this opens the arguments of `name`, as in `f(a)` but not in `f (a)`.
    pub fn opens_arguments_of(&self, name: &Token) -> bool {
        self.is("(") && self.touches(name)
    }
}

/// The parts of `source` under the grammar's rule `entry`.
pub fn parse(entry: Rule, source: &Source) -> Result<Pairs<'_, Rule>, Diagnostic> {
    if let Ok(mut pairs) = Grammar::parse(entry, source.text())
        && let Some(whole) = pairs.next()
    {
        return Ok(whole.into_inner());
    }
    Err(source.point(0).error("this text cannot be read"))
}

/// The text of one of the parts into which `source` was parsed.
pub fn place_of(part: &Pair<Rule>, source: &Source) -> Source {
    source.slice(Token::of(part).range())
}

/// The tokens of one part.
pub fn inside(part: Pair<'_, Rule>) -> Vec<Token<'_>> {
    part.into_inner()
        .filter(|pair| pair.as_rule() != Rule::EOI)
        .map(|pair| Token::of(&pair))
        .collect()
}

/// Every token of `source`, whatever the text is meant to be.
pub fn all(source: &Source) -> Vec<Token<'_>> {
    let Ok(parts) = parse(Rule::goal, source) else {
        return Vec::new();
    };
    parts
        .flatten()
        .filter(|pair| !matches!(pair.as_rule(), Rule::leftover | Rule::EOI))
        .map(|pair| Token::of(&pair))
        .collect()
}

/// Whether the token at `index` has arguments after it.
pub fn is_functor(tokens: &[Token], index: usize) -> bool {
    tokens
        .get(index + 1)
        .is_some_and(|next| next.opens_arguments_of(&tokens[index]))
}

/// The names that have no arguments and so could be variables, each with its index.
pub fn bare_names<'a>(tokens: &'a [Token<'a>]) -> impl Iterator<Item = (usize, &'a str)> {
    (0..tokens.len())
        .filter(|&index| tokens[index].kind == Rule::name && !is_functor(tokens, index))
        .map(|index| (index, tokens[index].text))
}

/// The indices of the tokens that are outside all brackets. An opening bracket counts as outside,
/// and the one that closes it as inside: in `f(a), b` they are those of `f`, `(`, `,` and `b`.
pub fn outermost<'a>(tokens: &'a [Token<'a>]) -> impl Iterator<Item = usize> {
    let mut depth = 0usize;
    (0..tokens.len()).filter(move |&index| {
        let is_outside = depth == 0;
        match tokens[index].kind {
            Rule::open => depth += 1,
            Rule::close => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_outside
    })
}

/// Given the tokens after an opening bracket, the indices of those that are directly inside it.
pub fn directly_inside<'a>(after_open: &'a [Token<'a>]) -> impl Iterator<Item = usize> {
    outermost(after_open).take_while(|&index| after_open[index].kind != Rule::close)
}

/// Whether `tokens` start with `:-(Head, Body)`, where `:-` is the name of a term with two
/// arguments and not the mark of a goal.
pub fn starts_with_clause_term(tokens: &[Token]) -> bool {
    let [neck, open, rest @ ..] = tokens else {
        return false;
    };
    let commas = directly_inside(rest).filter(|&index| rest[index].kind == Rule::comma);
    neck.is(":-") && open.opens_arguments_of(neck) && commas.count() == 1
}

/// Turns each run of tokens that types a symbol into that symbol: `a (+) b` has five tokens, and
/// becomes the three of `a ⊕ b`. Where several spellings fit, the longest is taken.
pub fn respell<'a>(
    tokens: &[Token<'a>],
    source: &Source,
    language: &'a Language,
) -> Vec<Token<'a>> {
    let mut respelt = Vec::with_capacity(tokens.len());
    let mut rest = tokens;
    while let Some(&first) = rest.first() {
        let longest = language
            .spellings
            .iter()
            .filter_map(|spelling| typed_symbol(spelling, rest, source))
            .max_by_key(|&(_, token_count)| token_count);
        let (token, token_count) = longest.unwrap_or((first, 1));
        respelt.push(token);
        rest = &rest[token_count..];
    }
    respelt
}

/// If the first few `tokens` are exactly `spelling`, the token of its symbol and their number.
fn typed_symbol<'a>(
    spelling: &'a AsciiSpelling,
    tokens: &[Token],
    source: &Source,
) -> Option<(Token<'a>, usize)> {
    let start = tokens.first()?.start;
    if !source.text()[start..].starts_with(&spelling.ascii) {
        return None;
    }
    let length = spelling.ascii.len();
    let end = start + length;
    // A token is at least one byte long, which bounds the search.
    let last_index = tokens
        .iter()
        .take(length)
        .position(|token| token.end == end)?;
    let symbol = Token {
        kind: Rule::solo,
        text: &spelling.symbol,
        start,
        end,
    };
    Some((symbol, last_index + 1))
}
