//! `char_type(Character, Type)` and `code_type(Code, Type)`.
//!
//! A type is a class of characters such as `alpha`, or a class with an argument, as in
//! `char_type('7', digit(7))`. Both predicates take a character and a code alike, and differ only
//! in which of the two they give.

use super::code_or_character;
use crate::sld::PrologError;
use crate::sld::prolog::builtins::{BuiltinCall, Holds};
use crate::term::Term;

const DECIMAL: u32 = 10;
const HEXADECIMAL: u32 = 16;

/// How a character is given as a result.
#[derive(Clone, Copy)]
enum Representation {
    Character,
    Code,
}

/// A class of characters, with what it says about the argument of the type.
#[derive(Clone, Copy)]
enum Class {
    Plain(fn(char) -> bool),
    /// The digits of this radix. The argument is the digit's weight.
    Digit(u32),
    /// The letters of one case. The argument is the letter in the other case.
    Case {
        contains: fn(char) -> bool,
        other_case: fn(char) -> char,
    },
    /// All characters. The argument follows from the character, and the character from it.
    Conversion {
        to_argument: fn(char) -> char,
        from_argument: fn(char) -> char,
    },
}

impl Class {
    fn named(name: &str, arity: usize) -> Option<Class> {
        Some(match (name, arity) {
            ("alpha", 0) => Class::Plain(char::is_alphabetic),
            ("alnum", 0) => Class::Plain(char::is_alphanumeric),
            ("csym", 0) => Class::Plain(|c| c.is_alphanumeric() || c == '_'),
            ("csymf", 0) => Class::Plain(|c| c.is_alphabetic() || c == '_'),
            ("ascii", 0) => Class::Plain(|c| c.is_ascii()),
            ("digit", 0) => Class::Plain(|c| c.is_ascii_digit()),
            ("space", 0) => Class::Plain(char::is_whitespace),
            ("white", 0) => Class::Plain(|c| c == ' ' || c == '\t'),
            ("cntrl", 0) => Class::Plain(char::is_control),
            ("punct", 0) => Class::Plain(|c| c.is_ascii_punctuation()),
            ("graph", 0) => Class::Plain(|c| !c.is_whitespace() && !c.is_control()),
            ("upper", 0) => Class::Plain(char::is_uppercase),
            ("lower", 0) => Class::Plain(char::is_lowercase),
            ("end_of_line", 0) => Class::Plain(|c| c == '\n' || c == '\r'),
            ("newline", 0) => Class::Plain(|c| c == '\n'),
            ("period", 0) => Class::Plain(|c| ".!?".contains(c)),
            ("quote", 0) => Class::Plain(|c| "'\"`".contains(c)),
            ("paren", 0) => Class::Plain(|c| "()[]{}".contains(c)),
            ("digit", 1) => Class::Digit(DECIMAL),
            ("xdigit", 1) => Class::Digit(HEXADECIMAL),
            ("upper", 1) => Class::Case {
                contains: char::is_uppercase,
                other_case: lower,
            },
            ("lower", 1) => Class::Case {
                contains: char::is_lowercase,
                other_case: upper,
            },
            // These two read as "is the lower case of" and "is the upper case of".
            ("to_lower", 1) => Class::Conversion {
                to_argument: upper,
                from_argument: lower,
            },
            ("to_upper", 1) => Class::Conversion {
                to_argument: lower,
                from_argument: upper,
            },
            _ => return None,
        })
    }

    fn contains(self, character: char) -> bool {
        match self {
            Class::Plain(contains) | Class::Case { contains, .. } => contains(character),
            Class::Digit(radix) => character.is_digit(radix),
            Class::Conversion { .. } => true,
        }
    }
}

fn lower(character: char) -> char {
    character.to_lowercase().next().unwrap_or(character)
}

fn upper(character: char) -> char {
    character.to_uppercase().next().unwrap_or(character)
}

pub fn char_type(call: &mut BuiltinCall) -> Holds {
    has_type(call, Representation::Character)
}

pub fn code_type(call: &mut BuiltinCall) -> Holds {
    has_type(call, Representation::Code)
}

fn has_type(call: &mut BuiltinCall, representation: Representation) -> Holds {
    let subject = call.argument(0);
    let type_term = call.bound(1)?;
    let functor = call.store.functor(type_term);
    let class = functor.and_then(|(name, arity)| Class::named(name, arity));
    let class = class.ok_or(PrologError::Domain("char_type", type_term))?;
    let argument = |call: &BuiltinCall| call.store.argument(type_term, 0);

    let character = if !subject.is_variable() {
        Some(code_or_character(call.store, subject)?)
    } else if let Class::Conversion { from_argument, .. } = class
        && !argument(call).is_variable()
    {
        let given = code_or_character(call.store, argument(call))?;
        return unify_character(call, subject, from_argument(given), representation);
    } else {
        next_member(call, class)
    };
    let Some(character) = character.filter(|&character| class.contains(character)) else {
        return Ok(false);
    };

    let argument_fits = match class {
        Class::Plain(_) => true,
        Class::Digit(radix) => character.to_digit(radix).is_some_and(|weight| {
            let weight = call.store.integer(weight.into());
            call.unify_terms(argument(call), weight)
        }),
        Class::Case {
            other_case: to_argument,
            ..
        }
        | Class::Conversion { to_argument, .. } => {
            unify_character(call, argument(call), to_argument(character), representation)?
        }
    };
    Ok(argument_fits && unify_character(call, subject, character, representation)?)
}

/// The next character of `class` in the order of codes. The rest are offered for backtracking.
fn next_member(call: &mut BuiltinCall, class: Class) -> Option<char> {
    let last_code = u32::from(char::MAX);
    let from = call.retry.unwrap_or(0);
    let mut characters = (from..=last_code).filter_map(char::from_u32);
    let member = characters.find(|&character| class.contains(character));
    let skipped = member.map_or(last_code, u32::from) - from.min(last_code);
    call.spend(skipped as usize);
    if let Some(member) = member {
        call.offer_more(member as usize + 1);
    }
    member
}

/// Binds `term` to `value`. If it is bound already, it may be the character or its code.
fn unify_character(
    call: &mut BuiltinCall,
    term: Term,
    value: char,
    representation: Representation,
) -> Holds {
    let term = call.store.walk(term);
    if !term.is_variable() {
        return Ok(code_or_character(call.store, term)? == value);
    }
    let value = match representation {
        Representation::Character => call.store.atom(&value.to_string()),
        Representation::Code => call.store.integer(u32::from(value).into()),
    };
    Ok(call.unify_terms(term, value))
}
