//! The reference page and the table of test queries, against what exists.

use std::collections::BTreeSet;

use super::library::LIBRARY;
use super::{built_in_predicates, is_library_helper};
use crate::syntax::{Dialect, Sentence, Source, read_program};
use crate::term::Store;

fn indicator((name, arity): (&str, usize)) -> String {
    format!("{name}/{arity}")
}

fn built_in() -> BTreeSet<String> {
    built_in_predicates().map(indicator).collect()
}

/// The predicates of the library that a program may call.
fn library() -> BTreeSet<String> {
    let source = Source::new("library", LIBRARY);
    let text = read_program(Store::default(), &source, Dialect::Clauses, None);
    assert!(text.diagnostics.is_empty(), "{:?}", text.diagnostics);
    let heads = text.sentences.iter().filter_map(|sentence| match sentence {
        Sentence::Clause(clause) => text.store.functor(clause.heads[0]),
        _ => None,
    });
    heads
        .filter(|(name, _)| !is_library_helper(name))
        .map(indicator)
        .collect()
}

/// The predicates in the reference page's table under `heading`, where `name/1,2` stands for two.
fn documented(heading: &str) -> BTreeSet<String> {
    let page = include_str!("../../../../docs/prolog.md");
    let mut sections = page.split("\n## ");
    let section = sections.find(|one| one.starts_with(heading)).unwrap();
    let mut predicates = BTreeSet::new();
    for row in section.lines().filter(|line| line.starts_with('|')) {
        let between_backticks = row.split('`').skip(1).step_by(2);
        for entry in between_backticks {
            let (name, arities) = entry.rsplit_once('/').unwrap();
            predicates.extend(arities.split(',').map(|arity| format!("{name}/{arity}")));
        }
    }
    predicates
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
        let (name, _) = predicate.rsplit_once('/').unwrap();
        // `halt` would end the batch, so it has a test of its own.
        assert!(name == "halt" || queries.contains(name), "{predicate}");
    }
}
