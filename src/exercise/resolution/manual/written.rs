//! What the learner writes down for an attempt: σ̂, resolvents and the answer.

use super::{Attempt, Frame, Move, Prepared};
use crate::exercise::resolution::judge::{
    Resolved, Situation, computed_answer, judge_computed_answer, judge_resolvent,
};
use crate::exercise::{Kind, Mistake, Verdict};
use crate::sld::{NodeId, Search};
use crate::syntax::{Diagnostic, Language, Reader, Scope, Source, VariableRule};
use crate::term::{Stamp, Substitution, Symbol, Term};
use crate::text::{Line, prose};
use crate::view::sld::SearchView;

const MOST_SKIPPED_ANSWERS: usize = 200;

impl Attempt {
    /// The constants that the program, the query or the current goal have.
    fn known_constants(&self) -> Vec<&str> {
        let store = self.search.store();
        let database = self.search.database();
        let query = self.search.query();
        let clauses = database
            .listing(crate::program::Time::START)
            .into_iter()
            .map(|id| &database[id]);
        let written = clauses
            .flat_map(|clause| {
                clause
                    .body
                    .iter()
                    .chain(&clause.conditions)
                    .chain([&clause.head])
            })
            .chain(&query.atoms);
        let mut constants = store.atom_names(written.chain(self.goal()).copied().collect());
        constants.extend(["true", "ε"]);
        constants
    }

    /// A new variable may have a name that the program does not declare.
    fn language_for(&self, source: &Source) -> Language {
        let language = self.search.language();
        let bound = [source.bound_names(), self.bound_later.clone()].concat();
        Language {
            variables: language
                .variables
                .with_new_names(source, &self.known_constants(), &bound),
            ..language.clone()
        }
    }

    /// Reads σ̂ and a resolvent, with the names that the learner has used so far.
    pub fn read(&mut self, source: &Source) -> Result<(Resolved, Scope), Diagnostic> {
        let (scope, language) = (self.last().scope.clone(), self.language_for(source));
        let mut reader = Reader::continuing(self.search.store_mut(), &language, scope);
        if !source.text().trim_start().starts_with(['[', '{']) {
            return Err(source
                .error("write σ̂ in brackets first, [] if it is empty, and then the resolvent"));
        }
        let (sigma_hat, rest) = reader.leading_substitution(source)?;
        let rest = ["↖", "<\\"]
            .iter()
            .find_map(|arrow| rest.strip(arrow))
            .unwrap_or(rest);
        if rest.text().is_empty() {
            return Err(source
                .after(source.text().len())
                .error("the resolvent is missing: write [] if it is empty"));
        }
        let resolvent = if rest.text().trim_end_matches('.') == "true" {
            Vec::new()
        } else {
            reader.goal(&rest)?
        };
        Ok((
            Resolved {
                sigma_hat: sigma_hat.without_identities(),
                resolvent,
            },
            reader.scope,
        ))
    }

    /// The step that the learner has written for `chosen`. Like clauses, the answers of a built-in may be taken in
    /// any order, and the line does not say which one it takes.
    pub fn judge_written(
        &mut self,
        chosen: Move,
        given: &(Resolved, Scope),
    ) -> Result<Prepared, Mistake> {
        let mut prepared = self.prepare(chosen)?;
        let Err(mistake) = self.judge(&mut prepared, given.clone()) else {
            return Ok(prepared);
        };
        let may_skip =
            chosen.clause.is_none() && !self.keeps_order && self.last().cut_during.is_none();
        let mut has_more = may_skip && prepared.has_more;
        for answer in (chosen.answer + 1..).take(MOST_SKIPPED_ANSWERS) {
            let later = Move { answer, ..chosen };
            let Some(Ok(mut prepared)) = has_more.then(|| self.prepare_in_any_order(later)) else {
                break;
            };
            has_more = prepared.has_more;
            if !self.last().has_tried_answer(answer)
                && self.judge(&mut prepared, given.clone()).is_ok()
            {
                return self.prepare(later).map(|_| prepared);
            }
        }
        Err(mistake)
    }

