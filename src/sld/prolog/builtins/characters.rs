//! `char_type` and `code_type`.

use super::arguments::Goal;
use super::atoms::{character, code};
use crate::sld::PrologError;
use crate::term::{Store, Term};

/// The argument of a class such as `digit(Weight)` or `upper(Lower)`.
enum Detail {
    None,
    Weight(u32),
    Character(char),
}

type Class = fn(char) -> Option<Detail>;

fn class(name: &str, arity: usize) -> Option<Class> {
    fn when(holds: bool) -> Option<Detail> {
        holds.then_some(Detail::None)
    }
    Some(match (name, arity) {
        ("alpha", 0) => |c| when(c.is_alphabetic()),
        ("alnum", 0) => |c| when(c.is_alphanumeric()),
        ("csym", 0) => |c| when(c.is_alphanumeric() || c == '_'),
        ("csymf", 0) => |c| when(c.is_alphabetic() || c == '_'),
        ("ascii", 0) => |c| when(c.is_ascii()),
        ("digit", 0) => |c| when(c.is_ascii_digit()),
        ("space", 0) => |c| when(c.is_whitespace()),
        ("white", 0) => |c| when(c == ' ' || c == '\t'),
        ("cntrl", 0) => |c| when(c.is_control()),
        ("punct", 0) => |c| when(c.is_ascii_punctuation()),
        ("graph", 0) => |c| when(!c.is_whitespace() && !c.is_control()),
        ("upper", 0) => |c| when(c.is_uppercase()),
        ("lower", 0) => |c| when(c.is_lowercase()),
        ("end_of_line", 0) => |c| when(c == '\n' || c == '\r'),
        ("newline", 0) => |c| when(c == '\n'),
        ("period", 0) => |c| when(".!?".contains(c)),
        ("quote", 0) => |c| when("'\"`".contains(c)),
        ("paren", 0) => |c| when("()[]{}".contains(c)),
        ("digit", 1) => |c| c.to_digit(10).map(Detail::Weight),
        ("xdigit", 1) => |c| c.to_digit(16).map(Detail::Weight),
        ("upper", 1) => |c| c.is_uppercase().then(|| Detail::Character(lower(c))),
        ("lower", 1) => |c| c.is_lowercase().then(|| Detail::Character(upper(c))),
        // These two read as "is the lower case of" and "is the upper case of".
        ("to_lower", 1) => |c| Some(Detail::Character(upper(c))),
        ("to_upper", 1) => |c| Some(Detail::Character(lower(c))),
        _ => return None,
    })
}

fn lower(character: char) -> char {
    character.to_lowercase().next().unwrap_or(character)
}

fn upper(character: char) -> char {
    character.to_uppercase().next().unwrap_or(character)
}

/// Both predicates take a character and a code alike.
fn either(store: &Store, term: Term) -> Result<char, PrologError> {
    if store.is_integer(term) {
        code(store, term)
    } else {
        character(store, term)
    }
}

fn unify_character(
    goal: &mut Goal,
    term: Term,
    value: char,
    as_code: bool,
) -> Result<bool, PrologError> {
    let term = goal.store.walk(term);
    if !term.is_variable() {
        return Ok(either(goal.store, term)? == value);
    }
    let value = if as_code {
        goal.store.integer(u32::from(value).into())
    } else {
        goal.store.atom(&value.to_string())
    };
    Ok(goal.unify_terms(term, value))
}

pub fn char_type(goal: &mut Goal, as_code: bool) -> Result<bool, PrologError> {
    let (subject, kind) = (goal.argument(0), goal.bound(1)?);
    let unknown = PrologError::Domain("char_type", kind);
    let (name, arity) = goal.store.functor(kind).ok_or(unknown.clone())?;
    let class = class(name, arity).ok_or(unknown)?;
    let argument = if arity == 1 {
        goal.store.argument(kind, 0)
    } else {
        Term::NIL
    };
    let character = match name {
        _ if !subject.is_variable() => either(goal.store, subject)?,
        "to_lower" | "to_upper" if !argument.is_variable() => {
            let (change, given) = (
                if name == "to_lower" { lower } else { upper },
                either(goal.store, argument)?,
            );
            return unify_character(goal, subject, change(given), as_code);
        }
        _ => {
            let from = goal.retry.unwrap_or(0);
            let next = (from..=char::MAX.into())
                .filter_map(char::from_u32)
                .find(|&next| class(next).is_some());
            goal.spend(next.unwrap_or(char::MAX) as usize - from.min(char::MAX.into()) as usize);
            let Some(next) = next else { return Ok(false) };
            goal.offer_more(next as usize + 1);
            next
        }
    };
    let fits = match class(character) {
        None => false,
        Some(Detail::None) => true,
        Some(Detail::Weight(weight)) => {
            let weight = goal.store.integer(weight.into());
            goal.unify_terms(argument, weight)
        }
        Some(Detail::Character(other)) => unify_character(goal, argument, other, as_code)?,
    };
    Ok(fits && unify_character(goal, subject, character, as_code)?)
}
