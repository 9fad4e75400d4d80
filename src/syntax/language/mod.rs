//! Everything that decides how one program's text is read and written.

use super::operators::Operators;
use super::{Source, VariableRule};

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

/// What text in double quotes stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DoubleQuotes {
    #[default]
    Text,
    Codes,
    Chars,
    Atom,
}

#[derive(Clone, Debug, Default)]
pub struct Language {
    pub operators: Operators,
    pub variables: VariableRule,
    /// The notation that the input was written in.
    pub notation: Notation,
    pub double_quotes: DoubleQuotes,
    /// Pairs of an ASCII spelling and the symbol that it types.
    pub spellings: Vec<(String, String)>,
    /// Inference rules: every operator is spaced, and `*` shows as `·`.
    pub is_rules: bool,
    /// Lists show as words: their items side by side, and `ε` for none.
    pub shows_words: bool,
}

const STANDARD_SPELLINGS: [(&str, &str); 3] = [("-->", "⟶"), ("(+)", "⊕"), ("(*)", "⊗")];

impl Language {
    /// For the unification problem or the question about terms in `source`, with the operators of `program`.
    pub fn of_problem(
        source: &Source,
        declared: Option<&VariableRule>,
        program: Option<&Language>,
    ) -> Language {
        let variables = declared
            .cloned()
            .unwrap_or_else(|| VariableRule::of_problem(source));
        let notation = if variables == VariableRule::Prolog {
            Notation::Prolog
        } else {
            Notation::Lecture
        };
        let mut language = Language {
            variables,
            notation,
            ..program.cloned().unwrap_or_default()
        };
        language.allow_standard_spellings();
        language
    }

    pub(super) fn allow_standard_spellings(&mut self) {
        STANDARD_SPELLINGS
            .iter()
            .for_each(|(_, symbol)| self.allow_standard_spelling(symbol));
    }

    /// `-->` starts a grammar rule in Prolog, so it types `⟶` only where that symbol is in use.
    pub(super) fn allow_standard_spelling(&mut self, symbol: &str) {
        if let Some((ascii, _)) = STANDARD_SPELLINGS
            .iter()
            .find(|spelling| spelling.1 == symbol)
        {
            self.spellings.push((ascii.to_string(), symbol.to_owned()));
        }
    }

    pub fn ascii_spelling(&self, symbol: &str) -> Option<&str> {
        self.spellings
            .iter()
            .rev()
            .find(|spelling| spelling.1 == symbol)
            .map(|spelling| spelling.0.as_str())
    }
}
