//! What a class must see, and what it must not see yet.

use super::{CREATURES, Learner, SUM, THEME};
use crate::text::Tone;

const SIZES: [(u16, u16); 3] = [(80, 24), (100, 30), (120, 40)];

fn typed(line: &str) -> Learner {
    let mut learner = Learner::course(THEME);
    learner.keys(":").types(line).keys("Enter");
    learner
}

#[test]
fn a_unification_has_its_trees_at_every_size() {
    for (width, height) in SIZES {
        for mode in ["", "P"] {
            let mut learner = Learner::problem("f(x, g(y)) = f(a, g(x))").sized(width, height);
            learner.keys(mode).shows("f ≟ f").shows("x g a g");
            learner
                .keys("Right Right Right")
                .shows("eliminate {x ≟ a, y ≟ a}");
            assert_eq!(learner.marked(Tone::Substitution), ["x =", "x ="]);
            learner.keys("End").shows("f = f");
        }
        let mut search = Learner::program(SUM).sized(width, height);
        search.keys("Right Enter Enter").shows("sum ≟ sum");
    }
}

#[test]
fn high_trees_stand_beside_the_derivation() {
    let mut learner =
        Learner::problem("s(s(s(s(s(s(s(s(x)))))))) = s(s(s(s(s(s(s(s(0))))))))").sized(100, 30);
    let screen = learner.keys("P").screen();
    let titles = screen.lines().find(|row| row.contains("as trees")).unwrap();
    assert!(
        titles.contains("Unification") && !screen.contains('…'),
        "{screen}"
    );
}

#[test]
fn a_lesson_can_give_the_trees_the_screen() {
    let (_, mut learner) = Learner::with_lesson("# L\n```unify view=tree\nf(x) = f(a)\n```\n");
    learner.keys("Enter").shows("f ≟ f").lacks("Rules");
}

#[test]
fn questions_mark_their_trees() {
    let mut apply = typed("apply f(x, y) under [x = g(y), y = a]");
    apply.keys("End").shows("f → f");
    // The y that comes in with g(y) stays.
    assert_eq!(apply.marked(Tone::Changed)[..3], ["g", "a", "y"]);
    assert_eq!(apply.marked(Tone::Selected), ["x", "y"]);

    let mut general = typed("f(x, g(y)) mgt f(h(a), g(b))");
    assert!(general.marked(Tone::Changed).is_empty());
    assert_eq!(general.keys("Right").marked(Tone::Changed), ["h", "a", "b"]);
    assert_eq!(general.keys("Right").marked(Tone::Clash), ["h"]);
    assert_eq!(
        typed("f(a, b) mgt f(a, c)")
            .keys("Right")
            .marked(Tone::Clash),
        ["b", "c"]
    );
    let mut twice = typed("f(x, a, x) mgt f(a, a, b)");
    assert_eq!(twice.keys("Right").marked(Tone::Clash), ["a", "b"]);

    let mut term = typed("term s(s(0, x)) over 0/0, s/1");
    term.keys("End").shows("s arity 1 in Σ");
    assert_eq!(term.marked(Tone::Clash), ["s"]);
}

#[test]
fn a_substitution_stands_out_wherever_it_is() {
    let program = "n(1).\nm(X) :- n(X), n(1).\n?- m(Y).";
    for keys in [
        "Right Right",
        "Right Right 2",
        "Right Right 5",
        "Right Right p",
    ] {
        let mut learner = Learner::program(program).sized(120, 40);
        let marked = learner.keys(keys).marked(Tone::Substitution);
        assert!(marked.contains(&"{Y ↦ 1}".to_owned()), "{keys}: {marked:?}");
        assert!(!learner.marked(Tone::Quiet).concat().contains('↦'));
    }
    let mut unification = Learner::problem("f(x) = f(a)");
    let marked = unification.keys("End").marked(Tone::Substitution);
    assert_eq!(marked[0], "[x = a]");
}

#[test]
fn the_timeline_marks_nothing_ahead() {
    let learners = [
        Learner::program(CREATURES),
        Learner::problem("f(x, y) = f(a, x)"),
        Learner::problem("f(x, x) = f(a, b)"),
    ];
    let mut marks_behind = 0;
    for mut learner in learners {
        learner.keys("End Home");
        for _ in 0..12 {
            let screen = learner.screen();
            let (behind, ahead) = screen.lines().find_map(|row| row.split_once('●')).unwrap();
            assert!(!ahead.contains(['✓', '✗', '┅']), "{screen}");
            marks_behind += behind.matches(['✓', '✗']).count();
            learner.keys("Right");
        }
    }
    assert!(marks_behind > 0);
}

#[test]
fn practice_has_the_numbered_program_and_each_lines_clause() {
    let program =
        "e(a, b).\ne(b, c).\np(X, Y) :- e(X, Y).\np(X, Y) :- e(X, Z), p(Z, Y).\n?- p(a, c).";
    for (width, height) in SIZES {
        let mut learner = Learner::program(program).sized(width, height);
        for keys in ["p d Down Enter", "d Enter Enter"] {
            learner.keys(keys).shows("e(a, Z₁), p(Z₁, c) clause 4");
            for (index, clause) in program.lines().take(4).enumerate() {
                learner.shows(&format!("{} {clause}", index + 1));
            }
        }
    }
}

#[test]
fn of_a_large_program_practice_shows_the_clauses_that_it_cites() {
    let facts: String = (1..=300).map(|number| format!("n({number}).\n")).collect();
    let program = format!("{facts}p :- q.\np :- n(7).\n:- dynamic q/0.\n?- p.");
    for (width, height) in SIZES {
        let mut learner = Learner::program(&program).sized(width, height);
        learner
            .keys("p d Enter")
            .shows("clause 301")
            .shows("301 p :- q.");
        learner.shows("of 302 clauses");
        learner.keys("Up Enter Tab Tab").shows("clause 302 fits p");
        learner.shows("302 p :- n(7).");
    }
}

#[test]
fn all_lines_of_a_long_refutation_stay_in_view() {
    let clauses: Vec<String> = (1..20).map(|n| format!("p{n} <- p{}", n + 1)).collect();
    let mut learner = typed(&format!("refute {}", clauses.join("; ")));
    learner.keys("p").shows("1. p1 ← p2").shows("19. p19 ← p20");
}

#[test]
fn all_equations_are_drawn_if_they_fit() {
    let mut learner = Learner::problem("f(x, y) = f(g(z), a), z = h(y), w = x").sized(100, 30);
    learner.keys("P End").shows("w =").lacks(" of 3");
    let many: Vec<String> = (1..=30).map(|n| format!("f(x{n}) = f(a)")).collect();
    let mut learner = Learner::problem(&many.join(", "));
    learner.keys("Right").shows("to 30 of 30");
}

#[test]
fn a_high_tree_does_not_push_its_question_out_of_view() {
    let question = "[a,b,c,d,e,f,g,h,i,j,k,x] under [x = a]";
    let mut learner = typed(&format!("apply {question}"));
    learner.shows(question).keys("p").shows(question);
    typed("apply f(x, y) under [x = a]")
        .keys("p")
        .shows("┌─┴─┐ x y");
}
