//! Text to terms, and terms to text.
//!
//! Reading has two passes. The pest grammar finds sentences and tokens (`tokens`); `precedence` builds terms from them.

#[path = "source/diagnostic.rs"]
mod diagnostic;
#[path = "read/program/directives.rs"]
mod directives;
#[path = "source/encoding/mod.rs"]
pub mod encoding;
#[path = "read/program/inference_rules.rs"]
mod inference_rules;
mod language;
#[path = "read/numbers.rs"]
mod literals;
#[path = "print/naming.rs"]
mod naming;
#[path = "language/operators.rs"]
mod operators;
#[path = "read/precedence/mod.rs"]
mod precedence;
mod print;
#[path = "language/priority.rs"]
pub mod priority;
#[path = "read/reader.rs"]
mod reader;
#[path = "read/program/mod.rs"]
mod sentences;
mod source;
#[path = "read/tokens.rs"]
mod tokens;
#[path = "language/variables.rs"]
mod variables;
#[path = "read/guess.rs"]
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
