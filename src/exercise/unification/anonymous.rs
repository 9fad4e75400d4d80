//! Reading `_` in the lines of a unification.
//!
//! To the reader, each `_` that a learner writes is a new variable. But the learner means one of
//! the anonymous variables of the problem, and does not say which. So a line has several
//! *readings*, and it is right if one of them is.

use super::equations;
use crate::exercise::Mistake;
use crate::syntax::Equation;
use crate::term::{Store, Substitution, Term};

/// Past this many readings of one line, the rest are not tried.
const MOST_READINGS: usize = 500;
/// The work that all readings of one line may take. One takes the cube of the number of equations.
const MOST_WORK: usize = 2_000_000;

/// The ways to read a line.
pub struct Readings {
    /// Each `_` means the anonymous variable in the same position of the problem.
    in_order: Vec<Equation>,
    others: Vec<Vec<Equation>>,
}

impl Readings {
    /// The ways to read each new `_` of `given` as an anonymous variable of `problem`.
    pub fn of(store: &mut Store, problem: &[Equation], given: &[Equation]) -> Readings {
        let old = anonymous_in(store, problem);
        if old.is_empty() {
            return Readings {
                in_order: given.to_vec(),
                others: Vec::new(),
            };
        }
        let mut new = anonymous_in(store, given);
        new.retain(|variable| !old.contains(variable));

        let work_for_one = (problem.len() + given.len() + 1).saturating_pow(3);
        let affordable = (MOST_WORK / work_for_one).clamp(1, MOST_READINGS);
        let possible = old.len().saturating_pow(new.len() as u32);
        let mut reading = |number| apply(store, &meanings(&new, &old, number), given);
        Readings {
            in_order: reading(0),
            others: (1..possible.min(affordable)).map(reading).collect(),
        }
    }

    /// What `judge` makes of the first reading that is right. If none is, the mistake is that of
    /// the reading in order.
    pub fn first_right<T>(
        self,
        mut judge: impl FnMut(Vec<Equation>) -> Result<T, Mistake>,
    ) -> Result<T, Mistake> {
        judge(self.in_order).or_else(|mistake| {
            let mut others = self.others.into_iter();
            others.find_map(|other| judge(other).ok()).ok_or(mistake)
        })
    }
}

/// What each of the `new` variables means in the reading with this number. The digits of the number
/// say how far each is shifted from the `old` variable in its own position.
fn meanings(new: &[Term], old: &[Term], mut number: usize) -> Substitution {
    let mut bindings = Vec::new();
    for (position, &variable) in new.iter().enumerate() {
        bindings.push((variable, old[(position + number) % old.len()]));
        number /= old.len();
    }
    Substitution(bindings)
}

fn apply(store: &mut Store, meanings: &Substitution, equations: &[Equation]) -> Vec<Equation> {
    equations
        .iter()
        .map(|&(left, right)| (meanings.apply(store, left), meanings.apply(store, right)))
        .collect()
}

fn anonymous_in(store: &Store, problem: &[Equation]) -> Vec<Term> {
    let mut variables = equations::variables(store, problem);
    variables.retain(|&variable| store.spelling(store.id(variable).name).anonymous);
    variables
}

/// A learner may leave the bindings of anonymous variables out of an mgu. This takes them from the
/// `solved` form, and adds them to the `written` ones.
pub fn complete_mgu(
    store: &mut Store,
    solved: &[Equation],
    written: Vec<Equation>,
) -> Substitution {
    let mentioned = anonymous_in(store, &written);
    let mut left_out = anonymous_in(store, solved);
    left_out.retain(|variable| !mentioned.contains(variable));

    let mut mgu = Substitution(written);
    for &(variable, value) in solved {
        if left_out.contains(&variable) && mgu.get(variable).is_none() {
            let value = mgu.apply(store, value);
            mgu.0.push((variable, value));
        }
    }
    mgu.without_identities()
}
