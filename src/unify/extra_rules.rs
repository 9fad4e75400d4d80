//! Two rules that the lecture does not have, and the choice of which rules are in force.
//!
//! - **orient**: x ≟ y becomes y ≟ x. Behind a resolution step, the binding rule says which of two
//!   variables is bound, and none of the six rules can turn such an equation round.
//! - **merge**: x ≟ t, x ≟ u becomes x ≟ t, t ≟ u. With cyclic terms it takes the place of
//!   eliminate, which would never end on x ≟ f(x).

use super::focus::Focus;
use super::rules::{CONFLICT, DECOMPOSE, DELETE, ELIMINATE, OCCUR_CHECK, SWAP};
use super::{Bind, Rule};
use crate::syntax::Equation;
use crate::term::{Stamp, Store, Term};

/// Merge compares the sizes of terms up to this. All larger terms count as equally large.
const MAX_COMPARED_SIZE: usize = 10_000;

/// Which rules are in force. The default is the six of the lecture.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rules {
    /// Adds orient, by this binding rule.
    pub orient: Option<Bind>,
    /// Drops the occur check, and adds merge.
    pub cyclic: bool,
}

impl Rules {
    /// The rule that fits the equation at `position`, if any does. Two rules fit only t ≟ t, and
    /// there this is delete, though a learner may decompose it too.
    pub fn fitting(self, store: &Store, problem: &[Equation], position: usize) -> Option<Rule> {
        let equation = Focus::on(problem, position);
        if (DELETE.fits)(store, equation) {
            return Some(Rule::Delete);
        }
        if self.orient_fits(store, equation) {
            return Some(Rule::Orient);
        }
        if self.is_left_to_merge(store, equation) {
            return merge_partner(store, equation).map(|_| Rule::Merge);
        }
        let others = [
            (Rule::Decompose, DECOMPOSE),
            (Rule::Swap, SWAP),
            (Rule::Conflict, CONFLICT),
            (Rule::OccurCheck, OCCUR_CHECK),
            (Rule::Eliminate, ELIMINATE),
        ];
        others
            .into_iter()
            .find(|(_, definition)| (definition.fits)(store, equation))
            .map(|(rule, _)| rule)
    }

    /// Whether the equation is x ≟ y, and the binding rule wants y bound to x.
    fn orient_fits(self, store: &Store, equation: Focus) -> bool {
        let Some(bind) = self.orient else {
            return false;
        };
        equation.left.is_variable()
            && equation.right.is_variable()
            && !bind.binds(store.id(equation.left), store.id(equation.right))
    }

    /// Whether the equation is x ≟ f(…) in a problem with a cycle, where only merge may rewrite it.
    fn is_left_to_merge(self, store: &Store, equation: Focus) -> bool {
        self.cyclic
            && equation.left.is_variable()
            && !equation.right.is_variable()
            && has_cycle(store, equation.problem)
    }
}

/// Whether the occur check would fail on some equation of `problem`.
pub(super) fn has_cycle(store: &Store, problem: &[Equation]) -> bool {
    (0..problem.len()).any(|position| (OCCUR_CHECK.fits)(store, Focus::on(problem, position)))
}

/// x ≟ y becomes y ≟ x.
pub(super) fn orient(_: &mut Store, equation: Focus) -> Option<Vec<Equation>> {
    Some(equation.replaced_by([(equation.right, equation.left)]))
}

/// x ≟ u becomes t ≟ u, where x ≟ t is another equation of the problem.
pub(super) fn merge(store: &mut Store, equation: Focus) -> Option<Vec<Equation>> {
    let partner = merge_partner(store, equation)?;
    Some(equation.replaced_by([(partner, equation.right)]))
}

/// For x ≟ u: the smallest t of all equations x ≟ t, unless that is u itself. It is because x
/// keeps its smallest term that merging ends.
fn merge_partner(store: &Store, equation: Focus) -> Option<Term> {
    let size = |term| store.size(term, Stamp::NOW, MAX_COMPARED_SIZE);
    let (position, &(_, smallest)) = (equation.problem.iter().enumerate())
        .filter(|&(_, &(left, right))| left == equation.left && !right.is_variable())
        .min_by_key(|&(_, &(_, right))| size(right).unwrap_or(usize::MAX))?;
    (position != equation.position).then_some(smallest)
}
