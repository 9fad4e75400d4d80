//! From text to tokens, to terms, to sentences.
//!
//! ```text
//! text        p(X) :- X > 1.
//! tokens      p  (  X  )  :-  X  >  1  .          tokens, with grammar/sigmahat.pest
//! term        :-(p(X), >(X, 1))                   precedence
//! sentence    head p(X), body [X > 1]             program
//! ```
//!
//! Finding the tokens and building the terms are two passes, because a program can declare new
//! operators as it goes, which a fixed grammar cannot follow.
//!
//! The [`Reader`] drives both passes for a term or a goal, and [`equations`] extends it to
//! problems and substitutions. Where a text does not say which of its names are variables,
//! [`guess`] decides that from its tokens.

mod equations;
mod guess;
mod numbers;
mod precedence;
mod program;
mod reader;
mod scope;
mod tokens;

pub use self::equations::Equation;
pub use self::numbers::parse_number;
pub use self::program::{Declaration, Dialect, Sentence, Timing, WrittenClause, read_program};
pub use self::reader::Reader;
pub use self::scope::VariableScope;
