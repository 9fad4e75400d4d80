//! Drawing unification problems, such as `p(x, f(y)) =? p(f(a), x)`.

use std::ops::RangeInclusive;

use super::{Dice, Ending, Level};
use crate::syntax::Source;
use crate::unify::{Derivation, Order, Problem, Rule};
use crate::view::{DisplayOptions, unification};

const VARIABLES: [char; 5] = ['x', 'y', 'z', 'u', 'v'];
const CONSTANTS: [&str; 2] = ["a", "b"];
const SMALL_TERMS: [&str; 4] = ["a", "b", "f(x)", "f(y)"];
const UNARY_SYMBOLS: [&str; 2] = ["f", "h"];

/// A problem and its mgu are at most this many bytes long, so that each fits a line of a sheet.
const LONGEST_PROBLEM: usize = 71;
const LONGEST_MGU: usize = 69;

/// What a problem of one level is like.
struct Recipe {
    /// The number of arguments of `p`.
    arity: usize,
    /// How deep the shapes of those arguments may be nested.
    depth: usize,
    variables: &'static [char],
    steps: RangeInclusive<usize>,
    /// How many of the steps use the rule eliminate, which is the one that is hard to do by hand.
    eliminations: RangeInclusive<usize>,
}

impl Recipe {
    fn draw(dice: &mut Dice, level: Level) -> Recipe {
        match level {
            Level::Easy => Recipe {
                arity: 2,
                depth: 1,
                variables: &VARIABLES[..3],
                steps: 3..=4,
                eliminations: 0..=0,
            },
            Level::Medium => Recipe {
                arity: dice.among(&[2, 3]),
                depth: 1,
                variables: &VARIABLES[..3],
                steps: 5..=7,
                eliminations: 1..=2,
            },
            Level::Hard => Recipe {
                arity: dice.among(&[3, 4]),
                depth: 2,
                variables: &VARIABLES,
                steps: 9..=13,
                eliminations: 3..=9,
            },
        }
    }

    fn is_met_by(&self, derivation: &Derivation) -> bool {
        let steps = derivation.steps.iter();
        let eliminations = steps.filter(|step| step.rule == Rule::Eliminate).count();
        self.steps.contains(&derivation.steps.len()) && self.eliminations.contains(&eliminations)
    }
}

/// Draws one problem, and gives its code block if it suits the level and has this ending.
pub(super) fn draw(dice: &mut Dice, level: Level, ending: Ending) -> Option<String> {
    let recipe = Recipe::draw(dice, level);
    let (left, right): (Vec<String>, Vec<String>) = (0..recipe.arity)
        .map(|_| draw_sides(dice, recipe.depth, recipe.variables))
        .unzip();
    let text = format!("p({}) =? p({})", left.join(", "), right.join(", "));
    let text = with_variables_in_order(&text);
    if !text.contains(VARIABLES) || text.len() > LONGEST_PROBLEM {
        return None;
    }

    let mut problem = Problem::read(&Source::new("", &text), None, Order::Rightmost, None).ok()?;
    if ending_of(&problem.derivation) != ending || !recipe.is_met_by(&problem.derivation) {
        return None;
    }
    let last_row = unification::length(&problem);
    let row = unification::plain_row(&mut problem, &DisplayOptions::default(), last_row);
    let result = row.result.to_string();
    if result.len() > LONGEST_MGU {
        return None;
    }
    let stated = match ending {
        Ending::Success => &result,
        Ending::Conflict | Ending::OccurCheck => "fail",
    };
    Some(format!("```unify practice\n{text}\n=> {stated}\n```\n"))
}

fn ending_of(derivation: &Derivation) -> Ending {
    match derivation.steps.last().map(|step| step.rule) {
        Some(Rule::Conflict) => Ending::Conflict,
        Some(Rule::OccurCheck) => Ending::OccurCheck,
        _ => Ending::Success,
    }
}

/// Names the variables in the order of their appearance, so that two problems that differ only by a
/// renaming are written alike.
fn with_variables_in_order(text: &str) -> String {
    let mut seen = Vec::new();
    let mut rename = |letter: char| {
        if VARIABLES.contains(&letter) && !seen.contains(&letter) {
            seen.push(letter);
        }
        let position = seen.iter().position(|&variable| variable == letter);
        position.map_or(letter, |position| VARIABLES[position])
    };
    text.chars().map(&mut rename).collect()
}

/// What stands at one position of the two sides.
#[derive(Clone, Copy)]
enum Shape {
    VariableAndTerm,
    TermAndVariable,
    TwoVariables,
    TwoConstants,
    VariableAndCompound,
    SameUnarySymbol,
    SameBinarySymbol,
}

/// A shape that stands here twice is twice as likely.
const SHAPES: [Shape; 11] = [
    Shape::VariableAndTerm,
    Shape::VariableAndTerm,
    Shape::TermAndVariable,
    Shape::TermAndVariable,
    Shape::TwoVariables,
    Shape::TwoConstants,
    Shape::VariableAndCompound,
    Shape::SameUnarySymbol,
    Shape::SameUnarySymbol,
    Shape::SameBinarySymbol,
    Shape::SameBinarySymbol,
];
/// The first this many of the shapes need no other shape inside them.
const FLAT_SHAPES: usize = 6;

/// Two sides that are alike down to some variables, so that the rules have work to do before any
/// failure.
fn draw_sides(dice: &mut Dice, depth: usize, variables: &[char]) -> (String, String) {
    let variable = |dice: &mut Dice| dice.among(variables).to_string();
    let constant = |dice: &mut Dice| dice.among(&CONSTANTS).to_owned();
    let inner_sides = |dice: &mut Dice| draw_sides(dice, depth - 1, variables);
    let inner_term = |dice: &mut Dice| {
        let (left, _) = inner_sides(dice);
        left
    };
    let shapes = match depth {
        0 => &SHAPES[..FLAT_SHAPES],
        _ => &SHAPES[..],
    };
    match dice.among(shapes) {
        Shape::VariableAndTerm if depth == 0 => (variable(dice), constant(dice)),
        Shape::VariableAndTerm => (variable(dice), inner_term(dice)),
        Shape::TermAndVariable => (dice.among(&SMALL_TERMS).to_owned(), variable(dice)),
        Shape::TwoVariables => (variable(dice), variable(dice)),
        Shape::TwoConstants => (constant(dice), constant(dice)),
        Shape::VariableAndCompound => {
            let left = variable(dice);
            let symbol = dice.among(&UNARY_SYMBOLS);
            (left, format!("{symbol}({})", inner_term(dice)))
        }
        Shape::SameUnarySymbol => {
            let symbol = dice.among(&UNARY_SYMBOLS);
            let (left, right) = inner_sides(dice);
            (format!("{symbol}({left})"), format!("{symbol}({right})"))
        }
        Shape::SameBinarySymbol => {
            let (left_1, right_1) = inner_sides(dice);
            let (left_2, right_2) = inner_sides(dice);
            let left = format!("g({left_1}, {left_2})");
            let right = format!("g({right_1}, {right_2})");
            (left, right)
        }
    }
}
