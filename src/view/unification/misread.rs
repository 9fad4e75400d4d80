//! Finding a name that was read as a constant, but was perhaps meant as a variable.
//!
//! The lectures write variables as `x` and `y`, and Prolog writes them as `X` and `Y`. A learner
//! who mixes the two gets a conflict between `x` and `a`, and cannot see why.

use super::{Rewrite, sides};
use crate::syntax::{VariableRule, stem};
use crate::term::Term;
use crate::unify::{Problem, Rule};

/// The letters with which the lectures name variables.
const VARIABLE_LETTERS: [char; 8] = ['m', 'n', 'u', 'v', 'w', 'x', 'y', 'z'];

/// A constant of a problem that was perhaps meant as a variable.
pub struct MisreadConstant<'a> {
    pub name: &'a str,
}

impl<'a> MisreadConstant<'a> {
    /// Looks at the conflict that ended the problem, and for `x` or `y` in a textbook's `P(…)`.
    pub fn find(problem: &'a Problem) -> Option<MisreadConstant<'a>> {
        let suspects = if is_textbook_read_as_prolog(problem) {
            sides(&problem.derivation.problem)
        } else {
            constants_in_conflict(problem)
        };
        let rule = &problem.language.variables;
        // Next to capitals, `z` is most likely the numeral zero.
        let is_zero = |name| name == "z" && *rule == VariableRule::Prolog;
        let names = problem.store.atom_names(suspects);
        let name = names
            .into_iter()
            .find(|&name| looks_like_variable(name, rule) && !is_zero(name))?;
        Some(MisreadConstant { name })
    }

    /// The advice, as a sentence without its full stop. Only the caller knows `how` its user can
    /// list variables: on the command line it is "with --vars".
    pub fn advice(&self, how: &str) -> String {
        let name = self.name;
        format!("{name} was read as a constant; if it is a variable, list all the variables {how}")
    }
}

/// Whether a name that was read as a constant under `rule` looks like a variable of the lectures,
/// or of Prolog. It must be one letter, perhaps with an index or primes.
pub fn looks_like_variable(name: &str, rule: &VariableRule) -> bool {
    let is_one_letter = stem(name).chars().count() == 1;
    // Under Prolog's rule, a capital is only a constant if its author has quoted it.
    let is_stray_capital = *rule != VariableRule::Prolog && name.starts_with(char::is_uppercase);
    is_one_letter && (name.starts_with(VARIABLE_LETTERS) || is_stray_capital)
}

/// Whether the user typed a problem with a capital for a predicate, as in `P(x)`, and it was read
/// by Prolog's rule. The unification behind a step of a search was not typed by anyone.
fn is_textbook_read_as_prolog(problem: &Problem) -> bool {
    let has_capital_on_top = |side: Term| {
        let functor = problem.store.functor(side);
        side.is_compound() && functor.is_some_and(|(name, _)| name.starts_with(char::is_uppercase))
    };
    let was_typed = problem.rules.orient.is_none();
    was_typed
        && problem.language.variables == VariableRule::Prolog
        && sides(&problem.derivation.problem)
            .into_iter()
            .any(has_capital_on_top)
}

/// If the last step is a conflict, those sides of its equation that are constants.
fn constants_in_conflict(problem: &Problem) -> Vec<Term> {
    let derivation = &problem.derivation;
    match Rewrite::leading_to(derivation, derivation.steps.len()) {
        Some(last) if last.step.rule == Rule::Conflict => {
            let mut constants = sides(&[last.equation()]);
            constants.retain(|side| !side.is_compound());
            constants
        }
        _ => Vec::new(),
    }
}
