//! What tells one variable from another: a name from the source, and the depth of the step that renamed it.

use std::sync::Arc;

/// A variable of one clause or query. Names are numbered in the order in which they were first written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(pub(super) u32);

const TOP_BIT: u32 = 1 << 31;

impl Name {
    /// The name of the `ordinal`-th variable that a built-in makes up in one step.
    pub fn generated(ordinal: u32) -> Name {
        Name(TOP_BIT | ordinal)
    }

    /// How many names were written between `first` and this one.
    pub fn offset_from(self, first: Name) -> usize {
        (self.0 - first.0) as usize
    }

    pub(super) fn generated_ordinal(self) -> Option<u32> {
        (self.0 & TOP_BIT != 0).then_some(self.0 & !TOP_BIT)
    }
}

/// How a [`Name`] is written.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// As one would type it: `E0`.
    pub plain: Arc<str>,
    /// As a lecture would print it: `E₀`.
    pub shown: Arc<str>,
    /// Written as `_` in the source.
    pub anonymous: bool,
}

impl Spelling {
    pub fn of(text: &str) -> Spelling {
        let text: Arc<str> = text.into();
        Spelling {
            plain: text.clone(),
            shown: text,
            anonymous: false,
        }
    }

    /// `_A`, `_B`, …, `_Z`, `_AA`, …
    pub fn lettered(ordinal: u32) -> Spelling {
        let mut letters = Vec::new();
        let mut rest = ordinal + 1;
        while rest > 0 {
            letters.push(char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        let text: String = std::iter::once('_')
            .chain(letters.into_iter().rev())
            .collect();
        Spelling {
            anonymous: true,
            ..Spelling::of(&text)
        }
    }
}

/// The subscript of a variant's variables: 0 in the source, then the depth of the step that renamed them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Subscript(pub(super) u32);

impl Subscript {
    pub const SOURCE: Subscript = Subscript(0);

    /// A depth inside a library call. The call counts as one step, so the steps after it use the same numbers
    /// again; variables that outlive the call are told apart by this mark.
    pub fn inside_library(number: u32) -> Subscript {
        Subscript(TOP_BIT | number)
    }

    pub fn is_inside_library(self) -> bool {
        self.0 & TOP_BIT != 0
    }

    pub fn number(self) -> u32 {
        self.0 & !TOP_BIT
    }

    pub fn next(self) -> Subscript {
        self.after(1)
    }

    /// The depth of the next step, which has the given height.
    pub fn next_at(self, stamp: super::Stamp) -> Subscript {
        if self.is_inside_library() {
            Subscript::inside_library(stamp.0)
        } else {
            self.next()
        }
    }

    pub fn after(self, steps: u32) -> Subscript {
        Subscript(self.0 + steps)
    }
}

/// A variable as the reader knows it. No two variables on one path of a search share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VarId {
    pub name: Name,
    pub subscript: Subscript,
}
