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
mod reader;
mod sentences;
mod source;
mod tokens;
mod variables;
mod written;

pub use diagnostic::{Diagnostic, Severity};
pub use language::{Language, Notation};
pub use literals::{float_text, parse_number};
pub use naming::Naming;
pub use operators::{Fixity, Operators};
pub use print::{Marks, Printer, Style};
pub use reader::{Equation, Reader};
pub use sentences::{Declaration, Dialect, Sentence, Timing, WrittenClause, read_program};
pub use source::{MAX_FILE_BYTES, Source};
pub use variables::{Scope, VariableRule, stem};
