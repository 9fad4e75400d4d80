//! The given equations as trees, at one position of their unification.
//!
//! The rules take the equations apart, but the trees stay whole. Each is a side of a given equation
//! under the bindings so far, and the step is marked at the [`Place`] where it works. A binding
//! lands when eliminate uses it, or else when the mgu is read off.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Rewrite;
use crate::syntax::Equation;
use crate::term::{Store, Term};
use crate::text::{Tone, notation, prose};
use crate::unify::{Derivation, Outcome, Place, Problem, Rule, Side};
use crate::view::draw::PRINTED_TREE_WIDTH;
use crate::view::frame::Room;
use crate::view::terms::trees::{Forest, Limits, Size, Spine, Subject, TermTree, Values};
use crate::view::{DisplayOptions, Figure, TermWriter};

/// Of a problem with more equations, those round the step are drawn.
const MOST_EQUATIONS: usize = 12;

/// The most columns that the comma between two equations takes, with the space round it.
const COMMA_WIDTH: usize = 9;

/// The trees at `position`, in rows of equations that fit `room`. If not all equations do, a last
/// line says which are drawn.
pub fn trees(
    problem: &mut Problem,
    display: &DisplayOptions,
    position: usize,
    room: Room,
) -> Vec<Figure> {
    let (mut writer, derivation) = TermWriter::with_derivation(problem, display);
    let total = derivation.problem.len();
    if total == 0 {
        return Vec::new();
    }
    let scene = Scene::at(writer.store, derivation, position);
    let current = scene.work.as_ref().map_or(0, |work| work.place.equation);
    let room_for_one = Room {
        height: room.height.saturating_sub(usize::from(total > 1)),
        ..room
    };
    let mut draw = |index: usize| {
        Forest::fitted(room_for_one, |limits| {
            scene.equation(&mut writer, index, limits)
        })
    };

    let mut shown = current..current + 1;
    let mut equations = VecDeque::from([draw(current)]);
    let mut figures = arranged(&equations, &shown, total, room).0;
    while shown.len() < total.min(MOST_EQUATIONS) {
        if shown.start > 0 && (shown.end == total || current - shown.start < shown.end - current) {
            shown.start -= 1;
            equations.push_front(draw(shown.start));
        } else {
            equations.push_back(draw(shown.end));
            shown.end += 1;
        }
        let (more, height) = arranged(&equations, &shown, total, room);
        if height <= room.height {
            figures = more;
        } else if height > room.height + 1 {
            // With one row too many, all equations may still fit, since they need no last line.
            break;
        }
    }
    figures
}

/// The `shown` equations out of `total`, as many to a row as fit, and the height of that.
fn arranged(
    equations: &VecDeque<(Forest, Size)>,
    shown: &Range<usize>,
    total: usize,
    room: Room,
) -> (Vec<Figure>, usize) {
    let widest = room.page.width.min(PRINTED_TREE_WIDTH);
    let mut rows: Vec<(Forest, usize)> = Vec::new();
    for (equation, size) in equations.iter().cloned() {
        match rows.last_mut() {
            Some((row, width)) if *width + COMMA_WIDTH + size.width <= widest => {
                row.append(equation);
                *width += COMMA_WIDTH + size.width;
            }
            _ => rows.push((equation, size.width)),
        }
    }
    let mut figures = Vec::new();
    for (row, _) in rows {
        if !figures.is_empty() {
            figures.push(Figure::gap());
        }
        figures.push(Figure::Tree(row.to_tree()));
    }
    if shown.len() < total {
        let which = match shown.len() {
            1 => format!("equation {} of {total}", shown.end),
            _ => format!("equations {} to {} of {total}", shown.start + 1, shown.end),
        };
        figures.push(Figure::Text(prose(which).toned(Tone::Quiet)));
    }
    let height_of = |figure: &Figure| match figure {
        Figure::Tree(tree) => Size::of(tree, room.page.charset()).height,
        _ => 1,
    };
    let height = figures.iter().map(height_of).sum();
    (figures, height)
}

/// What there is to draw at one position.
struct Scene<'a> {
    given: &'a [Equation],
    values: Values,
    /// The step that leads to the position, if one does.
    work: Option<Work>,
    /// Whether the mgu has been read off, so that the two sides are the same.
    is_solved: bool,
}

struct Work {
    rule: Rule,
    /// The equation that the step rewrites.
    equation: Equation,
    place: Place,
    /// In the left and in the right side of the given equation.
    spines: [Spine; 2],
}

