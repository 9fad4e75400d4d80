//! The trees of a unification in print and in exports.

mod support;

use support::{Run, run_in};

fn run(arguments: &[&str]) -> Run {
    support::run(arguments, "")
}

/// The last picture of a unification in ASCII, with one space between its words.
fn picture(problem: &str) -> Vec<String> {
    let out = run(&["unify", problem, "--view", "tree", "--ascii", "--bare"]).out;
    assert!(out.is_ascii(), "{out}");
    let has_text = |row: &&str| row.contains(char::is_alphabetic);
    let words = |row: &str| row.split_whitespace().collect::<Vec<_>>().join(" ");
    out.lines().filter(has_text).map(words).collect()
}

#[test]
fn the_marks_can_be_read_in_plain_ascii() {
    assert_eq!(
        picture("f(x, x) = f(a, b)"),
        ["f \\= f", "x = x = | |", "b b a b", "clash clash"]
    );
    assert_eq!(
        picture("g(x) = g(h(x))"),
        ["g \\= g", "x h", "this x ~", "x", "occurs here"]
    );
}

#[test]
fn the_view_adds_trees_to_the_rows_and_changes_no_json() {
    let problem = "f(x, g(y)) = f(a, g(x))";
    let rows = run(&["unify", problem]).out;
    let with_trees = run(&["unify", problem, "--view", "tree"]).out;
    assert_eq!(with_trees.matches("┴").count(), 2 * 5);
    assert!(!rows.contains('┴'));
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for row in rows.lines() {
        assert!(words(&with_trees).contains(&words(row)), "{row}");
    }
    let json = |view| run(&["unify", problem, "--format", "json", "--view", view]).out;
    assert_eq!(json("tree"), json("derivation"));
}

#[test]
fn a_picture_has_the_trees_unless_the_derivation_is_asked_for() {
    for format in ["svg", "dot"] {
        let arguments = ["unify", "f(a) = f(b)", "--format", format];
        let in_view = |view| run(&[&arguments[..], &["--view", view]].concat()).out;
        assert_eq!(run(&arguments).out, in_view("tree"));
        assert!(in_view("tree").contains("clash"));
        assert!(!in_view("derivation").contains("clash"));
    }
}

#[test]
fn an_answer_key_has_the_trees_that_its_lesson_asks_for() {
    let folder = tempfile::tempdir().unwrap();
    let lesson = "# L\n```unify view=tree\nf(a) = f(b)\n```\n```apply\nf(x) under [x = a]\n```\n";
    std::fs::write(folder.path().join("l.md"), lesson).unwrap();
    let export = |more: &[&str]| {
        let arguments = [&["export", "l.md", "--format", "markdown"], more].concat();
        run_in(folder.path(), &arguments, "").out
    };
    assert!(!export(&[]).contains('│'));
    let key = export(&["--solutions"]);
    assert!(key.contains("clash") && key.contains("x =\n"), "{key}");
}
