//! The built-ins that write. They only make the text, which the engine then adds to the output.

mod columns;
mod formatting;
mod numerals;

use num_traits::{Signed, ToPrimitive};

pub use self::formatting::format;

use super::checks::{MAX_WRITTEN_SIZE, bound, within_limit};
use super::{BuiltinCall, Effect, Holds, arithmetic, text};
use crate::sld::{Limit, PrologError};
use crate::syntax::{Language, Operators, Printer, Style, priority};
use crate::term::Term;

/// The options of `write_term/2`. The other built-ins that write are fixed choices of them.
#[derive(Clone, Copy, Default)]
pub struct WriteOptions {
    /// Names get quotes where they need them to be read back.
    quoted: bool,
    /// `1 + 2` is written as `+(1, 2)`.
    ignore_ops: bool,
    /// `'$VAR'(1)` is written as `B`.
    numbervars: bool,
}

impl WriteOptions {
    const WRITE: WriteOptions = WriteOptions {
        quoted: false,
        ignore_ops: false,
        numbervars: true,
    };
    const WRITEQ: WriteOptions = WriteOptions {
        quoted: true,
        ..WriteOptions::WRITE
    };
    /// The text reads back as the same term.
    pub const READABLE: WriteOptions = WriteOptions {
        quoted: true,
        ignore_ops: false,
        numbervars: false,
    };
    const CANONICAL: WriteOptions = WriteOptions {
        ignore_ops: true,
        ..WriteOptions::READABLE
    };
}

/// The text of `term`, or an error if it is too large to be written in full.
pub fn written(
    call: &BuiltinCall,
    term: Term,
    options: WriteOptions,
) -> Result<String, PrologError> {
    let language = if options.ignore_ops {
        &Language {
            operators: Operators::none(),
            ..call.language.clone()
        }
    } else {
        call.language
    };
    let style = Style::Written {
        quoted: options.quoted,
        numbervars: options.numbervars,
    };
    let printer = Printer::new(call.store, language, call.naming, style, MAX_WRITTEN_SIZE);
    let printed = printer.term(term, priority::MAX);
    if printed.is_truncated {
        return Err(PrologError::Limit(Limit::TermSize));
    }
    Ok(printed.line.to_string())
}

/// A call may name a stream before its `count` other arguments. This gives the index of the first
/// of those. The only stream is the program's output.
fn index_after_stream(call: &BuiltinCall, count: usize) -> Result<usize, PrologError> {
    if call.arity() <= count {
        return Ok(0);
    }
    match call.store.atom_name(call.bound(0)?) {
        Some("user_output") => Ok(1),
        _ => Err(PrologError::UnsupportedUse),
    }
}

/// The text of the one argument that is not a stream.
fn written_argument(call: &BuiltinCall, options: WriteOptions) -> Result<String, PrologError> {
    let index = index_after_stream(call, 1)?;
    written(call, call.argument(index), options)
}

/// `write(Term)`
pub fn write(call: &mut BuiltinCall) -> Holds {
    let text = written_argument(call, WriteOptions::WRITE)?;
    call.cause(Effect::Write(text))
}

/// `writeln(Term)`
pub fn writeln(call: &mut BuiltinCall) -> Holds {
    let text = written_argument(call, WriteOptions::WRITE)?;
    call.cause(Effect::Write(text + "\n"))
}

/// `writeq(Term)`
pub fn writeq(call: &mut BuiltinCall) -> Holds {
    let text = written_argument(call, WriteOptions::WRITEQ)?;
    call.cause(Effect::Write(text))
}

/// `write_canonical(Term)`
pub fn write_canonical(call: &mut BuiltinCall) -> Holds {
    let text = written_argument(call, WriteOptions::CANONICAL)?;
    call.cause(Effect::Write(text))
}

/// `write_term(Term, Options)`
pub fn write_term(call: &mut BuiltinCall) -> Holds {
    let mut options = WriteOptions::default();
    for option in call.list(1)? {
        let flag = match call.store.functor(bound(option)?) {
            Some(("quoted", 1)) => &mut options.quoted,
            Some(("ignore_ops", 1)) => &mut options.ignore_ops,
            Some(("numbervars", 1)) => &mut options.numbervars,
            _ => return Err(PrologError::UnsupportedUse),
        };
        *flag = call.store.argument(option, 0) == Term::TRUE;
    }
    let text = written(call, call.argument(0), options)?;
    call.cause(Effect::Write(text))
}

/// `nl` and `nl(Stream)`
pub fn nl(call: &mut BuiltinCall) -> Holds {
    index_after_stream(call, 0)?;
    call.cause(Effect::Write("\n".to_owned()))
}

/// `put(Code)`, which takes a character too.
pub fn put(call: &mut BuiltinCall) -> Holds {
    let character = text::code_or_character(call.store, call.argument(0))?;
    call.cause(Effect::Write(character.to_string()))
}

/// `put_char(Character)`
pub fn put_char(call: &mut BuiltinCall) -> Holds {
    let character = text::character(call.store, call.argument(0))?;
    call.cause(Effect::Write(character.to_string()))
}

/// `tab(Expression)` writes so many spaces.
pub fn tab(call: &mut BuiltinCall) -> Holds {
    let Some(count) = arithmetic::value(call, 0)?.integer() else {
        return Err(PrologError::Type("integer", call.argument(0)));
    };
    let count = if count.is_negative() {
        0
    } else {
        within_limit(count.to_usize().unwrap_or(usize::MAX))?
    };
    call.cause(Effect::Write(" ".repeat(count)))
}
