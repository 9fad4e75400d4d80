//! What each view shows, and what the keys do.

use std::time::Duration;

use crossterm::event::{MouseButton, MouseEventKind};
use insta::assert_snapshot;

use super::{CREATURES, EVALUATION, Learner, SUM, THEME};
use crate::text::Tone;

const NUMBERS: &str = "n(1). n(2). n(3).\n";

#[test]
fn snapshots() {
    assert_snapshot!(
        "derivation",
        Learner::program(SUM).keys("Right Right").screen()
    );
    assert_snapshot!(
        "backtracking",
        Learner::program(CREATURES).keys("b b").screen()
    );
    assert_snapshot!(
        "tree_with_cut",
        Learner::program(&format!("{NUMBERS}?- n(X), !, n(Y)."))
            .keys("2 ;")
            .screen()
    );
    assert_snapshot!(
        "proof_beside_derivation",
        Learner::program(EVALUATION)
            .sized(160, 30)
            .keys("3 b b")
            .screen()
    );
    assert_snapshot!(
        "unification",
        Learner::problem("plus(succ(x),x) = plus(y,0)")
            .keys("Right Right")
            .screen()
    );
    assert_snapshot!(
        "cosld",
        Learner::program(":- coinductive ones/1.\nones([1|T]) :- ones(T).\n?- ones(L).")
            .sized(120, 20)
            .keys("3 ;")
            .screen()
    );
}

#[test]
fn what_a_step_works_on_and_what_it_changed_stand_out() {
    let mut unification = Learner::problem("plus(succ(x),x) = plus(y,0)");
    unification.keys("Right Right");
    assert_eq!(unification.marked(Tone::Selected)[0], "x ≟ 0");
    assert_eq!(unification.marked(Tone::Changed)[0], "0");
    let mut search = Learner::program(CREATURES);
    assert_eq!(
        search.keys("b b").marked(Tone::Changed),
        ["ngtrks", "{W ↦ ngtrks}"]
    );
    assert_eq!(
        Learner::program(SUM).keys("m Right").marked(Tone::Clash),
        ["s", "0", "s", "0", "s", "0"]
    );
}

#[test]
fn enter_opens_the_unification_behind_any_clause_tried() {
    let mut learner = Learner::program(SUM);
    learner
        .keys("Right Enter")
        .shows("✗ sum(s(s(0)), s(s(0)), n) with clause 1: s ≠ 0")
        .keys("Up Enter End")
        .shows("conflict s ≠ 0")
        .keys("Esc")
        .shows("step 1/3");
    learner
        .keys(":")
        .types("sum(s(0), n, s(s(0)))")
        .keys("Enter Right Enter Enter End")
        .shows("orient {x₁ ≟ 0, y₁ ≟ n,");
    learner.shows("mgu [x₁ = 0, y₁ = n, z₁ = s(0)]");
}

#[test]
fn the_proof_grows_is_instantiated_and_shrinks() {
    let mut learner = Learner::program(SUM);
    learner
        .keys("3 Right")
        .shows("sum(s(s(0)), s(s(0)), s(z₁))")
        .lacks("sum(0, s(");
    learner
        .keys(";")
        .shows("sum(s(s(0)), s(s(0)), s(s(s(s(0)))))")
        .keys("Home")
        .shows("sum(s(s(0)), s(s(0)), n)")
        .lacks("(2)");
}

#[test]
fn the_mouse_and_the_keys_reach_any_step() {
    let mut learner = Learner::program(CREATURES);
    learner
        .keys("End 2 Up Up Enter")
        .shows("step 6/8")
        .click("green(W)")
        .shows("step 1/8");
    learner
        .mouse(MouseEventKind::Down(MouseButton::Left), 1, 22)
        .shows("step 0/8")
        .mouse(MouseEventKind::Drag(MouseButton::Left), 79, 3)
        .shows("step 8/8");
    learner
        .keys("1 Home Right Right Right g")
        .shows("clause 2 for green(W), after σ̂₁")
        .keys("2")
        .shows("step 6/8");
    learner
        .keys("2 Up Up Up Up z")
        .shows("[+]")
        .lacks("7 {W ↦ pgvdrk}")
        .keys("z")
        .shows("7 {W ↦ pgvdrk}");
    Learner::program(SUM)
        .keys("2 ;")
        .lacks("✗ s ≠ 0")
        .keys("m")
        .shows("✗ s ≠ 0")
        .keys("o")
        .shows("└ 2 [n = s(z₁)]");
}

