//! What scripts rely on: JSON, exit codes, messages and files.

mod support;

use serde_json::json;
use support::{answers, run, run_in, solve};

const SUM: &str = "sum(0, Y, Y).\nsum(s(X), Y, s(Z)) :- sum(X, Y, Z).\n";

#[test]
fn json_has_exactly_the_documented_fields() {
    let unified = json!({
        "version": 1,
        "variables": ["x"],
        "problem": [["f(a)", "f(x)"]],
        "steps": [
            {"rule": "decompose", "equation": 0, "result": [["a", "x"]]},
            {"rule": "swap", "equation": 0, "result": [["x", "a"]]}
        ],
        "outcome": "unified",
        "mgu": {"x": "a"}
    });
    assert_eq!(
        run(&["unify", "f(a) = f(x)", "--format", "json"], "").json(),
        unified
    );
    let failed = run(&["unify", "-", "--format", "json"], "X ?= f(X)").json();
    assert_eq!(
        (&failed["steps"], &failed["outcome"], &failed["mgu"]),
        (
            &json!([{"rule": "occur-check", "equation": 0, "result": null}]),
            &json!("failed"),
            &json!(null)
        )
    );
    let solved = json!({
        "version": 1,
        "goal": ["sum(0, 0, N)"],
        "steps": [
            {
                "id": 1, "parent": 0, "selected": 0, "clause": 1,
                "variant": {"head": "sum(0, Y_1, Y_1)", "body": []},
                "sigma": {"Y_1": "0", "N": "0"}, "sigma_hat": {"N": "0"}, "resolvent": []
            },
            {
                "id": 2, "parent": 0, "selected": 0, "clause": 2,
                "variant": {"head": "sum(s(X_1), Y_1, s(Z_1))", "body": ["sum(X_1, Y_1, Z_1)"]},
                "failure": "conflict"
            }
        ],
        "answers": [{"step": 1, "bindings": {"N": "0"}}],
        "output": "",
        "end": "exhausted"
    });
    assert_eq!(
        solve(SUM, "sum(0, 0, N)", &["--format", "json"]).json(),
        solved
    );
    let only_answers = solve(
        SUM,
        "sum(_A, 0, N)",
        &["--format", "json", "--view", "answers", "--answers", "1"],
    )
    .json();
    assert_eq!(
        (
            only_answers.get("steps"),
            &only_answers["answers"][0]["bindings"],
            &only_answers["end"]
        ),
        (None, &json!({"N": "0"}), &json!("answer-limit"))
    );
}

#[test]
fn exit_codes_tell_no_from_unknown() {
    let code = |program, query, flags: &[&str]| solve(program, query, flags).code;
    assert_eq!(
        ["x = a", "a = b", "f(x"].map(|problem| run(&["unify", problem], "").code),
        [0, 1, 2]
    );
    assert_eq!(
        [
            code("p.", "p", &[]),
            code("p.", "fail", &[]),
            code("p", "p", &[]),
            code("p :- p.", "p", &[])
        ],
        [0, 1, 2, 3]
    );
    assert_eq!(code("p. p :- p.", "p", &["--answers", "5000"]), 0);
    // Two steps are enough, so a limit of two is not reached.
    assert_eq!(
        ["1", "2"].map(|steps| code("p :- q. q :- fail.", "p", &["--max-steps", steps])),
        [3, 1]
    );
    let raised = solve("p(1). p(a).", "p(X), Y is X + 1", &["--view", "answers"]);
    assert!(
        raised.code == 2
            && raised.out.contains("{X ↦ 1, Y ↦ 2}")
            && raised.err.contains("<query>:1:1: error:"),
        "{}",
        raised.err
    );
    let looping = solve(
        "r :- r. r.",
        "r",
        &["--view", "answers", "--max-steps", "50"],
    )
    .out;
    assert_eq!(
        looping,
        "unknown: stopped at the limit of 50 resolvents\n\
         This is a loop: r is a variant of its ancestor r, so the search never ends.\n"
    );
}

