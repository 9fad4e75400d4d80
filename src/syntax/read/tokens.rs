//! The first pass: the pest grammar, and its tokens.

use std::ops::Range;

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use super::{Diagnostic, Language, Source};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/sigmahat.pest"]
struct Grammar;

/// The parts of `source` under the grammar's rule `entry`.
pub fn parse(entry: Rule, source: &Source) -> Result<Pairs<'_, Rule>, Diagnostic> {
    let whole = Grammar::parse(entry, source.text())
        .ok()
        .and_then(|mut pairs| pairs.next());
    whole
        .map(Pair::into_inner)
        .ok_or_else(|| source.slice(0..0).error("this text cannot be read"))
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Rule,
    pub text: &'a str,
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

    /// Whether this is `text`, outside any quotes.
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    /// Whether this opens the arguments of the name `before`.
    pub fn opens_arguments_of(&self, before: &Token) -> bool {
        self.is("(") && self.start == before.end
    }
}

pub fn tokens<'a>(pair: Pair<'a, Rule>) -> Vec<Token<'a>> {
    pair.into_inner()
        .filter(|pair| pair.as_rule() != Rule::EOI)
        .map(|pair| Token::of(&pair))
        .collect()
}

/// Every token of `source`, whatever it is meant to be.
pub fn all(source: &Source) -> Vec<Token<'_>> {
    let pairs = parse(Rule::goal, source)
        .into_iter()
        .flat_map(|pairs| pairs.flatten());
    pairs
        .map(|pair| Token::of(&pair))
        .filter(|token| !matches!(token.kind, Rule::leftover | Rule::EOI))
        .collect()
}

/// The names that are not directly before `(`, and so could be variables.
pub fn bare_names<'a>(tokens: &'a [Token<'a>]) -> impl Iterator<Item = (usize, &'a str)> {
    let is_bare = |&(at, token): &(usize, &Token)| {
        token.kind == Rule::name
            && !tokens
                .get(at + 1)
                .is_some_and(|next| next.opens_arguments_of(token))
    };
    tokens
        .iter()
        .enumerate()
        .filter(is_bare)
        .map(|(at, token)| (at, token.text))
}

/// The positions of the tokens that are outside all brackets.
pub fn outermost<'a>(tokens: &'a [Token<'a>]) -> impl Iterator<Item = usize> {
    let mut depth = 0usize;
    (0..tokens.len()).filter(move |&at| {
        let outside = depth == 0;
        match tokens[at].kind {
            Rule::open => depth += 1,
            Rule::close => depth = depth.saturating_sub(1),
            _ => {}
        }
        outside
    })
}

/// Whether `tokens` start with `:-(Head, Body)`, where `:-` is the name of a term and not the mark of a goal.
pub fn starts_with_clause_term(tokens: &[Token]) -> bool {
    let [neck, open, inside @ ..] = tokens else {
        return false;
    };
    let arguments = outermost(inside)
        .map(|at| inside[at].kind)
        .take_while(|&kind| kind != Rule::close);
    neck.is(":-")
        && open.opens_arguments_of(neck)
        && arguments.filter(|&kind| kind == Rule::comma).count() == 1
}

/// Turns each run of tokens that types a symbol, such as `(+)`, into that symbol.
pub fn respell<'a>(
    tokens: &[Token<'a>],
    source: &Source,
    language: &'a Language,
) -> Vec<Token<'a>> {
    let mut spelt = Vec::with_capacity(tokens.len());
    let mut at = 0;
    while let Some(&token) = tokens.get(at) {
        let typed = language.spellings.iter().filter_map(|(ascii, symbol)| {
            let end = token.start + ascii.len();
            source.text()[token.start..]
                .starts_with(ascii)
                .then_some(())?;
            let last = tokens[at..]
                .iter()
                .take(ascii.len())
                .position(|token| token.end == end)?;
            Some((
                last,
                Token {
                    kind: Rule::solo,
                    text: symbol,
                    start: token.start,
                    end,
                },
            ))
        });
        let (last, token) = typed.max_by_key(|found| found.0).unwrap_or((0, token));
        spelt.push(token);
        at += last + 1;
    }
    spelt
}
