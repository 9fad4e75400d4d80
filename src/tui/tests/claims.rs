//! What the tracer says about a step, and about the end of a search, is true.

use super::{CREATURES, Learner, THEME, quick_options, start_of_program};
use crate::sld::SearchRule;
use crate::syntax::Source;

/// A predicate that backtracks (`w`), one that throws (`t`), and one that catches that (`k`).
const CLAUSES: &str =
    "q(a). q(b). r(b). w(X) :- q(X), r(X). t(X) :- q(X), throw(e). k(X) :- catch(t(X), e, r(X)).";

fn asking(query: &str) -> Learner {
    Learner::program(&format!("{CLAUSES}\n?- {query}."))
}

#[test]
fn the_proof_view_ends_on_the_answers_and_marks_the_branch_that_failed() {
    let mut learner = Learner::program(CREATURES).sized(100, 30);
    learner
        .keys("3 End")
        .shows("jumping(ngtrks) ✗ fails")
        .keys("m End Left")
        .shows("jumping(ngtrks) ✗ fails")
        .keys("End")
        .shows("martian(ngtrks) ✗ nothing else fits")
        .lacks("✓ answer 2");
    let screen = learner.shows("✓ answer 1: {W ↦ pgvdrk}").screen();
    assert!(
        screen.find("intelligent(ngtrks)") < screen.find("intelligent(pgvdrk)"),
        "{screen}"
    );
    asking("q(X)")
        .keys("3 End")
        .shows("✓ answer 1: {X ↦ a}")
        .shows("✓ answer 2: {X ↦ b}");
}

#[test]
fn every_view_shows_the_bindings_of_the_answer_that_it_announces() {
    for keys in ["2 ;", "3 ;", "4 ;", "5 ;", "P ;"] {
        asking("w(X)").keys(keys).shows("answer 1, {X ↦ b}");
    }
}

#[test]
fn an_error_is_not_called_a_failure() {
    asking("X is Y + 1")
        .keys("Right")
        .shows("✗ error")
        .lacks("fails");
    asking("k(X)")
        .keys("b")
        .shows("throw(e) raised an error")
        .lacks("failed");
}

#[test]
fn the_seven_phases_say_why_an_application_does_not_return() {
    asking("w(a)")
        .keys("Right i End")
        .shows("no way to meet all premises");
    asking("t(X)")
        .keys("Right i End")
        .shows("An error is raised");
    asking("k(X)").keys("Right i End").shows("Phase 7 of 7");

    let source = Source::new("program", &format!("{CLAUSES}\n?- w(X)."));
    let mut options = quick_options();
    options.solving.search = SearchRule::Iterative;
    Learner::new(start_of_program(source, None, options), THEME)
        .keys("Right i End")
        .shows("The depth bound stops this round");
}

#[test]
fn the_ports_inside_forall_never_go_back_into_its_second_goal() {
    let screen = asking("forall(q(X), q(_))")
        .sized(80, 40)
        .keys("Right Enter 4 End")
        .shows("Redo: (2) q(a)")
        .shows("Exit: (2) q(b)")
        .screen();
    assert_eq!(screen.matches("Redo").count(), 1, "{screen}");
    asking("forall(q(X), r(X))")
        .keys("Right Enter 4 End")
        .shows("Fail: (2) r(a)")
        .lacks("Redo");
    asking("forall(r(X), \\+ q(X))")
        .keys("Right Enter 4 End")
        .shows("Fail: (2) \\+ q(b)")
        .lacks("Redo");
}

#[test]
fn in_a_prolog_lesson_the_hint_is_to_write_a_capital() {
    let mut learner = Learner::program("even(z). even(s(s(n))) :- even(n).\n?- even(s(s(z))).");
    learner
        .keys("End")
        .shows("for a variable, write N.")
        .lacks("vars");
}