#[test]
fn a_chosen_variable_is_lit_and_explained() {
    let mut learner = Learner::program(SUM);
    learner.keys("; v").shows("n was bound by σ̂₁, to s(z₁).");
    assert!(learner.marked(Tone::Lit).len() >= 3);
    learner
        .keys("v v")
        .shows("y₃ was bound by σ₃")
        .keys("Esc Home v")
        .shows("n is not bound");
}

#[test]
fn loops_and_limits_are_pointed_out() {
    let mut learner = Learner::program("r :- r.\nr.\n?- r.");
    learner
        .keys("Right")
        .shows("This is a loop: r is a variant of its ancestor r, so the search never ends.")
        .shows("r ◀ loop");
    learner
        .keys("Home End")
        .shows("step 1/")
        .keys("End")
        .shows("Unknown: stopped at the limit of 2000 resolvents. End goes on.")
        .keys("End")
        .shows("step 20000/20000");
    learner
        .keys("Home c 2 Right Right")
        .shows("breadth-first")
        .shows("↖σ̂₁ true");
}

#[test]
fn the_prompt_keeps_its_text_on_an_error_and_has_a_history() {
    let mut learner = Learner::program(SUM);
    learner
        .keys(":")
        .types("sum(0, 0")
        .keys("Enter")
        .shows("sum(0, 0 ^ this `(` is never closed")
        .types(", n)")
        .keys("Enter ;")
        .shows("[n = 0]");
    learner
        .keys(": Up ^w")
        .types("s(n))")
        .keys("Enter End")
        .shows("does not follow");
    learner
        .keys(":")
        .types("f(x) =? f(g(y))")
        .keys("Enter End")
        .shows("mgu [x = g(y)]");
    learner
        .keys(":")
        .types("apply f(x, y) under [x = y, y = a]")
        .keys("Enter End")
        .shows("= f(y,a)")
        .keys("Esc")
        .shows("Derivation");
    Learner::course(THEME)
        .keys(":")
        .types("n(1). n(2). ?- n(X), X < 2.")
        .keys("Enter End")
        .shows("It gave 1 answer: {X ↦ 1}");
    Learner::program(NUMBERS)
        .shows("Type a problem")
        .types("n(Who)")
        .keys("Enter ; ;")
        .shows("{Who ↦ 2}");
}

#[test]
fn questions_on_terms_give_the_results_of_the_course() {
    let mut learner = Learner::course(THEME).sized(110, 30);
    for (typed, result) in [
        ("term succ(0)", "a closed term"),
        (
            "term plus(plus(x,succ(y)),plus(0,succ(x)))",
            "with vars {x, y}",
        ),
        (
            "term succ(plus(0),x) over 0/0, succ/1, plus/2",
            "succ has arity 1 in Σ, but stands here with 2 arguments \
             plus has arity 2 in Σ, but stands here with 1 argument not a term",
        ),
        (
            "apply plus(plus(x,y),succ(x)) under [x = succ(y), y = 0]",
            "= plus(plus(succ(y),0),succ(succ(y)))",
        ),
        (
            "plus(x,succ(y)) mgt plus(0,succ(succ(z)))",
            "yes, by [x = 0, y = succ(z)]",
        ),
        (
            "plus(0,x) mgt plus(y,0)",
            "no the converse: plus(y,0) mgt plus(0,x)",
        ),
        ("plus(0,x) mgt plus(y,0)", "y 0 0 x cannot change no"),
        ("succ(x) mgt succ(y)", "they are variants"),
        (
            "unifier [x = a, y = g(b), z = b] for P(x,f(y)) =? P(a,f(g(z)))",
            "it is [x = a, y = g(z)]·[z = b]",
        ),
        (
            "terms 1 over a/0, f/1, g/2, y",
            "height 0: a, y height 1: f(a), f(y), g(a,a), g(a,y), g(y,a), g(y,y)",
        ),
        ("refute p, q <-; <- p; <- q", "refuted"),
    ] {
        learner
            .keys(":")
            .types(typed)
            .keys("Enter End")
            .shows(result);
    }
    let mut rules = Learner::program(EVALUATION);
    rules
        .keys(":")
        .types("instance 1 --> 3, 1 (+) 2 --> 5 --- (prod) 1 (*) (1 (+) 2) --> 3")
        .keys("Enter End")
        .shows("3 = 3 · 5, which is false");
}

