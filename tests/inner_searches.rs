//! Inner searches in the trace and in JSON, and runs of failed heads in the trace.

mod support;

use serde_json::{Value, json};
use support::solve;

const PROGRAM: &str = "n(1). n(2). n(3).
    odd(1). odd(3).
    even(X) :- n(X), \\+ odd(X).
    liar :- \\+ liar.";

/// The indentation and the number of each line of the trace that resolves with a clause.
fn resolutions(query: &str) -> Vec<(usize, u32)> {
    let trace = solve(PROGRAM, query, &[]).out;
    let resolution = |line: &str| {
        let mut words = line.trim().strip_prefix("clause ")?.split_whitespace();
        let number = words.next()?.parse().ok()?;
        let indentation = line.len() - line.trim_start().len();
        words
            .next()?
            .starts_with('σ')
            .then_some((indentation, number))
    };
    trace.lines().filter_map(resolution).collect()
}

fn json_of(query: &str, flags: &[&str]) -> Value {
    solve(PROGRAM, query, &[&["--format", "json"], flags].concat()).json()
}

#[test]
fn the_trace_has_each_inner_search_once_and_in_place() {
    let evens = [(4, 6), (4, 1), (8, 4), (4, 2), (4, 3), (8, 5)];
    for query in [
        "findall(X, even(X), L)",
        "setof(X, even(X), L)",
        "aggregate_all(count, even(X), N)",
        "forall(even(X), true)",
        "\\+ (even(X), fail)",
    ] {
        assert_eq!(resolutions(query), evens, "{query}");
    }
    // This call has two answers, and one search.
    assert_eq!(resolutions("bagof(a, odd(X), L)"), [(4, 4), (4, 5)]);
    assert_eq!(resolutions("include(even, [1, 2], L), n(1)"), [(0, 1)]);
}

#[test]
fn json_says_where_each_inner_search_belongs_and_how_it_ended() {
    let document = json_of("n(3), findall(X, even(X), L)", &[]);
    let fields = |search: &Value| {
        let names = ["id", "search", "parent", "step", "kind", "goal", "end"];
        Value::from_iter(names.map(|name| search[name].clone()))
    };
    let searches = document["inner_searches"].as_array().unwrap();
    assert_eq!(
        Value::from_iter(searches.iter().map(fields)),
        json!([
            [1, 0, 3, 4, "findall", ["even(X)"], "exhausted"],
            [2, 1, 2, 3, "negation", ["odd(1)"], "decided"],
            [3, 1, 4, 5, "negation", ["odd(2)"], "exhausted"],
            [4, 1, 6, 7, "negation", ["odd(3)"], "decided"],
        ])
    );
    assert_eq!(
        searches[0]["answers"],
        json!([{"step": 5, "bindings": {"X": "2"}}])
    );

    let raised = json_of("\\+ throw(e)", &[]);
    assert_eq!(raised["inner_searches"][0]["end"], "error");
    for flags in [["--depth", "2"], ["--max-steps", "2"]] {
        let stopped = &json_of("liar", &flags)["inner_searches"][0];
        assert_eq!(
            (&stopped["step"], &stopped["end"]),
            (&Value::Null, &json!("unfinished"))
        );
    }
}

#[test]
fn json_has_no_new_field_without_an_inner_search_to_list() {
    for (query, flags) in [
        ("member(X, [a])", &[][..]),
        ("even(X)", &["--view", "answers"]),
    ] {
        assert_eq!(json_of(query, flags).get("inner_searches"), None);
    }
}

#[test]
fn an_inner_search_that_is_too_large_ends_the_list_and_not_the_document() {
    let doubling: Vec<String> = (1..=40)
        .map(|n| format!("X{n} = f(X{0}, X{0})", n - 1))
        .collect();
    let program = format!("{PROGRAM} big :- {}.", doubling.join(", "));
    let run = solve(&program, "\\+ odd(2), \\+ \\+ big", &["--format", "json"]);
    let document = run.json();
    assert_eq!(run.code, 0);
    assert_eq!(document["inner_searches_truncated"], true);
    assert_eq!(document["inner_searches"].as_array().unwrap().len(), 2);
}

#[test]
fn searches_nested_without_end_are_listed_to_a_stated_depth() {
    for view in ["trace", "ports"] {
        let said = solve(PROGRAM, "liar", &["--max-steps", "20000", "--view", view]).out;
        assert!(
            said.lines().count() < 200 && said.contains("more than 50 deep"),
            "{said}"
        );
    }
}

#[test]
fn a_run_of_failed_heads_is_one_line_unless_each_is_asked_for() {
    let failures = |query: &str, flags: &[&str]| -> Vec<String> {
        let trace = solve(PROGRAM, query, flags).out;
        let lines = trace
            .lines()
            .filter(|line| line.starts_with("clause") && line.contains("fail"));
        lines.map(str::to_owned).collect()
    };
    assert_eq!(
        failures("n(3)", &[]),
        ["clauses 1 and 2 fail (3 ≠ 1, 3 ≠ 2)"]
    );
    assert_eq!(failures("n(4)", &[]).len(), 1);
    assert_eq!(failures("n(4)", &["--failed-heads"]).len(), 3);
    assert_eq!(failures("n(2)", &[]), failures("n(2)", &["--failed-heads"]));
}
