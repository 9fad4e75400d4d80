//! The listing of a unification with the trees of each step, for print and for exports.

use super::{heading, length, plain_row, table, trees, working};
use crate::text::Tone;
use crate::unify::Problem;
use crate::view::frame::Emit;
use crate::view::terms::trees::room_in_print;
use crate::view::{DisplayOptions, Figure, View};

/// A longer derivation has trees only at its start and at its end.
const MOST_ILLUSTRATED_STEPS: usize = 50;

// The comments on the variants are the text of `--help`.
/// The ways to show a unification.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum UnificationView {
    /// The equations after each rule
    Derivation,
    /// The same, each time with the two sides as trees
    Tree,
}

impl From<UnificationView> for View {
    fn from(view: UnificationView) -> View {
        match view {
            UnificationView::Derivation => View::Derivation,
            UnificationView::Tree => View::Tree,
        }
    }
}

/// Emits the whole listing. Bare, it is only the last picture, which shows every binding.
pub fn listing(problem: &mut Problem, display: &DisplayOptions, emit: Emit) {
    if display.bare {
        step(problem, display, length(problem), emit);
    } else if emit(Figure::Text(heading(problem, display).toned(Tone::Quiet)))
        && step(problem, display, 0, emit)
        && emit(Figure::gap())
    {
        steps(problem, display, emit);
    }
}

/// The listing without its heading, and without the problem as it was given.
pub fn steps(problem: &mut Problem, display: &DisplayOptions, emit: Emit) {
    let last = length(problem);
    let mut goes_on = true;
    if last > MOST_ILLUSTRATED_STEPS {
        working(problem, display, last - 1, |figure| {
            goes_on = emit(figure);
            goes_on
        });
    } else {
        goes_on =
            (1..last).all(|position| step(problem, display, position, emit) && emit(Figure::gap()));
    }
    if goes_on {
        step(problem, display, last, emit);
    }
}

/// Emits the row at `position` and its trees, and says whether more is wanted.
pub fn step(problem: &mut Problem, display: &DisplayOptions, position: usize, emit: Emit) -> bool {
    let mut figures = match position {
        _ if display.bare => Vec::new(),
        0 => vec![Figure::Text(plain_row(problem, display, 0).result)],
        _ => vec![table(problem, display, &[position])],
    };
    if !figures.is_empty() {
        figures.push(Figure::gap());
    }
    let room = room_in_print(display.charset);
    figures.extend(trees(problem, display, position, room));
    figures.into_iter().all(emit)
}
