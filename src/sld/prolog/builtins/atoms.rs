//! Built-ins on the text of atoms, numbers and strings.

use super::arguments::{Goal, bound, partial_list, within_limit};
use crate::sld::PrologError;
use crate::syntax::{float_text, parse_number};
use crate::term::{Constant, Store, Symbol, Term};

/// A way to hold text in a term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Atom,
    Text,
    Codes,
    Chars,
    Number,
    NumberOrAtom,
}

impl Form {
    pub fn term(self, goal: &mut Goal, text: &str) -> Result<Term, PrologError> {
        goal.spend(within_limit(text.len())?);
        let store = &mut *goal.store;
        Ok(match self {
            Form::Atom => store.atom(text),
            Form::Text => store.text(text),
            Form::Codes => store.codes(text),
            Form::Chars => store.chars(text),
            Form::Number => parse_number(store, text.trim_start())
                .ok_or(PrologError::Syntax("illegal_number"))?,
            Form::NumberOrAtom => parse_number(store, text).unwrap_or_else(|| store.atom(text)),
        })
    }
}

/// The text of an atom, a number or a string.
pub fn atomic_text(store: &Store, term: Term) -> Result<String, PrologError> {
    Ok(match store.constant(bound(term)?) {
        Some(Constant::Atom(text) | Constant::Text(text)) => text.to_string(),
        Some(Constant::Float(bits)) => float_text(f64::from_bits(*bits)),
        _ => store
            .integer_value(term)
            .ok_or(PrologError::Type("atom", term))?
            .to_string(),
    })
}

/// The same, or the text of a list of codes or characters.
pub fn any_text(store: &Store, term: Term) -> Result<String, PrologError> {
    if term != Term::NIL && store.symbol(term) != Some(Symbol::CONS) {
        return atomic_text(store, term).map_err(|error| {
            if term.is_compound() {
                PrologError::Type("list", term)
            } else {
                error
            }
        });
    }
    partial_list(store, term)?;
    let (items, end) = store.items(term);
    bound(end)?;
    items
        .into_iter()
        .map(|item| {
            if store.is_integer(item) {
                code(store, item)
            } else {
                character(store, item)
            }
        })
        .collect()
}

/// The text of a list of codes or characters. A string may stand for the list, but an atom or a number may not.
fn listed_text(store: &Store, term: Term) -> Result<String, PrologError> {
    if !matches!(store.constant(term), Some(Constant::Text(_))) {
        partial_list(store, term)?;
    }
    any_text(store, term)
}

pub fn character(store: &Store, term: Term) -> Result<char, PrologError> {
    let name = store
        .atom_name(bound(term)?)
        .filter(|name| name.chars().count() == 1);
    name.and_then(|name| name.chars().next())
        .ok_or(PrologError::Type("character", term))
}

pub fn code(store: &Store, term: Term) -> Result<char, PrologError> {
    let value = store
        .integer_value(bound(term)?)
        .ok_or(PrologError::Type("integer", term))?;
    u32::try_from(&*value)
        .ok()
        .and_then(char::from_u32)
        .ok_or(PrologError::Representation("character_code"))
}

/// The text of an argument, or none for a variable.
fn text_or_free(goal: &mut Goal, index: usize) -> Result<Option<String>, PrologError> {
    let text = Some(goal.argument(index))
        .filter(|term| !term.is_variable())
        .map(|term| atomic_text(goal.store, term))
        .transpose()?;
    goal.spend(text.as_ref().map_or(0, String::len) / 8);
    Ok(text)
}

/// Unifies an argument with `text`. A bound one only has to be spelt like it.
pub fn unify_text(
    goal: &mut Goal,
    index: usize,
    form: Form,
    text: &str,
) -> Result<bool, PrologError> {
    if let Some(given) = text_or_free(goal, index)? {
        return Ok(given == text);
    }
    let term = form.term(goal, text)?;
    Ok(goal.unify(index, term))
}

/// The two arguments are one text in two forms.
pub fn convert(goal: &mut Goal, first: Form, second: Form) -> Result<bool, PrologError> {
    let given = goal.argument(0);
    if first == Form::Number && !given.is_variable() && !goal.store.is_number(given) {
        return Err(PrologError::Type("number", given));
    }
    let other = if matches!(second, Form::Codes | Form::Chars) {
        listed_text(goal.store, goal.argument(1))
    } else {
        any_text(goal.store, goal.argument(1))
    };
    if let Err(not_a_list @ PrologError::Type("list", _)) = other {
        return Err(not_a_list);
    }
    if given.is_variable() || first == Form::Number && other.is_ok() {
        let term = first.term(goal, &other?)?;
        return Ok(goal.unify(0, term));
    }
    let text = if first == Form::Text {
        any_text(goal.store, given)?
    } else {
        atomic_text(goal.store, given)?
    };
    if other.is_ok_and(|other| other == text) {
        return Ok(true);
    }
    let term = second.term(goal, &text)?;
    Ok(goal.unify(1, term))
}

pub fn length(goal: &mut Goal) -> Result<bool, PrologError> {
    let text = text_or_free(goal, 0)?.ok_or(PrologError::Unbound(goal.argument(0)))?;
    goal.size_or_free(1)?;
    Ok(goal.unify_integer(1, text.chars().count()))
}

