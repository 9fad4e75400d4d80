//! `grade` and `check` accept every right solution, refuse every wrong one, and name a mistake only
//! where it is sure.

mod support;

use support::run_in;

/// `right`, `unreadable`, or the line and the mistake, with the message.
fn graded(program: &str, solution: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p.pl"), program).unwrap();
    std::fs::write(folder.path().join("s.txt"), solution).unwrap();
    let mut arguments = vec!["grade", "s.txt", "--format", "json"];
    if !program.is_empty() {
        arguments.extend(["--program", "p.pl"]);
    }
    let run = run_in(folder.path(), &arguments, "");
    let mark = &run.json()["results"][0];
    let verdict = match mark["mistake"].as_str() {
        Some(mistake) => format!("{} {mistake}", mark["line"]),
        None => mark["verdict"].as_str().unwrap().to_owned(),
    };
    (
        verdict,
        mark["message"].as_str().unwrap_or_default().to_owned(),
    )
}

/// Each case is a solution, with ` / ` for its line ends, and its verdict.
fn assert_verdicts(program: &str, cases: &[(&str, &str)]) {
    let mut report = String::new();
    for (solution, expected) in cases {
        let (verdict, message) = graded(program, &solution.replace(" / ", "\n"));
        if verdict != *expected {
            report += &format!("{solution}\n  is `{verdict}`, not `{expected}`: {message}\n");
        }
    }
    assert!(report.is_empty(), "{report}");
}

/// What `check` says of a lesson with these blocks: its exit code, and all that it prints.
fn checked(blocks: &str) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("l.md"),
        format!("# Lesson\n## Page\n{blocks}\n"),
    )
    .unwrap();
    let run = run_in(folder.path(), &["check", "l.md"], "");
    (run.code, run.out + &run.err)
}

#[test]
fn grade_and_lessons_agree_on_what_is_most_general() {
    for (problem, substitution, is_most_general) in [
        ("x = a", "[x = a, y = z]", false),
        ("x = y", "[x = z, y = z]", false),
        ("x = y", "[y = x]", true),
        ("x = f(y)", "[x = f(z), y = z, z = y]", true),
    ] {
        let verdict = if is_most_general {
            "right"
        } else {
            "2 not-most-general"
        };
        assert_verdicts(
            "",
            &[(&format!("{{{problem}}} / mgu {substitution}"), verdict)],
        );
        for block in [
            format!("unifier\n{substitution} for {problem}\n=> most general"),
            format!("unify\n{problem}\n=> {substitution}"),
        ] {
            assert_eq!(
                checked(&format!("```{block}\n```")).0 == 0,
                is_most_general,
                "{block}"
            );
        }
    }
}

#[test]
fn a_unification_that_is_said_to_fail_too_early_hears_that_no_rule_fails() {
    for problem in ["{f(x) = f(a)}", "{f(a) = f(b)}", "{x = a}"] {
        assert!(
            graded("", &format!("{problem}\nfail"))
                .1
                .contains("no rule fails"),
            "{problem}"
        );
    }
    assert_verdicts(
        "",
        &[
            ("{x = a, y = b} / {x = b}", "2 differs"),
            ("{f(x) = g(a)} / {x = a}", "2 conflict-decomposed"),
        ],
    );
}

#[test]
fn the_conditions_of_an_instance_are_met_together() {
    for (conditions, conclusion, is_instance) in [
        ("nat(k), m = n + k + 1", "r(5, 2)", false),
        ("nat(k), m = n + k + 1", "r(2, 5)", true),
        ("nat(k), m = n + k + 1", "r(x, x + 3)", true),
        ("nat(k), m = n + k + 1", "r(x, y)", false),
        ("m = n + k", "r(x, y)", true),
        ("n = 2 * k, m = 3 * k", "r(4, 6)", true),
        ("n = 2 * k, m = 3 * k", "r(4, 9)", false),
        ("n < k, k < m", "r(3, 4)", false),
        ("n < k, k < m", "r(-5, -3)", true),
        ("1 < j, 1 < k, n = j * k", "r(91, 0)", true),
        ("1 < j, 1 < k, n = j * k", "r(97, 0)", false),
        ("k * k = n, k < m", "r(4, 0)", true),
        ("k * k = n", "r(7, 0)", false),
    ] {
        let rules = format!("```rules vars=n,m,j,k,x,y\n--- (r) if {conditions}\nr(n, m)\n```");
        for (stated, says_yes) in [("yes", true), ("no", false)] {
            let (code, said) = checked(&format!(
                "{rules}\n```instance\n--- (r)\n{conclusion}\n=> {stated}\n```"
            ));
            assert_eq!(
                code,
                i32::from(says_yes != is_instance),
                "{conditions} {conclusion} {stated}: {said}"
            );
        }
    }
}

