//! `grade` and `check` accept every right solution, refuse every wrong one, and name a mistake only where it is sure.

mod support;

use support::run_in;

/// `right`, `unreadable`, or the line and the mistake, with the message.
fn graded(program: &str, solution: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p.pl"), program).unwrap();
    std::fs::write(folder.path().join("s.txt"), solution).unwrap();
    let with_program: &[&str] = if program.is_empty() { &[] } else { &["--program", "p.pl"] };
    let run = run_in(folder.path(), &[&["grade", "s.txt", "--format", "json"], with_program].concat(), "");
    let mark = &run.json()["results"][0];
    let verdict = match mark["mistake"].as_str() {
        Some(mistake) => format!("{} {mistake}", mark["line"]),
        None => mark["verdict"].as_str().unwrap().to_owned(),
    };
    (verdict, mark["message"].as_str().unwrap_or_default().to_owned())
}

/// Each case is a solution, with ` / ` for its line ends, and its verdict.
fn assert_verdicts(program: &str, cases: &[(&str, &str)]) {
    let differing = cases.iter().filter_map(|(solution, expected)| {
        let (verdict, message) = graded(program, &solution.replace(" / ", "\n"));
        (verdict != *expected).then(|| format!("{solution}\n  is `{verdict}`, not `{expected}`: {message}\n"))
    });
    let report: String = differing.collect();
    assert!(report.is_empty(), "{report}");
}

/// What `check` says of a lesson with these blocks: its exit code, and all that it prints.
fn checked(blocks: &str) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("l.md"), format!("# Lesson\n## Page\n{blocks}\n")).unwrap();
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
        let verdict = if is_most_general { "right" } else { "2 not-most-general" };
        assert_verdicts("", &[(&format!("{{{problem}}} / mgu {substitution}"), verdict)]);
        for block in [
            format!("unifier\n{substitution} for {problem}\n=> most general"),
            format!("unify\n{problem}\n=> {substitution}"),
        ] {
            assert_eq!(checked(&format!("```{block}\n```")).0 == 0, is_most_general, "{block}");
        }
    }
}

#[test]
fn a_unification_that_is_said_to_fail_too_early_hears_that_no_rule_fails() {
    for problem in ["{f(x) = f(a)}", "{f(a) = f(b)}", "{x = a}"] {
        assert!(graded("", &format!("{problem}\nfail")).1.contains("no rule fails"), "{problem}");
    }
    assert_verdicts(
        "",
        &[("{x = a, y = b} / {x = b}", "2 differs"), ("{f(x) = g(a)} / {x = a}", "2 conflict-decomposed")],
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
            let (code, said) = checked(&format!("{rules}\n```instance\n--- (r)\n{conclusion}\n=> {stated}\n```"));
            assert_eq!(code, i32::from(says_yes != is_instance), "{conditions} {conclusion} {stated}: {said}");
        }
    }
}

#[test]
fn a_term_that_is_left_unchanged_was_not_replaced_in_sequence() {
    let said = |result| checked(&format!("```apply\nf(x, y) under [x = y, y = x]\n=> {result}\n```")).1;
    assert!(said("f(x, x)").contains("not replaced again") && !said("f(x, y)").contains("not replaced again"));
}
