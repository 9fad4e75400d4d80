//! Where in the given problem a step works.
//!
//! Decompose takes the equations apart, but each piece still stands for two subterms that face each
//! other in the equation that it came from, under the bindings so far:
//!
//! ```text
//!            {f(x, g(y)) ≟ f(a, g(x))}
//! decompose  {x ≟ a, g(y) ≟ g(x)}         at the paths [0] and [1]
//! decompose  {x ≟ a, y ≟ x}               y ≟ x is at [1, 0]
//! ```

use super::{Derivation, Rule};
use crate::syntax::Equation;
use crate::term::Term;

/// A side of an equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Left, Side::Right];

    pub fn other(self) -> Side {
        match self {
            Side::Left => Side::Right,
            Side::Right => Side::Left,
        }
    }

    pub fn of(self, (left, right): Equation) -> Term {
        match self {
            Side::Left => left,
            Side::Right => right,
        }
    }
}

/// The place of the equation that a step rewrites.
#[derive(Clone, Debug)]
pub struct Place {
    /// The position in the given problem of the equation that it came from.
    pub equation: usize,
    /// The positions of the arguments that lead down to it, in both sides.
    pub path: Vec<usize>,
    /// The side of the given equation in which its left side stands. Swap and orient change that.
    pub side_of_left: Side,
    /// What merge has put in the place of variables on the path, up to and with this step.
    pub merged: Vec<Merged>,
}

/// Merge replaces one occurrence of a variable, where eliminate replaces all.
#[derive(Clone, Copy, Debug)]
pub struct Merged {
    pub side: Side,
    /// How much of the path leads to the occurrence.
    pub depth: usize,
    pub value: Term,
}

impl Derivation {
    /// Follows the equation of the step with this index back to the given problem.
    pub fn place_of(&self, index: usize) -> Option<Place> {
        // Until the end, depths count from below, and sides are those of the step's own equation.
        let mut place = Place {
            equation: self.steps.get(index)?.equation,
            path: Vec::new(),
            side_of_left: Side::Left,
            merged: Vec::new(),
        };
        if self.steps[index].rule == Rule::Merge {
            place.undo_merge(self.problem_after(index + 1)?);
        }
        for (earlier, step) in self.steps[..index].iter().enumerate().rev() {
            let (before, after) = (self.problem_after(earlier)?, step.result.as_deref()?);
            let made = step.equation..step.equation + after.len() + 1 - before.len();
            if !made.contains(&place.equation) {
                if place.equation >= made.end {
                    place.equation = place.equation + 1 - made.len();
                }
                continue;
            }
            match step.rule {
                Rule::Decompose => place.path.push(place.equation - made.start),
                Rule::Swap | Rule::Orient => place.side_of_left = place.side_of_left.other(),
                Rule::Merge => place.undo_merge(after),
                Rule::Delete | Rule::Eliminate | Rule::Conflict | Rule::OccurCheck => {}
            }
            place.equation = step.equation;
        }
        place.path.reverse();
        for merged in &mut place.merged {
            merged.depth = place.path.len() - merged.depth;
            if place.side_of_left == Side::Right {
                merged.side = merged.side.other();
            }
        }
        Some(place)
    }

    /// The equations that eliminate has used in the first `steps` steps, in that order. A value may
    /// have variables that a later one binds.
    pub fn eliminated(&self, steps: usize) -> Vec<Equation> {
        let taken = self.steps.iter().take(steps);
        taken
            .filter(|step| step.rule == Rule::Eliminate)
            .filter_map(|step| Some(step.result.as_ref()?[step.equation]))
            .collect()
    }
}

impl Place {
    /// Notes the merge that made this equation of the problem `after` it.
    fn undo_merge(&mut self, after: &[Equation]) {
        self.merged.push(Merged {
            side: self.side_of_left,
            depth: self.path.len(),
            value: Side::Left.of(after[self.equation]),
        });
    }
}