#[test]
fn a_term_that_is_left_unchanged_was_not_replaced_in_sequence() {
    let said = |result| {
        checked(&format!(
            "```apply\nf(x, y) under [x = y, y = x]\n=> {result}\n```"
        ))
        .1
    };
    assert!(
        said("f(x, x)").contains("not replaced again")
            && !said("f(x, y)").contains("not replaced again")
    );
}

const SUM: &str = ":- vars x, y, z, n.\nsum(0, y, y).\nsum(s(x), y, s(z)) :- sum(x, y, z).";

const QR: &str = "q(a). q(b). r(b).
    p :- ( q(X) -> r(X) ).
    c(X) :- q(X), !, r(X).
    w(X) :- q(X), r(X).
    k(X) :- catch(t(X), e, r(X)).
    t(X) :- q(X), throw(e).
    i(X, Y) :- ( q(X) -> Y = yes ; Y = no ).
    loop :- loop.";

const MOTHER: &str =
    "Parent(julia, augustus) <-\nFemale(julia) <-\nMother(x, y) <- Parent(x, y), Female(x)";

#[test]
fn an_unknown_name_is_a_constant_unless_it_looks_or_acts_like_a_variable() {
    assert_verdicts(
        SUM,
        &[
            (
                "?- sum(0, x, n). / 1 [x = a, n = a] [] / answer [x = a, n = a]",
                "2 not-most-general",
            ),
            (
                "?- sum(0, x, n). / 1 [x = tom, n = tom] [] / answer [x = tom, n = tom]",
                "2 not-most-general",
            ),
            (
                "?- sum(0, x, n). / 1 [x = n] [] / answer [x = c, n = c]",
                "3 differs",
            ),
            (
                "?- sum(0, x, n). / 1 [x = y1, n = y1] [] / answer [x = y1, n = y1]",
                "right",
            ),
            (
                "?- sum(s(0), 0, n). / 2 [n = s(rest)] sum(0, 0, rest) / 1 [rest = 0] [] / \
                 answer [n = s(0)]",
                "right",
            ),
        ],
    );
}

#[test]
fn a_search_with_a_success_does_not_end_in_a_bare_failure() {
    let success = "?- w(X). / 6 [] q(X), r(X) / 2 [X = b] r(b) / 3 [] []";
    let rest = "back 2 / 1 [X = a] r(a) / fail";
    assert_verdicts(
        QR,
        &[
            ("?- r(X). / 3 [X = b] [] / no", "3 differs"),
            ("?- r(b). / 3 [] [] / no", "3 differs"),
            ("?- r(X). / 3 [X = b] [] / answer [X = b] / no", "right"),
            (&format!("{success} / {rest}"), "7 unfinished"),
            (&format!("{success} / answer [X = b] / {rest}"), "right"),
        ],
    );
}

#[test]
fn what_a_cut_excludes_is_wrong_and_what_it_spares_is_right() {
    assert_verdicts(
        "max(X, Y, X) :- X >= Y, !.\nmax(_, Y, Y).\no(a).\no(_) :- !, fail.",
        &[
            (
                "?- max(5, 3, M). / 2 {M ↦ 3} true / answer {M ↦ 3}",
                "2 differs",
            ),
            (
                "?- max(3, 5, M). / 2 {M ↦ 5} true / answer {M ↦ 5}",
                "right",
            ),
            ("?- max(5, 3, 3). / 2 {} true", "right"),
            ("?- o(X). / 4 {} !, fail / - {} fail / fail", "4 unfinished"),
            (
                "?- o(X). / 4 {} !, fail / - {} fail / back 1 / 3 {X ↦ a} true / answer {X ↦ a}",
                "right",
            ),
        ],
    );
    assert_verdicts(
        QR,
        &[
            (
                "?- c(X). / 5 {} q(X), !, r(X) / 2 {X ↦ b} !, r(b)",
                "3 differs",
            ),
            (
                "?- p. / 4 {} (q(X) -> r(X)) / - {} (q(X) -> r(X)) / 2 {X ↦ b} r(b)",
                "4 differs",
            ),
            ("?- once(q(X)). / - {} q(X) / 2 {X ↦ b} true", "3 differs"),
            ("?- c(X), r(X). / 3 {X ↦ b} c(b)", "2 differs"),
            ("?- q(X), r(X), !. / 3 {X ↦ b} q(b), !", "2 differs"),
            (
                "?- c(X). / 5 {} q(X), !, r(X) / 1 {X ↦ a} !, r(a) / - {} r(a) / fail",
                "right",
            ),
            (
                "?- c(b), r(X). / 3 {X ↦ b} c(b) / 5 {} q(b), !, r(b) / 2 {} !, r(b) / \
                 - {} r(b) / 3 {} true / answer {X ↦ b}",
                "right",
            ),
        ],
    );
}

