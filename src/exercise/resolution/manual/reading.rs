//! Reading a step that the learner wrote, such as `[n = s(k)] sum(0, 0, k)`.
//!
//! A step brings new variables, and the learner may name them as they like. So where a program
//! declares its variables, a name such as `k` has to be told from a constant.

use super::ManualSearch;
use crate::exercise::resolution::judge::Resolved;
use crate::syntax::{Diagnostic, Language, Reader, Source, VariableRule, VariableScope};
use crate::term::Term;
use crate::text::{Line, prose};

/// What may stand between σ̂ and the resolvent.
const STEP_ARROWS: [&str; 2] = ["↖", "<\\"];
/// These are constants even if the program does not have them: they stand for nothing.
const EMPTY_WORDS: [&str; 2] = ["true", "ε"];

#[derive(Clone)]
pub struct WrittenStep {
    pub(super) step: Resolved,
    /// The names of the learner's variables, with those that this step brings.
    pub(super) scope: VariableScope,
}

impl ManualSearch {
    /// Reads σ̂ and a resolvent, with the names that the learner has used so far.
    pub fn read_step(&mut self, source: &Source) -> Result<WrittenStep, Diagnostic> {
        if !source.text().trim_start().starts_with(['[', '{']) {
            let message = "write σ̂ in brackets first, [] if it is empty, and then the resolvent";
            return Err(source.error(message));
        }
        let language = self.language_for(source);
        let mut reader = self.reader(&language);
        let (sigma_hat, rest) = reader.leading_substitution(source)?;
        let after_arrow = STEP_ARROWS.iter().find_map(|arrow| rest.strip(arrow));
        let rest = after_arrow.unwrap_or(rest);
        if rest.text().is_empty() {
            let end = source.after(source.text().len());
            return Err(end.error("the resolvent is missing: write [] if it is empty"));
        }
        let resolvent = match rest.text().trim_end_matches('.') {
            "true" => Vec::new(),
            _ => reader.goal(&rest)?,
        };
        let step = Resolved {
            sigma_hat: sigma_hat.without_identities(),
            resolvent,
        };
        Ok(WrittenStep {
            step,
            scope: reader.scope,
        })
    }

    pub(super) fn reader<'a>(&'a mut self, language: &'a Language) -> Reader<'a> {
        let scope = self.current().scope.clone();
        Reader::continuing(self.search.store_mut(), language, scope)
    }

    /// The language of the program, in which the new names of `source` are variables too.
    pub(super) fn language_for(&self, source: &Source) -> Language {
        let language = self.search.language();
        let bound = [source.bound_names(), self.bound_later.clone()].concat();
        let constants = self.known_constants();
        let variables = &language.variables;
        Language {
            variables: variables.with_new_names(source, &constants, &bound),
            ..language.clone()
        }
    }

    /// The constants that the program, the query or the current goal have.
    fn known_constants(&self) -> Vec<&str> {
        let mut atoms: Vec<Term> = Vec::new();
        for clause in self.clauses() {
            atoms.extend(&clause.body);
            atoms.extend(&clause.conditions);
            atoms.push(clause.head);
        }
        atoms.extend(&self.search.query().atoms);
        atoms.extend(self.goal());
        let mut constants = self.search.store().atom_names(atoms);
        constants.extend(EMPTY_WORDS);
        constants
    }

    /// A note on a name that only the `given` step has: it may have been meant as a new variable.
    pub(super) fn note_on_new_constant(&self, right: &Resolved, given: &Resolved) -> Option<Line> {
        let known = [self.known_constants(), self.constants_of(right)].concat();
        let is_new_word =
            |name: &&str| !known.contains(name) && name.starts_with(char::is_alphabetic);
        let name = self.constants_of(given).into_iter().find(is_new_word)?;
        let advice = if self.search.language().variables == VariableRule::Prolog {
            "a variable starts with a capital"
        } else {
            "a new variable is a letter such as x₁ or k"
        };
        let note = prose(" Here ").notation(name);
        Some(note.prose(format!(" is a constant: {advice}.")))
    }

    /// The constants in the values of σ̂, and in the arguments of the resolvent's atoms.
    fn constants_of(&self, step: &Resolved) -> Vec<&str> {
        let store = self.search.store();
        let mut terms: Vec<Term> = step.values().collect();
        for &atom in &step.resolvent {
            terms.extend(store.arguments(atom));
        }
        store.atom_names(terms)
    }
}
