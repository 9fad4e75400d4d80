//! The declaration `:- vars x, y.`, and the language that a program starts with.
//!
//! Unlike other directives, this one is read from its tokens and never becomes a term. No term can
//! be built before it is known which names are variables.

use super::layout::{Layout, Part};
use crate::syntax::read::guess::has_prolog_variable;
use crate::syntax::read::tokens::{Rule, Token};
use crate::syntax::{Diagnostic, Language, Notation, Operators, Source, VariableRule};

/// The language of a program before its first directive.
pub(super) fn initial_language(
    parts: &[Part],
    layout: Layout,
    declared: Option<&VariableRule>,
) -> Language {
    let variables = variable_rule(parts, layout, declared);
    let notation = match layout {
        Layout::Textbook => Notation::Textbook,
        Layout::FullStops if variables == VariableRule::Prolog => Notation::Prolog,
        Layout::FullStops | Layout::InferenceRules => Notation::Lecture,
    };
    let mut language = Language {
        variables,
        notation,
        ..Language::default()
    };
    if layout == Layout::InferenceRules {
        language.has_inference_rules = true;
        language.operators = Operators::of_inference_rules();
        language.allow_standard_spellings();
    }
    language
}

/// The variables that are `declared` from outside, and those of every `:- vars`. If there are
/// none, Prolog's rule holds, except in a textbook program in which it finds no variable.
fn variable_rule(parts: &[Part], layout: Layout, declared: Option<&VariableRule>) -> VariableRule {
    let mut rule = declared.cloned().unwrap_or_default();
    for list in parts.iter().filter_map(|part| variable_list(&part.tokens)) {
        let names = list.iter().filter(|token| token.kind == Rule::name);
        rule = rule.and(&VariableRule::declared(names.map(|name| name.text)));
    }
    if layout == Layout::Textbook
        && rule == VariableRule::Prolog
        && !parts.iter().any(|part| has_prolog_variable(&part.tokens))
    {
        return VariableRule::fallback();
    }
    rule
}

/// If `sentence` declares variables, its tokens after the word `vars`. The names may stand in
/// brackets, except that `?- vars(…)` is a query about a predicate of that name.
pub(super) fn variable_list<'a, 't>(sentence: &'a [Token<'t>]) -> Option<&'a [Token<'t>]> {
    let [mark, word, list @ ..] = sentence else {
        return None;
    };
    let starts_like_list = match list.first()?.kind {
        Rule::name => true,
        Rule::open => !mark.is("?-"),
        _ => false,
    };
    (mark.is_goal_mark() && word.is("vars") && starts_like_list).then_some(list)
}

/// Checks the punctuation of a list whose names are already in force.
pub(super) fn check_variable_list(list: &[Token], source: &Source) -> Result<(), Diagnostic> {
    for [previous, token] in list.array_windows() {
        let can_follow = match token.kind {
            Rule::name => previous.kind != Rule::name,
            Rule::comma | Rule::close | Rule::full_stop => true,
            _ => previous.is("(") && token.is("["),
        };
        if !can_follow {
            return Err(source.point(previous.end).error(
                "`vars` takes names with commas between them and a full stop at the end: \
                 `:- vars x, y.`",
            ));
        }
    }
    Ok(())
}