#[test]
fn an_error_or_a_loop_is_not_a_failure() {
    assert_verdicts(
        QR,
        &[
            ("?- \\+ loop. / fail", "2 differs"),
            ("?- X is Y + 1. / fail", "2 differs"),
            ("?- X is Y + 1. / error", "right"),
            ("?- 1 > 2. / error", "2 differs"),
            (
                "?- t(X). / 8 {} q(X), throw(e) / 1 {X ↦ a} throw(e) / back 2",
                "4 differs",
            ),
            (
                "?- catch(throw(e), e, r(X)). / - {} throw(e) / fail",
                "3 differs",
            ),
            (
                "?- catch(throw(e), e, r(X)). / - {} throw(e) / - {} r(X)",
                "unreadable",
            ),
            (
                "?- member(X, [1, a]), X > 1. / - {X ↦ 1} 1 > 1 / back 1 / - {X ↦ a} a > 1 / fail",
                "5 differs",
            ),
        ],
    );
}

#[test]
fn every_clause_of_a_large_predicate_is_seen() {
    let facts: String = (1..=5000).map(|number| format!("n({number}).\n")).collect();
    assert_verdicts(
        &facts,
        &[
            ("?- n(4321). / fail", "2 clause-overlooked"),
            ("?- n(4321). / 4321 {} true", "right"),
            ("?- n(0). / fail", "right"),
        ],
    );
}

#[test]
fn a_refutation_with_variables_is_refused() {
    for clauses in [
        "1. P(x) <- / 2. <- P(a)",
        "1. p(X) <- / 2. <- p(a)",
        "1. P(a) <- / 2. <- P(f(z))",
    ] {
        let [denied, refuted] =
            ["no refutation", "3. <- (1, 2)"].map(|last| format!("{clauses} / {last}"));
        assert_verdicts("", &[(&denied, "unreadable"), (&refuted, "unreadable")]);
    }
    assert!(
        checked("```refute\nP(x) <-\n<- P(a)\n=> no refutation\n```")
            .1
            .contains("x is a variable")
    );
    assert_verdicts(
        "",
        &[
            ("1. x <- / 2. <- x / 3. <- (1, 2)", "right"),
            ("1. nat(z) <- / 2. <- nat(s(z)) / no refutation", "right"),
            (
                "1. Female(Julia) <- / 2. <- Female(Julia) / 3. <- (1, 2)",
                "right",
            ),
        ],
    );
}

#[test]
fn a_refutation_starts_from_the_clauses_of_the_program() {
    let rule = "Mother(julia, augustus) <- Female(julia), Parent(julia, augustus)";
    let proof = format!(
        "1. Parent(julia, augustus) <- / 2. Female(julia) <- / 3. {rule} / \
         4. <- Mother(julia, augustus) (goal) / \
         5. <- Parent(julia, augustus), Female(julia) (3, 4) / \
         6. <- Parent(julia, augustus) (2, 5) / 7. <- (1, 6)"
    );
    assert_verdicts(
        MOTHER,
        &[
            (&proof, "right"),
            (&proof.replacen("Female(julia), ", "", 1), "3 differs"),
            (
                &proof.replacen("Female(julia), ", "Female(augustus), ", 1),
                "3 differs",
            ),
            (
                "1. Mother(augustus, julia) <- / 2. <- Mother(augustus, julia) / 3. <- (1, 2)",
                "1 differs",
            ),
            (
                "1. <- Mother(julia, augustus) / no refutation",
                "2 unfinished",
            ),
            ("1. <- Mother(augustus, julia) / no refutation", "right"),
        ],
    );
    assert_verdicts(
        "p, q <-\n<- p\n<- q",
        &[
            (
                "1. q, p <- / 2. <- p / 3. <- q / 4. q <- (1, 2) / 5. <- (3, 4)",
                "right",
            ),
            ("1. p, q <- / 2. <- p / no refutation", "3 unfinished"),
            ("1. p, q <- / 2. <- p, q", "2 differs"),
        ],
    );
}

