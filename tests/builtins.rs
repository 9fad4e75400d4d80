//! Ordinary Prolog: the built-ins, the library, the syntax, and faults that other tools have had.

#[path = "swi_prolog/batch.rs"]
#[allow(dead_code, reason = "tests/swi_prolog.rs uses the rest")]
mod batch;
mod support;

use support::{answers, run, solve};

const N: &str = "n(1). n(2). n(3).";

#[test]
fn every_row_of_the_table_holds() {
    let (queries, expected): (Vec<_>, Vec<_>) = batch::table()
        .iter()
        .map(|row| (row.query, row.expected))
        .unzip();
    let report = batch::differences(
        &queries,
        &expected,
        &batch::sigmahat(batch::TABLE_PROGRAM, &queries),
    );
    assert!(report.is_empty(), "{report}");
}

#[test]
fn nothing_is_left_half_substituted() {
    assert_eq!(answers(N, "f(X,Y) = f(g(Y),a)", &[]), ["X = g(a), Y = a"]);
}

#[test]
fn the_occur_check_covers_the_head_of_a_clause() {
    let run = solve("w(g(Z),Z).", "w(Y,Y)", &["--format", "json"]);
    assert_eq!(
        (run.code, run.json()["steps"][0]["failure"].as_str()),
        (1, Some("occur-check"))
    );
}

#[test]
fn fresh_variables_differ_from_each_other_and_from_the_users() {
    let json = solve("box(f(_)).", "box(A), box(B)", &["--format", "json"]).json();
    let [a, b] = ["A", "B"].map(|name| json["answers"][0]["bindings"][name].as_str().unwrap());
    assert_ne!(a, b);
    assert!(
        [a, b]
            .iter()
            .all(|value| value.starts_with("f(") && !["f(A)", "f(B)", "f(_)"].contains(value)),
        "{a} {b}"
    );
}

#[test]
fn every_view_keeps_the_name_of_a_query_variable() {
    for view in ["trace", "derivation", "tree", "refutation", "ports"] {
        let out = solve(N, "n(Who)", &["--view", view]).out;
        assert!(
            out.contains("n(Who)") && !out.contains("_G"),
            "{view}: {out}"
        );
    }
}

#[test]
fn a_cut_in_the_query_prunes_what_is_left_of_it() {
    assert_eq!(
        answers(N, "n(X), !, n(Y)", &[]),
        ["X = 1, Y = 1", "X = 1, Y = 2", "X = 1, Y = 3"]
    );
    let tree = solve(N, "n(X), !, n(Y)", &["--view", "tree"]).out;
    assert_eq!(tree.matches("pruned").count(), 2, "{tree}");
}

#[test]
fn a_cut_stays_inside_a_negation() {
    assert_eq!(
        answers(N, "n(X), \\+ (!, fail)", &[]),
        ["X = 1", "X = 2", "X = 3"]
    );
}

#[test]
fn no_binding_leaks_out_of_a_negation() {
    assert_eq!(answers(N, "\\+ f(X,a) = f(b,c), X = d", &[]), ["X = d"]);
}

#[test]
fn an_unbound_variable_under_a_negation_is_warned_of() {
    let run = solve("red(a). item(a). item(b).", "\\+ red(X), item(X)", &[]);
    assert_eq!(run.code, 1);
    assert!(run.err.contains("X was unbound under \\+"), "{}", run.err);
}

#[test]
fn a_loop_is_unknown_and_breadth_first_search_gets_past_it() {
    let run = solve("r :- r. r.", "r", &[]);
    assert_eq!(run.code, 3);
    assert!(run.out.contains("limit") && (run.out + &run.err).contains("loop"));
    assert_eq!(
        answers(
            "r :- r. r.",
            "r",
            &["--search", "breadth", "--answers", "1"]
        ),
        ["yes"]
    );
}

#[test]
fn a_missing_built_in_is_an_error_that_no_catch_hides() {
    for goal in [
        "open(f, read, _)",
        "read(_)",
        "dif(_, a)",
        "shell(a, _)",
        "write(file, a)",
        "\\+ concat(sun, _, sunday)",
        "predicate_property(concat(_, _, _), defined)",
        "clause(concat(_, _, _), _)",
        "_ is random(3)",
        "_ is popcount(3)",
    ] {
        let run = solve(N, &format!("catch({goal}, _, true)"), &[]);
        assert!(
            run.code == 2 && run.err.contains("SWI-Prolog"),
            "{goal}: {}",
            run.err
        );
    }
}

