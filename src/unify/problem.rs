//! A unification problem with all that is needed to show it on its own.

use super::extra_rules::has_cycle;
use super::{Derivation, Order, Rules};
use crate::syntax::{Diagnostic, Language, Naming, Reader, Source, VariableRule, VariableScope};
use crate::term::Store;

/// A problem and its derivation, with the store of their terms and the way to write them.
#[derive(Clone, Debug)]
pub struct Problem {
    pub store: Store,
    pub language: Language,
    pub naming: Naming,
    /// The problem's variables by name, so that a learner's answer can refer to them.
    pub scope: VariableScope,
    pub order: Order,
    pub rules: Rules,
    pub derivation: Derivation,
}

impl Problem {
    /// Reads a problem and solves it by the six rules. `declared` says which names are variables,
    /// and `operators` is the language of a program whose operators the problem may use.
    pub fn read(
        source: &Source,
        declared: Option<&VariableRule>,
        order: Order,
        operators: Option<&Language>,
    ) -> Result<Problem, Diagnostic> {
        let language = Language::of_problem(source, declared, operators);
        let mut store = Store::default();
        let mut reader = Reader::new(&mut store, &language);
        let equations = reader.problem(source)?;
        if source.text().trim().is_empty() {
            return Err(source.error("there is no equation here: write one such as f(x) = f(a)"));
        }
        let scope = reader.scope;
        let rules = Rules::default();
        let derivation = Derivation::run(&mut store, equations, order, rules);
        Ok(Problem {
            store,
            language,
            naming: Naming::default(),
            scope,
            order,
            rules,
            derivation,
        })
    }

    /// Whether, without the occur check, some step binds a variable to a term that contains it.
    pub fn has_cycle(&self) -> bool {
        let step_counts = 0..=self.derivation.steps.len();
        let mut problems = step_counts.filter_map(|steps| self.derivation.problem_after(steps));
        self.rules.cyclic && problems.any(|problem| has_cycle(&self.store, problem))
    }

    /// Replaces the derivation by the one in `order`.
    pub fn solve_again(&mut self, order: Order) {
        let equations = self.derivation.problem.clone();
        self.order = order;
        self.derivation = Derivation::run(&mut self.store, equations, order, self.rules);
    }
}
