//! A unification as JSON: the problem, the problem after each rule, and the result.

use serde::Serialize;

use super::encoder::Encoder;
use super::{Bindings, TooLarge, VERSION, plain_terms};
use crate::unify::{Outcome, Problem};
use crate::view::TermWriter;

#[derive(Debug, Serialize)]
pub struct Unification {
    version: u32,
    variables: Vec<String>,
    problem: Vec<[String; 2]>,
    steps: Vec<Step>,
    outcome: &'static str,
    pub mgu: Option<Bindings>,
}

#[derive(Debug, Serialize)]
struct Step {
    rule: &'static str,
    /// The equation that the rule was applied to, counted from 0.
    equation: usize,
    /// The problem after the step. None if the step shows that there is no unifier.
    result: Option<Vec<[String; 2]>>,
}

pub fn unification(problem: &mut Problem) -> Result<Unification, TooLarge> {
    let derivation = problem.derivation.clone();
    let variables = problem.scope.variables().to_vec();
    let display = plain_terms();
    let writer = &mut TermWriter::of_problem(problem, &display);
    let mut encoder = Encoder::default();

    let (outcome, mgu) = match &derivation.outcome {
        Outcome::Unified(mgu) => {
            let equations = encoder.equations(writer, &mgu.0)?;
            let pairs = equations.into_iter().map(Into::into).collect();
            ("unified", Some(Bindings { pairs }))
        }
        Outcome::Failed => ("failed", None),
        Outcome::Unknown => return Err(TooLarge::Run),
    };
    let mut steps = Vec::new();
    for step in &derivation.steps {
        let result = match &step.result {
            Some(equations) => Some(encoder.equations(writer, equations)?),
            None => None,
        };
        steps.push(Step {
            rule: step.rule.name(),
            equation: step.equation,
            result,
        });
    }
    Ok(Unification {
        version: VERSION,
        variables: encoder.terms(writer, &variables)?,
        problem: encoder.equations(writer, &derivation.problem)?,
        steps,
        outcome,
        mgu,
    })
}
