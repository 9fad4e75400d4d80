//! Seeded properties of the engine, through its public surface.

mod boxes;
mod checker;
mod claims;
mod programs;
mod solutions;
#[path = "../support/mod.rs"]
mod support;
mod terms;

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;
use sigmahat::{Ending, Options};
use terms::{Bindings, Term};

fn options(words: &str) -> Options {
    let split = words
        .split_whitespace()
        .map(|word| word.split_once('=').unwrap_or((word, "true")));
    split.fold(Options::new(), |options, (name, value)| {
        options.with(name, value).unwrap()
    })
}

fn trace(program: &str, query: &str, words: &str) -> Value {
    serde_json::from_str(
        &sigmahat::solve(program, query, &options(words))
            .unwrap()
            .json()
            .unwrap(),
    )
    .unwrap()
}

fn term(variables: &'static [&'static str]) -> impl Strategy<Value = String> {
    let leaf =
        prop_oneof![3 => proptest::sample::select(variables), 1 => Just("a"), 1 => Just("b")]
            .prop_map(str::to_owned);
    leaf.prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|a| format!("f({a})")),
            (inner.clone(), inner).prop_map(|(a, b)| format!("g({a}, {b})"))
        ]
    })
}

fn atom(variables: &'static [&'static str]) -> impl Strategy<Value = String> {
    prop_oneof![
        term(variables).prop_map(|a| format!("p({a})")),
        (term(variables), term(variables)).prop_map(|(a, b)| format!("q({a}, {b})"))
    ]
}

fn goals(
    variables: &'static [&'static str],
    count: std::ops::Range<usize>,
) -> impl Strategy<Value = Vec<String>> {
    let equation = (term(variables), term(variables)).prop_map(|(a, b)| format!("{a} = {b}"));
    proptest::collection::vec(
        prop_oneof![10 => atom(variables), 2 => equation, 1 => Just("true".to_owned())],
        count,
    )
}

/// The text of a program and its query, and the clauses for the checker.
fn program() -> impl Strategy<Value = (String, String, Vec<checker::Clause>)> {
    let clause = (
        atom(&["X", "Y", "Z"]),
        prop_oneof![Just(Vec::new()), goals(&["X", "Y", "Z"], 1..3)],
    );
    (
        proptest::collection::vec(clause, 2..7),
        goals(&["A", "X", "X_1"], 1..3),
    )
        .prop_map(|(clauses, query)| {
            let write = |(head, body): &(String, Vec<String>)| {
                if body.is_empty() {
                    format!("{head}.\n")
                } else {
                    format!("{head} :- {}.\n", body.join(", "))
                }
            };
            let read = |(head, body): &(String, Vec<String>)| {
                [head]
                    .into_iter()
                    .chain(body)
                    .map(|atom| Term::read(atom))
                    .collect()
            };
            (
                clauses.iter().map(write).collect(),
                query.join(", "),
                clauses.iter().map(read).collect(),
            )
        })
}

