//! Directives run once each and in order, as SWI-Prolog runs them.

mod support;

use support::{answers, run, solve};

/// Programs with what they print.
const SCRIPTS: [(&str, &str); 10] = [
    (
        ":- dynamic n/1.\nn(0).\n:- retractall(n(_)).\n:- assertz(n(1)).\n\
         :- member(X, [a, b]), write(X).\n:- fail.\n\
         :- initialization(main).\nmain :- member(X, [c, d]), n(N), write(X-N).",
        "ac-1",
    ),
    (
        ":- initialization(main).\nmain :- member(X, [a, b]), write(X).",
        "a",
    ),
    (
        ":- initialization(write(last)).\n:- write(first).\n:- initialization(write(now), now).",
        "firstnowlast",
    ),
    (
        ":- retractall(n(_)).\nn(1).\n:- asserta(n(0)).\nn(2).\n:- forall(n(X), write(X)).",
        "012",
    ),
    (
        ":- discontiguous p/1.\np(1).\n:- forall(p(X), write(X)).\np(2).\n\
         :- forall(p(X), write(X)).",
        "112",
    ),
    (":- write(a), _ is foo + 1.\n:- write(b).", "ab"),
    (":- write(a).\n:- write(b), halt.\n:- write(c).", "ab"),
    (
        ":- member(X, [a, b]), write(X).\n:- halt.\n:- write(c).",
        "a",
    ),
    (":- assertz(n(1)), assertz(n(2)).\n:- n(X), write(X).", "1"),
    (
        ":- dynamic c/1.\nc(0).\nup :- retract(c(N)), M is N + 1, assertz(c(M)).\n:- up.\n:- up.\n\
         :- c(N), write(N).",
        "2",
    ),
];

#[test]
fn each_directive_runs_once_and_in_order() {
    for (script, printed) in SCRIPTS {
        assert_eq!(
            run(&["solve", "-", "--format", "json"], script).json()["output"],
            printed,
            "{script}"
        );
    }
}

#[test]
#[ignore = "needs swipl"]
fn swi_prolog_prints_the_same() {
    let folder = tempfile::tempdir().unwrap();
    for (script, printed) in SCRIPTS {
        let file = folder.path().join("script.pl");
        std::fs::write(&file, script).unwrap();
        let mut swipl = std::process::Command::new("swipl");
        let output = swipl
            .args(["-q", "-f", "none", "-g", "halt"])
            .arg(&file)
            .output()
            .unwrap();
        assert_eq!(
            String::from_utf8_lossy(&output.stdout).replace('\n', ""),
            printed,
            "{script}"
        );
    }
}

#[test]
fn a_directive_that_fails_or_raises_an_error_gets_a_warning() {
    let errors = run(
        &["solve", "-"],
        ":- fail.\n:- _ is foo + 1.\n:- nothing.\n:- concat(a, b, _).\n:- 1 = 2.",
    )
    .err;
    let warnings: Vec<&str> = errors
        .lines()
        .filter(|line| line.contains("warning"))
        .collect();
    assert_eq!(warnings.len(), 5, "{errors}");
    for (warning, part) in warnings.iter().zip([
        "fails",
        "type_error(evaluable",
        "nothing/0",
        "concat/3",
        "fails",
    ]) {
        assert!(warning.contains(part), "{warning}");
    }
}

#[test]
fn a_lone_goal_is_a_query_with_all_its_answers() {
    let json = run(
        &["solve", "-", "--format", "json"],
        ":- dynamic p/1.\np(1).\n:- p(X).\np(2).",
    )
    .json();
    assert_eq!(json["answers"].as_array().unwrap().len(), 2);
}

#[test]
fn beside_a_query_the_directives_that_set_the_program_up_still_run() {
    assert_eq!(answers(SCRIPTS[0].0, "n(X)", &[]), ["X = 1"]);
    assert_eq!(
        answers(SCRIPTS[3].0, "n(X)", &[]),
        ["X = 0", "X = 1", "X = 2"]
    );
    let fill = "fill :- forall(member(X, [a, b]), assertz(n(X))).\n:- initialization(fill).";
    assert_eq!(answers(fill, "n(X)", &[]), ["X = a", "X = b"]);
    assert_eq!(
        run(
            &["solve", "-", "--view", "answers"],
            format!("{fill}\n?- n(b).")
        )
        .out,
        "yes\nno more answers\n"
    );
}

#[test]
fn beside_a_query_a_directive_that_writes_changes_nothing_and_is_reported() {
    let run = solve(
        ":- dynamic n/1.\n:- assertz(n(1)), write(hello).",
        "n(X)",
        &["--format", "json"],
    );
    assert_eq!((run.code, run.json()["output"].as_str()), (1, Some("")));
    assert!(
        run.err.contains(":2:1: warning: this goal is not run"),
        "{}",
        run.err
    );
    let said = solve(
        ":- dynamic n/1.\n:- write(hello), assertz(n(1)).",
        "n(1)",
        &[],
    )
    .out;
    assert!(
        said.contains("was not run") && !said.contains("follow"),
        "{said}"
    );
}

#[test]
fn clauses_keep_the_numbers_of_their_places_in_the_file() {
    let json = solve(
        ":- asserta(n(0)).\nn(1).\np(a).",
        "p(X), n(1)",
        &["--format", "json"],
    )
    .json();
    let clauses: Vec<_> = json["steps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| &step["clause"])
        .collect();
    assert_eq!(clauses, [2, 3, 1]);
}

#[test]
fn a_directive_that_never_ends_is_stopped() {
    let run = solve(
        "r :- r.\n:- assertz(n(1)), r.\n:- retractall(n(_)).",
        "n(X)",
        &[],
    );
    assert!(
        run.err.contains("stopped at a limit")
            && run.err.contains(":3:1: warning: this directive is not run"),
        "{}",
        run.err
    );
}
