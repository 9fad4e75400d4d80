//! A goal that is asked of a program.

use super::Directive;
use crate::syntax::{Source, VariableRule};
use crate::term::Term;

#[derive(Clone, Debug)]
pub struct Query {
    pub atoms: Vec<Term>,
    /// The variables, in the order in which they were written.
    pub variables: Vec<Term>,
    /// Which names were taken as variables.
    pub rule: VariableRule,
    /// Where it was written.
    pub place: Source,
    /// This is there if the goal stands in the program as `:- goal.`
    pub directive: Option<Directive>,
}

impl Query {
    /// Whether the search stops at the first answer, as that of a directive does.
    pub fn runs_once(&self) -> bool {
        let directive = self.directive.as_ref();
        directive.is_some_and(|directive| directive.runs_once)
    }
}
