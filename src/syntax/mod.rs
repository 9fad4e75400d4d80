//! Text to terms, and terms to text.
//!
//! ```text
//!          source           read              read               read
//!   bytes ───────▶ Source ───────▶ tokens ───────────▶ terms ───────────▶ sentences
//!                          grammar         precedence    │     program
//!                   Line ◀───────────────────────────────┘
//!                                     print
//! ```
//!
//! - [`source`] turns the bytes of a file into a [`Source`], a text that knows where it came from.
//!   Any part of one can become a [`Diagnostic`].
//! - [`read`] makes terms of it. A [`Reader`] reads one term, goal, problem or substitution, and
//!   [`read_program`] reads a whole file.
//! - `print` has the [`Printer`], which writes a term so that it would read back as that term.
//! - [`language`] holds what both directions must agree on: the operators, and which names are
//!   variables. Each program has a [`Language`] of its own.
//!
//! Nothing here recurses on the depth of a term, so no input can overflow the stack.

mod language;
mod print;
mod read;
mod source;

pub use self::language::{Language, Notation, Operators, Priority, VariableRule, priority, stem};
pub use self::print::{IndexStyle, Marks, Naming, Printer, Style, float_text};
pub use self::read::{
    Declaration, Dialect, Equation, Reader, Sentence, Timing, VariableScope, WrittenClause,
    parse_number, read_program,
};
pub use self::source::{Diagnostic, MAX_FILE_BYTES, Severity, Source, encoding};
