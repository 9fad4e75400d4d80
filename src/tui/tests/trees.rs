//! The SLD tree in the tracer: what its nodes are, and how the learner walks through it.

use super::Learner;

/// The tree of this query has 15 nodes, three answers and four failed leaves.
const DESCENDANTS: &str = "
child(ada, cy). child(ada, di). child(cy, eve). child(cy, flo). child(flo, gus).
descends(X, Y) :- child(X, Y).
descends(X, Y) :- child(X, Z), descends(Z, Y).
?- descends(cy, W).";

/// The first clause calls itself at once, so no answer is ever found.
const LEFT_RECURSION: &str = "p(X) :- p(Y), e(Y, X). p(a). e(a, b). ?- p(W).";

const NEGATION: &str = "q(a). q(b). r(a). s(X) :- q(X), \\+ r(X). ?- s(W).";

/// The rows between the tabs and the sentences, which are those of the tree.
fn tree_rows(learner: &mut Learner) -> Vec<Vec<char>> {
    let screen = learner.screen();
    let below_tabs = screen.lines().skip_while(|row| !row.contains("Proof"));
    let rows = below_tabs.skip(1).take(19);
    rows.map(|row| row.chars().collect()).collect()
}

#[test]
fn a_press_adds_one_node_and_moves_none() {
    let mut learner = Learner::program(DESCENDANTS).sized(100, 30);
    let mut before = tree_rows(learner.keys("2 P"));
    for step in 1..=14 {
        learner.keys("Right").shows(&format!("step {step}/14"));
        let after = tree_rows(&mut learner);
        assert_ne!(before, after);
        for (old, new) in before.iter().zip(&after) {
            let text = old.iter().enumerate().filter(|(_, c)| c.is_alphanumeric());
            for (column, character) in text {
                assert_eq!(new.get(column), Some(character), "{}", learner.screen());
            }
        }
        before = after;
    }
}

#[test]
fn the_tree_of_a_textbook_is_whole_on_a_projector() {
    let mut learner = Learner::program(DESCENDANTS).sized(100, 30);
    learner.keys("2 P End").lacks("pan").lacks("above:");
    let tree: String = tree_rows(&mut learner).concat().into_iter().collect();
    assert!(tree.contains("descends(cy, W)"));
    assert_eq!(tree.matches('□').count(), 3);
    assert_eq!(tree.matches("✗ fail").count(), 4);
    learner.shows("7 descends(X, Y) :- child(X, Z), descends(Z, Y).");
}

#[test]
fn m_gives_each_failed_head_a_step_in_every_view() {
    for view in ["1", "2", "3", "4", "5"] {
        // Four goals with two clauses each, and eight with five.
        Learner::program(DESCENDANTS)
            .keys(view)
            .keys("End")
            .shows("step 14/14")
            .keys("m End")
            .shows("step 48/48")
            .keys("m")
            .shows("step 14/14");
    }
}

#[test]
fn a_tree_that_is_larger_than_its_pane_keeps_the_current_node_in_view() {
    let program = "n(0). n(s(X)) :- n(X). ?- n(W).";
    let mut learner = Learner::program(program);
    learner.keys("2");
    for depth in 1..=40 {
        let goal = format!("n(X{})", crate::text::scripts::subscript(depth));
        let rows = tree_rows(learner.keys("Right Right"));
        let in_pane = rows.iter().filter(|row| row.first() == Some(&'│'));
        let pane: String = in_pane.flatten().collect();
        assert!(pane.contains(&goal), "{}", learner.screen());
    }
    learner.shows("above:");
}

#[test]
fn the_steps_go_through_the_box_of_a_negation_and_back() {
    let mut learner = Learner::program(NEGATION).sized(100, 34);
    let mut screens = vec![learner.keys("2").screen()];
    while !learner.words().contains("No more answers") {
        screens.push(learner.keys("Right").screen());
    }
    let inside = screens
        .iter()
        .filter(|screen| screen.contains("Inside \\+"));
    // r(a) and its empty goal, and then r(b).
    assert_eq!(inside.count(), 3);
    assert_eq!(screens.last().unwrap().matches('╭').count(), 1 + 2);
    while let Some(screen) = screens.pop() {
        assert_eq!(learner.screen(), screen);
        learner.keys("Left");
    }
}

#[test]
fn a_jump_stops_where_a_loop_is_first_proved_and_goes_on_if_asked_again() {
    for key in [";", "End"] {
        Learner::program(LEFT_RECURSION)
            .keys("2")
            .keys(key)
            .shows("step 1/")
            .shows("⋮")
            .shows("infinite: repeats p(W)")
            .lacks("pan")
            .keys(key)
            .shows("step 2000/2000")
            .lacks("no further answer");
    }
}

#[test]
fn a_loop_inside_a_negation_stops_a_jump_too() {
    let source = crate::syntax::Source::new("program", "p :- p. ?- \\+ p.");
    let start = super::start_of_program(source, None, Default::default());
    let mut learner = Learner::new(start, super::THEME);
    learner.keys("End").shows("never ends");
    let Some(crate::tui::app::Screen::Tracer(tracer)) = learner.app.screens.last() else {
        panic!("a program opens in the tracer");
    };
    assert!(tracer.resolvent_count() < 10_000);
}

#[test]
fn the_clause_that_the_class_is_asked_about_is_in_view() {
    let filler: String = (1..=200).map(|number| format!("f({number}). ")).collect();
    let program = format!("p :- q(b). {filler} q(a). ?- p.");
    for view in ["1", "2", "3"] {
        Learner::program(&program)
            .keys(view)
            .keys("m Right P r Right")
            .shows("Does clause 202 fit")
            .shows("202 q(a).");
    }
}

#[test]
fn compared_proofs_are_not_cropped_while_there_is_room() {
    let mut learner = Learner::program(super::EVALUATION).sized(100, 30);
    learner
        .keys(":")
        .types("2 (*) (1 (+) 2) --> 6")
        .keys("Enter 3 c 7")
        .shows("without guessing");
    for _ in 0..10 {
        learner.keys("Right").lacks("pan").lacks("outline");
    }
}

#[test]
fn the_settings_can_limit_the_depth() {
    // The query has two children. One is the empty goal, and the other has two of its own.
    Learner::program(LEFT_RECURSION)
        .keys("s")
        .click("depth limit")
        .keys("Esc End")
        .shows("depth limit 2")
        .shows("step 4/4");
}
