//! What is said about a search is true: its verdict, its loops, its ports and its hints.

mod support;

use support::{run, solve};

const QR: &str = "q(a). q(b). r(b).
    p :- ( q(X) -> r(X) ).
    c(X) :- q(X), !, r(X).
    w(X) :- q(X), r(X).
    k(X) :- catch(t(X), e, r(X)).
    t(X) :- q(X), throw(e).";

const NAT: &str =
    "nat(z). nat(s(X)) :- nat(X). len([], 0). len([_|T], N) :- len(T, M), N is M + 1.";

const INTEGERS: &str = ":- vars n, m, k.
--- (neg) if int(n), n < 0\nneg(n)\n
--- (root) if int(n), n * n = 4\nroot(n)\n
--- (small) if nat(n), nat(k), m = n + k, m < 2\nsmall(n, k, m)\n
--- (same) if n = m\nsame(n, m)\n
--- (int) if int(n)\nvalue(n)\n
value(n)  value(m)\n--- (sum) if 2 = n + m\ntwo(n, m)";

/// All that is printed after the answers.
fn verdict(program: &str, query: &str, flags: &[&str]) -> String {
    solve(
        program,
        query,
        &[&["--view", "answers", "--max-steps", "100"], flags].concat(),
    )
    .out
}

#[test]
fn only_a_pure_and_complete_search_shows_that_a_goal_does_not_follow() {
    for query in [
        "w(a)",
        "q(X), X = c",
        "a \\= a",
        "member(X, [a]), r(X)",
        "3 is 1 + 1",
        "( r(a) ; fail )",
    ] {
        assert!(
            verdict(QR, query, &[]).contains("does not follow"),
            "{query}"
        );
    }
    for (query, cause) in [
        ("c(X)", "the cut in clause 5"),
        ("r(b), !, q(X), !, r(X)", "the cut in the query left"),
        ("p", "the if-then-else in clause 4"),
        ("once(q(X)), r(X)", "once(q(X))"),
        ("\\+ r(X), q(X)", "\\+ r(X) was asked while X was unbound"),
        ("\\+ c(_), fail", "negation"),
        ("X \\= b, q(X)", "X \\= b was asked while X was unbound"),
        ("atom(X), q(X)", "atom(X)"),
        ("X == a, q(X)", "X == a"),
        ("X = a, var(X)", "var(a)"),
        ("findall(X, q(X), [])", "findall"),
        ("memberchk(X, [a, b]), r(X)", "memberchk"),
        (
            "catch((q(X), ( X = a, throw(e) ; true )), e, fail)",
            "caught an error",
        ),
    ] {
        let said = verdict(QR, query, &[]);
        assert!(
            said.contains("fails") && said.contains(cause) && !said.contains("follow"),
            "{query}: {said}"
        );
    }
    assert!(!verdict(QR, "q(X), X \\= b", &["--select", "rightmost"]).contains("follow"));
}

#[test]
fn trying_only_natural_numbers_is_named_unless_the_conditions_ask_for_them() {
    for (query, flags) in [
        ("neg(n)", &[][..]),
        ("root(n)", &[]),
        ("two(n, m), neg(m)", &["--guess"]),
    ] {
        let said = verdict(INTEGERS, query, flags);
        assert!(said.contains("only natural numbers"), "{said}");
        assert!(
            !said.contains("follow") && !said.contains("no more answers"),
            "{said}"
        );
    }
    assert!(verdict(INTEGERS, "small(n, k, m)", &[]).ends_with("no more answers\n"));
    assert!(verdict(INTEGERS, "neg(1)", &[]).contains("does not follow"));
}

#[test]
fn a_condition_says_when_it_fails_for_want_of_an_integer() {
    assert!(verdict(INTEGERS, "same(a, a)", &[]).contains("= is for integers, and a is not one"));
    assert!(!verdict(INTEGERS, "same(1, 2)", &[]).contains("integers"));
}