#[test]
fn an_anonymous_variable_needs_no_binding_and_no_name() {
    assert_verdicts(
        "geq(_, z).\ngeq(s(N), s(M)) :- geq(N, M).\nboth(X) :- geq(X, _), geq(_, X).",
        &[
            ("?- geq(s(z), _). / 1 {} true / answer {}", "right"),
            ("?- geq(s(z), _). / 1 {_ ↦ z} true / answer {}", "right"),
            ("?- geq(s(z), _). / 1 {_A ↦ z} true / answer {}", "right"),
            (
                "?- geq(s(z), _). / 1 {_ ↦ s(z)} true / answer {}",
                "2 not-a-unifier",
            ),
            (
                "?- geq(s(z), _). / 2 {} geq(z, _) / 1 {} true / answer {}",
                "right",
            ),
            (
                "?- both(z). / 3 {} geq(z, _), geq(_, z) / 1 {} geq(_, z) / 1 {} true",
                "right",
            ),
            (
                "?- geq(s(z), X). / 1 {} true / answer {}",
                "2 not-a-unifier",
            ),
        ],
    );
}

#[test]
fn numbers_comments_tabs_and_quotes_do_not_get_in_the_way() {
    let search = |back| {
        format!(
            "% a comment / 1. ?- w(X). /  / 2. 6 [] q(X), r(X) / 3. 1 [X = a] r(a) / 4. fail / \
             5. back\t{back} / 6. 2 [X = b] r(b) / 7. 3 [] [] / 8. answer [X = b]"
        )
    };
    assert_verdicts(
        QR,
        &[
            (&search(2), "right"),
            (&search(4), "7 wrong-backtracking-point"),
        ],
    );
    let textbook = "1. <- Mother(x, y) / 2. 3 [] Parent(x, y), Female(x) / \
                    3. 1 [x = julia, y = augustus] Female(julia) / \
                    4. 2 [] <- / 5. answer [x = julia, y = augustus]";
    assert_verdicts(
        MOTHER,
        &[
            (textbook, "right"),
            ("1. <- Female(augustus) / 2. fail", "right"),
        ],
    );
    assert_verdicts(
        "",
        &[
            ("1. p <- / 2. <- p / 3. <-\t(1, 2)", "right"),
            ("1. <- p([a]) / 2. p([a]) <- / 3. <-(1,2) % done", "right"),
            (
                "{f('a%b') = f(X)} % it's quoted / decompose {'a%b' = X} / swap {X = 'a%b'}",
                "right",
            ),
            ("{x' = a} % x' is a name / mgu [x' = a]", "right"),
        ],
    );
}

#[test]
fn an_if_then_else_may_be_written_as_the_tracer_shows_it() {
    let solution = |step| {
        format!(
            "?- i(X, Y). / 9 {{}} (q(X) -> Y = yes ; Y = no) / - {{}} {step} / \
             1 {{X ↦ a}} Y = yes / - {{Y ↦ yes}} true / answer {{X ↦ a, Y ↦ yes}}"
        )
    };
    assert_verdicts(
        QR,
        &[
            (&solution("(q(X) -> Y = yes)"), "right"),
            (&solution("q(X), Y = yes"), "right"),
            (&solution("(q(X) -> Y = no)"), "3 differs"),
        ],
    );
}

#[test]
fn backtracking_works_over_a_goal_with_one_atom_twice() {
    let start = "?- p, p. / 1 {} p / 1 {} true / answer {} / back 2 / 2 {} r / fail / back 1";
    assert_verdicts(
        "p.\np :- r.",
        &[
            (&format!("{start} / 2 {{}} p, r / fail"), "right"),
            (&format!("{start} / 2 {{}} r, p / fail"), "right"),
        ],
    );
}