#[test]
fn errors_have_a_place_a_caret_and_plain_words() {
    let error = |program| solve(program, "p", &[]).err;
    assert_eq!(
        error("p(a).\nq(b)\nr(c).\n"),
        "<stdin>:2:5: error: this clause has no full stop\n    q(b)\n        ^\n"
    );
    for (program, words) in [
        ("p(a, f(b).", "1:2: error: this `(` is never closed"),
        ("p :- q,.", "1:7: error: a term is missing after `,`"),
        ("p([a, b).", "1:8: error: `)` does not close `[`"),
        (
            "p (a).",
            "1:3: error: there must be no space between `p` and its `(`",
        ),
        ("p('a).", "1:3: error: this quote is not closed"),
        (
            "p :-\n  q\n  r.",
            "2:4: error: a comma is missing at the end of this line",
        ),
        (
            "X :- p.",
            "1:1: error: the head of a clause cannot be a variable",
        ),
        (
            "p(é b).",
            "1:5: error: a comma or an operator is missing before `b`",
        ),
        (
            ":- functions(0/0, s/1).\np(s(0, 0)).",
            "2:1: error: s has arity 1 in Σ, but stands here with 2 arguments",
        ),
        (
            ":- predicates(p/1).\np(a) :- q(a).",
            "2:1: error: q is not in Π",
        ),
        (
            "a\n--- (r) if foo(x)\nb",
            "a side condition is nat(n), int(n), or an equation",
        ),
    ] {
        assert!(
            error(program).contains(words),
            "{program}: {}",
            error(program)
        );
    }
    assert!(
        run(&["unify", "f(x), y = a"], "")
            .err
            .contains("<equations>:1:1: error: this is not an equation")
    );
    assert!(
        run(&["solve", "missing.pl", "p"], "")
            .err
            .starts_with("missing.pl: error: cannot read this file")
    );
    assert!(run(&["solve", "-"], "p.").err.contains("there is no query"));
    assert!(run(&["unfiy"], "").err.contains("unify"));
}

#[test]
fn which_names_are_variables() {
    let variables = |arguments: &[&str]| {
        run(&[&["unify", "--format", "json"], arguments].concat(), "").json()["variables"].clone()
    };
    assert_eq!(
        variables(&["f(x, y', n) = f(z1, a, b)"]),
        json!(["x", "y'", "z1"])
    );
    assert_eq!(
        variables(&["f(X, y) = F(X1, X_1)"]),
        json!(["X", "X1", "X_1"])
    );
    assert_eq!(
        variables(&["f(x1, x_1, x₁, x') = f(L, E0, E, _)", "--vars", "x,E"]),
        json!(["x1", "x'", "E0", "E", "_A"])
    );
    assert_eq!(answers("P ← Q\nQ ←", "← P", &[]), ["yes"]);
    assert_eq!(
        answers("Parent(a, b) ←", "Parent(a, Who)", &[]),
        ["Who = b"]
    );
    let undeclared = solve(
        "sum(0, y, y).\nsum(s(x), y, s(z)) :- sum(x, y, z).",
        "sum(0, 0, n)",
        &[],
    );
    assert!(
        undeclared.code == 1 && undeclared.err.contains("`:- vars n, x, y, z.`"),
        "{}",
        undeclared.err
    );
    assert_eq!(solve("nat(z).", "nat(s(z))", &[]).err, "");
}

#[test]
fn explanations_say_where_and_why() {
    let failed = solve(
        "p(X) :- q(X, b).\np(_) :- fail.\nq(c, a).\nq(a, a).",
        "p(a)",
        &["--view", "answers"],
    )
    .out;
    assert!(
        failed.contains("the head of clause 4 does not unify with q(a, b) (conflict: b ≠ a)"),
        "{failed}"
    );
    assert!(
        solve("parent(a, b).\nf(X) :- parnet(X, _).", "f(a)", &[])
            .err
            .starts_with(
                "<stdin>:2:1: warning: there is no clause for parnet/2; did you mean parent/2?"
            )
    );
    assert!(
        solve("parent(a, b).", "parent(a)", &[])
            .err
            .contains("but there is parent/2")
    );
}

