//! A unification problem with all that is needed to show it on its own.

use super::{Derivation, Order, Rules};
use crate::syntax::{Diagnostic, Language, Naming, Reader, Scope, Source, VariableRule};
use crate::term::Store;

#[derive(Clone, Debug)]
pub struct Problem {
    pub store: Store,
    pub language: Language,
    pub naming: Naming,
    pub scope: Scope,
    pub order: Order,
    pub rules: Rules,
    pub derivation: Derivation,
}

impl Problem {
    /// Reads and solves. `operators` is the language of a program whose operators the problem may use.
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
        let (scope, rules) = (reader.scope, Rules::default());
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
        let mut equations = (0..=self.derivation.steps.len())
            .filter_map(|steps| self.derivation.problem_after(steps))
            .flatten();
        self.rules.cyclic
            && equations.any(|&(left, right)| {
                left.is_variable() && right.is_compound() && self.store.contains(right, left)
            })
    }

    pub fn solve_again(&mut self, order: Order) {
        self.order = order;
        self.derivation = Derivation::run(
            &mut self.store,
            self.derivation.problem.clone(),
            order,
            self.rules,
        );
    }
}
