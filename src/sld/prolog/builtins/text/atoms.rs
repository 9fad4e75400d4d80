//! The built-ins that convert, measure and join the text of Prolog atoms, numbers and strings.

use super::{Form, any_text, atomic_text, character, code, text_of, text_or_free, unify_text};
use crate::sld::PrologError;
use crate::sld::prolog::builtins::checks::partial_list;
use crate::sld::prolog::builtins::{BuiltinCall, Holds};
use crate::syntax::parse_number;
use crate::term::{Constant, Store, Term};

/// `atom_codes(Atom, Codes)` and its like, whose two arguments are one text in two forms.
pub fn convert(call: &mut BuiltinCall, first_form: Form, second_form: Form) -> Holds {
    let first = call.argument(0);
    if first_form == Form::Number && !first.is_variable() && !call.store.is_number(first) {
        return Err(PrologError::Type("number", first));
    }
    // That the second argument has no text yet is an error only where its text is needed.
    let second_text = match second_form {
        Form::Codes | Form::Chars => listed_text(call.store, call.argument(1)),
        _ => any_text(call.store, call.argument(1)),
    };
    if let Err(not_a_list @ PrologError::Type("list", _)) = second_text {
        return Err(not_a_list);
    }

    // A number has many spellings, so where there is one, it is read and the values are compared.
    let reads_number = first_form == Form::Number && second_text.is_ok();
    if first.is_variable() || reads_number {
        let term = first_form.term(call, &second_text?)?;
        return Ok(call.unify(0, term));
    }

    let first_text = match first_form {
        Form::Text => any_text(call.store, first)?,
        _ => atomic_text(call.store, first)?,
    };
    if second_text.is_ok_and(|second_text| second_text == first_text) {
        return Ok(true);
    }
    let term = second_form.term(call, &first_text)?;
    Ok(call.unify(1, term))
}

/// The text of a list of codes or characters. A string may stand for the list, but a Prolog atom or
/// a number may not.
fn listed_text(store: &Store, term: Term) -> Result<String, PrologError> {
    if !matches!(store.constant(term), Some(Constant::Text(_))) {
        partial_list(store, term)?;
    }
    any_text(store, term)
}

/// `atom_length(Atom, Length)`
pub fn length(call: &mut BuiltinCall) -> Holds {
    let text = text_of(call, 0)?;
    // A length that is given must be a natural number.
    call.size_or_free(1)?;
    Ok(call.unify_integer(1, text.chars().count()))
}

/// `atom_concat(Front, Back, Whole)`, which tries every split if only the whole is given.
pub fn concat(call: &mut BuiltinCall, form: Form) -> Holds {
    let front = text_or_free(call, 0)?;
    let back = text_or_free(call, 1)?;
    if let (Some(front), Some(back)) = (&front, &back) {
        return unify_text(call, 2, form, &format!("{front}{back}"));
    }
    let Some(whole) = text_or_free(call, 2)? else {
        let first_unbound = if front.is_none() { 0 } else { 1 };
        return Err(call.unbound(first_unbound));
    };
    let front_bytes = match (front, back) {
        (Some(front), _) => whole.starts_with(&front).then_some(front.len()),
        (None, Some(back)) => whole.strip_suffix(&back).map(str::len),
        (None, None) => {
            let front_length = call.try_among(whole.chars().count() + 1);
            front_length.map(|length| whole.chars().take(length).map(char::len_utf8).sum())
        }
    };
    let Some(front_bytes) = front_bytes else {
        return Ok(false);
    };
    let (front, back) = whole.split_at(front_bytes);
    Ok(unify_text(call, 0, form, front)? && unify_text(call, 1, form, back)?)
}

/// `atomic_list_concat(Parts, Whole)` and `atomic_list_concat(Parts, Separator, Whole)`. With a
/// separator, it splits the whole if the parts are not all known.
pub fn atomic_list_concat(call: &mut BuiltinCall) -> Holds {
    let last = call.arity() - 1;
    let separator = match call.arity() {
        3 => atomic_text(call.store, call.argument(1))?,
        _ => String::new(),
    };
    let parts = texts_in_list(call, 0);
    let whole = text_or_free(call, last)?;
    if let Err(PrologError::Unbound(_)) = parts
        && let Some(whole) = whole
        && !separator.is_empty()
    {
        let parts = whole.split(&separator);
        let parts: Vec<Term> = parts.map(|part| call.store.atom(part)).collect();
        return Ok(call.unify_list(0, &parts));
    }
    unify_text(call, last, Form::Atom, &parts?.join(&separator))
}

fn texts_in_list(call: &BuiltinCall, index: usize) -> Result<Vec<String>, PrologError> {
    let items = call.list(index)?.into_iter();
    items.map(|item| atomic_text(call.store, item)).collect()
}

/// `atom_number(Atom, Number)`, which just fails if the text is not a number.
pub fn atom_number(call: &mut BuiltinCall) -> Holds {
    let atom = call.argument(0);
    let number = call.argument(1);
    if call.store.is_number(atom) {
        return Err(PrologError::Type("atom", atom));
    }
    if let Some(text) = text_or_free(call, 0)? {
        let parsed = parse_number(call.store, &text);
        return Ok(parsed.is_some_and(|parsed| call.unify(1, parsed)));
    }
    if number.is_variable() {
        return Err(PrologError::Unbound(atom));
    }
    if !call.store.is_number(number) {
        return Err(PrologError::Type("number", number));
    }
    let text = atomic_text(call.store, number)?;
    unify_text(call, 0, Form::Atom, &text)
}

/// `char_code(Character, Code)`
pub fn char_code(call: &mut BuiltinCall) -> Holds {
    if call.argument(0).is_variable() {
        let character = code(call.store, call.argument(1))?;
        return unify_text(call, 0, Form::Atom, &character.to_string());
    }
    // A code that is given must be an integer.
    call.integer_or_free(1)?;
    let character = character(call.store, call.argument(0))?;
    Ok(call.unify_integer(1, u32::from(character)))
}

/// `upcase_atom(Atom, Upper)`
pub fn upcase(call: &mut BuiltinCall, form: Form) -> Holds {
    let text = atomic_text(call.store, call.argument(0))?;
    unify_text(call, 1, form, &text.to_uppercase())
}

/// `downcase_atom(Atom, Lower)`
pub fn downcase(call: &mut BuiltinCall, form: Form) -> Holds {
    let text = atomic_text(call.store, call.argument(0))?;
    unify_text(call, 1, form, &text.to_lowercase())
}
