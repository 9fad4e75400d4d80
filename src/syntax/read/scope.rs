//! The variables of one clause, query or problem. Within it a name means the same variable each
//! time, except that every `_` is a new one.

use rustc_hash::FxHashMap;

use crate::syntax::VariableRule;
use crate::term::{Name, Spelling, Store, Term};

/// The variables that have been read so far, and the names that they go by.
#[derive(Clone, Debug, Default)]
pub struct VariableScope {
    variables: Vec<Term>,
    /// One entry for each of `variables`.
    occurrences: Vec<Occurrences>,
    /// For each name as it is shown, an index into `variables`.
    by_name: FxHashMap<Box<str>, usize>,
    /// The variables that were written as `_`.
    anonymous: Vec<Name>,
}

/// Where and how often a variable was written, for the warning about singletons.
#[derive(Clone, Copy, Debug)]
struct Occurrences {
    first_offset: usize,
    count: usize,
}

/// The offset of an alias or of a `_`. No warning points at either.
const NO_OFFSET: usize = 0;

impl VariableScope {
    /// The scope in which existing `variables` go by their own names.
    pub fn of(store: &Store, variables: &[Term]) -> VariableScope {
        let mut scope = VariableScope::default();
        for &variable in variables {
            let spelling = store.spelling(store.id(variable).name);
            scope.alias(&spelling.shown, variable);
        }
        scope
    }

    /// In the order in which they were first written.
    pub fn variables(&self) -> &[Term] {
        &self.variables
    }

    /// Whether `name` already means a variable.
    pub fn has(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// Makes `name` mean an existing variable.
    pub fn alias(&mut self, name: &str, variable: Term) {
        self.by_name.insert(name.into(), self.variables.len());
        self.add(variable, NO_OFFSET);
    }

    /// Makes each way to type a renamed variable (`X₂`, `X_2` and `X2`) mean `variable`, unless
    /// that way already means another one.
    pub fn alias_as_typed(
        &mut self,
        rule: &VariableRule,
        plain: &str,
        shown: &str,
        variable: Term,
    ) {
        let plain_as_read = rule.spelling(plain).shown;
        let without_underscores = plain.replace('_', "");
        for name in [shown, &plain_as_read, &without_underscores] {
            if !self.has(name) {
                self.alias(name, variable);
            }
        }
    }

    /// The variable that is written as `spelling` at `offset`. Its first occurrence creates it.
    pub(super) fn named(&mut self, store: &mut Store, spelling: Spelling, offset: usize) -> Term {
        let name = &*spelling.shown;
        if let Some(&index) = self.by_name.get(name) {
            self.occurrences[index].count += 1;
            return self.variables[index];
        }
        self.by_name.insert(name.into(), self.variables.len());
        let variable = store.source_variable(spelling);
        self.add(variable, offset);
        variable
    }

    /// A new variable for a `_`.
    pub(super) fn anonymous(&mut self, store: &mut Store) -> Term {
        self.anonymous.push(store.next_name());
        let variable = store.source_variable(Spelling {
            anonymous: true,
            ..Spelling::of("_")
        });
        self.add(variable, NO_OFFSET);
        variable
    }

    fn add(&mut self, variable: Term, first_offset: usize) {
        self.variables.push(variable);
        self.occurrences.push(Occurrences {
            first_offset,
            count: 1,
        });
    }

    pub(super) fn anonymous_count(&self) -> usize {
        self.anonymous.len()
    }

    /// Gives each `_` an unused name of its own (`_A`, `_B`, …), so that no two print alike.
    pub(super) fn letter_anonymous(&self, store: &mut Store) {
        let unused_spellings = (0..)
            .map(Spelling::lettered)
            .filter(|spelling| !self.has(&spelling.shown));
        for (&name, spelling) in self.anonymous.iter().zip(unused_spellings) {
            store.respell(name, spelling);
        }
    }

    /// The variables that were written only once, each with its offset in the text.
    pub(super) fn singletons(&self) -> impl Iterator<Item = (Term, usize)> + '_ {
        self.variables
            .iter()
            .zip(&self.occurrences)
            .filter(|(_, occurrences)| occurrences.count == 1)
            .map(|(&variable, occurrences)| (variable, occurrences.first_offset))
    }
}
