//! What a worksheet and its key say.

use crate::FLOORS;
use crate::support::{Run, run};

fn exported(blocks: &str, flags: &[&str]) -> Run {
    let lesson = format!("# T\n\n```prolog\n{FLOORS}```\n\n{blocks}");
    let run = run(
        &[&["export", "-", "--format", "markdown"], flags].concat(),
        lesson,
    );
    assert_eq!(run.code, 0, "{}", run.err);
    run
}

fn sheet(blocks: &str) -> String {
    exported(blocks, &[]).out
}

fn key(blocks: &str) -> String {
    exported(blocks, &["--solutions"]).out
}

fn bare_tree() -> String {
    let flags = ["solve", "-", "above(hall, W)", "--view", "tree", "--bare"];
    run(&flags, FLOORS).out
}

#[test]
fn a_key_that_is_asked_for_a_tree_has_all_of_it() {
    for words in ["view=tree", "blanks"] {
        for results in ["", "=> W = den\n"] {
            let key = key(&format!(
                "```query {words}\n?- above(hall, W).\n{results}```\n"
            ));
            assert!(key.contains(&bare_tree()), "{key}");
            assert!(key.contains("4  above(X, Y) :- over(X, Y)."), "{key}");
        }
    }
}

#[test]
fn a_tree_that_is_too_large_is_drawn_to_a_depth_with_a_warning() {
    let blocks = "```prolog\nn(1). n(2). n(3). n(4).\n```\n\
                  ```query view=tree\n?- n(_), n(_), n(_), n(_), fail.\n```\n";
    let key = exported(blocks, &["--solutions"]);
    assert!(
        key.out.contains('⋮') && key.out.contains("1-4  n(1)."),
        "{}",
        key.out
    );
    assert!(
        key.err.contains("exercise 1") && key.err.contains("depth"),
        "{}",
        key.err
    );
    assert_eq!(exported(blocks, &[]).err, "");
}

#[test]
fn blanks_give_only_the_shape_and_the_clauses() {
    let sheet = sheet("```query blanks\n?- above(hall, W).\n```\n");
    let (_, tree) = sheet.rsplit_once("```text\n").unwrap();
    let (tree, legend) = tree.split_once("```").unwrap();
    assert!(legend.contains("its goal"), "{legend}");
    let (_, below_root) = tree.split_once('\n').unwrap();
    assert!(
        !below_root.contains(char::is_alphabetic) && !below_root.contains('□'),
        "{tree}"
    );
    let mut clauses: Vec<char> = below_root.chars().filter(char::is_ascii_digit).collect();
    clauses.sort_unstable();
    assert_eq!(String::from_iter(clauses), "2233444555");
    // A goal and a substitution for each of ten steps, and the ends of four branches.
    let blanks = below_root.split(|character| character != '_');
    assert_eq!(blanks.filter(|blank| !blank.is_empty()).count(), 24);
}

#[test]
fn the_wording_of_the_author_is_not_followed_by_ours() {
    for (block, ours, problem) in [
        ("query\n?- over(X, den).", "Solve", "?- over(X, den)"),
        ("unify\nf(x) = f(a)", "Unify", "f(x) ≟ f(a)"),
        ("apply\nf(x) under [x = a]", "What does", "[x = a]"),
        ("write\np.\n?- p.\n=> yes", "Write clauses", "?- p."),
    ] {
        let alone = sheet(&format!("```{block}\n```\n"));
        assert!(alone.contains(ours), "{alone}");
        for between in ["", "```prolog\nover(a, b).\n```\n"] {
            let worded = sheet(&format!("Do this.\n\n{between}```{block}\n```\n"));
            assert!(worded.contains("**Exercise 1.** Do this."), "{worded}");
            assert!(
                worded.contains(problem) && !worded.contains(ours),
                "{worded}"
            );
        }
    }
}

#[test]
fn a_worded_task_still_names_its_unusual_settings() {
    let sheet =
        sheet("Do this.\n```query search=breadth\n?- over(X, Y).\n```\n```unify\nx = a\n```\n");
    assert!(
        sheet.contains("(breadth-first)") && !sheet.contains("leftmost"),
        "{sheet}"
    );
    // The paragraph is not about an exercise of another kind.
    assert!(sheet.contains("Unify"), "{sheet}");
}

#[test]
fn what_a_program_prints_is_no_answer() {
    let key = key("```query\n?- over(X, _), write(X).\n=> X = attic\n=> prints attic\n```\n");
    assert!(key.contains("the first answer"), "{key}");
    assert_eq!(
        key.lines()
            .filter(|line| line.starts_with("answer"))
            .count(),
        1
    );
}

#[test]
fn a_bare_solution_is_its_figure_alone() {
    let block = |words| format!("```query view=tree {words}\n?- above(hall, W).\n```\n");
    let by_word = key(&block("bare"));
    assert!(by_word.ends_with(&(bare_tree() + "```\n")), "{by_word}");
    assert_eq!(
        exported(&block(""), &["--solutions", "--bare"]).out,
        by_word
    );
}

#[test]
fn a_key_lists_the_clauses_that_its_program_asserts() {
    let key = key("```query\n?- assertz(lamp(den)), lamp(X).\n```\n");
    assert!(
        key.contains("6  lamp(den).") && key.contains("clause 6"),
        "{key}"
    );
    assert_eq!(key.matches("over(attic, hall)").count(), 1);
}

#[test]
fn a_worded_question_keeps_what_only_our_sentence_would_state() {
    let sheet = sheet("List them.\n\n```terms\n2 over a/0, f/1\n```\n");
    assert!(
        sheet.contains("height 2") && !sheet.contains("Which terms"),
        "{sheet}"
    );
}

#[test]
fn blanks_do_not_say_what_a_cut_prunes_or_ask_what_it_binds() {
    let sheet = sheet("```query blanks\n?- over(X, Y), !.\n```\n");
    assert!(sheet.contains("cut") && !sheet.contains("cut _"), "{sheet}");
    assert!(!sheet.contains("pruned by"), "{sheet}");
}
