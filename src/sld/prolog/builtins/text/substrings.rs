//! `sub_atom(Whole, Before, Length, After, Part)` and `sub_string/5`.
//!
//! The three numbers count the characters before the part, in it and after it, as in
//! `sub_atom(hello, 1, 3, 1, ell)`. Any two give the third. With fewer, the call tries the parts by
//! rising `Before`, and then by rising `Length`.

use super::{Form, text_of, text_or_free, unify_text};
use crate::sld::prolog::builtins::{BuiltinCall, Holds};

// The arguments.
const WHOLE: usize = 0;
const BEFORE: usize = 1;
const LENGTH: usize = 2;
const AFTER: usize = 3;
const PART: usize = 4;

/// Where a part lies in the whole.
struct Span {
    before: usize,
    length: usize,
    after: usize,
}

/// What the call says about its span.
struct Given {
    before: Option<usize>,
    length: Option<usize>,
    after: Option<usize>,
}

pub fn sub_atom(call: &mut BuiltinCall, form: Form) -> Holds {
    let whole: Vec<char> = text_of(call, WHOLE)?.chars().collect();
    let part_length = text_or_free(call, PART)?.map(|part| part.chars().count());
    let given = Given {
        before: call.size_or_free(BEFORE)?,
        length: call.size_or_free(LENGTH)?.or(part_length),
        after: call.size_or_free(AFTER)?,
    };
    let Some(span) = span_to_try(call, given, whole.len()) else {
        return Ok(false);
    };
    let part: String = whole[span.before..][..span.length].iter().collect();
    Ok(unify_text(call, PART, form, &part)?
        && call.unify_integer(BEFORE, span.before)
        && call.unify_integer(LENGTH, span.length)
        && call.unify_integer(AFTER, span.after))
}

/// The span for this try in a text of `total` characters. None if it does not lie within the text.
fn span_to_try(call: &mut BuiltinCall, given: Given, total: usize) -> Option<Span> {
    let third = |first: usize, second: usize| total.checked_sub(first)?.checked_sub(second);
    // Each of the three numbers is one of 0 to `total`.
    let values = total + 1;
    let (before, length) = match (given.before, given.length, given.after) {
        (Some(before), Some(length), _) => (before, length),
        (Some(before), None, Some(after)) => (before, third(before, after)?),
        (None, Some(length), Some(after)) => (third(length, after)?, length),
        (Some(before), None, None) => (before, call.try_among(values.saturating_sub(before))?),
        (None, Some(length), None) => (call.try_among(values.saturating_sub(length))?, length),
        (None, None, Some(after)) => {
            let before = call.try_among(values.saturating_sub(after))?;
            (before, third(before, after)?)
        }
        // The tries go through all pairs of numbers, up to the empty part at the very end.
        (None, None, None) => {
            let pair = call.try_among(values * total + 1)?;
            (pair / values, pair % values)
        }
    };
    Some(Span {
        before,
        length,
        after: third(before, length)?,
    })
}
