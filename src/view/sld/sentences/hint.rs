//! Advice for a search that failed on names that were read as constants, and look as if they were meant as variables.

use std::collections::BTreeSet;

use super::SearchView;
use super::explain::capitalised;
use crate::program::Clause;
use crate::sld::{End, NodeId};
use crate::syntax::{VariableRule, stem};
use crate::term::{Store, Term};
use crate::view::unification::looks_like_variable;

/// Whose choice the notation is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotationChoice {
    /// The user's own file, which may have been meant in lecture notation.
    Free,
    /// A lesson has set it.
    Given,
}

/// Only this many clauses are looked at.
const MOST_CLAUSES: usize = 100;

impl SearchView<'_> {
    pub fn hint(&self, choice: NotationChoice) -> Option<String> {
        let search = &self.search;
        if search.record().end() != Some(End::Exhausted) || !search.record().answers().is_empty() {
            return None;
        }
        let listing = search.database().listing(crate::program::Time::START);
        let clauses: Vec<&Clause> = listing
            .iter()
            .take(MOST_CLAUSES)
            .map(|&id| &search.database()[id])
            .collect();
        let names = suspects(
            search.store(),
            &clauses,
            &search.query().atoms,
            &search.language().variables,
        );
        let (list, read_as, variables) = match names.len() {
            0 => return None,
            1 => (names.join(", "), "was read as a constant", "a variable"),
            _ => (names.join(", "), "were read as constants", "variables"),
        };
        let has_variables = !search.query().variables.is_empty()
            || listing
                .iter()
                .any(|&id| !search.database()[id].variables.is_empty());
        let capitals = names
            .iter()
            .map(|name| capitalised(name))
            .collect::<Vec<_>>()
            .join(", ");
        let advice = match &search.language().variables {
            // A declaration replaces the rule in force, so it has to name the old variables too.
            VariableRule::Declared(old) => {
                let all: Vec<&str> = old.iter().map(String::as_str).chain(names).collect();
                format!("put `:- vars {}.` in the program", all.join(", "))
            }
            VariableRule::Prolog if has_variables || choice == NotationChoice::Given => {
                format!("write {capitals}")
            }
            VariableRule::Prolog => {
                format!("write {capitals}, or put `:- vars {list}.` in the program")
            }
        };
        Some(format!("{list} {read_as}; for {variables}, {advice}"))
    }
}

/// The names that were most likely meant as variables.
fn suspects<'a>(
    store: &'a Store,
    clauses: &[&Clause],
    query: &[Term],
    rule: &VariableRule,
) -> Vec<&'a str> {
    let constants = |atoms: &[Term]| {
        store.atom_names(
            atoms
                .iter()
                .flat_map(|&atom| store.arguments(atom))
                .copied()
                .collect(),
        )
    };
    let atoms_of = |clause: &Clause| [&[clause.head], &clause.body[..]].concat();
    let all_atoms: Vec<Term> = clauses.iter().flat_map(|clause| atoms_of(clause)).collect();
    let is_written_without_variables =
        *rule == VariableRule::Prolog && clauses.iter().all(|clause| clause.variables.is_empty());
    let mut names = BTreeSet::from_iter(constants(query));
    if is_written_without_variables {
        names.extend(constants(&all_atoms));
    } else {
        // An author who knows how to write a variable means the program's other names as constants.
        let known = constants(&all_atoms);
        names.retain(|name| !known.contains(name));
    }
    // A letter in both the head and the body of a clause without variables passes a value on, as a variable would.
    let mut passed_on = BTreeSet::new();
    for clause in clauses
        .iter()
        .filter(|clause| *rule == VariableRule::Prolog && clause.variables.is_empty())
    {
        let in_body = constants(&clause.body);
        let shared = constants(&[clause.head])
            .into_iter()
            .filter(|name| in_body.contains(name));
        passed_on.extend(shared.filter(|name| stem(name).chars().count() == 1));
    }
    names.extend(&passed_on);
    names.retain(|name| looks_like_variable(name, rule));
    if !passed_on.contains("z") && names.len() == 1
        || store.uses_z_as_zero(&[&all_atoms[..], query].concat())
    {
        names.remove("z");
    }
    if !names.is_empty() {
        names.extend(passed_on.into_iter().filter(|&name| name != "z"));
    }
    names.into_iter().collect()
}
