//! Which names are variables, and which spellings are the same variable.
//!
//! In Prolog a variable starts with a capital. The lectures write `sum(0, y, y)` instead, so a
//! program or a problem may declare its variables, as in `:- vars x, y.`

use super::{stem, typeset};
use crate::term::Spelling;
use crate::text::to_ascii;

/// The rule that tells variables from constants. Under every rule, a name that starts with `_` is
/// a variable.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum VariableRule {
    /// Names that start with a capital.
    #[default]
    Prolog,
    /// Names with one of these stems: `x` also declares `x1` and `x'`.
    Declared(Vec<String>),
}

impl VariableRule {
    /// What counts as declared where nothing is, and Prolog's rule finds no variable at all.
    pub fn fallback() -> VariableRule {
        VariableRule::declared(["u", "v", "w", "x", "y", "z"])
    }

    /// The rule that declares the stems of `names`.
    pub fn declared<'a>(names: impl IntoIterator<Item = &'a str>) -> VariableRule {
        let mut stems: Vec<String> = Vec::new();
        for name in names {
            let stem = stem(name.trim());
            if !stem.is_empty() && !stems.iter().any(|known| known == stem) {
                stems.push(stem.to_owned());
            }
        }
        VariableRule::Declared(stems)
    }

    /// Reads a list such as `x,y,E`, as it is given after `--vars`.
    pub fn parse(list: &str) -> Result<VariableRule, String> {
        let names = list.split([',', ' ']).filter(|name| !name.is_empty());
        if let Some(name) = names.clone().find(|name| !can_name_variable(name)) {
            return Err(format!(
                "`{name}` cannot name a variable: write names such as x,y,E"
            ));
        }
        Ok(VariableRule::declared(names))
    }

    /// The rule that declares the names of both. Prolog's rule declares none, and gives way.
    pub fn and(&self, other: &VariableRule) -> VariableRule {
        match (self, other) {
            (VariableRule::Declared(first), VariableRule::Declared(second)) => {
                VariableRule::declared(first.iter().chain(second).map(String::as_str))
            }
            (VariableRule::Prolog, rule) | (rule, VariableRule::Prolog) => rule.clone(),
        }
    }

    pub fn is_variable(&self, name: &str) -> bool {
        if name.starts_with('_') {
            return true;
        }
        match self {
            VariableRule::Prolog => name.starts_with(char::is_uppercase),
            VariableRule::Declared(stems) => stems.iter().any(|declared| declared == stem(name)),
        }
    }

    /// How the variable `name` is written. Two names are one variable if they are shown alike, as
    /// the declared variables `x1` and `x_1` are. Prolog's variables stay as they were typed.
    pub fn spelling(&self, name: &str) -> Spelling {
        if *self == VariableRule::Prolog || name.starts_with('_') {
            return Spelling::of(name);
        }
        let shown = typeset(name);
        let (stem, suffix) = name.split_at(stem(name).len());
        let plain = if suffix.is_ascii() {
            name.to_owned()
        } else {
            // A `^` cannot be part of a name, so `n₀²` is typed as `n_0_2`.
            let typed_suffix = to_ascii(&shown[stem.len()..]).replace('^', "_");
            format!("{stem}{typed_suffix}")
        };
        Spelling {
            plain: plain.into(),
            shown: shown.into(),
            anonymous: false,
        }
    }
}

fn can_name_variable(name: &str) -> bool {
    let is_punctuation = |character: char| character.is_ascii_punctuation() && character != '_';
    let is_word = name.starts_with(char::is_alphabetic) && !stem(name).contains(is_punctuation);
    is_word || name == "_"
}