#[test]
fn a_mistake_has_a_name_only_where_that_is_sure() {
    assert_verdicts(
        SUM,
        &[
            (
                "?- sum(0, y, y). / 1 [y = 0] [] / answer [y = 0]",
                "2 not-most-general",
            ),
            (
                "?- sum(s(0), x, n). / 2 [x = 0, n = s(z1)] sum(0, 0, z1)",
                "2 not-renamed-apart",
            ),
            (
                "?- sum(0, 0, n). / 1 [y1 = 0, n = 0] []",
                "2 sigma-for-sigma-hat",
            ),
            ("?- sum(0, 0, n). / 1 [foo = 0, n = 0] []", "2 differs"),
            ("?- sum(0, 0, n). / 1 [y = 0] []", "2 differs"),
        ],
    );
    assert_verdicts(
        QR,
        &[
            ("?- q(X), r(X). / 1 {X ↦ a} true", "2 differs"),
            (
                "?- q(X), r(Y). / 1 {X ↦ a, Y ↦ b} true",
                "2 two-atoms-at-once",
            ),
        ],
    );
    assert_verdicts(
        "",
        &[
            (
                "1. p, q, r <- / 2. <- p, q / 3. r <- (1, 2)",
                "3 two-atoms-at-once",
            ),
            ("1. p, q, r <- / 2. <- p, q / 3. <- (1, 2)", "3 differs"),
        ],
    );
}

#[test]
fn the_answers_of_a_built_in_may_be_taken_in_any_order_that_no_commit_forbids() {
    let second = "?- member(X, [a, b]), r(X). / - {X ↦ b} r(b) / 3 {} true / answer {X ↦ b}";
    let first = "- {X ↦ a} r(a)";
    assert_verdicts(
        QR,
        &[
            (second, "right"),
            (&format!("{second} / no"), "5 unfinished"),
            (&format!("{second} / back 1 / {first} / fail"), "right"),
            (
                &format!("{second} / back 1 / - {{X ↦ b}} r(b)"),
                "6 differs",
            ),
            (
                "?- (q(X) ; r(X)). / - {} r(X) / 3 {X ↦ b} true / answer {X ↦ b}",
                "right",
            ),
            (
                "?- (q(c) -> Y = yes ; Y = no). / - {} Y = no / - {Y ↦ no} true / answer {Y ↦ no}",
                "right",
            ),
            ("?- (q(a) -> Y = yes ; Y = no). / - {} Y = no", "2 differs"),
            ("?- member(X, [a, b]), !. / - {X ↦ b} !", "2 differs"),
        ],
    );
}

#[test]
fn a_construct_that_has_yet_to_be_entered_is_not_said_to_have_an_answer() {
    for goal in [
        "once(q(c))",
        "(q(c) ; r(c))",
        "call(q, c)",
        "catch(q(c), _, true)",
    ] {
        let (verdict, message) = graded(QR, &format!("?- {goal}.\nfail"));
        assert!(
            verdict == "2 differs" && message.contains("goes into") && !message.contains("answer"),
            "{message}"
        );
    }
}

#[test]
fn the_anonymous_variables_of_a_unification_may_be_written_as_they_were_or_as_they_are_shown() {
    assert_verdicts(
        "",
        &[
            (
                "[H|_] = [a, b] / decompose {H = a, _ = [b]} / mgu {H ↦ a}",
                "right",
            ),
            (
                "[H|_] = [a, b] / decompose {H = a, _A = [b]} / mgu {H ↦ a, _A ↦ [b]}",
                "right",
            ),
            (
                "f(_, _) = f(a, b) / decompose {_ = b, _ = a} / mgu {}",
                "right",
            ),
            (
                "f(X, g(_)) = f(g(_), X) / decompose {X = g(_), g(_) = X}",
                "2 stopped-early",
            ),
            ("f(_, _) = f(a, b) / decompose {_ = a, _ = a}", "2 differs"),
            (
                "f(X, _) = f(a, b) / decompose {X = a, _ = b} / mgu {_ ↦ b}",
                "3 not-a-unifier",
            ),
        ],
    );
}

#[test]
fn a_refutation_is_right_as_sigmahat_prints_it_in_each_notation() {
    for (program, notation) in [
        ("p :- q.\nq.", "prolog"),
        ("q.\np :- q.", "lecture"),
        ("q.\np :- q.", "textbook"),
    ] {
        let printed = support::solve(
            program,
            "p",
            &["--view", "refutation", "--notation", notation],
        )
        .out;
        let lines: Vec<&str> = printed
            .lines()
            .filter(|line| line.starts_with(char::is_numeric))
            .collect();
        assert_eq!(lines.len(), 5);
        assert_verdicts(program, &[(&lines.join("\n"), "right")]);
    }
}
