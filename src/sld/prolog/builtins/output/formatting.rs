//! `format(Pattern, Arguments)`, as in `format("~w is ~2f~n", [pi, 3.14159])`.
//!
//! A *directive* in the pattern is a `~`, perhaps a number, and a character that says what to do.

use std::iter::Peekable;
use std::ops::RangeInclusive;
use std::str::Chars;

use num_bigint::BigInt;

use super::columns::Columns;
use super::{WriteOptions, index_after_stream, numerals, written};
use crate::sld::PrologError;
use crate::sld::prolog::builtins::arithmetic::{Number, evaluate};
use crate::sld::prolog::builtins::checks::{integer, within_limit};
use crate::sld::prolog::builtins::text::{self, Form};
use crate::sld::prolog::builtins::{BuiltinCall, Effect, Holds};
use crate::term::{Store, Term};

/// The column is found by looking back through the output for a line end, this far at most.
const LONGEST_LINE: usize = 10_000;
/// The width of a column for `~+` without a number.
const DEFAULT_COLUMN_WIDTH: usize = 8;
/// The digits after the point for `~f` and `~e` without a number.
const DEFAULT_DECIMALS: usize = 6;
/// A directive that asks for more digits after the point gets so many.
const MOST_DECIMALS: usize = 1000;
/// The digits and the letters make at most 36 figures.
const RADIXES: RangeInclusive<usize> = 2..=36;

/// `format/1`, `format/2` and `format/3`. The first argument of the last is a stream, or else a
/// *sink* such as `atom(A)`, which takes the text as a term.
pub fn format(call: &mut BuiltinCall) -> Holds {
    if let Some(form) = sink_form(call) {
        let text = filled_pattern(call, 1, Columns::starting_at(0))?;
        let term = form.term(call, &text)?;
        let result = call.store.argument(call.argument(0), 0);
        return Ok(call.unify_terms(result, term));
    }
    let latest_output = call.output.chars().rev().take(LONGEST_LINE);
    let column = latest_output.take_while(|&one| one != '\n').count();
    let pattern_index = index_after_stream(call, 2)?;
    let text = filled_pattern(call, pattern_index, Columns::starting_at(column))?;
    call.cause(Effect::Write(text))
}

fn sink_form(call: &BuiltinCall) -> Option<Form> {
    if call.arity() != 3 {
        return None;
    }
    match call.store.functor(call.argument(0))? {
        ("atom", 1) => Some(Form::Atom),
        ("string", 1) => Some(Form::Text),
        ("codes", 1) => Some(Form::Codes),
        ("chars", 1) => Some(Form::Chars),
        _ => None,
    }
}

/// The text for the pattern in the argument at `index`, and the values in the argument after it.
fn filled_pattern(
    call: &mut BuiltinCall,
    index: usize,
    out: Columns,
) -> Result<String, PrologError> {
    let pattern = text::any_text(call.store, call.argument(index))?;
    let values = if call.arity() == 1 {
        Vec::new()
    } else {
        // One value may stand without a list around it.
        let list = call.list(index + 1);
        list.unwrap_or_else(|_| vec![call.argument(index + 1)])
    };
    let formatter = Formatter {
        call,
        pattern: pattern.chars().peekable(),
        values: values.into_iter(),
        out,
    };
    formatter.run()
}

struct Formatter<'a, 'call> {
    call: &'a mut BuiltinCall<'call>,
    /// What is left of the pattern and of the values.
    pattern: Peekable<Chars<'a>>,
    values: std::vec::IntoIter<Term>,
    out: Columns,
}

impl Formatter<'_, '_> {
    fn run(mut self) -> Result<String, PrologError> {
        while let Some(character) = self.pattern.next() {
            match character {
                '~' => {
                    self.directive()?;
                    within_limit(self.out.text.len())?;
                }
                '\n' => self.out.new_lines(1),
                _ => self.out.text.push(character),
            }
        }
        if self.values.next().is_some() {
            return Err(format_error("too many arguments"));
        }
        Ok(self.out.text)
    }

