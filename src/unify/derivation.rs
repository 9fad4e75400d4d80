//! A unification from its problem to its end, with every step kept.

use super::{Rule, Rules};
use crate::syntax::Equation;
use crate::term::{Store, Substitution};

/// Which equation is rewritten next. Every order is legal; these two give the lectures' derivations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Order {
    /// The last equation that a rule fits.
    #[default]
    Rightmost,
    /// The first equation that a rule other than eliminate fits; else the first that eliminate fits.
    Leftmost,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub rule: Rule,
    /// The position of the rewritten equation in the problem before the step.
    pub equation: usize,
    /// None when the rule fails.
    pub result: Option<Vec<Equation>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Unified(Substitution),
    Failed,
    /// Stopped at a limit.
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Derivation {
    pub problem: Vec<Equation>,
    pub steps: Vec<Step>,
    pub outcome: Outcome,
}

/// Every step keeps its whole problem and may look at all of it, so the limit is on the sum of their sizes.
const MAX_WORK: usize = 40_000_000;

impl Derivation {
    pub fn run(
        store: &mut Store,
        problem: Vec<Equation>,
        order: Order,
        rules: Rules,
    ) -> Derivation {
        let mut derivation = Derivation {
            problem,
            steps: Vec::new(),
            outcome: Outcome::Unknown,
        };
        let mut work = 0;
        while work < MAX_WORK {
            let Some(problem) = derivation.problem_after(derivation.steps.len()) else {
                derivation.outcome = Outcome::Failed;
                break;
            };
            let size = store.graph_size(problem.iter().flat_map(|&(left, right)| [left, right]));
            let Some((equation, rule)) = order.choose(store, problem, rules, || {
                work += size;
                work < MAX_WORK
            }) else {
                if work < MAX_WORK {
                    derivation.outcome = Outcome::Unified(Substitution(problem.to_vec()));
                }
                break;
            };
            work += 8 * size + 1000;
            let result = rule.apply(store, problem, equation);
            derivation.steps.push(Step {
                rule,
                equation,
                result,
            });
        }
        derivation
    }

    /// The problem after `steps` steps; none if the last of them failed.
    pub fn problem_after(&self, steps: usize) -> Option<&[Equation]> {
        match steps.checked_sub(1) {
            None => Some(&self.problem),
            Some(last) => self.steps.get(last)?.result.as_deref(),
        }
    }
}

impl Order {
    /// The next equation and its rule; none when the problem is solved, or when `may_look` says to give up.
    pub fn choose(
        self,
        store: &Store,
        problem: &[Equation],
        rules: Rules,
        mut may_look: impl FnMut() -> bool,
    ) -> Option<(usize, Rule)> {
        let mut first_eliminate = None;
        for index in 0..problem.len() {
            let at = if self == Order::Rightmost {
                problem.len() - 1 - index
            } else {
                index
            };
            if !may_look() {
                return None;
            }
            match rules.fitting(store, problem, at) {
                Some(Rule::Eliminate) if self == Order::Leftmost => {
                    first_eliminate = first_eliminate.or(Some((at, Rule::Eliminate)))
                }
                Some(rule) => return Some((at, rule)),
                None => {}
            }
        }
        first_eliminate
    }
}
