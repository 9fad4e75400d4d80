//! Printing, unification and each step of a search, against their definitions.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;
use sigmahat::{Ending, Options};

use crate::checker::{self, Clause};
use crate::options;
use crate::strategies::{PureProgram, awkward_term, equations, pure_program};
use crate::terms::{Bindings, OccurCheck, Term};

/// A tree counts as finite if it is exhausted within this many resolvents.
const FEW_STEPS: u32 = 25;
/// Iterative deepening visits the nodes of such a tree many times, but needs no more than this.
const MANY_STEPS: u32 = 2000;

/// An evaluator of expressions, as inference rules with side conditions.
const RULES: &str = "\
--- (num) if nat(N)
ev(N, N)

ev(A, I)  ev(B, J)
--- (sum) if N = I + J
ev(add(A, B), N)

ev(A, I)  ev(B, J)
--- (prod) if N = I * J, 0 < N
ev(mul(A, B), N)";

fn seeded_cases() -> ProptestConfig {
    ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded_cases())]

    /// A term equals its printed form if unifying the two only takes the rule `delete`.
    #[test]
    fn printing_and_parsing_round_trip(arguments in vec(awkward_term(), 5)) {
        let written = format!("t(V, {})", arguments.join(", "));
        let printed = sigmahat::parse(&written, &Options::new()).unwrap();
        let rules = sigmahat::unify(&format!("{written} = {printed}"), &Options::new())
            .map(|unification| unification.rules())
            .map_err(|error| error.to_string());
        prop_assert_eq!(rules, Ok(vec!["delete"]), "{}", printed);
    }

    #[test]
    fn both_orders_find_a_most_general_unifier_in_solved_form(
        equations in equations(&["X", "Y", "Z", "W"])
    ) {
        let written: Vec<String> = equations.iter().map(|(a, b)| format!("{a} = {b}")).collect();
        let left = Term::tuple(equations.iter().map(|(left, _)| Term::read(left)));
        let right = Term::tuple(equations.iter().map(|(_, right)| Term::read(right)));
        let expected = Bindings::default().unify(&left, &right);
        let variables = Term::read("t(X, Y, Z, W)");
        for order in ["order=leftmost", "order=rightmost"] {
            let mgu = sigmahat::unify(&written.join(", "), &options(order)).unwrap().mgu().unwrap();
            prop_assert_eq!(mgu.is_some(), expected.is_some());
            if let (Some(mgu), Some(expected)) = (mgu.map(read_bindings), &expected) {
                prop_assert!(mgu.variants(&variables, expected, &variables));
                prop_assert!(is_in_solved_form(&mgu));
            }
        }
    }

    #[test]
    fn every_recorded_step_passes_the_checker(program in pure_program()) {
        for (words, occur_check) in [
            ("", OccurCheck::On),
            ("select=rightmost", OccurCheck::On),
            ("bind=goal", OccurCheck::On),
            ("search=breadth", OccurCheck::On),
            ("search=iterative select=rightmost", OccurCheck::On),
            ("no-occur-check", OccurCheck::Off),
            ("coinductive", OccurCheck::Off),
        ] {
            let trace = trace(&program.text, &program.query, &format!("{words} max-steps=8"));
            let checked = checker::check(&program.clauses, &trace, occur_check);
            prop_assert_eq!(checked, Ok(()), "{}", words);
        }
    }

    #[test]
    fn the_steps_of_an_inner_search_pass_the_checker(program in pure_program()) {
        let query = format!("findall(a, ({}), _)", program.query);
        let inner = &trace(&program.text, &query, "max-steps=8")["inner_searches"][0];
        prop_assert_eq!(checker::check(&program.clauses, inner, OccurCheck::On), Ok(()));
        let alone = trace(&program.text, &program.query, "max-steps=8");
        prop_assert_eq!(&inner["steps"], &alone["steps"]);
    }

    #[test]
    fn selection_and_search_rules_agree_on_a_finite_tree(program in pure_program()) {
        let Some(expected) = all_answers(&program, "", FEW_STEPS) else {
            return Ok(());
        };
        let variables = if program.query.contains("X_1") {
            Term::read("t(A, X, X_1)")
        } else {
            Term::read("t(A, X)")
        };
        // These explore the same tree, so they must come to its end too.
        for words in ["search=breadth", "search=iterative", "bind=goal"] {
            let found = all_answers(&program, words, MANY_STEPS);
            let agree = found.is_some_and(|found| are_same_answers(&expected, found, &variables));
            prop_assert!(agree, "{}", words);
        }
        // Another selection rule gives another tree, which may be infinite.
        for words in ["select=rightmost", "select=rightmost search=breadth"] {
            if let Some(found) = all_answers(&program, words, FEW_STEPS) {
                prop_assert!(are_same_answers(&expected, found, &variables), "{}", words);
            }
        }
    }
}