#[test]
fn a_search_that_ends_is_never_called_a_loop() {
    let by_age =
        "p(X, Y) :- X @< Y, p(Y, X). p(_, _). long(0). long(N) :- N > 0, M is N - 1, long(M).";
    for (program, query) in [
        (NAT, "len(_L, 50), !"),
        (NAT, "nat(X), X = s(s(s(s(z)))), !"),
        (by_age, "p(A, B), long(9)"),
    ] {
        assert_eq!(
            solve(
                program,
                query,
                &["--max-steps", "100000", "--view", "answers"]
            )
            .code,
            0
        );
        let said = solve(program, query, &["--max-steps", "6"]).out;
        assert!(said.contains("is a variant of"), "{said}");
        assert!(!said.contains("loop") && !said.contains("never"), "{said}");
    }
}

#[test]
fn a_search_that_cannot_end_is_said_not_to() {
    for (program, query) in [
        ("r :- r. r.", "r, !"),
        ("r :- r.", "\\+ r"),
        ("r :- X is 1, X > 0, r.", "r"),
        (NAT, "nat(X), fail"),
    ] {
        assert!(
            verdict(program, query, &[]).contains("never ends"),
            "{query}"
        );
    }
}

#[test]
fn check_does_not_take_a_long_search_for_an_endless_one() {
    let lesson = |query| {
        format!("# L\n## P\n```prolog\n{NAT}\n```\n```query\n?- {query}.\n=> never ends\n```")
    };
    let folder = tempfile::tempdir().unwrap();
    for (query, code) in [("len(_L, 50), !", 1), ("len(_L, a)", 0)] {
        std::fs::write(folder.path().join("l.md"), lesson(query)).unwrap();
        assert_eq!(
            support::run_in(folder.path(), &["check", "l.md"], "").code,
            code,
            "{query}"
        );
    }
}

#[test]
fn a_failure_is_not_blamed_on_an_error_that_was_caught() {
    let said = verdict(QR, "k(X), fail", &[]);
    assert!(
        said.contains("fail fails") && !said.contains("throw"),
        "{said}"
    );
}

fn ports(query: &str) -> Vec<String> {
    let out = solve(QR, query, &["--view", "ports"]).out;
    let port = |line: &str| {
        line.split_once(": (")
            .map(|(port, rest)| format!("{}{}", port.trim(), &rest[2..]))
    };
    out.lines().filter_map(port).collect()
}

#[test]
fn ports_do_not_go_back_into_a_committed_goal() {
    assert_eq!(
        ports("p"),
        [
            "Call p",
            "Call q(X₁)",
            "Exit q(a)",
            "Call r(a)",
            "Fail r(a)",
            "Fail p"
        ]
    );
    assert_eq!(
        ports("once(q(X)), r(X)")[4..],
        [
            "Call r(a)",
            "Fail r(a)",
            "Redo once(q(a))",
            "Fail once(q(X))"
        ]
    );
}

#[test]
fn an_error_passes_the_exception_port_of_every_call_that_it_leaves() {
    assert_eq!(
        ports("k(X)")[5..9],
        [
            "Call throw(e)",
            "Exception throw(e)",
            "Exception t(X)",
            "Call r(X)"
        ]
    );
    assert_eq!(ports("t(X)")[4..], ["Exception throw(e)", "Exception t(X)"]);
}

#[test]
fn a_branch_that_proves_nothing_is_marked_and_slides_end_on_the_answers() {
    for (view, failure) in [
        ("proof", "✗ fails"),
        ("derivation", "✗ no clause fits"),
        ("refutation", "✗ no clause fits"),
    ] {
        for (query, mark) in [("w(a)", failure), ("q(X), Y is Z", "✗ error")] {
            let out = solve(QR, query, &["--view", view]).out;
            assert!(
                out.contains(mark) && out.contains("✗ error") == mark.contains("error"),
                "{out}"
            );
        }
    }
    let slides = run(
        &[
            "solve",
            "tests/examples/creatures.pl",
            "--view",
            "proof",
            "--format",
            "beamer",
        ],
        "",
    )
    .out;
    let last_proof = slides.rsplit("\\begin{prooftree}").next().unwrap();
    let last_proof = last_proof.split("\\end{prooftree}").next().unwrap();
    assert!(
        last_proof.contains("pgvdrk") && !last_proof.contains("ngtrks"),
        "{slides}"
    );
}