#[test]
fn cut_database_and_output_need_prologs_order() {
    for flags in [
        ["--search", "breadth"],
        ["--search", "iterative"],
        ["--select", "rightmost"],
    ] {
        for goal in [
            "n(X), !",
            "( n(X) -> true ; true )",
            "once(n(X))",
            "assertz(m(1))",
            "retractall(m(_))",
            "nl",
        ] {
            let run = solve(N, goal, &flags);
            assert!(
                run.code == 2 && run.err.contains("only has a meaning under"),
                "{goal} {flags:?}: {}",
                run.err
            );
        }
    }
}

#[test]
fn an_error_keeps_the_answers_before_it() {
    let run = solve(N, "n(X), Y is 1 / (2 - X)", &["--format", "json"]);
    let json = run.json();
    assert_eq!(
        (run.code, json["answers"].as_array().unwrap().len()),
        (2, 1)
    );
    assert_eq!(json["error"]["term"], "evaluation_error(zero_divisor)");
}

#[test]
fn halt_ends_the_run_and_keeps_the_output() {
    for halt in ["halt", "halt(0)"] {
        let program = format!(":- initialization(main).\nmain :- write(a), {halt}, write(b).");
        let run = run(&["solve", "-", "--format", "json"], program);
        assert_eq!(
            (
                run.code,
                run.json()["output"].as_str(),
                run.json()["end"].as_str()
            ),
            (0, Some("a"), Some("halt"))
        );
    }
}

#[test]
fn directives_are_accepted_and_set_the_meaning_of_double_quotes() {
    let head = ":- module(m, [p/1, op(200, xfx, of)]).\n:- use_module(library(lists)).\n\
                :- meta_predicate q(0).\n";
    for (flag, value) in [
        ("codes", "[97]"),
        ("chars", "[a]"),
        ("atom", "a"),
        ("string", "\"a\""),
    ] {
        let program = format!("{head}:- set_prolog_flag(double_quotes, {flag}).\np(\"a\" of b).");
        assert_eq!(
            answers(&program, "p(X of b)", &[]),
            [format!("X = {value}")]
        );
    }
}

#[test]
fn a_grammar_rule_or_a_predicate_is_declared_by_its_indicator() {
    assert_eq!(
        answers(
            ":- dynamic a//0, b/1.\na --> [].",
            "retract((a(_, _) :- _)), \\+ b(_)",
            &[]
        ),
        ["yes"]
    );
}

#[test]
fn a_files_own_predicate_replaces_the_librarys_only_for_the_file() {
    assert_eq!(
        answers(
            "append(_, _, mine).",
            "append([a], [b], X), union([a], [b], Y)",
            &[]
        ),
        ["X = mine, Y = [a, b]"]
    );
}

#[test]
fn singletons_and_undefined_predicates_are_warned_of() {
    let run = solve("parent(Child, _Other).", "parnet(a, b) ; parent(a)", &[]);
    assert_eq!(run.code, 1);
    for part in [
        ":1:8: warning: the variable Child",
        "did you mean parent/2?",
        "but there is parent/2",
    ] {
        assert!(run.err.contains(part), "{part}: {}", run.err);
    }
    assert!(!run.err.contains("variable _Other"));
}

#[test]
fn every_syntax_error_of_a_file_is_reported() {
    let run = solve(
        "a(1.\nb(2).\nc :- d e.\nf('x).\ng([1,]).\nh :- X <= 1.\ni('\\q').\nj(1)\nk.\n",
        "b(X)",
        &[],
    );
    let lines = run
        .err
        .lines()
        .filter(|line| line.contains(": error:"))
        .map(|line| line.split(':').nth(1).unwrap());
    assert_eq!(
        (run.code, lines.collect::<Vec<_>>()),
        (2, vec!["1", "3", "4", "5", "6", "7", "8"]),
        "{}",
        run.err
    );
}

#[test]
fn saved_forms_of_a_file_read_like_the_clean_one() {
    let clean = "fin('é').\np(X) :- fin(X).\n";
    let forms: [(Vec<u8>, usize); 7] = [
        (format!("\u{feff}{clean}").into(), 0),
        (
            format!("\u{feff}{clean}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect(),
            0,
        ),
        (clean.replace('\n', "\r\n").into(), 0),
        (
            clean
                .trim_end()
                .replace('\n', "\r")
                .replace(' ', "\t")
                .into(),
            0,
        ),
        (clean.chars().map(|character| character as u8).collect(), 1),
        (
            clean.replace('é', "e\u{301}").replace(' ', "\u{a0}").into(),
            1,
        ),
        ("ﬁn(‘é’).\np(X) :− fin(X).".into(), 1),
    ];
    for (bytes, warnings) in forms {
        let run = run(&["solve", "-", "p(X)", "--format", "json"], bytes);
        assert_eq!(run.json()["answers"][0]["bindings"]["X"], "é");
        assert_eq!(run.err.matches("warning:").count(), warnings, "{}", run.err);
    }
}
