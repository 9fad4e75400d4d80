//! From terms to text, with operators and with only the brackets and spaces that are needed to
//! read the text back as the same term.
//!
//! A [`Printer`] holds the settings, and [`walk`] does the work and has a worked example. Within
//! that, [`operators`] writes operator terms, [`names`] decides on quotes, and [`output`] keeps
//! tokens from running together. [`naming`] tells the renamed copies of a variable apart.

mod floats;
mod names;
mod naming;
mod operators;
mod output;
mod position;
#[cfg(test)]
mod tests;
mod walk;

pub use self::floats::float_text;
pub use self::naming::{IndexStyle, Naming};
use super::{Language, Priority};
use crate::term::{Stamp, Store, Term, VarId};
use crate::text::Line;

/// For whom a term is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// For people: `sum(s(0), y₁)`.
    Shown,
    /// For people, with no space after a comma, as in unification problems: `plus(succ(x),x)`.
    Tight,
    /// For people, in ASCII. With `tight`, there is no space after a comma.
    Ascii { tight: bool },
    /// For programs, which can read it back: `sum(s(0), Y_1)`.
    Plain,
    /// As Prolog's `write_term/2` prints with these options. With `numbervars`, the term
    /// `'$VAR'(1)` is written as `B`.
    Written { quoted: bool, numbervars: bool },
}

impl Style {
    fn is_for_people(self) -> bool {
        matches!(self, Style::Shown | Style::Tight | Style::Ascii { .. })
    }

    /// Whether this is the output of a running program, which must be spaced as SWI-Prolog's is.
    fn is_program_output(self) -> bool {
        matches!(self, Style::Written { .. })
    }

    fn uses_quotes(self) -> bool {
        !matches!(self, Style::Written { quoted: false, .. })
    }

    fn uses_numbervars(self) -> bool {
        matches!(
            self,
            Style::Written {
                numbervars: true,
                ..
            }
        )
    }

    fn comma(self) -> &'static str {
        match self {
            Style::Tight | Style::Ascii { tight: true } | Style::Written { .. } => ",",
            Style::Shown | Style::Ascii { tight: false } | Style::Plain => ", ",
        }
    }
}

/// What should stand out in a term.
#[derive(Clone, Copy, Debug, Default)]
pub struct Marks<'a> {
    /// The values of the variables that were bound with this stamp, which are what a step changed.
    pub changed_at: Option<Stamp>,
    /// This variable, and its value wherever that stands in its place.
    pub lit: Option<VarId>,
    /// The symbol at the end of this path of argument positions: `[1, 0]` is `b` in `f(a, g(b))`.
    pub clash: Option<&'a [usize]>,
    /// Pairs of a variable and a term that is shown in its place. As in a substitution, all are
    /// replaced at once, so the variables in those terms are not replaced again.
    pub replaced: &'a [(Term, Term)],
}

/// The settings for printing the terms of one store.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub store: &'a Store,
    pub language: &'a Language,
    pub naming: &'a Naming,
    pub style: Style,
    /// Bindings with a later stamp are not followed, so a term is printed as it was at that time.
    pub at: Stamp,
    /// The number of symbols after which a term is truncated with `…`. It also ends the printing
    /// of a cyclic term.
    pub limit: usize,
    pub marks: Marks<'a>,
    /// Anonymous variables are printed as `_`, as they are in a listing of the program.
    pub as_source: bool,
}

/// The text of a term.
pub struct Printed {
    pub line: Line,
    /// Whether a part of the term was left out, with `…` in its place.
    pub is_truncated: bool,
}

impl<'a> Printer<'a> {
    /// A printer that follows all bindings and marks nothing.
    pub fn new(
        store: &'a Store,
        language: &'a Language,
        naming: &'a Naming,
        style: Style,
        limit: usize,
    ) -> Printer<'a> {
        Printer {
            store,
            language,
            naming,
            style,
            at: Stamp::NOW,
            limit,
            marks: Marks::default(),
            as_source: false,
        }
    }

    /// Prints `term`, in brackets if its operator has a higher priority than `max_priority`.
    pub fn term(&self, term: Term, max_priority: Priority) -> Printed {
        walk::print(self, term, max_priority)
    }
}