    /// If the learner's own version of the step is right, it takes the place of the prepared one.
    fn judge(&mut self, prepared: &mut Prepared, (mut given, scope): (Resolved, Scope)) -> Verdict {
        if given.resolvent.is_empty() && prepared.frame.step.resolvent == [Term::TRUE] {
            given.resolvent.push(Term::TRUE);
        }
        self.flatten_arrows(prepared, &mut given.resolvent)?;
        let goal = self.goal().to_vec();
        let values = |frame: &Frame| {
            frame
                .step
                .sigma_hat
                .0
                .iter()
                .map(|binding| binding.1)
                .collect::<Vec<Term>>()
        };
        let earlier_values: Vec<Term> = self.frames.iter().flat_map(values).collect();
        let goals: Vec<Term> = self
            .frames
            .iter()
            .flat_map(|frame| &frame.step.resolvent)
            .copied()
            .collect();
        let used = self
            .search
            .store()
            .variables(&[&goals[..], &earlier_values].concat(), Stamp::NOW);
        let unnamed =
            self.unnamed_variables(&prepared.frame.step, &mut given, &used, &earlier_values);
        let database = self.search.database();
        let clauses = database
            .listing(crate::program::Time::START)
            .into_iter()
            .map(|id| &database[id]);
        let facts: Vec<Term> = clauses
            .filter(|clause| clause.body.is_empty())
            .map(|clause| clause.head)
            .collect();
        let situation = Situation {
            goal: &goal,
            selected: prepared.atom(),
            used: &used,
            head: prepared.head,
            unnamed: &unnamed,
            facts: &facts,
        };
        if let Err(mut mistake) =
            judge_resolvent(&mut self.writer(), &situation, &prepared.frame.step, &given)
        {
            mistake.evidence.append(
                self.note_on_new_constant(&prepared.frame.step, &given)
                    .unwrap_or_default(),
            );
            let store = self.search.store();
            let values = given.sigma_hat.0.iter().map(|binding| binding.1);
            let written = store.variables(
                &values
                    .chain(given.resolvent.iter().copied())
                    .collect::<Vec<_>>(),
                Stamp::NOW,
            );
            let is_new_blank = |variable: &&Term| {
                store.spelling(store.id(**variable).name).anonymous && !used.contains(variable)
            };
            if written.iter().filter(is_new_blank).count() > 1 {
                mistake.evidence.append(prose(
                    " Each `_` is a variable of its own, shown here with a letter.",
                ));
            }
            return Err(mistake);
        }
        (prepared.frame.step, prepared.frame.scope) = (given, scope);
        Ok(())
    }

    /// The tracer writes an if-then-else that is under way as `(Condition -> Then)`. The learner may write that too, or
    /// just its atoms. Either way the atoms are what is judged.
    fn flatten_arrows(&self, prepared: &Prepared, given: &mut Vec<Term>) -> Verdict {
        let store = self.search.store();
        for &arrow in prepared.arrows.iter().rev() {
            let is_flat = given.len() >= prepared.frame.step.resolvent.len();
            let Some((condition, then)) = given
                .first()
                .and_then(|&first| store.pair(first, Symbol::IF_THEN))
                .filter(|_| !is_flat)
            else {
                break;
            };
            let [condition, then] = [condition, then].map(|part| {
                store
                    .operands(part, Symbol::AND, usize::MAX)
                    .unwrap_or_default()
            });
            if condition.len() > arrow {
                return Err(
                    Kind::Other.shown_by(prose("the condition, before `->`, has too many atoms."))
                );
            }
            given.splice(..1, condition.into_iter().chain(then));
        }
        Ok(())
    }

