//! The built-ins on text, and the ways in which a term can hold text.
//!
//! The text `ab` can be the Prolog atom `ab`, the string `"ab"`, the codes `[97, 98]` or the
//! characters `[a, b]`. Most built-ins take any constant as text, and give one [`Form`] of it.

pub mod atoms;
pub mod characters;
pub mod parsing;
mod substrings;

pub use self::substrings::sub_atom;

use super::checks::{bound, integer, partial_list, within_limit};
use super::{BuiltinCall, Holds};
use crate::sld::PrologError;
use crate::syntax::{float_text, parse_number};
use crate::term::{Constant, Store, Symbol, Term};

/// Reading so many bytes of an argument's text is one unit of work. To make a term costs one unit
/// for each byte.
const BYTES_READ_PER_UNIT: usize = 8;

/// A way to hold text in a term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Atom,
    /// A string.
    Text,
    Codes,
    Chars,
    /// The number that the text spells. It is an error if it spells none.
    Number,
    NumberOrAtom,
}

impl Form {
    /// The term that holds `text` in this form.
    pub fn term(self, call: &mut BuiltinCall, text: &str) -> Result<Term, PrologError> {
        call.spend(within_limit(text.len())?);
        let store = &mut *call.store;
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

/// The text of a Prolog atom, a number or a string.
pub fn atomic_text(store: &Store, term: Term) -> Result<String, PrologError> {
    match store.constant(bound(term)?) {
        Some(Constant::Atom(text) | Constant::Text(text)) => Ok(text.to_string()),
        Some(Constant::Float(bits)) => Ok(float_text(f64::from_bits(*bits))),
        Some(Constant::Integer(_)) | None => match store.integer_value(term) {
            Some(value) => Ok(value.to_string()),
            None => Err(PrologError::Type("atom", term)),
        },
    }
}

/// The text of a constant, or of a list of codes or characters. `[]` is the empty text.
pub fn any_text(store: &Store, term: Term) -> Result<String, PrologError> {
    if let Some(Symbol::NIL | Symbol::CONS) = store.symbol(term) {
        partial_list(store, term)?;
        let (items, end) = store.items(term);
        bound(end)?;
        let items = items.into_iter();
        items.map(|item| code_or_character(store, item)).collect()
    } else if term.is_compound() {
        Err(PrologError::Type("list", term))
    } else {
        atomic_text(store, term)
    }
}

/// The character that a Prolog atom of length 1 is.
pub fn character(store: &Store, term: Term) -> Result<char, PrologError> {
    let name = store.atom_name(bound(term)?);
    let character = name.and_then(|name| name.parse().ok());
    character.ok_or(PrologError::Type("character", term))
}

/// The character whose code `term` is.
pub fn code(store: &Store, term: Term) -> Result<char, PrologError> {
    let code = u32::try_from(integer(store, term)?).ok();
    let character = code.and_then(char::from_u32);
    character.ok_or(PrologError::Representation("character_code"))
}

pub fn code_or_character(store: &Store, term: Term) -> Result<char, PrologError> {
    if store.is_integer(term) {
        code(store, term)
    } else {
        character(store, term)
    }
}

/// The text of an argument, which must be a constant.
fn text_of(call: &mut BuiltinCall, index: usize) -> Result<String, PrologError> {
    let text = atomic_text(call.store, call.argument(index))?;
    call.spend(text.len() / BYTES_READ_PER_UNIT);
    Ok(text)
}

/// The text of an argument, or none for a variable.
fn text_or_free(call: &mut BuiltinCall, index: usize) -> Result<Option<String>, PrologError> {
    if call.argument(index).is_variable() {
        Ok(None)
    } else {
        text_of(call, index).map(Some)
    }
}

/// Binds an argument to `text` in `form`. One that is bound already only has to be spelt like it.
fn unify_text(call: &mut BuiltinCall, index: usize, form: Form, text: &str) -> Holds {
    if let Some(given) = text_or_free(call, index)? {
        return Ok(given == text);
    }
    let term = form.term(call, text)?;
    Ok(call.unify(index, term))
}
