//! Everything that decides how one program's text is read and written.
//!
//! The same text can mean different terms. In `p(x) :- x likes y`, it depends on the program
//! whether `x` is a variable and whether `likes` is an operator. A [`Language`] holds the answers,
//! and the reader and the printer consult the same one.

mod indices;
mod operators;
pub mod priority;
pub(super) mod quoting;
mod variables;

pub use self::indices::stem;
pub(super) use self::indices::typeset;
pub use self::operators::Operators;
pub(super) use self::operators::{Fixity, Operator, OperatorKind};
pub use self::priority::Priority;
pub use self::variables::VariableRule;
use super::Source;

/// The three ways to write terms, clauses and substitutions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Notation {
    /// h :- a, b.  and  [x = s(0)]
    Lecture,
    /// H <- A, B  and  [x = a]
    Textbook,
    /// h :- a, b.  and  {N |-> s(z)}
    #[default]
    Prolog,
}

/// What text in double quotes, such as `"ab"`, stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DoubleQuotes {
    /// A string.
    #[default]
    Text,
    /// `[97, 98]`
    Codes,
    /// `[a, b]`
    Chars,
    /// The Prolog atom `ab`.
    Atom,
}

/// A way to type a symbol that is not on the keyboard, such as `(+)` for `⊕`.
#[derive(Clone, Debug)]
pub struct AsciiSpelling {
    pub ascii: String,
    pub symbol: String,
}

/// The symbols that can be typed without a `spelling` directive, each with its spelling.
const STANDARD_SPELLINGS: [(&str, &str); 3] = [("⟶", "-->"), ("⊕", "(+)"), ("⊗", "(*)")];

/// The syntax of one program or problem. The default is that of standard Prolog.
#[derive(Clone, Debug, Default)]
pub struct Language {
    pub operators: Operators,
    pub variables: VariableRule,
    /// The notation that the input was written in.
    pub notation: Notation,
    pub double_quotes: DoubleQuotes,
    /// In the order of their declaration.
    pub spellings: Vec<AsciiSpelling>,
    /// The program consists of inference rules, so every infix operator is printed with spaces
    /// round it, and `*` as `·`.
    pub has_inference_rules: bool,
    /// Lists are printed as words: their items side by side, and `ε` for the empty list.
    pub shows_words: bool,
}

impl Language {
    /// The language of the unification problem or the question about terms in `source`. It has
    /// the operators of `program`. Unless its variables are `declared`, they are guessed.
    pub fn of_problem(
        source: &Source,
        declared: Option<&VariableRule>,
        program: Option<&Language>,
    ) -> Language {
        let variables = match declared {
            Some(rule) => rule.clone(),
            None => VariableRule::of_problem(source),
        };
        let notation = match variables {
            VariableRule::Prolog => Notation::Prolog,
            VariableRule::Declared(_) => Notation::Lecture,
        };
        let mut language = Language {
            variables,
            notation,
            ..program.cloned().unwrap_or_default()
        };
        language.allow_standard_spellings();
        language
    }

    /// Lets `ascii` be typed for `symbol`.
    pub(super) fn add_spelling(&mut self, symbol: &str, ascii: &str) {
        self.spellings.push(AsciiSpelling {
            ascii: ascii.to_owned(),
            symbol: symbol.to_owned(),
        });
    }

    pub(super) fn allow_standard_spellings(&mut self) {
        for (symbol, ascii) in STANDARD_SPELLINGS {
            self.add_spelling(symbol, ascii);
        }
    }

    /// Allows the standard spelling of `symbol`, if it has one. A Prolog program gets these one by
    /// one, as it declares the symbols, because `-->` otherwise makes a grammar rule there.
    pub(super) fn allow_standard_spelling(&mut self, symbol: &str) {
        for (standard_symbol, ascii) in STANDARD_SPELLINGS {
            if standard_symbol == symbol {
                self.add_spelling(symbol, ascii);
            }
        }
    }

    /// The spelling of `symbol` that was declared last.
    pub(super) fn ascii_spelling(&self, symbol: &str) -> Option<&str> {
        let spelling = self
            .spellings
            .iter()
            .rfind(|known| known.symbol == symbol)?;
        Some(&spelling.ascii)
    }
}