    /// The anonymous variables of the goal that the learner's step does not mention, and that no earlier σ̂ needs.
    /// A binding for `_` is first given to the next of them that the right step binds.
    fn unnamed_variables(
        &self,
        right: &Resolved,
        given: &mut Resolved,
        used: &[Term],
        earlier_values: &[Term],
    ) -> Vec<Term> {
        let store = self.search.store();
        let is_anonymous = |variable: Term| store.spelling(store.id(variable).name).anonymous;
        let bindings = given
            .sigma_hat
            .0
            .iter()
            .flat_map(|&(variable, value)| [variable, value]);
        let written: Vec<Term> = bindings
            .chain(given.resolvent.iter().copied())
            .chain(earlier_values.iter().copied())
            .collect();
        let mentioned = store.variables(&written, Stamp::NOW);
        let mut unnamed = store.variables(self.goal(), Stamp::NOW);
        unnamed.retain(|variable| is_anonymous(*variable) && !mentioned.contains(variable));
        for (variable, _) in given
            .sigma_hat
            .0
            .iter_mut()
            .filter(|(bound, _)| is_anonymous(*bound) && !used.contains(bound))
        {
            if let Some(index) = unnamed
                .iter()
                .position(|&own| right.sigma_hat.get(own).is_some())
            {
                *variable = unnamed.remove(index);
            }
        }
        unnamed
    }

    /// A name that stands nowhere else may have been meant as a new variable.
    fn note_on_new_constant(&self, right: &Resolved, given: &Resolved) -> Option<Line> {
        let store = self.search.store();
        let constants = |step: &Resolved| {
            let arguments = step
                .resolvent
                .iter()
                .flat_map(|&atom| store.arguments(atom))
                .copied();
            store.atom_names(
                step.sigma_hat
                    .0
                    .iter()
                    .map(|binding| binding.1)
                    .chain(arguments)
                    .collect(),
            )
        };
        let known = [self.known_constants(), constants(right)].concat();
        let name = constants(given)
            .into_iter()
            .find(|name| !known.contains(name) && name.starts_with(char::is_alphabetic))?;
        let is_prolog = self.search.language().variables == VariableRule::Prolog;
        let advice = if is_prolog {
            "a variable starts with a capital"
        } else {
            "a new variable is a letter such as x₁ or k"
        };
        Some(
            prose(" Here ")
                .notation(name)
                .prose(format!(" is a constant: {advice}.")),
        )
    }

    /// The named variables of the query, and every σ̂ so far.
    fn answer_parts(&self) -> (Vec<Term>, Vec<Substitution>) {
        let mut variables = self
            .search
            .store()
            .variables(&self.frames[0].step.resolvent, Stamp::NOW);
        variables.retain(|&variable| {
            !self
                .search
                .store()
                .spelling(self.search.store().id(variable).name)
                .plain
                .starts_with('_')
        });
        (
            variables,
            self.frames
                .iter()
                .map(|frame| frame.step.sigma_hat.clone())
                .collect(),
        )
    }

    pub fn answer(&mut self) -> Line {
        if self.search.is_cyclic() {
            self.follow(self.frames.len() - 1, None);
            let node = self.last().node;
            return SearchView::new(&mut self.search, &self.display)
                .so_far(node)
                .unwrap_or_else(|| prose("yes"));
        }
        let (variables, steps) = self.answer_parts();
        let answer = computed_answer(self.search.store_mut(), &steps, &variables);
        self.writer().substitution(&answer)
    }

    pub fn judge_answer(&mut self, source: &Source) -> Result<Verdict, Diagnostic> {
        let (scope, language) = (self.last().scope.clone(), self.language_for(source));
        let mut reader = Reader::continuing(self.search.store_mut(), &language, scope);
        let given = if ["yes", "true"].contains(&source.text().trim()) {
            Substitution::default()
        } else {
            reader.substitution(source)?.without_identities()
        };
        let ((variables, steps), goal) = (self.answer_parts(), self.goal().to_vec());
        if !goal.is_empty() {
            return Ok(Err(Kind::Unfinished.shown_by(
                prose("there is no answer before the goal is empty, and it still has ")
                    .then(self.writer().terms(&goal))
                    .prose("."),
            )));
        }
        Ok(judge_computed_answer(
            &mut self.writer(),
            &steps,
            &variables,
            &given,
        ))
    }
}