    /// Carries out the directive whose `~` has been read.
    fn directive(&mut self) -> Result<(), PrologError> {
        let number = self.read_number()?.map(within_limit).transpose()?;
        let Some(letter) = self.pattern.next() else {
            return Err(format_error("unknown directive ~"));
        };
        match letter {
            '~' => self.out.text.push('~'),
            'n' => self.out.new_lines(number.unwrap_or(1)),
            't' => {
                let fill = number.and_then(|code| char::from_u32(code as u32));
                self.out.fill_with(fill.unwrap_or(' '));
            }
            '|' => self.out.stop_at(number.unwrap_or(self.out.column()))?,
            '+' => {
                let width = number.unwrap_or(DEFAULT_COLUMN_WIDTH);
                self.out.stop_at(self.out.last_stop + width)?;
            }
            _ => {
                let text = self.text_of_next_value(letter, number)?;
                self.out.text.push_str(&text);
            }
        }
        Ok(())
    }

    /// The number of a directive: its digits, `*` for the next value, or `` `c `` for the code of
    /// the character c.
    fn read_number(&mut self) -> Result<Option<usize>, PrologError> {
        if self.pattern.next_if_eq(&'`').is_some() {
            return Ok(self.pattern.next().map(|character| character as usize));
        }
        if self.pattern.next_if_eq(&'*').is_some() {
            let number = self.next_value()?.small_integer();
            return Ok(number.and_then(|number| usize::try_from(number).ok()));
        }
        let mut digits = String::new();
        while let Some(digit) = self.pattern.next_if(char::is_ascii_digit) {
            digits.push(digit);
        }
        Ok(digits.parse().ok())
    }

    fn text_of_next_value(
        &mut self,
        letter: char,
        number: Option<usize>,
    ) -> Result<String, PrologError> {
        let decimals_or = |default| number.unwrap_or(default).min(MOST_DECIMALS);
        Ok(match letter {
            'w' => self.next_written(WriteOptions::WRITE)?,
            'p' | 'q' => self.next_written(WriteOptions::WRITEQ)?,
            'a' => self.next_as(text::atomic_text)?,
            's' => self.next_as(text::any_text)?,
            'c' => {
                let character = self.next_as(text::code)?;
                character.to_string().repeat(number.unwrap_or(1))
            }
            'd' => numerals::decimal(&self.next_as(integer)?, decimals_or(0)),
            'D' => numerals::grouped(&self.next_as(integer)?, decimals_or(0)),
            'r' => in_radix(&self.next_as(integer)?, number)?,
            'R' => in_radix(&self.next_as(integer)?, number)?.to_uppercase(),
            'f' => numerals::fixed_point(&self.next_evaluated()?, decimals_or(DEFAULT_DECIMALS)),
            'e' => {
                let value = self.next_evaluated()?.float();
                numerals::scientific(value, decimals_or(DEFAULT_DECIMALS))
            }
            // This one ignores its value.
            'i' => self.next_as(|_, _| Ok(String::new()))?,
            _ => return Err(format_error(&format!("unknown directive ~{letter}"))),
        })
    }

    fn next_value(&mut self) -> Result<Term, PrologError> {
        let value = self.values.next();
        value.ok_or_else(|| format_error("too few arguments"))
    }

    /// The next value, as `read` takes it.
    fn next_as<T>(
        &mut self,
        read: fn(&Store, Term) -> Result<T, PrologError>,
    ) -> Result<T, PrologError> {
        let value = self.next_value()?;
        read(self.call.store, value)
    }

    fn next_written(&mut self, options: WriteOptions) -> Result<String, PrologError> {
        let value = self.next_value()?;
        written(self.call, value, options)
    }

    fn next_evaluated(&mut self) -> Result<Number, PrologError> {
        let expression = self.next_value()?;
        evaluate(self.call.store, expression)
    }
}

fn in_radix(value: &BigInt, radix: Option<usize>) -> Result<String, PrologError> {
    match radix {
        Some(radix) if RADIXES.contains(&radix) => Ok(value.to_str_radix(radix as u32)),
        _ => Err(format_error("~r needs a radix")),
    }
}

fn format_error(cause: &str) -> PrologError {
    PrologError::Format(cause.to_owned())
}
