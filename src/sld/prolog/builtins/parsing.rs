//! Built-ins that take text apart, into fields, a number or a term.

use super::arguments::Goal;
use super::atoms::{Form, any_text, atomic_text, unify_text};
use super::output::{WriteOptions, written};
use crate::sld::PrologError;
use crate::syntax::{Reader, Source, parse_number};
use crate::term::{Symbol, Term};

/// `split_string(Text, Separators, Padding, Fields)`
pub fn split_string(goal: &mut Goal) -> Result<bool, PrologError> {
    let [text, separators, padding] =
        [0, 1, 2].map(|index| any_text(goal.store, goal.argument(index)));
    let (text, separators, padding) = (text?, separators?, padding?);
    goal.spend(
        text.len()
            .saturating_mul(1 + (separators.len() + padding.len()) / 16),
    );
    let is_padding = |character| padding.contains(character);
    let (mut rest, mut fields) = (Some(text.trim_matches(is_padding)), Vec::new());
    // Padding is skipped before the next separator is looked for, so a run of characters that are both counts once.
    while let Some(text) = rest.map(|rest| rest.trim_start_matches(is_padding)) {
        let split = text.split_once(|character| separators.contains(character));
        fields.push(
            goal.store.text(
                split
                    .map_or(text, |split| split.0)
                    .trim_end_matches(is_padding),
            ),
        );
        rest = split.map(|split| split.1);
    }
    Ok(goal.unify_list(3, &fields))
}

pub fn number_string(goal: &mut Goal) -> Result<bool, PrologError> {
    if goal.argument(1).is_variable() {
        return unify_text(
            goal,
            1,
            Form::Text,
            &atomic_text(goal.store, goal.argument(0))?,
        );
    }
    let text = any_text(goal.store, goal.argument(1))?;
    Ok(parse_number(goal.store, text.trim_start()).is_some_and(|number| goal.unify(0, number)))
}

/// The term that an argument spells, and the list of `Name = Variable` for it.
fn read(goal: &mut Goal, index: usize) -> Result<(Term, Term), PrologError> {
    let text = any_text(goal.store, goal.argument(index))?;
    goal.spend(100 * text.len());
    let mut reader = Reader::new(goal.store, goal.language);
    let term = reader
        .term(&Source::new("", &text))
        .map_err(|_| PrologError::Syntax("cannot_start_term"))?;
    let mut names = Vec::new();
    for variable in reader.scope.variables().to_vec() {
        let spelling = goal.store.spelling(goal.store.id(variable).name);
        if !spelling.anonymous {
            let name = goal.store.atom(&spelling.plain);
            names.push(goal.store.apply(Symbol::EQUALS, &[name, variable]));
        }
    }
    let names = goal.store.list(&names, Term::NIL);
    let both = goal.store.apply(Symbol::MINUS, &[term, names]);
    let copy = goal.fresh_copy(both);
    Ok((goal.store.argument(copy, 0), goal.store.argument(copy, 1)))
}

pub fn term_to_text(goal: &mut Goal, form: Form) -> Result<bool, PrologError> {
    if goal.argument(1).is_variable() {
        let text = written(goal, goal.argument(0), WriteOptions::READABLE)?;
        return unify_text(goal, 1, form, &text);
    }
    let term = read(goal, 1)?.0;
    Ok(goal.unify(0, term))
}

pub fn atom_to_term(goal: &mut Goal) -> Result<bool, PrologError> {
    let (term, names) = read(goal, 0)?;
    Ok(goal.unify(1, term) && goal.unify(2, names))
}
