//! `--depth`: which goals it cuts off, and that nothing is concluded from those.

mod support;

use support::{answers, run_in, solve};

/// `deep` holds, but only after five steps.
const PROGRAM: &str = "deep :- d1. d1 :- d2. d2 :- d3. d3 :- d4. d4.
    nat(z). nat(s(N)) :- nat(N).
    q(a). q(b).
    slow(a) :- deep. slow(b).
    first(X) :- slow(X), !. first(c).
    late(a) :- deep, !. late(b).
    branch(a) :- deep, (! ; true). branch(b).
    local(a) :- deep, call(!). local(b).
    raises(a) :- deep, throw(e). raises(b).";

/// The answers, and the limit that was reached or else the end.
fn outcome(program: &str, query: &str, depth: &str) -> (Vec<String>, String) {
    let json = solve(program, query, &["--depth", depth, "--format", "json"]).json();
    let end = json["limit"].as_str().or(json["end"].as_str()).unwrap();
    (answers(program, query, &["--depth", depth]), end.to_owned())
}

fn assert_cut_off(program: &str, query: &str, depth: &str, expected: &[&str]) {
    let (found, end) = outcome(program, query, depth);
    assert_eq!(found, expected, "{query}");
    assert_eq!(end, "depth", "{query}");
}

#[test]
fn only_a_goal_with_a_step_to_make_is_cut_off() {
    for (query, depth, code, end) in [
        ("deep", "5", 0, "exhausted"),
        ("deep", "4", 3, "depth"),
        ("q(c)", "0", 1, "exhausted"),
        ("q(a)", "0", 3, "depth"),
        ("q(X), X = c", "1", 1, "exhausted"),
        ("q(X), X = b", "1", 3, "depth"),
        ("q(X), member(X, [c, d])", "1", 1, "exhausted"),
        ("q(X), member(X, [b, d])", "1", 3, "depth"),
        ("maplist(q, [a, b, a, b])", "1", 0, "exhausted"),
        ("\\+ q(c)", "1", 0, "exhausted"),
        ("\\+ q(c)", "0", 3, "depth"),
        ("q(X), Y is X + 1", "1", 2, "error"),
    ] {
        assert_eq!(outcome(PROGRAM, query, depth).1, end, "{query} at {depth}");
        assert_eq!(
            solve(PROGRAM, query, &["--depth", depth]).code,
            code,
            "{query} at {depth}"
        );
    }
    let json = solve(PROGRAM, "deep", &["--depth", "4", "--format", "json"]).json();
    assert_eq!(json["end"], "step-limit");
    assert_eq!(json["steps"].as_array().unwrap().len(), 4);
}

#[test]
fn an_inner_search_that_is_cut_off_decides_nothing() {
    for query in [
        "\\+ deep",
        "\\+ \\+ deep",
        "findall(X, slow(X), L)",
        "findall(X, slow(X), [a, b])",
        "bagof(X, slow(X), L)",
        "setof(X, nat(X), L)",
        "aggregate_all(count, nat(_), N)",
        "\\+ aggregate_all(count, nat(_), 0)",
        "forall(slow(X), X = b)",
        "forall(q(X), slow(X))",
        "\\+ forall(q(X), slow(X))",
    ] {
        assert_cut_off(PROGRAM, query, "4", &[]);
    }
}

#[test]
fn another_branch_may_decide_an_inner_search() {
    for query in [
        "\\+ \\+ slow(_)",
        "forall(true, slow(_))",
        "\\+ forall(slow(X), X = a)",
        "\\+ forall(member(X, [a, c]), slow(X))",
    ] {
        assert_cut_off(PROGRAM, query, "4", &["yes"]);
    }
}

#[test]
fn what_a_negation_might_never_reach_neither_raises_nor_halts_nor_writes() {
    for action in ["throw(e)", "X is a", "halt", "write(reached)"] {
        let query = format!("\\+ (deep ; {action})");
        assert_cut_off(PROGRAM, &query, "4", &[]);
        let json = solve(PROGRAM, &query, &["--depth", "4", "--format", "json"]).json();
        assert_eq!(json["output"], "");
    }
}

#[test]
fn what_a_branch_might_have_pruned_gives_no_answer() {
    for query in [
        "first(X)",
        "late(X)",
        "branch(X)",
        "once(slow(X))",
        "(deep -> X = a ; X = b)",
        "(\\+ deep -> X = a ; X = b)",
        "catch(raises(X), e, X = c)",
        "catch(\\+ \\+ raises(_), e, X = c)",
    ] {
        assert_cut_off(PROGRAM, query, "4", &[]);
    }
    // Those alternatives that no cut could reach are still searched.
    assert_cut_off(PROGRAM, "local(X)", "4", &["X = b"]);
    assert_cut_off(PROGRAM, "first(X) ; X = d", "4", &["X = d"]);
}

#[test]
fn what_a_branch_might_have_asserted_is_not_taken_to_be_missing() {
    let program = format!(
        ":- dynamic seen/0, kept/0. kept. {PROGRAM}
        mark :- deep, assertz(seen), retract(kept), assertz(new), fail. mark."
    );
    for query in [
        "mark, \\+ seen",
        "mark, kept",
        "mark, \\+ new",
        "mark, clause(kept, _)",
    ] {
        assert_cut_off(&program, query, "4", &[]);
    }
    assert_cut_off(&program, "mark, q(a)", "4", &["yes"]);
    assert_cut_off(&program, "slow(X), kept", "4", &["X = b"]);
}

#[test]
fn no_view_says_that_a_cut_off_goal_fails() {
    for query in ["deep", "\\+ deep", "findall(a, deep, L)"] {
        for view in [
            "trace",
            "tree",
            "ports",
            "derivation",
            "refutation",
            "proof",
        ] {
            let said = solve(PROGRAM, query, &["--depth", "4", "--view", view]).out;
            let says_failure = said.to_lowercase().contains("fail") || said.contains('✗');
            assert!(said.contains('⋮') && !says_failure, "{said}");
        }
    }
}

#[test]
fn a_call_whose_own_search_is_whole_still_has_its_fail_port() {
    let program = format!("r(a). r(b) :- fail. {PROGRAM}");
    let said = solve(&program, "r(X), deep", &["--depth", "3", "--view", "ports"]).out;
    assert!(
        said.contains("Unknown: (1) deep") && said.contains("Fail: (1) r(X)"),
        "{said}"
    );
}

#[test]
fn a_lesson_cannot_claim_the_end_of_a_search_that_was_cut_off() {
    let folder = tempfile::tempdir().unwrap();
    for (query, results, is_right) in [
        ("deep", "=> fail", false),
        ("deep", "=> never ends", false),
        ("slow(X)", "=> X = b\n=> no more", false),
        ("q(c)", "=> fail", true),
        ("nat(X)", "=> X = z\n=> X = s(z)\n=> never ends", true),
    ] {
        let lesson = format!(
            "# Depth\n\n```prolog\n{PROGRAM}\n```\n\n\
             ```query depth=2\n?- {query}.\n{results}\n```\n"
        );
        std::fs::write(folder.path().join("depth.md"), lesson).unwrap();
        let checked = run_in(folder.path(), &["check", "depth.md"], "");
        let tally = format!("1 exercises, {} wrong", u8::from(!is_right));
        assert!(
            checked.out.contains(&tally),
            "{query}: {}{}",
            checked.out,
            checked.err
        );
    }
}