#[test]
fn ports_follow_the_box_model() {
    let ports = |program, query| {
        solve(program, query, &["--view", "ports"])
            .out
            .lines()
            .skip(1)
            .map(|line| line.to_owned() + "\n")
            .collect::<String>()
    };
    let expected = "Call: (1) p(Who)
  Call: (2) n(Who)
  Exit: (2) n(1)
  Call: (2) even(1)
  Fail: (2) even(1)
  Redo: (2) n(1)
  Exit: (2) n(2)
  Call: (2) even(2)
  Exit: (2) even(2)
Exit: (1) p(2)
answer {Who ↦ 2}
no more answers\n";
    assert_eq!(
        ports("p(X) :- n(X), even(X). n(1). n(2). even(2).", "p(Who)"),
        expected
    );
    // Nothing to the left of a cut is done again.
    let cut = ports("p :- n(_), !, fail. p. n(1). n(2).", "p");
    assert!(
        cut.contains("  Fail: (2) fail\n  Redo: (2) !\n  Fail: (2) !\nFail: (1) p\nno:"),
        "{cut}"
    );
}

#[test]
fn a_wrong_stated_result_fails_the_check() {
    let check = |body: &str| {
        run(
            &["check", "-"],
            format!("# L\n\n## P\n\n```prolog\nn(1). n(2).\n```\n\n{body}\n"),
        )
    };
    for (block, code) in [
        ("```unify\nf(x, y) = f(y, x)\n=> [y = x]\n```", 0),
        ("```unify\nf(x, y) = f(y, x)\n=> [x = a, y = a]\n```", 1),
        ("```unify\nf(x) = f(a)\n=> fail\n```", 1),
        ("```unify\nf(x) = g(a)\n=> []\n```", 1),
        ("```query\n?- n(X).\n=> [X = 1]\n```", 0),
        ("```query\n?- n(X).\n=> [X = 2]\n```", 1),
        ("```query\n?- n(X).\n=> [X = 1]\n=> no more\n```", 1),
        (
            "```query\n?- n(X).\n=> [X = 1]\n=> [X = 2]\n=> [X = 3]\n```",
            1,
        ),
        ("```query\n?- n(3).\n=> never ends\n```", 1),
        ("```query\n?- repeat, fail.\n=> fail\n```", 1),
        ("```query\n?- X = f(_, _).\n=> {X ↦ f(A, A)}\n```", 1),
        ("```apply\nf(x, y) under [x = y, y = a]\n=> f(a, a)\n```", 1),
        ("```query\n?- n(X\n=> fail\n```", 2),
        ("```qeury\n?- n(X).\n=> fail\n```", 2),
    ] {
        assert_eq!(check(block).code, code, "{block}\n{}", check(block).out);
    }
    let wrong = check("```query\n?- n(X).\n=> [X = 2]\n```").out;
    assert!(
        wrong.starts_with(
            "<stdin>:11:4: error: the stated result is `[X = 2]`, but answer 1 is {X ↦ 1}"
        ) && wrong.ends_with("1 exercises, 1 wrong\n"),
        "{wrong}"
    );
    assert!(
        check("```query selct=leftmost\n?- n(1).\n```")
            .err
            .starts_with("<stdin>:9:10: error: there is no option `selct`; did you mean `select`?")
    );
    assert!(
        check("```query\n?- n(1).\n=> yes")
            .err
            .contains("never closed")
    );
}

#[test]
fn front_matter_sets_defaults_and_a_broken_file_hides_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let lesson = "+++\nvars = [\"n\"]\nsearch = \"breadth\"\n+++\n# Урок\n\n```prolog\n\
                  r(n) :- r(n).\nr(a).\n```\n```query\n?- r(n).\n=> [n = a]\n```\n";
    std::fs::write(folder.path().join("b.md"), lesson).unwrap();
    std::fs::write(folder.path().join("a.md"), [0u8, 1, 2, 0, 0, 0, 255]).unwrap();
    std::fs::write(
        folder.path().join("c.md"),
        "+++\nversion = 99\n+++\n# Later\n",
    )
    .unwrap();
    let checked = run_in(folder.path(), &["check", "."], "");
    assert_eq!(
        (checked.code, checked.out.as_str()),
        (
            2,
            "counted as wrong: 2 errors outside the exercises\n1 exercises, 2 wrong\n"
        )
    );
    assert!(
        checked.err.contains("a.md: error: this is not a text file")
            && checked
                .err
                .contains("c.md:2:1: error: this lesson needs a newer sigmahat"),
        "{}",
        checked.err
    );
    assert!(
        run_in(folder.path(), &["."], "")
            .out
            .contains("Урок (1 exercise)")
    );
}

