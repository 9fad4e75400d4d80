//! The indices and primes at the end of a variable's name.
//!
//! The lectures write `x₁` and `x′`, and a student types `x1`, `x_1` or `x'`. Such a name is a
//! *stem* with a suffix, and all ways to type the suffix are typeset to one form.

use crate::text::scripts::{from_subscript, from_superscript, subscript, superscript};

const PRIMES: [char; 3] = ['\'', '′', '’'];

/// How high a digit is set.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Script {
    Plain,
    Lowered,
    Raised,
}

/// One digit of an index.
#[derive(Clone, Copy)]
struct Digit {
    /// From `0` to `9`, however the digit was written.
    plain: char,
    script: Script,
}

impl Digit {
    fn of(character: char) -> Option<Digit> {
        let (plain, script) = if character.is_ascii_digit() {
            (character, Script::Plain)
        } else if let Some(plain) = from_subscript(character) {
            (plain, Script::Lowered)
        } else {
            (from_superscript(character)?, Script::Raised)
        };
        Some(Digit { plain, script })
    }
}

/// A name without its indices and primes: the stem of `x_1'` is `x`.
pub fn stem(name: &str) -> &str {
    name.trim_end_matches(|character| {
        character == '_' || PRIMES.contains(&character) || Digit::of(character).is_some()
    })
}

/// A name as the lectures would print it. `x1`, `x_1` and `x₁` all become `x₁`. Every second index
/// becomes a superscript, so `n0_2` is `n₀²`.
pub fn typeset(name: &str) -> String {
    let (stem, suffix) = name.split_at(stem(name).len());
    let mut shown = stem.to_owned();
    let mut suffix = suffix.chars().peekable();
    let mut index_count = 0;
    while let Some(character) = suffix.next() {
        if let Some(first) = Digit::of(character) {
            // An index goes on as long as its digits are in one script.
            let mut index = String::from(first.plain);
            while let Some(digit) = suffix.peek().copied().and_then(Digit::of)
                && digit.script == first.script
            {
                index.push(digit.plain);
                suffix.next();
            }
            index_count += 1;
            if index_count % 2 == 0 || first.script == Script::Raised {
                shown += &superscript(index);
            } else {
                shown += &subscript(index);
            }
        } else if character == '_' {
            let introduces_index = suffix.peek().is_some_and(char::is_ascii_digit);
            if !introduces_index {
                shown.push('_');
            }
        } else {
            // All kinds of prime are shown as one.
            shown.push('\'');
        }
    }
    shown
}
