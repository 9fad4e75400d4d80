//! What the learner writes down for an attempt: σ̂, resolvents and the answer.

use super::{Attempt, Prepared};
use crate::practice::resolution::{Resolved, Situation, computed_answer, judge_computed_answer, judge_resolvent};
use crate::practice::{Kind, Verdict};
use crate::resolve::{NodeId, Search};
use crate::syntax::{Diagnostic, Language, Reader, Scope, Source};
use crate::term::{Height, Substitution, Term};
use crate::text::{Line, prose};
use crate::view::search::Scene;

impl Attempt {
    /// Any fresh name will do for a variable, so a name that neither program nor query has is read as one.
    fn language_for(&self, source: &Source) -> Language {
        let Search { store, database, language, query, .. } = &self.search;
        let clauses = database.listing(NodeId::QUERY).into_iter().map(|id| &database[id]);
        let written = clauses
            .flat_map(|clause| clause.body.iter().chain(&clause.conditions).chain([&clause.head]))
            .chain(&query.atoms);
        let mut symbols = store.atom_names(written.chain(self.goal()).copied().collect());
        symbols.extend(["true", "ε"]);
        Language { variables: language.variables.with_new_names(source, &symbols), ..language.clone() }
    }

    /// Reads σ̂ and a resolvent, with the names that the learner has used so far.
    pub fn read(&mut self, source: &Source) -> Result<(Resolved, Scope), Diagnostic> {
        let (scope, language) = (self.last().scope.clone(), self.language_for(source));
        let mut reader = Reader::continuing(&mut self.search.store, &language, scope);
        if !source.text().trim_start().starts_with(['[', '{']) {
            return Err(source.error("write σ̂ in brackets first, [] if it is empty, and then the resolvent"));
        }
        let (sigma_hat, rest) = reader.leading_substitution(source)?;
        let rest = ["↖", "<\\"].iter().find_map(|arrow| rest.strip(arrow)).unwrap_or(rest);
        if rest.text().is_empty() {
            return Err(source.after(source.text().len()).error("the resolvent is missing: write [] if it is empty"));
        }
        let resolvent = if rest.text().trim_end_matches('.') == "true" { Vec::new() } else { reader.goal(&rest)? };
        Ok((Resolved { sigma_hat: sigma_hat.without_identities(), resolvent }, reader.scope))
    }

    /// If the learner's own version of the step is right, it takes the place of the prepared one.
    pub fn judge(&mut self, prepared: &mut Prepared, (mut given, scope): (Resolved, Scope)) -> Verdict {
        if given.resolvent.is_empty() && prepared.frame.step.resolvent == [Term::TRUE] {
            given.resolvent.push(Term::TRUE);
        }
        let (goal, goals) = (
            self.goal().to_vec(),
            self.frames
                .iter()
                .flat_map(|frame| {
                    frame.step.resolvent.iter().copied().chain(frame.step.sigma_hat.0.iter().map(|binding| binding.1))
                })
                .collect::<Vec<_>>(),
        );
        let used = self.search.store.variables(&goals, Height::NOW);
        let situation = Situation { goal: &goal, selected: prepared.chosen.atom, used: &used, head: prepared.head };
        judge_resolvent(&mut self.pen(), &situation, &prepared.frame.step, &given)?;
        (prepared.frame.step, prepared.frame.scope) = (given, scope);
        Ok(())
    }

    /// The named variables of the query, and every σ̂ so far.
    fn answer_parts(&self) -> (Vec<Term>, Vec<Substitution>) {
        let mut variables = self.search.store.variables(&self.frames[0].step.resolvent, Height::NOW);
        variables.retain(|&variable| {
            !self.search.store.spelling(self.search.store.id(variable).name).plain.starts_with('_')
        });
        (variables, self.frames.iter().map(|frame| frame.step.sigma_hat.clone()).collect())
    }

    pub fn answer(&mut self) -> Line {
        if self.search.is_cyclic {
            self.follow(self.frames.len() - 1, None);
            let node = self.last().node;
            return Scene::new(&mut self.search, &self.look).so_far(node).unwrap_or_else(|| prose("yes"));
        }
        let (variables, steps) = self.answer_parts();
        let answer = computed_answer(&mut self.search.store, &steps, &variables);
        self.pen().substitution(&answer)
    }

    pub fn judge_answer(&mut self, source: &Source) -> Result<Verdict, Diagnostic> {
        let (scope, language) = (self.last().scope.clone(), self.language_for(source));
        let mut reader = Reader::continuing(&mut self.search.store, &language, scope);
        let given = if ["yes", "true"].contains(&source.text().trim()) {
            Substitution::default()
        } else {
            reader.substitution(source)?.without_identities()
        };
        let ((variables, steps), goal) = (self.answer_parts(), self.goal().to_vec());
        if !goal.is_empty() {
            return Ok(Err(Kind::Unfinished.shown_by(
                prose("there is no answer before the goal is empty, and it still has ")
                    .then(self.pen().terms(&goal))
                    .prose("."),
            )));
        }
        Ok(judge_computed_answer(&mut self.pen(), &steps, &variables, &given))
    }
}