#[test]
fn files_read_alike_however_they_were_saved() {
    let clean = "% café\nfits('Zoë', file) :-\n\ttrue.\n?- fits(Who, What).\n";
    let utf16 = |to_bytes: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()
    };
    let saved: [(Vec<u8>, usize); 10] = [
        (format!("\u{feff}{clean}").into(), 0),
        (utf16(u16::to_le_bytes, &format!("\u{feff}{clean}")), 0),
        (utf16(u16::to_be_bytes, clean), 0),
        (clean.replace('\n', "\r\n").into(), 0),
        (clean.trim_end().replace('\n', "\r").into(), 0),
        (clean.chars().map(|character| character as u8).collect(), 1),
        (clean.replace(' ', "\u{a0}").into(), 1),
        (clean.replace('ë', "e\u{308}").into(), 1),
        (clean.replace("'Zoë'", "‘Zoë’").into(), 1),
        (
            clean
                .replace("'Zoë'", "‘Zoë’")
                .replace('-', "−")
                .replace("fi", "ﬁ")
                .into(),
            1,
        ),
    ];
    let expected = run(&["solve", "-"], clean).out;
    assert!(expected.contains("{Who ↦ 'Zoë', What ↦ file}"));
    for (bytes, warnings) in saved {
        let read = run(&["solve", "-"], bytes);
        assert_eq!(
            (&read.out, read.err.matches("warning: repaired").count()),
            (&expected, warnings),
            "{}",
            read.err
        );
    }
}

#[test]
fn ascii_output_has_no_other_byte() {
    for file in [
        "tests/examples/sum.pl",
        "tests/examples/creatures.pl",
        "tests/examples/evaluation.rules",
    ] {
        for view in [
            "trace",
            "derivation",
            "tree",
            "proof",
            "refutation",
            "ports",
            "answers",
        ] {
            let out = run(&["solve", file, "--view", view, "--ascii"], "").out;
            assert!(out.is_ascii() && out.contains("answers"), "{out}");
        }
    }
    assert!(
        run(&["--ascii", "unify", "x = f(x)"], "")
            .out
            .ends_with("occur-check  x in vars(f(x))\n")
    );
    for help in [&["--help"][..], &["solve", "--help"], &["unify", "--help"]] {
        assert!(run(help, "").out.is_ascii());
    }
}

#[test]
fn output_replaces_a_file_only_when_there_is_a_result() {
    let folder = tempfile::tempdir().unwrap();
    let read = || std::fs::read_to_string(folder.path().join("out.txt")).unwrap();
    assert_eq!(
        run_in(
            folder.path(),
            &["unify", "x = a", "--output", "out.txt"],
            ""
        )
        .out,
        ""
    );
    assert!(read().ends_with("mgu  [x = a]\n"));
    assert_eq!(
        run_in(folder.path(), &["unify", "x = ", "--output", "out.txt"], "").code,
        2
    );
    assert!(read().ends_with("mgu  [x = a]\n"));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_cut_in_another_order_lets_no_wrong_answer_through() {
    for search in ["breadth", "iterative"] {
        let refused = solve(
            "max(X, Y, X) :- X >= Y, !.\nmax(_, Y, Y).",
            "max(3, 2, M)",
            &["--search", search, "--view", "answers"],
        );
        assert!(
            refused.code == 2
                && !refused.out.contains('↦')
                && refused.err.contains("`max` uses `!`"),
            "{}",
            refused.out
        );
    }
}

#[test]
fn textbook_constants_that_were_read_as_variables_get_a_hint() {
    assert!(
        run(&["unify", "Knows(John, x) = Knows(y, Mary)"], "")
            .err
            .contains("x was read as a constant")
    );
}
