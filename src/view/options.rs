//! The choices that change how a record is shown, and never what it holds.

use std::cell::Cell;

use crate::syntax::Notation;
use crate::term::VarId;
use crate::text::Charset;

/// The limit for a term that is to be written whole. There still has to be one, because a term
/// that shares its subterms can be exponentially larger as text than it is in the store.
pub const WHOLE: usize = 1_000_000;

/// The limit that holds unless the user asks for another.
const USUAL_LIMIT: usize = 1000;

// The comments on the variants are the text of `--help`.
/// The substitution that an edge of an SLD tree carries beside its clause.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Edges {
    /// The bindings of the goal's variables
    #[default]
    SigmaHat,
    /// The whole unifier, with the bindings of the clause's variables
    Sigma,
    /// No substitution
    None,
}

/// How things are to be shown.
///
/// The options also remember whether anything that was written with them had to be truncated, so
/// that a caller can warn about an incomplete listing, or refuse it.
#[derive(Clone, Debug, PartialEq)]
pub struct DisplayOptions {
    /// With `None`, the notation is that of the input.
    pub notation: Option<Notation>,
    pub charset: Charset,
    /// Terms are written in the syntax that programs read.
    pub plain: bool,
    /// The number of symbols after which a term is truncated with `…`.
    pub limit: usize,
    /// A goal takes no further atom once it is this many columns wide.
    pub widest_goal: usize,
    /// The variable that the learner follows, which stands out wherever it occurs.
    pub lit: Option<VarId>,
    /// A derivation shows each goal under the bindings of its last step, and hides side conditions.
    pub final_values: bool,
    /// Each step also shows σ₁σ₂…, the composition of the unifiers so far.
    pub composition: bool,
    /// Each failed head is a step of its own, and a leaf of the SLD tree.
    pub failed_heads: bool,
    pub edges: Edges,
    /// A report or an export has its figures alone, with nothing before or after them.
    pub bare: bool,
    /// Something that was written with these options had to be truncated or left out.
    pub truncated: Cell<bool>,
    /// A listing ends at the first truncation, because it will be refused anyway.
    pub stops_when_truncated: bool,
}

impl Default for DisplayOptions {
    fn default() -> Self {
        DisplayOptions {
            notation: None,
            charset: Charset::Unicode,
            plain: false,
            limit: USUAL_LIMIT,
            widest_goal: usize::MAX,
            lit: None,
            final_values: false,
            composition: false,
            failed_heads: false,
            edges: Edges::default(),
            bare: false,
            truncated: Cell::new(false),
            stops_when_truncated: false,
        }
    }
}

impl DisplayOptions {
    /// The same options for terms that are written whole, as far as that is possible. They start
    /// with nothing truncated. A listing that stops at a truncation keeps the limit that it chose.
    pub fn whole(&self) -> DisplayOptions {
        let limit = if self.stops_when_truncated {
            self.limit
        } else {
            WHOLE
        };
        DisplayOptions {
            limit,
            truncated: Cell::new(false),
            ..self.clone()
        }
    }

    /// Whether anything that was written with these options was truncated or left out.
    pub fn was_truncated(&self) -> bool {
        self.truncated.get()
    }

    pub(super) fn note_truncation(&self) {
        self.truncated.set(true);
    }

    /// Takes over what was noted in `other`, with which a part of the same listing was written.
    pub(super) fn note_truncation_in(&self, other: &DisplayOptions) {
        if other.was_truncated() {
            self.note_truncation();
        }
    }

    /// Whether there is no point in writing more of a listing, since it will be refused.
    pub(super) fn has_given_up(&self) -> bool {
        self.stops_when_truncated && self.was_truncated()
    }
}
