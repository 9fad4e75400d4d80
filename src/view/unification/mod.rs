//! A unification, step by step, as the lectures list it:
//!
//! ```text
//! variables x y
//!            {f(x,a) ≟ f(b,y)}      position 0
//! decompose  {x ≟ b, a ≟ y}         position 1
//! swap       {x ≟ b, y ≟ a}         position 2
//! mgu        [x = b, y = a]         position 3
//! ```
//!
//! A *position* counts the steps that have been taken. This file writes the rows, [`explain`] says
//! why each step is right, and [`misread`] looks for a variable that was read as a constant.
//! [`trees()`] draws the two sides at a position, and [`illustrated`] lists the rows with those.

mod explain;
pub mod illustrated;
mod misread;
#[cfg(test)]
mod tests;
mod trees;

pub use self::explain::{RuleSchema, reason, why};
pub use self::illustrated::UnificationView;
pub use self::misread::{MisreadConstant, looks_like_variable};
pub use self::trees::trees;
use super::{DisplayOptions, Figure, ROWS_PER_TABLE, TermWriter};
use crate::syntax::{Equation, Marks};
use crate::term::{Stamp, Term};
use crate::text::{Line, Tone, notation, prose};
use crate::unify::{Clash, Derivation, Outcome, Problem, Rule, Step};

/// The variables that a heading names.
const MOST_NAMED_VARIABLES: usize = 41;

/// The spaces between the name of a rule and its result.
const COLUMN_GAPS: &[usize] = &[2];

/// One line of the listing.
pub struct Row {
    /// The rule that was applied, or `mgu` or `unknown` in the last row. The first row has none.
    pub rule: Line,
    /// The problem after the step, the clash that ended it, or the unifier.
    pub result: Line,
}

/// The last position. Unless a rule fails, there is one more than there are steps, at which the
/// outcome is read off.
pub fn length(problem: &Problem) -> usize {
    let derivation = &problem.derivation;
    derivation.steps.len() + usize::from(derivation.outcome != Outcome::Failed)
}

/// Emits the heading and the rows up to the position `last`. It stops when `emit` says false.
pub fn listing(
    problem: &mut Problem,
    display: &DisplayOptions,
    last: usize,
    mut emit: impl FnMut(Figure) -> bool,
) {
    if !display.bare && !emit(Figure::Text(heading(problem, display).toned(Tone::Quiet))) {
        return;
    }
    if !emit(Figure::Text(plain_row(problem, display, 0).result)) {
        return;
    }
    working(problem, display, last, emit);
}

/// The listing without its heading, and without the problem as it was given.
pub fn working(
    problem: &mut Problem,
    display: &DisplayOptions,
    last: usize,
    mut emit: impl FnMut(Figure) -> bool,
) {
    let positions: Vec<usize> = (1..=last).collect();
    for chunk in positions.chunks(ROWS_PER_TABLE) {
        if !emit(table(problem, display, chunk)) {
            return;
        }
    }
}

/// The rows at `positions`. The unifier is what the user asked for, so it is written whole.
fn table(problem: &mut Problem, display: &DisplayOptions, positions: &[usize]) -> Figure {
    let whole = display.whole();
    let mut rows = Vec::new();
    for &position in positions {
        if display.has_given_up() {
            break;
        }
        let is_outcome = position > problem.derivation.steps.len();
        let options = if is_outcome { &whole } else { display };
        let row = plain_row(problem, options, position);
        rows.push(vec![row.rule, row.result]);
    }
    display.note_truncation_in(&whole);
    Figure::Table(rows, COLUMN_GAPS)
}

/// Names the variables of the problem, so that the reader can tell them from its constants.
pub fn heading(problem: &mut Problem, display: &DisplayOptions) -> Line {
    let sides = sides(&problem.derivation.problem);
    let variables = problem.store.variables(&sides, Stamp::NOW);
    if variables.is_empty() {
        return prose("no variables");
    }
    let mut writer = TermWriter::of_problem(problem, display);
    let names = variables
        .iter()
        .take(MOST_NAMED_VARIABLES)
        .map(|&variable| writer.term(variable));
    let line = prose("variables ").then(Line::join(names, &prose(" ")));
    if variables.len() > MOST_NAMED_VARIABLES {
        line.prose(" …")
    } else {
        line
    }
}

/// The row at `position`, with nothing marked.
pub fn plain_row(problem: &mut Problem, display: &DisplayOptions, position: usize) -> Row {
    let (mut writer, derivation) = TermWriter::with_derivation(problem, display);
    write_row(&mut writer, derivation, position, Emphasis::Nothing)
}

