//! The computed answer of the learner's branch.

use super::ManualSearch;
use crate::exercise::resolution::judge::{computed_answer, judge_computed_answer};
use crate::exercise::{MistakeKind, Verdict};
use crate::syntax::{Diagnostic, Source};
use crate::term::{Stamp, Substitution, Term};
use crate::text::{Line, prose};
use crate::view::sld::SearchView;

impl ManualSearch {
    pub fn write_answer(&mut self) -> Line {
        // Only the tracer can write a cyclic term.
        if self.search.is_cyclic() {
            self.follow(self.depth(), None);
            let node = self.current().node;
            let bindings = SearchView::new(&mut self.search, &self.display).so_far(node);
            return bindings.unwrap_or_else(|| prose("yes"));
        }
        let steps = self.sigma_hats();
        let variables = self.answer_variables();
        let answer = computed_answer(self.search.store_mut(), &steps, &variables);
        self.writer().substitution(&answer)
    }

    /// An answer that cannot be read is an error, not a mistake.
    pub fn judge_answer(&mut self, source: &Source) -> Result<Verdict, Diagnostic> {
        let given = self.read_answer(source)?;
        let goal = self.goal().to_vec();
        let steps = self.sigma_hats();
        let variables = self.answer_variables();
        let writer = &mut self.writer();
        if !goal.is_empty() {
            let evidence = prose("there is no answer before the goal is empty, and it still has ")
                .then(writer.terms(&goal))
                .prose(".");
            return Ok(Err(MistakeKind::Unfinished.shown_by(evidence)));
        }
        Ok(judge_computed_answer(writer, &steps, &variables, &given))
    }

    fn read_answer(&mut self, source: &Source) -> Result<Substitution, Diagnostic> {
        if ["yes", "true"].contains(&source.text().trim()) {
            return Ok(Substitution::default());
        }
        let language = self.language_for(source);
        let answer = self.reader(&language).substitution(source)?;
        Ok(answer.without_identities())
    }

    /// The variables of the query, without those whose names start with `_`.
    fn answer_variables(&self) -> Vec<Term> {
        let store = self.search.store();
        let query = &self.branch[0].step.resolvent;
        let mut variables = store.variables(query, Stamp::NOW);
        variables.retain(|&variable| {
            let spelling = store.spelling(store.id(variable).name);
            !spelling.plain.starts_with('_')
        });
        variables
    }

    fn sigma_hats(&self) -> Vec<Substitution> {
        let steps = self.branch.iter().map(|goal| &goal.step);
        steps.map(|step| step.sigma_hat.clone()).collect()
    }
}
