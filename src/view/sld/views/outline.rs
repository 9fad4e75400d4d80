//! A timeline with its inner searches in place, as the trace and the ports list it.
//!
//! ```text
//! Start   of the attempt at \+ q          Call: \+ q
//!   Goal    of the inner search
//!   Start   of the attempt at q             Call: q
//!   End     of that attempt                 Fail: q
//! End     of the attempt at \+ q          Exit: \+ q
//! ```
//!
//! An outline can be read from either end, and costs only as much as is read.

use crate::sld::{Inspector, Moment, SubsearchId};
use crate::text::{Line, Tone, notation};

/// Searches that are nested more deeply than this are left out. `p :- \+ p` nests without end.
const MOST_LEVELS: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// The first goal of an inner search, as its step 0.
    Goal(Moment),
    /// The first step of an attempt.
    Start(Moment),
    /// The last step of an attempt, or the step within it at which the outline ends.
    End(Moment),
    /// This stands for the searches that are nested too deeply.
    TooDeep,
}

/// Where a piece stands.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nesting {
    /// The number of searches round its own.
    pub level: usize,
    /// The number of calls that are open in those.
    pub calls: usize,
    /// In an inner search: the step of the outline's own timeline that it is part of.
    pub within: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forwards,
    Backwards,
}

enum Pending {
    Piece(Piece),
    /// The steps of one timeline, from the first of an attempt up to the last that is wanted.
    Steps {
        first: u64,
        last: Moment,
    },
}

pub struct Outline {
    direction: Direction,
    /// What is read next is at the end.
    pending: Vec<(Pending, Nesting)>,
}

impl Outline {
    /// From the first step of a timeline up to `last`.
    pub fn up_to(last: Moment) -> Outline {
        Outline {
            direction: Direction::Forwards,
            pending: vec![(Pending::Steps { first: 1, last }, Nesting::default())],
        }
    }

    /// From `last` back to the first step of its timeline, which stands at `nesting`.
    pub fn back_from(last: Moment, nesting: Nesting) -> Outline {
        Outline {
            direction: Direction::Backwards,
            pending: vec![(Pending::Steps { first: 1, last }, nesting)],
        }
    }

    pub fn next(&mut self, search: &mut Inspector) -> Option<(Piece, Nesting)> {
        loop {
            match self.pending.pop()? {
                (Pending::Piece(piece), nesting) => return Some((piece, nesting)),
                (Pending::Steps { first, last }, _) if first > last.step => {}
                (Pending::Steps { first, last }, nesting) => {
                    self.split_off_attempt(search, first, last, nesting);
                }
            }
        }
    }

    /// Puts the pieces of the next attempt among the steps `first..=last` in front of the others.
    fn split_off_attempt(
        &mut self,
        search: &mut Inspector,
        first: u64,
        last: Moment,
        nesting: Nesting,
    ) {
        let next = match self.direction {
            Direction::Forwards => last.at(first),
            Direction::Backwards => last,
        };
        let (start, end) = search.record().attempt_around(next).into_inner();
        let (start, end) = (last.at(start), last.at(end.min(last.step)));
        let mut parts = vec![(Pending::Piece(Piece::Start(start)), nesting)];
        parts.extend(inner_searches(search, end, nesting));
        parts.push((Pending::Piece(Piece::End(end)), nesting));
        let (first, last) = match self.direction {
            Direction::Forwards => {
                parts.reverse();
                (end.step + 1, last)
            }
            Direction::Backwards => (first, start.previous()),
        };
        self.pending.push((Pending::Steps { first, last }, nesting));
        self.pending.extend(parts);
    }
}

impl Nesting {
    /// Where the searches stand that run within the step at `call`, which stands here.
    pub fn inside(self, search: &mut Inspector, call: Moment) -> Nesting {
        let step = search.step_at(call);
        let open_calls = step.map_or(0, |step| search.proof_depth(step.selected) + 1);
        Nesting {
            level: self.level + 1,
            calls: self.calls + open_calls,
            within: self.within.or(Some(call.step)),
        }
    }
}

fn inner_searches(search: &mut Inspector, call: Moment, outer: Nesting) -> Vec<(Pending, Nesting)> {
    let record = search.record();
    let step = search.step_at(call);
    let shown = step.map_or(Vec::new(), |step| record.searches_shown_in(&step, call));
    if shown.is_empty() {
        return Vec::new();
    }
    let nesting = outer.inside(search, call);
    if nesting.level > MOST_LEVELS {
        return vec![(Pending::Piece(Piece::TooDeep), nesting)];
    }
    let parts_of = |subsearch: SubsearchId| {
        let last = record.last_moment_of(subsearch);
        let goal = Pending::Piece(Piece::Goal(last.at(0)));
        [
            (goal, nesting),
            (Pending::Steps { first: 1, last }, nesting),
        ]
    };
    shown.into_iter().flat_map(parts_of).collect()
}

/// The line for [`Piece::TooDeep`].
pub fn too_deep() -> Line {
    let remark = format!(" searches that are nested more than {MOST_LEVELS} deep are not listed");
    notation("⋮").prose(remark).toned(Tone::Quiet)
}
