//! Dividing the text of a program into sentences. Where one ends depends on the notation:
//!
//! ```text
//! p(X) :-               P(x) ← Q(x)          q(x)
//!     q(X).             Q(a)                 ---- (step)
//! q(a).                                      p(x)
//!
//! at a full stop        at the line end      under the bar
//! ```

use pest::iterators::Pair;

use crate::syntax::read::tokens::{self, Rule, Token};
use crate::syntax::{Diagnostic, Source};

/// What a program is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Clauses,
    InferenceRules,
}

impl Dialect {
    /// The ending of the file's name decides. Without a known ending, the text is taken for
    /// inference rules if some line is the bar of a rule.
    pub fn of(source: &Source) -> Dialect {
        let name = source.name().to_lowercase();
        if name.ends_with(".pl") || name.ends_with(".pro") {
            Dialect::Clauses
        } else if name.ends_with(".rules") || source.text().lines().any(is_named_bar) {
            Dialect::InferenceRules
        } else {
            Dialect::Clauses
        }
    }
}

/// Whether `line` starts like `--- (name)`.
fn is_named_bar(line: &str) -> bool {
    let Some(rest) = line.trim_start().strip_prefix("---") else {
        return false;
    };
    rest.trim_start_matches(['-', ' ']).starts_with('(')
}

/// How the sentences of a program are set out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// Each ends with a full stop.
    FullStops,
    /// Each ends with its line, and clauses are written with arrows.
    Textbook,
    /// Inference rules, with directives and queries between them.
    InferenceRules,
}

/// The text of one sentence, or of several if a full stop is missing between them.
pub(super) struct Part<'a> {
    pub tree: Pair<'a, Rule>,
    /// The children of `tree`. For an inference rule, they are its premises, its bar and so on.
    pub tokens: Vec<Token<'a>>,
}

/// Finds out the layout of `source`, and divides it accordingly.
pub(super) fn divide(
    source: &Source,
    dialect: Dialect,
) -> Result<(Layout, Vec<Part<'_>>), Diagnostic> {
    if dialect == Dialect::InferenceRules {
        return Ok((Layout::InferenceRules, parts_by(Rule::rules, source)?));
    }
    // Only the tokens can tell an arrow from one in a comment or in quotes, so a text in textbook
    // notation has to be divided twice.
    let parts = parts_by(Rule::program, source)?;
    if !is_written_with_arrows(source, &parts) {
        return Ok((Layout::FullStops, parts));
    }
    drop(parts);
    Ok((Layout::Textbook, parts_by(Rule::textbook, source)?))
}

fn parts_by(entry: Rule, source: &Source) -> Result<Vec<Part<'_>>, Diagnostic> {
    let trees = tokens::parse(entry, source)?.filter(|tree| tree.as_rule() != Rule::EOI);
    let parts = trees.map(|tree| Part {
        tokens: tokens::inside(tree.clone()),
        tree,
    });
    Ok(parts.collect())
}

/// Whether the clauses are written with `←`. They are not if the program declares the arrow as an
/// operator of its own.
fn is_written_with_arrows(source: &Source, parts: &[Part]) -> bool {
    // Most programs have no arrow at all, and searching the text is the quickest way to see that.
    if !source.text().contains('←') && !source.text().contains("<-") {
        return false;
    }
    let has_arrow = |part: &Part| part.tokens.iter().any(Token::is_arrow);
    parts.iter().any(has_arrow) && !parts.iter().any(declares_arrow)
}

/// Whether `part` is like `:- op(700, xfx, <-).`
fn declares_arrow(part: &Part) -> bool {
    let is_op_directive = matches!(part.tokens.as_slice(), [_mark, name, ..] if name.is("op"));
    let names_arrow = |token: &Token| token.is_arrow() || token.is("'<-'");
    is_op_directive && part.tokens.iter().any(names_arrow)
}
