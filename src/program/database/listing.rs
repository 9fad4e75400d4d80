//! The order in which the clauses of a program are shown.
//!
//! It is that of the file, even where the clauses of two predicates are mixed. But an asserted
//! clause has no place in the file, so a predicate that has one is listed in one piece.

use super::predicate::Predicate;
use super::{ClauseId, Database};
use crate::program::Time;

/// How the clauses of a predicate get into the listing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Listed {
    /// Each where it stands in the file.
    InPlace,
    /// All together where the first of them stands, or at the end if none is from the file.
    InOnePiece,
    /// Not at all, as they are the library's or are in it already.
    NoFurther,
}

impl Database {
    /// The program's own clauses at `time`.
    pub fn listing(&self, time: Time) -> Vec<ClauseId> {
        let mut how: Vec<Listed> = self
            .predicates()
            .map(|predicate| self.how_listed(predicate, time))
            .collect();
        let mut listing = Vec::new();
        for (number, life) in (0..).zip(&self.lives) {
            let is_there_from_start = life.time.start == Time::START && time < life.time.end;
            if !is_there_from_start {
                continue;
            }
            let how = &mut how[life.predicate.index()];
            match how {
                Listed::InPlace => listing.push(ClauseId(number)),
                Listed::InOnePiece => {
                    listing.extend(self.alive(&self[life.predicate], time));
                    *how = Listed::NoFurther;
                }
                Listed::NoFurther => {}
            }
        }
        for (predicate, how) in self.predicates().zip(how) {
            if how == Listed::InOnePiece {
                listing.extend(self.alive(predicate, time));
            }
        }
        listing
    }

    fn how_listed(&self, predicate: &Predicate, time: Time) -> Listed {
        let was_asserted = |clause| self.life(clause).start != Time::START;
        if predicate.is_library {
            Listed::NoFurther
        } else if predicate.was_changed
            || predicate.is_dynamic && self.alive(predicate, time).any(was_asserted)
        {
            Listed::InOnePiece
        } else {
            Listed::InPlace
        }
    }

    fn alive(&self, predicate: &Predicate, time: Time) -> impl Iterator<Item = ClauseId> {
        let clauses = predicate.members.iter().map(|member| member.clause);
        clauses.filter(move |&clause| self.life(clause).contains(&time))
    }
}