/// The row at `position`, while the step to the position `current` is on display. The row before
/// that step marks the equation that it rewrites, and the row after it marks what has changed.
pub fn marked_row(
    problem: &mut Problem,
    display: &DisplayOptions,
    position: usize,
    current: usize,
) -> Row {
    let (mut writer, derivation) = TermWriter::with_derivation(problem, display);
    let emphasis = match Rewrite::leading_to(derivation, current) {
        Some(rewrite) if position + 1 == current => Emphasis::Selected(rewrite.step.equation),
        Some(rewrite) if position == current => Emphasis::ChangesOf(rewrite),
        _ => Emphasis::Nothing,
    };
    write_row(&mut writer, derivation, position, emphasis)
}

/// The clash in an equation on which `rule` fails, which is conflict or the occur check.
pub fn clash_of(rule: Rule, (left, right): Equation) -> Clash {
    if rule == Rule::Conflict {
        Clash::Conflict(left, right)
    } else {
        Clash::Occurs(left, right)
    }
}

/// A step, with the problem to which it was applied.
#[derive(Clone, Copy)]
struct Rewrite<'a> {
    step: &'a Step,
    before: &'a [Equation],
}

impl<'a> Rewrite<'a> {
    /// No step leads to position 0, or to the position at which the outcome is read off.
    fn leading_to(derivation: &'a Derivation, position: usize) -> Option<Rewrite<'a>> {
        let previous = position.checked_sub(1)?;
        Some(Rewrite {
            step: derivation.steps.get(previous)?,
            before: derivation.problem_after(previous)?,
        })
    }

    /// The equation that the step rewrites.
    fn equation(self) -> Equation {
        self.before[self.step.equation]
    }
}

/// What stands out in a problem.
#[derive(Clone, Copy)]
enum Emphasis<'a> {
    Nothing,
    /// The equation with this index, which is about to be rewritten.
    Selected(usize),
    /// What the step that made the problem has changed.
    ChangesOf(Rewrite<'a>),
}

fn write_row(
    writer: &mut TermWriter,
    derivation: &Derivation,
    position: usize,
    emphasis: Emphasis,
) -> Row {
    if position == 0 {
        return Row {
            rule: Line::default(),
            result: marked_problem(writer, &derivation.problem, emphasis),
        };
    }
    let Some(rewrite) = Rewrite::leading_to(derivation, position) else {
        return outcome_row(writer, &derivation.outcome);
    };
    let rule = rewrite.step.rule;
    match &rewrite.step.result {
        Some(equations) => Row {
            rule: prose(rule.name()),
            result: marked_problem(writer, equations, emphasis),
        },
        None => Row {
            rule: prose(rule.name()).toned(Tone::Bad),
            result: writer.clash(clash_of(rule, rewrite.equation())),
        },
    }
}

/// The row after the last step. A derivation that fails has none, since it ends with its clash.
fn outcome_row(writer: &mut TermWriter, outcome: &Outcome) -> Row {
    match outcome {
        Outcome::Unified(mgu) => Row {
            rule: prose("mgu").toned(Tone::Good),
            result: writer.substitution(mgu),
        },
        Outcome::Unknown | Outcome::Failed => Row {
            rule: prose("unknown").toned(Tone::Warning),
            result: prose("stopped at the limit on the size of a unification"),
        },
    }
}

fn marked_problem(writer: &mut TermWriter, equations: &[Equation], emphasis: Emphasis) -> Line {
    let inside = writer.list(0..equations.len(), |writer, index| match emphasis {
        Emphasis::ChangesOf(rewrite) => equation_after(writer, rewrite, equations, index),
        Emphasis::Selected(selected) if selected == index => writer
            .equation(equations[index], Marks::default())
            .toned(Tone::Selected),
        _ => writer.equation(equations[index], Marks::default()),
    });
    notation("{").then(inside).notation("}")
}

/// One equation of the problem `after` a step, with what the step changed in it marked.
fn equation_after(
    writer: &mut TermWriter,
    rewrite: Rewrite,
    after: &[Equation],
    index: usize,
) -> Line {
    let rewritten = rewrite.step.equation;
    if rewrite.step.rule == Rule::Eliminate {
        if index == rewritten {
            return writer.equation(after[index], Marks::default());
        }
        // Only the old equation still shows where the variable stood. The printer puts the value
        // in those places, and marks it.
        let marks = Marks {
            replaced: &[rewrite.equation()],
            ..Marks::default()
        };
        return writer.equation(rewrite.before[index], marks);
    }
    // Every other rule puts some new equations, or none, in the place of the one that it rewrites.
    let new_equations = after.len() + 1 - rewrite.before.len();
    let line = writer.equation(after[index], Marks::default());
    if (rewritten..rewritten + new_equations).contains(&index) {
        line.toned(Tone::Changed)
    } else {
        line
    }
}

/// Both sides of each equation.
fn sides(equations: &[Equation]) -> Vec<Term> {
    equations
        .iter()
        .flat_map(|&(left, right)| [left, right])
        .collect()
}
