//! The text of a single variable, name, number or string.
//!
//! A name is written bare only if the reader would take it for that name again. So `foo`, `+` and
//! `[]` are bare, but `'two words'` is quoted, and so is `'x'` where `x` is a variable.

use super::{Printer, Style, float_text};
use crate::syntax::Notation;
use crate::syntax::language::quoting::{Quote, quote};
use crate::term::{Constant, Term, VarId};
use crate::text::to_ascii;

/// The letters from `A` to `Z`, by which numbered variables are named.
const LETTER_COUNT: i64 = 26;

/// How a name is used in a term.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// With arguments in brackets after it.
    Functor,
    /// By itself, or as an operator.
    Constant,
}

impl Printer<'_> {
    pub fn variable_name(&self, id: VarId) -> String {
        if self.as_source && self.store.spelling(id.name).anonymous {
            return "_".to_owned();
        }
        match self.style {
            Style::Shown | Style::Tight => self.naming.shown(self.store, id),
            Style::Ascii { .. } | Style::Plain => self.naming.plain(self.store, id),
            Style::Written { .. } => format!("_{}", self.naming.plain(self.store, id)),
        }
    }

    /// A name that stands before its arguments, in quotes if it would not read back without.
    pub fn functor_name(&self, name: &str) -> String {
        self.symbol_name(name, Role::Functor)
    }

    /// A name that stands by itself, in quotes if it would not read back without.
    pub fn constant_name(&self, name: &str) -> String {
        self.symbol_name(name, Role::Constant)
    }

    fn symbol_name(&self, name: &str, role: Role) -> String {
        if self.style.uses_quotes() && !self.reads_back_bare(name, role) {
            return quote(name, Quote::Single);
        }
        // A single character such as `⊕` or `λ` is notation, and has an ASCII spelling.
        if matches!(self.style, Style::Ascii { .. }) && is_one_character(name) {
            return match self.language.ascii_spelling(name) {
                Some(spelling) => spelling.to_owned(),
                None => to_ascii(name),
            };
        }
        name.to_owned()
    }

    fn reads_back_bare(&self, name: &str, role: Role) -> bool {
        let Some(first) = name.chars().next() else {
            return false;
        };
        if first.is_alphabetic() {
            let is_word = name
                .chars()
                .all(|next| next.is_alphanumeric() || next == '_');
            return is_word && !self.is_taken_for_variable(name, role);
        }
        if !first.is_ascii() {
            return is_one_character(name) && is_solo_symbol(first);
        }
        match name {
            "[]" | "{}" => role == Role::Constant,
            "!" | ";" => true,
            // These would be read as a full stop and as the neck of a clause.
            "." | "<-" => false,
            _ => name.chars().all(is_symbol_character) && !name.starts_with("/*"),
        }
    }

    /// Outside Prolog notation a name with arguments is never a variable, so `P(x)` is bare there.
    fn is_taken_for_variable(&self, name: &str, role: Role) -> bool {
        let could_be_variable =
            role == Role::Constant || self.language.notation == Notation::Prolog;
        could_be_variable && self.language.variables.is_variable(name)
    }

    /// The text of a term that is neither a variable nor compound.
    pub(super) fn constant_text(&self, term: Term) -> String {
        if let Some(value) = term.small_integer() {
            return value.to_string();
        }
        match self.store.constant(term) {
            Some(Constant::Atom(name)) => self.constant_name(name),
            Some(Constant::Text(text)) if self.style.uses_quotes() => quote(text, Quote::Double),
            Some(Constant::Text(text)) => text.to_string(),
            Some(Constant::Float(bits)) => float_text(f64::from_bits(*bits)),
            Some(Constant::Integer(value)) => value.to_string(),
            None => {
                debug_assert!(false, "{term:?} is not a constant");
                String::new()
            }
        }
    }

    /// With the option `numbervars`, `'$VAR'(0)`, `'$VAR'(1)`, … are `A`, `B`, …, `Z`, `A1`, ….
    pub(super) fn numbered_variable_name(&self, term: Term) -> Option<String> {
        if !self.style.uses_numbervars() || self.store.functor(term) != Some(("$VAR", 1)) {
            return None;
        }
        let number = self.store.argument(term, 0).small_integer()?;
        if number < 0 {
            return None;
        }
        let letter = char::from(b'A' + (number % LETTER_COUNT) as u8);
        Some(match number / LETTER_COUNT {
            0 => letter.to_string(),
            round => format!("{letter}{round}"),
        })
    }
}

fn is_one_character(name: &str) -> bool {
    name.chars().count() == 1
}

/// Whether this is one of the characters that make up names such as `=..` and `\+`. The grammar's
/// rule `symbol_character` has the same list.
pub(super) fn is_symbol_character(character: char) -> bool {
    r"+-*/\^<>=~:.?@#&$".contains(character)
}

/// Whether a character outside ASCII reads back as a name by itself.
fn is_solo_symbol(character: char) -> bool {
    // The range is that of Unicode's arrows, mathematical operators and other technical signs.
    let is_symbol = matches!(
        character,
        '\u{2190}'..='\u{2bff}' | '•' | '¬' | '×' | '÷' | '±'
    );
    let has_meaning_to_reader = "←≟↦−─□".contains(character);
    is_symbol && !character.is_numeric() && !has_meaning_to_reader
}
