//! Text to terms, and terms to text.
//!
//! Reading has two passes. The pest grammar finds sentences and tokens (`tokens`); `precedence` builds terms from them.

mod diagnostic;
mod directives;
pub mod encoding;
mod inference_rules;
mod language;
mod literals;
mod naming;
mod operators;
mod precedence;
mod print;
pub mod priority;
mod reader;
mod sentences;
mod source;
mod tokens;
mod variables;
mod written;

pub use self::diagnostic::{Diagnostic, Severity};
pub use self::language::{Language, Notation};
pub use self::literals::{float_text, parse_number};
pub use self::naming::{IndexStyle, Naming};
pub use self::operators::{Fixity, Operators};
pub use self::print::{Marks, Printed, Printer, Style};
pub use self::priority::Priority;
pub use self::reader::{Equation, Reader};
pub use self::sentences::{Declaration, Dialect, Sentence, Timing, WrittenClause, read_program};
pub use self::source::{MAX_FILE_BYTES, Source};
pub use self::variables::{VariableRule, VariableScope, stem};

#[deprecated(note = "use `VariableScope`")]
pub type Scope = VariableScope;
