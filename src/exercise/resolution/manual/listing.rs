//! The program as the learner has it in view. Of a large one, that is the clauses that are cited.

use super::{ManualSearch, Move};
use crate::exercise::drill::{Clauses, ListedClause};
use crate::program::{Clause, ClauseId};
use crate::view::program;

/// No screen has room for more clauses.
const MOST_LISTED: usize = 100;

/// No reply and no hint cites more clauses.
const MOST_CITED: usize = 3;

/// Copies of clauses. The engine is run again and again, and does not always get as far as the
/// step that asserts one.
pub(super) type Copies = Vec<(ClauseId, Clause)>;

/// The program at one goal.
#[derive(Default)]
pub struct Listing {
    all: Vec<ClauseId>,
    /// Those of the branch from the last up, those on offer, and then the others.
    most_needed: Copies,
}

impl ManualSearch {
    /// What a sentence calls a clause: "clause 2", or the name of its rule. From here on, the
    /// clause is among the first that are listed.
    pub(super) fn title(&self, id: ClauseId) -> String {
        let clause = &self.search.database()[id];
        let mut cited = self.cited.borrow_mut();
        cited.retain(|&(other, _)| other != id);
        cited.insert(0, (id, clause.clone()));
        cited.truncate(MOST_CITED);
        program::title(clause)
    }

    /// The program at the current goal, where the learner has these `moves`.
    pub fn listing(&mut self, moves: &[Move]) -> Listing {
        self.follow(self.depth(), None);
        let database = self.search.database();
        let all = database.listing(self.current().node.time());
        let above = self.branch[..self.depth()].iter().rev();
        let made = above.filter_map(|goal| goal.tried.last());
        let used = made.chain(moves).filter_map(|chosen| chosen.clause());
        let mut most_needed = Copies::new();
        for id in used.take(MOST_LISTED).chain(all.iter().copied()) {
            if most_needed.len() == MOST_LISTED {
                break;
            }
            if most_needed.iter().all(|&(other, _)| other != id) {
                most_needed.push((id, database[id].clone()));
            }
        }
        Listing { all, most_needed }
    }

    /// Writes the clauses of `listing` that were cited last, and then the others that it has.
    pub fn write_listing(&mut self, listing: &Listing) -> Clauses {
        let cited = self.cited.borrow().clone();
        let mut by_need: Vec<ListedClause> = Vec::new();
        for (id, clause) in cited.iter().chain(&listing.most_needed) {
            if let Some(position) = listing.all.iter().position(|other| other == id)
                && by_need.iter().all(|listed| listed.position != position)
            {
                by_need.push(ListedClause {
                    position,
                    tag: program::tag(clause),
                    text: program::clause_line(&mut self.writer(), clause),
                });
            }
        }
        Clauses {
            by_need,
            total: listing.all.len(),
        }
    }

    /// What the step to the goal at `depth` has used, such as "clause 2". None without a clause.
    pub fn clause_leading_to(&self, depth: usize) -> Option<&str> {
        self.branch[depth].clause_title.as_deref()
    }
}
