//! Input is read as it was meant, or refused: never taken for something else in silence.

mod support;

use support::{answers, run, solve};

fn error_lines(errors: &str) -> Vec<&str> {
    errors
        .lines()
        .filter(|line| line.contains(": error:"))
        .map(|line| line.split(':').nth(1).unwrap())
        .collect()
}

#[test]
fn a_problem_may_be_written_as_a_goal() {
    for problem in [
        "?- k(X) = k(c).",
        "?-k(X) = k(c)",
        ":- k(X) = k(c), X = X.",
        "← k(X) = k(c)",
        "?-(X) = ?-(c)",
    ] {
        assert_eq!(
            run(&["unify", problem, "--format", "json"], "").json()["mgu"]["X"],
            "c",
            "{problem}"
        );
    }
}

#[test]
fn only_a_mark_may_stand_before_the_empty_goal() {
    assert_eq!(solve("p.", "?- □", &[]).code, 0);
    assert_eq!(solve("p.", "q □", &[]).code, 2);
}

#[test]
fn a_single_sided_rule_is_refused_by_name() {
    let run = solve(
        "p(1).\nleast(A, B, M), A =< B => M = A.\nleast(_, B, M) => M = B.",
        "least(1, 2, M)",
        &[],
    );
    assert_eq!((run.code, error_lines(&run.err)), (2, vec!["2", "3"]));
    assert!(run.err.contains("single-sided"), "{}", run.err);
    assert_eq!(
        answers(":- op(700, xfx, =>).\nrain => wet.", "rain => X", &[]),
        ["X = wet"]
    );
}

#[test]
fn a_clause_or_a_directive_may_be_written_as_a_term() {
    assert_eq!(
        answers(
            "q(a).\n:-(p(X), q(X)).\n:-(r(X), (p(X), q(X))).",
            "r(X)",
            &[]
        ),
        ["X = a"]
    );
    assert_eq!(answers("", ":-(H, B) = (a :- b)", &[]), ["B = b, H = a"]);
    for directive in [
        ":-(dynamic(d/0)).",
        "(:- dynamic d/0).",
        "':-'(dynamic(d/0)).",
    ] {
        assert_eq!(
            answers(directive, "predicate_property(d, dynamic)", &[]),
            ["yes"],
            "{directive}"
        );
    }
}

#[test]
fn a_stray_comma_between_heads_is_blamed_on_its_own_clause() {
    for program in [
        "p(X) :- a(X).\na(X), b(X).\nq(X, X).",
        "p(X) :- a(X).\na(1), b(2).",
        "p(1).\np(2), p(3).\np(4).",
    ] {
        let run = solve(program, "p(X)", &[]);
        assert_eq!(
            (run.code, error_lines(&run.err)),
            (2, vec!["2"]),
            "{}",
            run.err
        );
    }
}
