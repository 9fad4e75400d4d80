//! Practice, written clauses and progress, as the learner meets them.

use super::{CREATURES, EVALUATION, SUM, Session, THEME};
use crate::progress::Progress;
use crate::tui::Start;
use crate::tui::app::App;

#[test]
fn a_unification_goes_on_from_the_learners_choice() {
    let mut session = Session::problem("plus(succ(x),x) = plus(y,0)");
    session
        .keys("Right p Enter Enter")
        .shows("The rule does not fit: delete needs the same term on both sides")
        .shows("1 mistake");
    session
        .keys("Down Down Enter")
        .shows("swap {y ≟ succ(x), x ≟ 0}")
        .keys("Up Enter")
        .shows("Stopped before solved form");
    session
        .keys("Tab")
        .shows("Look at x ≟ 0")
        .keys("Tab")
        .shows("Use eliminate")
        .keys("Tab")
        .shows("gives {y ≟ succ(0), x ≟ 0}");
    session
        .keys("d Down Enter Down Down Down Enter")
        .types("y = succ(x), x = 0")
        .keys("Enter")
        .shows("Substitution not applied everywhere")
        .shows("3 mistakes");
    session.keys("^u").types("y = succ(0, x = 0").keys("Enter").shows("never closed").shows("3 mistakes");
    session
        .keys("^u")
        .types("x = 0, y = succ(0)")
        .keys("Enter Up Enter")
        .types("[x = 0, y = succ(0)]")
        .keys("Enter")
        .shows("Finished");
    session.keys("u u").lacks("eliminate {");
}

#[test]
fn a_resolution_keeps_the_learners_names() {
    let mut session = Session::program(SUM);
    session.keys("Right Right p Enter").shows("the head of clause 1 does not unify with sum(s(0), s(s(0)), z₁): s ≠ 0");
    session
        .keys("Down Enter")
        .types("[x2 = 0, z1 = s(y7)] sum(0, s(s(0)), y7)")
        .keys("Enter")
        .shows("σ given for σ̂: x₂ is not a variable of the goal");
    session.keys("^u").types("[z1 = s(y7)] sum(0, s(s(0)), y7)").keys("Enter").shows("What fits sum(0, s(s(0)), y₇)?");
    session
        .keys("Enter")
        .types("[y7 = s(s(0))] []")
        .keys("Enter")
        .types("[n = s(z1)]")
        .keys("Enter")
        .shows("Answer not composed");
    session.keys("^u").types("[n = s(s(s(s(0))))]").keys("Enter").shows("Finished");
}

#[test]
fn the_learner_says_where_to_go_back_to() {
    let mut session = Session::program(CREATURES);
    session
        .keys("Right Right Right Right p d Enter Enter")
        .shows("does not unify with small(pgvdrk)")
        .keys("Up Enter")
        .shows("go back to?");
    session
        .keys("Down Down Enter")
        .shows("Wrong backtracking point: a nearer goal has something left: clause 4 fits martian(pgvdrk).");
    session.keys("Up Up Enter Enter").shows("answer {W ↦ pgvdrk}");
}

#[test]
fn built_ins_conditions_and_hypotheses_can_be_practised() {
    Session::program("?- member(X, [1, 2]), X > 1.")
        .keys("p d Enter Enter")
        .shows("1 > 1 fails")
        .keys("Up Enter Enter Enter Enter")
        .shows("answer {X ↦ 2}");
    let mut rules = Session::program(EVALUATION);
    rules.keys(":").types("2 --> m").keys("Enter p d Enter Enter").shows("answer [m = 2]");
    Session::program(":- coinductive ones/1.\nones([1|T]) :- ones(T).\n?- ones(L).")
        .keys("Right p Enter")
        .shows("answer {L ↦ [1|L]}");
}

#[test]
fn a_program_that_changes_itself_is_practised_in_order() {
    let mut session = Session::program(":- dynamic s/1.\np(_) :- assertz(s(a)), fail.\np(X) :- s(X).\n?- p(Who).");
    session
        .keys("p d Down Enter")
        .shows("take the first that fits p(Who)")
        .keys("Up Enter Enter Up Enter Down Enter Enter Enter")
        .shows("answer {Who ↦ a}");
}

#[test]
fn questions_take_typed_answers() {
    let mut session = Session::course(THEME);
    session
        .keys(":")
        .types("apply f(x, y) under [x = y, y = a]")
        .keys("Enter p")
        .types("f(a, a)")
        .keys("Enter")
        .shows("Applied one after another");
    session.keys("^u").types("f(y, a)").keys("Enter").shows("Right").keys("Esc");
    session
        .keys(":")
        .types("compose [x = g(y)] [y = a, x = b]")
        .keys("Enter p")
        .types("[y = a, x = b]")
        .keys("Enter")
        .shows("Composed backwards")
        .keys("Esc Esc");
    session
        .keys(":")
        .types("refute p, q <-; <- p, q")
        .keys("Enter p")
        .types("1 2 <-")
        .keys("Enter")
        .shows("Two different atoms resolved at once");
    session.keys("^u").types("no refutation").keys("Enter").shows("Finished");
    Session::problem("f(x) = f(a)").keys("N").shows("Which equation").shows("p(");
}

#[test]
fn progress_and_clauses_are_there_the_next_time() {
    let folder = tempfile::tempdir().unwrap();
    let open = || {
        let lessons = crate::lesson::builtin().into_iter().map(|lesson| (lesson, None)).collect();
        Session {
            app: App::new(Start::Lessons { lessons, open_first: false }, THEME, Progress::in_folder(folder.path())),
            size: (80, 24),
        }
    };
    let mut session = open();
    session
        .click("Writing programs")
        .keys("Down Enter e")
        .types("even(z). even(s(N)) :- even(N).")
        .keys("Esc")
        .shows("2 of 3 right");
    session
        .keys("Enter ;")
        .shows("this is answer 1")
        .keys("e ^k")
        .types("even(z). even(s(s(N))) :- even(N).")
        .keys("Esc Esc")
        .shows("3 of 3 right")
        .keys("q");
    open()
        .shows("▶ 10 Writing programs ◐ 1 of 4 done")
        .keys("Enter")
        .shows("✓ write")
        .keys("Down Enter")
        .shows("even(s(s(N))) :- even(N).");
}