#[test]
fn steps_by_side_conditions_pass_the_checker() {
    let queries = [
        "ev(mul(add(1, 2), 4), V)",
        "ev(mul(add(1, 2), 2), 6)",
        "ev(add(E, F), 3)",
        "ev(mul(E, 2), 7)",
        "ev(E, V)",
    ];
    let settings = [
        "",
        "guess",
        "select=rightmost",
        "search=breadth",
        "search=iterative",
    ];
    for query in queries {
        for words in settings {
            let trace = trace(RULES, query, &format!("{words} max-steps=60"));
            let checked = checker::check(&rules_as_clauses(), &trace, OccurCheck::On);
            assert_eq!(checked, Ok(()), "{query} {words}");
        }
    }
}

/// The other tests would mean nothing if the checker let everything pass.
#[test]
fn the_checker_rejects_wrong_and_unknown_steps() {
    let right = trace(RULES, "ev(add(1, 2), V)", "").to_string();
    for (part, damaged) in [
        (r#""V":"3""#, r#""V":"4""#),
        (r#""A_1":"1""#, r#""A_1":"2""#),
        (r#""clause":2"#, r#""clause":3"#),
        ("condition", "magic"),
        (r#""sigma_hat":{}"#, r#""sigma_hat":{"A_1":"1"}"#),
    ] {
        assert!(right.contains(part), "{part}");
        let wrong = serde_json::from_str(&right.replace(part, damaged)).unwrap();
        let checked = checker::check(&rules_as_clauses(), &wrong, OccurCheck::On);
        assert!(checked.is_err(), "{damaged}");
    }
    let checked = checker::check(&[], &trace("", "atom(a)", ""), OccurCheck::On);
    assert!(checked.is_err_and(|reason| reason.contains("does not know")));
}

/// [`RULES`] for the checker. The side conditions come after the premises.
fn rules_as_clauses() -> Vec<Clause> {
    let clauses = [
        "ev(N, N); nat(N)",
        "ev(add(A, B), N); ev(A, I); ev(B, J); N = I + J",
        "ev(mul(A, B), N); ev(A, I); ev(B, J); N = I * J; 0 < N",
    ];
    let read = |clause: &str| clause.split(';').map(Term::read).collect();
    clauses.map(read).to_vec()
}

/// The JSON of a search.
fn trace(program: &str, query: &str, words: &str) -> Value {
    let mut trace = sigmahat::solve(program, query, &options(words)).unwrap();
    serde_json::from_str(&trace.json().unwrap()).unwrap()
}

/// None if the tree is not exhausted within `max_steps`.
fn all_answers(program: &PureProgram, words: &str, max_steps: u32) -> Option<Vec<Bindings>> {
    let options = options(&format!("{words} max-steps={max_steps} answers=1000"));
    let mut trace = sigmahat::solve(&program.text, &program.query, &options).unwrap();
    if trace.ending() != Ending::Exhausted {
        return None;
    }
    let answers = trace.answers().unwrap();
    Some(answers.into_iter().map(read_bindings).collect())
}

/// Whether the answers are the same, as often, in any order and up to a renaming.
fn are_same_answers(expected: &[Bindings], mut found: Vec<Bindings>, variables: &Term) -> bool {
    for answer in expected {
        let is_same = |other: &Bindings| answer.variants(variables, other, variables);
        let Some(partner) = found.iter().position(is_same) else {
            return false;
        };
        found.remove(partner);
    }
    found.is_empty()
}

/// Whether no bound variable occurs in any of the values.
fn is_in_solved_form(unifier: &Bindings) -> bool {
    let mut in_values = unifier.values.values().flat_map(Term::variables);
    in_values.all(|name| !unifier.binds(&name))
}

fn read_bindings(written: impl IntoIterator<Item = (String, String)>) -> Bindings {
    let read = |(name, value): (String, String)| (name, Term::read(&value));
    written.into_iter().map(read).collect()
}
