//! Advice for a search that failed on names that were read as constants, and look as if they were
//! meant as variables.
//!
//! A clause copied from the lectures, such as `sum(0, y, y).`, is legal Prolog in which `y` is a
//! constant. The record cannot prove what its author meant, so the hint states only how the names
//! were read, and how to write a variable.

use std::collections::BTreeSet;

use super::capitalised;
use crate::program::{Clause, Time};
use crate::sld::End;
use crate::syntax::{VariableRule, stem};
use crate::term::{Store, Term};
use crate::view::sld::SearchView;
use crate::view::unification::looks_like_variable;

/// The clauses at the start of a program that are searched for such names.
const MOST_CLAUSES: usize = 100;

/// The one letter that is as often a constant, the numeral zero, as it is a variable.
const ZERO: &str = "z";

/// Whose choice the notation is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotationChoice {
    /// The user's own file, which may have been meant in lecture notation.
    Free,
    /// A lesson has set it.
    Given,
}

impl SearchView<'_> {
    /// The hint, without its full stop, for a search that has tried everything and has no answer.
    pub fn hint(&self, choice: NotationChoice) -> Option<String> {
        let record = self.record();
        if record.end() != Some(End::Exhausted) || !record.answers().is_empty() {
            return None;
        }
        let database = self.search.database();
        let listing = database.listing(Time::START);
        let clauses: Vec<&Clause> = listing.iter().map(|&id| &database[id]).collect();
        let query = self.search.query();
        let rule = &self.search.language().variables;
        let searched = &clauses[..clauses.len().min(MOST_CLAUSES)];
        let names = suspects(self.search.store(), searched, &query.atoms, rule);
        if names.is_empty() {
            return None;
        }

        let list = names.join(", ");
        let advice = match rule {
            // A declaration replaces the rule in force, so it has to name the old variables too.
            VariableRule::Declared(old) => declaring(old.iter().map(String::as_str), &names),
            // For the same reason, it would turn any capitals that are in use into constants.
            VariableRule::Prolog => {
                let capitals: Vec<String> = names.iter().map(|name| capitalised(name)).collect();
                let capitals = capitals.join(", ");
                let uses_capitals = !query.variables.is_empty() || has_variables(&clauses);
                if uses_capitals || choice == NotationChoice::Given {
                    format!("write {capitals}")
                } else {
                    format!("write {capitals}, or {}", declaring([], &names))
                }
            }
        };
        Some(match names.len() {
            1 => format!("{list} was read as a constant; for a variable, {advice}"),
            _ => format!("{list} were read as constants; for variables, {advice}"),
        })
    }
}

/// The advice to declare the `old` variables and the `new` ones.
fn declaring<'a>(old: impl IntoIterator<Item = &'a str>, new: &[&'a str]) -> String {
    let names: Vec<&str> = old.into_iter().chain(new.iter().copied()).collect();
    format!("put `:- vars {}.` in the program", names.join(", "))
}

fn has_variables(clauses: &[&Clause]) -> bool {
    clauses.iter().any(|clause| !clause.variables.is_empty())
}

/// The names that were most likely meant as variables, in alphabetical order.
fn suspects<'a>(
    store: &'a Store,
    clauses: &[&Clause],
    query: &[Term],
    rule: &VariableRule,
) -> Vec<&'a str> {
    let mut atoms = Vec::new();
    for clause in clauses {
        atoms.push(clause.head);
        atoms.extend(&clause.body);
    }
    let in_program = constants(store, &atoms);
    let mut names = constants(store, query);
    if *rule == VariableRule::Prolog && !has_variables(clauses) {
        names.extend(in_program);
    } else {
        // An author who knows how to write a variable means the program's other names as constants.
        names.retain(|name| !in_program.contains(name));
    }

    let passed_on = match rule {
        VariableRule::Prolog => letters_passed_on(store, clauses),
        VariableRule::Declared(_) => BTreeSet::new(),
    };
    names.extend(&passed_on);
    names.retain(|name| looks_like_variable(name, rule));

    atoms.extend(query);
    let is_lone_suspect = names.len() == 1 && !passed_on.contains(ZERO);
    if is_lone_suspect || store.uses_z_as_zero(&atoms) {
        names.remove(ZERO);
    }
    // Once one name is suspect, so is every letter that is used like a variable, even `a` or `b`.
    if !names.is_empty() {
        names.extend(passed_on.into_iter().filter(|&name| name != ZERO));
    }
    names.into_iter().collect()
}

/// The letters that stand in both the head and the body of a clause without variables. Such a
/// letter passes a value on, as a variable would.
fn letters_passed_on<'a>(store: &'a Store, clauses: &[&Clause]) -> BTreeSet<&'a str> {
    let mut letters = BTreeSet::new();
    for clause in clauses.iter().filter(|clause| clause.variables.is_empty()) {
        let in_head = constants(store, &[clause.head]);
        let in_body = constants(store, &clause.body);
        let shared = in_head.intersection(&in_body);
        letters.extend(shared.filter(|name| stem(name).chars().count() == 1));
    }
    letters
}

/// The names of the constants in the arguments of `atoms`, however deep.
fn constants<'a>(store: &'a Store, atoms: &[Term]) -> BTreeSet<&'a str> {
    let arguments = atoms.iter().flat_map(|&atom| store.arguments(atom));
    BTreeSet::from_iter(store.atom_names(arguments.copied().collect()))
}
