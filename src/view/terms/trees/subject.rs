//! What a tree is drawn of: a term, the values of its variables, and a path to keep in view.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::term::{Store, Term};

/// What is drawn in the place of variables.
#[derive(Default)]
pub struct Values {
    by_variable: FxHashMap<Term, Value>,
    /// As in a substitution, the variables in a value are left alone.
    pub(super) are_simultaneous: bool,
}

#[derive(Clone, Copy)]
struct Value {
    term: Term,
    /// It is highlighted.
    is_new: bool,
}

impl Values {
    /// Bindings that apply all at once. The first `old` of them are not new.
    pub fn at_once(bindings: &[(Term, Term)], old: usize) -> Values {
        let mut by_variable = FxHashMap::default();
        for (index, &(variable, term)) in bindings.iter().enumerate() {
            let is_new = index >= old;
            by_variable.insert(variable, Value { term, is_new });
        }
        Values {
            by_variable,
            are_simultaneous: true,
        }
    }

    /// Bindings that also apply to each other's values. The first `old` of them are not new. One
    /// whose value is a variable comes before the binding of that variable.
    pub fn in_turn(bindings: &[(Term, Term)], old: usize) -> Values {
        let mut by_variable: FxHashMap<Term, Value> = FxHashMap::default();
        for (index, &(variable, term)) in bindings.iter().enumerate().rev() {
            let is_new = index >= old;
            let later = by_variable.get(&term).copied();
            by_variable.insert(variable, later.unwrap_or(Value { term, is_new }));
        }
        Values {
            by_variable,
            are_simultaneous: false,
        }
    }

    /// Whether the value of `variable` is highlighted.
    pub(super) fn is_new(&self, variable: Term) -> bool {
        self.by_variable.get(&variable).is_some_and(|it| it.is_new)
    }

    /// The value of `term` if it is a variable that has one, and else the term itself.
    pub fn of(&self, term: Term) -> Term {
        self.by_variable.get(&term).map_or(term, |value| value.term)
    }
}

/// A path from the root that is in the tree however large the term is. Where it is too long, the
/// parts between its ends are left out.
#[derive(Default)]
pub struct Spine {
    /// The positions of the arguments that it goes through.
    pub(super) path: Vec<usize>,
    /// By depth: the subterm as its parent has it, and what is drawn for that.
    pub(super) subterms: Vec<(Term, Term)>,
    /// The depth that matters most. It is kept, and so are the root and the end.
    focus: usize,
    /// The levels that there must be room for. Two trees that agree on it leave out the same ones.
    levels: usize,
}

impl Spine {
    /// `instead` gives what is to be drawn at a depth in the place of the variable there.
    pub fn new(
        store: &Store,
        (root, values): (Term, &Values),
        path: Vec<usize>,
        instead: impl Fn(usize) -> Option<Term>,
    ) -> Spine {
        let drawn = |depth, written| instead(depth).unwrap_or_else(|| values.of(written));
        let mut subterms = vec![(root, drawn(0, root))];
        for (depth, &argument) in path.iter().enumerate() {
            let Some(&written) = store.arguments(subterms[depth].1).get(argument) else {
                debug_assert!(false, "the path is one of the term");
                return Spine::default();
            };
            subterms.push((written, drawn(depth + 1, written)));
        }
        Spine {
            focus: path.len(),
            levels: subterms.len(),
            path,
            subterms,
        }
    }

    /// This spine, with its focus at `depth`, in a picture that needs so many `levels`.
    pub fn with_focus(self, depth: usize, levels: usize) -> Spine {
        Spine {
            focus: depth,
            levels,
            ..self
        }
    }

    /// The depths that are left out above the focus and below it, so that `levels` are enough.
    pub(super) fn gaps(&self, levels: usize) -> [Range<usize>; 2] {
        let mut excess = self.levels.saturating_sub(levels);
        [1..self.focus, self.focus + 1..self.path.len()].map(|between| {
            // The `…` takes a level too.
            let saved = excess.min(between.len().saturating_sub(1));
            excess -= saved;
            between.start..between.start + if saved > 0 { saved + 1 } else { 0 }
        })
    }
}

/// What a tree is made of.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub term: Term,
    pub values: &'a Values,
    pub spine: &'a Spine,
}
