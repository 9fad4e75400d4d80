//! Beamer: a figure is set once, and uncovered.

use crate::FLOORS;
use crate::support::{run, solve};

fn slides(query: &str, view: &str) -> String {
    solve(FLOORS, query, &["--view", view, "--format", "beamer"]).out
}

/// The number of overlays of each frame.
fn overlays(slides: &str) -> Vec<usize> {
    let frames = slides.split("\\begin{frame}<1-").skip(1);
    frames
        .map(|frame| frame.split_once('>').unwrap().0.parse().unwrap())
        .collect()
}

#[test]
fn a_tree_has_one_overlay_for_each_node_in_the_order_of_the_search() {
    let slides = slides("above(hall, W)", "tree");
    assert_eq!(slides.matches("\\begin{forest}").count(), 1);
    assert_eq!(overlays(&slides), [11]);
    // The source has the nodes in preorder, which is the order of a depth-first search.
    let nodes = slides.split(", new on=").skip(1);
    let numbers = nodes.map(|rest| rest.split(|it: char| !it.is_ascii_digit()).next().unwrap());
    assert!(
        numbers
            .map(|number| number.parse::<usize>().unwrap())
            .eq(2..=11)
    );
    assert_eq!(slides.matches("\\only<").count(), 11);
}

#[test]
fn each_answer_has_a_frame_with_its_derivation_or_its_proof() {
    // The two answers take two steps and four, and share none.
    for view in ["derivation", "refutation", "proof"] {
        assert_eq!(overlays(&slides("above(hall, W)", view)), [3, 5], "{view}");
    }
    assert_eq!(
        slides("above(hall, W)", "proof")
            .matches("\\begin{prooftree}")
            .count(),
        2
    );
    // These two share their first step, which the second frame has from its start.
    let shared = solve(
        "a. b(1). b(2).",
        "a, b(X)",
        &["--view", "derivation", "--format", "beamer"],
    );
    assert_eq!(overlays(&shared.out), [3, 2]);
}

#[test]
fn a_listing_is_set_once_and_goes_on_in_further_frames() {
    let unification = run(&["unify", "f(x, a) = f(b, y)", "--format", "beamer"], "").out;
    assert_eq!(overlays(&unification), [4]);
    assert_eq!(unification.matches("{decompose}").count(), 1);

    let trace = overlays(&slides("above(hall, W)", "trace"));
    assert!(trace.len() > 1);
    assert_eq!(trace.iter().sum::<usize>(), 11);
}
