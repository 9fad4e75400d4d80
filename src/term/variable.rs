//! What tells one variable from another.
//!
//! The variable x₃ has the [`Name`] x, which it has from its clause, and the [`Subscript`] 3, which
//! it has from the step that renamed that clause.

use std::sync::Arc;

use super::Stamp;

/// The bit that is set in a name that was made up, and not written in a source.
const GENERATED: u32 = 1 << 31;
/// The bit that is set in the subscript of a step inside a library call.
const INSIDE_LIBRARY: u32 = 1 << 31;
/// The number of letters from A to Z.
const LETTERS: u32 = 26;

/// A variable as the reader knows it. No two variables on one path of a search share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VarId {
    pub name: Name,
    pub subscript: Subscript,
}

/// A variable of one clause or query. The x of one clause and the x of another are two names.
/// Names are numbered in the order in which they were first written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(pub(super) u32);

impl Name {
    /// The name of the `ordinal`-th variable that a built-in makes up in one step.
    pub fn generated(ordinal: u32) -> Name {
        Name(GENERATED | ordinal)
    }

    /// How many names after `first` this one was written.
    pub fn offset_from(self, first: Name) -> usize {
        self.index() - first.index()
    }

    /// The number of a name that was written in a source.
    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn generated_ordinal(self) -> Option<u32> {
        (self.0 & GENERATED != 0).then_some(self.0 & !GENERATED)
    }
}

/// How a [`Name`] is written.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// As one would type it: `E0`.
    pub plain: Arc<str>,
    /// As a lecture would print it: `E₀`.
    pub shown: Arc<str>,
    /// Whether it was written as `_` in the source, or not at all.
    pub anonymous: bool,
}

impl Spelling {
    /// A spelling that is shown just as it is typed.
    pub fn of(text: &str) -> Spelling {
        let text: Arc<str> = text.into();
        Spelling {
            plain: text.clone(),
            shown: text,
            anonymous: false,
        }
    }

    /// The `ordinal`-th of `_A`, `_B`, …, `_Z`, `_AA`, `_AB`, …, counted from 0.
    pub fn lettered(ordinal: u32) -> Spelling {
        let mut text = String::from('_');
        let mut rest = ordinal + 1;
        // The letters are found from right to left, so each goes directly after the underscore.
        while rest > 0 {
            rest -= 1;
            text.insert(1, char::from(b'A' + (rest % LETTERS) as u8));
            rest /= LETTERS;
        }
        Spelling {
            anonymous: true,
            ..Spelling::of(&text)
        }
    }
}

/// The number that renames a clause's variables apart. It is 0 in the source, and in a variant it
/// is the depth of the step that made the variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Subscript(pub(super) u32);

impl Subscript {
    pub const SOURCE: Subscript = Subscript(0);

    /// The subscript of a step inside a library call.
    ///
    /// The call is shown as one step, so the steps after it use the same numbers again. The
    /// variables that outlive the call are told from theirs by being marked.
    pub fn inside_library(number: u32) -> Subscript {
        Subscript(INSIDE_LIBRARY | number)
    }

    pub fn is_inside_library(self) -> bool {
        self.0 & INSIDE_LIBRARY != 0
    }

    pub fn number(self) -> u32 {
        self.0 & !INSIDE_LIBRARY
    }

    pub fn next(self) -> Subscript {
        self.after(1)
    }

    /// The subscript of the next step, which has `stamp`. Inside the library the stamp serves as
    /// the number, because no other step on the path has it.
    pub fn next_at(self, Stamp(stamp): Stamp) -> Subscript {
        if self.is_inside_library() {
            Subscript::inside_library(stamp)
        } else {
            self.next()
        }
    }

    pub fn after(self, steps: u32) -> Subscript {
        Subscript(self.0 + steps)
    }
}