/// Terms that tempt a printer: operators as operands, signs next to numbers, names that need quotes.
fn awkward_term() -> impl Strategy<Value = String> {
    let names = || {
        proptest::sample::select(
            &[
                "'-'", "'+'", "'*'", "'^'", "'='", "','", "';'", "':-'", "'\\\\+'", "mod",
                "dynamic", "'|'", "'⊕'", "f", "'A b'", "'{}'", "'[|]'", "'.'", "'<-'", "'←'",
            ][..],
        )
    };
    let others = proptest::sample::select(
        &[
            "X",
            "_y",
            "1",
            "-1",
            "2.5",
            "-0.1e-9",
            "123456789012345678901",
            "[]",
            "\"a\\\"b\"",
            "'it''s'",
            "'\\n'",
            "''",
            "é",
            "!",
        ][..],
    );
    prop_oneof![names(), others]
        .prop_map(str::to_owned)
        .prop_recursive(4, 12, 2, move |inner| {
            (names(), proptest::collection::vec(inner, 1..3))
                .prop_map(|(name, arguments)| format!("{name}({})", arguments.join(", ")))
        })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn printing_and_parsing_round_trip(written in proptest::collection::vec(awkward_term(), 5)) {
        let written = format!("t(V, {})", written.join(", "));
        let printed = sigmahat::parse(&written, &Options::new()).unwrap();
        let same = sigmahat::unify(&format!("{written} = {printed}"), &Options::new()).map(|unification| unification.rules());
        prop_assert_eq!(same.map_err(|error| error.to_string()), Ok(vec!["delete"]), "{}", printed);
    }

    #[test]
    fn both_orders_find_a_most_general_unifier_in_solved_form(equations in proptest::collection::vec((term(&["X", "Y", "Z", "W"]), term(&["X", "Y", "Z", "W"])), 1..4)) {
        let text = equations.iter().map(|(a, b)| format!("{a} = {b}")).collect::<Vec<_>>().join(", ");
        let (left, right) = (Term::tuple(equations.iter().map(|pair| Term::read(&pair.0))), Term::tuple(equations.iter().map(|pair| Term::read(&pair.1))));
        let (expected, all) = (Bindings::default().unify(&left, &right, true), Term::read("t(X, Y, Z, W)"));
        for order in ["order=leftmost", "order=rightmost"] {
            let mgu = sigmahat::unify(&text, &options(order)).unwrap().mgu().unwrap();
            prop_assert_eq!(mgu.is_some(), expected.is_some());
            if let Some((mgu, expected)) = mgu.zip(expected.as_ref()) {
                let mgu = Bindings(mgu.into_iter().map(|(name, value)| (name, Term::read(&value))).collect());
                prop_assert!(mgu.variants(&all, expected, &all));
                prop_assert!(mgu.0.values().flat_map(|value| Bindings::default().variables(value)).all(|name| !mgu.0.contains_key(&name)));
            }
        }
    }

    #[test]
    fn every_recorded_step_passes_the_checker((text, query, clauses) in program()) {
        for words in ["", "select=rightmost", "bind=goal", "search=breadth", "search=iterative select=rightmost", "no-occur-check", "coinductive"] {
            let occur_check = !["no-occur-check", "coinductive"].contains(&words);
            let checked = checker::check(&clauses, &trace(&text, &query, &format!("{words} max-steps=8")), occur_check);
            prop_assert_eq!(checked, Ok(()), "{}", words);
        }
    }

    #[test]
    fn selection_and_search_rules_agree_on_a_finite_tree((text, query, _) in program()) {
        let answers = |words: &str, steps: u32| {
            let mut trace = sigmahat::solve(&text, &query, &options(&format!("{words} max-steps={steps} answers=1000"))).unwrap();
            let answers = (trace.ending() == Ending::Exhausted).then(|| trace.answers().unwrap())?;
            Some(answers.into_iter().map(|answer| Bindings(answer.into_iter().map(|(name, value)| (name, Term::read(&value))).collect())).collect::<Vec<_>>())
        };
        let Some(expected) = answers("", 25) else { return Ok(()) };
        let all = Term::read(if query.contains("X_1") { "t(A, X, X_1)" } else { "t(A, X)" });
        for (words, is_finite) in [("search=breadth", true), ("search=iterative", true), ("bind=goal", true), ("select=rightmost", false), ("select=rightmost search=breadth", false)] {
            let found = answers(words, if is_finite { 2000 } else { 25 });
            prop_assert!(found.is_some() || !is_finite);
            let Some(found) = found else { continue };
            let mut unmatched: BTreeSet<usize> = (0..found.len()).collect();
            for answer in &expected {
                let partner = unmatched.iter().copied().find(|&index| answer.variants(&all, &found[index], &all));
                prop_assert!(partner.is_some_and(|index| unmatched.remove(&index)), "{}", words);
            }
            prop_assert!(unmatched.is_empty(), "{}", words);
        }
    }
}

const RULES: &str = "--- (num) if nat(N)\nev(N, N)\n\nev(A, I)  ev(B, J)\n--- (sum) if N = I + J\nev(add(A, B), N)\n\nev(A, I)  ev(B, J)\n--- (prod) if N = I * J, 0 < N\nev(mul(A, B), N)";

fn rules() -> Vec<checker::Clause> {
    let clauses = [
        "ev(N, N); nat(N)",
        "ev(add(A, B), N); ev(A, I); ev(B, J); N = I + J",
        "ev(mul(A, B), N); ev(A, I); ev(B, J); N = I * J; 0 < N",
    ];
    clauses
        .map(|clause| clause.split(';').map(Term::read).collect())
        .to_vec()
}

#[test]
fn steps_by_side_conditions_pass_the_checker() {
    for query in [
        "ev(mul(add(1, 2), 4), V)",
        "ev(mul(add(1, 2), 2), 6)",
        "ev(add(E, F), 3)",
        "ev(mul(E, 2), 7)",
        "ev(E, V)",
    ] {
        for words in [
            "",
            "guess",
            "select=rightmost",
            "search=breadth",
            "search=iterative",
        ] {
            assert_eq!(
                checker::check(
                    &rules(),
                    &trace(RULES, query, &format!("{words} max-steps=60")),
                    true
                ),
                Ok(()),
                "{query} {words}"
            );
        }
    }
}

#[test]
fn the_checker_rejects_wrong_and_unknown_steps() {
    let right = trace(RULES, "ev(add(1, 2), V)", "").to_string();
    for (part, damaged) in [
        ("\"V\":\"3\"", "\"V\":\"4\""),
        ("\"A_1\":\"1\"", "\"A_1\":\"2\""),
        ("\"clause\":2", "\"clause\":3"),
        ("condition", "magic"),
        ("\"sigma_hat\":{}", "\"sigma_hat\":{\"A_1\":\"1\"}"),
    ] {
        assert!(right.contains(part), "{part}");
        assert!(
            checker::check(
                &rules(),
                &serde_json::from_str(&right.replace(part, damaged)).unwrap(),
                true
            )
            .is_err(),
            "{damaged}"
        );
    }
    assert!(
        checker::check(&[], &trace("", "atom(a)", ""), true)
            .is_err_and(|why| why.contains("does not know"))
    );
}
