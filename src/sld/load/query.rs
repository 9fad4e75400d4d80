//! Reading a query that is asked of a program.

use super::SEVERAL_HEADS;
use crate::program::{ClauseId, Program, Query, Time};
use crate::syntax::{Diagnostic, Language, Reader, Source, VariableRule};

impl Program {
    /// Reads a query with the program's operators, and adds its terms to the program's store.
    pub fn read_query(&mut self, source: &Source) -> Result<Query, Diagnostic> {
        let rule = if self.leaves_variables_undecided() {
            VariableRule::of_query(source)
        } else {
            self.language.variables.clone()
        };
        let language = Language {
            variables: rule.clone(),
            ..self.language.clone()
        };
        let mut reader = Reader::new(&mut self.store, &language);
        let atoms = reader.goal(source)?;
        let variables = reader.scope.variables().to_vec();
        if let Some(clause) = &self.first_with_several_heads
            && !variables.is_empty()
        {
            return Err(clause.error(SEVERAL_HEADS));
        }
        self.check_signature(&atoms, source)?;
        Ok(Query {
            atoms,
            variables,
            rule,
            place: source.trimmed(),
            directive: None,
        })
    }

    /// A table of facts in textbook notation has no variables, so it does not show which names are
    /// variables. It leaves that to the query.
    fn leaves_variables_undecided(&self) -> bool {
        let has_no_variables = |&clause: &ClauseId| self.database[clause].variables.is_empty();
        let clauses = self.database.listing(Time::START);
        self.language.variables == VariableRule::fallback()
            && self.general_clauses.is_empty()
            && clauses.iter().all(has_no_variables)
    }
}
