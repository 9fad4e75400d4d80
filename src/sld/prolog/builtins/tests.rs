//! The reference page and the table of test queries, against what exists.

use std::collections::BTreeSet;

use super::{BUILTINS, LIBRARY};
use crate::syntax::{Dialect, Sentence, Source, read_program};
use crate::term::Store;

fn built_in() -> BTreeSet<String> {
    BUILTINS
        .iter()
        .flat_map(|builtin| {
            builtin
                .arities
                .iter()
                .map(|arity| format!("{}/{arity}", builtin.name))
        })
        .collect()
}

fn library() -> BTreeSet<String> {
    let text = read_program(
        Store::default(),
        &Source::new("library", LIBRARY),
        Dialect::Clauses,
        None,
    );
    assert!(text.diagnostics.is_empty(), "{:?}", text.diagnostics);
    let heads = text.sentences.iter().filter_map(|sentence| match sentence {
        Sentence::Clause(clause) => text.store.functor(clause.heads[0]),
        _ => None,
    });
    heads
        .filter(|(name, _)| !name.ends_with('_'))
        .map(|(name, arity)| format!("{name}/{arity}"))
        .collect()
}

/// The predicates in the table under `heading`, where `name/1,2` stands for two.
fn documented(heading: &str) -> BTreeSet<String> {
    let page = include_str!("../../../../docs/prolog.md");
    let section = page
        .split("\n## ")
        .find(|section| section.starts_with(heading))
        .unwrap();
    let entries = section
        .lines()
        .filter(|line| line.starts_with('|'))
        .flat_map(|row| row.split('`').skip(1).step_by(2));
    let entries = entries.map(|entry| entry.rsplit_once('/').unwrap());
    entries
        .flat_map(|(name, arities)| {
            arities
                .split(',')
                .map(move |arity| format!("{name}/{arity}"))
        })
        .collect()
}

#[test]
fn the_reference_page_lists_exactly_what_exists() {
    assert_eq!(documented("Built-ins"), built_in());
    assert_eq!(documented("Library"), library());
}

#[test]
fn no_predicate_is_in_two_places() {
    let mut seen = BTreeSet::new();
    for predicate in built_in().into_iter().chain(library()) {
        assert!(seen.insert(predicate.clone()), "{predicate}");
    }
}

#[test]
fn every_predicate_is_named_in_a_test_query() {
    let queries = include_str!("../../../../tests/programs/builtins.txt");
    for predicate in built_in().into_iter().chain(library()) {
        let name = predicate.rsplit_once('/').unwrap().0;
        // `halt` would end the batch, so it has a test of its own.
        assert!(name == "halt" || queries.contains(name), "{predicate}");
    }
}
