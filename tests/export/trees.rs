//! The SLD tree in each format, the clauses that stand with it, and the figure alone.

use crate::support::{run, solve};
use crate::{FLOORS, LEFT_RECURSIVE, NESTED};

fn exported(program: &str, query: &str, view: &str, format: &str) -> String {
    let run = solve(program, query, &["--view", view, "--format", format]);
    assert!(!run.out.is_empty(), "{}", run.err);
    run.out
}

/// The numbers of the clauses that a Markdown export lists before its line of settings.
fn listed(markdown: &str) -> Vec<u32> {
    let lines = markdown
        .lines()
        .take_while(|line| !line.contains("leftmost"));
    lines
        .filter_map(|line| line.split_once("  ")?.0.parse().ok())
        .collect()
}

#[test]
fn each_format_has_one_node_for_each_resolvent() {
    let json = solve(FLOORS, "above(hall, W)", &["--format", "json"]).json();
    let steps = json["steps"].as_array().unwrap().iter();
    let nodes = 1 + steps.filter(|step| step["resolvent"].is_array()).count();
    let answers = json["answers"].as_array().unwrap().len();
    assert_eq!((nodes, answers), (11, 2));

    let [latex, dot, svg] =
        ["latex", "dot", "svg"].map(|format| exported(FLOORS, "above(hall, W)", "tree", format));
    assert_eq!(latex.matches("tier=node").count(), nodes);
    assert_eq!(latex.matches("tier=edge").count(), nodes - 1);
    assert_eq!(latex.matches("\\underline").count(), nodes - answers);
    assert_eq!(dot.matches(" [label=").count(), nodes);
    assert_eq!(dot.matches(" -> ").count(), nodes - 1);
    assert_eq!(dot.matches("<U>").count(), nodes - answers);
    assert_eq!(svg.matches(">□<").count(), answers);
    for export in [latex, dot, svg] {
        assert_eq!(export.matches("fail").count(), 2, "{export}");
    }
}

#[test]
fn inner_searches_are_boxed_and_pruned_branches_are_dashed() {
    for (format, boxed, dashed) in [
        ("latex", "fit to=tree", "densely dashed"),
        ("dot", "style=rounded", "style=dashed"),
        ("svg", " rx=", "stroke-dasharray"),
    ] {
        let export = exported(NESTED, "evens(L)", "tree", format);
        assert_eq!(export.matches(boxed).count(), 3, "{export}");
        assert!(
            export.contains(dashed) && export.contains("pruned"),
            "{export}"
        );
    }
}

#[test]
fn an_infinite_branch_is_exported_in_every_format_and_view() {
    for format in ["latex", "beamer", "svg", "dot", "markdown"] {
        for view in ["tree", "trace", "derivation", "proof"] {
            let export = exported(LEFT_RECURSIVE, "to(a, W)", view, format);
            assert!(export.len() < 40_000, "{format} {view}");
            let has_dots = export.contains('⋮') || export.contains("\\vdots");
            assert!(
                has_dots || !matches!(view, "tree" | "derivation"),
                "{export}"
            );
            assert!(view != "tree" || export.contains("infinite"), "{export}");
        }
    }
}

#[test]
fn the_program_stands_with_whatever_cites_it() {
    for view in ["trace", "derivation", "tree", "proof"] {
        assert_eq!(
            listed(&exported(FLOORS, "above(hall, W)", view, "markdown")),
            [1, 2, 3, 4, 5]
        );
        for format in ["latex", "beamer", "svg", "dot"] {
            let export = exported(FLOORS, "over(den, W)", view, format);
            assert!(export.contains("above"), "{format} {view}");
        }
    }
    for view in ["answers", "ports"] {
        assert!(listed(&exported(FLOORS, "above(hall, W)", view, "markdown")).is_empty());
    }
}

#[test]
fn of_a_large_program_only_the_cited_clauses_are_listed() {
    let facts: String = (1..=60).map(|number| format!("n({number}). ")).collect();
    let program = facts + "p(X) :- n(X), !. p(_). q :- assertz(r), r.";
    for (query, view, clauses) in [
        ("p(40)", "derivation", &[40, 61][..]),
        ("p(40)", "proof", &[40, 61]),
        // The branch of clause 62 is pruned, and drawn.
        ("p(40)", "tree", &[40, 61, 62]),
        ("\\+ \\+ n(50)", "tree", &[50]),
        ("q", "derivation", &[63, 64]),
        ("aggregate_all(count, q, N)", "trace", &[63, 64]),
    ] {
        let markdown = exported(&program, query, view, "markdown");
        assert_eq!(listed(&markdown), clauses, "{markdown}");
        assert!(markdown.starts_with("the clauses that are cited"));
    }

    // Each head of `n/1` has a line of its own here, which names its clause.
    let flags = ["--failed-heads", "--view", "trace", "--format", "markdown"];
    let markdown = solve(&program, "n(30)", &flags).out;
    assert_eq!(listed(&markdown), Vec::from_iter(1..=60), "{markdown}");
}

#[test]
fn a_bare_figure_is_the_report_without_what_is_round_it() {
    let print = |flags: &[&str]| solve(FLOORS, "above(hall, W)", flags);
    let whole = print(&["--view", "tree"]).out;
    let (_, after_heading) = whole.split_once('\n').unwrap();
    let (figure, _) = after_heading.split_once("\nanswer").unwrap();
    assert_eq!(print(&["--view", "tree", "--bare"]).out, figure);

    for format in ["text", "markdown", "latex", "beamer", "svg", "dot"] {
        for view in ["tree", "derivation", "proof"] {
            let bare = print(&["--view", view, "--bare", "--format", format]);
            assert!(bare.code == 0 && bare.out.contains("vault"));
            for extra in ["leftmost", "attic", "answer"] {
                assert!(!bare.out.contains(extra), "{format} {view}: {extra}");
            }
        }
        let unification = run(&["unify", "f(x) = f(a)", "--bare", "--format", format], "");
        assert!(unification.code == 0 && !unification.out.contains("variables"));
    }
}

#[test]
fn a_bare_figure_does_not_hide_that_a_limit_was_reached() {
    let bare = solve(
        "n(z). n(s(X)) :- n(X).",
        "n(X)",
        &["--bare", "--max-steps", "3"],
    );
    assert!(bare.code == 0 && bare.err.contains("limit"), "{}", bare.err);
}

#[test]
fn a_loop_that_keeps_giving_answers_is_drawn_for_one_turn() {
    let program = "n(0). n(s(X)) :- n(X).";
    let tree = solve(program, "n(W)", &["--view", "tree"]).out;
    assert_eq!(tree.matches("answer σ̂").count(), 2, "{tree}");
    assert!(tree.contains('⋮') && tree.contains("infinite"), "{tree}");
    let asked = solve(program, "n(W)", &["--view", "tree", "--answers", "4"]).out;
    assert_eq!(asked.matches("answer σ̂").count(), 4, "{asked}");
    let json = solve(program, "n(W)", &["--view", "tree", "--format", "json"]).json();
    assert_eq!(json["answers"].as_array().unwrap().len(), 10);
}