#[test]
fn no_sentence_counts_steps_that_the_lines_do_not_number() {
    for (program, query) in [
        (QR, "w(a)"),
        (NAT, "nat(X), fail"),
        ("p :- r. r :- r.", "p"),
    ] {
        for view in ["trace", "proof"] {
            let out = solve(program, query, &["--view", view, "--max-steps", "9"]).out;
            assert!(!out.contains("step"), "{out}");
        }
    }
}

#[test]
fn two_cyclic_terms_never_share_a_name() {
    let streams = "ones([1|T]) :- ones(T). twos([2|T]) :- twos(T).";
    let out = solve(
        streams,
        "ones(A), twos(B)",
        &["--coinductive", "--composition", "--answers", "1"],
    )
    .out;
    assert!(
        out.contains("σ₁…σ₄ = {A ↦ [1|A], T₁ ↦ A, B ↦ [2|B], T₃ ↦ B}"),
        "{out}"
    );
    // A copy of a cyclic term has no variable on its cycle, so both need a name that is made up.
    let program = "two(X, Y) :- A = [1|A], B = [2|B], copy_term(f(A), X), copy_term(f(B), Y). \
                   both(_). also(_).";
    let json = solve(
        program,
        "two(_X, _Y), both(_X), also(_Y)",
        &["--no-occur-check", "--format", "json"],
    )
    .json();
    let step = json["steps"]
        .as_array()
        .unwrap()
        .iter()
        .find(|step| step["resolvent"].as_array().unwrap().len() == 2);
    let resolvent = &step.unwrap()["resolvent"];
    let cycles = &step.unwrap()["cycles"];
    for (atom, first) in [(0, "[1|"), (1, "[2|")] {
        let name = resolvent[atom]
            .as_str()
            .unwrap()
            .split(['(', ')'])
            .nth(2)
            .unwrap();
        assert_eq!(cycles[name], format!("{first}{name}]"), "{step:?}");
    }
}

#[test]
fn the_hint_on_variables_leaves_zero_alone_and_works_when_followed() {
    let even = "even(z). even(s(s(n))) :- even(n).";
    assert!(
        solve(even, "even(s(s(z)))", &[])
            .err
            .contains("write N, or put `:- vars n.`")
    );
    assert_eq!(
        solve(&format!(":- vars n. {even}"), "even(s(s(z)))", &[]).code,
        0
    );
    let mixed = solve(&format!("same(X, X). {even}"), "even(s(s(z)))", &[]).err;
    assert!(
        mixed.contains("write N") && !mixed.contains("vars"),
        "{mixed}"
    );
    assert!(
        solve(
            "add(z,n,n). add(s(n),m,s(k)) :- add(n,m,k).",
            "add(s(z),z,s(z))",
            &[]
        )
        .err
        .contains("vars k, m, n.")
    );
    assert!(
        solve("P(x) <- Q(x)\nQ(a) <-", "P(n)", &[])
            .err
            .contains("vars u, v, w, x, y, z, n.")
    );
    assert_eq!(solve(NAT, "nat(s(f(z)))", &[]).err, "");
}

#[test]
fn a_guess_that_finds_no_natural_number_does_not_say_that_nothing_meets_the_condition() {
    let cube = ":- vars n, m.\n--- (cube) if m = n * n * n\ncube(m, n)";
    let said = verdict(cube, "cube(-8, n)", &["--guess"]);
    assert!(
        said.contains("no natural numbers meet") && !said.contains("cannot be met"),
        "{said}"
    );
    assert!(!verdict(cube, "cube(-8, n)", &[]).contains("other"));
}

#[test]
fn a_condition_that_only_chooses_the_else_branch_is_not_blamed() {
    let said = verdict(
        "sign(X, S) :- ( X > 0 -> S = pos ; S = neg ).",
        "sign(0, pos)",
        &[],
    );
    assert!(
        said.contains("pos = neg fails") && !said.contains("0 > 0 fails"),
        "{said}"
    );
}

#[test]
fn a_place_inside_the_library_is_tied_to_the_users_own_call() {
    assert!(verdict("", "append(X, [a], X)", &[]).contains("inside append(X, [a], X)"));
    assert!(
        solve("", "sum_list([a], S)", &[])
            .err
            .contains("inside sum_list([a], S)")
    );
}