pub fn concat(goal: &mut Goal, form: Form) -> Result<bool, PrologError> {
    let (front, back) = (text_or_free(goal, 0)?, text_or_free(goal, 1)?);
    if let (Some(front), Some(back)) = (&front, &back) {
        return unify_text(goal, 2, form, &format!("{front}{back}"));
    }
    let whole = text_or_free(goal, 2)?.ok_or(PrologError::Unbound(
        goal.argument(usize::from(front.is_some())),
    ))?;
    let split = match (front, back) {
        (Some(front), _) => whole.starts_with(&front).then_some(front.len()),
        (_, Some(back)) => whole.strip_suffix(&back).map(str::len),
        _ => goal
            .attempt_of(whole.chars().count() + 1)
            .map(|count| whole.chars().take(count).map(char::len_utf8).sum()),
    };
    let Some((front, back)) = split.map(|at| whole.split_at(at)) else {
        return Ok(false);
    };
    Ok(unify_text(goal, 0, form, front)? && unify_text(goal, 1, form, back)?)
}

pub fn atomic_list_concat(goal: &mut Goal) -> Result<bool, PrologError> {
    let whole = goal.arity() - 1;
    let separator = if whole == 2 {
        atomic_text(goal.store, goal.argument(1))?
    } else {
        String::new()
    };
    let parts = goal.list(0).and_then(|items| {
        items
            .into_iter()
            .map(|item| atomic_text(goal.store, item))
            .collect::<Result<Vec<_>, _>>()
    });
    match (parts, text_or_free(goal, whole)?) {
        (Err(PrologError::Unbound(_)), Some(text)) if !separator.is_empty() => {
            let parts: Vec<Term> = text
                .split(&separator)
                .map(|part| goal.store.atom(part))
                .collect();
            Ok(goal.unify_list(0, &parts))
        }
        (parts, _) => unify_text(goal, whole, Form::Atom, &parts?.join(&separator)),
    }
}

pub fn atom_number(goal: &mut Goal) -> Result<bool, PrologError> {
    let (atom, number) = (goal.argument(0), goal.argument(1));
    if goal.store.is_number(atom) {
        return Err(PrologError::Type("atom", atom));
    }
    match text_or_free(goal, 0)? {
        Some(text) => {
            Ok(parse_number(goal.store, &text).is_some_and(|number| goal.unify(1, number)))
        }
        None if goal.store.is_number(number) => {
            unify_text(goal, 0, Form::Atom, &atomic_text(goal.store, number)?)
        }
        None => Err(if number.is_variable() {
            PrologError::Unbound(atom)
        } else {
            PrologError::Type("number", number)
        }),
    }
}

pub fn char_code(goal: &mut Goal) -> Result<bool, PrologError> {
    if goal.argument(0).is_variable() {
        return unify_text(
            goal,
            0,
            Form::Atom,
            &code(goal.store, goal.argument(1))?.to_string(),
        );
    }
    goal.integer_or_free(1)?;
    Ok(goal.unify_integer(1, u32::from(character(goal.store, goal.argument(0))?)))
}

pub fn recase(
    goal: &mut Goal,
    form: Form,
    change: fn(&str) -> String,
) -> Result<bool, PrologError> {
    unify_text(
        goal,
        1,
        form,
        &change(&atomic_text(goal.store, goal.argument(0))?),
    )
}

/// `sub_atom(Atom, Before, Length, After, Part)`, by rising `Before` and then rising `Length`.
pub fn sub_atom(goal: &mut Goal, form: Form) -> Result<bool, PrologError> {
    let text: Vec<char> = text_or_free(goal, 0)?
        .ok_or(PrologError::Unbound(goal.argument(0)))?
        .chars()
        .collect();
    let part = text_or_free(goal, 4)?;
    let before = goal.size_or_free(1)?;
    let length = goal
        .size_or_free(2)?
        .or(part.as_ref().map(|part| part.chars().count()));
    let after = goal.size_or_free(3)?;
    let rest = |a: usize, b: usize| {
        text.len()
            .checked_sub(a)
            .and_then(|rest| rest.checked_sub(b))
    };
    let places = text.len() + 1;
    let span = match (before, length, after) {
        (Some(before), Some(length), _) => Some((before, length)),
        (Some(before), None, Some(after)) => rest(before, after).map(|length| (before, length)),
        (None, Some(length), Some(after)) => rest(length, after).map(|before| (before, length)),
        (Some(before), None, None) => goal
            .attempt_of(places.saturating_sub(before))
            .map(|length| (before, length)),
        (None, Some(length), None) => goal
            .attempt_of(places.saturating_sub(length))
            .map(|before| (before, length)),
        (None, None, Some(after)) => goal
            .attempt_of(places.saturating_sub(after))
            .and_then(|before| Some((before, rest(before, after)?))),
        (None, None, None) => goal
            .attempt_of(places * text.len() + 1)
            .map(|attempt| (attempt / places, attempt % places)),
    };
    let Some((before, length, after)) =
        span.and_then(|(before, length)| Some((before, length, rest(before, length)?)))
    else {
        return Ok(false);
    };
    let found: String = text[before..before + length].iter().collect();
    Ok(unify_text(goal, 4, form, &found)?
        && goal.unify_integer(1, before)
        && goal.unify_integer(2, length)
        && goal.unify_integer(3, after))
}
