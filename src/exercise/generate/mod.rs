//! New exercises, written as a lesson.
//!
//! Candidates are drawn at random, solved, and kept if they are worth doing. A teacher hands out
//! only the number of a sheet, which is the seed. So the same seed must give the same sheet for
//! ever, and the order in which the dice are thrown must not change.

mod dice;
mod problems;
mod queries;

use std::collections::BTreeSet;

pub use self::dice::Dice;
use crate::options::name_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Topic {
    /// Unification problems
    Unify,
    /// Queries on small programs
    Solve,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Level {
    Easy,
    #[default]
    Medium,
    Hard,
}

/// The most exercises that one sheet may be asked to have.
pub const MOST_EXERCISES: u64 = 500;

/// If this many candidates give no new exercise, the level is taken to have no more.
const MOST_CANDIDATES: usize = 50_000;

/// How an exercise is to end.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Success,
    /// A unification fails by the rule conflict, and a query has no answer.
    Conflict,
    /// A unification fails by the occur check. A query, which cannot, succeeds.
    OccurCheck,
}

/// The endings take turns, so that even a short sheet has each. The seed decides which is first.
const ENDINGS: [Ending; 5] = [
    Ending::Success,
    Ending::Conflict,
    Ending::Success,
    Ending::OccurCheck,
    Ending::Success,
];

/// The Markdown of a sheet. None only if the level has fewer different exercises than `count`.
pub fn lesson(topic: Topic, level: Level, seed: u64, count: usize) -> Option<String> {
    let mut dice = Dice::new(seed);
    let first_ending = dice.below(ENDINGS.len());
    let title = topic.title();
    let task = topic.task();
    let mut text = format!("# {title}: {} exercises, sheet {seed}\n", name_of(&level));
    let mut seen = BTreeSet::new();
    for number in 1..=count {
        let ending = ENDINGS[(first_ending + number) % ENDINGS.len()];
        let exercise = (0..MOST_CANDIDATES)
            .filter_map(|_| topic.draw(&mut dice, level, ending))
            .find(|exercise| seen.insert(exercise.clone()))?;
        text += &format!("\n## Exercise {number}\n\n{task}\n\n{exercise}");
    }
    Some(text)
}

impl Topic {
    fn title(self) -> &'static str {
        match self {
            Topic::Unify => "Unification",
            Topic::Solve => "Resolution",
        }
    }

    fn task(self) -> &'static str {
        match self {
            Topic::Unify => {
                "Find the most general unifier by the rules, or show that there is none. \
                 The variables are u, v, w, x, y and z."
            }
            Topic::Solve => {
                "Find all answers, with leftmost selection and depth-first search. \
                 Give each step, and say where the search backtracks."
            }
        }
    }

    /// Draws one candidate, and gives its code blocks if it is worth doing.
    fn draw(self, dice: &mut Dice, level: Level, ending: Ending) -> Option<String> {
        match self {
            Topic::Unify => problems::draw(dice, level, ending),
            Topic::Solve => queries::draw(dice, level, ending),
        }
    }
}
