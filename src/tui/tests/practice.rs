//! Practice, written clauses and progress, as the learner meets them.

use super::{CREATURES, EVALUATION, Learner, SUM, THEME, start_of_course};

#[test]
fn a_unification_goes_on_from_the_learners_choice() {
    let mut learner = Learner::problem("plus(succ(x),x) = plus(y,0)");
    learner
        .keys("Right p Enter Enter")
        .shows("The rule does not fit: delete needs the same term on both sides")
        .shows("1 mistake");
    learner
        .keys("Down Down Enter")
        .shows("swap {y ≟ succ(x), x ≟ 0}")
        .keys("Up Enter")
        .shows("Stopped before solved form");
    learner
        .keys("Tab")
        .shows("Look at x ≟ 0")
        .keys("Tab")
        .shows("Use eliminate")
        .keys("Tab")
        .shows("gives {y ≟ succ(0), x ≟ 0}");
    learner
        .keys("d Down Enter Down Down Down Enter")
        .types("y = succ(x), x = 0")
        .keys("Enter")
        .shows("Substitution not applied everywhere")
        .shows("3 mistakes");
    learner
        .keys("^u")
        .types("y = succ(0, x = 0")
        .keys("Enter")
        .shows("never closed")
        .shows("3 mistakes");
    learner
        .keys("^u")
        .types("x = 0, y = succ(0)")
        .keys("Enter Up Enter")
        .types("[x = 0, y = succ(0)]")
        .keys("Enter")
        .shows("Finished");
    learner.keys("u u").lacks("eliminate {");
}

#[test]
fn a_resolution_keeps_the_learners_names() {
    let mut learner = Learner::program(SUM);
    learner
        .keys("Right p Enter")
        .shows("the head of clause 1 does not unify with sum(s(0), s(s(0)), z₁): s ≠ 0");
    learner
        .keys("Down Enter")
        .types("[x2 = 0, z1 = s(y7)] sum(0, s(s(0)), y7)")
        .keys("Enter")
        .shows("σ given for σ̂: x₂ is not a variable of the goal");
    learner
        .keys("^u")
        .types("[z1 = s(y7)] sum(0, s(s(0)), y7)")
        .keys("Enter")
        .shows("What fits sum(0, s(s(0)), y₇)?");
    learner
        .keys("Enter")
        .types("[y7 = s(s(0))] []")
        .keys("Enter")
        .types("[n = s(z1)]")
        .keys("Enter")
        .shows("Answer not composed");
    learner
        .keys("^u")
        .types("[n = s(s(s(s(0))))]")
        .keys("Enter")
        .shows("Finished");
}

#[test]
fn the_learner_says_where_to_go_back_to() {
    let mut learner = Learner::program(CREATURES);
    learner
        .keys("Right Right Right Right p d Enter Enter")
        .shows("does not unify with small(pgvdrk)")
        .keys("Up Enter")
        .shows("go back to?");
    learner.keys("Down Down Enter").shows(
        "Wrong backtracking point: a nearer goal has something left: \
             clause 4 fits martian(pgvdrk).",
    );
    learner
        .keys("Up Up Enter Enter")
        .shows("answer {W ↦ pgvdrk}");
}

#[test]
fn built_ins_conditions_and_hypotheses_can_be_practised() {
    Learner::program("?- member(X, [1, 2]), X > 1.")
        .keys("p d Enter Enter")
        .shows("1 > 1 fails")
        .keys("Up Enter Enter Enter Enter")
        .shows("answer {X ↦ 2}");
    let mut rules = Learner::program(EVALUATION);
    rules
        .keys(":")
        .types("2 --> m")
        .keys("Enter p d Enter Enter")
        .shows("answer [m = 2]");
    Learner::program(":- coinductive ones/1.\nones([1|T]) :- ones(T).\n?- ones(L).")
        .keys("Right p Enter")
        .shows("answer {L ↦ [1|L]}");
}

#[test]
fn a_program_that_changes_itself_is_practised_in_order() {
    let mut learner = Learner::program(
        ":- dynamic s/1.\np(_) :- assertz(s(a)), fail.\np(X) :- s(X).\n?- p(Who).",
    );
    learner
        .keys("p d Down Enter")
        .shows("take the first that fits p(Who)")
        .keys("Up Enter Enter Up Enter Down Enter Enter Enter")
        .shows("answer {Who ↦ a}");
}

#[test]
fn questions_take_typed_answers() {
    let mut learner = Learner::course(THEME);
    learner
        .keys(":")
        .types("apply f(x, y) under [x = y, y = a]")
        .keys("Enter p")
        .types("f(a, a)")
        .keys("Enter")
        .shows("Applied one after another");
    learner
        .keys("^u")
        .types("f(y, a)")
        .keys("Enter")
        .shows("Right")
        .keys("Esc");
    learner
        .keys(":")
        .types("compose [x = g(y)] [y = a, x = b]")
        .keys("Enter p")
        .types("[y = a, x = b]")
        .keys("Enter")
        .shows("Composed backwards")
        .keys("Esc Esc");
    learner
        .keys(":")
        .types("refute p, q <-; <- p, q")
        .keys("Enter p")
        .types("1 2 <-")
        .keys("Enter")
        .shows("Two different atoms resolved at once");
    learner
        .keys("^u")
        .types("no refutation")
        .keys("Enter")
        .shows("Finished");
    Learner::problem("f(x) = f(a)")
        .keys("N")
        .shows("Which equation")
        .shows("p(");
}

#[test]
fn progress_and_clauses_are_there_the_next_time() {
    let mut learner = Learner::course(THEME).restart(start_of_course());
    learner
        .click("Writing programs")
        .keys("Down Enter e")
        .types("even(z). even(s(N)) :- even(N).")
        .keys("Esc")
        .shows("2 of 3 right");
    learner
        .keys("Enter ;")
        .shows("this is answer 1")
        .keys("e ^k")
        .types("even(z). even(s(s(N))) :- even(N).")
        .keys("Esc Esc")
        .shows("3 of 3 right")
        .keys("q");
    learner
        .restart(start_of_course())
        .shows("▶ 10 Writing programs ◐ 1 of 4 done")
        .keys("Enter")
        .shows("✓ write")
        .keys("Down Enter")
        .shows("even(s(s(N))) :- even(N).");
}

#[test]
fn practice_takes_neither_an_error_for_a_failure_nor_a_clause_that_a_cut_removes() {
    let mut learner = Learner::program("?- X is Y + 1.");
    learner
        .keys("p Down Down Enter")
        .shows("raises an error, which is not the same as failing");
    learner
        .keys("Up Enter")
        .shows("Nothing catches this error")
        .shows("Finished");
    let mut learner =
        Learner::program("max(X, Y, X) :- X >= Y, !.\nmax(_, Y, Y).\n?- max(5, 3, M).");
    learner
        .keys("p Down Enter")
        .shows("1 mistake")
        .shows("clause 2 never has its turn");
}

#[test]
fn practice_offers_the_clause_that_fits_however_far_down_it_stands() {
    let facts: String = (1..=900).map(|number| format!("n({number}).\n")).collect();
    let mut learner = Learner::program(&format!("{facts}?- n(789)."));
    learner
        .keys("p Tab Tab")
        .shows("clause 789 fits n(789)")
        .keys("Up")
        .shows("789 n(789).");
}
