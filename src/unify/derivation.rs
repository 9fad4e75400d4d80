//! A unification from its problem to its end, with every step kept.

use super::{Rule, Rules};
use crate::syntax::Equation;
use crate::term::{Store, Substitution};

/// The work after which a derivation is given up. Every step keeps its whole problem and may look
/// at all of it, so work is counted in subterms of the problems, and not in steps.
const MAX_WORK: usize = 40_000_000;
/// What rewriting a problem and keeping the result costs for each of its subterms.
const STEP_COST_PER_SUBTERM: usize = 8;
/// What a step costs however small its problem is, which limits the number of steps.
const STEP_COST: usize = 1000;

/// Which equation is rewritten next. Every order is legal; these two give the lectures'
/// derivations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Order {
    /// The last equation that a rule fits.
    #[default]
    Rightmost,
    /// The first equation that a rule other than eliminate fits; else the first that eliminate
    /// fits.
    Leftmost,
}

/// One use of a rule.
#[derive(Clone, Debug)]
pub struct Step {
    pub rule: Rule,
    /// The position of the rewritten equation in the problem before the step.
    pub equation: usize,
    /// The problem after the step, or none if the rule fails.
    pub result: Option<Vec<Equation>>,
}

/// How a derivation ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// No rule fits any more, and this is the most general unifier.
    Unified(Substitution),
    Failed,
    /// It was given up at the limit on work.
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Derivation {
    /// The problem before the first step.
    pub problem: Vec<Equation>,
    pub steps: Vec<Step>,
    pub outcome: Outcome,
}

impl Derivation {
    /// Rewrites `problem` until it is solved, a rule fails, or the work is too much.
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
        derivation.outcome = derivation.take_steps(store, order, rules);
        derivation
    }

    fn take_steps(&mut self, store: &mut Store, order: Order, rules: Rules) -> Outcome {
        let mut work = 0;
        while work < MAX_WORK {
            let Some(problem) = self.problem_after(self.steps.len()) else {
                return Outcome::Failed;
            };
            let size = store.graph_size(problem.iter().flat_map(|&(left, right)| [left, right]));

            // Finding the rule for one equation may look at the whole problem.
            let affordable = order.positions(problem.len()).take_while(|_| {
                work += size;
                work < MAX_WORK
            });
            let next = order.first_fitting(store, problem, rules, affordable);
            if work >= MAX_WORK {
                break;
            }
            let Some((equation, rule)) = next else {
                return Outcome::Unified(Substitution(problem.to_vec()));
            };

            work += STEP_COST_PER_SUBTERM * size + STEP_COST;
            let result = rule.apply(store, problem, equation);
            self.steps.push(Step {
                rule,
                equation,
                result,
            });
        }
        Outcome::Unknown
    }

    /// The problem after the first `steps` steps, or none if the last of them failed.
    pub fn problem_after(&self, steps: usize) -> Option<&[Equation]> {
        match steps.checked_sub(1) {
            None => Some(&self.problem),
            Some(last) => self.steps.get(last)?.result.as_deref(),
        }
    }
}

impl Order {
    /// The position of the equation to rewrite next, and its rule. None if the problem is solved.
    pub fn next_rewrite(
        self,
        store: &Store,
        problem: &[Equation],
        rules: Rules,
    ) -> Option<(usize, Rule)> {
        self.first_fitting(store, problem, rules, self.positions(problem.len()))
    }

    /// The positions of `count` equations, in the order in which they are looked at.
    fn positions(self, count: usize) -> impl Iterator<Item = usize> {
        (0..count).map(move |index| match self {
            Order::Leftmost => index,
            Order::Rightmost => count - 1 - index,
        })
    }

    /// The first of `positions` where a rule fits. In leftmost order, eliminate waits until no
    /// other rule fits.
    fn first_fitting(
        self,
        store: &Store,
        problem: &[Equation],
        rules: Rules,
        positions: impl Iterator<Item = usize>,
    ) -> Option<(usize, Rule)> {
        let mut first_eliminate = None;
        for position in positions {
            match rules.fitting(store, problem, position) {
                Some(Rule::Eliminate) if self == Order::Leftmost => {
                    first_eliminate.get_or_insert((position, Rule::Eliminate));
                }
                Some(rule) => return Some((position, rule)),
                None => {}
            }
        }
        first_eliminate
    }
}