impl<'a> Scene<'a> {
    fn at(store: &Store, derivation: &'a Derivation, position: usize) -> Scene<'a> {
        let mut bindings = derivation.eliminated(position);
        let old = derivation.eliminated(position.saturating_sub(1)).len();
        let mut is_solved = false;
        if let Outcome::Unified(mgu) = &derivation.outcome
            && position > derivation.steps.len()
        {
            is_solved = true;
            let landed: FxHashSet<Term> = bindings.iter().map(|&(variable, _)| variable).collect();
            bindings.extend(
                mgu.bindings()
                    .filter(|(variable, _)| !landed.contains(variable)),
            );
            // With cyclic terms, `x ≟ y` may stand after `y ≟ f(y)`.
            bindings[old..].sort_by_key(|&(_, value)| !value.is_variable());
        }
        let values = Values::in_turn(&bindings, old);
        Scene {
            given: &derivation.problem,
            work: Work::leading_to(store, derivation, position, &values),
            values,
            is_solved,
        }
    }

    /// The given equation with this index.
    fn equation(&self, writer: &mut TermWriter, index: usize, limits: Limits) -> Forest {
        let work = self.work.as_ref();
        let work = work.filter(|work| work.place.equation == index);
        let no_spine = Spine::default();
        let [left, right] = Side::BOTH.map(|side| {
            let subject = Subject {
                term: side.of(self.given[index]),
                values: &self.values,
                spine: work.map_or(&no_spine, |work| &work.spines[side as usize]),
            };
            let mut tree = writer.tree(subject, limits);
            if let Some(work) = work {
                work.mark(writer, &mut tree, side);
            }
            tree
        });
        let sign = match work.map(|work| work.rule) {
            Some(Rule::Conflict | Rule::OccurCheck) => notation("≠").toned(Tone::Bad),
            _ if self.is_solved => notation("=").toned(Tone::Good),
            _ => notation("≟"),
        };
        Forest::pair(left, sign, right)
    }
}

impl Work {
    fn leading_to(
        store: &Store,
        derivation: &Derivation,
        position: usize,
        values: &Values,
    ) -> Option<Work> {
        let rewrite = Rewrite::leading_to(derivation, position)?;
        let (rule, equation) = (rewrite.step.rule, rewrite.equation());
        let place = derivation.place_of(position - 1)?;
        let (left, right) = equation;
        let to_occurrence = match rule {
            Rule::OccurCheck => path_to(store, right, left),
            _ => Vec::new(),
        };
        // The arguments that decompose pairs off should be in view too.
        let below = to_occurrence.len() + usize::from(rule == Rule::Decompose);
        let depth = place.path.len();
        let spines = Side::BOTH.map(|side| {
            let mut path = place.path.clone();
            if side != place.side_of_left {
                path.extend(&to_occurrence);
            }
            let merged = place.merged.iter().filter(|merged| merged.side == side);
            let merged: FxHashMap<usize, Term> = merged.map(|it| (it.depth, it.value)).collect();
            let root = side.of(derivation.problem[place.equation]);
            Spine::new(store, (root, values), path, |at| merged.get(&at).copied())
                .with_focus(depth, depth + 1 + below)
        });
        Some(Work {
            rule,
            equation,
            place,
            spines,
        })
    }

    /// Marks the step in the tree of one `side` of the given equation.
    fn mark(&self, writer: &TermWriter, tree: &mut TermTree, side: Side) {
        let Some(node) = tree.on_spine(self.place.path.len()) else {
            return;
        };
        tree.lead_to(node);
        let (variable, _) = self.equation;
        match self.rule {
            Rule::Conflict => tree.clash(node),
            Rule::OccurCheck if side == self.place.side_of_left => {
                tree.blame(node, prose("this ").then(writer.variable(variable)));
            }
            Rule::OccurCheck => {
                tree.select(node);
                for (other, term) in tree.subterms() {
                    if term == variable && tree.is_within(other, node) {
                        tree.blame(other, prose("occurs here"));
                    }
                }
            }
            _ => tree.select(node),
        }
    }
}

/// The positions of the arguments that lead to the highest occurrence of `variable` in `term`.
fn path_to(store: &Store, term: Term, variable: Term) -> Vec<usize> {
    // For each subterm: the one in which it was first met, and as which argument.
    let mut met_in: FxHashMap<Term, (Term, usize)> = FxHashMap::default();
    let mut pending = VecDeque::from([term]);
    while let Some(parent) = pending.pop_front()
        && !met_in.contains_key(&variable)
    {
        for (index, &argument) in store.arguments(parent).iter().enumerate() {
            if !store.is_known_closed(argument) && !met_in.contains_key(&argument) {
                met_in.insert(argument, (parent, index));
                pending.push_back(argument);
            }
        }
    }
    let upwards = std::iter::successors(met_in.get(&variable), |(parent, _)| met_in.get(parent));
    let mut path: Vec<usize> = upwards.map(|&(_, index)| index).collect();
    path.reverse();
    path
}