#[test]
fn the_learner_can_walk_into_any_branch() {
    let mut learner = Learner::program(&format!("{NUMBERS}?- n(X), n(Y)."));
    learner
        .keys("n 6")
        .shows("{Y ↦ 3}")
        .keys("n 2")
        .shows("{X ↦ 2, Y ↦ 3}")
        .keys("End")
        .shows("answer 9");
    let mut guessing = Learner::program(EVALUATION);
    guessing
        .keys(":")
        .types("(1 (+) 2) (*) (3 (+) 4) --> 21")
        .keys("Enter Right n")
        .shows("as 21 = 7 · 3")
        .keys("9")
        .shows("1 ⊕ 2 ⟶ 7");
}

#[test]
fn one_application_has_seven_phases() {
    let mut learner = Learner::program(EVALUATION);
    learner
        .keys("b i Right Right")
        .shows("Phase 3 of 7: unify")
        .shows("[E₀ = 1 ⊕ 2, E₁ = 3 ⊕ 4, n = m]");
    learner
        .keys("Right Right Right")
        .shows("Combine the results: m = 3 · 7.")
        .keys("Right")
        .shows("(1 ⊕ 2) ⊗ (3 ⊕ 4) ⟶ 21");
}

#[test]
fn settings_switch_inside_the_tracer() {
    let mut learner = Learner::program(CREATURES);
    learner
        .keys("s 1 7 Esc Right Right")
        .shows("rightmost")
        .shows("selected martian(W)")
        .keys("Right")
        .shows("[W = pgvdrk]");
}

#[test]
fn a_presenter_can_hold_back_the_result() {
    let mut learner = Learner::program(SUM);
    learner
        .keys("m Right P r Right")
        .shows("2 sum(s(x), y, s(z)) :-")
        .shows("Does clause 2 fit")
        .lacks("z₁")
        .shows("step 1/?");
    learner
        .keys("PageDown")
        .shows("sum(s(0), s(s(0)), z₁)")
        .keys("r a");
    learner.wait_for(Duration::from_secs(60));
    learner.shows("step 3/6").keys("a");
    learner.wait_for(Duration::from_secs(600));
    learner.shows("step 3/6");
}

#[test]
fn prolog_constructs_are_traced() {
    let program = |query: &str| {
        Learner::program(&format!(":- dynamic seen/1.\n{NUMBERS}?- {query}.")).sized(120, 30)
    };
    program("n(X), !")
        .keys("Right Right")
        .shows("removes 1 backtracking point")
        .shows("cut clause 2 for n(X)");
    program("\\+ n(4)")
        .keys("Right")
        .shows("Enter opens the search")
        .keys("Enter End")
        .shows("Inside \\+")
        .shows("4 ≠ 3")
        .keys("Esc")
        .shows("step 1/1");
    program("member(X, [a, b])")
        .keys("; ; Enter Right Right")
        .shows("member(X, [_|Xs]) :- member(X, Xs).");
    program("(n(X), X > 1 -> Y = a ; Y = b)")
        .keys("Right Right")
        .shows("(1 > 1 -> Y = a)");
    let mut effects = program("assertz(seen(a)), write(hello), retract(seen(_))");
    effects
        .lacks("4 seen(a).")
        .keys("Right Right")
        .shows("4 seen(a).");
    assert!(effects.screen().contains("│ hello"));
    effects
        .keys("Right")
        .lacks("4 seen(a).")
        .keys("Left")
        .shows("4 seen(a).");
    assert!(!effects.keys("Left").screen().contains("│ hello"));
    program("X is N + 1")
        .keys("End")
        .shows("`is` needs the value of N, which is unbound here.");
}

#[test]
fn a_small_window_gets_a_plain_message() {
    Learner::program(SUM)
        .sized(40, 10)
        .shows("The window is too small");
}
